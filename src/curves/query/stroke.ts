import { readPositive } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber } from "../../base/print.ts";
import { lerp } from "../../math/arrays.ts";
import { subdivide } from "../../math/bernstein.ts";
import { roundingIn } from "../../math/box.ts";
import { distance, distanceToChord, type Vec3, vecAt } from "../../math/vec.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Bezier } from "../kernel/pieces.ts";
import { findCusps } from "./corners.ts";

/**
 * A bound on how far a Bézier piece is from its chord. The distance to a segment is convex, and the inner points
 * together weigh at most 1 − 2¹⁻ⁿ.
 */
export function flatness([x, y, z]: Bezier): number {
  const n = x.length - 1;
  let most = 0;
  for (let i = 1; i < n; i++) {
    most = Math.max(
      most,
      distanceToChord(x[i] - x[0], y[i] - y[0], z[i] - z[0], x[n] - x[0], y[n] - y[0], z[n] - z[0]),
    );
  }
  return most * (1 - 2 ** (1 - n));
}

/** The parts of a Bézier piece before and after `v`. */
export function splitBezier(bezier: Bezier, v: number): [Bezier, Bezier] {
  const x = subdivide(bezier[0], v);
  const y = subdivide(bezier[1], v);
  const z = subdivide(bezier[2], v);
  return [
    [x[0], y[0], z[0]],
    [x[1], y[1], z[1]],
  ];
}

/**
 * Visits, in order, the vertices of a polyline within `tol` of the curve, as places in spans. Both ends of every
 * span are visited, and every cusp.
 */
export function forEachVertex(curve: Kernel, tol: number, visit: (span: number, u: number) => void): void {
  const pieces = curve.pieces;
  const cusps = findCusps(curve).reverse();
  const flatten = (bezier: Bezier, span: number, from: number, to: number): void => {
    // The error of a chord grows with the square of its length, which tells how many are needed.
    const chords = Math.ceil(Math.sqrt(flatness(bezier) / tol));
    // A part as narrow as the spacing of the numbers has no place within it for another vertex.
    if (chords <= 1 || to - from <= Number.EPSILON) {
      visit(span, to);
      return;
    }
    const share = Math.floor(chords / 2) / chords;
    const [left, right] = splitBezier(bezier, share);
    flatten(left, span, from, lerp(from, to, share));
    flatten(right, span, lerp(from, to, share), to);
  };
  for (let piece = 0; piece < pieces.count; piece++) {
    const span = pieces.span(piece);
    const to = pieces.local(piece, 1);
    let from = pieces.local(piece, 0);
    let rest = pieces.bezier(piece, pieces.start(piece));
    if (from === 0) visit(span, 0);
    for (let cusp = cusps.at(-1); cusp?.span === span && cusp.u < to; cusp = cusps.at(-1)) {
      cusps.pop();
      if (cusp.u <= from) continue;
      const [before, after] = splitBezier(rest, (cusp.u - from) / (to - from));
      flatten(before, span, from, cusp.u);
      rest = after;
      from = cusp.u;
    }
    flatten(rest, span, from, to);
  }
}

/** Refuses a tolerance that is no number above 0, or that the curve's coordinates cannot hold. */
export function readTolerance(curve: Kernel, tol: number, call: string): number {
  const least = roundingIn(curve.bounds()) + curve.pointError;
  if (readPositive(tol, `${call}: the tolerance`) >= least) return tol;
  throw new CurveError(
    `${call}: the tolerance ${tol} is below the rounding of this ${curve.kind}'s coordinates; ` +
      `give at least ${formatNumber(1.1 * least, 2)}`,
  );
}

export function strokePoints(curve: Kernel, tol: number): Vec3[] {
  readTolerance(curve, tol, "stroke");
  const pieces = curve.pieces;
  let needed = 0;
  for (let piece = 0; piece < pieces.count; piece++) {
    if (pieces.degree(piece) > 1) needed += Math.sqrt(flatness(pieces.bezier(piece, pieces.start(piece))) / tol);
  }
  if (needed > LIMITS.points) {
    throw new CurveError(`stroke: the tolerance ${tol} needs more than ${LIMITS.points} points; give a larger one`);
  }
  const same = roundingIn(curve.bounds()) + curve.pointError;
  const jet = new Float64Array(3);
  const points: Vec3[] = [];
  forEachVertex(curve, tol, (span, u) => {
    curve.evaluateSpan(span, u, 0, jet);
    const point = vecAt(jet, 0);
    // A span starts where the last one ended, unless a path has a gap there.
    if (u > 0 || span === 0 || distance(point, points[points.length - 1]) > same) points.push(point);
  });
  return points;
}
