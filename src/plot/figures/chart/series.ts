// A chart's series in a theme's colours and dashes, or the user's styles, so that they are told apart as in other figures.

import type * as Library from "@observablehq/plot";
import { inherited } from "../../render/dom.ts";
import { strokeWidth } from "../../render/paint.ts";
import { PLAIN, type Style } from "../../style/style.ts";

/** The width that Plot gives a line that was given none. */
const PLOT_WIDTH = "1.5";

const isDressed = (style: Style): boolean => style.colors !== PLAIN.colors || style.styles !== undefined;

/** The options for the colour scale, unless the chart has chosen its own colours. `found` is the scale that Plot made. */
export function colorsFor(
  given: Library.ScaleOptions | undefined,
  found: Library.Scale | undefined,
  style: Style,
): Library.ScaleOptions | undefined {
  if (!found || !isDressed(style) || (given?.range ?? given?.scheme ?? given?.interpolate) !== undefined) return given;
  const { ramp } = style.colors;
  if (found.type === "ordinal")
    return { ...given, range: Array.from(found.domain ?? [], (_, i) => style.pen(i).color) };
  // Plot's usual ramp is dark at both ends, so in grey it is ambiguous.
  const isRamp = ["linear", "log", "pow", "symlog"].includes(String(found.type)) && style.colors !== PLAIN.colors;
  return isRamp
    ? {
        ...given,
        interpolate: (share: number) => ramp[Math.max(0, Math.min(ramp.length - 1, Math.floor(share * ramp.length)))],
      }
    : given;
}

/**
 * Gives each series of lines its pen. The series are the categories of the colour scale, or else the marks. What a mark
 * has set for itself gives way only to the user's `styles`.
 */
export function dressLines(svg: SVGElement, found: Library.Scale | undefined, style: Style): void {
  if (!isDressed(style)) return;
  const categories = found?.type === "ordinal" ? Array.from(found.domain ?? [], (value) => found.apply(value)) : [];
  for (const [k, mark] of Array.from(svg.querySelectorAll('[aria-label="line"]')).entries()) {
    for (const path of mark.querySelectorAll("path")) {
      const category = categories.indexOf(inherited(path, "stroke"));
      const index = category >= 0 ? category : k;
      const [{ color, line }, asked = {}] = [style.pen(index), style.styles?.[index]];
      if (asked.color) path.setAttribute("stroke", color);
      if (asked.width || inherited(path, "stroke-width") === PLOT_WIDTH)
        path.setAttribute("stroke-width", String(Number((strokeWidth(line.width, style) * style.scale).toFixed(3))));
      // Among categories, a mark of another colour is a guide and no series.
      if (!asked.dash && (inherited(path, "stroke-dasharray") || (categories.length > 0 && category < 0))) continue;
      path.setAttribute(
        "stroke-dasharray",
        line.dash?.map((length) => Number((length * style.scale).toFixed(2))).join(" ") ?? "none",
      );
      if (line.dash) path.setAttribute("stroke-linecap", "butt");
    }
  }
}

/** The stroke of the first line of a colour, in the scene's pixels, for a legend that shows lines as lines. */
export function strokeOfColor(
  svg: SVGElement,
  color: string | null,
  style: Style,
): Record<string, string | number> | undefined {
  const paths = isDressed(style) || style.isSized ? Array.from(svg.querySelectorAll('[aria-label="line"] path')) : [];
  const path = paths.find((each) => color && inherited(each, "stroke") === color);
  const scaled = (name: string): string =>
    (inherited(path as Element, name) ?? "none").replace(/[\d.]+/g, (length) =>
      (Number(length) / style.scale).toFixed(2),
    );
  return (
    path && {
      stroke: String(color),
      "stroke-width": scaled("stroke-width"),
      "stroke-dasharray": scaled("stroke-dasharray"),
    }
  );
}
