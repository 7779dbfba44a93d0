import { extname } from "node:path";
import type { Command } from "commander";
import { readBytes } from "../../io/host.ts";
import { IS_WATCHED } from "../../runtime/loader/watched.ts";
import { FORMATS } from "../notebook/formats.ts";
import { collect } from "./flags.ts";
import { checkOutput } from "./outputs.ts";

const EXTENSIONS = Object.keys(FORMATS);

/** `curvesmith notebook`. */
export function addNotebook(program: Command): void {
  program
    .command("notebook")
    .description("run a notebook and write it as a page or a report")
    .argument("<file>", "TypeScript in cells that start with // %%")
    .option(
      "-o, --output <file>",
      `${EXTENSIONS.join(", ")}; may be repeated (default: the notebook's name with .html)`,
      collect,
    )
    .option("--watch", "serve the page, and update it when the notebook or a file that it uses is saved")
    .action(runNotebook);
}

async function runNotebook(file: string, flags: { output?: string[]; watch?: boolean }): Promise<void> {
  const { output = [`${file.slice(0, file.length - extname(file).length)}.html`] } = flags;
  if (!/^\.m?[jt]s$/i.test(extname(file))) throw new Error(`${file} is not a notebook; give a .ts file`);
  // A watched run starts ahead of time, and meets the files as they are when its turn comes.
  if (!IS_WATCHED) {
    readBytes(file);
    for (const out of output) checkOutput(out, EXTENSIONS, [file]);
  }
  if (flags.watch) return (await import("../notebook/watch/watch.ts")).watchNotebook(file, output);
  const code = await (await import("../notebook/build.ts")).buildNotebook(file, output);
  // A timer that a cell left behind must not keep the command running.
  process.stdout.write("", () => process.exit(code));
}
