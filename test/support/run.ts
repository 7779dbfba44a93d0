import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "src/workbench/main.ts");
export const TSX = ["--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx/esm")).href];

/** With this, "curvesmith" means the source and not the last build, as it does for tsx in the root folder. */
export const FROM_SOURCE = { TSX_TSCONFIG_PATH: join(ROOT, "tsconfig.json") };

/** A folder that holds `files` until the test ends. */
export function scratch(files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "curvesmith-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export function finished(child: ChildProcessWithoutNullStreams) {
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
    });
  }
  return new Promise<typeof text & { status: number | null }>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...text }));
  });
}

/** Runs a TypeScript file in a process of its own. */
export function runFile(file: string, args: string[] = [], { input = "", cwd = scratch(), env = {} } = {}) {
  const child = spawn(process.execPath, [...TSX, file, ...args], { cwd, env: { ...process.env, ...env } });
  child.stdin.end(input);
  return finished(child);
}
