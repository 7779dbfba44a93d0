// Help on what the cursor is at. Nothing that the user wrote is run.
import { formatValue } from "../display.ts";
import { helpOn, helpText } from "../help/help.ts";
import { infer, type Scope, tokensOf } from "../help/lookup.ts";

/** The width of Jupyter's tooltip, in characters. */
const WIDTH = 80;

/** Help on the name at the cursor, or else on the innermost call that the cursor is in. */
export function inspect(head: string, tail: string, scope: Scope): string | undefined {
  const text = head + /^[\p{ID_Continue}$]*/u.exec(tail)?.[0];
  // In `point(distance: 2)` and `{ closed: true }` the name is an option of the call.
  const isOption = /^[\p{ID_Continue}$]*\s*:/u.test(tail);
  const subjects = [...(/[\p{ID_Continue}$]$/u.test(text) && !isOption ? [text] : []), ...callees(head)];
  for (const subject of subjects) {
    const found = describe(subject, scope);
    if (found) return found;
  }
}

/** The text up to each parenthesis that is still open, innermost first, or that has just been closed. */
function callees(text: string): string[] {
  const open: string[] = [];
  let closed: string[] = [];
  for (const { 0: token, index } of tokensOf(text)) {
    if (token === "(") open.unshift(text.slice(0, index));
    closed = token === ")" ? open.splice(0, 1) : [];
  }
  return [...open, ...closed];
}

function describe(text: string, scope: Scope): string | undefined {
  const inferred = infer(text, scope);
  if (inferred.topic) return helpOn(inferred.topic, WIDTH);
  const name = /[\p{ID_Continue}$]+(?=\s*$)/u.exec(text)?.[0];
  if (!name || /^\d/.test(name)) return undefined;
  if ("value" in inferred && inferred.value !== undefined) {
    const { value } = inferred;
    if (name === "help") return helpText([], WIDTH);
    return typeof value === "function" ? String(value) : `${name} = ${formatValue(value, { width: WIDTH })}`;
  }
  // The member of something that has not been run yet is known by its name alone.
  return /\.\s*[\p{ID_Continue}$]+\s*$/u.test(text) ? helpOn(name, WIDTH) : undefined;
}
