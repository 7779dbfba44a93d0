// The faces into which curves divide an xy plane. Winding numbers pass from face to face across the edges, so whatever
// set of faces a rule picks, its boundary closes. Euler's formula tells whether the edges were put in a possible order.

import { CurveError } from "../../base/error.ts";
import { formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { boxAround } from "../../math/box.ts";
import { addScaled, sub, type Vec3 } from "../../math/vec.ts";
import { type Component, componentsOf, cyclesOf, isInsideOut, surrounding } from "./components.ts";
import { Graph } from "./graph.ts";
import { Discs, Pixels, type Snapping } from "./snapping.ts";

/** What keeps count of winding numbers while the faces are walked. */
export interface Windings {
  /** The winding number of the curve with this index changes `by` 1 or −1. */
  add(curve: number, by: number): void;
}

export interface ArrangeOptions {
  /** Points that are no farther apart are one. */
  readonly snap: number;
  /** Whether the curves are all loops, whatever gaps they have. */
  readonly areLoops?: boolean;
  /** More pairs of segments than this whose boxes overlap are a `CurveError`. */
  readonly mostPairs?: number;
}

/**
 * The ways of snapping that are tried in turn, each with a multiple of the snap distance. Discs that overlap are one disc
 * at just over twice the size. A dense crowd of nodes takes pixels, the largest of which is below the gap of a loop.
 */
const TRIALS: readonly (readonly [new (distance: number) => Snapping, number])[] = [
  [Discs, 1],
  [Discs, 2.1],
  [Discs, 4.4],
  [Pixels, 1.3],
  [Pixels, 3.1],
  [Pixels, 7.3],
  [Pixels, 19],
];

export class Arrangement {
  readonly graph: Graph;
  /** For each half-edge, the next one round the face on its left. */
  readonly next: Int32Array;
  /** For each half-edge, the face on its left. Face 0 is the unbounded one. */
  readonly faceOf: Int32Array;
  readonly faceCount: number;
  /** For each node, where in the walk that is being untied it was last left. */
  #leftAt: Int32Array | undefined;

  private constructor(graph: Graph, next: Int32Array, cycleOf: Int32Array, components: readonly Component[]) {
    const faces = new Int32Array(components.reduce((sum, { cycles }) => sum + cycles, 0));
    const outer = new Set(components.map(({ outside }) => cycleOf[outside]));
    let count = 1;
    for (let cycle = 0; cycle < faces.length; cycle++) if (!outer.has(cycle)) faces[cycle] = count++;
    surrounding(graph, cycleOf, components).forEach((cycle, i) => {
      faces[cycleOf[components[i].outside]] = cycle < 0 ? 0 : faces[cycle];
    });
    this.graph = graph;
    this.next = next;
    this.faceOf = cycleOf.map((cycle) => faces[cycle]);
    this.faceCount = count;
  }

  /** The arrangement of curves that lie in one xy plane. */
  static of(curves: readonly Curve[], { snap, areLoops = false, mostPairs = Infinity }: ArrangeOptions): Arrangement {
    const { min, max } = boxAround(curves.map((curve) => curve.bounds()));
    const origin = addScaled(min, sub(max, min), 0.5);
    let place = origin;
    for (const [Method, factor] of TRIALS) {
      const snapping = new Method(factor * snap);
      const graph = new Graph(curves, origin, snapping, { areLoops, mostPairs });
      if (snapping.isCrowded) continue;
      const { next, last } = rotationOf(graph);
      const cycleOf = cyclesOf(next);
      const components = componentsOf(graph, next, last, cycleOf);
      const twisted = components.find(({ nodes, edges, cycles }) => nodes - edges.length + cycles !== 2);
      if (!twisted && !isInsideOut(graph, next, components, snapping.width))
        return new Arrangement(graph, next, cycleOf, components);
      const node = graph.tail((twisted ?? components[0]).outside);
      place = [origin[0] + graph.nodes.x[node], origin[1] + graph.nodes.y[node], origin[2]] as Vec3;
    }
    throw new CurveError(
      `the curves that run through ${formatPoint(place)} cross too closely to tell which is which, so their outlines ` +
        "would not close; remove details that are about as small as the distance at which curves touch",
    );
  }

  /** Visits every face once, with `windings` as they are in that face. In face 0 they are as they came. */
  #walk(windings: Windings, visit: (face: number) => void): void {
    const { faceOf, faceCount } = this;
    const cross = (into: number): void => {
      for (const run of this.graph.edges[into >> 1]) windings.add(run.strand.index, run.halfEdge === into ? 1 : -1);
    };
    // The half-edges of each face that are still to be looked across, as linked lists.
    const waiting = new Int32Array(faceCount).fill(-1);
    const after = new Int32Array(faceOf.length);
    faceOf.forEach((face, h) => {
      after[h] = waiting[face];
      waiting[face] = h;
    });
    const isSeen = new Uint8Array(faceCount);
    const waysBack: number[] = [];
    isSeen[0] = 1;
    visit(0);
    for (let face = 0; waiting[face] >= 0 || waysBack.length > 0; ) {
      const h = waiting[face];
      if (h < 0) {
        const back = waysBack.pop() as number;
        cross(back);
        face = faceOf[back];
        continue;
      }
      waiting[face] = after[h];
      if (isSeen[faceOf[h ^ 1]]) continue;
      face = faceOf[h ^ 1];
      isSeen[face] = 1;
      waysBack.push(h);
      cross(h ^ 1);
      visit(face);
    }
  }

  /** For each face, the sum of all the curves' winding numbers about it. */
  windings(): Int32Array {
    const sums = new Int32Array(this.faceCount);
    let sum = 0;
    const add = (_: number, by: number): void => {
      sum += by;
    };
    this.#walk({ add }, (face) => {
      sums[face] = sum;
    });
    return sums;
  }

  /** For each face, 1 if it is inside by the rule and else 0. */
  select(rule: Windings & { readonly isInside: boolean }): Uint8Array {
    const inside = new Uint8Array(this.faceCount);
    this.#walk(rule, (face) => {
      inside[face] = Number(rule.isInside);
    });
    return inside;
  }

  /**
   * The closed walks of half-edges that bound sets of faces, with the set on their left. A face's set is a number, and 0
   * is none. Where several leave a node the sharpest left turn is taken, which keeps to the same patch of the set.
   */
  circuits(setOf: ArrayLike<number>): number[][] {
    const { next, faceOf } = this;
    const bounds = (h: number): boolean => setOf[faceOf[h]] !== 0 && setOf[faceOf[h]] !== setOf[faceOf[h ^ 1]];
    const isUsed = new Uint8Array(next.length);
    const found: number[][] = [];
    for (let first = 0; first < next.length; first++) {
      if (isUsed[first] || !bounds(first)) continue;
      const circuit: number[] = [];
      for (let h = first; !isUsed[h]; ) {
        isUsed[h] = 1;
        circuit.push(h);
        for (h = next[h]; !bounds(h); ) h = next[h ^ 1];
      }
      found.push(circuit);
    }
    return found;
  }

  /** A circuit as simple ones, cut apart wherever it comes to a node twice. */
  untied(circuit: readonly number[]): number[][] {
    const found: number[][] = [];
    const open: number[] = [];
    this.#leftAt ??= new Int32Array(this.graph.nodes.count);
    const leftAt = this.#leftAt;
    for (let i = 0; i < circuit.length; i++) {
      leftAt[this.graph.tail(circuit[i])] = open.push(circuit[i]) - 1;
      // A stale entry names a place that is gone, or that has since been given to another node.
      const head = this.graph.tail(circuit[i] ^ 1);
      if (leftAt[head] < open.length && this.graph.tail(open[leftAt[head]]) === head)
        found.push(open.splice(leftAt[head]));
    }
    return found;
  }
}

/** Sorts the half-edges round each node, counter-clockwise from the west. `last` is the last of them at each node. */
function rotationOf(graph: Graph): { next: Int32Array; last: Int32Array } {
  const { x, y, count } = graph.nodes;
  const halfEdges = 2 * graph.edges.length;
  const last = new Int32Array(count).fill(-1);
  const before = new Int32Array(halfEdges);
  const quadrants = new Uint8Array(halfEdges);
  const reaches = new Float64Array(halfEdges);
  for (let h = 0; h < halfEdges; h++) {
    const from = graph.tail(h);
    const dx = x[graph.tail(h ^ 1)] - x[from];
    const dy = y[graph.tail(h ^ 1)] - y[from];
    quadrants[h] = dx < 0 && dy <= 0 ? 0 : dy < 0 ? 1 : dx > 0 ? 2 : 3;
    reaches[h] = Math.abs(dx) + Math.abs(dy);
    before[h] = last[from];
    last[from] = h;
  }
  // Edges do not cross, so in one quadrant the far end of the shorter tells on which side of the longer it lies.
  const compare = (a: number, b: number): number => {
    if (quadrants[a] !== quadrants[b]) return quadrants[a] - quadrants[b];
    const p = graph.tail(a ^ 1);
    const q = graph.tail(b ^ 1);
    if (p === q) return a < b ? -graph.gap(a, graph.edges[b >> 1][0]) : graph.gap(b, graph.edges[a >> 1][0]);
    return reaches[a] < reaches[b] ? graph.side(b, x[p], y[p]) : -graph.side(a, x[q], y[q]);
  };
  const next = new Int32Array(halfEdges);
  for (let node = 0; node < count; node++) {
    if (last[node] < 0) continue;
    const one = last[node];
    const other = before[one];
    // Most nodes only pass a curve on.
    if (other >= 0 && before[other] < 0) {
      next[one ^ 1] = other;
      next[other ^ 1] = one;
      if (compare(one, other) < 0) last[node] = other;
      continue;
    }
    const round: number[] = [];
    for (let h = one; h >= 0; h = before[h]) round.push(h);
    round.sort(compare);
    last[node] = round[round.length - 1];
    for (let i = 0; i < round.length; i++) next[round[i] ^ 1] = i > 0 ? round[i - 1] : last[node];
  }
  return { next, last };
}
