// From a user's points to the first spans: each point put on the true curve, and given a direction, a t and a speed.

import { CurveError } from "../../base/error.ts";
import { lerp, runningTotals } from "../../math/arrays.ts";
import { addScaled, angleBetween, distance, norm, sub, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";
import { extentOf, type PointProblem, prepare } from "../solver/prepare.ts";
import { arcAcross, Span, type Station } from "./span.ts";
import type { Guess, TruePoint } from "./true-point.ts";

/** Checked input for a fit to the curve that `truePoint` knows. */
export interface TrueProblem extends PointProblem {
  readonly truePoint: TruePoint;
  readonly surfaces: readonly { readonly surface: Surface; readonly uv: readonly UV[] }[];
}

/** A distinct point. Its directions of arrival and departure are undefined where they are free. */
interface Seed {
  readonly point: Vec3;
  readonly uv: readonly UV[];
  readonly arrives: Vec3 | undefined;
  readonly leaves: Vec3 | undefined;
}

/** A true tangent further than this, in radians, from a given one belongs to another branch through the point. */
const SAME_BRANCH = 0.5;

/** The direction at the middle one of three points, of the parabola through them; at an end, the chord. */
function estimated(before: Vec3 | undefined, point: Vec3, after: Vec3 | undefined): Vec3 {
  const [back, ahead] = [sub(point, before ?? point), sub(after ?? point, point)];
  const blend = addScaled(times(unit(back), norm(ahead)), unit(ahead), norm(back));
  return unit([blend, ahead, back].find((direction) => norm(direction) > 0) ?? [1, 0, 0]);
}

/** The speed between spans of these mean speeds and widths. It is held down so that no handle overshoots. */
export function speedBetween(before: number, after: number, share: number): number {
  return Math.min(lerp(after, before, share), 1.5 * Math.min(before, after));
}

/** The first spans, and the t of each given point. Without `params`, t runs over `domain` as the length does. */
export function seedSpans(
  problem: TrueProblem,
  domain: readonly [number, number],
  settle: (guess: Guess) => Guess,
): { spans: Span[]; params: Float64Array } {
  const { closed, xyz, surfaces } = problem;
  const { t: shares, slots, tangents, corners, timed } = prepare(problem, extentOf(xyz).length, 0);
  const last = shares.length - 1;
  const given = new Int32Array(last + 1);
  for (let i = slots.length - 1; i >= 0; i--) given[slots[i]] = i;
  const wrap = (k: number): number => (closed ? (k + last) % last : k);
  const pointOf = (k: number): Vec3 | undefined => (wrap(k) in given ? vecAt(xyz, given[wrap(k)]) : undefined);
  const timesOf = (list: Float64Array): number[] =>
    Array.from(list, (share, k) => problem.params?.[k] ?? lerp(domain[0], domain[1], share / list[last]));
  const roughTimes = timesOf(shares);
  const sharp = new Set(corners);
  const seeds = Array.from({ length: closed ? last : last + 1 }, (_, k): Seed => {
    const point = vecAt(xyz, given[k]);
    const uv = surfaces.map((each) => each.uv[given[k]]);
    const told = tangents.get(k);
    const direction = told && norm(told) > 0 ? unit(told) : undefined;
    // Where the direction is not one thing, truePoint cannot be expected to work.
    if (sharp.has(k) || (told && !direction)) return { point, uv, arrives: undefined, leaves: direction };
    const tangent = direction ?? estimated(pointOf(k - 1), point, pointOf(k + 1));
    const found = settle({ t: roughTimes[k], point, tangent, uv });
    const best = direction && angleBetween(direction, found.tangent) > SAME_BRANCH ? direction : found.tangent;
    return { point: found.point, uv: found.uv, arrives: best, leaves: best };
  });
  if (closed) seeds.push(seeds[0]);
  const arcs = seeds.slice(1).map((to, k) => arcAcross(sub(to.point, seeds[k].point), seeds[k].leaves, to.arrives));
  const t = timed ? roughTimes : timesOf(runningTotals(arcs.map((arc) => arc ** (problem.exponent ?? 1))));
  const stuck = arcs.findIndex((_, k) => !(t[k] < t[k + 1]));
  if (stuck >= 0) {
    const pair = `points[${given[stuck]}] and points[${given[wrap(stuck + 1)]}]`;
    throw new CurveError(`fit: truePoint takes ${pair} to one place; give points that lie on the true curve`);
  }
  return { spans: joined(seeds, t, arcs, closed), params: Float64Array.from(slots, (slot) => t[slot]) };
}

function joined(seeds: readonly Seed[], t: readonly number[], arcs: readonly number[], closed: boolean): Span[] {
  const count = arcs.length;
  const width = (k: number): number => t[k + 1] - t[k];
  const station = (k: number, own: number, direction: Vec3 | undefined): Station => {
    const isSmooth = seeds[k].arrives && (closed || (k > 0 && k < count));
    const [i, j] = isSmooth ? [(k + count - 1) % count, k % count] : [own, own];
    const speed = speedBetween(arcs[i] / width(i), arcs[j] / width(j), width(j) / (width(i) + width(j)));
    return { t: t[k], point: seeds[k].point, uv: seeds[k].uv, velocity: direction && times(direction, speed) };
  };
  return arcs.map((_, k) => new Span(station(k, k, seeds[k].leaves), station(k + 1, k, seeds[k + 1].arrives)));
}

/** `found`, but at the given point if that is as good, so that points on the curve are hit exactly. */
export function keepingPoint(given: Guess, found: Guess, rounding: number): Guess {
  return distance(given.point, found.point) <= rounding ? { ...found, point: given.point } : found;
}
