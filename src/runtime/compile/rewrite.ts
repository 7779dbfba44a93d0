import type { AnyNode, ImportDeclaration, Program, VariableDeclaration } from "acorn";
import { Splicer } from "./splicer.ts";

/** The name by which compiled code reaches its `CellHost`. */
const HOST = "$cell";

/** What a cell declares: `names` is all of it, `hoisted` the `var`s, which exist before they are assigned. */
export interface Declared {
  readonly names: Set<string>;
  readonly hoisted: Set<string>;
}

/**
 * Turns a module into a generator function. Top-level declarations become assignments, so that they outlive the cell
 * and can be made again; `await` becomes `yield`, so that the runner controls each step; the last expression is
 * returned in an array, so that a promise stays a promise.
 */
export function rewrite(program: Program, source: string): { splicer: Splicer; declared: Declared } {
  const splicer = new Splicer(source);
  const declared: Declared = { names: new Set(), hoisted: new Set() };
  const statements = program.body.flatMap(withoutExport);
  for (const statement of statements) edit(statement, program, false, splicer, declared);
  splicer.write(`(function* (${HOST}) {\n`, 0);
  for (const statement of statements.toSorted((a, b) => rank(a) - rank(b))) {
    emit(statement, statement === statements.at(-1), splicer, declared);
    splicer.write("\n", statement.end);
  }
  splicer.write("})", source.length);
  return { splicer, declared };
}

/** Imports and functions are hoisted. */
function rank(statement: AnyNode): number {
  return statement.type === "ImportDeclaration" ? 0 : statement.type === "FunctionDeclaration" ? 1 : 2;
}

function withoutExport(node: AnyNode): AnyNode[] {
  if (node.type === "ExportAllDeclaration") return [];
  if (node.type === "ExportNamedDeclaration") return node.declaration ? [node.declaration] : [];
  if (node.type !== "ExportDefaultDeclaration") return [node];
  const { declaration } = node;
  if (declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id) return [declaration];
  return [{ type: "ExpressionStatement", expression: declaration, start: declaration.start, end: node.end } as AnyNode];
}

function emit(node: AnyNode, isLast: boolean, splicer: Splicer, declared: Declared): void {
  const wrap = (before: string, { start, end }: AnyNode, after: string): void => {
    splicer.write(before, start);
    splicer.copy(start, end);
    splicer.write(after, end);
  };
  if (node.type === "ImportDeclaration") {
    splicer.write(importStatement(node, declared), node.start);
  } else if ((node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") && node.id) {
    declared.names.add(node.id.name);
    wrap(`${node.id.name} = `, node, ";");
  } else if (node.type === "ExpressionStatement") {
    wrap(isLast ? "return [(" : "(", node.expression, isLast ? ")];" : ");");
  } else {
    wrap("", node, "");
  }
}

function importStatement(node: ImportDeclaration, declared: Declared): string {
  const wanted = node.specifiers.map((specifier) => {
    declared.names.add(specifier.local.name);
    if (specifier.type === "ImportNamespaceSpecifier") return "*";
    if (specifier.type === "ImportDefaultSpecifier") return "default";
    return specifier.imported.type === "Identifier" ? specifier.imported.name : specifier.imported.value;
  });
  const locals = node.specifiers.map((specifier) => specifier.local.name).join(", ");
  return `[${locals}] = yield ${HOST}.importNames(${JSON.stringify(node.source.value)}, ${JSON.stringify(wanted)});`;
}

function edit(node: AnyNode, parent: AnyNode, inFunction: boolean, splicer: Splicer, declared: Declared): void {
  const isAwait = node.type === "AwaitExpression" && !inFunction;
  if (isAwait) splicer.replace(node.start, node.start + "await".length, "(yield");
  if (node.type === "ImportExpression") splicer.replace(node.start, node.start + "import".length, `${HOST}.import`);
  if (node.type === "MetaProperty" && node.meta.name === "import") {
    splicer.replace(node.start, node.end, `${HOST}.meta`);
  }
  const inner = inFunction || /Function|StaticBlock/.test(node.type);
  for (const value of Object.values(node)) {
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child?.type === "string") edit(child, node, inner, splicer, declared);
    }
  }
  if (isAwait) splicer.replace(node.end, node.end, ")");
  if (node.type === "VariableDeclaration" && !inFunction && (node.kind === "var" || parent.type === "Program")) {
    declarationToAssignment(node, parent, splicer, declared);
  }
}

function declarationToAssignment(node: VariableDeclaration, parent: AnyNode, splicer: Splicer, to: Declared): void {
  for (const name of node.declarations.flatMap(({ id }) => targetsOf(id))) {
    to.names.add(name);
    if (node.kind === "var") to.hoisted.add(name);
  }
  // The leading `0,` keeps an object pattern from being read as a block. The head of `for (var x of …)` takes none.
  const isLoopTarget = "left" in parent && parent.left === node;
  splicer.replace(node.start, node.start + node.kind.length, isLoopTarget ? "" : "0,");
  for (const { init, end } of node.declarations) {
    if (!init && node.kind !== "var") splicer.replace(end, end, " = void 0");
  }
}

/** The names that a pattern sets. */
export function targetsOf(node: AnyNode | null): string[] {
  if (node?.type === "Identifier") return [node.name];
  if (node?.type === "ArrayPattern") return node.elements.flatMap(targetsOf);
  if (node?.type === "ObjectPattern") return node.properties.flatMap(targetsOf);
  if (node?.type === "Property") return targetsOf(node.value);
  if (node?.type === "RestElement") return targetsOf(node.argument);
  return node?.type === "AssignmentPattern" ? targetsOf(node.left) : [];
}
