// Where to sample a true curve so that a fit to the samples is a fit to the curve.
import type { Curve } from "../../curves/curve.ts";
import type { Bezier } from "../../curves/kernel/pieces.ts";
import { flatness, splitBezier } from "../../curves/query/stroke.ts";
import { lerp } from "../../math/arrays.ts";
import { distance } from "../../math/vec.ts";

/** A piece that bulges by this share of its chord turns by about 14°. */
const GENTLE = 0.03;

/** A gap may be this many times longer than the next. */
const GRADE = 2.5;

/**
 * Rising parameters, about ten for each span that a fit of this degree will need; nothing if
 * that is more than `most`. They follow the curve's own polynomial pieces, so no feature lies between two of them.
 */
export function samplePlaces(curve: Curve, tol: number, degree: number, most: number): number[] | undefined {
  const { pieces } = curve;
  const places = [curve.t0];
  const cover = (bezier: Bezier, from: number, to: number): void => {
    const bulge = flatness(bezier);
    const chord = Math.hypot(...bezier.map((b) => b[b.length - 1] - b[0]));
    if (bulge > tol / 4 && bulge > GENTLE * chord) {
      const [left, right] = splitBezier(bezier, 0.5);
      cover(left, from, (from + to) / 2);
      cover(right, (from + to) / 2, to);
      return;
    }
    // The error of a span falls with its length to the power of one more than the degree.
    const count = Math.ceil(3 * (bulge / tol) ** (1 / (degree + 1))) || 1;
    for (let i = 1; i <= count && places.length <= most; i++) places.push(lerp(from, to, i / count));
  };
  for (let piece = 0; piece < pieces.count && places.length <= most; piece++) {
    cover(pieces.bezier(piece, pieces.start(piece)), pieces.parameter(piece, 0), pieces.parameter(piece, 1));
  }
  return places.length <= most ? places : undefined;
}

/** The places in order, without those that crowd a neighbour, and with more where a long gap meets a short one. */
export function graded(curve: Curve, given: readonly number[], stops: ReadonlySet<number>, tol: number): number[] {
  const gap = (a: number, b: number): number => distance(curve.point(a), curve.point(b));
  const isFixed = (t: number): boolean => t === curve.t0 || t === curve.t1 || stops.has(t);
  let places: number[] = [];
  for (const t of Float64Array.from(new Set(given)).sort()) {
    const isCrowded = places.length > 0 && gap(places[places.length - 1], t) < tol / 16;
    if (isCrowded && isFixed(t) && !isFixed(places[places.length - 1])) places.pop();
    if (!isCrowded || isFixed(t)) places.push(t);
  }
  // Grading only helps the fitter, whose result is measured, so it need not be finished.
  for (let round = 0, count = 0; count < places.length && round < 24; round++) {
    count = places.length;
    const gaps = places.slice(1).map((t, i) => gap(places[i], t));
    places = places.flatMap((t, i, all) => {
      const before = stops.has(t) ? Infinity : (gaps[i - 1] ?? Infinity);
      const after = stops.has(all[i + 1]) ? Infinity : (gaps[i + 1] ?? Infinity);
      return gaps[i] > GRADE * Math.max(tol, Math.min(before, after)) ? [t, (t + all[i + 1]) / 2] : [t];
    });
  }
  return places;
}
