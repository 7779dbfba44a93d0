// Parity and union regions, and the rules on what they may hold.

import { readList, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Rows } from "../../curves/shape.ts";
import { distance } from "../../math/vec.ts";
import { Collection } from "../collection.ts";
import { type Groups, measureOf } from "./area.ts";
import { Loop, planarLoop } from "./loop.ts";
import { Polygon } from "./polygon.ts";

/**
 * Whatever bounds an area: a loop, a form 63, a parity region or a union region.
 * @example
 * const plate = parityRegion(circle([0, 0], 2), circle([0, 0], 1));
 * plate.contains([1.5, 0]);
 */
export type Region = Loop | Polygon | ParityRegion | UnionRegion;

/** A collection that bounds an area. */
export abstract class RegionCollection<Member extends Region> extends Collection<Member> {
  /** @internal */
  abstract groups(): Groups;

  /** @internal */
  override summary(): string[] {
    return [...super.summary(), `area ${formatNumber(measureOf(this))}`];
  }
}

/**
 * Loops in one plane. A point is inside if it is inside an odd number of them, so a loop within a loop is a hole.
 * @example
 * parityRegion(circle([0, 0], 2), circle([0, 0], 1)).area();
 */
export class ParityRegion extends RegionCollection<Loop | Polygon> {
  declare transform: (rows: Rows) => ParityRegion;
  readonly kind: "parityRegion" = "parityRegion";

  /** @internal */
  groups(): Groups {
    return [this.members];
  }

  /** @internal */
  copy(members: readonly (Loop | Polygon)[]): ParityRegion {
    return new ParityRegion(members);
  }
}

/**
 * Regions in one plane. A point is inside if it is inside any of them.
 * @example
 * unionRegion(circle([0, 0], 1), circle([1, 0], 1)).area();
 */
export class UnionRegion extends RegionCollection<Region> {
  declare transform: (rows: Rows) => UnionRegion;
  readonly kind: "unionRegion" = "unionRegion";

  /** @internal */
  groups(): Groups {
    return this.members.flatMap((member) => member.groups());
  }

  /** @internal */
  copy(members: readonly Region[]): UnionRegion {
    return new UnionRegion(members);
  }
}

function readLoop(value: unknown, name: string, wanted: string): Loop | Polygon {
  if (value instanceof Loop || value instanceof Polygon) return value;
  if (!(value instanceof Curve)) refuse(name, value, `give ${wanted}`);
  if (value.isClosed) return planarLoop([value], 0, name);
  const gap = formatNumber(distance(value.start, value.end));
  return refuse(name, value, `it is not closed, its ends being ${gap} apart; call close() on it to make a loop`);
}

/** A region, or the loop that a closed curve makes. */
export function readRegion(value: unknown, name: string): Region {
  return value instanceof RegionCollection
    ? (value as Region)
    : readLoop(value, name, "a loop, a closed curve or a region");
}

/** Throws unless the regions lie in one plane, as nearly as each of their loops does. */
export function refuseSkew(regions: readonly Region[], call: string, noun: string): void {
  const loops = regions.flatMap((region) => region.groups().flat());
  if (loops.length < 2) return;
  const { deviation, isPlanar } = planeOf(loops);
  if (isPlanar || loops.some((loop) => deviation <= 2 * planeOf([loop]).deviation)) return;
  throw new CurveError(
    `${call}: the ${noun} lie in different planes, up to ${formatNumber(deviation, 6)} apart; ` +
      "move them into one plane, or collect them with bag()",
  );
}

/**
 * A region of loops or closed curves in one plane: inside means inside an odd number of them.
 * @example
 * parityRegion(copious(63, [[-3, -3], [3, -3], [3, 3], [-3, 3]]), circle([0, 0], 1)).area();
 */
export function parityRegion(...loops: readonly Curve[] | readonly [readonly Curve[]]): ParityRegion {
  const wanted = "a loop or a closed curve; regions go into unionRegion()";
  const members = readList(loops).map((loop, i) => readLoop(loop, `parityRegion: member ${i + 1}`, wanted));
  refuseSkew(members, "parityRegion", "loops");
  return new ParityRegion(members);
}

/**
 * A region of loops, closed curves and other regions in one plane: inside means inside any of them.
 * @example
 * unionRegion(circle([0, 0], 1), circle([1, 0], 1)).centroid();
 */
export function unionRegion(
  ...regions: readonly (Region | Curve)[] | readonly [readonly (Region | Curve)[]]
): UnionRegion {
  const members = readList(regions).map((region, i) => readRegion(region, `unionRegion: member ${i + 1}`));
  refuseSkew(members, "unionRegion", "members");
  return new UnionRegion(members);
}
