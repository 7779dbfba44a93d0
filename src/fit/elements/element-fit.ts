import { plural } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { lerp } from "../../math/arrays.ts";
import { distance } from "../../math/vec.ts";
import { type FitError, FitReport, type Measurement } from "../report/report.ts";

/**
 * A path of lines, circular arcs and clothoids that knows how well it fits. It comes from `interp(source).fitElements(tolerance)`.
 * @example
 * interp([[0, 0], [10, 0], [20, 0], [30, 0], [36, 2], [38, 4], [40, 10]]).fitElements(0.01).elements();
 */
export class ElementFit extends Path {
  /**
   * The tolerance that was asked for.
   * @example
   * interp([[0, 0], [1, 1], [2, 0]]).fitElements(0.01).tolerance;
   */
  readonly tolerance: number;
  /**
   * The largest error, measured on the finished path: never below the true error, nor above the tolerance.
   * @example
   * interp(ellipse([0, 0], 3, 1)).fitElements(0.01).maxError;
   */
  readonly maxError: number;
  /** @internal */
  readonly report: FitReport;

  /** @internal */
  constructor(members: readonly Curve[], measurement: Measurement, tolerance: number, data: Float64Array | undefined) {
    super(membersOf(members));
    this.report = new FitReport(this, measurement, tolerance, data);
    this.tolerance = tolerance;
    this.maxError = measurement.maxError;
  }

  /**
   * The root mean square of the errors: over the points or, for a true curve, along the path.
   * @example
   * interp([[0, 0], [1, 0.1], [2, 0], [3, 0.1]]).fitElements(0.1).rmsError;
   */
  get rmsError(): number {
    return this.report.rmsError;
  }

  /**
   * For each point, the t of its foot. They never decrease, but on a closed path, which starts at a joint, they wrap once.
   * @example
   * const fit = interp([[0, 0], [1, 1], [2, 0]]).fitElements(0.01);
   * fit.point(fit.params[1]);
   */
  get params(): readonly number[] {
    return this.report.params;
  }

  /**
   * The error at each point, or at places along a true curve with its maxima among them, in order along the path.
   * @example
   * console.table(interp([[0, 0], [1, 0.1], [2, 0], [3, 0.1]]).fitElements(0.1).errors());
   */
  errors(): FitError[] {
    return this.report.errors();
  }

  /** @internal The report holds only for members that are where these are. */
  override copy(members: readonly Curve[]): Path {
    const isSame = (own: Curve, j: number): boolean =>
      [own.t0, lerp(own.t0, own.t1, 1 / 3), own.t1].every(
        (t) =>
          members[j].t0 === own.t0 && members[j].t1 === own.t1 && distance(own.point(t), members[j].point(t)) === 0,
      );
    if (members.length !== this.members.length || !this.members.every(isSame)) return super.copy(members);
    return new ElementFit(members, this.report.measurement, this.tolerance, this.report.data);
  }

  /**
   * A summary in one line.
   * @example
   * String(interp([[0, 0], [1, 1], [2, 0]]).fitElements(0.01));
   */
  override toString(): string {
    const counts = ["line", "arc", "spiral"].flatMap((kind) => {
      const count = this.members.filter((member) => member.kind === kind).length;
      return count > 0 ? plural(count, kind) : [];
    });
    return `fit of ${plural(this.members.length, "element")} (${counts.join(", ")}) ${this.report}`;
  }
}
