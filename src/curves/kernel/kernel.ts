import { type Floats, lastAtMost, lerp } from "../../math/arrays.ts";
import { hypot } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import type { SplineData } from "../kinds/spline/spline-data.ts";
import { Shape } from "../shape.ts";
import { ArcLength } from "./arc-length.ts";
import { Pieces } from "./pieces.ts";
import type { Spot } from "./place.ts";

/** The highest derivative that every kind gives: enough for the curvature where the first two vanish. */
export const MAX_ORDER = 6;

/** Room for a point and all its derivatives. */
export const jetBuffer = (): Float64Array => new Float64Array(3 * (MAX_ORDER + 1));

const velocity = new Float64Array(6);

/**
 * What a kind of curve supplies, and the indexes that are built from it on first use.
 *
 * A curve is a row of spans, on each of which it is analytic. A place in a span is u in 0..1, so that the two sides
 * of a joint are (span, 1) and (span + 1, 0), and so that a long path loses no digits to its large t.
 */
export abstract class Kernel extends Shape {
  /** @internal */
  readonly t0: number;
  /** @internal */
  readonly t1: number;
  #spans: Float64Array | undefined;
  #arcLength: ArcLength | undefined;
  #pieces: Pieces | undefined;
  #lastSpan = 0;
  #typicalSpeed = -1;

  /** @internal */
  constructor(t0: number, t1: number) {
    super();
    this.t0 = t0 + 0;
    this.t1 = t1 + 0;
  }

  /** @internal Writes the point and its derivatives with respect to t, up to `order`, as x, y, z triples. */
  abstract evaluateSpan(span: number, u: number, order: number, out: Float64Array): void;

  /** @internal Where the spans begin, and last the end of the domain. A span may be empty. */
  protected findSpans(): Float64Array {
    const spans = new Float64Array(2);
    spans[0] = this.t0;
    spans[1] = this.t1;
    return spans;
  }

  /** @internal How far t runs in a span. Kinds that add up their spans know it better than the difference does. */
  spanWidth(span: number): number {
    return this.spans[span + 1] - this.spans[span];
  }

  /** @internal The length of a span whose speed is constant. */
  uniformLength(_span: number): number | undefined {
    return undefined;
  }

  /** @internal The Bézier points of equal parts of a span, each relative to its start, if they have a closed form. */
  spanBeziers(_span: number): readonly ArrayLike<number>[] | undefined {
    return undefined;
  }

  /** @internal Adds a box around each of `spanBeziers` and counts them, if that is cheaper than making them. */
  spanBoxes(_span: number, _boxes: Floats): number {
    return 0;
  }

  /** @internal A fast path: writes the points at t = `values[from…]` for as long as it can, and returns the next index. */
  pointRun(_values: ArrayLike<number>, from: number, _out: Float64Array): number {
    return from;
  }

  /** @internal The speed at `shares` of the way from u = `from` to `to` in a span. */
  speeds(span: number, from: number, to: number, shares: Float64Array, out: Float64Array): void {
    for (let i = 0; i < shares.length; i++) {
      this.evaluateSpan(span, lerp(from, to, shares[i]), 1, velocity);
      out[i] = hypot(velocity[3], velocity[4], velocity[5]);
    }
  }

  /** @internal The curve as a B-spline, if it is one exactly. */
  exactSpline(): SplineData | undefined {
    return undefined;
  }

  /** @internal The same curve with t = distance, if its own family can hold that. */
  withUnitSpeed(): Curve | undefined {
    return undefined;
  }

  /** @internal How far the evaluated points may be from the curve that the user meant, beyond rounding. */
  get pointError(): number {
    return 0;
  }

  /** @internal The part of `noise` that bears on one span's derivatives: the tip of a cusp does not blur the rest. */
  noiseIn(_span: number): number {
    return this.pointError;
  }

  /** @internal The very end, as a spot. */
  get endSpot(): Spot {
    return this.t1;
  }

  /** @internal */
  get spans(): Float64Array {
    this.#spans ??= this.findSpans();
    return this.#spans;
  }

  /** @internal */
  get spanCount(): number {
    return this.spans.length - 1;
  }

  /** @internal The index between t and distance. */
  get arcLength(): ArcLength {
    this.#arcLength ??= new ArcLength(this);
    return this.#arcLength;
  }

  /** @internal The curve as Bézier pieces in a box tree. */
  get pieces(): Pieces {
    this.#pieces ??= new Pieces(this);
    return this.#pieces;
  }

  /** @internal A speed beside which another can be judged to be nearly zero. */
  get typicalSpeed(): number {
    if (this.#typicalSpeed < 0) {
      const jet = jetBuffer();
      for (const share of [0.13, 0.41, 0.62, 0.93]) {
        this.evaluate(lerp(this.t0, this.t1, share), 1, jet);
        this.#typicalSpeed = Math.max(this.#typicalSpeed, hypot(jet[3], jet[4], jet[5]));
      }
    }
    return this.#typicalSpeed;
  }

  /** @internal The span that starts at or before t; at the very end, the last that is not empty. */
  spanAt(t: number): number {
    const spans = this.spans;
    let span = this.#lastSpan;
    if (spans[span] <= t && t < spans[span + 1]) return span;
    const last = spans.length - 2;
    // Evenly spaced spans are common, and for them this guess is right.
    span = Math.min(last, (((t - this.t0) / (this.t1 - this.t0)) * (last + 1)) >>> 0);
    if (!(spans[span] <= t && t < spans[span + 1])) {
      span = lastAtMost(spans, t, 0, last);
      while (span > 0 && spans[span] === spans[span + 1]) span--;
    }
    this.#lastSpan = span;
    return span;
  }

  /** @internal The span that ends at or after t. */
  spanBefore(t: number): number {
    let span = this.spanAt(t);
    while (span > 0 && this.spans[span] >= t) span--;
    return span;
  }

  /** @internal t as a place in a span. */
  localAt(span: number, t: number): number {
    const spans = this.spans;
    return (t - spans[span]) / (spans[span + 1] - spans[span]) || 0;
  }

  /** @internal A place in a span as t. */
  parameterIn(span: number, u: number): number {
    return lerp(this.spans[span], this.spans[span + 1], u);
  }

  /** @internal `evaluateSpan` at a t in the domain. */
  evaluate(t: number, order: number, out: Float64Array): void {
    const span = this.spanAt(t);
    this.evaluateSpan(span, this.localAt(span, t), order, out);
  }
}
