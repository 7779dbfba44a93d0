import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { type Plane, planeOf } from "../../curves/query/plane.ts";
import type { Shape } from "../../curves/shape.ts";
import { dot, sub, type Vec3 } from "../../math/vec.ts";
import { boundaryOn } from "../booleans/boundary.ts";
import { RingSet, type Windings } from "../booleans/rings.ts";
import { type Mass, massInside, totalMass } from "./moments.ts";

/** Every region is a union of groups of loops, in each of which the even-odd rule holds. */
export type Groups = readonly (readonly Curve[])[];

/** A function that gives the indices of the groups that a point with these windings is inside. */
export function groupsAround(groups: Groups): (windings: Windings) => Set<number> {
  const groupOf = groups.flatMap((loops, group) => loops.map(() => group));
  return (windings) => {
    const odd = new Set<number>();
    for (const [ring, winding] of windings) if (winding % 2 !== 0 && !odd.delete(groupOf[ring])) odd.add(groupOf[ring]);
    return odd;
  };
}

/** The set of points that a region covers, with what has been worked out about it so far. */
export class Area {
  readonly plane: Plane;
  readonly ringSet: RingSet;
  readonly #deviation: number;
  readonly #isInside: (windings: Windings) => boolean;
  #boundary: Path[] | undefined;
  #mass: Mass | undefined;

  /** There is at least one loop. */
  constructor(groups: Groups) {
    const loops = groups.flat();
    const around = groupsAround(groups);
    ({ plane: this.plane, deviation: this.#deviation } = planeOf(loops));
    this.ringSet = new RingSet(loops, this.plane);
    this.#isInside = (windings) => around(windings).size > 0;
  }

  /** Its true boundary, laid flat: shared and doubled edges are gone, and the inside is on the left. */
  get boundary(): readonly Path[] {
    this.#boundary ??= boundaryOn(this.ringSet, this.#isInside);
    return this.#boundary;
  }

  /** In the rings' coordinates. */
  get mass(): Mass {
    this.#mass ??= totalMass(this.boundary.map(massInside));
    return this.#mass;
  }

  get centroid(): Vec3 {
    const { area, x, y } = this.mass;
    if (area === 0) throw noCentroid();
    return this.ringSet.maps?.restore.point([x, y, 0]) ?? [x, y, this.plane.origin[2]];
  }

  classify(given: Vec3): "inside" | "outside" | "boundary" {
    const { tolerance, maps } = this.ringSet;
    if (Math.abs(dot(sub(given, this.plane.origin), this.plane.normal)) > tolerance + this.#deviation) return "outside";
    const p: Vec3 = maps?.flatten.point(given) ?? [given[0], given[1], this.plane.origin[2]];
    const clear = this.#insideIfClear(p, tolerance);
    if (clear !== undefined) return clear ? "inside" : "outside";
    if (this.boundary.some((path) => closestPoint(path, p).distance <= tolerance)) return "boundary";
    // The point lies on edges that cancel, such as one that two members share. It belongs with its surroundings.
    for (let turn = 0.3; turn < 7; turn++) {
      const beside: Vec3 = [p[0] + 0.9 * tolerance * Math.cos(turn), p[1] + 0.9 * tolerance * Math.sin(turn), p[2]];
      const isInside = this.#insideIfClear(beside, tolerance / 4);
      if (isInside !== undefined) return isInside ? "inside" : "outside";
    }
    return this.#isInside(this.ringSet.around(p).windings) ? "inside" : "outside";
  }

  /** Whether a point is inside; nothing if it is within `clearance` of a loop. */
  #insideIfClear(p: Vec3, clearance: number): boolean | undefined {
    const { windings, near } = this.ringSet.around(p);
    return near.some(({ curve }) => closestPoint(curve, p).distance <= clearance)
      ? undefined
      : this.#isInside(windings);
  }
}

export const noCentroid = (): CurveError => new CurveError("centroid: the region has no area; check area() first");

/** What has loops that bound an area. */
export interface Bounded extends Shape {
  /** @internal */
  groups(): Groups;
}

function makeArea(region: Bounded): Area | undefined {
  const groups = region.groups();
  return groups.some((loops) => loops.length > 0) ? new Area(groups) : undefined;
}

/** The area of a region, worked out once; nothing if it has no loops. */
export const areaOf = (region: Bounded): Area | undefined => region.derived(makeArea);

export const measureOf = (region: Bounded): number => areaOf(region)?.mass.area ?? 0;
