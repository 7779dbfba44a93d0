// Works out what an expression stands for without running any of it: from the values of plain properties as far as
// they go, and past a call or one of the library's getters from the declared types.
import { types } from "node:util";
import * as library from "../../index.ts";
import { api, exportNameOf, prototypesOf, type Topic } from "./api.ts";

/** A known value, or the types that it may have. `callee` is set for one of the library's functions. */
type Inferred = ({ readonly value: unknown } | { readonly types: readonly string[] }) & {
  readonly callee?: Topic;
  readonly receiver?: readonly string[];
};

/** Where variables are: an object whose own properties they are, for each name. */
export interface Scope {
  readonly names: readonly string[];
  holderOf(name: string): object;
}

const UNKNOWN: Inferred = { types: [] };
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/;
const TOKEN = new RegExp(`${STRING.source}|//.*|/\\*[^]*?\\*/|[\\p{ID_Continue}$]+|\\.\\.\\.|\\?\\.|\\S`, "gu");
const SAMPLES = new Map<string, unknown>([
  ["number", 0],
  ["string", ""],
  ["Float64Array", new Float64Array()],
]);
/** Listing the keys of a longer array would take too long. */
const MAX_KEYS = 10_000;

/** The members of the expression that `text` ends with. */
export function membersAfter(text: string, scope: Scope): string[] {
  const [root, ...steps] = trailingChain(text);
  if (!root) return [];
  let inferred: Inferred = NAME.test(root) ? property({ value: scope.holderOf(root) }, root) : literal(root);
  for (const step of steps)
    inferred = step[0] === "(" ? call(inferred) : step[0] === "[" ? item(inferred, step) : property(inferred, step);
  return [...new Set(membersOf(inferred))];
}

/** `a.b(c)[0]` at the end of a text, as `a`, `b`, `(c)` and `[0]`. */
function trailingChain(text: string): string[] {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token) && token !== "!");
  const chain: string[] = [];
  for (let i = tokens.length - 1; i >= 0; i--) {
    const end = i;
    for (let depth = 0; i >= 0; i--) {
      depth += Number(")]}".includes(tokens[i])) - Number("([{".includes(tokens[i]));
      if (depth <= 0) break;
    }
    if (i < 0) return [];
    chain.unshift(tokens.slice(i, end + 1).join(""));
    const before = tokens[i - 1] ?? "";
    if (before === "." || before === "?.") i--;
    else if (i === end || !(NAME.test(before) || /^[)\]]/.test(before)) || /^(return|of|in|await)$/.test(before)) break;
  }
  return chain;
}

function literal(text: string): Inferred {
  return text[0] === "[" ? { value: [] } : /^["'`]/.test(text) ? { value: "" } : UNKNOWN;
}

function typesOf(inferred: Inferred): readonly string[] {
  return "types" in inferred ? inferred.types : [api().classOf(inferred.value) ?? []].flat();
}

function property(inferred: Inferred, name: string): Inferred {
  const receiver = typesOf(inferred);
  const member = receiver.map((type) => api().members(type).get(name)).find(Boolean);
  if (member?.declarations[0].kind === "function") return { value: () => {}, callee: member, receiver };
  const chain = "value" in inferred ? prototypesOf(inferred.value) : [];
  const descriptor = chain.map((each) => Object.getOwnPropertyDescriptor(each, name)).find(Boolean);
  // These getters are Node's own.
  const isNodes = chain[0] === globalThis && /^(process|Buffer|performance)$/.test(name) && descriptor?.get;
  if (!isNodes && !(descriptor && "value" in descriptor)) return member ? declared(member, receiver) : UNKNOWN;
  const value = isNodes ? Reflect.get(globalThis, name) : descriptor?.value;
  // Plot is a proxy, but its traps are ours.
  if (value === library.Plot) return { value: { ...library.Plot } };
  return { value, callee: typeof value === "function" ? api().export(exportNameOf(value) ?? "") : undefined };
}

function call({ callee, receiver = [] }: Inferred): Inferred {
  return callee ? declared(callee, receiver) : UNKNOWN;
}

function item(inferred: Inferred, step: string): Inferred {
  if ("value" in inferred) return property(inferred, step.replace(/^\[["']?|["']?\]$/g, ""));
  return {
    types: inferred.types.flatMap((type) => alternatives(/^(\w+)\[\]$|^\[(\w+)/.exec(type)?.slice(1).join("") ?? "")),
  };
}

function declared({ declarations }: Topic, receiver: readonly string[]): Inferred {
  return { types: declarations.flatMap(({ type }) => (/\bthis\b/.test(type) ? receiver : alternatives(type))) };
}

/** The parts of a union, with aliases replaced by what they stand for. */
function alternatives(type: string, depth = 0): string[] {
  return type.split(" | ").flatMap((part) => {
    const [alias] = api().type(part)?.declarations ?? [];
    return alias?.kind === "type" && depth < 4 ? alternatives(alias.type, depth + 1) : [part.replace(/<.*>$/, "")];
  });
}

function membersOf(inferred: Inferred): string[] {
  const known = typesOf(inferred);
  if ("value" in inferred && known.length === 0) return keysOf(inferred.value);
  return known.flatMap((type) => {
    if (type.endsWith("]") || SAMPLES.has(type)) return keysOf(SAMPLES.get(type) ?? []);
    const isClass = api().type(type)?.declarations[0].kind === "class";
    const members = [...api().members(type).values()];
    return members.filter(({ declarations }) => !isClass || declarations[0].doc).map(({ name }) => name);
  });
}

function keysOf(value: unknown): string[] {
  const isLong = (each: object): boolean =>
    types.isTypedArray(each) || ((Array.isArray(each) || types.isStringObject(each)) && (each as []).length > MAX_KEYS);
  return prototypesOf(value)
    .filter((each) => each !== Object.prototype && each !== Function.prototype && !isLong(each))
    .flatMap((each) => Object.getOwnPropertyNames(each))
    .filter((key) => NAME.test(key) && key !== "constructor")
    .filter((key) => typeof value !== "function" || !/^(length|name|prototype)$/.test(key));
}
