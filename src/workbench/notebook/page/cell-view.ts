import type { Control } from "../../../base/listeners.ts";
import { formatNumber } from "../../../base/print.ts";
import { nearestValue, valueAt } from "../../../plot/slider.ts";
import { inputRange, outputHtml } from "../output-html.ts";
import type { Output } from "../outputs.ts";
import { sliderKey } from "./runner.ts";

/** The outputs under one cell. A slider's element stays in place, so that a drag goes on while the rest changes. */
export class CellView {
  readonly #cell: HTMLElement;
  readonly #box: HTMLElement;
  readonly #onMove: (key: string, value: number) => void;
  /** For each output, its HTML or a slider's key. */
  #shown = new Map<string, Element[]>();

  constructor(cell: HTMLElement, onMove: (key: string, value: number) => void) {
    this.#cell = cell;
    this.#box = cell.querySelector(".outputs") as HTMLElement;
    this.#onMove = onMove;
  }

  /** Without `outputs`, the cell has not run and what it shows is marked as out of date. */
  update(outputs: readonly Output[] | undefined): void {
    this.#cell.classList.toggle("stale", !outputs);
    if (!outputs) return;
    const [before, labels] = [this.#shown, [] as string[]];
    this.#shown = new Map();
    const elements = outputs.map((output) => {
      const html = outputHtml(output);
      const key = output.type === "slider" ? sliderKey(output.control.label, labels) : html;
      const element = before.get(key)?.shift() ?? elementOf(html);
      this.#shown.set(key, [...(this.#shown.get(key) ?? []), element]);
      if (output.type === "slider") {
        labels.push(output.control.label);
        this.#connect(element, key, output.control);
      }
      return element;
    });
    // An error is shorter than the figure that it replaces, and the page must not jump under the pointer.
    this.#box.style.minHeight = outputs.at(-1)?.type === "error" ? `${this.#box.offsetHeight}px` : "";
    for (const child of Array.from(this.#box.children)) if (!elements.includes(child)) child.remove();
    for (const [i, element] of elements.entries()) {
      if (this.#box.children[i] !== element) this.#box.insertBefore(element, this.#box.children[i] ?? null);
    }
  }

  #connect(element: Element, key: string, control: Control): void {
    const input = element.querySelector("input") as HTMLInputElement;
    const display = (value: number): void => {
      input.ariaValueText = formatNumber(value, 12);
      (element.querySelector("output") as HTMLOutputElement).value = input.ariaValueText;
    };
    const range = inputRange(control);
    const read = (): number =>
      control.log ? valueAt(control, input.valueAsNumber / range.max) : nearestValue(control, input.valueAsNumber);
    for (const name of ["min", "max", "step"] as const) input[name] = String(range[name]);
    if (!input.matches(":active") && read() !== control.value) input.valueAsNumber = range.value;
    display(control.value);
    input.disabled = false;
    input.oninput = () => {
      display(read());
      this.#onMove(key, read());
    };
  }
}

function elementOf(html: string): Element {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content.firstElementChild as Element;
}
