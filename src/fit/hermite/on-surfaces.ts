// The true curve of points on surfaces that come without a `truePoint`.

import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { addScaled, cross, distance, dot, norm, sub, times, type Vec3 } from "../../math/vec.ts";
import type { Surface } from "../../surfaces/surface.ts";
import { fitPoints } from "../compact/fit-points.ts";
import type { PointProblem } from "../solver/prepare.ts";
import { descend, normalOf, type Patch } from "./chart.ts";
import type { TrueProblem } from "./seeds.ts";
import type { TruePoint } from "./true-point.ts";

/** The step of a central difference, as a share of the domain: about the cube root of the rounding. */
const DIFFERENCE_STEP = 1e-6;

/** Surfaces whose normals are within this angle touch, and give their curve no direction. */
const TANGENTIAL = 1e-6;

/** On one surface, the spline through the points, laid onto it; on more, the curve in which they meet. */
export function onSurfaces(problem: PointProblem, given: TrueProblem["surfaces"]): TruePoint {
  const surfaces = given.map(({ surface }) => surface);
  if (surfaces.length > 1) return meeting(surfaces);
  const [{ spline }] = fitPoints([problem], 0);
  return draped(surfaces[0], new BSpline(spline));
}

/** The feet on a surface of the points of a guide. */
function draped(surface: Surface, guide: Curve): TruePoint {
  const step = DIFFERENCE_STEP * (guide.t1 - guide.t0);
  return ({ point, uv }) => {
    const inDomain = (t: number): number => Math.min(guide.t1, Math.max(guide.t0, t));
    const foot = (t: number): Patch => descend(surface, guide.point(t), uv[0]);
    // Newton's method along the laid curve, so that a point on it stays where it is.
    for (let { t } = guide.closest(point), round = 0; ; round++) {
      const [before, after] = [inDomain(t - step), inDomain(t + step)];
      const tangent = times(sub(foot(after).point, foot(before).point), 1 / (after - before));
      const found = foot(t);
      if (round === 3) return { point: found.point, tangent, uv: [found.uv] };
      t = inDomain(t + (dot(sub(point, found.point), tangent) / dot(tangent, tangent) || 0));
    }
  };
}

/** Where the first two surfaces meet: each round moves to the line that their tangent planes share. */
function meeting(surfaces: readonly Surface[]): TruePoint {
  return (guess, tol) => {
    let { point, uv } = guess;
    for (let round = 0; round < 40; round++) {
      const [from, starts] = [point, uv];
      const patches = surfaces.map((surface, k) => descend(surface, from, starts[k]));
      const [n, m] = patches.map(normalOf);
      const tangent = cross(n, m);
      const [g, h] = [n, m].map((normal, k) => dot(sub(patches[k].point, from), normal));
      uv = patches.map((patch) => patch.uv);
      if (Math.max(Math.abs(g), Math.abs(h)) <= tol && norm(tangent) < TANGENTIAL)
        return { point, tangent: [0, 0, 0], uv };
      const area = dot(tangent, tangent);
      const next: Vec3 = addScaled(addScaled(from, cross(m, tangent), g / area), cross(tangent, n), h / area);
      if (!(distance(next, from) < Infinity)) break;
      point = next;
      if (distance(next, from) <= tol / norm(tangent)) return { point, tangent, uv };
    }
    throw new Error("the surfaces do not meet there; give points on both, or a truePoint of your own");
  };
}
