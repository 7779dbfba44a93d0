// Adds to the user's code the calls by which page/guard.ts can stop it. Each line stays where it was.
import { type AnyNode, parse } from "acorn";
import { Splicer } from "../../../runtime/compile/splicer.ts";

const BURN = "--$guard.fuel < 0 && $guard.check()";
const WAKE = "$guard.wake($shift";

/**
 * The result needs the guard as `$guard`. `doubtful` are the offsets of variables that may never have been given a value,
 * which they show by being `$unset`.
 */
export function guarded(
  code: string,
  sourceType: "script" | "module",
  doubtful: ReadonlySet<number> = new Set(),
): string {
  const splicer = new Splicer(code);
  const insert = (at: number, text: string): void => splicer.replace(at, at, text);
  const visit = (node: AnyNode, isAsync: boolean, parent?: AnyNode): void => {
    if (node.type === "Identifier" && doubtful.has(node.start)) {
      const isAsked = parent?.type === "UnaryExpression" && parent.operator === "typeof";
      const key = parent?.type === "Property" && parent.shorthand ? `${node.name}: ` : "";
      const otherwise = isAsked ? "void 0" : `$unset("${node.name}")`;
      splicer.replace(node.start, node.end, `${key}(${node.name} === $unset ? ${otherwise} : ${node.name})`);
    }
    // An async function may outlive its cell, so it goes on asking after the run in which it was called.
    const turn = isAsync ? `${WAKE}); ${BURN};` : `${BURN};`;
    let wrapped: [part: AnyNode, before: string, after: string] | undefined;
    if ("params" in node) {
      const entry = `${BURN};${node.async ? " const $shift = $guard.shift;" : ""}`;
      if (node.body.type === "BlockStatement") {
        const directive = node.body.body.findLast((each) => "directive" in each && each.directive);
        insert(directive?.end ?? node.body.start + 1, `;${entry}`);
      } else wrapped = [node.body, `{ ${entry} return `, " }"];
    } else if (/^(For|While|DoWhile)\w*Statement$/.test(node.type) && "body" in node) {
      wrapped = [node.body as AnyNode, `{ ${turn} `, " }"];
    } else if (node.type === "CatchClause") insert(node.body.start + 1, turn);
    else if (node.type === "AwaitExpression" && isAsync) insert(node.start, ` ${WAKE}, `);
    for (const child of "shorthand" in node && node.shorthand ? [node.value] : Object.values(node).flat()) {
      if (typeof child?.type !== "string") continue;
      if (child === wrapped?.[0]) insert(child.start, wrapped?.[1] ?? "");
      visit(child, "params" in node ? node.async : isAsync && node.type !== "ClassBody", node);
      if (child === wrapped?.[0]) insert(child.end, wrapped?.[2] ?? "");
    }
    if (node.type === "AwaitExpression" && isAsync) insert(node.end, ")");
  };
  visit(parse(code, { ecmaVersion: "latest", sourceType, preserveParens: true }), false);
  splicer.copy(0, code.length);
  return splicer.output;
}
