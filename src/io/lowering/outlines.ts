import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { joinSplines } from "../../curves/kinds/spline/spline-data.ts";
import { toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance } from "../../math/vec.ts";
import type { Loop } from "../../planar/regions/loop.ts";
import { clampedSplines } from "./splines.ts";

/** A loop as one clamped spline that ends exactly where it starts, with a unit of t for each member; nothing if it has gaps. */
export function outlineSpline(loop: Loop): BSpline | undefined {
  const tolerance = toleranceIn(loop.bounds(), GAP);
  const ring = loop.members.flatMap(clampedSplines);
  const after = (i: number): BSpline => ring[(i + 1) % ring.length];
  if (ring.some(({ end }, i) => distance(end, after(i).start) > tolerance)) return undefined;
  const parts = ring.map(({ spline }, i) => {
    const xyz = spline.xyz.slice();
    xyz.set(after(i).spline.xyz.subarray(0, 3), xyz.length - 3);
    return { ...spline, xyz };
  });
  return new BSpline(joinSplines(parts, [...parts.keys(), parts.length]));
}
