// Outputs as Jupyter holds them, in a file and on the wire: each in several media types, of which a front end shows its best.

import { CurveError } from "../../base/error.ts";
import { escapeHtml } from "../../io/xml/escape.ts";
import type { Figure } from "../../plot/figure.ts";
import { toPng } from "../../plot/render/files.ts";
import { blockText, controlText, type Output, type Table } from "./outputs.ts";

/** Text, or Base64 for a picture that is not text, by media type. */
export interface MimeBundle {
  readonly data: Record<string, unknown>;
  readonly metadata: Record<string, unknown>;
}

/** What a cut table says of itself. */
export const tableNote = ({ rows, count }: Table): string =>
  count > rows.length ? `The first ${rows.length} of ${count} rows.` : "";

export function tableHtml(table: Table): string {
  const row = (tag: string, texts: readonly string[]): string =>
    `<tr>${texts.map((text, i) => `<${tag}${table.isNumeric[i] ? ' class="number"' : ""}>${escapeHtml(text)}</${tag}>`).join("")}</tr>`;
  const note = tableNote(table) && `<caption>${tableNote(table)}</caption>`;
  const body = table.rows.map((texts) => row("td", texts)).join("\n");
  return `<table>${note}<thead>${row("th", table.columns)}</thead><tbody>${body}</tbody></table>`;
}

/** A figure with letters that none of our fonts has is refused as a PNG, but its SVG is sound. */
function pngOf({ picture }: Figure): string | undefined {
  try {
    return Buffer.from(toPng(picture)).toString("base64");
  } catch (error) {
    if (!(error instanceof CurveError)) throw error;
  }
}

/** A figure is an SVG, and a PNG at its size on screen for front ends that show no SVG. */
export function bundleOf(output: Output): MimeBundle {
  switch (output.type) {
    case "figure": {
      const { figure } = output;
      const png = pngOf(figure);
      return {
        data: { "image/svg+xml": figure.svg(), ...(png && { "image/png": png }), "text/plain": figure.scene.name },
        metadata: png ? { "image/png": { width: Math.round(figure.picture.paper[0].pixels) } } : {},
      };
    }
    case "table": {
      const lines = [...[output.columns, ...output.rows].map((row) => row.join("\t")), tableNote(output)];
      return { data: { "text/html": tableHtml(output), "text/plain": lines.join("\n") }, metadata: {} };
    }
    case "control":
      return textBundle(`${output.control.label} = ${controlText(output.control)}`);
    default:
      return textBundle(blockText(output));
  }
}

export const textBundle = (text: string): MimeBundle => ({ data: { "text/plain": text }, metadata: {} });

/** The text of a failure in Jupyter's three fields. */
export function errorFields(text: string): { ename: string; evalue: string; traceback: string[] } {
  const traceback = text.split("\n");
  const [ename, evalue = ""] = traceback[0].split(/: (.*)|(?<=^\w+)\.$/);
  return { ename, evalue, traceback };
}
