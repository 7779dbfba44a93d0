// Plot's margins and ticks suit text of 10 pixels and short labels. These suit the text that a chart has.

import type * as Library from "@observablehq/plot";
import { toDegrees } from "../../../math/angle.ts";
import { PLOT_SIZE, textSizeOf } from "../../render/standalone.ts";
import type { Style } from "../../style/style.ts";

export type Margins = Pick<Library.Dimensions, "marginLeft" | "marginRight" | "marginTop" | "marginBottom">;

/** The pixels between ticks, beside Plot's text. Its own are 80 and 35, which can leave a small chart with one tick. */
const TICK_SPACING = { x: 55, y: 22 } as const;
/** A tick, and the gap after it. */
const TICK = { size: 6, padding: 3 } as const;

const linesOf = (labels: Element): Element[] =>
  Array.from(labels.querySelectorAll("text, tspan")).filter((line) => !line.querySelector("tspan"));

/** The angle at which the names along x keep clear of each other: level, slanting or upright. Numbers are never turned. */
function slantOf(svg: SVGElement, options: Library.PlotOptions, style: Style): number {
  const size = textSizeOf(svg);
  const texts = Array.from(svg.querySelectorAll('[aria-label="x-axis tick label"] text'));
  const places = texts.map((text) => Number(/translate\(([-\d.]+)/.exec(text.getAttribute("transform") ?? "")?.[1]));
  const halves = texts.map((text) => (style.typeface.width(text.textContent ?? "") * size) / 2);
  const areNames =
    texts.every((text) => text.children.length === 0) && texts.some((text) => /\p{L}{2}/u.test(text.textContent ?? ""));
  const gaps = places.slice(1).map((place, i) => Math.abs(place - places[i]));
  // The margins that the names will get take a part of these gaps.
  if (
    !areNames ||
    options.x?.tickRotate !== undefined ||
    gaps.every((gap, i) => gap > halves[i] + halves[i + 1] + size / 2)
  )
    return 0;
  return gaps.every((gap) => gap > 2.5 * size) ? Math.PI / 4 : Math.PI / 2;
}

/** The margins that the chart's axes need, on the sides where none is given and Plot's is too small. */
function widerMargins(svg: SVGElement, drawn: Margins, options: Library.PlotOptions, style: Style): Partial<Margins> {
  const size = textSizeOf(svg);
  // Plot has made room for its own size of text on a screen, and no other.
  const isResized = size > PLOT_SIZE || style.isSized;
  const tick = (TICK.size + TICK.padding) * (isResized ? size / PLOT_SIZE : 1);
  const widthOf = (line: Element | undefined): number => style.typeface.width(line?.textContent ?? "") * size;
  const wider: Partial<Margins> = {};
  const need = (side: keyof Margins, pixels: number): void => {
    const needed = Math.ceil(
      Math.min(Number(options.width) * (side === "marginBottom" ? 2 : isResized ? 0.7 : 0.5), pixels),
    );
    if ((options[side] ?? options.margin) === undefined && needed > (wider[side] ?? drawn[side])) wider[side] = needed;
  };
  for (const axis of ["y", "fy", "x", "fx"]) {
    const [labels, title] = ["tick label", "label"].map((part) =>
      svg.querySelector(`[aria-label="${axis}-axis ${part}"]`),
    );
    if (!labels) continue;
    const lines = linesOf(labels);
    if (axis.endsWith("y")) {
      const anchor = labels.querySelector("text")?.closest("[text-anchor]")?.getAttribute("text-anchor");
      const isNamedBeside = title?.querySelector('[transform*="rotate"]');
      const widest = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
      need(anchor === "start" ? "marginRight" : "marginLeft", widest + tick + 1 + (isNamedBeside ? 2 * size : 0));
      if (isResized) need("marginTop", (title && !isNamedBeside ? 2 : 0.7) * size);
    } else if (isResized) {
      const texts = Array.from(labels.querySelectorAll("text"));
      const rows = texts.reduce((most, text) => Math.max(most, text.children.length), 1);
      const isAbove = Number(/,([-\d.]+)/.exec(texts[0]?.getAttribute("transform") ?? "")?.[1]) <= drawn.marginTop;
      need(isAbove ? "marginTop" : "marginBottom", tick + size * (rows + 0.2 + (title ? 1.4 : 0)));
      const widest = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
      const slant = axis === "x" ? slantOf(svg, options, style) : 0;
      if (slant > 0) {
        need(isAbove ? "marginTop" : "marginBottom", tick + Math.sin(slant) * widest + size * (title ? 2.6 : 1.2));
        need("marginLeft", Math.cos(slant) * widthOf(lines[0]));
        continue;
      }
      need("marginLeft", widthOf(lines[0]) / 2);
      need("marginRight", widthOf(lines.at(-1)) / 2);
    }
  }
  return wider;
}

/** The changes to its options that give a drawn chart's texts room. */
export function roomFor(
  svg: SVGElement,
  drawn: Margins,
  options: Library.PlotOptions,
  style: Style,
): Library.PlotOptions {
  const changes: Library.PlotOptions = widerMargins(svg, drawn, options, style);
  const slant = slantOf(svg, options, style);
  const growth = textSizeOf(svg) / PLOT_SIZE;
  for (const axis of growth > 1 || style.isSized ? (["x", "y"] as const) : []) {
    if (svg.querySelector(`[aria-label="${axis}-axis tick label"]`))
      changes[axis] = {
        tickSpacing: growth * TICK_SPACING[axis],
        tickSize: growth * TICK.size,
        tickPadding: growth * TICK.padding,
        ...(axis === "x" && slant > 0 && { tickRotate: -toDegrees(slant) }),
        ...options[axis],
      };
  }
  return changes;
}
