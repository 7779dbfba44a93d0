import { SourceMap } from "node:module";
import type { Program } from "acorn";
import { finalConstant } from "./constant.ts";
import { rewrite } from "./rewrite.ts";
import { CellSyntaxError, transpile } from "./transpile.ts";

/** What compiled code needs from whoever runs it. */
export interface CellHost {
  /** Stands for `import(specifier)`. */
  import(specifier: string): Promise<Record<string, unknown>>;
  /** The named exports of a module, in order; `"*"` names the module itself. */
  importNames(specifier: string, names: string[]): Promise<unknown[]>;
  /** Stands for `import.meta`. */
  readonly meta: { readonly url: string; readonly dirname: string; readonly filename: string };
}

/** A running cell. It yields what it awaits, and returns `[value]` if it ends in an expression. */
export type CellSteps = Generator<unknown, [unknown] | undefined, unknown>;

/** A cell as plain JavaScript, which needs nothing of Node. */
export interface CompiledCell {
  /** An expression, for sloppy mode, of type `(host: CellHost) => CellSteps`. */
  readonly code: string;
  /** The names that the cell declares. The code assigns them as free variables. */
  readonly names: readonly string[];
  /** Those of `names` that must exist before the code runs. */
  readonly hoisted: readonly string[];
  /** The line of the source that a place in `code` came from. Lines and columns count from 1. */
  sourceLine(line: number, column: number): number;
}

/** Compiles a cell of TypeScript without running it. Throws `CellSyntaxError`. */
export async function compile(source: string): Promise<CompiledCell> {
  const { code: body, map, source: folded } = await transpile(source);
  const code = body + (await finalConstant(folded));
  const lineAt = (offset: number): number => {
    const lines = code.slice(0, offset).split("\n");
    const entry = new SourceMap(JSON.parse(map)).findEntry(lines.length - 1, lines[lines.length - 1].length);
    return "originalLine" in entry ? entry.originalLine + 1 : 1;
  };
  const { splicer, declared } = rewrite(await parse(code, lineAt), code);
  return {
    code: splicer.output,
    names: [...declared.names],
    hoisted: [...declared.hoisted],
    sourceLine(line: number, column: number): number {
      const before = splicer.output.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0);
      return lineAt(splicer.origin(before + column - 1));
    },
  };
}

async function parse(code: string, lineAt: (offset: number) => number): Promise<Program> {
  const acorn = await import("acorn");
  try {
    return acorn.parse(code, { ecmaVersion: "latest", sourceType: "module" });
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number };
    throw new CellSyntaxError(message.replace(/ \(\d+:\d+\)$/, ""), lineAt(pos), false);
  }
}
