import { readNumber, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { TOUCH } from "../math/tolerances.ts";
import { add, cross, norm, unit, type Vec3, vecAt } from "../math/vec.ts";

export type Interval = readonly [number, number];
export type Domain = readonly [Interval, Interval];
export type Periods = readonly [number | undefined, number | undefined];
export type UV = readonly [number, number];

/** A parameter line that is one point in space: there, parameter number `axis` equals `at`. */
export interface Pole {
  readonly axis: 0 | 1;
  readonly at: number;
  readonly point: Vec3;
  /** The surface surrounds it and has a tangent plane there, as a sphere does and a cone does not. */
  readonly isSmooth: boolean;
}

const jet = new Float64Array(9);

/**
 * A surface with parameters u and v, which carries curves.
 * @example
 * const ball = sphere([0, 0, 0], 2);
 * console.log(ball.domain, ball.point(0, 0), ball.normal(0, 0));
 */
export abstract class Surface {
  /**
   * `[[u0, u1], [v0, v1]]`, infinite where the surface is unbounded.
   * @example
   * torus([0, 0, 0], [0, 0, 1], 3, 1).domain;
   */
  readonly domain: Domain;
  /** @internal The period of u and of v, where the surface closes on itself. */
  readonly periods: Periods;
  /** @internal */
  readonly poles: readonly Pole[] = [];
  /** @internal How many cells along u and v show all the surface's features. */
  readonly cells: UV = [32, 32];
  /** @internal How far rounding scatters its points, beyond what their own coordinates explain. */
  readonly noise: number = 0;

  /** @internal */
  constructor([u, v]: Domain, periods: Periods) {
    this.domain = Object.freeze([Object.freeze(u), Object.freeze(v)] as const);
    this.periods = periods;
  }

  /** @internal Writes P, ∂P/∂u and ∂P/∂v as nine numbers. It answers past a seam, and a little past an edge. */
  abstract evaluate(u: number, v: number, out: Float64Array): void;

  /** @internal The parameters of the point nearest to `p`: on the sheet and the turn of `hint`, if one is given. */
  abstract foot(p: Vec3, hint?: UV): UV;

  /** @internal The same surface with the same parameters, in coordinates that start at `origin`. */
  abstract seenFrom(origin: Vec3): Surface;

  /**
   * A summary in one line.
   * @example
   * String(sphere([0, 0, 0], 2));
   */
  abstract toString(): string;

  /**
   * The point at (u, v). A parameter in which the surface closes on itself may run on past the seam.
   * @example
   * cylinder([0, 0, 0], [0, 0, 1], 2).point(Math.PI / 2, 5);
   */
  point(u: number, v: number): Vec3 {
    return this.pointAt(this.#read(u, 0), this.#read(v, 1));
  }

  /**
   * The unit normal, along ∂P/∂u × ∂P/∂v: outwards on the built-in surfaces. At a pole it is the limit along the
   * meridian.
   * @example
   * sphere([0, 0, 0], 2).normal(0, Math.PI / 2);
   */
  normal(u: number, v: number): Vec3 {
    const normal = this.normalAt(this.#read(u, 0), this.#read(v, 1));
    if (norm(normal) > 0) return normal;
    throw new CurveError(`normal: the surface has no tangent plane at u = ${u}, v = ${v}; ask at another place`);
  }

  /** @internal `point`, unchecked. */
  pointAt(u: number, v: number): Vec3 {
    this.evaluate(u, v, jet);
    return vecAt(jet, 0);
  }

  /** @internal Where a short step in the tangent plane leads, to first order at least. */
  slide(uv: UV, step: Vec3): UV {
    return this.foot(add(this.pointAt(uv[0], uv[1]), step), uv);
  }

  /** @internal `uv`, moved by whole periods to lie nearest to `hint`. */
  unwrap(uv: UV, hint: UV | undefined): UV {
    if (!hint) return uv;
    const [p, q] = this.periods;
    return [
      p ? uv[0] + p * Math.round((hint[0] - uv[0]) / p) : uv[0],
      q ? uv[1] + q * Math.round((hint[1] - uv[1]) / q) : uv[1],
    ];
  }

  /** @internal The unit normal, or zero where there is none. */
  normalAt(u: number, v: number): Vec3 {
    this.evaluate(u, v, jet);
    return unit(cross(unit(vecAt(jet, 1)), unit(vecAt(jet, 2))));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  #read(value: number, axis: 0 | 1): number {
    const [from, to] = this.domain[axis];
    const slack = TOUCH * (to - from);
    readNumber(value, "uv"[axis]);
    if (this.periods[axis] !== undefined || (value >= from - slack && value <= to + slack)) return value;
    return refuse("uv"[axis], value, `give a value within the surface's domain, from ${from} to ${to}`);
  }
}
