// Cuts curves into edges that meet only at their ends, by snap rounding. Every end of a segment and every crossing is
// given a node within the snap distance, and every segment is then led through all the nodes that it passes within that
// distance. So a node is either on an edge or clearly to one side of it, which is what makes the graph plane.

import { carried } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import { lerp } from "../../math/arrays.ts";
import { type SortedTree, sortedTree } from "../../math/box-tree.ts";
import { distance, type Vec3 } from "../../math/vec.ts";
import { crossings } from "./crossings.ts";
import { Nodes } from "./nodes.ts";
import { forEachSegment, type Segment } from "./segments.ts";

/** A curve of the arrangement. */
export interface Strand {
  /** Its place among the curves that were given. */
  readonly index: number;
  readonly curve: Curve;
  readonly isClosed: boolean;
  /** The curve's own, with a line across each gap that is wider than the snap distance. */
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
  cuts?: { v: number; node: number }[];
}

/** The share of the snap distance by which a segment may differ from its curve, or overlap another unnoticed. */
const SLACK = 1 / 16;

/** Where two runs are compared, as shares of one of them. */
const PROBES = [0.5, 0.2, 0.8];

export class Graph {
  readonly nodes: Nodes;
  readonly strands: readonly Strand[];
  readonly edges: Edge[] = [];

  /** The nodes' coordinates are taken from `origin`. */
  constructor(curves: readonly Curve[], isClosed: (curve: Curve) => boolean, origin: Vec3, snap: number) {
    this.nodes = new Nodes(snap);
    this.strands = curves.map((curve, index) => {
      const closed = isClosed(curve);
      return { index, curve, isClosed: closed, members: bridged(curve, closed, snap), runs: [] };
    });
    const placed = this.#place(origin);
    const boxes = new Float64Array(6 * placed.length);
    placed.forEach(({ segment: { x0, y0, x1, y1 } }, i) => {
      boxes[6 * i] = Math.min(x0, x1);
      boxes[6 * i + 1] = Math.min(y0, y1);
      boxes[6 * i + 3] = Math.max(x0, x1);
      boxes[6 * i + 4] = Math.max(y0, y1);
    });
    const sorted = sortedTree(boxes);
    this.#addCrossings(placed, sorted);
    this.#cut(placed, sorted);
    this.#connect(placed);
  }

  /** The node at which a half-edge starts. It ends at the start of its twin, h ^ 1. */
  tail(halfEdge: number): number {
    const run = this.edges[halfEdge >> 1][0];
    return halfEdge & 1 ? run.to : run.from;
  }

  /** How far a point that lies abreast of a half-edge is to its left, roughly. */
  side(halfEdge: number, x: number, y: number): number {
    const run = this.edges[halfEdge >> 1][0];
    const sense = halfEdge & 1 ? -1 : 1;
    if (this.isCurved(run)) return sense * run.segment.side(x, y);
    const { x: xs, y: ys } = this.nodes;
    const dx = xs[run.to] - xs[run.from];
    const dy = ys[run.to] - ys[run.from];
    return (sense * (dx * (y - ys[run.from]) - dy * (x - xs[run.from]))) / (Math.abs(dx) + Math.abs(dy));
  }

  /** The widest that a run is to the left of a half-edge between the same nodes; negative if it is to the right. */
  gap(halfEdge: number, run: Run): number {
    if (!this.isCurved(run) && !this.isCurved(this.edges[halfEdge >> 1][0])) return 0;
    const { x, y } = this.nodes;
    let widest = 0;
    for (const share of PROBES) {
      const at = this.isCurved(run)
        ? run.segment.point(lerp(run.v0, run.v1, share))
        : [lerp(x[run.from], x[run.to], share), lerp(y[run.from], y[run.to], share)];
      const side = this.side(halfEdge, at[0], at[1]);
      if (Math.abs(side) > Math.abs(widest)) widest = side;
    }
    return widest;
  }

  /** A run of a few snap distances has no shape worth the name, and counts as the line between its nodes. */
  isCurved({ segment, from, to }: Run): boolean {
    const { x, y, snap } = this.nodes;
    return !segment.isStraight && Math.abs(x[to] - x[from]) + Math.abs(y[to] - y[from]) > 4 * snap;
  }

  /** Each segment ends at the node where the next starts, so a closed strand is a closed walk whatever is snapped. */
  #place(origin: Vec3): Placed[] {
    const { nodes } = this;
    const reference = { origin, slack: SLACK * nodes.snap };
    const placed: Placed[] = [];
    for (const strand of this.strands) {
      const first = placed.length;
      strand.members.forEach((curve, member) => {
        forEachSegment(curve, reference, (segment) => {
          const from = nodes.at(segment.x0, segment.y0);
          if (placed.length > first) placed[placed.length - 1].to = from;
          placed.push({ strand, member, segment, from, to: -1, cuts: undefined });
        });
      });
      if (placed.length === first) continue;
      const last = placed[placed.length - 1];
      last.to = strand.isClosed ? placed[first].from : nodes.at(last.segment.x1, last.segment.y1);
    }
    return placed.filter(({ from, to }) => from !== to);
  }

  /** Segments whose boxes only touch can meet only at an end of one of them. */
  #addCrossings(placed: readonly Placed[], { tree, order }: SortedTree): void {
    const { nodes } = this;
    const report = (x: number, y: number): void => void nodes.at(x, y);
    tree.pairs(tree, 0, (i, j) => {
      if (i === j || areFlush(tree.nodes, 6 * (tree.leaves + i), 6 * (tree.leaves + j), SLACK * nodes.snap)) return;
      crossings(placed[order[i]].segment, placed[order[j]].segment, nodes.snap / 2, report);
    });
  }

  #cut(placed: readonly Placed[], { tree, order }: SortedTree): void {
    const { x, y, snap, count } = this.nodes;
    let node = 0;
    const visit = (item: number): void => {
      const each = placed[order[item]];
      if (each.from === node || each.to === node) return;
      const v = each.segment.foot(x[node], y[node], snap);
      if (v < 0) return;
      each.cuts ??= [];
      each.cuts.push({ v, node });
    };
    for (; node < count; node++) tree.within(x[node] - snap, y[node] - snap, x[node] + snap, y[node] + snap, visit);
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
        const [first] = edges[e];
        // Each of two runs may be a snap distance from the nodes, so they cannot be told apart within twice that.
        if (first.from + first.to !== from + to || Math.abs(this.gap(2 * e, run)) > 2 * nodes.snap) continue;
        run.halfEdge = 2 * e + Number(first.from !== from);
        edges[e].push(run);
        return;
      }
      run.halfEdge = 2 * edges.length;
      earlier.push(latest[later]);
      latest[later] = edges.push([run]) - 1;
    };
    for (const each of placed) {
      let node = each.from;
      let v = 0;
      for (const cut of each.cuts?.sort((p, q) => p.v - q.v) ?? NO_CUTS) {
        add(each, node, v, cut.node, cut.v);
        ({ node, v } = cut);
      }
      add(each, node, v, each.to, 1);
    }
  }
}

const NO_CUTS: readonly { v: number; node: number }[] = [];

/** Whether one of two boxes in a tree's table ends, in x or in y, where the other begins. */
function areFlush(boxes: Float64Array, a: number, b: number, slack: number): boolean {
  const across = Math.min(boxes[a + 3] - boxes[b], boxes[b + 3] - boxes[a]);
  return Math.min(across, boxes[a + 4] - boxes[b + 1], boxes[b + 4] - boxes[a + 1]) <= slack;
}

/** The members of a curve, with a line across each gap that is wider than `tolerance`. */
export function bridged(curve: Curve, isClosed: boolean, tolerance: number): readonly Curve[] {
  const members = curve instanceof Path ? curve.members : [curve];
  const joined: Curve[] = [];
  members.forEach((member, i) => {
    joined.push(member);
    const next = members[i + 1] ?? (isClosed ? members[0] : undefined);
    if (next && distance(member.end, next.start) > tolerance)
      joined.push(carried(member, line(member.end, next.start), undefined));
  });
  return joined.length === members.length ? members : joined;
}
