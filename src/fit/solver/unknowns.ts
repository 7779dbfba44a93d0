// Which numbers of a net a fit may change, and their order in its equations.
import { controlCount, type Net, spanCount, wrap } from "./net.ts";

/** Indices from the first to the second, exclusive. */
export type Range = readonly [number, number];

/** A net, and which of its control points and knots are free: unless given, all the former and none of the latter. */
export interface Freedom {
  readonly net: Net;
  readonly controls?: Range;
  readonly knots?: Range;
}

/**
 * Every residual depends on one span of one curve: on `dimension` coordinates of each of its `degree + 1` control
 * points and, if knots are free, on the `2·degree` from `span − degree + 1` on. Its derivatives by these make a row.
 */
export class Unknowns {
  readonly size: number = 0;
  readonly dimension: number;
  /** Where the knots start in a row, and its length. */
  readonly knotsAt: number;
  readonly width: number;
  readonly net: Net;
  /** The unknown of each coordinate of each curve's control points, and of each knot; −1 where it is not free. */
  readonly #ofControl: Int32Array[];
  readonly #ofKnot: Int32Array;

  /** `axes` holds the free coordinates of each curve. */
  constructor({ net, controls, knots }: Freedom, axes: readonly (readonly number[])[]) {
    const { degree, closed } = net;
    const [count, spans] = [controlCount(net), spanCount(net)];
    const [[first, end], [firstKnot, endKnot]] = [controls ?? [0, closed ? spans : count], knots ?? [0, 0]];
    const dimension = 1 + Math.max(...axes.flat());
    this.net = net;
    this.dimension = dimension;
    this.knotsAt = dimension * (degree + 1);
    this.width = this.knotsAt + (knots ? 2 * degree : 0);
    this.#ofControl = axes.map(() => new Int32Array(dimension * count).fill(-1));
    const ofKnot = new Int32Array(knots ? net.knots.length : 0).fill(-1);
    // One curve's knots go among its control points, which makes a band. Several curves meet only in their knots, and
    // with those last, elimination takes time in step with the number of curves.
    for (const [curve, ofControl] of this.#ofControl.entries()) {
      for (let i = 0, j = (degree >> 1) + 1; i < count; i++, j++) {
        if (i >= first && i < end) for (const c of axes[curve]) ofControl[dimension * i + c] = this.size++;
        if (axes.length === 1 && j >= firstKnot && j < endKnot) ofKnot[j] = this.size++;
      }
      for (let k = 0; closed && k < dimension * degree; k++) ofControl[dimension * spans + k] = ofControl[k];
    }
    for (let j = firstKnot; axes.length > 1 && j < endKnot; j++) ofKnot[j] = this.size++;
    for (let j = 1; knots && closed && j <= degree; j++) {
      ofKnot[degree - j] = ofKnot[count - j];
      ofKnot[count + j] = ofKnot[degree + j];
    }
    this.#ofKnot = ofKnot;
  }

  /** Writes the unknown of each entry of a span's rows. */
  gather(curve: number, span: number, out: Int32Array): void {
    const { knotsAt, width } = this;
    const base = span - this.net.degree;
    const ofControl = this.#ofControl[curve];
    for (let a = 0, k = this.dimension * base; a < knotsAt; a++, k++) out[a] = ofControl[k];
    for (let a = knotsAt, j = base + 1; a < width; a++, j++) out[a] = this.#ofKnot[j];
  }

  /** For each unknown, the first that shares a span with it. */
  profile(): Int32Array {
    const first = new Int32Array(this.size).fill(this.size);
    const own = new Int32Array(this.width);
    for (let curve = 0; curve < this.#ofControl.length; curve++) {
      for (let span = this.net.degree; span < controlCount(this.net); span++) {
        this.gather(curve, span, own);
        let least = this.size;
        for (let a = 0; a < own.length; a++) if (own[a] >= 0 && own[a] < least) least = own[a];
        for (let a = 0; a < own.length; a++) if (own[a] >= 0 && least < first[own[a]]) first[own[a]] = least;
      }
    }
    return first;
  }

  /** Adds a step to the net. With three `sides`, each unknown stands for all the coordinates of its control point. */
  advance(step: Float64Array, sides: number): void {
    const { knots, controls } = this.net;
    const { dimension } = this;
    this.#ofControl.forEach((ofControl, curve) => {
      for (let k = 0; k < ofControl.length; k++) {
        const at = 3 * Math.floor(k / dimension) + (k % dimension);
        for (let c = 0; c < sides && ofControl[k] >= 0; c++) controls[curve][at + c] += step[sides * ofControl[k] + c];
      }
    });
    for (let j = 0; j < this.#ofKnot.length; j++) if (this.#ofKnot[j] >= 0) knots[j] += step[this.#ofKnot[j]];
    wrap(this.net);
  }
}
