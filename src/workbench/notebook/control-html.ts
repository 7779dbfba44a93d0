// Controls as HTML. Each is a row of its label, its input and its value.
import type { Control, Slider } from "../../base/listeners.ts";
import { escapeHtml } from "../../io/xml/escape.ts";
import { shareOf } from "../../plot/controls/slider.ts";
import { controlText } from "../../runtime/outputs/outputs.ts";

/** A slider without steps of its own has this many, so that each press of an arrow key is one hundredth. */
const POSITIONS = 100;

/** The attributes of a slider's input. It runs over the values themselves where those are evenly spaced. */
export function inputRange(control: Slider): Record<"min" | "max" | "step" | "value", number> {
  const { min, max, step, value, log } = control;
  if (log) return { min: 0, max: POSITIONS, step: 1, value: Math.round(POSITIONS * shareOf(control)) };
  if (step) return { min, max, step, value };
  // An input counts its steps from its least value, so both ends are moved out to round numbers.
  const unit = Number(`1e${Math.floor(Math.log10((max - min || 1) / POSITIONS))}`);
  const round = (steps: number): number => Number((steps * unit).toPrecision(15));
  return { min: round(Math.floor(min / unit + 1e-9)), max: round(Math.ceil(max / unit - 1e-9)), step: unit, value };
}

/** What follows the label. It is disabled until the page's script has taken it over. */
function inputHtml(control: Control): string {
  const [label, text] = [escapeHtml(control.label), escapeHtml(controlText(control))];
  const common = `aria-label="${label}" autocomplete="off" disabled`;
  switch (control.kind) {
    case "slider": {
      const range = Object.entries(inputRange(control)).map(([key, value]) => `${key}="${value}"`);
      return `<input type="range" ${range.join(" ")} aria-valuetext="${text}" ${common}><output>${text}</output>`;
    }
    case "choice": {
      const options = control.names.map(
        (name) => `<option${name === control.value ? " selected" : ""}>${escapeHtml(name)}</option>`,
      );
      return `<select ${common}>${options.join("")}</select>`;
    }
    case "toggle":
      return `<input type="checkbox"${control.value ? " checked" : ""} ${common}>`;
    case "handles":
      return `<output>${text}</output><button type="button" aria-label="Put back ${label}" disabled>Put back</button>`;
  }
}

/** One element. */
export function controlHtml(control: Control): string {
  // A box is small for a finger, so its words can be pressed too.
  const tag = control.kind === "toggle" ? "label" : "div";
  return `<${tag} class="control ${control.kind}"><span>${escapeHtml(control.label)}</span>${inputHtml(control)}</${tag}>`;
}
