// Works out what an expression stands for without running any of it: from the values of plain properties as far as
// they go, and past a call or one of the library's getters from the declared types.
import { types } from "node:util";
import * as library from "../../index.ts";
import { api, exportNameOf, prototypesOf, type Topic } from "./api.ts";

/** A known value, or the types that it may have. `topic` is set for one of the library's names or members. */
type Inferred = ({ readonly value: unknown } | { readonly types: readonly string[] }) & {
  readonly topic?: Topic;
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
  return [...new Set(membersOf(infer(text, scope)))];
}

/** The words, strings and signs of some code, without its comments. */
export const tokensOf = (text: string): RegExpExecArray[] =>
  [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));

/** What the expression that `text` ends with stands for. */
export function infer(text: string, scope: Scope): Inferred {
  const [root, ...steps] = trailingChain(text);
  if (!root) return UNKNOWN;
  let inferred: Inferred = NAME.test(root) ? variable(root, text, scope) : literal(root);
  for (const step of steps)
    inferred = step[0] === "(" ? call(inferred) : step[0] === "[" ? item(inferred, step) : property(inferred, step);
  return inferred;
}

/** The declarations in some code, each with its name, and its text as far as the lines that carry on its chain. */
export const declarationsIn = (text: string): RegExpExecArray[] => [
  ...text.matchAll(/\b(?:const|let|var)\s+([\p{ID_Continue}$]+)\s*=(?:[^;\n]|\n(?=\s+\S|[.)\]}]))*(?=[;\n])/gu),
];

/** A declaration in the text itself has not run yet, and so counts for more than the variable's present value. */
function variable(name: string, text: string, scope: Scope): Inferred {
  const found = declarationsIn(text).findLast((each) => each[1] === name);
  const made = found ? infer(text.slice(0, found.index + found[0].length), scope) : UNKNOWN;
  const isKnown = "value" in made ? made.value !== undefined : made.types.length > 0;
  return isKnown ? made : property({ value: scope.holderOf(name) }, name);
}

/** `a.b(c)[0]` at the end of a text, as `a`, `b`, `(c)` and `[0]`. */
function trailingChain(text: string): string[] {
  const tokens = tokensOf(text).flatMap(([token]) => (token === "!" ? [] : token));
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
  if (member?.declarations[0].kind === "function") return { value: () => {}, topic: member, receiver };
  const chain = "value" in inferred ? prototypesOf(inferred.value) : [];
  const descriptor = chain.map((each) => Object.getOwnPropertyDescriptor(each, name)).find(Boolean);
  // These getters are Node's own.
  const isNodes = chain[0] === globalThis && /^(process|Buffer|performance)$/.test(name) && descriptor?.get;
  if (!isNodes && !(descriptor && "value" in descriptor))
    return member ? { ...declared(member, receiver), topic: member } : UNKNOWN;
  const value = isNodes ? Reflect.get(globalThis, name) : descriptor?.value;
  // Plot is a proxy, but its traps are ours.
  if (value === library.Plot) return { value: { ...library.Plot } };
  return { value, topic: typeof value === "function" ? api().export(exportNameOf(value) ?? "") : member };
}

function call({ topic, receiver = [] }: Inferred): Inferred {
  return topic ? declared(topic, receiver) : UNKNOWN;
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
