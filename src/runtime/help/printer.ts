// Types and parameters as a user reads them: on one line, and without what only the source can explain.
import type { Node } from "@babel/types";
import { nameOf, type SourceFile } from "./source-file.ts";

/** A type that is named in a signature. */
export interface Reference {
  readonly name: string;
  /** The file in whose scope the name is. */
  readonly scope: () => SourceFile;
}

const childrenOf = (node: Node): Node[] =>
  Object.values(node)
    .flat()
    .filter((child): child is Node => typeof child?.type === "string")
    .sort((a, b) => (a.start ?? 0) - (b.start ?? 0));

export class Printer {
  /** The types named in all that has been printed, in order. */
  readonly references: Reference[] = [];
  readonly #file: SourceFile;
  /** These hide any types of the same names. */
  readonly #typeParameters: Set<string>;

  constructor(file: SourceFile, typeParameters: readonly string[]) {
    this.#file = file;
    this.#typeParameters = new Set(typeParameters);
  }

  print(node?: Node | null): string {
    if (!node) return "";
    return this.#text(node)
      .replace(/\s+/g, " ")
      .replaceAll("( ", "(")
      .replace(/,? \)/g, ")")
      .replaceAll("; }", " }")
      .trim();
  }

  #text(node: Node): string {
    if (node.type === "TSTypeParameter") this.#typeParameters.add(node.name);
    if (node.type === "TSTypeReference") this.#note(node.typeName);
    return this.#simplified(node) ?? this.#copy(node);
  }

  #note(id: Node, scope = () => this.#file): void {
    const name = nameOf(id);
    if (name && !this.#typeParameters.has(name)) this.references.push({ name, scope });
  }

  #simplified(node: Node): string | undefined {
    switch (node.type) {
      case "TSUnionType":
        return node.types.map((each) => this.#text(each)).join(" | ");
      case "TSPropertySignature":
        return this.#copy(node, node.computed ? node.start : node.key.start);
      case "TSTypeOperator":
        if (node.operator === "readonly") return this.#text(node.typeAnnotation);
        return node.operator === "keyof" ? this.#choices(node.typeAnnotation, "keys") : undefined;
      case "TSIndexedAccessType":
        return node.indexType.type === "TSNumberKeyword" ? this.#choices(node.objectType, "items") : undefined;
      case "TSTypeReference": {
        // `ReturnType<this["trim"]>` is how a method says that each class gives its own kind.
        const [of] = nameOf(node.typeName) === "ReturnType" ? (node.typeParameters?.params ?? []) : [];
        return of?.type === "TSIndexedAccessType" && of.objectType.type === "TSThisType" ? "this" : undefined;
      }
      case "TSImportType": {
        const from = nameOf(node.argument);
        if (node.qualifier && from.startsWith(".")) this.#note(node.qualifier, () => this.#file.open(from));
        return node.qualifier ? this.#copy(node, node.qualifier.start) : undefined;
      }
      case "AssignmentPattern": {
        // A default such as `this.t0` means nothing outside the class.
        const { left, right } = node;
        const isOwn = right.type === "MemberExpression" && right.object.type === "ThisExpression";
        if (!isOwn || left.type !== "Identifier" || !left.typeAnnotation) return undefined;
        return `${left.name}?${this.#text(left.typeAnnotation)}`;
      }
      case "Identifier":
        // An underscore marks a parameter that this implementation does not use.
        return node.name.startsWith("_") ? this.#copy(node).slice(1) : undefined;
      default:
        return undefined;
    }
  }

  /** The union that `keyof typeof TABLE` or `(typeof LIST)[number]` stands for, if the constant spells it out. */
  #choices(query: Node, part: "keys" | "items"): string | undefined {
    if (query.type === "TSParenthesizedType") return this.#choices(query.typeAnnotation, part);
    if (query.type !== "TSTypeQuery") return undefined;
    const [constant] = this.#file.find(nameOf(query.exprName));
    if (constant?.node.type !== "VariableDeclarator") return undefined;
    const { id, init } = constant.node;
    const names = entriesOf(("typeAnnotation" in id && id.typeAnnotation) || init).map((entry) => {
      if (part === "keys") return "key" in entry && !("computed" in entry && entry.computed) ? nameOf(entry.key) : "";
      const item = entry.type === "TSLiteralType" ? entry.literal : entry;
      return item.type === "StringLiteral" ? item.value : "";
    });
    return names.length > 0 && names.every(Boolean) ? names.map((name) => `"${name}"`).join(" | ") : undefined;
  }

  /** The node's own text without comments, from the offset `from`, with its children printed in their places. */
  #copy(node: Node, from = node.start): string {
    let [text, at] = ["", from ?? 0];
    for (const child of childrenOf(node)) {
      if ((child.start ?? 0) < at) continue;
      text += this.#between(at, child.start ?? at) + this.#text(child);
      at = child.end ?? at;
    }
    return text + this.#between(at, node.end ?? at);
  }

  #between(from: number, to: number): string {
    const { text, comments } = this.#file;
    const comment = comments.find(({ start = 0 }) => start >= from && start < to);
    return comment ? text.slice(from, comment.start) + this.#between(comment.end ?? to, to) : text.slice(from, to);
  }
}

/** The items of a constant list or table, given its value in a source or its type in a .d.ts file. */
function entriesOf(node?: Node | null): Node[] {
  if (node?.type === "TSAsExpression" || node?.type === "TSSatisfiesExpression") return entriesOf(node.expression);
  if (node?.type === "TSTypeAnnotation" || node?.type === "TSTypeOperator") return entriesOf(node.typeAnnotation);
  const isLiteral = ["ArrayExpression", "ObjectExpression", "TSTupleType", "TSTypeLiteral"].includes(node?.type ?? "");
  return node && isLiteral ? childrenOf(node) : [];
}
