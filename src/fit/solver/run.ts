import { hypot } from "../../math/vec.ts";

/** The curve's derivative of this `order` (0: the point itself) is to be `value` at point number `index`. */
export interface Condition {
  readonly index: number;
  readonly order: number;
  readonly value: readonly number[];
}

/** Points for one smooth curve, of about unit size and near the origin. A closed run ends on its first point. */
export interface Run {
  readonly xyz: Float64Array;
  /** Strictly rising from 0 to 1. */
  readonly t: Float64Array;
  /** Whether each point has to keep its t. */
  readonly timed: boolean;
  /** The power of each chord that spaces t, where it is free. */
  readonly exponent: number;
  /** In order of index, and then of order. */
  readonly conditions: readonly Condition[];
  /** Whether x rises evenly with t, and has to go on doing so. */
  readonly graph?: boolean;
  /** For each gap, how hard the curve is drawn towards its chord: 0, or the times that it has crossed itself there. */
  readonly tension?: Uint8Array;
  /** For each point, the radius of the corridor along a straight; elsewhere infinite. */
  readonly widths?: Float64Array;
}

/** What the curves that share a knot vector have in common. */
export interface Form {
  readonly degree: number;
  readonly closed: boolean;
  /** A factor on the work that a compact fit spends on removing knots; 1 unless given. */
  readonly effort?: number;
  /** A fit that needs no more control points takes this many, and lowers its largest error. At 0 it adds none. */
  readonly count?: number;
  /** Makes a compact fit start from the spline through every point, and leave tension to that. */
  readonly isFromInterpolant?: boolean;
  /** Lets a compact fit bend a straight end and cross itself, where its error is all that counts. */
  readonly isUnshaped?: boolean;
}

/** The distance between points i and j of a flat array. */
export function gap(xyz: Float64Array, i: number, j: number): number {
  return hypot(xyz[3 * i] - xyz[3 * j], xyz[3 * i + 1] - xyz[3 * j + 1], xyz[3 * i + 2] - xyz[3 * j + 2]);
}

/** What each level of tension leaves of the room that a curve has beside its points' polyline. */
export const TAUT: number = 0.4;

/** The tension at a point: the higher of the gaps on either side. */
export const tensionAt = (tension: Uint8Array | undefined, i: number, closed: boolean): number =>
  tension
    ? Math.max((closed ? tension.at(i - 1) : tension[i - 1]) ?? 0, tension[closed ? i % tension.length : i] ?? 0)
    : 0;

/** The values at some indices. */
export function gathered(values: Float64Array, indices: Int32Array): Float64Array {
  const out = new Float64Array(indices.length);
  for (let i = 0; i < out.length; i++) out[i] = values[indices[i]];
  return out;
}

/** Makes a sequence non-decreasing by the smallest largest change: the mean of its running maximum and minimum. */
export function putInOrder(t: Float64Array): boolean {
  let i = 1;
  while (i < t.length && t[i] >= t[i - 1]) i++;
  if (i >= t.length) return false;
  const least = t.slice();
  for (i = t.length - 2; i >= 0; i--) least[i] = Math.min(least[i], least[i + 1]);
  let most = -Infinity;
  for (i = 0; i < t.length; i++) {
    most = Math.max(most, t[i]);
    t[i] = (most + least[i]) / 2;
  }
  return true;
}

/**
 * Parameters from 0 to 1 whose steps are the chords to the power `exponent`. Jitter smaller than `blur` would
 * inflate the chords, so points that close are spread along the chord that passes them all.
 */
export function parameterize(xyz: Float64Array, exponent: number, blur: number): Float64Array {
  const count = xyz.length / 3;
  const t = new Float64Array(count);
  for (let from = 0, to = 1; to < count; from = to++) {
    let chord = gap(xyz, from, to);
    if (chord >= blur) {
      t[to] = t[from] + (exponent === 1 ? chord : chord ** exponent);
      continue;
    }
    while (to < count - 1 && chord < blur) chord = gap(xyz, from, ++to);
    for (let i = from + 1; i < to; i++) t[i] = Math.min(chord, gap(xyz, from, i));
    t[to] = chord;
    if (to > from + 1) putInOrder(t.subarray(from + 1, to + 1));
    let before = 0;
    for (let i = from + 1; i <= to; i++) {
      const step = to > from + 1 ? 0.99 * (t[i] - before) + 0.01 * gap(xyz, i - 1, i) : chord;
      before = t[i];
      t[i] = t[i - 1] + (exponent === 1 ? step : step ** exponent);
    }
  }
  const total = t[count - 1];
  for (let i = 1; i < count; i++) t[i] /= total;
  return t;
}

/** The same points with steps of t in proportion to `step(i)`. Given tangents keep pace with the new t. */
export function withSteps(run: Run, step: (i: number) => number): Run {
  const sums = new Float64Array(run.t.length);
  for (let i = 1; i < sums.length; i++) sums[i] = sums[i - 1] + step(i - 1);
  const t = sums.map((sum) => sum / sums[sums.length - 1]);
  const conditions = run.conditions.map(({ index, order, value }) => {
    const [before, after] = [Math.max(0, index - 1), Math.min(t.length - 1, index + 1)];
    const faster = (run.t[after] - run.t[before]) / (t[after] - t[before]);
    return { index, order, value: value.map((c) => c * faster ** order) };
  });
  return { ...run, t, conditions };
}
