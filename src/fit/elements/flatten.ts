// The plane in which elements are fitted.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { type Plane, planeThrough } from "../../curves/query/plane.ts";
import { GAP } from "../../math/tolerances.ts";
import { addScaled, dot, norm, sub, times, unit, type Vec3, vecAt, Z_AXIS } from "../../math/vec.ts";
import { cloudOf } from "../primitives/principal.ts";

/** Points within these shares of the tolerance from a level plane are fitted in it, and from any other in that one. */
const HEIGHT = { level: 0.7, tilted: 0.9 } as const;

/** A plane near all the points and through the pinned ones, with its origin by the first. `what` names them. */
export function planeFor(
  xyz: Float64Array,
  pinned: readonly number[],
  tolerance: number,
  rounding: number,
  what: string,
): Plane {
  const first = vecAt(xyz, 0);
  const across = (normal: Vec3): { plane: Plane; height: number; isHeld: boolean } => {
    const heightOf = (i: number): number => dot(sub(vecAt(xyz, i), first), normal);
    let [low, high] = [0, 0];
    for (let i = 1; 3 * i < xyz.length; i++) [low, high] = [Math.min(low, heightOf(i)), Math.max(high, heightOf(i))];
    const middle = pinned.length > 0 ? heightOf(pinned[0]) : (low + high) / 2;
    const isHeld = pinned.every((i) => Math.abs(heightOf(i) - middle) <= rounding);
    const plane = planeThrough(addScaled(first, normal, middle), normal);
    return { plane, height: Math.max(high - middle, middle - low), isHeld };
  };
  const level = across(Z_AXIS);
  if (level.isHeld && level.height <= HEIGHT.level * tolerance) return level.plane;
  const [, , found] = cloudOf(xyz).axes;
  // As for any planar curve, the normal points up, or else towards +x or −y.
  const lead = [found[2], found[0], -found[1]].find((value) => Math.abs(value) > GAP) ?? 1;
  const tilted = across(
    holding(
      times(found, Math.sign(lead)),
      pinned.map((i) => vecAt(xyz, i)),
      rounding,
    ),
  );
  const best = [level, tilted].find(({ height, isHeld }) => isHeld && height <= HEIGHT.tilted * tolerance);
  if (best) return best.plane;
  const height = formatNumber(Math.min(level.isHeld ? level.height : Infinity, tilted.height), 3);
  if (!level.isHeld && !tilted.isHeld) {
    throw new CurveError("fitElements: the pinned points lie in no plane; pin fewer, or leave out z");
  }
  throw new CurveError(
    `fitElements: elements lie in one plane, but ${what} not; the best error is ${height} from the nearest plane alone, ` +
      `which leaves too little of the tolerance ${formatNumber(tolerance)}. To fit the plan, leave out z`,
  );
}

/** The unit normal nearest to this one, of a plane through the first three of some points that are not on one line. */
function holding(normal: Vec3, points: readonly Vec3[], rounding: number): Vec3 {
  const within: Vec3[] = [];
  const beyond = (v: Vec3): Vec3 => within.reduce((rest, axis) => addScaled(rest, axis, -dot(rest, axis)), v);
  for (const point of points) {
    const rest = beyond(sub(point, points[0]));
    if (within.length < 2 && norm(rest) > rounding) within.push(unit(rest));
  }
  return unit(beyond(normal));
}
