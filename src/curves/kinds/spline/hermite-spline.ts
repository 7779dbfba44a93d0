import { CurveError } from "../../../base/error.ts";
import { LIMITS } from "../../../base/limits.ts";
import { lerp } from "../../../math/arrays.ts";
import { type Bernstein, product } from "../../../math/bernstein.ts";
import { addScaled, type Vec3, vecAt } from "../../../math/vec.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Bezier } from "../../kernel/pieces.ts";
import { splitBezier } from "../../query/stroke.ts";
import { joinSplines, type SplineData } from "./spline-data.ts";

/** A bound on the distance, at equal parameters, between a Bézier piece and the cubic with its end derivatives. */
function hermiteError(bezier: Bezier): number {
  const n = bezier[0].length - 1;
  if (n <= 3) return 0;
  const one: Bernstein = new Array(n - 2).fill(1);
  const cubic = bezier.map((b) => product([b[0], lerp(b[0], b[1], n / 3), lerp(b[n], b[n - 1], n / 3), b[n]], one));
  return Math.max(...bezier[0].map((_, i) => Math.hypot(...bezier.map((b, c) => b[i] - cubic[c][i]))));
}

/** For each span, the places at which it must be cut for Hermite cubics to stay within `tol`. */
function cutsWithin(curve: Kernel, tol: number): number[][] {
  const pieces = curve.pieces;
  const cuts = Array.from({ length: curve.spanCount }, () => [0]);
  let count = 0;
  const refine = (bezier: Bezier, span: number, from: number, to: number): void => {
    // The error grows with the fourth power of the length, which tells how many cubics are needed.
    const cubics = Math.ceil((hermiteError(bezier) / tol) ** 0.25);
    if (cubics > 1) {
      const share = Math.floor(cubics / 2) / cubics;
      const [left, right] = splitBezier(bezier, share);
      refine(left, span, from, lerp(from, to, share));
      refine(right, span, lerp(from, to, share), to);
    } else if (++count <= LIMITS.spans + pieces.count) {
      cuts[span].push(to);
    } else {
      throw new CurveError(
        `the tolerance ${tol} needs over ${LIMITS.spans} spans for this ${curve.kind}; give a larger one`,
      );
    }
  };
  for (let piece = 0; piece < pieces.count; piece++) {
    refine(
      pieces.bezier(piece, pieces.start(piece)),
      pieces.span(piece),
      pieces.local(piece, 0),
      pieces.local(piece, 1),
    );
  }
  return cuts;
}

/** A cubic spline that is within `tol` of the curve at every t, and C1 within each of the curve's spans. */
export function hermiteSpline(curve: Kernel, tol: number): SplineData {
  const jet = new Float64Array(6);
  const parts: SplineData[] = [];
  const breaks = [curve.t0];
  // The rest of the tolerance is kept for the rounding of the control points.
  cutsWithin(curve, 0.75 * tol).forEach((cuts, span) => {
    if (curve.spans[span] === curve.spans[span + 1]) return;
    const places = cuts.filter((u, i) => i === 0 || curve.parameterIn(span, u) > curve.parameterIn(span, cuts[i - 1]));
    const xyz: number[] = [];
    const knots = [0, 0];
    places.forEach((u, i) => {
      curve.evaluateSpan(span, u, 1, jet);
      const point = vecAt(jet, 0);
      const handle = (other: number): Vec3 =>
        addScaled(point, vecAt(jet, 1), ((other - u) * curve.spanWidth(span)) / 3);
      xyz.push(
        ...(i === 0 ? point : handle(places[i - 1])),
        ...(i === places.length - 1 ? point : handle(places[i + 1])),
      );
      knots.push(u, u);
    });
    knots.push(...knots.slice(-2));
    parts.push({ degree: 3, knots: Float64Array.from(knots), xyz: Float64Array.from(xyz) });
    breaks.push(curve.spans[span + 1]);
  });
  return joinSplines(parts, breaks);
}
