// Whether one curve lies wholly on another, within a distance.
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { distance, distanceToSegment, ORIGIN, type Vec3, vecAt } from "../../math/vec.ts";
import { boundBetween } from "./measures.ts";

/** A span or a piece is tried in this many steps. Two different cubics share at most nine points, and conics four. */
const STEPS = 10;

const buffer = new Float64Array(3);

function pointIn(curve: Curve, span: number, u: number): Vec3 {
  curve.evaluateSpan(span, u, 0, buffer);
  return vecAt(buffer, 0);
}

/** Whether each span is a conic or a polynomial, which cannot stray unseen between samples as a user's function can. */
const isPlain = (curve: Curve): boolean =>
  curve instanceof Path ? curve.members.every(isPlain) : [Chain, Arc, BSpline].some((kind) => curve instanceof kind);

/** Whether the curves keep together span by span, one way or the other. Most doubles do, and need no projection. */
function keepPace(a: Curve, b: Curve, reach: number): boolean {
  const count = a.spanCount;
  if (count !== b.spanCount || !isPlain(a) || !isPlain(b)) return false;
  return [false, true].some((isBackwards) => {
    for (let span = 0; span < count; span++) {
      for (let step = 0; step <= STEPS; step++) {
        const u = step / STEPS;
        const beside = isBackwards ? pointIn(b, count - 1 - span, 1 - u) : pointIn(b, span, u);
        if (distance(pointIn(a, span, u), beside) > reach) return false;
      }
    }
    return true;
  });
}

/** A ball that a curve is known to keep out of. It spares an outline the projection of most of what it encloses. */
const clearance = (): { center: Vec3; radius: number } => ({ center: ORIGIN, radius: 0 });

function passesNear(curve: Curve, p: Vec3, reach: number): boolean {
  const ball = curve.derived(clearance);
  if (distance(p, ball.center) + reach < ball.radius) return false;
  Object.assign(ball, { center: p, radius: closestPoint(curve, p).distance });
  return ball.radius <= reach;
}

/** A point of the guest, and the span of the host that it lies on. */
interface Foot {
  readonly u: number;
  readonly point: Vec3;
  readonly span: number;
}

/** Whether every point of `guest` is within `reach` of `host`. */
export function liesOn(guest: Curve, host: Curve, reach: number): boolean {
  if (boundBetween(guest, host) <= reach) return true;
  const ends = [guest.start, guest.end];
  if (host instanceof Line) {
    const { start, end } = host;
    if (distanceToSegment(ends[0], start, end) > reach || distanceToSegment(ends[1], start, end) > reach) return false;
    if (guest instanceof Line) return true;
  }
  if (keepPace(guest, host, reach)) return true;
  return ends.every((p) => passesNear(host, p, reach)) && projectsOnto(guest, host, reach);
}

/**
 * Where the feet of two samples skip a span of the host, the step between them is halved, so that a line across the
 * mouth of a narrow notch is not taken to lie on it.
 */
function projectsOnto(guest: Curve, host: Curve, reach: number): boolean {
  const footAt = (span: number, u: number): Foot | undefined => {
    const point = pointIn(guest, span, u);
    const nearest = closestPoint(host, point);
    return nearest.distance <= reach ? { u, point, span: host.spanAt(nearest.t) } : undefined;
  };
  const holdsBetween = (span: number, a: Foot, b: Foot): boolean => {
    const u = (a.u + b.u) / 2;
    if (Math.abs(a.span - b.span) <= 1 || distance(a.point, b.point) <= reach || u === a.u || u === b.u) return true;
    const middle = footAt(span, u);
    return middle !== undefined && holdsBetween(span, a, middle) && holdsBetween(span, middle, b);
  };
  const { pieces } = guest;
  for (let piece = 0; piece < pieces.count; piece++) {
    const span = pieces.span(piece);
    let before: Foot | undefined;
    for (let step = 0; step <= STEPS; step++) {
      const foot = footAt(span, pieces.local(piece, step / STEPS));
      if (!foot || (before && !holdsBetween(span, before, foot))) return false;
      before = foot;
    }
  }
  return true;
}
