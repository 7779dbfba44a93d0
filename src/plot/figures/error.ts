import type { Fit } from "../../fit/fit.ts";
import type { FittedArc, FittedLine } from "../../fit/primitives/fitted.ts";
import { type FitError, type Fitted, isFitted } from "../../fit/report/report.ts";
import { Figure } from "../figure.ts";
import { distanceScaleOf, hasApproximateScale } from "../graphs/distance-scale.ts";
import { distanceRange, readSeries, seriesLabels } from "../graphs/series.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { graphsProbe } from "../probe.ts";
import { layOut } from "../scene/layout.ts";
import { type Interval, type Layer, type Panel, type Range, unwarp, warp } from "../scene/scene.ts";
import { ALERT, MUTED, seriesColor } from "../scene/style.ts";
import { typeset } from "../scene/text.ts";

type AnyFit = Fit | FittedLine | FittedArc;

/** Up to this many data points, each error stands on a stem of its own. */
const MOST_STEMS = 250;

/** Tolerances further apart than this factor get a logarithmic axis, or the finer fit would lie flat on zero. */
const LINEAR_RATIO = 20;

/** The knee of a logarithmic axis on which errors down to a tenth of the tolerance can be read. */
export const kneeBelow = (tolerance: number): number => 10 ** Math.floor(Math.log10(tolerance / 10)) / 2;

/** The rows of `fit.errors()`, with distances as the graph's axis has them. */
export function errorsOf(fit: Fitted): FitError[] {
  const scale = distanceScaleOf(fit);
  return fit.report.errors((t) => scale.distanceAt(t));
}

/** The row with the largest error. A fit whose region misses the curve has no rows, and so none. */
export const worstOf = (rows: readonly FitError[]): FitError | undefined =>
  rows.length > 0 ? rows.reduce((a, b) => (b.error > a.error ? b : a)) : undefined;

/** The ring round the worst point, the same in every panel. */
export const WORST = { type: "dots", marker: "ring", radius: 5.5, color: ALERT } as const;

/** The intervals of distance that lie outside `valid`. */
function roughParts(fit: Fitted): Interval[] {
  const ends = [fit.t0, ...fit.report.valid.flat(), fit.t1];
  return ends.flatMap((t, i): Interval[] =>
    i % 2 === 0 && t < ends[i + 1]
      ? [[distanceScaleOf(fit).distanceAt(t), distanceScaleOf(fit).distanceAt(ends[i + 1])]]
      : [],
  );
}

/** Bands from the axis up to `top`, where each fit makes no promise. */
function roughLayers(fits: readonly Fitted[], top: number): Layer[] {
  const rough = fits.map(roughParts);
  const first = rough.findIndex((parts) => parts.length > 0);
  return rough.flatMap((parts, i): Layer[] => {
    const xy = parts.flatMap(([from, to]) => [from, 0, to, 0, to, top, from, top, from, 0, Number.NaN, Number.NaN]);
    const [color, label] = [fits.length > 1 ? seriesColor(i) : MUTED, i === first ? "outside valid" : undefined];
    return xy.length > 0 ? [{ type: "line", xy, color, width: 0.3, filled: true, label }] : [];
  });
}

/** Errors at separate points are not joined, since the fit promises nothing between them. */
function errorLayers(fit: Fitted, rows: readonly FitError[], color: string, label: string | undefined): Layer[] {
  const { valid, measurement } = fit.report;
  const isJoined = measurement.exact !== undefined || rows.length > MOST_STEMS;
  const xy: number[] = [];
  let interval = 0;
  for (const { t, distance, error } of rows) {
    for (; t > valid[interval][1] && interval + 1 < valid.length; interval++) xy.push(Number.NaN, Number.NaN);
    xy.push(distance, error);
  }
  if (isJoined) return [{ type: "line", xy, color, width: 1, label }];
  const stems = rows.flatMap(({ distance, error }) => [distance, 0, distance, error, Number.NaN, Number.NaN]);
  return [
    { type: "line", xy: stems, color, width: 0.7 },
    { type: "dots", xy, marker: "dot", radius: rows.length > 100 ? 1.6 : 2.2, color, label },
  ];
}

/** `errors` holds each fit's rows. */
export function errorPanel(
  fits: readonly Fitted[],
  errors: readonly (readonly FitError[])[],
  labels: readonly (string | undefined)[],
  height: number,
): Panel {
  const x = distanceRange(fits);
  const worsts = errors.flatMap((rows) => worstOf(rows) ?? []);
  const worst = worstOf(worsts);
  const tolerances = [...new Set(fits.map(({ report }) => (report.isToleranceGiven ? report.tolerance : 0)))].filter(
    (tolerance) => tolerance > 0,
  );
  const limitLayers = tolerances.map((tolerance): Layer => {
    const isShared = fits.every((fit) => fit.report.tolerance === tolerance);
    const color = isShared ? ALERT : seriesColor(fits.findIndex((fit) => fit.report.tolerance === tolerance));
    const xy = [x.domain[0], tolerance, x.domain[1], tolerance];
    return { type: "line", xy, color, width: 1.1, dash: [6, 4], label: `tolerance ${typeset(tolerance, 6)}` };
  });
  const rings = worsts.flatMap(({ distance, error }) => (error > 0 ? [distance, error] : []));
  const where =
    worst &&
    `worst ${typeset(fits[0].report.maxError)} at ${typeset(worst.distance, hasApproximateScale(fits[0]) ? 3 : 4)}`;
  const highest = Math.max(worst?.error ?? 0, ...tolerances) || Number.EPSILON * x.domain[1];
  const finest = Math.min(...tolerances);
  const knee = highest > LINEAR_RATIO * finest ? kneeBelow(finest) : undefined;
  const top = unwarp((knee ? 1.06 : 1.14) * warp(highest, knee), knee);
  const layers: Layer[] = [
    ...roughLayers(fits, top),
    ...fits.flatMap((fit, i) => errorLayers(fit, errors[i], seriesColor(i), labels[i])),
    ...limitLayers,
    ...(rings.length > 0 ? [{ ...WORST, xy: rings, label: fits.length === 1 ? where : "worst point" }] : []),
  ];
  const y: Range = { label: knee ? "error, symmetric log" : "error", domain: [0, top], knee };
  const pairsOf = (rows: readonly FitError[]): number[] => rows.flatMap(({ distance, error }) => [distance, error]);
  const probe = graphsProbe(fits, () => errors.map(pairsOf), y);
  return { title: "Error", x, y, layers, height, probe };
}

/**
 * The error of a fit, or of several, against distance, with the tolerance and the worst point. What lies outside
 * `valid` is shaded.
 * @example
 * const points = Array.from({ length: 40 }, (_, i) => [i / 4, Math.sin(i / 4)]);
 * plotError(interp(points).fit(1e-3)).save("error.svg");
 */
export function plotError(fits: AnyFit | readonly AnyFit[], options?: FigureOptions): Figure {
  const list = readSeries(fits, "plotError: fits", isFitted, "a fit, such as interp(points).fit(0.01)");
  const page = readFigureOptions(options, "plotError", list.length);
  const errors = list.map(errorsOf);
  const panel = errorPanel(list, errors, seriesLabels(page.labels, list.length, "fit"), 240);
  return new Figure((size) => layOut([panel], { ...page, name: "error of the fit", ...size }));
}
