// The terms of the least-squares problem that come from the points, and what they show once it is solved.

import { Cursor, type Net } from "../../solver/net.ts";
import type { NormalEquations } from "../../solver/normal-equations.ts";
import { putInOrder } from "../../solver/run.ts";
import type { Observations } from "./observations.ts";
import type { Probe } from "./probe.ts";

/**
 * The weight of an error along the curve beside one across it. A point may slide, so that error means nothing; but the
 * equations hold only for a short slide, and this keeps it short.
 */
export const SLIDING = 1e-3;

/** The leverage of a point that the curve follows exactly is 1 to within about this. */
const WHOLE_LEVERAGE = 1e-9;

/** What the points say of a solution. Each is a sum over the directions in which their errors count. */
export interface Diagnostics {
  /**
   * For each point, how far the curve follows it: its share of the degrees of freedom, as a mean over the directions.
   */
  readonly leverages: Float64Array;
  /** For each point, its squared error over the share of the noise's variance that should be left in it. */
  readonly studentised: Float64Array;
  /**
   * For each point, the weighted square of its error in the other directions: from lying out of order, or past an end.
   */
  readonly overshoots: Float64Array;
  /** The weighted sum of squared errors. */
  readonly squares: number;
  /** The sum of −log(1 − leverage), by which the variance of a prediction exceeds that of the noise. */
  readonly logSpread: number;
}

/** Slides each point towards its foot, keeping them in order between the corners. Returns which are held: at an end, or
 * by their neighbours although their weight was `raised` to bring the curve to them. */
export function slide(net: Net, { xyz, stops, weights }: Observations, t: Float64Array, raised = weights): Uint8Array {
  const cursor = new Cursor(net, 0);
  const isHeld = new Uint8Array(t.length);
  stops.slice(1).forEach((to, piece) => {
    const from = stops[piece];
    for (let i = from + 1; i < to; i++) t[i] = cursor.approach(xyz, i, t[i], t[from], t[to], 0);
    const feet = t.slice(from, to);
    putInOrder(t.subarray(from + 1, to));
    for (let i = from + 1; i < to; i++)
      if ((raised[i] > weights[i] && t[i] !== feet[i - from]) || t[i] === t[from] || t[i] === t[to]) isHeld[i] = 1;
  });
  for (const stop of stops) isHeld[stop] = 1;
  return isHeld;
}

/**
 * Adds the points' errors. Those that are held, or all if none is said to be, count fully along the curve as well.
 * Returns the curve's velocity at each, about which the errors were made linear. `reach` is told of each span first.
 */
export function addPoints(
  equations: NormalEquations,
  probe: Probe,
  xyz: Float64Array,
  weights: Float64Array,
  t: Float64Array,
  isHeld: Uint8Array | undefined,
  reach: (span: number) => void,
): Float64Array {
  const velocities = new Float64Array(3 * t.length);
  const [metric, miss] = [new Float64Array(9), new Float64Array(3)];
  for (let i = 0; i < t.length; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    probe.moveTo(t[i]);
    const { dx, dy, dz } = probe;
    velocities[3 * i] = dx;
    velocities[3 * i + 1] = dy;
    velocities[3 * i + 2] = dz;
    const free = !isHeld || isHeld[i] ? 0 : (weight * (1 - SLIDING)) / (dx * dx + dy * dy + dz * dz || Infinity);
    metric[0] = weight - free * dx * dx;
    metric[4] = weight - free * dy * dy;
    metric[8] = weight - free * dz * dz;
    metric[1] = metric[3] = -free * dx * dy;
    metric[2] = metric[6] = -free * dx * dz;
    metric[5] = metric[7] = -free * dy * dz;
    miss[0] = xyz[3 * i] - probe.x;
    miss[1] = xyz[3 * i + 1] - probe.y;
    miss[2] = xyz[3 * i + 2] - probe.z;
    reach(probe.basis.span);
    equations.addVector(probe.basis.span, probe.basis.values, metric, miss);
  }
  return velocities;
}

export function diagnose(
  equations: NormalEquations,
  probe: Probe,
  xyz: Float64Array,
  weights: Float64Array,
  t: Float64Array,
  velocities: Float64Array,
): Diagnostics {
  const [leverages, studentised] = [new Float64Array(t.length), new Float64Array(t.length)];
  const overshoots = new Float64Array(t.length);
  let squares = 0;
  let logSpread = 0;
  for (let i = 0; i < t.length; i++) {
    if (weights[i] === 0) continue;
    probe.moveTo(t[i]);
    let across = 0;
    for (let k = 0; k < probe.count; k++) across += weights[i] * probe.miss(xyz, i, k) ** 2;
    overshoots[i] = weights[i] * probe.squaredDistanceTo(xyz, i) - across;
    squares += across;
    // Leverage belongs to the linear problem, and so to its normals. What the true error adds to that is not magnified.
    probe.face(velocities[3 * i], velocities[3 * i + 1], velocities[3 * i + 2]);
    for (let k = 0; k < probe.count; k++) {
      const variance = equations.variance(probe.basis.span, probe.row(probe.directions, 3 * k));
      const leverage = Math.max(0, Math.min(1 - WHOLE_LEVERAGE, weights[i] * variance));
      const squared = weights[i] * probe.miss(xyz, i, k) ** 2;
      leverages[i] += leverage / probe.count;
      studentised[i] += squared / (1 - leverage);
      across -= squared;
      logSpread -= Math.log(1 - leverage);
    }
    studentised[i] += Math.max(0, across);
  }
  return { leverages, studentised, overshoots, squares, logSpread };
}
