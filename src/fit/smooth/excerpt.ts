// A part of many points that is small enough to try every penalty on.
import { runningTotals } from "../../math/arrays.ts";
import type { Estimate } from "./estimate/estimate.ts";
import type { Observations } from "./estimate/observations.ts";

/** An excerpt has about this many degrees of freedom at most, and this many points. They tell the penalties apart. */
const MOST = { freedom: 80, points: 700 } as const;

/** Whether there are too many points to try every penalty on all of them. */
export const isMany = ({ weights }: Observations): boolean => weights.length > MOST.points;

/** Some observations, and the leverage that each should start with. */
export interface Excerpt {
  readonly data: Observations;
  readonly indices: Int32Array;
  /** It has one in so many points of its stretch. */
  readonly stride: number;
  readonly leverages: Float64Array;
}

/**
 * The busiest stretch, where the choice of penalty matters most, thinned if it is dense. Undefined if all the points
 * are few enough.
 */
export function excerptOf(data: Observations, leverages: Float64Array): Excerpt | undefined {
  const count = leverages.length;
  if (!isMany(data)) return undefined;
  const totals = runningTotals(leverages);
  let [from, to] = [0, count - 1];
  for (let i = 0, end = 0; totals[count] - totals[i] >= MOST.freedom; i++) {
    while (totals[end + 1] - totals[i] < MOST.freedom) end++;
    if (end - i < to - from) [from, to] = [i, end];
  }
  // Even steps of the index keep what the index knows, so the stretch gives up any points that are left over.
  const stride = Math.ceil((to - from) / MOST.points);
  const size = Math.floor((to - from) / stride) + 1;
  const spare = to - from - stride * (size - 1);
  const indices = new Int32Array(size).map((_, k) => from + (spare >> 1) + stride * k);
  const corners = data.stops
    .filter((i) => i > indices[0] && i < indices[size - 1])
    .map((i) => Math.round((i - indices[0]) / stride));
  // A corner is taken in place of the point nearest to it.
  for (const i of data.stops)
    if (i > indices[0] && i < indices[size - 1]) indices[Math.round((i - indices[0]) / stride)] = i;
  const xyz = new Float64Array(3 * size).map((_, k) => data.xyz[3 * indices[Math.floor(k / 3)] + (k % 3)]);
  return {
    indices,
    stride,
    leverages: Float64Array.from(indices, (i) => Math.min(1, stride * leverages[i])),
    data: {
      ...data,
      xyz,
      weights: Float64Array.from(indices, (i) => data.weights[i]),
      closed: false,
      isPeriodic: false,
      params: data.params && within(data.params, indices),
      stops: [...new Set([0, ...corners, size - 1])],
      pinned: [],
      tangents: new Map(),
    },
  };
}

/**
 * The freedom that a fit to an excerpt came to, as a share of the excerpt's own leverages. Where points were thinned
 * out, all of them would have called for more: the best number grows as their count to the power 1 / (2·order + 1).
 */
export function freedomShare({ diagnostics, prior }: Estimate, { leverages, stride }: Excerpt): number {
  const total = (values: Float64Array): number => values.reduce((a, b) => a + b);
  return (total(diagnostics?.leverages ?? leverages) / total(leverages)) * stride ** (1 / (2 * prior.order + 1));
}

/** The parameters at some indices, stretched over 0..1. */
export function within(t: Float64Array, indices: Int32Array): Float64Array {
  const [low, high] = [t[indices[0]], t[indices[indices.length - 1]]];
  return Float64Array.from(indices, (i) => (t[i] - low) / (high - low));
}
