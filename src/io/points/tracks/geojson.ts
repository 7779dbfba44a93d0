// GeoJSON, as in RFC 7946 and with the `crs` member of 2008: each line string and each ring of a polygon is a line.
import { LIMITS } from "../../../base/limits.ts";
import { describe } from "../../../base/print.ts";
import { toDegrees } from "../../../math/angle.ts";
import type { Report } from "../../reading/report.ts";
import { isOnEarth, type Line, linesOrPoints, type Place, titled } from "./line.ts";

type Item = Record<string, unknown>;

/** For each geometry, how many arrays deep its positions lie. */
const DEPTHS = new Map([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

/** For each collection, the member that lists what it holds. */
const LISTS = new Map([
  ["FeatureCollection", "features"],
  ["GeometryCollection", "geometries"],
]);

/** WGS84 and the datums whose ellipsoid is the same to a millimetre: ETRS89, NAD83, GDA94 and 2020, NZGD2000, JGD and SIRGAS. */
const DEGREES = /(?:CRS:?8[34]h?|\D(?:4326|4979|4258|4269|4283|7844|4167|4612|6668|4674))$/i;
/** Web Mercator, whose lengths are too long by the secant of the latitude, and so is undone. */
const WEB_MERCATOR = /\D(?:3857|3785|900913|102100)$/;
const WEB_RADIUS = 6_378_137;

const isItem = (value: unknown): value is Item => typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether a JSON value has the type of a GeoJSON object, and the member that goes with that. */
export function isGeoJson(value: unknown): value is Item {
  if (!isItem(value)) return false;
  const type = value.type as string;
  const member = type === "Feature" ? "geometry" : DEPTHS.has(type) ? "coordinates" : LISTS.get(type);
  // An object that calls a plain list of points a polygon is a table, and no GeoJSON.
  const isMisnamed = DEPTHS.get(type) !== 1 && isPlainList(value);
  return member !== undefined && member in value && !isMisnamed;
}

/** Whether it is an object with one list of points, which is a table in JSON. */
export function isPlainList({ coordinates }: Item): boolean {
  const [first] = Array.isArray(coordinates) ? coordinates : [];
  return Array.isArray(first) ? first.length > 0 && !Array.isArray(first[0]) : isItem(first);
}

function crsName(crs: unknown): string | undefined {
  if (crs === undefined || crs === null) return undefined;
  const { name, code, href } = isItem(crs) && isItem(crs.properties) ? crs.properties : ({ name: crs } as Item);
  return typeof code === "number"
    ? `EPSG:${code}`
    : ([name, href].find((each) => typeof each === "string") ?? "unnamed");
}

/** RFC 7946 has a line cut in two where it crosses the antimeridian. This joins such parts again. */
function rejoined(parts: readonly Place[][]): Place[][] {
  const lines: Place[][] = [];
  for (const part of parts) {
    const [end, start] = [lines.at(-1)?.at(-1), part.at(0)];
    const isCut = end && start && Math.abs(end[0]) === 180 && start[0] === -end[0] && start[1] === end[1];
    if (isCut) for (const place of part.slice(1)) lines[lines.length - 1].push(place);
    else lines.push(part);
  }
  return lines;
}

/** A line, with the reference system that the file names for it. */
export type MappedLine = Line & { readonly crs?: string | undefined };

/** The lines of a GeoJSON object, in the order of the file. */
export function geoJsonLines(root: Item, report: Report): MappedLine[] {
  const lines: MappedLine[] = [];
  const points: { place: Place; facts: Item; crs: string | undefined }[] = [];
  const listAt = (value: unknown, where: string): unknown[] =>
    Array.isArray(value) ? value : report.fail(where, `it is ${describe(value)}, not an array`);
  const placeAt = (value: unknown, where: string): Place => {
    const [x, y, z] = Array.isArray(value) ? value : [];
    if (Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z ?? 0)) return [x, y, z ?? undefined];
    return report.fail(where, `${describe(value)} is not a position; write [longitude, latitude]`);
  };
  const partsAt = (value: unknown, where: string, depth: number): Place[][] => {
    const list = listAt(value, where);
    if (depth === 0) return list.length > 0 ? [[placeAt(list, where)]] : [];
    if (depth === 1) return [list.map((each, i) => placeAt(each, `${where}[${i}]`))];
    return list.flatMap((each, i) => partsAt(each, `${where}[${i}]`, depth - 1));
  };
  const visit = (value: unknown, where: string, depth: number, facts: Item, outer?: string): void => {
    if (value === null || value === undefined) {
      report.skip("feature without geometry");
      return;
    }
    if (depth > LIMITS.nesting) report.fail("", `collections are nested over ${LIMITS.nesting} deep`);
    if (!isItem(value)) report.fail(where, `it is ${describe(value)}, not a feature or a geometry`);
    const [type, crs] = [value.type as string, crsName(value.crs) ?? outer];
    const at = (member: string): string => (where ? `${where}.${member}` : member);
    const list = LISTS.get(type);
    if (type === "Feature") {
      visit(value.geometry, at("geometry"), depth + 1, isItem(value.properties) ? value.properties : {}, crs);
    } else if (list) {
      for (const [i, each] of listAt(value[list], at(list)).entries())
        visit(each, at(`${list}[${i}]`), depth + 1, facts, crs);
    } else {
      const levels =
        DEPTHS.get(type) ?? report.fail(where, `its type is ${describe(type)}, which GeoJSON does not have`);
      const parts = partsAt(value.coordinates, at("coordinates"), levels);
      if (type.endsWith("Point")) for (const place of parts.flat()) points.push({ place, facts, crs });
      else addLines(type, parts, titled(type, facts.name ?? facts.Name ?? facts.NAME), crs);
    }
  };
  const addLines = (type: string, parts: Place[][], title: string, crs: string | undefined): void => {
    const noun = type.endsWith("Polygon") ? "ring" : "part";
    const whole = noun === "ring" ? parts : rejoined(parts);
    for (const [i, places] of whole.entries())
      lines.push({ title: whole.length > 1 ? `${noun} ${i + 1} of ${title}` : title, places, crs });
  };
  visit(root, "", 0, {});
  const separate: MappedLine = {
    title: "points",
    places: points.map(({ place }) => place),
    factsAt: (index) => Object.entries(points[index].facts),
    crs: points[0]?.crs,
  };
  return linesOrPoints(lines, separate, "Point", report);
}

/** A line's places in degrees, or nothing if they are on a map already. `geographic` is the user's word on that. */
export function degreesOf(
  { places, crs, title }: MappedLine,
  geographic: boolean | undefined,
  report: Report,
): readonly Place[] | undefined {
  if (geographic === false) return undefined;
  const isMercator = crs !== undefined && WEB_MERCATOR.test(crs);
  if (isMercator)
    return places.map(([x, y, z]) => [toDegrees(x / WEB_RADIUS), toDegrees(Math.atan(Math.sinh(y / WEB_RADIUS))), z]);
  const off = places.findIndex((place) => !isOnEarth(place));
  if (crs !== undefined && !DEGREES.test(crs) && !geographic) {
    const named = `its crs is ${describe(crs)}`;
    const mend = "pass { geographic: true } if they are longitudes and latitudes, or false to keep them";
    if (off < 0) report.fail("", `${named}, whose coordinates may be degrees or lengths; ${mend}`);
    report.warn("", `${named}, not longitude and latitude, so its coordinates are kept as they are`);
    return undefined;
  }
  if (off < 0) return places;
  const mend = "put the longitude first, or pass { geographic: false } to keep coordinates that are on a map already";
  const position = describe(places[off].slice(0, 2));
  return report.fail(title, `position ${off} (from 0) is ${position}, which is not degrees on the earth; ${mend}`);
}
