// Cuts what is drawn to a box. The data is cut, so that no format needs a clip path and no file holds what is not seen.
import type { Interval, Layer, LineLayer } from "./scene.ts";

/** The range of each coordinate: two on the page, three in space. */
export type Limits = readonly Interval[];

/** Whether the point that starts at `at` is within the limits. A lifted pen is. */
export const holds = (limits: Limits, points: ArrayLike<number>, at = 0): boolean =>
  limits.every(([low, high], c) => !(points[at + c] < low || points[at + c] > high));

/** The points that are within the limits. */
export function clipDots(points: ArrayLike<number>, limits: Limits): number[] {
  const kept: number[] = [];
  for (let i = 0; i < points.length; i += limits.length) {
    if (holds(limits, points, i)) for (let c = 0; c < limits.length; c++) kept.push(points[i + c]);
  }
  return kept;
}

/**
 * Sutherland–Hodgman, one side of the box at a time. Where a line leaves the box the pen is lifted; a ring runs along
 * the side instead, which keeps its winding about every point inside. What is all inside comes back as it is.
 */
function cut(given: ArrayLike<number>, limits: Limits, isRing: boolean): ArrayLike<number> {
  const n = limits.length;
  let points = given;
  for (let side = 0; side < 2 * n; side++) {
    const [c, sign, from] = [side >> 1, side % 2 ? 1 : -1, points];
    const edge = limits[c][side % 2];
    const isOut = (i: number): boolean => sign * (from[i + c] - edge) > 0;
    const isLift = (i: number): boolean => i < 0 || i >= from.length || Number.isNaN(from[i]);
    let firstOut = 0;
    while (firstOut < from.length && !isOut(firstOut)) firstOut += n;
    if (firstOut === from.length) continue;
    const out: number[] = [];
    let start = 0;
    const lift = (): void => {
      if (out.length === start) return;
      if (isRing) for (let k = 0; k < n; k++) out.push(out[start + k]);
      for (let k = 0; k < n; k++) out.push(Number.NaN);
      start = out.length;
    };
    for (let i = 0; i <= from.length; i += n) {
      if (isLift(i)) {
        lift();
        continue;
      }
      if (!isLift(i - n) && isOut(i - n) !== isOut(i)) {
        const [a, b] = isOut(i) ? [i - n, i] : [i, i - n];
        const share = (edge - from[a + c]) / (from[b + c] - from[a + c]);
        for (let k = 0; k < n; k++) out.push(k === c ? edge : from[a + k] + share * (from[b + k] - from[a + k]));
        if (isOut(i) && !isRing) lift();
      }
      if (!isOut(i)) for (let k = 0; k < n; k++) out.push(from[i + k]);
    }
    points = out;
  }
  return points;
}

/** A line within the limits. A filled one that is cut becomes a tint and an outline, so that the cut is not stroked. */
export function clipLine<Style extends Omit<LineLayer, "xy">>(
  style: Style,
  points: ArrayLike<number>,
  limits: Limits,
): [Style, ArrayLike<number>][] {
  const line = cut(points, limits, false);
  if (!style.filled || line === points) return [[style, line]];
  return [
    [{ ...style, width: 0, label: undefined, marker: undefined }, cut(points, limits, true)],
    [{ ...style, filled: false }, line],
  ];
}

/** Layers within the limits. A text stays if its point does. */
export function clipLayers(layers: readonly Layer[], limits: Limits): Layer[] {
  return layers.flatMap((layer): Layer[] => {
    if (layer.type === "dots") return [{ ...layer, xy: clipDots(layer.xy, limits) }];
    if (layer.type === "line") return clipLine(layer, layer.xy, limits).map(([style, xy]) => ({ ...style, xy }));
    return [{ ...layer, notes: layer.notes.filter(({ x, y, of }) => holds(limits, of ?? [x, y])) }];
  });
}
