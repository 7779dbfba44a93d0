// Points say nothing of the curve between them, and a fitter that saves control points would exploit that.
// So guides are put between the points, where a draughtsman would draw, each with room for honest doubt.

import { Cursor, type Net } from "../solver/net.ts";
import { type Condition, gap, type Run } from "../solver/run.ts";
import type { Limits } from "./limits.ts";

/** The points and guides that one curve has to pass, in order. */
export interface Targets {
  readonly xyz: Float64Array;
  /** How near the curve has to come. */
  readonly radius: Float64Array;
  /** Where it does so. */
  readonly t: Float64Array;
  /** 1 where t may not change. */
  readonly pinned: Uint8Array;
  /** The distance at t, over the radius. */
  readonly error: Float64Array;
  /** For each point of the run, its index here. */
  readonly ofPoint: Int32Array;
  readonly conditions: readonly Condition[];
  /** The conditions on the first derivative, by index. */
  readonly tangents: ReadonlyMap<number, readonly number[]>;
  /** What every change has to keep to, besides. */
  readonly limits?: Limits;
}

/** The share of the tolerance by which a closed curve may miss its first point until it is finally moved there. */
const SEAM_SHARE = 0.01;

/** A gap this short beside the whole run needs no guide if the points around it are smooth. */
const DENSE = 1 / 1500;

export function targetsOf(run: Run, closed: boolean, tolerance: number): Targets {
  const count = run.t.length;
  const { slopes, doubt } = sketch(run, closed, tolerance);
  const places = (i: number): readonly number[] => guidePlaces(run, i, doubt[i], tolerance);
  const ofPoint = new Int32Array(count);
  for (let i = 1; i < count; i++) ofPoint[i] = ofPoint[i - 1] + 1 + places(i - 1).length;
  const size = ofPoint[count - 1] + 1;
  const xyz = new Float64Array(3 * size);
  const radius = new Float64Array(size).fill(closed ? (1 - SEAM_SHARE) * tolerance : tolerance);
  const t = new Float64Array(size);
  const pinned = new Uint8Array(size);
  for (let i = 0; i < count; i++) {
    let k = ofPoint[i];
    for (let c = 0; c < 3; c++) xyz[3 * k + c] = run.xyz[3 * i + c];
    t[k] = run.t[i];
    pinned[k] = run.timed || i === 0 || i === count - 1 ? 1 : 0;
    if (i === count - 1 || ofPoint[i + 1] === k + 1) continue;
    for (const s of places(i)) {
      k++;
      for (let c = 0; c < 3; c++) {
        const bulge = s * (1 - s) * ((1 - s) * slopes[6 * i + c] - s * slopes[6 * i + 3 + c]);
        xyz[3 * k + c] = (1 - s) * run.xyz[3 * i + c] + s * run.xyz[3 * i + 3 + c] + bulge;
      }
      t[k] = (1 - s) * run.t[i] + s * run.t[i + 1];
      radius[k] = 1.2 * tolerance + doubt[i];
    }
  }
  if (closed) radius[0] = radius[size - 1] = SEAM_SHARE * tolerance;
  const conditions = run.conditions.map((condition) => ({ ...condition, index: ofPoint[condition.index] }));
  for (const { index } of conditions) pinned[index] = 1;
  return {
    xyz,
    radius,
    t,
    pinned,
    error: new Float64Array(size),
    ofPoint,
    conditions,
    tangents: tangentsOf(conditions),
  };
}

/** The targets for a curve that passes the points at `at`, with each guide moved onto it. */
export function targetsOn(net: Net, at: Float64Array, targets: Targets): Targets {
  const { ofPoint } = targets;
  const [xyz, t] = [targets.xyz.slice(), targets.t.slice()];
  const cursor = new Cursor(net, 0);
  for (let i = 0; i + 1 < at.length; i++) {
    const [low, high] = [targets.t[ofPoint[i]], targets.t[ofPoint[i + 1]]];
    t[ofPoint[i]] = at[i];
    for (let k = ofPoint[i] + 1; k < ofPoint[i + 1]; k++) {
      t[k] = at[i] + ((targets.t[k] - low) / (high - low)) * (at[i + 1] - at[i]);
      cursor.moveTo(t[k]);
      xyz.set([cursor.x, cursor.y, cursor.z], 3 * k);
    }
  }
  return { ...targets, xyz, t };
}

const tangentsOf = (conditions: readonly Condition[]): Map<number, readonly number[]> =>
  new Map(conditions.filter(({ order }) => order === 1).map(({ index, value }) => [index, value]));

const NONE: readonly number[] = [];
const MIDDLE: readonly number[] = [0.5];

/** The middle of gap i, and places graded towards an end where the next gap is much shorter. */
function guidePlaces({ xyz, t }: Run, i: number, doubt: number, tolerance: number): readonly number[] {
  const chord = gap(xyz, i, i + 1);
  if (chord < 2 * tolerance || (t[i + 1] - t[i] < DENSE && doubt < tolerance / 20)) return NONE;
  const before = i > 0 ? Math.max(gap(xyz, i - 1, i), tolerance) : chord;
  const after = i + 2 < t.length ? Math.max(gap(xyz, i + 1, i + 2), tolerance) : chord;
  if (chord <= 4 * Math.min(before, after)) return MIDDLE;
  const places = [0.5];
  for (let s = 0.25; s * chord > Math.min(before, chord / 5) && s > 1e-4; s /= 3) places.unshift(s);
  for (let s = 0.25; s * chord > Math.min(after, chord / 5) && s > 1e-4; s /= 3) places.push(1 - s);
  return places;
}

const size3 = (v: Float64Array, k: number): number => Math.sqrt(v[k] ** 2 + v[k + 1] ** 2 + v[k + 2] ** 2);

/**
 * For each gap, a Hermite cubic's end derivatives across the chord, and how far off it may be. The two are opposite
 * on a circle, so their sum shows how little the points tell. One is held to a multiple of the other, which keeps a
 * straight straight up to a sudden turn.
 */
function sketch(run: Run, closed: boolean, tolerance: number): { slopes: Float64Array; doubt: Float64Array } {
  const gaps = run.t.length - 1;
  const given = tangentsOf(run.conditions);
  const slopes = new Float64Array(6 * gaps);
  const own = new Float64Array(gaps);
  for (let i = 0; i < gaps; i++) {
    if (gap(run.xyz, i, i + 1) < 2 * tolerance) continue;
    const a = 6 * i;
    const b = a + 3;
    const hasStart = slopeAt(run, i, -1, closed, tolerance, given.get(i), slopes);
    const hasEnd = slopeAt(run, i, 1, closed, tolerance, given.get(i + 1), slopes);
    const mirrored = Math.min(0.5, shorterNeighbour(run.xyz, i) / gap(run.xyz, i, i + 1));
    for (let c = 0; c < 3 && hasStart !== hasEnd; c++)
      slopes[(hasEnd ? a : b) + c] = -mirrored * slopes[(hasEnd ? b : a) + c];
    const start = size3(slopes, a);
    const end = size3(slopes, b);
    const most = 3 * Math.min(start, end) + Math.min(shorterNeighbour(run.xyz, i), Math.max(start, end));
    let sum = 0;
    for (let c = 0; c < 3; c++) {
      if (start > most && !given.has(i)) slopes[a + c] *= most / start;
      if (end > most && !given.has(i + 1)) slopes[b + c] *= most / end;
      sum += (slopes[a + c] + slopes[b + c]) ** 2;
    }
    const p = size3(slopes, a);
    const q = size3(slopes, b);
    // The product allows for the parabola's flatness where the points turn sharply.
    own[i] = (Math.sqrt(sum) + 0.25 * (p + q)) / 8 + (0.5 * p * q) / gap(run.xyz, i, i + 1);
  }
  // A smooth curve rings on either side of a rough place.
  const doubt = own.map((value, i) => {
    const near = Math.max(own[i - 1] ?? 0, own[i + 1] ?? 0, (own[i - 2] ?? 0) / 3, (own[i + 2] ?? 0) / 3);
    return Math.max(value, Math.min(0.7 * near, 0.15 * gap(run.xyz, i, i + 1)));
  });
  return { slopes, doubt };
}

function shorterNeighbour(xyz: Float64Array, i: number): number {
  return Math.min(i > 0 ? gap(xyz, i - 1, i) : Infinity, 3 * i + 6 < xyz.length ? gap(xyz, i + 1, i + 2) : Infinity);
}

const direction = new Float64Array(3);

/**
 * Writes the derivative across the chord at one end of gap i (`side` −1: its start), from the parabola through the
 * next point that is clear of the noise. False if there is no such point.
 */
function slopeAt(
  { xyz, t }: Run,
  i: number,
  side: number,
  closed: boolean,
  tolerance: number,
  given: readonly number[] | undefined,
  slopes: Float64Array,
): boolean {
  const gaps = t.length - 1;
  const here = side < 0 ? i : i + 1;
  const chord = gap(xyz, i, i + 1);
  let weight = 0;
  if (given) {
    direction.set(given);
    weight = chord / size3(direction, 0);
  }
  for (let step = 1; weight === 0 && step < 1e4; step += 1 + (step >> 2)) {
    const other = closed ? (here + side * step + step * gaps) % gaps : here + side * step;
    if (other < 0 || other > gaps) break;
    const reach = gap(xyz, here, other);
    if (reach < 2 * tolerance) continue;
    for (let c = 0; c < 3; c++) direction[c] = (side * (xyz[3 * other + c] - xyz[3 * here + c])) / reach;
    weight = (chord * chord) / (chord + reach);
  }
  if (!(weight > 0 && weight < Infinity)) return false;
  let along = 0;
  for (let c = 0; c < 3; c++) along += (direction[c] * (xyz[3 * i + 3 + c] - xyz[3 * i + c])) / chord;
  for (let c = 0; c < 3; c++) {
    const across = direction[c] - (along * (xyz[3 * i + 3 + c] - xyz[3 * i + c])) / chord;
    slopes[6 * i + (side < 0 ? 0 : 3) + c] = weight * across;
  }
  return true;
}
