// This copy of Curvesmith, which runs either from its sources or compiled.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** The extension of our modules. */
export const EXTENSION = extname(import.meta.url);
/** Run from source, a process has tsx from its start. */
export const IS_SOURCE = EXTENSION === ".ts";
/** The folder that holds the layers. */
export const ROOT = new URL("..", import.meta.url);

/** The address of one of our modules, given its path from `ROOT` without the extension. */
export const moduleUrl = (path: string): URL => new URL(path + EXTENSION, ROOT);

/** Node's options for loading TypeScript, good in any folder. */
export function tsxOptions(): string[] {
  return ["--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx/esm")).href];
}

/** Node's arguments for starting the command line in another process. */
export const mainArguments = (): string[] => [
  ...(IS_SOURCE ? tsxOptions() : []),
  fileURLToPath(moduleUrl("workbench/main")),
];

/** The package's version. */
export function version(): string {
  return JSON.parse(readFileSync(new URL("../package.json", ROOT), "utf8")).version;
}
