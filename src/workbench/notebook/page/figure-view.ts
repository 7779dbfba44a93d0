import type { Figure } from "../../../plot/figure.ts";
import { FigureSource } from "../../../plot/live/source.ts";
import { make } from "../../live/dom.ts";
import { LiveFigure } from "../../live/figure.ts";
import { forPhone, PHONE } from "../phone.ts";

/** A figure's place in a page. It outlasts the figures that are shown in it, and so keeps their zoom and any drag. */
export class FigureView {
  readonly element: HTMLElement = make("figure", "");
  readonly #live = new LiveFigure(this.element, { fills: false });
  readonly #error = make("pre", "error");
  #figure: Figure | undefined;
  #source: FigureSource | undefined;

  /** If the figure cannot be drawn, the last one stays, dimmed, above the reason. */
  show(figure: Figure): void {
    this.#figure = figure;
    try {
      this.#source = new FigureSource(matchMedia(PHONE).matches ? forPhone(figure) : figure, this.#source);
      this.#live.show(this.#source);
      this.#error.remove();
    } catch (error) {
      this.#error.textContent = String(error);
      this.element.append(this.#error);
    }
  }

  /** Lays it out again, for a screen of another width. */
  refit(): void {
    if (this.#figure) this.show(this.#figure);
  }
}
