// What SVG adds to XML: its namespace, its links and its style sheets.
import type { Report } from "../reading/report.ts";
import { type Element, namespaceOf, placeOf, readXml } from "../xml/read.ts";

const SVG = "http://www.w3.org/2000/svg";
const XLINK = "http://www.w3.org/1999/xlink";

/** False for other vocabularies, such as an editor's settings. SVG copied from a web page often has no namespace. */
export const isSvg = ({ namespace }: Element): boolean => namespace === SVG || namespace === "";

/** SVG 2's `href` wins over the older `xlink:href`, whose prefix may be any, and is often left undeclared. */
function adoptXlink(element: Element): void {
  const { attributes } = element;
  for (const [name, value] of attributes) {
    const isLink = name.endsWith(":href") && (namespaceOf(name, element) ?? XLINK) === XLINK;
    if (isLink && !attributes.has("href")) attributes.set("href", value);
  }
}

/** All the elements of an SVG document in order, the `<svg>` first. */
export function readDocument(text: string, report: Report): Element[] {
  const elements = readXml(text, report, {
    keepsText: (name) => name === "style" || name === "title",
    onInstruction: (instruction) => {
      if (instruction.startsWith("xml-stylesheet")) report.skip("external style sheet");
    },
  });
  const [root] = elements;
  if (!root) report.fail("", "it has no <svg> element; for bare path data use svgPath()");
  if (root.name !== "svg" || !isSvg(root))
    report.fail(placeOf(root), "the document is not an <svg> in SVG's namespace");
  elements.forEach(adoptXlink);
  return elements;
}
