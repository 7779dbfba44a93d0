// The size of a drawing on its page: how long one step of its coordinates is.
import { MICRONS, type Unit } from "../../base/units.ts";
import type { Properties } from "./style.ts";
import { PIXELS, quantityOf } from "./values.ts";

const MICRONS_PER_PIXEL = MICRONS.inch / 96;

/** A scale within this share of a common unit is that unit, since pages' sizes are written with few digits. */
const SAME_UNIT = 1e-4;
const COMMON_UNITS = ["mm", "cm", "m", "km", "micron", "inch", "ft", "mile", "mil", "microinch"] as const;

/** A rarer unit has to match but for rounding: a survey foot is within 2e-6 of a foot. */
const EXACT_UNIT = 1e-10;

/** The root's width and height in pixels; NaN where it has none of its own. */
export function pageSize(root: Properties): number[] {
  return ["width", "height"].map((name) => {
    const [value, unit] = quantityOf(root.get(name) ?? "");
    return value * (PIXELS.get(unit) ?? Number.NaN);
  });
}

function unitOfLength(microns: number): Unit {
  const within = (share: number) => (name: string) =>
    Math.abs(microns / MICRONS[name as keyof typeof MICRONS] - 1) < share;
  return Object.keys(MICRONS).find(within(EXACT_UNIT)) ?? COMMON_UNITS.find(within(SAME_UNIT)) ?? microns;
}

/**
 * The length of a step in x, if the page's size is physical; and the factor by which y must be stretched for a step
 * in y to be as long.
 */
export function pageScale(root: Properties, box: readonly number[] | undefined): { unit?: Unit; stretch: number } {
  const isPhysical = ["width", "height"].some((name) => !/^(px|%|)$/.test(quantityOf(root.get(name) ?? "")[1]));
  const scales = pageSize(root)
    .map((pixels, i) => pixels / (box?.[2 + i] ?? pixels))
    .filter((scale) => scale > 0 && scale < Infinity);
  if (scales.length === 0) return { stretch: 1 };
  const aspect = root.get("preserveAspectRatio") ?? "";
  const isFree = aspect.includes("none");
  const ratio = isFree ? (scales[1] ?? scales[0]) / scales[0] : 1;
  const pixels = isFree ? scales[0] : (aspect.includes("slice") ? Math.max : Math.min)(...scales);
  const stretch = Math.abs(ratio - 1) < SAME_UNIT ? 1 : ratio;
  if (!isPhysical) return { stretch };
  return { unit: box ? unitOfLength(pixels * MICRONS_PER_PIXEL) : MICRONS_PER_PIXEL, stretch };
}
