// What the graphs along one or several curves share.

import { refuse } from "../../base/arguments.ts";
import type { Curve } from "../../curves/curve.ts";
import type { Range } from "../scene/scene.ts";
import { distanceScaleOf } from "./distance-scale.ts";

/** One `T` or an array of them, as an array. `what` names a `T` in the message. */
export function readSeries<T>(value: unknown, name: string, is: (item: unknown) => item is T, what: string): T[] {
  if (is(value)) return [value];
  if (!Array.isArray(value) || value.length === 0) refuse(name, value, `give ${what}, or an array of them`);
  return Array.from(value, (item, i) => (is(item) ? item : refuse(`${name}[${i}]`, item, `give ${what}`)));
}

/** The axis of distance along the longest of the curves, with room for a marker at either end. */
export function distanceRange(curves: readonly Curve[]): Range {
  const length = curves.reduce((longest, curve) => Math.max(longest, distanceScaleOf(curve).total), 0) || 1;
  return { label: "distance along the curve", domain: [-0.012 * length, 1.012 * length] };
}

/** The user's labels. Where there are none and the graphs need telling apart, they are numbered. */
export function seriesLabels(
  given: readonly (string | undefined)[] | undefined,
  count: number,
  noun: string,
): readonly (string | undefined)[] {
  return given ?? (count > 1 && count <= 8 ? Array.from({ length: count }, (_, i) => `${noun} ${i + 1}`) : []);
}
