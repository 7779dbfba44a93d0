// Curvature and torsion along a curve as plain rows, dense where they change fast and broken where they jump.

import type { Curve } from "../../curves/curve.ts";
import { ROUNDING, TOUCH } from "../../math/tolerances.ts";
import { aboveRounding } from "../probe.ts";
import type { Interval } from "../scene/scene.ts";
import { COLUMNS, extremesIn, isDense, type Quantity } from "./dense-curves.ts";
import { type DistanceScale, distanceScaleOf } from "./distance-scale.ts";

/** Samples along the whole curve before any refinement. */
const SAMPLES = 400;
/** A step is halved, at most `DEPTH` times, while its middle is further than this from the chord, on an asinh scale. */
const SAG = 1e-3;
/** After this many halvings a step is far narrower than a pixel, so what is left of its error cannot be seen. */
const DEPTH = 14;
/** A change across a joint above this, on the same scale, is a jump. */
const JUMP = 2e-3;

export interface Profile {
  /** Pairs of t and value; a pair of NaN at each jump. */
  readonly values: number[];
  /** The risers between the two sides of each jump, in the same form. */
  readonly jumps: number[];
}

/** The parameters that bound the curve's smooth stretches, its ends included. */
export function smoothBreaks(curve: Curve, corners: readonly number[]): Float64Array {
  const all = new Float64Array(curve.spans.length + corners.length);
  all.set(curve.spans);
  all.set(corners, curve.spans.length);
  return all.sort().filter((t, i) => i === 0 || t > all[i - 1]);
}

/** Parameters from just after `from` to just before `to`, so that each end has its own side's values. */
function stepsWithin(from: number, to: number, count: number): number[] {
  const inset = Math.min((to - from) / 4, TOUCH * (to - from) + ROUNDING * Math.max(-from, to));
  return Array.from({ length: count + 1 }, (_, i) => from + inset + (to - from - 2 * inset) * (i / count));
}

/** The profile over some stretches of t. The quantity is in units of 1/length, as curvature and torsion are. */
export function profile(
  curve: Curve,
  breaks: Float64Array,
  quantity: Quantity,
  stretches: readonly Interval[],
): Profile {
  const parts = stretches.map(([from, to]) => {
    if (from === curve.t0 && to === curve.t1) return profileOver(curve, breaks, quantity, distanceScaleOf(curve));
    const within = Float64Array.from([from, ...breaks.filter((t) => t > from && t < to), to]);
    return profileOver(curve, within, quantity, curve.arcLength);
  });
  const values = parts.flatMap(({ values }, i) => (i > 0 ? [Number.NaN, Number.NaN].concat(values) : values));
  return { values, jumps: parts.flatMap(({ jumps }) => jumps) };
}

function profileOver(curve: Curve, breaks: Float64Array, { exact, plain }: Quantity, scale: DistanceScale): Profile {
  const length = scale.total;
  const distanceAt = (t: number): number => scale.distanceAt(t);
  const values: number[] = [];
  const jumps: number[] = [];
  const warp = (value: number): number => Math.asinh(value * length);
  const evaluate = (t: number): number => {
    return Math.max(-1e30 / length, Math.min(1e30 / length, aboveRounding(exact(t), length)));
  };
  const refine = (a: number, va: number, b: number, vb: number, depth: number): void => {
    const middle = (a + b) / 2;
    const value = evaluate(middle);
    if (depth > 0 && Math.abs(warp(value) - warp((va + vb) / 2)) > SAG) {
      refine(a, va, middle, value, depth - 1);
      refine(middle, value, b, vb, depth - 1);
    } else if (value === va && value === vb) values.push(b, vb);
    else values.push(middle, value, b, vb);
  };
  const addStretch = (from: number, to: number, count: number): void => {
    const steps = stepsWithin(from, to, count);
    const heights = steps.map(evaluate);
    const before = values.at(-1) ?? heights[0];
    if (Math.abs(warp(heights[0]) - warp(before)) > JUMP) {
      jumps.push(from, before, from, heights[0], Number.NaN, Number.NaN);
      values.push(Number.NaN, Number.NaN);
    }
    values.push(from, heights[0]);
    for (let k = 0; k < count; k++) refine(steps[k], heights[k], steps[k + 1], heights[k + 1], DEPTH);
  };
  const addColumn = (first: number, last: number): void => {
    const extremes = extremesIn(breaks, first, last, { exact: evaluate, plain });
    if (extremes.length === 1) values.push(breaks[first], extremes[0].value, breaks[last], extremes[0].value);
    else for (const { t, value } of extremes) values.push(t, value);
  };
  const begin = distanceAt(breaks[0]);
  const shown = distanceAt(breaks[breaks.length - 1]) - begin;
  const column = isDense(curve) && breaks.length > COLUMNS ? shown / COLUMNS : 0;
  for (let first = 0, last = 1, start = begin; last < breaks.length; first = last++) {
    while (last + 1 < breaks.length && distanceAt(breaks[last + 1]) - start < column) last++;
    const end = distanceAt(breaks[last]);
    if (end <= start) continue;
    if (end - start < column) addColumn(first, last);
    else addStretch(breaks[first], breaks[last], Math.max(4, Math.ceil((SAMPLES * (end - start)) / shown)));
    start = end;
  }
  return { values: values.length > 0 ? values : [breaks[0], 0], jumps };
}
