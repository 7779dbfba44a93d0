// `interpolationCurve`: the C2 cubic through fit points, with the parameters and end conditions that iTwin gives it.

import { readNumbers, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { runningTotals } from "../../math/arrays.ts";
import { readPoint } from "../../math/read-points.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { add, addScaled, distance, norm, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { cubicThrough } from "../reading/cubic-through.ts";
import { type Fields, optional, readPointArray } from "./values.ts";

/** iTwin merges points this close. We shrink it for curves smaller than a unit, which would otherwise vanish. */
const SAME_POINT = 1e-6;

interface Sites {
  readonly points: readonly Vec3[];
  /** The step of the parameter from each point to the next. */
  readonly steps: readonly number[];
  /** Whether the last point is the first again. */
  readonly returns: boolean;
  readonly isPeriodic: boolean;
}

/** One parameter a point, from knots with 0, 2 or 3 more at each end. iTwin ignores any other number of knots. */
function readParameters(fields: Fields, count: number, warn: (note: string) => void): Float64Array | undefined {
  const knots = optional(fields, "knots", readNumbers);
  if (!knots?.length) return undefined;
  const extra = (knots.length - count) / 2;
  if ([0, 2, 3].includes(extra)) return knots.subarray(extra, extra + count);
  warn(`its ${knots.length} knots do not suit ${count} fit points, and are ignored`);
  return undefined;
}

function readSites(fields: Fields, warn: (note: string) => void): Sites {
  const given = readPointArray(fields.fitPoints, "fitPoints");
  const parameters = readParameters(fields, given.length, warn);
  const size = given.reduce((most, point) => Math.max(most, distance(point, given[0])), 0);
  const isSame = (i: number, j: number): boolean => distance(given[i], given[j]) <= SAME_POINT * Math.min(1, size);
  const kept = [0];
  for (let i = 1; i < given.length; i++) if (!isSame(i, kept[kept.length - 1])) kept.push(i);
  if (kept.length < 2) refuse("fitPoints", fields.fitPoints, "there must be two different points at least");
  kept[kept.length - 1] = given.length - 1;
  if (kept.length === 3 && isSame(0, kept[2])) kept.pop();
  const t = parameters && kept.map((i) => parameters[i]);
  if (fields.closed && kept.length > 2 && !isSame(0, kept[kept.length - 1])) {
    kept.push(0);
    t?.push(t[t.length - 1] + (t[t.length - 1] - t[0]) / (t.length - 1));
  }
  const points = kept.map((i) => given[i]);
  const isPeriodic = Boolean(fields.closed) && points.length > 4;
  const steps = points.slice(1).map((point, i) => {
    if (t) return t[i + 1] - t[i];
    return isPeriodic && !fields.isChordLenKnots ? 1 : distance(point, points[i]);
  });
  const total = steps.reduce((sum, step) => sum + Math.abs(step), 0);
  const stalled = steps.findIndex((step) => !(step > ROUNDING * total));
  if (stalled >= 0) throw new CurveError(`its parameter must rise after fitPoints[${kept[stalled]}], and does not`);
  // Differences of the shares, on a grid on which they add up to 1 exactly.
  const knots = Array.from(runningTotals(steps), (sum, i) => (i < steps.length ? 1 + sum / total - 1 : 1));
  return {
    points,
    steps: steps.map((_, i) => knots[i + 1] - knots[i]),
    isPeriodic,
    returns: isSame(0, kept[kept.length - 1]),
  };
}

/**
 * The vector from an end to the next control point, or nothing for a natural end. `points` and `steps` run inwards
 * from that end, as its tangent does. Bessel's end follows the parabola through the first three points.
 */
function handleOf(
  [p, q, r]: readonly Vec3[],
  [h, next]: readonly number[],
  tangent: Vec3 | undefined,
  fields: Fields,
): Vec3 | undefined {
  const chord = sub(q, p);
  const bend = r && times(addScaled(chord, sub(r, q), -h / next), h / (h + next));
  const bessel = times(bend ? add(chord, bend) : chord, 1 / 3);
  if (tangent) return times(unit(tangent), fields.isChordLenTangents ? norm(chord) / 3 : norm(bessel));
  return fields.isNaturalTangents && r ? undefined : bessel;
}

function readHandles({ points, steps, returns }: Sites, fields: Fields): (Vec3 | undefined)[] {
  const [first, last] = ["startTangent", "endTangent"]
    .map((name) => optional(fields, name, readPoint))
    .map((tangent) => (tangent && norm(tangent) > SAME_POINT ? tangent : undefined));
  const start = handleOf(points, steps, first, fields);
  const end = handleOf(points.slice(-3).reverse(), steps.slice(-2).reverse(), last, fields);
  const isSmoothed = fields.isColinearTangents && returns && !fields.isNaturalTangents && !(first && last);
  if (!isSmoothed || !start || !end) return [start, end];
  const shared = first ?? (last ? times(last, -1) : sub(start, end));
  return norm(shared) > 0 ? [times(unit(shared), norm(start)), times(unit(shared), -norm(end))] : [start, end];
}

export function readInterpolation(fields: Fields, warn: (note: string) => void): BSpline {
  const sites = readSites(fields, warn);
  const { points, steps, isPeriodic } = sites;
  if (isPeriodic) return cubicThrough([...points.slice(0, -1), points[0]], steps, "periodic");
  const [start, end] = readHandles(sites, fields);
  return cubicThrough(points, steps, [
    start && times(start, 3 / steps[0]),
    end && times(end, -3 / steps[steps.length - 1]),
  ]);
}
