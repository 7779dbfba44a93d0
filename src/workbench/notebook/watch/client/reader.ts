// What a reader has done to a page, kept for the tab's next one: the place, the folds and "Hide the code".
import { align, blocksIn, keyOf } from "./blocks.ts";

/** The block at the top of the window, among those of the page where the reader last scrolled. */
interface Place {
  readonly keys: readonly string[];
  readonly index: number;
  /** Whether `top` is that of a cell's outputs, which stay put as its code grows. */
  readonly isOutputs: boolean;
  readonly top: number;
}

interface Memory {
  readonly place?: Place;
  readonly isCodeHidden?: boolean;
  readonly keys?: readonly string[];
  /** By block, for those that the reader has folded or unfolded. */
  readonly folds?: readonly (readonly [index: number, isOpen: boolean])[];
}

const STORE = "curvesmith:reader";
/** The share of the window's height above an error that was jumped to, where the end of its code is. */
const ABOVE_ERROR = 0.3;

function recall(): Memory {
  try {
    return JSON.parse(sessionStorage.getItem(STORE) ?? "{}");
  } catch {
    return {};
  }
}

const topOf = (element: Element): number => element.getBoundingClientRect().top;

export class Reader {
  readonly #blocks = blocksIn(document);
  readonly #keys = this.#blocks.map(keyOf);
  readonly #hider = document.querySelector<HTMLInputElement>("nav input");
  readonly #folds = new Map<number, boolean>();
  readonly #memory = recall();
  #place = this.#memory.place;
  /** Until the reader moves, an element is held at its height in the window, and `#place` stands. */
  #held?: { readonly element?: Element; readonly top: number };
  #heldScroll = 0;

  constructor() {
    const { isCodeHidden = false, keys = [], folds = [] } = this.#memory;
    if (this.#hider) this.#hider.checked = isCodeHidden;
    const moved = align(keys, this.#keys);
    for (const [index, isOpen] of folds) this.#folds.set(moved.get(index) ?? -1, isOpen);
    for (const [index, block] of this.#blocks.entries()) {
      const details = block.querySelector("details");
      if (!details) continue;
      details.open = this.#folds.get(index) ?? details.open;
      let wasOpen = details.open;
      details.addEventListener("toggle", () => {
        if (details.open !== wasOpen) this.#folds.set(index, details.open);
        wasOpen = details.open;
      });
    }
    history.scrollRestoration = "manual";
    if (this.#place) this.#hold(this.#find(this.#place), this.#place.top);

    // Heights go on changing after the load, as the page's own script runs the notebook.
    const main = document.querySelector("main") as HTMLElement;
    new ResizeObserver(() => this.#align()).observe(main);
    for (const type of ["pointerdown", "keydown", "input"]) main.addEventListener(type, () => this.#release(), true);
    addEventListener("scroll", () => this.#noticeScroll());
    addEventListener("pagehide", () => this.#remember());
  }

  /** Scrolls to an element. The next page goes back to the place that was left, unless the reader moves on from here. */
  visit(element: HTMLElement): void {
    this.#notePlace();
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
    this.#hold(element, ABOVE_ERROR * innerHeight);
  }

  /** If the block is gone, the nearest above it stands in. */
  #find({ keys, index, isOutputs }: Place): Element | undefined {
    const moved = align(keys, this.#keys);
    const kept = Math.max(...[...moved.keys()].filter((each) => each <= index));
    const block: Element | undefined = this.#blocks[moved.get(kept) ?? 0];
    return (isOutputs && block?.querySelector(".outputs")) || block;
  }

  #hold(element: Element | undefined, top: number): void {
    this.#held = { element, top };
    // The browser's own anchoring would pass for the reader's scrolling.
    document.documentElement.style.overflowAnchor = "none";
    this.#align();
  }

  #align(): void {
    if (this.#held?.element) scrollBy(0, Math.round(topOf(this.#held.element) - this.#held.top));
    this.#heldScroll = scrollY;
  }

  #noticeScroll(): void {
    const { scrollHeight, clientHeight } = document.documentElement;
    // A page that gets shorter scrolls by itself.
    if (Math.abs(scrollY - Math.min(this.#heldScroll, scrollHeight - clientHeight)) > 1) this.#release();
  }

  #release(): void {
    this.#held = undefined;
    document.documentElement.style.overflowAnchor = "";
  }

  #notePlace(): void {
    this.#noticeScroll();
    if (this.#held) return;
    const index = this.#blocks.findIndex((block) => block.getBoundingClientRect().bottom > 0);
    this.#place = undefined;
    if (index < 0 || scrollY === 0) return;
    const outputs = this.#blocks[index].querySelector(".outputs");
    const element = outputs && topOf(outputs) < innerHeight / 2 ? outputs : this.#blocks[index];
    this.#place = { keys: this.#keys, index, isOutputs: element === outputs, top: topOf(element) };
  }

  #remember(): void {
    // An editor may empty the file for a moment as it saves.
    if (this.#blocks.length === 0) return;
    this.#notePlace();
    const memory: Memory = {
      place: this.#place,
      isCodeHidden: this.#hider?.checked,
      keys: this.#keys,
      folds: [...this.#folds],
    };
    try {
      sessionStorage.setItem(STORE, JSON.stringify(memory));
    } catch {
      // Storage is forbidden or full, so the browser is left to restore what it can.
      history.scrollRestoration = "auto";
    }
  }
}
