// Curves coloured by curvature or speed: one line for each shade, and a ramp for the legend.

import { TOUCH } from "../../../math/tolerances.ts";
import { addScaled, sub } from "../../../math/vec.ts";
import { LIFT } from "../../scene/projection.ts";
import { extent, pixelScale, type Range } from "../../scene/scene.ts";
import type { Style } from "../../style/style.ts";
import type { Drawing } from "../drawing.ts";
import type { Item } from "./glyphs.ts";
import type { Setting } from "./options.ts";
import { inSight, quantile, type Stage, stationsAlong } from "./stage.ts";

const WIDTH = 3;
/** Values that differ by less than this share count as one. */
const EVEN = 1e-4;
/** With a peak this many times the median, the ramp is logarithmic. */
const PEAK_RATIO = 20;

/** Levels stay this far below the length of the ramp, so that the highest rounds down to its last colour. */
const BELOW_TOP = 1e-6;

/** A named curve's own line is hidden by its shades. Among others it becomes a pale border, by which the legend knows it. */
export function underColor(drawing: Drawing, hasCompany: boolean, { colors, pale }: Style): Drawing {
  if (drawing.type !== "line" || !drawing.isThing || !drawing.label) return drawing;
  if (hasCompany) return { ...drawing, color: pale(drawing.color, 0.6), width: WIDTH + 5 };
  return drawing.filled
    ? { ...drawing, dash: undefined }
    : { ...drawing, color: colors.ramp[colors.ramp.length / 2], dash: undefined };
}

export function colored(stage: Stage, { quantity = "curvature" }: Setting): Item[] {
  const { units, style } = stage;
  const { ramp } = style.colors;
  const power = quantity === "speed" ? 1 : -1;
  const stationsByCurve = stage.curves.map(({ curve }) => stationsAlong(curve, stage));
  const all = inSight(stage, stationsByCurve.flat());
  if (all.length === 0) return [];
  const [least, peak] = extent(all.map((station) => station[quantity]));
  // A bend of under half a pixel's radius, such as a cusp, cannot be seen and must not take up the ramp.
  const isSeen = quantity === "speed" || peak * stage.pixel <= 2;
  const most = isSeen ? peak : Math.min(peak, Math.max(0.2 / stage.pixel, quantile(all, quantity, 0.9)));
  const isZero = quantity === "curvature" && most * stage.size <= TOUCH;
  const isEven = isZero || most - least <= EVEN * most;
  const median = quantile(all, quantity, 0.5);
  const knee = median > 0 && most > PEAK_RATIO * median ? median / 2 : undefined;
  const low = least < 0.02 * (knee ?? most) ? 0 : least;
  const range: Range = { label: quantity, domain: [low, most], knee, ...units.axis(power) };
  const place = isEven ? () => 0 : pixelScale(range, 0, ramp.length);
  const level = (value: number): number => Math.max(0, Math.min(ramp.length - BELOW_TOP, place(value)));
  const shades = ramp.map((): number[] => []);
  for (const stations of stationsByCurve) {
    let open = -1;
    for (let i = 1; i < stations.length; i++) {
      const [a, b] = [stations[i - 1], stations[i]];
      if (b.step === 0) {
        if (a.point.some((c, k) => Math.abs(c - b.point[k]) > stage.tolerance)) open = -1;
        continue;
      }
      const [from, to] = [level(a[quantity]), level(b[quantity])];
      const parts = Math.max(1, Math.ceil(Math.min(Math.abs(to - from), b.step / stage.pixel)));
      const chord = sub(b.point, a.point);
      for (let k = 0; k < parts; k++) {
        const shade = Math.floor(from + ((to - from) * (k + 0.5)) / parts);
        if (shade !== open) shades[shade].push(...LIFT, ...addScaled(a.point, chord, k / parts));
        shades[shade].push(...addScaled(a.point, chord, (k + 1) / parts));
        open = shade;
      }
    }
  }
  const lines = shades.flatMap((xyz, i): Item[] =>
    xyz.length > 0 ? [{ type: "line", xyz, color: ramp[i], width: WIDTH }] : [],
  );
  const label = isEven
    ? `${quantity} ${units.write(isZero ? 0 : most, power)} throughout`
    : `${quantity}, ${units.number(low, power)} to ${units.write(most, power)}${peak > most ? " and above" : ""}`;
  return [...lines, { type: "line", xyz: [], color: ramp[0], width: WIDTH, label, ramp: isEven ? undefined : range }];
}
