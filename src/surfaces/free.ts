import { isList, readInterval, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { describe, formatNumber, plural } from "../base/print.ts";
import { lerp } from "../math/arrays.ts";
import { BoxTree } from "../math/box-tree.ts";
import { copyPoint, POINT_FORMS } from "../math/read-points.ts";
import { SMOOTH_POLE } from "../math/tolerances.ts";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  ORIGIN,
  type PointLike,
  sub,
  unit,
  type Vec3,
  vecAt,
} from "../math/vec.ts";
import { analyzeSurface, placesOn, type SurfaceAnalysis } from "./analysis.ts";
import { lagrange } from "./sampled.ts";
import { type Domain, type Pole, Surface, type UV } from "./surface.ts";

/**
 * A foot that has not converged by then is the nearest point of the surface found so far. Callers measure the distance
 * to it, or correct it further, so it cannot pass for a point that two surfaces share.
 */
const FOOT_ROUNDS = 16;
/** Near a pole, the normal is extrapolated from this many places on the meridian. */
const MERIDIAN = 6;

const clamp = (x: number, low: number, high: number): number => Math.min(high, Math.max(low, x));
const withAxis = (uv: UV, axis: 0 | 1, value: number): UV => (axis ? [uv[0], value] : [value, uv[1]]);

/** The shares of `pu` and `pv` whose sum is nearest to `step`. */
export function sharesOf(step: Vec3, pu: Vec3, pv: Vec3): UV {
  const normal = unit(cross(unit(pu), unit(pv)));
  const [acrossV, acrossU] = [cross(unit(pv), normal), cross(normal, unit(pu))];
  return [dot(step, acrossV) / dot(pu, acrossV) || 0, dot(step, acrossU) / dot(pv, acrossU) || 0];
}

/** A surface known only by a user's function. */
class FreeSurface extends Surface {
  override readonly poles: readonly Pole[];
  override readonly cells: UV;
  override readonly noise: number;
  readonly #analysis: SurfaceAnalysis;
  readonly #origin: Vec3;
  /** The latest answer, since a point, its normal and a step from it are asked for in turn. */
  #last: { u: number; v: number; jet: [Vec3, Vec3, Vec3] } | undefined;
  #net: { places: UV[]; points: Vec3[]; tree: BoxTree } | undefined;

  constructor(found: SurfaceAnalysis, origin: Vec3) {
    super(found.domain, found.periods);
    this.#analysis = found;
    this.#origin = origin;
    this.noise = found.rounding;
    // The best step is about 1/100 of the shortest wave, so this gives that wave some twelve cells.
    const [nu, nv] = found.domain.map(([from, to], axis) => Math.round((to - from) / (8 * found.sampled.steps[axis])));
    this.cells = [clamp(nu, 48, 192), clamp(nv, 48, 192)];
    this.poles = found.poles.map(({ axis, at, point }) => {
      const normals = placesOn(found.domain, axis, at).map((uv) => this.normalAt(...uv));
      const slack = SMOOTH_POLE + (1e5 * found.rounding) / found.size;
      const isSurrounded = found.periods[1 - axis] !== undefined && found.domain[axis].includes(at);
      const isSmooth = isSurrounded && normals.every((normal) => distance(normal, normals[0]) < slack);
      return { axis, at, point: sub(point, origin), isSmooth };
    });
  }

  evaluate(u: number, v: number, out: Float64Array): void {
    const jet = this.#jet(u, v);
    for (let k = 0; k < 9; k++) out[k] = jet[Math.floor(k / 3)][k % 3];
  }

  override pointAt(u: number, v: number): Vec3 {
    const isNear = this.#reach(u, 0) === u && this.#reach(v, 1) === v;
    return isNear ? sub(this.#analysis.sampled.value(u, v), this.#origin) : this.#jet(u, v)[0];
  }

  override normalAt(u: number, v: number): Vec3 {
    const uv: UV = [u, v];
    for (const { axis, at } of this.#analysis.poles) {
      const step = (this.#sideOf(uv, axis, at) * this.#analysis.sampled.steps[axis]) / 8;
      const x = (uv[axis] - at) / step;
      if (Math.abs(x) >= 1) continue;
      const along = (k: number): Vec3 => super.normalAt(...withAxis(uv, axis, at + (k + 1) * step));
      return unit(lagrange(x - 1, MERIDIAN).values.reduce((sum, w, k) => addScaled(sum, along(k), w), ORIGIN));
    }
    return super.normalAt(u, v);
  }

  /** One Gauss–Newton step. Near a pole it is taken in polar coordinates, in which the surface is regular. */
  override slide(uv: UV, step: Vec3): UV {
    const pole = this.poles.find(({ axis, at }) => Math.abs(uv[axis] - at) < this.#width(axis) / 4);
    if (!pole) {
      const [, pu, pv] = this.#jet(...uv);
      const [du, dv] = sharesOf(step, pu, pv);
      return [uv[0] + this.#limit(du, 0), uv[1] + this.#limit(dv, 1)];
    }
    const { axis, at } = pole;
    const other = axis ? 0 : 1;
    const side = this.#sideOf(uv, axis, at);
    const radius = Math.max(side * (uv[axis] - at), this.#width(axis) * Math.sqrt(this.noise / this.#analysis.size));
    const [point, pu, pv] = this.#jet(
      ...(radius === side * (uv[axis] - at) ? uv : withAxis(uv, axis, at + side * radius)),
    );
    const change = sharesOf(add(step, sub(this.pointAt(...uv), point)), pu, pv);
    const rate = (this.periods[other] ? 2 * Math.PI : 1) / this.#width(other);
    const [x, y] = [radius + side * change[axis], radius * rate * change[other]];
    const moved = withAxis(uv, axis, at + side * Math.min(Math.hypot(x, y), this.#width(axis) / 2));
    return withAxis(moved, other, uv[other] + Math.atan2(y, x) / rate);
  }

  foot(p: Vec3, hint?: UV): UV {
    let uv = hint ?? this.#nearestOfNet(p);
    let point = this.pointAt(...uv);
    for (let round = 0; round < FOOT_ROUNDS; round++) {
      const next = this.slide(uv, sub(p, point));
      const reached = this.pointAt(...next);
      const [gap, moved] = [distance(p, point), distance(point, reached)];
      if (!(distance(p, reached) <= gap + this.noise)) break;
      [uv, point] = [next, reached];
      // Far from the surface the steps converge slowly, and a rough foot gives the distance well enough.
      if (moved <= this.noise + gap * Math.min(0.01, gap / this.#analysis.size)) break;
    }
    return uv;
  }

  seenFrom(origin: Vec3): FreeSurface {
    return new FreeSurface(this.#analysis, add(this.#origin, origin));
  }

  toString(): string {
    const ranges = this.domain.map(
      ([from, to], axis) =>
        `${"uv"[axis]} ${formatNumber(from)}..${formatNumber(to)}${this.periods[axis] ? " (closed)" : ""}`,
    );
    return `surface over ${ranges.join(", ")}${this.poles.length ? `, ${plural(this.poles.length, "pole")}` : ""}`;
  }

  /** The point and its two slopes. From a step past an edge on, the surface continues as its tangent plane. */
  #jet(u: number, v: number): [Vec3, Vec3, Vec3] {
    if (this.#last?.u === u && this.#last.v === v) return this.#last.jet;
    const { sampled } = this.#analysis;
    const s = this.#reach(u, 0);
    const t = this.#reach(v, 1);
    const pu = sampled.slope(s, t, 0);
    const pv = sampled.slope(s, t, 1);
    const point = addScaled(addScaled(sub(sampled.value(s, t), this.#origin), pu, u - s), pv, v - t);
    this.#last = { u, v, jet: [point, pu, pv] };
    return this.#last.jet;
  }

  #reach(x: number, axis: 0 | 1): number {
    const step = this.#analysis.sampled.steps[axis];
    return this.periods[axis] ? x : clamp(x, this.domain[axis][0] - step, this.domain[axis][1] + step);
  }

  #width(axis: 0 | 1): number {
    return this.domain[axis][1] - this.domain[axis][0];
  }

  #limit(change: number, axis: 0 | 1): number {
    return clamp(change, -this.#width(axis) / 4, this.#width(axis) / 4);
  }

  /** 1 or −1: the way in which the parameter leads from the pole into the surface. */
  #sideOf(uv: UV, axis: 0 | 1, at: number): number {
    return at === this.domain[axis][0] || (at < this.domain[axis][1] && uv[axis] >= at) ? 1 : -1;
  }

  #nearestOfNet(p: Vec3): UV {
    this.#net ??= this.#makeNet();
    const { places, points, tree } = this.#net;
    let [best, least] = [0, Infinity];
    tree.nearest(...p, (item) => {
      const gap = distance(p, points[item]);
      if (gap < least) [best, least] = [item, gap];
      return least * least;
    });
    return places[best];
  }

  /** The cells' middles, in an order that keeps neighbours together, so that the tree's boxes are small. */
  #makeNet(): { places: UV[]; points: Vec3[]; tree: BoxTree } {
    const places: UV[] = [];
    const visit = (i: number, j: number, side: number): void => {
      if (i >= this.cells[0] || j >= this.cells[1]) return;
      if (side > 1) for (let k = 0; k < 4; k++) visit(i + ((k & 1) * side) / 2, j + ((k >> 1) * side) / 2, side / 2);
      else
        places.push([
          lerp(...this.domain[0], (i + 0.5) / this.cells[0]),
          lerp(...this.domain[1], (j + 0.5) / this.cells[1]),
        ]);
    };
    visit(0, 0, 2 ** Math.ceil(Math.log2(Math.max(...this.cells))));
    const points = places.map((uv) => this.pointAt(...uv));
    return { places, points, tree: new BoxTree(Float64Array.from(points.flatMap((point) => [...point, ...point]))) };
  }
}

/**
 * The surface that a smooth function of u and v traces. Its derivatives, seams and poles are found from its values.
 * The function is kept, and is called only within `domain`.
 * @example
 * surface((u, v) => [u, v, u * u - v * v], [[-1, 1], [-1, 1]]).normal(0.5, 0);
 */
export function surface(f: (u: number, v: number) => PointLike, domain: readonly ArrayLike<number>[]): Surface {
  if (typeof f !== "function")
    refuse("surface: the first argument", f, "give a function such as (u, v) => [u, v, u * v]");
  if (!isList(domain) || domain.length !== 2) refuse("surface: the domain", domain, "give [[u0, u1], [v0, v1]]");
  const ranges: Domain = [
    readInterval(domain[0], "surface: the range of u"),
    readInterval(domain[1], "surface: the range of v"),
  ];
  const xyz = new Float64Array(3);
  const checked = (u: number, v: number): Vec3 => {
    const value = f(u, v);
    if (copyPoint(value, xyz, 0)) return vecAt(xyz, 0);
    throw new CurveError(
      `surface: the function gives ${describe(value)} at u = ${u}, v = ${v}; it must give ${POINT_FORMS}`,
    );
  };
  return new FreeSurface(analyzeSurface(checked, ranges), ORIGIN);
}
