import type { Curve } from "../../curves/curve.ts";
import { Bridge } from "../../curves/kinds/bridge.ts";
import { sortedTree } from "../../math/box-tree.ts";
import { hypot } from "../../math/vec.ts";
import { Arrangement } from "./arrangement.ts";
import type { Graph, Run, Strand } from "./graph.ts";

/** The nodes at which a member of a curve, or a segment of a polyline, starts or ends, with the point before snapping. */
function verticesOf(strands: readonly Strand[]): Map<number, [number, number]> {
  const vertices = new Map<number, [number, number]>();
  for (const { runs, members } of strands) {
    for (const { segment, member, v0, v1, from, to } of runs) {
      const { isStraight, t0, t1, x0, y0, x1, y1 } = segment;
      if (v0 === 0 && (isStraight || t0 === members[member].t0)) vertices.set(from, [x0, y0]);
      if (v1 === 1 && (isStraight || t1 === members[member].t1)) vertices.set(to, [x1, y1]);
    }
  }
  return vertices;
}

/**
 * A line from each vertex to whatever comes within `gap` of it, and is not connected to it within that distance. The
 * curves after the first `count` are such lines already, and only connect.
 */
function linesAcrossGaps(graph: Graph, gap: number, count: number): Bridge[] {
  const { edges, origin, nodes } = graph;
  const { x, y, snap } = nodes;
  const { tree, order } = sortedTree(graph.boxesOf(edges.map((_, edge) => [edge])));
  const lines: Bridge[] = [];
  const reach = gap + snap;
  for (const [vertex, [px, py]] of verticesOf(graph.strands.slice(0, count))) {
    const near: { run: Run; x: number; y: number; away: number }[] = [];
    tree.within(px - reach, py - reach, px + reach, py + reach, (item) => {
      const [run] = edges[order[item]];
      const v = Math.min(run.v1, Math.max(run.v0, run.segment.foot(px, py, Infinity)));
      const [qx, qy] = run.from === vertex || run.to === vertex ? [px, py] : run.segment.point(v);
      const away = hypot(qx - px, qy - py, 0);
      // A line that only reached the side of a curve might be snapped to just short of it.
      const beyond = v > 0 && v < 1 && away > 0 ? snap / 4 / away : 0;
      if (away <= gap) near.push({ run, x: qx + beyond * (qx - px), y: qy + beyond * (qy - py), away });
    });
    // Nearest first, so that an edge comes after those that lead to it.
    const reached = new Set([vertex]);
    for (const { run, ...foot } of near.sort((a, b) => a.away - b.away)) {
      if (run.strand.index < count && !reached.has(run.from) && !reached.has(run.to))
        lines.push(new Bridge(Float64Array.of(px, py, 0, foot.x, foot.y, 0).map((value, c) => value + origin[c % 3])));
      for (const node of [run.from, run.to]) if (hypot(x[node] - px, y[node] - py, 0) <= reach) reached.add(node);
    }
  }
  return lines;
}

/** A second round is rare, and a third rarer by as much. */
const ROUNDS = 4;

/**
 * The arrangement of flat curves, followed by lines across their gaps. The lines change how the curves are snapped,
 * which can open a gap of about the snap distance, so the result is searched again.
 */
export function arrangedAcrossGaps(curves: readonly Curve[], gap: number, snap: number): Arrangement {
  let arrangement = Arrangement.of(curves, { snap });
  for (let round = 0, all = curves; round < ROUNDS; round++) {
    const lines = linesAcrossGaps(arrangement.graph, gap + snap, curves.length);
    if (lines.length === 0) break;
    all = all.concat(lines);
    arrangement = Arrangement.of(all, { snap });
  }
  return arrangement;
}
