import { CurveError } from "../../base/error.ts";
import { madeFromGiven } from "../../curves/attributes/rule.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { boxOf, sizeOf, toleranceIn } from "../../math/box.ts";
import { COLLINEAR, GAP } from "../../math/tolerances.ts";
import { add, addScaled, dot, type PointLike, sub, times, type Vec3 } from "../../math/vec.ts";
import { readCloud } from "../compare/subject.ts";
import { leastSquaresCircle } from "./circle.ts";
import { FittedArc } from "./fitted.ts";
import { cloudOf } from "./principal.ts";

const TURN = 2 * Math.PI;

/** Three points evenly round a circle leave gaps of a third of a turn. Points that leave more do not go round it. */
const WIDEST_IN_RING = 0.35 * TURN;

/** Among evenly spaced points, noise may make one gap wider than the next widest by this share. */
const UNEVEN = 0.1;

/** Among points at random, the widest gap passes the next by more than this many mean gaps once in 50 times. */
const RANDOM_GAPS = 4;

/**
 * The circular arc of least squared distances from the points, over their extent: a whole circle if they go all the
 * way round. The points may be in any order and any plane; the arc runs the way that they do.
 * @example
 * const { center, radius, rmsError } = fitCircle([[5, 0], [4, 3.1], [0, 5], [-3, 4]]);
 */
export function fitCircle(points: readonly PointLike[] | PointSet): FittedArc {
  const xyz = readCloud(points, "fitCircle: points", 3);
  const box = boxOf(xyz);
  if (sizeOf(box) === 0) throw new CurveError("fitCircle: the points are all the same; give three that differ");
  const cloud = cloudOf(xyz);
  const isFlat = (height: number): boolean => Math.abs(height) * cloud.radius <= toleranceIn(box, COLLINEAR);
  if (cloud.points.every((p) => isFlat(dot(p, cloud.axes[1])))) {
    throw new CurveError("fitCircle: the points lie on one line, so they have no circle; use fitLine");
  }
  const { apex, axes, curvature } = leastSquaresCircle(cloud);
  if (isFlat(curvature)) throw new CurveError("fitCircle: no circle fits the points better than a line; use fitLine");
  // Angles are measured from the apex, counter-clockwise as seen from above.
  const facing = [axes[2][2], axes[2][0], -axes[2][1]].find((each) => Math.abs(each) > GAP) ?? 1;
  const [outward, onward] = [times(axes[1], -Math.sign(curvature)), times(axes[0], Math.sign(curvature * facing))];
  const bend = Math.abs(curvature);
  const angles = Float64Array.from(cloud.points, (p) =>
    Math.atan2(bend * dot(sub(p, apex), onward), 1 + bend * dot(sub(p, apex), outward)),
  );
  const { from, to, params } = extentOf(angles);
  const [u, v] = [times(outward, cloud.radius / bend), times(onward, cloud.radius / bend)];
  const origin = addScaled(cloud.centroid, apex, cloud.radius);
  // From the apex, since the centre of a flat arc is too far off to give its ends all their digits.
  const pointAt = (angle: number): Vec3 =>
    add(origin, addScaled(times(v, Math.sin(angle)), u, -2 * Math.sin(angle / 2) ** 2));
  const data = { center: sub(origin, u), u, v, from, to, start: pointAt(from), end: pointAt(to) };
  return madeFromGiven(points, new FittedArc(data, xyz, params));
}

/** The angles between which the arc runs, and each point's t on it. The arc leaves out the widest gap, if one stands out. */
function extentOf(angles: Float64Array): { from: number; to: number; params: Float64Array } {
  const sorted = angles.toSorted();
  const count = sorted.length;
  const gaps = sorted.map((angle, i) => (i > 0 ? angle - sorted[i - 1] : angle + TURN - sorted[count - 1]));
  const ranked = gaps.toSorted();
  const [widest, next, median] = [ranked[count - 1], ranked[count - 2], ranked[(count - 1) >> 1]];
  const byChance = UNEVEN * next + RANDOM_GAPS * Math.min(next - median, TURN / count);
  if (widest <= WIDEST_IN_RING && widest - next <= byChance) {
    const turning = angles.reduce((sum, angle, i) => (i > 0 ? sum + Math.sin(angle - angles[i - 1]) : 0), 0);
    const sense = turning < 0 ? -1 : 1;
    const start = sense * angles[0];
    const params = angles.map((angle) => Math.min(sense * angle + (sense * angle < start ? TURN : 0), start + TURN));
    return { from: angles[0], to: angles[0] + sense * TURN, params };
  }
  const low = sorted[gaps.indexOf(widest)];
  const unwound = angles.map((angle) => (angle < low ? angle + TURN : angle));
  const high = unwound.reduce((a, b) => Math.max(a, b));
  if (unwound[count - 1] >= unwound[0]) return { from: low, to: high, params: unwound };
  return { from: high, to: low, params: unwound.map((angle) => -angle) };
}
