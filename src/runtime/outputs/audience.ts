// Catches what a cell shows and prints. The same code does it in Node and in a page, so that both show the same.
import { format, type InspectOptions, inspect } from "node:util";
import { type Control, listeners } from "../../base/listeners.ts";
import { type Output, outputsOf } from "./outputs.ts";

export type Stream = "stdout" | "stderr";

/** How a value came to be displayed. */
export interface Occasion {
  /** Whether a cell ended in it. Otherwise it was given to `show`. */
  readonly isResult: boolean;
  /** The code that gave or showed it. */
  readonly source?: string;
  /** The variable that a `.method()` cell has set to it. */
  readonly variable?: string;
}

/** Whoever is shown what cells put out. */
export interface Audience {
  /** What this throws is the fault of the cell. */
  display(value: unknown, occasion: Occasion): void;
  /** Without this, text goes to the process's own streams. */
  print?(stream: Stream, text: string): void;
  control?(control: Control): void;
  /** Without this, controls have their starting values. */
  dial?: typeof listeners.dial;
}

const STREAMS = { log: "stdout", info: "stdout", debug: "stdout", warn: "stderr", error: "stderr" } as const;

/** An audience that takes everything as outputs. */
export function audienceFor(emit: (output: Output, isResult?: boolean) => void): Audience {
  return {
    display(value: unknown, { isResult }: Occasion): void {
      if (value !== undefined || !isResult) for (const output of outputsOf(value)) emit(output, isResult);
    },
    print: (type, text) => emit({ type, text }),
    control: (control) => emit({ type: "control", control }),
  };
}

/** Sends to `audience` all that is shown and printed, until the function that is returned is called. */
export function listen(audience: Audience): () => void {
  const restorers: (() => void)[] = [];
  const replace = (owner: object, members: Record<string, unknown>): void => {
    const before = Object.fromEntries(Object.keys(members).map((name) => [name, Reflect.get(owner, name)]));
    restorers.push(() => Object.assign(owner, before));
    Object.assign(owner, members);
  };
  const show = (value: unknown): void => audience.display(value, { isResult: false });
  const { print, control, dial } = audience;
  replace(listeners, { show, control, dial });
  if (print) {
    const warnings: typeof listeners.warnings = (file, texts) => {
      for (const text of texts) print("stderr", `warning: ${file}: ${text}\n`);
    };
    replace(listeners, { warnings });
    replace(console, consoleFor(print, show));
    for (const name of ["stdout", "stderr"] as const) {
      const stream = globalThis.process?.[name];
      if (stream) replace(stream, { write: writerTo((text) => print(name, text)) });
    }
  }
  return () => {
    for (const restore of restorers.splice(0)) restore();
  };
}

/** Methods for the console. A browser's own `group` and `assert` would write where no reader looks. */
function consoleFor(print: NonNullable<Audience["print"]>, show: (value: unknown) => void): Record<string, unknown> {
  let indent = "";
  const writer =
    (stream: Stream) =>
    (...values: unknown[]): void =>
      print(stream, `${indent}${format(...values).replaceAll("\n", `\n${indent}`)}\n`);
  const group = (...label: unknown[]): void => {
    if (label.length > 0) writer("stdout")(...label);
    indent += "  ";
  };
  const only = (columns: readonly string[], row: unknown): object =>
    Object.fromEntries(columns.map((column) => [column, Object(row)[column]]));
  return {
    ...Object.fromEntries(Object.entries(STREAMS).map(([name, stream]) => [name, writer(stream)])),
    group,
    groupCollapsed: group,
    groupEnd(): void {
      indent = indent.slice(2);
    },
    assert(holds: unknown, ...message: unknown[]): void {
      if (!holds) writer("stderr")(message.length > 0 ? `Assertion failed: ${format(...message)}` : "Assertion failed");
    },
    dir: (value: unknown, options?: InspectOptions) => show(options ? inspect(value, options) : value),
    table: (rows: unknown, columns?: readonly string[]) =>
      show(columns && Array.isArray(rows) ? rows.map((row) => only(columns, row)) : rows),
  };
}

/** Stands for a stream's `write`, which takes text or UTF-8, and last perhaps a function to call when it is written. */
function writerTo(print: (text: string) => void): (chunk: string | Uint8Array, ...rest: unknown[]) => boolean {
  const decoder = new TextDecoder();
  return (chunk, ...rest) => {
    const text = typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
    if (text) print(text);
    const done = rest.at(-1);
    if (typeof done === "function") queueMicrotask(() => done());
    return true;
  };
}
