// Runs a notebook from top to bottom, in this process, which is good for nothing else afterwards.
import { basename, dirname, resolve } from "node:path";
import * as library from "../../index.ts";
import { readBytes } from "../../io/host.ts";
import { decodeText } from "../../io/text/decode.ts";
import { formatFailure } from "../../runtime/display.ts";
import { Evaluator, type Failure } from "../../runtime/evaluator/evaluator.ts";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { isCalledByUser } from "../../runtime/evaluator/stack.ts";
import { suggest } from "../help/suggest.ts";
import { type Cell, parseCells } from "./cells.ts";
import { type Output, outputsOf, record } from "./outputs.ts";
import { watchReads } from "./reads.ts";

export interface ExecutedCell extends Cell {
  /** Missing for prose, and for code below a cell that failed. */
  readonly outputs?: readonly Output[];
}

export interface Notebook {
  /** The absolute path of its file. */
  readonly file: string;
  readonly cells: readonly ExecutedCell[];
  /** The absolute paths of the files that its code read. */
  readonly reads: readonly string[];
  /** The error of the cell that failed. */
  readonly failure?: string;
}

/** `onRead` hears of each file that the code reads, at once. */
export async function execute(path: string, onRead?: (file: string) => void): Promise<Notebook> {
  const cells: ExecutedCell[] = parseCells(decodeText(readBytes(path), path));
  const [file, reads] = [resolve(path), new Set<string>()];
  const evaluator = new Evaluator(library, file);
  const uncaught: unknown[] = [];
  const onUncaught = (error: unknown): void => void uncaught.push(error);
  process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
  const { exit } = process;
  // The command would end with nothing written, and perhaps report success.
  process.exit = (code) => {
    if (!isCalledByUser()) exit(code);
    throw new Error(`A cell cannot call process.exit(${code ?? ""}); throw an error to stop the notebook.`);
  };

  const run = async ({ source, line }: Cell, outputs: Output[]): Promise<Failure | undefined> => {
    const outcome = await evaluator.evaluate(source, { file: basename(file), line });
    if (outcome.kind === "failed" || outcome.kind === "unfinished") return outcome;
    try {
      if (outcome.kind === "value" && outcome.value !== undefined) outputs.push(...outputsOf(outcome.value));
      // A promise that was left to fail is reported in the next turn of the event loop.
      await new Promise(setImmediate);
      if (uncaught.length > 0) throw uncaught[0];
    } catch (error) {
      return evaluator.trace(error);
    }
  };

  let failure: string | undefined;
  const note = (read: string): void => {
    reads.add(read);
    onRead?.(read);
  };
  await watchReads(dirname(file), note, async () => {
    for (const [i, cell] of cells.entries()) {
      if (cell.kind !== "code" || failure) continue;
      const outputs: Output[] = [];
      const failed = await record(outputs, () => run(cell, outputs));
      if (failed?.error instanceof Interrupted) {
        console.error(`Interrupted in the cell at ${basename(file)}:${cell.line}. Nothing was written.`);
        throw failed.error;
      }
      const places = failed?.places.length ? failed.places : [{ file: basename(file), line: cell.line }];
      failure = failed && formatFailure({ ...failed, places, advice: suggest(failed.error, evaluator) });
      cells[i] = { ...cell, outputs: failure ? [...outputs, { type: "error", text: failure }] : outputs };
    }
  }).finally(() => {
    process.exit = exit;
    process.off("uncaughtException", onUncaught).off("unhandledRejection", onUncaught);
  });
  return { file, cells, reads: [...reads], failure };
}

export const hasControls = ({ cells }: Notebook): boolean =>
  cells.some(({ outputs }) => outputs?.some(({ type }) => type === "control"));

/** In the first lines of every output whose notebook failed, so that it is not taken for a good one. */
export const FAILED_MARK = "curvesmith-cell-failed";
