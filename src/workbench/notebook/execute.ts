// Runs a notebook from top to bottom, in this process, which is good for nothing else afterwards.
import { dirname, resolve } from "node:path";
import { formatFailure } from "../../runtime/display.ts";
import type { Failure } from "../../runtime/evaluator/evaluator.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { Kernel } from "../../runtime/kernel/kernel.ts";
import { audienceFor } from "../../runtime/outputs/audience.ts";
import { append, type Output } from "../../runtime/outputs/outputs.ts";
import { type Cell, cellsOf, originOf, readDocument } from "./cells.ts";
import { type Surroundings, watchReads } from "./reads.ts";
import type { Document } from "./stored/document.ts";

export interface ExecutedCell extends Cell {
  /** Missing for prose, and for code below a cell that failed. */
  readonly outputs?: readonly Output[];
  /** Those of the outputs that show the value in which it ended. */
  readonly results?: readonly Output[];
  /** The code that it stood for, line for line: `c = c.close()` for `.close()`. */
  readonly script?: string;
}

export interface Notebook {
  /** The absolute path of its file. */
  readonly file: string;
  readonly cells: readonly ExecutedCell[];
  /** All that the file holds, if the cells came from one. */
  readonly document?: Document;
  /** The absolute paths of the files that its code read. */
  readonly reads: readonly string[];
  readonly surroundings?: Surroundings;
  /** The error of the cell that failed, unless that is tagged `raises-exception`. */
  readonly failure?: string;
}

/** Hears at once of each file that the code reads, and of each cell of code that starts. */
export interface Observer {
  read?(file: string): void;
  start?(cell: Cell, index: number): void;
}

export async function execute(path: string, observer: Observer = {}): Promise<Notebook> {
  const document = readDocument(path);
  for (const warning of document.warnings ?? []) console.error(`warning: ${warning}`);
  const cells: ExecutedCell[] = cellsOf(document);
  const [file, reads] = [resolve(path), new Set<string>()];
  let outputs: Output[] = [];
  let results: Output[] = [];
  const strays: Failure[] = [];
  const emit = (output: Output, isResult?: boolean): void => {
    // A figure that cannot be drawn is the fault of its cell.
    if (output.type === "figure") output.figure.svg();
    append(outputs, output);
    if (isResult) results.push(output);
  };
  const kernel = new Kernel({ ...audienceFor(emit), stray: (failure) => void strays.push(failure) }, file);

  const run = async (cell: Cell): Promise<ExecutedCell> => {
    [outputs, results] = [[], []];
    const answer = kernel.answer(cell.source);
    if (answer) {
      const script = `console.log(${JSON.stringify(answer)})`;
      return { ...cell, script, results, outputs: [{ type: "stdout", text: `${answer}\n` }] };
    }
    const origin = originOf(file, cell);
    const { failure: thrown, script } = await kernel.execute(cell.source, origin);
    // A promise that was left to fail is reported in the next turn of the event loop.
    await new Promise(setImmediate);
    const failed = thrown ?? strays.splice(0)[0];
    if (failed?.error instanceof Interrupted) {
      kernel.close();
      console.error(`Interrupted in the cell at ${origin.file}:${origin.line}. Nothing was written.`);
      throw failed.error;
    }
    const places = failed?.places.length ? failed.places : [origin];
    const error = failed && formatFailure({ ...failed, places });
    if (!cell.tags.includes("raises-exception")) failure = error;
    return { ...cell, script, results, outputs: error ? [...outputs, { type: "error", text: error }] : outputs };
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
  return { file, cells, document, reads: [...reads], surroundings, failure };
}

export const hasControls = ({ cells }: Notebook): boolean =>
  cells.some(({ outputs }) => outputs?.some(({ type }) => type === "control"));

export { FAILED_MARK } from "./stored/document.ts";
