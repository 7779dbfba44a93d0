// How well a stretch of curve serves its targets: their errors, and the shape of the curve between them.
import { distance, distanceToChord, hypot, norm, times, type Vec3 } from "../../math/vec.ts";
import { type Cursor, firstAbove, type Net } from "../solver/net.ts";
import { gap, putInOrder } from "../solver/run.ts";
import type { Targets } from "./targets.ts";

export type Samples = Pick<Targets, "xyz" | "radius" | "t" | "pinned" | "error">;

/** The stretch `from..to` (exclusive) of some samples. Its points and radii are shared, the rest is copied. */
export function stretchOf({ xyz, radius, t, pinned, error }: Samples, from: number, to: number): Samples {
  return {
    xyz: xyz.subarray(3 * from, 3 * to),
    radius: radius.subarray(from, to),
    pinned: pinned.subarray(from, to),
    t: t.slice(from, to),
    error: error.slice(from, to),
  };
}

/** Slides each sample's t to its foot, in order and between the pinned ones and the ends. Returns the largest error. */
export function settle(cursor: Cursor, { xyz, radius, t, pinned, error }: Samples): number {
  const last = t.length - 1;
  for (let i = 0, low = t[0], stop = 0; i <= last; i++) {
    if (i === stop) {
      low = t[i];
      cursor.moveTo(low);
      do stop++;
      while (stop < last && !pinned[stop]);
    } else t[i] = cursor.approach(xyz, i, t[i], low, t[stop], 0.01 * radius[i]);
    error[i] = cursor.distanceTo(xyz, i) / radius[i];
  }
  const moved = putInOrder(t);
  let worst = 0;
  for (let i = 0; i <= last; i++) {
    if (moved) {
      cursor.moveTo(t[i]);
      error[i] = cursor.distanceTo(xyz, i) / radius[i];
    }
    worst = Math.max(worst, error[i]);
  }
  return worst;
}

/** Whether a span leaves the corridor along the polyline through the samples. */
export function strays(cursor: Cursor, net: Net, span: number, { xyz, radius, t }: Samples): boolean {
  const low = net.knots[span];
  const width = net.knots[span + 1] - low;
  let i = firstAbove(t, low, 1, t.length - 1) - 1;
  for (let share = 0.1; share < 1; share += 0.2) {
    const at = low + share * width;
    if (at < t[0] || at > t[t.length - 1]) continue;
    while (i < t.length - 2 && t[i + 1] < at) i++;
    cursor.moveTo(at);
    const x = xyz[3 * i];
    const y = xyz[3 * i + 1];
    const z = xyz[3 * i + 2];
    const off = distanceToChord(
      cursor.x - x,
      cursor.y - y,
      cursor.z - z,
      xyz[3 * i + 3] - x,
      xyz[3 * i + 4] - y,
      xyz[3 * i + 5] - z,
    );
    if (!(off <= 1.5 * Math.max(radius[i], radius[i + 1]))) return true;
  }
  return false;
}

/** Adds up the angles between successive directions. */
class Turning {
  total = 0;
  private x = 0;
  private y = 0;
  private z = 0;
  private started = false;

  towards(x: number, y: number, z: number): void {
    const length = hypot(x, y, z);
    if (length === 0) return;
    const chord = hypot(x / length - this.x, y / length - this.y, z / length - this.z);
    if (this.started) this.total += chord < 0.2 ? chord : 2 * Math.asin(Math.min(1, chord / 2));
    this.started = true;
    this.x = x / length;
    this.y = y / length;
    this.z = z / length;
  }
}

/** The radians that a curve turns through from `low` to `high`. Loops and wiggles add to it. */
export function curveTurning(cursor: Cursor, { knots }: Net, low: number, high: number): number {
  const turning = new Turning();
  for (let span = firstAbove(knots, low) - 1; knots[span] < high; span++) {
    const from = Math.max(low, knots[span]);
    const width = Math.min(high, knots[span + 1]) - from;
    for (let step = 0; step <= 10; step++) {
      cursor.moveTo(from + (width * step) / 10);
      turning.towards(cursor.dx, cursor.dy, cursor.dz);
    }
  }
  return turning.total;
}

/** The same for the polyline through samples, less the detail within their radii. */
export function sampleTurning({ xyz, radius }: Samples): number {
  const turning = new Turning();
  for (let i = 1, from = 0; i < radius.length; i++) {
    if (gap(xyz, from, i) < 2 * Math.min(radius[i], radius[from])) continue;
    turning.towards(xyz[3 * i] - xyz[3 * from], xyz[3 * i + 1] - xyz[3 * from + 1], xyz[3 * i + 2] - xyz[3 * from + 2]);
    from = i;
  }
  return turning.total;
}

/**
 * How unsteady the curvature is from `low` to `high`: the variation of the curvature vector on a logarithmic scale,
 * where anything below `floor` counts as straight. A spike adds to it though it hardly moves the curve.
 */
export function roughness(cursor: Cursor, { knots }: Net, low: number, high: number, floor: number): number {
  let total = 0;
  let before: Vec3 | undefined;
  for (let span = firstAbove(knots, low) - 1; knots[span] < high; span++) {
    const from = Math.max(low, knots[span]);
    const width = Math.min(high, knots[span + 1]) - from;
    for (let step = 0; step <= 10; step++) {
      const bend = cursor.curvatureAt(from + (width * step) / 10);
      const size = norm(bend);
      const scaled = times(bend, Math.asinh(size / floor) / size || 0);
      if (before) total += distance(scaled, before);
      before = scaled;
    }
  }
  return total;
}
