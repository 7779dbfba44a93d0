// What Plot builds for a web page, as SVG that needs no style sheet.
import { PIXELS_IN } from "../style/lengths.ts";
import { TEXT_SIZE } from "../style/style.ts";
import { make, serialize } from "./dom.ts";

/** What only a root can say, or what the figure says for all of its parts. */
const ROOT_ONLY = new Set(["class", "style", "width", "height", "viewBox", "font-family", "xmlns", "xmlns:xlink"]);
/** The properties of Plot's `style` option that SVG has as attributes. */
const INHERITED = ["color", "font-family", "font-size", "font-style", "font-weight"];

export const numberIn = (element: Element, attribute: string): number => Number(element.getAttribute(attribute));

/** The size of text for which Plot's defaults are made. */
export const PLOT_SIZE = 10;

/** The relative units are those of the figure round a chart, and of a browser's page. */
const CSS_UNITS: Record<string, number> = { ...PIXELS_IN, pc: 16, em: TEXT_SIZE, "%": TEXT_SIZE / 100, rem: 16 };
const CSS_SIZES: Record<string, number> = {
  "x-small": 10,
  small: 13,
  medium: 16,
  large: 18,
  "x-large": 24,
  "xx-large": 32,
};

/** The size in pixels of the text in one of Plot's pictures. */
export function textSizeOf({ style: { fontSize } }: SVGElement): number {
  const [, digits, unit] = /^([\d.]+)(\D+)$/.exec(fontSize) ?? [];
  return Number(digits) * CSS_UNITS[unit] || CSS_SIZES[fontSize] || PLOT_SIZE;
}

/** An `<svg>`'s content as a group at x, y. Unlike a nested `<svg>`, it clips nothing. */
export function asGroup(svg: SVGElement, x: number, y: number, zoom = 1): Element {
  const group = make("g", { transform: `translate(${x},${y})${zoom === 1 ? "" : ` scale(${zoom})`}` });
  for (const { name, value } of Array.from(svg.attributes)) if (!ROOT_ONLY.has(name)) group.setAttribute(name, value);
  for (const name of INHERITED) {
    const value = svg.style.getPropertyValue(name);
    if (value) group.setAttribute(name, value);
  }
  // Renderers disagree on units other than pixels.
  if (svg.style.fontSize) group.setAttribute("font-size", `${Number(textSizeOf(svg).toFixed(3))}px`);
  while (svg.firstChild) group.append(svg.firstChild);
  return group;
}

/** As XML, without what works only in a page: style sheets, scripts, HTML, and the sign that warnings were printed. */
export function toXml(group: Element, background: string): string {
  for (const element of group.querySelectorAll("style, script, foreignObject")) element.remove();
  for (const sign of group.querySelectorAll('text[font-family="initial"]')) sign.remove();
  for (const name of ["fill", "stroke"]) {
    for (const element of group.querySelectorAll(`[${name}="var(--plot-background)"]`)) {
      element.setAttribute(name, background);
    }
  }
  // The serializer would make up a prefix for this namespace, and SVG 2 needs none.
  for (const element of group.querySelectorAll("image, a")) {
    const link = Array.from(element.attributes).find(({ localName }) => localName === "href");
    if (!link) continue;
    element.removeAttributeNode(link);
    if (!/^javascript:/i.test(link.value.replace(/[\s\p{Cc}]/gu, ""))) element.setAttribute("href", link.value);
  }
  return serialize(group);
}
