// A notebook as GitHub's Markdown, with its figures, and the pictures that it could not reach, in files beside it.

import { basename, dirname, extname } from "node:path";
import { escapeHtml } from "../../io/xml/escape.ts";
import { tableNote } from "../../runtime/outputs/mime.ts";
import { blockText, controlText, type Output, type Table } from "../../runtime/outputs/outputs.ts";
import type { Cell } from "./cells.ts";
import { FAILED_MARK, type Notebook } from "./execute.ts";
import type { Rendered } from "./formats.ts";
import { Pictures, relink, staysValid } from "./stored/pictures.ts";

/** Text that no renderer takes for markup, HTML or a formula. */
const plain = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/[\\`*_[\]<>|&~$#!@]|:(?=\/\/)|(?<=www)\.|^[-+](?= |$)|(?<=^\d+)[.)](?= |$)/g, "\\$&");

/** The fence is longer than any run of backticks within. */
function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

function tableText(table: Table): string {
  const row = (texts: readonly string[]): string => `| ${texts.join(" | ")} |`;
  const [head, ...body] = [table.columns, ...table.rows].map((texts) => row(texts.map(plain)));
  const rule = row(table.isNumeric.map((isNumeric) => (isNumeric ? "--:" : "---")));
  return [head, rule, ...body, "", tableNote(table)].join("\n").trimEnd();
}

export const stemOf = (file: string): string => basename(file, extname(file));

/** What the figures of the output `file` are called. */
export const figureName = (file: string, number: number): string => `${stemOf(file)}-figure-${number}.svg`;

export function toMarkdown(notebook: Notebook, out: string): Rendered {
  const files = new Map<string, string | Uint8Array>();
  const pictures = new Pictures(dirname(notebook.file));
  let figures = 0;
  const proseOf = ({ source, attachments }: Cell): string =>
    relink(source, (address) => {
      const picture = pictures.load(address, attachments);
      if (!picture || staysValid(address, dirname(notebook.file), dirname(out))) return undefined;
      files.set(picture.name, picture.bytes);
      return picture.name;
    });
  const textOf = (output: Output): string => {
    if (output.type === "table") return tableText(output);
    if (output.type === "control") return `${plain(output.control.label)} = **${plain(controlText(output.control))}**`;
    if (output.type !== "figure") return fenced(blockText(output), "text");
    const name = figureName(out, ++figures);
    files.set(name, output.figure.svg());
    return `![${plain(output.figure.scene.name)}](${encodeURIComponent(name).replace(/[()]/g, (c) => (c === "(" ? "%28" : "%29"))})`;
  };
  const parts = notebook.cells.flatMap((cell) => {
    const { kind, source, tags, title = "code", outputs = [] } = cell;
    if (kind !== "code") return kind === "markdown" ? proseOf(cell) : fenced(source, "text");
    const code = fenced(source, "ts");
    const folded = `<details><summary>${escapeHtml(title)}</summary>\n\n${code}\n\n</details>`;
    return [tags.includes("hide-input") ? folded : code, ...outputs.map(textOf)];
  });
  return {
    text: `${[...(notebook.failure ? [`<!-- ${FAILED_MARK} -->`] : []), ...parts].join("\n\n")}\n`,
    files,
    warnings: pictures.warnings,
    reads: pictures.reads,
  };
}
