// Doubled edges: those that lie wholly on another, within the gap.
import type { Box } from "../../math/box.ts";
import { sortedTree } from "../../math/box-tree.ts";
import { distance } from "../../math/vec.ts";
import { liesOn } from "./lies-on.ts";
import type { Meetings } from "./meetings.ts";
import { byPlace, type Strand } from "./strand.ts";

/** An end's distance from its neighbours is judged from at most this many, so that a crowd of them stays cheap. */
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
function hostFinder({ strands, gap }: Meetings): (guest: number, mayHost: (host: number) => boolean) => number {
  const { tree, order } = sortedTree(strands.map(({ box }) => box));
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
 * others most closely, then the longer. Place and attributes settle the rest, so that the input's order never does.
 */
function byMerit(meetings: Meetings, indices: readonly number[]): number[] {
  const { strands, gap } = meetings;
  const misfit = (end: number): number =>
    Math.min(gap, ...meetings.others(end, MOST_NEIGHBOURS).map((o) => distance(meetings.point(end), meetings.point(o))));
  const rows = indices.map((i) => {
    const { curve, isRing, box, entries } = strands[i];
    const text = [curve.hidden, curve.kind, curve.layer, curve.color, curve.label].join();
    // In single precision, a curve is as long as its reverse.
    const length = Math.fround(curve.length() / gap);
    return { i, isRing, misfit: misfit(2 * i) + misfit(2 * i + 1), length, box, count: entries.length, text };
  });
  rows.sort(
    (a, b) =>
      Number(b.isRing) - Number(a.isRing) ||
      a.misfit - b.misfit ||
      b.length - a.length ||
      a.count - b.count ||
      byPlace(a.box.min, b.box.min) ||
      byPlace(a.box.max, b.box.max) ||
      Number(a.text > b.text) - Number(a.text < b.text),
  );
  return rows.map(({ i }) => i);
}

/**
 * The doubles that a chain needs: runs of them that lead from one strand that stays to another, with no other end at
 * any joint. Such are the edges of a tessellated curve where it grazes another.
 */
function neededDoubles(meetings: Meetings, hosts: ReadonlyMap<number, number>): number[] {
  const needed: number[] = [];
  for (const i of hosts.keys()) {
    for (const first of [2 * i, 2 * i + 1]) {
      const before = meetings.mate(first);
      if (before < 0 || hosts.has(before >> 1)) continue;
      const run: number[] = [];
      let after = first;
      for (; after >= 0 && hosts.has(after >> 1); after = meetings.mate(after ^ 1)) run.push(after >> 1);
      const onlyRetraces = after >> 1 === before >> 1 && run.every((each) => hosts.get(each) === before >> 1);
      if (after >= 0 && !onlyRetraces) for (const each of run) needed.push(each);
    }
  }
  return needed;
}

/** The strands without the doubles among those that `mayGo`. The same array is returned if there are none. */
export function withoutDoubles(meetings: Meetings, mayGo: (i: number) => boolean): readonly Strand[] {
  const { strands, gap } = meetings;
  if (strands.length < 2) return strands;
  const hostOf = hostFinder(meetings);
  const undecided = new Set<number>();
  for (let i = 0; i < strands.length; i++) if (mayGo(i) && hostOf(i, () => true) >= 0) undecided.add(i);
  const hosts = new Map<number, number>();
  for (const i of byMerit(meetings, [...undecided])) {
    // A strand never gives way to one that has gone, or close hatching would go line by line. Nor to a lesser twin.
    const host = hostOf(i, (h) => !hosts.has(h) && !(undecided.has(h) && covers(strands[i], strands[h], gap)));
    if (host >= 0) hosts.set(i, host);
    undecided.delete(i);
  }
  for (const i of neededDoubles(meetings, hosts)) hosts.delete(i);
  return hosts.size === 0 ? strands : strands.filter((_, i) => !hosts.has(i));
}
