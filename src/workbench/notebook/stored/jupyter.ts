// Reads Jupyter's format 4.
import { CurveError } from "../../../base/error.ts";
import {
  type Document,
  FAILED_MARK,
  frontMatterOf,
  isEmpty,
  isRecord,
  recordOf,
  type StoredCell,
  without,
} from "./document.ts";

/** Metadata that belongs to the last run, and goes with its outputs. */
const OF_THE_RUN = {
  notebook: [FAILED_MARK, "widgets", "signature"],
  cell: ["execution", "ExecuteTime", "trusted"],
};

/** Jupyter stores a text whole or as a list of its lines. */
export function joined(value: unknown): string | undefined {
  const parts = [value].flat();
  return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const refuse = (reason: string): CurveError => new CurveError(`${file} is not a Jupyter notebook: ${reason}`);
    if (!text.trim()) throw refuse("it is empty");
    if (/^<{7} /m.test(text)) throw refuse("it holds a merge conflict; resolve that first");
    if (/^\s*</.test(text)) throw refuse("it is a web page; download the raw file");
    if (/^\/\/ ?%%/m.test(text)) throw refuse("it is in the percent format; end its name in .ts");
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw refuse(
      `its JSON is broken${where} (${message.replace(/( in JSON)? at position.*/s, "").replace(/\s+/g, " ")})`,
    );
  }
}

function cellOf(json: unknown, name: string): StoredCell {
  const { cell_type: kind, source: lines, metadata, attachments, id } = recordOf(json);
  if (kind !== "code" && kind !== "markdown" && kind !== "raw") {
    throw new CurveError(`${name} has the cell_type ${JSON.stringify(kind)}; it must be "code", "markdown" or "raw"`);
  }
  const source = joined(lines)?.replace(/\r\n?/g, "\n");
  if (source === undefined) throw new CurveError(`${name} has no text as its source`);
  return {
    kind,
    source,
    metadata: without(recordOf(metadata), ...OF_THE_RUN.cell),
    ...(kind !== "code" && isRecord(attachments) && !isEmpty(attachments) && { attachments }),
    ...(typeof id === "string" && { id }),
  };
}

export function parseIpynb(text: string, file: string): Document {
  const json = recordOf(parseJson(text, file));
  const { nbformat, cells: list } = json;
  if (typeof nbformat === "number" && nbformat !== 4) {
    const advice = nbformat < 4 ? "; open and save it in Jupyter to update it" : "";
    throw new CurveError(`${file} is in nbformat ${nbformat}, and only 4 can be read${advice}`);
  }
  if (!Array.isArray(list)) throw new CurveError(`${file} is not a Jupyter notebook: it has no list of cells`);
  const metadata = without(recordOf(json.metadata), ...OF_THE_RUN.notebook);
  const { language, name } = recordOf(metadata.kernelspec);
  const spoken =
    language || (name !== "curvesmith" && (recordOf(metadata.language_info).name || /^python/.exec(String(name))?.[0]));
  if (spoken && !/^(typescript|javascript|ts|js)$/i.test(String(spoken))) {
    throw new CurveError(
      `${file} is a notebook for ${spoken}, not TypeScript. If its cells are TypeScript, choose the Curvesmith kernel in Jupyter and save it.`,
    );
  }
  const cells = list.map((cell, i) => cellOf(cell, `Cell ${i + 1} of ${file}`));
  if (frontMatterOf(cells[0])) cells[0] = { ...cells[0], isFrontMatter: true };
  return { metadata, cells };
}
