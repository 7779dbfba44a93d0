// How a Hermite fit came about: the spans that it tried, on the curve, as a tree, and by their errors.

import { readInteger, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { Fit, type FitStep } from "../../fit/fit.ts";
import { lerp } from "../../math/arrays.ts";
import { Figure, type Layout, perWidth, type Size } from "../figure.ts";
import type { Drawing, Stroker } from "../geometry/drawing.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { drawInterest } from "../geometry/region-of-interest.ts";
import { graphLine } from "../graphs/series.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { readingAt } from "../probe.ts";
import { layOut } from "../scene/layout.ts";
import { defaultView, LIFT, type View } from "../scene/projection.ts";
import type { Probe } from "../scene/scene.ts";
import { type Layer, type Panel, type Range, unwarp, warp } from "../scene/scene.ts";
import type { Style } from "../style/style.ts";
import { type Units, unitsFor } from "../style/units.ts";
import { kneeBelow } from "./error.ts";

/** From back to front. */
const OUTCOMES = ["split", "outside", "kept"] as const;
const LEVEL_HEIGHT = 13;
/** The points on all of a drawing's spans together, and the most on one. */
const POINTS = { all: 20_000, each: 48 } as const;

/**
 * The options of `plotSteps`.
 * @example
 * plotSteps(interp(ellipse([0, 0], 3, 1)).fit(1e-4, { method: "hermite" }), { depth: 1 });
 */
export interface StepsOptions extends Omit<FigureOptions, "labels"> {
  /** Shows the fit as it stood after this many halvings; the finished fit unless given. */
  readonly depth?: number;
  /** As for `plot`. */
  readonly view?: View;
}

/** Kept spans are drawn as the fit is. The three colours are also three steps of grey. */
const colorOf = (outcome: FitStep["outcome"], style: Style): string =>
  ({
    kept: style.pen(0).color,
    split: style.colors.series[1],
    outside: style.colors[style.theme.tint ? "frame" : "shadow"],
  })[outcome];

/** `near` strokes for a zoomed frame. */
function strokeOf(steps: readonly FitStep[], near?: Stroker): number[] {
  if (near) return steps.flatMap(({ curve }) => [...near(curve), ...LIFT]);
  const count = Math.max(2, Math.min(POINTS.each, Math.floor(POINTS.all / steps.length)));
  const shares = Array.from({ length: count + 1 }, (_, i) => i / count);
  return steps.flatMap(({ curve }) => [...curve.points(shares, { by: "fraction" }), ...LIFT]);
}

function drawSpans(fit: Fit, front: readonly FitStep[], view: View, style: Style, near?: Stroker): Drawing[] {
  const isFinished = front.every(({ outcome }) => outcome !== "split");
  const drawings = drawInterest(fit, view, style);
  if (!isFinished) {
    const xyz = strokeOf(
      fit.steps.filter(({ outcome }) => outcome !== "split"),
      near,
    );
    drawings.push({ type: "line", xyz, color: style.colors.grid, width: 5, label: "finished fit" });
  }
  for (const outcome of OUTCOMES) {
    const steps = front.filter((step) => step.outcome === outcome);
    const label = `${steps.length} ${outcome === "split" ? "to be split" : outcome}`;
    const line = outcome === "kept" ? graphLine(style.pen(0), 2) : { type: "line" as const, width: 2 };
    if (steps.length > 0) drawings.push({ ...line, xyz: strokeOf(steps, near), color: colorOf(outcome, style), label });
  }
  const joints = [...front.flatMap(({ curve }) => curve.start), ...fit.end];
  drawings.push({
    type: "dots",
    xyz: joints,
    marker: "dot",
    radius: front.length > 100 ? 1 : 2.2,
    color: style.colors.ink,
  });
  return drawings;
}

/** The fit is in the panel for the pointer to read, but only its spans are drawn. */
function spansPanel(fit: Fit, depth: number, view: View, size: Size, style: Style): Panel {
  const front = fit.steps.filter((step) => step.depth === depth || (step.depth < depth && step.outcome !== "split"));
  const extras = { draws: (near?: Stroker) => drawSpans(fit, front, view, style, near), hidesData: true };
  const title = front.some(({ outcome }) => outcome === "split") ? `Spans at depth ${depth}` : "Spans";
  return { ...thingsPanel([fit], { view }, size, style, extras), title };
}

/** A level stroke for each span, a little short so that neighbours stay apart. */
function bars(
  steps: readonly FitStep[],
  x: Range,
  width: number,
  heightOf: (step: FitStep) => number,
  style: Style,
): Layer[] {
  const clear = 0.006 * (x.domain[1] - x.domain[0]);
  return OUTCOMES.flatMap((outcome): Layer[] => {
    const xy = steps.flatMap((step) => {
      const [inset, y] = [Math.min(clear, 0.4 * (step.to - step.from)), heightOf(step)];
      const isDrawn = step.outcome === outcome && Number.isFinite(y);
      return isDrawn ? [step.from + inset, y, step.to - inset, y, Number.NaN, Number.NaN] : [];
    });
    return xy.length > 0 ? [{ type: "line", xy, color: colorOf(outcome, style), width, label: outcome }] : [];
  });
}

function errorsPanel(steps: readonly FitStep[], x: Range, tolerance: number, units: Units, style: Style): Panel {
  const worst = steps.reduce((most, { error }) => (error > most && error < Infinity ? error : most), tolerance);
  const knee = kneeBelow(tolerance);
  const xy = [x.domain[0], tolerance, x.domain[1], tolerance];
  const layers: Layer[] = [
    ...bars(steps, x, 2, ({ error }) => error, style).map((layer) => ({ ...layer, label: undefined })),
    {
      type: "line",
      xy,
      color: style.colors.alert,
      width: 1.1,
      dash: [6, 4],
      label: `tolerance ${units.write(tolerance, 1, 6)}`,
    },
  ];
  const y: Range = {
    label: "error, symmetric log",
    domain: [0, unwarp(1.1 * warp(worst, knee), knee)],
    knee,
    ...units.axis(),
  };
  return { title: "Error of each span", x, y, layers, height: 150 };
}

/**
 * The `steps` of a Hermite fit: which spans were kept, split or left outside the region, and the error of each.
 * @example
 * const region = { min: [1, -2], max: [4, 2] };
 * plotSteps(interp(ellipse([0, 0], 3, 1)).fit(1e-5, { region })).save("steps.svg");
 */
export function plotSteps(fit: Fit, options?: StepsOptions): Figure {
  if (!(fit instanceof Fit))
    refuse("plotSteps: fit", fit, 'give a fit, such as interp(curve).fit(0.01, { method: "hermite" })');
  if (fit.steps.length === 0)
    throw new CurveError('plotSteps: this fit has no steps; make it with { method: "hermite" }');
  const page = readFigureOptions(options, "plotSteps", 0, ["depth", "view"], 1);
  const deepest = fit.steps.reduce((most, step) => Math.max(most, step.depth), 0);
  const depth = Math.min(deepest, readInteger(page.depth ?? deepest, "plotSteps: depth", 0, 1000));
  const steps = fit.steps.filter((step) => step.depth <= depth);
  const x: Range = { label: "t", domain: [lerp(fit.t0, fit.t1, -0.012), lerp(fit.t0, fit.t1, 1.012)] };
  const view = page.view ?? defaultView(fit.bounds());
  const paint = (style: Style): Layout => {
    const units = unitsFor([fit], style.units);
    /** The pointer reads the last span to be tried at its t. `heightOf` gives that span's bar. */
    const graph = (make: (x: Range) => Panel, heightOf: (step: FitStep) => number): Panel => {
      const spanAt = (t: number): FitStep =>
        steps.reduce((a, b) => (b.from <= t && t <= b.to && (b.depth > a.depth || a.from > t || t > a.to) ? b : a));
      const probe: Probe = (at) => {
        const t = Math.max(fit.t0, Math.min(fit.t1, at));
        return {
          ...readingAt(fit, t),
          x: t,
          y: heightOf(spanAt(t)),
          name: "fit",
          quantity: ["error of its span", spanAt(t).error, 1],
        };
      };
      const place: Panel["place"] = ({ curve, t }) =>
        curve === fit && t !== undefined ? [t, heightOf(spanAt(t))] : undefined;
      const link = { quantity: "steps", against: "t", curves: [fit] };
      return { ...make(x), probe, place, link, units, zoom: ([domain]) => make({ ...x, domain }) };
    };
    const tree = graph(
      (x) => ({
        title: "Halving",
        x,
        // The tree hangs downwards, at y = −depth.
        y: { label: "depth", domain: [-deepest - 0.7, 0.7], counts: "down" },
        layers: bars(steps, x, 4, (step) => -step.depth, style),
        height: Math.min(220, LEVEL_HEIGHT * (deepest + 1.4)),
      }),
      (step) => -step.depth,
    );
    const errors = graph(
      (x) => errorsPanel(steps, x, fit.tolerance, units, style),
      ({ error }) => error,
    );
    const spansAt = perWidth((size) => spansPanel(fit, depth, view, size, style));
    return (size) =>
      layOut([spansAt(size), tree, errors], { name: "steps of the fit", title: page.title, ...size }, style);
  };
  return new Figure({ call: "plotSteps", paint }, page.asked);
}
