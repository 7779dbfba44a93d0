// The public API as its doc comments describe it, read on first use from the files beside the running code.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { types } from "node:util";
import { Shape } from "../../curves/shape.ts";
import { Interp, InterpGroup } from "../../fit/interp.ts";
import { Figure } from "../../plot/figure.ts";
import { IS_SOURCE, ROOT } from "../../runtime/installation.ts";
import { Surface } from "../../surfaces/surface.ts";
import { type Declaration, readDeclarations, readImports } from "./declarations.ts";

/** A public function, type or member, with all its overloads. */
export interface Topic {
  readonly name: string;
  /** The type that declares it, if it is a member. */
  readonly owner?: string;
  /** The folder that an exported name comes from. */
  readonly layer?: string;
  readonly declarations: readonly Declaration[];
}

const OUR_PROTOTYPES = new Set<object>([Shape, Surface, Interp, InterpGroup, Figure].map((each) => each.prototype));

export const isType = ({ kind }: Declaration): boolean => kind !== "function" && kind !== "property";

/** The names in a piece of TypeScript that may be types, but for the type parameters. */
const namesIn = (text: string, parameters: readonly string[]): string[] =>
  [...new Set(text.replace(/"[^"]*"/g, "").match(/\b[A-Z]\w+/g))].filter((name) => !parameters.includes(name));

export class Api {
  /** What the package exports, by name. */
  readonly exports = new Map<string, Topic>();
  readonly #types = new Map<string, Declaration[]>();

  /** Reads the files in `root` whose names end in `extension`. */
  constructor(root: URL, extension: string) {
    const files = new Map<string, Declaration[]>();
    const imports = new Map<string, Map<string, string>>();
    for (const file of readdirSync(root, { recursive: true, encoding: "utf8" })) {
      if (!file.endsWith(extension) || /^(runtime|workbench)/.test(file)) continue;
      const stem = file.slice(0, -extension.length).replaceAll("\\", "/");
      const text = readFileSync(new URL(stem + extension, root), "utf8");
      files.set(stem, readDeclarations(text));
      imports.set(stem, readImports(text));
    }
    for (const [stem, declarations] of files) if (stem !== "fluent") this.#addTypes(declarations);
    const added = files.get("fluent")?.filter(({ kind }) => kind === "interface") ?? [];
    // Where two files use one name, the type that the public signatures lead to, import by import, is the one meant.
    const reached = new Set<string>();
    const follow = (declaration: Declaration, stem: string): void => {
      if (declaration.doc?.isInternal) return;
      for (const name of namesIn(declaration.signature, declaration.parameters)) {
        const path = imports.get(stem)?.get(name);
        const home = path ? posix.join(stem, "..", path) : stem;
        const type = files.get(home)?.find((each) => each.name === name && isType(each));
        if (!type || home === "fluent" || reached.has(name) || type.doc?.isInternal) continue;
        reached.add(name);
        this.#types.set(name, [type]);
        follow(type, home);
      }
      for (const member of declaration.members) follow(member, stem);
    };
    const index = readFileSync(new URL(`index${extension}`, root), "utf8");
    for (const [, list, stem] of index.matchAll(/^export (?:type )?\{([^}]*)\} from "\.\/(.*)\.[jt]s"/gm)) {
      const names: string[] = list.match(/\w+(?=\s*(,|$))/g) ?? [];
      for (const declaration of files.get(stem) ?? []) {
        const { name } = declaration;
        if (!names.includes(name.split(".")[0]) || !declaration.isExported) continue;
        const declarations = [...(this.exports.get(name)?.declarations ?? []), declaration];
        this.exports.set(name, { name, layer: stem.split("/")[0], declarations });
        follow(declaration, stem);
      }
    }
    for (const more of added) follow(more, "fluent");
    for (const more of added) this.#types.get(more.name)?.push(more);
  }

  /** Of two types with one name that no public signature leads to, the one with an example is kept. */
  #addTypes(declarations: readonly Declaration[]): void {
    const rank = ({ doc, isExported }: Declaration): number => 2 * Number(Boolean(doc?.example)) + Number(isExported);
    for (const declaration of declarations.filter(isType)) {
      const [rival] = this.#types.get(declaration.name) ?? [];
      if (!rival || rank(declaration) > rank(rival)) this.#types.set(declaration.name, [declaration]);
    }
  }

  type(name: string): Topic | undefined {
    const declarations = this.#types.get(name)?.slice(0, 1);
    return declarations && { name, declarations };
  }

  /** The types that are named in a piece of TypeScript, where `parameters` are type parameters. */
  typesIn(text: string, parameters: readonly string[]): Topic[] {
    return namesIn(text, parameters).flatMap((name) => this.type(name) ?? []);
  }

  /** A type's members, its own first, without the internal ones. An override with no doc comment inherits one. */
  members(type: string): Map<string, Topic> {
    const members = new Map<string, Topic>();
    const hidden = new Set<string>();
    for (const { name: owner, members: all } of this.#lineage(type, new Set())) {
      for (const name of new Set(all.map((member) => member.name))) {
        const declarations = all.filter((member) => member.name === name);
        const [{ doc }] = declarations;
        const known = members.get(name);
        if (known?.declarations[0].doc || hidden.has(name)) continue;
        if (doc?.isInternal) {
          hidden.add(name);
          members.delete(name);
        } else if (!known || doc) {
          const narrowed =
            known?.declarations.length === 1 && declarations.length === 1 ? known.declarations[0] : undefined;
          members.set(name, { name, owner, declarations: narrowed ? [{ ...narrowed, doc }] : declarations });
        }
      }
    }
    return members;
  }

  #lineage(type: string, seen: Set<string>): Declaration[] {
    if (seen.has(type)) return [];
    seen.add(type);
    const own = this.#types.get(type) ?? [];
    const inherited = own.flatMap(({ bases, omitted }) =>
      bases.flatMap((base) =>
        this.#lineage(base, seen).map((each) => ({
          ...each,
          members: each.members.filter(({ name }) => !omitted[base]?.includes(name)),
        })),
      ),
    );
    return [...own, ...inherited];
  }

  /** The types that users can meet: those exported, and those that public signatures name. */
  publicTypes(): Topic[] {
    const found = new Map<string, Topic>();
    const visit = ({ signature, kind, name, parameters }: Declaration): void => {
      for (const type of this.typesIn(kind === "class" || kind === "interface" ? name : signature, parameters)) {
        if (found.has(type.name)) continue;
        found.set(type.name, type);
        for (const topic of [type, ...this.members(type.name).values()]) topic.declarations.forEach(visit);
      }
    };
    for (const topic of this.exports.values()) topic.declarations.forEach(visit);
    return [...found.values()];
  }

  /** The nearest documented class of one of the library's objects. */
  classOf(value: unknown): string | undefined {
    const chain = prototypesOf(value);
    if (!chain.some((each) => OUR_PROTOTYPES.has(each))) return undefined;
    const own = (object: object, key: string) => Object.getOwnPropertyDescriptor(object, key)?.value;
    return chain
      .map((each) => own(own(each, "constructor") ?? {}, "name"))
      .find((name) => this.#types.get(name)?.some(({ kind, doc }) => kind === "class" && doc?.example));
  }
}

/** A value and its prototypes, up to the first proxy, whose traps are the user's code. */
export function prototypesOf(value: unknown): object[] {
  const chain: object[] = [];
  let link = value === undefined || value === null ? null : Object(value);
  for (; link && !types.isProxy(link); link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

let shared: Api | undefined;

export function api(): Api {
  shared ??= new Api(ROOT, IS_SOURCE ? ".ts" : ".d.ts");
  return shared;
}
