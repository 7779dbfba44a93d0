import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { lerp } from "../../math/arrays.ts";
import { maxAbs, type Vec3 } from "../../math/vec.ts";
import { roundingAt } from "./truth.ts";

/** The control points of one polynomial piece. */
export type Piece = readonly Vec3[];

/** How many control points a joint needs: 2 at a jump, 1 at a kink, and 0 where its neighbours imply it (C1). */
function pointsAtJoint(before: Piece, after: Piece, share: number): number {
  const [p, end] = before.slice(-2);
  const [start, q] = after;
  if (end.some((x, c) => x !== start[c])) return 2;
  const rounding = 2 * roundingAt(Math.max(maxAbs(p), maxAbs(q), maxAbs(before[0]), maxAbs(after[after.length - 1])));
  return end.every((x, c) => Math.abs(lerp(p[c], q[c], share) - x) <= rounding) ? 0 : 1;
}

/** Rows of Bézier pieces on the same breaks, as splines on one knot vector with no more knots than their joints need. */
export function assemble(curves: readonly (readonly Piece[])[], breaks: readonly number[]): SplineData[] {
  const degree = curves[0][0].length - 1;
  const last = breaks.length - 1;
  const kept = breaks.map((t, i) => {
    if (i === 0 || i === last) return 2;
    const share = (t - breaks[i - 1]) / (breaks[i + 1] - breaks[i - 1]);
    return Math.max(...curves.map((pieces) => pointsAtJoint(pieces[i - 1], pieces[i], share)));
  });
  const knots = Float64Array.from(breaks.flatMap((t, i) => new Array<number>(degree - 1 + kept[i]).fill(t)));
  return curves.map((pieces) => {
    const points = pieces.flatMap((piece, i) => piece.slice(kept[i] === 2 ? 0 : 1, kept[i + 1] > 0 ? undefined : -1));
    return { degree, knots, xyz: Float64Array.from(points.flat()) };
  });
}
