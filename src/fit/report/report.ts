// What a fitted curve of any kind knows of its error. Figures of error ask for nothing else.
import { CurveError } from "../../base/error.ts";
import { formatNumber, plural } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import type { Box } from "../../math/box.ts";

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
}

export class FitReport {
  readonly tolerance: number;
  /** The fitted points, as flat x, y, z. */
  readonly data: Float64Array | undefined;
  readonly measurement: Measurement;
  readonly #curve: Curve;
  #params: readonly number[] | undefined;
  #exact: Curve | undefined;

  constructor(curve: Curve, measurement: Measurement, tolerance: number, data: Float64Array | undefined) {
    this.#curve = curve;
    this.measurement = measurement;
    this.tolerance = tolerance;
    this.data = data;
  }

  get maxError(): number {
    return this.measurement.maxError;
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
    const { params, exact } = this.measurement;
    return (
      `for ${exact ? "a true curve" : plural(params.length, "point")}, ` +
      `max error ${formatNumber(this.maxError, 6)}, tolerance ${formatNumber(this.tolerance)}` +
      (this.isValidThroughout ? "" : `, valid on ${plural(this.valid.length, "interval")}`)
    );
  }
}

/** A curve that was fitted to something. */
export type Fitted = Curve & { readonly report: FitReport };

export const isFitted = (value: unknown): value is Fitted =>
  value instanceof Curve && "report" in value && value.report instanceof FitReport;
