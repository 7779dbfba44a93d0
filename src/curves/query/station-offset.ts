// Where a point lies as a surveyor names it: so far along a curve, and so far to its left.

import { CurveError } from "../../base/error.ts";
import { formatPoint } from "../../base/print.ts";
import { CORNER } from "../../math/tolerances.ts";
import { add, addScaled, cross, dot, norm, sub, unit, type Vec3, Z_AXIS } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { closestPoint } from "./closest.ts";
import { bendIn } from "./differential.ts";
import { ownPlane } from "./plane.ts";

/**
 * The place on a curve nearest to a point, and the point's `offset` from it, which is positive to the left.
 * @example
 * const { t, station, offset } = line([0, 0], [100, 0]).stationOffset([40, -3]);
 */
export interface StationOffset {
  t: number;
  station: number;
  offset: number;
}

/** The direction in which the curve arrives at t, past any spans on which it rests. */
function arrivalAt(curve: Curve, t: number): Vec3 | undefined {
  const last = curve.spanBefore(t);
  for (let span = t > curve.t0 ? last : -1; span >= 0; span--) {
    const bend = bendIn(curve, span, span === last ? curve.localAt(span, t) : 1, -1);
    if (bend) return bend.tangent;
  }
  return t < curve.t1 && curve.isClosed ? arrivalAt(curve, curve.t1) : undefined;
}

/** The tangent; at a corner the mean of the two, since either alone puts some points outside a sharp one inside it. */
function directionAt(curve: Curve, t: number): Vec3 {
  const leaving = curve.tangent(t === curve.t1 && curve.isClosed ? curve.t0 : t);
  const sum = add(leaving, arrivalAt(curve, t) ?? leaving);
  return norm(sum) > CORNER ? unit(sum) : leaving;
}

export function stationOffset(curve: Curve, p: Vec3): StationOffset {
  const { plane, isPlanar } = curve.derived(ownPlane);
  // Height over the plane moves no foot, but a great one would drown the differences between them.
  const inPlane = addScaled(p, plane.normal, -dot(sub(p, plane.origin), plane.normal));
  const { t, point } = closestPoint(curve, isPlanar ? inPlane : p);
  const ahead = directionAt(curve, t);
  const across = cross(isPlanar ? plane.normal : Z_AXIS, ahead);
  if (norm(across) <= CORNER) {
    throw new CurveError(
      `stationOffset: the curve lies in no plane and is vertical at ${formatPoint(point)}, so it has no left there; use closest()`,
    );
  }
  const away = sub(p, point);
  const left = dot(away, unit(across));
  // Only past an end or outside a corner is any of the way to the point along the curve.
  const size = Math.hypot(left, dot(away, ahead));
  return { t, station: (curve.startStation ?? 0) + curve.arcLength.distanceAt(t), offset: left < 0 ? -size : size };
}
