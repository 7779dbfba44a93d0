// Users' points and vectors become checked values here. `name` is how the message refers to the argument.

import { isList, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { norm, unit, type Vec3, vecAt } from "./vec.ts";

export const POINT_FORMS = "[x, y], [x, y, z] or { x, y, z } with finite numbers";

/** Writes a point to `out[at…]`, and says whether it was one. */
export function copyPoint(value: unknown, out: Float64Array, at: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  let x: unknown;
  let y: unknown;
  let z: unknown;
  if (isList(value)) {
    if (value.length > 3) return false;
    x = value[0];
    y = value[1];
    z = value.length > 2 ? value[2] : 0;
  } else {
    ({ x, y, z = 0 } = value as Record<string, unknown>);
  }
  if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) return false;
  out[at] = x as number;
  out[at + 1] = y as number;
  out[at + 2] = z as number;
  return true;
}

const scratch = new Float64Array(3);

export function readPoint(value: unknown, name: string): Vec3 {
  return copyPoint(value, scratch, 0) ? vecAt(scratch, 0) : refuse(name, value, `give ${POINT_FORMS}`);
}

/** A vector that is not zero, scaled to length 1. */
export function readDirection(value: unknown, name: string): Vec3 {
  const vector = readPoint(value, name);
  return norm(vector) > 0 ? unit(vector) : refuse(name, value, "give a vector that is not zero");
}

/** At least `least` points, as a flat array of x, y, z. */
export function readPoints(values: unknown, name: string, least: number): Float64Array {
  if (!Array.isArray(values)) refuse(name, values, "give an array of points, such as [[0, 0], [1, 2]]");
  if (values.length < least) refuse(name, values, `give at least ${least} point${least > 1 ? "s" : ""}`);
  if (values.length > LIMITS.points) {
    throw new CurveError(`${name} holds ${values.length} points; the limit is ${LIMITS.points}`);
  }
  const xyz = new Float64Array(3 * values.length);
  for (let i = 0; i < values.length; i++) {
    if (!copyPoint(values[i], xyz, 3 * i)) refuse(`${name}[${i}]`, values[i], `give ${POINT_FORMS}`);
  }
  return xyz;
}
