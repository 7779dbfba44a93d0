// The surfaces with closed forms. Each is written in its own frame, whose z is its axis or normal.

import { readOptions, readPositive, refuse } from "../base/arguments.ts";
import { formatNumber, formatPoint } from "../base/print.ts";
import { type Plane, planeThrough } from "../curves/query/plane.ts";
import { TURN } from "../math/angle.ts";
import { readDirection, readPoint } from "../math/read-points.ts";
import { add, addScaled, dot, hypot, type PointLike, sub, times, type Vec3, Z_AXIS } from "../math/vec.ts";
import { type Domain, type Interval, type Periods, type Pole, Surface, type UV } from "./surface.ts";

const ALL: Interval = [-Infinity, Infinity];

/** The angle of (x, y), from 0 to 2π. */
const angleOf = (x: number, y: number): number => Math.atan2(y, x) + (y < 0 ? TURN : 0);

export abstract class Elementary extends Surface {
  readonly frame: Plane;

  constructor(frame: Plane, domain: Domain, periods: Periods) {
    super(domain, periods);
    this.frame = frame;
  }

  /** A vector of the frame, in the world's axes. */
  protected vector(x: number, y: number, z: number): Vec3 {
    return addScaled(addScaled(times(this.frame.x, x), this.frame.y, y), this.frame.normal, z);
  }

  protected local(p: Vec3): Vec3 {
    const offset = sub(p, this.frame.origin);
    return [dot(offset, this.frame.x), dot(offset, this.frame.y), dot(offset, this.frame.normal)];
  }

  protected frameFrom(origin: Vec3): Plane {
    return { ...this.frame, origin: sub(this.frame.origin, origin) };
  }

  /** `evaluate` for a profile at `radius` and height `z`, with those rates in v, turned by u about the axis. */
  protected revolve(u: number, radius: number, z: number, dRadius: number, dz: number, out: Float64Array): void {
    const { origin, x, y, normal } = this.frame;
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    for (let c = 0; c < 3; c++) {
      const outward = cos * x[c] + sin * y[c];
      out[c] = origin[c] + (radius * outward + z * normal[c]);
      out[3 + c] = radius * (cos * y[c] - sin * x[c]);
      out[6 + c] = dRadius * outward + dz * normal[c];
    }
  }

  /** The unit vector at longitude u and latitude v. */
  protected direction(u: number, v: number): Vec3 {
    return this.vector(Math.cos(u) * Math.cos(v), Math.sin(u) * Math.cos(v), Math.sin(v));
  }
}

export class Flat extends Elementary {
  constructor(frame: Plane) {
    super(frame, [ALL, ALL], [undefined, undefined]);
  }

  evaluate(u: number, v: number, out: Float64Array): void {
    out.set(add(this.frame.origin, this.vector(u, v, 0)));
    out.set(this.frame.x, 3);
    out.set(this.frame.y, 6);
  }

  override normalAt(): Vec3 {
    return [...this.frame.normal];
  }

  foot(p: Vec3): UV {
    const [x, y] = this.local(p);
    return [x, y];
  }

  seenFrom(origin: Vec3): Flat {
    return new Flat(this.frameFrom(origin));
  }

  toString(): string {
    return `plane through ${formatPoint(this.frame.origin)}, normal ${formatPoint(this.frame.normal)}`;
  }
}

class Sphere extends Elementary {
  override readonly poles: readonly Pole[];
  readonly #radius: number;

  constructor(frame: Plane, radius: number) {
    super(
      frame,
      [
        [0, TURN],
        [-Math.PI / 2, Math.PI / 2],
      ],
      [TURN, undefined],
    );
    this.#radius = radius;
    this.poles = [-1, 1].map((side) => ({
      axis: 1,
      at: (side * Math.PI) / 2,
      point: addScaled(frame.origin, frame.normal, side * radius),
      isSmooth: true,
    }));
  }

  evaluate(u: number, v: number, out: Float64Array): void {
    const across = this.#radius * Math.cos(v);
    const up = this.#radius * Math.sin(v);
    this.revolve(u, across, up, -up, across, out);
  }

  override normalAt(u: number, v: number): Vec3 {
    return this.direction(u, v);
  }

  foot(p: Vec3, hint?: UV): UV {
    const [x, y, z] = this.local(p);
    return this.unwrap([angleOf(x, y), Math.atan2(z, hypot(x, y, 0))], hint);
  }

  seenFrom(origin: Vec3): Sphere {
    return new Sphere(this.frameFrom(origin), this.#radius);
  }

  toString(): string {
    return `sphere about ${formatPoint(this.frame.origin)}, radius ${formatNumber(this.#radius)}`;
  }
}

export class Cylinder extends Elementary {
  readonly radius: number;

  constructor(frame: Plane, radius: number, heights: Interval) {
    super(frame, [[0, TURN], heights], [TURN, undefined]);
    this.radius = radius;
  }

  evaluate(u: number, v: number, out: Float64Array): void {
    this.revolve(u, this.radius, v, 0, 1, out);
  }

  override normalAt(u: number): Vec3 {
    return this.direction(u, 0);
  }

  foot(p: Vec3, hint?: UV): UV {
    const [x, y, z] = this.local(p);
    return this.unwrap([angleOf(x, y), z], hint);
  }

  seenFrom(origin: Vec3): Cylinder {
    return new Cylinder(this.frameFrom(origin), this.radius, this.domain[1]);
  }

  toString(): string {
    const { origin, normal } = this.frame;
    const height = this.domain[1][1];
    const extent = Number.isFinite(height) ? `height ${formatNumber(height)}` : "unbounded";
    return `cylinder from ${formatPoint(origin)} along ${formatPoint(normal)}, radius ${formatNumber(this.radius)}, ${extent}`;
  }
}

class Torus extends Elementary {
  readonly #major: number;
  readonly #minor: number;

  constructor(frame: Plane, major: number, minor: number) {
    super(
      frame,
      [
        [0, TURN],
        [0, TURN],
      ],
      [TURN, TURN],
    );
    this.#major = major;
    this.#minor = minor;
  }

  evaluate(u: number, v: number, out: Float64Array): void {
    const across = this.#minor * Math.cos(v);
    const up = this.#minor * Math.sin(v);
    this.revolve(u, this.#major + across, up, -up, across, out);
  }

  override normalAt(u: number, v: number): Vec3 {
    return this.direction(u, v);
  }

  foot(p: Vec3, hint?: UV): UV {
    const [x, y, z] = this.local(p);
    return this.unwrap([angleOf(x, y), angleOf(hypot(x, y, 0) - this.#major, z)], hint);
  }

  seenFrom(origin: Vec3): Torus {
    return new Torus(this.frameFrom(origin), this.#major, this.#minor);
  }

  toString(): string {
    const { origin, normal } = this.frame;
    const radii = `${formatNumber(this.#major)} and ${formatNumber(this.#minor)}`;
    return `torus about ${formatPoint(origin)}, axis ${formatPoint(normal)}, radii ${radii}`;
  }
}

/**
 * An unbounded plane. u and v are lengths from `point`; in a level plane they run along x and y.
 * @example
 * plane([0, 0, 1], [0, 0, 1]).point(2, 3);
 */
export function plane(point: PointLike, normal: PointLike): Surface {
  return new Flat(planeThrough(readPoint(point, "plane: point"), readDirection(normal, "plane: normal")));
}

/**
 * A sphere. u is the longitude about +z, 0..2π, and v the latitude, −π/2..π/2.
 * @example
 * sphere([0, 0, 0], 2).point(0, Math.PI / 4);
 */
export function sphere(center: PointLike, r: number): Surface {
  return new Sphere(planeThrough(readPoint(center, "sphere: center"), Z_AXIS), readPositive(r, "sphere: r"));
}

/**
 * A cylinder without caps. u is the angle about `axis`, and v the length along it from `point`: 0..`height`, or
 * unbounded both ways without one.
 * @example
 * cylinder([0, 0, 0], [0, 0, 1], 2, { height: 5 }).point(Math.PI, 5);
 */
export function cylinder(point: PointLike, axis: PointLike, r: number, options?: { height?: number }): Surface {
  const frame = planeThrough(readPoint(point, "cylinder: point"), readDirection(axis, "cylinder: axis"));
  const { height } = readOptions(options, "cylinder", ["height"]);
  const heights: Interval = height === undefined ? ALL : [0, readPositive(height, "cylinder: height")];
  return new Cylinder(frame, readPositive(r, "cylinder: r"), heights);
}

/**
 * A ring: a tube of radius `r` round a circle of radius `R`. u is the angle about `axis`, and v the angle round the
 * tube, up from the outer equator; both run 0..2π.
 * @example
 * torus([0, 0, 0], [0, 0, 1], 3, 1).point(0, Math.PI / 2);
 */
export function torus(center: PointLike, axis: PointLike, R: number, r: number): Surface {
  const frame = planeThrough(readPoint(center, "torus: center"), readDirection(axis, "torus: axis"));
  if (readPositive(R, "torus: R") <= readPositive(r, "torus: r")) {
    refuse("torus: r", r, `give a tube radius below R, ${R}, so that the ring has a hole`);
  }
  return new Torus(frame, R, r);
}
