import { readPositive } from "../../../base/arguments.ts";
import { runningTotals } from "../../../math/arrays.ts";
import { toleranceIn } from "../../../math/box.ts";
import { APPROXIMATION } from "../../../math/tolerances.ts";
import type { Curve } from "../../curve.ts";
import { readTolerance } from "../../query/stroke.ts";
import { Path } from "../path.ts";
import { BSpline } from "./bspline.ts";
import { hermiteSpline } from "./hermite-spline.ts";
import { bezierKnots, joinSplines, type SplineData } from "./spline-data.ts";

/** The tolerance of an approximation to a curve when the user gave none. */
export function defaultTolerance(curve: Curve): number {
  return toleranceIn(curve.bounds(), APPROXIMATION) + curve.pointError;
}

/** The curve as a B-spline: exactly if it can be, else within `tol`. */
export function toBSpline(curve: Curve, tol?: number): BSpline {
  if (tol !== undefined && tol !== 0) readPositive(tol, "toBSpline: the tolerance");
  return curve instanceof BSpline ? curve : new BSpline(splineOf(curve, tol));
}

function splineOf(curve: Curve, tol: number | undefined): SplineData {
  const exact = curve.exactSpline();
  if (exact) return exact;
  if (curve.t0 === curve.t1 || curve.length() === 0) {
    return { degree: 1, knots: bezierKnots(1), xyz: Float64Array.of(...curve.start, ...curve.end) };
  }
  if (!(curve instanceof Path)) {
    return hermiteSpline(curve, tol === undefined ? defaultTolerance(curve) : readTolerance(curve, tol, "toBSpline"));
  }
  // Knots that hold too few digits would bend the members, so then they go by distance.
  const isCoarse = curve.slip > toleranceIn(curve.bounds());
  const breaks = isCoarse ? runningTotals(curve.members.map((member) => member.length())) : curve.breaks;
  const members = curve.members.filter((_, i) => breaks[i] < breaks[i + 1]);
  return joinSplines(
    members.map((member) => splineOf(member, tol)),
    [...new Set(breaks)],
  );
}
