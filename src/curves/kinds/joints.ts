// What happens where the members of a path meet.

import { CurveError } from "../../base/error.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import { boxAround, isLevel, toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance, ORIGIN, times, type Vec3 } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { turnBetween } from "../query/corners.ts";
import { type Bend, bendAt } from "../query/differential.ts";

/**
 * How well two members meet: the `gap` in length, the turn `angle` in degrees (signed about +z for a path in an xy
 * plane), and the size of the step in signed curvature.
 * @example
 * const [{ gap, angle, curvatureJump }] = path([0, 0]).lineTo([10, 0]).arcTo([10, 10]).continuity();
 */
export interface Joint {
  t: number;
  point: Vec3;
  gap: number;
  angle: number;
  curvatureJump: number;
}

/** The widest gap that a chain of these curves may have, if the user allows `allowed`. */
export function widestGap(curves: readonly Curve[], allowed: number): number {
  const box = boxAround(curves.map((curve) => curve.bounds()));
  return Math.max(toleranceIn(box, GAP), allowed + toleranceIn(box, 0));
}

/** Throws at the first joint where a curve does not start at the end of the one before it. */
export function refuseGaps(curves: readonly Curve[], allowed: number, call: string): void {
  let widest: number | undefined;
  for (let i = 1; i < curves.length; i++) {
    const [end, start] = [curves[i - 1].end, curves[i].start];
    const gap = distance(end, start);
    if (gap <= allowed) continue;
    widest ??= widestGap(curves, allowed);
    if (gap <= widest) continue;
    const isBackwards = distance(end, curves[i].end) <= widest;
    const mend = isBackwards
      ? `curve ${i + 1} runs backwards, so call reverse() on it`
      : "join them, or allow it with { gap }";
    throw new CurveError(
      `${call}: there is a gap of ${formatNumber(gap)} at joint ${i}, between the end ${formatPoint(end)} of curve ${i} ` +
        `and the start ${formatPoint(start)} of curve ${i + 1}; ${mend}`,
    );
  }
}

/** The joint after each member but the last, and after that too if the chain `isRing`. */
export function jointsOf(whole: Curve, members: readonly Curve[], breaks: readonly number[], isRing: boolean): Joint[] {
  const isSigned = isLevel(whole.bounds());
  let before: Bend | undefined;
  return members.slice(0, isRing ? undefined : -1).map((member, i) => {
    const next = members[(i + 1) % members.length];
    // A member that is a single point hands on the direction in which it was reached.
    before = bendAt(member, member.t1) ?? before;
    const after = bendAt(next, next.t0);
    const angle = before && after ? turnBetween(before.tangent, after.tangent, isSigned) : 0;
    const curvatureJump = before && after ? jumpBetween(before, after) : 0;
    return { t: breaks[i + 1], point: next.start, gap: distance(member.end, next.start), angle, curvatureJump };
  });
}

/** The change in κ·B, which in a plane is the change in signed curvature, whether or not there is a corner. */
function jumpBetween(before: Bend, after: Bend): number {
  if (before.curvature + after.curvature === Infinity) return Infinity;
  return distance(times(before.binormal ?? ORIGIN, before.curvature), times(after.binormal ?? ORIGIN, after.curvature));
}

/** The direction in which the first `count` members of a path end, for `arcTo` to follow. */
export function lastTangent(members: readonly Curve[], count: number): Vec3 {
  for (let i = count - 1; i >= 0; i--) {
    const bend = bendAt(members[i], members[i].t1);
    if (bend) return bend.tangent;
  }
  throw new CurveError("arcTo: the path has no direction yet for an arc to be tangent to; use arcTo(via, p)");
}
