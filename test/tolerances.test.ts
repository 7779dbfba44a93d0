import { readdirSync, readFileSync } from "node:fs";
import { parse } from "@babel/parser";
import { isFunction, type Node, type Statement, VISITOR_KEYS } from "@babel/types";
import { expect, test } from "vitest";

const GEOMETRY = /^(math|curves|planar|surfaces|fit|shaping)\//;

function isDocumentedConstant(statement: Statement): boolean {
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  const comment = statement.leadingComments?.at(-1);
  const hasDoc = comment?.type === "CommentBlock" && /^\*\s*\S/.test(comment.value);
  return hasDoc && declaration?.type === "VariableDeclaration" && declaration.kind === "const";
}

/** The literals with a negative exponent that have no name and reason, as "line: literal". A function names none. */
function unexplained(source: string): string[] {
  const found: string[] = [];
  const visit = (node: Node, isNamed: boolean): void => {
    const text = node.type === "NumericLiteral" ? String(node.extra?.raw) : "";
    if (!isNamed && /e-/i.test(text)) found.push(`${node.loc?.start.line}: ${text}`);
    for (const key of VISITOR_KEYS[node.type]) {
      const children: (Node | null | undefined)[] = [Reflect.get(node, key)].flat();
      for (const child of children) if (child) visit(child, isNamed && !isFunction(node));
    }
  };
  const { program } = parse(source, { sourceType: "module", plugins: ["typescript"] });
  for (const statement of program.body) visit(statement, isDocumentedConstant(statement));
  return found;
}

test.each([
  "/** Why. */\nconst A = 1e-9;",
  "/** Why. */\nexport const A: number = 2 * 1.5e-9;",
  "/** Why. */\nconst A = { low: [1e-9] };",
  '// 1e-9\nconst a = ["1e-9", 1e9];',
])("a small number is allowed in %j", (source) => {
  expect(unexplained(source)).toEqual([]);
});

test.each([
  "\nconst A = 1e-9;",
  "// Why.\nconst A = 1e-9;",
  "/** Why. */\nlet a = 1e-9;",
  "/** Why. */ const A = 1;\nconst B = 1e-9;",
  "/** Why. */\nconst isSmall = (x: number) => x < 1e-9;",
  "/** Why. */\nfunction f(width = 1e-9) {}",
  "function f() { /** Why. */\nconst A = 1e-9; }",
])("a small number is found in %j", (source) => {
  expect(unexplained(source)).toEqual(["2: 1e-9"]);
});

test("every small number in the geometry is a top-level constant with a doc comment", () => {
  const src = new URL("../src/", import.meta.url);
  const names = readdirSync(src, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name.endsWith(".ts") && GEOMETRY.test(name));
  expect(names).toContain("math/tolerances.ts");
  const faults = names.flatMap((name) =>
    unexplained(readFileSync(new URL(name, src), "utf8")).map((fault) => `${name}:${fault}`),
  );
  expect(faults).toEqual([]);
});
