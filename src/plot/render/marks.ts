// A placed panel as an Observable Plot specification, in the pixels of the whole figure.

import type { Markish, PlotOptions, RenderFunction } from "@observablehq/plot";
import { loadPlot } from "../host.ts";
import { clipLayers } from "../scene/clip.ts";
import {
  type Axis,
  type DotLayer,
  type Layer,
  type LineLayer,
  type Pairs,
  type PlacedPanel,
  pixelScale,
  type Scene,
  type TextLayer,
} from "../scene/scene.ts";
import { type Style, TEXT_SIZE } from "../style/style.ts";
import { type PackedPath, packDots, packLine, thinLine } from "./decimate.ts";
import { NAMESPACE } from "./dom.ts";
import { ellipsesPath, takeEllipses } from "./ellipses.ts";
import {
  type Attributes,
  along,
  frameOptions,
  HATCH_WIDTH,
  hatching,
  MARKER_RADIUS,
  markerCorners,
  markerPaint,
  strokeWidth,
} from "./paint.ts";

/** Plot makes an element for each dot and 16 bytes for each vertex, so past these counts a layer is one packed path. */
const MOST_DOTS = 1000;
const MOST_SYMBOLS = 5000;
const MOST_VERTICES = 2000;

/** A line with no more vertices of the user's own than this has a marker on each. */
const MOST_MARKED = 200;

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

function insideMark({ color, filled, fill, inside }: LineLayer, { theme }: Style): Attributes {
  if (!filled || typeof inside === "number" || !(inside || fill === "solid" || theme.tint > 0)) return {};
  const opacity = inside || fill === "solid" ? undefined : theme.tint;
  return { fill: inside ?? color, "fill-opacity": opacity, "fill-rule": fill ? undefined : "evenodd" };
}

function lineMark(layer: LineLayer, panel: PlacedPanel, style: Style): Markish {
  const { xy, color, dash, filled, fill, inside, marker } = layer;
  const width = strokeWidth(layer.width, style);
  const cap = layer.isBlunt ? "butt" : undefined;
  const pixels = toPixels(xy, panel);
  const hatch = filled && typeof inside === "number" ? hatching(pixels, inside, fill !== undefined) : [];
  const isEach = layer.hasOwnVertices && xy.length / 2 <= MOST_MARKED;
  const places = !marker ? [] : isEach ? Array.from(xy).filter(Number.isFinite) : along(xy, pixels);
  const around = [
    hatch.length > 0 ? pathMark(packLine(hatch, thinLine(hatch)), color, strokeWidth(HATCH_WIDTH, style)) : null,
    marker &&
      dotMark(
        {
          type: "dots",
          xy: places,
          marker,
          radius: MARKER_RADIUS,
          color,
          opaque: marker === "ring",
          inside: layer.markerInside,
        },
        panel,
        style,
      ),
  ];
  const ellipses = xy.length / 2 > MOST_VERTICES ? takeEllipses(pixels) : [];
  const vertices = thinLine(pixels);
  if (filled || ellipses.length > 0 || vertices.length > MOST_VERTICES) {
    const { d, cell } = packLine(pixels, vertices);
    const path = pathMark({ d: d + ellipsesPath(ellipses, cell), cell }, color, width, {
      "stroke-dasharray": dash?.map((length) => length / cell).join(" "),
      ...(cap && { "stroke-linecap": cap }),
      ...insideMark(layer, style),
    });
    return [around[0], path, around[1]];
  }
  const line = loadPlot().line(vertices, {
    x: (i: number) => xy[2 * i],
    y: (i: number) => xy[2 * i + 1],
    stroke: color,
    strokeWidth: width,
    strokeDasharray: dash?.map((length) => Number(length.toFixed(3))).join(" "),
    strokeLinecap: cap,
  });
  return [line, around[1]];
}

function dotMark(layer: DotLayer, panel: PlacedPanel, style: Style): Markish {
  const { xy, radius, color, marker } = layer;
  if (radius === 0) return null;
  if (xy.length / 2 > (marker === "dot" || layer.isFault ? MOST_DOTS : MOST_SYMBOLS))
    return pathMark(packDots(toPixels(xy, panel)), color, 2 * radius);
  const rows = Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
  const corners = markerCorners(layer);
  const draw = (context: CanvasPath): void => {
    for (const [i, [x, y]] of (corners ?? []).entries()) context[i ? "lineTo" : "moveTo"](x, y);
    context.closePath();
  };
  return loadPlot().dot(rows, { r: radius, ...markerPaint(layer, style), symbol: corners ? { draw } : "circle" });
}

function textMark({ notes, anchor, shift, color }: TextLayer): Markish {
  const [dx, dy] = shift;
  return loadPlot().text(notes, { x: "x", y: "y", text: "text", textAnchor: anchor, dx, dy, fill: color });
}

function layerMark(layer: Layer, panel: PlacedPanel, style: Style): Markish {
  if ((layer.type === "text" ? layer.notes : layer.xy).length === 0) return null;
  if (layer.type === "line") return lineMark(layer, panel, style);
  return layer.type === "dots" ? dotMark(layer, panel, style) : textMark(layer);
}

function axisMarks({ x, y, bare, hasGrid }: PlacedPanel, style: Style): Markish[] {
  const Plot = loadPlot();
  const { colors, theme } = style;
  const values = (axis: Axis, isMajor: boolean): number[] =>
    axis.ticks.filter(({ text }) => (text !== "") === isMajor).map(({ value }) => value);
  const thin = (width: number): object => (theme.pen === 1 ? {} : { strokeWidth: strokeWidth(width, style) });
  // Lines snap to the pixels of a screen. At any other scale that would make them uneven.
  const crisp = style.scale === 1 && theme.pen === 1 && !style.isSized ? { shapeRendering: "crispEdges" } : {};
  const ticks = (axis: Axis): object => ({
    tickFormat: (value: number) => (axis.isMute ? "" : axis.ticks.find((tick) => tick.value === value)?.text),
    tickSize: 4,
    tickPadding: 4,
    label: null,
    stroke: colors.frame,
    fill: style.text.tick.color,
    fontSize: TEXT_SIZE,
    ...thin(1),
  });
  const grid = [
    Plot.ruleY(values(y, false), { stroke: colors.faintGrid, ...crisp, ...thin(0.6) }),
    Plot.ruleX(values(x, true), { stroke: colors.grid, ...crisp, ...thin(0.6) }),
    Plot.ruleY(values(y, true), { stroke: colors.grid, ...crisp, ...thin(0.6) }),
  ];
  const frame = Plot.frame({ stroke: colors.frame, ...crisp, ...thin(1) });
  return [
    hasGrid ? grid : [],
    bare ? [] : [frame, Plot.axisX(values(x, true), ticks(x)), Plot.axisY(values(y, true), ticks(y))],
  ];
}

export function plotOptions(panel: PlacedPanel, scene: Scene): PlotOptions {
  const { x, y } = panel;
  const layers = panel.fixed ? clipLayers(panel.layers, [x.domain, y.domain]) : panel.layers;
  const marks = [axisMarks(panel, scene.style), layers.map((layer) => layerMark(layer, panel, scene.style))];
  return { ...frameOptions(panel, scene, 1), marks };
}
