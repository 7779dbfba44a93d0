// The small values of iModelJson, in each of their spellings. A value that is there but malformed is never defaulted.

import { readNumber, readNumbers, refuse } from "../../base/arguments.ts";
import { cos, sin, toRadians } from "../../math/angle.ts";
import { readPoint } from "../../math/read-points.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { cross, norm, unit, type Vec3 } from "../../math/vec.ts";

export type Fields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const readFields = (value: unknown, name: string): Fields =>
  isFields(value) ? value : refuse(name, value, "it must be an object");

export const readArray = (value: unknown, name: string): readonly unknown[] =>
  Array.isArray(value) ? value : refuse(name, value, "it must be an array");

export const readPointArray = (value: unknown, name: string): Vec3[] =>
  readArray(value, name).map((point, i) => readPoint(point, `${name}[${i}]`));

/** A field that may be missing or null. */
export function optional<Value>(
  fields: Fields,
  name: string,
  read: (value: unknown, name: string) => Value,
): Value | undefined {
  return fields[name] === undefined || fields[name] === null ? undefined : read(fields[name], name);
}

export function readPair(value: unknown, name: string): [number, number] {
  const numbers = readNumbers(value, name);
  return numbers.length === 2 ? [numbers[0], numbers[1]] : refuse(name, value, "it must be two numbers");
}

/** In radians. A bare number is in degrees. */
export function readAngle(value: unknown, name: string): number {
  if (!isFields(value)) return toRadians(readNumber(value, name));
  const [degrees, radians] = [value.degrees ?? value._degrees, value.radians ?? value._radians];
  if (degrees !== undefined) return toRadians(readNumber(degrees, name));
  if (radians !== undefined) return readNumber(radians, name);
  return refuse(name, value, "it must be a number of degrees, { degrees } or { radians }");
}

/** The start and the end in radians. As in iTwin, a sweep is at most a whole turn. */
export function readSweep(value: unknown, name: string): [number, number] {
  const [from, to] =
    isFields(value) && value.degrees === undefined && value.radians !== undefined
      ? readPair(value.radians, name)
      : readPair(isFields(value) ? (value.degrees ?? value) : value, name).map(toRadians);
  return [from, Math.abs(to - from) > 2 * Math.PI ? from + Math.sign(to - from) * 2 * Math.PI : to];
}

type Axes = readonly [Vec3, Vec3, Vec3];

/** Two vectors are made square and of unit length; three are kept as they are. */
function readVectors(value: unknown, name: string): Axes {
  const vectors = readPointArray(value, name);
  if (vectors.length === 3) return [vectors[0], vectors[1], vectors[2]];
  if (vectors.length !== 2) refuse(name, value, "it must be two or three vectors");
  const first = unit(vectors[0]);
  const normal = cross(first, unit(vectors[1]));
  if (!(norm(normal) > ROUNDING)) refuse(name, value, "the vectors must be neither zero nor parallel");
  return [first, unit(cross(unit(normal), first)), unit(normal)];
}

/** Yaw turns x towards y, pitch turns x towards z, and roll turns y towards z. */
function readYawPitchRoll(value: unknown, name: string): Axes {
  const fields = readFields(value, name);
  const [yaw, pitch, roll] = ["yaw", "pitch", "roll"].map((key) => optional(fields, key, readAngle) ?? 0);
  const turned = (x: number, y: number, z: number): Vec3 => {
    const level = x * cos(pitch) - z * sin(pitch);
    return [level * cos(yaw) - y * sin(yaw), level * sin(yaw) + y * cos(yaw), x * sin(pitch) + z * cos(pitch)];
  };
  return [turned(1, 0, 0), turned(0, cos(roll), sin(roll)), turned(0, -sin(roll), cos(roll))];
}

/** The x, y and z axes of a placement; those of the world unless given. */
export function readAxes(fields: Fields): Axes {
  const given =
    optional(fields, "xyzVectors", readVectors) ??
    optional(fields, "yawPitchRollAngles", readYawPitchRoll) ??
    optional(fields, "xyVectors", readVectors);
  if (given) return given;
  const zxy = optional(fields, "zxVectors", readVectors);
  return zxy ? [zxy[1], zxy[2], zxy[0]] : readYawPitchRoll({}, "");
}
