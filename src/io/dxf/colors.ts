// Colours in DXF: an index into AutoCAD's palette (group 62), and perhaps a true colour (420) that overrides it.
import { hexOf, type Rgb } from "../../base/color.ts";
import { ownData } from "./conventions.ts";
import type { Entry } from "./groups.ts";

export const BY_BLOCK = 0;
export const BY_LAYER = 256;
/** White on a dark screen and black on paper, so it stands for no colour. */
export const FOREGROUND = 7;

const FIRST_GREY = 250;
const BRIGHTNESSES = [255, 165, 127, 76, 38];

/** Indices 10 to 249 are 24 hues, each in five brightnesses, at full and at half saturation. */
function onWheel(index: number): Rgb {
  const sixths = (Math.floor(index / 10) - 1) / 4;
  const [brightness, saturation] = [BRIGHTNESSES[(index % 10) >> 1], index % 2 === 0 ? 1 : 0.5];
  const channel = (shift: number): number => {
    const k = (shift + sixths) % 6;
    return Math.floor(brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1))));
  };
  return [channel(5), channel(3), channel(1)];
}

const grey = (level: number): Rgb => [level, level, level];

const PALETTE: readonly (Rgb | undefined)[] = [
  undefined,
  ...[10, 50, 90, 130, 170, 210].map(onWheel),
  undefined,
  grey(128),
  grey(192),
  ...Array.from({ length: FIRST_GREY - 10 }, (_, i) => onWheel(10 + i)),
  ...[51, 91, 132, 173, 214, 255].map(grey),
];

const HEXES = PALETTE.map((rgb) => rgb && hexOf(rgb));

/** The colour that an entity or a layer states, as "#rrggbb"; or `BY_BLOCK` or `BY_LAYER`. */
export function colorOf(entry: Entry): string | number | undefined {
  if (!entry.has(62) && !entry.has(420)) return BY_LAYER;
  const index = Math.abs(Number(entry.text(62) || BY_LAYER));
  const exact = Number(entry.text(420) || (index === FOREGROUND && ownData(entry, 1071)) || Number.NaN);
  if (Number.isInteger(exact)) return hexOf([(exact >> 16) & 255, (exact >> 8) & 255, exact & 255]);
  return index === BY_BLOCK || index === BY_LAYER ? index : HEXES[index];
}

export interface DxfColor {
  readonly index: number;
  /** As 0xrrggbb, where the index alone would not do. */
  readonly exact: number | undefined;
  /** True black is lost on a dark screen, so it is written as the foreground and noted in extended data. */
  readonly isBlack: boolean;
}

export function dxfColor(rgb: Rgb): DxfColor {
  const exact = (rgb[0] << 16) | (rgb[1] << 8) | rgb[2];
  if (exact === 0) return { index: FOREGROUND, exact: undefined, isBlack: true };
  const misses = PALETTE.map((each) => (each ? Math.hypot(...each.map((c, i) => c - rgb[i])) : Infinity));
  const index = misses.indexOf(Math.min(...misses));
  // Programs disagree on the last greys.
  return { index, exact: misses[index] === 0 && index < FIRST_GREY ? undefined : exact, isBlack: false };
}
