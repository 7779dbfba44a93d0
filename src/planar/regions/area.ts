import { CurveError } from "../../base/error.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import type { Shape } from "../../curves/shape.ts";
import { dot, sub, type Vec3 } from "../../math/vec.ts";
import { Arrangement } from "../arrangement/arrangement.ts";
import { pathAlong } from "../arrangement/trace.ts";
import { Cover, type Groups, loopsOf } from "./cover.ts";
import { type Flat, layFlat } from "./flat.ts";
import { areaInside, type Mass, massInside, totalMass } from "./moments.ts";
import { Rings } from "./rings.ts";

/** The set of points that a region covers, with what has been worked out about it so far. */
export class Area {
  readonly flat: Flat;
  readonly #cover: Cover;
  #rings: Rings | undefined;
  #boundary: readonly Path[] | undefined;
  #mass: Mass | undefined;

  /** There is at least one loop. */
  constructor(groups: Groups, isResolved: boolean) {
    this.flat = layFlat(loopsOf(groups));
    this.#cover = new Cover(groups);
    if (isResolved) this.#boundary = this.flat.curves as Path[];
  }

  /** Its true boundary, laid flat: shared and doubled edges are gone, and the inside is on the left. */
  get boundary(): readonly Path[] {
    if (!this.#boundary) {
      const arrangement = Arrangement.of(this.flat.curves, { snap: this.flat.tolerance, areLoops: true });
      const circuits = arrangement.circuits(arrangement.select(this.#cover));
      this.#boundary = circuits.flatMap((circuit) => pathAlong(arrangement.graph, circuit) ?? []);
    }
    return this.#boundary;
  }

  /** In the flat coordinates. */
  get mass(): Mass {
    this.#mass ??= totalMass(this.boundary.map(massInside));
    return this.#mass;
  }

  get centroid(): Vec3 {
    const { area, x, y } = this.mass;
    if (area === 0) throw noCentroid();
    return this.flat.maps?.restore.point([x, y, 0]) ?? [x, y, this.flat.plane.origin[2]];
  }

  classify(given: Vec3): "inside" | "outside" | "boundary" {
    const { tolerance, maps, plane, deviation } = this.flat;
    if (Math.abs(dot(sub(given, plane.origin), plane.normal)) > tolerance + deviation) return "outside";
    const p: Vec3 = maps?.flatten.point(given) ?? [given[0], given[1], plane.origin[2]];
    const clear = this.#insideIfClear(p, tolerance);
    if (clear !== undefined) return clear ? "inside" : "outside";
    if (this.boundary.some((path) => closestPoint(path, p).distance <= tolerance)) return "boundary";
    // The point lies on edges that cancel, such as one that two members share. It belongs with its surroundings.
    for (let turn = 0.3; turn < 7; turn++) {
      const beside: Vec3 = [p[0] + 0.9 * tolerance * Math.cos(turn), p[1] + 0.9 * tolerance * Math.sin(turn), p[2]];
      const isInside = this.#insideIfClear(beside, tolerance / 4);
      if (isInside !== undefined) return isInside ? "inside" : "outside";
    }
    return this.#cover.holds(this.#around(p).windings) ? "inside" : "outside";
  }

  /** Whether a point is inside; nothing if it is within `clearance` of a loop. */
  #insideIfClear(p: Vec3, clearance: number): boolean | undefined {
    const { windings, near } = this.#around(p);
    return near.some((curve) => closestPoint(curve, p).distance <= clearance) ? undefined : this.#cover.holds(windings);
  }

  #around(p: Vec3): ReturnType<Rings["around"]> {
    this.#rings ??= new Rings(this.flat);
    return this.#rings.around(p);
  }
}

export const noCentroid = (): CurveError => new CurveError("centroid: the region has no area; check area() first");

/** What has loops that bound an area. */
export interface Bounded extends Shape {
  /** @internal */
  groups(): Groups;
  /** @internal Whether its loops are known to be its true boundary, in an xy plane. */
  readonly isResolved?: boolean;
}

function makeArea(region: Bounded): Area | undefined {
  const groups = region.groups();
  return groups.some(({ loops }) => loops.length > 0) ? new Area(groups, region.isResolved === true) : undefined;
}

/** The area of a region, worked out once; nothing if it has no loops. */
export const areaOf = (region: Bounded): Area | undefined => region.derived(makeArea);

export function measureOf(region: Bounded): number {
  const boundary = region.isResolved ? loopsOf(region.groups()) : (areaOf(region)?.boundary ?? []);
  return Math.max(
    0,
    boundary.reduce((sum, loop) => sum + areaInside(loop), 0),
  );
}
