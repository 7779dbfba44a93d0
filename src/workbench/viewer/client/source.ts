// A figure in the REPL, as the source of the live figure in the page.
import type { Drawn, Readout, Source, Windows } from "../../../plot/live/protocol.ts";

interface View {
  readonly windows: Windows;
  readonly drawn: Drawn;
}

export class RemoteSource implements Source {
  readonly #id: number;
  readonly #whole: View;
  /** What was last drawn, to which the figure comes back when it is chosen again, whether or not the REPL answers. */
  view: View;

  constructor(id: number, whole: Drawn) {
    this.#id = id;
    this.#whole = { windows: {}, drawn: whole };
    this.view = this.#whole;
  }

  /** Goes back to the whole figure, which needs no REPL. */
  reset(): void {
    this.view = this.#whole;
  }

  async draw(windows: Windows): Promise<Drawn> {
    const known = [this.view, this.#whole].find((view) => JSON.stringify(view.windows) === JSON.stringify(windows));
    this.view = known ?? { windows, drawn: await this.#ask<Drawn>("draw", windows) };
    return this.view.drawn;
  }

  async read(windows: Windows, x: number, y: number): Promise<Readout | undefined> {
    return (await this.#ask<Readout | null>("read", windows, { x: `${x}`, y: `${y}` })) ?? undefined;
  }

  async #ask<Answer>(path: string, windows: Windows, more: Record<string, string> = {}): Promise<Answer> {
    const query = new URLSearchParams({ id: `${this.#id}`, windows: JSON.stringify(windows), ...more });
    const response = await fetch(`${path}?${query}`);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }
}
