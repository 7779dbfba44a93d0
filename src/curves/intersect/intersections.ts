import { refuse } from "../../base/arguments.ts";
import { boxAround, toleranceIn } from "../../math/box.ts";
import { TRANSVERSAL } from "../../math/tolerances.ts";
import { angleBetween, cross, dot, norm, sub, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { Curve } from "../curve.ts";
import { type Contact, findContacts, SAME } from "./contacts.ts";
import { type Station, Track } from "./track.ts";

/**
 * A place where two curves meet: `t` on the first and `u` on the second. They `"cross"` if each passes to the other
 * side of the other, and otherwise `"touch"`, as at a tangency or an end. An `"overlap"` runs on to `tEnd` and `uEnd`.
 * @example
 * const [{ t, u, point, kind }] = circle([0, 0], 1).intersections(line([0, 0], [2, 0]));
 */
export type Intersection =
  | { t: number; u: number; point: Vec3; kind: "cross" | "touch"; tEnd?: undefined; uEnd?: undefined }
  | { t: number; u: number; point: Vec3; kind: "overlap"; tEnd: number; uEnd: number };

/** The distance within which these curves touch. */
export function touchingDistance(curves: readonly Curve[]): number {
  const noise = curves.reduce((most, curve) => Math.max(most, curve.pointError), 0);
  return toleranceIn(boxAround(curves.map((curve) => curve.bounds()))) + noise;
}

/** Where `curve` meets `other`, or itself, in order of t. */
export function intersections(curve: Curve, other?: Curve): Intersection[] {
  if (other !== undefined && !(other instanceof Curve)) {
    refuse(
      "intersections: the argument",
      other,
      "give one curve, or nothing for self-crossings; a collection has curves()",
    );
  }
  const a = new Track(curve);
  const b = other ? new Track(other) : a;
  const tolerance = touchingDistance([curve, b.curve]);
  const { points, overlaps } = findContacts(a, b, tolerance);
  const named = (contact: Contact): { t: number; u: number; point: Vec3 } => ({
    t: curve.parameterIn(contact.a.span, contact.a.u),
    u: b.curve.parameterIn(contact.b.span, contact.b.u),
    point: a.point(contact.a),
  });
  const found: Intersection[] = points.map((contact) => ({
    ...named(contact),
    kind: crosses(a, b, contact, tolerance) ? "cross" : "touch",
  }));
  for (const { start, end } of overlaps) {
    const { t: tEnd, u: uEnd } = named(end);
    found.push({ ...named(start), kind: "overlap", tEnd, uEnd });
  }
  return found.sort((p, q) => p.t - q.t || p.u - q.u);
}

const jet = new Float64Array(9);

/** Whether the four ways out of the point, two along each curve, alternate around it. */
function crosses(a: Track, b: Track, contact: Contact, tolerance: number): boolean {
  const [mine, theirs] = [smoothTangent(a, contact.a, tolerance), smoothTangent(b, contact.b, tolerance)];
  if (mine && theirs && norm(cross(mine, theirs)) > TRANSVERSAL) return true;
  const room = Math.min(roomAt(a, contact.a), roomAt(b, contact.b));
  if (room <= SAME * tolerance) return false;
  // At corners and tangencies the curves are followed until they have parted.
  for (let step = 4 * tolerance; ; step *= 1.5) {
    const [p, q] = [chordWays(a, contact.a, Math.min(step, room)), chordWays(b, contact.b, Math.min(step, room))];
    if (narrowest(p, q) * step > 1.5 * tolerance || step >= room) return alternate(p, q);
  }
}

type Ways = readonly [Vec3, Vec3];

/** How far a curve can be followed both ways from a station. */
const roomAt = (track: Track, { s }: Station): number =>
  track.isClosed ? track.length / 4 : Math.min(s, track.length - s);

/** The tangent, if the curve is well clear of a joint and of a stop, at which it could turn back. */
function smoothTangent({ curve }: Track, { span, u }: Station, tolerance: number): Vec3 | undefined {
  curve.evaluateSpan(span, u, 2, jet);
  const [velocity, width] = [vecAt(jet, 1), curve.spanWidth(span)];
  const clearance = Math.min(u, 1 - u, norm(velocity) / (norm(vecAt(jet, 2)) * width));
  return clearance * width * norm(velocity) > tolerance / TRANSVERSAL ? unit(velocity) : undefined;
}

function chordWays(track: Track, station: Station, step: number): Ways {
  const here = track.point(station);
  return [unit(sub(track.pointAt(station.s - step), here)), unit(sub(track.pointAt(station.s + step), here))];
}

const narrowest = (p: Ways, q: Ways): number => Math.min(...p.flatMap((v) => q.map((w) => angleBetween(v, w))));

function alternate(p: Ways, q: Ways): boolean {
  const normals = [...p.flatMap((v) => q.map((w) => cross(v, w))), cross(p[0], p[1])];
  const normal = unit(normals.reduce((best, next) => (norm(next) > norm(best) ? next : best)));
  const turnTo = (way: Vec3): number => {
    const angle = Math.atan2(dot(cross(p[0], way), normal), dot(p[0], way));
    return angle < 0 ? angle + 2 * Math.PI : angle;
  };
  return turnTo(q[0]) < turnTo(p[1]) !== turnTo(q[1]) < turnTo(p[1]);
}
