// The snapshot of what is released, beside what the source would release now.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { brokenCommands, commandFacts } from "./commands.ts";
import { brokenDeclarations } from "./compatibility.ts";
import { emitDeclarations, publicDeclarations, ROOT } from "./declarations.ts";

/** One file of the snapshot. */
export interface Comparison {
  readonly file: string;
  readonly released: string;
  readonly current: string;
  /** What a program written against `released` could no longer do. */
  readonly breaks: readonly string[];
}

/** Runs `use` on a folder of freshly emitted declarations, from which they can find their dependencies' types. */
export function withDeclarations<Result>(use: (folder: string) => Result): Result {
  const cache = join(ROOT, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "declarations-"));
  try {
    emitDeclarations(folder);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compare(name: string, current: string, broken: (released: string, current: string) => string[]): Comparison {
  const file = join(ROOT, "test/released", name);
  const released = readFileSync(file, "utf8");
  return { file, released, current, breaks: broken(released, current) };
}

export function compareWithSnapshot(): Comparison[] {
  return withDeclarations((folder) => [
    compare("api.d.ts", publicDeclarations(folder), (old, now) => brokenDeclarations(old, now, folder)),
    compare("commands.txt", commandFacts(), brokenCommands),
  ]);
}
