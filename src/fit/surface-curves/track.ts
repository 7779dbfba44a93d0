// A branch as it is followed: stations on it, close enough for the cubic between two to stay beside it.
import { add, addScaled, distance, distanceToChord, dot, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { type Field, projectToZero, type Site, siteUnder, tangentOf } from "./field.ts";

export interface Station extends Site {
  /** The direction of travel. */
  readonly tangent: Vec3;
  /** The way to the next station passes a junction, where the cubic is truer than Newton's method. */
  readonly isBridge?: boolean;
}

/** A place where branches meet or end: the surfaces are tangent, or one comes to a tip. */
export interface Junction {
  readonly point: Vec3;
  /** Branches are followed up to this distance from it. */
  readonly radius: number;
  readonly site?: Site;
}

export interface Track {
  readonly field: Field;
  /** A closed track repeats its first station at its end. */
  readonly stations: readonly Station[];
  readonly isClosed: boolean;
  /** The junctions at its start and at its end. */
  readonly ends: readonly (Junction | undefined)[];
}

export interface OnCubic {
  readonly share: number;
  readonly point: Vec3;
  readonly velocity: Vec3;
}

/** The cubic from `a` to `b` with their tangents. */
export function cubicAt(a: Station, b: Station, s: number): OnCubic {
  const chord = sub(b.point, a.point);
  const speed = distance(a.point, b.point) / (0.5 + Math.sqrt((1 + dot(a.tangent, b.tangent)) / 8));
  const blend = (whole: number, start: number, end: number): Vec3 =>
    addScaled(addScaled(times(chord, whole), a.tangent, speed * start), b.tangent, speed * end);
  return {
    share: s,
    point: add(a.point, blend(s * s * (3 - 2 * s), s * (1 - s) ** 2, s * s * (s - 1))),
    velocity: blend(6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2)),
  };
}

/**
 * Four Gauss–Newton steps towards the foot of `p` on a cubic that turns little. The result is on the cubic whether or
 * not they converge, so its distance never understates the true one; a point that is kept is first put on the curve.
 */
export function nearestOnCubic(a: Station, b: Station, p: Vec3): OnCubic {
  let on: OnCubic = { share: 0, point: a.point, velocity: sub(b.point, a.point) };
  for (let round = 0; round < 4; round++) {
    const change = dot(sub(p, on.point), on.velocity) / dot(on.velocity, on.velocity) || 0;
    on = cubicAt(a, b, Math.min(1, Math.max(0, on.share + change)));
  }
  return on;
}

/** The span of the track that passes nearest to `p`, of those that head roughly along `heading` if it is given. */
export function nearestSpan(
  stations: readonly Station[],
  p: Vec3,
  heading?: Vec3,
): { span: number; on: OnCubic; gap: number } | undefined {
  const bounds = stations.slice(1).map(({ point: b }, span) => {
    const a = stations[span].point;
    const gap = distanceToChord(p[0] - a[0], p[1] - a[1], p[2] - a[2], b[0] - a[0], b[1] - a[1], b[2] - a[2]);
    const isAlong = !heading || dot(heading, stations[span].tangent) + dot(heading, stations[span + 1].tangent) > 0;
    return isAlong ? gap - 0.1 * distance(a, b) : Infinity;
  });
  let best: { span: number; on: OnCubic; gap: number } | undefined;
  const visit = (span: number): void => {
    if (!(bounds[span] < (best?.gap ?? Infinity))) return;
    const on = nearestOnCubic(stations[span], stations[span + 1], p);
    // Where the track crosses itself, the heading tells the two passes apart.
    const headingPenalty = heading
      ? (1 - dot(heading, unit(on.velocity))) ** 2 * distance(stations[span].point, stations[span + 1].point)
      : 0;
    const gap = distance(p, on.point) + headingPenalty;
    if (!best || gap < best.gap) best = { span, on, gap };
  };
  visit(bounds.reduce((least, bound, span) => (bound < bounds[least] ? span : least), 0));
  for (let span = 0; span < bounds.length; span++) if (span !== best?.span) visit(span);
  return best;
}

/** The true curve beside a point of the cubic from `a` to `b`, or abreast of `target`. */
export function stationBeside(
  field: Field,
  a: Station,
  b: Station,
  on: OnCubic,
  target = on.point,
): Station | undefined {
  const start = siteUnder(field, on.point, on.share < 0.5 ? a : b);
  if (a.isBridge) return { ...start, tangent: unit(on.velocity), isBridge: true };
  const site = projectToZero(field, start, target);
  if (!site) return undefined;
  const tangent = tangentOf(site);
  return { ...site, tangent: dot(tangent, on.velocity) < 0 ? times(tangent, -1) : tangent };
}

/** The same stations in the other direction. */
export function reversed(stations: readonly Station[]): Station[] {
  return stations
    .map((station, k) => ({ ...station, tangent: times(station.tangent, -1), isBridge: stations[k - 1]?.isBridge }))
    .reverse();
}
