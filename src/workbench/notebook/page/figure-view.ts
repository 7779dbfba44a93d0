import type { Figure } from "../../../plot/figure.ts";
import { forPhone, PHONE } from "../phone.ts";

/** A figure's place in a page, which outlasts the figures that are shown in it. */
export class FigureView {
  readonly element: HTMLElement = document.createElement("figure");
  #figure: Figure | undefined;

  show(figure: Figure): void {
    this.#figure = figure;
    const fitted = matchMedia(PHONE).matches ? forPhone(figure) : figure;
    this.element.style.setProperty("--width", `${fitted.scene.width}px`);
    this.element.innerHTML = fitted.svg();
  }

  /** Lays it out again, for a screen of another width. */
  refit(): void {
    if (this.#figure) this.show(this.#figure);
  }
}
