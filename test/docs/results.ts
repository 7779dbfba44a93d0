// In a page's code, a comment after code on its line states that code's value. One that cannot be read as a result
// fails, so no wording escapes the check. A result is the value as the REPL prints it, or one of these:
//
//   12   "inch"   24 + 2π        a literal or a sum; numbers agree to 1e-9
//   89.2699…                     a number that starts with these digits
//   at most 1e-8                 a bound
//   [0, 1.25, …]   { t: 0.5, u } a list, which … leaves open, and some of an object's fields
//   126.7035… = 100 + 8.5π       both
//
// A remark without digits may follow a colon. Any other remark goes on a line of its own, above its code.
import { type AnyNode, type Comment, parseExpressionAt, tokenizer } from "acorn";
import { formatValue } from "../../src/runtime/display.ts";

type Check = (value: unknown) => boolean;

/** Unlike `toFixed`, this writes 89.27 as 89.2700…, and not as its binary value 89.2699…. */
const DECIMAL = new Intl.NumberFormat("en", { minimumFractionDigits: 20, useGrouping: false });

/** Code, the line of its block where it starts (from 0), and the result stated on its last line. */
export interface Step {
  readonly source: string;
  readonly line: number;
  readonly result?: string;
}

/** Cuts a block after each result. A result on a line of its own has no code, and so fails. */
export function stepsOf(block: string): Step[] {
  const comments: Comment[] = [];
  const tokens = [...tokenizer(block, { ecmaVersion: "latest", onComment: comments })];
  const steps: Step[] = [];
  let from = 0;
  const cut = (to: number, result?: string): void => {
    steps.push({ source: block.slice(from, to), line: block.slice(0, from).split("\n").length - 1, result });
    from = to;
  };
  for (const { start, end, value } of comments) {
    const isAfterCode = /\S/.test(block.slice(block.lastIndexOf("\n", start) + 1, start));
    const isRemark = !isAfterCode && tokens.some((token) => token.start > end) && !checkOf(value.trim());
    if (!isRemark) cut(end, value.trim());
  }
  cut(block.length);
  return steps;
}

/** What is wrong with a stated result, if anything. */
export function faultOf(result: string, value: unknown): string | undefined {
  const [check, shown] = [checkOf(result), formatValue(value)];
  if (result === shown || check?.(value)) return undefined;
  return `${check ? "The page says" : "Cannot read as a result:"} ${result}, but the value is ${shown}`;
}

function checkOf(result: string): Check | undefined {
  const code = result
    .replace(/"[^"]*"|(-?\d+\.\d+)…|at most ([\d.e-]+)/g, (all, digits, bound) =>
      digits ? `digits("${digits}")` : bound ? `atMost("${bound}")` : all,
    )
    .replace(/"[^"]*"|(?<=\d)π|…|−| = /g, (all) => ({ π: "*π", "…": "...more", "−": "-", " = ": " && " })[all] ?? all);
  try {
    const node = parseExpressionAt(code, 0, { ecmaVersion: "latest" });
    return /^(: \D*)?$/.test(code.slice(node.end)) ? compile(node) : undefined;
  } catch {
    return undefined;
  }
}

function compile(node: AnyNode): Check {
  if (node.type === "LogicalExpression" && node.operator === "&&") {
    const both = [compile(node.left), compile(node.right)];
    return (value) => both.every((check) => check(value));
  }
  if (node.type === "ArrayExpression") {
    const isOpen = node.elements.at(-1)?.type === "SpreadElement";
    const items = node.elements.slice(0, isOpen ? -1 : undefined).map((item) => compile(item as AnyNode));
    return (value) =>
      Array.isArray(value) &&
      (isOpen ? value.length > items.length : value.length === items.length) &&
      items.every((check, i) => check(value[i]));
  }
  if (node.type === "ObjectExpression") {
    const fields = node.properties.map((field): Check => {
      if (field.type !== "Property" || field.key.type !== "Identifier") throw new SyntaxError("not a field");
      const [{ name }, check] = [field.key, field.shorthand ? undefined : compile(field.value)];
      return (value) => (check ? check(Object(value)[name]) : Object(value)[name] !== undefined);
    });
    return (value) => fields.every((check) => check(value));
  }
  if (node.type === "CallExpression" && node.callee.type === "Identifier" && node.arguments[0]?.type === "Literal") {
    const text = String(node.arguments[0].value);
    if (node.callee.name === "atMost") return (value) => typeof value === "number" && value <= Number(text);
    if (node.callee.name === "digits")
      return (value) => typeof value === "number" && DECIMAL.format(value).startsWith(text);
  }
  if (node.type === "Literal" && typeof node.value !== "number") return (value) => value === node.value;
  const wanted = numberOf(node);
  const slack = Number.isFinite(wanted) ? 1e-9 * (Math.abs(wanted) || 1) : 0;
  return (value) => typeof value === "number" && (value === wanted || Math.abs(value - wanted) <= slack);
}

function numberOf(node: AnyNode): number {
  if (node.type === "Literal" && typeof node.value === "number") return node.value;
  if (node.type === "Identifier" && node.name === "π") return Math.PI;
  if (node.type === "Identifier" && node.name === "Infinity") return Infinity;
  if (node.type === "UnaryExpression" && node.operator === "-") return -numberOf(node.argument);
  if (node.type === "BinaryExpression") {
    const [a, b] = [numberOf(node.left), numberOf(node.right)];
    const value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[node.operator as string];
    if (value !== undefined) return value;
  }
  throw new SyntaxError("not a number");
}
