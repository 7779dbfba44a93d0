import { toDegrees } from "../../math/angle.ts";
import { derivative, roots, valueAt } from "../../math/bernstein.ts";
import { isLevel } from "../../math/box.ts";
import { CORNER, ROUNDING, SAME_CUSP, UNDIRECTED, VANISHING } from "../../math/tolerances.ts";
import { angleBetween, cross, dot, hypot, maxAbs, norm, sub, type Vec3, vecAt } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { bendIn } from "./differential.ts";

/**
 * A place where the tangent jumps. `angle` is in degrees, and 180 at a cusp.
 * @example
 * const [{ t, point, angle }] = polyline([[0, 0], [3, 0], [3, 4]]).corners();
 */
export interface Corner {
  t: number;
  point: Vec3;
  angle: number;
}

/** An error in a polynomial of degree n can be n² times larger in its slope at the ends. */
const SLOPE_GAIN = 300;

/** The turn from one unit tangent to the next, in degrees; signed about +z if `isSigned`. */
export function turnBetween(before: Vec3, after: Vec3, isSigned: boolean): number {
  const angle = angleBetween(before, after);
  if (Math.PI - angle < VANISHING) return 180;
  return toDegrees(isSigned && cross(before, after)[2] < 0 ? -angle : angle);
}

/** How far the slope of a span, per unit of u, may be off near `p`. */
function uncertaintyAt(curve: Kernel, span: number, p: Vec3): number {
  return ROUNDING * maxAbs(p) + SLOPE_GAIN * curve.noiseIn(span);
}

/** A span that was sampled from a function also carries the rounding of the t at which it was sampled: this share of it. */
function slipIn(curve: Kernel, span: number): number {
  return curve.pointError > 0 ? (ROUNDING * Math.abs(curve.spans[span])) / curve.spanWidth(span) : 0;
}

/** The corners at joints, at the seam of a closed curve and at cusps, in order. */
export function findCorners(curve: Curve): Corner[] {
  const isSigned = isLevel(curve.bounds());
  const corners = findCusps(curve).map(({ span, u }) => {
    curve.evaluateSpan(span, u, 0, jet);
    return { t: curve.parameterIn(span, u), point: vecAt(jet, 0), angle: 180 };
  });
  const compare = (before: SpanEnds, after: SpanEnds): void => {
    if (angleBetween(before.last, after.first) <= CORNER + before.uncertainty + after.uncertainty) return;
    const span = vertexBetween(curve, before, after);
    curve.evaluateSpan(span, 0, 0, jet);
    corners.push({
      t: after.span > before.span ? curve.spans[span] : curve.t0,
      point: vecAt(jet, 0),
      angle: turnBetween(before.last, after.first, isSigned),
    });
  };
  let first: SpanEnds | undefined;
  let previous: SpanEnds | undefined;
  for (let span = 0; span < curve.spanCount; span++) {
    const ends = spanEnds(curve, span);
    if (!ends) continue;
    if (previous) compare(previous, ends);
    first ??= ends;
    previous = ends;
  }
  if (first && previous && curve.isClosed) compare(previous, first);
  return corners.sort((a, b) => a.t - b.t);
}

/** The span at whose start the curve turns. Where spans without a direction lie between, it is the one farthest out. */
function vertexBetween(curve: Kernel, before: SpanEnds, after: SpanEnds): number {
  const outward = sub(before.last, after.first);
  curve.evaluateSpan(after.span, 0, 0, jet);
  const start = vecAt(jet, 0);
  let [vertex, farthest] = [after.span, ROUNDING * maxAbs(start)];
  for (let span = after.span - 1; span > before.span; span--) {
    curve.evaluateSpan(span, 0, 0, jet);
    const height = dot(sub(vecAt(jet, 0), start), outward);
    if (height > farthest && curve.noiseIn(span) > 0) [vertex, farthest] = [span, height];
  }
  return vertex;
}

/** The nearest span from `span` on, by steps of `sense`, that is long enough to have a direction; else `span` itself. */
export function directedSpan(curve: Kernel, span: number, sense: 1 | -1): number {
  for (let next = span; next >= 0 && next < curve.spanCount; next += sense) {
    if (spanEnds(curve, next)) return next;
  }
  return span;
}

/** The tangents at the ends of a span, and how many radians they may be off. */
interface SpanEnds {
  span: number;
  first: Vec3;
  last: Vec3;
  uncertainty: number;
}

const jet = new Float64Array(6);

function spanEnds(curve: Kernel, span: number): SpanEnds | undefined {
  let speed = 0;
  for (const u of [0.2, 0.5, 0.9]) {
    curve.evaluateSpan(span, u, 1, jet);
    speed = Math.max(speed, hypot(jet[3], jet[4], jet[5]));
  }
  const uncertainty = uncertaintyAt(curve, span, vecAt(jet, 0)) / (speed * curve.spanWidth(span)) + slipIn(curve, span);
  if (!(uncertainty < UNDIRECTED)) return undefined;
  const [first, last] = [bendIn(curve, span, 0), bendIn(curve, span, 1)];
  return first && last && { span, first: first.tangent, last: last.tangent, uncertainty };
}

/**
 * The places inside spans where the curve stops and turns back, in order. A span is analytic, so it has no other
 * corners; and at such a place some coordinate's derivative changes sign.
 */
export function findCusps(curve: Kernel): { span: number; u: number }[] {
  const pieces = curve.pieces;
  const cusps: { span: number; u: number }[] = [];
  for (let piece = 0; piece < pieces.count; piece++) {
    const span = pieces.span(piece);
    if (pieces.degree(piece) < 2 || curve.uniformLength(span) !== undefined) continue;
    const start = pieces.start(piece);
    const velocity = pieces.bezier(piece, start).map(derivative);
    const fastest = Math.max(...velocity.flat().map(Math.abs));
    const uncertainty = uncertaintyAt(curve, span, start);
    if (uncertainty > UNDIRECTED * fastest || slipIn(curve, span) > UNDIRECTED) continue;
    const stops = [0, ...velocity.flatMap((coordinate) => roots(coordinate, ROUNDING * fastest)), 1]
      .map((v) => ({ u: pieces.local(piece, v), speed: Math.hypot(...velocity.map((b) => valueAt(b, v))) }))
      .filter(({ u, speed }) => speed <= VANISHING * fastest + uncertainty && turnsBack(curve, span, u));
    for (const { u } of stops.sort((a, b) => a.u - b.u)) {
      const last = cusps.at(-1);
      if (last?.span !== span || u - last.u > SAME_CUSP) cusps.push({ span, u });
    }
  }
  return cusps;
}

function turnsBack(curve: Kernel, span: number, u: number): boolean {
  const step = Math.min(SAME_CUSP, u, 1 - u);
  // A stop at the very end of a span shows in the limits of the tangent there.
  if (step < VANISHING) return false;
  curve.evaluateSpan(span, u - step, 1, jet);
  const before = vecAt(jet, 1);
  curve.evaluateSpan(span, u + step, 1, jet);
  const after = vecAt(jet, 1);
  return dot(before, after) < -0.5 * norm(before) * norm(after);
}
