/**
 * A point or vector as results give it.
 * @example
 * const [x, y, z] = line([0, 0], [4, 2]).point(0.5);
 */
export type Vec3 = readonly [number, number, number];

/**
 * A point or vector as arguments take it: `[x, y]`, `[x, y, z]` or `{ x, y, z? }`.
 * @example
 * line([0, 0], { x: 1, y: 2, z: 3 });
 */
export type PointLike = ArrayLike<number> | { readonly x: number; readonly y: number; readonly z?: number };

export const ORIGIN: Vec3 = [0, 0, 0];
export const Z_AXIS: Vec3 = [0, 0, 1];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const sub = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vec3, s: number): Vec3 => [a[0] * s + 0, a[1] * s + 0, a[2] * s + 0];
export const addScaled = (a: Vec3, b: Vec3, s: number): Vec3 => [a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => hypot(a[0], a[1], a[2]);
export const distance = (a: Vec3, b: Vec3): number => hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const maxAbs = (a: Vec3): number => Math.max(Math.abs(a[0]), Math.abs(a[1]), Math.abs(a[2]));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1] + 0, a[2] * b[0] - a[0] * b[2] + 0, a[0] * b[1] - a[1] * b[0] + 0];
}

/** A sum of squares between these has lost no digits to underflow, and has not overflowed. */
const LEAST_SQUARE = 1e-280;
const MOST_SQUARE = 1e280;

/** `Math.hypot` is several times slower than a square root, so it serves only where squares leave the range. */
export function hypot(x: number, y: number, z: number): number {
  const squared = x * x + y * y + z * z;
  return squared > LEAST_SQUARE && squared < MOST_SQUARE ? Math.sqrt(squared) : Math.hypot(x, y, z);
}

/** The zero vector stays zero. */
export function unit(a: Vec3): Vec3 {
  const length = norm(a) || 1;
  return [a[0] / length + 0, a[1] / length + 0, a[2] / length + 0];
}

/** The unsigned angle in radians, accurate near 0 and near π. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** Triple number `i` of a flat array. Adding 0 turns −0 into 0, which users would otherwise see printed. */
export function vecAt(xyz: ArrayLike<number>, i: number): Vec3 {
  return [xyz[3 * i] + 0, xyz[3 * i + 1] + 0, xyz[3 * i + 2] + 0];
}

/** A flat array of triples as frozen points. */
export function toPoints(xyz: ArrayLike<number>): readonly Vec3[] {
  const points = new Array<Vec3>(xyz.length / 3);
  for (let i = 0; i < points.length; i++) points[i] = Object.freeze(vecAt(xyz, i));
  return Object.freeze(points);
}

/** A flat array of triples, last triple first. */
export function reversedTriples(xyz: Float64Array): Float64Array {
  return xyz.map((_, k) => xyz[xyz.length - 3 - k + 2 * (k % 3)]);
}

/** The distance from (x, y, z) to the segment from the origin to (dx, dy, dz). */
export function distanceToChord(x: number, y: number, z: number, dx: number, dy: number, dz: number): number {
  const s = Math.min(1, Math.max(0, (x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz) || 0));
  return hypot(x - s * dx, y - s * dy, z - s * dz);
}

/** The distance from `p` to the segment from `a` to `b`. */
export function distanceToSegment(p: Vec3, a: Vec3, b: Vec3): number {
  return distanceToChord(...sub(p, a), ...sub(b, a));
}

/** The point that is `share` of the way from `a` to `b`. */
export const lerpVec = (a: Vec3, b: Vec3, share: number): Vec3 => addScaled(a, sub(b, a), share);
