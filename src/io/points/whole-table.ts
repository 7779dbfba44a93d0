// Finding a table whose rows need not be points: they may have gaps, or fewer than two numbers.
import { CurveError } from "../../base/error.ts";
import { SPACES, splitRow } from "./cells.ts";
import { namesAxes } from "./header.ts";
import type { Lines } from "./lines.ts";
import { isNumber, isValue, roughValue } from "./numbers.ts";
import { cellsAt, findTable, isSummary, type Table } from "./table.ts";

/** The table of points, with the rows at its ends that lack numbers; or else a table that holds no points. */
export function findWholeTable(lines: Lines): Table {
  let table: Table;
  try {
    table = findTable(lines);
  } catch (error) {
    if (!(error instanceof CurveError && error.message.includes("holds no points"))) throw error;
    return plainTable(lines);
  }
  const { header, headerLine = Infinity, separator, width, numeric } = table;
  if (!header) return table;
  const isLoose = separator === SPACES || lines.comments.some(({ number }) => number === headerLine);
  if (isLoose && isTitle(table, header)) return { ...table, header: undefined };
  if (separator === SPACES) return table;
  const isRow = (row: number, neighbour: number): boolean => {
    const cells = cellsAt(table, row);
    const isNext = Math.abs(lines.number(row) - lines.number(neighbour)) === 1;
    const fits = cells.length >= width && numeric.every((column) => !cells[column] || isValue(cells[column]));
    return fits && !isSummary(cells) && (isNext || cells.some(isNumber));
  };
  let { first, last } = table;
  while (first > 0 && lines.number(first - 1) > headerLine && isRow(first - 1, first)) first--;
  while (last + 1 < lines.count && isRow(last + 1, last)) last++;
  return { ...table, first, last };
}

/**
 * A line of words above spaced columns, or a comment, is no header if it has words left over, if it sets a value, or
 * if it stands above the two columns of an airfoil, whose x runs between 0 and 1 and ends at the tail.
 */
function isTitle({ sample, width }: Table, header: readonly string[]): boolean {
  if (namesAxes(header)) return false;
  const xs = sample.slice(1).map(([x]) => roughValue(x));
  const turnsBack = xs.some((x, i) => x < xs[i - 1]) && xs.some((x, i) => x > xs[i - 1]);
  const isAirfoil = width === 2 && turnsBack && xs.every((x) => Math.abs(x - 0.5) < 0.6) && xs[xs.length - 1] > 0.9;
  return (
    isAirfoil || header.some((name) => /[:=]$/.test(name)) || sample.every((cells) => cells.length < header.length)
  );
}

/** With no columns of numbers to go by, the separator is the one that cuts most lines alike, and the first is the header. */
function plainTable(lines: Lines): Table {
  const sampled = lines.sample();
  const cuts = [";", "\t", "|", ",", SPACES].map((separator) => {
    const rows = sampled.map((row) => splitRow(lines.row(row), separator));
    const width = rows[rows.length >> 1].length;
    return { separator, width, sample: rows.filter((cells) => cells.length === width) };
  });
  const cut = cuts.find(({ width, sample }) => width > 1 && 2 * sample.length > sampled.length) ?? cuts[0];
  const shape = { ...cut, lines, numeric: [] };
  let top = 0;
  while (cellsAt(shape, top).length !== cut.width || (cut.width > 1 && !cellsAt(shape, top).slice(1).some(Boolean))) {
    if (++top === lines.count) throw new CurveError(`${lines.file} holds no table: its lines form no columns`);
  }
  const header = cellsAt(shape, top).some(isNumber) ? undefined : cellsAt(shape, top);
  const first = header ? top + 1 : top;
  if (first === lines.count) throw new CurveError(`${lines.file} holds no table: it has no rows below its first line`);
  return { ...shape, first, last: lines.count - 1, header };
}
