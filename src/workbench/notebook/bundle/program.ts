// Turns a notebook's cells into one function that a browser can run, and finds which variables each cell depends on.
import { basename, dirname } from "node:path";
import * as library from "../../../index.ts";
import { compile } from "../../../runtime/compile/compile.ts";
import { analyzeScopes } from "../../../runtime/compile/scope.ts";
import { isPath } from "../../../runtime/loader/resolve.ts";
import { originOf } from "../cells.ts";
import type { Notebook } from "../execute.ts";
import { textOf } from "../page/built.ts";
import type { Program } from "../page/program.ts";
import { type Own, ownModules } from "./bundle.ts";
import { Dependencies } from "./dependencies.ts";
import { guarded } from "./guarded.ts";
import { imageOf, mentions } from "./image.ts";
import { NODE_NAMES } from "./rehearsal.ts";

/** A notebook's program, and what it needs beside. */
export interface Plan {
  readonly program: Program;
  /** Those of the modules that its cells import. */
  readonly specifiers: readonly string[];
  readonly own: Own;
  /** Whether it uses more than the library and the language, and so may not run in a browser. */
  readonly mayNeedNode: boolean;
}

/** A reader's machine may be this many times slower than the author's. */
const SLOWER = 4;

/** The plan of a notebook that has run. */
export async function programOf(notebook: Notebook): Promise<Plan> {
  const { file, surroundings = { cwd: dirname(file), entries: new Map(), aliases: new Map(), seconds: 0 } } = notebook;
  const dependencies = new Dependencies();
  const cells = [];
  // The first line of the program is its own.
  let start = 2;
  /** The variables that a failed cell may leave undeclared. */
  const doubtful = new Set<string>();
  for (const [index, { kind, source, script = source, line, tags, outputs }] of notebook.cells.entries()) {
    if (kind !== "code") continue;
    const [mayFail, last] = [tags.includes("raises-exception"), outputs?.at(-1)];
    let error: string | undefined;
    const { code, names, hoisted, sourceLine } = await compile(script).catch((fault) => {
      if (!mayFail) throw fault;
      error = last?.type === "error" ? last.text : String(fault);
      return compile("throw 0");
    });
    const lines = code.split("\n").map((text, i) => line - 1 + sourceLine(i + 1, text.search(/\S|$/) + 1));
    const isNew = (name: string): boolean => !dependencies.variables.has(name) && !(name in library);
    if (mayFail) for (const name of names) if (isNew(name) && !hoisted.includes(name)) doubtful.add(name);
    const reads = analyzeScopes(code, "script").references.filter(
      ({ name, isWrite }) => !isWrite && doubtful.has(name),
    );
    const used = dependencies.add(code, names);
    cells.push({
      code: guarded(code, "script", new Set(reads.map(({ start }) => start))),
      script,
      lines,
      used,
      facts: { index, ...originOf(file, notebook.cells[index]), start, mayFail, error },
    });
    start += lines.length;
  }
  const specifiers = [...dependencies.specifiers];
  const own = await ownModules(specifiers.filter(isPath), file);
  const code = [...cells.map(({ script }) => script), own.code];
  const shown = notebook.cells.map(({ outputs = [] }) => textOf(outputs));
  const { image, disguise } = imageOf(file, surroundings, [...code, ...shown]);
  const variables = [...dependencies.variables].join(", ");
  const all = [...new Set([...Object.keys(library), ...dependencies.variables])].join(", ");
  const unset = `const $unset = (name) => { throw new ReferenceError(name + " is not defined"); }; $unset.valueOf = () => $unset("a variable");${[...doubtful].map((name) => ` ${name} = $unset;`).join("")}`;
  const program: Program = {
    file: basename(file),
    cells: cells.map(({ facts, used }) => ({ ...facts, inputs: dependencies.inputs(used) })),
    code: [
      `(function ({ ${all} }, $guard) { ${unset} return { get: () => ({ ${variables} }), set($all) { ({ ${variables} } = $all); }, cells: [`,
      ...cells.map(({ code }) => `${code},`),
      "] }; })",
    ].join("\n"),
    lines: [0, ...cells.flatMap(({ lines }) => lines)],
    stateless: dependencies.stateless,
    hasState: dependencies.hasLateCapture || own.hasState,
    image,
    modules: own.files.map(disguise),
    secrets: mentions(code, "env") ? Object.keys(process.env).filter((name) => mentions(code, name)) : [],
    // A round figure lets builds of one notebook come out alike.
    seconds: SLOWER * 2 ** Math.max(0, Math.round(Math.log2(surroundings.seconds))),
  };
  const isNodes = (name: string): boolean => [...NODE_NAMES, "globalThis", "help", "require"].includes(name);
  const mayNeedNode = specifiers.some((each) => each !== "curvesmith") || cells.some(({ used }) => used.some(isNodes));
  return { program, specifiers, own, mayNeedNode };
}
