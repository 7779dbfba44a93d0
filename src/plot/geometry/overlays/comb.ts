// The curvature comb: teeth along the normals, as long as the curvature, and the line through their tips.
import { lerp } from "../../../math/arrays.ts";
import { TOUCH } from "../../../math/tolerances.ts";
import { addScaled, dot, type Vec3 } from "../../../math/vec.ts";
import { LIFT } from "../../scene/projection.ts";
import type { Item } from "./glyphs.ts";
import type { Setting } from "./options.ts";
import { inSight, normalOf, quantile, remark, type Stage, type Station, stationAt, stationsAlong } from "./stage.ts";

/** The longest tooth, as a share of the size of the largest curve. */
const LONGEST = 0.13;
/** Teeth are cut off at this many times the curvature that nine tenths of the bent length stay under. */
const PEAK_RATIO = 4;
/** Pixels between teeth, halfway up them. */
const PITCH = 7;

/** All combs of a figure have one scale, so that they can be compared. */
export function comb(stage: Stage, { count, scale = 1 }: Setting): Item[] {
  const stationsByCurve = stage.curves.map(({ curve }) => stationsAlong(curve, stage));
  const all = inSight(stage, stationsByCurve.flat());
  const peak = all.reduce((most, { curvature }) => Math.max(most, curvature), 0);
  const limit = Math.min(peak, PEAK_RATIO * quantile(all, "curvature", 0.9));
  if (!(limit * stage.size > TOUCH)) return [remark("no curvature to comb")];
  const height = ({ curvature }: Station): number => scale * LONGEST * stage.size * Math.min(1, curvature / limit);
  const tip = (station: Station): Vec3 => addScaled(station.point, normalOf(station.bend), -height(station));
  const isAlone = stage.curves.every(({ color }) => color === stage.curves[0].color);
  const label = `curvature comb, ${peak > limit ? "cut off at" : "longest tooth"} κ = ${stage.units.write(limit, -1)}`;
  return stage.curves.flatMap(({ curve, color: own }, index): Item[] => {
    const stations = stationsByCurve[index];
    const outline: number[] = [];
    // A parallel curve at distance h is longer by the factor 1 + κh. Teeth are evenly spaced along the one at half
    // their height, so that a short, tight bend gets its share.
    const widths = stations.map((station, i) => {
      const before = stations[Math.max(0, i - 1)];
      const isCorner =
        before.bend && station.bend && dot(before.bend.tangent, station.bend.tangent) < (station.u ? 0 : 0.9999);
      if (i > 0 && !isCorner && height(before) + height(station) > 0) {
        if (Number.isNaN(outline.at(-1) ?? Number.NaN)) outline.push(...tip(before));
        outline.push(...tip(station));
      } else if (!Number.isNaN(outline.at(-1) ?? Number.NaN)) outline.push(...LIFT);
      const curvature = Math.min(before.curvature, station.curvature);
      return station.step + (station.step > 0 ? (Math.min(1, station.step * curvature) * height(station)) / 2 : 0);
    });
    const total = widths.reduce((sum, width) => sum + width, 0);
    const n = count ?? Math.max(8, Math.min(1000, Math.round(total / (PITCH * stage.pixel))));
    const pitch = total / Math.max(1, curve.isClosed ? n : n - 1);
    const teeth: number[] = [];
    for (let k = 0, i = 1, passed = 0; k < n && stations.length > 1; k++) {
      while (i < stations.length - 1 && (widths[i] === 0 || passed + widths[i] < k * pitch)) passed += widths[i++];
      const share = Math.min(1, (k * pitch - passed) / widths[i]) || 0;
      const station = stationAt(curve, stations[i].span, lerp(stations[i - 1].u, stations[i].u, share));
      if (height(station) > 0) teeth.push(...station.point, ...tip(station), ...LIFT);
    }
    const color = isAlone ? stage.style.colors.comb : own;
    return [
      { type: "line", xyz: teeth, color: stage.style.pale(color, 0.45), width: 0.7 },
      { type: "line", xyz: outline, color, width: 0.9, key: "comb", label: index === 0 ? label : undefined },
    ];
  });
}
