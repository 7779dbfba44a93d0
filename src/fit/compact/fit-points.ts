// The compact fit to points, in the user's coordinates and measured.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import { pointErrors } from "../report/point-errors.ts";
import { between } from "../solver/knots.ts";
import { extentOf, type PointProblem, prepare } from "../solver/prepare.ts";
import { type Form, gap, gathered } from "../solver/run.ts";
import { asGraph, balanced, verticalErrors } from "./graph.ts";
import { type Tensions, withoutLoops } from "./loops.ts";
import { solveAll } from "./runs.ts";

/** A spline with, for each point, its t and its measured distance from the spline there. */
export interface PointFit {
  readonly spline: SplineData;
  readonly params: Float64Array;
  readonly errors: Float64Array;
  readonly maxError: number;
}

/** The share of the tolerance that is kept back for the rounding of the errors. */
const SPARE = 1e-9;

/** Jitter within this many tolerances does not count as progress along the curve. */
const BLUR = 3;

/** What building and evaluating a spline may lose, in roundings of its points. */
const LOSS = 64;

/** Fits problems of one degree and domain on one knot vector. Throws if the measured error of any is over the tolerance. */
export function fitPoints(given: readonly PointProblem[], tolerance: number): PointFit[] {
  const problems = given.map((problem) => (problem.graph ? balanced(problem) : problem));
  const extents = problems.map(({ xyz, closed, seamSlack = 0 }) => {
    // The error of a last point that repeats the first must not change the scale, and with it the course of the search.
    const isRepeat = closed && gap(xyz, 0, xyz.length / 3 - 1) <= seamSlack;
    return extentOf(isRepeat ? xyz.map((value, k) => (k < xyz.length - 3 ? value : xyz[k % 3])) : xyz);
  });
  const scale = Math.max(...extents.map(({ length }) => length));
  const rounding = Math.max(...extents.map((extent) => extent.rounding));
  if (!Number.isFinite(rounding))
    throw new CurveError("interp: the points are too far apart for floating point; scale them down");
  const wholes = problems.map((problem, k) => prepare(problem, scale, BLUR * tolerance, extents[k]));
  const domain = wholes.find(({ timed }) => timed)?.domain ?? [0, 1];
  const slip = (Number.EPSILON * Math.max(...domain.map(Math.abs))) / (domain[1] - domain[0]);
  const inner = Math.min(1, ((1 - SPARE) * tolerance - 2 * rounding) / scale - 4 * slip);

  const fit = (tensions: Tensions, search: Partial<Form>): PointFit[] => {
    const forms = problems.map((problem) => ({ ...problem, ...search }));
    const taut = wholes.map((whole, k) => ({ ...whole, tension: tensions[k] }));
    return solveAll(forms, taut, inner).map(({ net, params: [t] }, k) => {
      const { origin, slots } = wholes[k];
      const { xyz: points, params: own, closed, graph } = problems[k];
      const xyz = placed(net.controls[0], scale, origin);
      if (!net.closed) {
        xyz.set(origin);
        xyz.set(closed ? origin : points.subarray(-3), xyz.length - 3);
      }
      const spline = { degree: net.degree, knots: stretched(net.knots.slice(), domain), xyz };
      const params = own ?? stretched(gathered(t, slots), domain);
      const errors = graph ? verticalErrors(spline, points, params) : pointErrors(new BSpline(spline), points, params);
      // Evaluation rounds in proportion to the control points, which an interpolant may throw far out.
      const farLoss = (): number => Math.min(TOUCH * scale, LOSS * extentOf(xyz).rounding);
      const passes = (error: number): boolean =>
        error <= tolerance + LOSS * (rounding + slip * scale) || error <= tolerance + farLoss();
      const maxError = verified(errors, tolerance, passes);
      return { spline: graph ? asGraph(spline) : spline, errors, params, maxError };
    });
  };
  return withoutLoops(fit, problems, wholes, tolerance);
}

/** Takes points back from unit size, in place. */
function placed(xyz: Float64Array, scale: number, [x, y, z]: Vec3): Float64Array {
  for (let k = 0; k < xyz.length; k += 3) {
    xyz[k] = xyz[k] * scale + x;
    xyz[k + 1] = xyz[k + 1] * scale + y;
    xyz[k + 2] = xyz[k + 2] * scale + z;
  }
  return xyz;
}

/** Takes parameters from 0..1 to a domain, in place. */
function stretched(t: Float64Array, [from, to]: readonly [number, number]): Float64Array {
  if (from !== 0 || to !== 1) for (let i = 0; i < t.length; i++) t[i] = between(from, to, t[i]);
  return t;
}

/** The largest error, which has to pass. */
function verified(errors: Float64Array, tolerance: number, passes: (error: number) => boolean): number {
  let worst = 0;
  for (let i = 1; i < errors.length; i++) if (errors[i] > errors[worst] || Number.isNaN(errors[i])) worst = i;
  if (passes(errors[worst])) return errors[worst];
  throw new CurveError(
    `fit: the tolerance ${tolerance} cannot be reached; the best error is ${formatNumber(errors[worst], 6)}, ` +
      `at points[${worst}]. Give a larger tolerance or a lower degree`,
  );
}
