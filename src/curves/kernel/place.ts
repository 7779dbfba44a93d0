// The four ways to name a place on a curve, and their translation to the curve's own parameter.

import { readNumber, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { lerp } from "../../math/arrays.ts";
import { OVERSHOOT, ROUNDING } from "../../math/tolerances.ts";
import type { Kernel } from "./kernel.ts";

/**
 * A place on a curve: its own parameter `t`, a `fraction` of its domain, a `distance` along it, or a `station`, which
 * is its `startStation` (0 unless set) plus the distance.
 * @example
 * const c = ellipse([0, 0], 2, 1);
 * [c.point(1), c.point({ fraction: 0.25 }), c.point({ distance: 3 })];
 */
export type At =
  | number
  | { readonly t: number }
  | { readonly fraction: number }
  | { readonly distance: number }
  | { readonly station: number };

/**
 * One of the four ways to name a place.
 * @example
 * ellipse([0, 0], 2, 1).sample(5, { by: "distance" });
 */
export type Measure = "t" | "fraction" | "distance" | "station";

export const MEASURES: readonly Measure[] = ["t", "fraction", "distance", "station"];

/** The forms of a place, for error messages. */
export const PLACE_FORMS = "a number t, { t }, { fraction }, { distance } or { station }";

/** Whether a measure goes by arc length. */
export const isAlong = (by: Measure): by is "distance" | "station" => by === "distance" || by === "station";

/** Only past this u can a place be within rounding of its span's end, even where the curve stops there. */
const NEAR_END = 0.99;

/** Which measure a place uses, and its value. */
export function readPlace(at: At): [Measure, number] {
  if (typeof at === "number") return ["t", at];
  const named = at as Partial<Record<Measure, number>> | null | undefined;
  const by = MEASURES.find((measure) => named?.[measure] !== undefined);
  if (!by) refuse("the place", at, `give ${PLACE_FORMS}`);
  return [by, named?.[by] as number];
}

/** `value`, which must lie in `low..high` but for rounding. */
export function within(value: number, by: Measure, low: number, high: number): number {
  if (typeof value === "number" && value >= low && value <= high) return value;
  const slack = OVERSHOOT * (high - low) + ROUNDING * Math.max(Math.abs(low), Math.abs(high));
  if (readNumber(value, by) < low - slack || value > high + slack) {
    throw new CurveError(`${by} = ${value} is outside the curve; give a ${by} from ${low} to ${high}`);
  }
  return value < low ? low : high;
}

/** The distance of a distance or a station. A large station has lost digits, so within its rounding a joint or end is meant. */
function distanceBy(curve: Kernel, by: "distance" | "station", value: number): number {
  const index = curve.arcLength;
  if (by === "distance") return within(value, by, 0, index.total);
  const first = curve.startStation ?? 0;
  const distance = Math.min(index.total, within(value, by, first, first + index.total) - first);
  const { span } = index.placeAt(distance);
  const rounding = 2 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(value));
  const joints = [0, index.total, index.distanceIn(span, 0), index.distanceIn(span, 1)];
  return joints.find((joint) => Math.abs(joint - distance) <= rounding) ?? distance;
}

/** The parameter of a place. */
export function parameterOf(curve: Kernel, at: At): number {
  if (typeof at === "number") return within(at, "t", curve.t0, curve.t1);
  const [by, value] = readPlace(at);
  return parameterBy(curve, by, value);
}

/** The parameter of the place that has `value` in the measure `by`. */
export function parameterBy(curve: Kernel, by: Measure, value: number): number {
  if (by === "t") return within(value, by, curve.t0, curve.t1);
  if (isAlong(by)) return curve.arcLength.parameterAt(distanceBy(curve, by, value));
  const t = lerp(curve.t0, curve.t1, within(value, by, 0, 1));
  // A fraction such as 1/49 is meant to name a joint, though its product may fall just short of it.
  const joint = curve.spans[curve.spanAt(t) + 1];
  return joint - t <= 2 * Number.EPSILON * Math.abs(joint) ? joint : t;
}

/** The distance of a place. One that is given as a distance is kept, since t may hold fewer of its digits. */
export function distanceOf(curve: Kernel, at: At): number {
  const [by, value] = readPlace(at);
  if (isAlong(by)) return distanceBy(curve, by, value);
  return curve.arcLength.distanceAt(parameterBy(curve, by, value));
}

/** The arc length between two places, in either order. */
export function lengthBetween(curve: Kernel, from: At, to: At): number {
  // Drawings hold lines and arcs by the thousand, and those need no index.
  const whole = from === curve.t0 && to === curve.t1 && curve.spanCount === 1 ? curve.uniformLength(0) : undefined;
  if (whole !== undefined) return whole;
  if (isAlong(readPlace(from)[0]) || isAlong(readPlace(to)[0])) {
    return Math.abs(distanceOf(curve, to) - distanceOf(curve, from));
  }
  const [a, b] = [parameterOf(curve, from), parameterOf(curve, to)];
  return curve.arcLength.between(Math.min(a, b), Math.max(a, b));
}

/** A place as the engine takes it: t, or a place in a span where t would lose digits. */
export type Spot = number | { readonly span: number; readonly u: number };

const spotAt = (curve: Kernel, t: number): Spot => (t === curve.t1 ? curve.endSpot : t);

/** The spot of a place. */
export function spotOf(curve: Kernel, at: At): Spot {
  if (typeof at === "number") return spotAt(curve, within(at, "t", curve.t0, curve.t1));
  const [by, value] = readPlace(at);
  return spotBy(curve, by, value);
}

/** The spot that has `value` in the measure `by`. A distance short of a joint by its own rounding names the joint. */
export function spotBy(curve: Kernel, by: Measure, value: number): Spot {
  if (!isAlong(by)) return spotAt(curve, parameterBy(curve, by, value));
  const index = curve.arcLength;
  const distance = distanceBy(curve, by, value);
  const ahead = distance * (1 + 2 * Number.EPSILON);
  if (distance === 0) return curve.t0;
  if (ahead >= index.total) return curve.endSpot;
  const place = index.placeAt(distance);
  if (place.u < NEAR_END) return place;
  const { span } = index.placeAt(ahead);
  return span === place.span ? place : { span, u: 0 };
}

/** A spot as a place in a span. */
export function inSpan(curve: Kernel, spot: Spot): { span: number; u: number } {
  if (typeof spot !== "number") return spot;
  const span = curve.spanAt(spot);
  return { span, u: curve.localAt(span, spot) };
}

/** The t of a spot. */
export const parameterAt = (curve: Kernel, spot: Spot): number =>
  typeof spot === "number" ? spot : curve.parameterIn(spot.span, spot.u);

/** Writes the point at a spot and its derivatives up to `order`. */
export function evaluateAt(curve: Kernel, spot: Spot, order: number, out: Float64Array): void {
  if (typeof spot === "number") curve.evaluate(spot, order, out);
  else curve.evaluateSpan(spot.span, spot.u, order, out);
}

/** The share of the domain that lies before t. */
export function fractionAt(curve: Kernel, t: number): number {
  return (t - curve.t0) / (curve.t1 - curve.t0) || 0;
}
