import { readInteger } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { formatNumber } from "../base/print.ts";
import type { Affine } from "../math/affine.ts";
import { type Box, toleranceIn } from "../math/box.ts";
import { readDirection, readPoint } from "../math/read-points.ts";
import { distance, type PointLike, type Vec3, vecAt, Z_AXIS } from "../math/vec.ts";
import { carried, partOf } from "./attributes/rule.ts";
import { jetBuffer, Kernel, MAX_ORDER } from "./kernel/kernel.ts";
import {
  type At,
  distanceOf,
  evaluateAt,
  fractionAt,
  lengthBetween,
  type Measure,
  parameterAt,
  parameterOf,
  type Spot,
  spotOf,
} from "./kernel/place.ts";
import { type Closest, closestPoint } from "./query/closest.ts";
import { type Corner, findCorners } from "./query/corners.ts";
import { curvatureAt, type Frame, frameAt, signedCurvatureAt, tangentAt, torsionAt } from "./query/differential.ts";
import { manyPoints, type Sample, sampleRows } from "./query/sample.ts";
import { type StationOffset, stationOffset } from "./query/station-offset.ts";
import { strokePoints } from "./query/stroke.ts";
import type { Rows } from "./shape.ts";

const jet = jetBuffer();

/**
 * What every kind of curve can do. Wherever a place is wanted, give `t`, `{ fraction }`, `{ distance }` or `{ station }`.
 * @example
 * const c = bezier([[0, 0], [1, 2], [3, 0]]);
 * c.curvature({ distance: c.length() / 2 });
 */
export abstract class Curve extends Kernel {
  declare transform: (rows: Rows) => Curve;

  /** @internal */
  abstract override mapped(map: Affine): Curve;

  /** @internal The part from `t0` to `t1`, which lie in the domain with t0 < t1. */
  abstract portion(t0: number, t1: number): Curve;

  /** @internal The geometry of `reverse`. */
  protected abstract reversed(): Curve;

  /**
   * The same points, run through the other way.
   * @example
   * line([0, 0], [3, 4]).reverse().start;
   */
  reverse(): Curve {
    return carried(this, this.reversed(), undefined);
  }

  /**
   * The range of the curve's own parameter t.
   * @example
   * polyline([[0, 0], [3, 4]]).domain;
   */
  get domain(): readonly [number, number] {
    return [this.t0, this.t1];
  }

  /**
   * The first point.
   * @example
   * circle([0, 0], 2).start;
   */
  get start(): Vec3 {
    return this.point(this.t0);
  }

  /**
   * The last point.
   * @example
   * spiral({ start: [0, 0], length: 100, endRadius: 50 }).end;
   */
  get end(): Vec3 {
    return this.point(this.t1);
  }

  /**
   * Whether the curve ends where it starts.
   * @example
   * circle([0, 0], 2).isClosed;
   */
  get isClosed(): boolean {
    const gap = distance(this.start, this.end);
    return gap === 0 || gap <= toleranceIn(this.bounds());
  }

  /**
   * The point at a place.
   * @example
   * circle([0, 0], 2).point({ fraction: 0.25 });
   */
  point(at: At): Vec3 {
    evaluateAt(this, spotOf(this, at), 0, jet);
    return vecAt(jet, 0);
  }

  /**
   * The unit tangent; where the speed is zero, its limit.
   * @example
   * bezier([[0, 0], [0, 0], [4, 3], [8, 0]]).tangent(0);
   */
  tangent(at: At): Vec3 {
    return tangentAt(this, spotOf(this, at));
  }

  /**
   * The point and its derivatives with respect to t, up to `order` (at most 6).
   * @example
   * const [p, velocity, acceleration] = circle([0, 0], 2).derivatives(0);
   */
  derivatives(at: At, order = 2): Vec3[] {
    evaluateAt(this, spotOf(this, at), readInteger(order, "derivatives: order", 0, MAX_ORDER), jet);
    return Array.from({ length: order + 1 }, (_, k) => vecAt(jet, k));
  }

  /**
   * The curvature, never negative; `Infinity` at a cusp.
   * @example
   * ellipse([0, 0], 2, 1).curvature(0);
   */
  curvature(at: At): number {
    return curvatureAt(this, spotOf(this, at));
  }

  /**
   * The curvature, positive where the curve turns counter-clockwise about `normal`.
   * @example
   * circle([0, 0], 2).reverse().signedCurvature({ fraction: 0.5 });
   */
  signedCurvature(at: At, normal?: PointLike): number {
    const about = normal === undefined ? Z_AXIS : readDirection(normal, "signedCurvature: normal");
    return signedCurvatureAt(this, spotOf(this, at), about);
  }

  /**
   * The torsion; 0 where the curve is straight.
   * @example
   * parametric((t) => [3 * Math.cos(t), 3 * Math.sin(t), 4 * t], [0, 9]).torsion(1);
   */
  torsion(at: At): number {
    return torsionAt(this, spotOf(this, at));
  }

  /**
   * The Frenet frame. Where the curve is straight it has no normal or binormal.
   * @example
   * circle([0, 0], 2).frame(0);
   */
  frame(at: At): Frame {
    return frameAt(this, spotOf(this, at));
  }

  /**
   * A place, named in every way. It has a `station` if the curve has a `startStation`.
   * @example
   * ellipse([0, 0], 2, 1).locate({ distance: 1 });
   */
  locate(at: At): { t: number; fraction: number; distance: number; station?: number } {
    const t = parameterOf(this, at);
    const place = { t, fraction: fractionAt(this, t), distance: distanceOf(this, at) };
    return this.startStation === undefined ? place : { ...place, station: this.startStation + place.distance };
  }

  /**
   * The arc length, of the whole curve or between two places.
   * @example
   * ellipse([0, 0], 2, 1).length(0, { fraction: 0.25 });
   */
  length(from: At = this.t0, to: At = this.t1): number {
    return lengthBetween(this, from, to);
  }

  /**
   * Where the tangent jumps, cusps included, and by how many degrees: signed about +z for a curve in an xy plane.
   * @example
   * polyline([[0, 0], [3, 0], [3, 4]]).corners();
   */
  corners(): Corner[] {
    return findCorners(this);
  }

  bounds(): Box {
    return this.pieces.bounds();
  }

  /**
   * The nearest point of the whole curve, and its `distance` from `p`.
   * @example
   * ellipse([0, 0], 2, 1).closest([3, 3]);
   */
  closest(p: PointLike): Closest {
    return closestPoint(this, readPoint(p, "closest: the point"));
  }

  /**
   * The station of the place nearest to `p`, and how far `p` is to the left of it. Height over the curve does not count.
   * @example
   * line([0, 0], [100, 0]).with({ startStation: 1200 }).stationOffset([40, -3]);
   */
  stationOffset(p: PointLike): StationOffset {
    return stationOffset(this, readPoint(p, "stationOffset: the point"));
  }

  /**
   * Many points at once, as x, y, z, x, y, z, …
   * @example
   * circle([0, 0], 1).points([0, 0.25, 0.5], { by: "fraction" });
   */
  points(values: ArrayLike<number>, options?: { by?: Measure }): Float64Array {
    return manyPoints(this, values, options);
  }

  /**
   * `count` evenly spaced rows, both ends included, ready for a table or a chart.
   * @example
   * ellipse([0, 0], 2, 1).sample(5, { by: "distance" });
   */
  sample(count: number, options?: { by?: Measure }): Sample[] {
    return sampleRows(this, count, options);
  }

  /**
   * The points of a polyline within `tol` of the curve, with its corners among them.
   * @example
   * circle([0, 0], 1).stroke(0.01).length;
   */
  stroke(tol: number): Vec3[] {
    return strokePoints(this, tol);
  }

  /**
   * The part between two places, the first of which comes earlier.
   * @example
   * circle([0, 0], 1).trim({ fraction: 0.25 }, { distance: 3 });
   */
  trim(from: At, to: At): Curve {
    const [a, b] = [parameterOf(this, from), parameterOf(this, to)];
    if (a >= b) {
      const mend = a > b ? "swap them, and call reverse() to run backwards" : "give two places whose t differ";
      throw new CurveError(`trim: from (t = ${a}) is not before to (t = ${b}); ${mend}`);
    }
    return partOf(this, this.between(spotOf(this, from), spotOf(this, to)), () => distanceOf(this, from));
  }

  /**
   * The parts before and after a place.
   * @example
   * const [first, rest] = line([0, 0], [10, 0]).split({ distance: 3 });
   */
  split(at: At): [ReturnType<this["trim"]>, ReturnType<this["trim"]>] {
    const t = parameterOf(this, at);
    if (t === this.t0 || t === this.t1) {
      throw new CurveError(`split: t = ${t} is an end of the curve; give a place between its ends`);
    }
    const spot = spotOf(this, at);
    return [
      partOf(this, this.between(this.t0, spot), () => 0),
      partOf(this, this.between(spot, this.endSpot), () => distanceOf(this, at)),
    ] as [ReturnType<this["trim"]>, ReturnType<this["trim"]>];
  }

  /** @internal `portion` for places that may be more exact than their t. */
  between(from: Spot, to: Spot): Curve {
    return this.portion(parameterAt(this, from), parameterAt(this, to));
  }

  /** @internal The same points with a t in which every span is analytic up to its ends. At a cusp, distance is no such t. */
  analytic(): Curve {
    return this;
  }

  /** @internal */
  summary(): string[] {
    return [`t ${formatNumber(this.t0)}..${formatNumber(this.t1)}`, `length ${formatNumber(this.length())}`];
  }
}
