// What appears under a cell. The same code gathers it in Node and in a page, so that both show the same.
import { format } from "node:util";
import { type Control, listeners } from "../../base/listeners.ts";
import { formatNumber, plural } from "../../base/print.ts";
import { type Figure, figuresIn } from "../../plot/figure.ts";
import { formatValue } from "../../runtime/display.ts";

export interface Table {
  readonly type: "table";
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** For each column, whether it holds only numbers. */
  readonly isNumeric: readonly boolean[];
  /** How many rows there were, before a long table was cut. */
  readonly count: number;
}

export type Output =
  | { readonly type: "value" | "stdout" | "stderr" | "error"; readonly text: string }
  | { readonly type: "figure"; readonly figure: Figure }
  | { readonly type: "control"; readonly control: Control }
  | Table;

const MOST_ROWS = 200;
const MOST_COLUMNS = 30;
const STREAMS = { log: "stdout", info: "stdout", debug: "stdout", warn: "stderr", error: "stderr" } as const;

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

/** How a value is displayed. This may throw, since a figure that cannot be drawn is the fault of its cell. */
export function outputsOf(value: unknown): Output[] {
  const figures = figuresIn(value);
  if (figures) {
    // A page draws each figure later, for its own screen and zoom.
    if (!listeners.dial) for (const figure of figures) figure.svg();
    return figures.map((figure) => ({ type: "figure", figure }));
  }
  return [tableOf(value) ?? { type: "value", text: typeof value === "string" ? value : formatValue(value) }];
}

/** Gathers what `work` shows and prints into `outputs`. A page gives `dial`, from which controls take their values. */
export async function record<T>(outputs: Output[], work: () => Promise<T>, dial?: typeof listeners.dial): Promise<T> {
  const before = { console: { ...console }, listeners: { ...listeners } };
  const print = (type: "stdout" | "stderr", text: string): void => {
    const last = outputs.at(-1);
    if (last?.type === type) outputs[outputs.length - 1] = { type, text: `${last.text}\n${text}` };
    else outputs.push({ type, text });
  };
  const show = (value: unknown): void => void outputs.push(...outputsOf(value));
  for (const [name, type] of Object.entries(STREAMS)) {
    Reflect.set(console, name, (...values: unknown[]) => print(type, format(...values)));
  }
  Object.assign(console, { table: show, dir: show });
  listeners.show = show;
  listeners.warnings = (file, warnings) => {
    for (const warning of warnings) print("stderr", `warning: ${file}: ${warning}`);
  };
  listeners.dial = dial;
  listeners.control = (control) => void outputs.push({ type: "control", control });
  try {
    return await work();
  } finally {
    Object.assign(console, before.console);
    Object.assign(
      listeners,
      { show: undefined, warnings: undefined, dial: undefined, control: undefined },
      before.listeners,
    );
  }
}
