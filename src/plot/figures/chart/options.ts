// The options that all figures share, in Plot's own terms.

import type * as Library from "@observablehq/plot";
import { refuse } from "../../../base/arguments.ts";
import { titleOf } from "../../scene/axis.ts";
import { typeset } from "../../scene/text.ts";
import type { StyleOptions } from "../../style/asked.ts";
import { type Style, TEXT_SIZE } from "../../style/style.ts";
import { type Power, unitsFor } from "../../style/units.ts";

/**
 * The options of `chart`: Plot's, and those that every figure takes.
 * @example
 * chart({ width: "84mm", fontSize: 9, xLabel: "Station", marks: [Plot.lineY([1, 4, 2])] });
 */
export interface ChartOptions
  extends Omit<Library.PlotOptions, "width" | "height" | "style">,
    Omit<StyleOptions, "marks" | "grid" | "legend"> {
  /** As in Plot, but `fontSize` may also be a number of pixels. */
  style?: string | null | (Omit<Partial<CSSStyleDeclaration>, "fontSize"> & { fontSize?: string | number });
}

/** The columns of our own rows that are lengths, or their inverses. Plot names an axis by its column. */
const POWERS = new Map<string, Power>([
  ...["x", "y", "z", "distance", "station", "offset", "radius", "length", "error", "deviation"].map(
    (name) => [name, 1] as const,
  ),
  ["curvature", -1],
  ["torsion", -1],
]);

/** CSS has no size without a unit, and would ignore it. */
function inCss(given: ChartOptions["style"]): Library.PlotOptions["style"] {
  if (typeof given === "string") return given.replace(/(font-size\s*:\s*[\d.]+)\s*(?=;|$)/, "$1px");
  const size = given?.fontSize;
  if (size === undefined || (typeof size === "string" && Number.isNaN(Number(size || Number.NaN))))
    return given as CSSStyleDeclaration;
  if (!(Number(size) > 0 && Number(size) < Infinity))
    refuse("chart: style.fontSize", size, "give a number of pixels above 0");
  return { ...given, fontSize: `${size}px` };
}

/** Plot writes a logarithmic axis with SI prefixes, and among lengths "20m" for 0.02 reads as metres. */
function plainLog(scale: Library.ScaleOptions | undefined): Library.ScaleOptions | undefined {
  if (scale?.type !== "log" || scale.tickFormat !== undefined) return scale;
  return { ...scale, tickFormat: (value: number) => typeset(value, 6) };
}

/** The size of text goes first, so that the chart's own style can override it. */
function withTextSize(given: Library.PlotOptions["style"], style: Style): Library.PlotOptions["style"] {
  if (!style.isSized) return given;
  const fontSize = `${Number((TEXT_SIZE * style.scale).toFixed(3))}px`;
  return typeof given === "string" ? `font-size: ${fontSize}; ${given}` : { fontSize, ...given };
}

/** The title that we set on an axis, which Plot has named for `column`. On a screen, Plot's own stays unless there is more to say. */
export function titleFor(
  axis: "x" | "y",
  options: Library.PlotOptions,
  column: string | undefined,
  style: Style,
): string | undefined {
  const { label, labelAnchor, labelArrow, labelOffset, axis: side } = options[axis] ?? {};
  const power = style.units && label === undefined ? POWERS.get(column ?? "") : undefined;
  const isPlaced =
    (labelAnchor ?? labelArrow ?? labelOffset) !== undefined || side === "top" || side === "right" || side === "both";
  const words = style[`${axis}Label`] ?? ((style.isSized || power) && !isPlaced ? column : undefined);
  if (words === undefined || style.axes === false) return undefined;
  return titleOf({ label: words, ...(power && unitsFor([], style.units).axis(power)) });
}

/** What Plot is given for a chart in a style. */
export function specOf(options: ChartOptions, style: Style): Library.PlotOptions {
  const [x, y] = [options.x, options.y].map(plainLog);
  const { aspect, axes, grid, legend } = style;
  return {
    ...(typeof aspect === "number" && { aspectRatio: 1 / aspect }),
    ...(axes === false && { axis: null }),
    ...(grid !== undefined && { grid }),
    ...options,
    ...(legend === false && {
      color: { ...options.color, legend: false },
      symbol: { ...options.symbol, legend: false },
    }),
    x,
    y,
    width: undefined,
    height: typeof options.height === "number" ? options.height : undefined,
    style: withTextSize(inCss(options.style), style),
    marks: [options.marks, style.marks?.list as Library.Markish],
  };
}
