// When a figure draws shapes in their own colours, and what it makes of those on white paper.

import { hexOf, luminance, type Rgb, rgbOf } from "../../base/color.ts";
import { isMixed } from "../../curves/attributes/rule.ts";
import { Shape } from "../../curves/shape.ts";
import { LoadedBag } from "../../io/reading/loaded.ts";
import { INK, seriesColor } from "../scene/style.ts";

/** The relative luminance at which a line has a contrast of 3 against white. */
const PALEST = 0.3;

/** A pale colour whose channels differ by less than this is a white: the ink of a drawing made on a dark screen. */
const WHITISH = 16;
const DARKEST_WHITE = 224;

const legible = new Map<string, string>();
const MOST_REMEMBERED = 1000;

function darkened(rgb: Rgb): string {
  if (Math.min(...rgb) >= DARKEST_WHITE && Math.max(...rgb) - Math.min(...rgb) < WHITISH) return INK;
  let shade = rgb;
  while (luminance(shade) > PALEST)
    shade = [shade[0], shade[1], shade[2]].map((c) => Math.floor(0.97 * c)) as [number, number, number];
  return hexOf(shade);
}

/** A shape's colour, dark enough to be seen on white. */
export function ownColor({ color }: Shape): string | undefined {
  if (color === undefined) return undefined;
  if (legible.size > MOST_REMEMBERED) legible.clear();
  if (!legible.has(color)) legible.set(color, darkened(rgbOf(color) as Rgb));
  return legible.get(color);
}

/** Whether the things could still be told apart, were each drawn in its own colour. */
function areToldApart(things: readonly unknown[]): boolean {
  const colors = things.map((thing, i) => (thing instanceof Shape && ownColor(thing)) || seriesColor(i));
  const isPlain = (thing: unknown): boolean =>
    !(thing instanceof Shape) || thing.color !== undefined || !isMixed(thing);
  return things.every(isPlain) && new Set(colors).size === things.length;
}

/** Own colours give way where each thing needs one to itself: for a legend, or where a file is compared with others. */
export function takesOwnColors(things: readonly unknown[], hasLegend: boolean): boolean {
  const isComparison = things.length > 1 && things.some((thing) => thing instanceof LoadedBag);
  return !(hasLegend || isComparison) || areToldApart(things);
}
