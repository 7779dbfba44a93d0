// Our TypeScript files, either the sources or the .d.ts files made of them. Each is parsed when a name leads to it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Comment, Node, Statement } from "@babel/types";

const require = createRequire(import.meta.url);

/** A declaration in a file, with the doc comment above it. */
export interface Declared {
  readonly node: Node;
  readonly file: SourceFile;
  readonly comment?: string;
}

/** Where an imported or re-exported name comes from: a specifier, and the name there. */
interface Origin {
  readonly from: string;
  readonly name: string;
}

/** The text of an identifier, a key or a string literal, and `""` for anything else. */
export function nameOf(node?: Node | null): string {
  return node?.type === "Identifier" ? node.name : node?.type === "StringLiteral" ? node.value : "";
}

export class SourceFile {
  readonly text: string;
  readonly comments: readonly Comment[];
  /** The names that it takes from our other files. */
  readonly origins = new Map<string, Origin>();
  readonly #url: URL;
  readonly #extension: string;
  readonly #opened: Map<string, SourceFile>;
  readonly #topLevel: readonly Declared[];

  /** `extension` is that of all our files. `opened` holds those parsed so far, by address. */
  constructor(url: URL, extension: string, opened = new Map<string, SourceFile>()) {
    const { parse } = require("@babel/parser") as typeof import("@babel/parser");
    this.#url = url;
    this.#extension = extension;
    this.#opened = opened.set(url.href, this);
    this.text = readFileSync(url, "utf8");
    const { program, comments } = parse(this.text, {
      sourceType: "module",
      plugins: [["typescript", { dts: extension === ".d.ts" }]],
      attachComment: false,
      // Stripping internal declarations can leave a .d.ts file with an export of a name that it lacks.
      allowUndeclaredExports: true,
    });
    this.comments = comments ?? [];
    this.#topLevel = this.#declaredIn(program.body, 0);
    for (const statement of program.body) this.#noteOrigins(statement);
  }

  #noteOrigins(node: Statement): void {
    if (node.type !== "ImportDeclaration" && node.type !== "ExportNamedDeclaration") return;
    const from = node.source?.value;
    if (!from?.startsWith(".")) return;
    for (const each of node.specifiers) {
      if (each.type === "ImportSpecifier") this.origins.set(each.local.name, { from, name: nameOf(each.imported) });
      if (each.type === "ExportSpecifier") this.origins.set(nameOf(each.exported), { from, name: each.local.name });
    }
  }

  /** The file that a relative specifier names. */
  open(specifier: string): SourceFile {
    const url = new URL(specifier.replace(/\.[jt]s$/, this.#extension), this.#url);
    return this.#opened.get(url.href) ?? new SourceFile(url, this.#extension, this.#opened);
  }

  /** All that a top-level name stands for, here or in the file that it is imported from. */
  find(name: string): Declared[] {
    const origin = this.origins.get(name);
    if (origin) return this.open(origin.from).find(origin.name);
    return this.#topLevel.filter(({ node }) => "id" in node && nameOf(node.id) === name);
  }

  /** What its `declare module "…"` blocks add to other files. */
  augmentations(): Declared[] {
    return this.#topLevel.flatMap(({ node }) =>
      node.type === "TSModuleDeclaration" && node.id.type === "StringLiteral" ? this.membersOf(node) : [],
    );
  }

  /** What is declared between the braces of a class, an interface or a namespace. */
  membersOf(node: Node): Declared[] {
    const block = "body" in node ? (node.body as Node) : undefined;
    return block && "body" in block && Array.isArray(block.body) ? this.#declaredIn(block.body, block.start ?? 0) : [];
  }

  #declaredIn(siblings: readonly Node[], start: number): Declared[] {
    const docs = this.comments.filter(({ type, value }) => type === "CommentBlock" && value.startsWith("*"));
    return siblings.flatMap((sibling, i) => {
      const [from, to] = [siblings[i - 1]?.end ?? start, sibling.start ?? 0];
      const comment = docs.findLast(({ start = 0 }) => start >= from && start < to)?.value;
      const inner = (sibling.type === "ExportNamedDeclaration" && sibling.declaration) || sibling;
      const nodes: Node[] = inner.type === "VariableDeclaration" ? inner.declarations : [inner];
      return nodes.map((node) => ({ node, file: this, comment }));
    });
  }
}
