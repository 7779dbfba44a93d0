// Jupytext's percent format: `// %%` starts a cell of code, and `// %% [markdown]` one of prose.
import { tokenizer } from "acorn";
import { type Document, isRecord, type StoredCell, without } from "./document.ts";
import { COMMENT, commented, headerOf, parseHeader } from "./header.ts";
import { type Head, jsonLine, MARKER, markerOf, parseMarker, parseValue } from "./marker.ts";

/** A cell's own line that looks like a marker gains a backslash before its `%%`, and so does one that has some already. */
const LOOKALIKE = /^(\s*\/\/\s*)(\\*%%+(?=[\s[]|$))/;
const ESCAPED = /^(\s*\/\/\s*)\\(\\*%%+(?=[\s[]|$))/;
/** Jupytext's key for the blank lines after a cell, where there is not just one. */
const GAP = "lines_to_next_cell";

/** Whether each line starts within a template string or a block comment, up to the first for which `isLast` holds. */
function scan(
  lines: readonly string[],
  isLast: (line: string) => boolean = () => false,
): { isQuoted: boolean[]; isOpen: boolean } {
  const isQuoted: boolean[] = [];
  let [offset, isDone, isOpen] = [0, false, false];
  const note = (start: number, end: number): void => {
    while (!isDone && offset < end && isQuoted.length < lines.length) {
      const line = lines[isQuoted.length];
      isDone = start >= offset && isLast(line);
      isQuoted.push(start < offset);
      offset += line.length + 1;
    }
  };
  try {
    const onComment = (_isBlock: boolean, _text: string, start: number, end: number): void => note(start, end);
    for (const { start, end } of tokenizer(`${lines.join("\n")}\n`, { ecmaVersion: "latest", onComment })) {
      note(start, end);
      if (isDone) break;
    }
  } catch (error) {
    // What is never closed quotes nothing, so that its own cell fails and its compiler says what is wrong.
    isOpen = /^Unterminated (template|comment)/.test((error as Error).message);
  }
  return { isQuoted, isOpen };
}

/** The lines that start a cell. One within a template string or a block comment does not. */
function markersIn(lines: readonly string[]): number[] {
  const markers: number[] = [];
  for (let start = 0; ; ) {
    const rest = lines.slice(start);
    const { isQuoted } = scan(rest, (line) => MARKER.test(line));
    const next = rest.findIndex((line, i) => !isQuoted[i] && MARKER.test(line));
    if (next < 0) return markers;
    markers.push(start + next);
    start += next + 1;
  }
}

function replaceUnquoted(lines: readonly string[], pattern: RegExp, replacement: string): readonly string[] {
  if (!lines.some((line) => pattern.test(line))) return lines;
  const { isQuoted } = scan(lines);
  return lines.map((line, i) => (isQuoted[i] ? line : line.replace(pattern, replacement)));
}

/** The cells between one marker and the next. `line` is the number of the first of `lines`. */
function cellsOf(head: Head, lines: readonly string[], line: number): StoredCell[] {
  const { kind } = head;
  const { attachments, quoted } = head.metadata;
  const hasPictures = kind !== "code" && isRecord(attachments);
  const metadata = hasPictures ? without(head.metadata, "attachments") : head.metadata;
  const cell = { kind, metadata, line, ...(hasPictures && { attachments }) };
  const texts = quoted === true ? lines.map((each) => parseValue(each.replace(COMMENT, ""))) : undefined;
  if (texts?.every((text) => typeof text === "string")) {
    return [{ ...cell, metadata: without(metadata, "quoted"), source: texts.join("\n") }];
  }
  const body = replaceUnquoted(lines, ESCAPED, "$1$2");
  if (kind === "code") return [{ ...cell, source: body.join("\n") }];
  // Node runs whatever is not a comment, so code that follows prose without a marker is a cell too.
  const code = body.findIndex((each) => each.trim() && !COMMENT.test(each));
  const prose = code < 0 ? body : body.slice(0, body.slice(0, code).findLastIndex((each) => each.trim()) + 1);
  const first = { ...cell, source: prose.map((each) => each.replace(COMMENT, "")).join("\n") };
  if (code < 0) return [first];
  return [first, { kind: "code", metadata, line: line + code, source: body.slice(code).join("\n") }];
}

/** What comes between the header and the first marker is a cell of code, unless it is blank. */
export function parsePercent(text: string): Document {
  const lines = text.replace(/(\r\n?|\n)$/, "").split(/\r\n?|\n/);
  const markers = markersIn(lines);
  const { length, ...header } = parseHeader(lines.slice(0, markers[0]));
  const top = lines.findIndex((line, i) => i >= length && line.trim());
  const starts = top < 0 || top === markers[0] ? markers : [top - 1, ...markers];
  const cells = starts.flatMap((start, i) => {
    const head = parseMarker(markers.includes(start) ? lines[start] : "");
    const body = lines.slice(start + 1, starts[i + 1]);
    if (i < starts.length - 1) {
      if (body.at(-1)?.trim() === "") body.pop();
      else head.metadata[GAP] = 0;
    }
    return cellsOf(head, body, start + 2);
  });
  return { ...header, cells: [...header.cells, ...cells] };
}

function cellLines({ kind, source, metadata, attachments }: StoredCell): string[] {
  const lines = source ? source.split("\n") : [];
  // Unfinished code would swallow the cells below, and prose after these two line ends would run as code.
  const isQuoted = kind === "code" ? scan(lines).isOpen : /[\u2028\u2029]/.test(source);
  const options = { ...without(metadata, GAP), ...(attachments && { attachments }), ...(isQuoted && { quoted: true }) };
  const body = isQuoted
    ? lines.map((line) => commented(jsonLine(line)))
    : kind === "code"
      ? lines
      : lines.map(commented);
  return [markerOf({ kind, metadata: options }), ...replaceUnquoted(body, LOOKALIKE, "$1\\$2")];
}

export function percentText(document: Document): string {
  const { lines: header, hasFirstCell } = headerOf(document);
  const cells = document.cells.slice(hasFirstCell ? 1 : 0).flatMap((cell, i, all) => {
    const lines = cellLines(cell);
    if (i === all.length - 1) return lines;
    const gap = cell.metadata[GAP];
    const isTight = gap === 0 && /[^\s\\]\s*$/.test(lines[lines.length - 1]);
    return [...lines, ...(isTight ? [] : gap === 2 ? ["", ""] : [""])];
  });
  return [...header, ...cells].map((line) => `${line}\n`).join("");
}
