// Two ways to give points their nodes, and to tell which nodes a segment is led through.

import { hypot } from "../../math/vec.ts";
import { Nodes } from "./nodes.ts";
import type { Segment } from "./segments.ts";

export interface Snapping {
  readonly nodes: Nodes;
  /** No segment is led through a node that is farther from its box than this. */
  readonly reach: number;
  /** Errors of geometry up to this size go unnoticed. */
  readonly slack: number;
  /** Segments this close may be taken to touch at one point, wherever they cross. */
  readonly touch: number;
  /** Runs between the same nodes that are no farther apart are one edge. */
  readonly width: number;
  /** Whether nodes have come too close together for the graph to be trusted. */
  isCrowded: boolean;
  nodeAt(x: number, y: number): number;
  /** Where along a segment it is led through a node, as a number that rises along it; NaN if it passes by. */
  rank(segment: Segment, x: number, y: number): number;
}

/**
 * A node is the first point that comes to its place, and takes all within `snap`. So whatever is that close is one. But
 * two discs must not overlap, or edges could come to cross without a node.
 */
export class Discs implements Snapping {
  readonly nodes: Nodes;
  readonly reach: number;
  readonly slack: number;
  readonly touch: number;
  readonly width: number;
  isCrowded = false;

  constructor(snap: number) {
    this.nodes = new Nodes(2 * snap);
    this.reach = snap;
    this.slack = snap / 16;
    this.touch = snap / 2;
    // No disc fits between two runs that are this close.
    this.width = 2 * snap;
  }

  nodeAt(x: number, y: number): number {
    const { nodes } = this;
    const node = nodes.at(x, y);
    this.isCrowded ||= hypot(nodes.x[node] - x, nodes.y[node] - y, 0) > this.reach;
    return node;
  }

  rank(segment: Segment, x: number, y: number): number {
    const v = segment.foot(x, y, this.reach);
    return v < 0 ? Number.NaN : v;
  }
}

/** Pixels fail only where an error carries a curve past a pixel's corner, so errors are kept to this share of one. */
const EXACT = 2 ** -14;

/**
 * A node is the centre of a square of a grid: the "hot pixel" of Greene and Hobby. Squares never overlap,
 * but two points that all but coincide may fall into neighbouring ones.
 */
export class Pixels implements Snapping {
  readonly nodes: Nodes;
  readonly reach: number;
  readonly slack: number;
  readonly touch: number;
  readonly width: number;
  isCrowded = false;

  constructor(size: number) {
    this.nodes = new Nodes(size / 2);
    this.reach = size / 2;
    this.slack = EXACT * size;
    this.touch = EXACT * size;
    // No pixel fits between two runs that are this close.
    this.width = size * Math.SQRT1_2;
  }

  nodeAt(x: number, y: number): number {
    const size = 2 * this.reach;
    return this.nodes.at(Math.round(x / size) * size, Math.round(y / size) * size);
  }

  /** A segment whose box meets a square passes through it if it parts the two corners that lie to its sides. */
  rank(segment: Segment, x: number, y: number): number {
    const { reach } = this;
    const [dx, dy] = [segment.x1 < segment.x0 ? -reach : reach, segment.y1 < segment.y0 ? -reach : reach];
    const passes = segment.side(x - dx, y + dy) < 0 !== segment.side(x + dx, y - dy) < 0;
    return passes ? Math.sign(dx) * x + Math.sign(dy) * y : Number.NaN;
  }
}
