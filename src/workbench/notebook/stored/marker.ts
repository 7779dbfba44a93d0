// A cell's first line in the percent format: `// %% Title [markdown] key="value"`, or with one JSON object for the keys.
import { isDeepStrictEqual } from "node:util";
import { isRecord, type Metadata, type StoredCell, without } from "./document.ts";

export type Head = Pick<StoredCell, "kind" | "metadata">;

export const MARKER = /^\s*\/\/\s*%%(%*)(?=[\s[]|$)/;
const KIND = /(?<!=)\[(markdown|md|raw)\]/i;
const KEY = /(?<![\w.@/-])([\w.@/-]+)=/;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/.source;
const PYTHON_WORDS: Record<string, string> = { True: "true", False: "false", None: "null" };
/** Jupytext's key for the words on a marker that are not metadata. */
const UNREAD = "incorrectly_encoded_metadata";

/** JavaScript ends a comment at U+2028 and U+2029, and Python ends a line at these and at U+0085. */
export const escapeLineEnds = (text: string): string =>
  text.replace(/[\x85\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** JSON on one line, spaced as jupytext does. */
export const jsonLine = (value: unknown): string =>
  escapeLineEnds(JSON.stringify(value, null, 1).replace(/(,?)\n */g, (_, comma) => comma && ", "));

/** JSON, or a Python literal as jupytext also takes. `undefined` if it is neither. */
export function parseValue(text: string): unknown {
  const json = text.replace(new RegExp(`${STRING}|\\b(?:True|False|None)\\b|,(?=\\s*[\\]}])`, "g"), (token) => {
    if (token[0] === '"') return token;
    if (token[0] !== "'") return PYTHON_WORDS[token] ?? "";
    return `"${token.slice(1, -1).replace(/\\.|"/g, (part) => ({ '"': '\\"', "\\'": "'" })[part] ?? part)}"`;
  });
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** A value goes on to the first space outside quotes and brackets. */
function valueLength(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(new RegExp(`${STRING}|[[\\]{}\\s]`, "g"))) {
    if ("[{".includes(token)) depth++;
    else if ("]}".includes(token)) depth--;
    else if (depth <= 0 && !token.trim()) return index;
  }
  return text.length;
}

/** The words before the metadata, the metadata, and whatever among it could not be read. */
function split(text: string): [string, Metadata, string] {
  const [brace, first] = [text.indexOf("{"), KEY.exec(text)?.index ?? text.length];
  const object = brace >= 0 && brace < first && parseValue(text.slice(brace));
  if (isRecord(object)) return [text.slice(0, brace), object, ""];
  const entries: [string, unknown][] = [];
  let [rest, unread] = [text.slice(first), ""];
  for (let key = KEY.exec(rest); key; key = KEY.exec(rest)) {
    const start = key.index + key[0].length;
    const end = start + valueLength(rest.slice(start));
    const value = parseValue(rest.slice(start, end).replace(/[,;]$/, ""));
    if (value !== undefined) entries.push([key[1], value]);
    unread += rest.slice(0, value === undefined ? start : key.index);
    rest = rest.slice(value === undefined ? start : end);
  }
  return [text.slice(0, first), Object.fromEntries(entries), unread + rest];
}

export function parseMarker(line: string): Head {
  const depth = MARKER.exec(line)?.[1].length;
  const [words, options, rest] = split(line.replace(MARKER, ""));
  const type = KIND.exec(`${words} ${rest}`)?.[1].toLowerCase();
  const [title, unread] = [words, rest].map((text) => text.replace(KIND, "").trim());
  return {
    kind: type === "raw" ? "raw" : type ? "markdown" : "code",
    metadata: {
      ...(title && { title }),
      ...(depth && { cell_depth: depth }),
      ...options,
      ...(unread && { [UNREAD]: unread }),
    },
  };
}

/** The plainest line that reads back as `head`. */
export function markerOf(head: Head): string {
  const { kind, metadata } = head;
  const { title, cell_depth: depth } = metadata;
  const type = kind === "code" ? "" : `[${kind}]`;
  const line = (...parts: string[]): string => `// %%${parts.map((part) => part && ` ${part}`).join("")}`;
  const pairs = (...skipped: string[]): string[] =>
    Object.entries(without(metadata, ...skipped)).map(([key, value]) =>
      key === UNREAD && typeof value === "string" ? value : `${key}=${jsonLine(value)}`,
    );
  // Jupytext would end a title at a brace, an equals sign or a word that starts with a dot.
  const words = typeof title === "string" && !/[{=]|(^| )\./.test(title) ? title : "";
  const percents = typeof depth === "number" && depth > 0 && depth < 10 ? "%".repeat(depth) : "";
  const skipped = [...(words ? ["title"] : []), ...(percents ? ["cell_depth"] : [])];
  const forms = [line(words, type, ...pairs(...skipped)).replace("%%", `%%${percents}`), line(type, ...pairs())];
  const isSound = (form: string): boolean =>
    !/[\n\v\f\r\x85\u2028\u2029]/.test(form) && isDeepStrictEqual(parseMarker(form), head);
  return forms.find(isSound) ?? line(type, jsonLine(metadata));
}
