// Module hooks for cells, which Node runs on its loader thread. They compile TypeScript themselves, because they must
// outlive Ctrl-C, which leaves tsx's loader dead.

import { readFile } from "node:fs/promises";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { transform } from "../compile/esbuild.ts";
import { isUsersUrl, resolveImport } from "./resolve.ts";
import { report } from "./watched.ts";

/** A specifier that starts with `scheme` is a request from a cell. */
export interface HookData {
  readonly scheme: string;
  readonly isWatched: boolean;
}

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const isCells = specifier.startsWith(data.scheme);
  const [wanted, parentURL = ""]: string[] = isCells
    ? JSON.parse(decodeURIComponent(specifier.slice(data.scheme.length)))
    : [specifier, context.parentURL];
  const isUsers = isCells || isUsersUrl(parentURL);
  const resolved = await resolveImport(wanted, isCells ? { ...context, parentURL } : context, next, isUsers);
  return isUsers && resolved.url.endsWith(".json") ? { ...resolved, importAttributes: { type: "json" } } : resolved;
};

export const load: LoadHook = async (url, context, next) => {
  if (data.isWatched && isUsersUrl(url)) report("read", fileURLToPath(url));
  if (!url.startsWith("file:") || !/\.m?ts$/.test(new URL(url).pathname)) return next(url, context);
  const file = fileURLToPath(url);
  const options = { loader: "ts", format: "esm", target: "es2023", sourcemap: "inline", sourcefile: file } as const;
  const { code } = await transform(await readFile(file, "utf8"), options).catch((error) => {
    const [first] = error.errors ?? [];
    throw first ? new SyntaxError(`${file}:${first.location?.line}: ${first.text}`) : error;
  });
  return { format: "module", source: code, shortCircuit: true };
};
