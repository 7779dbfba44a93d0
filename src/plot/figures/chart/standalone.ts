// What Plot builds for a web page, as SVG that needs no style sheet.
import { make, serialize } from "../../render/dom.ts";

/** What only a root can say, or what the figure says for all of its parts. */
const ROOT_ONLY = new Set(["class", "style", "width", "height", "viewBox", "font-family", "xmlns", "xmlns:xlink"]);
/** The properties of Plot's `style` option that SVG has as attributes. */
const INHERITED = ["color", "font-family", "font-size", "font-style", "font-weight"];

export const numberIn = (element: Element, attribute: string): number => Number(element.getAttribute(attribute));

/** An `<svg>`'s content as a group at x, y. Unlike a nested `<svg>`, it clips nothing. */
export function asGroup(svg: SVGElement, x: number, y: number): Element {
  const group = make("g", { transform: `translate(${x},${y})` });
  for (const { name, value } of Array.from(svg.attributes)) if (!ROOT_ONLY.has(name)) group.setAttribute(name, value);
  for (const name of INHERITED) {
    const value = svg.style.getPropertyValue(name);
    if (value) group.setAttribute(name, value);
  }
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
