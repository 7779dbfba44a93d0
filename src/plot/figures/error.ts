import type { Fit } from "../../fit/fit.ts";
import type { FittedArc, FittedLine } from "../../fit/primitives/fitted.ts";
import { type FitError, type Fitted, knowsItsError } from "../../fit/report/report.ts";
import { Figure, type Layout } from "../figure.ts";
import { datumOf } from "../geometry/pointing.ts";
import { distanceScaleOf } from "../graphs/distance-scale.ts";
import { type Axes, axesFor, graphLine, readSeries, rowsIn, seriesLabels, traceName } from "../graphs/series.ts";
import { type Trace, tracking, zoomable } from "../graphs/traces.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import { type DotLayer, type Layer, type Panel, type Range, unwarp, warp } from "../scene/scene.ts";
import type { Pen, Style } from "../style/style.ts";

type AnyFit = Fit | FittedLine | FittedArc;

/** Up to this many data points, each error stands on a stem of its own. */
const MOST_STEMS = 250;
const FEWEST_JOINED = 100;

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
export const worstRing = ({ colors }: Style): Omit<DotLayer, "xy"> => ({
  type: "dots",
  marker: "ring",
  radius: 5.5,
  color: colors.alert,
});

/** Bands from the axis up to `top`, where each fit makes no promise. */
function roughLayers(fits: readonly Fitted[], top: number, { style, abscissa }: Axes): Layer[] {
  const rough = fits.map((fit) => {
    const ends = [fit.t0, ...fit.report.valid.flat(), fit.t1];
    const parts = ends.flatMap((t, i) => (i % 2 === 0 && t < ends[i + 1] ? [[t, ends[i + 1]]] : []));
    return parts.map(([from, to]) => abscissa.span(fit, from, to));
  });
  const first = rough.findIndex((parts) => parts.length > 0);
  return rough.flatMap((parts, i): Layer[] => {
    const xy = parts.flatMap(([from, to]) => [from, 0, to, 0, to, top, from, top, from, 0, Number.NaN, Number.NaN]);
    const { color, slant } = style.pen(i);
    const paint = {
      color: fits.length > 1 ? color : style.colors.muted,
      inside: style.theme.tint > 0 ? undefined : slant,
    };
    const label = i === first ? "outside valid" : undefined;
    return xy.length > 0 ? [{ type: "line", xy, ...paint, width: 0.3, filled: true, fill: "union", label }] : [];
  });
}

/** Each error at separate points, as a marker on a stem from the axis. */
export function stemLayers(xy: readonly number[], { color, label, dots }: Pen, radius: number): Layer[] {
  const stems = xy.flatMap((y, i) =>
    i % 2 && !Number.isNaN(y) ? [xy[i - 1], 0, xy[i - 1], y, Number.NaN, Number.NaN] : [],
  );
  return [
    { type: "line", xy: stems, color, width: 0.7 },
    { type: "dots", xy, radius, color, label, opaque: dots.marker === "ring" || undefined, ...dots },
  ];
}

/**
 * Errors at a few separate points are not joined, since the fit promises nothing between them. A true curve is measured
 * at samples too, and once a zoom has set those far apart, a line between them would be made up.
 */
const areJoined = ({ report }: Fitted, rows: readonly FitError[], { abscissa }: Axes): boolean =>
  rows.length > (!report.measurement.exact ? MOST_STEMS : abscissa.isZoomed ? FEWEST_JOINED : 0);

function errorLayers(fit: Fitted, rows: readonly FitError[], pen: Pen, axes: Axes): Layer[] {
  const [{ valid }, { abscissa }] = [fit.report, axes];
  const xy: number[] = [];
  let interval = 0;
  for (const { t, distance, error } of rows) {
    for (; t > valid[interval][1] && interval + 1 < valid.length; interval++) xy.push(Number.NaN, Number.NaN);
    xy.push(abscissa.isDistance ? distance : abscissa.at(fit, t), error);
  }
  if (areJoined(fit, rows, axes)) return [{ ...graphLine(pen, 1), xy, label: pen.label }];
  const radius = rows.length > 100 ? 1.6 : 2.2;
  return stemLayers(xy, { ...pen, dots: { ...pen.dots, radius: pen.dots.radius === 0 ? 0 : radius } }, radius);
}

function traceOf(curve: Fitted, rows: readonly FitError[], label: string | undefined, axes: Axes): Trace {
  const { data, measurement } = curve.report;
  const isLine = Boolean(measurement.exact) && areJoined(curve, rows, axes);
  const datum: Trace["datum"] = (vertex) => {
    if (!data || measurement.exact) return undefined;
    // Points that share a parameter differ in their errors.
    const { t, error } = rows[vertex];
    const found = Array.from(measurement.params).flatMap((own, i) => (own === t ? [datumOf(curve, i)] : []));
    return found.sort((a, b) => Math.abs(Number(a.error) - error) - Math.abs(Number(b.error) - error))[0];
  };
  // Between two valid stretches there is no error to read.
  const stretchOf = (i: number): number => curve.report.valid.findIndex(([, end]) => rows[i].t <= end);
  const isGap = (i: number): boolean => isLine && i > 0 && stretchOf(i) !== stretchOf(i - 1);
  const pairs = (): number[] =>
    rows.flatMap(({ t, error }, i) => (isGap(i) ? [Number.NaN, Number.NaN, t, error] : [t, error]));
  return { curve, name: traceName(curve, label), pairs, datum: isLine ? undefined : datum };
}

/** `errors` holds each fit's rows. */
export function errorPanel(...[fits, errors, labels, height, axes]: Parameters<typeof errorGraphs>): Panel {
  return zoomable(axes, (shown) => errorGraphs(fits, errors, labels, height, shown));
}

function errorGraphs(
  fits: readonly Fitted[],
  errors: readonly (readonly FitError[])[],
  labels: readonly (string | undefined)[],
  height: number,
  axes: Axes,
): Panel {
  const { style, units, abscissa } = axes;
  const x = abscissa.range;
  const worsts = errors.map(worstOf);
  const tolerances = [...new Set(fits.map(({ report }) => (report.isToleranceGiven ? report.tolerance : 0)))].filter(
    (tolerance) => tolerance > 0,
  );
  const limitLayers = tolerances.map((tolerance): Layer => {
    const owners = fits.map((fit) => fit.report.tolerance === tolerance);
    const pen = owners.every(Boolean) ? undefined : style.pen(owners.indexOf(true));
    const color = pen?.color ?? style.colors.alert;
    const xy = [x.domain[0], tolerance, x.domain[1], tolerance];
    // Where fits are told apart by their dashes, a limit has those of its fit, or longer ones than any.
    const dash = style.theme.dashes.length > 1 ? (pen ? pen.line.dash : [16, 5]) : [6, 4];
    return {
      type: "line",
      xy,
      color,
      width: 1.1,
      dash,
      isBlunt: pen?.line.isBlunt,
      label: `tolerance ${units.write(tolerance, 1, 6)}`,
    };
  });
  const rings = worsts.flatMap((row, i) => (row && row.error > 0 ? [abscissa.at(fits[i], row.t), row.error] : []));
  const where = worsts[0] && `worst ${units.write(fits[0].report.maxError)} ${abscissa.where(fits[0], worsts[0].t)}`;
  const worst = worsts.reduce((most, row) => Math.max(most, row?.error ?? 0), 0);
  const highest = Math.max(worst, ...tolerances) || Number.EPSILON * Math.max(-x.domain[0], x.domain[1]);
  const finest = Math.min(...tolerances);
  const knee = highest > LINEAR_RATIO * finest ? kneeBelow(finest) : undefined;
  const top = unwarp((knee ? 1.06 : 1.14) * warp(highest, knee), knee);
  const shown = fits.map((fit, i) => rowsIn(errors[i], fit, axes));
  const layers: Layer[] = [
    ...roughLayers(fits, top, axes),
    ...fits.flatMap((fit, i) => errorLayers(fit, shown[i], { ...style.pen(i), label: labels[i] }, axes)),
    ...limitLayers,
    ...(rings.length > 0 ? [{ ...worstRing(style), xy: rings, label: fits.length === 1 ? where : "worst point" }] : []),
  ];
  const y: Range = { label: knee ? "error, symmetric log" : "error", domain: [0, top], knee, ...units.axis() };
  const traces = fits.map((fit, i) => traceOf(fit, shown[i], labels[i], axes));
  return {
    title: style.theme.isTerse ? undefined : "Error",
    x,
    y,
    layers,
    height,
    ...tracking(traces, ["error", 1], y, axes),
  };
}

/**
 * The error of a fit, or of several, against distance, with the tolerance and the worst point. What lies outside
 * `valid` is shaded.
 * @example
 * const points = Array.from({ length: 40 }, (_, i) => [i / 4, Math.sin(i / 4)]);
 * plotError(interp(points).fit(1e-3)).save("error.svg");
 */
export function plotError(fits: AnyFit | readonly AnyFit[], options?: FigureOptions): Figure {
  const list = readSeries(fits, "plotError: fits", knowsItsError, "a fit, such as interp(points).fit(0.01)");
  const { title, labels, asked } = readFigureOptions(options, "plotError", list.length);
  const errors = list.map(errorsOf);
  const paint = (style: Style): Layout => {
    const panel = errorPanel(list, errors, seriesLabels(labels, list.length, "fit"), 240, axesFor(list, style));
    return (size) => layOut([panel], { name: "error of the fit", title, ...size }, style);
  };
  return new Figure({ call: "plotError", paint }, asked);
}
