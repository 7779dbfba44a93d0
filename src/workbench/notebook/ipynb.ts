// A notebook in Jupyter's format 4.5, with its outputs.
import { FAILED_MARK, type Notebook } from "./execute.ts";
import type { Rendered } from "./formats.ts";
import { tableHtml, tableNote } from "./output-html.ts";
import { controlText, type Output } from "./outputs.ts";

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

function displayed(data: Record<string, string>): object {
  const bundle = Object.entries(data).map(([type, text]) => [type, linesOf(text)]);
  return { output_type: "display_data", data: Object.fromEntries(bundle), metadata: {} };
}

function outputJson(output: Output): object {
  switch (output.type) {
    case "figure":
      return displayed({ "image/svg+xml": output.figure.svg(), "text/plain": output.figure.scene.name });
    case "control":
      return displayed({ "text/plain": `${output.control.label} = ${controlText(output.control)}` });
    case "table": {
      const rows = [output.columns, ...output.rows].map((row) => row.join("\t"));
      return displayed({ "text/html": tableHtml(output), "text/plain": [...rows, tableNote(output)].join("\n") });
    }
    case "value":
      return displayed({ "text/plain": output.text });
    case "error": {
      const traceback = output.text.split("\n");
      const [ename, evalue = ""] = traceback[0].split(/: (.*)/);
      return { output_type: "error", ename, evalue, traceback };
    }
    default:
      return { output_type: "stream", name: output.type, text: linesOf(`${output.text}\n`) };
  }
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
