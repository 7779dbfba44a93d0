import type { Caption } from "./scene.ts";

export const INK = "#1f2933";
export const MUTED = "#5c6773";
export const FRAME = "#9aa3ad";
export const GRID = "#e3e7eb";
export const FAINT_GRID = "#f1f3f5";
export const ALERT = "#c8321e";

/** Blue and orange come first because they stay apart for colour-blind readers and in grey print. */
const SERIES = ["#1660a8", "#e07b00", "#13896b", "#a8479b", "#3fa7d6", "#8a5a2b", "#7a8b1e", "#5b4bc4"];

export const seriesColor = (index: number): string => SERIES[index % SERIES.length];

/** The colour `share` of the way from one "#rrggbb" to another. */
function mix(from: string, to: string, share: number): string {
  const channel = (color: string, at: number): number => Number.parseInt(color.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** A paler colour. */
export const tint = (color: string, share: number): string => mix(color, "#ffffff", share);

/** From dark to light, so that the order survives grey print, and never so light as to fade on white. */
const RAMP_STOPS = ["#14207a", "#5a1fa6", "#a3239a", "#d84a6b", "#f2803c", "#f7bb1e"];

/** The shades for colouring by value, from low to high. */
export const RAMP: readonly string[] = Array.from({ length: 40 }, (_, i) => {
  const at = ((i + 0.5) / 40) * (RAMP_STOPS.length - 1);
  return mix(RAMP_STOPS[Math.floor(at)], RAMP_STOPS[Math.floor(at) + 1], at % 1);
});

export const CURVE_WIDTH = 1.6;
export const FILL_OPACITY = 0.11;

/** The rasteriser is given DejaVu Sans. Where a browser lacks it, Verdana has nearly the same widths. */
export const FONT = "DejaVu Sans, Verdana, sans-serif";
export const TICK_SIZE = 11;

/** The room for a layer's sample before its text in the legend, in pixels. */
export const SAMPLE_WIDTH = 24;

export const TEXT: Record<Caption["role"], { size: number; color: string; bold?: boolean }> = {
  title: { size: 16, color: INK, bold: true },
  subtitle: { size: 12, color: MUTED },
  heading: { size: 12, color: INK, bold: true },
  legend: { size: 11, color: INK },
  xLabel: { size: 12, color: INK },
  yLabel: { size: 12, color: INK },
};
