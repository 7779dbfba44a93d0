// One line of a GPX or GeoJSON text, as points and as rows.
import type { Vec3 } from "../../../math/vec.ts";
import { extensionOf } from "../../file-types.ts";
import type { Report } from "../../reading/report.ts";
import { jsonIn } from "../json.ts";
import { degreesOf, geoJsonLines, isGeoJson, isPlainList } from "./geojson.ts";
import { gpxLines, isGpx } from "./gpx.ts";
import { chooseLine, inMetres, isOnEarth, type Line, type Place, withElevations } from "./line.ts";

export interface Track {
  readonly points: Vec3[];
  /** What they were, if they are now metres. */
  readonly degrees: readonly Place[] | undefined;
  rows(): Record<string, unknown>[];
}

interface Asked {
  readonly line?: number | undefined;
  readonly geographic?: boolean | undefined;
  readonly columns?: unknown;
}

function trackAlong({ places, factsAt }: Line, degrees: readonly Place[] | undefined, report: Report): Track {
  const points = withElevations(degrees ? inMetres(degrees, report) : places, places, report);
  const rowAt = ([x, y, z]: Vec3, i: number): Record<string, unknown> => {
    const own = { x, y, z, ...(degrees && { longitude: degrees[i][0], latitude: degrees[i][1] }) };
    const facts = (factsAt?.(i) ?? []).map(([key, value]) => [Object.hasOwn(own, key) ? `${key} 2` : key, value]);
    return { ...own, ...Object.fromEntries(facts) };
  };
  return { points, degrees, rows: () => points.map(rowAt) };
}

/** The track in a text, or nothing if the text is a table. */
export function trackIn(
  text: string,
  file: string,
  { line, geographic, columns }: Asked,
  report: Report,
): Track | undefined {
  if (isGpx(text)) {
    const chosen = chooseLine(gpxLines(text, report), line, report);
    return trackAlong(chosen, geographic === false ? undefined : chosen.places, report);
  }
  // A large table in JSON is not parsed twice.
  const json = /"(?:coordinates|geometry|features|geometries)"/.test(text) ? jsonIn(text, file) : undefined;
  if (!isGeoJson(json)) return undefined;
  if (isPlainList(json) && geographic === undefined && line === undefined) {
    // A bare list of positions is a table too, and stays one unless the file's name and its numbers both say otherwise.
    const list = json.coordinates as unknown[];
    const mayBeDegrees = list.every((place) => Array.isArray(place) && isOnEarth(place as unknown as Place));
    const isNamed = extensionOf(file) === ".geojson" && columns === undefined;
    if (mayBeDegrees && !isNamed)
      report.warn("", "its coordinates are kept as they are; if they are degrees, { geographic: true } gives metres");
    if (!isNamed || !(mayBeDegrees || json.crs)) return undefined;
  }
  const chosen = chooseLine(geoJsonLines(json, report), line, report);
  return trackAlong(chosen, degreesOf(chosen, geographic, report), report);
}
