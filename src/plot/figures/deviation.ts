// A reference curve with magnified whiskers to what was measured, and the deviation against distance.
import { readPositive } from "../../base/arguments.ts";
import { plural } from "../../base/print.ts";
import { Curve } from "../../curves/curve.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { type Deviation, type DeviationRow, deviationOf } from "../../fit/compare/deviation.ts";
import { readReference, readSubject } from "../../fit/compare/subject.ts";
import { Affine } from "../../math/affine.ts";
import { sizeOf, toleranceIn } from "../../math/box.ts";
import { COINCIDENT } from "../../math/tolerances.ts";
import { addScaled, cross, distance, dot, type PointLike, sub, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { Figure, perWidth } from "../figure.ts";
import { type Drawing, strokeOf, strokeTolerance } from "../geometry/drawing.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { distanceRange } from "../graphs/series.ts";
import { type FigureOptions, readFigureOptions, readPlotOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import { LIFT, type View } from "../scene/projection.ts";
import { extent, type Layer, type Panel } from "../scene/scene.ts";
import { ALERT, INK, MUTED, seriesColor } from "../scene/style.ts";
import { typeset } from "../scene/text.ts";
import { WORST } from "./error.ts";

/**
 * The options of `plotDeviation`. `labels` names `a` and then `b`.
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

/** Round the outside of a corner, the edge of the band is drawn in steps of at most this many radians. */
const BAND_STEP = 0.2;

/** Chords bring the edge of the band a little nearer than its reach. A part nearer than this share of it is a loop. */
const CLEAR = 0.98;

const [MEASURED, BAND] = [seriesColor(1), seriesColor(2)];

/** What the two panels show. */
export interface Comparison extends Deviation {
  readonly reference: Curve;
  /** Whether the rows are places along a curve, and not separate points. */
  readonly isCurve: boolean;
}

interface Look {
  readonly tolerance: number | undefined;
  readonly magnification: number;
  /** Of the reference's plane, if it has one. */
  readonly normal: Vec3 | undefined;
  readonly worst: DeviationRow;
  readonly label: string | undefined;
}

/** 1, 2 or 5 times a power of ten. Rounding is not magnified, and nothing is shrunk. */
function magnificationFor(reference: Curve, longest: number): number {
  const box = reference.bounds();
  const most = longest > toleranceIn(box, COINCIDENT) ? Math.max(1, (WHISKER_SHARE * sizeOf(box)) / longest) : 1;
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}

/** The rows that get a whisker. */
function whiskered({ rows, reference, isCurve }: Comparison): readonly DeviationRow[] {
  if (rows.length <= MOST_WHISKERS && !isCurve) return rows;
  const [from, to] = extent(rows.map((row) => row.distance));
  const width = Math.max(to - from, reference.length() / 2) / MOST_WHISKERS;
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

/** The edges of the band: the stroke moved to either side, without the parts that come nearer to it than that. */
function bandEdges(reference: Curve, normal: Vec3, reach: number): number[] {
  const fineness = strokeTolerance(reference.bounds(), undefined);
  const xyz = strokeOf(reference, fineness);
  const points = Array.from({ length: xyz.length / 3 }, (_, i) => vecAt(xyz, i));
  const spokes: [Vec3, Vec3][] = [];
  const step = reference.length() / (4 * MOST_WHISKERS);
  const count = points.length - 1;
  for (let i = 0; i < count + Number(reference.isClosed); i++) {
    const [from, to] = [points[i % count], points[(i % count) + 1]];
    if (distance(from, to) === 0) continue;
    const [left, before] = [unit(cross(normal, sub(to, from))), spokes.at(-1)?.[1]];
    const turn = before ? Math.atan2(dot(normal, cross(before, left)), dot(before, left)) : 0;
    const fan = Math.ceil(Math.abs(turn) / BAND_STEP);
    for (let k = 1; k < fan; k++) spokes.push([from, Affine.rotation(turn * (k / fan - 1), normal, from).vector(left)]);
    const steps = Math.ceil(distance(from, to) / step);
    for (let k = 0; k <= (i < count ? steps : 0); k++) spokes.push([addScaled(from, sub(to, from), k / steps), left]);
  }
  return [reach, -reach].flatMap((offset) => [
    ...spokes.flatMap(([foot, left]) => {
      const p = addScaled(foot, left, offset);
      return reference.closest(p).distance > CLEAR * reach - 2 * fineness ? p : LIFT;
    }),
    ...LIFT,
  ]);
}

function drawings(comparison: Comparison, look: Look): { under: Drawing[]; over: Drawing[] } {
  const { reference, rows, isCurve } = comparison;
  const { tolerance, magnification, normal, worst, label = "deviation" } = look;
  const tip = ({ t, point }: DeviationRow): Vec3 => {
    const foot = reference.point(t);
    return addScaled(foot, sub(point, foot), magnification);
  };
  const shown = whiskered(comparison);
  const isOutside = (row: DeviationRow): boolean => Math.abs(row.deviation) > (tolerance ?? Infinity);
  const factor = `× ${typeset(magnification, 6)}`;
  const whiskers = (some: readonly DeviationRow[], color: string, name: string): Drawing[] => {
    const xyz = some.flatMap((row) => [...reference.point(row.t), ...tip(row), ...LIFT]);
    return some.length > 0 ? [{ type: "line", xyz, color, width: 0.7, key: "comb", label: name }] : [];
  };
  const under: Drawing[] = [
    ...whiskers(
      shown.filter((row) => !isOutside(row)),
      MEASURED,
      `${label} ${factor}`,
    ),
    ...whiskers(shown.filter(isOutside), ALERT, "outside"),
  ];
  if (isCurve) under.push({ type: "line", xyz: joined(rows, tip, LIFT), color: MEASURED, width: 1 });
  else if (shown === rows) under.push({ type: "dots", xyz: rows.flatMap(tip), marker: "dot", radius: 1.5, color: INK });
  if (tolerance && normal) {
    const xyz = bandEdges(reference, normal, tolerance * magnification);
    under.unshift({ type: "line", xyz, color: BAND, width: 0.9, dash: [5, 3], label: "tolerance" });
  }
  const over: Drawing[] = [
    { type: "dots", xyz: reference.start, marker: "square", radius: 3, color: INK, label: "start" },
  ];
  if (worst.deviation !== 0) over.push({ ...WORST, xyz: tip(worst), label: "worst point" });
  return { under, over };
}

function graphPanel({ reference, rows, isCurve }: Comparison, { tolerance, normal, worst }: Look): Panel {
  const x = distanceRange([reference]);
  const [left, right] = x.domain;
  const pairOf = (row: DeviationRow): number[] => [row.distance, row.deviation];
  const lift = [Number.NaN, Number.NaN];
  const [high, low] = [tolerance ?? 0, normal ? -(tolerance ?? 0) : 0];
  const layers: Layer[] = [{ type: "line", xy: [left, 0, right, 0], color: MUTED, width: 0.8 }];
  if (tolerance) {
    const label = `tolerance ${normal ? "±" : ""}${typeset(tolerance, 6)}`;
    const xy = [left, low, right, low, right, high, left, high, left, low];
    layers.unshift({ type: "line", xy, color: BAND, width: 0.6, filled: true, label });
  }
  if (isCurve) layers.push({ type: "line", xy: joined(rows, pairOf, lift), color: MEASURED, width: 1.3 });
  for (const isOutside of isCurve ? [] : [false, true]) {
    const some = rows.filter((row) => Math.abs(row.deviation) > (tolerance ?? Infinity) === isOutside);
    const [color, isFew] = [isOutside ? ALERT : MEASURED, rows.length <= MOST_WHISKERS];
    const stems = isFew ? some.flatMap((row) => [row.distance, 0, ...pairOf(row), ...lift]) : [];
    if (stems.length > 0) layers.push({ type: "line", xy: stems, color, width: 0.7 });
    if (some.length > 0)
      layers.push({ type: "dots", xy: some.flatMap(pairOf), marker: "dot", radius: isFew ? 2 : 1, color });
  }
  const where = `worst ${typeset(worst.deviation)} at ${typeset(worst.distance, 4)}`;
  if (worst.deviation !== 0) layers.push({ ...WORST, xy: pairOf(worst), label: where });
  const [least, most] = extent([low, high, ...extent(rows.map((row) => row.deviation))]);
  const margin = 0.1 * (most - least) || Number.EPSILON * right;
  const domain = [normal ? least - margin : 0, most + margin] as const;
  return {
    title: "Deviation",
    x,
    y: { label: normal ? "deviation, left positive" : "deviation", domain },
    layers,
    height: 170,
  };
}

/** The figure of a comparison that `measure` makes, once the options are known to be good. */
export function comparisonFigure(measure: () => Comparison, options: DeviationOptions | undefined): Figure {
  const call = "plotDeviation";
  const {
    tolerance,
    magnification: given,
    ...rest
  } = readFigureOptions(options, call, 2, ["tolerance", "magnification", "view"]);
  const page = readPlotOptions(rest, call, 2);
  if (tolerance !== undefined) readPositive(tolerance, `${call}: tolerance`);
  if (given !== undefined) readPositive(given, `${call}: magnification`);
  const comparison = measure();
  const { reference, rows, max, rms, isCurve } = comparison;
  const { plane, isPlanar } = planeOf([reference]);
  const look: Look = {
    tolerance,
    magnification: given ?? magnificationFor(reference, Math.max(max, tolerance ?? 0)),
    normal: isPlanar ? plane.normal : undefined,
    worst: rows.reduce((a, b) => (Math.abs(b.deviation) > Math.abs(a.deviation) ? b : a)),
    label: page.labels?.[0],
  };
  const extras = { ...drawings(comparison, look), hidesData: true };
  const curveAt = perWidth(page, (sized) => ({
    ...thingsPanel([reference], { ...sized, labels: [page.labels?.[1] ?? "reference"] }, extras),
    title: `Whiskers ${look.magnification === 1 ? "at true length" : `magnified ${typeset(look.magnification, 6)} times`}`,
  }));
  const outside = rows.filter((row) => Math.abs(row.deviation) > (tolerance ?? Infinity)).length;
  const verdict = outside === 0 ? "within tolerance" : `${isCurve ? "" : `${outside} `}out of tolerance`;
  const what = isCurve ? "Largest" : `${plural(rows.length, "point")}; largest`;
  const subtitle = `${what} deviation ${typeset(max)}, rms ${typeset(rms)}${tolerance ? `; ${verdict}` : ""}`;
  const graph = graphPanel(comparison, look);
  return new Figure((size) => layOut([curveAt(size), graph], { ...page, name: "deviation", subtitle, ...size }));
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
  return comparisonFigure(() => ({ ...deviationOf(subject, reference), reference, isCurve }), options);
}
