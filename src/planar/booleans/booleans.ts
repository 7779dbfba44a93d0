import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { groupsAround } from "../regions/area.ts";
import { Loop } from "../regions/loop.ts";
import { ParityRegion, type Region, readRegion, refuseSkew } from "../regions/region.ts";
import { boundaryOn } from "./boundary.ts";
import { RingSet, type Windings } from "./rings.ts";

/** The region of the points whose windings about closed curves of one plane satisfy a rule. */
export function regionWhere(loops: readonly Curve[], isInside: (windings: Windings) => boolean): ParityRegion {
  if (loops.length === 0) return new ParityRegion([]);
  const ringSet = new RingSet(loops, planeOf(loops).plane);
  const region = new ParityRegion(boundaryOn(ringSet, isInside).map((path) => new Loop(path.members)));
  return ringSet.maps ? region.mapped(ringSet.maps.restore) : region;
}

function operation(
  call: string,
  rule: (inFirst: boolean, inSecond: boolean) => boolean,
): (first: Region, other: Region | Curve) => ParityRegion {
  return (first, other, ...more: unknown[]) => {
    if (more.length > 0) {
      throw new CurveError(
        `${call}: there are ${more.length + 1} other regions; give one, such as their unionRegion()`,
      );
    }
    const second = readRegion(other, `${call}: the other region`);
    refuseSkew([first, second], call, "two regions");
    const own = first.groups();
    const groups = [...own, ...second.groups()];
    const around = groupsAround(groups);
    return regionWhere(groups.flat(), (windings) => {
      const inside = [...around(windings)];
      return rule(
        inside.some((group) => group < own.length),
        inside.some((group) => group >= own.length),
      );
    });
  };
}

export const unite = operation("unite", (a, b) => a || b);
export const intersect = operation("intersect", (a, b) => a && b);
export const subtract = operation("subtract", (a, b) => a && !b);
