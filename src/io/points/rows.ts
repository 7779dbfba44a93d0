// Reading a table's rows as points.

import { countStep } from "../../base/listeners.ts";
import { describe, plural } from "../../base/print.ts";
import type { Vec3 } from "../../math/vec.ts";
import { SPACES } from "./cells.ts";
import { plainRowReader } from "./fast.ts";
import { type Decimal, isNumber, parseNumber, provenMark, readsBothWays } from "./numbers.ts";
import { cellsAt, type Table, widthOf } from "./table.ts";

interface Style {
  readonly decimal: Decimal;
  /** Whether the other mark is known to group thousands, so that 1,234 is safe to read as 1234. */
  readonly groups: boolean;
}

const BOTH_MARKS = 'pass { decimal: "," } or { decimal: "." } to say which is the decimal mark';

/** The style that most cells prove. If the sample proves none, one cell anywhere may. */
function findStyle(table: Table, columns: readonly number[]): Style {
  const { lines, separator, sample } = table;
  const cells = sample.flatMap((row) => columns.map((column) => row[column] ?? ""));
  const groups = cells.some((cell) => /\d[.,]\d{3}[.,]\d/.test(cell) && isNumber(cell));
  const marks = cells.map(provenMark);
  const [points, commas] = [".", ","].map((mark) => marks.filter((found) => found === mark).length);
  if (points + commas > 0) return { decimal: commas > points ? "," : ".", groups };
  const mayHoldComma = separator === "," ? /"[^",\n]*\d,\d/.test(lines.text) : lines.text.includes(",");
  if (!mayHoldComma) return { decimal: ".", groups };
  let doubtful: { row: number; cell: string } | undefined;
  for (let row = table.first; row <= table.last; row++) {
    const all = cellsAt(table, row);
    for (const cell of columns.map((column) => all[column] ?? "").filter((text) => /[.,]/.test(text))) {
      const decimal = readsBothWays(cell) ? undefined : provenMark(cell);
      if (decimal) return { decimal, groups };
      if (cell.includes(",") && readsBothWays(cell)) doubtful ??= { row, cell };
    }
  }
  // Spreadsheets separate with semicolons just where the comma is the decimal mark.
  if (!doubtful || separator === ";") return { decimal: doubtful ? "," : ".", groups };
  throw lines.error(
    doubtful.row,
    `the comma in ${describe(doubtful.cell)} may mark decimals or thousands; ${BOTH_MARKS}`,
  );
}

function badCell(table: Table, row: number, column: number, cell: string, { decimal }: Style): Error {
  const name = table.header?.[column];
  const place = name ? `column ${describe(name)}` : `column ${column} (from 0)`;
  const value = parseNumber(cell, decimal);
  const mend = "correct it, or start the line with # to leave it out";
  if (!cell) return table.lines.error(row, `${place} is empty; ${mend}`);
  const subject = `${describe(cell)} in ${place}`;
  if (Number.isFinite(value)) return table.lines.error(row, `${subject} may have decimals or thousands; ${BOTH_MARKS}`);
  if (!Number.isNaN(value)) return table.lines.error(row, `${subject} is too large; ${mend}`);
  const cause = isNumber(cell) ? `does not use the table's decimal mark, "${decimal}"` : "is not a number";
  return table.lines.error(row, `${subject} ${cause}; ${mend}`);
}

/** A row with a cell too many or too few may have its coordinates in other columns. */
function checkWidth(table: Table, row: number, cells: readonly string[]): void {
  const { width, separator, header } = table;
  const named = separator === SPACES ? 0 : (header?.findLastIndex(Boolean) ?? -1) + 1;
  const own = widthOf(cells, separator);
  if (cells.length >= width && own <= Math.max(width, named)) return;
  const text = describe(table.lines.row(row).trim());
  const count = plural(Math.min(cells.length, Math.max(own, width)), "cell");
  const cause = own === 0 ? "is not a point" : `has ${count} where the other rows have ${width}`;
  throw table.lines.error(row, `${text} ${cause}; correct it, or start the line with # to leave it out`);
}

type NumberReader = (row: number, cells: readonly string[], column: number) => number;

const styleOf = (table: Table, columns: readonly number[], decimal: Decimal | undefined): Style =>
  decimal ? { decimal, groups: true } : findStyle(table, columns);

/** Reads cells of these columns in the table's own style; one that is no number is an error. */
export const numberReader = (table: Table, columns: readonly number[], decimal: Decimal | undefined): NumberReader =>
  readerIn(table, styleOf(table, columns, decimal));

function readerIn(table: Table, style: Style): NumberReader {
  const grouping = style.decimal === "." ? "," : ".";
  return (row, cells, column) => {
    const cell = cells[column] ?? "";
    const value = parseNumber(cell, style.decimal);
    const isDoubtful = !style.groups && Math.abs(value) >= 1000 && cell.includes(grouping) && readsBothWays(cell);
    if (!Number.isFinite(value) || isDoubtful) throw badCell(table, row, column, cell, style);
    return value + 0;
  };
}

/** Every row as a point; the first that is none is an error. */
export function readRows(table: Table, columns: readonly number[], decimal: Decimal | undefined): Vec3[] {
  const style = styleOf(table, columns, decimal);
  const read = readerIn(table, style);
  const [x, y, z] = columns;
  const readAny = (row: number): Vec3 => {
    const cells = cellsAt(table, row);
    if (cells.length !== table.width) checkWidth(table, row, cells);
    return [read(row, cells, x), read(row, cells, y), z === undefined ? 0 : read(row, cells, z)];
  };
  const readPlain = plainRowReader(table, columns, style.decimal);
  const points: Vec3[] = [];
  for (let row = table.first; row <= table.last; row++) {
    countStep("rows", points.length, table.last - table.first + 1);
    points.push(readPlain(row) ?? readAny(row));
  }
  return points;
}
