// Large tables are written by programs, so nearly all their rows are plain. One pattern reads those in one step.
import type { Vec3 } from "../../math/vec.ts";
import { SPACES } from "./cells.ts";
import type { Decimal } from "./numbers.ts";
import type { Table } from "./table.ts";

/** The pattern grows with the columns, so a table with more is read cell by cell. */
const WIDEST = 64;

/** A reader for rows of plain numbers. It gives undefined for any other row, which must then be read cell by cell. */
export function plainRowReader(
  { lines, separator, width }: Table,
  columns: readonly number[],
  decimal: Decimal,
): (row: number) => Vec3 | undefined {
  const isUsual = [SPACES, ",", ";", "\t"].includes(separator) && separator !== decimal;
  if (!isUsual || width > WIDEST || Math.max(...columns) >= width) return () => undefined;
  const number = `[-+]?\\d+(?:[${decimal}]\\d+)?(?:[eE][-+]?\\d+)?`;
  const other = separator === "," ? "[\\w.:+-]+" : "[\\w.,:+-]+";
  const quote = lines.row(lines.count >> 1).split('"').length > 2 * width ? '"' : "";
  const cells = Array.from({ length: width }, (_, i) => quote + (columns.includes(i) ? `(${number})` : other) + quote);
  const pattern = new RegExp(
    ` *${cells.join(separator === SPACES ? "[ \\t]+" : `${separator} *`)} *(?:[\\r\\n]|$)`,
    "y",
  );
  const [x, y, z] = columns.map((column) => 1 + columns.filter((before) => before < column).length);
  const value = (cell: string): number => Number.parseFloat(decimal === "." ? cell : cell.replace(",", ".")) + 0;
  return (row) => {
    pattern.lastIndex = lines.start(row);
    const match = pattern.exec(lines.text);
    if (!match) return undefined;
    const point: Vec3 = [value(match[x]), value(match[y]), z === undefined ? 0 : value(match[z])];
    return Number.isFinite(point[0] + point[1] + point[2]) ? point : undefined;
  };
}
