// The calls that make arcs from users' arguments.

import { isList, readNumber, readOptions, readPositive, refuse } from "../../../base/arguments.ts";
import { CurveError } from "../../../base/error.ts";
import { formatPoint } from "../../../base/print.ts";
import { toRadians } from "../../../math/angle.ts";
import { readPoint } from "../../../math/read-points.ts";
import { COLLINEAR, ROUNDING } from "../../../math/tolerances.ts";
import {
  add,
  addScaled,
  angleBetween,
  cross,
  dot,
  maxAbs,
  norm,
  type PointLike,
  sub,
  times,
  unit,
  type Vec3,
} from "../../../math/vec.ts";
import { Arc } from "./arc.ts";

/**
 * An arc by its centre, with either a `radius` in the xy plane or two vectors `u` and `v`.
 * @example
 * arc({ center: [0, 0], u: [3, 0], v: [1, 2], from: 90, to: 405 });
 */
export interface ArcOptions {
  center: PointLike;
  radius?: number;
  /** From the centre to the point at 0°. */
  u?: PointLike;
  /** From the centre to the point at 90°; it need be neither perpendicular to `u` nor as long. */
  v?: PointLike;
  /** Degrees; 0 unless given. */
  from?: number;
  /** Degrees; 360 unless given. Below `from`, the arc runs backwards. */
  to?: number;
}

/**
 * A circular arc through three points, or a circular or elliptic arc about a centre. t is the angle in radians.
 * @example
 * arc([10, 0], [15, 5], [10, 10]).length();
 * arc({ center: [0, 0], radius: 2, from: 0, to: 90 }).end;
 */
export function arc(start: PointLike, via: PointLike, end: PointLike): Arc;
export function arc(options: ArcOptions): Arc;
export function arc(first: PointLike | ArcOptions, via?: PointLike, end?: PointLike): Arc {
  if (via === undefined && end === undefined && first !== undefined && !isList(first))
    return arcAbout(first as ArcOptions);
  return arcThrough(
    readPoint(first, "arc: the start"),
    readPoint(via, "arc: the middle point"),
    readPoint(end, "arc: the end"),
  );
}

/**
 * A whole circle in the xy plane, counter-clockwise from the +x side.
 * @example
 * circle([0, 0], 2).length();
 */
export function circle(center: PointLike, radius: number): Arc {
  const r = readPositive(radius, "circle: the radius");
  return whole(readPoint(center, "circle: the center"), r, r);
}

/**
 * A whole ellipse with half-axes `rx` and `ry` along x and y.
 * @example
 * ellipse([0, 0], 5, 3).curvature(0);
 */
export function ellipse(center: PointLike, rx: number, ry: number): Arc {
  return whole(
    readPoint(center, "ellipse: the center"),
    readPositive(rx, "ellipse: rx"),
    readPositive(ry, "ellipse: ry"),
  );
}

function whole(center: Vec3, rx: number, ry: number): Arc {
  return new Arc({ center, u: [rx, 0, 0], v: [0, ry, 0], from: 0, to: 2 * Math.PI });
}

function arcAbout(options: ArcOptions): Arc {
  const given = readOptions(options, "arc", ["center", "radius", "u", "v", "from", "to"]);
  const center = readPoint(given.center, "arc: center");
  const from = toRadians(readNumber(given.from ?? 0, "arc: from"));
  const to = toRadians(readNumber(given.to ?? 360, "arc: to"));
  if (from === to) refuse("arc: to", given.to ?? 360, "it equals from, so nothing is swept; add 360 for a whole turn");
  if (given.u === undefined && given.v === undefined) {
    const r = readPositive(given.radius, "arc: radius");
    return new Arc({ center, u: [r, 0, 0], v: [0, r, 0], from, to });
  }
  if (given.radius !== undefined) refuse("arc: radius", given.radius, "give either a radius or u and v, not both");
  const [u, v] = [readPoint(given.u, "arc: u"), readPoint(given.v, "arc: v")];
  if (norm(u) + norm(v) === 0) refuse("arc: u", given.u, "u and v are both zero; give the vectors to 0° and 90°");
  return new Arc({ center, u, v, from, to });
}

/** The circular arc from `start` through `via` to `end`. */
export function arcThrough(start: Vec3, via: Vec3, end: Vec3): Arc {
  const [first, second] = [sub(via, start), sub(end, via)];
  const normal = cross(unit(first), unit(second));
  const uncertainty = (ROUNDING * maxAbs(via)) / Math.min(norm(first), norm(second));
  if (!(norm(normal) > COLLINEAR + uncertainty)) {
    throw new CurveError(
      `arc: the points ${[start, via, end].map(formatPoint).join(", ")} lie on one line; ` +
        "move the middle one off it, or use line() or circle()",
    );
  }
  // By the inscribed angle theorem the turn at the middle point is half the sweep.
  return arcOnChord(
    start,
    end,
    unit(normal),
    angleBetween(first, second),
    norm(normal),
    dot(unit(first), unit(second)),
  );
}

/** The circular arc that leaves `start` along the unit `tangent` and ends at `end`; nothing if that is straight. */
export function tangentArc(start: Vec3, tangent: Vec3, end: Vec3): Arc | undefined {
  const chord = sub(end, start);
  const normal = cross(tangent, unit(chord));
  if (!(norm(normal) > COLLINEAR + (ROUNDING * maxAbs(end)) / norm(chord))) return undefined;
  return arcOnChord(start, end, unit(normal), angleBetween(tangent, chord), norm(normal), dot(tangent, unit(chord)));
}

/** The arc that turns by twice `half` about the unit `normal` between the ends of a chord. */
export function arcOnChord(
  start: Vec3,
  end: Vec3,
  normal: Vec3,
  half: number,
  sine = Math.sin(half),
  cosine = Math.cos(half),
): Arc {
  const chord = sub(end, start);
  const inward = addScaled(times(chord, 0.5), cross(normal, chord), cosine / sine / 2);
  const u = times(inward, -1);
  // Rounding can leave the normal of a shallow arc a little off the perpendicular, which would shorten v.
  const v = cross(normal, u);
  return new Arc({ center: add(start, inward), u, v: times(v, norm(u) / norm(v)), from: 0, to: 2 * half, start, end });
}
