// Parity, winding and union regions, and the rules on what they may hold.

import { readList, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { imageOf, madeFrom } from "../../curves/attributes/rule.ts";
import { Curve } from "../../curves/curve.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Rows } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { distance } from "../../math/vec.ts";
import { Collection } from "../collection.ts";
import { areaOf, measureOf } from "./area.ts";
import { type Groups, loopsOf } from "./cover.ts";
import { Loop, planarLoop } from "./loop.ts";
import { Polygon } from "./polygon.ts";

/**
 * Whatever bounds an area: a loop, a form 63, or a parity, winding or union region.
 * @example
 * const plate = parityRegion(circle([0, 0], 2), circle([0, 0], 1));
 * plate.contains([1.5, 0]);
 */
export type Region = Loop | Polygon | ParityRegion | WindingRegion | UnionRegion;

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
  /** @internal Whether its loops are known to be its true boundary, in an xy plane, with the inside on their left. */
  readonly isResolved: boolean;

  /** @internal */
  constructor(members: readonly (Loop | Polygon)[], isResolved = false) {
    super(members);
    this.isResolved = isResolved;
  }

  /** @internal */
  groups(): Groups {
    return [{ loops: this.members, rule: "evenodd" }];
  }

  /** @internal */
  copy(members: readonly (Loop | Polygon)[]): ParityRegion {
    return new ParityRegion(members, this.isResolved);
  }

  /** @internal A map may turn the loops over, tilt them or press them together. */
  override mapped(map: Affine): this {
    return new ParityRegion(this.members.map((member) => imageOf(member, map) as Loop | Polygon)) as this;
  }
}

/**
 * Loops in one plane. A point is inside if their winding numbers about it do not sum to 0, so a loop within a loop is a
 * hole only if it runs the other way. SVG and fonts fill by this rule.
 * @example
 * windingRegion(circle([0, 0], 2), circle([0, 0], 1).reverse()).area();
 */
export class WindingRegion extends RegionCollection<Loop | Polygon> {
  declare transform: (rows: Rows) => WindingRegion;
  readonly kind: "windingRegion" = "windingRegion";

  /** @internal */
  groups(): Groups {
    return [{ loops: this.members, rule: "nonzero" }];
  }

  /** @internal */
  copy(members: readonly (Loop | Polygon)[]): WindingRegion {
    return new WindingRegion(members);
  }

  /** @internal The same points as the parity region of its true boundary, for what holds no winding regions. */
  asParity(): ParityRegion {
    const area = areaOf(this);
    const flat = new ParityRegion(area?.boundary.map((path) => new Loop(path.members)) ?? []);
    return madeFrom(this, area?.flat.maps ? flat.mapped(area.flat.maps.restore) : flat);
  }
}

/**
 * Regions in one plane. A point is inside if it is inside any of them.
 * @example
 * unionRegion(circle([0, 0], 1), circle([1, 0], 1)).area();
 */
export class UnionRegion extends RegionCollection<Loop | Polygon | ParityRegion | UnionRegion> {
  declare transform: (rows: Rows) => UnionRegion;
  readonly kind: "unionRegion" = "unionRegion";

  /** @internal */
  groups(): Groups {
    return this.members.flatMap((member) => member.groups());
  }

  /** @internal */
  copy(members: UnionRegion["members"]): UnionRegion {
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
  const loops = regions.flatMap((region) => loopsOf(region.groups()));
  if (loops.length < 2) return;
  const { deviation, isPlanar } = planeOf(loops);
  if (isPlanar || loops.some((loop) => deviation <= 2 * planeOf([loop]).deviation)) return;
  throw new CurveError(
    `${call}: the ${noun} lie in different planes, up to ${formatNumber(deviation, 6)} apart; ` +
      "move them into one plane, as scale([1, 1, 0]) does, or collect them with bag()",
  );
}

/** Closed curves of one plane as loops. */
export function readLoops(values: readonly unknown[], call: string): (Loop | Polygon)[] {
  const wanted = "a loop or a closed curve; regions go into unionRegion()";
  const loops = values.map((value, i) => readLoop(value, `${call}: member ${i + 1}`, wanted));
  refuseSkew(loops, call, "loops");
  return loops;
}

/**
 * A region of loops or closed curves in one plane: inside means inside an odd number of them.
 * @example
 * parityRegion(copious(63, [[-3, -3], [3, -3], [3, 3], [-3, 3]]), circle([0, 0], 1)).area();
 */
export function parityRegion(...loops: readonly Curve[] | readonly [readonly Curve[]]): ParityRegion {
  return new ParityRegion(readLoops(readList(loops), "parityRegion"));
}

/**
 * A region of loops or closed curves in one plane: inside means that their winding numbers do not sum to 0.
 * @example
 * windingRegion(circle([0, 0], 1), circle([1, 0], 1)).area();
 */
export function windingRegion(...loops: readonly Curve[] | readonly [readonly Curve[]]): WindingRegion {
  return new WindingRegion(readLoops(readList(loops), "windingRegion"));
}

/**
 * A region of loops, closed curves and other regions in one plane: inside means inside any of them. A winding region
 * becomes the parity region of its true boundary.
 * @example
 * unionRegion(circle([0, 0], 1), circle([1, 0], 1)).centroid();
 */
export function unionRegion(
  ...regions: readonly (Region | Curve)[] | readonly [readonly (Region | Curve)[]]
): UnionRegion {
  const members = readList(regions).map((region, i) => readRegion(region, `unionRegion: member ${i + 1}`));
  refuseSkew(members, "unionRegion", "members");
  return new UnionRegion(members.map((member) => (member instanceof WindingRegion ? member.asParity() : member)));
}
