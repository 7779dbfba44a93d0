// What every writer needs: curves reduced to the few sorts that files have.

import type { Curve } from "../../curves/curve.ts";
import type { Arc } from "../../curves/kinds/conic/arc.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { trimSpline } from "../../curves/kinds/spline/spline-data.ts";
import { toBSpline } from "../../curves/kinds/spline/to-bspline.ts";
import type { Shape } from "../../curves/shape.ts";
import { cos, sin } from "../../math/angle.ts";
import { lerp } from "../../math/arrays.ts";
import { addScaled, dot, norm, times, type Vec3 } from "../../math/vec.ts";
import { Collection } from "../../planar/collection.ts";

/** The curves, point sets and annotations within something, with paths and loops kept whole. */
export const leavesOf = (thing: Shape): Shape[] => (thing instanceof Collection ? thing.leaves() : [thing]);

/**
 * Any curve as clamped splines without jumps, which is what other programs read reliably: exact if it can be, and
 * otherwise within 1e-8 of its size. There is one unless the curve has gaps.
 */
export function plainSplines(curve: Curve): BSpline[] {
  const { spline, t0, t1 } = toBSpline(curve);
  const jumps = spline.knots.filter((knot, i, all) => knot > t0 && knot < t1 && knot === all[i + spline.degree]);
  return [t0, ...jumps].map((from, i) => new BSpline(trimSpline(spline, from, jumps[i] ?? t1)));
}

/** The arc in parts of at most `most` radians: a whole turn unless given. */
export function arcParts(arc: Arc, most = 2 * Math.PI): Arc[] {
  const count = Math.ceil((arc.t1 - arc.t0) / most - 1e-12);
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

/** Below these, an arc's centre and angles would not give its points back: write it as a spline. */
const SHALLOWEST = 1e-4;
const THINNEST = 1e-5;

/** The arc on its principal axes; nothing if it is too flat to be stored by its centre. A circle keeps its own u. */
export function principalArc(arc: Arc): PrincipalArc | undefined {
  const { center, u } = arc.data;
  const v = times(arc.data.v, Math.sign(arc.data.to - arc.data.from));
  // The length of cos θ·u + sin θ·v is greatest at this θ.
  const turn = arc.isCircular ? 0 : Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const [c, s] = [cos(turn), sin(turn)];
  const [major, minor] = [addScaled(times(u, c), v, s), addScaled(times(v, c), u, -s)];
  if (arc.t1 - arc.t0 < SHALLOWEST || !(norm(minor) > THINNEST * norm(major))) return undefined;
  return { center, major, minor, from: arc.t0 - turn, to: arc.t1 - turn };
}
