// Two ways to give points their nodes, and to tell which nodes a segment is led through.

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
  /** A run whose nodes are no farther apart has no shape worth the name, and counts as the line between them. */
  readonly shortest: number;
  nodeAt(x: number, y: number): number;
  /** Where along a segment it is led through a node, as a number that rises along it; NaN if it passes by. */
  rank(segment: Segment, x: number, y: number): number;
}

/**
 * A node is the first point that comes to its place, and takes all within `snap`. So whatever is that close is one. But
 * where nodes crowd, their discs overlap, and edges may come to cross without a node.
 */
export function discs(snap: number): Snapping {
  const nodes = new Nodes(snap);
  return {
    nodes,
    reach: snap,
    slack: snap / 16,
    touch: snap / 2,
    // Each of two runs may be a snap distance from the nodes.
    width: 2 * snap,
    shortest: 4 * snap,
    nodeAt: (x, y) => nodes.at(x, y),
    rank(segment, x, y) {
      const v = segment.foot(x, y, snap);
      return v < 0 ? Number.NaN : v;
    },
  };
}

/** Pixels fail only where an error carries a curve past a pixel's corner, so errors are kept to this share of one. */
const EXACT = 2 ** -14;

/**
 * A node is the centre of a square of a grid: the "hot pixel" of Greene and Hobby. Squares do not overlap, so no crowd of
 * nodes can twist the graph, but two points that all but coincide may fall into neighbouring ones.
 */
export function pixels(size: number): Snapping {
  const half = size / 2;
  const nodes = new Nodes(half);
  return {
    nodes,
    reach: half,
    slack: EXACT * size,
    touch: EXACT * size,
    // No pixel fits between two runs that are this close.
    width: size * Math.SQRT1_2,
    shortest: 0,
    nodeAt: (x, y) => nodes.at(Math.round(x / size) * size, Math.round(y / size) * size),
    // A segment whose box meets a square passes through it if it parts the two corners that lie to its sides.
    rank(segment, x, y) {
      const [dx, dy] = [segment.x1 < segment.x0 ? -half : half, segment.y1 < segment.y0 ? -half : half];
      const passes = segment.side(x - dx, y + dy) < 0 !== segment.side(x + dx, y - dy) < 0;
      return passes ? Math.sign(dx) * x + Math.sign(dy) * y : Number.NaN;
    },
  };
}
