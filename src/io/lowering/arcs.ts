// Arcs in the terms that files have for them.
import type { Arc } from "../../curves/kinds/conic/arc.ts";
import { cos, sin } from "../../math/angle.ts";
import { lerp } from "../../math/arrays.ts";
import { addScaled, dot, norm, times, type Vec3 } from "../../math/vec.ts";

/** A sweep that is over a whole number of parts by this share of one is so only by rounding, and needs no more. */
const PART_ROUNDING = 1e-12;

/** The arc in parts of at most `most` radians: a whole turn unless given. */
export function arcParts(arc: Arc, most = 2 * Math.PI): Arc[] {
  const count = Math.ceil((arc.t1 - arc.t0) / most - PART_ROUNDING);
  if (count <= 1) return [arc];
  return Array.from({ length: count }, (_, i) =>
    arc.portion(lerp(arc.t0, arc.t1, i / count), lerp(arc.t0, arc.t1, (i + 1) / count)),
  );
}

/** An arc as center + cos θ·major + sin θ·minor, with perpendicular axes and θ rising from `from` to `to`. */
export interface PrincipalArc {
  readonly center: Vec3;
  readonly major: Vec3;
  readonly minor: Vec3;
  readonly from: number;
  readonly to: number;
}

/** The arc on its principal axes. A circle keeps its own u. */
export function principalArc(arc: Arc): PrincipalArc {
  const { center, u } = arc.data;
  const v = times(arc.data.v, Math.sign(arc.data.to - arc.data.from));
  // The length of cos θ·u + sin θ·v is greatest at this θ.
  const turn = arc.isCircular ? 0 : Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const [c, s] = [cos(turn), sin(turn)];
  const [major, minor] = [addScaled(times(u, c), v, s), addScaled(times(v, c), u, -s)];
  return { center, major, minor, from: arc.t0 - turn, to: arc.t1 - turn };
}

/** Below this sweep, in radians, the centre is so far off that its rounding shows in the arc's points. */
const LEAST_SWEEP = 1e-4;

/** Below this ratio of its axes, an ellipse's angles cannot be found again from its points. */
const LEAST_AXIS_RATIO = 1e-5;

/** Whether an arc's centre, axes and angles would not give its points back. */
export function isTooFlat(arc: Arc): boolean {
  const { major, minor } = principalArc(arc);
  return arc.t1 - arc.t0 < LEAST_SWEEP || !(norm(minor) > LEAST_AXIS_RATIO * norm(major));
}
