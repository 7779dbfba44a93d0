// Reads compiled code for what a page must know before it skips a cell.

import { type AnyNode, type ExpressionStatement, type FunctionExpression, parse } from "acorn";
import { full } from "acorn-walk";
import { targetsOf } from "../../../runtime/compile/rewrite.ts";
import { analyzeScopes } from "../../../runtime/compile/scope.ts";
import { LAST_VALUE } from "../../../runtime/kernel/transcript.ts";

/** What compiled cells say of their variables and imports. */
export class Dependencies {
  readonly variables = new Set<string>(LAST_VALUE);
  readonly specifiers = new Set<string>();
  /** The variables that are given an import or a function literal, with the names that the function mentions. */
  readonly #functions = new Map<string, string[]>();
  /** The variables that are given anything else. */
  readonly #others = new Set<string>();
  /** The names that functions in the cells so far use. */
  readonly #captured = new Set<string>();
  /** Whether a variable changes after a function has captured it. That function may be hidden in any value. */
  hasLateCapture = false;

  /** Returns the names that the cell mentions. */
  add(code: string, declared: readonly string[]): string[] {
    const { program, references } = analyzeScopes(code, "script");
    const cell = (program.body[0] as ExpressionStatement).expression as FunctionExpression;
    const namesIn = (node: AnyNode): string[] =>
      references.filter(({ start }) => start >= node.start && start < node.end).map(({ name }) => name);
    const topLevel = new Set<AnyNode>(
      cell.body.body
        .flatMap((node) => (node.type === "ExpressionStatement" ? [node.expression] : []))
        .flatMap((node) => (node.type === "SequenceExpression" ? node.expressions : [node])),
    );
    for (const name of declared) this.variables.add(name);
    full(cell, (node) => {
      const specifier = importedBy(node);
      if (specifier) this.specifiers.add(specifier);
      const target = assignedBy(node);
      // A function with properties that change has state. Inside it, its own name is a local one, so all names count.
      if (target?.type === "MemberExpression") {
        full(target.object, (each) => void (each.type === "Identifier" && this.#others.add(each.name)));
      }
      if (node.type !== "AssignmentExpression" || node.left.type === "MemberExpression") return;
      const { left, right } = node;
      const imported = right.type === "YieldExpression" && right.argument && importedBy(right.argument);
      const isStateless = topLevel.has(node) && (imported ? !imported.endsWith(".json") : isFunction(right));
      for (const name of targetsOf(left)) {
        if (topLevel.has(node) && left.type === "Identifier") this.variables.add(name);
        if (isStateless) this.#functions.set(name, [...(this.#functions.get(name) ?? []), ...namesIn(right)]);
        else this.#others.add(name);
      }
    });
    // The cell is itself a function, so its own statements are at depth 1.
    this.hasLateCapture ||= references.some(
      ({ name, isWrite, depth }) => isWrite && (depth > 1 || this.#captured.has(name)),
    );
    for (const { name, depth } of references) if (depth > 1) this.#captured.add(name);
    // The last value changes with no assignment in the code.
    this.hasLateCapture ||= LAST_VALUE.some((name) => this.#captured.has(name) && !declared.includes(name));
    return namesIn(cell);
  }

  get stateless(): string[] {
    return [...this.#functions.keys()].filter((name) => !this.#others.has(name));
  }

  /** The variables among `names`, and those that the functions among them use. */
  inputs(names: readonly string[]): string[] {
    const found = new Set(names);
    for (const name of found) for (const used of this.#functions.get(name) ?? []) found.add(used);
    return [...found].filter((name) => this.variables.has(name));
  }
}

/** The specifier in a call that stands for an import. */
function importedBy(node: AnyNode): string | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const [{ property }, [first]] = [node.callee, node.arguments];
  const isImport = property.type === "Identifier" && ["import", "importNames"].includes(property.name);
  return isImport && first?.type === "Literal" && typeof first.value === "string" ? first.value : undefined;
}

const isFunction = (node: AnyNode): boolean => /Function/.test(node.type);

/** What a node assigns to. */
function assignedBy(node: AnyNode): AnyNode | undefined {
  if (node.type === "UpdateExpression") return node.argument;
  return node.type === "AssignmentExpression" || node.type === "ForOfStatement" || node.type === "ForInStatement"
    ? node.left
    : undefined;
}

/** Whether a module in JavaScript may keep anything between calls: whether it is more than functions and literals. */
export function mayHoldState(code: string): boolean {
  const isFixed = (node: AnyNode | null | undefined): boolean => {
    if (!node || isFunction(node) || /^(Import|ExportAll)Declaration$/.test(node.type)) return true;
    if ("declaration" in node) return isFixed(node.declaration);
    if (node.type === "VariableDeclaration")
      return node.kind === "const" && node.declarations.every(({ init }) => isFixed(init));
    return node.type === "Literal" && !node.regex;
  };
  return !parse(code, { ecmaVersion: "latest", sourceType: "module" }).body.every(isFixed);
}
