// Cuts rings wherever they meet, into edges that meet only at their ends.
import { findContacts, type Overlap, SAME } from "../../curves/intersect/contacts.ts";
import type { Station } from "../../curves/intersect/track.ts";
import { lastAtMost, lerp } from "../../math/arrays.ts";
import type { Ring, RingSet } from "./rings.ts";

/** A place where a ring is cut. Cuts at one point are joined, and the root of their set is the node there. */
export interface Cut extends Station {
  parent?: Cut;
}

/** The stretch of a ring from one cut forwards to the next, past the seam if need be. */
export interface Edge {
  readonly ring: Ring;
  readonly from: Cut;
  readonly to: Cut;
  readonly length: number;
}

export function nodeOf(cut: Cut): Cut {
  let node = cut;
  while (node.parent) {
    node.parent = node.parent.parent ?? node.parent;
    node = node.parent;
  }
  return node;
}

function join(a: Cut, b: Cut): void {
  const [first, second] = [nodeOf(a), nodeOf(b)];
  if (first !== second) second.parent = first;
}

export function edgesOf(ringSet: RingSet): Edge[] {
  const { rings, tolerance } = ringSet;
  const cuts: Cut[][] = rings.map(() => []);
  const cut = (ring: number, { span, u, s }: Station): Cut => cuts[ring][cuts[ring].push({ span, u, s }) - 1];
  const shared: { rings: [number, number]; overlap: Overlap }[] = [];
  ringSet.forEachPair((i, j) => {
    const { points, overlaps } = findContacts(rings[i], rings[j], tolerance);
    for (const { a, b } of [...points, ...overlaps.flatMap(({ start, end }) => [start, end])])
      join(cut(i, a), cut(j, b));
    for (const overlap of overlaps) shared.push({ rings: [i, j], overlap });
  });
  // Rings that share a stretch must be cut alike along it, or their edges there would not be seen to coincide.
  const found = cuts.map((own) => own.toSorted((p, q) => p.s - q.s));
  const distances = found.map((own) => own.map(({ s }) => s));
  const copy = (source: number, from: number, to: number, target: number, start: number, end: number): void => {
    const [low, high] = [Math.min(from, to) + SAME * tolerance, Math.max(from, to) - SAME * tolerance];
    for (let k = lastAtMost(distances[source], low) + 1; distances[source][k] < high; k++) {
      const { span, u } = rings[target].stationAt(lerp(start, end, (distances[source][k] - from) / (to - from)));
      join(found[source][k], cut(target, rings[target].station(span, u, tolerance / 64)));
    }
  };
  for (const {
    rings: [i, j],
    overlap: { start, end },
  } of shared) {
    copy(i, start.a.s, end.a.s, j, start.b.s, end.b.s);
    copy(j, start.b.s, end.b.s, i, start.a.s, end.a.s);
  }
  return rings.flatMap((ring, i) => edgesBetween(ring, cuts[i], SAME * tolerance));
}

/** The edges between successive cuts. Cuts that are no more than `shortest` apart become one node. */
function edgesBetween(ring: Ring, cuts: Cut[], shortest: number): Edge[] {
  if (cuts.length === 0) cuts.push({ span: 0, u: 0, s: 0 });
  cuts.sort((p, q) => p.s - q.s);
  return cuts.flatMap((from, k) => {
    const to = cuts[(k + 1) % cuts.length];
    const length = to.s - from.s + (k === cuts.length - 1 ? ring.length : 0);
    if (length > shortest) return [{ ring, from, to, length }];
    join(from, to);
    return [];
  });
}
