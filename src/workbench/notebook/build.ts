// One run of a notebook, from its file to its outputs and the exit code.
import { once } from "node:events";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { endWithWatcher, IS_WATCHED, report, reportFiles, tell } from "../../runtime/loader/watched.ts";
import type { Cell } from "./cells.ts";
import { execute } from "./execute.ts";
import { FORMATS } from "./formats.ts";
import { writeNotebook } from "./write.ts";

/** What a watched run tells: each cell that starts, that all have ended, and last its page or why it has none. */
export type Progress =
  | {
      readonly step: "cell";
      readonly index: number;
      readonly number: number;
      readonly line: number;
      readonly title: string;
    }
  | { readonly step: "writing" }
  | { readonly step: "built"; readonly page: string; readonly failure?: string }
  | { readonly step: "broken"; readonly cause: string };

const announce: (progress: Progress) => void = IS_WATCHED ? tell : () => {};

function announceCell({ number, line, source, title = source.split("\n", 1)[0] }: Cell, index: number): void {
  announce({ step: "cell", index, number, line, title });
}

/** A watched run is started ahead of time. It loads what takes long, and then waits for a word on its input. */
async function standBy(): Promise<void> {
  endWithWatcher();
  const [{ circle }] = await Promise.all([import("../../index.ts"), import("./html.ts")]);
  circle([0, 0], 1).plot().svg();
  const [word] = await Promise.race([once(process.stdin, "data"), once(process.stdin, "end")]);
  if (!word) process.exit();
}

/** Resolves to the exit code. */
export async function buildNotebook(path: string, outputs: readonly string[]): Promise<number> {
  const onRead = IS_WATCHED ? (file: string): void => report("read", file) : undefined;
  if (IS_WATCHED) await standBy().then(reportFiles);
  try {
    const notebook = await execute(path, { read: onRead, start: announceCell });
    announce({ step: "writing" });
    const warnings = new Set<string>();
    if (notebook.failure) console.error(notebook.failure);
    let page: string | undefined;
    for (const out of outputs) {
      const { file, text, warnings: more = [], reads = [] } = await writeNotebook(notebook, out);
      for (const warning of more) if (warnings.size < warnings.add(warning).size) console.error(`warning: ${warning}`);
      for (const read of reads) onRead?.(read);
      if (/\.html$/i.test(out)) page = text;
      console.log(file === out ? `wrote ${out}` : `wrote ${file}, and left ${out} as it was`);
    }
    if (IS_WATCHED) {
      page ??= (await FORMATS[".html"](notebook, "")).text;
      announce({ step: "built", page, failure: notebook.failure });
    }
    return notebook.failure ? 1 : 0;
  } catch (error) {
    if (error instanceof Interrupted) return 130;
    announce({ step: "broken", cause: error instanceof Error ? error.message : String(error) });
    throw error;
  }
}
