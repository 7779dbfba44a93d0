// The public API as its doc comments describe it, read from the files beside the running code. Parsing them all
// would delay the first Tab, so a file is read only when a question leads to it from `index`, import by import.

import { types } from "node:util";
import { Shape } from "../../curves/shape.ts";
import { Interp, InterpGroup } from "../../fit/interp.ts";
import * as library from "../../index.ts";
import { Figure } from "../../plot/figure.ts";
import { Surface } from "../../surfaces/surface.ts";
import { IS_SOURCE, ROOT } from "../installation.ts";
import { type Declaration, readDeclarations } from "./declarations.ts";
import type { Reference } from "./printer.ts";
import { nameOf, SourceFile } from "./source-file.ts";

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

export class Api {
  readonly #index: SourceFile;
  /** Where to look for each type that the declarations read so far name. Of two with one name, the first is meant. */
  readonly #scopes = new Map<string, Reference["scope"][]>();
  readonly #types = new Map<string, Declaration[]>();
  readonly #exports = new Map<string, Topic[]>();

  /** Reads the files in `root` whose names end in `extension`. */
  constructor(root: URL, extension: string) {
    this.#index = new SourceFile(new URL(`index${extension}`, root), extension);
  }

  /** One thing that the package exports. */
  export(name: string): Topic | undefined {
    return this.#exported(name.split(".")[0]).find((topic) => topic.name === name);
  }

  /** All that the package exports, or only those of `names`, each followed by its properties. */
  exports(names: Iterable<string> = this.#index.origins.keys()): Topic[] {
    return [...names].flatMap((name) => this.#exported(name));
  }

  #exported(root: string): Topic[] {
    const origin = this.#index.origins.get(root);
    if (!origin) return [];
    const topics =
      this.#exports.get(root) ??
      groupByName(this.#noted(readDeclarations(this.#index.find(root)))).map(([name, declarations]) => ({
        name,
        layer: origin.from.split("/")[1],
        declarations,
      }));
    this.#exports.set(root, topics);
    return topics;
  }

  /** Makes the types that the declarations name known to `type`. */
  #noted(declarations: readonly Declaration[]): readonly Declaration[] {
    for (const { doc, references, members } of declarations) {
      if (doc?.isInternal) continue;
      for (const { name, scope } of references) this.#scopes.set(name, [...(this.#scopes.get(name) ?? []), scope]);
      this.#noted(members);
    }
    return declarations;
  }

  /** A type's declaration, and then what `fluent` adds to it. */
  #declarationsOf(name: string): Declaration[] {
    const known = this.#types.get(name);
    if (known) return known;
    for (const scope of [() => this.#index, ...(this.#scopes.get(name) ?? [])]) {
      const own = readDeclarations(scope().find(name)).filter((each) => isType(each) && !each.doc?.isInternal);
      if (own.length === 0) continue;
      const augmentations = this.#index.open("./fluent.ts").augmentations();
      const added = readDeclarations(augmentations.filter(({ node }) => "id" in node && nameOf(node.id) === name));
      const all = [...this.#noted([...own, ...added])];
      this.#types.set(name, all);
      return all;
    }
    return [];
  }

  /** A type that is exported, or that is named by a declaration which this object has given out. */
  type(name: string): Topic | undefined {
    const declarations = this.#declarationsOf(name).slice(0, 1);
    return declarations.length > 0 ? { name, declarations } : undefined;
  }

  /** Those of the types that are ours, each once. */
  typesOf(references: readonly { readonly name: string }[]): Topic[] {
    return [...new Set(references.map(({ name }) => name))].flatMap((name) => this.type(name) ?? []);
  }

  /** A type's members, its own first, without the internal ones. An override with no doc comment inherits one. */
  members(type: string): Map<string, Topic> {
    const members = new Map<string, Topic>();
    const hidden = new Set<string>();
    for (const { name: owner, members: all } of this.#withBases(type, new Set())) {
      for (const [name, declarations] of groupByName(all)) {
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

  #withBases(type: string, seen: Set<string>): Declaration[] {
    if (seen.has(type)) return [];
    seen.add(type);
    const own = this.#declarationsOf(type);
    const inherited = own.flatMap(({ bases }) =>
      bases.flatMap((base) =>
        this.#withBases(base.name, seen).map((each) => ({
          ...each,
          members: each.members.filter(({ name }) => !base.omitted.includes(name)),
        })),
      ),
    );
    return [...own, ...inherited];
  }

  /** The types that users can meet: those exported, and those that public signatures name. */
  publicTypes(): Topic[] {
    const found = new Map<string, Topic>();
    const visit = ({ kind, name, references }: Declaration): void => {
      const isContainer = kind === "class" || kind === "interface";
      const names = [...(isContainer || kind === "type" ? [{ name }] : []), ...(isContainer ? [] : references)];
      for (const type of this.typesOf(names)) {
        if (found.has(type.name)) continue;
        found.set(type.name, type);
        for (const topic of [type, ...this.members(type.name).values()]) topic.declarations.forEach(visit);
      }
    };
    for (const topic of this.exports()) topic.declarations.forEach(visit);
    return [...found.values()];
  }

  /** The nearest documented class of one of the library's objects. */
  classOf(value: unknown): string | undefined {
    const chain = prototypesOf(value);
    if (!chain.some((each) => OUR_PROTOTYPES.has(each))) return undefined;
    const own = (object: object, key: string) => Object.getOwnPropertyDescriptor(object, key)?.value;
    return chain
      .map((each) => own(own(each, "constructor") ?? {}, "name"))
      .find((name) => this.#declarationsOf(name).some(({ kind, doc }) => kind === "class" && doc?.example));
  }
}

/** Declarations by name, so that overloads are together. */
function groupByName(all: readonly Declaration[]): [string, Declaration[]][] {
  return [...new Set(all.map(({ name }) => name))].map((name) => [name, all.filter((each) => each.name === name)]);
}

/** The name by which the package exports a value, which is dotted for a function's property. */
export function exportNameOf(value: unknown): string | undefined {
  const exports: [string, unknown][] = Object.entries(library);
  const properties = exports.flatMap(([name, owner]) =>
    typeof owner === "function" ? Object.entries(owner).map(([key, each]) => [`${name}.${key}`, each]) : [],
  );
  return [...exports, ...properties].find(([, each]) => each === value)?.[0];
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
