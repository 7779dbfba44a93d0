import { derivative, dotProduct, roots, valueAt } from "../../math/bernstein.ts";
import { ROUNDING, SEPARATE_FEET } from "../../math/tolerances.ts";
import { distance, hypot, type Vec3, vecAt } from "../../math/vec.ts";
import type { Kernel } from "../kernel/kernel.ts";

/**
 * The place on a curve nearest to a point, and the `distance` between the two.
 * @example
 * const { t, point, distance } = circle([0, 0], 1).closest([3, 4]);
 */
export interface Closest {
  t: number;
  point: Vec3;
  distance: number;
}

const largest = (values: readonly number[][]): number => {
  let most = 0;
  for (const row of values) for (const value of row) most = Math.max(most, Math.abs(value));
  return most;
};

/**
 * The global minimum: in every piece whose box is near enough, the ends and all roots of (C − p)·C′ are compared.
 * Of places that are equally near but for rounding, the earliest wins.
 */
export function closestPoint(curve: Kernel, p: Vec3): Closest {
  const pieces = curve.pieces;
  let best = { piece: 0, v: 0, distance: Infinity };
  pieces.tree.nearest(p[0], p[1], p[2], (piece) => {
    const offset = pieces.bezier(piece, p);
    const velocity = pieces.bezier(piece, pieces.start(piece)).map(derivative);
    const reach = largest(offset);
    const feet = roots(dotProduct(offset, velocity), ROUNDING * reach * largest(velocity));
    for (const v of [...feet, 0, 1]) {
      const away = hypot(valueAt(offset[0], v), valueAt(offset[1], v), valueAt(offset[2], v));
      const isTie = Math.abs(away - best.distance) <= ROUNDING * reach;
      const later = piece + v - (best.piece + best.v);
      // Beside a foot the distance is flat, so there a tie goes to the foot and not to an end of a piece.
      const winsTie = Math.abs(later) > SEPARATE_FEET ? later < 0 : v > 0 && v < 1;
      if (isTie ? winsTie : away < best.distance) best = { piece, v, distance: away };
    }
    return (best.distance + ROUNDING * reach) ** 2;
  });
  const jet = new Float64Array(3);
  curve.evaluateSpan(pieces.span(best.piece), pieces.local(best.piece, best.v), 0, jet);
  const point = vecAt(jet, 0);
  return { t: pieces.parameter(best.piece, best.v), point, distance: distance(point, p) };
}
