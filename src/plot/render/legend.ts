// The samples in a legend, as the SVG elements that draw them.

import { makeAxis, makeLevelAxis, thinned, widestTick } from "../scene/axis.ts";
import { type DotLayer, type Layer, type LineLayer, pixelScale, type Range } from "../scene/scene.ts";
import type { Style } from "../style/style.ts";
import { type Attributes, HATCH_WIDTH, MARKER_RADIUS, markerCorners, markerPaint, strokeWidth } from "./paint.ts";

export type Part = readonly [name: string, attributes: Attributes, text?: string];

/** A row of the legend holds a line this wide, and a marker of this radius. */
const THICKEST = 8;

function areaSample({ color, inside }: LineLayer, { theme }: Style): Attributes {
  if (typeof inside === "string") return { fill: inside };
  return inside || theme.tint === 0 ? {} : { fill: color, "fill-opacity": theme.tint };
}

function lineSample(layer: LineLayer, style: Style): Part[] {
  const { color, dash, filled, key, inside, marker } = layer;
  const { colors, sampleWidth } = style;
  const half = sampleWidth / 2 - 3;
  const thick = (width: number): Attributes => ({ "stroke-width": strokeWidth(width, style) });
  // A long pattern shrinks until the sample holds all of it and the dash that starts it again.
  const shrink = dash ? Math.min(1, (2 * half) / dash.reduce((sum, length) => sum + length, dash[0])) : 1;
  const dashes = dash?.map((length) => Number((shrink * length).toFixed(1))).join(" ");
  const paint = { fill: "none", stroke: color, ...thick(Math.min(layer.width, THICKEST)), "stroke-dasharray": dashes };
  const path = (d: string, more: Attributes = {}): Part => ["path", { d, ...paint, ...more }];
  const level = `M${-half},0h${2 * half}`;
  switch (key) {
    case "arrow":
      return [path("M-9,0h12", thick(1.2)), path("M9,0l-8,3l1.8,-3l-1.8,-3z", { fill: color })];
    case "ticks":
      return [path(level, { stroke: colors.muted, ...thick(0.8) }), path("M-4,-4.5v9M4,-4.5v9")];
    case "comb":
      return [
        path("M-8,5v-4M-4,5v-8M0,5v-10M4,5v-8M8,5v-4", { stroke: style.pale(color, 0.45) }),
        path("M-8,1Q0,-11 8,1"),
      ];
    case "circle":
      return [["circle", { cx: 3, r: 5, ...paint }]];
    case "polygon":
      return [path(level), ["circle", { r: 3, fill: colors.paper, stroke: colors.ink, ...thick(1.2) }]];
  }
  const isArea = filled && (inside !== undefined || style.theme.tint > 0);
  const strokes = [-8, -4.5, -1].map((x) => `M${x},${4.5 * Number(inside)}l9,${-9 * Number(inside)}`).join("");
  const dot = {
    type: "dots",
    xy: [],
    radius: MARKER_RADIUS,
    color,
    opaque: marker === "ring",
    inside: layer.markerInside,
  } as const;
  return [
    isArea ? path("M-8,-4.5h16v9h-16z", areaSample(layer, style)) : path(level),
    ...(isArea && typeof inside === "number"
      ? [path(strokes, { ...thick(HATCH_WIDTH), "stroke-dasharray": undefined })]
      : []),
    ...(marker ? [dotSample({ ...dot, marker }, 0, style)] : []),
  ];
}

function dotSample(given: DotLayer, x: number, style: Style): Part {
  const layer = { ...given, radius: Math.min(given.radius, THICKEST) };
  const { fill, stroke, strokeWidth } = markerPaint(layer, style);
  const paint = { fill, stroke, "stroke-width": strokeWidth };
  const corners = markerCorners(layer);
  return corners
    ? ["polygon", { points: corners.join(" "), transform: `translate(${x})`, ...paint }]
    : ["circle", { cx: x, r: layer.radius && Math.max(2, layer.radius), ...paint }];
}

/** A layer's sample, about the origin. */
export function sampleParts(layer: Layer, style: Style): Part[] {
  if (layer.type === "dots") return [dotSample(layer, 3, style)];
  return layer.type === "line" ? lineSample(layer, style) : [];
}

/** A ramp that runs rightwards from the origin, with ticks below. Plain bars need no id, which a page could hold twice. */
export function rampParts(range: Range, width: number, style: Style): Part[] {
  const { ramp, muted } = style.colors;
  const place = pixelScale(range, 0, width);
  // A logarithmic axis spaces its texts for standing one above the other, and side by side they need more room.
  const axis = range.knee ? makeAxis(range, width / 2.5, 0) : makeLevelAxis(range, width, 30, style);
  const { ticks } = thinned(axis, width, 0.9 * widestTick(axis, style) + 3);
  const bar = width / ramp.length;
  return [
    ...ramp.map(
      (fill, i): Part => ["rect", { x: i * bar, y: -5, width: Math.min(2 * bar, width - i * bar), height: 10, fill }],
    ),
    ...ticks.flatMap(({ value, text }): Part[] => [
      ["path", { d: `M${place(value).toFixed(1)},5v${text ? 3.5 : 2}`, stroke: muted }],
      ...(text
        ? [
            [
              "text",
              { x: place(value), y: 19, "font-size": style.text.rampTick.size, "text-anchor": "middle", fill: muted },
              text,
            ] as const,
          ]
        : []),
    ]),
  ];
}
