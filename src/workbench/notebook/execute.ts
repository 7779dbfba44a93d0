// Runs a notebook from top to bottom, in this process, which is good for nothing else afterwards.
import { basename, dirname, resolve } from "node:path";
import { readBytes } from "../../io/host.ts";
import { decodeText } from "../../io/text/decode.ts";
import { formatFailure } from "../../runtime/display.ts";
import type { Failure } from "../../runtime/evaluator/evaluator.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { Kernel } from "../../runtime/kernel/kernel.ts";
import { audienceFor } from "../../runtime/outputs/audience.ts";
import { append, type Output } from "../../runtime/outputs/outputs.ts";
import { type Cell, parseCells } from "./cells.ts";
import { type Surroundings, watchReads } from "./reads.ts";

export interface ExecutedCell extends Cell {
  /** Missing for prose, and for code below a cell that failed. */
  readonly outputs?: readonly Output[];
  /** The code that it stood for, line for line: `c = c.close()` for `.close()`. */
  readonly script?: string;
}

export interface Notebook {
  /** The absolute path of its file. */
  readonly file: string;
  readonly cells: readonly ExecutedCell[];
  /** The absolute paths of the files that its code read. */
  readonly reads: readonly string[];
  readonly surroundings?: Surroundings;
  /** The error of the cell that failed. */
  readonly failure?: string;
}

/** Hears at once of each file that the code reads, and of each cell of code that starts. */
export interface Observer {
  read?(file: string): void;
  start?(cell: Cell, index: number): void;
}

export async function execute(path: string, observer: Observer = {}): Promise<Notebook> {
  const cells: ExecutedCell[] = parseCells(decodeText(readBytes(path), path));
  const [file, name, reads] = [resolve(path), basename(path), new Set<string>()];
  let outputs: Output[] = [];
  const strays: Failure[] = [];
  const emit = (output: Output): void => {
    // A figure that cannot be drawn is the fault of its cell.
    if (output.type === "figure") output.figure.svg();
    append(outputs, output);
  };
  const kernel = new Kernel({ ...audienceFor(emit), stray: (failure) => void strays.push(failure) }, file);

  const run = async (cell: Cell): Promise<ExecutedCell> => {
    outputs = [];
    const { failure: thrown, script } = await kernel.execute(cell.source, { file: name, line: cell.line });
    // A promise that was left to fail is reported in the next turn of the event loop.
    await new Promise(setImmediate);
    const failed = thrown ?? strays.splice(0)[0];
    if (failed?.error instanceof Interrupted) {
      kernel.close();
      console.error(`Interrupted in the cell at ${name}:${cell.line}. Nothing was written.`);
      throw failed.error;
    }
    const places = failed?.places.length ? failed.places : [{ file: name, line: cell.line }];
    failure = failed && formatFailure({ ...failed, places });
    return { ...cell, script, outputs: failure ? [...outputs, { type: "error", text: failure }] : outputs };
  };

  let failure: string | undefined;
  const note = (read: string): void => {
    reads.add(read);
    observer.read?.(read);
  };
  const surroundings = await watchReads(dirname(file), note, async () => {
    for (const [i, cell] of cells.entries()) {
      if (cell.kind !== "code" || failure) continue;
      observer.start?.(cell, i);
      cells[i] = await run(cell);
    }
  }).finally(() => kernel.close());
  return { file, cells, reads: [...reads], surroundings, failure };
}

export const hasControls = ({ cells }: Notebook): boolean =>
  cells.some(({ outputs }) => outputs?.some(({ type }) => type === "control"));

/** In the first lines of every output whose notebook failed, so that it is not taken for a good one. */
export const FAILED_MARK = "curvesmith-cell-failed";
