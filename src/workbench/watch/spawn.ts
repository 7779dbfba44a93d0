// Starts a run under `--watch`, and hears which files it uses.
import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { mainArguments } from "../../runtime/installation.ts";
import { type FileUse, REPORTS, WATCHED } from "../../runtime/loader/watched.ts";
import type { Watcher } from "./watcher.ts";

/**
 * Starts the command line as a watched run, and has `watcher` watch what it reads but does not write. `hear` gets
 * whatever else the run tells.
 */
export function spawnWatched<Message>(
  args: string[],
  watcher: Watcher,
  input: "inherit" | "pipe",
  hear?: (message: Message) => void,
): ChildProcess {
  const child = spawn(process.execPath, [...mainArguments(), ...args], {
    stdio: [input, "inherit", "inherit", "pipe"],
    env: { ...process.env, [WATCHED]: String(process.pid) },
  });
  const written = new Set<string>();
  createInterface({ input: child.stdio[REPORTS] as Readable }).on("line", (line) => {
    let message: Message & { use?: FileUse; file: string };
    try {
      message = JSON.parse(line);
    } catch {
      // A run that is killed may leave half a line.
      return;
    }
    const { use, file } = message;
    if (!use) return hear?.(message);
    if (use === "written") written.add(file);
    if (written.has(file)) watcher.delete(file);
    else watcher.add(file);
  });
  return child;
}
