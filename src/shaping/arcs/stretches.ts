// Cuts a curve at its corners, and around the stretches that are lines or circular arcs in disguise.

import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { bendIn } from "../../curves/query/differential.ts";
import { angleBetween, distance, norm, ORIGIN, times, type Vec3 } from "../../math/vec.ts";
import { ALIGNED, Leg, type Node } from "./biarc.ts";
import { errorOf, type Job } from "./chain.ts";

/** A part of a curve without a corner. It has a `bend`, the curvature times the binormal, if that is constant. */
export interface Stretch {
  from: number;
  to: number;
  bend: Vec3 | undefined;
}

/** Curvatures that differ by this share belong to one circle. */
const SAME_BEND = 1e-8;

/** This share of a span away from a cusp, the velocity has its direction to about ten digits. */
const BESIDE = 1e-6;

const isSameBend = (a: Vec3 | undefined, b: Vec3 | undefined): boolean =>
  a && b ? distance(a, b) <= SAME_BEND * norm(a) : a === b;

/** The stretches in order, without those on which the curve rests at a point. */
export function stretchesOf(curve: Curve): Stretch[] {
  const corners = curve.corners().map(({ t }) => t);
  const stretches: Stretch[] = [];
  let next = 0;
  for (let span = 0; span < curve.spanCount; span++) {
    if (curve.spans[span] === curve.spans[span + 1] || !bendIn(curve, span, 0.5)) continue;
    const bend = constantBend(curve, span);
    for (let from = curve.spans[span]; from < curve.spans[span + 1]; ) {
      const before = next;
      while (corners[next] <= from) next++;
      const to = Math.min(curve.spans[span + 1], corners[next] ?? Infinity);
      const last = stretches.at(-1);
      if (last && next === before && isSameBend(last.bend, bend)) last.to = to;
      else stretches.push({ from, to, bend });
      from = to;
    }
  }
  return stretches;
}

function constantBend(curve: Curve, span: number): Vec3 | undefined {
  const at = (u: number): Vec3 => {
    const bend = bendIn(curve, span, u);
    return bend?.binormal ? times(bend.binormal, bend.curvature) : ORIGIN;
  };
  const middle = at(0.47);
  return [0.03, 0.21, 0.68, 0.96].every((u) => isSameBend(middle, at(u))) ? middle : undefined;
}

/** The curve's point at t, and its tangent just after t (`side` 1) or just before it (−1). */
export function nodeAt(curve: Curve, t: number, side: 1 | -1): Node {
  const span = side > 0 ? curve.spanAt(t) : curve.spanBefore(t);
  const u = curve.localAt(span, t);
  const [here, beside] = [u, Math.min(1, Math.max(0, u + side * BESIDE))].map(
    (place) => bendIn(curve, span, place, side)?.tangent ?? ORIGIN,
  );
  // At a cusp the velocity is all rounding, and its direction is best seen from a little way off.
  return { t, point: curve.point(t), tangent: angleBetween(here, beside) < 0.01 ? here : beside };
}

/** The one line or arc that a stretch of constant `bend` is, if it proves to be within the tolerance. */
export function exactMember(job: Job, from: Node, to: Node, bend: Vec3): Curve | undefined {
  const { curve, tol } = job;
  const length = curve.length(from.t, to.t);
  const sweep = length * norm(bend);
  if (sweep <= 1) {
    const leg = new Leg(from.point, from.tangent, to.point, tol);
    const fits = leg.isUsable && angleBetween(leg.endTangent, to.tangent) <= ALIGNED;
    return fits && errorOf(job, from.t, to.t, [leg]) <= tol ? leg.toCurve() : undefined;
  }
  // The ends of a long arc may coincide, so the circle is taken from its first part.
  const via = curve.point({ distance: curve.length(curve.t0, from.t) + length / Math.max(1, sweep / 2) / 1.01 });
  const leg = new Leg(from.point, from.tangent, via, tol);
  const first = leg.toCurve();
  if (!(first instanceof Arc)) return undefined;
  const turns = (length * leg.curvature) / (2 * Math.PI);
  const isWhole = Math.abs(turns - Math.round(turns)) < SAME_BEND && distance(from.point, to.point) <= tol;
  const angle = 2 * Math.PI * (isWhole ? Math.round(turns) : turns);
  const data = { ...first.data, to: angle, end: undefined };
  const miss = distance(new Arc(data).end, to.point);
  const farthest = job.farthest.between(from.t, to.t, tol, (p) => leg.distanceToCircle(p));
  const fits = farthest <= tol && miss <= Math.min(tol, ALIGNED * length);
  return fits ? new Arc({ ...data, end: to.point }) : undefined;
}
