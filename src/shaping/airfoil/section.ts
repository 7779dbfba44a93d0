// An outline in the frame of its chord, where x runs from 0 at the nose to 1 at the tail.
import type { Curve } from "../../curves/curve.ts";
import { gridOf, narrowPeak } from "../../fit/compare/survey.ts";
import type { Reading } from "../../fit/report/peaks.ts";
import { Affine } from "../../math/affine.ts";
import { lastAtMost, lerp } from "../../math/arrays.ts";
import { derivative, dotProduct, roots, valueAt } from "../../math/bernstein.ts";
import { rootBetween } from "../../math/root.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, cross, distance, dot, hypot, ORIGIN, sub, times, unit, type Vec3 } from "../../math/vec.ts";

/** A side is tabulated at this many places or more, to bracket the place at a given x. */
const LEAST_STEPS = 200;

/** Thickness and camber are read at this many stations before their peaks are refined. */
const STATIONS = 200;

/** Only the highest few peaks are refined. Where there are more, they are rounding or noise on a level stretch. */
const MOST_PEAKS = 6;

/** The t of the place farthest from a point: an end of a piece, or a root of (C − p)·C′. */
export function farthestFrom({ pieces }: Curve, p: Vec3): number {
  let best = { t: 0, away: -1, isRoot: false };
  for (let piece = 0; piece < pieces.count; piece++) {
    const offset = pieces.bezier(piece, p);
    const velocity = pieces.bezier(piece, pieces.start(piece)).map(derivative);
    for (const v of [...roots(dotProduct(offset, velocity)), 0, 1]) {
      const away = hypot(valueAt(offset[0], v), valueAt(offset[1], v), valueAt(offset[2], v));
      // Beside a root the distance is flat, so there an end must win by more than rounding.
      const isRoot = v > 0 && v < 1;
      const margin = (Number(best.isRoot) - Number(isRoot)) * ROUNDING * away;
      if (away > best.away + margin) best = { t: pieces.parameter(piece, v), away, isRoot };
    }
  }
  return best.t;
}

/** From 0 to 1 as `share` is, but crowded at both ends. */
export const cosineSpaced = (share: number): number => Math.sin((Math.PI * share) / 2) ** 2;

/** One side, as y against x. */
class Side {
  /** How far x ever falls back on the way from the nose to the tail. */
  readonly retreat: number;
  readonly end: number;
  readonly #curve: Curve;
  readonly #ts: readonly number[];
  /** The greatest x up to each of `#ts`. */
  readonly #reach: readonly number[];

  constructor(curve: Curve, ts: readonly number[]) {
    let [most, retreat] = [-Infinity, 0];
    this.#reach = ts.map((t) => {
      const [x] = curve.point(t);
      [most, retreat] = [Math.max(most, x), Math.max(retreat, most - x)];
      return most;
    });
    this.#curve = curve;
    this.#ts = ts;
    this.retreat = retreat;
    this.end = most;
  }

  /** The y at which the side first reaches x. */
  heightAt(x: number): number {
    const i = lastAtMost(this.#reach, x, 0, this.#ts.length - 2);
    const pointAt = (u: number): Vec3 => this.#curve.point(lerp(this.#ts[i], this.#ts[i + 1], u));
    const miss = (u: number): number => pointAt(u)[0] - x;
    const [before, after] = [miss(0), miss(1)];
    return pointAt(before >= 0 ? 0 : after <= 0 ? 1 : rootBetween(miss, before, after))[1];
  }
}

/** An outline that starts and ends at its tail, in a plane with that `normal`. */
export class Section {
  readonly curve: Curve;
  /** The t of the leading edge. */
  readonly nose: number;
  readonly leadingEdge: Vec3;
  readonly trailingEdge: Vec3;
  readonly chord: number;
  /** From the frame of the chord to the user's coordinates. */
  readonly toWorld: Affine;
  /** The side before the nose and the side after it, both from the nose. */
  readonly sides: readonly [Side, Side];

  constructor(curve: Curve, normal: Vec3) {
    this.curve = curve;
    this.trailingEdge = addScaled(curve.start, sub(curve.end, curve.start), 0.5);
    this.nose = farthestFrom(curve, this.trailingEdge);
    this.leadingEdge = curve.point(this.nose);
    this.chord = distance(this.leadingEdge, this.trailingEdge);
    const along = unit(sub(this.trailingEdge, this.leadingEdge));
    const axes = [along, cross(normal, along), normal];
    const [x, y, z] = axes.map((axis) => times(axis, this.chord));
    this.toWorld = new Affine([x, y, z], ORIGIN, this.leadingEdge);
    const inChords = (v: Vec3): Vec3 => times([dot(v, axes[0]), dot(v, axes[1]), dot(v, axes[2])], 1 / this.chord);
    const local = curve.mapped(Affine.of(inChords, this.leadingEdge, ORIGIN));
    // A map may change a curve's t, but not the place of its nose.
    const nose = farthestFrom(local, [1, 0, 0]);
    const grid = Array.from(gridOf(local, 1, LEAST_STEPS));
    const sideOf = (ts: number[]): Side => new Side(local, [nose, ...(ts.length > 0 ? ts : [nose])]);
    this.sides = [sideOf(grid.filter((t) => t < nose).reverse()), sideOf(grid.filter((t) => t > nose))];
  }

  /** The last x that both sides reach. It falls short of 1 where the base is not square to the chord. */
  get reach(): number {
    return Math.min(1, this.sides[0].end, this.sides[1].end);
  }

  /** Values of x from the nose to `reach`, crowded at both. */
  get stations(): number[] {
    return Array.from({ length: STATIONS + 1 }, (_, i) => this.reach * cosineSpaced(i / STATIONS));
  }

  /** Negative if the outline runs clockwise. */
  thicknessAt(x: number): number {
    return this.sides[0].heightAt(x) - this.sides[1].heightAt(x);
  }

  camberAt(x: number): number {
    return (this.sides[0].heightAt(x) + this.sides[1].heightAt(x)) / 2;
  }

  /** The greatest value of a function of x, and where it is. */
  peakOf(f: (x: number) => number): { value: number; x: number } {
    const read = (t: number): Reading => ({ t, error: f(t) });
    const all = this.stations.map(read);
    const peaks = all
      .map((reading, i) => [all[i - 1] ?? reading, reading, all[i + 1] ?? reading])
      .filter(([before, { error }, after]) => error >= before.error && error >= after.error)
      .sort((a, b) => b[1].error - a[1].error)
      .slice(0, MOST_PEAKS)
      // One search finds a smooth top to rounding, but the ridge at a corner needs two.
      .map((bracket) => narrowPeak(read, narrowPeak(read, bracket).narrower).narrower[1]);
    const best = peaks.reduce((a, b) => (b.error > a.error ? b : a));
    return { value: best.error, x: best.t };
  }
}
