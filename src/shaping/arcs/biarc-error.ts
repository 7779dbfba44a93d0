import type { Curve } from "../../curves/curve.ts";
import { Floats, lastAtMost, lerp } from "../../math/arrays.ts";
import { norm } from "../../math/vec.ts";
import type { Leg } from "./biarc.ts";

/** The error of a biarc has up to four humps; this puts several samples on each. */
const EVEN_SAMPLES = 20;

/** Golden-section steps, which find the height of a hump to about a millionth. */
const REFINEMENTS = 14;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Measures how far a curve strays from arcs that are meant to follow it. */
export class Gauge {
  readonly #curve: Curve;
  /** Values of t so close together that no feature of the curve fits between two, however long the arcs are. */
  readonly #grid: Float64Array;
  readonly #point = new Float64Array(3);

  constructor(curve: Curve) {
    const { pieces } = curve;
    const grid = new Floats();
    for (let piece = 0; piece < pieces.count; piece++) {
      const count = 2 * pieces.degree(piece);
      for (let i = 0; i < count; i++) grid.push(pieces.parameter(piece, i / count));
    }
    grid.push(curve.t1);
    this.#curve = curve;
    this.#grid = grid.toArray();
  }

  /**
   * The distance in both directions between the curve from `t0` to `t1` and legs that share its ends.
   *
   * The curve crosses every normal plane of the legs, so they are no farther from it than it is from them. That fails
   * only for a leg whose radius is as small as the distance, and such a leg is within its chord of an end.
   */
  deviation(t0: number, t1: number, legs: readonly Leg[], tol: number): number {
    const [first, last] = [legs[0], legs[legs.length - 1]];
    const farthest = this.farthest(t0, t1, tol, (p) => Math.min(first.distanceTo(p), last.distanceTo(p)));
    const tight = legs.filter((leg) => farthest * leg.curvature > 0.5);
    return Math.max(farthest, ...tight.map((leg) => norm(leg.chord)));
  }

  /** The greatest value of `measure` on the curve from `t0` to `t1`; only roughly where that is clearly not `tol`. */
  farthest(t0: number, t1: number, tol: number, measure: (p: Float64Array) => number): number {
    const at = (t: number): number => {
      this.#curve.evaluate(t, 0, this.#point);
      return measure(this.#point);
    };
    const ts = this.#samples(t0, t1);
    const values = ts.map(at);
    let most = values.reduce((a, b) => Math.max(a, b));
    for (let i = 1; i < ts.length - 1 && most <= tol; i++) {
      const isPeak = values[i] > tol / 2 && values[i] >= values[i - 1] && values[i] >= values[i + 1];
      if (isPeak) most = Math.max(most, peakBetween(at, ts[i - 1], ts[i + 1]));
    }
    return most;
  }

  #samples(t0: number, t1: number): number[] {
    const ts = [t0];
    let next = lastAtMost(this.#grid, t0) + 1;
    for (let i = 1; i <= EVEN_SAMPLES; i++) {
      const t = lerp(t0, t1, i / EVEN_SAMPLES);
      // Of two samples that nearly coincide, rounding would decide which is the peak, and so on which side to search.
      const apart = (t1 - t0) * 1e-9;
      for (; this.#grid[next] < t; next++) {
        if (this.#grid[next] > ts[ts.length - 1] + apart && this.#grid[next] < t - apart) ts.push(this.#grid[next]);
      }
      ts.push(t);
    }
    return ts;
  }
}

/** Golden-section search, in which `best` is always the section nearer to `other`. */
function peakBetween(f: (t: number) => number, from: number, to: number): number {
  let [outer, other] = [from, to];
  let best = lerp(outer, other, GOLDEN);
  let height = f(best);
  for (let step = 0; step < REFINEMENTS; step++) {
    const t = lerp(other, outer, GOLDEN);
    const value = f(t);
    if (value > height) [other, best, height] = [best, t, value];
    else [outer, other] = [other, t];
  }
  return height;
}
