// Tables of longitudes and latitudes, for `{ geographic: true }`.
import { describe } from "../../../base/print.ts";
import type { Vec3 } from "../../../math/vec.ts";
import type { Report } from "../../reading/report.ts";
import type { Column } from "../columns.ts";
import { bareName, namesAxes } from "../header.ts";
import { jsonIn, jsonItems } from "../json.ts";
import type { Decimal } from "../numbers.ts";
import { linesOf, parsePoints } from "../parse.ts";
import { parseRecords, type TableRow } from "../records.ts";
import { cellsAt, findTable } from "../table.ts";
import { inMetres, isOnEarth } from "./line.ts";
import type { Pair } from "./projection.ts";

/** Words in a heading, as in `gps_lat`. */
const WORDS = ["lon|lng|long|longitude", "lat|latitude", "z|ele|elev|elevation|alt|altitude|height"].map(
  (words) => new RegExp(`(?:^|[^a-z])(?:${words})(?:$|[^a-z])`),
);

const wordsOf = (name: string): string => bareName(name.replace(/(?<=[a-z]|GPS)(?=[A-Z])/g, " "));

/** The columns whose headings say longitude, latitude and perhaps elevation, if one each does. */
function namedColumns(header: readonly string[]): number[] | undefined {
  const names = header.map(wordsOf);
  const found = WORDS.map((word) => names.flatMap((name, i) => (word.test(name) ? [i] : [])));
  return found[0].length === 1 && found[1].length === 1 ? found.filter(({ length }) => length === 1).flat() : undefined;
}

/** The headings, without that of a column of elevations that is empty throughout, as in many logs. */
function headerOf(text: string, file: string): readonly string[] {
  const json = jsonIn(text, file);
  if (json === undefined) {
    const table = findTable(linesOf(text, file));
    const isFilled = (column: number): boolean => {
      for (let row = table.first; row <= table.last; row++) if (cellsAt(table, row)[column]) return true;
      return false;
    };
    return (table.header ?? []).map((name, i) => (WORDS[2].test(wordsOf(name)) && !isFilled(i) ? "" : name));
  }
  const [first] = jsonItems(json, file);
  return typeof first === "object" && first !== null && !Array.isArray(first) ? Object.keys(first) : [];
}

/** Latitude comes first in many tables, and swapped degrees give a plausible track of the wrong shape. */
const UNNAMED = "no heading says longitude and latitude, so the first of the two columns is taken as the longitude";

function checkedInMetres(places: readonly Pair[], report: Report): Pair[] {
  const off = places.findIndex((place) => !isOnEarth(place));
  if (off < 0) return inMetres(places, report);
  const cause = `${describe(places[off].slice(0, 2))} is not a longitude and a latitude in degrees`;
  return report.fail(`point ${off} (from 0)`, `${cause}; name their columns in that order, or leave out geographic`);
}

/** The points of a table in metres. */
export function geographicPoints(
  text: string,
  file: string,
  columns: readonly Column[] | undefined,
  decimal: Decimal | undefined,
  report: Report,
): { points: Vec3[]; degrees: Vec3[] } {
  const header = headerOf(text, file);
  const named = namedColumns(header);
  const places = parsePoints(text, file, columns ?? named, decimal);
  if (!columns && !named && !namesAxes(header)) report.warn("", UNNAMED);
  if (columns && namedColumns(columns.map((column) => header[column as number] ?? String(column)))?.[0] === 1)
    report.fail("", "columns has the latitude first; give the longitude, and then the latitude");
  return { points: checkedInMetres(places, report).map(([x, y], i) => [x + 0, y + 0, places[i][2]]), degrees: places };
}

/** The rows of a table, with x and y in metres in place of any that it has. */
export function geographicRows(text: string, file: string, decimal: Decimal | undefined, report: Report): TableRow[] {
  const rows = parseRecords(text, file, undefined, decimal);
  const keys = Object.keys(rows[0] ?? {});
  const named = namedColumns(keys)?.map((i) => keys[i]);
  const axes = ["x", "y"].map((axis) => keys.find((key) => bareName(key) === axis) ?? "");
  const [longitude, latitude] = named ?? (axes.every(Boolean) ? axes : keys);
  if (!named && !axes.every(Boolean)) {
    if (keys.length > 3 || keys.length < 2)
      report.fail("", "no headings say longitude and latitude; name them lon and lat");
    report.warn("", UNNAMED);
  }
  const placed = rows.filter((row) => typeof row[longitude] === "number" && typeof row[latitude] === "number");
  if (placed.length === 0) report.fail("", "no row has a longitude and a latitude");
  const places = placed.map((row) => [row[longitude], row[latitude]] as Pair);
  const plan = new Map(checkedInMetres(places, report).map(([x, y], i) => [placed[i], { x: x + 0, y: y + 0 }]));
  return rows.map((row) => ({ ...row, x: null, y: null, ...plan.get(row) }));
}
