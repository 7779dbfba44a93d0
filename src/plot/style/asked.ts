// The options that every figure takes, and their checks.
import type { Markish } from "@observablehq/plot";
import { isList, readBoolean, readChoice, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { type At, MEASURES, PLACE_FORMS } from "../../curves/kernel/place.ts";
import { readPoint } from "../../math/read-points.ts";
import type { PointLike, Vec3 } from "../../math/vec.ts";
import { readMarks } from "../render/user-marks.ts";
import type { UserMarks } from "../scene/scene.ts";
import { type Length, PIXELS_IN, readLength } from "./lengths.ts";
import { type AskedPen, readPens, type ThingStyle } from "./pens.ts";
import { THEMES, type ThemeName } from "./themes.ts";
import { readFont, type Typeface } from "./typeface.ts";
import { readUnitName } from "./units.ts";

const ABSCISSAS = ["distance", "t", "fraction", "station", "x"] as const;
const PANELS = ["curve", "curvature", "error"] as const;

export type Against = (typeof ABSCISSAS)[number];

/**
 * The options for a figure's size and look, which every kind of figure takes.
 * @example
 * plot(ellipse([0, 0], 3, 1), { width: "84mm", fontSize: 9, font: "serif", theme: "print", units: "mm" });
 */
export interface StyleOptions {
  /** Of the whole figure: pixels, 720 unless given, or its true size, as `"84mm"`, `"8.4cm"`, `"3.3in"` or `"240pt"`. */
  readonly width?: number | string;
  /** Of the whole figure, likewise; chosen to suit the content unless given. */
  readonly height?: number | string;
  /** In points. Margins, ticks, markers and legends follow it. */
  readonly fontSize?: number | string;
  /** `"sans"`, `"serif"`, or the path of a `.ttf` or `.otf` file. It is embedded in SVG and PDF. */
  readonly font?: string;
  /** `"screen"` unless given; `"print"` has thin lines and no tints, and reads in black and white; or `"dark"`. */
  readonly theme?: "screen" | "print" | "dark" | (string & {});
  /** The title of the first panel's x axis. */
  readonly xLabel?: string;
  /** The title of the first panel's y axis. */
  readonly yLabel?: string;
  /** The unit for axes and legends, converted from the geometry's own, which is the default. `false` names none. */
  readonly units?: string | false;
  /** How each thing is drawn, in order; `undefined` leaves one as it is. */
  readonly styles?: readonly (ThingStyle | undefined)[];
  /** Texts in the first panel, each with a leader to a point or to a place on the first curve. */
  readonly notes?: readonly { readonly at: PointLike | At; readonly text: string }[];
  /** Observable Plot marks, drawn over the first panel in its coordinates. */
  readonly marks?: readonly Markish[];
  /** `false` leaves out the grid. */
  readonly grid?: boolean;
  /** `false` leaves out the frames, ticks and titles of the axes, and the grid unless that is asked for. */
  readonly axes?: boolean;
  /** `false` leaves out a fit's points. */
  readonly data?: boolean;
  /** `false` leaves out the legend. In `plot`, `true` names every thing, by its kind if it has no label. */
  readonly legend?: boolean;
  /** For geometry: how many times y is stretched, or `"free"` to fill the frame. */
  readonly aspect?: number | "free";
  /** For graphs: `"distance"` unless given, `"t"`, `"fraction"`, `"station"` or `"x"`. */
  readonly against?: "distance" | "t" | "fraction" | "station" | "x";
  /** For a fit: which of `"curve"`, `"curvature"` and `"error"` are shown, in order. */
  readonly panels?: readonly ("curve" | "curvature" | "error")[];
  /** Marks the panels (a), (b) and so on. */
  readonly letters?: boolean;
}

export interface AskedNote {
  readonly text: string;
  readonly at: { readonly point: Vec3 } | { readonly place: At };
  /** How messages refer to it. */
  readonly name: string;
}

type Unchanged = "xLabel" | "yLabel" | "units" | "grid" | "axes" | "data" | "legend" | "aspect" | "against" | "panels";

/** Those options once they are checked. What was not given has no key, so that one set can be spread over another. */
export interface Asked extends Pick<StyleOptions, Unchanged | "letters"> {
  readonly width?: Length;
  readonly height?: Length;
  /** Whether either is in a unit other than pixels. */
  readonly isOnPaper?: boolean;
  /** Whether its height on paper is too little for its theme, so that it must be as terse and tight as in print. */
  readonly isCramped?: boolean;
  /** In CSS pixels. */
  readonly fontSize?: number;
  readonly font?: Typeface;
  readonly theme?: ThemeName;
  readonly styles?: readonly AskedPen[];
  readonly notes?: readonly AskedNote[];
  readonly marks?: UserMarks;
}

/** In pixels. On paper, the least size is whatever holds the text. */
const LARGEST = 5000;
const FONT_SIZES = [3 * PIXELS_IN.pt, 144 * PIXELS_IN.pt] as const;
const MOST_STRETCH = 1e9;
const MOST_NOTES = 200;

const sideOfAtLeast =
  (least: number) =>
  (value: unknown, name: string): Length =>
    typeof value === "number"
      ? { pixels: readInteger(value, name, least, LARGEST), unit: "px" }
      : readLength(value, name, "px", String(value).includes("px") ? least : 1, LARGEST);

const readText = (value: unknown, name: string): string =>
  typeof value === "string" ? value : refuse(name, value, "give a string");

function readNote(given: { at: unknown; text: unknown }, name: string): AskedNote {
  const { at, text } = readOptions(given ?? null, name, ["at", "text"]);
  const note = { name, text: readText(text, `${name}.text`) };
  if (isList(at) || "x" in Object(at)) return { ...note, at: { point: readPoint(at, `${name}.at`) } };
  const by = MEASURES.find((measure) => measure in Object(at));
  const value = by ? Object(at)[by] : at;
  if (Number.isFinite(value)) return { ...note, at: { place: { [by ?? "t"]: value } as At } };
  return refuse(`${name}.at`, at, `give a point, or a place: ${PLACE_FORMS}`);
}

type Key = keyof StyleOptions;

const READERS: { [K in Key]-?: (value: unknown, name: string, count: number) => Asked[K] } = {
  width: sideOfAtLeast(240),
  height: sideOfAtLeast(120),
  fontSize: (value, name) => readLength(value, name, "pt", ...FONT_SIZES).pixels,
  font: readFont,
  theme: (value, name) => readChoice(value, name, Object.keys(THEMES) as ThemeName[]),
  xLabel: readText,
  yLabel: readText,
  units: (value, name) => value !== false && readUnitName(value, name),
  styles: readPens,
  notes: (value, name) =>
    Array.isArray(value) && value.length <= MOST_NOTES
      ? Array.from(value, (note, i) => readNote(note, `${name}[${i}]`))
      : refuse(name, value, `give an array of up to ${MOST_NOTES} notes, such as [{ at: [0, 0], text: "Nose" }]`),
  marks: readMarks,
  grid: readBoolean,
  axes: readBoolean,
  data: readBoolean,
  legend: readBoolean,
  aspect: (value, name) =>
    value === "free" || (typeof value === "number" && value >= 1 / MOST_STRETCH && value <= MOST_STRETCH)
      ? value
      : refuse(name, value, 'give how many times y is stretched, such as 5, or "free"'),
  against: (value, name) => readChoice(value, name, ABSCISSAS),
  panels: (value, name) =>
    Array.isArray(value) && value.length > 0 && new Set(value).size === value.length
      ? Array.from(value, (panel, i) => readChoice(panel, `${name}[${i}]`, PANELS))
      : refuse(name, value, `give one or more of ${PANELS.map((panel) => `"${panel}"`).join(", ")} in an array`),
  letters: readBoolean,
};

export const STYLE_KEYS = Object.keys(READERS) as Key[];

/** Checks those of `options` that are in `StyleOptions`, for a figure of `count` things. */
export function readAsked(options: StyleOptions, call: string, count: number): Asked {
  const given = STYLE_KEYS.filter((key) => options[key] !== undefined);
  const asked: Asked = Object.fromEntries(
    given.map((key) => [key, READERS[key](options[key], `${call}: ${key}`, count)]),
  );
  return [asked.width, asked.height].some((side) => side && side.unit !== "px") ? { ...asked, isOnPaper: true } : asked;
}
