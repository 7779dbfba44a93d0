// A run under `--watch` is a process of its own, which tells the watching one what files it uses.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { listeners } from "../../base/listeners.ts";

/** Set for a run that is watched. It then writes a line of JSON to the descriptor `REPORTS` for each file it uses. */
export const WATCHED = "CURVESMITH_WATCHED";
export const REPORTS = 3;

export type Report = readonly [use: "read" | "written", file: string];

/** Synchronous, so that it arrives even if the script then crashes or never yields. */
export function report(...[use, file]: Report): void {
  try {
    fs.writeSync(REPORTS, `${JSON.stringify([use, resolve(file)])}\n`);
  } catch {
    // The watching process has gone, which is no fault of the script's.
  }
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
