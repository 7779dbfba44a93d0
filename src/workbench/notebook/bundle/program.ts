// Turns a notebook's cells into one function that a browser can run, and finds which variables each cell depends on.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import * as library from "../../../index.ts";
import { compile } from "../../../runtime/compile/compile.ts";
import type { Notebook } from "../execute.ts";
import type { Program } from "../page/program.ts";
import { Dependencies } from "./dependencies.ts";

/** The program of a notebook that has run, and the specifiers of the modules that it imports. */
export async function programOf(notebook: Notebook): Promise<{ program: Program; specifiers: string[] }> {
  const dependencies = new Dependencies();
  const cells = [];
  for (const [index, { kind, source, script = source, line }] of notebook.cells.entries()) {
    if (kind !== "code") continue;
    const { code, names, sourceLine } = await compile(script);
    const lines = code.split("\n").map((text, i) => line - 1 + sourceLine(i + 1, text.search(/\S|$/) + 1));
    cells.push({ index, code, lines, mentions: dependencies.add(code, names) });
  }
  const variables = [...dependencies.variables].join(", ");
  const all = [...new Set([...Object.keys(library), ...dependencies.variables])].join(", ");
  const program: Program = {
    file: basename(notebook.file),
    cells: cells.map(({ index, mentions }) => ({ index, inputs: dependencies.inputs(mentions) })),
    code: [
      `(function ({ ${all} }) { return { get: () => ({ ${variables} }), set($all) { ({ ${variables} } = $all); }, cells: [`,
      ...cells.map(({ code }) => `${code},`),
      "] }; })",
    ].join("\n"),
    lines: [0, ...cells.flatMap(({ lines }) => lines)],
    stateless: dependencies.stateless,
    hasState: dependencies.hasLateCapture,
    files: Object.fromEntries(
      notebook.reads
        .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
        .map((file) => [relative(dirname(notebook.file), file).replaceAll(sep, "/"), readFileSync(file, "base64")]),
    ),
  };
  return { program, specifiers: [...dependencies.specifiers] };
}
