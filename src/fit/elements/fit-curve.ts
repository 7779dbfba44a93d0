// A true curve as points for the fitter of elements, and the error of what that finds against the curve itself.
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { toRadians } from "../../math/angle.ts";
import { lerp } from "../../math/arrays.ts";
import { distance } from "../../math/vec.ts";
import { graded, samplePlaces } from "../curves/samples.ts";
import { measureCurve } from "../report/curve-errors.ts";
import type { Errors } from "../report/report.ts";
import type { PointProblem } from "../solver/prepare.ts";
import type { Proposal } from "./fit-points.ts";

/** So many samples to a span fix an element that is the span, but a curve of very many spans gets fewer. */
const PER_SPAN = { most: 8, least: 2, inAll: 20_000 } as const;

/** Elements lean on the tolerance at their samples, so they get as many as a spline would at this share of it. */
const FINER = 1 / 16;

/** A smooth curve halves the bulge, in tolerances, of one through a polyline's vertices. No stroke of a curve turns by more degrees. */
const STROKES = { bulge: 1.4, degrees: 30 } as const;

/** Unless the curve `isSmoothable`, by kinds that can join, it keeps every corner. */
export function sampled(
  curve: Curve,
  tolerance: number,
  isSmoothable: boolean,
): { problem: PointProblem; measure(found: Proposal): Errors } {
  const rough = samplePlaces(curve, FINER * tolerance, 3, LIMITS.spans);
  if (!rough) {
    throw new CurveError(
      `fitElements: the tolerance ${formatNumber(tolerance)} needs too many elements; give a larger one`,
    );
  }
  const { spans, spanCount } = curve;
  const each = Math.max(PER_SPAN.least, Math.min(PER_SPAN.most, Math.floor(PER_SPAN.inAll / spanCount)));
  for (let k = 0; k < each * spanCount; k++) {
    rough.push(lerp(spans[Math.floor(k / each)], spans[Math.floor(k / each) + 1], (k % each) / each));
  }
  const closed = curve.isClosed && distance(curve.start, curve.end) <= tolerance / 4;
  const stops = new Set(sharpCorners(curve, isSmoothable ? tolerance : 0));
  const places = graded(curve, [...rough, ...stops], stops, tolerance).slice(0, closed ? -1 : undefined);
  const corners = places.flatMap((t, i) => (stops.has(t) ? [i] : []));
  return {
    problem: { xyz: curve.points(places), corners, closed, degree: 3 },
    measure: ({ path, params }) =>
      closed
        ? measureRing(path, params, curve, places)
        : measureCurve(path, curve, { fit: [path.t0, ...params.subarray(1, -1), path.t1], truth: places }),
  };
}

/** The t of the corners, but for those of a polyline so fine that a smooth curve can be within the tolerance of it. */
function sharpCorners(curve: Curve, tolerance: number): number[] {
  const corners = curve.corners();
  const stations = corners.map(({ t }) => curve.locate(t).distance);
  const whole = curve.length();
  const [before, after] = curve.isClosed ? [(stations.at(-1) ?? 0) - whole, stations[0] + whole] : [0, whole];
  return corners.flatMap(({ t, angle }, k) => {
    const side = Math.min(stations[k] - (stations[k - 1] ?? before), (stations[k + 1] ?? after) - stations[k]);
    // An arc that turns by the angle in one side's length bulges by an eighth of their product.
    const isBulging = (toRadians(Math.abs(angle)) * side) / 8 >= STROKES.bulge * tolerance;
    return isBulging || (Math.abs(angle) > STROKES.degrees && side > tolerance) ? [t] : [];
  });
}

/** A closed fit starts at a joint, so the true curve is started there too. */
function measureRing(path: Path, params: Float64Array, curve: Curve, places: readonly number[]): Errors {
  const first = params.reduce((least, t, i) => (t < params[least] ? i : least), 0);
  const [from, to] = first > 0 ? [places[first - 1], places[first]] : [places[places.length - 1], curve.t1];
  const gap = curve.portion(from, to);
  const at = lerp(from, to, (gap.closest(path.start).t - gap.t0) / (gap.t1 - gap.t0));
  const parts = [
    [at, curve.t1],
    [curve.t0, at],
  ]
    .filter(([a, b]) => a < b)
    .map(([a, b]) => curve.portion(a, b));
  const turned = new Path(membersOf(parts));
  const order = places.map((_, k) => (first + k) % places.length);
  const period = curve.t1 - curve.t0;
  const truth = order.map((i) =>
    Math.min(turned.t1, Math.max(0, places[i] - at + (first === 0 || i < first ? period : 0))),
  );
  return measureCurve(path, turned, {
    fit: [path.t0, ...order.map((i) => params[i]), path.t1],
    truth: [0, ...truth, turned.t1],
  });
}
