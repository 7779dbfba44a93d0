import { readChoice, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { asTask } from "../../base/listeners.ts";
import type { Vec3 } from "../../math/vec.ts";
import { readBytes } from "../host.ts";
import { decodeText } from "../text/decode.ts";
import { parsePoints } from "./parse.ts";
import { parseRecords, type TableRow } from "./records.ts";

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

/**
 * The points in a table (CSV, TSV, spaces, an airfoil in Selig or Lednicer layout) or in JSON.
 * A bad cell is an error with its line, and an ambiguous table is an error that shows which option to pass.
 * @example
 * const { writeFileSync } = await import("node:fs");
 * writeFileSync("track.csv", "t;X [m];Y [m]\n0;0,5;1\n1;2,5;4\n");
 * loadPoints("track.csv"); // [[0.5, 1, 0], [2.5, 4, 0]]
 * loadPoints("track.csv", { columns: ["t", "y"] }); // [[0, 1, 0], [1, 4, 0]]
 */
export function loadPoints(file: string, options?: LoadPointsOptions): Vec3[] {
  const { columns, decimal } = readOptions(options, "loadPoints", ["columns", "decimal"]);
  if (columns !== undefined) checkColumns(columns);
  if (decimal !== undefined) readChoice(decimal, "loadPoints: decimal", [".", ","]);
  return asTask(`Reading ${file}`, () => parsePoints(decodeText(readBytes(file), file), file, columns, decimal));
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
  const { columns, decimal } = readOptions(options, "loadTable", ["columns", "decimal"]);
  if (columns !== undefined) {
    if (!Array.isArray(columns) || columns.length === 0) {
      refuse("loadTable: columns", columns, 'give names or indices, such as ["t", "speed"] or [0, 3]');
    }
    checkIndices(columns, "loadTable");
  }
  if (decimal !== undefined) readChoice(decimal, "loadTable: decimal", [".", ","]);
  return asTask(`Reading ${file}`, () => parseRecords(decodeText(readBytes(file), file), file, columns, decimal));
}
