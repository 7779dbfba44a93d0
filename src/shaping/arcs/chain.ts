// A smooth stretch of a curve as a chain of biarcs, each reaching as far as the tolerance allows.

import { LIMITS } from "../../base/limits.ts";
import { formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import type { FarthestSearch } from "../../fit/report/farthest.ts";
import { addScaled, distance, dot, norm, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { biarc, type Leg, type Node } from "./biarc.ts";

/** A curve, the search for its farthest points, and the tolerance. */
export interface Job {
  readonly curve: Curve;
  readonly farthest: FarthestSearch;
  readonly tol: number;
}

/** The members that stand for the curve between two of its t, and their legs if they are a biarc. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly members: readonly Curve[];
  readonly legs?: readonly Leg[];
}

/** A biarc that continues a chain, with its deviation as a share of the tolerance. */
interface Step {
  readonly before: Step | undefined;
  readonly to: Node;
  readonly legs: readonly Leg[];
  readonly error: number;
  /** How far t runs in this step. */
  readonly reach: number;
  /** The number of legs in the chain so far. */
  readonly count: number;
}

/** A biarc's two freedoms: the first leg's length over the second's, and the `tilt` of `nodeAfter`. */
interface Style {
  readonly ratio: number;
  readonly tilt: number;
}

/** The best style where the curvature changes steadily. */
const STEADY: Style = { ratio: 1, tilt: 0.25 };

/** What else is tried, which pays near extrema of curvature and wherever the arcs are long. */
const TILTS = [-0.25, 0, 0.125, 0.25, 0.4];
const RATIOS = [1, 0.6, 1.7];

/** A longer chain is not searched again with other styles: it would take long and gain little. */
const WORTH_IMPROVING = 300;

/** A reach that is known to within this share is not improved. */
const CLOSE_ENOUGH = 0.01;

const MOST_TRIALS = 80;

/**
 * The distance in both directions between the curve from `t0` to `t1` and legs that share its ends.
 *
 * The curve crosses every normal plane of the legs, so they are no farther from it than it is from them. That fails
 * only for a leg whose radius is as small as the distance, and such a leg is within its chord of an end.
 */
export function errorOf({ farthest, tol }: Job, t0: number, t1: number, legs: readonly Leg[]): number {
  const [first, last] = [legs[0], legs[legs.length - 1]];
  const outward = farthest.between(t0, t1, tol, (p) => Math.min(first.distanceTo(p), last.distanceTo(p)));
  const tight = legs.filter((leg) => outward * leg.curvature > 0.5);
  return Math.max(outward, ...tight.map((leg) => norm(leg.chord)));
}

/** The arcs and lines from one node to another, between which the curve has no corner; or why there are none. */
export function chainBetween(job: Job, first: Node, last: Node): Link[] | string {
  const start: Step = { before: undefined, to: first, legs: [], error: 0, reach: last.t - first.t, count: 0 };
  let end = start;
  while (end.to !== last) {
    const step = longestStep(job, end, last, STEADY, end.reach) ?? turnOnTheSpot(job, end, last);
    if (!step || step.count > LIMITS.spans) {
      const cause = step ? `it takes more than ${LIMITS.spans} arcs` : `no arc fits near ${formatPoint(end.to.point)}`;
      return `${cause}; give a larger tolerance, or trim the curve`;
    }
    end = step;
  }
  if (end.count <= WORTH_IMPROVING) end = shorterChain(job, start, last, end.count) ?? end;
  const links: Link[] = [];
  for (let step = evenedOut(job, end); step.before; step = step.before) {
    const { legs } = step;
    links.push({ from: step.before.to.t, to: step.to.t, members: legs.map((leg) => leg.toCurve()), legs });
  }
  return links.reverse();
}

/**
 * A chain of fewer than `count` legs, if one is found. The step that reaches farthest may leave a poor tangent for the
 * next, so for each tilt the farthest chain that ends with it is carried on.
 */
function shorterChain(job: Job, start: Step, last: Node, count: number): Step | undefined {
  for (let front = [start]; front.length > 0; ) {
    const open = front.filter((step) => step.count + 2 < count).sort((a, b) => b.to.t - a.to.t);
    front = [];
    for (const tilt of TILTS) {
      const best = farthestStep(job, open, last, tilt);
      if (best?.to === last) return best;
      if (best) front.push(best);
    }
  }
  return undefined;
}

function farthestStep(job: Job, chains: readonly Step[], last: Node, tilt: number): Step | undefined {
  let best: Step | undefined;
  for (const before of chains) {
    for (const ratio of RATIOS) {
      if (best?.to === last) return best;
      // One trial shows whether this way beats the best so far.
      const reach = best ? (best.to.t - before.to.t) * (1 + 2 * CLOSE_ENOUGH) : before.reach;
      if (best && !(reach > 0 && tryStep(job, before, last, { ratio, tilt }, reach).error <= 1)) continue;
      best = longestStep(job, before, last, { ratio, tilt }, reach) ?? best;
    }
  }
  return best;
}

/** Passes a turn that is too tight for the coordinates to hold an arc, as the corner that it is at their precision. */
function turnOnTheSpot({ curve, tol }: Job, before: Step, last: Node): Step | undefined {
  const { t: from, point } = before.to;
  if (before.before && before.legs.length === 0) return undefined;
  for (let reach = (last.t - from) * Number.EPSILON; from + reach < last.t; reach *= 1.25) {
    const t = from + reach;
    const error = distance(curve.point(t), point) / tol;
    if (error > 1) return undefined;
    if (error > 0.01) return { ...before, before, to: { t, point, tangent: curve.tangent(t) }, legs: [], error, reach };
  }
  return undefined;
}

/** The longest step in one style. The error grows as the cube of the reach, which guides a search in a bracket. */
function longestStep(job: Job, before: Step, last: Node, style: Style, guess: number): Step | undefined {
  let best: Step | undefined;
  let [low, high] = [0, Infinity];
  let reach = guess;
  for (let trial = 0; trial < MOST_TRIALS && before.to.t + reach > before.to.t; trial++) {
    const step = tryStep(job, before, last, style, reach);
    reach = step.reach;
    if (step.error <= 1) [best, low] = [step, reach];
    else high = reach;
    if (best && (best.to === last || best.error > 1 - 3 * CLOSE_ENOUGH || high - low < CLOSE_ENOUGH * low)) break;
    reach *= Math.min(4, Math.max(0.25, Math.cbrt((1 - CLOSE_ENOUGH) / step.error)));
    const isSlow = trial >= 3;
    if (isSlow || !(reach > low && reach < high)) reach = high < Infinity ? (low + high) / 2 : 2 * low;
  }
  return best;
}

function tryStep(job: Job, before: Step, last: Node, { ratio, tilt }: Style, reach: number): Step {
  const from = before.to;
  const to = from.t + reach >= last.t ? last : nodeAfter(job.curve, from, from.t + reach, tilt);
  const legs = biarc(from, to, ratio, job.tol);
  const error = legs ? errorOf(job, from.t, to.t, legs) / job.tol : Infinity;
  return { before, to, legs: legs ?? [], error, reach: to.t - from.t, count: before.count + (legs?.length ?? 0) };
}

/**
 * The node at t for a biarc that starts at `from`. It lies on the curve, but does not take the curve's tangent.
 *
 * Arcs of length l follow a curve best when they weave about it, with an error of κ′·l³·B₃(s/l)/6 for the Bernoulli
 * polynomial B₃. That is a third of the error with true tangents, and so takes 30% fewer arcs. Its slope at a node,
 * κ′·l²/12, is a quarter of that by which the circle through the biarc's ends and middle misses the tangent; `tilt` is
 * the share that is taken.
 */
function nodeAfter(curve: Curve, from: Node, t: number, tilt: number): Node {
  const [point, tangent] = [curve.point(t), curve.tangent(t)];
  const [whole, half] = [sub(point, from.point), sub(point, midway(curve, from, t, point))];
  // Inversion about the node turns the circle into a line that is parallel to its tangent there.
  const ofCircle = unit(sub(times(unit(half), norm(whole)), times(unit(whole), norm(half))));
  const miss = sub(ofCircle, tangent);
  const isGentle = dot(ofCircle, tangent) > 0.8;
  return { t, point, tangent: isGentle ? unit(addScaled(tangent, miss, tilt)) : tangent };
}

/** A point of the curve about as far from a node as from the `end` at t. */
function midway(curve: Curve, from: Node, t: number, end: Vec3): Vec3 {
  let [low, high] = [from.t, t];
  for (let halving = 0; ; halving++) {
    const middle = curve.point((low + high) / 2);
    const [behind, ahead] = [distance(from.point, middle), distance(middle, end)];
    if (Math.abs(behind - ahead) <= 0.1 * ahead || halving === 20) return middle;
    if (behind < ahead) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
}

/** Shares the last two steps' length between them, since what is left for the last can be a sliver. */
function evenedOut(job: Job, end: Step): Step {
  const previous = end.before;
  if (!previous?.before) return end;
  for (const share of [0.5, 0.6, 0.75]) {
    const reach = share * (previous.reach + end.reach);
    if (reach >= previous.reach) break;
    const first = tryStep(job, previous.before, end.to, STEADY, reach);
    const second = tryStep(job, first, end.to, STEADY, Infinity);
    if (first.error <= 1 && second.error <= 1 && second.count <= end.count) return second;
  }
  return end;
}
