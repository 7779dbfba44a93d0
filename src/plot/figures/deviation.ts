// A reference curve with magnified whiskers to what was measured, and the deviation against distance.

import { readPositive } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { plural } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { Shape } from "../../curves/shape.ts";
import { type Deviation, type DeviationRow, deviationOf } from "../../fit/compare/deviation.ts";
import { readReference, readSubject } from "../../fit/compare/subject.ts";
import { sizeOf, toleranceIn } from "../../math/box.ts";
import { COINCIDENT } from "../../math/tolerances.ts";
import { addScaled, distance, type PointLike, sub, type Vec3 } from "../../math/vec.ts";
import { Figure, type Layout, perWidth } from "../figure.ts";
import type { Zoom } from "../geometry/compose.ts";
import { type Drawing, strokeTolerance } from "../geometry/drawing.ts";
import { type Extras, thingsPanel } from "../geometry/panel.ts";
import { bandEdges } from "../geometry/tolerance-band.ts";
import { abscissaFor } from "../graphs/abscissa.ts";
import { type Axes, graphLine } from "../graphs/series.ts";
import { type Trace, tracking, zoomable } from "../graphs/traces.ts";
import { type FigureOptions, readFigureOptions } from "../options.ts";
import { readingAt } from "../probe.ts";
import { layOut } from "../scene/layout.ts";
import { LIFT, project, type View } from "../scene/projection.ts";
import { extent, type Layer, type Panel, type Reading } from "../scene/scene.ts";
import { typeset } from "../scene/text.ts";
import { type Pen, type Style, styleOf } from "../style/style.ts";
import { unitsFor } from "../style/units.ts";
import { stemLayers, worstRing } from "./error.ts";

/**
 * The options of `plotDeviation`. `labels` and `styles` are for `a` and then `b`.
 * @example
 * plotDeviation([[1, 0.01], [3, -0.02]], line([0, 0], [4, 0]), { tolerance: 0.015, magnification: 10 });
 */
export interface DeviationOptions extends FigureOptions {
  /** Draws a band this far to either side, and marks what lies outside it. */
  readonly tolerance?: number;
  /** How many times their true length the whiskers are drawn; a round number to suit unless given. */
  readonly magnification?: number;
  /** As for `plot`. */
  readonly view?: View;
}

/** The longest whisker is drawn at up to this share of the curve's size. */
const WHISKER_SHARE = 0.07;

/** More whiskers than this would merge, so the curve is cut into as many stretches, and each shows its longest. */
const MOST_WHISKERS = 200;

/** The line of a curve's deviation is broken where its foot leaps this many times as far as its point moves. */
const LEAP = 20;

/** What the two panels show. */
export interface Comparison extends Deviation {
  readonly reference: Curve;
  /** Whether the rows are places along a curve, and not separate points. */
  readonly isCurve: boolean;
  /** What was measured, if it is a shape, which may have units. */
  readonly subject?: Shape;
}

interface Look {
  readonly tolerance: number | undefined;
  readonly magnification: number;
  /** Of the reference's plane, if it has one. */
  readonly normal: Vec3 | undefined;
  readonly worst: DeviationRow;
  readonly label: string | undefined;
  /** Of the reference. */
  readonly name: string;
}

/** The pens of what was measured and of the reference. The reference is the figure's first curve, and looks it. */
function pensOf(style: Style): [Pen, Pen] {
  const swapped = styleOf({ ...style.asked, styles: [style.styles?.[1] ?? {}, { ...SOLID, ...style.styles?.[0] }] });
  const measured = swapped.pen(1);
  return [{ ...measured, dots: { ...measured.dots, marker: measured.line.marker ?? "dot" } }, swapped.pen(0)];
}

const SOLID = { dash: [] };

/** 1, 2 or 5 times a power of ten. Rounding is not magnified, and nothing is shrunk. */
function magnificationFor(reference: Curve, longest: number): number {
  const box = reference.bounds();
  const most = longest > toleranceIn(box, COINCIDENT) ? Math.max(1, (WHISKER_SHARE * sizeOf(box)) / longest) : 1;
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}

/** The rows that get a whisker. The stretches are cut from a length of at least `least`. */
function whiskered({ rows, isCurve }: Comparison, least: number): readonly DeviationRow[] {
  if (rows.length <= MOST_WHISKERS && !isCurve) return rows;
  const [from, to] = extent(rows.map((row) => row.distance));
  const width = Math.max(to - from, least) / MOST_WHISKERS;
  const longest = new Map<number, DeviationRow>();
  for (const row of rows) {
    const key = 2 * Math.floor((row.distance - from) / width) + Number(row.deviation < 0);
    if (Math.abs(row.deviation) >= Math.abs(longest.get(key)?.deviation ?? 0)) longest.set(key, row);
  }
  return [...longest.values()];
}

/** The coordinates of rows in order, with `lift` where the foot leaps, as it does at the seam of a closed reference. */
function joined(
  rows: readonly DeviationRow[],
  place: (row: DeviationRow) => readonly number[],
  lift: readonly number[],
): number[] {
  return rows.flatMap((row, i) => {
    const before = rows[i - 1] ?? row;
    const leaps = Math.abs(row.distance - before.distance) > LEAP * distance(row.point, before.point);
    return leaps ? [...lift, ...place(row)] : place(row);
  });
}

/** In a zoomed frame, the whiskers are chosen again among those that it shows. */
function drawings(
  comparison: Comparison,
  look: Look,
  style: Style,
  band: () => number[],
  zoom?: Zoom & { view: View },
): Extras {
  const { reference, rows, isCurve } = comparison;
  const { tolerance, magnification, normal, worst, label = "deviation" } = look;
  const [[measured], { ink, alert, series }] = [pensOf(style), style.colors];
  const tip = ({ t, point }: DeviationRow): Vec3 => {
    const foot = reference.point(t);
    return addScaled(foot, sub(point, foot), magnification);
  };
  const isSeen = (row: DeviationRow): boolean => {
    const ends = zoom ? project([...reference.point(row.t), ...tip(row)], zoom.view) : [];
    return (
      !zoom ||
      zoom.window.every(
        ([low, high], c) => Math.max(ends[c], ends[c + 2]) >= low && Math.min(ends[c], ends[c + 2]) <= high,
      )
    );
  };
  const seen = rows.filter(isSeen);
  const shown = whiskered({ ...comparison, rows: seen }, zoom ? 0 : reference.length() / 2);
  const isOutside = (row: DeviationRow): boolean => Math.abs(row.deviation) > (tolerance ?? Infinity);
  const factor = `× ${typeset(magnification, 6)}`;
  const whiskers = (some: readonly DeviationRow[], color: string, name: string, width = 0.7): Drawing[] => {
    const xyz = some.flatMap((row) => [...reference.point(row.t), ...tip(row), ...LIFT]);
    return some.length > 0 ? [{ type: "line", xyz, color, width, key: "comb", label: name }] : [];
  };
  const under: Drawing[] = [
    ...whiskers(
      shown.filter((row) => !isOutside(row)),
      measured.color,
      `${label} ${factor}`,
    ),
    ...whiskers(shown.filter(isOutside), alert, "outside", style.theme.tint > 0 ? 0.7 : 1.8),
  ];
  if (isCurve) under.push({ ...graphLine(measured, 1), xyz: joined(rows, tip, LIFT) });
  else if (shown === seen && style.data !== false)
    under.push({ type: "dots", xyz: seen.flatMap(tip), radius: 1.5, color: ink, ...measured.dots });
  if (tolerance && normal) {
    const xyz = band();
    under.unshift({ type: "line", xyz, color: series[2], width: 0.9, dash: [5, 3], label: "tolerance" });
  }
  const over: Drawing[] = [
    { type: "dots", xyz: reference.start, marker: "square", radius: 3, color: ink, label: "start" },
  ];
  if (worst.deviation !== 0) over.push({ ...worstRing(style), xyz: tip(worst), label: "worst point" });
  const read = (index: number): Omit<Reading, "x" | "y"> => {
    const { t, point, deviation } = shown[index];
    const datum = { index: rows.indexOf(shown[index]), point, error: deviation };
    return { ...readingAt(reference, t), name: look.name, datum, quantity: ["deviation", deviation, 1] };
  };
  // The band and a measured curve are drawn once, as polylines, which limits how far they can be magnified.
  const stray = isCurve || (tolerance && normal) ? 2 * strokeTolerance(reference.bounds(), undefined) : 0;
  return { under, over, stray, spots: () => (isCurve ? [] : [{ xyz: shown.flatMap(tip), read }]) };
}

function graphPanel(
  { reference, rows, isCurve }: Comparison,
  { tolerance, normal, worst, name }: Look,
  axes: Axes,
): Panel {
  const { style, units, abscissa } = axes;
  const [[measured], { colors, theme }] = [pensOf(style), style];
  const [left, right] = abscissa.range.domain;
  const pairOf = (row: DeviationRow): number[] => [
    abscissa.isDistance ? row.distance : abscissa.at(reference, row.t),
    row.deviation,
  ];
  const lift = [Number.NaN, Number.NaN];
  const [high, low] = [tolerance ?? 0, normal ? -(tolerance ?? 0) : 0];
  const layers: Layer[] = [{ type: "line", xy: [left, 0, right, 0], color: colors.muted, width: 0.8 }];
  if (tolerance) {
    const label = `tolerance ${normal ? "±" : ""}${units.write(tolerance, 1, 6)}`;
    const band = { xy: [left, low, right, low, right, high, left, high, left, low], width: 0.6, filled: true };
    const edges = { xy: [left, low, right, low, ...lift, left, high, right, high], width: 0.9, dash: [5, 3] };
    layers.unshift({ type: "line", ...(theme.tint > 0 ? band : edges), color: colors.series[2], label });
  }
  const isShown = (row: DeviationRow): boolean => pairOf(row)[0] >= left && pairOf(row)[0] <= right;
  const shown = abscissa.isZoomed ? rows.filter(isShown) : rows;
  // A curve is measured at samples, and once they are far apart a line between them would be made up.
  const isJoined = isCurve && (!abscissa.isZoomed || shown.length > MOST_WHISKERS / 2);
  if (isJoined) layers.push({ ...graphLine(measured, 1.3), xy: joined(rows, pairOf, lift) });
  for (const isOutside of isJoined ? [] : [false, true]) {
    const some = shown.filter((row) => Math.abs(row.deviation) > (tolerance ?? Infinity) === isOutside);
    const isFew = shown.length <= MOST_WHISKERS;
    const dots = theme.tint > 0 ? measured.dots : ({ marker: "square" } as const);
    const pen = isOutside ? { ...measured, color: colors.alert, dots } : measured;
    if (some.length > 0) layers.push(...stemLayers(some.flatMap(pairOf), pen, isFew ? 2 : 1).slice(isFew ? 0 : 1));
  }
  const where = `worst ${units.write(worst.deviation)} ${abscissa.where(reference, worst.t)}`;
  if (worst.deviation !== 0) layers.push({ ...worstRing(style), xy: pairOf(worst), label: where });
  const [least, most] = extent([low, high, ...extent(rows.map((row) => row.deviation))]);
  const margin = 0.1 * (most - least) || Number.EPSILON * Math.max(-left, right);
  const domain = [normal ? least - margin : 0, most + margin] as const;
  const y = { label: normal ? "deviation, left positive" : "deviation", domain, ...units.axis() };
  let order: number[] | undefined;
  const sorted = (): number[] => {
    order ??= Array.from(rows.keys()).sort((a, b) => rows[a].t - rows[b].t);
    return order;
  };
  const datum: Trace["datum"] = (vertex) => {
    if (isCurve) return undefined;
    const index = sorted()[vertex];
    return { index, point: rows[index].point, error: rows[index].deviation };
  };
  const pairs = (): number[] => sorted().flatMap((i) => [rows[i].t, rows[i].deviation]);
  const pointing = tracking(
    [{ curve: reference, name, pairs, datum: isJoined ? undefined : datum }],
    ["deviation", 1],
    y,
    axes,
  );
  return { title: theme.isTerse ? undefined : "Deviation", x: abscissa.range, y, layers, height: 170, ...pointing };
}

/** The figure of a comparison that `measure` makes, once the options are known to be good. */
export function comparisonFigure(measure: () => Comparison, options: DeviationOptions | undefined): Figure {
  const call = "plotDeviation";
  const keys = ["tolerance", "magnification", "view"] as const;
  const { tolerance, magnification: given, view, title, labels, asked } = readFigureOptions(options, call, 2, keys);
  if (tolerance !== undefined) readPositive(tolerance, `${call}: tolerance`);
  if (given !== undefined) readPositive(given, `${call}: magnification`);
  const comparison = measure();
  const { reference, rows, max, rms, isCurve, subject } = comparison;
  const { plane, isPlanar } = planeOf([reference]);
  const look: Look = {
    tolerance,
    magnification: given ?? magnificationFor(reference, Math.max(max, tolerance ?? 0)),
    normal: isPlanar ? plane.normal : undefined,
    worst: rows.reduce((a, b) => (Math.abs(b.deviation) > Math.abs(a.deviation) ? b : a)),
    label: labels?.[0],
    name: labels?.[1] ?? "reference",
  };
  const outside = rows.filter((row) => Math.abs(row.deviation) > (tolerance ?? Infinity)).length;
  const verdict = outside === 0 ? "within tolerance" : `${isCurve ? "" : `${outside} `}out of tolerance`;
  const what = isCurve ? "Largest" : `${plural(rows.length, "point")}; largest`;
  const whiskers = look.magnification === 1 ? "at true length" : `magnified ${typeset(look.magnification, 6)} times`;
  let edges: number[] | undefined;
  const band = (): number[] => {
    edges ??= bandEdges(reference, plane.normal, (tolerance ?? 0) * look.magnification);
    return edges;
  };
  const paint = (style: Style): Layout => {
    const { isTerse } = style.theme;
    const units = unitsFor(subject ? [reference, subject] : [reference], style.units);
    const drawn = (zoom?: Zoom & { view: View }): Extras => drawings(comparison, look, style, band, zoom);
    const extras = { ...drawn(), zoomed: drawn, hidesData: true, pens: [pensOf(style)[1]], units };
    const curveAt = perWidth((size) => ({
      ...thingsPanel([reference], { view, labels: [look.name] }, size, style, extras),
      title: isTerse ? undefined : `Whiskers ${whiskers}`,
    }));
    const axes = { style, units, abscissa: abscissaFor([reference], units, style.against) };
    const graph = zoomable(axes, (each) => graphPanel(comparison, look, each));
    const shown = (style.panels ?? ["curve", "error"]).filter((panel) => panel !== "curvature");
    if (shown.length === 0) throw new CurveError(`${call}: there is no panel of curvature; give "curve" or "error"`);
    const summary = `${what} deviation ${units.write(max)}, rms ${units.write(rms)}${tolerance ? `; ${verdict}` : ""}`;
    const page = { name: "deviation", title, subtitle: isTerse ? undefined : summary };
    return (size) =>
      layOut(
        shown.map((panel) => (panel === "curve" ? curveAt(size) : graph)),
        { ...page, ...size },
        style,
      );
  };
  return new Figure({ call, paint }, asked);
}

/**
 * The curve `b` with magnified whiskers to the points or curve `a`, and below it the deviation against distance.
 * @example
 * plotDeviation(ellipse([0, 0], 5.02, 4.99), circle([0, 0], 5), { tolerance: 0.015 }).save("deviation.svg");
 */
export function plotDeviation(
  a: readonly PointLike[] | PointSet | Curve,
  b: Curve,
  options?: DeviationOptions,
): Figure {
  const [subject, reference] = [readSubject(a, "plotDeviation: a"), readReference(b, "plotDeviation: b")];
  const isCurve = subject instanceof Curve;
  return comparisonFigure(
    () => ({ ...deviationOf(subject, reference), reference, isCurve, subject: a instanceof Shape ? a : undefined }),
    options,
  );
}
