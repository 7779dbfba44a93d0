// SPLINE entities, by control points or by fit points alone.

import { CurveError } from "../../base/error.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bspline } from "../../curves/kinds/spline/make-bspline.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { distance, maxAbs, norm, ORIGIN, times, unit, type Vec3 } from "../../math/vec.ts";
import { cubicThrough } from "../reading/cubic-through.ts";
import type { Entry } from "./groups.ts";

/** Flags of a spline, in group 70. */
const CLOSED_OR_PERIODIC = 3;
const ROOT_CHORD_KNOTS = 64;
const UNIFORM_KNOTS = 128;

/** Fit points this close, as a share of the spline's size, differ only by the rounding of the file's digits. */
const SAME_POINT = 1e-10;

export function readSpline(entry: Entry): BSpline {
  const points = entry.points(10);
  const flags = entry.number(70, 0);
  if (points.length === 0) return readFitted(entry, flags);
  const degree = entry.number(71, 3);
  const [knots, weights] = [entry.numbers(40), entry.numbers(41)];
  entry.checkCount(73, points.length, "control points");
  entry.checkCount(72, knots.length, "knots");
  // The knots decide: programs set the closed flag on splines that are clamped, or whose points are wrapped already.
  const isPeriodic = knots.length === 0 || (knots.length === points.length + 1 && knots[0] < knots[1]);
  const closed = isPeriodic && (flags & CLOSED_OR_PERIODIC) !== 0;
  // The first and the last knot have no effect, and some programs leave them out.
  const lacksEnds = !closed && knots.length === points.length + degree - 1;
  return bspline(points, {
    degree,
    closed,
    ...(knots.length > 0 && { knots: lacksEnds ? [knots[0], ...knots, knots[knots.length - 1]] : knots }),
    ...(weights.some((weight) => weight !== 1) && { weights }),
  });
}

/** Points that differ by rounding are one, or the chord between them would set the tangent. The ends stay exact. */
function withoutRepeats(given: readonly Vec3[]): Vec3[] {
  const size = given.reduce((most, p) => Math.max(most, distance(p, given[0])), 0);
  const points = given.slice(0, 1);
  for (const p of given) {
    if (distance(p, points[points.length - 1]) > SAME_POINT * size + ROUNDING * maxAbs(p)) points.push(p);
  }
  if (points.length > 1) points[points.length - 1] = given[given.length - 1];
  return points;
}

/** The C2 cubic that CAD programs put through fit points, whatever degree the entity names. */
function readFitted(entry: Entry, flags: number): BSpline {
  const given = entry.points(11);
  entry.checkCount(74, given.length, "fit points");
  const isClosed = (flags & CLOSED_OR_PERIODIC) !== 0 && given.length > 2;
  const points = withoutRepeats(isClosed ? [...given, given[0]] : given);
  if (points.length < 2) throw new CurveError("it has neither control points nor two different fit points");
  const chords = points.slice(1).map((p, i) => distance(p, points[i]));
  const power = flags & UNIFORM_KNOTS ? 0 : flags & ROOT_CHORD_KNOTS ? 0.5 : 1;
  const steps = chords.map((chord) => chord ** power);
  const speed = chords.reduce((a, b) => a + b) / steps.reduce((a, b) => a + b);
  const [first, last] = [12, 13].map((code) => {
    const tangent = entry.point(code, ORIGIN);
    return norm(tangent) > 0 ? times(unit(tangent), speed) : undefined;
  });
  return cubicThrough(points, steps, isClosed && !first && !last ? "periodic" : [first, last]);
}
