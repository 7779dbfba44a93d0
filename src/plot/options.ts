import { readBoolean, readChoice, readInteger, readOptions, refuse } from "../base/arguments.ts";
import { plural } from "../base/print.ts";
import { Shape } from "../curves/shape.ts";
import type { PointLike } from "../math/vec.ts";
import { OVERLAY_KEYS, type OverlayOptions, readSetting } from "./geometry/overlays/options.ts";
import { VIEWS, type View } from "./scene/projection.ts";

/**
 * What every figure takes.
 * @example
 * plotCurvature(ellipse([0, 0], 3, 1), { title: "Ellipse", width: 500, height: 300 });
 */
export interface FigureOptions {
  /** Set above the figure. */
  readonly title?: string;
  /** Of the whole figure, in pixels; 720 unless given. */
  readonly width?: number;
  /** Of the whole figure, in pixels; chosen to suit the content unless given. */
  readonly height?: number;
  /** A name in the legend for each thing drawn, in order; `undefined` leaves one out. */
  readonly labels?: readonly (string | undefined)[];
}

/**
 * The options of `plot`.
 * @example
 * plot(line([0, 0, 0], [4, 1, 3]), { view: "xz", labels: ["strut"] });
 */
export interface PlotOptions extends Omit<FigureOptions, "labels">, OverlayOptions {
  /** A name in the legend for each thing drawn, in order; `undefined` leaves one out. `true` names each by its kind. */
  readonly labels?: boolean | FigureOptions["labels"];
  /** `true` names every thing, by its kind if it has no label; `false` leaves the legend out. */
  readonly legend?: boolean;
  /** By default the coordinate plane that the geometry lies in or near, and `"isometric"` if there is none. */
  readonly view?: View;
  /** Fixes the frame: it shows this box, and what runs out of it is cut off. Corners may be 2D. */
  readonly bounds?: { readonly min: PointLike; readonly max: PointLike };
}

/** The options of `plot` once they are checked. */
export type CheckedOptions = Omit<PlotOptions, "labels"> & FigureOptions;

const KEYS = ["title", "width", "height", "labels"] as const;
const LARGEST = 5000;

/** Checks the options that all figures share, for one of `count` things, and lets the keys in `more` through. */
export function readFigureOptions<T extends FigureOptions>(
  given: T | undefined,
  call: string,
  count: number,
  more: readonly (keyof T & string)[] = [],
): Partial<T> {
  if (given instanceof Shape) refuse(`${call}: options`, given, "give several things to draw as one array");
  const options = readOptions(given, call, [...KEYS, ...more]);
  const { title, width, height, labels } = options;
  if (title !== undefined && typeof title !== "string") refuse(`${call}: title`, title, "give a string");
  if (width !== undefined) readInteger(width, `${call}: width`, 240, LARGEST);
  if (height !== undefined) readInteger(height, `${call}: height`, 120, LARGEST);
  const isLabel = (label: unknown): boolean => label === undefined || typeof label === "string";
  if (labels !== undefined && !(Array.isArray(labels) && labels.length <= count && labels.every(isLabel))) {
    refuse(`${call}: labels`, labels, `give an array of up to ${plural(count, "string")}, one for each thing drawn`);
  }
  return options;
}

/** Checks the options of a figure with a panel of geometry. */
export function readPlotOptions(given: PlotOptions | undefined, call: string, count: number): CheckedOptions {
  const spelt =
    typeof given?.labels === "boolean" ? { legend: given.labels || undefined, ...given, labels: undefined } : given;
  const options = readFigureOptions(spelt as CheckedOptions | undefined, call, count, [
    "view",
    "bounds",
    "legend",
    ...OVERLAY_KEYS,
  ]);
  if (options.view !== undefined) readChoice(options.view, `${call}: view`, VIEWS);
  if (options.legend !== undefined) readBoolean(options.legend, `${call}: legend`);
  for (const key of OVERLAY_KEYS) readSetting(options, key, call);
  return options;
}
