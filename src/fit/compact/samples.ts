// How a curve lies in its corridor: where each sample has its foot, and whether the curve keeps near between them.
import { distanceToChord } from "../../math/vec.ts";
import type { Sites } from "../solver/least-squares.ts";
import { type Cursor, firstAbove } from "../solver/net.ts";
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
export function viewOf({ xyz, radius, t, fixed, error }: Samples, from: number, to: number): Samples {
  return {
    xyz: xyz.subarray(3 * from, 3 * to),
    radius: radius.subarray(from, to),
    t: t.subarray(from, to),
    fixed: fixed.subarray(from, to),
    error: error.subarray(from, to),
  };
}

/** The same samples, with t and error of their own. */
export const copyOf = ({ xyz, radius, t, fixed, error }: Samples): Samples => ({
  xyz,
  radius,
  t: t.slice(),
  fixed,
  error: error.slice(),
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

/** Slides each t to its foot, in order, and between the fixed ones. Returns the largest error. */
export function project(cursor: Cursor, { xyz, radius, t, fixed, error }: Samples): number {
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

/** Whether the span `low..high` leaves the corridor along the polyline through the samples. */
export function strays(cursor: Cursor, low: number, high: number, { xyz, radius, t }: Samples): boolean {
  for (let check = 0, i = 0; check < CHECKS; check++) {
    const at = low + ((check + 0.5) / CHECKS) * (high - low);
    i = firstAbove(t, at, i + 1, t.length - 1) - 1;
    cursor.moveTo(at);
    const k = 3 * i;
    const [x, y, z] = [cursor.x - xyz[k], cursor.y - xyz[k + 1], cursor.z - xyz[k + 2]];
    const off = distanceToChord(x, y, z, xyz[k + 3] - xyz[k], xyz[k + 4] - xyz[k + 1], xyz[k + 5] - xyz[k + 2]);
    if (!(off <= LEEWAY * Math.max(radius[i], radius[i + 1]))) return true;
  }
  return false;
}
