// Finding the separator, and cutting a line into cells.
import type { Lines } from "./lines.ts";
import { isValue } from "./numbers.ts";

/** The separator that stands for any run of white space. */
export const SPACES = " ";

/** Lines longer than this are not rows, and are not cut up to find that out. */
const LONGEST_ROW = 1 << 20;

const REMARK = /(?<=\d)[ \t]{1,200}(?:[#!%]\s+\S|#[a-z]|![a-zA-Z]|\/\/).*/s;
const WRAPPED = /^(?:\(([^()]*)\)|\[([^[\]]*)\]|\{([^{}]*)\})[,;]?$|^"([^"]*\d[,;\t][^"]*)"$/;

/** A quote that is never closed is an ordinary character. */
function splitQuoted(line: string, separator: string): string[] {
  if (separator === SPACES) return (line.match(/"[^"]*"(?!\S)|[^ \t\r\n]+/g) ?? []).map(unquote);
  const cells: string[] = [];
  const quoted = / *=?"(?:[^"]|"")*"/y;
  for (let start = 0; start <= line.length; ) {
    quoted.lastIndex = start;
    const found = line.indexOf(separator, quoted.test(line) ? quoted.lastIndex : start);
    const end = found < 0 ? line.length : found;
    cells.push(unquote(line.slice(start, end).trim()));
    start = end + separator.length;
  }
  return cells;
}

const unquote = (cell: string): string => /^=?"(.*)"$/s.exec(cell)?.[1].replaceAll('""', '"').trim() ?? cell;

function splitPlain(line: string, separator: string): string[] {
  // A lone no-break space before three digits groups thousands.
  if (separator === SPACES) return line.trim().split(/(?![\u00a0\u202f\u2009]\d{3}(?!\d))\s+/);
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    cells.push(line.slice(start, end).trim());
    start = end + separator.length;
  }
  cells.push(line.slice(start).trim());
  return cells;
}

/** What looks like a remark inside a quoted cell is part of its text. */
function withoutRemark(line: string): string {
  return line.replace(REMARK, (remark, at: number) =>
    remark.includes('"') && line.slice(0, at).split('"').length % 2 === 0 ? remark : "",
  );
}

/** A line's cells, trimmed and unquoted, without a trailing remark or brackets around the whole line. */
export function splitCells(line: string, separator: string): string[] {
  if (line.length > LONGEST_ROW) return [line];
  // Rows copied from a MATLAB matrix end in a semicolon.
  const bare = withoutRemark(line).replace(separator === ";" ? "" : /(?<=\d);\s*$/, "");
  const inner = WRAPPED.exec(bare.trim())?.slice(1).join("").replaceAll('""', '"') ?? bare;
  return inner.includes('"') ? splitQuoted(inner, separator) : splitPlain(inner, separator);
}

/** The cells of a row of data. Among rows with tabs, some may have been typed with spaces. */
export function splitRow(line: string, separator: string): string[] {
  return splitCells(line, separator === "\t" && !line.includes("\t") ? SPACES : separator);
}

/** From 0 to 1, how much a line looks like a row with this separator. */
function likeness(line: string, separator: string): number {
  const cells = splitCells(line, separator);
  const values = cells.filter(isValue).length;
  if (values < 2) return 0;
  // Any title splits at its spaces.
  if (separator === SPACES) return (values / cells.length) ** 2;
  // "1,5 2,5" cut at its commas leaves "5 2".
  return separator === "," && !line.includes('"') && cells.some((cell) => /^\d[\deE+-]*\s+[-+−]?\d+$/.test(cell))
    ? 0.25
    : 1;
}

/** Tabs used as padding put the same number of cells in different places. */
function isPadded(rows: string[]): boolean {
  const tables = rows.map((row) => splitCells(row, "\t")).filter((cells) => cells.filter(isValue).length > 1);
  const counts = new Set(tables.map((cells) => cells.filter(Boolean).length));
  const widths = new Set(tables.map((cells) => cells.findLastIndex(Boolean)));
  const lengths = new Set(tables.map((cells) => cells.length));
  return counts.size === 1 && widths.size > 1 && lengths.size > 1;
}

/** In "0,5, 1,25" only the comma with a space separates. */
function hasCommasInNumbers(rows: string[]): boolean {
  const data = rows.filter((row) => likeness(row, ",") === 1);
  const splits = data.every((row) => splitCells(row, ", ").filter(isValue).length > 1);
  return splits && data.some((row) => !row.includes('"') && /\d,\d/.test(row));
}

/** The separator that Excel's `sep=` line declares, or else the one that makes the most lines into rows. */
export function findSeparator(lines: Lines): string {
  const declared = /^"?sep=([^\w\r\n"])/i.exec(lines.row(0));
  if (declared) return declared[1];
  const rows = lines.sample().map((index) => lines.row(index));
  let best = SPACES;
  let bestScore = 0;
  // The later ones also occur inside cells, so they must win clearly.
  for (const separator of [";", "\t", "|", ",", SPACES]) {
    const score = rows.reduce((sum, row) => sum + likeness(row, separator), 0);
    if (score > 1.5 * bestScore) [best, bestScore] = [separator, score];
  }
  if (best === "," && hasCommasInNumbers(rows)) return ", ";
  return best === "\t" && isPadded(rows) ? SPACES : best;
}
