import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import type { Vec3 } from "../../math/vec.ts";
import { joinLednicer } from "./airfoil.ts";
import { type Column, chooseColumns } from "./columns.ts";
import { jsonIn, jsonPoints } from "./json.ts";
import { Lines, tooMany } from "./lines.ts";
import type { Decimal } from "./numbers.ts";
import { readRows } from "./rows.ts";
import { findTable } from "./table.ts";

/** Drawings hold lines of numbers too, which must not pass for a table. */
const DRAWINGS: readonly (readonly [RegExp, string])[] = [
  [/^.{72}S[ 0]{6}1\s/, "an IGES file"],
  [/^\s*0\s+SECTION\s/m, "a DXF drawing"],
  [/^\s*<(?:\?xml|svg|!doctype|html)/i, "an XML, SVG or HTML document"],
];

/** The lines of a text that may hold a table. */
export function linesOf(text: string, file: string): Lines {
  const drawing = DRAWINGS.find(([pattern]) => pattern.test(text.slice(0, 500)));
  if (drawing) throw new CurveError(`${file} is ${drawing[1]}, not a table of points; open a drawing with load()`);
  const lines = new Lines(text, file);
  if (lines.count === 0) throw new CurveError(`${file} ${lines.comments.length ? "holds only comments" : "is empty"}`);
  return lines;
}

/** The points in the text of a table or of JSON. `file` names it in messages. */
export function parsePoints(text: string, file: string, columns?: readonly Column[], decimal?: Decimal): Vec3[] {
  const json = jsonIn(text, file);
  if (json !== undefined) return jsonPoints(json, file, columns);
  const table = findTable(linesOf(text, file));
  if (table.last - table.first >= LIMITS.points) throw tooMany(file);
  const chosen = chooseColumns(table, columns);
  const points = readRows(table, chosen, decimal);
  if (chosen.length > 2 || chosen[0] < chosen[1]) return joinLednicer(table, points);
  const swap = ([x, y]: Vec3): Vec3 => [y, x, 0];
  return joinLednicer(table, points.map(swap)).map(swap);
}
