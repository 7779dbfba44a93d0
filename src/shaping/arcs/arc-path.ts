// What `toArcs` gives: a path that can say how far it is from the curve that it stands for.

import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { measureCurve } from "../../fit/report/curve-errors.ts";
import { type FitError, FitReport } from "../../fit/report/report.ts";
import { lerp } from "../../math/arrays.ts";
import { distance, type Vec3 } from "../../math/vec.ts";
import type { Link } from "./chain.ts";

/** Members that follow one another. They stand for `truth`, or without one are the source's own. */
export interface Part {
  readonly truth?: Curve;
  readonly links: readonly Link[];
}

/** A line is one piece however long it is, so it is given this many more places for the graph of its error. */
const ALONG_LINE = 32;

/** Each part is measured against its own stretch of the source, and its rows are moved to the t of the whole path. */
function reportOn(path: Path, parts: readonly Part[], source: Curve, tolerance: number): FitReport {
  const [at, errors]: number[][] = [[], []];
  let [count, maxError] = [0, 0];
  for (const { truth, links } of parts) {
    const first = count;
    const matches = { fit: [] as number[], truth: [] as number[] };
    for (const { from, to, members } of links) {
      const [start, end] = [count, count + members.length].map((i) => path.breaks[i] - path.breaks[first]);
      const steps = truth && members[0]?.kind === "line" ? ALONG_LINE : 1;
      for (let i = 0; i <= steps; i++) {
        matches.fit.push(lerp(start, end, i / steps));
        matches.truth.push(lerp(from, to, i / steps));
      }
      count += members.length;
    }
    if (count === first) continue;
    const own = new Path(membersOf(path.members.slice(first, count)));
    matches.fit = matches.fit.map((t) => Math.min(t, own.t1));
    let measured = truth ? measureCurve(own, truth, matches) : { at: own.domain, errors: [0, 0], maxError: 0 };
    // In a turn as tight as the tolerance, the foot beside the matching place may not be the nearest.
    if (truth && measured.maxError > tolerance) measured = measureCurve(own, truth, matches, 0);
    for (let i = 0; i < measured.at.length; i++) {
      at.push(Math.min(path.breaks[count], path.breaks[first] + measured.at[i]));
      errors.push(measured.errors[i]);
    }
    maxError = Math.max(maxError, measured.maxError);
  }
  const rows = { at: Float64Array.from(at), errors: Float64Array.from(errors), maxError };
  return new FitReport(path, { ...rows, params: new Float64Array(), exact: () => source }, tolerance, undefined);
}

const isSameRun = (a: Curve, b: Curve): boolean =>
  a.kind === b.kind && [0, 0.5, 1].every((fraction) => distance(a.point({ fraction }), b.point({ fraction })) === 0);

/**
 * A path of arcs and lines that knows its error, which `plotError` draws. It comes from `toArcs`; what is made from it
 * by moving, trimming or reversing is a plain path.
 * @example
 * plotError(ellipse([0, 0], 20, 10).toArcs(0.01));
 */
export class ArcPath extends Path {
  /**
   * The tolerance that was asked for.
   * @example
   * ellipse([0, 0], 20, 10).toArcs(0.01).tolerance;
   */
  readonly tolerance: number;
  readonly #parts: readonly Part[];
  readonly #source: Curve;
  #report: FitReport | undefined;

  /** @internal */
  constructor(members: readonly Curve[], parts: readonly Part[], source: Curve, tolerance: number) {
    super(membersOf(members), members[0]?.start ?? source.start);
    this.tolerance = tolerance;
    this.#parts = parts;
    this.#source = source;
  }

  /** @internal Figures do not take it for a fit. */
  get isConversion(): true {
    return true;
  }

  /** @internal Measuring takes about as long as fitting, so it waits until it is wanted. */
  get report(): FitReport {
    this.#report ??= reportOn(this, this.#parts, this.#source, this.tolerance);
    return this.#report;
  }

  /**
   * The greatest distance from the path to its curve, or from the curve to the path.
   * @example
   * ellipse([0, 0], 20, 10).toArcs(0.01).maxError;
   */
  get maxError(): number {
    return this.report.maxError;
  }

  /**
   * The error at places along the path.
   * @example
   * ellipse([0, 0], 20, 10).toArcs(0.01).errors().length;
   */
  errors(): FitError[] {
    return this.report.errors();
  }

  /** @internal The error holds only for members that differ in nothing but their attributes. */
  override copy(curves: readonly Curve[], origin?: Vec3): Path {
    const { members } = this;
    const isSame =
      curves.length === members.length &&
      curves.every((curve, i) => curve === members[i] || isSameRun(curve, members[i]));
    return isSame && !origin
      ? new ArcPath(curves, this.#parts, this.#source, this.tolerance)
      : super.copy(curves, origin);
  }
}
