import { type InspectOptions, inspect } from "node:util";
import type { Failure, Place } from "./evaluator/evaluator.ts";
import { Interrupted } from "./evaluator/interrupted.ts";

const MAX_ITEMS = 100;
const MAX_ROWS = 24;
const LAST_ROWS = 4;
const MAX_PLACES = 3;
const MAX_EXCERPT = 100;
/** What `inspect` adds, in colour or not: the frames of an error within a value, and node:repl's marks on a promise. */
const INTERNALS = /\n +(?:\S\[90m)? *at .*?(?=,?$| \{$)|,\s+\S*Symbol\((?:trigger_)?async_id_symbol\)\S*: [^\s,]+/gm;

/** A value as the REPL prints it: geometry as its summary, numbers in full, a long list of points or rows cut. */
export function formatValue(value: unknown, { colors = false, width = 100 } = {}): string {
  return value instanceof Error ? headline(value) : inspected(value, colors, width).replace(INTERNALS, "");
}

function inspected(value: unknown, colors: boolean, width: number): string {
  const options: InspectOptions = { colors, depth: 3, maxArrayLength: MAX_ITEMS, breakLength: width };
  if (!Array.isArray(value) || typeof value[0] !== "object") return inspect(value, options);
  const row = (item: unknown): string =>
    inspect(item, { ...options, maxArrayLength: MAX_ROWS, breakLength: Infinity, compact: true });
  if (value.length <= MAX_ROWS) {
    const rows = Array.from(value, row);
    const isShort = inspect(value, { depth: 3, breakLength: Infinity, compact: true }).length <= width;
    return isShort ? `[ ${rows.join(", ")} ]` : `[\n  ${rows.join(",\n  ")}\n]`;
  }
  const head = value.slice(0, MAX_ROWS / 2 - LAST_ROWS).map(row);
  const gap = `… ${value.length - MAX_ROWS / 2} more, ${value.length} in all`;
  return `[\n  ${[...head, gap, ...value.slice(-LAST_ROWS).map(row)].join(",\n  ")}\n]`;
}

/** A failure as one message, followed by the user's lines that led to it. */
export function formatFailure({ error, places, advice }: Failure): string {
  const lines = [...new Set(places.map(formatPlace))].slice(0, MAX_PLACES);
  return [headline(error) + (advice ? `. ${advice}` : ""), ...(error instanceof Interrupted ? [] : lines)].join("\n");
}

function headline(error: unknown): string {
  if (error instanceof Interrupted) return error.message;
  return error instanceof Error ? `${error.name}: ${error.message}` : `Thrown: ${formatValue(error)}`;
}

function formatPlace({ file, line, text }: Place): string {
  const excerpt = text && text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT)}…` : text;
  return `  ${file}:${line}${excerpt ? `: ${excerpt}` : ""}`;
}
