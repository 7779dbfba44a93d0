// Cuts a curve into stretches without corners, and offsets each by itself.

import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { roundingIn } from "../../math/box.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, cross, distance, dot, sub, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { stationaryPointsOf } from "./motion.ts";
import { OffsetTruth } from "./true-offset.ts";

/** How a curve is to be offset. */
export interface Shift {
  /** The distance to the left, about `normal`. */
  readonly d: number;
  readonly normal: Vec3;
  /** The error allowed in a fitted piece. */
  readonly tol: number;
  /** The distance within which points are the same. */
  readonly touch: number;
  /** The user's call, for messages. */
  readonly call: string;
}

/** A smooth stretch, its unit tangents at both ends, and its offset. */
export interface Parallel {
  readonly source: Stretch;
  readonly first: Vec3;
  readonly last: Vec3;
  readonly curve: Curve;
}

/** A straight stretch. It is far lighter than a line, and most of those of a digitised outline never become one. */
export class Chord {
  readonly start: Vec3;
  readonly end: Vec3;

  constructor(start: Vec3, end: Vec3) {
    this.start = start;
    this.end = end;
  }

  length(): number {
    return distance(this.start, this.end);
  }
}

export type Stretch = Curve | Chord;

export const curveOf = (stretch: Stretch): Curve =>
  stretch instanceof Chord ? line(stretch.start, stretch.end) : stretch;

/** A sliver is no longer than this share of the mean span. */
const SLIVER = 0.1;

/** Whether a stretch is a line or a circular arc, whose offset is one too. */
export const isExact = (stretch: Stretch): boolean =>
  stretch instanceof Chord || stretch instanceof Line || (stretch instanceof Arc && stretch.isCircular);

/** Where a point goes at which the curve has this tangent. */
export const shifted = (p: Vec3, tangent: Vec3, { d, normal }: Shift): Vec3 =>
  addScaled(p, unit(cross(normal, tangent)), d);

/**
 * A curve's smooth stretches, in order, without those that are mere points. Those up to `sliver` long go too, unless the
 * curve has little else: their direction means nothing, and the offset would swing round it.
 */
export function stretchesOf(curve: Curve, sliver: number): Stretch[] {
  const all = smoothPartsOf(curve);
  const mean = all.reduce((sum, stretch) => sum + stretch.length(), 0) / curve.spanCount;
  const least = Math.max(4 * roundingIn(curve.bounds()), Math.min(sliver, SLIVER * mean));
  return all.filter((stretch) => stretch.length() > least);
}

function smoothPartsOf(given: Curve): Stretch[] {
  const curve = given.analytic();
  if (curve instanceof Path) return curve.members.flatMap(smoothPartsOf);
  if (curve instanceof Chain || (curve instanceof BSpline && curve.degree === 1)) {
    return Array.from(
      { length: curve.spanCount },
      (_, span) => new Chord(endOf(curve, span, 0), endOf(curve, span, 1)),
    );
  }
  if (isExact(curve)) return [curve];
  const cuts = new Set([
    curve.t0,
    curve.t1,
    ...curve.corners().map(({ t }) => t),
    ...degenerateSpanEnds(curve),
    ...stationaryPointsOf(curve),
  ]);
  const ends = [...cuts].sort((a, b) => a - b);
  return ends.length === 2 ? [curve] : ends.slice(1).map((t, i) => curve.portion(ends[i], t));
}

const xyz = new Float64Array(3);

function endOf(curve: Curve, span: number, end: number): Vec3 {
  curve.evaluateSpan(span, end, 0, xyz);
  return vecAt(xyz, 0);
}

/** Both ends of each span in which the curve stays at one point. */
function degenerateSpanEnds(curve: Curve): number[] {
  const { arcLength, spans } = curve;
  const least = 4 * roundingIn(curve.bounds());
  const isDegenerate = (span: number): boolean =>
    arcLength.distanceIn(span, 1) - arcLength.distanceIn(span, 0) <= least;
  return Array.from(spans.subarray(1)).flatMap((to, span) => (isDegenerate(span) ? [spans[span], to] : []));
}

export function parallelOf(source: Stretch, shift: Shift): Parallel {
  if (source instanceof Chord || source instanceof Line) {
    const along = unit(sub(source.end, source.start));
    const curve = line(shifted(source.start, along, shift), shifted(source.end, along, shift));
    return { source, first: along, last: along, curve };
  }
  if (source instanceof Arc && source.isCircular) {
    const [first, last] = [source.tangent(source.t0), source.tangent(source.t1)];
    const curve = concentric(source, shifted(source.start, first, shift), shifted(source.end, last, shift), shift);
    return { source, first, last, curve };
  }
  const truth = new OffsetTruth(source, shift.d, shift.normal);
  return {
    source,
    first: truth.tangentAt(source.t0),
    last: truth.tangentAt(source.t1),
    curve: truth.fit(shift.tol, shift.call),
  };
}

/** Past its centre an arc comes out on the other side; at its centre it is a point. */
function concentric({ data, radius = 0 }: Arc, start: Vec3, end: Vec3, { d, normal }: Shift): Curve {
  const { center, u, v, from, to } = data;
  const sense = Math.sign(dot(cross(unit(u), unit(v)), normal) * (to - from));
  const factor = (radius - sense * d) / radius;
  if (Math.abs(factor) <= ROUNDING) return line(center, center);
  return new Arc({ center, u: times(u, factor), v: times(v, factor), from, to, start, end });
}
