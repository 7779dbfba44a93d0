// Finds a place where a function is not smooth on any scale, and tells a cusp from a jump or a pole.
//
// The nearest floating-point numbers cannot tell them apart: |t − s|^¼ moves by 1e-4 from one to the next. But
// towards an algebraic singularity the values at s + h, s + 8h, s + 64h form a geometric series, whose sum is the
// one-sided limit (Aitken's Δ² process). The function is continuous if its limits agree.

import { lerp } from "../arrays.ts";
import { TOUCH } from "../tolerances.ts";
import { distance, distanceToSegment, lerpVec, type Vec3 } from "../vec.ts";
import { chordOf, NARROWEST_UNITS, type ResolvedPiece, type Sampler } from "./sampler.ts";

/** A place, and the `unit` of t there: a power of two, and the least step that is worth taking. */
export interface Site {
  readonly t: number;
  readonly unit: number;
}

/** What a function does at a singularity. Where it is continuous, the true point there is among `limits`. */
export type Behaviour =
  | { readonly kind: "continuous"; readonly limits: readonly Vec3[] }
  | { readonly kind: "jump"; readonly by: number }
  | { readonly kind: "oscillation" };

/** Each step of the search divides its interval into about this many cells, and keeps four. */
const CELLS = 16;

/** Pieces shrink towards a singularity, so the search for one covers this many units: a dozen narrow pieces. */
const SEARCHED = 2 ** 23;

/** The search ends within this many units of the singularity. */
const LOCATED = 4;

/** Limits are extrapolated from this many units away, where the rounding of t and of the place hardly matters. */
const STANDOFF = 1024;

/** The ratio of the successive distances from which a limit is extrapolated. */
const RATIO = 8;

/** The slowest convergence that is believed, that of |t|^(1/16). At a logarithmic pole the ratio is 1 or just below. */
const SLOWEST = RATIO ** (-1 / 16);

/** The error of an extrapolation is at most this many times its difference from the next coarser one. */
const ERROR_MARGIN = 4;

/** The pieces round a singularity reach this many units to each side, from where ordinary ones are wide enough. */
export const CLEAR: number = 2 ** 20;

/** Distances that were sampled or extrapolated are enlarged by this factor, for what lies between the samples. */
const MARGIN = 1.5;

/**
 * The singularity that is just ahead of `from`, if the function is not merely steep there. The unit is the
 * rounding of t, or of `magnitude` if that is larger.
 */
export function singularityAfter(sampler: Sampler, from: number, magnitude = 0): Site | undefined {
  const unitAt = (t: number): number =>
    2 ** Math.floor(Math.log2(sampler.narrowest(Math.max(Math.abs(t), magnitude)) / NARROWEST_UNITS));
  const to = Math.min(sampler.to, from + SEARCHED * unitAt(from));
  const site = locate(sampler, from, to, Math.max(unitAt(from), unitAt(to)));
  const reach = STANDOFF * site.unit;
  const isSmooth = sampler.attempt(Math.max(sampler.from, site.t - reach), Math.min(sampler.to, site.t + reach));
  return isSmooth ? undefined : site;
}

/** The multiple of `unit` in `from..to` at which the second difference is largest, or an end of the range beside it. */
function locate({ f, from: first, to: last }: Sampler, from: number, to: number, unit: number): Site {
  for (let [low, high] = [from, to]; ; ) {
    const step = Math.max(unit, 2 ** Math.floor(Math.log2((high - low) / CELLS)));
    const ts = [low];
    for (let t = (Math.floor(low / step) + 1) * step; t < high; t += step) ts.push(t);
    ts.push(high);
    const points = ts.map((t) => f(t));
    let [worst, most] = [0, 0];
    for (let i = 1; i < ts.length - 1; i++) {
      const share = (ts[i] - ts[i - 1]) / (ts[i + 1] - ts[i - 1]);
      const bend = distance(points[i], lerpVec(points[i - 1], points[i + 1], share));
      if (bend > most) [worst, most] = [i, bend];
    }
    if (step === unit) {
      const end = [first, last].find((t) => t >= from && Math.abs(t - ts[worst]) <= LOCATED * unit);
      return { t: end ?? ts[worst], unit };
    }
    [low, high] = [ts[Math.max(0, worst - 2)], ts[Math.min(ts.length - 1, worst + 2)]];
  }
}

/** The limit from one side, a second estimate as far off as it can be, and how far from it the nearest values may be. */
interface Limit {
  readonly point: Vec3;
  readonly farthest: Vec3;
  readonly reach: number;
}

/** The limit of values at distances that grow by `RATIO`; nothing if they do not converge. */
function extrapolate(near: Vec3, middle: Vec3, far: Vec3, still: number): Vec3 | undefined {
  const [x, y, z] = [0, 1, 2].map((c) => {
    const step = near[c] - middle[c];
    const ratio = step / (middle[c] - far[c]);
    if (ratio > 0 && ratio <= SLOWEST) return near[c] + (step * ratio) / (1 - ratio);
    return Math.abs(step) <= still ? near[c] : Number.NaN;
  });
  return Number.isNaN(x + y + z) ? undefined : [x, y, z];
}

function limitAt({ f, size }: Sampler, t: number, step: number): Limit | undefined {
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => f(t + step * RATIO ** k));
  const [point, coarser] = [extrapolate(a, b, c, TOUCH * size), extrapolate(b, c, d, TOUCH * size)];
  return point && coarser && { point, farthest: lerpVec(point, coarser, -ERROR_MARGIN), reach: distance(a, point) };
}

/** Whether some coordinate turns back more often on the way to t than a pole and the foot of its flank explain. */
function oscillates({ f, size }: Sampler, t: number, step: number): boolean {
  const points = Array.from({ length: CELLS }, (_, k) => f(t + step * RATIO ** ((3 * k) / CELLS)));
  return [0, 1, 2].some((c) => {
    const moves = points.slice(1).map((p, k) => p[c] - points[k][c]);
    const clear = moves.filter((move) => Math.abs(move) > TOUCH * size);
    return clear.filter((move, k) => move * clear[k - 1] < 0).length > 2;
  });
}

/** Compares the limits from the two sides with each other, and with the values at the site itself. */
export function behaviourAt(sampler: Sampler, { t, unit }: Site): Behaviour {
  const { f, from, to, size } = sampler;
  const at = (units: number): Vec3 => f(Math.min(to, Math.max(from, t + units * unit)));
  const steps = [from - t, to - t]
    .map((room) => Math.sign(room) * Math.min(STANDOFF * unit, 2 ** Math.floor(Math.log2(Math.abs(room) / RATIO ** 3))))
    .filter((step) => Math.abs(step) >= unit);
  if (steps.some((step) => oscillates(sampler, t, step))) return { kind: "oscillation" };
  const nearest = Array.from({ length: 2 * LOCATED + 1 }, (_, i) => at(i - LOCATED));
  const sides = steps.flatMap((step) => limitAt(sampler, t, step) ?? []);
  if (sides.length === 0 || sides.length < steps.length) {
    return {
      kind: "jump",
      by: Math.max(...nearest.map((p) => distance(p, at(-STANDOFF)) + distance(p, at(STANDOFF)))),
    };
  }
  const gap = distance(sides[0].point, sides[sides.length - 1].point);
  const uncertainty = sides.reduce((sum, { point, farthest }) => sum + distance(point, farthest), TOUCH * size);
  if (gap > uncertainty) return { kind: "jump", by: gap };
  const stray = Math.max(...nearest.map((p) => distance(p, sides[0].point)));
  if (stray > uncertainty + Math.max(...sides.map(({ reach }) => reach))) return { kind: "jump", by: stray };
  // The curve ends at the function's own value, wherever its formula would have led.
  const isEnd = t === from || t === to;
  return { kind: "continuous", limits: isEnd ? [] : sides.flatMap(({ point, farthest }) => [point, farthest]) };
}

/**
 * Pieces from `from` to a little past a continuous singularity. They halve in width towards it, and the narrowest are
 * chords. Those at the site carry the distance to its `limits`: the tip of a cusp may lie between two numbers.
 */
export function piecesAround(sampler: Sampler, from: number, site: Site, limits: readonly Vec3[]): ResolvedPiece[] {
  const { f } = sampler;
  const offsets = Array.from({ length: Math.log2(CLEAR) + 1 }, (_, k) => 2 ** k * site.unit);
  const to = Math.min(sampler.to, site.t + CLEAR * site.unit);
  const inner = [0, ...offsets, ...offsets.map((h) => -h)].map((h) => site.t + h).filter((t) => t > from && t < to);
  const ts = [from, ...new Set(inner.sort((a, b) => a - b)), to];
  const points = ts.map((t) => f(t));
  const miss = (p: Vec3): number => Math.min(...points.slice(1).map((b, i) => distanceToSegment(p, points[i], b)));
  const tip = Math.max(0, ...limits.map(miss));
  return ts.slice(1).map((b, i) => {
    const a = ts[i];
    const piece = b - a >= STANDOFF * site.unit && sampler.attempt(a, b);
    if (piece) return piece;
    const bulges = Array.from({ length: CELLS }, (_, k) =>
      distanceToSegment(f(lerp(a, b, k / CELLS)), points[i], points[i + 1]),
    );
    return chordOf(sampler, a, b, MARGIN * Math.max(...bulges, a === site.t || b === site.t ? tip : 0));
  });
}
