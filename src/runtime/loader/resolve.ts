// How the user's imports are found, alike in cells and in scripts.
import type { ResolveFnOutput, ResolveHookContext } from "node:module";
import { moduleUrl, ROOT } from "../installation.ts";
import type { Next, Steps } from "./hooks.ts";

const LIBRARY = moduleUrl("index").href;

/** Whether an address is that of a file which is neither ours nor a package's. */
export const isUsersUrl = (url: string): boolean =>
  url.startsWith("file:") && !url.includes("/node_modules/") && !url.startsWith(ROOT.href);

/** Whether a specifier names a file, and not a package. */
export const isPath = (specifier: string): boolean => /^(\.|\/|file:|\w:[\\/])/.test(specifier);

export const isMissing = (error: unknown): boolean =>
  /^ERR_(MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT)$/.test((error as NodeJS.ErrnoException).code ?? "");

/** What else a path may mean in TypeScript, which leaves extensions out or names the compiled file. */
export function otherSpellings(path: string): string[] {
  return /\.m?js$/.test(path)
    ? [path.replace(/js$/, "ts")]
    : [".ts", ".js", "/index.ts", "/index.js"].map((end) => path + end);
}

/**
 * Node's own search, but "curvesmith" is always this copy. Where `isUsers` says that the importer is the user's code, a
 * path has its other spellings, and a package that the user lacks may be one of ours, such as Observable Plot.
 */
export function* resolveImport(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
  isUsers: boolean,
): Steps<ResolveFnOutput> {
  if (specifier === "curvesmith") return yield* next(LIBRARY, context);
  try {
    return yield* next(specifier, context);
  } catch (error) {
    if (!isUsers || !isMissing(error)) throw error;
    const [names, parentURL] = isPath(specifier)
      ? [otherSpellings(specifier), context.parentURL]
      : [[specifier], LIBRARY];
    for (const name of names) {
      try {
        return yield* next(name, { ...context, parentURL });
      } catch {
        // The error to report is that of the name as it was written.
      }
    }
    throw error;
  }
}
