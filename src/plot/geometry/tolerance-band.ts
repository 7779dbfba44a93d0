// The edges of a band of tolerance about a curve.
import type { Curve } from "../../curves/curve.ts";
import { Affine } from "../../math/affine.ts";
import { addScaled, cross, distance, dot, sub, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { LIFT } from "../scene/projection.ts";
import { strokeOf, strokeTolerance } from "./drawing.ts";

/** A straight is cut into steps too, since a loop may start anywhere along it. The whole curve has at least this many. */
const STEPS = 800;

/** Round the outside of a corner, the edge of the band is drawn in steps of at most this many radians. */
const BAND_STEP = 0.2;

/** Chords bring the edge of the band a little nearer than its reach. A part nearer than this share of it is a loop. */
const CLEAR = 0.98;

/** The edges of the band: the stroke moved to either side, without the parts that come nearer to it than that. */
export function bandEdges(reference: Curve, normal: Vec3, reach: number): number[] {
  const fineness = strokeTolerance(reference.bounds(), undefined);
  const xyz = strokeOf(reference, fineness);
  const points = Array.from({ length: xyz.length / 3 }, (_, i) => vecAt(xyz, i));
  const spokes: [Vec3, Vec3][] = [];
  const step = reference.length() / STEPS;
  const count = points.length - 1;
  for (let i = 0; i < count + Number(reference.isClosed); i++) {
    const [from, to] = [points[i % count], points[(i % count) + 1]];
    if (distance(from, to) === 0) continue;
    const [left, before] = [unit(cross(normal, sub(to, from))), spokes.at(-1)?.[1]];
    const turn = before ? Math.atan2(dot(normal, cross(before, left)), dot(before, left)) : 0;
    const fan = Math.ceil(Math.abs(turn) / BAND_STEP);
    for (let k = 1; k < fan; k++) spokes.push([from, Affine.rotation(turn * (k / fan - 1), normal, from).vector(left)]);
    const steps = Math.ceil(distance(from, to) / step);
    for (let k = 0; k <= (i < count ? steps : 0); k++) spokes.push([addScaled(from, sub(to, from), k / steps), left]);
  }
  return [reach, -reach].flatMap((offset) => [
    ...spokes.flatMap(([foot, left]) => {
      const p = addScaled(foot, left, offset);
      return reference.closest(p).distance > CLEAR * reach - 2 * fineness ? p : LIFT;
    }),
    ...LIFT,
  ]);
}
