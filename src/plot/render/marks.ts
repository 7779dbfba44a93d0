// A placed panel as an Observable Plot specification, in the pixels of the whole figure.

import type { Markish, PlotOptions, RenderFunction, ScaleOptions } from "@observablehq/plot";
import { loadPlot } from "../host.ts";
import { clipLayers } from "../scene/clip.ts";
import {
  type Axis,
  type DotLayer,
  type Layer,
  type LineLayer,
  type Marker,
  type Pairs,
  type PlacedPanel,
  pixelScale,
  type Scene,
  type TextLayer,
} from "../scene/scene.ts";
import { FAINT_GRID, FILL_OPACITY, FRAME, GRID, MUTED, TICK_SIZE } from "../scene/style.ts";
import { type PackedPath, packDots, packLine, thinLine } from "./decimate.ts";
import { NAMESPACE } from "./dom.ts";
import { ellipsesPath, takeEllipses } from "./ellipses.ts";

/** Plot makes an element for each dot and 16 bytes for each vertex, so past these counts a layer is one packed path. */
const MOST_DOTS = 1000;
const MOST_VERTICES = 2000;

const CRISP = { shapeRendering: "crispEdges" };

export type Attributes = Record<string, string | number | undefined>;

/** The corners of each marker of radius 1, as x, y with y downwards. The rest are circles. */
const CORNERS: Partial<Record<Marker, readonly number[]>> = {
  square: [-1, -1, 1, -1, 1, 1, -1, 1],
  diamond: [0, -1, 1, 0, 0, 1, -1, 0],
  up: [0, -1, 1, 1, -1, 1],
  down: [0, 1, 1, -1, -1, -1],
};

/** A marker's corners in pixels about its centre, or undefined if it is round. */
export function markerCorners({ marker, radius }: DotLayer): [number, number][] | undefined {
  return CORNERS[marker]?.flatMap((c, i, all): [number, number][] =>
    i % 2 ? [[all[i - 1] * radius, c * radius]] : [],
  );
}

/** How a marker is painted. A ring leaves what it surrounds visible. */
export function markerPaint({ marker, color, opaque }: DotLayer): {
  fill: string;
  stroke: string;
  strokeWidth: number;
} {
  if (marker === "ring" && !opaque) return { fill: "none", stroke: color, strokeWidth: 1.4 };
  if (marker === "diamond" || opaque) return { fill: "white", stroke: color, strokeWidth: 1.2 };
  return { fill: color, stroke: "none", strokeWidth: 0 };
}

function toPixels(xy: Pairs, { frame, x, y }: PlacedPanel): Float64Array {
  const across = pixelScale(x, frame.left, frame.left + frame.width);
  const up = pixelScale(y, frame.top + frame.height, frame.top);
  const pixels = new Float64Array(xy.length);
  for (let i = 0; i < xy.length; i += 2) {
    pixels[i] = across(xy[i]);
    pixels[i + 1] = up(xy[i + 1]);
  }
  return pixels;
}

function pathMark({ d, cell }: PackedPath, color: string, width: number, extra: Attributes = {}): Markish {
  const attributes: Attributes = {
    d,
    fill: "none",
    stroke: width > 0 ? color : "none",
    "stroke-width": width / cell,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    ...extra,
  };
  const render: RenderFunction = (index, scales, values, dimensions, context, next) => {
    // On some screens Plot moves its marks by half a pixel. A frame, drawn and thrown away, tells if this is one.
    const shift = next?.(index, scales, values, dimensions, context)?.getAttribute("transform");
    const path = context.document.createElementNS(NAMESPACE, "path");
    path.setAttribute("transform", `${shift ? `${shift} ` : ""}scale(${cell})`);
    for (const [name, value] of Object.entries(attributes))
      if (value !== undefined) path.setAttribute(name, `${value}`);
    return path;
  };
  return loadPlot().frame({ render });
}

function lineMark(layer: LineLayer, panel: PlacedPanel): Markish {
  const { xy, color, width, dash, filled, fill } = layer;
  const pixels = toPixels(xy, panel);
  const ellipses = xy.length / 2 > MOST_VERTICES ? takeEllipses(pixels) : [];
  const vertices = thinLine(pixels);
  if (filled || ellipses.length > 0 || vertices.length > MOST_VERTICES) {
    const { d, cell } = packLine(pixels, vertices);
    const inside = {
      fill: color,
      "fill-opacity": fill === "solid" ? undefined : FILL_OPACITY,
      "fill-rule": fill ? undefined : "evenodd",
    };
    return pathMark({ d: d + ellipsesPath(ellipses, cell), cell }, color, width, {
      "stroke-dasharray": dash?.map((length) => length / cell).join(" "),
      ...(filled && inside),
    });
  }
  return loadPlot().line(vertices, {
    x: (i: number) => xy[2 * i],
    y: (i: number) => xy[2 * i + 1],
    stroke: color,
    strokeWidth: width,
    strokeDasharray: dash?.join(" "),
  });
}

function dotMark(layer: DotLayer, panel: PlacedPanel): Markish {
  const { xy, radius, color } = layer;
  if (xy.length / 2 > MOST_DOTS) return pathMark(packDots(toPixels(xy, panel)), color, 2 * radius);
  const rows = Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
  const corners = markerCorners(layer);
  const draw = (context: CanvasPath): void => {
    for (const [i, [x, y]] of (corners ?? []).entries()) context[i ? "lineTo" : "moveTo"](x, y);
    context.closePath();
  };
  return loadPlot().dot(rows, { r: radius, ...markerPaint(layer), symbol: corners ? { draw } : "circle" });
}

function textMark({ notes, anchor, shift, color }: TextLayer): Markish {
  const [dx, dy] = shift;
  return loadPlot().text(notes, { x: "x", y: "y", text: "text", textAnchor: anchor, dx, dy, fill: color });
}

function layerMark(layer: Layer, panel: PlacedPanel): Markish {
  if ((layer.type === "text" ? layer.notes : layer.xy).length === 0) return null;
  if (layer.type === "line") return lineMark(layer, panel);
  return layer.type === "dots" ? dotMark(layer, panel) : textMark(layer);
}

function axisMarks({ x, y }: PlacedPanel): Markish[] {
  const Plot = loadPlot();
  const values = (axis: Axis, isMajor: boolean): number[] =>
    axis.ticks.filter(({ text }) => (text !== "") === isMajor).map(({ value }) => value);
  const style = (axis: Axis): object => ({
    tickFormat: (value: number) => axis.ticks.find((tick) => tick.value === value)?.text,
    tickSize: 4,
    tickPadding: 4,
    label: null,
    stroke: FRAME,
    fill: MUTED,
    fontSize: TICK_SIZE,
  });
  return [
    Plot.ruleY(values(y, false), { stroke: FAINT_GRID, ...CRISP }),
    Plot.ruleX(values(x, true), { stroke: GRID, ...CRISP }),
    Plot.ruleY(values(y, true), { stroke: GRID, ...CRISP }),
    Plot.frame({ stroke: FRAME, ...CRISP }),
    Plot.axisX(values(x, true), style(x)),
    Plot.axisY(values(y, true), style(y)),
  ];
}

function scale({ domain, knee }: Axis): ScaleOptions {
  // Plot's own axes and grid are off: `axisMarks` draws them at the scene's ticks.
  return { domain, axis: null, ...(knee ? { type: "symlog", constant: knee } : { type: "linear" }) };
}

export function plotOptions(panel: PlacedPanel, { width, height }: Scene): PlotOptions {
  const { frame, x, y } = panel;
  const pixel = (x.domain[1] - x.domain[0]) / frame.width;
  const layers = panel.fixed ? clipLayers(panel.layers, [x.domain, y.domain], pixel) : panel.layers;
  return {
    width,
    height,
    marginLeft: frame.left,
    marginTop: frame.top,
    marginRight: width - frame.left - frame.width,
    marginBottom: height - frame.top - frame.height,
    x: scale(panel.x),
    y: scale(panel.y),
    marks: [panel.bare ? [] : axisMarks(panel), layers.map((layer) => layerMark(layer, panel))],
  };
}
