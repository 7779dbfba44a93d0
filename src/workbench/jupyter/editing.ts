// Answers to the requests that help with typing. Jupyter counts a cursor's place in code points.
import type { Kernel } from "../../runtime/kernel/kernel.ts";
import { textBundle } from "../../runtime/outputs/mime.ts";
import type { Fields } from "./wire.ts";

const lengthOf = (text: string): number => [...text].length;

/** The code before the cursor and after it. */
function split({ code, cursor_pos: cursor }: Fields): [string, string] {
  const points = [...String(code ?? "")];
  const at = typeof cursor === "number" ? cursor : points.length;
  return [points.slice(0, at).join(""), points.slice(at).join("")];
}

export function completion(kernel: Kernel, content: Fields): object {
  const [head] = split(content);
  const start = head.lastIndexOf("\n") + 1;
  const { word, options } = kernel.complete(head.slice(start), start > 0 ? head.slice(0, start) : undefined);
  const end = lengthOf(head);
  return { matches: options, cursor_start: end - lengthOf(word), cursor_end: end, metadata: {} };
}

export function inspection(kernel: Kernel, content: Fields): object {
  const text = kernel.inspect(...split(content));
  return { found: text !== undefined, ...(text === undefined ? { data: {}, metadata: {} } : textBundle(text)) };
}

/** `history` holds the cells so far. There is one session, numbered 0, and no outputs are kept. */
export function recollection(history: readonly string[], content: Fields): object {
  const { hist_access_type: access, n, start = 0, stop, pattern = "*", unique, output } = content;
  let rows = history.map((code, i) => ({ code, line: i + 1 }));
  if (access === "range") rows = rows.filter(({ line }) => line >= Number(start) && line < Number(stop ?? Infinity));
  if (access === "search") {
    const glob = String(pattern).replace(/[^\w*?]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
    const wanted = new RegExp(`^${glob.replaceAll("?", ".").replace(/\*+/g, ".*")}$`, "su");
    rows = rows.filter(({ code, line }) => wanted.test(code) && !(unique && history.includes(code, line)));
  }
  if (access !== "range" && typeof n === "number") rows = rows.slice(Math.max(0, rows.length - n));
  return { history: rows.map(({ code, line }) => [0, line, output ? [code, null] : code]) };
}
