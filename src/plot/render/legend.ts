// The samples in a legend, as the SVG elements that draw them.
import { makeAxis, makeLevelAxis } from "../scene/axis.ts";
import { type Layer, type LineLayer, pixelScale, type Range } from "../scene/scene.ts";
import { FILL_OPACITY, INK, MUTED, RAMP, tint } from "../scene/style.ts";
import { type Attributes, markerCorners, markerPaint } from "./marks.ts";

export type Part = readonly [name: string, attributes: Attributes, text?: string];

function lineSample({ color, width, dash, filled, key }: LineLayer): Part[] {
  // A long pattern shrinks until the sample holds all of it and the dash that starts it again.
  const shrink = dash ? Math.min(1, 18 / dash.reduce((sum, length) => sum + length, dash[0])) : 1;
  const dashes = dash?.map((length) => Number((shrink * length).toFixed(1))).join(" ");
  const paint = { fill: "none", stroke: color, "stroke-width": width, "stroke-dasharray": dashes };
  const path = (d: string, more: Attributes = {}): Part => ["path", { d, ...paint, ...more }];
  switch (key) {
    case "arrow":
      return [path("M-9,0h12", { "stroke-width": 1.2 }), path("M9,0l-8,3l1.8,-3l-1.8,-3z", { fill: color })];
    case "ticks":
      return [path("M-9,0h18", { stroke: MUTED, "stroke-width": 0.8 }), path("M-4,-4.5v9M4,-4.5v9")];
    case "comb":
      return [path("M-8,5v-4M-4,5v-8M0,5v-10M4,5v-8M8,5v-4", { stroke: tint(color, 0.45) }), path("M-8,1Q0,-11 8,1")];
    case "circle":
      return [["circle", { cx: 3, r: 5, ...paint }]];
    case "polygon":
      return [path("M-9,0h18"), ["circle", { r: 3, fill: "white", stroke: INK, "stroke-width": 1.2 }]];
    default:
      return [filled ? path("M-8,-4.5h16v9h-16z", { fill: color, "fill-opacity": FILL_OPACITY }) : path("M-9,0h18")];
  }
}

/** A layer's sample, about the origin. */
export function sampleParts(layer: Layer): Part[] {
  if (layer.type !== "dots") return layer.type === "line" ? lineSample(layer) : [];
  const { fill, stroke, strokeWidth } = markerPaint(layer);
  const paint = { fill, stroke, "stroke-width": strokeWidth };
  const corners = markerCorners(layer);
  return corners
    ? [["polygon", { points: corners.join(" "), transform: "translate(3)", ...paint }]]
    : [["circle", { cx: 3, r: Math.max(2, layer.radius), ...paint }]];
}

/** A ramp that runs rightwards from the origin, with ticks below. Plain bars need no id, which a page could hold twice. */
export function rampParts(range: Range, width: number): Part[] {
  const place = pixelScale(range, 0, width);
  // A logarithmic axis spaces its texts for standing one above the other, and side by side they need more room.
  const { ticks } = range.knee ? makeAxis(range, width / 2.5, 0) : makeLevelAxis(range, width, 30);
  const bar = width / RAMP.length;
  return [
    ...RAMP.map(
      (fill, i): Part => ["rect", { x: i * bar, y: -5, width: Math.min(2 * bar, width - i * bar), height: 10, fill }],
    ),
    ...ticks.flatMap(({ value, text }): Part[] => [
      ["path", { d: `M${place(value).toFixed(1)},5v${text ? 3.5 : 2}`, stroke: MUTED }],
      ...(text
        ? [["text", { x: place(value), y: 19, "font-size": 10, "text-anchor": "middle", fill: MUTED }, text] as const]
        : []),
    ]),
  ];
}
