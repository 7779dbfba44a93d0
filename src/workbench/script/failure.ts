// An error that a script did not catch, as one message and the user's lines that led to it.
import { readFileSync } from "node:fs";
import { formatFailure } from "../../runtime/display.ts";
import type { Failure, Place } from "../../runtime/evaluator/evaluator.ts";
import { pathOf } from "../../runtime/evaluator/stack.ts";
import { isPath } from "../../runtime/loader/resolve.ts";
import { shortName } from "./files.ts";

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, "utf8").split("\n");
  } catch {
    return [];
  }
}

/** The first line of a file that holds all the words, for errors that name a file but not its line. */
function lineWith(file: string, ...words: string[]): Place[] {
  const index = linesOf(file).findIndex((text) => words.every((word) => text.includes(word)));
  return index < 0 ? [] : [{ file, line: index + 1 }];
}

/** Errors that come before any of the script has run, and so have none of its frames. */
function loadingFailure(error: Error & { specifier?: string; importer?: string }): Failure | undefined {
  const [, file, line, fault] = /^Transform failed.*\n(.+):(\d+):\d+: ERROR: (.*)/.exec(error.message) ?? [];
  if (file) return { error: new SyntaxError(fault), places: [{ file, line: Number(line) }] };
  const { specifier, importer } = error;
  if (specifier && importer) {
    const remedy = isPath(specifier) ? "check the path" : "install the package beside the script";
    const places = [..."\"'"].flatMap((quote) => lineWith(importer, quote + specifier + quote));
    return { error: new Error(`Cannot find "${specifier}": ${remedy}.`), places };
  }
  const [, module, name] =
    /^The requested module '(.*)' does not provide an export named '(.*)'/.exec(error.message) ?? [];
  const [, address] = /^(.+):\d+\n/.exec(error.stack ?? "") ?? [];
  if (!module || !address) return undefined;
  const source = pathOf(address);
  const places = [...lineWith(source, name, module), ...lineWith(source, module)].slice(0, 1);
  return { error: new SyntaxError(`"${module}" does not export ${name}.`), places };
}

/** `traced` is the error with the user's frames from its stack. */
export function describeFailure(traced: Failure): string {
  const { error, places } = (traced.error instanceof Error && loadingFailure(traced.error)) || traced;
  const quoted = places.map(({ file, line }) => ({
    file: shortName(file),
    line,
    text: linesOf(file)[line - 1]?.trim(),
  }));
  return formatFailure({ error, places: quoted });
}
