// A figure's colours are meant for white paper. A terminal may be light or dark, so they are moved to middle tones.
import { luminance, rgbOf } from "../../base/color.ts";

/** The parameters of an SGR escape sequence; empty for the terminal's own text colour. */
export type Style = string;

export const BOLD: Style = "1";
export const GREY: Style = "38;5;244";

/** Relative luminances between these have a contrast of over 3 against both black and white. */
const TONES = [0.14, 0.29] as const;

/** The channel values of the 6 × 6 × 6 cube among the 256 colours. */
const LEVELS = [0, 95, 135, 175, 215, 255];

type Rgb = readonly number[];

/** What is no colour is drawn as ink. */
export const channelsOf = (color: string): Rgb => rgbOf(color) ?? [0, 0, 0];

export const isGrey = (rgb: Rgb): boolean => Math.max(...rgb) - Math.min(...rgb) < 32;

/** Hue and saturation: the colour's light, with its brightest channel at 1. */
const tint = (rgb: Rgb): Rgb => rgb.map((c) => (c / Math.max(...rgb)) ** 2);

const READABLE = Array.from({ length: 216 }, (_, i) => ({
  code: 16 + i,
  rgb: [Math.floor(i / 36), Math.floor(i / 6) % 6, i % 6].map((level) => LEVELS[level]),
})).filter(({ rgb }) => !isGrey(rgb) && luminance(rgb) >= TONES[0] && luminance(rgb) <= TONES[1]);

export function styleOf(rgb: Rgb): Style {
  if (isGrey(rgb)) return luminance(rgb) < 0.08 ? "" : GREY;
  const wanted = tint(rgb);
  const misses = READABLE.map((each) => Math.hypot(...tint(each.rgb).map((c, i) => c - wanted[i])));
  return `38;5;${READABLE[misses.indexOf(Math.min(...misses))].code}`;
}
