// Pairs of tangent circular arcs, in the plane or in space, in a form that is cheap to try and to measure against.
import type { Curve } from "../../curves/curve.ts";
import { arcOnChord } from "../../curves/kinds/conic/make-arc.ts";
import { line } from "../../curves/kinds/line.ts";
import { CORNER } from "../../math/tolerances.ts";
import {
  addScaled,
  angleBetween,
  cross,
  distanceToChord,
  dot,
  hypot,
  norm,
  ORIGIN,
  sub,
  times,
  unit,
  type Vec3,
} from "../../math/vec.ts";

/** A point of the arc spline, its unit tangent there, and the t of the source at that point. */
export interface Node {
  readonly t: number;
  readonly point: Vec3;
  readonly tangent: Vec3;
}

/** Two tangents that differ by fewer radians are as good as one: even twice this is no corner. */
export const ALIGNED: number = CORNER / 4;

/** Half the widest sweep of one leg. Below 90°, the points beside a leg are those between its two normal planes. */
const WIDEST = Math.PI / 3;

/** The arc that leaves `start` along a unit tangent and ends at `end`; a line if that strays by far less than `tol`. */
export class Leg {
  readonly start: Vec3;
  readonly end: Vec3;
  readonly chord: Vec3;
  /** Half the sweep. */
  readonly half: number;
  readonly curvature: number;
  readonly endTangent: Vec3;
  readonly #tangent: Vec3;
  readonly #normal: Vec3;
  readonly #binormal: Vec3;

  constructor(start: Vec3, tangent: Vec3, end: Vec3, tol: number) {
    this.start = start;
    this.end = end;
    this.chord = sub(end, start);
    const along = unit(this.chord);
    const half = angleBetween(tangent, along);
    const isStraight = half <= ALIGNED && half * norm(this.chord) <= tol;
    // The part of the chord across the tangent is small beside its rounding, so it is made perpendicular twice.
    const across = unit(addScaled(along, tangent, -dot(along, tangent)));
    this.#binormal = isStraight ? ORIGIN : unit(cross(tangent, across));
    this.#normal = cross(this.#binormal, tangent);
    this.#tangent = tangent;
    this.half = isStraight ? 0 : half;
    this.curvature = (2 * Math.sin(this.half)) / norm(this.chord);
    this.endTangent = sub(times(along, 2 * dot(along, tangent)), tangent);
  }

  /** Whether the leg has a length and is short enough of a half circle for `distanceTo`. */
  get isUsable(): boolean {
    return this.half <= WIDEST && Number.isFinite(this.curvature);
  }

  /** The distance from the first triple of `p` to the nearest point of a usable leg. */
  distanceTo(p: ArrayLike<number>): number {
    const { start, chord, endTangent } = this;
    const x = p[0] - start[0];
    const y = p[1] - start[1];
    const z = p[2] - start[2];
    if (this.half === 0) return distanceToChord(x, y, z, chord[0], chord[1], chord[2]);
    const beyond = along(endTangent, x - chord[0], y - chord[1], z - chord[2]);
    if (beyond <= 0 && along(this.#tangent, x, y, z) >= 0) return this.distanceToCircle(p);
    return Math.min(hypot(x, y, z), hypot(x - chord[0], y - chord[1], z - chord[2]));
  }

  /** The distance to the whole circle, by a formula that never forms the centre, which may be very far off. */
  distanceToCircle(p: ArrayLike<number>): number {
    const x = p[0] - this.start[0];
    const y = p[1] - this.start[1];
    const z = p[2] - this.start[2];
    const ahead = along(this.#tangent, x, y, z);
    const inward = along(this.#normal, x, y, z);
    const power = this.curvature * (ahead * ahead + inward * inward) - 2 * inward;
    const radial = power / (1 + Math.sqrt(Math.abs(1 + this.curvature * power)));
    return hypot(radial, along(this.#binormal, x, y, z), 0);
  }

  toCurve(): Curve {
    return this.half === 0 ? line(this.start, this.end) : arcOnChord(this.start, this.end, this.#binormal, this.half);
  }
}

const along = (direction: Vec3, x: number, y: number, z: number): number =>
  direction[0] * x + direction[1] * y + direction[2] * z;

/**
 * The two legs that join two nodes with their tangents, or the one leg that does; nothing if they would swing wide.
 *
 * The legs' tangents meet at A + ratio·d·T₀ and at B − d·T₁. These points must lie (ratio + 1)·d apart, which is a
 * quadratic equation in d, and the joint lies between them.
 */
export function biarc(from: Node, to: Node, ratio: number, tol: number): Leg[] | undefined {
  const single = new Leg(from.point, from.tangent, to.point, tol);
  if (angleBetween(single.endTangent, to.tangent) <= ALIGNED) return single.isUsable ? [single] : undefined;
  const along = unit(single.chord);
  const b = dot(along, addScaled(to.tangent, from.tangent, ratio));
  const d = norm(single.chord) / (b + Math.sqrt(b * b + ratio * norm(sub(from.tangent, to.tangent)) ** 2));
  if (!(d > 0 && d < Infinity)) return undefined;
  const first = times(from.tangent, ratio * d);
  const between = sub(addScaled(single.chord, to.tangent, -d), first);
  const joint = addScaled(from.point, addScaled(first, between, ratio / (ratio + 1)), 1);
  const legs = [new Leg(from.point, from.tangent, joint, tol), new Leg(joint, unit(between), to.point, tol)];
  return legs.every((leg) => leg.isUsable) ? legs : undefined;
}
