// What an entry takes from those before it. At the prompt a declaration is an assignment, so `const a = a + 1` takes `a`.
import type { Node, Program } from "acorn";
import { analyzeScopes } from "./scope.ts";
import { transpile } from "./transpile.ts";

export interface FreeNames {
  /** The variables whose earlier values it may read. Parameters, keys and local variables are not among them. */
  readonly reads: ReadonlySet<string>;
  /** The variables that it assigns to. */
  readonly writes: ReadonlySet<string>;
  /** For each function and class that it defines at the top level, those of `reads` that wait for a call. */
  readonly functions: ReadonlyMap<string, readonly string[]>;
}

/** A name or a pattern, and what a statement at the top level gives it. */
interface Definition {
  readonly target: Node & { name?: string };
  readonly value?: Node | null;
  readonly isHoisted?: boolean;
}

function definitionsIn({ body }: Program): Definition[] {
  return body.flatMap((statement): Definition[] => {
    const node = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
    if (node.type === "ImportDeclaration")
      return node.specifiers.map(({ local }) => ({ target: local, isHoisted: true }));
    if (node.type === "FunctionDeclaration") return [{ target: node.id, value: node, isHoisted: true }];
    if (node.type === "ClassDeclaration") return [{ target: node.id, value: node }];
    if (node.type === "VariableDeclaration") {
      const declarators = node.declarations.filter(({ init }) => init || node.kind !== "var");
      return declarators.map(({ id, init }) => ({ target: id, value: init }));
    }
    const expression = node.type === "ExpressionStatement" ? node.expression : undefined;
    return expression?.type === "AssignmentExpression" ? [{ target: expression.left, value: expression.right }] : [];
  });
}

const isCallable = (node?: Node | null): node is Node => /Function|Class/.test(node?.type ?? "");
const holds = (node: Node, offset: number): boolean => node.start <= offset && offset < node.end;

/** `source` is an entry that compiles. */
export async function freeNames(source: string): Promise<FreeNames> {
  const { program, references } = analyzeScopes((await transpile(source)).code, "module");
  const definitions = definitionsIn(program);
  const isOwn = (name: string, offset: number): boolean =>
    definitions.some(({ target, value, isHoisted }) => {
      const isTarget =
        target.name === name ||
        references.some((each) => each.name === name && !each.isRead && holds(target, each.start));
      return isTarget && (isHoisted || offset >= (isCallable(value) ? value.start : (value ?? target).end));
    });
  const reads = references.filter(({ name, start, isRead }) => isRead && !isOwn(name, start));
  const functions = new Map<string, string[]>();
  for (const { target, value } of definitions) {
    if (!target.name || !isCallable(value)) continue;
    functions.set(
      target.name,
      reads.filter(({ start }) => holds(value, start)).map(({ name }) => name),
    );
  }
  return {
    reads: new Set(reads.map(({ name }) => name)),
    writes: new Set(references.filter(({ isWrite }) => isWrite).map(({ name }) => name)),
    functions,
  };
}
