// Cuts curves into edges that meet only at their ends, by snap rounding. Every end of a segment and every crossing is
// given a node close by, and every segment is then led through all the nodes that it passes as closely. So a node
// is either on an edge or clearly to one side of it, which is what makes the graph plane.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import type { Curve } from "../../curves/curve.ts";
import { bridged } from "../../curves/kinds/bridge.ts";
import { lerp } from "../../math/arrays.ts";
import { BoxTree, type SortedTree, sortedTree } from "../../math/box-tree.ts";
import type { Vec3 } from "../../math/vec.ts";
import { crossings } from "./crossings.ts";
import type { Nodes } from "./nodes.ts";
import { forEachSegment, Segment } from "./segments.ts";
import type { Snapping } from "./snapping.ts";

/** A curve of the arrangement. */
export interface Strand {
  /** Its place among the curves that were given. */
  readonly index: number;
  readonly curve: Curve;
  readonly isClosed: boolean;
  /** The curve's own, with a line across each gap that snapping would not close. */
  readonly members: readonly Curve[];
  /** In order along it. */
  readonly runs: Run[];
}

/** A strand's way from one node to the next, which is `v0..v1` of a segment of one of its members. */
export interface Run {
  readonly strand: Strand;
  /** Its place among the strand's runs. */
  readonly index: number;
  readonly member: number;
  readonly segment: Segment;
  readonly v0: number;
  readonly v1: number;
  readonly from: number;
  readonly to: number;
  /** Edge e has the half-edges 2e and 2e + 1. The first goes the way of its first run. */
  halfEdge: number;
}

/** The runs that go between the same two nodes by the same way. */
export type Edge = Run[];

/** A segment among the others. */
interface Placed {
  readonly strand: Strand;
  readonly member: number;
  readonly segment: Segment;
  readonly from: number;
  to: number;
  cuts: Cut[] | undefined;
}

interface Cut {
  readonly rank: number;
  readonly node: number;
}

/** Where two runs are compared, as shares of one of them. */
const PROBES = [0.5, 0.2, 0.8];

/** A node takes about half a kilobyte, with its edges. */
const MOST_NODES = 4 * LIMITS.curves;

export class Graph {
  readonly nodes: Nodes;
  /** The point from which the coordinates of nodes and segments are taken. */
  readonly origin: Vec3;
  readonly strands: readonly Strand[];
  readonly edges: Edge[] = [];
  readonly #snapping: Snapping;
  readonly #tails: number[] = [];

  /** It is left without edges if the snapping turns out to be crowded. */
  constructor(
    curves: readonly Curve[],
    origin: Vec3,
    snapping: Snapping,
    options: { areLoops: boolean; mostPairs: number },
  ) {
    this.nodes = snapping.nodes;
    this.origin = origin;
    this.#snapping = snapping;
    this.strands = curves.map((curve, index) => {
      const closed = options.areLoops || curve.isClosed;
      return { index, curve, isClosed: closed, members: bridged(curve, closed, snapping.width), runs: [] };
    });
    const placed = this.#place();
    if (snapping.isCrowded) return;
    const boxes = new Float64Array(6 * placed.length);
    placed.forEach(({ segment: { x0, y0, x1, y1 } }, i) => {
      boxes[6 * i] = Math.min(x0, x1);
      boxes[6 * i + 1] = Math.min(y0, y1);
      boxes[6 * i + 3] = Math.max(x0, x1);
      boxes[6 * i + 4] = Math.max(y0, y1);
    });
    // The segments of one curve are in a good order as they are.
    const inOrder = (): SortedTree => ({
      tree: new BoxTree(boxes),
      order: new Uint32Array(placed.length).map((_, i) => i),
    });
    const sorted = curves.length === 1 ? inOrder() : sortedTree(boxes);
    this.#addCrossings(placed, sorted, options.mostPairs);
    if (snapping.isCrowded) return;
    this.#cut(placed, sorted);
    this.#connect(placed);
  }

  /** The node at which a half-edge starts. It ends at the start of its twin, h ^ 1. */
  tail(halfEdge: number): number {
    return this.#tails[halfEdge];
  }

  /** How far a point that lies abreast of a half-edge is to its left, to within a factor of √2. */
  side(halfEdge: number, x: number, y: number): number {
    const side = this.edges[halfEdge >> 1][0].segment.side(x, y);
    return halfEdge & 1 ? -side : side;
  }

  /** The widest that a run is to the left of a half-edge between the same nodes; negative if it is to the right. */
  gap(halfEdge: number, run: Run): number {
    if (run.segment.isStraight && this.edges[halfEdge >> 1][0].segment.isStraight) return 0;
    let widest = 0;
    for (const share of PROBES) {
      const side = this.side(halfEdge, ...run.segment.point(lerp(run.v0, run.v1, share)));
      if (Math.abs(side) > Math.abs(widest)) widest = side;
    }
    return widest;
  }

  /** For each group of edges, the box of its nodes, as six numbers. */
  boxesOf(groups: readonly (readonly number[])[]): Float64Array {
    const { x, y } = this.nodes;
    const boxes = new Float64Array(6 * groups.length);
    groups.forEach((edges, i) => {
      let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const edge of edges) {
        const { from, to } = this.edges[edge][0];
        left = Math.min(left, x[from], x[to]);
        bottom = Math.min(bottom, y[from], y[to]);
        right = Math.max(right, x[from], x[to]);
        top = Math.max(top, y[from], y[to]);
      }
      boxes[6 * i] = left;
      boxes[6 * i + 1] = bottom;
      boxes[6 * i + 3] = right;
      boxes[6 * i + 4] = top;
    });
    return boxes;
  }

  /** Each segment ends at the node where the next starts, so a closed strand is a closed walk whatever is snapped. */
  #place(): Placed[] {
    const snapping = this.#snapping;
    const { slack } = snapping;
    const reference = { origin: this.origin, slack };
    const placed: Placed[] = [];
    const leadTo = (next: Segment, node: number): void => {
      const last = placed[placed.length - 1];
      const { x1, y1, t1 } = last.segment;
      last.to = node;
      if (Math.abs(next.x0 - x1) + Math.abs(next.y0 - y1) <= slack) return;
      // A gap that is too narrow for a line of its own must still be found by whatever passes through it.
      last.to = snapping.nodeAt(x1, y1);
      placed.push({ ...last, segment: new Segment(x1, y1, next.x0, next.y0, t1, t1), from: last.to, to: node });
    };
    for (const strand of this.strands) {
      const first = placed.length;
      strand.members.forEach((curve, member) => {
        forEachSegment(curve, reference, (segment) => {
          const from = snapping.nodeAt(segment.x0, segment.y0);
          if (placed.length > first) leadTo(segment, from);
          placed.push({ strand, member, segment, from, to: -1, cuts: undefined });
        });
      });
      if (placed.length === first) continue;
      const last = placed[placed.length - 1];
      if (strand.isClosed) leadTo(placed[first].segment, placed[first].from);
      else last.to = snapping.nodeAt(last.segment.x1, last.segment.y1);
    }
    return placed.filter(({ from, to }) => from !== to);
  }

  #addCrossings(placed: readonly Placed[], { tree, order }: SortedTree, mostPairs: number): void {
    const snapping = this.#snapping;
    const { slack, touch } = snapping;
    const boxes = tree.nodes;
    const near: number[] = [];
    for (let i = 0, pairs = 0; i < placed.length && !snapping.isCrowded; i++) {
      // Segments whose boxes only touch can meet only at an end of one of them.
      const at = 6 * (tree.leaves + i);
      const count = tree.listWithin(
        boxes[at] + slack,
        boxes[at + 1] + slack,
        boxes[at + 3] - slack,
        boxes[at + 4] - slack,
        near,
      );
      for (let k = 0; k < count; k++) {
        if (near[k] <= i) continue;
        if (++pairs > mostPairs || this.nodes.count > MOST_NODES) {
          throw new CurveError(
            `the curves cross one another too often; the limit is ${MOST_NODES} vertices and crossings`,
          );
        }
        crossings(placed[order[i]].segment, placed[order[near[k]]].segment, touch, snapping);
      }
    }
  }

  #cut(placed: readonly Placed[], { tree, order }: SortedTree): void {
    const { x, y, count } = this.nodes;
    const { reach } = this.#snapping;
    const near: number[] = [];
    for (let node = 0; node < count; node++) {
      const found = tree.listWithin(x[node] - reach, y[node] - reach, x[node] + reach, y[node] + reach, near);
      for (let k = 0; k < found; k++) {
        const each = placed[order[near[k]]];
        if (each.from === node || each.to === node) continue;
        const rank = this.#snapping.rank(each.segment, x[node], y[node]);
        if (Number.isNaN(rank)) continue;
        each.cuts ??= [];
        each.cuts.push({ rank, node });
      }
    }
  }

  #connect(placed: readonly Placed[]): void {
    const { edges, nodes } = this;
    // The edges that each node shares with earlier nodes, as linked lists.
    const latest = new Int32Array(nodes.count).fill(-1);
    const earlier: number[] = [];
    const add = ({ strand, member, segment }: Placed, from: number, v0: number, to: number, v1: number): void => {
      const run = { strand, index: strand.runs.length, member, segment, v0, v1, from, to, halfEdge: -1 };
      strand.runs.push(run);
      const later = Math.max(from, to);
      for (let e = latest[later]; e >= 0; e = earlier[e]) {
        const first = edges[e][0];
        if (first.from + first.to !== from + to || Math.abs(this.gap(2 * e, run)) > this.#snapping.width) continue;
        run.halfEdge = 2 * e + Number(first.from !== from);
        edges[e].push(run);
        return;
      }
      run.halfEdge = 2 * edges.length;
      this.#tails.push(from, to);
      earlier.push(latest[later]);
      latest[later] = edges.push([run]) - 1;
    };
    for (const each of placed) {
      let node = each.from;
      let v = 0;
      const cuts = each.cuts?.sort(byRank) ?? NO_CUTS;
      for (let i = 0; i < cuts.length; i++) {
        const cut = cuts[i];
        const next = each.segment.foot(nodes.x[cut.node], nodes.y[cut.node], Infinity);
        add(each, node, v, cut.node, next);
        node = cut.node;
        v = next;
      }
      add(each, node, v, each.to, 1);
    }
  }
}

const byRank = (p: Cut, q: Cut): number => p.rank - q.rank;

const NO_CUTS: readonly Cut[] = [];
