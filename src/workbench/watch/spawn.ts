// Starts a run under `--watch`, and hears which files it uses.
import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { IS_SOURCE, moduleUrl, tsxOptions } from "../../runtime/installation.ts";
import { REPORTS, type Report, WATCHED } from "../../runtime/loader/watched.ts";
import type { Watcher } from "./watcher.ts";

/** Node's arguments for starting the command line in another process. */
const MAIN_ARGUMENTS = [...(IS_SOURCE ? tsxOptions() : []), fileURLToPath(moduleUrl("workbench/main"))];

/** Starts the command line with `WATCHED` set to `note`, and has `watcher` watch what it reads but does not write. */
export function spawnWatched(args: string[], watcher: Watcher, input: "inherit" | "pipe", note = "1"): ChildProcess {
  const child = spawn(process.execPath, [...MAIN_ARGUMENTS, ...args], {
    stdio: [input, "inherit", "inherit", "pipe"],
    env: { ...process.env, [WATCHED]: note },
  });
  const written = new Set<string>();
  createInterface({ input: child.stdio[REPORTS] as Readable }).on("line", (line) => {
    const [use, file]: Report = JSON.parse(line);
    if (use === "written") written.add(file);
    if (written.has(file)) watcher.delete(file);
    else watcher.add(file);
  });
  return child;
}
