// What a user's function says about its surface: its size, its seams and its poles.

import { refuse } from "../base/arguments.ts";
import { lerp } from "../math/arrays.ts";
import { boxOf, roundingIn, sizeOf } from "../math/box.ts";
import { COINCIDENT, GAP } from "../math/tolerances.ts";
import { cross, distance, norm, unit, type Vec3 } from "../math/vec.ts";
import { Sampled, scattered } from "./sampled.ts";
import type { Domain, Periods, Pole, UV } from "./surface.ts";

/** Shares of a parameter line at which it is compared with another, in step with no symmetry. */
const SHARES = [0.043, 0.19, 0.337, 0.481, 0.62, 0.779, 0.941];
const SCAN = 64;

export interface SurfaceAnalysis {
  readonly sampled: Sampled;
  readonly domain: Domain;
  readonly periods: Periods;
  readonly poles: readonly Omit<Pole, "isSmooth">[];
  readonly size: number;
  readonly rounding: number;
}

/** Places on the line where parameter number `axis` equals `at`. */
export function placesOn(domain: Domain, axis: 0 | 1, at: number): UV[] {
  return SHARES.map((share) => lerp(...domain[1 - axis], share)).map((other) => (axis ? [other, at] : [at, other]));
}

export function analyzeSurface(f: (u: number, v: number) => Vec3, domain: Domain): SurfaceAnalysis {
  const probes = Array.from({ length: 256 }, (_, k) => scattered(domain, k));
  const box = boxOf(probes.flatMap((uv) => f(...uv)));
  const [size, rounding] = [sizeOf(box), roundingIn(box)];
  const same = COINCIDENT * size + 4 * rounding;
  const open = new Sampled(f, domain, [undefined, undefined]);
  if (probes.every((uv) => norm(cross(unit(open.slope(...uv, 0)), unit(open.slope(...uv, 1)))) < GAP)) {
    refuse("surface: the first argument", f, "its points cover no area, so make them depend on both u and v");
  }
  const periods: Periods = [periodOf(open, domain, 0, same), periodOf(open, domain, 1, same)];
  const poles = ([0, 1] as const).flatMap((axis) => polesAcross(open, domain, axis, same));
  return { sampled: new Sampled(f, domain, periods, open.steps), domain, periods, poles, size, rounding };
}

/** Opposite edges make a seam if they meet without a crease. */
function periodOf(f: Sampled, domain: Domain, axis: 0 | 1, same: number): number | undefined {
  const [from, to] = domain[axis];
  const ends = placesOn(domain, axis, to);
  const meet = placesOn(domain, axis, from).every((start, k) => {
    const slope = f.slope(...start, axis);
    const noise = (100 * same) / f.steps[axis];
    const slack = GAP * norm(slope) + noise;
    // Where the slope vanishes, equal slopes do not rule out a sharp edge.
    if (norm(slope) <= noise) return false;
    return (
      distance(f.value(...start), f.value(...ends[k])) <= same && distance(slope, f.slope(...ends[k], axis)) <= slack
    );
  });
  return meet ? to - from : undefined;
}

/** The lines that shrink to a point: edges, or inner lines such as the apex of a double cone. */
function polesAcross(f: Sampled, domain: Domain, axis: 0 | 1, same: number): Omit<Pole, "isSmooth">[] {
  const pointsOn = (at: number): Vec3[] => placesOn(domain, axis, at).map((uv) => f.value(...uv));
  const diameter = (at: number): number => sizeOf(boxOf(pointsOn(at).flat()));
  const lines = Array.from({ length: SCAN + 1 }, (_, k) => lerp(...domain[axis], k / SCAN));
  const diameters = lines.map(diameter);
  return lines.flatMap((line, k) => {
    const isDip = diameters[k] < 0.9 * diameters[k - 1] && diameters[k] <= diameters[k + 1];
    const at = diameters[k] > same && isDip ? lowest(diameter, lines[k - 1], lines[k + 1]) : line;
    return diameter(at) <= same ? [{ axis, at, point: pointsOn(at)[0] }] : [];
  });
}

/** Ternary search for a minimum. Each round keeps two thirds, so 90 leave under the machine epsilon of the interval. */
function lowest(f: (x: number) => number, from: number, to: number): number {
  for (let round = 0; round < 90; round++) {
    const [left, right] = [lerp(from, to, 1 / 3), lerp(from, to, 2 / 3)];
    if (f(left) < f(right)) to = right;
    else from = left;
  }
  return from;
}
