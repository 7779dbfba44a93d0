// A scene as one SVG document. Plot would set titles and legends in HTML, so only the panels are its work.

import { escapeXml, inXmlCharacters } from "../../io/xml/escape.ts";
import { drawingWindow, loadPlot } from "../host.ts";
import type { Caption, Layer, PlacedPanel, Scene } from "../scene/scene.ts";
import { type Length, writeLength } from "../style/lengths.ts";
import { type Style, TEXT_SIZE } from "../style/style.ts";
import { make, NAMESPACE, serialize } from "./dom.ts";
import { type Part, rampParts, sampleParts } from "./legend.ts";
import { withFallback, withFontsInside } from "./lettering.ts";
import { plotOptions } from "./marks.ts";
import type { Attributes } from "./paint.ts";
import { marksSvg } from "./user-marks.ts";

/** Words as they stand in a text element, with the entities that Plot's own texts have. */
const escapeText = (text: string): string =>
  inXmlCharacters(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeXml(value)}"`;
  });
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

const partsSvg = (parts: readonly Part[], left: number): string =>
  element(
    "g",
    { transform: `translate(${left.toFixed(1)})` },
    parts.map(([name, attributes, text = ""]) => element(name, attributes, escapeText(text))).join(""),
  );

/** What a legend draws beside its text, which starts at the origin: a sample before it, or a ramp. */
function keySvg(sample: Layer, style: Style, rampWidth = 0): string {
  const { sampleWidth } = style;
  if (sample.type === "line" && sample.ramp)
    return partsSvg(rampParts(sample.ramp, rampWidth, style), -rampWidth - sampleWidth / 2);
  return partsSvg(sampleParts(sample, style), -sampleWidth / 2 - 3);
}

function captionSvg({ role, text, x, y, sample, rampWidth }: Caption, style: Style): string {
  const { size, color, bold } = style.text[role];
  const words = element(
    "text",
    {
      y: 0.35 * size,
      "font-size": size,
      "font-weight": bold ? "bold" : undefined,
      "text-anchor": role === "xLabel" || role === "yLabel" ? "middle" : undefined,
      fill: color,
    },
    escapeText(text),
  );
  const key = sample ? keySvg(sample, style, rampWidth) : "";
  const isTurned = role === "yLabel" && text.length > 1;
  const transform = `translate(${x.toFixed(1)},${y.toFixed(1)})${isTurned ? " rotate(-90)" : ""}`;
  return element("g", { transform }, key + words);
}

/** Plot's marks without its root and style sheet, so that the figure's font holds and a page's styles stay its own. */
function panelSvg(panel: PlacedPanel, scene: Scene, index: number): string {
  const root = loadPlot().plot({ ...plotOptions(panel, scene), document: drawingWindow().document });
  const group = make("g", { "text-anchor": "middle" });
  for (const child of Array.from(root.children)) if (child.localName !== "style") group.append(child);
  return serialize(group) + marksSvg(panel, scene, index);
}

/** A drawn scene, and the true size at which it is shown. */
export interface Picture {
  readonly scene: Scene;
  readonly paper: readonly [Length, Length];
  /** The SVG's elements, in the scene's pixels. */
  readonly body: string;
}

/** The page in the scene's pixels. The scene takes whole ones, so the page may be a fraction larger. */
const extentOf = (paper: Picture["paper"], { scale }: Style): number[] =>
  paper.map(({ pixels }) => Number((pixels / scale).toFixed(4)));

export function pictureOf(scene: Scene, paper: Picture["paper"]): Picture {
  const { style } = scene;
  const [width, height] = extentOf(paper, style).map(String);
  const parts = [
    element("title", {}, escapeXml(scene.name)),
    element("rect", { width, height, fill: style.colors.paper }),
    ...scene.panels.map((panel, i) => panelSvg(panel, scene, i)),
    ...(scene.insets ?? []).map(({ frame, svg }) =>
      element("g", { transform: `translate(${frame.left},${frame.top})` }, svg),
    ),
    ...scene.captions.map((caption) => captionSvg(caption, style)),
  ];
  return { scene, paper, body: withFallback(parts.join("\n"), style.typeface) };
}

function documentOf(
  { scene, paper, body }: Picture,
  family: string,
  sides: readonly string[],
  more?: Attributes,
): string {
  const root: Attributes = {
    xmlns: NAMESPACE,
    width: sides[0],
    height: sides[1],
    viewBox: `0 0 ${extentOf(paper, scene.style).join(" ")}`,
    role: "img",
    color: scene.style.colors.ink,
    "font-family": family,
    "font-size": TEXT_SIZE,
    ...more,
  };
  return `${element("svg", root, `\n${body}\n`)}\n`;
}

/** The document for users, at its true size. */
export function toSvg(picture: Picture): string {
  const { body, family } = withFontsInside(picture.body, picture.scene.style.typeface);
  // Browsers round the widths of small letters unless told not to.
  const more = picture.scene.style.typeface.face && { "text-rendering": "geometricPrecision" };
  return documentOf({ ...picture, body }, family, picture.paper.map(writeLength), more);
}

/** The document for a program that is given the fonts, filling so many pixels. */
export function inPixels(picture: Picture, family: string, sides = picture.paper.map(({ pixels }) => pixels)): string {
  return documentOf(picture, family, sides.map(String), { preserveAspectRatio: "none" });
}
