import { CurveError } from "../../base/error.ts";
import { formatPoint } from "../../base/print.ts";
import { planeThrough } from "../../curves/query/plane.ts";
import { readDirection } from "../../math/read-points.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { add, addScaled, distance, dot, type PointLike, sub, times, type Vec3 } from "../../math/vec.ts";
import { Flat } from "../../surfaces/elementary.ts";
import { sharesOf } from "../../surfaces/free.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";
import type { Interp } from "../interp.ts";
import { branchesOf } from "./branches.ts";
import { explaining, extentOf, isBounded, readSurface, scaleOf } from "./extent.ts";
import { differenceStep, type Field, type Scale, type Site } from "./field.ts";
import { scan } from "./seeds.ts";
import { toInterp } from "./to-interp.ts";

/** How much differencing magnifies the rounding of a user's points, in the normal. */
const MAGNIFIED = 16;

/** Near a tip the normal turns over lengths like the distance to it, so differences step at most this share of that. */
const STEP_NEAR_TIP = 1e-3;

/** The normal's share of the direction, times a length. Its gradient comes from central differences. */
function facingField(surface: Surface, direction: Vec3, scale: Scale, tips: readonly Vec3[]): Field {
  const at = (uv: UV): Site => {
    const point = surface.pointAt(uv[0], uv[1]);
    const normal = surface.normalAt(uv[0], uv[1]);
    const h = Math.min(differenceStep(scale), ...tips.map((tip) => STEP_NEAR_TIP * distance(tip, point)));
    const { x, y } = planeThrough(point, normal);
    const pairs = [x, y].map((axis) => [h, -h].map((step) => surface.slide(uv, times(axis, step))));
    const [first, second] = pairs.map(([ahead, behind]) => {
      const rise = dot(sub(surface.normalAt(...ahead), surface.normalAt(...behind)), direction);
      return { run: sub(surface.pointAt(...ahead), surface.pointAt(...behind)), rise: scale.feature * rise };
    });
    const rateAlong = (axis: Vec3): number => {
      const [a, b] = sharesOf(axis, first.run, second.run);
      return a * first.rise + b * second.rise;
    };
    const gradient = addScaled(times(x, rateAlong(x)), y, rateAlong(y));
    return { uv: [uv], point, normal, value: scale.feature * dot(normal, direction), gradient };
  };
  return { surfaces: [surface], carrier: 0, scale, at };
}

/**
 * The curves along which a surface is edge-on to a parallel view along `direction`, hidden parts included: one
 * `interp` for each branch, ready for `.fit(tolerance)`.
 * @example
 * silhouette(torus([0, 0, 0], [0, 0, 1], 3, 1), [0, 2, 1]).map((branch) => branch.fit(1e-6));
 */
export function silhouette(s: Surface, direction: PointLike): Interp[] {
  const given = readSurface(s, "silhouette: s");
  const view = readDirection(direction, "silhouette: direction");
  if (given instanceof Flat && Math.abs(dot(given.frame.normal, view)) > TOUCH) return [];
  if (!isBounded(given)) {
    const mend =
      given instanceof Flat ? "the plane is edge-on, so give another direction" : "give the cylinder a height";
    throw new CurveError(`silhouette: the answer is unbounded; ${mend}`);
  }
  const extent = extentOf(given);
  const origin = extent.center;
  const surface = given.seenFrom(origin);
  const tips = surface.poles.filter(({ isSmooth }) => !isSmooth).map(({ point }) => point);
  const scale = scaleOf([extent], Number.EPSILON * extent.size + MAGNIFIED * given.noise);
  const field = facingField(surface, view, scale, tips);
  const found = scan(field, extent.window);
  if (found.flat) {
    throw new CurveError(
      `silhouette: along ${formatPoint(view)} the surface is edge-on over a whole area about ` +
        `${formatPoint(add(found.flat.point, origin))}; give another direction`,
    );
  }
  return explaining("silhouette", origin, () => branchesOf(field, found, tips)).map((track) =>
    toInterp(track, [given], origin),
  );
}
