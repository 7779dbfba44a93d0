// Finds a site on every branch. A branch crosses a line of a grid, or surrounds a place where the gradient vanishes.

import { planeThrough } from "../../curves/query/plane.ts";
import { lerp } from "../../math/arrays.ts";
import { rootBetween } from "../../math/root.ts";
import { EDGE_BAND, SAME_SITE, STATIONARY } from "../../math/tolerances.ts";
import { addScaled, distance, dot, norm, sub, times, type Vec3 } from "../../math/vec.ts";
import type { Domain, UV } from "../../surfaces/surface.ts";
import { type Field, hessianAt, isInside, move, type Site } from "./field.ts";

export interface Scan {
  /** Sites at or near zeros. */
  readonly seeds: Site[];
  /** Sites at which the value and the gradient are both zero. */
  readonly contacts: Site[];
  /** A site amid an area in which the field is zero. */
  flat?: Site;
}

const RING = 24;

/** A seed is bracketed to this share of its grid line. Newton's method does the rest. */
const SEED_WIDTH = 1e-7;

/** A change of sign that leaves a value above this share of a feature is a jump of the field, and no seed. */
export const SEED_RESIDUAL: number = 1e-3;

/** A step of Newton's method below this share of a feature ends the search for a stationary point. */
const CONVERGED = 1e-11;

/** The zeros on the way from `a` to `b`: one if the sign changes, two if the field dips through zero and back. */
function zerosBetween(a: Site, b: Site, siteAt: (x: number) => Site): Site[] {
  const zeroIn = (from: number, to: number, atFrom: number, atTo: number): Site =>
    siteAt(
      lerp(
        from,
        to,
        rootBetween((x) => siteAt(lerp(from, to, x)).value, atFrom, atTo, SEED_WIDTH),
      ),
    );
  if (a.value < 0 !== b.value < 0) return [zeroIn(0, 1, a.value, b.value)];
  const chord = sub(b.point, a.point);
  const [start, end] = [dot(a.gradient, chord), dot(b.gradient, chord)];
  const mayDip = start * a.value < 0 && end * b.value > 0 && Math.abs(a.value + b.value) < 3 * Math.abs(start - end);
  if (!mayDip) return [];
  const x = rootBetween((s) => dot(siteAt(s).gradient, chord), start, end, SEED_WIDTH);
  const { value } = siteAt(x);
  return value < 0 === a.value < 0 ? [] : [zeroIn(0, x, a.value, value), zeroIn(x, 1, value, b.value)];
}

/** The zeros on a circle about `site`. */
export function zerosAround(field: Field, site: Site, radius: number): Site[] {
  const { x, y } = planeThrough(site.point, site.normal);
  const siteAt = (k: number): Site => {
    const angle = (2 * Math.PI * (k + 0.37)) / RING;
    return move(field, site, addScaled(times(x, radius * Math.cos(angle)), y, radius * Math.sin(angle)));
  };
  const ring = Array.from({ length: RING }, (_, k) => siteAt(k));
  return ring.flatMap((a, k) => zerosBetween(a, ring[(k + 1) % RING], (s) => siteAt(k + s)));
}

/** Newton's method for a zero of the gradient within `reach`. It does not move along a level valley. */
function stationaryNear(field: Field, start: Site, reach: number): Site | undefined {
  const { feature, noise } = field.scale;
  let site = start;
  let previous = Infinity;
  for (let round = 0; round < 50; round++) {
    const { strong, weak, across, along } = hessianAt(field, site);
    const share = (direction: Vec3, bend: number): number => -dot(site.gradient, direction) / bend || 0;
    const step = addScaled(
      times(across, share(across, strong)),
      along,
      Math.abs(weak) > STATIONARY * Math.abs(strong) ? share(along, weak) : 0,
    );
    const length = norm(step);
    const isLevel = norm(site.gradient) < STATIONARY + Math.sqrt(noise / feature);
    if (isLevel && (norm(site.gradient) <= noise / feature || length <= CONVERGED * feature || length >= previous))
      return site;
    if (!Number.isFinite(length) || length === 0) return undefined;
    previous = length;
    site = move(field, site, times(step, Math.min(1, reach / 2 / length)));
    if (distance(site.point, start.point) > 2 * reach) return undefined;
  }
  // At a degenerate point convergence is only linear, so the last site is judged by its gradient alone.
  return norm(site.gradient) < STATIONARY ? site : undefined;
}

/** Looks in a cell for a place where the gradient vanishes, and for the small branches about it. */
function searchCell(field: Field, corners: readonly Site[], found: Scan, known: Site[]): void {
  const { touch, feature } = field.scale;
  const [a, b, c, d] = corners;
  const reach = Math.max(distance(a.point, d.point), distance(b.point, c.point));
  const steepest = Math.max(...corners.map((site) => norm(site.gradient)));
  if (corners.every((site) => Math.abs(site.value) > 2 * steepest * reach + touch)) return;
  if (steepest * feature <= 8 * touch && corners.every((site) => Math.abs(site.value) <= touch)) {
    found.flat ??= corners.find((site) => isInside(field, site, -EDGE_BAND));
    return;
  }
  // Around a zero of the gradient, no direction is uphill at all four corners.
  const mean = corners.reduce(
    (sum: Vec3, site) => addScaled(sum, site.gradient, 1 / (norm(site.gradient) || 1)),
    [0, 0, 0],
  );
  if (corners.every((site) => dot(site.gradient, mean) > 0.5 * norm(site.gradient) * norm(mean) + STATIONARY)) return;
  const start = corners.reduce((best, site) => (norm(site.gradient) < norm(best.gradient) ? site : best));
  const site = stationaryNear(field, start, reach);
  if (!site || known.some((other) => distance(other.point, site.point) < SAME_SITE * feature)) return;
  known.push(site);
  if (Math.abs(site.value) <= touch) {
    found.contacts.push(site);
    return;
  }
  const { strong, across } = hessianAt(field, site);
  const radius = Math.min(2 * Math.sqrt(Math.abs((2 * site.value) / strong)), 2 * reach);
  for (const side of [-radius, radius]) {
    const siteAt = (x: number): Site => move(field, site, times(across, side * x));
    found.seeds.push(...zerosBetween(site, siteAt(1), siteAt));
  }
}

/** Searches the part `window` of the field's carrier. */
export function scan(field: Field, window: Domain): Scan {
  const [nu, nv] = field.surfaces[field.carrier].cells;
  const place = (i: number, j: number): UV => [lerp(...window[0], i / nu), lerp(...window[1], j / nv)];
  const grid = Array.from({ length: nu + 1 }, (_, i) =>
    Array.from({ length: nv + 1 }, (_, j) => field.at(place(i, j))),
  );
  const found: Scan = { seeds: [], contacts: [] };
  const known: Site[] = [];
  for (let i = 0; i <= nu && !found.flat; i++) {
    for (let j = 0; j <= nv; j++) {
      const site = grid[i][j];
      if (Math.abs(site.value) <= field.scale.touch) found.seeds.push(site);
      if (i < nu) found.seeds.push(...zerosBetween(site, grid[i + 1][j], (x) => field.at(place(i + x, j))));
      if (j < nv) found.seeds.push(...zerosBetween(site, grid[i][j + 1], (x) => field.at(place(i, j + x))));
      if (i < nu && j < nv) searchCell(field, [site, grid[i + 1][j], grid[i][j + 1], grid[i + 1][j + 1]], found, known);
    }
  }
  return found;
}
