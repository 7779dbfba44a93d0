import { readChoice, readOptions, refuse } from "../base/arguments.ts";
import { plural } from "../base/print.ts";
import { Shape } from "../curves/shape.ts";
import type { PointLike } from "../math/vec.ts";
import { OVERLAY_KEYS, type OverlayOptions, readSetting } from "./geometry/overlays/options.ts";
import { VIEWS, type View } from "./scene/projection.ts";
import { type Asked, readAsked, STYLE_KEYS, type StyleOptions } from "./style/asked.ts";

/**
 * What every figure takes.
 * @example
 * plotCurvature(ellipse([0, 0], 3, 1), { title: "Ellipse", width: 500, height: 300 });
 */
export interface FigureOptions extends StyleOptions {
  /** Set above the figure. */
  readonly title?: string;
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
  /** By default the coordinate plane that the geometry lies in or near, and `"isometric"` if there is none. */
  readonly view?: View;
  /** Fixes the frame: it shows this box, and what runs out of it is cut off. Corners may be 2D. */
  readonly bounds?: { readonly min: PointLike; readonly max: PointLike };
}

/** A figure's own options once they are checked, with those for its style apart. */
export type Checked<T> = Partial<Omit<T, keyof StyleOptions>> & { readonly asked: Asked };

/** What a panel of geometry takes beside its style. */
export type GeometryOptions = OverlayOptions & Pick<PlotOptions, "view" | "bounds"> & Pick<FigureOptions, "labels">;

/**
 * Checks the options that all figures share, for one of `count` things, and lets the keys in `more` through. A figure
 * may have more `styles` than `labels`.
 */
export function readFigureOptions<T extends FigureOptions>(
  given: T | undefined,
  call: string,
  count: number,
  more: readonly (keyof T & string)[] = [],
  styles = count,
): Checked<T> {
  if (given instanceof Shape) refuse(`${call}: options`, given, "give several things to draw as one array");
  const options = readOptions(given, call, ["title", "labels", ...more, ...STYLE_KEYS]);
  const { title, labels } = options;
  if (title !== undefined && typeof title !== "string") refuse(`${call}: title`, title, "give a string");
  const isLabel = (label: unknown): boolean => label === undefined || typeof label === "string";
  if (labels !== undefined && !(Array.isArray(labels) && labels.length <= count && labels.every(isLabel))) {
    refuse(`${call}: labels`, labels, `give an array of up to ${plural(count, "string")}, one for each thing drawn`);
  }
  const { view } = options as PlotOptions;
  if (view !== undefined) readChoice(view, `${call}: view`, VIEWS);
  return { ...options, labels: labels?.slice(), asked: readAsked(options, call, styles) };
}

/** Checks the options of a figure with a panel of geometry. */
export function readPlotOptions(
  given: PlotOptions | undefined,
  call: string,
  count: number,
  styles = count,
): Checked<GeometryOptions & FigureOptions> {
  const spelt =
    typeof given?.labels === "boolean" ? { legend: given.labels || undefined, ...given, labels: undefined } : given;
  const keys = ["view", "bounds", ...OVERLAY_KEYS] as const;
  const options = readFigureOptions(spelt as (GeometryOptions & FigureOptions) | undefined, call, count, keys, styles);
  for (const key of OVERLAY_KEYS) readSetting(options, key, call);
  return options;
}
