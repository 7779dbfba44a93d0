// Loops as closed outlines. A loop may have gaps, but another program cuts or fills only what closes.
import { carried } from "../../curves/attributes/rule.ts";
import { changed } from "../../curves/attributes/values.ts";
import type { Curve } from "../../curves/curve.ts";
import { line } from "../../curves/kinds/line.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { joinSplines } from "../../curves/kinds/spline/spline-data.ts";
import { toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { clampedSplines } from "./splines.ts";

/** A ring of curves with a chord across each gap that is wider than `tolerance`, in the look of the curve before it. */
function withChords(ring: readonly Curve[], tolerance: number): Curve[] {
  return ring.flatMap((curve, i) => {
    const [{ end }, { start }] = [curve, ring[(i + 1) % ring.length]];
    if (distance(end, start) <= tolerance) return [curve];
    return [curve, line(end, start).stamp(changed(curve.attributes, { startStation: undefined }))];
  });
}

/** The loop with its gaps over `relative` of its size closed by chords, as they are for its area. No member moves. */
export function bridged(loop: Loop, relative = GAP): Loop {
  const members = withChords(loop.members, toleranceIn(loop.bounds(), relative));
  return members.length === loop.members.length ? loop : carried(loop, new Loop(members), loop.startStation);
}

/** A loop as one clamped spline that ends exactly where it starts. Each member takes a unit of t. */
export function outlineSpline(loop: Path): BSpline {
  const ring = withChords(loop.members.flatMap(clampedSplines), toleranceIn(loop.bounds(), GAP)).flatMap(
    clampedSplines,
  );
  const parts = ring.map(({ spline }, i) => {
    const xyz = spline.xyz.slice();
    xyz.set(ring[(i + 1) % ring.length].spline.xyz.subarray(0, 3), xyz.length - 3);
    return { ...spline, xyz };
  });
  const { weights, ...whole } = joinSplines(parts, [...parts.keys(), parts.length]);
  return new BSpline({ ...whole, weights: weights?.some((weight) => weight !== 1) ? weights : undefined });
}
