import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { CellHost } from "../compile/compile.ts";
import { IS_SOURCE } from "../installation.ts";
import * as cellHooks from "./cell-hooks.ts";
import { installHooks } from "./hooks.ts";
import { isMissing } from "./resolve.ts";
import { IS_WATCHED } from "./watched.ts";

const SCHEME = "curvesmith-cell:";
let isRegistered = false;

/** Lets this process import "curvesmith" and the user's TypeScript files. It may start a thread, so call it late. */
function registerLoader(): void {
  if (isRegistered) return;
  isRegistered = true;
  process.setSourceMapsEnabled(true);
  installHooks(cellHooks, { scheme: SCHEME, isWatched: IS_WATCHED });
}

/** Run from source, the hooks need tsx to load them, so they must be in place before Ctrl-C can stop it. */
export function registerLoaderEarly(): void {
  if (IS_SOURCE) registerLoader();
}

/** Imports for cells, resolved as from `file`. */
export function createHost(file: string): CellHost {
  const [url, folder] = [pathToFileURL(file).href, dirname(file)];
  const load = async (specifier: string): Promise<Record<string, unknown>> => {
    registerLoader();
    try {
      return await import(SCHEME + encodeURIComponent(JSON.stringify([specifier, url])));
    } catch (error) {
      if (!isMissing(error) || !(error as Error).message.endsWith(file)) throw error;
      throw new Error(`Cannot find "${specifier}" from ${folder}: check the path, or install the package there.`);
    }
  };
  return {
    meta: { url, dirname: folder, filename: file },
    import: load,
    async importNames(specifier: string, names: string[]): Promise<unknown[]> {
      const module = await load(specifier);
      const missing = names.find((name) => name !== "*" && !(name in module));
      if (missing === undefined) return names.map((name) => (name === "*" ? module : module[name]));
      throw new SyntaxError(`"${specifier}" does not export ${missing}. If that is a type, use "import type".`);
    },
  };
}
