import { asTask, countStep } from "../../base/listeners.ts";
import { Curve } from "../../curves/curve.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { type PointLike, type Vec3, vecAt } from "../../math/vec.ts";
import { Sides } from "./sides.ts";
import { readReference, readSubject } from "./subject.ts";
import { survey } from "./survey.ts";

/**
 * A point of what was measured, and how far it lies from the reference curve.
 * @example
 * const [{ point, t, distance }] = deviation([[3, 1]], line([0, 0], [4, 0])).rows;
 */
export interface DeviationRow {
  /** The measured point. */
  readonly point: Vec3;
  /** Its nearest place on the reference. */
  readonly t: number;
  /** The same place, as a length from the start of the reference. */
  readonly distance: number;
  /** How far the point is from that place: negative to the right of a planar reference. */
  readonly deviation: number;
}

/**
 * How far points or a curve lie from a reference curve.
 * @example
 * const { max, rms, rows } = deviation([[1, 0.1], [3, -0.2]], line([0, 0], [4, 0]));
 */
export interface Deviation {
  /** The largest deviation, unsigned. For a curve it is refined, and never understated. */
  readonly max: number;
  /** The root mean square: over the points, or over the length of a curve. */
  readonly rms: number;
  /** One for each point, in their order; or places in order along a curve, the farthest among them. */
  readonly rows: DeviationRow[];
}

/**
 * How far points or a curve `a` lie from the curve `b`, each from its nearest place. It is one-way: the parts of `b`
 * that `a` does not come near count for nothing.
 * @example
 * deviation(ellipse([0, 0], 5.2, 4.9), circle([0, 0], 5)).max;
 */
export function deviation(a: readonly PointLike[] | PointSet | Curve, b: Curve): Deviation {
  return deviationOf(readSubject(a, "deviation: a"), readReference(b, "deviation: b"));
}

/** `deviation`, for arguments that have been read. */
export function deviationOf(subject: Curve | Float64Array, reference: Curve): Deviation {
  const sides = new Sides(reference);
  const rowOf = (point: Vec3, t: number, away: number): DeviationRow => ({
    point,
    t,
    distance: reference.arcLength.distanceAt(t),
    deviation: away && away * sides.signOf(point, t),
  });
  return asTask("Comparing", () => {
    if (subject instanceof Curve) {
      const { max, rms, probes } = survey(subject, reference);
      return { max, rms, rows: probes.map(({ point, foot, error }) => rowOf(point, foot, error)) };
    }
    const count = subject.length / 3;
    const rows = Array.from({ length: count }, (_, i) => {
      countStep("points measured", i, count);
      const point = vecAt(subject, i);
      const { t, distance } = closestPoint(reference, point);
      return rowOf(point, t, distance);
    });
    return { ...maxAndRms(rows.map((row) => Math.abs(row.deviation))), rows };
  });
}

/** The largest of some distances and their root mean square, whose squares are scaled to stay in range. */
export function maxAndRms(distances: Iterable<number> & ArrayLike<number>): { max: number; rms: number } {
  let [max, sum] = [0, 0];
  for (const each of distances) max = Math.max(max, each);
  for (const each of distances) sum += (each / (max || 1)) ** 2;
  return { max, rms: max * Math.sqrt(sum / distances.length) };
}
