// What edges shorter than the gap need, once those that plainly follow one another are linked.
import { distance, type Vec3 } from "../../math/vec.ts";
import { Nodes } from "../arrangement/nodes.ts";
import { Partition } from "./clusters.ts";
import { LARGEST_SPECK, type Meetings } from "./meetings.ts";
import { byPlace, type End, linked, Strand } from "./strand.ts";

/**
 * Links the ends of specks to other ends, nearest first, as stepping stones. Beside two longer strands that meet
 * anyway, a speck is taken only if it narrows the gap between them.
 */
export function threaded(meetings: Meetings, isFree: (end: End) => boolean): readonly Strand[] {
  const { strands, gap, clusterOf } = meetings;
  const crowded = new Set(clusterOf.filter((_, end) => meetings.isSpeck(end >> 1)));
  const apart = (a: number, b: number): number => distance(meetings.point(a), meetings.point(b));
  const byEnd = (a: number, b: number): number =>
    byPlace(meetings.point(a), meetings.point(b)) || byPlace(meetings.point(a ^ 1), meetings.point(b ^ 1));
  const nodes = new Nodes(gap);
  const ends: number[] = [];
  const pairs: { ends: [number, number]; away: number }[] = [];
  const partners = new Map<number, number[]>();
  clusterOf.forEach((cluster, end) => {
    if (!crowded.has(cluster) || !isFree(strands[end >> 1].end(end))) return;
    const [x, y, z] = meetings.point(end);
    partners.set(end, []);
    nodes.forEachNear(x, y, z, (node, away) => {
      const other = ends[node];
      if (meetings.isSpeck(end >> 1) || meetings.isSpeck(other >> 1)) {
        pairs.push({ ends: byEnd(end, other) < 0 ? [end, other] : [other, end], away });
      } else {
        partners.get(end)?.push(other);
        partners.get(other)?.push(end);
      }
    });
    ends[nodes.add(x, y, z)] = end;
  });
  pairs.sort((p, q) => p.away - q.away || byEnd(p.ends[0], q.ends[0]) || byEnd(p.ends[1], q.ends[1]));
  const narrows = (end: number, speck: number): boolean =>
    partners.get(end)?.every((other) => apart(end, speck) + apart(speck ^ 1, other) < apart(end, other)) ?? true;
  const mates = new Int32Array(clusterOf.length).fill(-1);
  const chains = new Partition(strands.length);
  for (const { ends: pair } of pairs) {
    const [a, b] = pair;
    if (mates[a] >= 0 || mates[b] >= 0 || chains.find(a >> 1) === chains.find(b >> 1)) continue;
    if (!narrows(a, b) || !narrows(b, a)) continue;
    mates[a] = b;
    mates[b] = a;
    chains.unite(a >> 1, b >> 1);
  }
  return linked(strands, mates);
}

/** The strand in parts, each of which begins at one of the `cuts`. */
function cutAt(strand: Strand, cuts: ReadonlySet<End>): Strand[] {
  const { entries, isRing } = strand;
  const first = entries.findIndex((entry) => cuts.has(entry));
  if (first < 0) return [strand];
  const parts: End[][] = [];
  for (const entry of isRing ? [...entries.slice(first), ...entries.slice(0, first)] : entries) {
    if (parts.length === 0 || cuts.has(entry)) parts.push([]);
    parts[parts.length - 1].push(entry);
  }
  return parts.map((part) => new Strand(part));
}

/** The joints that follow one end of a strand, until it first gets out of reach of that end. */
function tipOf(strand: Strand, side: number, reach: number): Set<End> {
  const joints = side & 1 ? strand.entries.toReversed() : strand.entries;
  const far = joints.findIndex(({ point }) => distance(point, strand.end(side).point) > reach);
  return new Set(far < 0 ? joints : joints.slice(0, far));
}

/** Opens the nearest joint within the gap of each loose end, since a smaller distance hid that three ends meet there. */
export function reopened(meetings: Meetings): readonly Strand[] {
  const { strands, gap } = meetings;
  const nodes = new Nodes(gap);
  const loose: { tip: Set<End>; away: number; joint?: End }[] = [];
  strands.forEach((strand, i) => {
    for (const end of [2 * i, 2 * i + 1]) {
      if (strand.isRing || meetings.others(end, 1).length > 0) continue;
      loose[nodes.add(...meetings.point(end))] = { tip: tipOf(strand, end, LARGEST_SPECK * gap), away: Infinity };
    }
  });
  for (const { entries, isRing } of strands) {
    // The seam of a curve that was closed already is no joint.
    for (let k = isRing && entries.length > 1 ? 0 : 1; k < entries.length; k++) {
      for (const { point } of [entries[k], entries[(k || entries.length) - 1].opposite]) {
        nodes.forEachNear(...point, (node, away) => {
          const end = loose[node];
          if (!end.tip.has(entries[k]) && away < end.away) Object.assign(end, { away, joint: entries[k] });
        });
      }
    }
  }
  const cuts = new Set(loose.flatMap(({ joint }) => joint ?? []));
  return cuts.size === 0 ? strands : strands.flatMap((strand) => cutAt(strand, cuts));
}

/**
 * Links loose ends by way of short curves that no chain has taken. Linking the nearest ends first can fold a run of
 * such curves back on itself, and what is then left out as a speck may be all that leads from one chain to the next.
 */
export function rescued(meetings: Meetings, curves: readonly Strand[]): readonly Strand[] {
  const { strands, gap } = meetings;
  const short = curves.filter(({ size, isRing }) => !isRing && size <= LARGEST_SPECK * gap);
  if (short.length === 0) return strands;
  const chains = strands.filter((_, i) => !meetings.isSpeck(i));
  const taken = new Set(chains.flatMap(({ entries }) => entries.flatMap((entry) => [entry, entry.opposite])));
  const all = [...chains, ...short.filter((stone) => !taken.has(stone.end(0)))];
  const point = (end: number): Vec3 => all[end >> 1].end(end).point;
  const byEnd = (a: number, b: number): number => byPlace(point(a), point(b)) || byPlace(point(a ^ 1), point(b ^ 1));
  const isStone = (end: number): boolean => end >> 1 >= chains.length;
  const alone = meetings.among(chains);
  const ends = Array.from({ length: 2 * all.length }, (_, end) => end)
    .filter((end) => isStone(end) || (!chains[end >> 1].isRing && alone.others(end, 1).length === 0))
    .sort(byEnd);
  const nodes = new Nodes(gap);
  for (const end of ends) nodes.add(...point(end));
  const mates = new Int32Array(2 * all.length).fill(-1);
  // Breadth first, so by the fewest stones. For each stone: the end by which it was entered, and the end before that.
  const steps = new Map<number, [number, number]>();
  for (const first of ends) {
    const queue = isStone(first) || mates[first] >= 0 ? [] : [first];
    for (const from of queue) {
      const near: number[] = [];
      nodes.forEachNear(...point(from), (node) => near.push(ends[node]));
      const goal = near.sort(byEnd).find((end) => !isStone(end) && end !== first && mates[end] < 0);
      if (goal !== undefined) {
        for (let step: number[] | undefined = [goal, from]; step; step = steps.get(step[1] >> 1))
          [mates[step[0]], mates[step[1]]] = [step[1], step[0]];
        break;
      }
      for (const end of near) {
        if (!isStone(end) || steps.has(end >> 1)) continue;
        steps.set(end >> 1, [end, from]);
        queue.push(end ^ 1);
      }
    }
  }
  const made = linked(all, mates);
  return made === all ? strands : made;
}
