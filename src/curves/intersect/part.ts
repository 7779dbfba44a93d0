import { binomials, roots, valueAt } from "../../math/bernstein.ts";
import { cross, hypot, unit, type Vec3 } from "../../math/vec.ts";
import type { Bezier } from "../kernel/pieces.ts";
import { flatness, splitBezier } from "../query/stroke.ts";

/** A part whose tangents stay within this many radians of its chord is a graph over any axis near that chord. */
export const GENTLE = 0.2;

/** Part of a Bézier piece, `from..to` of it, with what the search for intersections asks of it again and again. */
export class Part {
  readonly bezier: Bezier;
  readonly from: number;
  readonly to: number;
  /** The minima and maxima of its points. */
  readonly box: readonly number[];
  readonly size: number;
  readonly chord: Vec3;
  readonly direction: Vec3;
  /** Whether it counts as a point. */
  readonly isTiny: boolean;
  readonly #tolerance: number;
  #halves: [Part, Part] | undefined;
  #spread: number | undefined;

  constructor(bezier: Bezier, tolerance: number, from = 0, to = 1) {
    const n = bezier[0].length - 1;
    const box = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
    for (let c = 0; c < 3; c++) {
      for (let i = 0; i <= n; i++) {
        const value = bezier[c][i];
        if (value < box[2 * c]) box[2 * c] = value;
        if (value > box[2 * c + 1]) box[2 * c + 1] = value;
      }
    }
    this.bezier = bezier;
    this.from = from;
    this.to = to;
    this.#tolerance = tolerance;
    this.box = box;
    this.size = hypot(box[1] - box[0], box[3] - box[2], box[5] - box[4]);
    this.chord = [bezier[0][n] - bezier[0][0], bezier[1][n] - bezier[1][0], bezier[2][n] - bezier[2][0]];
    this.direction = unit(this.chord);
    this.isTiny = this.size <= tolerance / 4 || to - from <= Number.EPSILON;
  }

  /** The widest angle between its chord and its tangents. */
  get spread(): number {
    if (this.#spread !== undefined) return this.#spread;
    const { bezier, direction } = this;
    let cosine = 1;
    for (let i = 1; i < bezier[0].length && bezier[0].length > 2 && !this.isTiny; i++) {
      const x = bezier[0][i] - bezier[0][i - 1];
      const y = bezier[1][i] - bezier[1][i - 1];
      const z = bezier[2][i] - bezier[2][i - 1];
      const leg = hypot(x, y, z);
      // A leg far below the tolerance, as at an end of zero speed, has no direction that matters.
      if (leg < this.#tolerance / 256) continue;
      cosine = Math.min(cosine, (x * direction[0] + y * direction[1] + z * direction[2]) / leg);
    }
    this.#spread = Math.acos(Math.max(-1, cosine));
    return this.#spread;
  }

  /** Whether its chord can stand for it. */
  get isStraight(): boolean {
    return this.isTiny || (this.spread <= GENTLE && flatness(this.bezier) <= this.#tolerance / 16);
  }

  get halves(): [Part, Part] {
    if (!this.#halves) {
      const halves = splitBezier(this.bezier, 0.5);
      const middle = (this.from + this.to) / 2;
      this.#halves = [
        new Part(halves[0], this.#tolerance, this.from, middle),
        new Part(halves[1], this.#tolerance, middle, this.to),
      ];
    }
    return this.#halves;
  }

  point(v: number): Vec3 {
    return [valueAt(this.bezier[0], v), valueAt(this.bezier[1], v), valueAt(this.bezier[2], v)];
  }

  /** Writes the point and the velocity at v: Horner's rule gives the two points of de Casteljau's last step. */
  jet(v: number, out: Float64Array): void {
    const n = this.bezier[0].length - 1;
    const choose = binomials(n - 1);
    for (let c = 0; c < 3; c++) {
      const row = this.bezier[c];
      let before = row[0];
      let after = row[1];
      for (let i = 1, power = v; i < n; i++, power *= v) {
        before = before * (1 - v) + power * choose[i] * row[i];
        after = after * (1 - v) + power * choose[i] * row[i + 1];
      }
      out[c] = before * (1 - v) + after * v;
      out[3 + c] = n * (after - before);
    }
  }

  /** Its coordinate along an axis, as a polynomial. */
  along(axis: Vec3): number[] {
    const [x, y, z] = this.bezier;
    const out = x.slice();
    for (let i = 0; i < x.length; i++) out[i] = axis[0] * x[i] + axis[1] * y[i] + axis[2] * z[i];
    return out;
  }
}

/** Where a monotone coordinate has `value`; outside its range, the nearer end. */
export function whereEquals(coordinate: readonly number[], value: number): number {
  const offset = coordinate.map((c) => c - value);
  const [first, last] = [offset[0], offset[offset.length - 1]];
  const nearerEnd = Math.abs(first) <= Math.abs(last) ? 0 : 1;
  if (first * last >= 0) return nearerEnd;
  return offset.length === 2 ? first / (first - last) : (roots(offset)[0] ?? nearerEnd);
}

/** Whether some plane keeps the two parts more than `margin` apart: one across an axis, or one along a chord. */
export function areApart(a: Part, b: Part, margin: number): boolean {
  for (let c = 0; c < 6; c += 2) if (a.box[c] > b.box[c + 1] + margin || b.box[c] > a.box[c + 1] + margin) return true;
  if (a.bezier[0].length === 2 && b.bezier[0].length === 2) return false;
  if (isClearOfChord(a, b, margin) || isClearOfChord(b, a, margin)) return true;
  const isLevel = a.box[4] === a.box[5] && b.box[4] === b.box[5];
  if (isLevel) return false;
  axis.set(cross(a.direction, b.direction));
  return areApartAlongAxis(a, b, margin);
}

const axis = new Float64Array(3);

/** Tries the plane along the chord of `a` that faces the middle of `b`. */
function isClearOfChord(a: Part, b: Part, margin: number): boolean {
  let along = 0;
  for (let c = 0; c < 3; c++) {
    axis[c] = b.bezier[c][0] + b.chord[c] / 2 - a.bezier[c][0];
    along += axis[c] * a.direction[c];
  }
  for (let c = 0; c < 3; c++) axis[c] -= along * a.direction[c];
  return areApartAlongAxis(a, b, margin);
}

/** Whether all the points of one part lie farther along `axis` than all those of the other. */
function areApartAlongAxis({ bezier: a }: Part, { bezier: b }: Part, margin: number): boolean {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < a[0].length; i++) {
    const along = axis[0] * a[0][i] + axis[1] * a[1][i] + axis[2] * a[2][i];
    if (along < low) low = along;
    if (along > high) high = along;
  }
  const clear = margin * hypot(axis[0], axis[1], axis[2]);
  let isAbove = true;
  let isBelow = true;
  for (let i = 0; i < b[0].length && (isAbove || isBelow); i++) {
    const along = axis[0] * b[0][i] + axis[1] * b[1][i] + axis[2] * b[2][i];
    isAbove &&= along - high > clear;
    isBelow &&= low - along > clear;
  }
  return isAbove || isBelow;
}
