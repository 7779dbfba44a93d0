// How a curve's parameter runs along it: equal steps of t beside equal steps of distance, and the graphs that link them.

import { readInteger, refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { lerp } from "../../math/arrays.ts";
import { hypot } from "../../math/vec.ts";
import { Figure, type Layout, narrowest, perWidth } from "../figure.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { abscissaFor } from "../graphs/abscissa.ts";
import { isDense } from "../graphs/dense-curves.ts";
import { type Axes, graphLine, traceName } from "../graphs/series.ts";
import { tracking, zoomable } from "../graphs/traces.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import type { View } from "../scene/projection.ts";
import { type DotLayer, extent, type Interval, type Layer, type Panel, type Range } from "../scene/scene.ts";
import { type Style, styleOf } from "../style/style.ts";
import { unitsFor } from "../style/units.ts";
import { arrange } from "./grid.ts";

const SAMPLES = 400;
/** A change of speed across a joint above this share of the mean speed is a jump. */
const JUMP = 1e-3;
const GRAPH_HEIGHT = 170;

/**
 * The options of `plotParameterization`.
 * @example
 * plotParameterization(ellipse([0, 0], 3, 1), { steps: 24, title: "An ellipse" });
 */
export interface ParameterizationOptions extends Omit<FigureOptions, "labels"> {
  /** How many equal steps are marked; 16 unless given. */
  readonly steps?: number;
  /** As for `plot`. */
  readonly view?: View;
}

/** Pairs of t and speed, broken at each jump; the risers there; and pairs of t and distance. */
function graphsOf(
  curve: Curve,
  mean: number,
  [from, to]: Interval,
): Record<"speeds" | "jumps" | "distances", number[]> {
  const [speeds, jumps, distances]: number[][] = [[], [], []];
  const jet = new Float64Array(6);
  const hasManySpans = isDense(curve);
  for (let span = 0; span < curve.spanCount; span++) {
    const [start, end] = [Math.max(from, curve.spans[span]), Math.min(to, curve.spans[span + 1])];
    const share = (end - start) / (to - from);
    if (!(share > 0)) continue;
    const count = Math.max(hasManySpans ? 1 : 8, Math.ceil(SAMPLES * share));
    const [first, last] = [start, end].map((t) => curve.localAt(span, t));
    for (let i = 0; i <= count; i++) {
      const u = lerp(first, last, i / count);
      curve.evaluateSpan(span, u, 1, jet);
      const [t, speed] = [curve.parameterIn(span, u), hypot(jet[3], jet[4], jet[5])];
      const before = speeds.at(-1) ?? speed;
      if (i === 0 && !hasManySpans && Math.abs(speed - before) > JUMP * mean) {
        jumps.push(t, before, t, speed, Number.NaN, Number.NaN);
        speeds.push(Number.NaN, Number.NaN);
      }
      speeds.push(t, speed);
      distances.push(t, curve.arcLength.distanceIn(span, u));
    }
  }
  return { speeds, jumps, distances };
}

/** The markers of the steps of fraction (0) and of those of distance (1). */
const stepsPen = ({ colors, theme }: Style, i: number): Pick<DotLayer, "type" | "marker" | "color"> => ({
  type: "dots",
  marker: theme.markers[(2 * i) % theme.markers.length],
  color: colors.series[i + 1],
});

/** Speed and distance against t, with both sorts of step on the latter. */
function graphPanels(
  curve: Curve,
  steps: readonly (readonly { t: number; distance: number }[])[],
  style: Style,
): Panel[] {
  const [length, { t0, t1 }] = [curve.length(), curve];
  const mean = length / (t1 - t0);
  const [pen, units] = [style.pen(0), unitsFor([curve], style.units)];
  const even = { type: "line", color: style.colors.muted, width: 1, dash: [6, 4] } as const;
  const whole = graphsOf(curve, mean, curve.domain);
  const x: Range = { label: "t", domain: [lerp(t0, t1, -0.02), lerp(t0, t1, 1.02)] };
  const panelOf = (quantity: "speed" | "distance", axes: Axes): Panel => {
    const [stretch = curve.domain] = axes.abscissa.stretches(curve);
    const { speeds, jumps, distances } = axes.abscissa.isZoomed ? graphsOf(curve, mean, stretch) : whole;
    const isSpeed = quantity === "speed";
    const layers: Layer[] = isSpeed
      ? [
          { ...even, xy: [t0, mean, t1, mean], label: `mean ${units.write(mean)}` },
          { type: "line", xy: jumps, color: pen.color, width: 1, dash: [2, 3] },
          { ...graphLine(pen), xy: speeds },
        ]
      : [
          { ...even, xy: [t0, 0, t1, length], label: "at even speed" },
          { ...graphLine(pen), xy: distances },
          ...steps.map((rows, i): Layer => {
            const xy = rows.flatMap(({ t, distance }) => [t, distance]);
            return { ...stepsPen(style, i), xy, radius: rows.length > 40 ? 1.4 : 2.4 };
          }),
        ];
    const [low, high] = extent(isSpeed ? speeds : distances, 1, 2);
    const margin = 0.04 * (high - low || length);
    const domain: Interval = isSpeed ? [0, 1.1 * high || mean] : [low - margin, high + margin];
    const y = { label: isSpeed ? "|dC/dt|" : quantity, domain, ...units.axis() };
    const exact = (t: number): number => (isSpeed ? hypot(...curve.derivatives(t, 1)[1]) : curve.locate(t).distance);
    const trace = { curve, name: traceName(curve, undefined), exact, pairs: () => (isSpeed ? speeds : distances) };
    return {
      title: isSpeed ? "Speed" : "Distance",
      x: { ...x },
      y,
      layers,
      height: GRAPH_HEIGHT,
      ...tracking([trace], [quantity, 1], y, axes),
    };
  };
  const axes = { style, units, abscissa: abscissaFor([curve], units, "t") };
  return (["speed", "distance"] as const).map((quantity) => zoomable(axes, (shown) => panelOf(quantity, shown)));
}

/**
 * Equal steps of fraction beside equal steps of distance, over graphs of speed and of distance against t.
 * @example
 * plotParameterization(bezier([[0, 0], [0.2, 1], [0.5, 2], [6, 0]])).save("steps.svg");
 */
export function plotParameterization(curve: Curve, options?: ParameterizationOptions): Figure {
  const call = "plotParameterization";
  if (!(curve instanceof Curve)) refuse(`${call}: curve`, curve, "give one curve");
  if (!(curve.length() > 0)) refuse(`${call}: the curve's length`, curve.length(), "give a curve that moves");
  const { steps = 16, view, title, asked } = readFigureOptions(options, call, 0, ["steps", "view"], 1);
  readInteger(steps, `${call}: steps`, 1, 1000);
  const measures = ["fraction", "distance"] as const;
  const rows = measures.map((by) => curve.sample(steps + 1, { by }));
  const name = "parameterization";
  const paint = (style: Style): Layout => {
    const drawingsAt = perWidth((size) =>
      measures.map((by, i): Panel => {
        const xyz = rows[i].flatMap(({ x, y, z }) => [x, y, z]);
        const over: Drawing[] = [
          { ...stepsPen(style, i), xyz, radius: steps > 40 ? 2 : 3.2 },
          { type: "dots", xyz: curve.start, marker: "ring", radius: 5.5, color: style.colors.ink, label: "start" },
        ];
        return {
          ...thingsPanel([curve], { view }, size, style, { over, hidesData: true }),
          title: `Equal steps of ${by}`,
        };
      }),
    );
    const graphs = graphPanels(curve, rows, style);
    const first = styleOf({ ...style.asked, letters: false });
    const others = styleOf({
      ...first.asked,
      notes: undefined,
      marks: undefined,
      xLabel: undefined,
      yLabel: undefined,
    });
    return (size) => {
      const page = { name, title, ...size };
      if (size.width < 2 * narrowest(style) + (style.isCramped ? 0 : style.isSized ? 160 : 80))
        return layOut([...drawingsAt({ width: size.width }), ...graphs], page, style);
      const cells = [...drawingsAt({ width: size.width / 2 }), ...graphs].map((panel, i): Layout => {
        const letter = style.letters ? i : i === 0 && !title ? size.letter : undefined;
        return (cell) => layOut([panel], { name, ...cell, letter }, i === 0 ? first : others);
      });
      return arrange(cells, 2, page, style);
    };
  };
  return new Figure({ call, paint, width: 880 }, asked);
}
