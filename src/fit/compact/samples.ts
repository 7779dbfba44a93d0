// How a curve lies in its corridor: where each sample has its foot, and which spans miss one or stray between them.
import { distanceToChord } from "../../math/vec.ts";
import type { Sites } from "../solver/least-squares.ts";
import { breaksOf, Cursor, controlCount, firstAbove, type Net } from "../solver/net.ts";
import { putInOrder } from "../solver/run.ts";

/** Sites whose t is where the curve passes them. */
export interface Samples extends Sites {
  /** 1 where t may not change. */
  readonly fixed: Uint8Array;
  /** The distance at t, over the radius. */
  readonly error: Float64Array;
}

/** A foot is found to this share of the radius, which changes the distance to second order only. */
const FOOT = 0.02;

/** Between samples a curve may be this many radii from their polyline, which cuts the corners of a true curve. */
const LEEWAY = 1.5;

/** The places in each span at which that is checked. */
const CHECKS = 5;

/** Samples `from..to` (exclusive), on the same memory. */
export const viewOf = ({ xyz, radius, t, fixed, error }: Samples, from: number, to: number): Samples => ({
  xyz: xyz.subarray(3 * from, 3 * to),
  radius: radius.subarray(from, to),
  t: t.subarray(from, to),
  fixed: fixed.subarray(from, to),
  error: error.subarray(from, to),
});

/** The same samples, with t and error of their own. */
export const copyOf = (samples: Samples): Samples => ({
  ...samples,
  t: samples.t.slice(),
  error: samples.error.slice(),
});

/** A copy of the samples with these indices. */
export function pick(samples: Samples, indices: readonly number[]): Samples {
  const count = indices.length;
  const store = new Float64Array(6 * count);
  const xyz = store.subarray(0, 3 * count);
  const [radius, t, error] = [3, 4, 5].map((k) => store.subarray(k * count, (k + 1) * count));
  const fixed = new Uint8Array(count);
  for (let k = 0; k < count; k++) {
    const i = indices[k];
    for (let c = 0; c < 3; c++) xyz[3 * k + c] = samples.xyz[3 * i + c];
    radius[k] = samples.radius[i];
    t[k] = samples.t[i];
    fixed[k] = samples.fixed[i];
  }
  return { xyz, radius, t, fixed, error };
}

/** The ends, and the sample of largest error in each slice of each span. To those `already` chosen it adds only misses. */
export function choose(
  net: Net,
  { t, error, fixed }: Samples,
  perSpan: number,
  already: readonly number[] = [],
): number[] {
  const last = t.length - 1;
  const isChosen = new Uint8Array(t.length);
  for (const i of already) isChosen[i] = 1;
  for (let span = net.degree, from = 0; span < controlCount(net); span++) {
    const to = firstAbove(t, net.knots[span + 1], from);
    const slices = Math.min(to - from, perSpan);
    for (let slice = 1, i = from; slice <= slices; slice++) {
      let worst = i;
      for (const end = from + Math.floor((slice * (to - from)) / slices); i < end; i++)
        if (error[i] > error[worst]) worst = i;
      if (already.length === 0 || error[worst] > 1) isChosen[worst] = 1;
    }
    from = to;
  }
  const chosen: number[] = [];
  // A fixed sample must not be carried along by a neighbour that slides.
  for (let i = 0; i <= last; i++) {
    if (isChosen[i] || i === 0 || i === last || (fixed[i] && !(fixed[i - 1] && fixed[i + 1]))) chosen.push(i);
  }
  return chosen;
}

/** Slides each t to its foot, in order, and between the fixed ones. Returns the largest error. */
export function project(net: Net, curve: number, { xyz, radius, t, fixed, error }: Samples): number {
  const cursor = new Cursor(net, curve);
  const [from, to] = cursor.domain;
  const count = t.length;
  for (let i = 0, low = from, stop = 0; i < count; i++) {
    if (fixed[i]) {
      low = t[i];
      cursor.moveTo(low);
    } else {
      while (stop < count && (stop < i || !fixed[stop])) stop++;
      t[i] = cursor.approach(xyz, i, t[i], low, stop < count ? t[stop] : to, FOOT * radius[i]);
    }
    error[i] = cursor.distanceTo(xyz, i) / radius[i];
  }
  const isMoved = putInOrder(t);
  let worst = 0;
  for (let i = 0; i < count; i++) {
    if (isMoved) {
      cursor.moveTo(t[i]);
      error[i] = cursor.distanceTo(xyz, i) / radius[i];
    }
    worst = Math.max(worst, error[i]);
  }
  return worst;
}

/** The largest error in each span. */
export function spanErrors(net: Net, curves: readonly Samples[]): Float64Array {
  const breaks = breaksOf(net);
  const worst = new Float64Array(breaks.length - 1);
  for (const { t, error } of curves) {
    const end = firstAbove(t, breaks[worst.length]);
    for (let i = breaks[0] > 0 ? firstAbove(t, breaks[0]) : 0, span = 0; i < end; i++) {
      while (t[i] > breaks[span + 1]) span++;
      worst[span] = Math.max(worst[span], error[i]);
    }
  }
  return worst;
}

/** The error, in radii, of a span that fails in some other way than by missing a sample. */
export const FAILED = 2;

/** Fails the spans that hold their samples, but leave the corridor along the polyline between them. */
export function markStrays(net: Net, curve: number, { xyz, radius, t }: Samples, errors: Float64Array): void {
  const [cursor, breaks] = [new Cursor(net, curve), breaksOf(net)];
  for (let span = 0, i = 0; span < errors.length; span++) {
    for (let check = 0.5; check < CHECKS && errors[span] <= 1; check++) {
      const at = breaks[span] + (check / CHECKS) * (breaks[span + 1] - breaks[span]);
      while (i + 2 < t.length && t[i + 1] <= at) i++;
      cursor.moveTo(at);
      const k = 3 * i;
      const [x, y, z] = [cursor.x - xyz[k], cursor.y - xyz[k + 1], cursor.z - xyz[k + 2]];
      const off = distanceToChord(x, y, z, xyz[k + 3] - xyz[k], xyz[k + 4] - xyz[k + 1], xyz[k + 5] - xyz[k + 2]);
      if (!(off <= LEEWAY * Math.max(radius[i], radius[i + 1]))) errors[span] = FAILED;
    }
  }
}

export const isInside = (errors: Float64Array): boolean => errors.every((error) => error <= 1);
