// Finding a table whose rows need not be points: they may have gaps, or fewer than two numbers.
import { CurveError } from "../../base/error.ts";
import { SPACES, splitRow } from "./cells.ts";
import { areUnits, namesAxes } from "./header.ts";
import type { Lines } from "./lines.ts";
import { isNumber, isValue, roughValue } from "./numbers.ts";
import { cellsAt, findTable, HEADER_REACH, isSummary, isTotal, type Table } from "./table.ts";

const DELIMITERS = [";", "\t", "|", ","];

/** The table of points, with the rows at its ends that lack numbers; or else a table that holds no points. */
export function findWholeTable(lines: Lines): Table {
  let table: Table;
  try {
    table = findTable(lines);
  } catch (error) {
    if (!(error instanceof CurveError && error.message.includes("holds no points"))) throw error;
    const plain = plainTable(lines, [...DELIMITERS, SPACES]) ?? tableCutBy(lines, DELIMITERS[0]);
    if (plain && plain.first <= plain.last) return plain;
    throw new CurveError(`${lines.file} holds no table: it has no rows below a header`);
  }
  // Numbers among the words of a cell, as in "15 Jan 2024", can pass for spaced columns.
  const hasWords = table.separator === SPACES && !table.sample.every((cells) => cells.every(isValue));
  const plain = hasWords ? plainTable(lines, DELIMITERS) : undefined;
  return plain?.header ? plain : widened(table);
}

function widened(table: Table): Table {
  const { lines } = table;
  const { header, headerLine = Infinity, separator, width, numeric } = table;
  if (!header) return table;
  const isLoose = separator === SPACES || lines.comments.some(({ number }) => number === headerLine);
  if (isLoose && isTitle(table, header)) return { ...table, header: undefined };
  if (separator === SPACES) return table;
  const isRow = (row: number, neighbour: number): boolean => {
    const cells = cellsAt(table, row);
    const isNext = Math.abs(lines.number(row) - lines.number(neighbour)) === 1;
    const fits = cells.length >= width && numeric.every((column) => !cells[column] || isValue(cells[column]));
    return fits && !isSummary(cells) && !areUnits(cells) && (isNext || cells.some(isNumber));
  };
  let { first, last } = table;
  while (first > 0 && lines.number(first - 1) > headerLine && isRow(first - 1, first)) first--;
  while (first < last && areUnits(cellsAt(table, first))) first++;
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

/** With no columns of numbers to go by, the separator is the first that cuts most lines alike. */
function plainTable(lines: Lines, separators: readonly string[]): Table | undefined {
  const used = separators.filter((separator) => lines.text.includes(separator));
  const tables = used.flatMap((separator) => tableCutBy(lines, separator) ?? []);
  return tables.find(({ width, sample }) => width > 1 && 2 * sample.length > lines.sample().length);
}

/** The header is the first full line above any number. Titles, units, totals and footers are passed over. */
function tableCutBy(lines: Lines, separator: string): Table | undefined {
  const rows = lines.sample().map((row) => splitRow(lines.row(row), separator));
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width] = [...counts].reduce((best, each) => (each[1] >= best[1] ? each : best));
  const shape = { lines, separator, width, numeric: [], sample: rows.filter((cells) => cells.length === width) };
  const isWide = (row: number): boolean => cellsAt(shape, row).length === width;
  const top = Array.from({ length: Math.min(lines.count, HEADER_REACH) }, (_, row) => row).filter(isWide);
  const data = top.find((row) => cellsAt(shape, row).some(isNumber)) ?? Infinity;
  const above = top.filter((row) => row < data);
  const heading = above.find((row) => cellsAt(shape, row).every(Boolean)) ?? above[0];
  let first = heading === undefined ? data : heading + 1;
  if (first === Infinity) return undefined;
  while (first < lines.count && first < data && areUnits(cellsAt(shape, first))) first++;
  const isFooter = (cells: readonly string[]): boolean =>
    cells.some(isTotal) || (cells.length < width && cells.filter(Boolean).length < 2 && !cells.some(isNumber));
  let last = lines.count - 1;
  while (last > first && isFooter(cellsAt(shape, last))) last--;
  return { ...shape, first, last, header: heading === undefined ? undefined : cellsAt(shape, heading) };
}
