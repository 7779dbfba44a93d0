// esbuild drops a statement that it can fold to a constant, such as `-1` or `"a" + "b"`, though it may be a cell's value.
import type { AnyNode } from "acorn";
import { endingOf } from "./statement.ts";
import { transpile } from "./transpile.ts";

/** Put after a comma, this name keeps the expression before it from being dropped. */
const KEEP = "$keep";

function isConstant(node: AnyNode): boolean {
  if (node.type === "UnaryExpression") return isConstant(node.argument);
  return node.type === "Identifier" ? /^(undefined|NaN|Infinity)$/.test(node.name) : node.type === "Literal";
}

/** A statement of JavaScript for the constant that a cell of valid TypeScript ends with, or `""` if there is none. */
export async function finalConstant(source: string): Promise<string> {
  const ending = await endingOf(source);
  if (!ending) return "";
  const acorn = await import("acorn");
  try {
    const { code } = await transpile(`${source.slice(0, ending.end)}, ${KEEP}`);
    const last = acorn.parse(code, { ecmaVersion: "latest", sourceType: "module" }).body.at(-1);
    if (last?.type !== "ExpressionStatement" || last.expression.type !== "SequenceExpression") return "";
    const [value, ...rest] = last.expression.expressions;
    return rest.length === 1 && isConstant(value) ? `(${code.slice(value.start, value.end)});\n` : "";
  } catch (error) {
    // No comma can follow, so the cell does not end in an expression.
    if (error instanceof SyntaxError) return "";
    throw error;
  }
}
