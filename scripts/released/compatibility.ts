// Whether a program written against some earlier declarations still compiles. The type checker decides, so a wider
// argument, a further overload or a new optional field is no break.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Node, type Statement, traverseFast } from "@babel/types";
import { nameOf, ROOT, statementsOf, TSC, textOf } from "./declarations.ts";

/**
 * A class or interface as an interface named `name`. Its methods become properties, since the checker lets a method
 * narrow its arguments.
 */
function asInterface(source: string, node: Statement, name: string, baseName: (base: string) => string): string {
  const text = (part: Node | null | undefined): string => (part ? textOf(source, part) : "");
  if (node.type !== "ClassDeclaration" && node.type !== "TSInterfaceDeclaration") return text(node);
  const bases =
    node.type === "ClassDeclaration"
      ? node.superClass
        ? [baseName(text(node.superClass)) + text(node.superTypeParameters)]
        : []
      : (node.extends ?? []).map(text);
  const methods = new Map<string, string[]>();
  const fields: string[] = [];
  for (const member of node.body.body) {
    const written = text(member).replace(/^abstract /, "");
    const isMethod =
      (member.type === "TSDeclareMethod" || member.type === "TSMethodSignature") && member.kind !== "get";
    if (!isMethod) fields.push(written);
    else if (member.kind === "method") {
      const key = member.computed ? `[${text(member.key)}]` : text(member.key);
      const result = text(member.type === "TSDeclareMethod" ? member.returnType : member.typeAnnotation);
      const parameters = written.slice(key.length, written.lastIndexOf(result));
      methods.set(key, [...(methods.get(key) ?? []), `(${parameters} => ${result.slice(1)})`]);
    }
  }
  const members = [...fields, ...Array.from(methods, ([key, overloads]) => `${key}: ${overloads.join(" & ")};`)];
  const heritage = bases.length > 0 ? ` extends ${bases.join(", ")}` : "";
  return `interface ${name}${text(node.typeParameters)}${heritage} {\n${members.join("\n")}\n}`;
}

/** A module that compiles only if "curvesmith" can stand in for `released`. A class's name means today's class. */
function standIn(released: string): string {
  const statements = statementsOf(released);
  const exported = statements.flatMap((node) =>
    node.type === "ExportNamedDeclaration"
      ? [{ name: textOf(released, node.specifiers[0]), isType: node.exportKind === "type" }]
      : [],
  );
  const classes = statements
    .flatMap((node) => (node.type === "ClassDeclaration" ? (nameOf(node) ?? []) : []))
    .filter((name) => exported.some((each) => each.name === name));
  const old = (name: string): string => (classes.includes(name) ? `Released${name}` : name);
  const declarations = statements
    .filter(({ type }) => type !== "ExportNamedDeclaration")
    .map((node) => asInterface(released, node, old(nameOf(node) ?? ""), old));
  const demands = exported.flatMap(({ name, isType }) => {
    if (!classes.includes(name)) {
      return isType ? `type Has${name} = now.${name};` : `const has_${name}: typeof ${name} = now.${name};`;
    }
    const members = [`type ${name} = now.${name};`, `const has${name}: Released${name} = {} as ${name};`];
    return isType ? members : [...members, `now.${name}.prototype;`];
  });
  return ['import * as now from "./index.js";', ...declarations, ...demands].join("\n");
}

/** Every optional field, by each declaration that has or inherits it. The checker does not miss one that is taken away. */
function optionalFields(declarations: string): Set<string> {
  const fields = new Set<string>();
  const visit = (node: Node, path: string): void =>
    traverseFast(node, (inner) => {
      const key = "key" in inner && inner !== node ? textOf(declarations, inner.key) : undefined;
      if (key === undefined) return undefined;
      if ("optional" in inner && inner.optional) fields.add(`${path}.${key}`);
      visit(inner, `${path}.${key}`);
      return traverseFast.skip;
    });
  const statements = statementsOf(declarations);
  for (const node of statements) visit(node, nameOf(node) ?? "");
  const inherit = (node: Statement): void => {
    for (const clause of (node.type === "TSInterfaceDeclaration" && node.extends) || []) {
      const [, base, omitted] = /^(?:Omit<)?([\w.]+)(.*)/s.exec(textOf(declarations, clause)) ?? [];
      for (const parent of statements.filter((each) => nameOf(each) === base)) inherit(parent);
      for (const field of [...fields].filter((each) => each.startsWith(`${base}.`))) {
        if (!omitted.includes(`"${field.split(".")[1]}"`)) fields.add(nameOf(node) + field.slice(base.length));
      }
    }
  };
  statements.forEach(inherit);
  return fields;
}

/** What the `current` declarations, emitted to `folder`, break of the `released` ones. */
export function brokenDeclarations(released: string, current: string, folder: string): string[] {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "stand-in.ts"), standIn(released));
  const compilerOptions = { typeRoots: [join(ROOT, "node_modules/@types")] };
  const config = { extends: join(ROOT, "tsconfig.json"), compilerOptions, include: [], files: ["stand-in.ts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  const { status, stdout, stderr } = spawnSync(process.execPath, [TSC], { cwd: folder, encoding: "utf8" });
  const kept = optionalFields(current);
  return [
    ...(status === 0 ? [] : (stdout + stderr).trim().split(/\n(?=\S)/)),
    ...[...optionalFields(released)].filter((field) => !kept.has(field)).map((field) => `${field} is gone`),
  ];
}
