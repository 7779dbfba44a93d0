// SVG elements in the document that Plot draws in.
import { inXmlCharacters } from "../../io/xml/escape.ts";
import { drawingWindow } from "../host.ts";

export const NAMESPACE = "http://www.w3.org/2000/svg";
/** Attributes of place and shape, in which Plot writes all 17 digits. */
const PLACES = / (?:transform|c?[xy][12]?|r|width|height)="[^"<>]*"/g;

export function make(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): Element {
  const element = drawingWindow().document.createElementNS(NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

/** An attribute of an element, or else of its nearest ancestor that has it. */
export const inherited = (element: Element, name: string): string | undefined =>
  element.closest(`[${name}]`)?.getAttribute(name) ?? undefined;

/** An element as XML that can stand inside an SVG, placed to a thousandth of a pixel. */
export function serialize(element: Element): string {
  const xml = new (drawingWindow().XMLSerializer)().serializeToString(element).replace(` xmlns="${NAMESPACE}"`, "");
  return inXmlCharacters(xml).replace(/<[^<>]*>/g, (tag) =>
    tag.replace(PLACES, (place) => place.replace(/(?<!scale\(\d*)(\.\d{3})\d+(?![\de])/g, "$1")),
  );
}
