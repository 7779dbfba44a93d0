import { ROUNDING, TOUCH } from "./tolerances.ts";
import { distance, maxAbs, type Vec3 } from "./vec.ts";

/**
 * An axis-aligned box.
 * @example
 * const { min, max } = circle([0, 0], 2).bounds();
 */
export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** The box of flat points. */
export function boxOf(xyz: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < xyz.length; at += 3) {
    for (let c = 0; c < 3; c++) {
      const value = xyz[at + c] + 0;
      if (value < min[c]) min[c] = value;
      if (value > max[c]) max[c] = value;
    }
  }
  return { min, max };
}

/** The box of boxes. */
export function boxAround(boxes: readonly Box[]): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  boxes.forEach((box) => {
    for (let c = 0; c < 3; c++) {
      min[c] = Math.min(min[c], box.min[c]);
      max[c] = Math.max(max[c], box.max[c]);
    }
  });
  return { min, max };
}

/** The diagonal: what "the size of the geometry" means. */
export const sizeOf = (box: Box): number => distance(box.min, box.max);

/** The rounding of coordinates in the box. */
export const roundingIn = (box: Box): number => ROUNDING * Math.max(maxAbs(box.min), maxAbs(box.max));

/** The distance within which points of geometry in this box count as the same. */
export const toleranceIn = (box: Box, relative = TOUCH): number => relative * sizeOf(box) + roundingIn(box);

/** Whether all z in the box agree. */
export const isLevel = (box: Box): boolean => box.max[2] - box.min[2] <= toleranceIn(box);
