// The curve that a `truePoint` knows, as a `Curve`: the true points of a fit's cubics, held as Chebyshev series.
import type { Curve } from "../../curves/curve.ts";
import { SeriesCurve, type SeriesSpan } from "../../curves/kinds/series-curve.ts";
import { lerp } from "../../math/arrays.ts";
import { ChebyshevGrid, pinned } from "../../math/chebyshev.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Span } from "./span.ts";

const GRID = new ChebyshevGrid(16);
/** How many of the last coefficients show what is left unresolved. */
const TAIL = 4;
const DEEPEST = 12;

interface Stretch extends SeriesSpan {
  readonly tail: number;
}

/** The curve of `pointAt` over the spans, on their t. A stretch is halved for as long as that makes it more accurate. */
export function exactCurve(spans: readonly Span[], pointAt: (span: Span, u: number) => Vec3, rounding: number): Curve {
  const stretchOf = (span: Span, from: number, to: number): Stretch => {
    const points = Array.from(GRID.nodes, (node) => pointAt(span, lerp(from, to, node)));
    const values = [0, 1, 2].map((c) => Float64Array.from(points, (point) => point[c]));
    const tail = Math.max(rounding / 8, ...values.map((v) => GRID.tail(v, TAIL)));
    const series = values.map((v) => pinned(GRID.coefficients(v, tail), v));
    return { to: lerp(span.a.t, span.b.t, to), ends: [points[0], points[GRID.degree]], series, tail, error: 4 * tail };
  };
  const refined = (span: Span, from: number, to: number, whole: Stretch, depth: number): Stretch[] => {
    if (whole.tail <= rounding || depth === DEEPEST) return [whole];
    const middle = (from + to) / 2;
    const [left, right] = [stretchOf(span, from, middle), stretchOf(span, middle, to)];
    // Noise in the true points is the same in both halves, whereas a feature is easier in at least one.
    if (Math.min(left.tail, right.tail) > Math.max(rounding, whole.tail / 16)) return [whole];
    if (Math.max(left.tail, right.tail) > whole.tail) return [whole];
    return [...refined(span, from, middle, left, depth + 1), ...refined(span, middle, to, right, depth + 1)];
  };
  const stretches = spans.flatMap((span) => refined(span, 0, 1, stretchOf(span, 0, 1), 0));
  return new SeriesCurve(spans[0].a.t, stretches);
}
