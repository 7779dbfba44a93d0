// Outputs as HTML, for the page as it is written and for the page as its sliders move.

import type { Control } from "../../base/listeners.ts";
import { formatNumber } from "../../base/print.ts";
import { escapeHtml } from "../../io/xml/escape.ts";
import type { Figure } from "../../plot/figure.ts";
import { shareOf } from "../../plot/slider.ts";
import type { Output, Table } from "./outputs.ts";
import { forPhone } from "./phone.ts";

/** A slider without steps of its own has this many, so that each press of an arrow key is one hundredth. */
const POSITIONS = 100;
/** A figure with more characters than this is not put into a page twice. */
const MOST_DOUBLED = 500_000;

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

/** The attributes of a slider's input. It runs over the values themselves where those are evenly spaced. */
export function inputRange(control: Control): Record<"min" | "max" | "step" | "value", number> {
  const { min, max, step, value, log } = control;
  if (log) return { min: 0, max: POSITIONS, step: 1, value: Math.round(POSITIONS * shareOf(control)) };
  if (step) return { min, max, step, value };
  // An input counts its steps from its least value, so both ends are moved out to round numbers.
  const unit = Number(`1e${Math.floor(Math.log10((max - min || 1) / POSITIONS))}`);
  const round = (steps: number): number => Number((steps * unit).toPrecision(15));
  return { min: round(Math.floor(min / unit + 1e-9)), max: round(Math.ceil(max / unit - 1e-9)), step: unit, value };
}

/** The input is disabled until the page's script has taken it over. */
function sliderHtml(control: Control): string {
  const attributes = Object.entries(inputRange(control)).map(([key, value]) => `${key}="${value}"`);
  const [label, value] = [escapeHtml(control.label), formatNumber(control.value, 12)];
  const input = `<input type="range" ${attributes.join(" ")} aria-label="${label}" aria-valuetext="${value}" autocomplete="off" disabled>`;
  return `<div class="slider"><span>${label}</span>${input}<output>${value}</output></div>`;
}

/** The style sheet lets a figure shrink only so far, and needs its width for that. */
const figureHtml = (figure: Figure, kind = ""): string =>
  `<figure${kind && ` class="${kind}"`} style="--width: ${figure.scene.width}px">${figure.svg()}</figure>`;

/** An output for a page as it is written, which does not know its screen: a figure comes with its form for a phone. */
export function writtenHtml(output: Output): string {
  if (output.type !== "figure" || output.svg.length > MOST_DOUBLED) return outputHtml(output);
  const narrow = forPhone(output.figure);
  return narrow === output.figure
    ? outputHtml(output)
    : figureHtml(output.figure, "wide") + figureHtml(narrow, "narrow");
}

/** One element. */
export function outputHtml(output: Output): string {
  if (output.type === "figure") return figureHtml(output.figure);
  if (output.type === "slider") return sliderHtml(output.control);
  if (output.type === "table") return `<div class="rows" tabindex="0">${tableHtml(output)}</div>`;
  // The parser drops a line end that comes first in a <pre>.
  return `<pre class="${output.type}">\n${escapeHtml(output.text)}</pre>`;
}
