// Lines, arcs and B-splines from their JSON.

import { readInteger, readNumbers, readPositive, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { arcThrough } from "../../curves/kinds/conic/make-arc.ts";
import { line } from "../../curves/kinds/line.ts";
import { lineString } from "../../curves/kinds/line-string.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bspline } from "../../curves/kinds/spline/make-bspline.ts";
import { readPoint } from "../../math/read-points.ts";
import { norm, times, type Vec3 } from "../../math/vec.ts";
import { type Fields, optional, readArray, readAxes, readFields, readPointArray, readSweep } from "./values.ts";

export function readSegment(value: unknown): Curve {
  const points = readPointArray(value, "lineSegment");
  return points.length === 2 ? line(points[0], points[1]) : refuse("lineSegment", value, "it must be two points");
}

/** iTwin allows a single point, which is a line string of no length. */
export function readLineString(value: unknown): Curve {
  const points = readArray(value, "lineString") as readonly Vec3[];
  return lineString(points.length === 1 ? [points[0], points[0]] : points);
}

function readThreePoints(value: unknown): Curve {
  const points = readPointArray(value, "arc");
  if (points.length !== 3) refuse("arc", value, "it must be three points, or an object with a center");
  try {
    return arcThrough(points[0], points[1], points[2]);
  } catch (error) {
    // The points lie on one line, and iTwin then joins them straight.
    if (error instanceof CurveError) return lineString(points);
    throw error;
  }
}

function readArcVectors(fields: Fields): [Vec3, Vec3] {
  const radius = optional(fields, "radiusX", readPositive) ?? optional(fields, "radius", readPositive);
  if (radius === undefined || fields.vectorX !== undefined) {
    return [readPoint(fields.vectorX, "vectorX"), readPoint(fields.vectorY, "vectorY")];
  }
  const [x, y] = readAxes(fields);
  return [times(x, radius), times(y, optional(fields, "radiusY", readPositive) ?? radius)];
}

export function readArc(value: unknown): Curve {
  if (Array.isArray(value)) return readThreePoints(value);
  const fields = readFields(value, "arc");
  const [u, v] = readArcVectors(fields);
  const [from, to] = optional(fields, "sweepStartEnd", readSweep) ?? [0, 2 * Math.PI];
  const arc = new Arc({ center: readPoint(fields.center, "center"), u, v, from, to });
  return from === to || norm(u) + norm(v) === 0 ? line(arc.data.start, arc.data.start) : arc;
}

/** A point of four numbers has been multiplied by the last, its weight. */
function readPole(value: unknown, name: string): { point: Vec3; weight: number } {
  if (!Array.isArray(value) || value.length !== 4) return { point: readPoint(value, name), weight: 1 };
  const [x, y, z, weight] = readNumbers(value, name);
  if (weight <= 0) refuse(name, value, "its weight must be positive");
  return { point: [x / weight, y / weight, z / weight], weight };
}

/** Knots this close are one to iTwin. */
const SAME_KNOT = 1e-9;

/** The legacy closed form is a clamped spline whose knots are padded to the periodic count. These are its own. */
function legacyKnots(knots: Float64Array, count: number, order: number): Float64Array | undefined {
  if (knots.length !== count + 2 * order - 1) return undefined;
  const [start, end] = [knots[order - 1], knots[knots.length - order]];
  const own = knots.slice(Math.floor(order / 2), Math.floor(order / 2) + count + order);
  const isAt = (wanted: number) => (knot: number) => Math.abs(knot - wanted) <= SAME_KNOT * (end - start);
  const isClamped = own.subarray(0, order).every(isAt(start)) && own.subarray(count).every(isAt(end));
  return isClamped ? own.fill(start, 0, order).fill(end, count) : undefined;
}

export function readBcurve(value: unknown): BSpline {
  const fields = readFields(value, "bcurve");
  const order = readInteger(fields.order, "order", 2, LIMITS.degree + 1);
  const poles = readArray(fields.points, "points").map((pole, i) => readPole(pole, `points[${i}]`));
  const count = poles.length;
  if (count < 2) refuse("points", fields.points, "there must be two at least");
  const given = readNumbers(fields.knots, "knots");
  const legacy = fields.closed === true ? legacyKnots(given, count, order) : undefined;
  if (fields.closed === true && !legacy) for (let i = 0; i < order - 1; i++) poles.push(poles[i]);
  const wanted = poles.length + order;
  // The first and the last knot have no effect, and may be left out.
  const knots = legacy ?? (given.length === wanted - 2 ? [given[0], ...given, given[given.length - 1]] : given);
  if (knots.length !== wanted || poles.length < order) {
    const what = `${fields.closed === true ? "a closed" : "an open"} bcurve of order ${order}`;
    throw new CurveError(
      poles.length < order
        ? `it has ${count} points; ${what} needs ${order} at least`
        : `it has ${given.length} knots; ${what} with ${count} points needs ${wanted}`,
    );
  }
  const weights = poles.map((pole) => pole.weight);
  return bspline(
    poles.map((pole) => pole.point),
    { degree: order - 1, knots, weights },
  );
}
