// A run under `--watch` is a process of its own, which tells the watching one what files it uses and how it fares.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { listeners } from "../../base/listeners.ts";

/** Holds the watching process's id in a run that is watched, which then writes lines of JSON to the descriptor `REPORTS`. */
export const WATCHED = "CURVESMITH_WATCHED";
export const REPORTS = 3;
/** How long a script may take to tidy up before it is killed. */
export const GRACE_MS = 2000;
/** How often a run looks whether the watching process is still there. */
const LOOK_MS = 250;

const watcherId = Number(process.env[WATCHED]);
export const IS_WATCHED = watcherId > 0;
// The processes that a run starts are not watched themselves.
delete process.env[WATCHED];

export type FileUse = "read" | "written";

/** Synchronous, so that it arrives even if the script then crashes or never yields. */
export function tell(message: object): void {
  const line = Buffer.from(`${JSON.stringify(message)}\n`);
  try {
    for (let sent = 0; sent < line.length; ) sent += fs.writeSync(REPORTS, line, sent);
  } catch {
    // The watching process has gone, which is no fault of the script's.
  }
}

export function report(use: FileUse, file: string): void {
  tell({ use, file: resolve(file) });
}

/**
 * Ends this process if the watching one goes without doing so, as when it is killed. A thread keeps the lookout, since
 * the main one may be in an endless loop. Windows gives an orphan no new parent, but there Node ends children itself.
 */
export function endWithWatcher(): void {
  const lookout = `const timer = setInterval(() => {
    if (process.ppid === ${watcherId}) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGTERM");
    setTimeout(() => process.kill(process.pid, "SIGKILL"), ${GRACE_MS});
  }, ${LOOK_MS});`;
  new Worker(lookout, { eval: true, execArgv: [], env: {} }).unref();
}

/** Reports data files as they are read, and also as they are written, lest a script's own output start it again. */
export function reportFiles(): void {
  listeners.read = (file) => void report("read", file);
  const writers = [
    [fs, "renameSync", 1],
    [fs, "writeFileSync", 0],
    [fs.promises, "writeFile", 0],
  ] as const;
  for (const [owner, name, position] of writers) {
    const write: (...args: unknown[]) => unknown = Reflect.get(owner, name);
    Reflect.set(owner, name, (...args: unknown[]) => {
      const file = args[position];
      if (typeof file === "string") report("written", file);
      return write(...args);
    });
  }
  syncBuiltinESMExports();
}
