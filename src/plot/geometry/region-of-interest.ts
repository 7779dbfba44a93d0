// The region of interest of a fit, drawn beside it.
import type { Fitted } from "../../fit/report/report.ts";
import { type Box, sizeOf } from "../../math/box.ts";
import { LIFT, type View } from "../scene/projection.ts";
import type { Style } from "../style/style.ts";
import type { Drawing } from "./drawing.ts";

/** The edges of the region, as far as it lies near the fit. */
function outline(region: Box, near: Box, view: View): number[] {
  const reach = 0.3 * sizeOf(near);
  const ends = [0, 1, 2].map((c) => {
    // Depth that the view hides, and a region that is open in z, get no edges along them.
    if (!view.includes("xyz"[c]) && view !== "isometric") return [near.min[c], near.min[c]];
    if (region.min[c] === -Infinity && region.max[c] === Infinity) return [near.min[c], near.min[c]];
    return [Math.max(region.min[c], near.min[c] - reach), Math.min(region.max[c], near.max[c] + reach)];
  });
  if (ends.some(([low, high]) => low > high)) return [];
  const corner = (bits: number): number[] => ends.map((pair, c) => pair[(bits >> c) & 1]);
  const edges = [0, 1, 2, 3, 4, 5, 6].flatMap((bits) => [1, 2, 4].map((bit) => [corner(bits), corner(bits | bit)]));
  // Where the region runs on beyond the picture it has no edge.
  const isReal = ([a, b]: number[][]): boolean =>
    String(a) !== String(b) &&
    a.every(
      (value, c) => value !== b[c] || ends[c][0] === ends[c][1] || [region.min[c], region.max[c]].includes(value),
    );
  const distinct = new Map(edges.filter(isReal).map((edge) => [String(edge), edge]));
  return [...distinct.values()].flatMap(([a, b]) => [...a, ...b, ...LIFT]);
}

/** The dashed outline of the fit's region, if it has one with an edge near the curve. */
export function drawInterest(fit: Fitted, view: View, { colors }: Style): Drawing[] {
  const { region } = fit.report.measurement;
  const xyz = region ? outline(region, fit.bounds(), view) : [];
  return xyz.length > 0
    ? [{ type: "line", xyz, color: colors.series[2], width: 1.1, dash: [5, 3], label: "region" }]
    : [];
}
