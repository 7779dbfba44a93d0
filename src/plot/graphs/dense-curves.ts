// Curves with many more spans than a graph has pixels. Of each column, only the extremes and one corner can be seen.

import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { Floats, lerp } from "../../math/arrays.ts";
import { CORNER, ROUNDING } from "../../math/tolerances.ts";
import { hypot, type Vec3 } from "../../math/vec.ts";
import { distanceScaleOf } from "./distance-scale.ts";

/** A curve with more spans than this is dense. */
const MOST_SPANS = 2000;
/** Columns across the whole curve: about one a pixel. */
export const COLUMNS = 700;
/** Where a short span is sampled. A spline's curvature mostly peaks at its knots. */
const SHARES = [1e-6, 1 / 3, 2 / 3];
/** An extreme is refined by sampling its surroundings in this many steps, this often. */
const REFINEMENT = { steps: 6, rounds: 4 } as const;

export const isDense = (curve: Curve): boolean => curve.spanCount > MOST_SPANS;

/** A quantity along a curve, as a function of t: in full, and by its plain formula, which is enough to rank places. */
export interface Quantity {
  exact(t: number): number;
  plain(t: number): number;
}

const jet = new Float64Array(12);

/** Curvature, signed about `normal` if there is one, or torsion, from C′ × C″ and with nothing allocated. */
export function plainValue(curve: Curve, t: number, kind: "curvature" | "torsion", normal?: Vec3): number {
  curve.evaluate(t, kind === "torsion" ? 3 : 2, jet);
  const x = jet[4] * jet[8] - jet[5] * jet[7];
  const y = jet[5] * jet[6] - jet[3] * jet[8];
  const z = jet[3] * jet[7] - jet[4] * jet[6];
  if (kind === "torsion") return (x * jet[9] + y * jet[10] + z * jet[11]) / (x * x + y * y + z * z) || 0;
  const speed = hypot(jet[3], jet[4], jet[5]);
  return (normal ? x * normal[0] + y * normal[1] + z * normal[2] : hypot(x, y, z)) / speed / speed / speed || 0;
}

interface Found {
  readonly t: number;
  readonly value: number;
  /** How far off in t the neighbouring samples were. */
  readonly reach: number;
}

function refineExtreme(start: Found, sign: number, from: number, to: number, valueAt: (t: number) => number): Found {
  let { t, value, reach } = start;
  for (let round = 0; round < REFINEMENT.rounds; round++, reach *= 2 / REFINEMENT.steps) {
    const [a, b] = [Math.max(from, t - reach), Math.min(to, t + reach)];
    for (let i = 1; i < REFINEMENT.steps; i++) {
      const place = lerp(a, b, i / REFINEMENT.steps);
      const found = valueAt(place);
      if (sign * found > sign * value) [t, value] = [place, found];
    }
  }
  return { t, value, reach };
}

/** The least and the greatest value between `breaks[first]` and `breaks[last]`, in order of t. */
export function extremesIn(
  breaks: ArrayLike<number>,
  first: number,
  last: number,
  { exact, plain }: Quantity,
): Found[] {
  let low: Found = { t: breaks[first], value: Infinity, reach: 0 };
  let high: Found = { ...low, value: -Infinity };
  for (let i = first; i < last; i++) {
    for (const share of SHARES) {
      const t = lerp(breaks[i], breaks[i + 1], share);
      const value = plain(t);
      if (value < low.value) low = { t, value, reach: (breaks[i + 1] - breaks[i]) / 2 };
      if (value > high.value) high = { t, value, reach: (breaks[i + 1] - breaks[i]) / 2 };
    }
  }
  const extremes =
    low.value === high.value
      ? [low]
      : [low, high].map((found, k) => refineExtreme(found, k ? 1 : -1, breaks[first], breaks[last], plain));
  return extremes.map((found) => ({ ...found, value: exact(found.t) })).sort((a, b) => a.t - b.t);
}

/** The t of one joint in each column at which the tangent jumps, a closed curve's seam included. */
export function cornersByColumn(curve: Curve): number[] {
  const { spanCount, spans, pointError } = curve;
  const scale = distanceScaleOf(curve);
  const [a, b] = [new Float64Array(6), new Float64Array(6)];
  const turns = (before: number, after: number): boolean => {
    curve.evaluateSpan(before, 1, 1, a);
    curve.evaluateSpan(after, 0, 1, b);
    const [speedA, speedB] = [hypot(a[3], a[4], a[5]), hypot(b[3], b[4], b[5])];
    // A span's direction is as uncertain as its points are, over its length.
    const shortest = Math.min(speedA * curve.spanWidth(before), speedB * curve.spanWidth(after));
    const uncertainty = (2 * (ROUNDING * hypot(b[0], b[1], b[2]) + 300 * pointError)) / shortest;
    const ratio = speedA / speedB;
    return hypot(a[3] - ratio * b[3], a[4] - ratio * b[4], a[5] - ratio * b[5]) > (CORNER + uncertainty) * speedA;
  };
  // Above degree 1, a spline with no repeated knot has no joint at which to turn.
  const isSmooth =
    curve instanceof BSpline && curve.degree > 1 && curve.spline.xyz.length / 3 === spanCount + curve.degree;
  const corners: number[] = [];
  let [first, previous, marked, end] = [-1, -1, -1, 0];
  for (let span = 0; span < spanCount; span++) {
    const start = end;
    end = scale.distanceIn(span, 1);
    if (end === start) continue;
    const column = Math.floor((COLUMNS * start) / scale.total);
    if (previous < 0) first = span;
    else if (!isSmooth && column !== marked && turns(previous, span)) {
      corners.push(spans[span]);
      marked = column;
    }
    previous = span;
  }
  return first >= 0 && curve.isClosed && turns(previous, first) ? [curve.t0, ...corners] : corners;
}

/** A dense curve is stroked this many times more coarsely than other curves, to about a fifth of a pixel. */
const COARSER = 4;
/** A curve that needs more chords than this is a solid patch on the page, and gets about this many. */
const MOST_CHORDS = 300_000;

/**
 * A dense polynomial spline of degree 3 or less as a polyline, with no search for cusps; nothing for other curves.
 * A chord over a step h strays by at most |C″|·h²/8, and C″ is linear, so it is largest at an end of the span.
 */
export function strokeDense(curve: Curve, tolerance: number): Float64Array | undefined {
  if (!(isDense(curve) && curve instanceof BSpline && curve.degree <= 3 && !curve.spline.weights)) return undefined;
  const needs = new Float64Array(curve.spanCount);
  for (let span = 0; span < needs.length; span++) {
    const width = curve.spanWidth(span);
    curve.evaluateSpan(span, 0, 3, jet);
    const atEnd = hypot(jet[6] + width * jet[9], jet[7] + width * jet[10], jet[8] + width * jet[11]);
    needs[span] = width * Math.sqrt(Math.max(hypot(jet[6], jet[7], jet[8]), atEnd) / (8 * COARSER * tolerance));
  }
  const share = Math.min(1, MOST_CHORDS / needs.reduce((sum, need) => sum + need, 0));
  const xyz = new Floats();
  for (let span = 0; span < needs.length; span++) {
    const chords = Math.ceil(share * needs[span]) || 1;
    for (let i = 0; i < chords; i++) {
      curve.evaluateSpan(span, i / chords, 0, jet);
      for (let c = 0; c < 3; c++) xyz.push(jet[c]);
    }
  }
  xyz.append(curve.end, 0);
  return xyz.toArray();
}
