import { lerp } from "../../math/arrays.ts";
import { type Box, boxOf } from "../../math/box.ts";
import { hypot, toPoints, type Vec3 } from "../../math/vec.ts";
import { Curve } from "../curve.ts";
import type { SplineData } from "./spline/spline-data.ts";

/** The lengths of the segments between flat points. */
export function segmentLengths(xyz: Float64Array): Float64Array {
  const lengths = new Float64Array(xyz.length / 3 - 1);
  for (let i = 0; i < lengths.length; i++) lengths[i] = segmentLength(xyz, i);
  return lengths;
}

function segmentLength(xyz: Float64Array, i: number): number {
  return hypot(xyz[3 * i + 3] - xyz[3 * i], xyz[3 * i + 4] - xyz[3 * i + 1], xyz[3 * i + 5] - xyz[3 * i + 2]);
}

/** Straight segments through vertices, one span each. The kinds differ in the t that they give each vertex. */
export abstract class Chain extends Curve {
  /** @internal The vertices as flat triples. */
  readonly xyz: Float64Array;
  #vertices: readonly Vec3[] | undefined;

  /** @internal */
  constructor(xyz: Float64Array, t1: number) {
    super(0, t1);
    this.xyz = xyz;
  }

  /**
   * The points that the segments join.
   * @example
   * lineString([[0, 0], [3, 0], [3, 4]]).vertices;
   */
  get vertices(): readonly Vec3[] {
    this.#vertices ??= toPoints(this.givenPoints());
    return this.#vertices;
  }

  override bounds(): Box {
    return boxOf(this.xyz);
  }

  /** @internal The vertices as the user gave them. */
  givenPoints(): Float64Array {
    return this.xyz;
  }

  /** @internal */
  evaluateSpan(span: number, u: number, order: number, out: Float64Array): void {
    const xyz = this.xyz;
    const width = order > 0 ? this.spanWidth(span) || 1 : 1;
    for (let c = 0, at = 3 * span; c < 3; c++, at++) {
      out[c] = lerp(xyz[at], xyz[at + 3], u);
      if (order > 0) out[3 + c] = (xyz[at + 3] - xyz[at]) / width;
    }
    if (order > 1) out.fill(0, 6, 3 * order + 3);
  }

  /** @internal */
  override uniformLength(span: number): number {
    return segmentLength(this.xyz, span);
  }

  /** @internal */
  override spanBeziers(span: number): number[][] {
    const xyz = this.xyz;
    const at = 3 * span;
    return [[0, 0, 0, xyz[at + 3] - xyz[at], xyz[at + 4] - xyz[at + 1], xyz[at + 5] - xyz[at + 2]]];
  }

  /** @internal */
  override exactSpline(): SplineData | undefined {
    if (this.t1 === 0) return undefined;
    const spans = this.spans;
    const isNew = (i: number): boolean => spans[i] !== spans[i - 1];
    const knots = Float64Array.from([0, ...spans.filter((_, i) => isNew(i)), this.t1]);
    return { degree: 1, knots, xyz: this.xyz.filter((_, at) => isNew(Math.floor(at / 3))) };
  }

  /** @internal Triples given at the vertices, cut to `t0..t1` and interpolated at both ends. */
  cut(triples: Float64Array, t0: number, t1: number): Float64Array {
    const [first, last] = [this.spanAt(t0), this.spanBefore(t1)];
    const out = triples.slice(3 * first, 3 * last + 6);
    for (let c = 0; c < 3; c++) {
      out[c] = lerp(triples[3 * first + c], triples[3 * first + 3 + c], this.localAt(first, t0));
      out[out.length - 3 + c] = lerp(triples[3 * last + c], triples[3 * last + 3 + c], this.localAt(last, t1));
    }
    return out;
  }
}
