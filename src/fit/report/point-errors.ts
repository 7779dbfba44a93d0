// The error of a fit to points. It sees only the finished curve in the user's coordinates, and shares no code with
// the fitters.

import { countStep } from "../../base/listeners.ts";
import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { distance, hypot, vecAt } from "../../math/vec.ts";

const miss = new Float64Array(3);

const mix = (a: number, b: number, ratio: number): number => (1 - ratio) * a + ratio * b;

/**
 * The distance from each point to a curve at that point's parameter (these never decrease). It is an upper bound on
 * the distance to the curve, and equal to it where the parameter is the point's foot.
 */
export function pointErrors(curve: Curve, points: Float64Array, params: Float64Array): Float64Array {
  if (curve instanceof BSpline && !curve.spline.weights) return splineErrors(curve.spline, points, params);
  const places = curve.points(params);
  return params.map((_, i) => distance(vecAt(places, i), vecAt(points, i)));
}

/** The same for a polynomial spline. */
function splineErrors({ degree, knots, xyz }: SplineData, points: Float64Array, params: Float64Array): Float64Array {
  const errors = new Float64Array(params.length);
  const offsets = new Float64Array(3 * degree + 3);
  const lastSpan = xyz.length / 3 - 1;
  for (let i = 0, span = degree; i < params.length; i++) {
    countStep("points measured", i, params.length);
    const t = params[i];
    while (span < lastSpan && knots[span + 1] <= t) span++;
    const base = span - degree;
    if (degree === 3) {
      errors[i] = cubicError(knots, xyz, span, t, points, 3 * i);
      continue;
    }
    // De Boor's algorithm on the offsets from the point, which keeps its digits far from the origin.
    for (let j = 0; j <= degree; j++) {
      for (let c = 0; c < 3; c++) offsets[3 * j + c] = xyz[3 * (base + j) + c] - points[3 * i + c];
    }
    for (let r = 1; r <= degree; r++) {
      for (let j = 0; j <= degree - r; j++) {
        const ratio = (t - knots[base + j + r]) / (knots[span + j + 1] - knots[base + j + r]);
        for (let k = 3 * j; k < 3 * j + 3; k++) offsets[k] = mix(offsets[k], offsets[k + 3], ratio);
      }
    }
    errors[i] = hypot(offsets[0], offsets[1], offsets[2]);
  }
  return errors;
}

/** The same algorithm, spelt out for a cubic. */
function cubicError(
  knots: Float64Array,
  xyz: Float64Array,
  k: number,
  t: number,
  points: Float64Array,
  at: number,
): number {
  const a0 = (t - knots[k - 2]) / (knots[k + 1] - knots[k - 2]);
  const a1 = (t - knots[k - 1]) / (knots[k + 2] - knots[k - 1]);
  const a2 = (t - knots[k]) / (knots[k + 3] - knots[k]);
  const b0 = (t - knots[k - 1]) / (knots[k + 1] - knots[k - 1]);
  const b1 = (t - knots[k]) / (knots[k + 2] - knots[k]);
  const last = (t - knots[k]) / (knots[k + 1] - knots[k]);
  for (let c = 0, j = 3 * (k - 3); c < 3; c++, j++) {
    const p = points[at + c];
    const middle = mix(xyz[j + 3] - p, xyz[j + 6] - p, a1);
    const left = mix(mix(xyz[j] - p, xyz[j + 3] - p, a0), middle, b0);
    miss[c] = mix(left, mix(middle, mix(xyz[j + 6] - p, xyz[j + 9] - p, a2), b1), last);
  }
  return hypot(miss[0], miss[1], miss[2]);
}
