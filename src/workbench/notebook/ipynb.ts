// A notebook in Jupyter's format 4.5, with its outputs.

import { bundleOf, errorFields } from "../../runtime/outputs/mime.ts";
import type { Output } from "../../runtime/outputs/outputs.ts";
import { FAILED_MARK, type Notebook } from "./execute.ts";
import type { Rendered } from "./formats.ts";

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

function outputJson(output: Output): object {
  if (output.type === "error") return { output_type: "error", ...errorFields(output.text) };
  if (output.type === "stdout" || output.type === "stderr") {
    return { output_type: "stream", name: output.type, text: linesOf(output.text) };
  }
  const { data, metadata } = bundleOf(output);
  const lines = Object.entries(data).map(([type, text]) => [type, type === "image/png" ? text : linesOf(String(text))]);
  return { output_type: "display_data", data: Object.fromEntries(lines), metadata };
}

export function toIpynb(notebook: Notebook): Rendered {
  let count = 0;
  const cells = notebook.cells.map(({ kind, source, tags, title, outputs }, i) => ({
    cell_type: kind,
    id: `cell-${i}`,
    metadata: { title, tags: tags.length > 0 ? [...new Set(tags.filter((tag) => /^[^,]+$/.test(tag)))] : undefined },
    source: linesOf(source),
    ...(kind === "code" && { execution_count: outputs ? ++count : null, outputs: outputs?.map(outputJson) ?? [] }),
  }));
  const metadata = {
    ...(notebook.failure && { [FAILED_MARK]: true }),
    language_info: { name: "typescript", file_extension: ".ts", mimetype: "text/x.typescript" },
  };
  return { text: `${JSON.stringify({ metadata, nbformat: 4, nbformat_minor: 5, cells }, null, 1)}\n` };
}
