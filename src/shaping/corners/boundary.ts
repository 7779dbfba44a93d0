// The loops whose corners are those of a region.

import type { Curve } from "../../curves/curve.ts";
import { intersections } from "../../curves/intersect/intersections.ts";
import { Bridge } from "../../curves/kinds/bridge.ts";
import type { Path } from "../../curves/kinds/path.ts";
import type { Corner } from "../../curves/query/corners.ts";
import { boxAround, toleranceIn } from "../../math/box.ts";
import { sortedTree } from "../../math/box-tree.ts";
import { unite } from "../../planar/booleans.ts";
import { loopsOf } from "../../planar/regions/cover.ts";
import type { Loop } from "../../planar/regions/loop.ts";
import { ParityRegion, type Region } from "../../planar/regions/region.ts";

/** Whether two of the loops cross or share an edge. */
function anyOverlap(loops: readonly Curve[]): boolean {
  if (loops.length < 2) return false;
  const boxes = loops.map((loop) => loop.bounds());
  const { tree, order } = sortedTree(boxes);
  let overlap = false;
  tree.pairs(tree, toleranceIn(boxAround(boxes)), (i, j) => {
    overlap ||= i !== j && intersections(loops[order[i]], loops[order[j]]).some(({ kind }) => kind !== "touch");
  });
  return overlap;
}

/** A parity region's own loops, in their order and direction, if they are its boundary; else the true boundary. */
export function boundaryOf(region: Region): readonly Curve[] {
  const loops = loopsOf(region.groups());
  if (region instanceof ParityRegion && (region.isResolved || !anyOverlap(loops))) return loops;
  // A line that a boolean draws across a gap is no edge, and would leave a fillet no room.
  return unite(region, new ParityRegion([])).members.map((loop) => {
    const edges = (loop as Path).members.filter((member) => !(member instanceof Bridge));
    return edges.length > 0 ? (loop as Loop).copy(edges) : loop;
  });
}

/** The corners of a region's boundary, loop by loop. */
export const regionCorners = (region: Region): Corner[] => boundaryOf(region).flatMap((loop) => loop.corners());
