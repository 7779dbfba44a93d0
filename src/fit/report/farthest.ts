// The test of a candidate for part of a fit, where the distance from a point to the candidate has a closed form.
import type { Curve } from "../../curves/curve.ts";
import { Floats, lastAtMost, lerp } from "../../math/arrays.ts";
import { goldenPeak, type Reading } from "./peaks.ts";

/** The error of a biarc has up to four humps; this puts several samples on each. */
const EVEN_SAMPLES = 20;

/** Of two samples within this share of the range, rounding would decide which is the peak, so only one is taken. */
const SAME_SAMPLE = 1e-9;

/** Finds how far stretches of one curve get from other things. */
export class FarthestSearch {
  readonly #curve: Curve;
  /** Values of t so close together that no feature of the curve fits between two, however long the stretch is. */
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

  /** The greatest value of `distanceTo` on the curve from `t0` to `t1`; only roughly where that is clearly not `tol`. */
  between(t0: number, t1: number, tol: number, distanceTo: (p: Float64Array) => number): number {
    const read = (t: number): Reading => {
      this.#curve.evaluate(t, 0, this.#point);
      return { t, error: distanceTo(this.#point) };
    };
    const readings = this.#samples(t0, t1).map(read);
    let most = readings.reduce((largest, { error }) => Math.max(largest, error), 0);
    for (let i = 1; i < readings.length - 1 && most <= tol; i++) {
      const { error } = readings[i];
      const isPeak = error > tol / 2 && error >= readings[i - 1].error && error >= readings[i + 1].error;
      if (isPeak) most = Math.max(most, goldenPeak(read, readings.slice(i - 1, i + 2)).error);
    }
    return most;
  }

  #samples(t0: number, t1: number): number[] {
    const ts = [t0];
    const apart = (t1 - t0) * SAME_SAMPLE;
    let next = lastAtMost(this.#grid, t0) + 1;
    for (let i = 1; i <= EVEN_SAMPLES; i++) {
      const t = lerp(t0, t1, i / EVEN_SAMPLES);
      for (; this.#grid[next] < t; next++) {
        if (this.#grid[next] > ts[ts.length - 1] + apart && this.#grid[next] < t - apart) ts.push(this.#grid[next]);
      }
      ts.push(t);
    }
    return ts;
  }
}
