import { CurveError } from "../../base/error.ts";
import { formatPoint } from "../../base/print.ts";
import { ROUNDING, TOUCH } from "../../math/tolerances.ts";
import { add, addScaled, cross, distance, dot, maxAbs, norm, sub, type Vec3 } from "../../math/vec.ts";
import { Cylinder, Elementary } from "../../surfaces/elementary.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";
import type { Interp } from "../interp.ts";
import { branchesOf } from "./branches.ts";
import { type Extent, explaining, extentOf, isBounded, readSurface, scaleOf } from "./extent.ts";
import type { Field, Scale, Site } from "./field.ts";
import { SEED_RESIDUAL, scan } from "./seeds.ts";
import { toInterp } from "./to-interp.ts";

/** On the carrier, the signed distance from the other surface. */
function distanceField(surfaces: readonly Surface[], carrier: number, scale: Scale): Field {
  const [own, other] = [surfaces[carrier], surfaces[1 - carrier]];
  const at = (uv: UV, near?: Site): Site => {
    const point = own.pointAt(uv[0], uv[1]);
    const normal = own.normalAt(uv[0], uv[1]);
    const foot = other.foot(point, near?.uv[1 - carrier]);
    const away = other.normalAt(foot[0], foot[1]);
    const offset = sub(point, other.pointAt(foot[0], foot[1]));
    // A foot that is not under the point, as beyond a tip, still gives the distance.
    const height = dot(offset, away);
    const value = norm(offset) > 2 * Math.abs(height) + scale.touch ? (height < 0 ? -1 : 1) * norm(offset) : height;
    return {
      uv: carrier ? [foot, uv] : [uv, foot],
      point,
      normal,
      value,
      gradient: addScaled(away, normal, -dot(away, normal)),
    };
  };
  return { surfaces, carrier, scale, at };
}

function refuseUnbounded(why: string): never {
  throw new CurveError(
    `intersection: ${why}, so the answer is unbounded; give a cylinder a height, or make a bounded patch with surface(…)`,
  );
}

/** Of two unbounded surfaces, the part of the first that holds all that they share; `undefined` if they share nothing. */
function sharedPart(first: Elementary, second: Elementary): Extent | undefined {
  const [a, b] = [first.frame, second.frame];
  const [r, s] = [first, second].map((surface) => (surface instanceof Cylinder ? surface.radius : 0));
  const apart = sub(b.origin, a.origin);
  const slack = TOUCH * (r + s || norm(apart)) + ROUNDING * Math.max(maxAbs(a.origin), maxAbs(b.origin));
  const across = cross(a.normal, b.normal);
  const height = dot(apart, b.normal);
  const around = (middle: number, half: number): Extent =>
    extentOf(first, [first.domain[0], [middle - half, middle + half]]);
  if (r === 0) {
    if (norm(across) > TOUCH) refuseUnbounded("two planes meet in a whole line");
    return Math.abs(height) <= slack ? refuseUnbounded("the two planes coincide") : undefined;
  }
  if (s === 0) {
    const cosine = dot(a.normal, b.normal);
    if (Math.abs(cosine) > TOUCH) return around(height / cosine, (1.3 * r) / Math.abs(cosine));
    return Math.abs(height) <= r + slack ? refuseUnbounded("the plane runs along the cylinder") : undefined;
  }
  const sine = norm(across);
  if (sine > TOUCH) return around(dot(cross(apart, b.normal), across) / sine ** 2, (1.3 * (r + s)) / sine);
  const gap = norm(cross(apart, a.normal));
  return gap <= r + s + slack && gap >= Math.abs(r - s) - slack
    ? refuseUnbounded("the cylinders are parallel")
    : undefined;
}

/** The part of a surface to search for what it shares with `other`. A plane needs no search of its own. */
function partToSearch(surface: Surface, other: Surface): Extent | undefined {
  if (!(surface instanceof Cylinder)) return isBounded(surface) ? extentOf(surface) : undefined;
  if (!isBounded(other)) return isBounded(surface) ? extentOf(surface) : sharedPart(surface, other as Elementary);
  const { center, size } = extentOf(other);
  const [middle, [from, to]] = [surface.foot(center)[1], surface.domain[1]];
  const heights = [Math.max(from, middle - 0.7 * size), Math.min(to, middle + 0.7 * size)] as const;
  return heights[0] < heights[1] ? extentOf(surface, [surface.domain[0], heights]) : undefined;
}

/** The points at which one surface has no tangent plane and the other passes. */
function sharedTips(surfaces: readonly Surface[], touch: number): Vec3[] {
  return surfaces.flatMap(({ poles }, k) => {
    const other = surfaces[1 - k];
    const isShared = (point: Vec3): boolean => distance(point, other.pointAt(...other.foot(point))) <= touch;
    return poles.filter(({ isSmooth, point }) => !isSmooth && isShared(point)).map(({ point }) => point);
  });
}

/**
 * The curves in which two surfaces meet: one `interp` for each branch, ready for `.fit(tolerance)`. A fit's
 * `pcurves` are on `s1` and `s2`, in that order.
 * @example
 * intersection(sphere([0, 0, 0], 2), cylinder([1, 0, 0], [0, 0, 1], 0.5)).map((branch) => branch.fit(1e-6));
 */
export function intersection(s1: Surface, s2: Surface): Interp[] {
  const given = [readSurface(s1, "intersection: s1"), readSurface(s2, "intersection: s2")];
  if (given.every((surface) => !(isBounded(surface) || surface instanceof Cylinder))) {
    sharedPart(s1 as Elementary, s2 as Elementary);
  }
  const parts = given
    .flatMap((surface, index) => {
      const extent = partToSearch(surface, given[1 - index]);
      return extent ? [{ ...extent, index }] : [];
    })
    .sort((a, b) => a.size - b.size);
  if (parts.length === 0) return [];
  const origin = parts[0].center;
  const surfaces = given.map((surface) => surface.seenFrom(origin));
  const reach = Math.max(
    ...surfaces.map((surface) => (surface instanceof Elementary ? norm(surface.frame.origin) : 0)),
  );
  const scale = scaleOf(parts, Number.EPSILON * (parts[parts.length - 1].size + reach) + (s1.noise + s2.noise) / 4);
  // A user's surface carries the curve if there is one, since finding a foot on it is the costly step.
  const carrier = (parts.find(({ index }) => !(given[index] instanceof Elementary)) ?? parts[0]).index;
  const field = distanceField(surfaces, carrier, scale);
  const scans = parts.map(({ index, window }) => scan(distanceField(surfaces, index, scale), window));
  const flat = scans.find((each) => each.flat)?.flat;
  if (flat) {
    throw new CurveError(
      `intersection: the surfaces coincide over an area about ${formatPoint(add(flat.point, origin))}; give surfaces that meet in curves`,
    );
  }
  const carried = (site: Site): Site => field.at(site.uv[carrier], site);
  const isOnBoth = (site: Site): boolean => Math.abs(site.value) <= SEED_RESIDUAL * scale.feature;
  const seeds = scans.flatMap((each) => each.seeds.filter(isOnBoth).map(carried));
  const contacts = scans.flatMap((each) => each.contacts.map(carried));
  const tracks = explaining("intersection", origin, () =>
    branchesOf(field, { seeds, contacts }, sharedTips(surfaces, scale.touch)),
  );
  return tracks.map((track) => toInterp(track, given, origin));
}
