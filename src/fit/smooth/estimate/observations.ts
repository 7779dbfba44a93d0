// Points as measurements of an unknown curve: where they are, how much each counts, and what the curve has to meet.
import { CurveError } from "../../../base/error.ts";
import { ROUNDING } from "../../../math/tolerances.ts";
import { type Vec3, vecAt } from "../../../math/vec.ts";
import { extentOf, type PointProblem, prepare } from "../../solver/prepare.ts";
import { bendingFrame, type Frame, graphFrame } from "./frame.ts";

export interface Observations {
  readonly frame: Frame;
  /** In the frame, without repeats. A closed curve ends on its first point again, with no weight. */
  readonly xyz: Float64Array;
  /** For each of the user's points, its index here. */
  readonly slots: Int32Array;
  /** The largest is 1. */
  readonly weights: Float64Array;
  /** The user's weight that is 1 here. */
  readonly heaviest: number;
  /** How many coordinates are fitted: 1 for a graph, 2 for a planar curve, else 3. */
  readonly dimension: number;
  readonly closed: boolean;
  /** Closed, and with no corner at the seam. */
  readonly isPeriodic: boolean;
  /** The points' own t, from 0 to 1, if they have one. If not, only the error across the curve counts. */
  readonly params: Float64Array | undefined;
  /** What 0..1 stands for. */
  readonly domain: readonly [number, number];
  /** The first point, the corners and the last point. Between two of these the curve is smooth. */
  readonly stops: readonly number[];
  readonly pinned: readonly number[];
  /** A zero vector asks for zero curvature. */
  readonly tangents: ReadonlyMap<number, Vec3>;
  /** The noise that floating point alone would cause. */
  readonly leastNoise: number;
}

/** Below this share of the size, the equations lose more than the points hold. */
const FINEST = 1e-13;

export function observationsOf(problem: PointProblem): Observations {
  const extent = extentOf(problem.xyz);
  if (!Number.isFinite(extent.rounding)) {
    throw new CurveError("interp: the points are too far apart for floating point; scale them down");
  }
  const { t, slots, corners, domain, tangents } = prepare(problem, extent.length, 0, extent);
  const { closed, graph } = problem;
  const last = t.length - 1;
  const frame = graph ? graphFrame(problem.xyz) : bendingFrame(problem.xyz, extent.length);
  const xyz = new Float64Array(3 * t.length);
  const weights = new Float64Array(t.length);
  const heaviest = problem.weights?.reduce((a, b) => Math.max(a, b)) ?? 1;
  const onRing = (i: number): number => (closed ? slots[i] % last : slots[i]);
  for (let i = 0; i < slots.length; i++) {
    const slot = onRing(i);
    if (slot > 0) xyz.set(frame.localPoint(vecAt(problem.xyz, i)), 3 * slot);
    // A point that is repeated exactly is a copy, not a second measurement.
    weights[slot] = Math.max(weights[slot], (problem.weights?.[i] ?? 1) / heaviest);
  }
  const rounding = graph
    ? ROUNDING * (Math.abs(problem.xyz[1]) / frame.scales[0] + 1)
    : extent.rounding / extent.length;
  const isPlanar = xyz.every((value, k) => k % 3 < 2 || Math.abs(value) <= 4 * rounding);
  if (isPlanar) for (let k = 2; k < xyz.length; k += 3) xyz[k] = 0;
  const local = new Map(Array.from(tangents, ([i, tangent]) => [i, frame.localVector(tangent)]));
  const leavesPlane = [...local.values()].some(([x, y, z]) => Math.abs(z) > ROUNDING * Math.hypot(x, y));
  return {
    frame,
    xyz,
    slots,
    weights,
    heaviest,
    dimension: graph ? 1 : isPlanar && !leavesPlane ? 2 : 3,
    closed,
    isPeriodic: closed && corners[0] !== 0,
    params: problem.params && t,
    domain,
    stops: [0, ...corners.filter((i) => i > 0), last],
    pinned: [...new Set(problem.pinned?.map(onRing))],
    tangents: local,
    leastNoise: Math.max(FINEST, rounding / 16),
  };
}
