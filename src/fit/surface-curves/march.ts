// Follows a zero curve from a site on it, with steps as long as its bends allow.

import { CurveError } from "../../base/error.ts";
import { rootBetween } from "../../math/root.ts";
import { addScaled, angleBetween, distance, dot, sub, times, type Vec3 } from "../../math/vec.ts";
import { type Field, marginsOf, move, projectToZero, type Site, slackOf, tangentOf } from "./field.ts";
import { cubicAt, type Junction, nearestOnCubic, reversed, type Station, stationBeside, type Track } from "./track.ts";

/** The most that the curve may turn in a step, in radians. */
const WIDEST_TURN = 0.25;
/** The most that a step's cubic may stray from the curve, as a share of its length. */
const STRAY = 2e-4;
/** A branch that needs more stations than this in one direction is refused. */
export const MAX_STATIONS: number = 50_000;

/** Marching gives up when halving has brought its step down to this share of a feature. */
const SHORTEST_STEP = 1e-11;

/** Thrown where the curve cannot be followed; the caller knows how to tell the user. */
export class MarchingError extends CurveError {
  readonly point: Vec3;
  /** The stations ran out. Otherwise no step, however short, could be corrected onto the curve. */
  readonly isTooLong: boolean;

  constructor(point: Vec3, isTooLong: boolean = false) {
    super("the curve cannot be followed");
    this.point = point;
    this.isTooLong = isTooLong;
  }
}

/** Whether `site`, at which the curve heads along `tangent`, is on the step from `a` to `b`. */
export function liesOn(field: Field, a: Station, b: Station, site: Site, tangent: Vec3): boolean {
  const length = distance(a.point, b.point);
  if (distance(a.point, site.point) > 1.1 * length + field.scale.touch || dot(tangent, a.tangent) < 0.8) return false;
  return distance(nearestOnCubic(a, b, site.point).point, site.point) <= 10 * STRAY * length + field.scale.touch;
}

/**
 * A step of about `length`, with its middle. The tangent's sense comes from the gradient, so a step that lands on a
 * neighbouring branch, where the gradient points the other way, is refused.
 */
function tryStep(field: Field, from: Station, length: number, sense: number): [Station, Station] | undefined {
  const site = projectToZero(field, move(field, from, times(from.tangent, length)));
  if (!site || distance(site.point, addScaled(from.point, from.tangent, length)) > WIDEST_TURN * length)
    return undefined;
  const to = { ...site, tangent: times(tangentOf(site), sense) };
  if (angleBetween(from.tangent, to.tangent) > WIDEST_TURN) return undefined;
  const on = cubicAt(from, to, 0.5);
  const middle = stationBeside(field, from, to, on);
  if (!middle || distance(middle.point, on.point) > STRAY * length + field.scale.noise) return undefined;
  return angleBetween(times(tangentOf(middle), sense), on.velocity) < WIDEST_TURN / 16 ? [middle, to] : undefined;
}

/** The first station on an edge, if the step leaves a surface, even if it comes back. */
function exitOf(field: Field, from: Station, middle: Station, to: Station): Station | undefined {
  const stationAt = (share: number): Station => stationBeside(field, from, to, cubicAt(from, to, share)) ?? to;
  const [starts, middles, ends] = [from, middle, to].map((station) => marginsOf(field, station));
  const exits = starts.flatMap((start, edge) => {
    const marginAt = (share: number): number => marginsOf(field, stationAt(share))[edge];
    const bend = 2 * (start + ends[edge] - 2 * middles[edge]);
    const vertex = (start - ends[edge] + bend) / (2 * bend);
    const isDip = bend > 0 && vertex > 0 && vertex < 1 && middles[edge] < bend;
    const [share, least] = isDip ? [vertex, marginAt(vertex)] : [1, ends[edge]];
    if (least >= -slackOf(field)) return [];
    if (start > slackOf(field)) return [share * rootBetween((x) => marginAt(share * x), start, least)];
    // From an edge, the curve either leaves at once, or goes inside and leaves within this step.
    const top = !isDip && vertex > 0 && vertex < 1 ? marginAt(vertex) : 0;
    if (top <= slackOf(field)) return [0];
    return [vertex + (1 - vertex) * rootBetween((x) => marginAt(vertex + (1 - vertex) * x), top, least)];
  });
  if (exits.length === 0) return undefined;
  return Math.min(...exits) === 0 ? from : stationAt(Math.min(...exits));
}

/** Whether two sites at one point are at one place, and not on two edges that meet there. */
function isSamePlace({ surfaces }: Field, a: Site, b: Site): boolean {
  return surfaces.every(({ domain, periods }, k) =>
    domain.every(([from, to], axis) => periods[axis] || Math.abs(a.uv[k][axis] - b.uv[k][axis]) < (to - from) / 2),
  );
}

/** Whether the site touches an edge in space. Where a parameter's speed vanishes at its edge, no step gets past it. */
function isAtEdge({ surfaces, scale }: Field, { uv, point }: Site): boolean {
  return surfaces.some((surface, k) =>
    surface.domain.some((edges, axis) => {
      if (surface.periods[axis]) return false;
      const points = edges
        .filter(Number.isFinite)
        .map((edge) => (axis ? surface.pointAt(uv[k][0], edge) : surface.pointAt(edge, uv[k][1])));
      return points.some((onEdge) => distance(onEdge, point) <= scale.touch);
    }),
  );
}

function march(
  field: Field,
  seed: Site,
  sense: number,
  junctions: readonly Junction[],
): { stations: Station[]; isClosed?: boolean; end?: Junction } {
  const { feature, stride, noise } = field.scale;
  const first: Station = { ...seed, tangent: times(tangentOf(seed), sense) };
  const stations = [first];
  let length = Math.min(stride, feature / 4);
  for (let from = first; stations.length < MAX_STATIONS && length > SHORTEST_STEP * feature + noise; ) {
    for (const junction of junctions) {
      const gap = distance(from.point, junction.point);
      if (dot(sub(junction.point, from.point), from.tangent) <= 0) continue;
      if (gap <= junction.radius) return { stations, end: junction };
      length = Math.min(length, Math.max(gap - 0.9 * junction.radius, 0), 0.75 * gap);
    }
    const step = tryStep(field, from, length, sense);
    if (!step) {
      length /= 2;
      continue;
    }
    const exit = exitOf(field, from, ...step);
    const to = exit ?? step[1];
    if (stations.length > 2 && liesOn(field, from, to, first, first.tangent) && isSamePlace(field, from, first)) {
      if (dot(sub(first.point, from.point), from.tangent) < 0.01 * length) stations.pop();
      return { stations: [...stations, first], isClosed: true };
    }
    if (to !== from) stations.push(to);
    if (exit) return { stations };
    length = Math.min(stride, length * Math.min(2, (0.8 * WIDEST_TURN) / angleBetween(from.tangent, to.tangent)));
    from = to;
  }
  const last = stations[stations.length - 1];
  if (stations.length < MAX_STATIONS && isAtEdge(field, last)) return { stations };
  throw new MarchingError(last.point, stations.length >= MAX_STATIONS);
}

/** The track through `seed`: round to itself, or both ways to an edge or a junction. */
export function follow(field: Field, seed: Site, junctions: readonly Junction[]): Track {
  const ahead = march(field, seed, 1, junctions);
  if (ahead.isClosed) return { field, stations: ahead.stations, isClosed: true, ends: [] };
  const behind = march(field, seed, -1, junctions);
  const stations = [...reversed(behind.stations), ...ahead.stations.slice(1)];
  return { field, stations, isClosed: false, ends: [behind.end, ahead.end] };
}
