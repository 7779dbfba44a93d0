// A span between two places on a true curve, and the cubic that stands for it.

import { add, addScaled, angleBetween, distance, norm, ORIGIN, sub, times, type Vec3 } from "../../math/vec.ts";
import type { UV } from "../../surfaces/surface.ts";

/** A place on the true curve, seen from one side. */
export interface Station {
  readonly t: number;
  readonly point: Vec3;
  /** dP/dt; undefined where the direction is unknown, and so chosen to give zero curvature. */
  readonly velocity: Vec3 | undefined;
  /** One pair a surface. */
  readonly uv: readonly UV[];
}

/** About 30°. A span that turns further says too little about the curve between its ends. */
const WIDEST_TURN = 0.55;

/** The cubic Hermite curve between two stations. Its own parameter u runs from 0 to 1. */
export class Span {
  readonly a: Station;
  readonly b: Station;
  /** The Bézier points relative to the start, which keeps their digits far from the origin. */
  readonly offsets: readonly [Vec3, Vec3, Vec3, Vec3];

  constructor(a: Station, b: Station) {
    this.a = a;
    this.b = b;
    const chord = sub(b.point, a.point);
    const [first, last] = [a, b].map(({ velocity }) => velocity && times(velocity, (b.t - a.t) / 3));
    // The second derivative vanishes at an end whose handle reaches half-way to the other handle.
    const unbent = (other: Vec3 | undefined): Vec3 => (other ? times(sub(chord, other), 0.5) : times(chord, 1 / 3));
    this.offsets = [ORIGIN, first ?? unbent(last), sub(chord, last ?? unbent(first)), chord];
  }

  get width(): number {
    return this.b.t - this.a.t;
  }

  get controlPoints(): Vec3[] {
    const { a, b, offsets } = this;
    return [a.point, add(a.point, offsets[1]), add(a.point, offsets[2]), b.point];
  }

  /** The point at u, relative to the start. */
  offset(u: number): Vec3 {
    const v = 1 - u;
    return this.#blend(3 * u * v * v, 3 * u * u * v, u * u * u);
  }

  point(u: number): Vec3 {
    return u === 1 ? this.b.point : add(this.a.point, this.offset(u));
  }

  /** dP/du. */
  slope(u: number): Vec3 {
    const v = 1 - u;
    return this.#blend(3 * v * (v - 2 * u), 3 * u * (2 * v - u), 3 * u * u);
  }

  /**
   * Whether the cubic runs forwards and turns little, or is no longer than `negligible`. Comparing each tangent with the
   * chord, rather than asking where the two meet, treats straight and S-shaped spans like any other.
   */
  isWellShaped(negligible: number): boolean {
    const [, first, second, chord] = this.offsets;
    const last = sub(chord, second);
    const handles = norm(first) + norm(last);
    if (handles + distance(first, second) <= negligible) return true;
    const turn = Math.max(angleBetween(first, last), angleBetween(first, chord), angleBetween(chord, last));
    return turn <= WIDEST_TURN && handles <= 1.5 * norm(chord);
  }

  #blend(w1: number, w2: number, w3: number): Vec3 {
    const [, p, q, r] = this.offsets;
    return addScaled(addScaled(times(p, w1), q, w2), r, w3);
  }
}

/**
 * The length of a fair curve with this chord and these end directions: that of the circular arc which has the same
 * mean square angle to its chord as the cubic has.
 */
export function arcAcross(chord: Vec3, first: Vec3 | undefined, last: Vec3 | undefined): number {
  const [alpha, beta] = [first ?? last ?? chord, last ?? first ?? chord].map((end) => angleBetween(end, chord));
  const turn = first && last && alpha + beta < Math.PI ? angleBetween(first, last) : alpha + beta;
  const half = Math.min(2.5, Math.sqrt((3 * (alpha * alpha + beta * beta) + turn * turn) / 10));
  return norm(chord) * (half > 0 ? half / Math.sin(half) : 1);
}
