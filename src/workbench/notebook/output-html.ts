// Outputs as HTML, for the page as it is written and for the page as its controls move.

import { escapeHtml } from "../../io/xml/escape.ts";
import type { Figure } from "../../plot/figure.ts";
import { tableHtml } from "../../runtime/outputs/mime.ts";
import { blockText, type Output } from "../../runtime/outputs/outputs.ts";
import { controlHtml } from "./control-html.ts";
import { forPhone } from "./phone.ts";
import { printableTable } from "./print/tables.ts";

/** A figure with more characters than this is not put into a page twice. */
const MOST_DOUBLED = 500_000;

/** The style sheet lets a figure shrink only so far, and needs its width for that. */
const figureHtml = (figure: Figure, kind = ""): string =>
  `<figure${kind && ` class="${kind}"`} style="--width: ${figure.scene.width}px">${figure.svg()}</figure>`;

/** The figures among some outputs that have more than charts, in which there is nothing to zoom or measure. */
export const explorableIn = (outputs: readonly Output[] = []): Figure[] =>
  outputs.flatMap((output) => (output.type === "figure" && output.figure.scene.panels.length > 0 ? output.figure : []));

/** An output for a page as it is written, which does not know its screen: a figure comes with its form for a phone. */
export function writtenHtml(output: Output): string {
  if (output.type !== "figure") return outputHtml(output);
  const { figure } = output;
  const narrow = figure.svg().length > MOST_DOUBLED ? figure : forPhone(figure);
  const forms = narrow === figure ? figureHtml(figure) : figureHtml(figure, "wide") + figureHtml(narrow, "narrow");
  return explorableIn([output]).length > 0 ? `<div class="still">${forms}</div>` : forms;
}

/** One element. */
export function outputHtml(output: Output): string {
  if (output.type === "figure") return figureHtml(output.figure);
  if (output.type === "control") return controlHtml(output.control);
  if (output.type === "table") return `<div class="rows" tabindex="0">${printableTable(tableHtml(output))}</div>`;
  // The parser drops a line end that comes first in a <pre>.
  return `<pre class="${output.type}">\n${escapeHtml(blockText(output))}</pre>`;
}
