import { readBoolean, readChoice, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { LIMITS } from "../../base/limits.ts";
import { asTask, listeners } from "../../base/listeners.ts";
import type { Vec3 } from "../../math/vec.ts";
import { readBytes } from "../host.ts";
import { Report } from "../reading/report.ts";
import { decodeText } from "../text/decode.ts";
import { declaredEncoding } from "../xml/read.ts";
import { givenColumns } from "./columns.ts";
import { jsonPoints } from "./json.ts";
import { parsePoints } from "./parse.ts";
import { jsonRecords, parseRecords, type TableRow } from "./records.ts";
import { inMetres } from "./tracks/line.ts";
import type { Pair } from "./tracks/projection.ts";
import { geographicPoints, geographicRows } from "./tracks/tables.ts";
import { type Track, trackIn } from "./tracks/track.ts";

/**
 * What `loadPoints` may be told about a table that does not explain itself.
 * @example
 * const options: LoadPointsOptions = { columns: ["tx", "ty", "tz"] };
 */
export interface LoadPointsOptions {
  /** The columns of x, y and perhaps z: names from the header, or indices from 0. */
  readonly columns?: readonly (string | number)[];
  /** The decimal mark, for a table in which every number reads both ways, as 1,234 does. */
  readonly decimal?: "." | ",";
  /** Which line of a GPX or GeoJSON file that holds several, counted from 0. */
  readonly line?: number;
  /** `true` projects a table's longitudes and latitudes to metres, as a track's are. `false` keeps a track's numbers. */
  readonly geographic?: boolean;
}

function checkColumns(columns: unknown): void {
  if (!Array.isArray(columns) || columns.length < 2 || columns.length > 3 || new Set(columns).size < columns.length) {
    refuse(
      "loadPoints: columns",
      columns,
      'give two or three different names or indices, such as ["x", "y"] or [1, 2]',
    );
  }
  checkIndices(columns, "loadPoints");
}

function checkIndices(columns: readonly unknown[], call: string): void {
  for (const [i, column] of columns.entries()) {
    if (typeof column !== "string") readInteger(column, `${call}: columns[${i}]`, 0, 1_000_000);
  }
}

const KEYS = ["columns", "decimal", "line", "geographic"] as const;

/** Reads a file's text, and its track if it has one, and passes on the warnings. */
function reading<Result>(
  file: string,
  options: LoadPointsOptions,
  call: string,
  read: (text: string, track: Track | undefined, report: Report) => Result,
): Result {
  const { decimal, line, geographic } = options;
  if (decimal !== undefined) readChoice(decimal, `${call}: decimal`, [".", ","]);
  if (line !== undefined) readInteger(line, `${call}: line`, 0, LIMITS.points);
  if (geographic !== undefined) readBoolean(geographic, `${call}: geographic`);
  const report: Report = new Report(file);
  const result = asTask(`Reading ${file}`, () => {
    const text = decodeText(readBytes(file), file, declaredEncoding);
    const track = trackIn(text, file, options, report);
    if (line && !track)
      report.fail("", `there is no line ${line}: a table is one line, and only GPX and GeoJSON hold several`);
    return read(text, track, report);
  });
  const warnings = report.list();
  if (warnings.length > 0) listeners.warnings?.(file, warnings);
  return result;
}

/** What `loadPoints` gives; and if that is a plan in metres, the longitudes and latitudes that it was made from. */
export interface PointFile {
  readonly points: Vec3[];
  readonly degrees?: readonly Pair[] | undefined;
}

export function readPointFile(file: string, given?: LoadPointsOptions): PointFile {
  const options = readOptions(given, "loadPoints", KEYS);
  const { columns, decimal, geographic } = options;
  if (columns !== undefined) checkColumns(columns);
  return reading(file, options, "loadPoints", (text, track, report): PointFile => {
    if (!track) {
      if (geographic) return geographicPoints(text, file, columns, decimal, report);
      return { points: parsePoints(text, file, columns, decimal) };
    }
    if (!columns) return track;
    const points = jsonPoints(track.rows(), file, columns);
    const isPlan = points.every(([x, y], i) => x === track.points[i][0] && y === track.points[i][1]);
    return isPlan ? { ...track, points } : { points };
  });
}

/** The tracks among some files, projected again as one. `name` is what messages call them all. */
export function onOneMap(files: readonly (PointFile | undefined)[], name: string): readonly (PointFile | undefined)[] {
  if (files.filter((file) => file?.degrees).length < 2) return files;
  const report = new Report(name);
  const plan = inMetres(
    files.flatMap((file) => file?.degrees ?? []),
    report,
  );
  if (report.list().length > 0) listeners.warnings?.(name, report.list());
  let next = 0;
  const moved = ([, , z]: Vec3): Vec3 => [plan[next][0], plan[next++][1], z];
  return files.map((file) => (file?.degrees ? { ...file, points: file.points.map(moved) } : file));
}

/**
 * The points in a table (CSV, TSV, spaces, an airfoil in Selig or Lednicer layout) or in JSON; or a line in GPX or
 * GeoJSON, in metres east and north of its first point.
 * A bad cell is an error with its line, and an ambiguous table is an error that shows which option to pass.
 * @example
 * const { writeFileSync } = await import("node:fs");
 * writeFileSync("track.csv", "t;X [m];Y [m]\n0;0,5;1\n1;2,5;4\n");
 * loadPoints("track.csv"); // [[0.5, 1, 0], [2.5, 4, 0]]
 * loadPoints("track.csv", { columns: ["t", "y"] }); // [[0, 1, 0], [1, 4, 0]]
 */
export function loadPoints(file: string, options?: LoadPointsOptions): Vec3[] {
  return readPointFile(file, options).points;
}

/**
 * The options of `loadTable`.
 * @example
 * const options: LoadTableOptions = { columns: ["t", "speed"], decimal: "," };
 */
export interface LoadTableOptions {
  /** The columns to read, by heading or by index from 0; all unless given. */
  readonly columns?: readonly (string | number)[];
  /** The decimal mark, for a table in which every number reads both ways, as 1,234 does. */
  readonly decimal?: "." | ",";
  /** Which line of a GPX or GeoJSON file that holds several, counted from 0. */
  readonly line?: number;
  /** `true` projects a table's longitudes and latitudes to metres, as a track's are. `false` keeps a track's numbers. */
  readonly geographic?: boolean;
}

/**
 * The rows of a table, as objects keyed by its headings, or by index from 0 if it has none. Numbers are numbers, text
 * is text, and a gap among numbers is `null`. It reads the same files as `loadPoints`.
 * @example
 * const { writeFileSync } = await import("node:fs");
 * writeFileSync("laps.csv", "driver;lap;time\nAda;1;61,5\nAda;2;60,25\n");
 * loadTable("laps.csv")[1]; // { driver: "Ada", lap: 2, time: 60.25 }
 */
export function loadTable(file: string, options?: LoadTableOptions): TableRow[] {
  const asked = readOptions(options, "loadTable", KEYS);
  const { columns, decimal, geographic } = asked;
  if (columns !== undefined) {
    if (!Array.isArray(columns) || columns.length === 0) {
      refuse("loadTable: columns", columns, 'give names or indices, such as ["t", "speed"] or [0, 3]');
    }
    checkIndices(columns, "loadTable");
  }
  return reading(file, asked, "loadTable", (text, track, report) => {
    if (track) return jsonRecords(track.rows(), file, columns);
    if (!geographic) return parseRecords(text, file, columns, decimal);
    const rows = geographicRows(text, file, decimal, report);
    const header = Object.keys(rows[0]);
    const keys = columns && givenColumns({ file, header, width: header.length }, columns).map((i) => header[i]);
    return keys ? rows.map((row) => Object.fromEntries(keys.map((key) => [key, row[key]]))) : rows;
  });
}
