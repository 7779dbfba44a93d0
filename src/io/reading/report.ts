// How every reader tells of trouble. A fault in the file as a whole, or a limit, ends the reading. A fault in one
// entity is a warning, unless at least half of the entities have one.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { listeners } from "../../base/listeners.ts";
import { formatNumber, formatPoint, plural } from "../../base/print.ts";
import type { Unit } from "../../base/units.ts";
import { marked } from "../../curves/attributes/rule.ts";
import { Curve } from "../../curves/curve.ts";
import { widestGap } from "../../curves/kinds/joints.ts";
import { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import type { Shape } from "../../curves/shape.ts";
import { boxOf } from "../../math/box.ts";
import { distance, maxAbs } from "../../math/vec.ts";
import { Collection } from "../../planar/collection.ts";
import { printable, Warnings } from "../warnings.ts";
import { LoadedBag } from "./loaded.ts";

/** An error that no `attempt` turns into a warning. */
class Refusal extends CurveError {}

/** Past this magnitude, products of coordinates overflow. */
export const FARTHEST = 1e75;

export class Report extends Warnings {
  readonly #file: string;
  #firstFault: string | undefined;
  #faults = 0;
  #successes = 0;

  /** `file` is how messages name what is being read. */
  constructor(file: string) {
    super();
    this.#file = file;
  }

  /** Ends the reading. `where` is a line or an entity, or empty for the file as a whole. */
  fail(where: string, cause: string): never {
    throw new Refusal(printable(`${this.#file}${where && `, ${where}`}: ${cause}`));
  }

  /** Reads one entity. A `CurveError` from `read` becomes a warning that names it; `where` is asked only then. */
  attempt<Result>(where: () => string, read: () => Result): Result | undefined {
    listeners.progress?.step("entities", this.#successes + this.#faults);
    try {
      const result = read();
      this.#successes++;
      return result;
    } catch (error) {
      if (!(error instanceof CurveError) || error instanceof Refusal) throw error;
      this.#faults++;
      this.#firstFault ??= `${where()}: ${error.message}`;
      this.warn(where(), `left out: ${error.message}`);
      return undefined;
    }
  }

  /** Warns of the widest gap between curves that should meet, if it is over the file's `resolution` or else 1e-7. */
  warnOfGaps(where: () => string, curves: readonly Curve[], isRing: boolean, resolution?: number): void {
    const ends = curves.slice(0, isRing ? undefined : -1).map((curve) => curve.end);
    const gaps = ends.map((end, i) => distance(end, curves[(i + 1) % curves.length].start));
    const widest = gaps.reduce((a, b) => Math.max(a, b), 0);
    if (widest === 0 || widest <= (resolution ?? widestGap(curves, 0))) return;
    const at = gaps.indexOf(widest);
    this.warn(
      where(),
      `there is a gap of ${formatNumber(widest, 6)} after member ${at + 1}, at ${formatPoint(ends[at])}`,
    );
  }

  /** Refuses, before anything is expanded, references that would multiply past the limits. */
  checkExpansion(where: string, curves: number, points = 0): void {
    const [count, noun, limit] =
      curves > LIMITS.curves ? [curves, "curves", LIMITS.curves] : [points, "points", LIMITS.points];
    if (count > limit) this.fail(where, `it expands to ${formatNumber(count, 3)} ${noun}; the limit is ${limit}`);
  }

  /** Refuses nesting past the limit. */
  checkDepth(where: string, depth: number): void {
    if (depth > LIMITS.nesting) this.fail(where, `references are nested over ${LIMITS.nesting} deep`);
  }

  finish(members: readonly Shape[], units?: Unit): LoadedBag {
    if (this.#firstFault && this.#faults >= this.#successes) {
      const more = this.#faults > 1 ? ` (and ${plural(this.#faults - 1, "more fault")})` : "";
      throw new CurveError(printable(`${this.#file}, ${this.#firstFault}${more}`));
    }
    try {
      const warnings = [...hiddenNote(members), ...this.list()];
      return marked(new LoadedBag(members, warnings), { units, label: undefined });
    } catch (error) {
      if (error instanceof CurveError) this.fail("", error.message);
      throw error;
    }
  }
}

function hiddenNote(members: readonly Shape[]): string[] {
  const within = (shape: Shape): number =>
    shape instanceof Collection ? countIn(shape.members) : Number(shape.hidden);
  const countIn = (shapes: readonly Shape[]): number => shapes.reduce((sum, shape) => sum + within(shape), 0);
  const count = countIn(members);
  return count === 0
    ? []
    : [`loaded ${plural(count, "hidden shape")}; curves().filter((curve) => !curve.hidden) gives the others`];
}

/** The shape, if its numbers are small enough to compute with. Transforms can make huge ones from ordinary ones. */
export function inRange<Made extends Shape>(shape: Made): Made {
  if (shape instanceof Path) {
    shape.members.forEach(inRange);
    return shape;
  }
  // A spline's control points are much cheaper to look at than its tight box.
  const { min, max } = shape instanceof BSpline ? boxOf(shape.spline.xyz) : shape.bounds();
  const hasDomain = !(shape instanceof Curve) || shape.t1 - shape.t0 < FARTHEST;
  if (hasDomain && !(shape instanceof BSpline && isExtreme(shape.spline)) && maxAbs(min) + maxAbs(max) < FARTHEST)
    return shape;
  throw new CurveError(`its numbers are too large or too small to compute with, past ${FARTHEST} or 1e-75`);
}

function isExtreme({ knots, weights }: SplineData): boolean {
  const isOut = (value: number): boolean => value > FARTHEST || (value > 0 && value < 1 / FARTHEST);
  return knots.some((knot, i) => isOut(knot - knots[i - 1])) || (weights?.some(isOut) ?? false);
}
