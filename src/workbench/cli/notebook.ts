import { extname } from "node:path";
import type { Command } from "commander";
import { readBytes } from "../../io/host.ts";
import { IS_WATCHED } from "../../runtime/loader/watched.ts";
import { FORMATS } from "../notebook/formats.ts";
import { collect } from "./flags.ts";
import { checkOutput } from "./outputs.ts";

const EXTENSIONS = [...Object.keys(FORMATS), ".ts"];
const isConversion = (out: string): boolean => extname(out).toLowerCase() === ".ts";

/** `curvesmith notebook`. */
export function addNotebook(program: Command): void {
  program
    .command("notebook")
    .description("run a notebook and write it as a page or a report")
    .argument("<file>", "TypeScript in cells that start with // %%, or a Jupyter notebook")
    .option(
      "-o, --output <file>",
      `${EXTENSIONS.join(", ")}; may be repeated (default: the notebook's name with .html)`,
      collect,
    )
    .option("--watch", "serve the page, and update it when the notebook or a file that it uses is saved")
    .action(runNotebook);
}

/** Converting runs nothing, so it neither waits for the cells nor fails with them. */
async function convert(file: string, out: string, isWatched = false): Promise<void> {
  const { convertNotebook } = await import("../notebook/stored/convert.ts");
  let last = convertNotebook(file, out);
  if (!isWatched) return;
  const { Watcher } = await import("../watch/watcher.ts");
  new Watcher(() => {
    try {
      last = convertNotebook(file, out, last);
    } catch (error) {
      console.error((error as Error).message);
    }
  }).add(file);
}

async function runNotebook(file: string, flags: { output?: string[]; watch?: boolean }): Promise<void> {
  // The run of a watched notebook is told all its outputs, and may have none.
  const { output = IS_WATCHED ? [] : [`${file.slice(0, file.length - extname(file).length)}.html`] } = flags;
  if (!/^\.(m?[jt]s|ipynb)$/i.test(extname(file)))
    throw new Error(`${file} is not a notebook; give a .ts or .ipynb file`);
  // A watched run starts ahead of time, and meets the files as they are when its turn comes.
  if (!IS_WATCHED) {
    readBytes(file);
    for (const out of output) checkOutput(out, EXTENSIONS, [file]);
  }
  for (const out of output.filter(isConversion)) await convert(file, out, flags.watch);
  const reports = output.filter((out) => !isConversion(out));
  if (flags.watch) return (await import("../notebook/watch/watch.ts")).watchNotebook(file, reports);
  if (reports.length === 0 && output.length > 0) return;
  const code = await (await import("../notebook/build.ts")).buildNotebook(file, reports);
  // A timer that a cell left behind must not keep the command running.
  process.stdout.write("", () => process.exit(code));
}
