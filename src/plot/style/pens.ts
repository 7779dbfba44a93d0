// How one of a figure's things is drawn: its colour, line, marker and fill.
import { isList, readChoice, readNumbers, readOptions, refuse } from "../../base/arguments.ts";
import { plainColor, readColor } from "../../base/color.ts";
import { plural } from "../../base/print.ts";
import type { Marker } from "../scene/scene.ts";
import { readLength } from "./lengths.ts";

/**
 * How one thing is drawn. A number is in pixels, which are 0.75 pt.
 * @example
 * plot(circle([0, 0], 1), [[0, 0]], { styles: [{ color: "teal", width: "0.5pt", dash: "dashed" }, { marker: "plus" }] });
 */
export interface ThingStyle {
  /** A CSS colour. */
  readonly color?: string;
  /** Of its line, or across each of its points: `2`, `"0.5pt"`, `"0.25mm"`. */
  readonly width?: number | string;
  /** `"solid"`, `"dashed"`, `"dotted"`, `"dash-dot"`, or the lengths of dashes and gaps in turn. */
  readonly dash?: string | readonly number[];
  /** `"dot"`, `"ring"`, `"square"`, `"diamond"`, `"triangle"`, `"down"`, `"plus"`, `"cross"` or `"none"`: on its points, a fit's data, a polyline's vertices, or along a curve. */
  readonly marker?: string;
  /** Inside a closed curve or a marker: a CSS colour, `"hatch"`, `true` for the theme's way, or `false` for nothing. */
  readonly fill?: string | boolean;
}

/** A `ThingStyle` once it is checked, in CSS pixels. */
export interface AskedPen {
  readonly color?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  /** A named pattern is in units of the line's width, and grows with it. */
  readonly isDashRelative?: boolean;
  readonly marker?: Marker | "none";
  readonly fill?: string | boolean;
}

const DASHES: Record<string, readonly number[]> = {
  solid: [],
  dashed: [4.5, 2.2],
  dotted: [1.1, 1.8],
  "dash-dot": [6, 1.8, 1.1, 1.8],
};

const MARKERS = ["dot", "ring", "square", "diamond", "triangle", "down", "plus", "cross", "none"] as const;

/** In pixels. A finer pattern would be drawn as a grey line, and slowly. */
const LEAST_PERIOD = 0.5;
const WIDTHS = [0.05, 100] as const;

function readDash(value: unknown, name: string): Pick<AskedPen, "dash" | "isDashRelative"> {
  if (typeof value === "string" && Object.hasOwn(DASHES, value)) return { dash: DASHES[value], isDashRelative: true };
  const dash = isList(value) ? Array.from(readNumbers(value, name)) : [-1];
  const period = dash.reduce((sum, length) => sum + length, 0);
  if (dash.length === 0 || (dash.every((length) => length >= 0) && period >= LEAST_PERIOD)) return { dash };
  const names = Object.keys(DASHES).map((each) => `"${each}"`);
  return refuse(name, value, `give ${names.join(", ")}, or the pixels of dashes and gaps, such as [4, 2]`);
}

function readMarker(value: unknown, name: string): AskedPen["marker"] {
  // Plot calls a dot a circle.
  const marker = value === "circle" ? "dot" : readChoice(value, name, MARKERS);
  return marker === "triangle" ? "up" : marker;
}

function readFill(value: unknown, name: string): string | boolean {
  if (typeof value === "boolean" || value === "hatch") return value;
  return value !== "none" && plainColor(readColor(value, name, '"hatch", true, false, or '));
}

/** One pen for each of up to `count` things. */
export function readPens(value: unknown, name: string, count: number): AskedPen[] {
  if (!Array.isArray(value) || value.length > count) {
    const most = count < Infinity ? `up to ${plural(count, "style")}` : "styles";
    refuse(name, value, `give an array of ${most}, one for each thing drawn, such as [{ dash: "dashed" }]`);
  }
  return Array.from(value, (given: ThingStyle | undefined, i): AskedPen => {
    const at = `${name}[${i}]`;
    const { color, width, dash, marker, fill } = readOptions(given ?? undefined, at, KEYS);
    return {
      ...(color !== undefined && { color: plainColor(readColor(color, `${at}.color`)) }),
      ...(width !== undefined && { width: readLength(width, `${at}.width`, "px", ...WIDTHS).pixels }),
      ...(dash !== undefined && readDash(dash, `${at}.dash`)),
      ...(marker !== undefined && { marker: readMarker(marker, `${at}.marker`) }),
      ...(fill !== undefined && { fill: readFill(fill, `${at}.fill`) }),
    };
  });
}

const KEYS = ["color", "width", "dash", "marker", "fill"] as const;
