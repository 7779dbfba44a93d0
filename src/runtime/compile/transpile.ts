import type { Message, TransformFailure, TransformOptions } from "esbuild";
import { transform } from "./esbuild.ts";
import { foldNamedArguments } from "./named-arguments.ts";

/** JavaScript for a cell, and its source map as JSON. */
interface Transpiled {
  readonly code: string;
  readonly map: string;
  /** The cell as valid TypeScript, with its named arguments folded. */
  readonly source: string;
}

/** A cell that does not parse. `line` counts from 1; `isUnfinished` means that more lines could mend it. */
export class CellSyntaxError extends SyntaxError {
  readonly line: number;
  readonly isUnfinished: boolean;

  constructor(message: string, line: number, isUnfinished: boolean) {
    super(message);
    this.line = line;
    this.isUnfinished = isUnfinished;
  }
}

const OPTIONS: TransformOptions = {
  loader: "ts",
  target: "es2023",
  charset: "utf8",
  sourcemap: "external",
  sourcesContent: false,
  logLevel: "silent",
  // `for await` becomes plain awaits, which can be turned into yields.
  supported: { "for-await": false },
  // Without this, an import that only a later cell uses is dropped.
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
};

/** TypeScript with named arguments to JavaScript. A cell in braces is an object if it can be, and else a block. */
export async function transpile(source: string): Promise<Transpiled> {
  const outcome = await (/^\s*\{/.test(source) ? objectOrBlock(source) : attempt(source));
  if (outcome instanceof CellSyntaxError) throw outcome;
  return outcome;
}

async function objectOrBlock(source: string): Promise<Transpiled | CellSyntaxError> {
  const object = await attempt(`(${source.replace(/;\s*$/, "")}\n)`);
  if (!(object instanceof CellSyntaxError)) return object;
  const block = await attempt(source);
  if (!(block instanceof CellSyntaxError)) return block;
  const opened = await attempt(`(${source}`);
  return opened instanceof CellSyntaxError && opened.isUnfinished ? opened : block;
}

async function attempt(source: string): Promise<Transpiled | CellSyntaxError> {
  // With this last line break, only unfinished input fails beyond the source's own lines.
  let text = `${source}\n`;
  const lineCount = source.split("\n").length;
  for (;;) {
    const outcome = await transform(text, OPTIONS).catch(firstMessage);
    if ("code" in outcome) return { code: outcome.code, map: outcome.map, source: text };
    const { line, column } = outcome.location ?? { line: 1, column: 0 };
    const offset = offsetOf(text, line, column);
    // Parsing fails at the colon, or at the name if that is a keyword. Each fold uses up a colon, so the loop ends.
    const colon = /^[a-z]*\s*(?=:)/.exec(text.slice(offset));
    const folded = colon ? await foldNamedArguments(text, offset + colon[0].length) : undefined;
    if (folded === undefined) return new CellSyntaxError(outcome.text, Math.min(line, lineCount), line > lineCount);
    text = folded;
  }
}

function firstMessage(error: unknown): Message {
  const message = (error as Partial<TransformFailure>).errors?.[0];
  if (!message) throw error;
  return message;
}

/** esbuild's columns count bytes of UTF-8. */
function offsetOf(text: string, line: number, column: number): number {
  const lines = text.split("\n");
  const before = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return before + new TextDecoder().decode(new TextEncoder().encode(lines[line - 1]).subarray(0, column)).length;
}
