// Which columns are x, y and z.
import { CurveError } from "../../base/error.ts";
import { describe, plural } from "../../base/print.ts";
import { axisColumns, columnsNamed, namesIndex } from "./header.ts";
import { isMangled } from "./numbers.ts";
import { cellsAt, type Table } from "./table.ts";

export type Column = string | number;

/** As much of a table as the choice of columns needs. */
export interface Layout {
  readonly file: string;
  readonly header?: readonly string[];
  readonly width: number;
}

function listed(names: readonly Column[]): string {
  return [...names.slice(0, 16).map((name) => describe(name)), ...(names.length > 16 ? ["…"] : [])].join(", ");
}

export function ambiguous({ file, header }: Layout, cause: string, guess: readonly number[]): CurveError {
  const byName = header && guess.every((i) => header[i] && columnsNamed(header, header[i]).length === 1);
  const example = listed(byName ? guess.map((i) => header[i]) : guess);
  const names = header ? ` (the header has ${listed(header)})` : "";
  return new CurveError(
    `${file}: the coordinates are ambiguous, since ${cause}${names}; ` +
      `pass columns, as names or as indices from 0, such as { columns: [${example}] }`,
  );
}

/** The indices of the columns that the user asked for. */
export function givenColumns(layout: Layout, columns: readonly Column[]): number[] {
  const { file, header, width } = layout;
  const count = Math.max(width, header?.length ?? 0);
  return columns.map((column) => {
    if (typeof column === "number") {
      if (column < count) return column;
      throw new CurveError(`${file}: columns has ${column}, but there are ${plural(count, "column")}, counted from 0`);
    }
    const found = columnsNamed(header ?? [], column);
    if (found.length === 1) return found[0];
    const cause = found.length ? "several columns are called" : "no column is called";
    const mend = header ? `the header has ${listed(header)}` : "there is no header, so give indices from 0";
    throw new CurveError(`${file}: ${cause} ${describe(column)}; ${mend}`);
  });
}

/** The columns that the header names as coordinates, if it names x and y. */
export function namedColumns(layout: Layout): number[] | undefined {
  const axes = axisColumns(layout.header ?? []);
  if (!axes[0].length || !axes[1].length) return undefined;
  const firsts = axes.flatMap((found) => found.slice(0, 1));
  const twice = axes.findIndex((found) => found.length > 1);
  if (twice >= 0) throw ambiguous(layout, `several columns could be ${"xyz"[twice]}`, firsts);
  return firsts;
}

/** Whether a column counts the rows. A few whole numbers among other whole numbers may do so by chance. */
function countsRows(table: Table, column: number): boolean {
  const length = Math.min(table.last - table.first + 1, 50);
  const rows = Array.from({ length }, (_, i) => cellsAt(table, table.first + i));
  const start = Number(rows[0][column]);
  const counts = rows.every((cells, i) => /^\d+$/.test(cells[column]) && Number(cells[column]) === start + i);
  const hasDecimals = rows.some((cells) => table.numeric.some((i) => /[.,]/.test(cells[i])));
  return counts && length >= (hasDecimals && start > 0 ? 3 : 5);
}

function isFlag({ sample }: Table, column: number): boolean {
  const values = new Set(sample.map((cells) => cells[column]));
  return sample.length >= 20 && values.size === 2 && values.has("0") && values.has("1");
}

/** The first neighbours with names such as tx, ty, tz: good enough for an example, though not for a choice. */
function likelyAxes(header: readonly string[] = []): number[] | undefined {
  const follows = (i: number, step: number): boolean =>
    /x/i.test(header[i]) && header[i + step]?.toLowerCase() === header[i].toLowerCase().replace("x", "xyz"[step]);
  const x = header.findIndex((_, i) => follows(i, 1));
  return x < 0 ? undefined : [x, x + 1, x + 2].slice(0, follows(x, 2) ? 3 : 2);
}

/** Two or three columns of numbers are the coordinates in order, unless something speaks against that. */
function unnamedColumns(table: Table, layout: Layout): number[] {
  const { header, misfit, sample } = table;
  let columns = [...table.numeric];
  const ambiguity = (cause: string, guess = columns.slice(0, 2)): CurveError => ambiguous(layout, cause, guess);
  if (header && columns.length > 2 && namesIndex(header[columns[0]])) columns = columns.slice(1);
  const mangled = sample[0].findIndex((_, i) => sample.every((cells) => isMangled(cells[i] ?? "")));
  if (mangled >= 0 || columns.length < 2) {
    const cause = mangled < 0 ? "only one column holds numbers" : `${describe(sample[0][mangled])} is not a number`;
    throw ambiguity(cause, [0, 1]);
  }
  if (misfit && (columns.length > 2 || axisColumns(misfit)[0][0] > axisColumns(misfit)[1][0])) {
    throw ambiguity(`the names ${listed(misfit)} do not match the ${table.width} columns below them`);
  }
  const isCounter = columns.length > 2 && countsRows(table, columns[0]);
  if (columns.length > 3) {
    throw ambiguity(
      `there are ${columns.length} columns of numbers`,
      likelyAxes(header) ?? (isCounter ? columns.slice(1, 4) : undefined),
    );
  }
  if (isCounter) throw ambiguity(`column ${columns[0]} may number the rows`, columns.slice(1));
  if (columns.length === 3 && header) throw ambiguity("no names say which of the three columns they are");
  if (columns.length === 3 && isFlag(table, columns[2]))
    throw ambiguity(`column ${columns[2]} may be a flag and not z`);
  const [x, y] = axisColumns(header ?? []);
  const reversed = x.includes(columns[1]) || (y.includes(columns[0]) && !axisColumns(header ?? [])[2].length);
  if (reversed) throw ambiguity("the names put y before x", [columns[1], columns[0]]);
  return columns;
}

/** The indices of x, y and perhaps z. */
export function chooseColumns(table: Table, given: readonly Column[] | undefined): number[] {
  const width = Math.max(...table.sample.map((cells) => cells.length));
  const layout = { file: table.lines.file, header: table.header, width };
  if (given) return givenColumns(layout, given);
  const named = namedColumns(layout);
  if (!named) return unnamedColumns(table, layout);
  // A z column that was left empty throughout is a drawing in the plane.
  for (let row = table.first; named.length > 2 && row <= table.last; row++) {
    if (cellsAt(table, row)[named[2]]) return named;
  }
  return named.slice(0, 2);
}

/** The columns that must hold numbers: the coordinates, if it is plain which those are. */
export function coordinateColumns(table: Table): readonly number[] {
  try {
    return table.numeric.length > 1 ? chooseColumns(table, undefined) : [];
  } catch (error) {
    if (error instanceof CurveError) return [];
    throw error;
  }
}
