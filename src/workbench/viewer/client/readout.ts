// The marker on the curve and the numbers below the figure. The REPL measures them, since it has the true curves.
import type { Readout } from "../protocol.ts";
import { find, make, setAttributes } from "./dom.ts";
import type { Pixel, Stage } from "./stage.ts";

export class CursorReadout {
  readonly #stage: Stage;
  #readout: Readout | null = null;
  /** The address of the latest question, until the pointer leaves. */
  #wanted: string | undefined;
  #isAsking = false;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** Reads figure `id` at a pixel of the canvas. One question is out at a time, so a slow answer builds no queue. */
  async read(id: number, at: Pixel): Promise<void> {
    const [x, y] = this.#stage.toFigure(at);
    this.#wanted = `probe?${new URLSearchParams({ id: `${id}`, x: `${x}`, y: `${y}` })}`;
    if (this.#isAsking) return;
    this.#isAsking = true;
    for (let asked: string | undefined; this.#wanted && this.#wanted !== asked; ) {
      asked = this.#wanted;
      const answer: Readout | null = await fetch(asked)
        .then((response) => (response.ok ? response.json() : null))
        .catch(() => null);
      if (this.#wanted?.split("&")[0] === asked.split("&")[0]) this.#show(answer);
    }
    this.#isAsking = false;
  }

  clear(): void {
    this.#wanted = undefined;
    this.#show(null);
  }

  /** Puts the marker where the stage now shows its place. */
  place(): void {
    const { x = 0, y, rule } = this.#readout ?? {};
    const [cx, cy] = this.#stage.toCanvas([x, y ?? 0]);
    const [y1, y2] = (rule ?? [0, 0]).map((end) => this.#stage.toCanvas([x, end])[1]);
    setAttributes(find(".marker"), { cx, cy, visibility: y === undefined ? "hidden" : "visible" });
    setAttributes(find(".rule"), { x1: cx, x2: cx, y1, y2, visibility: rule ? "visible" : "hidden" });
  }

  #show(readout: Readout | null): void {
    this.#readout = readout;
    const cells = (readout?.values ?? []).map(([name, value]) => make("div", make("dt", name), make("dd", value)));
    find(".readout").replaceChildren(...cells);
    this.place();
  }
}
