// Readings of a curve's curvature, placed so that nothing happens between two of them, each with its uncertainty.
import { derivative, dotProduct, product, roots } from "../../math/bernstein.ts";
import { ROUNDING, SAME_CURVATURE } from "../../math/tolerances.ts";
import { cross, dot, maxAbs, norm, times, type Vec3, vecAt } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { jetBuffer } from "../kernel/kernel.ts";

/** The curvature at a place in a span. */
export interface Probe {
  readonly span: number;
  readonly u: number;
  /** The curvature times the binormal. */
  readonly bend: Vec3;
  readonly curvature: number;
  /** How much of the curvature may be rounding; `Infinity` where the curve stops. */
  readonly uncertainty: number;
  /** Positive where the curvature rises. */
  readonly slope: number;
}

/** Probes in order with no corner between them. Only those from `from` up to `to` may be reported. */
export interface Run {
  readonly probes: readonly Probe[];
  readonly from: number;
  readonly to: number;
}

/** How much larger than its own error that of a span's second derivative can be: for exact kinds, and for series. */
const GAIN = { exact: 50, series: 1e5 };

/** Places closer than this share of a piece are probed once. */
const APART = 1e-9;

const jet = jetBuffer();

export function probeAt(curve: Curve, span: number, u: number): Probe {
  curve.evaluateSpan(span, u, 3, jet);
  const speed = norm(vecAt(jet, 1));
  const [tangent, second, third] = [1, 2, 3].map((k) => times(vecAt(jet, k), 1 / speed));
  const across = cross(tangent, second);
  const curvature = norm(across) / speed;
  const slope = dot(across, cross(tangent, third)) - 3 * dot(across, across) * dot(tangent, second);

  const width = curve.spanWidth(span);
  const extent = width * (speed + width * (norm(vecAt(jet, 2)) + width * norm(vecAt(jet, 3))));
  const isSeries = curve.pointError > 0 && !curve.spanBeziers(span);
  // A span that was sampled from a function also carries the rounding of the t at which it was sampled.
  const sampling = isSeries ? curve.noiseIn(span) + speed * ROUNDING * Math.abs(curve.spans[span]) : 0;
  const error = ROUNDING * (maxAbs(vecAt(jet, 0)) + Math.min(extent, sizeNear(curve, span))) + sampling;
  const reach = speed * width;
  const gain = (isSeries ? GAIN.series : GAIN.exact) + GAIN.exact * width * norm(second);
  const uncertainty = (gain * (error / reach)) / reach + SAME_CURVATURE * curvature;
  if (!(reach > GAIN.exact * error)) return { span, u, bend: [0, 0, 0], curvature: 0, uncertainty: Infinity, slope: 0 };
  return { span, u, bend: times(across, 1 / speed), curvature, uncertainty, slope };
}

const ends = new Float64Array(3);

/** The magnitude of a span's coordinates, from which a point near the origin inherits its rounding. */
function sizeNear(curve: Curve, span: number): number {
  curve.evaluateSpan(span, 0, 0, ends);
  const first = maxAbs(vecAt(ends, 0));
  curve.evaluateSpan(span, 1, 0, ends);
  return Math.max(first, maxAbs(vecAt(ends, 0)));
}

/**
 * The places in a piece where a part of W = C′ × C″ changes sign or the speed is stationary; and if `withExtrema`,
 * where κ² = W²/|C′|⁶ is stationary, which is where (W·W′)·C′² = 3·W²·(C′·C″).
 */
function criticalPlaces(curve: Curve, piece: number, withExtrema: boolean): number[] {
  const given = curve.pieces.bezier(piece, curve.pieces.start(piece)).map(derivative);
  const fastest = Math.max(...given.flat().map(Math.abs));
  if (given[0].length < 2 || fastest === 0) return [];
  const first = given.map((b) => b.map((value) => value / fastest));
  const second = first.map(derivative);
  const w = [0, 1, 2].map((c) => {
    const [i, j] = [(c + 1) % 3, (c + 2) % 3];
    return dotProduct([first[i], first[j]], [second[j], second[i].map((value) => -value)]);
  });
  const speedChange = dotProduct(first, second);
  const conditions = [...w, speedChange];
  if (withExtrema) {
    const falling = product(dotProduct(w, w), speedChange);
    const rising = product(dotProduct(w, w.map(derivative)), dotProduct(first, first));
    conditions.push(rising.map((value, i) => value - 3 * falling[i]));
  }
  return conditions.flatMap((b) => roots(b));
}

/** Probes at both ends of every span, at the critical places, and half way between any two of these. */
function probesOf(curve: Curve, withExtrema: boolean): Probe[] {
  const { pieces } = curve;
  const probes: Probe[] = [];
  for (let piece = 0; piece < pieces.count; piece++) {
    const span = pieces.span(piece);
    if (!(curve.spanWidth(span) > 0)) continue;
    const add = (v: number): number => probes.push(probeAt(curve, span, pieces.local(piece, v)));
    const inner = curve.uniformLength(span) === undefined ? criticalPlaces(curve, piece, withExtrema) : [];
    if (pieces.local(piece, 0) === 0) add(0);
    let last = 0;
    for (const v of [...inner.filter((place) => place < 1 - APART).sort((a, b) => a - b), 1]) {
      if (v - last < APART) continue;
      add((last + v) / 2);
      add(v);
      last = v;
    }
  }
  return probes;
}

/** The probes, cut at corners and cusps. A smooth ring is gone round three times, so that its seam is nothing special. */
export function runsOf(curve: Curve, withExtrema: boolean): Run[] {
  const corners = curve.corners().map(({ t }) => t);
  const rows: Probe[][] = [[]];
  let next = 0;
  for (const probe of probesOf(curve, withExtrema)) {
    const t = curve.parameterIn(probe.span, probe.u);
    for (; corners[next] < t || (corners[next] === t && probe.u < 1); next++) rows.push([]);
    rows[rows.length - 1].push(probe);
  }
  if (curve.isClosed && corners[0] !== curve.t0) {
    const [first] = rows;
    if (rows.length === 1) return [{ probes: first.concat(first, first), from: first.length, to: 2 * first.length }];
    rows[0] = (rows.pop() ?? []).concat(first);
  }
  return rows.map((probes) => ({ probes, from: 0, to: probes.length }));
}
