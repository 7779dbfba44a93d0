import { type Figure, figuresIn } from "../../plot/figure.ts";
import { shownText } from "../../runtime/shown.ts";
import type { Viewer } from "../viewer/viewer.ts";

/** How many figures are kept for a viewer that is turned on later. */
const MAX_KEPT = 100;

/** Where a session's figures go: to the terminal, or to the viewer while that is on. */
export class Figures {
  /** Those that the viewer has not had. */
  readonly #kept: { figure: Figure; source: string }[] = [];
  #viewer: Viewer | undefined;

  /** Passes figures on, and gives the text to print for them. Gives `undefined` for any other value. */
  present(value: unknown, source: string): string | undefined {
    const figures = figuresIn(value);
    if (!figures) return undefined;
    const viewer = this.#viewer?.isOn ? this.#viewer : undefined;
    for (const figure of figures) {
      if (viewer) viewer.add(figure, source);
      else if (this.#kept.push({ figure, source }) > MAX_KEPT) this.#kept.shift();
    }
    return viewer ? figures.map((figure) => `${figure} (in the viewer)`).join("\n") : shownText(figures);
  }

  /** Turns the viewer on, with the figures so far. Gives its address, which is the same for the whole session. */
  async view(): Promise<string> {
    this.#viewer ??= await (await import("../viewer/viewer.ts")).Viewer.start();
    for (const { figure, source } of this.#kept.splice(0)) this.#viewer.add(figure, source);
    this.#viewer.turnOn();
    return this.#viewer.url;
  }

  /** Sends figures to the terminal again. */
  viewOff(): void {
    this.#viewer?.turnOff();
  }

  /** Ends the viewer, once its open pages have their figures. */
  async close(): Promise<void> {
    await this.#viewer?.close();
    this.#viewer = undefined;
  }
}
