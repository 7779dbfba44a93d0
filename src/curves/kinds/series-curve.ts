import { chebyshevDerivative, chebyshevValue } from "../../math/chebyshev.ts";
import type { Vec3 } from "../../math/vec.ts";
import { FreeCurve } from "./free-curve.ts";

/** A span that ends at t = `to`: a Chebyshev series for each coordinate, within about `error` of the truth. */
export interface SeriesSpan {
  readonly to: number;
  readonly series: readonly Float64Array[];
  /** The true points at its two ends. */
  readonly ends: readonly [Vec3, Vec3];
  readonly error: number;
  /** Whether it only joins its ends, so that its error says nothing of the other spans. */
  readonly isChord?: boolean;
}

/** A function held as Chebyshev series. The function is not kept, so the curve cannot change afterwards. */
export class SeriesCurve extends FreeCurve {
  readonly #parts: readonly SeriesSpan[];
  /** By span, then by order, the series of the three coordinates. */
  readonly #derivatives: (readonly Float64Array[])[][];
  readonly #noise: number;
  /** The noise of the function itself, which any span may have, though not all show it. */
  readonly #scatter: number;

  constructor(t0: number, parts: readonly SeriesSpan[]) {
    super(t0, parts[parts.length - 1].to);
    this.#parts = parts;
    this.#derivatives = parts.map(({ series }) => [series]);
    this.#noise = parts.reduce((most, { error }) => Math.max(most, error), 0);
    this.#scatter = parts.reduce((most, { error, isChord }) => (isChord ? most : Math.max(most, error)), 0);
  }

  copy(): SeriesCurve {
    return new SeriesCurve(this.t0, this.#parts);
  }

  override get pointError(): number {
    return this.#noise;
  }

  override noiseIn(span: number): number {
    return Math.max(this.#scatter, this.#parts[span].error);
  }

  protected override findSpans(): Float64Array {
    return Float64Array.from([this.t0, ...this.#parts.map(({ to }) => to)]);
  }

  evaluateSpan(span: number, u: number, order: number, out: Float64Array): void {
    const series = this.#derivatives[span];
    while (series.length <= order) this.#differentiate(span);
    for (let k = 0; k <= order; k++) {
      for (let c = 0; c < 3; c++) out[3 * k + c] = chebyshevValue(series[k][c], u);
    }
    if (u === 0 || u === 1) out.set(this.#parts[span].ends[u]);
  }

  #differentiate(span: number): void {
    const series = this.#derivatives[span];
    series.push(series[series.length - 1].map((terms) => chebyshevDerivative(terms, this.spanWidth(span))));
  }
}
