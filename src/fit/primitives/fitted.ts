// Lines and arcs that know how well they fit their points.
import { formatNumber, plural } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc, type ArcData } from "../../curves/kinds/conic/arc.ts";
import { Line } from "../../curves/kinds/line.ts";
import { maxAndRms } from "../compare/deviation.ts";
import { pointErrors } from "../report/point-errors.ts";
import { type FitError, FitReport } from "../report/report.ts";

/** The report on a finished curve, given each point's foot. Errors are listed along the curve, whatever their order. */
function reportOn(curve: Curve, xyz: Float64Array, params: Float64Array): FitReport {
  const each = pointErrors(curve, xyz, params);
  const order = Uint32Array.from(params.keys()).sort((i, j) => params[i] - params[j]);
  const [at, errors] = [params, each].map((values) => Float64Array.from(order, (i) => values[i]));
  const maxError = maxAndRms(errors).max;
  return new FitReport(curve, { at, errors, maxError, params }, undefined, xyz);
}

const phrasesOf = ({ report, maxError, rmsError }: FittedLine | FittedArc): string[] => [
  `fitted to ${plural(report.measurement.params.length, "point")}`,
  `max error ${formatNumber(maxError, 6)}`,
  `rms error ${formatNumber(rmsError, 6)}`,
];

/**
 * A line that knows how well it fits. It comes from `fitLine`.
 * @example
 * fitLine([[0, 0], [1, 0.1], [2, 0]]).plot();
 */
export class FittedLine extends Line {
  /**
   * The distance of the farthest point.
   * @example
   * fitLine([[0, 0], [1, 0.1], [2, 0]]).maxError;
   */
  readonly maxError: number;
  /**
   * The root mean square of the points' distances.
   * @example
   * fitLine([[0, 0], [1, 0.1], [2, 0]]).rmsError;
   */
  readonly rmsError: number;
  /** @internal */
  readonly report: FitReport;

  /** @internal */
  constructor(ends: Float64Array, xyz: Float64Array, params: Float64Array) {
    super(ends);
    this.report = reportOn(this, xyz, params);
    this.maxError = this.report.maxError;
    this.rmsError = this.report.rmsError;
  }

  /**
   * The error at each point, in order along the line.
   * @example
   * console.table(fitLine([[0, 0], [1, 0.1], [2, 0]]).errors());
   */
  errors(): FitError[] {
    return this.report.errors();
  }

  /** @internal */
  override copy(): FittedLine {
    return new FittedLine(this.xyz, this.report.data as Float64Array, this.report.measurement.params);
  }

  /** @internal */
  override summary(): string[] {
    return [...super.summary(), ...phrasesOf(this)];
  }
}

/**
 * A circular arc that knows how well it fits. It comes from `fitCircle`.
 * @example
 * fitCircle([[5, 0], [4, 3.1], [0, 5], [-3, 4]]).plot();
 */
export class FittedArc extends Arc {
  /**
   * The radius.
   * @example
   * fitCircle([[5, 0], [4, 3.1], [0, 5], [-3, 4]]).radius;
   */
  declare readonly radius: number;
  /**
   * The distance of the farthest point.
   * @example
   * fitCircle([[5, 0], [4, 3.1], [0, 5], [-3, 4]]).maxError;
   */
  readonly maxError: number;
  /**
   * The root mean square of the points' distances.
   * @example
   * fitCircle([[5, 0], [4, 3.1], [0, 5], [-3, 4]]).rmsError;
   */
  readonly rmsError: number;
  /** @internal */
  readonly report: FitReport;

  /** @internal */
  constructor(data: ArcData, xyz: Float64Array, params: Float64Array) {
    super(data);
    this.report = reportOn(this, xyz, params);
    this.maxError = this.report.maxError;
    this.rmsError = this.report.rmsError;
  }

  /**
   * The error at each point, in order along the arc.
   * @example
   * console.table(fitCircle([[5, 0], [4, 3.1], [0, 5], [-3, 4]]).errors());
   */
  errors(): FitError[] {
    return this.report.errors();
  }

  /** @internal */
  override copy(): FittedArc {
    return new FittedArc(this.data, this.report.data as Float64Array, this.report.measurement.params);
  }

  /** @internal */
  override summary(): string[] {
    return [...super.summary(), ...phrasesOf(this)];
  }
}
