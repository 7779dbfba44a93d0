#!/usr/bin/env node
// The entry point. It imports each part only when that part is wanted, so that the prompt comes quickly.
import { listeners } from "../base/listeners.ts";
import { showProgress } from "./progress.ts";

// Wherever cells are evaluated, Ctrl-C stops only the cell.
showProgress({ endsOnInterrupt: ["fit", "plot", "info", "convert", "run"].includes(process.argv[2]) });

listeners.warnings = (file, warnings) => {
  for (const warning of warnings) console.error(`warning: ${file}: ${warning}`);
};

// `npm start` moves to the package's folder, but paths mean the folder where the user typed it.
const { INIT_CWD, npm_lifecycle_event: script, npm_package_name: name } = process.env;
if (INIT_CWD && script === "start" && name === "curvesmith") {
  process.chdir(INIT_CWD);
  delete process.env.INIT_CWD;
}

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 1));
}

try {
  const args = process.argv.slice(2);
  if (args.length > 0) await (await import("./cli/program.ts")).runCommandLine(args);
  else if (process.stdin.isTTY) await (await import("./repl/start.ts")).startRepl();
  else await (await import("./repl/batch.ts")).runPipe();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
