import { CurveError } from "../../../base/error.ts";
import { LIMITS } from "../../../base/limits.ts";
import { plural } from "../../../base/print.ts";
import type { Affine } from "../../../math/affine.ts";
import { distance, toPoints, type Vec3, vecAt } from "../../../math/vec.ts";
import { carried } from "../../attributes/rule.ts";
import { Curve } from "../../curve.ts";
import { type At, parameterOf } from "../../kernel/place.ts";
import type { Rows } from "../../shape.ts";
import { Cubics } from "./cubics.ts";
import { deBoor } from "./de-boor.ts";
import {
  elevateSpline,
  insertKnot,
  reverseSpline,
  type SplineData,
  spanBezierPoints,
  splineEnd,
  splineStart,
  trimSpline,
} from "./spline-data.ts";

/**
 * A B-spline, NURBS or Bézier curve. Its t runs over its knots.
 * @example
 * bspline([[0, 0], [1, 2], [3, 2], [4, 0], [6, 1]]).knots;
 */
export class BSpline extends Curve {
  declare transform: (rows: Rows) => BSpline;
  declare trim: (from: At, to: At) => BSpline;
  declare reverse: () => BSpline;
  readonly kind: "bspline" = "bspline";
  /** @internal */
  readonly spline: SplineData;
  /** For each span the index of the knot at its start. */
  readonly #knotOf: Uint32Array;
  #cubics: Cubics | undefined;
  #controlPoints: readonly Vec3[] | undefined;
  #knots: readonly number[] | undefined;
  #weights: readonly number[] | undefined;

  /** @internal */
  constructor(spline: SplineData) {
    super(splineStart(spline), splineEnd(spline));
    const { degree, knots, xyz } = spline;
    const weights = spline.weights?.some((weight, _, all) => weight !== all[0]) ? spline.weights : undefined;
    this.spline = { degree, knots, xyz, weights };
    this.#knotOf = spanStarts(knots, degree);
  }

  /**
   * The degree of the polynomial pieces.
   * @example
   * bezier([[0, 0], [1, 2], [3, 0]]).degree;
   */
  get degree(): number {
    return this.spline.degree;
  }

  /**
   * The control points, not multiplied by the weights. A closed spline shows its wrapped points too.
   * @example
   * circle([0, 0], 1).toBSpline().controlPoints;
   */
  get controlPoints(): readonly Vec3[] {
    this.#controlPoints ??= toPoints(this.spline.xyz);
    return this.#controlPoints;
  }

  /**
   * The knots: always `degree + 1` more than there are control points.
   * @example
   * bezier([[0, 0], [1, 2], [3, 0]]).knots;
   */
  get knots(): readonly number[] {
    this.#knots ??= Object.freeze(Array.from(this.spline.knots));
    return this.#knots;
  }

  /**
   * The weights, or `undefined` if the curve is not rational.
   * @example
   * circle([0, 0], 1).toBSpline().weights;
   */
  get weights(): readonly number[] | undefined {
    this.#weights ??= this.spline.weights && Object.freeze(Array.from(this.spline.weights));
    return this.#weights;
  }

  /**
   * The same curve with one more knot and control point.
   * @example
   * bezier([[0, 0], [1, 2], [3, 0]]).insertKnot(0.5).controlPoints;
   */
  insertKnot(at: At): BSpline {
    const t = parameterOf(this, at);
    const multiplicity = this.spline.knots.filter((knot) => knot === t).length;
    if (multiplicity > this.degree) {
      throw new CurveError(`insertKnot: t = ${t} is a knot ${multiplicity} times already; give another place`);
    }
    return carried(this, new BSpline(insertKnot(this.spline, t)), this.startStation);
  }

  /**
   * The same curve one degree higher.
   * @example
   * bezier([[0, 0], [1, 2], [3, 0]]).elevate().controlPoints;
   */
  elevate(): BSpline {
    if (this.degree >= LIMITS.degree) throw new CurveError(`elevate: the degree is at its limit of ${LIMITS.degree}`);
    return carried(this, new BSpline(elevateSpline(this.spline)), this.startStation);
  }

  /**
   * One Bézier curve for each span. Each keeps its range of t.
   * @example
   * bspline([[0, 0], [1, 2], [3, 2], [4, 0], [6, 1]]).toBeziers();
   */
  toBeziers(): BSpline[] {
    return Array.from(this.#knotOf, (_, span) => this.trim(this.spans[span], this.spans[span + 1]));
  }

  /** @internal */
  copy(): BSpline {
    return new BSpline(this.spline);
  }

  /** @internal */
  protected reversed(): BSpline {
    return new BSpline(reverseSpline(this.spline));
  }

  /** @internal */
  portion(t0: number, t1: number): BSpline {
    return new BSpline(trimSpline(this.spline, t0, t1));
  }

  /** @internal */
  mapped(map: Affine): BSpline {
    return new BSpline({ ...this.spline, xyz: map.points(this.spline.xyz) });
  }

  override curvature(at: At): number {
    const plain = typeof at === "number" ? (this.#fast()?.plainCurvature(at) ?? -1) : -1;
    return plain < 0 ? super.curvature(at) : plain;
  }

  /** @internal */
  evaluateSpan(span: number, u: number, order: number, out: Float64Array): void {
    // De Boor's algorithm is exact at the ends, and to ask for those does not yet pay for converting every span.
    const cubics = u === 1 || (u === 0 && span === 0) ? undefined : this.#fast();
    if (cubics) cubics.evaluate(span, u, order, out);
    else deBoor(this.spline, this.#knotOf[span], u, order, out);
  }

  /** @internal */
  override pointRun(values: ArrayLike<number>, from: number, out: Float64Array): number {
    const cubics = this.#fast();
    if (!cubics) return from;
    const span = this.spanAt(values[from]);
    return cubics.run(span, this.spans[span], this.spans[span + 1], values, from, out);
  }

  /** @internal */
  override speeds(span: number, from: number, to: number, shares: Float64Array, out: Float64Array): void {
    const cubics = this.#fast();
    if (cubics) cubics.speeds(span, from, to, shares, out);
    else super.speeds(span, from, to, shares, out);
  }

  #fast(): Cubics | undefined {
    if (!this.#cubics && this.spline.degree <= 3 && !this.spline.weights)
      this.#cubics = new Cubics(this.spline, this.#knotOf);
    return this.#cubics;
  }

  /** @internal */
  protected override findSpans(): Float64Array {
    const spans = new Float64Array(this.#knotOf.length + 1).fill(this.t1);
    for (let span = 0; span < this.#knotOf.length; span++) spans[span] = this.spline.knots[this.#knotOf[span]];
    return spans;
  }

  /** @internal */
  override uniformLength(span: number): number | undefined {
    const { degree, xyz, weights } = this.spline;
    const k = this.#knotOf[span];
    return degree === 1 && !weights ? distance(vecAt(xyz, k - 1), vecAt(xyz, k)) : undefined;
  }

  /** @internal */
  override spanBeziers(span: number): ArrayLike<number>[] | undefined {
    if (this.spline.weights) return undefined;
    return [(this.degree === 3 && this.#fast()?.bezier(span)) || spanBezierPoints(this.spline, this.#knotOf[span])];
  }

  /** @internal */
  override exactSpline(): SplineData {
    return this.spline;
  }

  /** @internal */
  override summary(): string[] {
    const { degree, xyz, weights } = this.spline;
    return [
      `${weights ? "rational, " : ""}degree ${degree}`,
      plural(xyz.length / 3, "control point"),
      ...super.summary(),
    ];
  }
}

/** The index of the first knot of each span that is not empty. */
function spanStarts(knots: Float64Array, degree: number): Uint32Array {
  const starts = new Uint32Array(knots.length - 2 * degree - 1);
  let count = 0;
  for (let k = degree; k < degree + starts.length; k++) if (knots[k] < knots[k + 1]) starts[count++] = k;
  return starts.subarray(0, count);
}
