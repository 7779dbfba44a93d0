// Module hooks for a script, in front of tsx's. Node runs them on its loader thread.

import { readFileSync } from "node:fs";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { isMissing, isPath, isUsersUrl, otherSpellings, resolveImport } from "./resolve.ts";
import { report } from "./watched.ts";

export interface HookData {
  /** The script's address, after its links. */
  readonly script: string;
  readonly isWatched: boolean;
}

const MODULE_SYNTAX = /^\s*(import\s*[\w{*"']|export\s)/m;
const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

const isUsers = (url = ""): boolean => url === data.script || isUsersUrl(url);

/** tsx would make these CommonJS outside a package of modules, and then they could neither await nor find us. */
const isModule = (file: string): boolean =>
  /\.tsx?$/.test(file) || (/\.jsx?$/.test(file) && MODULE_SYNTAX.test(readFileSync(file, "utf8")));

/** An address without the marks that tsx adds, to its query and its path, for a file that it takes for CommonJS. */
function unmarked(address: string): URL {
  const url = new URL(address);
  const marks = [...url.searchParams.keys()].filter((key) => key.startsWith("tsx-commonjs"));
  for (const mark of marks) url.searchParams.delete(mark);
  if (marks.length > 0) url.pathname = url.pathname.replace(/%3F[^/]*$/, "");
  return url;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  try {
    const resolved = await resolveImport(specifier, context, next, isUsers(parentURL));
    if (!isUsers(resolved.url)) return resolved;
    const url = unmarked(resolved.url);
    const file = fileURLToPath(url);
    if (data.isWatched) report("read", file);
    return isModule(file) ? { ...resolved, url: url.href, format: "module" } : resolved;
  } catch (error) {
    if (!isMissing(error) || !parentURL || !isUsers(parentURL)) throw error;
    if (data.isWatched && isPath(specifier)) {
      // The file may be about to be written, under any of its names.
      for (const name of [specifier, ...otherSpellings(specifier)])
        report("read", fileURLToPath(new URL(name, parentURL)));
    }
    throw Object.assign(error as Error, { specifier, importer: fileURLToPath(parentURL) });
  }
};

/** Node sets `import.meta.main` only for the file that it starts with. The line that sets it here is left unmapped. */
export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  if (url !== data.script || loaded.format !== "module" || !loaded.source) return loaded;
  const code = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
  if (!code.includes("import.meta.main")) return loaded;
  const lowered = code.replace(/^#!/, "//").replace(INLINE_MAP, (encoded) => {
    const map = JSON.parse(Buffer.from(encoded, "base64").toString());
    return Buffer.from(JSON.stringify({ ...map, mappings: `;${map.mappings}` })).toString("base64");
  });
  return { ...loaded, source: `import.meta.main = true;${INLINE_MAP.test(code) ? "\n" : ""}${lowered}` };
};
