// How a curve's parameter runs along it: equal steps of t beside equal steps of distance, and the graphs that link them.

import { readChoice, readInteger, refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { lerp } from "../../math/arrays.ts";
import { hypot } from "../../math/vec.ts";
import { Figure, type Layout, LEAST_WIDTH } from "../figure.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { isDense } from "../graphs/dense-curves.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { distanceProbe } from "../probe.ts";
import { layOut } from "../scene/layout.ts";
import { VIEWS, type View } from "../scene/projection.ts";
import { extent, type Layer, type Panel, type Probe, type Range } from "../scene/scene.ts";
import { CURVE_WIDTH, INK, MUTED, seriesColor } from "../scene/style.ts";
import { typeset } from "../scene/text.ts";
import { arrange } from "./grid.ts";

const SAMPLES = 400;
/** A change of speed across a joint above this share of the mean speed is a jump. */
const JUMP = 1e-3;
const GRAPH_HEIGHT = 170;
/** The colours of the steps of fraction and of those of distance. */
const COLORS = [seriesColor(1), seriesColor(2)];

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
function graphsOf(curve: Curve, mean: number): Record<"speeds" | "jumps" | "distances", number[]> {
  const [speeds, jumps, distances]: number[][] = [[], [], []];
  const jet = new Float64Array(6);
  const hasManySpans = isDense(curve);
  for (let span = 0; span < curve.spanCount; span++) {
    const share = curve.spanWidth(span) / (curve.t1 - curve.t0);
    if (!(share > 0)) continue;
    const count = Math.max(hasManySpans ? 1 : 8, Math.ceil(SAMPLES * share));
    for (let i = 0; i <= count; i++) {
      curve.evaluateSpan(span, i / count, 1, jet);
      const [t, speed] = [curve.parameterIn(span, i / count), hypot(jet[3], jet[4], jet[5])];
      const before = speeds.at(-1) ?? speed;
      if (i === 0 && !hasManySpans && Math.abs(speed - before) > JUMP * mean) {
        jumps.push(t, before, t, speed, Number.NaN, Number.NaN);
        speeds.push(Number.NaN, Number.NaN);
      }
      speeds.push(t, speed);
      distances.push(t, curve.arcLength.distanceIn(span, i / count));
    }
  }
  return { speeds, jumps, distances };
}

function parameterProbe(curve: Curve): Probe {
  const byDistance = distanceProbe(curve);
  return (x, y) => {
    if (!Number.isFinite(x)) return undefined;
    const reading = byDistance(curve.locate(Math.max(curve.t0, Math.min(curve.t1, x))).distance, y);
    return reading && { ...reading, x: reading.t };
  };
}

/** Speed and distance against t, with both sorts of step on the latter. */
function graphPanels(curve: Curve, steps: readonly (readonly { t: number; distance: number }[])[]): Panel[] {
  const [length, { t0, t1 }] = [curve.length(), curve];
  const mean = length / (t1 - t0);
  const { speeds, jumps, distances } = graphsOf(curve, mean);
  const color = seriesColor(0);
  const x: Range = { label: "t", domain: [lerp(t0, t1, -0.02), lerp(t0, t1, 1.02)] };
  const shared = { x, height: GRAPH_HEIGHT, probe: parameterProbe(curve) };
  const even = { type: "line", color: MUTED, width: 1, dash: [6, 4] } as const;
  const speedLayers: Layer[] = [
    { ...even, xy: [t0, mean, t1, mean], label: `mean ${typeset(mean)}` },
    { type: "line", xy: jumps, color, width: 1, dash: [2, 3] },
    { type: "line", xy: speeds, color, width: CURVE_WIDTH },
  ];
  const distanceLayers: Layer[] = [
    { ...even, xy: [t0, 0, t1, length], label: "at even speed" },
    { type: "line", xy: distances, color, width: CURVE_WIDTH },
    ...steps.map((rows, i): Layer => {
      const xy = rows.flatMap(({ t, distance }) => [t, distance]);
      return { type: "dots", xy, marker: "dot", radius: rows.length > 40 ? 1.4 : 2.4, color: COLORS[i] };
    }),
  ];
  const fastest = extent(speeds, 1, 2)[1];
  return [
    { ...shared, title: "Speed", y: { label: "|dC/dt|", domain: [0, 1.1 * fastest] }, layers: speedLayers },
    {
      ...shared,
      title: "Distance",
      y: { label: "distance", domain: [-0.04 * length, 1.04 * length] },
      layers: distanceLayers,
    },
  ];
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
  const { steps = 16, view, ...page } = readFigureOptions(options, call, 0, ["steps", "view"]);
  readInteger(steps, `${call}: steps`, 1, 1000);
  if (view !== undefined) readChoice(view, `${call}: view`, VIEWS);
  const measures = ["fraction", "distance"] as const;
  const rows = measures.map((by) => curve.sample(steps + 1, { by }));
  const drawings = measures.map((by, i): Panel => {
    const xyz = rows[i].flatMap(({ x, y, z }) => [x, y, z]);
    const over: Drawing[] = [
      { type: "dots", xyz, marker: "dot", radius: steps > 40 ? 2 : 3.2, color: COLORS[i] },
      { type: "dots", xyz: curve.start, marker: "ring", radius: 5.5, color: INK, label: "start" },
    ];
    return {
      ...thingsPanel([curve], { view, width: (page.width ?? 880) / 2 }, { over, hidesData: true }),
      title: `Equal steps of ${by}`,
    };
  });
  const panels = [...drawings, ...graphPanels(curve, rows)];
  const name = "parameterization";
  const cells = panels.map(
    (panel): Layout =>
      (size) =>
        layOut([panel], { name, ...size }),
  );
  return new Figure((size) => {
    const fullPage = { name, ...page, ...size, width: size.width ?? page.width ?? 880 };
    return fullPage.width < 2 * LEAST_WIDTH + 80 ? layOut(panels, fullPage) : arrange(cells, 2, fullPage);
  });
}
