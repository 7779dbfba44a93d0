// What graphs along curves are drawn against.

import type { Curve } from "../../curves/curve.ts";
import { lerp } from "../../math/arrays.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { rangesWithin } from "../geometry/zoom.ts";
import { cover, type Interval, type Pairs, type Range } from "../scene/scene.ts";
import type { Against } from "../style/asked.ts";
import { NO_UNITS, type Units } from "../style/units.ts";
import { type DistanceScale, distanceScaleOf, hasApproximateScale } from "./distance-scale.ts";

/** The room for a marker at either end of an axis, as a share of its length. */
const MARGIN = 0.012;

interface Measure {
  readonly label: string;
  readonly isLength: boolean;
  at(curve: Curve, t: number): number;
  /** Its least and greatest value on a curve, or between two values of t. */
  span(curve: Curve, from?: number, to?: number): Interval;
  /** The t at which it has a value within its span. An x may be passed several times, and has none. */
  parameterAt?(curve: Curve, value: number): number;
}

/** A measure that rises along the curve. */
const rising = (measure: Omit<Measure, "span">): Measure => ({
  ...measure,
  span: (curve, from = curve.t0, to = curve.t1) => [measure.at(curve, from), measure.at(curve, to)],
});

type ScaleOf = (curve: Curve) => DistanceScale;

const distanceFrom = (label: string, scaleOf: ScaleOf, start: (curve: Curve) => number): Measure =>
  rising({
    label,
    isLength: true,
    at: (curve, t) => start(curve) + scaleOf(curve).distanceAt(t),
    parameterAt: (curve, value) =>
      curve.locate({ distance: Math.max(0, Math.min(curve.length(), value - start(curve))) }).t,
  });

const measuresBy = (scaleOf: ScaleOf): Record<Against, Measure> => ({
  distance: distanceFrom("distance along the curve", scaleOf, () => 0),
  station: distanceFrom("station", scaleOf, (curve) => curve.startStation ?? 0),
  t: rising({ label: "t", isLength: false, at: (_, t) => t, parameterAt: (_, t) => t }),
  fraction: rising({
    label: "fraction",
    isLength: false,
    at: ({ t0, t1 }, t) => (t - t0) / (t1 - t0) || 0,
    parameterAt: ({ t0, t1 }, share) => lerp(t0, t1, share),
  }),
  x: {
    label: "x",
    isLength: true,
    at: (curve, t) => curve.point(t)[0],
    span(curve, from, to) {
      const { min, max } = (from === undefined || to === undefined ? curve : curve.trim(from, to)).bounds();
      return [min[0], max[0]];
    },
  },
});

export interface Abscissa extends Measure {
  /** The axis that holds all the curves. Panels that are given the same one share it. */
  readonly range: Range;
  /** Whether it is the distance that `distanceScaleOf` gives. */
  readonly isDistance: boolean;
  readonly isZoomed: boolean;
  /** The same for a part of its axis. There a distance is always the exact one. */
  within(window: Interval): Abscissa;
  /** The ranges of t in which a curve is on the axis. */
  stretches(curve: Curve): Interval[];
  /** A graph against t, as one against this. */
  graph(curve: Curve, pairs: Pairs): number[];
  /** Where on a curve something is, for a legend: "at 12.5 mm" for a distance, and otherwise as "at x = 3 mm". */
  where(curve: Curve, t: number): string;
}

export function abscissaFor(
  curves: readonly Curve[],
  units: Units,
  against: Against = "distance",
  window?: Interval,
): Abscissa {
  const measure = measuresBy(window ? ({ arcLength }) => arcLength : distanceScaleOf)[against];
  const own = measure.isLength ? units : NO_UNITS;
  const [low, high] = cover(curves.map((curve) => measure.span(curve)));
  const reach = Math.max(-low, high);
  const length = high - low > TOUCH * reach ? high - low : reach || 1;
  const domain = [low - MARGIN * length, low + (1 + MARGIN) * length] as const;
  // A station or an x far from zero needs more digits to tell a place.
  const digits = Math.max(0, Math.floor(Math.log10(reach / length)));
  const lead = against === "distance" ? "" : against === "station" ? "station " : `${against} = `;
  return {
    ...measure,
    range: { label: measure.label, domain: window ?? domain, ...own.axis() },
    isDistance: against === "distance" && !window,
    isZoomed: window !== undefined,
    within: (part) => abscissaFor(curves, units, against, part),
    stretches(curve) {
      if (!window) return [curve.domain];
      const { parameterAt } = measure;
      const anywhere = [-Infinity, Infinity] as const;
      if (!parameterAt) return rangesWithin(curve, { limits: [window, anywhere, anywhere] });
      const [start, end] = measure.span(curve);
      const [from, to] = window.map((value) => parameterAt(curve, Math.max(start, Math.min(end, value))));
      return from < to ? [[from, to]] : [];
    },
    graph: (curve, pairs) =>
      Array.from(pairs, (value, i) => (i % 2 || Number.isNaN(value) ? value : measure.at(curve, value))),
    where(curve, t) {
      const value = measure.at(curve, t);
      const shown = Math.abs(value) > TOUCH * length ? value : 0;
      return `at ${lead}${own.write(shown, 1, Math.min(15, digits + (hasApproximateScale(curve) ? 3 : 4)))}`;
    },
  };
}
