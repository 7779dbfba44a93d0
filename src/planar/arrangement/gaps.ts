import { Bridge } from "../../curves/kinds/bridge.ts";
import { sortedTree } from "../../math/box-tree.ts";
import { hypot } from "../../math/vec.ts";
import type { Graph, Run } from "./graph.ts";

/** The nodes at which a member of a curve, or a segment of a polyline, starts or ends. */
function verticesOf({ strands }: Graph): Set<number> {
  const vertices = new Set<number>();
  for (const { runs, members } of strands) {
    for (const { segment, member, v0, v1, from, to } of runs) {
      if (v0 === 0 && (segment.isStraight || segment.t0 === members[member].t0)) vertices.add(from);
      if (v1 === 1 && (segment.isStraight || segment.t1 === members[member].t1)) vertices.add(to);
    }
  }
  return vertices;
}

/** A line from each vertex to whatever comes within `gap` of it, and is not connected to it within that distance. */
export function linesAcrossGaps(graph: Graph, gap: number): Bridge[] {
  const { edges, origin, nodes } = graph;
  const { x, y } = nodes;
  const { tree, order } = sortedTree(graph.boxesOf(edges.map((_, edge) => [edge])));
  const lines: Bridge[] = [];
  for (const vertex of verticesOf(graph)) {
    const [px, py] = [x[vertex], y[vertex]];
    const near: { run: Run; x: number; y: number; away: number }[] = [];
    tree.within(px - gap, py - gap, px + gap, py + gap, (item) => {
      const [run] = edges[order[item]];
      const v = Math.min(run.v1, Math.max(run.v0, run.segment.foot(px, py, Infinity)));
      const [qx, qy] = run.from === vertex || run.to === vertex ? [px, py] : run.segment.point(v);
      const away = hypot(qx - px, qy - py, 0);
      if (away <= gap) near.push({ run, x: qx, y: qy, away });
    });
    // Nearest first, so that an edge comes after those that lead to it.
    const reached = new Set([vertex]);
    for (const { run, ...foot } of near.sort((a, b) => a.away - b.away)) {
      if (!reached.has(run.from) && !reached.has(run.to))
        lines.push(new Bridge(Float64Array.of(px, py, 0, foot.x, foot.y, 0).map((value, c) => value + origin[c % 3])));
      for (const node of [run.from, run.to]) if (hypot(x[node] - px, y[node] - py, 0) <= gap) reached.add(node);
    }
  }
  return lines;
}
