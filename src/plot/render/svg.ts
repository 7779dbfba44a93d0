// A scene as one SVG document. Plot would set titles and legends in HTML, so only the panels are its work.
import { escapeXml } from "../../io/xml/escape.ts";
import { drawingWindow, loadPlot } from "../host.ts";
import type { Caption, Layer, PlacedPanel, Scene } from "../scene/scene.ts";
import { FONT, INK, SAMPLE_WIDTH, TEXT, TICK_SIZE } from "../scene/style.ts";
import { make, NAMESPACE, serialize } from "./dom.ts";
import { type Part, rampParts, sampleParts } from "./legend.ts";
import { type Attributes, plotOptions } from "./marks.ts";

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
    parts.map(([name, attributes, text = ""]) => element(name, attributes, escapeXml(text))).join(""),
  );

/** What a legend draws beside its text, which starts at the origin: a sample before it, or a ramp. */
function keySvg(sample: Layer, rampWidth = 0): string {
  if (sample.type === "line" && sample.ramp)
    return partsSvg(rampParts(sample.ramp, rampWidth), -rampWidth - SAMPLE_WIDTH / 2);
  return partsSvg(sampleParts(sample), 9 - SAMPLE_WIDTH);
}

function captionSvg({ role, text, x, y, sample, rampWidth }: Caption): string {
  const { size, color, bold } = TEXT[role];
  const words = element(
    "text",
    {
      y: 0.35 * size,
      "font-size": size,
      "font-weight": bold ? "bold" : undefined,
      "text-anchor": role === "xLabel" || role === "yLabel" ? "middle" : undefined,
      fill: color,
    },
    escapeXml(text),
  );
  const key = sample ? keySvg(sample, rampWidth) : "";
  const isTurned = role === "yLabel" && text.length > 1;
  const transform = `translate(${x.toFixed(1)},${y.toFixed(1)})${isTurned ? " rotate(-90)" : ""}`;
  return element("g", { transform }, key + words);
}

/** Plot's marks without its root and style sheet, so that the figure's font holds and a page's styles stay its own. */
function panelSvg(panel: PlacedPanel, scene: Scene): string {
  const root = loadPlot().plot({ ...plotOptions(panel, scene), document: drawingWindow().document });
  const group = make("g", { "text-anchor": "middle" });
  for (const child of Array.from(root.children)) if (child.localName !== "style") group.append(child);
  return serialize(group);
}

export function sceneToSvg(scene: Scene): string {
  const { width, height } = scene;
  const parts = [
    element("title", {}, escapeXml(scene.name)),
    element("rect", { width, height, fill: "white" }),
    ...scene.panels.map((panel) => panelSvg(panel, scene)),
    ...(scene.insets ?? []).map(({ frame, svg }) =>
      element("g", { transform: `translate(${frame.left},${frame.top})` }, svg),
    ),
    ...scene.captions.map(captionSvg),
  ];
  const root: Attributes = {
    xmlns: NAMESPACE,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    color: INK,
    "font-family": FONT,
    "font-size": TICK_SIZE,
  };
  return `${element("svg", root, `\n${parts.join("\n")}\n`)}\n`;
}
