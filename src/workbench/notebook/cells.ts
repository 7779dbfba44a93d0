// The cells that are run and shown, from a notebook in either format.
import { basename, extname } from "node:path";
import { readBytes } from "../../io/host.ts";
import { decodeText } from "../../io/text/decode.ts";
import type { Origin } from "../../runtime/evaluator/evaluator.ts";
import { type Document, type StoredCell, tagsOf } from "./stored/document.ts";
import { parseIpynb } from "./stored/jupyter.ts";
import { parsePercent } from "./stored/percent.ts";

export interface Cell extends Pick<StoredCell, "kind" | "attachments"> {
  /** Without blank lines at its ends. Prose has lost its comment marks. */
  readonly source: string;
  /** The line at which `source` starts, counted from 1: in a `.ts` file from its top, in an `.ipynb` within the cell. */
  readonly line: number;
  /** Its place among all the cells of the file, with prose and empty ones, counted from 1. */
  readonly number: number;
  readonly tags: readonly string[];
  /** The words after `%%`, if there are any. */
  readonly title?: string;
}

export const isIpynb = (file: string): boolean => extname(file).toLowerCase() === ".ipynb";

export function readDocument(file: string): Document {
  const text = decodeText(readBytes(file), file);
  return isIpynb(file) ? parseIpynb(text, file) : parsePercent(text);
}

/** The cells that have something to run or show. */
export function cellsOf({ cells }: Document): Cell[] {
  return cells.flatMap(({ kind, source, metadata, attachments, line = 1, isFrontMatter }, i) => {
    const lines = source.split("\n");
    const first = lines.findIndex((each) => each.trim());
    if (first < 0 || isFrontMatter) return [];
    const { title } = metadata;
    return {
      kind,
      source: lines.slice(first).join("\n").trimEnd(),
      line: line + first,
      number: i + 1,
      tags: tagsOf(metadata),
      ...(typeof title === "string" && title && { title }),
      ...(attachments && { attachments }),
    };
  });
}

/** The cells of a text in the percent format. */
export const parseCells = (text: string): Cell[] => cellsOf(parsePercent(text));

/** Where errors say that a cell starts: `rim.ts:12`, or `rim.ipynb:cell 3:1` since a line of JSON would mean nothing. */
export const originOf = (file: string, { number, line }: Cell): Origin => ({
  file: isIpynb(file) ? `${basename(file)}:cell ${number}` : basename(file),
  line,
});
