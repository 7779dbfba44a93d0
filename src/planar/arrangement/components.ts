// The connected parts of a plane graph, and which of them lies in a face of which.

import { BoxTree, sortedTree } from "../../math/box-tree.ts";
import type { Graph } from "./graph.ts";

export interface Component {
  readonly edges: readonly number[];
  readonly nodes: number;
  /** How many closed walks its half-edges make: one round each of its faces, and one round the outside. */
  readonly cycles: number;
  /** A half-edge from its leftmost node that has the outside on its left. */
  readonly outside: number;
}

/** For each half-edge, the number of the closed walk that it is on. */
export function cyclesOf(next: Int32Array): Int32Array {
  const cycleOf = new Int32Array(next.length).fill(-1);
  for (let first = 0, count = 0; first < next.length; first++) {
    if (cycleOf[first] >= 0) continue;
    for (let h = first; cycleOf[h] < 0; h = next[h]) cycleOf[h] = count;
    count++;
  }
  return cycleOf;
}

/** `last` holds for each node the half-edge that has the west on its left. */
export function componentsOf(graph: Graph, next: Int32Array, last: Int32Array, cycleOf: Int32Array): Component[] {
  const { x, y, count } = graph.nodes;
  const isReached = new Uint8Array(count);
  const isCounted = new Uint8Array(next.length);
  const components: Component[] = [];
  for (let first = 0; first < count; first++) {
    if (isReached[first] || last[first] < 0) continue;
    const [nodes, edges] = [[first], [] as number[]];
    let [leftmost, cycles] = [first, 0];
    isReached[first] = 1;
    for (const node of nodes) {
      if ((x[node] - x[leftmost] || y[node] - y[leftmost]) < 0) leftmost = node;
      let h = last[node];
      do {
        const far = graph.tail(h ^ 1);
        if (!isReached[far]) nodes.push(far);
        if (!isCounted[cycleOf[h]]) cycles++;
        if (h & 1) edges.push(h >> 1);
        isReached[far] = isCounted[cycleOf[h]] = 1;
        h = next[h ^ 1];
      } while (h !== last[node]);
    }
    components.push({ edges, nodes: nodes.length, cycles, outside: last[leftmost] });
  }
  return components;
}

/**
 * Whether some walk, other than those round the outsides, surely runs clockwise. It then bounds no face, and a crossing has
 * been missed. A curved edge lies within half of its box from its chord, and any edge within `slack` of its nodes.
 */
export function isInsideOut(graph: Graph, next: Int32Array, components: readonly Component[], slack: number): boolean {
  const { x, y } = graph.nodes;
  const isSeen = new Uint8Array(next.length);
  for (const { outside } of components) for (let h = outside; !isSeen[h]; h = next[h]) isSeen[h] = 1;
  for (let first = 0; first < next.length; first++) {
    const apex = graph.tail(first);
    let most = 0;
    for (let h = first; !isSeen[h]; h = next[h]) {
      const from = graph.tail(h);
      const dx = x[graph.tail(h ^ 1)] - x[from];
      const dy = y[graph.tail(h ^ 1)] - y[from];
      const bulge = graph.edges[h >> 1][0].segment.isStraight ? 0 : Math.abs(dx * dy);
      most += ((x[from] - x[apex]) * dy - (y[from] - y[apex]) * dx + bulge) / 2 + slack * (Math.abs(dx) + Math.abs(dy));
      isSeen[h] = 1;
    }
    if (most < 0) return true;
  }
  return false;
}

/** For each component, the innermost closed walk of another that goes round it, or −1. */
export function surrounding(graph: Graph, cycleOf: Int32Array, components: readonly Component[]): number[] {
  if (components.length < 2) return components.map(() => -1);
  const { x, y } = graph.nodes;
  const boxes = graph.boxesOf(components.map(({ edges }) => edges));
  const { tree, order } = sortedTree(boxes);
  const edgeTrees: BoxTree[] = [];
  // A ray to the west leaves the face that it starts in once more than it enters it, and every other face as often.
  const cycleAround = (component: number, px: number, py: number): number => {
    const { edges, outside } = components[component];
    if (px > boxes[6 * component + 3] || py < boxes[6 * component + 1] || py > boxes[6 * component + 4]) return -1;
    const exits = new Map<number, number>();
    edgeTrees[component] ??= new BoxTree(graph.boxesOf(edges.map((edge) => [edge])));
    edgeTrees[component].within(-Number.MAX_VALUE, py, px, py, (item) => {
      const { from, to } = graph.edges[edges[item]][0];
      if (y[from] > py === y[to] > py) return;
      const down = 2 * edges[item] + Number(y[to] > py);
      if (px <= Math.max(x[from], x[to]) && graph.side(down, px, py) < 0) return;
      exits.set(cycleOf[down], (exits.get(cycleOf[down]) ?? 0) + 1);
      exits.set(cycleOf[down ^ 1], (exits.get(cycleOf[down ^ 1]) ?? 0) - 1);
    });
    for (const [cycle, count] of exits) if (count > 0 && cycle !== cycleOf[outside]) return cycle;
    return -1;
  };
  // Of components that lie one within another, the inner one starts farther to the right.
  const byLeft = (a: number, b: number): number => boxes[6 * a] - boxes[6 * b];
  const before = new Int32Array(components.length);
  [...components.keys()].sort(byLeft).forEach((component, i, all) => {
    before[component] = all[i - 1] ?? -1;
  });
  return components.map(({ outside }, i) => {
    const [px, py] = [x[graph.tail(outside)], y[graph.tail(outside)]];
    // In a deep nest the answer is the component just before, and the many round that need not be listed.
    const nearest = before[i] < 0 ? -1 : cycleAround(before[i], px, py);
    if (nearest >= 0) return nearest;
    const candidates: number[] = [];
    tree.within(px, py, px, py, (item) => {
      if (boxes[6 * order[item]] < px) candidates.push(order[item]);
    });
    for (const candidate of candidates.sort(byLeft).reverse()) {
      const cycle = cycleAround(candidate, px, py);
      if (cycle >= 0) return cycle;
    }
    return -1;
  });
}
