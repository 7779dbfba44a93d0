import { CurveError } from "../base/error.ts";
import { formatNumber, plural } from "../base/print.ts";
import type { Curve } from "../curves/curve.ts";
import { BSpline } from "../curves/kinds/spline/bspline.ts";
import { bezierKnots } from "../curves/kinds/spline/spline-data.ts";
import type { Box } from "../math/box.ts";
import type { Measured } from "./measured.ts";

/**
 * How far a fit is from one of its points, or from its true curve: `t` and `distance` say where along the fit.
 * @example
 * const [{ t, distance, error }] = interp([[0, 0], [1, 1], [2, 0]]).fit(0.01).errors();
 */
export interface FitError {
  readonly t: number;
  readonly distance: number;
  readonly error: number;
}

/**
 * A span that a Hermite fit tried: its range of t, how often it had been halved, the error found in it, and its cubic.
 * @example
 * const [{ from, to, outcome }] = interp(circle([0, 0], 1)).fit(0.01, { method: "hermite" }).steps;
 */
export interface FitStep {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  /** For a split span, the reading that caused the split, which need not be the span's worst. */
  readonly error: number;
  readonly outcome: "kept" | "split" | "outside";
  readonly curve: BSpline;
}

/**
 * A B-spline that knows how well it fits. It comes from `interp(source).fit(tolerance)`.
 * @example
 * const fit = interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]).fit(0.01);
 * console.log(fit.controlPoints.length, fit.maxError);
 */
export class Fit extends BSpline {
  /**
   * The tolerance that was asked for.
   * @example
   * interp([[0, 0], [1, 1], [2, 0]]).fit(0.01).tolerance;
   */
  readonly tolerance: number;
  /**
   * The largest error, measured on the finished curve: never below the true error, nor above the tolerance
   * by more than rounding. With a region it covers the `valid` intervals.
   * @example
   * interp([[0, 0], [1, 1], [2, 0]]).fit(0.01).maxError;
   */
  readonly maxError: number;
  /** @internal The fitted points, as flat x, y, z. */
  readonly data: Float64Array | undefined;
  /** @internal The region of interest that was given. */
  readonly region: Box | undefined;
  readonly #measured: Measured;
  #params: readonly number[] | undefined;
  #steps: readonly FitStep[] | undefined;
  #pcurves: readonly BSpline[] | undefined;
  #exact: Curve | undefined;

  /** @internal */
  constructor(measured: Measured, tolerance: number, data: Float64Array | undefined) {
    super(measured.spline);
    this.#measured = measured;
    this.tolerance = tolerance;
    this.maxError = measured.maxError;
    this.data = data;
    this.region = measured.region;
  }

  /**
   * For each point, repeats included, the t at which the curve is within tolerance of it. They never decrease.
   * @example
   * const fit = interp([[0, 0], [1, 1], [2, 0]]).fit(0);
   * fit.point(fit.params[1]);
   */
  get params(): readonly number[] {
    this.#params ??= Object.freeze(Array.from(this.#measured.params));
    return this.#params;
  }

  /**
   * The intervals of t in which the tolerance holds, sorted and disjoint: without a region, the whole domain.
   * @example
   * interp([[0, 0], [1, 1], [2, 0]]).fit(0.01).valid;
   */
  get valid(): readonly (readonly [number, number])[] {
    return (this.#measured.valid ?? [this.domain]).map(([from, to]) => [from, to]);
  }

  /**
   * Every span that a Hermite fit tried, each before its halves. Other fits have none.
   * @example
   * interp(circle([0, 0], 1)).fit(0.01, { method: "hermite" }).steps.map((step) => step.outcome);
   */
  get steps(): readonly FitStep[] {
    this.#steps ??= Object.freeze(
      (this.#measured.trials ?? []).map(({ span, depth, error, outcome }) => {
        const [from, to] = [span.a.t, span.b.t];
        const xyz = Float64Array.from(span.controlPoints.flat());
        const curve = new BSpline({ degree: 3, knots: bezierKnots(3, from, to), xyz });
        return Object.freeze({ from, to, depth, error, outcome, curve });
      }),
    );
    return this.#steps;
  }

  /**
   * For each of the `surfaces`, the curve in its parameters: a quadratic spline of [u, v, 0] on the fit's own t, whose
   * image is within tolerance of the true curve. It runs on past a seam, and may jump at a pole.
   * @example
   * const [branch] = intersection(sphere([0, 0, 0], 2), plane([0, 0, 1], [0, 1, 4]));
   * const [u, v] = branch.fit(1e-6).pcurves[0].start;
   */
  get pcurves(): readonly BSpline[] {
    this.#pcurves ??= Object.freeze((this.#measured.pcurves ?? []).map((spline) => new BSpline(spline)));
    return this.#pcurves;
  }

  /**
   * The true curve that this fit stands for, accurate to rounding. A fit to points alone has none.
   * @example
   * const truePoint = ({ point: [x] }) => ({ point: [x, x * x], tangent: [1, 2 * x] });
   * interp([[0, 0], [1, 1]], { truePoint }).fit(0.01).exact().length();
   */
  exact(): Curve {
    this.#exact ??= this.#measured.exact?.();
    if (this.#exact) return this.#exact;
    throw new CurveError(
      "exact: a fit to points alone has no true curve; fit a curve or a function, or give truePoint",
    );
  }

  /**
   * The error at each point, or at places along a true curve with its maxima among them, in order along the fit.
   * @example
   * console.table(interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]).fit(0.1).errors());
   */
  errors(): FitError[] {
    const { at, errors } = this.#measured;
    return Array.from(at, (t, i) => ({ t, distance: this.locate(t).distance, error: errors[i] }));
  }

  /**
   * A summary in one line.
   * @example
   * String(interp([[0, 0], [1, 1], [2, 0]]).fit(0.01));
   */
  override toString(): string {
    const { spline, params, exact } = this.#measured;
    const source = exact ? "a true curve" : plural(params.length, "point");
    const { valid, t0, t1 } = this;
    const isWhole = valid.length === 1 && valid[0][0] === t0 && valid[0][1] === t1;
    return (
      `fit of degree ${spline.degree}: ${plural(spline.xyz.length / 3, "control point")} for ${source}, ` +
      `max error ${formatNumber(this.maxError, 6)}, tolerance ${formatNumber(this.tolerance)}` +
      (isWhole ? "" : `, valid on ${plural(valid.length, "interval")}`)
    );
  }
}
