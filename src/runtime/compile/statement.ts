// What the REPL needs to know of an entry's text. It works on tokens, since acorn cannot parse TypeScript.
import type { Token } from "acorn";
import { nesting, tokenize } from "./named-arguments.ts";

/** The expression that an entry ends with: a statement, or the value given to a variable. */
export interface Ending {
  readonly start: number;
  /** Before any semicolon or comment. */
  readonly end: number;
  /** The variable that takes its value. */
  readonly variable?: string;
  /** Whether `.method()` after it would apply to all of it. */
  readonly isChain: boolean;
}

/** The tokens outside all brackets, with those brackets. */
export async function outerTokens(source: string): Promise<Token[]> {
  let depth = 0;
  return (await tokenize(source)).filter((token) => {
    const before = depth;
    depth += nesting(token);
    return before === 0 || depth === 0;
  });
}

/** The names in a text that may be variables. */
export async function namesIn(source: string): Promise<Set<string>> {
  const tokens = await tokenize(source);
  const names = tokens.filter(({ type }, i) => type.label === "name" && !/^\??\.$/.test(tokens[i - 1]?.type.label));
  return new Set(names.map(({ start, end }) => source.slice(start, end)));
}

/** `undefined` for an entry that is only comments. */
export async function endingOf(source: string): Promise<Ending | undefined> {
  const all = await outerTokens(source);
  while (all.at(-1)?.type.label === ";") all.pop();
  if (all.length === 0) return undefined;
  const text = (token?: Token): string => (token ? source.slice(token.start, token.end) : "");
  const startsStatement = (token: Token, i: number): boolean =>
    i === 0 ||
    text(all[i - 1]) === ";" ||
    (text(all[i - 1]) === "}" && token.type.label === "name" && !/^(as|satisfies|from)$/.test(text(token)));
  const tokens = all.slice(all.findLastIndex(startsStatement));
  const words = tokens.map(text);
  if (words[0] === "export") words[0] = words.splice(1, 1, "")[0];
  const isDeclaration = /^(const|let|var)$/.test(words[0]);
  const lastDeclarator = words.findLastIndex((word, i) => word === "," && /^[=:]$/.test(words[i + 2]));
  const target = !isDeclaration ? 0 : lastDeclarator > 0 ? lastDeclarator + 1 : words[1] ? 1 : 2;
  const equals = words.indexOf("=", target);
  const hasVariable = tokens[target]?.type.label === "name" && equals > 0 && (isDeclaration || equals === 1);
  const expression = hasVariable ? tokens.slice(equals + 1) : tokens;
  const labels = expression.map(({ type }) => type.label).join(" ");
  return {
    start: (expression[0] ?? tokens[0]).start,
    end: all[all.length - 1].end,
    variable: hasVariable ? words[target] : undefined,
    isChain: /^(name|\[ \]|\( \)|string)( (\. \S+|\( \)|\[ \]))*$/.test(labels),
  };
}
