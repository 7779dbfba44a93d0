// Module hooks for cells. They compile TypeScript themselves, because they must outlive Ctrl-C, which leaves tsx's
// loader dead.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { TransformFailure } from "esbuild";
import { transformSync } from "../compile/esbuild.ts";
import type { Hooks } from "./hooks.ts";
import { isUsersUrl, resolveImport } from "./resolve.ts";
import { report } from "./watched.ts";

/** A specifier that starts with `scheme` is a request from a cell. */
interface HookData {
  readonly scheme: string;
  readonly isWatched: boolean;
}

export const HOOKS_URL = import.meta.url;

export const createHooks = ({ scheme, isWatched }: HookData): Hooks => ({
  *resolve(specifier, context, next) {
    const isCells = specifier.startsWith(scheme);
    const [wanted, parentURL = ""]: string[] = isCells
      ? JSON.parse(decodeURIComponent(specifier.slice(scheme.length)))
      : [specifier, context.parentURL];
    const isUsers = isCells || isUsersUrl(parentURL);
    const resolved = yield* resolveImport(wanted, isCells ? { ...context, parentURL } : context, next, isUsers);
    return isUsers && resolved.url.endsWith(".json") ? { ...resolved, importAttributes: { type: "json" } } : resolved;
  },

  *load(url, context, next) {
    if (isWatched && isUsersUrl(url)) report("read", fileURLToPath(url));
    if (!url.startsWith("file:") || !/\.m?ts$/.test(new URL(url).pathname)) return yield* next(url, context);
    return { format: "module", source: compileFile(fileURLToPath(url)), shortCircuit: true };
  },
});

function compileFile(file: string): string {
  const options = { loader: "ts", format: "esm", target: "es2023", sourcemap: "inline", sourcefile: file } as const;
  try {
    return transformSync(readFileSync(file, "utf8"), options).code;
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    throw first ? new SyntaxError(`${file}:${first.location?.line}: ${first.text}`) : error;
  }
}
