// Points in JSON: a list of arrays or of objects, alone or as the one list in an object, or an object of columns.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { describe } from "../../base/print.ts";
import type { Vec3 } from "../../math/vec.ts";
import { parseJson } from "../text/json.ts";
import { ambiguous, type Column, givenColumns, type Layout, namedColumns } from "./columns.ts";
import { tooMany } from "./lines.ts";
import { parseNumber, readsBothWays } from "./numbers.ts";

type Item = Record<string, unknown>;

const FORMS = 'write [[0, 0], [1, 2]] or [{ "x": 0, "y": 0 }, …]';

/** A line of comment, or the fence around code that was copied from a page. */
const REMARK = /^[ \t]*(?:\/\/|#|```).*/gm;

const isObject = (value: unknown): value is Item => typeof value === "object" && value !== null;

/** The value of a JSON text, or undefined for a table, whose title or rows may begin with a bracket too. */
export function jsonIn(given: string, file: string): unknown {
  if (!/^\s*[[{]/.test(given.slice(0, 1 << 16).replace(REMARK, ""))) return undefined;
  const text = given.replace(REMARK, "");
  try {
    return parseJson(text, (where, cause) => {
      throw new CurveError(`${where ? `${file}, ${where}` : file}: ${cause}; ${FORMS}`);
    });
  } catch (error) {
    if (/^\s*(?:\[\s*[[{]|\{\s*")/.test(text)) throw error;
    return undefined;
  }
}

/** The list of points or rows in a parsed JSON array or object. */
export function jsonItems(value: unknown, file: string): unknown[] {
  if (Array.isArray(value)) return value;
  const lists = Object.entries(value as Item).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const nested = lists.filter(([, list]) => isObject(list[0]));
  if (nested.length === 1) return nested[0][1];
  if (nested.length > 1 || lists.length < 2) throw new CurveError(`${file} holds no single list of points; ${FORMS}`);
  const length = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  if (length * lists.length > LIMITS.fileBytes / 8) throw tooMany(file);
  return Array.from({ length }, (_, i) => Object.fromEntries(lists.map(([key, list]) => [key, list[i]])));
}

function chooseKeys(layout: Layout, columns: readonly Column[] | undefined): Column[] {
  const { header, width } = layout;
  const inOrder = !header && width <= 3 ? [0, 1, 2].slice(0, Math.max(2, width)) : undefined;
  const indices = columns ? givenColumns(layout, columns) : (inOrder ?? namedColumns(layout));
  if (!indices) throw ambiguous(layout, header ? "no keys are x and y" : `each item has ${width} values`, [0, 1]);
  return indices.map((index) => header?.[index] ?? index);
}

/** The points in a parsed JSON array or object. */
export function jsonPoints(value: unknown, file: string, columns: readonly Column[] | undefined): Vec3[] {
  const items = jsonItems(value, file);
  if (items.length === 0) throw new CurveError(`${file} holds no points; ${FORMS}`);
  if (items.length > LIMITS.points) throw tooMany(file);
  const bad = (i: number, cause: string): CurveError =>
    new CurveError(`${file}: item ${i} (from 0) is ${describe(items[i])}, which ${cause}`);
  const names = new Set<string>();
  for (const [i, item] of items.entries()) {
    if (!isObject(item)) throw bad(i, `is not a point; ${FORMS}`);
    if (!Array.isArray(item)) for (const key of Object.keys(item)) names.add(key);
  }
  const header = Array.isArray(items[0]) ? undefined : [...names];
  const width = (header ?? (items[0] as unknown[])).length;
  const keys = chooseKeys({ file, header, width }, columns);
  return (items as Item[]).map((item, i) => {
    // As in every argument, a point may leave out its z.
    const isLoose = !columns && (header !== undefined || (item.length as number) <= 3);
    if (!header && !isLoose && item.length !== width) throw bad(i, `does not have ${width} values like the first`);
    const read = (key: Column): number => {
      const cell = item[key];
      const isText = typeof cell === "string" && !(cell.includes(",") && readsBothWays(cell));
      const number = isText ? parseNumber(cell.trim(), ".") : cell;
      if (Number.isFinite(number)) return (number as number) + 0;
      throw bad(i, `has no finite number at ${describe(key)}; correct or remove it`);
    };
    const z = keys[2] ?? (isLoose && !header ? 2 : undefined);
    return [read(keys[0]), read(keys[1]), z === undefined || (isLoose && item[z] === undefined) ? 0 : read(z)];
  });
}
