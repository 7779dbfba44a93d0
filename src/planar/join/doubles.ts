// Doubled edges: those that lie wholly on another, within the gap.
import { type Box, boxAround } from "../../math/box.ts";
import { type SortedTree, sortedTree } from "../../math/box-tree.ts";
import { distance } from "../../math/vec.ts";
import { liesOn } from "./lies-on.ts";
import type { Meetings } from "./meetings.ts";
import { byPlace, type Strand } from "./strand.ts";

/** Of the ends that meet an end, at most this many are looked at, so that a crowd of them stays cheap. */
const MOST_NEIGHBOURS = 16;

function isWithin(inner: Box, outer: Box, margin: number): boolean {
  for (let c = 0; c < 3; c++) {
    if (inner.min[c] < outer.min[c] - margin || inner.max[c] > outer.max[c] + margin) return false;
  }
  return true;
}

const covers = (host: Strand, guest: Strand, gap: number): boolean =>
  isWithin(guest.box, host.box, gap) && liesOn(guest.curve, host.curve, gap);

/** A function that finds a strand on which strand `guest` lies, among those that `mayHost`; or −1. */
function hostFinder(
  { strands, gap }: Meetings,
  { tree, order }: SortedTree,
): (guest: number, mayHost: (host: number) => boolean) => number {
  return (guest, mayHost) => {
    const { min, max } = strands[guest].box;
    let found = -1;
    // A box that holds the guest's also holds its centre, which the boxes of mere neighbours seldom do.
    const [x, y] = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
    tree.within(x - gap, y - gap, x + gap, y + gap, (item) => {
      const host = order[item];
      if (found < 0 && host !== guest && mayHost(host) && covers(strands[host], strands[guest], gap)) found = host;
    });
    return found;
  };
}

/**
 * The strands, with those first that should stay if they double one another: a ring, then the one whose ends meet
 * others most closely, then the larger, then the simpler. Place and attributes settle the rest.
 */
function byMerit(meetings: Meetings, indices: readonly number[]): number[] {
  const { strands, gap } = meetings;
  const misfit = (end: number): number =>
    Math.min(
      gap,
      ...meetings.others(end, MOST_NEIGHBOURS).map((o) => distance(meetings.point(end), meetings.point(o))),
    );
  const rows = indices.map((i) => {
    const strand = strands[i];
    // In single precision, a curve is as large as its reverse.
    return { i, strand, misfit: misfit(2 * i) + misfit(2 * i + 1), size: Math.fround(strand.size / gap) };
  });
  const text = ({ curve }: Strand): string => [curve.hidden, curve.kind, curve.layer, curve.color, curve.label].join();
  const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  rows.sort(
    (a, b) =>
      Number(b.strand.isRing) - Number(a.strand.isRing) ||
      a.misfit - b.misfit ||
      b.size - a.size ||
      a.strand.curve.spanCount - b.strand.curve.spanCount ||
      byPlace(a.strand.box.min, b.strand.box.min) ||
      byPlace(a.strand.box.max, b.strand.box.max) ||
      byText(text(a.strand), text(b.strand)),
  );
  return rows.map(({ i }) => i);
}

/**
 * The doubles that a chain needs: runs of them that lead from one strand that stays to another, with no other end at
 * any joint. Such are the edges of a tessellated curve where it grazes another.
 */
function neededDoubles(meetings: Meetings, hosts: ReadonlyMap<number, number>, twins: ReadonlySet<number>): number[] {
  const { strands, gap } = meetings;
  // A run between the two ends of its host either goes back over all of it, or is the short piece that closes it.
  const retraces = (run: readonly number[], host: number): boolean =>
    run.every((i) => hosts.get(i) === host) &&
    isWithin(strands[host].box, boxAround(run.map((i) => strands[i].box)), gap);
  const mate = (end: number): number => {
    const others = meetings.others(end, MOST_NEIGHBOURS).filter((o) => !twins.has(o >> 1) && !meetings.isSpeck(o >> 1));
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
  if (strands.length < 2) return strands;
  const boxes = sortedTree(strands.map(({ box }) => box));
  const hostOf = hostFinder(meetings, boxes);
  const undecided = new Set<number>();
  // In the order of the tree, neighbours follow one another.
  for (const i of boxes.order) if (mayGo(i) && hostOf(i, () => true) >= 0) undecided.add(i);
  // A twin lies on a strand of more merit that also lies on it. Every other double has a host that is more than it.
  const twins = new Set<number>();
  const hosts = new Map<number, number>();
  const suspects = byMerit(meetings, [...undecided]);
  for (const i of suspects) {
    // No strand gives way to one that has gone, or close hatching would go line by line.
    if (hostOf(i, (h) => !undecided.has(h) && !twins.has(h) && covers(strands[i], strands[h], gap)) >= 0) twins.add(i);
    undecided.delete(i);
  }
  for (const i of suspects.filter((i) => !twins.has(i))) {
    const host = hostOf(i, (h) => !twins.has(h) && !hosts.has(h));
    if (host >= 0) hosts.set(i, host);
  }
  for (const i of neededDoubles(meetings, hosts, twins)) hosts.delete(i);
  return twins.size + hosts.size === 0 ? strands : strands.filter((_, i) => !twins.has(i) && !hosts.has(i));
}
