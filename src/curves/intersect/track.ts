import { ROUNDING } from "../../math/tolerances.ts";
import { distance, type Vec3, vecAt } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { findCusps } from "../query/corners.ts";

/** A place in a span, with its distance `s` along the curve, by which places are compared. */
export interface Station {
  readonly span: number;
  readonly u: number;
  readonly s: number;
}

/** A station that asks for its distance only when that is wanted: most crossings never need the index of distances. */
class LazyStation implements Station {
  readonly span: number;
  readonly u: number;
  readonly #curve: Curve;
  #s = -1;

  constructor(curve: Curve, span: number, u: number) {
    this.#curve = curve;
    this.span = span;
    this.u = u;
  }

  get s(): number {
    if (this.#s < 0) this.#s = this.#curve.arcLength.distanceIn(this.span, this.u);
    return this.#s;
  }
}

/** A place farther than this share of its span from both ends is not at one, even if the curve stops there. */
const NEAR_END = 1e-2;

const jet = new Float64Array(3);

/** A curve measured by distance, which runs round and round if it is closed. */
export class Track {
  readonly curve: Curve;
  readonly isClosed: boolean;
  #cusps: number[] | undefined;

  constructor(curve: Curve, isClosed = curve.isClosed) {
    this.curve = curve;
    this.isClosed = isClosed;
  }

  get length(): number {
    return this.curve.arcLength.total;
  }

  /** The station of a place. One that misses an end of its span by at most `snap` is that end. */
  station(span: number, u: number, snap = 0): Station {
    const end = Math.round(u);
    const isAtEnd =
      Math.abs(u - end) < NEAR_END && distance(this.point({ span, u }), this.point({ span, u: end })) <= snap;
    return new LazyStation(this.curve, span, isAtEnd ? end : u);
  }

  /** Whether a station is the very start or end of an open curve. */
  isAtEnd({ span, u }: Station): boolean {
    return !this.isClosed && ((span === 0 && u === 0) || (span === this.curve.spanCount - 1 && u === 1));
  }

  /** The station, or the start if it is the end of a closed curve. */
  offSeam(station: Station, tolerance: number): Station {
    return this.isClosed && this.length - station.s <= tolerance ? { span: 0, u: 0, s: 0 } : station;
  }

  stationAt(along: number): Station {
    const wrapped = this.isClosed && this.length > 0 ? along - Math.floor(along / this.length) * this.length : along;
    const s = Math.min(this.length, Math.max(0, wrapped));
    const { span, u } = this.curve.arcLength.placeAt(s);
    return { span, u, s };
  }

  point({ span, u }: Pick<Station, "span" | "u">): Vec3 {
    this.curve.evaluateSpan(span, u, 0, jet);
    return vecAt(jet, 0);
  }

  pointAt(along: number): Vec3 {
    return this.point(this.stationAt(along));
  }

  /** The signed way from one distance to another: on a closed curve, the shorter way round. */
  step(from: number, to: number): number {
    return this.isClosed && this.length > 0
      ? to - from - Math.round((to - from) / this.length) * this.length
      : to - from;
  }

  /** Whether a station is within `reach` of a joint or a cusp, where alone a curve can leave another that it follows. */
  isAtBreak({ span, s }: Station, reach: number): boolean {
    const index = this.curve.arcLength;
    const isNear = (other: number): boolean => Math.abs(other - s) <= reach + ROUNDING * s;
    if (isNear(index.distanceIn(span, 0)) || isNear(index.distanceIn(span, 1))) return true;
    this.#cusps ??= findCusps(this.curve).map((cusp) => index.distanceIn(cusp.span, cusp.u));
    return this.#cusps.some(isNear);
  }
}
