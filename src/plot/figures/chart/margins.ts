// Plot's margins and ticks suit text of 10 pixels and short labels. These suit the text that a chart has.

import type * as Library from "@observablehq/plot";
import { PLOT_SIZE, textSizeOf } from "../../render/standalone.ts";
import type { Style } from "../../style/style.ts";

export type Margins = Pick<Library.Dimensions, "marginLeft" | "marginRight" | "marginTop" | "marginBottom">;

/** Plot's pixels between ticks. */
const TICK_SPACING = { x: 80, y: 35 } as const;
/** A tick, and the gap after it. */
const TICK = { size: 6, padding: 3 } as const;

const linesOf = (labels: Element): Element[] =>
  Array.from(labels.querySelectorAll("text, tspan")).filter((line) => !line.querySelector("tspan"));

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
        ...options[axis],
      };
  }
  return changes;
}
