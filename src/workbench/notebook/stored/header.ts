// The top of a file in the percent format: a `#!` line, and jupytext's YAML between two `// ---` lines.
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { KERNELSPEC, LANGUAGE_INFO } from "../../jupyter/identity.ts";
import { type Document, frontMatterOf, isEmpty, type Metadata, recordOf, without } from "./document.ts";
import { escapeLineEnds } from "./marker.ts";

export const COMMENT = /^\s*\/\/ ?/;
const FENCE = /^\/\/ ---\s*$/;
/** Jupytext writes this below a `#!` line, in a file that is not all ASCII. */
const ENCODING = "// -*- coding: utf-8 -*-";
const JUPYTER = /^jupyter\s*:(\s|$)/;
/** How jupytext notes in an `.ipynb` file that its text had no header. */
const NO_HEADER = { notebook_metadata_filter: "-all" };

export const commented = (line: string): string => (line ? `// ${line}` : "//");
const yaml = (): typeof import("yaml") => createRequire(import.meta.url)("yaml");

/** The `jupyter` key is the notebook's metadata. Any other lines are a raw cell, as they are for jupytext. */
function parseYaml(lines: readonly string[]): { metadata?: Metadata; others: readonly string[]; warning?: string } {
  const start = lines.findIndex((line) => JUPYTER.test(line));
  if (start < 0) return { others: lines };
  const next = lines.findIndex((line, i) => i > start && /^\S/.test(line));
  const end = next < 0 ? lines.length : next;
  try {
    const { jupyter } = yaml().parse(`${lines.slice(start, end).join("\n")}\n`, { logLevel: "error" });
    return { metadata: recordOf(jupyter), others: lines.toSpliced(start, end - start) };
  } catch (error) {
    const [reason] = (error as Error).message.split(/ at line |\n/);
    return { others: lines, warning: `the header is not YAML, so its settings are not used: ${reason}` };
  }
}

/** What the lines before the first marker say of the notebook, and how many of them that takes. */
export function parseHeader(lines: readonly string[]): Document & { length: number } {
  const preamble: Metadata = lines[0]?.startsWith("#!") ? { executable: lines[0].slice(2) } : {};
  if (lines[Object.keys(preamble).length] === ENCODING) preamble.encoding = ENCODING;
  const start = Object.keys(preamble).length;
  const end = FENCE.test(lines[start] ?? "") ? lines.findIndex((line, i) => i > start && FENCE.test(line)) : -1;
  const isHeader = end > 0 && lines.slice(start, end).every((line) => COMMENT.test(line));
  const inner = isHeader ? lines.slice(start + 1, end).map((line) => line.replace(COMMENT, "")) : [];
  const { metadata = { jupytext: NO_HEADER }, others, warning } = parseYaml(inner);
  const source = ["---", ...others, "---"].join("\n");
  return {
    metadata: start ? { ...metadata, jupytext: { ...recordOf(metadata.jupytext), ...preamble } } : metadata,
    cells: others.length > 0 ? [{ kind: "raw", source, metadata: {}, isFrontMatter: true }] : [],
    warnings: warning ? [warning] : [],
    length: isHeader ? end + 1 : start,
  };
}

/** The lines above the first cell, and whether they have taken in that cell as front matter. */
export function headerOf({ metadata, cells }: Document): { lines: string[]; hasFirstCell: boolean } {
  const { executable, encoding } = recordOf(metadata.jupytext);
  const isScript = typeof executable === "string" && !/[\n\r\u2028\u2029]/.test(executable);
  const preamble = { ...(isScript && { executable: `#!${executable}` }), ...(encoding === ENCODING && { encoding }) };
  const jupytext = without(recordOf(metadata.jupytext), ...Object.keys(preamble));
  // The `language_info` that we give every `.ipynb` that lacks one is written anew, as is our kernel's.
  const isOurs =
    isDeepStrictEqual(metadata.language_info, LANGUAGE_INFO) ||
    (recordOf(metadata.kernelspec).name ?? KERNELSPEC.name) === KERNELSPEC.name;
  const jupyter = without(
    { ...metadata, jupytext },
    ...(isEmpty(jupytext) ? ["jupytext"] : []),
    ...(isOurs ? ["language_info"] : []),
  );
  const isImplied = isDeepStrictEqual(
    { kernelspec: KERNELSPEC, ...jupyter },
    { kernelspec: KERNELSPEC, jupytext: NO_HEADER },
  );
  // Jupytext reads YAML 1.1, in which `no` needs quotes. A text in quotes stays on its line.
  const options = { compat: "yaml-1.1", lineWidth: 0, singleQuote: true, blockQuote: false, indentSeq: false };
  const settings = isImplied || isEmpty(jupyter) ? [] : yamlLines({ jupyter }, options);
  const front = frontMatterOf(cells[0]);
  const others = front?.every((line) => !/^---\s*$|^\s*%%/.test(line) && !JUPYTER.test(line)) ? front : [];
  const inner = [...others, ...settings];
  const header = inner.length > 0 ? [...["---", ...inner, "---"].map(commented), ""] : [];
  return { lines: [...Object.values(preamble), ...header], hasFirstCell: others.length > 0 };
}

function yamlLines(value: Metadata, options: object): string[] {
  const { Document, visit } = yaml();
  const document = new Document(value, options);
  visit(document, {
    Scalar(_, node): void {
      if (/[\n\x85\u2028\u2029]/.test(String(node.value))) node.type = "QUOTE_DOUBLE";
    },
  });
  return escapeLineEnds(document.toString({ ...options, doubleQuotedAsJSON: true }))
    .split("\n")
    .slice(0, -1);
}
