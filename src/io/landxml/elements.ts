// The elements of a `CoordGeom`. Their points rule: programs differ on the zero, the sense and the unit of `dir`, and
// leave lengths out or get them wrong.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { polylineThrough } from "../../curves/kinds/copious/polyline.ts";
import { line } from "../../curves/kinds/line.ts";
import { TURN } from "../../math/angle.ts";
import { addScaled, cross, distance, dot, norm, sub, times, type Vec3 } from "../../math/vec.ts";
import { arcFrom, leftOf } from "../reading/plan.ts";
import type { Element } from "../xml/read.ts";
import { lacks, numberAt, textAt } from "../xml/values.ts";
import { type Points, wordsIn } from "./points.ts";

export interface Context {
  readonly points: Points;
  /** How far, in the file's units, values that should agree may differ by rounding. */
  readonly resolution: number;
  warn(element: Element, note: string): void;
}

export interface Reading {
  /** Nothing if the element has no length. */
  readonly curve: Curve | undefined;
  /** The full circle that it may be instead, if only the length of the whole alignment can tell. */
  readonly circle?: Curve;
}

/** 1 for a left turn and −1 for a right one. */
export function senseOf(element: Element): 1 | -1 | undefined {
  const rot = textAt(element, "rot")?.toLowerCase();
  if (rot === undefined || rot === "cw" || rot === "ccw") return rot && (rot === "cw" ? -1 : 1);
  throw new CurveError(`rot is ${JSON.stringify(rot.slice(0, 40))}; it must be "cw" or "ccw"`);
}

/** Nothing if it is missing or 0. Some programs give a right turn a negative length. */
export const statedLength = (element: Element): number | undefined =>
  Math.abs(numberAt(element, "length") ?? 0) || undefined;

export function readLine(element: Element, { points }: Context): Reading {
  const [start, end] = [points.required(element, "Start"), points.required(element, "End")];
  return { curve: distance(start, end) > 0 ? line(start, end) : undefined };
}

function through(vertices: readonly Vec3[]): Reading {
  const distinct = vertices.filter((p, i) => i === 0 || distance(p, vertices[i - 1]) > 0);
  return { curve: distinct.length > 1 ? polylineThrough(Float64Array.from(distinct.flat())) : undefined };
}

/** The list may or may not repeat the ends. */
export function readIrregularLine(element: Element, { points, resolution }: Context): Reading {
  const list =
    element.children.find(({ name }) => name === "PntList2D" || name === "PntList3D") ?? lacks("<PntList2D>");
  const between = points.list(list, list.name === "PntList2D" ? 2 : 3);
  const beyond = (tag: string, listed: Vec3 | undefined): Vec3[] => {
    const end = points.optional(element, tag);
    return end && !(listed && distance(end, listed) <= resolution) ? [end] : [];
  };
  return through([...beyond("Start", between[0]), ...between, ...beyond("End", between.at(-1))]);
}

export const readChain = (element: Element, { points }: Context): Reading =>
  through(wordsIn(element).map((name) => points.named(name)));

/** From the centre to the start, for a curve without a `Center`. It is the shorter arc unless its length says not. */
function radialByRadius(element: Element, chord: Vec3, sense: number, resolution: number): Vec3 {
  const [radius, half] = [Math.abs(numberAt(element, "radius") ?? 0), norm(chord) / 2];
  if (radius === 0 || half === 0) lacks("<Center>");
  if (half > radius + resolution) throw new CurveError(`its radius ${radius} is too small to join its ends`);
  const side = (statedLength(element) ?? 0) > Math.PI * radius ? sense : -sense;
  return addScaled(times(chord, -0.5), leftOf(chord), (side * Math.sqrt(Math.max(0, (radius / half) ** 2 - 1))) / 2);
}

export function readCurve(element: Element, { points, resolution, warn }: Context): Reading {
  const [start, end] = [points.required(element, "Start"), points.required(element, "End")];
  const [center, chord] = [points.optional(element, "Center"), sub(end, start)];
  const sense = senseOf(element) ?? lacks("rot");
  const radial = center ? sub(start, center) : radialByRadius(element, chord, sense, resolution);
  const radius = norm(radial);
  if (radius === 0 && norm(chord) === 0) return { curve: undefined };
  if (radius === 0) throw new CurveError("its <Center> is its <Start>");
  const arcOf = (angle: number): Curve | undefined => (angle > 0 ? arcFrom(start, radial, sense * angle) : undefined);
  const angle = sense * Math.atan2(cross(radial, chord)[2], radius ** 2 + dot(radial, chord));
  if (norm(chord) <= Math.min(resolution, resolution * radius)) {
    // The ends of a full circle meet, and so do those of an arc that a design has shrunk to nothing.
    const [curve, circle, length] = [
      arcOf(angle),
      arcFrom(start, radial, sense * (TURN + Math.min(0, angle))),
      statedLength(element),
    ];
    return length === undefined ? { curve, circle } : { curve: length > Math.PI * radius ? circle : curve };
  }
  const curve = arcOf(angle < 0 ? angle + TURN : angle);
  const miss = distance(curve?.end ?? start, end);
  if (miss > resolution)
    warn(element, `its <End> is ${formatNumber(miss, 6)} off the circle of its <Start> and <Center>`);
  return { curve };
}
