// The public declarations as one text, which does not change when a file moves or a comment is reworded.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "@babel/parser";
import { getBindingIdentifiers, type Node, type Statement, traverseFast } from "@babel/types";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** Writes the package's .d.ts files to `folder`. */
export function emitDeclarations(folder: string): void {
  const flags = ["-p", "tsconfig.build.json", "--noCheck", "--emitDeclarationOnly"];
  execFileSync(process.execPath, [TSC, ...flags, "--outDir", folder], { cwd: ROOT });
}

export const statementsOf = (text: string): Statement[] =>
  parse(text, { sourceType: "module", plugins: [["typescript", { dts: true }]], errorRecovery: true }).program.body;

export const unexported = (node: Statement): Statement =>
  node.type === "ExportNamedDeclaration" && node.declaration ? node.declaration : node;

export function nameOf(node: Node): string | undefined {
  if (node.type === "VariableDeclaration") return Object.keys(getBindingIdentifiers(node))[0];
  return "id" in node && node.id?.type === "Identifier" ? node.id.name : undefined;
}

export const textOf = (text: string, { start, end }: Node): string => text.slice(start ?? 0, end ?? 0);

/** The names that a declaration's types refer to. */
function references(declaration: Node): string[] {
  const names: string[] = [];
  const add = (node: Node | null | undefined): void => {
    if (node?.type === "Identifier") names.push(node.name);
    if (node?.type === "TSQualifiedName") add(node.left);
  };
  traverseFast(declaration, (node) => {
    if (node.type === "TSTypeReference") add(node.typeName);
    if (node.type === "TSTypeQuery") add(node.exprName);
    if (node.type === "TSExpressionWithTypeArguments") add(node.expression);
    if (node.type === "ClassDeclaration") add(node.superClass);
    if (node.type === "TSImportType") throw new Error(`Give the type at line ${node.loc?.start.line} an annotation`);
  });
  return names;
}

/** What `index.d.ts` in `folder` exports and all that this refers to, in order of name. */
export function publicDeclarations(folder: string): string {
  const files = new Map<string, { text: string; statements: Statement[] }>();
  const read = (file: string) => {
    const known = files.get(file);
    if (known) return known;
    const text = readFileSync(file, "utf8");
    const parsed = { text, statements: statementsOf(text) };
    files.set(file, parsed);
    return parsed;
  };
  const beside = (file: string, path: string): string => join(dirname(file), path.replace(/\.[jt]s$/, ".d.ts"));
  const homes = new Map<string, string>();
  const entries: { name: string; text: string }[] = [];
  const imports = new Set<string>();
  const add = (name: string, file: string, node: Node): void => {
    const text = textOf(read(file).text, node).replace(/^ *(#private;|\/\*\*[\s\S]*?\*\/)\n/gm, "");
    entries.push({ name, text });
    for (const next of references(node)) follow(next, file);
  };
  const follow = (name: string, file: string): void => {
    const { text, statements } = read(file);
    for (const node of statements) {
      if (node.type !== "ImportDeclaration" || !node.specifiers.some(({ local }) => local.name === name)) continue;
      if (node.source.value.startsWith(".")) follow(name, beside(file, node.source.value));
      else imports.add(textOf(text, node));
    }
    const own = statements.map(unexported).filter((node) => nameOf(node) === name);
    if (own.length === 0 || homes.get(name) === file) return;
    if (homes.has(name)) throw new Error(`${homes.get(name)} and ${file} both give users a type named ${name}`);
    homes.set(name, file);
    for (const node of own) add(name, file, node);
  };
  const [index, fluent] = [join(folder, "index.d.ts"), join(folder, "fluent.d.ts")];
  const exports: string[] = [];
  for (const node of read(index).statements) {
    if (node.type !== "ExportNamedDeclaration" || !node.source) continue;
    for (const specifier of node.specifiers) {
      if (specifier.type !== "ExportSpecifier") continue;
      const { name } = specifier.local;
      exports.push(`export ${[node, specifier].some((each) => each.exportKind === "type") ? "type " : ""}{ ${name} };`);
      follow(name, beside(index, node.source.value));
    }
  }
  for (const node of read(fluent).statements) {
    if (node.type !== "TSModuleDeclaration" || node.id.type !== "StringLiteral") continue;
    for (const added of (node.body as { body: Statement[] }).body) {
      const name = nameOf(added) ?? "";
      follow(name, beside(fluent, node.id.value));
      add(name, fluent, added);
    }
  }
  const sorted = entries.sort((a, b) => a.name.localeCompare(b.name, "en"));
  const body = sorted.map(({ text }) => (/\n +\}$/.test(text) ? text.replace(/^ {4}/gm, "") : text));
  return `${[...imports, ...exports.sort(), ...body].join("\n")}\n`;
}
