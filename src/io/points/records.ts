// Reading every column of a table, text as well as numbers.
import { CurveError } from "../../base/error.ts";
import { countStep } from "../../base/listeners.ts";
import { describe, plural } from "../../base/print.ts";
import type { Vec3 } from "../../math/vec.ts";
import { joinLednicer } from "./airfoil.ts";
import { SPACES } from "./cells.ts";
import { type Column, coordinateColumns, givenColumns } from "./columns.ts";
import { jsonIn, jsonItems } from "./json.ts";
import { type Decimal, isMissing, isNumber, parseNumber, readsBothWays } from "./numbers.ts";
import { linesOf } from "./parse.ts";
import { numberReader } from "./rows.ts";
import { cellsAt, type Table } from "./table.ts";
import { findWholeTable } from "./whole-table.ts";

/**
 * A row of a table, keyed by the headings. `null` stands where a column of numbers has none.
 * @example
 * const row: TableRow = { name: "P1", x: 0.5, y: null };
 */
export type TableRow = Record<string, number | string | null>;

/** A code such as 007, whose zeros a number would lose. */
const PADDED = /^0\d+$/;

/** The rows in the text of a table or of JSON. `file` names it in messages. */
export function parseRecords(text: string, file: string, columns?: readonly Column[], decimal?: Decimal): TableRow[] {
  const json = jsonIn(text, file);
  if (json !== undefined) return jsonRecords(json, file, columns);
  const table = findWholeTable(linesOf(text, file));
  const rows = cellsOf(table);
  const width = rows.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  const all = Array.from({ length: Math.max(width, table.header?.length ?? 0) }, (_, i) => i);
  const chosen = columns
    ? givenColumns({ file, header: table.header, width }, columns)
    : all.filter((i) => table.header?.[i] || rows.some((cells) => cells[i]));
  const values = valuesOf(table, rows, chosen, decimal);
  const keys = keysOf(all.map((i) => table.header?.[i] || String(i)));
  // `fromEntries` defines its keys, so that a heading such as __proto__ is only a key.
  return values.map((row) => Object.fromEntries(chosen.map((column, i) => [keys[column], row[i]])));
}

/** A heading that is repeated gets a number, so that no column is lost. */
function keysOf(names: readonly string[]): string[] {
  const [taken, counts] = [new Set(names), new Map<string, number>()];
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} ${count}`)) count++;
    counts.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  });
}

/** A row with a cell too many or too few may have its values under other headings. */
function cellsOf(table: Table): string[][] {
  const { header, width, separator, lines, first, last } = table;
  const named = Math.max(width, (header?.findLastIndex(Boolean) ?? -1) + 1);
  const most = Math.max(named, header ? 0 : Math.min(...table.sample.map((cells) => cells.length)));
  return Array.from({ length: last - first + 1 }, (_, i) => {
    countStep("rows", i, last - first + 1);
    const cells = cellsAt(table, first + i);
    if (cells.length < width || isSurplus(cells, width, most, separator)) {
      const counts = `${plural(cells.length, "cell")} where the other rows have ${cells.length < width ? width : most}`;
      const mend = "correct it, or start the line with # to leave it out";
      throw lines.error(first + i, `${describe(lines.row(first + i).trim())} has ${counts}; ${mend}`);
    }
    // A description after spaced columns is one cell, however many words it has.
    const text = Math.max(width, named - 1);
    return separator === SPACES && cells.length > text ? [...cells.slice(0, text), cells.slice(text).join(" ")] : cells;
  });
}

/** Whether a row has a number past the last column. Text there is a remark, which moves no other cell. */
function isSurplus(cells: readonly string[], width: number, most: number, separator: string): boolean {
  return separator === SPACES
    ? isNumber(cells[most]) && cells.slice(width, most).every(isNumber)
    : cells.slice(most).some(isNumber);
}

/** The values in the chosen columns. In a coordinate, text is a fault; in another column of numbers it is kept. */
function valuesOf(
  table: Table,
  rows: readonly string[][],
  chosen: readonly number[],
  decimal: Decimal | undefined,
): TableRow[string][][] {
  const coordinates = coordinateColumns(table);
  const numeric = chosen.filter((column) => {
    if (coordinates.includes(column)) return true;
    const filled = rows.map((cells) => cells[column]).filter((cell) => cell && !isMissing(cell));
    return (
      2 * filled.filter(isNumber).length >= Math.max(1, filled.length) && !filled.some((cell) => PADDED.test(cell))
    );
  });
  const read = numberReader(table, numeric, decimal);
  const kinds = chosen.map((column) => ({
    column,
    isNumeric: numeric.includes(column),
    isStrict: coordinates.includes(column),
  }));
  const values = rows.map((cells, i) =>
    kinds.map(({ column, isNumeric, isStrict }) => {
      const cell = cells[column] ?? "";
      if (!isNumeric) return cell;
      if (/^[-+]?(?:inf|infinity|∞)$/i.test(cell)) return cell.startsWith("-") ? -Infinity : Infinity;
      if (!cell || isMissing(cell)) return null;
      return isStrict || isNumber(cell) ? read(table.first + i, cells, column) : cell;
    }),
  );
  // The first row of a Lednicer airfoil holds its counts, which are no data.
  const isPairs = chosen.length === 2 && chosen[0] < chosen[1] && values.every((row) => row.every(Number.isFinite));
  const points = isPairs ? values.map(([x, y]) => [x, y, 0] as Vec3) : undefined;
  return points ? joinLednicer(table, points).map(([x, y]) => [x, y]) : values;
}

/** JSON says itself what is a number, but some programs quote all their numbers: a column of only those is read. */
export function jsonRecords(json: unknown, file: string, columns: readonly Column[] | undefined): TableRow[] {
  const items = jsonItems(json, file).map((item, i) => {
    if (typeof item === "object" && item !== null) return new Map<string, unknown>(Object.entries(item));
    throw new CurveError(
      `${file}: item ${i} (from 0) is ${describe(item)}, which is not a row; write an array or an object`,
    );
  });
  const header = [...new Set(items.flatMap((item) => [...item.keys()]))];
  const keys = columns ? givenColumns({ file, header, width: header.length }, columns).map((i) => header[i]) : header;
  const quotedNumber = (cell: string): number =>
    PADDED.test(cell) || (cell.includes(",") && readsBothWays(cell)) ? Number.NaN : parseNumber(cell.trim(), ".");
  const isNumeric = keys.map((key) =>
    items.every((item) => typeof item.get(key) !== "string" || Number.isFinite(quotedNumber(item.get(key) as string))),
  );
  const cellOf = (value: unknown, k: number): TableRow[string] => {
    if (typeof value === "string") return isNumeric[k] ? quotedNumber(value) : value;
    return typeof value === "number" ? value : value === undefined || value === null ? null : JSON.stringify(value);
  };
  return items.map((item) => Object.fromEntries(keys.map((key, k) => [key, cellOf(item.get(key), k)])));
}
