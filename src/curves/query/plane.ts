import { boxAround, sizeOf, toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { addScaled, cross, dot, norm, ORIGIN, sub, times, unit, type Vec3, vecAt, Z_AXIS } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";

/** A plane with right-handed unit axes. An xy plane has the world's own axes. */
export interface Plane {
  readonly origin: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
  readonly normal: Vec3;
}

/** The plane through `origin` at right angles to the unit `normal`, with x as near to the world's x (or y) as can be. */
export function planeThrough(origin: Vec3, normal: Vec3): Plane {
  const wanted: Vec3 = Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0];
  const x = unit(addScaled(wanted, normal, -dot(wanted, normal)));
  return { origin, x, y: cross(normal, x), normal };
}

/** 1 if a unit normal points to the side from which its plane is seen: up, or else towards +x, or else −y. Otherwise −1. */
export const facing = (normal: Vec3): number =>
  Math.sign([normal[2], normal[0], -normal[1]].find((value) => Math.abs(value) > GAP) ?? 1);

/** `planeOf` for one curve, in the form that `derived` remembers. */
export const ownPlane = (curve: Curve): ReturnType<typeof planeOf> => planeOf([curve]);

/**
 * The plane that the curves lie nearest to, how far they stray from it, and whether that is near enough for them
 * to be planar. The normal points up; in a vertical plane, towards +x or else −y, as for a front view.
 */
export function planeOf(curves: readonly Curve[]): {
  plane: Plane;
  deviation: number;
  isPlanar: boolean;
  /** Whether all z agree to rounding. */
  isLevel: boolean;
} {
  const box = boxAround(curves.map((curve) => curve.bounds()));
  const origin = curves[0].start;
  const tolerance = toleranceIn(box, GAP);
  const height = box.max[2] - box.min[2];
  if (height <= toleranceIn(box, 0))
    return { plane: planeThrough(origin, Z_AXIS), deviation: height, isPlanar: true, isLevel: true };
  const points = hullPoints(curves, origin);
  const farthest = (measure: (p: Vec3) => number): Vec3 => {
    let best = ORIGIN;
    for (let i = 0; i < points.length / 3; i++) if (measure(vecAt(points, i)) > measure(best)) best = vecAt(points, i);
    return best;
  };
  const along = unit(farthest(norm));
  const across = cross(
    along,
    farthest((p) => norm(cross(along, p))),
  );
  // Curves on one line lie in many planes: the one nearest to level is taken.
  const level = sub(Z_AXIS, times(along, along[2]));
  const found =
    norm(across) > toleranceIn(box) ? unit(across) : norm(level) > GAP ? unit(level) : ([0, -1, 0] as const);
  const normal = height <= toleranceIn(box) && sizeOf(box) > 0 ? Z_AXIS : times(found, facing(found));
  const deviation = Math.abs(
    dot(
      normal,
      farthest((p) => Math.abs(dot(normal, p))),
    ),
  );
  return { plane: planeThrough(origin, normal), deviation, isPlanar: deviation <= tolerance, isLevel: false };
}

/** Points whose hull holds the curves, relative to `origin`, as flat triples. */
function hullPoints(curves: readonly Curve[], origin: Vec3): number[] {
  const points: number[] = [];
  for (const { pieces } of curves) {
    for (let piece = 0; piece < pieces.count; piece++) {
      const [x, y, z] = pieces.bezier(piece, origin);
      for (let i = 0; i < x.length; i++) points.push(x[i], y[i], z[i]);
    }
  }
  return points;
}
