// Distance along a curve, for the axis of a graph.

import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { lerp, runningTotals } from "../../math/arrays.ts";
import { GAUSS } from "../../math/quadrature.ts";

/**
 * A spline gets an approximate scale if no span has more than this share of its length, which is a fifth of a pixel.
 */
const SHORT = 3e-4;

/** The distance along a curve at each of its places. */
export interface DistanceScale {
  readonly total: number;
  distanceAt(t: number): number;
  distanceIn(span: number, u: number): number;
}

/**
 * One Gauss rule a span, and even steps within it. A spline through noise nearly stops in most of its spans, and to
 * measure those to rounding takes longer than all the drawing.
 */
function approximateScale(curve: Curve): DistanceScale | undefined {
  if (!(curve instanceof BSpline && curve.degree <= 3 && !curve.spline.weights && curve.spanCount * SHORT > 1)) return;
  const { nodes, weights } = GAUSS;
  const speeds = new Float64Array(nodes.length);
  const lengths = new Float64Array(curve.spanCount);
  let longest = 0;
  for (let span = 0; span < lengths.length; span++) {
    curve.speeds(span, 0, 1, nodes, speeds);
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) sum += weights[i] * speeds[i];
    lengths[span] = sum * curve.spanWidth(span);
    longest = Math.max(longest, lengths[span]);
  }
  const ends = runningTotals(lengths);
  const total = ends[lengths.length];
  const distanceIn = (span: number, u: number): number => lerp(ends[span], ends[span + 1], u);
  const distanceAt = (t: number): number => {
    const span = curve.spanAt(t);
    return distanceIn(span, curve.localAt(span, t));
  };
  return longest <= SHORT * total ? { total, distanceAt, distanceIn } : undefined;
}

const scales = new WeakMap<Curve, DistanceScale | undefined>();

/** Whether `distanceScaleOf` is good only to a fraction of a pixel. */
export function hasApproximateScale(curve: Curve): boolean {
  if (!scales.has(curve)) scales.set(curve, approximateScale(curve));
  return scales.get(curve) !== undefined;
}

export const distanceScaleOf = (curve: Curve): DistanceScale =>
  (hasApproximateScale(curve) && scales.get(curve)) || curve.arcLength;
