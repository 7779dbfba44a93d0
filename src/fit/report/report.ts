// What a fitted curve of any kind knows of its error. Figures of error ask for nothing else.

import { CurveError } from "../../base/error.ts";
import { formatNumber, plural } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import type { Box } from "../../math/box.ts";
import { distance, vecAt } from "../../math/vec.ts";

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

/** The errors at rising parameters `at` of a fit, and a bound on its error everywhere. */
export interface Errors {
  readonly at: Float64Array;
  readonly errors: Float64Array;
  readonly maxError: number;
}

/** A fit's errors, and what they were measured against. */
export interface Measurement extends Errors {
  /** The t of each of the user's points. */
  readonly params: Float64Array;
  /** The whole domain unless given. */
  readonly valid?: readonly (readonly [number, number])[];
  /** The region of interest that was given. */
  readonly region?: Box | undefined;
  readonly exact?: () => Curve;
  /** Whether the fitter minded curvature, so that radii may be read from the fit. */
  readonly isFair?: boolean;
  /** The standard deviation of one coordinate of the points, where the fit has an estimate of it. */
  readonly noise?: number;
  /** The indices of the points that were set aside as gross errors. They have no rows. */
  readonly outliers?: readonly number[];
  /** Half the width of a 95% interval for the true curvature. */
  readonly curvatureUncertainty?: (t: number) => number;
}

export class FitReport {
  /** As it was given, or else `maxError`. */
  readonly tolerance: number;
  readonly isToleranceGiven: boolean;
  /** The fitted points, as flat x, y, z. */
  readonly data: Float64Array | undefined;
  readonly measurement: Measurement;
  readonly #curve: Curve;
  #params: readonly number[] | undefined;
  #exact: Curve | undefined;
  #rmsError: number | undefined;

  constructor(curve: Curve, measurement: Measurement, tolerance: number | undefined, data: Float64Array | undefined) {
    this.#curve = curve;
    this.measurement = measurement;
    this.tolerance = tolerance ?? measurement.maxError;
    this.isToleranceGiven = tolerance !== undefined;
    this.data = data;
  }

  get maxError(): number {
    return this.measurement.maxError;
  }

  /** Over the points or, for a true curve, along the fit. */
  get rmsError(): number {
    const { at, errors, exact, maxError } = this.measurement;
    // Errors are taken as shares of the largest, whose square may be out of range.
    const squared = (i: number): number => (errors[i] / maxError) ** 2 || 0;
    const mean = (): number => {
      if (!exact) return errors.reduce((sum, _, i) => sum + squared(i), 0) / errors.length;
      const [places, { valid }] = [this.#curve.points(at), this];
      let [sum, length] = [0, 0];
      for (let i = 1, k = 0; i < at.length; i++) {
        while (k < valid.length - 1 && at[i] > valid[k][1]) k++;
        const step = at[i - 1] < valid[k][0] ? 0 : distance(vecAt(places, i - 1), vecAt(places, i));
        sum += (step * (squared(i - 1) + squared(i))) / 2;
        length += step;
      }
      return sum / length;
    };
    this.#rmsError ??= maxError * Math.sqrt(mean()) || 0;
    return this.#rmsError;
  }

  get params(): readonly number[] {
    this.#params ??= Object.freeze(Array.from(this.measurement.params));
    return this.#params;
  }

  get valid(): readonly (readonly [number, number])[] {
    return (this.measurement.valid ?? [this.#curve.domain]).map(([from, to]) => [from, to]);
  }

  get isValidThroughout(): boolean {
    const { valid } = this;
    return valid.length === 1 && valid[0][0] === this.#curve.t0 && valid[0][1] === this.#curve.t1;
  }

  exact(): Curve {
    this.#exact ??= this.measurement.exact?.();
    if (this.#exact) return this.#exact;
    throw new CurveError(
      "exact: a fit to points alone has no true curve; fit a curve or a function, or give truePoint",
    );
  }

  errors(distanceAt: (t: number) => number = (t) => this.#curve.locate(t).distance): FitError[] {
    const { at, errors } = this.measurement;
    return Array.from(at, (t, i) => ({ t, distance: distanceAt(t), error: errors[i] }));
  }

  /** What was fitted and how well, to follow a description of the curve. */
  toString(): string {
    const { params, exact, noise, outliers = [] } = this.measurement;
    return (
      `for ${exact ? "a true curve" : plural(params.length, "point")}, ` +
      `max error ${formatNumber(this.maxError, 6)}` +
      (this.isToleranceGiven ? `, tolerance ${formatNumber(this.tolerance)}` : "") +
      (noise === undefined ? "" : `, noise ${formatNumber(noise, 3)}`) +
      (outliers.length > 0 ? `, ${plural(outliers.length, "outlier")}` : "") +
      (this.isValidThroughout ? "" : `, valid on ${plural(this.valid.length, "interval")}`)
    );
  }
}

/** A curve that was fitted to something. */
export type Fitted = Curve & { readonly report: FitReport };

export const knowsItsError = (value: unknown): value is Fitted =>
  value instanceof Curve && "report" in value && value.report instanceof FitReport;

/** The path of `toArcs` knows its error too, but it is named and drawn as any path is. */
export const isFitted = (value: unknown): value is Fitted =>
  value instanceof Curve && !("isConversion" in value) && knowsItsError(value);
