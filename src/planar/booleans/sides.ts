// Decides which edges separate the inside from the outside.
import { bendIn } from "../../curves/query/differential.ts";
import { addScaled, distance, dot, sub, type Vec3 } from "../../math/vec.ts";
import { type Cut, type Edge, nodeOf } from "./edges.ts";
import type { RingSet, Windings } from "./rings.ts";

/** An edge of the boundary, directed so that the inside is on its left. */
export interface Side {
  readonly edge: Edge;
  readonly isReversed: boolean;
}

/** The point at a distance along a side. */
export function pointAlong({ edge, isReversed }: Side, along: number): Vec3 {
  return edge.ring.pointAt(edge.from.s + (isReversed ? edge.length - along : along));
}

/** `pointAlong` on the pieces, from which windings are counted. They may be off the curve by its noise. */
function drawnAlong({ edge, isReversed }: Side, share: number): Vec3 {
  const { span, u } = edge.ring.stationAt(edge.from.s + (isReversed ? 1 - share : share) * edge.length);
  return edge.ring.curve.pieces.pointIn(span, u);
}

/** Shares of an edge at which it is examined. They are no simple fractions, at which a drawing has its corners. */
const PROBES = [0.4142135, 0.7320508, 0.1622776];

/** The edges that have the inside on one hand only. Of edges that coincide, one stands for all. */
export function sidesOf(ringSet: RingSet, edges: readonly Edge[], isInside: (windings: Windings) => boolean): Side[] {
  return coinciding(edges, ringSet.tolerance).flatMap(([{ edge }, ...copies]) => {
    const station = edge.ring.stationAt(edge.from.s + PROBES[0] * edge.length);
    const point = edge.ring.curve.pieces.pointIn(station.span, station.u);
    const [tx, ty] = bendIn(edge.ring.curve, station.span, station.u)?.tangent ?? [1, 0];
    const left: Vec3 = [-ty, tx, 0];
    // Just clear of the edge and its copies: any other edge is about a tolerance away or more.
    const offsets = copies.map((copy) => Math.abs(dot(sub(drawnAlong(copy, PROBES[0]), point), left)));
    const step = offsets.reduce((a, b) => Math.max(a, b), 0) + ringSet.tolerance / 64 + ringSet.rounding / 2;
    const [onLeft, onRight] = [step, -step].map((by) => isInside(ringSet.around(addScaled(point, left, by)).windings));
    return onLeft === onRight ? [] : [{ edge, isReversed: onRight }];
  });
}

/** The edges in groups that run between the same nodes by the same way, each directed like the first of its group. */
function coinciding(edges: readonly Edge[], tolerance: number): Side[][] {
  const groups: Side[][] = [];
  const byNode = new Map<Cut, Side[][]>();
  for (const edge of edges) {
    const [from, to] = [nodeOf(edge.from), nodeOf(edge.to)];
    const joins = (isReversed: boolean): boolean => {
      const side = { edge, isReversed };
      const group = byNode.get(isReversed ? to : from)?.find(([first]) => {
        if (nodeOf(first.edge.to) !== (isReversed ? from : to)) return false;
        const gapAt = (share: number): number =>
          distance(pointAlong(first, share * first.edge.length), pointAlong(side, share * edge.length));
        return (
          Math.abs(first.edge.length - edge.length) <= 16 * tolerance &&
          PROBES.every((share) => gapAt(share) <= 6 * tolerance)
        );
      });
      return group !== undefined && group.push(side) > 0;
    };
    if (joins(false) || joins(true)) continue;
    const group = [{ edge, isReversed: false }];
    groups.push(group);
    if (!byNode.get(from)?.push(group)) byNode.set(from, [group]);
  }
  return groups;
}
