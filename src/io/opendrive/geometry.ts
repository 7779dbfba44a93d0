// One `geometry` of a plan view: a start, a heading and a length, and a child that gives the shape.
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { line } from "../../curves/kinds/line.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bezierKnots } from "../../curves/kinds/spline/spline-data.ts";
import { Affine } from "../../math/affine.ts";
import { cos, sin } from "../../math/angle.ts";
import { addScaled, ORIGIN, times, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { arcFrom, leftOf, RESOLUTION, spiralFrom } from "../reading/plan.ts";
import { inRange } from "../reading/report.ts";
import type { Element } from "../xml/read.ts";
import { lacks, numberAt, textAt } from "../xml/values.ts";

const SHAPES = ["line", "arc", "spiral", "poly3", "paramPoly3"];

/** Programs find the length of a cubic by summing chords or the like, which can be off by this share. */
const ROUGH_LENGTH = 1e-3;

export const required = (element: Element, name: string): number => numberAt(element, name) ?? lacks(name);

/** A spiral with equal curvatures is an arc, and an arc that turns by less than rounding is a line. */
function bent(start: Vec3, ahead: Vec3, length: number, k0: number, k1: number): Curve {
  const turn = Math.max(Math.abs(k0), Math.abs(k1)) * length;
  if (turn > LIMITS.spans)
    throw new CurveError(`its length ${length} is over ${LIMITS.spans} times its smaller radius`);
  if (turn < Number.EPSILON) return line(start, addScaled(start, ahead, length));
  if (k0 === k1) return inRange(arcFrom(start, times(leftOf(ahead), -1 / k0), k0 * length));
  return spiralFrom(start, ahead, { type: "clothoid", k0, k1, length });
}

/** The cubic with these coefficients of u and of v, lowest power first, for p from 0 to `last`. t runs to `length`. */
function cubic(u: readonly number[], v: readonly number[], last: number, length: number): BSpline {
  const [x, y] = [u, v].map((terms) => {
    const [a, b, c, d] = terms.map((term, power) => term * last ** power);
    return [a, a + b / 3, a + (2 * b + c) / 3, a + b + c + d];
  });
  const xyz = Float64Array.from(x.flatMap((each, i) => [each, y[i], 0]));
  return inRange(new BSpline({ degree: 3, knots: bezierKnots(3, 0, length), xyz }));
}

const coefficients = (shape: Element, suffix: string): number[] =>
  ["a", "b", "c", "d"].map((name) => required(shape, name + suffix));

/** v against u. The length is along the curve, so u ends at or before it. */
function poly3(shape: Element, length: number): Curve {
  const longer = cubic([0, 1, 0, 0], coefficients(shape, ""), length, length);
  return longer.length() > length ? longer.trim(0, { distance: length }) : longer;
}

/** Readers differ on what a missing `pRange` means, so the range that gives the stated length is taken. */
function paramPoly3(shape: Element, length: number, warn: (note: string) => void): Curve {
  const range = textAt(shape, "pRange");
  const lasts =
    range === undefined ? [1, length] : range === "normalized" ? [1] : range === "arcLength" ? [length] : [];
  if (lasts.length === 0) {
    throw new CurveError(`pRange is ${JSON.stringify(range?.slice(0, 40))}; it must be "arcLength" or "normalized"`);
  }
  const miss = (curve: Curve): number => Math.abs(curve.length() - length);
  const [u, v] = [coefficients(shape, "U"), coefficients(shape, "V")];
  const [curve] = lasts.map((last) => cubic(u, v, last, length)).sort((a, b) => miss(a) - miss(b));
  if (miss(curve) > RESOLUTION + ROUGH_LENGTH * length) {
    warn(`its length is given as ${length}, but its cubic is ${formatNumber(curve.length())} long`);
  }
  return curve;
}

/** Nothing if it has no length. */
export function readGeometry(geometry: Element, warn: (note: string) => void): Curve | undefined {
  const [x, y, heading, length] = ["x", "y", "hdg", "length"].map((name) => required(geometry, name));
  if (length < 0) throw new CurveError(`its length ${length} is negative`);
  if (length === 0) return undefined;
  const shape =
    geometry.children.find(({ name }) => SHAPES.includes(name)) ?? lacks(`shape: one of ${SHAPES.join(", ")}`);
  const [start, ahead]: Vec3[] = [
    [x, y, 0],
    [cos(heading), sin(heading), 0],
  ];
  if (shape.name === "line") return bent(start, ahead, length, 0, 0);
  if (shape.name === "arc")
    return bent(start, ahead, length, required(shape, "curvature"), required(shape, "curvature"));
  if (shape.name === "spiral")
    return bent(start, ahead, length, required(shape, "curvStart"), required(shape, "curvEnd"));
  const local = shape.name === "poly3" ? poly3(shape, length) : paramPoly3(shape, length, warn);
  return local.mapped(new Affine([ahead, leftOf(ahead), Z_AXIS], ORIGIN, start));
}
