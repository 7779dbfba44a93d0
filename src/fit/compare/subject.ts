// The arguments of the calls that compare and measure.
import { refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { sizeOf } from "../../math/box.ts";
import { readPoints } from "../../math/read-points.ts";

/** At least `least` points, from an array or a point set, as flat x, y, z. */
export function readCloud(value: unknown, name: string, least: number): Float64Array {
  return readPoints(value instanceof PointSet ? value.vertices : value, name, least);
}

/** A curve as it is, or points as flat x, y, z. A curve of no length is its one point. */
export function readSubject(value: unknown, name: string, least = 1): Curve | Float64Array {
  if (value instanceof Curve) return sizeOf(value.bounds()) > 0 ? value : readCloud([value.start], name, least);
  if (Array.isArray(value) || value instanceof PointSet) return readCloud(value, name, least);
  return refuse(name, value, "give an array of points or one curve");
}

/** The curve that something is compared with. */
export function readReference(value: unknown, name: string): Curve {
  if (value instanceof Curve) {
    return sizeOf(value.bounds()) > 0 ? value : refuse(name, value, "give a curve that is more than a single point");
  }
  const arePoints = Array.isArray(value) || value instanceof PointSet;
  return refuse(name, value, `give one curve, such as ${arePoints ? "polyline(points)" : "a member of curves()"}`);
}
