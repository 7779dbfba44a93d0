import { type Figure, figuresIn } from "../../plot/figure.ts";
import { shownText } from "../../runtime/shown.ts";
import type { Viewer } from "../viewer/viewer.ts";

/** How many figures are kept for a viewer that is opened later. */
const MAX_KEPT = 100;

/** Where a session's figures go: to the terminal, or to the viewer once that is on. */
export class Figures {
  readonly #kept: { figure: Figure; source: string }[] = [];
  #viewer: Viewer | undefined;

  /** Passes figures on, and gives the text to print for them. Gives `undefined` for any other value. */
  present(value: unknown, source: string): string | undefined {
    const figures = figuresIn(value);
    if (!figures) return undefined;
    for (const figure of figures) {
      if (this.#kept.push({ figure, source }) > MAX_KEPT) this.#kept.shift();
      this.#viewer?.add(figure, source);
    }
    return this.#viewer ? figures.map((figure) => `${figure} (in the viewer)`).join("\n") : shownText(figures);
  }

  /** Starts the viewer, with the figures so far, unless it is on. Gives its address. */
  async view(): Promise<string> {
    if (!this.#viewer) {
      const viewer = await (await import("../viewer/viewer.ts")).startViewer();
      this.#viewer = viewer;
      for (const { figure, source } of this.#kept) viewer.add(figure, source);
    }
    this.#viewer.open();
    return this.#viewer.url;
  }

  async close(): Promise<void> {
    await this.#viewer?.close();
    this.#viewer = undefined;
  }
}
