// About a point p, the untrimmed offset of a region's boundary winds as many times as the part of the region within d
// of p has pieces, less its holes. So without holes that fit in a disc, p is covered exactly if the winding is above 0.
// Shrinking is the same, for the outside.

import { readNumber, readOptions, readPositive } from "../../base/arguments.ts";
import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { GAP, TOUCH } from "../../math/tolerances.ts";
import { Z_AXIS } from "../../math/vec.ts";
import { Area, areaOf } from "../../planar/regions/area.ts";
import { massInside } from "../../planar/regions/moments.ts";
import { ParityRegion, type Region } from "../../planar/regions/region.ts";
import { regionBoundedBy } from "../../planar/regions/resolved.ts";
import { chained, linked } from "./joins.ts";
import { shiftOf } from "./offset.ts";
import { parallelsOf } from "./pieces.ts";
import { trimShallow } from "./trim.ts";

/** A loop that shrinks and holds no more than a disc of radius d leaves nothing. */
function vanishes(boundary: Path, d: number): boolean {
  const { area } = massInside(boundary);
  return Math.sign(area) !== Math.sign(d) && Math.abs(area) <= (1 + TOUCH) * Math.PI * d * d;
}

/** The offset of a boundary that has the inside on its left, with a chord across inner corners that are not trimmed. */
function outline(boundary: Path, d: number, tol: number | undefined, sliver: number): Curve[] {
  if (d === 0) return [boundary];
  const shift = shiftOf(boundary, -d, Z_AXIS, tol, "inflate");
  const links = linked(parallelsOf(boundary, shift, sliver), true, "round", shift);
  trimShallow(links, shift);
  const curves = chained(links, () => [], shift.touch);
  return curves.length > 0 ? [new Path(membersOf(curves))] : [];
}

/** The points within `d` of a region or, for a negative `d`, those more than that far inside it. */
export function inflate(region: Region, d: number, options?: { tol?: number }): ParityRegion {
  readNumber(d, "inflate: the distance");
  const { tol } = readOptions(options, "inflate", ["tol"]);
  if (tol !== undefined) readPositive(tol, "inflate: the tolerance");
  const area = areaOf(region);
  if (!area) return new ParityRegion([]);
  // A boundary may keep a curl that is too small to be cut off, as where a line bridges the overlap at a joint.
  const sliver = (GAP / TOUCH) * area.flat.tolerance;
  const outlines = area.boundary.filter((path) => !vanishes(path, d)).flatMap((path) => outline(path, d, tol, sliver));
  if (outlines.length === 0) return new ParityRegion([]);
  return regionBoundedBy(new Area([{ loops: outlines, rule: "positive" }], false).boundary, area.flat);
}
