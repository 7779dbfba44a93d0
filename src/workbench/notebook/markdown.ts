// A notebook as GitHub's Markdown, with each figure in an SVG file beside it.

import { escapeHtml } from "../../io/xml/escape.ts";
import { tableNote } from "../../runtime/outputs/mime.ts";
import { blockText, controlText, type Output, type Table } from "../../runtime/outputs/outputs.ts";
import { FAILED_MARK, type Notebook } from "./execute.ts";
import type { Rendered } from "./formats.ts";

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

/** What the figures of the output called `stem` are called. */
export const figureName = (stem: string, number: number): string => `${stem}-figure-${number}.svg`;

export function toMarkdown(notebook: Notebook, stem: string): Rendered {
  const files = new Map<string, string>();
  const textOf = (output: Output): string => {
    if (output.type === "table") return tableText(output);
    if (output.type === "control") return `${plain(output.control.label)} = **${plain(controlText(output.control))}**`;
    if (output.type !== "figure") return fenced(blockText(output), "text");
    const name = figureName(stem, files.size + 1);
    files.set(name, output.figure.svg());
    return `![${plain(output.figure.scene.name)}](${encodeURIComponent(name).replace(/[()]/g, (c) => (c === "(" ? "%28" : "%29"))})`;
  };
  const parts = notebook.cells.flatMap(({ kind, source, tags, title = "code", outputs = [] }) => {
    if (kind !== "code") return kind === "markdown" ? source : fenced(source, "text");
    const code = fenced(source, "ts");
    const folded = `<details><summary>${escapeHtml(title)}</summary>\n\n${code}\n\n</details>`;
    return [tags.includes("hide-input") ? folded : code, ...outputs.map(textOf)];
  });
  return { text: `${[...(notebook.failure ? [`<!-- ${FAILED_MARK} -->`] : []), ...parts].join("\n\n")}\n`, files };
}
