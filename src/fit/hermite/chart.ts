// From places and directions in space to a surface's parameters, across seams and at poles.
import { lerp } from "../../math/arrays.ts";
import { cross, distance, dot, maxAbs, norm, sub, unit, type Vec3, vecAt } from "../../math/vec.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";

/** A surface at `uv`: its point, and its derivatives along u and v. */
export interface Patch {
  readonly uv: UV;
  readonly point: Vec3;
  readonly along: readonly [Vec3, Vec3];
}

/** The derivatives are parallel if their cross product, squared, is this small beside the longer: 50 roundings. */
const SINGULAR = 1e-28;

/** A step this small beside the distance left changes that distance only by rounding, since it counts squared. */
const SETTLED = 1e-7;

const scratch = new Float64Array(9);

export const eachOfUV = (f: (k: number) => number): UV => [f(0), f(1)];

export function patchAt(surface: Surface, uv: UV): Patch {
  surface.evaluate(uv[0], uv[1], scratch);
  return { uv, point: vecAt(scratch, 0), along: [vecAt(scratch, 1), vecAt(scratch, 2)] };
}

export const normalOf = ({ along }: Patch): Vec3 => unit(cross(along[0], along[1]));

/** `uv` brought into the domain in the directions that are not periodic. */
export function confined({ domain, periods }: Surface, uv: UV): UV {
  return eachOfUV((k) => (periods[k] ? uv[k] : Math.min(domain[k][1], Math.max(domain[k][0], uv[k]))));
}

/** The parameter whose whole range moves the point by less than `reach`, as at a pole; or -1. */
export function idleParameter({ domain }: Surface, { along }: Patch, reach: number): number {
  return along.findIndex((slope, k) => norm(slope) * (domain[k][1] - domain[k][0]) <= reach);
}

/** The change of uv that best gives a small move in space. At a pole only the parameter that has an effect changes. */
export function stepFor({ along: [du, dv] }: Patch, move: Vec3): UV {
  const normal = cross(du, dv);
  const area = dot(normal, normal);
  if (area > SINGULAR * Math.max(dot(du, du), dot(dv, dv)) ** 2) {
    return [dot(cross(move, dv), normal) / area, dot(cross(du, move), normal) / area];
  }
  return norm(du) > norm(dv) ? [dot(move, du) / dot(du, du), 0] : [0, dot(move, dv) / dot(dv, dv) || 0];
}

/** The nearest place to `target` that is downhill from `start` (damped Gauss–Newton). Callers check the gap. */
export function descend(surface: Surface, target: Vec3, start: UV): Patch {
  let patch = patchAt(surface, confined(surface, start));
  for (let round = 0; round < 30; round++) {
    const { uv, point, along } = patch;
    const gap = distance(point, target);
    const step = stepFor(patch, sub(target, point));
    const move = Math.abs(step[0]) * norm(along[0]) + Math.abs(step[1]) * norm(along[1]);
    if (!(move > SETTLED * gap + Number.EPSILON * maxAbs(target))) break;
    let share = Math.min(1, ...surface.periods.map((period, k) => (period ?? Infinity) / 8 / Math.abs(step[k])));
    const tried = (): Patch => patchAt(surface, confined(surface, [uv[0] + share * step[0], uv[1] + share * step[1]]));
    let next = tried();
    for (let cut = 0; cut < 4 && distance(next.point, target) >= gap; cut++) {
      share /= 4;
      next = tried();
    }
    if (!(distance(next.point, target) < gap)) break;
    patch = next;
  }
  return patch;
}

/** `descend`, started again all round each periodic direction if it ends further than `enough` from the target. */
export function locate(surface: Surface, target: Vec3, start: UV, enough: number): Patch {
  let best = descend(surface, target, start);
  surface.periods.forEach((period, k) => {
    for (let i = 1; period && i < 6 && distance(best.point, target) > enough; i++) {
      const turned = eachOfUV((j) => start[j] + (j === k ? (i * period) / 6 : 0));
      const other = descend(surface, target, turned);
      if (distance(other.point, target) < 0.9 * distance(best.point, target)) best = other;
    }
  });
  return { ...best, uv: surface.unwrap(best.uv, start) };
}

/** A share of the short way between two places. A parameter that is idle at one end keeps its value at the other. */
export function between(surface: Surface, from: UV, to: UV, share: number, reach: number): UV {
  const end = surface.unwrap(to, from);
  const [idleFrom, idleTo] = [from, to].map((uv) => idleParameter(surface, patchAt(surface, uv), reach));
  return eachOfUV((k) => lerp(from[k], end[k], k === idleFrom ? 1 : k === idleTo ? 0 : share));
}
