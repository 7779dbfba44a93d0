// One run of a notebook, from its file to its outputs and the exit code.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { Interrupted } from "../../runtime/evaluator/interrupted.ts";
import { report, reportFiles, WATCHED } from "../../runtime/loader/watched.ts";
import { execute } from "./execute.ts";
import { FORMATS } from "./formats.ts";
import { writeNotebook } from "./write.ts";

/** A watched run is started ahead of time. It loads what takes long, and then waits for a word on its input. */
async function standBy(): Promise<void> {
  const [{ circle }] = await Promise.all([import("../../index.ts"), import("./html.ts")]);
  circle([0, 0], 1).plot().svg();
  const [word] = await Promise.race([once(process.stdin, "data"), once(process.stdin, "end")]);
  if (!word) process.exit();
}

/** Resolves to the exit code. In a watched run, `WATCHED` names the file for the page that is served. */
export async function buildNotebook(path: string, outputs: readonly string[]): Promise<number> {
  const served = process.env[WATCHED];
  const onRead = served ? (file: string): void => report("read", file) : undefined;
  if (served) await standBy().then(reportFiles);
  try {
    const notebook = await execute(path, { read: onRead });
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
    if (served) writeFileSync(served, page ?? (await FORMATS[".html"](notebook, "")).text);
    return notebook.failure ? 1 : 0;
  } catch (error) {
    if (error instanceof Interrupted) return 130;
    throw error;
  }
}
