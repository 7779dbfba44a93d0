// Doubled edges: those that lie wholly on another, within the gap.
import type { Curve } from "../../curves/curve.ts";
import { type Box, boxAround } from "../../math/box.ts";
import { sortedTree } from "../../math/box-tree.ts";
import { distance } from "../../math/vec.ts";
import { liesOn } from "./lies-on.ts";
import { cubicOf } from "./measures.ts";
import { Meetings } from "./meetings.ts";
import { type Strand, strandOf } from "./strand.ts";

/** Of the ends that meet an end, at most this many are looked at, so that a crowd of them stays cheap. */
const MOST_NEIGHBOURS = 16;

/** How many numbers decide which of two doubles stays. */
const KEYS = 10;

function isWithin(inner: Box, outer: Box, margin: number): boolean {
  for (let c = 0; c < 3; c++) {
    if (inner.min[c] < outer.min[c] - margin || inner.max[c] > outer.max[c] + margin) return false;
  }
  return true;
}

const covers = (host: Strand, guest: Strand, gap: number): boolean =>
  isWithin(guest.box, host.box, gap) && liesOn(guest.curve, host.curve, gap);

/** `hostOf` finds a strand on which strand `guest` lies, among those that `mayHost`; or −1. In `order`, neighbours are near. */
function hostFinder({ strands, gap }: Meetings): {
  order: Uint32Array;
  hostOf(guest: number, mayHost: (host: number) => boolean): number;
} {
  const { tree, order } = sortedTree(strands.map(({ box }) => box));
  const leafOf = new Uint32Array(order.length);
  for (let item = 0; item < order.length; item++) leafOf[order[item]] = tree.leaves + item;
  const hostOf = (guest: number, mayHost: (host: number) => boolean): number => {
    const { nodes } = tree;
    const at = 6 * leafOf[guest];
    let found = -1;
    // To meet a rectangle that is turned inside out is to hold it.
    tree.within(nodes[at + 3] - gap, nodes[at + 4] - gap, nodes[at] + gap, nodes[at + 1] + gap, (item) => {
      const host = order[item];
      if (found < 0 && host !== guest && mayHost(host) && covers(strands[host], strands[guest], gap)) found = host;
    });
    return found;
  };
  return { order, hostOf };
}

/**
 * The strands, with those first that should stay if they double one another: a ring, then the one whose ends meet
 * others most closely, then the larger, then the simpler. Place and attributes settle the rest.
 */
function byMerit(meetings: Meetings, indices: readonly number[]): number[] {
  const { strands, gap } = meetings;
  const misfit = (end: number): number => {
    let least = gap;
    for (const other of meetings.others(end, MOST_NEIGHBOURS))
      least = Math.min(least, distance(meetings.point(end), meetings.point(other)));
    return least;
  };
  // Sorting reads each key many times, so they lie side by side.
  const keys = new Float64Array(KEYS * strands.length);
  for (const i of indices) {
    const { isRing, size, curve, box } = strands[i];
    const at = KEYS * i;
    keys[at] = isRing ? 0 : 1;
    keys[at + 1] = misfit(2 * i) + misfit(2 * i + 1);
    // In single precision, a curve is as large as its reverse.
    keys[at + 2] = -Math.fround(size / gap);
    keys[at + 3] = cubicOf(curve) ? 1 : curve.spanCount;
    for (let c = 0; c < 3; c++) {
      keys[at + 4 + c] = box.min[c];
      keys[at + 7 + c] = box.max[c];
    }
  }
  const text = (curve: Curve): string => [curve.hidden, curve.kind, curve.layer, curve.color, curve.label].join();
  return indices.toSorted((i, j) => {
    for (let k = 0; k < KEYS; k++) {
      const step = keys[KEYS * i + k] - keys[KEYS * j + k];
      if (step) return step;
    }
    const [a, b] = [strands[i].curve, strands[j].curve];
    if (a.kind === b.kind && a.attributes === b.attributes) return 0;
    return Number(text(a) > text(b)) - Number(text(a) < text(b));
  });
}

/**
 * The doubles that a chain needs: runs of them that lead from one strand that stays to another, with no other end at
 * any joint. Such are the edges of a tessellated curve where it grazes another.
 */
function neededDoubles(meetings: Meetings, hosts: ReadonlyMap<number, number>, isTwin: Uint8Array): number[] {
  const { strands, gap } = meetings;
  // A run between the two ends of its host either goes back over all of it, or is the short piece that closes it.
  const retraces = (run: readonly number[], host: number): boolean =>
    run.every((i) => hosts.get(i) === host) &&
    isWithin(strands[host].box, boxAround(run.map((i) => strands[i].box)), gap);
  const mate = (end: number): number => {
    const others = meetings.others(end, MOST_NEIGHBOURS).filter((o) => !isTwin[o >> 1] && !meetings.isSpeck(o >> 1));
    return others.length === 1 && !meetings.isSpeck(end >> 1) ? others[0] : -1;
  };
  const needed: number[] = [];
  for (const i of hosts.keys()) {
    for (const first of [2 * i, 2 * i + 1]) {
      const before = mate(first);
      if (before < 0 || hosts.has(before >> 1)) continue;
      const run: number[] = [];
      let after = first;
      for (; after >= 0 && hosts.has(after >> 1) && run.length < hosts.size; after = mate(after ^ 1))
        run.push(after >> 1);
      if (after >= 0 && !(after >> 1 === before >> 1 && retraces(run, before >> 1)))
        for (const each of run) needed.push(each);
    }
  }
  return needed;
}

/** The strands without the doubles among those that `mayGo`. The same array is returned if there are none. */
export function withoutDoubles(meetings: Meetings, mayGo: (i: number) => boolean): readonly Strand[] {
  const { strands, gap } = meetings;
  if (strands.length < 2 || !strands.some((_, i) => mayGo(i))) return strands;
  const { order, hostOf } = hostFinder(meetings);
  const isAny = (): boolean => true;
  const suspects = byMerit(meetings, Array.from(order.filter((i) => mayGo(i) && hostOf(i, isAny) >= 0)));
  if (suspects.length === 0) return strands;
  // A twin lies on a strand of more merit that also lies on it. Every other double has a host that is more than it.
  const [isUndecided, isTwin] = [new Uint8Array(strands.length), new Uint8Array(strands.length)];
  const hosts = new Map<number, number>();
  for (const i of suspects) isUndecided[i] = 1;
  for (const i of suspects) {
    // No strand gives way to one that has gone, or close hatching would go line by line.
    if (hostOf(i, (h) => !isUndecided[h] && !isTwin[h] && covers(strands[i], strands[h], gap)) >= 0) isTwin[i] = 1;
    isUndecided[i] = 0;
  }
  for (const i of suspects) {
    const host = isTwin[i] ? -1 : hostOf(i, (h) => !isTwin[h] && !hosts.has(h));
    if (host >= 0) hosts.set(i, host);
  }
  for (const i of neededDoubles(meetings, hosts, isTwin)) hosts.delete(i);
  const left = strands.filter((_, i) => !isTwin[i] && !hosts.has(i));
  return left.length < strands.length ? left : strands;
}

/** The curves without those that lie on another, within a gap. Specks stay. */
export function withoutDoubledCurves(curves: readonly Curve[], gap: number): Curve[] {
  const meetings = new Meetings(curves.map(strandOf), gap);
  return withoutDoubles(meetings, (i) => !meetings.isSpeck(i)).map(({ curve }) => curve);
}
