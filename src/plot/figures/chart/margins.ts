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

/** Names along x that would run into each other are set at this angle. */
const SLANT = Math.PI / 4;

/** Only names are turned. Numbers get fewer ticks instead. */
function isCrowded(svg: SVGElement, options: Library.PlotOptions, style: Style): boolean {
  const texts = Array.from(svg.querySelectorAll('[aria-label="x-axis tick label"] text'));
  const places = texts.map((text) => Number(/translate\(([-\d.]+)/.exec(text.getAttribute("transform") ?? "")?.[1]));
  const halves = texts.map((text) => (style.typeface.width(text.textContent ?? "") * textSizeOf(svg)) / 2);
  const areNames =
    texts.every((text) => text.children.length === 0) && texts.some((text) => /\p{L}{2}/u.test(text.textContent ?? ""));
  const touches = (i: number): boolean => i > 0 && Math.abs(places[i] - places[i - 1]) < halves[i] + halves[i - 1] + 2;
  return areNames && options.x?.tickRotate === undefined && texts.some((_, i) => touches(i));
}

/** The margins that the chart's axes need, on the sides where none is given and Plot's is too small. */
function widerMargins(svg: SVGElement, drawn: Margins, options: Library.PlotOptions, style: Style): Partial<Margins> {
  const size = textSizeOf(svg);
  const isLarge = size > PLOT_SIZE;
  const tick = (TICK.size + TICK.padding) * Math.max(1, size / PLOT_SIZE);
  const widthOf = (line: Element | undefined): number => style.typeface.width(line?.textContent ?? "") * size;
  const wider: Partial<Margins> = {};
  const need = (side: keyof Margins, pixels: number): void => {
    const needed = Math.ceil(Math.min(Number(options.width) * (isLarge ? 0.7 : 0.5), pixels));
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
      if (isLarge) need("marginTop", (title && !isNamedBeside ? 2 : 0.7) * size);
    } else if (isLarge) {
      const texts = Array.from(labels.querySelectorAll("text"));
      const rows = texts.reduce((most, text) => Math.max(most, text.children.length), 1);
      const isAbove = Number(/,([-\d.]+)/.exec(texts[0]?.getAttribute("transform") ?? "")?.[1]) <= drawn.marginTop;
      need(isAbove ? "marginTop" : "marginBottom", tick + size * (rows + 0.2 + (title ? 1.4 : 0)));
      const widest = lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
      if (axis === "x" && isCrowded(svg, options, style)) {
        need(isAbove ? "marginTop" : "marginBottom", tick + Math.sin(SLANT) * widest + size * (title ? 2.6 : 1.2));
        need("marginLeft", Math.cos(SLANT) * widthOf(lines[0]));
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
  const growth = textSizeOf(svg) / PLOT_SIZE;
  for (const axis of growth > 1 ? (["x", "y"] as const) : []) {
    if (svg.querySelector(`[aria-label="${axis}-axis tick label"]`))
      changes[axis] = {
        tickSpacing: growth * TICK_SPACING[axis],
        tickSize: growth * TICK.size,
        tickPadding: growth * TICK.padding,
        ...(axis === "x" && isCrowded(svg, options, style) && { tickRotate: -toDegrees(SLANT) }),
        ...options[axis],
      };
  }
  return changes;
}
