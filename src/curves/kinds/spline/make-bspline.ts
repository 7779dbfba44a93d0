// The calls that make splines from users' arguments.

import { readBoolean, readInteger, readNumbers, readOptions, refuse } from "../../../base/arguments.ts";
import { CurveError } from "../../../base/error.ts";
import { LIMITS } from "../../../base/limits.ts";
import { readPoints } from "../../../math/read-points.ts";
import { PERIODIC } from "../../../math/tolerances.ts";
import type { PointLike } from "../../../math/vec.ts";
import { BSpline } from "./bspline.ts";
import { bezierKnots } from "./spline-data.ts";

/**
 * The options of `bspline`.
 * @example
 * bspline([[0, 0], [1, 2], [3, 0]], { degree: 2, knots: [0, 0, 0, 5, 5, 5] });
 */
export interface BSplineOptions {
  /** 3 unless given. */
  degree?: number;
  /** `degree + 1` more than the points. A closed spline takes one period (one more than the points), or all. */
  knots?: ArrayLike<number>;
  /** One for each point, above 0. */
  weights?: ArrayLike<number>;
  /** Periodic: the first `degree` points are used again at the end. */
  closed?: boolean;
}

/**
 * A Bézier curve of any degree, rational if it has weights. t runs from 0 to 1.
 * @example
 * bezier([[1, 0], [1, 1], [0, 1]], { weights: [1, Math.SQRT1_2, 1] }).length();
 */
export function bezier(points: readonly PointLike[], options?: { weights?: ArrayLike<number> }): BSpline {
  const { weights } = readOptions(options, "bezier", ["weights"]);
  const xyz = readPoints(points, "bezier: points", 2);
  const degree = points.length - 1;
  if (degree > LIMITS.degree) {
    throw new CurveError(
      `bezier: ${points.length} points are past the limit of degree ${LIMITS.degree}; use bspline()`,
    );
  }
  return new BSpline({
    degree,
    knots: bezierKnots(degree),
    xyz,
    weights: readWeights(weights, points.length, "bezier"),
  });
}

/**
 * A B-spline or NURBS curve from its control points. Without knots, they are uniform on 0..1 and the ends clamped.
 * @example
 * bspline([[0, 0], [6, 0], [6, 6], [0, 6]], { closed: true }).length();
 */
export function bspline(points: readonly PointLike[], options?: BSplineOptions): BSpline {
  const given = readOptions(options, "bspline", ["degree", "knots", "weights", "closed"]);
  const degree = readInteger(given.degree ?? 3, "bspline: degree", 1, LIMITS.degree);
  const closed = readBoolean(given.closed ?? false, "bspline: closed");
  const xyz = readPoints(points, "bspline: points", closed ? 3 : 2);
  const weights = readWeights(given.weights, points.length, "bspline");
  if (!closed && points.length <= degree) {
    throw new CurveError(
      `bspline: degree ${degree} needs at least ${degree + 1} points, and there are ${points.length}; ` +
        `add points or pass { degree: ${points.length - 1} }`,
    );
  }
  const count = points.length + (closed ? degree : 0);
  const knots =
    given.knots === undefined ? uniformKnots(count, degree, closed) : readKnots(given.knots, count, degree, closed);
  const wrapped = (values: Float64Array, width: number): Float64Array =>
    closed ? Float64Array.from({ length: width * count }, (_, at) => values[at % values.length]) : values;
  return new BSpline({ degree, knots, xyz: wrapped(xyz, 3), weights: weights && wrapped(weights, 1) });
}

function readWeights(given: unknown, count: number, call: string): Float64Array | undefined {
  if (given === undefined) return undefined;
  const weights = readNumbers(given, `${call}: weights`);
  if (weights.length !== count) {
    throw new CurveError(`${call}: there are ${weights.length} weights for ${count} points; give one for each`);
  }
  const bad = weights.findIndex((weight) => weight <= 0);
  return bad < 0 ? weights : refuse(`${call}: weights[${bad}]`, weights[bad], "give a number above 0");
}

function uniformKnots(count: number, degree: number, closed: boolean): Float64Array {
  const knots = new Float64Array(count + degree + 1).map((_, i) => (i - degree) / (count - degree));
  return closed ? knots : knots.fill(0, 0, degree).fill(1, count);
}

function readKnots(given: unknown, count: number, degree: number, closed: boolean): Float64Array {
  let knots = readNumbers(given, "bspline: knots");
  const falling = knots.findIndex((knot, i) => knot < knots[i - 1]);
  if (falling >= 0) refuse(`bspline: knots[${falling}]`, knots[falling], "knots may not decrease");
  const spans = count - degree;
  if (closed && knots.length === spans + 1) knots = periodicKnots(knots, degree);
  if (knots.length !== count + degree + 1) {
    const points = closed ? `a closed spline of ${spans} points` : `a spline of ${count} points`;
    const wanted = `${closed ? `${spans + 1} (one period) or ` : ""}${count + degree + 1}`;
    throw new CurveError(`bspline: there are ${knots.length} knots; ${points} and degree ${degree} needs ${wanted}`);
  }
  if (knots[degree] === knots[count]) {
    throw new CurveError(
      `bspline: knots[${degree}] to knots[${count}], the domain, are all ${knots[count]}; let them rise`,
    );
  }
  const repeated = knots.findIndex((knot, i) => knot === knots[i + degree + 1]);
  if (repeated >= 0) {
    throw new CurveError(`bspline: the knot ${knots[repeated]} is repeated too often; ${degree + 1} times is the most`);
  }
  if (closed) refuseAperiodic(knots, degree, spans);
  return knots;
}

/** One period of knots, continued by `degree` more on each side. */
function periodicKnots(period: Float64Array, degree: number): Float64Array {
  const spans = period.length - 1;
  return Float64Array.from({ length: period.length + 2 * degree }, (_, i) => {
    const turns = Math.floor((i - degree) / spans);
    return period[i - degree] ?? period[i - degree - turns * spans] + turns * (period[spans] - period[0]);
  });
}

function refuseAperiodic(knots: Float64Array, degree: number, spans: number): void {
  const period = knots[degree + spans] - knots[degree];
  // The first and the last knot have no effect on the curve.
  for (let i = 1; i < 2 * degree; i++) {
    if (Math.abs(knots[i + spans] - knots[i] - period) > PERIODIC * period) {
      refuse(
        `bspline: knots[${i + spans}]`,
        knots[i + spans],
        `a closed spline needs ${knots[i] + period}, a period on`,
      );
    }
  }
}
