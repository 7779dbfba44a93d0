import { CurveError } from "../base/error.ts";
import { plural } from "../base/print.ts";
import { madeFrom } from "../curves/attributes/rule.ts";
import type { Curve } from "../curves/curve.ts";
import { type At, parameterOf } from "../curves/kernel/place.ts";
import { BSpline } from "../curves/kinds/spline/bspline.ts";
import { bezierKnots } from "../curves/kinds/spline/spline-data.ts";
import { planeOf } from "../curves/query/plane.ts";
import type { Vec3 } from "../math/vec.ts";
import type { FittedSpline } from "./fitted-spline.ts";
import { type FitError, FitReport } from "./report/report.ts";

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
 * A B-spline that knows how well it fits. It comes from `interp(source).fit(tolerance)` or `.smooth()`.
 * @example
 * const fit = interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]).fit(0.01);
 * console.log(fit.controlPoints.length, fit.maxError);
 */
export class Fit extends BSpline {
  /**
   * The tolerance that was asked for or, if none was, `maxError`.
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
  /** @internal */
  readonly report: FitReport;
  readonly #fitted: FittedSpline;
  #normal: Vec3 | null | undefined;
  #steps: readonly FitStep[] | undefined;
  #pcurves: readonly BSpline[] | undefined;

  /** @internal */
  constructor(fitted: FittedSpline, tolerance: number | undefined, data: Float64Array | undefined) {
    super(fitted.spline);
    this.#fitted = fitted;
    this.report = new FitReport(this, fitted, tolerance, data);
    this.tolerance = this.report.tolerance;
    this.maxError = fitted.maxError;
  }

  /**
   * The root mean square of the errors: over the points or, for a true curve, along the fit.
   * @example
   * interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]).fit(0.5).rmsError;
   */
  get rmsError(): number {
    return this.report.rmsError;
  }

  /**
   * For a smooth fit, the standard deviation of one coordinate of a point of weight 1, as it was given or found.
   * @example
   * interp(Array.from({ length: 30 }, (_, i) => [i, +Math.sqrt(i + 9).toFixed(3)])).smooth().noise;
   */
  get noise(): number | undefined {
    return this.#fitted.noise;
  }

  /**
   * The indices of the points that `smooth({ robust: true })` set aside. The errors cover the other points.
   * @example
   * interp(Array.from({ length: 30 }, (_, i) => [i, i === 9 ? 4 : Math.sin(i / 9)])).smooth({ robust: true }).outliers;
   */
  get outliers(): readonly number[] {
    return Object.freeze(this.#fitted.outliers ?? []);
  }

  /**
   * For a smooth fit, a 95% interval for the curvature of the true curve. It is signed if the fit is planar.
   * @example
   * const points = Array.from({ length: 30 }, (_, i) => [i, +Math.sqrt(900 - i * i).toFixed(2)]);
   * const [low, high] = interp(points).smooth().curvatureBand({ fraction: 0.5 });
   */
  curvatureBand(at: At): [number, number] {
    const uncertainty = this.#fitted.curvatureUncertainty;
    if (!uncertainty)
      throw new CurveError("curvatureBand: only a smooth fit knows its noise; use interp(points).smooth()");
    if (this.#normal === undefined) {
      const { plane, isPlanar } = planeOf([this]);
      this.#normal = isPlanar ? plane.normal : null;
    }
    const half = uncertainty(parameterOf(this, at));
    const middle = this.#normal ? this.signedCurvature(at, this.#normal) : this.curvature(at);
    return [this.#normal ? middle - half : Math.max(0, middle - half), middle + half];
  }

  /**
   * For each point, repeats included, the t at which the curve is within tolerance of it. They never decrease.
   * @example
   * const fit = interp([[0, 0], [1, 1], [2, 0]]).fit(0);
   * fit.point(fit.params[1]);
   */
  get params(): readonly number[] {
    return this.report.params;
  }

  /**
   * The intervals of t in which the tolerance holds, sorted and disjoint: without a region, the whole domain.
   * @example
   * interp([[0, 0], [1, 1], [2, 0]]).fit(0.01).valid;
   */
  get valid(): readonly (readonly [number, number])[] {
    return this.report.valid;
  }

  /**
   * Every span that a Hermite fit tried, each before its halves. Other fits have none.
   * @example
   * interp(circle([0, 0], 1)).fit(0.01, { method: "hermite" }).steps.map((step) => step.outcome);
   */
  get steps(): readonly FitStep[] {
    this.#steps ??= Object.freeze(
      (this.#fitted.trials ?? []).map(({ span, depth, error, outcome }) => {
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
    this.#pcurves ??= Object.freeze((this.#fitted.pcurves ?? []).map((spline) => new BSpline(spline)));
    return this.#pcurves;
  }

  /**
   * The true curve that this fit stands for, accurate to rounding. A fit to points alone has none.
   * @example
   * const truePoint = ({ point: [x] }) => ({ point: [x, x * x], tangent: [1, 2 * x] });
   * interp([[0, 0], [1, 1]], { truePoint }).fit(0.01).exact().length();
   */
  exact(): Curve {
    return madeFrom(this, this.report.exact(), { station: "measured" });
  }

  /**
   * The error at each point, or at places along a true curve with its maxima among them, in order along the fit.
   * @example
   * console.table(interp([[0, 0], [1, 1], [2, 0], [3, 1], [4, 0]]).fit(0.1).errors());
   */
  errors(): FitError[] {
    return this.report.errors();
  }

  /** @internal */
  override copy(): Fit {
    const { isToleranceGiven, tolerance, data } = this.report;
    return new Fit(this.#fitted, isToleranceGiven ? tolerance : undefined, data);
  }

  /**
   * A summary in one line.
   * @example
   * String(interp([[0, 0], [1, 1], [2, 0]]).fit(0.01));
   */
  override toString(): string {
    return `fit of degree ${this.degree}: ${plural(this.spline.xyz.length / 3, "control point")} ${this.report}`;
  }
}
