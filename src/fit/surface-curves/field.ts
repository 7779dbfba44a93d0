// Intersections and silhouettes are both the places where a function on a surface, its "field", is zero.

import { planeThrough } from "../../curves/query/plane.ts";
import { EDGE_SLACK } from "../../math/tolerances.ts";
import { addScaled, cross, dot, norm, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";

/** A place on the carrying surface, with the field's value (a length) and its gradient along the surface. */
export interface Site {
  /** The parameters on each surface. */
  readonly uv: readonly UV[];
  readonly point: Vec3;
  readonly normal: Vec3;
  readonly value: number;
  readonly gradient: Vec3;
}

export interface Scale {
  /** A length over which the field changes markedly. */
  readonly feature: number;
  /** The longest step along a curve. */
  readonly stride: number;
  /** Values this small count as zero where the gradient vanishes: the surfaces touch. */
  readonly touch: number;
  /** The rounding in a value. */
  readonly noise: number;
}

export interface Field {
  readonly surfaces: readonly Surface[];
  /** The index of the surface that the sites lie on. */
  readonly carrier: number;
  readonly scale: Scale;
  /** The site at the carrier's `uv`; on the sheet and the turn of `near`, if that is given. */
  at(uv: UV, near?: Site): Site;
}

/** The field's second derivatives: the stronger and the weaker principal one, and their directions. */
export interface Hessian {
  readonly strong: number;
  readonly weak: number;
  readonly across: Vec3;
  readonly along: Vec3;
}

const NEWTON_ROUNDS = 24;

/** Newton's method stops sliding along the curve within this share of a feature from its target. */
const CONVERGED_ALONG = 1e-12;

/** About the cube root of the machine epsilon, as a share of a feature: the best central difference of exact values. */
const LEAST_DIFFERENCE_STEP = 1e-5;

/** The direction of the zero curve: the field rises to its right. */
export const tangentOf = (site: Site): Vec3 => unit(cross(site.normal, site.gradient));

export function move(field: Field, site: Site, step: Vec3): Site {
  return field.at(field.surfaces[field.carrier].slide(site.uv[field.carrier], step), site);
}

/** The site under `point`, which is near `site`. */
export function siteUnder(field: Field, point: Vec3, site: Site): Site {
  return field.at(field.surfaces[field.carrier].foot(point, site.uv[field.carrier]), site);
}

/** Newton's method for the zero nearest to `target`, or `undefined` if it does not converge. */
export function projectToZero(field: Field, site: Site, target: Vec3 = site.point): Site | undefined {
  const { noise, feature } = field.scale;
  let previous = Infinity;
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    const slope = norm(site.gradient);
    const tangent = tangentOf(site);
    const [across, along] = [-site.value / slope, dot(sub(target, site.point), tangent)];
    if (!Number.isFinite(across)) return undefined;
    const isStalled = Math.abs(across) >= previous / 2 && Math.abs(site.value) <= 64 * noise;
    const isAbreast = round > 3 || Math.abs(along) <= CONVERGED_ALONG * feature + noise;
    if (isAbreast && (Math.abs(site.value) <= noise / 8 || isStalled)) return site;
    previous = Math.abs(across);
    site = move(field, site, addScaled(times(site.gradient, across / slope), tangent, isAbreast ? 0 : along));
  }
  return undefined;
}

/** The step for differences that balances rounding against truncation. */
export const differenceStep = ({ feature, noise }: Scale): number =>
  feature * Math.max(LEAST_DIFFERENCE_STEP, Math.cbrt(noise / feature));

export function hessianAt(field: Field, site: Site): Hessian {
  const { x, y } = planeThrough(site.point, site.normal);
  const h = 4 * differenceStep(field.scale);
  const [dx, dy] = [x, y].map((axis) =>
    times(sub(move(field, site, times(axis, h)).gradient, move(field, site, times(axis, -h)).gradient), 0.5 / h),
  );
  const [xx, xy, yy] = [dot(dx, x), (dot(dx, y) + dot(dy, x)) / 2, dot(dy, y)];
  const sign = xx + yy < 0 ? -1 : 1;
  const spread = sign * Math.hypot((xx - yy) / 2, xy);
  const angle = Math.atan2(2 * sign * xy, sign * (xx - yy)) / 2;
  const across = addScaled(times(x, Math.cos(angle)), y, Math.sin(angle));
  return { strong: (xx + yy) / 2 + spread, weak: (xx + yy) / 2 - spread, across, along: cross(site.normal, across) };
}

/** How far inside each edge of each surface the site is, as a share of the domain. */
export function marginsOf({ surfaces }: Field, site: Site): number[] {
  return surfaces.flatMap(({ domain, periods, poles }, k) =>
    domain.flatMap(([from, to], axis) => {
      if (periods[axis] || !Number.isFinite(to - from)) return [];
      const edges = [from, to].filter((edge) => !poles.some((pole) => pole.axis === axis && pole.at === edge));
      return edges.map((edge) => (site.uv[k][axis] - edge) / (edge === from ? to - from : from - to));
    }),
  );
}

export const isInside = (field: Field, site: Site, slack = slackOf(field)): boolean =>
  marginsOf(field, site).every((margin) => margin >= -slack);

export const slackOf = ({ scale }: Field): number => EDGE_SLACK + scale.noise / scale.feature;
