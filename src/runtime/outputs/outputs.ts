// What appears under a cell. The same code gathers it in Node and in a page, so that both show the same.
import type { Control } from "../../base/listeners.ts";
import { formatNumber, plural } from "../../base/print.ts";
import { type Figure, figuresIn } from "../../plot/figure.ts";
import { formatValue } from "../display.ts";

export interface Table {
  readonly type: "table";
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** For each column, whether it holds only numbers. */
  readonly isNumeric: readonly boolean[];
  /** How many rows there were, before a long table was cut. */
  readonly count: number;
}

/** The text of a stream is as it was written, with its last line end. */
export type Output =
  | { readonly type: "value" | "stdout" | "stderr" | "error"; readonly text: string }
  | { readonly type: "figure"; readonly figure: Figure }
  | { readonly type: "control"; readonly control: Control }
  | Table;

const MOST_ROWS = 200;
const MOST_COLUMNS = 30;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
const isPoint = (value: unknown): value is number[] =>
  Array.isArray(value) && (value.length === 2 || value.length === 3) && value.every(Number.isFinite);

/** Six significant digits, but far-off coordinates keep three decimals. */
function numberText(value: number): string {
  if (Number.isInteger(value) || !Number.isFinite(value)) return String(value);
  return formatNumber(value, Math.max(6, Math.floor(Math.log10(Math.abs(value))) + 4));
}

function entryText(value: unknown): string {
  if (typeof value === "string" || value === undefined) return value ?? "";
  if (typeof value === "number") return numberText(value);
  if (!isPoint(value)) return formatValue(value, { width: Infinity });
  return `[${value
    .slice(0, value[2] ? 3 : 2)
    .map(numberText)
    .join(", ")}]`;
}

/** An array of objects has their keys as columns; an array of arrays has none named, unless they are points. */
function tableOf(value: unknown): Table | undefined {
  if (!Array.isArray(value) || value.length === 0) return undefined;
  if (!value.every(isRecord) && !value.every(Array.isArray)) return undefined;
  const shown = value.slice(0, MOST_ROWS) as Record<string, unknown>[];
  const keys = [...new Set(shown.flatMap((row) => Object.keys(row)))];
  if (keys.length === 0 || keys.length > MOST_COLUMNS) return undefined;
  return {
    type: "table",
    columns: shown.every(isPoint) ? ["x", "y", "z"].slice(0, keys.length) : keys,
    rows: shown.map((row) => keys.map((key) => entryText(row[key]))),
    isNumeric: keys.map((key) => shown.every((row) => typeof (row[key] ?? 0) === "number")),
    count: value.length,
  };
}

/** A control's value in words. */
export function controlText(control: Control): string {
  if (control.kind === "slider") return formatNumber(control.value, 12);
  if (control.kind === "toggle") return control.value ? "on" : "off";
  if (control.kind === "choice") return control.value;
  return control.value.length === 1 ? entryText(control.value[0]) : plural(control.value.length, "point");
}

/** How a value is displayed. */
export function outputsOf(value: unknown): Output[] {
  const figures = figuresIn(value);
  if (figures) return figures.map((figure) => ({ type: "figure", figure }));
  return [tableOf(value) ?? { type: "value", text: typeof value === "string" ? value : formatValue(value) }];
}

/** An output's text as a block, which needs no line end after its last line. */
export const blockText = ({ type, text }: Extract<Output, { text: string }>): string =>
  type === "stdout" || type === "stderr" ? text.replace(/\n$/, "") : text;

/** Adds an output to a list. Text runs on from text of the same stream. */
export function append(outputs: Output[], output: Output): void {
  const last = outputs.at(-1);
  if ((output.type === "stdout" || output.type === "stderr") && last?.type === output.type) {
    outputs[outputs.length - 1] = { type: output.type, text: last.text + output.text };
  } else outputs.push(output);
}
