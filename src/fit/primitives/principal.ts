// The centroid and the principal axes of points.
import { boxOf, sizeOf } from "../../math/box.ts";
import { addOuter, eigenpairs, zeroMatrix } from "../../math/eigen.ts";
import { addScaled, cross, dot, ORIGIN, sub, times, type Vec3, vecAt, Z_AXIS } from "../../math/vec.ts";

/** Right-handed unit axes. */
export type Axes = readonly [Vec3, Vec3, Vec3];

export const WORLD: Axes = [[1, 0, 0], [0, 1, 0], Z_AXIS];

/** The components of a vector along the axes. */
export const inAxes = ([x, y, z]: Axes, v: Vec3): Vec3 => [dot(x, v), dot(y, v), dot(z, v)];

/** The vector with these components along the axes. */
export const fromAxes = ([x, y, z]: Axes, v: ArrayLike<number>): Vec3 =>
  addScaled(addScaled(times(x, v[0]), y, v[1]), z, v[2]);

/**
 * The centroid of points that are not all one, and their root mean square distance from it. The sums are of offsets
 * from the first point in units of the size, so they neither lose digits far from the origin nor leave the range.
 */
export function centreOf(xyz: Float64Array): { centroid: Vec3; radius: number } {
  const [first, size, count] = [vecAt(xyz, 0), sizeOf(boxOf(xyz)), xyz.length / 3];
  let [mean, squares] = [ORIGIN, 0];
  for (let i = 0; i < count; i++) {
    const offset = times(sub(vecAt(xyz, i), first), 1 / size);
    mean = addScaled(mean, offset, 1 / count);
    squares += dot(offset, offset) / count;
  }
  return { centroid: addScaled(first, mean, size), radius: size * Math.sqrt(squares - dot(mean, mean)) };
}

/** Points about their centroid, in units of their radius. */
export interface Cloud {
  readonly centroid: Vec3;
  readonly radius: number;
  readonly points: readonly Vec3[];
  /** The directions in which they spread, widest first. */
  readonly axes: Axes;
}

export function cloudOf(xyz: Float64Array): Cloud {
  const { centroid, radius } = centreOf(xyz);
  const points = Array.from({ length: xyz.length / 3 }, (_, i) => times(sub(vecAt(xyz, i), centroid), 1 / radius));
  // The narrow spreads of a flat arc are lost in the rounding of the wide one, until they are summed apart from it.
  return { centroid, radius, points, axes: principalAxes(points, principalAxes(points, WORLD)) };
}

function principalAxes(points: readonly Vec3[], axes: Axes): Axes {
  const scatter = zeroMatrix(3);
  for (const p of points) addOuter(scatter, inAxes(axes, p));
  const [x, y] = eigenpairs(scatter).map(({ vector }) => fromAxes(axes, vector));
  return [x, y, cross(x, y)];
}
