import { toPoints, type Vec3 } from "../../math/vec.ts";
import type { Writer } from "../format.ts";
import { type Leaf, type Lowered, leavesOf } from "../lowering/lower.ts";

type Kind = "polyline" | "stroke";

export const csvWriter: Writer<Kind> = {
  accepts: { exact: ["polyline"], otherwise: "stroke" },
  options: {},
  write: writeCsv,
};

/** A row for each vertex. Where there are several things, a column numbers them. */
function writeCsv(root: Lowered<Kind>): string {
  const leaves = leavesOf(root);
  const isSeveral = leaves.length > 1;
  const rows = leaves.flatMap((leaf, i) => pointsOf(leaf).map((p) => (isSeveral ? `${p},${i + 1}` : `${p}`)));
  return `${[isSeveral ? "x,y,z,curve" : "x,y,z", ...rows].join("\n")}\n`;
}

export function pointsOf(leaf: Leaf<Kind>): readonly Vec3[] {
  if (leaf.kind !== "curve") return leaf.shape.vertices;
  return leaf.primitives().flatMap((each) => (each.kind === "stroke" ? each.points : toPoints(each.curve.xyz)));
}
