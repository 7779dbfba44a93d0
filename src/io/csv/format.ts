import { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { PointList } from "../../curves/kinds/copious/point-list.ts";
import { defaultTolerance } from "../../curves/kinds/spline/to-bspline.ts";
import type { Shape } from "../../curves/shape.ts";
import { toPoints, type Vec3 } from "../../math/vec.ts";
import { leavesOf } from "../lowering/arcs.ts";

function pointsOf(leaf: Shape): readonly Vec3[] {
  if (leaf instanceof Chain) return toPoints(leaf.xyz);
  if (leaf instanceof Curve) return leaf.stroke(defaultTolerance(leaf) || Number.MIN_VALUE);
  return leaf instanceof PointList ? leaf.vertices : [];
}

/** Vertices, and polylines within 1e-8 of each curve's size. Where there are several things, a column numbers them. */
export function writeCsv(thing: Shape): string {
  const leaves = leavesOf(thing);
  const isSeveral = leaves.length > 1;
  const rows = leaves.flatMap((leaf, i) => pointsOf(leaf).map((p) => (isSeveral ? `${p},${i + 1}` : `${p}`)));
  return `${[isSeveral ? "x,y,z,curve" : "x,y,z", ...rows].join("\n")}\n`;
}
