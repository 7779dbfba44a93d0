// What help shows of a declaration: its signature, its doc comment and its members.
import type { Node, TSTypeParameterInstantiation } from "@babel/types";
import { Printer, type Reference } from "./printer.ts";
import { type Declared, nameOf } from "./source-file.ts";

/** A doc comment, without its stars. */
interface Doc {
  readonly text: string;
  readonly example: string;
  readonly isInternal: boolean;
}

/** A type that another extends or implements. */
interface Base {
  readonly name: string;
  readonly typeArguments: readonly string[];
  /** For a base written as `Omit<Base, …>`, the members that it leaves out. */
  readonly omitted: readonly string[];
}

/** A function's overload, a type, or a member of one. */
export interface Declaration {
  readonly name: string;
  readonly kind: "function" | "property" | "class" | "interface" | "type";
  /** On one line, without keyword, modifiers, bases or body. */
  readonly signature: string;
  /** What a function returns, a property holds or an alias stands for. */
  readonly type: string;
  readonly doc?: Doc;
  readonly bases: readonly Base[];
  /** The types that its signature and its bases name. */
  readonly references: readonly Reference[];
  /** Those of `references` that a function's parameters name. */
  readonly inputs: readonly Reference[];
  readonly members: readonly Declaration[];
}

/** The parts that functions, methods and function types share, under either of Babel's names for them. */
interface Callable {
  readonly typeParameters?: Node | null;
  readonly params?: readonly Node[];
  readonly parameters?: readonly Node[];
  readonly returnType?: Node | null;
  readonly typeAnnotation?: Node | null;
}

/** The public ones among sibling declarations. A function's property, such as `interp.together`, has a dotted name. */
export function readDeclarations(siblings: readonly Declared[], typeParameters: readonly string[] = []): Declaration[] {
  return siblings.flatMap((declared, i) => {
    const { node, file } = declared;
    const name = publicNameOf(node);
    const before = siblings[i - 1]?.node;
    // The signature that implements overloads is not one of them.
    if (!name || (isOverload(before) && hasBody(node) && publicNameOf(before) === name)) return [];
    if (node.type !== "TSModuleDeclaration") return readDeclaration(declared, name, typeParameters);
    return readDeclarations(file.membersOf(node)).map((each) => ({
      ...each,
      name: `${name}.${each.name}`,
      signature: `${name}.${each.signature}`,
    }));
  });
}

const hasBody = (node: Node): boolean => node.type === "FunctionDeclaration" || node.type === "ClassMethod";
const isOverload = (node?: Node): boolean => node?.type === "TSDeclareFunction" || node?.type === "TSDeclareMethod";

/** `""` for a member that users cannot reach by a plain name on an instance. */
function publicNameOf(node: Node): string {
  if (!("key" in node)) return "id" in node ? nameOf(node.id) : "";
  const { computed, static: isStatic, accessibility, kind } = node as unknown as Record<string, unknown>;
  const isHidden = computed || isStatic || (accessibility ?? "public") !== "public";
  return isHidden || kind === "constructor" || kind === "set" ? "" : nameOf(node.key);
}

const withoutColon = (node?: Node | null): Node | undefined =>
  node?.type === "TSTypeAnnotation" ? node.typeAnnotation : (node ?? undefined);

function readDeclaration({ node, file, comment }: Declared, name: string, outer: readonly string[]): Declaration {
  const printer = new Printer(file, outer);
  const { references } = printer;
  const doc = comment === undefined ? undefined : readDoc(comment);
  const common = { name, doc, references, inputs: [], bases: [], members: [], type: "" };
  if (node.type === "TSTypeAliasDeclaration") {
    const [generics, type] = [printer.print(node.typeParameters), printer.print(node.typeAnnotation)];
    return { ...common, kind: "type", signature: `${name}${generics} = ${type}`, type };
  }
  if (node.type === "ClassDeclaration" || node.type === "TSInterfaceDeclaration") {
    const signature = name + printer.print(node.typeParameters);
    const isClass = node.type === "ClassDeclaration";
    const bases = ((isClass ? node.implements : node.extends) ?? []).flatMap((each) =>
      each.type === "TSExpressionWithTypeArguments" ? readBase(each.expression, each.typeParameters, printer) : [],
    );
    if (isClass && node.superClass) bases.unshift(readBase(node.superClass, node.superTypeParameters, printer));
    references.push(...bases.map((base) => ({ name: base.name, scope: () => file })));
    const own = node.typeParameters?.type === "TSTypeParameterDeclaration" ? node.typeParameters.params : [];
    const members = readDeclarations(
      file.membersOf(node),
      own.map((each) => each.name),
    );
    return { ...common, kind: isClass ? "class" : "interface", signature, bases, members };
  }
  const head = name + ("optional" in node && node.optional ? "?" : "");
  const { callable, result } = partsOf(node);
  const generics = printer.print(callable?.typeParameters);
  const parameters = (callable?.params ?? callable?.parameters)?.map((each) => printer.print(each));
  const inputs = [...references];
  const type = printer.print(result);
  const signature = head + (parameters ? `${generics}(${parameters.join(", ")})` : "") + (type && `: ${type}`);
  return { ...common, kind: callable ? "function" : "property", signature, type, inputs };
}

/** What takes the parameters, if a declaration can be called, and the type that it returns or holds. */
function partsOf(node: Node): { callable?: Callable; result?: Node } {
  const { params, parameters, returnType, typeAnnotation } = node as Callable;
  if (params ?? parameters) {
    const isGetter = "kind" in node && node.kind === "get";
    return { callable: isGetter ? undefined : (node as Callable), result: withoutColon(returnType ?? typeAnnotation) };
  }
  const isVariable = node.type === "VariableDeclarator";
  const result = withoutColon(isVariable ? (node.id as Callable).typeAnnotation : typeAnnotation);
  if (result?.type === "TSFunctionType") return partsOf(result);
  return !result && isVariable && node.init?.type === "ArrowFunctionExpression" ? partsOf(node.init) : { result };
}

function readBase(id: Node, instantiation: Node | null | undefined, printer: Printer): Base {
  const given = (instantiation as TSTypeParameterInstantiation | undefined)?.params ?? [];
  const [base, keys] = given;
  if (nameOf(id) !== "Omit" || base.type !== "TSTypeReference") {
    return { name: nameOf(id), typeArguments: given.map((each) => printer.print(each)), omitted: [] };
  }
  const inner = readBase(base.typeName, base.typeParameters, printer);
  const omitted = (keys.type === "TSUnionType" ? keys.types : [keys]).flatMap((key) =>
    key.type === "TSLiteralType" ? nameOf(key.literal) : [],
  );
  return { ...inner, omitted: [...inner.omitted, ...omitted] };
}

function readDoc(comment: string): Doc {
  const body = comment.replace(/^ *\* ?/gm, "");
  const [text, ...examples] = body.split(/@example\s/);
  return {
    text: text.replace(/\s+/g, " ").trim(),
    example: examples.map((example) => example.trim()).join("\n"),
    isInternal: /@internal\b/.test(text),
  };
}
