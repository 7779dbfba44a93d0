// A cell with controls. From its first control on, its outputs are displays that can be replaced, each in its own
// slot. They stay ordinary outputs, so they show without widgets, and a saved notebook holds what was last seen.
import { randomUUID } from "node:crypto";
import type { Control } from "../../base/listeners.ts";
import { bundleOf, type MimeBundle, textBundle } from "../../runtime/outputs/mime.ts";
import { append, blockText, type Output } from "../../runtime/outputs/outputs.ts";
import { outputHtml } from "../notebook/output-html.ts";
import { modelOf, type Turnable, turned, Widget, type Widgets } from "./widgets.ts";
import type { Fields } from "./wire.ts";

/** Text that grows is sent again no oftener than this, since each time it is sent whole. */
const REFRESH_MILLISECONDS = 250;
/** A front end knows a display's slot only if it saw the cell run. */
const REOPENED = "If the outputs do not follow, run the cell again: this window was opened after it ran.";

export class LiveCell {
  /** Runs the cell again, between `begin` and `end`. */
  rerun: (() => Promise<void>) | undefined;
  readonly #widgets: Widgets;
  readonly #session: unknown;
  /** By the keys of their dials. */
  readonly #inputs = new Map<string, Widget>();
  readonly #box: Widget;
  readonly #style: Widget;
  readonly #layout: Widget;
  readonly #slots: { readonly id: string; shown: MimeBundle }[] = [];
  readonly #bundles = new WeakMap<Output, MimeBundle>();
  #notice: Widget | undefined;
  #controls: Control[] = [];
  #outputs: Output[] = [];
  #isFirstRun = true;
  #refreshed = 0;

  /** `session` is that of the front end which runs the cell. */
  constructor(widgets: Widgets, session: unknown) {
    this.#widgets = widgets;
    this.#session = session;
    this.#style = new Widget(widgets, "DescriptionStyle", { description_width: "initial" });
    this.#layout = new Widget(widgets, "Layout", { width: "32em", max_width: "95%" });
    this.#box = new Widget(widgets, "VBox", { children: [] });
    widgets.publish("display_data", { data: { ...this.#box.view, "text/plain": "" }, metadata: {} });
  }

  begin(): void {
    [this.#controls, this.#outputs, this.#isFirstRun] = [[], [], false];
  }

  /** What comes before the first control cannot depend on it, and has been shown by the first run. */
  add(output: Output): void {
    const count = this.#outputs.length;
    if (output.type === "control") this.#controls.push(output.control);
    else if (this.#controls.length > 0 || output.type === "error") {
      // Made now, so that a figure that cannot be drawn fails its cell.
      if (output.type === "figure") this.#bundleOf(output);
      append(this.#outputs, output);
      const isDue = this.#outputs.length > count || performance.now() > this.#refreshed + REFRESH_MILLISECONDS;
      if (this.#isFirstRun && isDue) this.#refresh();
    }
  }

  /** After a failure, the controls that the run did not reach stay, since the way back may be to move them. */
  end(hasFailed: boolean): void {
    const turnable = this.#controls.filter((control) => control.kind !== "handles");
    const reached = turnable.map((control) => this.#inputFor(control));
    for (const [key, input] of this.#inputs) {
      if (hasFailed || reached.includes(input)) continue;
      this.#inputs.delete(key);
      input.close();
    }
    const children = [...(hasFailed ? this.#inputs.values() : reached), ...(this.#notice ? [this.#notice] : [])];
    this.#box.set({ children: children.map(({ reference }) => reference) });
    this.#refresh();
  }

  /** Takes the widgets away. The outputs stay. */
  close(): void {
    for (const each of [this.#box, ...this.#inputs.values(), this.#notice, this.#style, this.#layout]) each?.close();
  }

  #inputFor(control: Turnable): Widget {
    const [kind, state] = modelOf(control);
    const key = `${kind} ${control.dial?.key}`;
    const looks = { style: this.#style.reference, layout: this.#layout.reference };
    const input = this.#inputs.get(key) ?? new Widget(this.#widgets, kind, { ...state, ...looks });
    this.#inputs.set(key, input);
    input.set(state);
    input.onChange = async (changes: Fields, session: unknown): Promise<void> => {
      const moved = turned(control, changes);
      if (!moved) return;
      input.note(modelOf(moved)[1]);
      if (session !== this.#session) this.#notice ??= new Widget(this.#widgets, "Label", { value: REOPENED });
      moved.dial?.turn(moved.value as never);
      await this.rerun?.();
    };
    return input;
  }

  /** The first slot gives the values that the others were computed for. Only the first run can make slots. */
  #refresh(): void {
    const values = this.#controls.map((control) => bundleOf({ type: "control", control }).data["text/plain"]);
    const outputs: Output[] = [{ type: "value", text: values.join(", ") }, ...this.#outputs];
    const count = this.#isFirstRun ? outputs.length : this.#slots.length;
    for (let i = 0; i < count; i++) {
      const shown = this.#joined(outputs.slice(i, i === count - 1 ? undefined : i + 1));
      const slot = this.#slots[i];
      if (slot && JSON.stringify(slot.shown) === JSON.stringify(shown)) continue;
      this.#slots[i] = { id: slot?.id ?? randomUUID(), shown };
      const transient = { display_id: this.#slots[i].id };
      this.#widgets.publish(slot ? "update_display_data" : "display_data", { ...shown, transient });
    }
    this.#refreshed = performance.now();
  }

  /** Any number of outputs as one display. */
  #joined(outputs: readonly Output[]): MimeBundle {
    if (outputs.length === 1) return this.#bundleOf(outputs[0]);
    const text = outputs.map((output) => this.#bundleOf(output).data["text/plain"]).join("\n");
    if (outputs.length === 0) return textBundle(text);
    return { data: { "text/html": outputs.map(outputHtml).join("\n"), "text/plain": text }, metadata: {} };
  }

  #bundleOf(output: Output): MimeBundle {
    const bundle = this.#bundles.get(output) ?? bundleOf(output);
    this.#bundles.set(output, bundle);
    if (output.type !== "error" && output.type !== "stderr") return bundle;
    return { ...bundle, data: { ...bundle.data, "application/vnd.jupyter.stderr": blockText(output) } };
  }
}
