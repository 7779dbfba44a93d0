// Finding the table among a file's lines: its shape, its first and last rows, and its header.
import { CurveError } from "../../base/error.ts";
import { describe } from "../../base/print.ts";
import { findSeparator, SPACES, splitRow } from "./cells.ts";
import { areUnits, headerReadings, namesAxes } from "./header.ts";
import type { Lines } from "./lines.ts";
import { isMangled, isMissing, isNumber, isValue, roughValue } from "./numbers.ts";

/** What most rows look like. */
interface Shape {
  readonly lines: Lines;
  readonly separator: string;
  /** The columns that hold numbers. */
  readonly numeric: readonly number[];
  /** The count of cells up to the last number. */
  readonly width: number;
  /** The cells of some rows of this width, from all over the file. */
  readonly sample: readonly string[][];
}

export interface Table extends Shape {
  /** Every row from `first` to `last` must be a point. */
  readonly first: number;
  readonly last: number;
  readonly header?: readonly string[];
  /** The header's line number in the file. */
  readonly headerLine?: number;
  /** A line that names x and y but does not match the columns. */
  readonly misfit?: readonly string[];
}

/** How many lines above the data may lie below the header: units, rulers, remarks. */
export const HEADER_REACH = 8;

const SUMMARY =
  /^(?:(?:sub|grand )?totals?|sum|summe|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std\w*|count)\b/i;
const TOTAL = /^(?:(?:sub|grand )?totals?|sum|summe):?$/i;
const SETTING = /[:=]$|^(?:n|n?points|rows|version|scale|chord|re|mach|alpha|units?|date|run|page|length)$/i;

export const isTotal = (cell: string): boolean => TOTAL.test(cell);

/** Whether a line is a total or a statistic of the rows. */
export const isSummary = (cells: readonly string[]): boolean => SUMMARY.test(cells[0]) || cells.some(isTotal);

export const cellsAt = (shape: Shape, row: number): string[] => splitRow(shape.lines.row(row), shape.separator);

/** The count of cells up to the last number. Numbers in a description after spaced columns do not count. */
export function widthOf(cells: readonly string[], separator: string): number {
  if (separator !== SPACES) return cells.findLastIndex(isValue) + 1;
  let run = 0;
  const text = cells.findIndex((cell) => {
    if (!isValue(cell)) return run >= 2;
    run++;
    return false;
  });
  return text < 0 ? cells.findLastIndex(isValue) + 1 : text;
}

function findShape(lines: Lines): Shape {
  const separator = findSeparator(lines);
  const rows = lines.sample().map((row) => splitRow(lines.row(row), separator));
  const candidates = rows.filter((cells) => cells.filter(isValue).length > 1 && cells.some(isNumber));
  if (candidates.length === 0) {
    throw new CurveError(`${lines.file} holds no points: no line has two numbers; write one point a line, as x, y`);
  }
  const votes = new Map<number, number>();
  for (const cells of candidates) {
    const width = widthOf(cells, separator);
    const weight = cells.filter(isValue).length / cells.filter(Boolean).length;
    votes.set(width, (votes.get(width) ?? 0) + weight ** 2);
  }
  const [width] = [...votes].reduce((best, vote) => (vote[1] > best[1] ? vote : best));
  const sample = candidates.filter((cells) => widthOf(cells, separator) === width);
  const isNumeric = (column: number): boolean => {
    const filled = sample.map((cells) => cells[column]).filter(Boolean);
    return filled.some(isNumber) && 2 * filled.filter(isValue).length >= filled.length;
  };
  const numeric = Array.from({ length: width }, (_, column) => column).filter(isNumeric);
  return { lines, separator, numeric, width, sample };
}

/** Whether the line is a row, sound or not, on the strength of its numbers alone. */
function isRow({ numeric, separator, sample }: Shape, cells: readonly string[]): boolean {
  if (SUMMARY.test(cells[0]) && !sample.every((row) => SUMMARY.test(row[0]))) return false;
  if (cells.some(isTotal)) return false;
  const values = numeric.filter((column) => isValue(cells[column])).length;
  if (values < 2) return false;
  if (separator !== SPACES) return true;
  // Prose may have numbers in the right places, but it does not start like a row.
  const startsLikeRow = isValue(cells[numeric[0]]) && (numeric[0] === 0 || values === numeric.length);
  return startsLikeRow || (cells.length === sample[0].length && values === numeric.length - 1 && values > 2);
}

/** Whether a value lies as near to a column's values as they lie to each other. */
function fitsColumn({ sample }: Shape, column: number, cell: string): boolean {
  const values = sample.map((cells) => roughValue(cells[column])).filter(Number.isFinite);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const reach = values.length < 4 ? 10 * (Math.max(-low, high) || 1) : high - low;
  return roughValue(cell) >= low - 2 * reach && roughValue(cell) <= high + 2 * reach;
}

/** Whether a line beside the data is a row with a bad cell, rather than a title or footer such as "NACA 2412". */
function isDamaged(shape: Shape, cells: readonly string[], count: number, apart: boolean): boolean {
  const { numeric, separator, sample } = shape;
  const filled = cells.filter(Boolean);
  if (filled.length > Math.max(...sample.map((row) => row.length))) return false;
  if (isSummary(cells) || SETTING.test(cells[0])) return false;
  const numbers = numeric.filter((column) => isNumber(cells[column]));
  const others = numeric.filter((column) => !numbers.includes(column)).map((column) => cells[column] ?? "");
  if (numbers.length === 0) return others.every(isMangled);
  if (numbers.length > 1) return true;
  const cell = cells[numbers[0]];
  const isWhole = /^\d+$/.test(cell);
  const fits = fitsColumn(shape, numbers[0], cell);
  if (filled.length === 1) return !isWhole || cells.length > 1 || (fits && !apart && Number(cell) !== count);
  if (others.some((other) => isMissing(other) || isMangled(other)) || others.every((other) => !other)) return true;
  if (apart && isWhole) return false;
  if (separator !== SPACES) return fits || (!apart && (!isWhole || numbers[0] === numeric[0]));
  const isCaption = isWhole && Number(cell) > 1 && others.some((other) => /^\p{Lu}|^(?:points|rows)$/u.test(other));
  return (fits || !isWhole) && !isCaption;
}

/** MSES and ISES airfoil files open with the box of the flow domain: xmin, xmax, ymin, ymax. */
function isDomainBox({ width, separator }: Shape, cells: readonly string[]): boolean {
  const [x0, x1, y0, y1] = cells.map((cell) => roughValue(cell));
  const count = widthOf(cells, separator);
  return width === 2 && (count === 4 || count === 5) && x0 < 0 && x1 > 1 && y0 < 0 && y1 > 0;
}

type Header = Pick<Table, "header" | "headerLine" | "misfit"> & { readonly line?: number };

/** The names, one for each column, if they can be matched to the columns. */
function align({ width, separator, sample, numeric }: Shape, names: string[], isOwn: boolean): string[] | undefined {
  const lengths = sample.map((cells) => cells.findLastIndex(Boolean) + 1);
  if (names.length === width || (names.length > width && lengths.includes(names.length))) return names;
  if (names.length > width && isOwn && separator !== SPACES) return names;
  if (names.length > width && namesAxes(names.slice(0, width)) && /^(?:desc|code|note|comment)/i.test(names[width])) {
    return names;
  }
  // R writes no name over its row names.
  const hasRowNames = numeric[0] > 0 || (sample.length > 2 && sample.every((cells) => /^\d+$/.test(cells[0])));
  const counts = sample.every((cells, i) => i === 0 || numeric[0] > 0 || +cells[0] > +sample[i - 1][0]);
  return names.length === width - 1 && hasRowNames && counts && namesAxes(names) ? ["", ...names] : undefined;
}

/** The nearest line above a row that names x and y, or else the nearest that has a name for every column. */
function findHeader(shape: Shape, row: number): Header {
  const { lines, separator } = shape;
  const above = lines.comments.filter(({ number }) => number < lines.number(row)).slice(-HEADER_REACH);
  const candidates = above.map((comment) => ({ ...comment, isComment: true }));
  for (let i = Math.max(0, row - HEADER_REACH); i < row; i++) {
    candidates.push({ number: lines.number(i), text: lines.row(i), isComment: false });
  }
  let found: Header = {};
  for (const { number, text, isComment } of candidates.sort((a, b) => b.number - a.number)) {
    const readings = headerReadings(text, separator, isComment);
    for (const [i, names] of readings.entries()) {
      const header = align(shape, names, i === 0 && (!isComment || !names.some((name) => / \w+ /.test(name))));
      if (header && namesAxes(header)) return { header, headerLine: number, line: number };
      const isNames = header && !areUnits(names) && shape.numeric.every((column) => !isNumber(header[column]));
      const isWhole = i === 0 || !text.includes(separator) || separator === SPACES;
      if (isNames && isWhole && shape.numeric.slice(1).every((column) => header[column]))
        found = { header, headerLine: number, ...found };
      if (!header && namesAxes(names) && names.every((name) => name.length < 20)) found = { misfit: names, ...found };
    }
  }
  return found;
}

/** The first row, passing over titles made of numbers where a header below them shows what they are. */
function findFirst(shape: Shape): number {
  const { lines } = shape;
  let first = 0;
  while (first < lines.count && !isRow(shape, cellsAt(shape, first))) first++;
  if (first === lines.count) throw new CurveError(`${lines.file} holds no points: its numbers form no columns`);
  if (first + 1 < lines.count && isDomainBox(shape, cellsAt(shape, first))) return first + 1;
  const isHeader = (row: number): boolean => headerReadings(lines.row(row), shape.separator, false).some(namesAxes);
  for (let row = first + 1, run = 1; row < Math.min(lines.count - 1, first + 50) && run < 2; row++) {
    run = isRow(shape, cellsAt(shape, row)) ? run + 1 : 0;
    if (run > 0 || !isHeader(row) || findHeader(shape, first).line !== undefined) continue;
    while (row < lines.count - 1 && !isRow(shape, cellsAt(shape, row))) row++;
    return row;
  }
  return first;
}

/** Among labelled points, "Max" may be one more point or a statistic of the others. */
function refuseLabelledSummary(shape: Shape, row: number, doubtful: RegExp): void {
  if (shape.numeric[0] === 0 || row < 0 || row >= shape.lines.count) return;
  const cells = cellsAt(shape, row);
  if (!doubtful.test(cells[0]) || !shape.numeric.every((column) => isNumber(cells[column]))) return;
  const mend = "give it another label, or start the line with # to leave it out";
  throw shape.lines.error(row, `${describe(cells[0])} may be a point or a summary of the points; ${mend}`);
}

/** Finds the table. Damaged rows at its ends are taken in, so that reading them reports their lines. */
export function findTable(lines: Lines): Table {
  const shape = findShape(lines);
  let first = findFirst(shape);
  let last = lines.count - 1;
  while (last > first && !isRow(shape, cellsAt(shape, last))) last--;
  refuseLabelledSummary(shape, first - 1, SUMMARY);
  refuseLabelledSummary(shape, last + 1, /^m(?:in|ax)/i);
  const count = last - first + 1;
  const damaged = (row: number, neighbour: number): boolean =>
    isDamaged(shape, cellsAt(shape, row), count, Math.abs(lines.number(row) - lines.number(neighbour)) > 1);
  const { header, headerLine, misfit, line = Number.POSITIVE_INFINITY } = findHeader(shape, first);
  // Below a header there are no more titles.
  const belowHeader = (row: number): boolean => {
    const cells = cellsAt(shape, row);
    return lines.number(row) > line && cells.length === shape.sample[0].length && cells.some(isNumber);
  };
  const isAbove = (row: number): boolean =>
    row >= 0 && lines.number(row) !== line && !isDomainBox(shape, cellsAt(shape, row));
  const top = first - HEADER_REACH;
  while (first > top && isAbove(first - 1) && (belowHeader(first - 1) || damaged(first - 1, first))) first--;
  // Dashes stand for missing numbers too, but right under a header they say that the columns have no unit.
  const isUnits = (cells: readonly string[]): boolean => areUnits(cells) && !cells.some(isNumber);
  if (first < last && lines.number(first) > (headerLine ?? Infinity) && isUnits(cellsAt(shape, first))) first++;
  // A row of mere text must not turn the damaged row after it into a footer.
  const resumes = (row: number): boolean => {
    const cells = row < lines.count ? cellsAt(shape, row) : [];
    const [x] = shape.numeric;
    return cells.length === shape.width && fitsColumn(shape, x, cells[x]) && damaged(row, row - 1);
  };
  if (last + 1 < lines.count && damaged(last + 1, last)) last++;
  else if (resumes(last + 2)) last += 2;
  return { ...shape, first, last, header, headerLine, misfit };
}
