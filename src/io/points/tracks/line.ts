// A line of places on the earth: which of a file's lines is meant, and its points in metres.
import { LIMITS } from "../../../base/limits.ts";
import { describe, formatNumber, plural } from "../../../base/print.ts";
import { lerp } from "../../../math/arrays.ts";
import type { Vec3 } from "../../../math/vec.ts";
import type { Report } from "../../reading/report.ts";
import { type Pair, projected } from "./projection.ts";

/** Longitude, latitude and elevation; or x, y and z, in a file that is on a map already. */
export type Place = readonly [number, number, number | undefined];

export interface Line {
  /** How messages name it, such as `track "Lap 2"`. */
  readonly title: string;
  readonly places: readonly Place[];
  /** What else the file says of a place, such as its time. */
  readonly factsAt?: (index: number) => [string, unknown][];
}

/** A centimetre in a kilometre. Lengths that are further off than this get a warning. */
const SCALE_ERROR = 1e-5;
const MOST_LISTED = 12;

/** Longitudes run on past 180° in files that cross the antimeridian, and from 0° to 360° in some others. */
export const isOnEarth = ([longitude, latitude]: Pair): boolean =>
  Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;

/** A kind of line with its name, if it has one. */
export const titled = (kind: string, name: unknown): string =>
  typeof name === "string" && name.trim() ? `${kind} ${describe(name.trim())}` : kind;

/** The lines that have two places or more. In a file without any, the separate points stand for one, in their order. */
export function linesOrPoints(lines: readonly Line[], points: Line, noun: string, report: Report): Line[] {
  const long = lines.filter(({ places }) => places.length > 1);
  const lone = lines.filter(({ places }) => places.length === 1);
  if (long.length === 0 && points.places.length === 0) return lone;
  if (lone.length > 0) report.skip("line of one point", lone.length);
  if (long.length === 0) return [points];
  if (points.places.length > 0) report.skip(noun, points.places.length);
  return long;
}

/** The only line, or the one that was asked for. */
export function chooseLine(lines: readonly Line[], index: number | undefined, report: Report): Line {
  if (lines.length === 0) report.fail("", "it holds no points");
  const line = index === undefined && lines.length > 1 ? undefined : lines.at(index ?? 0);
  if (line && line.places.length > LIMITS.points) report.fail("", `it has more than ${LIMITS.points} points`);
  if (line) return line;
  const listed = lines
    .slice(0, MOST_LISTED)
    .map((each, i) => `${i}: ${each.title}, ${plural(each.places.length, "point")}`);
  const list = [...listed, ...(lines.length > MOST_LISTED ? [`… up to ${lines.length - 1}`] : [])].join("; ");
  const cause =
    index === undefined
      ? `it holds ${lines.length} separate lines`
      : `there is no line ${index}, since it holds ${plural(lines.length, "line")}`;
  return report.fail("", `${cause} (${list}); pick one, as with { line: 0 } or --line 0`);
}

/** Longitudes and latitudes as metres east and north of the first. */
export function inMetres(places: readonly Pair[], report: Report): Pair[] {
  const { points, scaleError } =
    projected(places) ?? report.fail("", "its points lie all round the earth, and no plane can hold them; split it");
  if (scaleError > SCALE_ERROR) {
    const share = formatNumber(1000 * scaleError, 2);
    report.warn(
      "",
      `it covers so much of the earth that lengths are off by up to ${share} m in a km; split it for less`,
    );
  }
  return points;
}

/** The points with their elevations. A missing one is taken from its neighbours by distance, since 0 would be a pit. */
export function withElevations(plan: readonly Pair[], places: readonly Place[], report: Report): Vec3[] {
  const points = plan.map(([x, y], i): Vec3 => [x + 0, y + 0, places[i][2] ?? 0]);
  const known = places.flatMap(([, , z], i) => (z === undefined ? [] : [i]));
  if (known.length === 0 || known.length === places.length) return points;
  const missing = `${places.length - known.length} of ${places.length} points`;
  report.warn("", `there is no elevation at ${missing}; it is interpolated there from their neighbours`);
  let [length, next] = [0, 0];
  const along = plan.map(([x, y], i) => (length += i && Math.hypot(x - plan[i - 1][0], y - plan[i - 1][1])));
  return points.map(([x, y], i): Vec3 => {
    if (known[next] < i) next++;
    const [before, after] = [known[Math.max(0, next - 1)], known[Math.min(next, known.length - 1)]];
    const share = (along[i] - along[before]) / (along[after] - along[before]);
    return [x, y, places[i][2] ?? lerp(points[before][2], points[after][2], Number.isFinite(share) ? share : 0)];
  });
}
