import { accessSync, constants, type Stats, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { CurveError } from "../../base/error.ts";

/** The extensions under which a figure can be saved. */
export const FIGURE_EXTENSIONS = [".svg", ".png", ".pdf"];

/** Refuses an output that could not be written, or would replace the input, before any work is spent on it. */
export function checkOutput(file: string, extensions: readonly string[], inputs: readonly string[]): void {
  const refuse = (reason: string): never => {
    throw new CurveError(`Cannot write ${file}: ${reason}.`);
  };
  const [folder, existing, ...sources] = [dirname(file), file, ...inputs].map(stat);
  if (existing?.isDirectory()) refuse("it is a folder; give a file's name");
  if (!extensions.includes(extname(file).toLowerCase()))
    refuse(`end its name in ${[...new Set(extensions)].join(" or ")}`);
  if (!folder?.isDirectory()) refuse(`there is no folder ${dirname(file)}; make it first`);
  if (existing && sources.some((source) => existing.ino === source?.ino && existing.dev === source.dev)) {
    refuse("it is the input; choose another name");
  }
  try {
    accessSync(existing ? file : dirname(file), constants.W_OK);
  } catch {
    refuse("permission is denied; choose another place");
  }
}

function stat(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}
