// From a user's points to runs: repeats merged, a closed curve's seam added, and the whole brought to unit size.
import { CurveError } from "../../base/error.ts";
import { ROUNDING, TOUCH } from "../../math/tolerances.ts";
import { angleBetween, norm, sub, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { type Condition, type Form, gap, parameterize, type Run } from "./run.ts";

/** Checked input to the point fitter. */
export interface PointProblem extends Form {
  readonly xyz: Float64Array;
  /** Strictly rising, one a point. */
  readonly params?: Float64Array;
  /** With `params`, the t at which a closed curve whose first point is not repeated gets back to it. */
  readonly closesAt?: number;
  /** How far the last point of a closed curve may be from the first, beyond rounding, and still repeat it. */
  readonly seamSlack?: number;
  /** The power of each chord that spaces the parameters where none are given; 1 unless given. */
  readonly exponent?: number;
  /** By point index. A zero vector at an open end asks for zero curvature. */
  readonly tangents?: ReadonlyMap<number, Vec3>;
  /** Point indices, or the turn in radians above which a point is a corner. */
  readonly corners?: readonly number[] | number;
  /** The indices of points to pass through exactly. */
  readonly pinned?: readonly number[];
  /** One a point: the inverse of its variance, relative to the others. */
  readonly weights?: Float64Array;
  /** The points are y against x. Then `params` are the x, the curve's x has to be its t, and tangents point right. */
  readonly graph?: boolean;
}

/** A problem as one run, still to be cut at its corners. */
export interface Prepared extends Omit<Run, "conditions"> {
  readonly origin: Vec3;
  /** For each of the user's points, its index here. */
  readonly slots: Int32Array;
  readonly tangents: ReadonlyMap<number, Vec3>;
  /** The points to pass through exactly. */
  readonly pinned: ReadonlySet<number>;
  /** Rising; 0 is among them only if the seam of a closed curve is a corner. */
  readonly corners: readonly number[];
  /** What 0..1 stands for. */
  readonly domain: readonly [number, number];
}

/** The length of the polyline through some points, and the distance that is lost in the rounding of their fit. */
export interface Extent {
  readonly length: number;
  readonly rounding: number;
}

/** A step this small beside its neighbours shows no direction. */
const HAIR = 1e-2;

export function extentOf(xyz: Float64Array): Extent {
  let length = 0;
  let magnitude = 0;
  for (let i = 1; 3 * i < xyz.length; i++) length += gap(xyz, i - 1, i);
  for (let k = 0; k < xyz.length; k++) if (Math.abs(xyz[k]) > magnitude) magnitude = Math.abs(xyz[k]);
  return { length, rounding: ROUNDING * (magnitude + length) };
}

/** `scale` becomes 1. Jitter below `blur`, in the user's units, does not count as progress along the curve. */
export function prepare(
  problem: PointProblem,
  scale: number,
  blur: number,
  extent: Extent = extentOf(problem.xyz),
): Prepared {
  const { xyz, slots } = distinctPoints(problem, extent, scale);
  const count = xyz.length / 3;
  const { exponent = 1 } = problem;
  const { t, domain } = problem.params
    ? givenParameters(problem.params, xyz, problem.closesAt)
    : { t: parameterize(xyz, exponent, blur / scale), domain: [0, 1] as const };
  const onRing = (index: number): number => (problem.closed ? slots[index] % (count - 1) : slots[index]);
  const tangents = new Map([...(problem.tangents ?? [])].map(([index, vector]) => [onRing(index), vector]));
  const { corners = [], closed } = problem;
  const marked = typeof corners === "number" ? sharpPoints(xyz, closed, corners) : corners.map(onRing);
  const inner = [...new Set(marked)].filter((i) => closed || (i > 0 && i < count - 1)).sort((a, b) => a - b);
  const origin = vecAt(problem.xyz, 0);
  const [timed, pinned] = [problem.params !== undefined, new Set(problem.pinned?.map(onRing))];
  return { xyz, t, timed, exponent, graph: problem.graph, origin, slots, tangents, pinned, corners: inner, domain };
}

function distinctPoints(
  { xyz: given, closed, params, seamSlack = 0, pinned }: PointProblem,
  { rounding, length }: Extent,
  scale: number,
): Pick<Prepared, "xyz" | "slots"> {
  const slots = new Int32Array(given.length / 3);
  const xyz = new Float64Array(given.length + 3);
  let last = merge(given, params ? -1 : rounding, scale, xyz, slots);
  if (closed && last > 0) {
    // A last point that all but repeats the first would bend the seam towards the direction of its error.
    const hair = HAIR * Math.min(gap(xyz, 0, 1), gap(xyz, last - 1, last)) * scale;
    const slack = Math.min(hair, Math.max(pinned?.includes(slots.length - 1) ? 0 : seamSlack, 32 * ROUNDING * length));
    if (gap(xyz, 0, last) * scale > Math.max(rounding, slack)) last++;
  }
  if (closed) xyz.fill(0, 3 * last);
  if (last < (closed ? 3 : 1) || length === 0) {
    const least = closed ? "a closed curve needs at least 3" : "give at least 2";
    throw new CurveError(
      `interp: points holds ${closed && last === 2 ? "2 distinct points" : "1 distinct point"}; ${least}`,
    );
  }
  return { xyz: xyz.subarray(0, 3 * last + 3), slots };
}

/** Writes the points that are over `least` from the one before, and their slots. Returns the last slot. */
function merge(given: Float64Array, least: number, scale: number, xyz: Float64Array, slots: Int32Array): number {
  let last = 0;
  for (let i = 1, kept = 0; i < slots.length; i++) {
    if (Math.abs(given[3 * i] - given[3 * kept]) > least || gap(given, kept, i) > least) {
      kept = i;
      last++;
    }
    slots[i] = last;
    if (last === 0) continue;
    xyz[3 * last] = (given[3 * i] - given[0]) / scale;
    xyz[3 * last + 1] = (given[3 * i + 1] - given[1]) / scale;
    xyz[3 * last + 2] = (given[3 * i + 2] - given[2]) / scale;
  }
  return last;
}

/** The closing stretch of a closed curve, where it has no parameter of its own nor `closesAt`, is taken at the mean speed. */
function givenParameters(params: Float64Array, xyz: Float64Array, closesAt?: number): Pick<Prepared, "t" | "domain"> {
  const last = params.length - 1;
  const t = new Float64Array(xyz.length / 3).fill(1);
  const closing = t.length > params.length ? gap(xyz, last, 0) / extentOf(xyz.subarray(0, -3)).length : 0;
  const end = closesAt ?? params[last] + closing * (params[last] - params[0]);
  for (let i = 0; i <= last; i++) t[i] = (params[i] - params[0]) / (end - params[0]);
  return { t, domain: [params[0], end] };
}

/** The points at which the polyline turns by over `angle`. Where it rests there, both ends of the rest. */
function sharpPoints(xyz: Float64Array, closed: boolean, angle: number): number[] {
  const chord = (i: number): Vec3 => sub(vecAt(xyz, i + 1), vecAt(xyz, i));
  const last = xyz.length / 3 - 1;
  const still = TOUCH * extentOf(xyz).length;
  const moves = Array.from({ length: last }, (_, i) => i).filter((i) => gap(xyz, i, i + 1) > still);
  return moves.flatMap((i, k) => {
    const before = moves[k - 1] ?? (closed ? moves[moves.length - 1] : i);
    return angleBetween(chord(before), chord(i)) > angle + TOUCH ? [(before + 1) % last, i] : [];
  });
}

/**
 * Points `from..to` as a run of their own. On a closed curve `to` may lie past the seam, which the run then has to hit.
 * A tangent at a corner belongs to the run that starts there.
 */
export function runOf(whole: Prepared, from: number, to: number, closed: boolean): Run {
  const last = whole.t.length - 1;
  const isWhole = from === 0 && to === last;
  const xyz = isWhole ? whole.xyz : new Float64Array(3 * (to - from + 1));
  const t = isWhole ? whole.t : new Float64Array(to - from + 1);
  const at = (i: number): number => (i > last ? 1 + whole.t[i - last] : whole.t[i]);
  const conditions: Condition[] = [];
  for (let i = from; i <= to && !isWhole; i++) {
    for (let c = 0; c < 3; c++) xyz[3 * (i - from) + c] = whole.xyz[3 * (i > last ? i - last : i) + c];
    t[i - from] = (at(i) - at(from)) / (at(to) - at(from));
  }
  for (let i = from; i <= to && (to > last || whole.tangents.size + whole.pinned.size > 0); i++) {
    const index = i - from;
    const isPinned = i === last || whole.pinned.has(i % last);
    if (isPinned && i > from && i < to) conditions.push({ index, order: 0, value: vecAt(xyz, index) });
    const tangent = i === to && (closed || to < last) ? undefined : whole.tangents.get(closed ? i % last : i);
    if (!tangent) continue;
    const [before, after] = [Math.max(0, index - 1), Math.min(to - from, index + 1)];
    const speed = (gap(xyz, before, index) + gap(xyz, index, after)) / (t[after] - t[before]) || 1;
    const rate = whole.graph && tangent[0] > 0 ? (xyz[xyz.length - 3] - xyz[0]) / unit(tangent)[0] : speed;
    conditions.push({ index, order: norm(tangent) > 0 ? 1 : 2, value: times(unit(tangent), rate) });
  }
  const { timed, exponent, graph, tension: all } = whole;
  const tension = all && Uint8Array.from(t.subarray(1), (_, k) => all[(from + k) % last]);
  return { xyz, t, timed, exponent, graph, tension, conditions };
}
