import type { Output } from "../../../runtime/outputs/outputs.ts";
import { outputHtml } from "../output-html.ts";
import { connect } from "./control-view.ts";
import { FigureView } from "./figure-view.ts";

/** An output on the page. */
interface Shown {
  /** A later output with the same key takes over its element. */
  readonly key: string;
  readonly type: Output["type"];
  readonly element: Element;
  readonly view?: FigureView;
}

const keyOf = (output: Output): string =>
  output.type === "figure" ? "figure" : output.type === "control" ? `${output.control.dial?.key}` : outputHtml(output);

function elementOf(html: string): Element {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content.firstElementChild as Element;
}

function create(output: Output, key: string): Shown {
  const view = output.type === "figure" ? new FigureView() : undefined;
  return { key, type: output.type, view, element: view?.element ?? elementOf(outputHtml(output)) };
}

/** The outputs under one cell. Controls and figures stay in place, so that a drag goes on while the rest changes. */
export class CellView {
  readonly #cell: HTMLElement;
  readonly #box: HTMLElement;
  #shown: readonly Shown[] = [];

  constructor(cell: HTMLElement) {
    this.#cell = cell;
    this.#box = cell.querySelector(".outputs") as HTMLElement;
  }

  /** Without `outputs`, the cell has not run and what it shows is marked as out of date. */
  update(outputs: readonly Output[] | undefined): void {
    this.#cell.classList.toggle("stale", !outputs);
    if (!outputs) {
      // An error from an earlier run would compete with the one above, which is the one to mend.
      this.#shown.find(({ type }) => type === "error")?.element.remove();
      return;
    }
    const unused = new Set(this.#shown);
    const fresh = outputs.map((output) => {
      const key = keyOf(output);
      const shown = [...unused].find((each) => each.key === key) ?? create(output, key);
      unused.delete(shown);
      return shown;
    });
    // What a failed run did not reach stays above its error, since the way back may be to drag it.
    const errorAt = outputs.findIndex(({ type }) => type === "error");
    const isUnreached = (shown: Shown, i: number): boolean =>
      unused.has(shown) && shown.type !== "error" && (i >= errorAt || ["figure", "control"].includes(shown.type));
    const stale = errorAt < 0 ? [] : this.#shown.filter(isUnreached);
    this.#shown = fresh.toSpliced(errorAt, 0, ...stale);
    for (const shown of this.#shown) shown.element.classList.toggle("stale", stale.includes(shown));
    this.#arrange(this.#shown.map(({ element }) => element));
    for (const [i, output] of outputs.entries()) {
      if (output.type === "control") connect(fresh[i].element, output.control);
      if (output.type === "figure") fresh[i].view?.show(output.figure);
    }
  }

  /** Puts a remark or a button below the outputs, where it stays until it is removed. */
  annotate(element: Element): void {
    this.#box.after(element);
  }

  /** Lays the figures out again, for a screen of another width. */
  refit(): void {
    for (const { view } of this.#shown) view?.refit();
  }

  /** An element that is moved loses the focus and the pointer, so those that are in order are left alone. */
  #arrange(elements: readonly Element[]): void {
    for (const child of Array.from(this.#box.children)) if (!elements.includes(child)) child.remove();
    for (const [i, element] of elements.entries()) {
      if (this.#box.children[i] !== element) this.#box.insertBefore(element, this.#box.children[i] ?? null);
    }
  }
}
