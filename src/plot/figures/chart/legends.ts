// Plot's legends inside the SVG: it sets swatches and symbols in HTML, and paints ramps as images.

import type { Canvas } from "../../render/canvas.ts";
import { make } from "../../render/dom.ts";
import { asGroup, numberIn } from "../../render/standalone.ts";
import { LINE } from "../../scene/heading.ts";
import { wrap } from "../../scene/text.ts";
import type { Style } from "../../style/style.ts";
import { strokeOfColor } from "./series.ts";

const ROW = 20;
const GAP = 14;
/** A ramp has a stop at every this many of its 256 pixels. */
const STOP_EVERY = 5;

/** Something in the rows of legends, which can be put with its top left corner anywhere. */
interface Item {
  readonly width: number;
  readonly height: number;
  at(x: number, y: number): Element;
}

function swatchItem(swatch: Element, chart: SVGElement, room: number, style: Style): Item {
  const { size } = style.text.legend;
  const sample = swatch.querySelector("svg") as SVGElement;
  // A symbol is drawn about its origin; a swatch fills its box.
  const square = sample.querySelector("rect");
  const stroke = square && strokeOfColor(chart, sample.getAttribute("fill"), style);
  square?.replaceWith(
    stroke ? make("path", { d: "M-6,0h26", ...stroke }) : make("rect", { x: -6, y: -6, width: 12, height: 12 }),
  );
  const start = stroke ? 32 : 18;
  const lines = wrap(swatch.textContent ?? "", room - start - 6, style.measure);
  const words = lines.map((text, i) =>
    make("text", { x: start, y: ROW / 2 + 0.35 * size + i * LINE, "font-size": size }, text),
  );
  return {
    width: lines.length > 1 ? room : start + style.measure(lines[0] ?? ""),
    height: ROW + Math.max(0, lines.length - 1) * LINE,
    at: (x, y) =>
      make("g", { transform: `translate(${x},${y})`, fill: "currentColor" }, asGroup(sample, 6, ROW / 2), ...words),
  };
}

function rampItem(ramp: SVGElement, id: string, painted: ReadonlyMap<string, Canvas>, style: Style): Item {
  if (style.isSized) ramp.setAttribute("font-size", String(style.text.legend.size));
  const image = ramp.querySelector("image");
  const canvas = painted.get(image?.getAttributeNS("http://www.w3.org/1999/xlink", "href") ?? "");
  if (image && canvas) {
    // A ramp of opacity is black, and takes its colour from a filter.
    const flood = ramp.querySelector("[flood-color]")?.getAttribute("flood-color");
    ramp.querySelector("filter")?.remove();
    const gradient = make("linearGradient", { id });
    for (let i = 0; i < canvas.width; i += STOP_EVERY) {
      const [red, green, blue, alpha] = canvas.data.subarray(4 * i, 4 * i + 4);
      const offset = (i / (canvas.width - 1)).toFixed(3);
      const stop = make("stop", { offset, "stop-color": flood ?? `rgb(${red},${green},${blue})` });
      if (alpha < 255) stop.setAttribute("stop-opacity", (alpha / 255).toFixed(3));
      gradient.append(stop);
    }
    const kept = ["x", "y", "width", "height", "opacity"].filter((name) => image.hasAttribute(name));
    const box = Object.fromEntries(kept.map((name) => [name, numberIn(image, name)]));
    image.replaceWith(gradient, make("rect", { ...box, fill: `url(#${id})` }));
  }
  return { width: numberIn(ramp, "width") + GAP, height: numberIn(ramp, "height"), at: (x, y) => asGroup(ramp, x, y) };
}

/** The legends in rows from `left`, no wider than `room`, and the height that they take. Each starts a row. */
export function setLegends(
  {
    svg: chart,
    legends,
    painted,
  }: { svg: SVGElement; legends: readonly Element[]; painted: ReadonlyMap<string, Canvas> },
  left: number,
  room: number,
  style: Style,
): { elements: Element[]; height: number } {
  const elements: Element[] = [];
  let y = 0;
  for (const [i, legend] of legends.entries()) {
    const items =
      legend.localName === "svg"
        ? [rampItem(legend as SVGElement, `ramp-${i}`, painted, style)]
        : Array.from(legend.querySelectorAll(":scope > span, :scope > div"), (swatch) =>
            swatchItem(swatch, chart, room, style),
          );
    let [x, row] = [0, 0];
    for (const { width, height, at } of items) {
      if (x > 0 && x + width > room) [x, y] = [0, y + row];
      elements.push(at(Math.round(left + x), y));
      [x, row] = [x + width + GAP, height];
    }
    y += row + 4;
  }
  return { elements, height: y };
}
