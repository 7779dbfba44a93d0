// Finds the stretches of a curve that are straight within the tolerance, and lays lines on them.
//
// Any short piece of a curve is that straight, so length alone does not tell. But allow four times the deviation, and a
// chord grows by 2 on a circle and by ∛4 at an inflection, while on a true straight it gains only a little of the bends.

import { line } from "../../curves/kinds/line.ts";
import { lerp } from "../../math/arrays.ts";
import { rootBetween } from "../../math/root.ts";
import {
  addScaled,
  angleBetween,
  distance,
  distanceToChord,
  dot,
  lerpVec,
  norm,
  sub,
  unit,
  type Vec3,
} from "../../math/vec.ts";
import { ALIGNED, type Leg, type Node } from "./biarc.ts";
import { chainBetween, type Job, type Link } from "./chain.ts";
import { nodeAt } from "./stretches.ts";

/** An end of a stretch, and by how many radians one line for the whole stretch may miss its tangent there. */
export interface End {
  readonly node: Node;
  readonly swing: number;
}

type Range = readonly [number, number];

/** The most that such a line may turn the tangent at a free end or a corner: half a degree. */
export const MOST_SWING: number = Math.PI / 360;

/** The deviations to which a chord is grown in turn, as shares of the tolerance. */
const STAGES = [1 / 64, 1 / 16, 1 / 4, 1, 4];

/** A chord that grows by less than this from one stage to the next lies on a straight. */
const STALLED = 1.45;

/** The tightest chord with this share of the longest one's length is taken, since it leaves the bends to the arcs. */
const MOST_OF_IT = 0.92;

/** A straight is at least this many tolerances long; anything is straight at the scale of the tolerance. */
const SHORTEST = 40;

/** The ends of a chord are found to this share of it. */
const FINE = 1 / 128;

/** The share of a straight that is left to arcs, where they must turn it into a tangent that has to be kept. */
const LEAD = 1 / 16;

/** Just after a line, a straight under this share of its length is only where that one fades into a bend. */
const REMNANT = 1 / 8;

/** A chord that misses the curve's tangent by more radians has run into a tight bend. */
const STEEPEST = 0.2;

/** A line on an end's tangent may stray by this share of the tolerance, which leaves the rest to the arc after it. */
const ASIDE = 1 / 2;

const lengthOf = ({ curve }: Job, [from, to]: Range): number => distance(curve.point(from), curve.point(to));

const isStraight = (job: Job, range: Range, limit: number): boolean =>
  isBeside(job, range, job.curve.point(range[0]), job.curve.point(range[1]), limit);

function isBeside({ farthest }: Job, [from, to]: Range, start: Vec3, end: Vec3, limit: number): boolean {
  const [x, y, z] = sub(end, start);
  const away = (p: Float64Array): number => distanceToChord(p[0] - start[0], p[1] - start[1], p[2] - start[2], x, y, z);
  return farthest.between(from, to, limit, away) <= limit;
}

/** The range grown at both ends in turn, within `bounds`, for as long as it stays within `limit` of its chord. */
function grown(job: Job, range: Range, bounds: Range, limit: number, stride: number): Range {
  const steps = [stride, stride];
  const isOpen = (side: number): boolean =>
    range[side] !== bounds[side] && steps[side] > FINE * Math.max(stride, range[1] - range[0]);
  const hasFailed = [false, false];
  while (isOpen(0) || isOpen(1)) {
    for (const side of [0, 1].filter(isOpen)) {
      const [from, to] = range;
      const tried: Range =
        side === 0 ? [Math.max(bounds[0], from - steps[0]), to] : [from, Math.min(bounds[1], to + steps[1])];
      if (isStraight(job, tried, limit)) range = tried;
      else hasFailed[side] = true;
      steps[side] *= hasFailed[side] ? 0.5 : 2;
    }
  }
  return range;
}

/** The straight about the middle of a leg, if there is one: the best chord first, then shorter ones. */
function straightAt(job: Job, link: Link, leg: Leg, bounds: Range): Range[] {
  const middle = lerpVec(leg.start, leg.end, 0.5);
  const past = (u: number): number => dot(sub(job.curve.point(lerp(link.from, link.to, u)), middle), leg.chord);
  if (!(past(0) < 0 && past(1) > 0)) return [];
  const seed = lerp(link.from, link.to, rootBetween(past, past(0), past(1), FINE));
  if (seed <= bounds[0]) return [];
  let range: Range = [seed, seed];
  const ranges = STAGES.map((share) => {
    range = grown(job, range, bounds, share * job.tol, Math.max(link.to - link.from, range[1] - range[0]) / 8);
    return range;
  });
  const lengths = ranges.map((each) => lengthOf(job, each));
  const [tighter, within, beyond] = lengths.slice(-3);
  if (within < SHORTEST * job.tol || (within > STALLED * tighter && beyond > STALLED * within)) return [];
  const best = lengths.findIndex((length) => length >= MOST_OF_IT * within);
  return ranges.filter((_, i) => i <= best && lengths[i] >= within / 2).reverse();
}

const directionOf = ({ curve }: Job, [from, to]: Range): Vec3 => unit(sub(curve.point(to), curve.point(from)));

/** A line on the range, which runs out to an end of the stretch if it has its tangent, and else leaves room for arcs. */
function settled(job: Job, range: Range, bounds: Range, ends: readonly (End | undefined)[]): Range | undefined {
  const lead = LEAD * (range[1] - range[0]);
  const inner = [Math.max(range[0], bounds[0] + lead), Math.min(range[1], bounds[1] - lead)];
  // An end that is as near as this would leave only a sliver of a bend.
  const isNear = (side: number): boolean => Math.abs(range[side] - bounds[side]) <= 4 * lead;
  const choices = (side: number): number[] =>
    ends[side] && isNear(side) ? [bounds[side], inner[side]] : [inner[side]];
  const tries = choices(0).flatMap((from) => choices(1).map((to): Range => [from, to]));
  return [...tries, ...(range[0] > bounds[0] && range[1] < bounds[1] ? [range] : [])].find((tried) => {
    const direction = directionOf(job, tried);
    const isAligned = (t: number, side: number): boolean => {
      const end = t === bounds[side] ? ends[side] : undefined;
      return angleBetween(direction, (end?.node ?? nodeAt(job.curve, t, 1)).tangent) <= (end ? ALIGNED : STEEPEST);
    };
    return tried.every(isAligned) && isStraight(job, tried, job.tol);
  });
}

/** The straights under the flat legs of a chain, in order and apart. */
function straightsUnder(job: Job, chain: readonly Link[], first: End, last: End): Range[] {
  const ranges: Range[] = [];
  const boundsAfter = (count: number): Range => [ranges[count - 1]?.[1] ?? first.node.t, last.node.t];
  const after = (count: number, range: Range): Range | undefined =>
    settled(job, range, boundsAfter(count), [count === 0 ? first : undefined, last]);
  for (const link of chain) {
    for (const leg of link.legs ?? []) {
      const count = ranges.length;
      // A leg that follows a straight is within the tolerance of it, as the straight is of its own chord.
      if ((norm(leg.chord) * Math.tan(leg.half / 2)) / 2 > 3 * job.tol) continue;
      const found = straightAt(job, link, leg, boundsAfter(count));
      // What is found may be only the rest of the straight before.
      const [before, best] = [ranges[count - 1], found[0]];
      const merged = before && best && after(count - 1, [before[0], best[1]]);
      const isNext = before && best && lengthOf(job, [before[1], best[0]]) < lengthOf(job, best) / 2;
      if (!merged && isNext && lengthOf(job, best) < REMNANT * lengthOf(job, before)) continue;
      const range = merged || found.map((each) => after(count, each)).find(Boolean);
      if (range) ranges[merged ? count - 1 : count] = range;
    }
  }
  return ranges;
}

/** The far end of a line that leaves `end` along its very tangent, if that follows the curve as far as t. */
function alongTangent(job: Job, end: Node, t: number): Node | undefined {
  const point = addScaled(end.point, end.tangent, dot(sub(job.curve.point(t), end.point), end.tangent));
  const range: Range = [Math.min(end.t, t), Math.max(end.t, t)];
  return isBeside(job, range, end.point, point, ASIDE * job.tol) ? { t, point, tangent: end.tangent } : undefined;
}

/** The ends of the line on a range. It runs out to one end of the stretch if it can do so on the tangent there. */
function lineOn(job: Job, range: Range, first: Node | undefined, last: Node | undefined): Node[] {
  if (range[0] !== first?.t && range[1] !== last?.t) {
    const to = first && alongTangent(job, first, range[1]);
    if (to) return [first, to];
    const from = last && alongTangent(job, last, range[0]);
    if (from) return [from, last];
  }
  const tangent = directionOf(job, range);
  return range.map((t) => ({ t, point: job.curve.point(t), tangent }));
}

/** A chain of arcs from `first` to `last` made again with lines on its straights, if it has any. */
export function withStraights(job: Job, chain: readonly Link[], first: End, last: End): readonly Link[] {
  const whole: Range = [first.node.t, last.node.t];
  const chord = sub(last.node.point, first.node.point);
  const isAlong = ({ node, swing }: End): boolean => angleBetween(chord, node.tangent) <= swing;
  const isOneLine = norm(chord) > job.tol && isAlong(first) && isAlong(last) && isStraight(job, whole, job.tol);
  const ranges = isOneLine ? [whole] : straightsUnder(job, chain, first, last);
  if (ranges.length === 0) return chain;
  const parts: (Link[] | string)[] = [];
  let at = first.node;
  for (const [i, range] of ranges.entries()) {
    const [from, to] = lineOn(job, range, ranges[i - 1] ? undefined : at, ranges[i + 1] ? undefined : last.node);
    if (from.t > at.t) parts.push(chainBetween(job, at, from));
    parts.push([{ from: from.t, to: to.t, members: [line(from.point, to.point)] }]);
    at = to;
  }
  if (at.t < last.node.t) parts.push(chainBetween(job, at, last.node));
  return parts.every((part) => typeof part !== "string") ? parts.flat() : chain;
}
