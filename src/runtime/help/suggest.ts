import { api } from "./api.ts";
import { publicMembers } from "./help.ts";
import { membersAfter, type Scope } from "./lookup.ts";
import { nearest } from "./nearest.ts";

/** Names that other prompts know. */
const FOREIGN_NAMES = new Map([
  ["exit", "At the prompt, .exit or Ctrl-D leaves."],
  ["quit", "At the prompt, .exit or Ctrl-D leaves."],
  ["require", 'Use import, as in import fs from "node:fs".'],
  ["pi", "Did you mean Math.PI?"],
]);

/** Advice for an error that a misspelt name or method may have caused. */
export function suggest(error: unknown, scope: Scope): string | undefined {
  if (!(error instanceof ReferenceError || error instanceof TypeError)) return undefined;
  const [, variable] = /^(\S+) is not defined$/.exec(error.message) ?? [];
  if (variable) {
    if (FOREIGN_NAMES.has(variable)) return FOREIGN_NAMES.get(variable);
    const guess = nearest(variable, [...scope.names, ...Object.getOwnPropertyNames(globalThis)]);
    if (guess) return `Did you mean ${guess}?`;
    if (Object.hasOwn(Math, variable)) return `Did you mean Math.${variable}?`;
    const isMethod = publicMembers().some(
      ({ name, declarations }) => name === variable && declarations[0].kind === "function",
    );
    return isMethod ? `${variable} is a method: write thing.${variable}(…).` : undefined;
  }
  const [, receiver, method] = /^(.*?)\??\.([\w$]+) is not a function/.exec(error.message) ?? [];
  if (!method) return undefined;
  const members = membersAfter(receiver, scope);
  if (members.includes(method)) return `${method} is a property: leave out the parentheses.`;
  if (members.includes("fit") && api().members("Fit").has(method)) {
    return `Fit it first: .fit(tolerance).${method}(…).`;
  }
  const guess = nearest(method, members.length > 0 ? members : publicMembers().map(({ name }) => name));
  return guess && `Did you mean ${guess}?`;
}

/** Advice for an entry that gave `undefined`, if it ends in a misspelt property. */
export function suggestProperty(source: string, scope: Scope): string | undefined {
  const ending = /\??\.([\w$]+)[\s;]*$/.exec(source);
  if (!ending) return undefined;
  const members = membersAfter(source.slice(0, ending.index), scope);
  const guess = members.includes(ending[1]) ? undefined : nearest(ending[1], members);
  return guess && `Did you mean ${guess}?`;
}
