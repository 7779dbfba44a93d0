import { readChoice, readInteger, readOptions, refuse } from "../../base/arguments.ts";
import { asTask } from "../../base/listeners.ts";
import type { Vec3 } from "../../math/vec.ts";
import { readBytes } from "../host.ts";
import { decodeText } from "../text/decode.ts";
import { parsePoints } from "./parse.ts";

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
  for (const [i, column] of columns.entries()) {
    if (typeof column !== "string") readInteger(column, `loadPoints: columns[${i}]`, 0, 1_000_000);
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
