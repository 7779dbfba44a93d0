import { readChoice, readNumber, readOptions, readPositive } from "../../base/arguments.ts";
import { isMixed, marked } from "../../curves/attributes/rule.ts";
import { NONE, sharedIn } from "../../curves/attributes/values.ts";
import type { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { lastAtMost } from "../../math/arrays.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import { welded } from "../../planar/join/weld.ts";
import { areaOf } from "../../planar/regions/area.ts";
import { areaInside } from "../../planar/regions/moments.ts";
import { ParityRegion, type Region } from "../../planar/regions/region.ts";
import { regionsFrom } from "../../planar/regions/resolved.ts";
import { JOINS } from "./joins.ts";
import type { OffsetOptions } from "./offset.ts";
import { Sweep } from "./sweep.ts";

/** A loop that shrinks and holds no more than a disc of radius d leaves nothing, if its corners are rounded. */
function vanishes(boundary: Path, d: number): boolean {
  const area = areaInside(boundary);
  return Math.sign(area) !== Math.sign(d) && Math.abs(area) <= (1 + TOUCH) * Math.PI * d * d;
}

/** Gives each piece of an offset the attributes of the nearest edge of its loop, so that edges stay on their layers. */
function withAttributesOf(loop: Path, pieces: readonly Curve[]): readonly Curve[] {
  const { members, breaks } = loop;
  const edgeAt = (p: Vec3): Curve => members[lastAtMost(breaks, closestPoint(loop, p).t, 0, members.length - 1)];
  const differ = isMixed(loop);
  if (!differ && loop.attributes === NONE) return pieces;
  return pieces.map((piece) =>
    marked(piece, sharedIn((differ ? edgeAt(piece.point({ fraction: 0.5 })) : loop).attributes)),
  );
}

/** The points within `d` of a region or, for a negative `d`, those more than that far inside it. */
export function inflate(region: Region, d: number, options?: OffsetOptions): ParityRegion {
  readNumber(d, "inflate: the distance");
  const given = readOptions(options, "inflate", ["tol", "join"]);
  const join = readChoice(given.join ?? "round", "inflate: join", JOINS);
  if (given.tol !== undefined) readPositive(given.tol, "inflate: the tolerance");
  const area = areaOf(welded(region));
  if (!area) return new ParityRegion([]);
  const { boundary, flat } = area;
  if (d === 0) return regionsFrom(flat)(boundary);
  const tool = { d, isRound: join === "round", isOneSided: true, tol: given.tol, call: "inflate" };
  const sweep = new Sweep({ curves: boundary, tolerance: flat.tolerance }, tool);
  for (const loop of boundary) {
    if (join === "round" && vanishes(loop, d)) continue;
    sweep.addRing(withAttributesOf(loop, sweep.side(loop, true, join)?.curves ?? []));
  }
  return regionsFrom(flat)(sweep.boundary());
}
