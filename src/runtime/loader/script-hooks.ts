// Module hooks for a script, in front of tsx's.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Hooks } from "./hooks.ts";
import { isMissing, isPath, isUsersUrl, otherSpellings, resolveImport } from "./resolve.ts";
import { report } from "./watched.ts";

interface HookData {
  /** The script's address, after its links. */
  readonly script: string;
  readonly isWatched: boolean;
}

const MODULE_SYNTAX = /^\s*(import\s*[\w{*"']|export\s)/m;
const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

export const HOOKS_URL = import.meta.url;

/** tsx would make these CommonJS outside a package of modules, and then they could neither await nor find us. */
const isModule = (file: string): boolean =>
  /\.tsx?$/.test(file) || (/\.jsx?$/.test(file) && MODULE_SYNTAX.test(readFileSync(file, "utf8")));

/** An address without the marks that tsx adds, to its query and its path, for a file that it takes for CommonJS. */
function withoutTsxMarks(address: string): URL {
  const url = new URL(address);
  const marks = [...url.searchParams.keys()].filter((key) => key.startsWith("tsx-commonjs"));
  for (const mark of marks) url.searchParams.delete(mark);
  if (marks.length > 0) url.pathname = url.pathname.replace(/%3F[^/]*$/, "");
  return url;
}

export const createHooks = ({ script, isWatched }: HookData): Hooks => ({
  *resolve(specifier, context, next) {
    const isUsers = (url = ""): boolean => url === script || isUsersUrl(url);
    const { parentURL } = context;
    try {
      const resolved = yield* resolveImport(specifier, context, next, isUsers(parentURL));
      if (!isUsers(resolved.url)) return resolved;
      const url = withoutTsxMarks(resolved.url);
      const file = fileURLToPath(url);
      if (isWatched) report("read", file);
      return isModule(file) ? { ...resolved, url: url.href, format: "module" } : resolved;
    } catch (error) {
      if (!isMissing(error) || !parentURL || !isUsers(parentURL)) throw error;
      if (isWatched && isPath(specifier)) {
        // The file may be about to be written, under any of its names.
        for (const name of [specifier, ...otherSpellings(specifier)])
          report("read", fileURLToPath(new URL(name, parentURL)));
      }
      throw Object.assign(error as Error, { specifier, importer: fileURLToPath(parentURL) });
    }
  },

  /** Node sets `import.meta.main` only for the file that it starts with. The line that sets it here is left unmapped. */
  *load(url, context, next) {
    const loaded = yield* next(url, context);
    if (url !== script || loaded.format !== "module" || !loaded.source) return loaded;
    const code = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
    if (!code.includes("import.meta.main")) return loaded;
    const shifted = code.replace(/^#!/, "//").replace(INLINE_MAP, (encoded) => {
      const map = JSON.parse(Buffer.from(encoded, "base64").toString());
      return Buffer.from(JSON.stringify({ ...map, mappings: `;${map.mappings}` })).toString("base64");
    });
    return { ...loaded, source: `import.meta.main = true;${INLINE_MAP.test(code) ? "\n" : ""}${shifted}` };
  },
});
