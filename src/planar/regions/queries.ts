// What every region answers.

import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { readPoint } from "../../math/read-points.ts";
import type { PointLike, Vec3 } from "../../math/vec.ts";
import { areaOf, noCentroid } from "./area.ts";
import type { Moments } from "./moments.ts";
import type { ParityRegion, Region } from "./region.ts";

/** The methods of loops, form 63, and parity, winding and union regions. */
export interface RegionMethods {
  /**
   * Where a point lies. An edge that two members share is no boundary, and a point off the plane is outside.
   * @example
   * loop(circle([0, 0], 1)).classify([1, 0]);
   */
  classify(p: PointLike): "inside" | "outside" | "boundary";
  /**
   * Whether a point is inside or on the boundary.
   * @example
   * parityRegion(circle([0, 0], 2), circle([0, 0], 1)).contains([0, 0]);
   */
  contains(p: PointLike): boolean;
  /**
   * The area of the inside, exact on curved edges and where loops overlap or cross themselves.
   * @example
   * unionRegion(circle([0, 0], 1), circle([1, 0], 1)).area();
   */
  area(): number;
  /**
   * The centre of the area.
   * @example
   * arc([-1, 0], [0, 1], [1, 0]).close().centroid();
   */
  centroid(): Vec3;
  /**
   * The second moments of area about the centroid, along x and y or the plane's own axes.
   * @example
   * copious(63, [[0, 0], [2, 0], [2, 6], [0, 6]]).moments();
   */
  moments(): Moments;
  /**
   * What lies in either region.
   * @example
   * loop(circle([0, 0], 1)).unite(circle([1, 0], 1)).length();
   */
  unite(other: Region | Curve): ParityRegion;
  /**
   * What lies in both regions; perhaps nothing.
   * @example
   * loop(circle([0, 0], 1)).intersect(circle([1, 0], 1)).area();
   */
  intersect(other: Region | Curve): ParityRegion;
  /**
   * What lies in this region and not in the other; perhaps nothing.
   * @example
   * loop(circle([0, 0], 2)).subtract(circle([1, 0], 1)).area();
   */
  subtract(other: Region | Curve): ParityRegion;
  /**
   * The connected pieces, largest first. In each, the first member is the outer loop and the others are its holes.
   * @example
   * parityRegion(circle([0, 0], 2), circle([0, 0], 1), circle([5, 0], 1)).parts();
   */
  parts(): ParityRegion[];
}

export function classify(region: Region, p: PointLike): "inside" | "outside" | "boundary" {
  const point = readPoint(p, "the point to classify");
  return areaOf(region)?.classify(point) ?? "outside";
}

export const contains = (region: Region, p: PointLike): boolean => classify(region, p) !== "outside";

export function centroid(region: Region): Vec3 {
  const area = areaOf(region);
  if (!area) throw noCentroid();
  return area.centroid;
}

export function moments(region: Region): Moments {
  const { ixx = 0, iyy = 0, ixy = 0 } = areaOf(region)?.mass ?? {};
  if (Number.isFinite(ixx + iyy + ixy)) return { ixx, iyy, ixy };
  throw new CurveError("moments: the region is so large that its moments overflow; scale it down");
}
