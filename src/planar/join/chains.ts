// From single curves to the longest strands that they make.
import { dot, sub, unit } from "../../math/vec.ts";
import { withoutDoubles } from "./doubles.ts";
import { Meetings } from "./meetings.ts";
import { reopened, rescued, threaded } from "./specks.ts";
import { type End, linked, type Strand } from "./strand.ts";

/** Two strands whose chords leave a joint within 30° of each other may be the same stretch, drawn twice. */
const HAIRPIN = Math.cos(Math.PI / 6);

function isHairpin(meetings: Meetings, end: number, mate: number): boolean {
  const a = sub(meetings.point(end ^ 1), meetings.point(end));
  const b = sub(meetings.point(mate ^ 1), meetings.point(mate));
  return dot(a, b) > 0 && dot(unit(a), unit(b)) > HAIRPIN;
}

type IsFree = (end: End) => boolean;

const withoutLongDoubles = (meetings: Meetings): Meetings =>
  meetings.among(withoutDoubles(meetings, (i) => !meetings.isSpeck(i)));

/** Links free ends wherever just two meet. Specks do not count. */
function linkedInPairs(all: Meetings, isFree: IsFree, takesHairpins: boolean): Meetings {
  const specks = all.strands.filter((_, i) => all.isSpeck(i));
  const meetings = specks.length > 0 ? all.among(all.strands.filter((_, i) => !all.isSpeck(i))) : all;
  const { strands } = meetings;
  const mates = new Int32Array(2 * strands.length).fill(-1);
  for (let end = 0; end < mates.length; end++) {
    const mate = meetings.mate(end);
    if (mate < end || !isFree(strands[end >> 1].end(end)) || !isFree(strands[mate >> 1].end(mate))) continue;
    if (!takesHairpins && isHairpin(meetings, end, mate)) continue;
    mates[end] = mate;
    mates[mate] = end;
  }
  const made = linked(strands, mates);
  return made === strands ? all : all.among(made.concat(specks));
}

/**
 * Drops doubles and links ends, in turn: a chain may lie on another although none of its edges lies on a single one.
 * Hairpins wait until the chains on both their sides have been compared. Each round leaves fewer ends, so this ends.
 */
function settled(meetings: Meetings, isFree: IsFree): Meetings {
  for (;;) {
    const single = withoutLongDoubles(meetings);
    meetings = linkedInPairs(single, isFree, false);
    if (meetings === single) meetings = linkedInPairs(single, isFree, true);
    if (meetings === single) break;
  }
  const last = meetings;
  const rest = last.among(withoutDoubles(last, (i) => last.isSpeck(i)));
  return rest === last ? last : settled(rest, isFree);
}

/**
 * A cluster that holds a speck says nothing of which end follows which. So its ends are first joined within half the
 * size of the largest speck, and then within twice that distance and so on, up to the gap.
 */
function unravelled(meetings: Meetings, isFree: IsFree, rounding: number): Meetings {
  const { strands, gap, clusterOf } = meetings;
  const specks = strands.filter((_, i) => meetings.isSpeck(i));
  if (specks.length === 0) return meetings;
  const crowded = new Set(clusterOf.filter((_, end) => meetings.isSpeck(end >> 1)));
  const free = new Set<End>();
  clusterOf.forEach((cluster, end) => {
    if (crowded.has(cluster) && isFree(strands[end >> 1].end(end))) free.add(strands[end >> 1].end(end));
  });
  const isInCrowd = (end: End): boolean => free.has(end);
  const isInvolved = (strand: Strand): boolean => isInCrowd(strand.end(0)) || isInCrowd(strand.end(1));
  const largest = specks.reduce((most, { size }) => Math.max(most, size), 0);
  const finest = Math.min(gap, largest) / 2;
  let joined: readonly Strand[] = strands.filter(isInvolved);
  for (let step = finest; step > rounding && step < gap; step *= 2) {
    const finer = new Meetings(joined, step);
    const ready = step === finest ? unravelled(finer, isInCrowd, rounding) : withSpecksThreaded(finer, isInCrowd);
    joined = settled(ready, isInCrowd).strands;
  }
  return withSpecksThreaded(meetings.among(joined.concat(strands.filter((strand) => !isInvolved(strand)))), isFree);
}

function withSpecksThreaded(meetings: Meetings, isFree: IsFree): Meetings {
  const single = withoutLongDoubles(meetings);
  return single.among(threaded(single, isFree));
}

/** Curves of no size can lie at one place by the thousand, and threading would try each with every other. */
function withPointsOnce(curves: readonly Strand[]): Strand[] {
  const points = new Map(curves.filter(({ size }) => size === 0).map((point) => [point.box.min.join(), point]));
  return curves.filter(({ size }) => size > 0).concat([...points.values()]);
}

/** The strands that curves make within a gap, and where those meet. Distances up to `rounding` cannot be told apart. */
export function chained(curves: readonly Strand[], gap: number, rounding: number): Meetings {
  const isFree = (): boolean => true;
  const given = new Meetings(withPointsOnce(curves), gap);
  const ready = unravelled(given, isFree, rounding);
  if (ready === given) return settled(given, isFree);
  const most = settled(ready.among(reopened(ready)), isFree);
  const all = most.among(rescued(most, given.strands));
  return all === most ? most : settled(all, isFree);
}
