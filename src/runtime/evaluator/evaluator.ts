import { resolve } from "node:path";
import { runInThisContext } from "node:vm";
import { type CellHost, type CellSteps, type CompiledCell, compile } from "../compile/compile.ts";
import { CellSyntaxError } from "../compile/transpile.ts";
import { createHost } from "../loader/cell-host.ts";
import { drive } from "./interrupt.ts";
import { framesOf, isUsersFile, type StackFrame } from "./stack.ts";

/** Where a cell's text starts: a file's name, or a word such as "stdin", and a line counted from 1. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

/** A line of the user's code, with its text if it is a cell's. */
export interface Place extends Origin {
  readonly text?: string;
}

/** What went wrong, and the user's lines that led there, innermost first. */
export interface Failure {
  readonly error: unknown;
  readonly places: readonly Place[];
  /** What the user may have meant. */
  readonly advice?: string;
}

/** How a cell ended. An `"unfinished"` cell has not run, and more lines may complete it. */
export type Outcome =
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "done" }
  | ({ readonly kind: "failed" | "unfinished" } & Failure);

interface Cell {
  readonly source: string;
  readonly origin: Origin;
  readonly compiled: CompiledCell;
}

const PLATFORM_NAMES = new Set(Object.getOwnPropertyNames(globalThis));
/** From here on, a stack belongs to whoever runs the cell. */
const RUNNER_FRAME = /^ {4}at (?:node:step|.*Evaluator\.evaluate )/m;
/** Enough to see past the library's frames to the user's. */
const STACK_DEPTH = 100;

/**
 * Runs cells of TypeScript, one after another, for the REPL and for notebooks. Their variables are this process's
 * globals, so that arrays and errors are the library's own and loops run at full speed. Make one for each process.
 */
export class Evaluator {
  readonly #host: CellHost;
  readonly #cells: Cell[] = [];
  readonly #names = new Set<string>();
  /** The user's `process`, `URL` and the like, kept apart because other code needs the real ones. */
  readonly #shadows: Record<string, unknown> = Object.create(null);

  /** `globals` are preloaded. Cells import as the module `file` would, which need not exist. */
  constructor(globals: object, file = resolve("cell")) {
    this.#host = createHost(file);
    for (const [name, value] of Object.entries(globals)) this.define(name, value);
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_DEPTH);
  }

  /** The preloaded and declared names. */
  get names(): string[] {
    return [...this.#names];
  }

  /** The object that has a variable as its property. */
  holderOf(name: string): object {
    return name in this.#shadows ? this.#shadows : globalThis;
  }

  /** Sets a variable for the cells that follow. */
  define(name: string, value: unknown): void {
    this.#names.add(name);
    const scope = PLATFORM_NAMES.has(name) ? this.#shadows : globalThis;
    Object.defineProperty(scope, name, { value, writable: true, configurable: true, enumerable: true });
  }

  /** Compiles and runs a cell. What the cell throws is returned, not thrown. `prefix` is code that errors do not quote. */
  async evaluate(text: string, origin: Origin, prefix = ""): Promise<Outcome> {
    const source = text.replace(/\r\n?/g, "\n");
    try {
      const result = await drive(this.#start({ source, origin, compiled: await compile(prefix + source) }));
      return result ? { kind: "value", value: result[0] } : { kind: "done" };
    } catch (error) {
      if (!(error instanceof CellSyntaxError)) return { kind: "failed", ...this.trace(error) };
      return { kind: error.isUnfinished ? "unfinished" : "failed", error, places: [place(source, origin, error.line)] };
    }
  }

  /** Finds the user's lines in an error's stack: those of cells and of the user's own files. */
  trace(error: unknown): Failure {
    const [stack] = error instanceof Error ? String(error.stack).split(RUNNER_FRAME) : [""];
    return { error, places: framesOf(stack).flatMap((frame) => this.#placeOf(frame)) };
  }

  #placeOf({ file, line, column }: StackFrame): Place[] {
    const cell = this.#cells[Number(/^cell:(\d+)$/.exec(file)?.[1])];
    if (cell) return [place(cell.source, cell.origin, cell.compiled.sourceLine(line, column))];
    return isUsersFile(file) ? [{ file, line }] : [];
  }

  #start(cell: Cell): CellSteps {
    const { code, names, hoisted } = cell.compiled;
    for (const name of names) {
      const needsSlot = PLATFORM_NAMES.has(name)
        ? !(name in this.#shadows)
        : hoisted.includes(name) && !(name in globalThis);
      if (needsSlot) this.define(name, Reflect.get(globalThis, name));
      this.#names.add(name);
    }
    // `with` slows every look-up of a name, so it is used only where a cell may mention a shadowed one.
    const scope = Object.keys(this.#shadows).some((name) => code.includes(name)) ? "with (this)" : "";
    const options = { filename: `cell:${this.#cells.push(cell) - 1}`, lineOffset: -1, displayErrors: false };
    return runInThisContext(`(function () { ${scope} return (\n${code}); })`, options).call(this.#shadows)(this.#host);
  }
}

function place(source: string, origin: Origin, line: number): Place {
  return { file: origin.file, line: origin.line + line - 1, text: source.split("\n")[line - 1]?.trim() };
}
