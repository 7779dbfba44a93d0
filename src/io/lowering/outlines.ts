// Loops as closed outlines. A joined loop may have gaps, but another program cuts or fills only what closes.
import { carried } from "../../curves/attributes/rule.ts";
import { changed } from "../../curves/attributes/values.ts";
import { line } from "../../curves/kinds/line.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { joinSplines } from "../../curves/kinds/spline/spline-data.ts";
import { toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { clampedSplines } from "./splines.ts";

/** The loop with its gaps over `relative` of its size closed by chords, as they are for its area. No member moves. */
export function bridged(loop: Loop, relative = GAP): Loop {
  const tolerance = toleranceIn(loop.bounds(), relative);
  const members = loop.members.flatMap((member, i, ring) => {
    const [{ end }, { start }] = [member, ring[(i + 1) % ring.length]];
    if (distance(end, start) <= tolerance) return [member];
    return [member, line(end, start).stamp(changed(member.attributes, { startStation: undefined }))];
  });
  return members.length === loop.members.length ? loop : carried(loop, new Loop(members), loop.startStation);
}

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
