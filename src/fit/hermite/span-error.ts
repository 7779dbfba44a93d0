// The error of one span. It sees only the cubic and true points, and none of the choices that made the cubic.

import { lerp } from "../../math/arrays.ts";
import { distance, dot, sub, type Vec3 } from "../../math/vec.ts";
import { PARABOLIC_MARGIN, parabolicPeak, type Reading } from "../report/peaks.ts";
import type { Span } from "./span.ts";
import { shareOf, type Truth } from "./truth.ts";

/** Each span, and each formula of the true curve within it, is read at least at this many steps. */
const STEPS = 8;
/** The whole curve is read at least at this many, so that few long spans hide no feature. */
const STEPS_IN_ALL = 1024;
/** A true point stands for a place on the cubic only if its foot is within this share of the span from there. */
const SLIDE = 0.1;

/**
 * The distance from a true point to the cubic near u. As u crosses the span, the true points cover their piece of the
 * curve and their feet cover the cubic, so the largest such distance bounds the error in both directions.
 */
function distanceNear(span: Span, u: number, point: Vec3, slide: number): number {
  const target = sub(point, span.a.point);
  let foot = u;
  let at = span.offset(u);
  const direct = distance(at, target);
  // Every step gives a distance to a point of the cubic, so stopping early can only overstate the error.
  for (let round = 0; round < 3 && slide > 0; round++) {
    const slope = span.slope(foot);
    foot += dot(sub(target, at), slope) / dot(slope, slope);
    if (!(Math.abs(foot - u) <= slide && foot > 0 && foot < 1)) return direct;
    at = span.offset(foot);
  }
  return Math.min(direct, distance(at, target));
}

export function errorAt(truth: Truth, span: Span, u: number): number {
  // A guess that slides by more than a step could hide a gap in the curve.
  const slide = truth.needsGuesses ? Math.min(SLIDE, 1 / (STEPS_IN_ALL * shareOf(truth, span))) : SLIDE;
  return distanceNear(span, u, truth.pointAt(span, u), truth.isTimed ? 0 : slide);
}

function placesIn(truth: Truth, span: Span): number[] {
  const share = shareOf(truth, span);
  const stops = [0, ...truth.breaksIn(span.a.t, span.b.t).map((t) => (t - span.a.t) / span.width), 1];
  const places = stops.slice(1).flatMap((to, k) => {
    const steps = Math.max(STEPS, Math.ceil(STEPS_IN_ALL * share * (to - stops[k])));
    return Array.from({ length: steps }, (_, i) => lerp(stops[k], to, (i + 1) / steps));
  });
  // A free end is the user's point, which may be a little off the curve. That shows just beside it.
  if (!span.a.velocity) places.unshift(places[0] / 8);
  if (!span.b.velocity) places.splice(-1, 0, lerp(1, places[places.length - 2], 1 / 8));
  return places;
}

/** Readings at a span's own u, maxima included, and a bound on its error that allows for the truth's own uncertainty. */
export function measureSpan(truth: Truth, span: Span): { readings: Reading[]; error: number } {
  const read = (u: number): Reading => ({ t: u, error: u > 0 && u < 1 ? errorAt(truth, span, u) : 0 });
  const readings = [0, ...placesIn(truth, span)].map(read);
  const last = readings.length - 1;
  const beyond = (u: number, near: Reading, far: Reading): Reading => ({
    t: u,
    error: Math.max(0, lerp(near.error, far.error, (u - near.t) / (far.t - near.t))),
  });
  // truePoint is not asked at a free end, so the error there is carried on from the two readings beside it.
  if (!span.a.velocity) readings[0] = beyond(0, readings[1], readings[2]);
  if (!span.b.velocity) readings[last] = beyond(1, readings[last - 1], readings[last - 2]);
  const largest = (): number => readings.reduce((most, { error }) => Math.max(most, error), 0);
  const notable = Math.max(largest() / 2, truth.uncertainty / 16);
  for (let i = 1; i < readings.length - 1; i++) {
    const { error } = readings[i];
    if (error < notable || error < readings[i - 1].error || error <= readings[i + 1].error) continue;
    readings[i] = parabolicPeak(read, readings.slice(i - 1, i + 2));
  }
  return { readings, error: PARABOLIC_MARGIN * largest() + truth.uncertainty };
}
