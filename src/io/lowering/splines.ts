import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { trimSpline } from "../../curves/kinds/spline/spline-data.ts";
import { toBSpline } from "../../curves/kinds/spline/to-bspline.ts";

/**
 * Any curve as clamped splines without jumps, which is what other programs read reliably: exact if it can be, and
 * otherwise within 1e-8 of its size. There is one unless the curve has gaps.
 */
export function clampedSplines(curve: Curve): BSpline[] {
  const { spline, t0, t1 } = toBSpline(curve);
  const jumps = spline.knots.filter((knot, i, all) => knot > t0 && knot < t1 && knot === all[i + spline.degree]);
  return [t0, ...jumps].map((from, i) => new BSpline(trimSpline(spline, from, jumps[i] ?? t1)));
}
