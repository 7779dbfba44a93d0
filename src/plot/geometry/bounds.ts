// The option `bounds`: the box that a frame shows, and the view that suits it.

import { refuse } from "../../base/arguments.ts";
import { type Box, sizeOf } from "../../math/box.ts";
import { readPoint } from "../../math/read-points.ts";
import { maxAbs, type PointLike } from "../../math/vec.ts";
import type { GeometryOptions } from "../options.ts";
import { defaultView, type View } from "../scene/projection.ts";
import { breadthOf, limitsOf } from "./zoom.ts";

/** A box under this share of the coordinates in play would show their rounding. */
const SMALLEST = 1e-10;

const hasZ = (point: PointLike): boolean => ("x" in point ? point.z : point[2]) !== undefined;

/** The box and view of a fixed frame, round geometry that fills `whole`. The view does not depend on the geometry. */
export function readBounds({ bounds, view: asked }: GeometryOptions, whole: Box): { box: Box; view: View } | undefined {
  if (bounds === undefined) return undefined;
  const name = "plot: bounds";
  if (bounds?.min === undefined || bounds.max === undefined) refuse(name, bounds, "give a box { min, max }");
  const [min, max] = (["min", "max"] as const).map((end) => {
    const [x, y, z] = readPoint(bounds[end], `${name}.${end}`);
    return [x, y, hasZ(bounds[end]) ? z : whole[end][2]] as const;
  });
  const isFlat = !(hasZ(bounds.min) && hasZ(bounds.max));
  if (isFlat && (asked === "xz" || asked === "yz")) refuse(name, bounds, `give x, y and z for the view "${asked}"`);
  if (min.some((low, c) => low > max[c])) refuse(name, bounds, "give a min that is nowhere above its max");
  const box = { min, max };
  const view = asked ?? (isFlat ? "xy" : defaultView(box));
  const least = SMALLEST * Math.max(maxAbs(min), maxAbs(max), sizeOf(whole));
  if (!(breadthOf(limitsOf(box, view)) > least)) {
    refuse(name, bounds, `give a box that is more than ${Number(least.toPrecision(2))} across in the view "${view}"`);
  }
  return { box, view };
}
