// The themes: every colour that a figure uses, and how its lines and areas are told apart.
import { hexOf, type Rgb, rgbOf } from "../../base/color.ts";
import type { Marker } from "../scene/scene.ts";

export interface Palette {
  readonly paper: string;
  readonly ink: string;
  readonly muted: string;
  readonly frame: string;
  readonly grid: string;
  readonly faintGrid: string;
  readonly alert: string;
  readonly shadow: string;
  /** A fit's data, where they are so many that they lie under it as a band. */
  readonly crowd: string;
  readonly comb: string;
  readonly osculating: string;
  readonly knot: string;
  /** For knots on a coloured curve: a hue that is not in the ramp. */
  readonly knotOnRamp: string;
  readonly binormal: string;
  /** One for each thing drawn, in turn. */
  readonly series: readonly string[];
  /** The shades for colouring by value, from low to high. */
  readonly ramp: readonly string[];
}

export interface Theme {
  readonly colors: Palette;
  /** The factor on the width of every line that the user gave none. */
  readonly pen: number;
  /** The opacity of a filled area. With 0 nothing is pale: areas are hatched or outlined. */
  readonly tint: number;
  /** One for each thing drawn, in turn; an empty pattern is a solid line. */
  readonly dashes: readonly (readonly number[])[];
  readonly markers: readonly Marker[];
  /** The clear space round the page, and the least to the right of a frame. */
  readonly edge: number;
  readonly rightMargin: number;
  /** Leaves to the caption what only repeats or advises: summaries, and the headings of graphs. */
  readonly isTerse: boolean;
}

/** The colour `share` of the way from one to another. */
export function mix(from: string, to: string, share: number): string {
  const [a, b] = [rgbOf(from), rgbOf(to)] as Rgb[];
  const channel = (c: number): number => Math.round(a[c] * (1 - share) + b[c] * share);
  return hexOf([channel(0), channel(1), channel(2)]);
}

const SHADES = 40;

const rampThrough = (stops: readonly string[]): string[] =>
  Array.from({ length: SHADES }, (_, i) => {
    const at = ((i + 0.5) / SHADES) * (stops.length - 1);
    return mix(stops[Math.floor(at)], stops[Math.floor(at) + 1], at % 1);
  });

const screen: Theme = {
  colors: {
    paper: "white",
    ink: "#1f2933",
    muted: "#5c6773",
    frame: "#9aa3ad",
    grid: "#e3e7eb",
    faintGrid: "#f1f3f5",
    alert: "#c8321e",
    shadow: "#c4cbd3",
    crowd: "#aab3bd",
    comb: "#a8479b",
    osculating: "#b45f06",
    knot: "#d1495b",
    knotOnRamp: "#0b8f62",
    binormal: "#5b4bc4",
    // Blue and orange come first because they stay apart for colour-blind readers.
    series: ["#1660a8", "#e07b00", "#13896b", "#a8479b", "#3fa7d6", "#8a5a2b", "#7a8b1e", "#5b4bc4"],
    // From dark to light, so that the order survives grey print, and never so light as to fade on white.
    ramp: rampThrough(["#14207a", "#5a1fa6", "#a3239a", "#d84a6b", "#f2803c", "#f7bb1e"]),
  },
  pen: 1,
  tint: 0.11,
  dashes: [[]],
  markers: ["dot"],
  edge: 14,
  rightMargin: 26,
  isTerse: false,
};

/** A curve is 0.8 pt wide beside text of 9 pt, and the thinnest line is the 0.25 pt that presses can hold. */
const print: Theme = {
  colors: {
    ...screen.colors,
    ink: "#000000",
    muted: "#000000",
    frame: "#000000",
    grid: "#d4d4d4",
    faintGrid: "#e8e8e8",
    alert: "#b01e0c",
    shadow: "#b4b4b4",
    crowd: "#a6a6a6",
    comb: "#8a2f7e",
    // The first four are also four steps of grey: their lightness is 0, 58, 30 and 44 of 100.
    series: ["#000000", "#d86c00", "#0f4789", "#0e765a", "#b9529f", "#5a3a18", "#3a93c2", "#4a3ab0"],
  },
  pen: 0.625,
  tint: 0,
  dashes: [[], [5, 2.5], [7, 2, 1.3, 2], [1.3, 2], [11, 3], [6, 2, 1.3, 2, 1.3, 2], [2.8, 2.8], [9, 2, 3.5, 2]],
  markers: ["dot", "ring", "square", "up", "diamond", "plus", "down", "cross"],
  edge: 3,
  rightMargin: 4,
  isTerse: true,
};

const dark: Theme = {
  ...screen,
  colors: {
    paper: "#14181d",
    ink: "#e8ecf0",
    muted: "#a9b3be",
    frame: "#6b7580",
    grid: "#2b323a",
    faintGrid: "#1f252c",
    alert: "#ff6b57",
    shadow: "#3d4650",
    crowd: "#5a6570",
    comb: "#d987cd",
    osculating: "#e8a04a",
    knot: "#ff8496",
    knotOnRamp: "#3fd6a2",
    binormal: "#a79bff",
    series: ["#5aa9f0", "#ffa53a", "#3ecba3", "#d987cd", "#a5e0f7", "#c99a68", "#bccf4f", "#a79bff"],
    ramp: rampThrough(["#4f63e0", "#9358e8", "#d04fc4", "#f0668a", "#ff9a55", "#ffdc55"]),
  },
  tint: 0.16,
};

export type ThemeName = "screen" | "print" | "dark";

export const THEMES: Readonly<Record<ThemeName, Theme>> = { screen, print, dark };
