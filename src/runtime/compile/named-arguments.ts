import type { Token } from "acorn";

const OPENERS = new Set(["(", "[", "{", "${"]);
const CLOSERS = new Set([")", "]", "}"]);
const CALLEE_ENDS = new Set(["name", ")", "]", "?.", "!/~"]);

/**
 * Braces the run of `name: value` arguments whose first colon is at offset `colon`, so that `f(a: 1, b: 2, c)` becomes
 * `f({a: 1, b: 2}, c)`. Gives `undefined` if that colon is something else. Line numbers stay as they are.
 */
export async function foldNamedArguments(source: string, colon: number): Promise<string | undefined> {
  const tokens = await tokenize(source);
  const first = tokens.findIndex((token) => token.start === colon) - 1;
  if (!startsNamedArgument(tokens, first) || !isArgument(tokens, first)) return undefined;
  const start = tokens[first].start;
  const end = endOfRun(tokens, first);
  // An unfinished run stays open, and so reads as unfinished input.
  if (end === undefined) return `${source.slice(0, start)}{${source.slice(start)}`;
  return `${source.slice(0, start)}{${source.slice(start, end)}}${source.slice(end)}`;
}

/** The tokens of a text, as far as it has valid ones. */
export async function tokenize(source: string): Promise<Token[]> {
  const { tokenizer } = await import("acorn");
  const tokens: Token[] = [];
  try {
    for (const token of tokenizer(source, { ecmaVersion: "latest" })) tokens.push(token);
  } catch {
    // The tokens so far are enough: the compiler reports the fault itself.
  }
  return tokens;
}

function startsNamedArgument(tokens: Token[], index: number): boolean {
  const type = tokens[index]?.type;
  return (type?.label === "name" || type?.keyword !== undefined) && tokens[index + 1]?.type.label === ":";
}

/** 1 for an opening bracket, −1 for a closing one. */
export function nesting(token: Token): number {
  return Number(OPENERS.has(token.type.label)) - Number(CLOSERS.has(token.type.label));
}

/** Whether the token starts an argument of a call, and not an item of an array or of plain parentheses. */
function isArgument(tokens: Token[], index: number): boolean {
  if (!["(", ","].includes(tokens[index - 1]?.type.label)) return false;
  for (let i = index - 1, depth = 0; i > 0; i--) {
    depth += nesting(tokens[i]);
    if (depth <= 0) continue;
    const isMethod = tokens[i - 2]?.type.label === ".";
    return tokens[i].type.label === "(" && (isMethod || CALLEE_ENDS.has(tokens[i - 1].type.label));
  }
  return false;
}

function endOfRun(tokens: Token[], first: number): number | undefined {
  for (let i = first, depth = 0; i < tokens.length; i++) {
    depth += nesting(tokens[i]);
    const endsRun = depth === 0 && tokens[i].type.label === "," && !startsNamedArgument(tokens, i + 1);
    if (depth < 0 || endsRun) return tokens[i - 1].end;
  }
  return undefined;
}
