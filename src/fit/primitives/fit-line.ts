import { CurveError } from "../../base/error.ts";
import { madeFromGiven } from "../../curves/attributes/rule.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { boxOf, sizeOf } from "../../math/box.ts";
import { addScaled, dot, type PointLike } from "../../math/vec.ts";
import { readCloud } from "../compare/subject.ts";
import { FittedLine } from "./fitted.ts";
import { cloudOf } from "./principal.ts";

/**
 * The line of least squared distances from the points, over their extent. Distances are square to the line, not
 * vertical. The points may be in any order; the line runs the way from the first to the last.
 * @example
 * fitLine([[1, 0], [1.1, 1], [1.1, 2], [1, 3]]).maxError;
 */
export function fitLine(points: readonly PointLike[] | PointSet): FittedLine {
  const xyz = readCloud(points, "fitLine: points", 2);
  if (sizeOf(boxOf(xyz)) === 0) throw new CurveError("fitLine: the points are all the same; give two that differ");
  const cloud = cloudOf(xyz);
  const [direction] = cloud.axes;
  const along = Float64Array.from(cloud.points, (p) => dot(p, direction));
  const [low, high] = [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))];
  const [from, to] = along[along.length - 1] < along[0] ? [high, low] : [low, high];
  const ends = [from, to].flatMap((each) => addScaled(cloud.centroid, direction, each * cloud.radius));
  const params = along.map((each) => Math.abs((each - from) / (to - from)));
  return madeFromGiven(points, new FittedLine(Float64Array.from(ends), xyz, params));
}
