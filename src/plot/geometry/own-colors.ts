// When a figure draws shapes in their own colours, and what it makes of those on its paper.

import { hexOf, luminance, type Rgb, rgbOf } from "../../base/color.ts";
import { isMixed } from "../../curves/attributes/rule.ts";
import { Shape } from "../../curves/shape.ts";
import { LoadedBag } from "../../io/reading/loaded.ts";
import type { Style } from "../style/style.ts";
import type { Palette } from "../style/themes.ts";

/** The relative luminances at which a line has a contrast of 3 against white, and against dark paper. */
const PALEST = 0.3;
const DARKEST = 0.14;

/** A pale colour whose channels differ by less than this is a white: the ink of a drawing made on a dark screen. */
const WHITISH = 16;
const DARKEST_WHITE = 224;

const legible = new Map<string, string>();
const MOST_REMEMBERED = 1000;

/** On dark paper all is mirrored: a black is the ink, and dark colours are made paler. */
function toned(rgb: Rgb, { ink, paper }: Palette): string {
  const isDark = luminance(rgbOf(paper) as Rgb) < DARKEST;
  const mirrored = (shade: readonly number[]): number[] => shade.map((c) => (isDark ? 255 - c : c));
  let shade = mirrored(rgb);
  if (Math.min(...shade) >= DARKEST_WHITE && Math.max(...shade) - Math.min(...shade) < WHITISH) return ink;
  while (isDark ? luminance(mirrored(shade)) < DARKEST : luminance(shade) > PALEST)
    shade = shade.map((c) => Math.floor(0.97 * c));
  return hexOf(mirrored(shade) as [number, number, number]);
}

/** A shape's colour, in a tone that can be seen on the paper. */
export function ownColor({ color }: Shape, colors: Palette): string | undefined {
  if (color === undefined) return undefined;
  const key = `${colors.ink} ${color}`;
  if (legible.size > MOST_REMEMBERED) legible.clear();
  if (!legible.has(key)) legible.set(key, toned(rgbOf(color) as Rgb, colors));
  return legible.get(key);
}

/** Whether the things could still be told apart, were each drawn in its own colour. */
function areToldApart(things: readonly unknown[], style: Style): boolean {
  const colors = things.map(
    (thing, i) => (thing instanceof Shape && ownColor(thing, style.colors)) || style.pen(i).color,
  );
  const isPlain = (thing: unknown): boolean =>
    !(thing instanceof Shape) || thing.color !== undefined || !isMixed(thing);
  return things.every(isPlain) && new Set(colors).size === things.length;
}

/** Own colours give way where each thing needs one to itself: for a legend, or where a file is compared with others. */
export function takesOwnColors(things: readonly unknown[], hasLegend: boolean, style: Style): boolean {
  const isComparison = things.length > 1 && things.some((thing) => thing instanceof LoadedBag);
  return !(hasLegend || isComparison) || areToldApart(things, style);
}
