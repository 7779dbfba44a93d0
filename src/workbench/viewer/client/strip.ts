// The list of figures. Every picture is kept in the page, so that it outlives the REPL.

import { make } from "../../live/dom.ts";
import type { Entry, News, Picture } from "../protocol.ts";
import { find } from "./find.ts";
import { RemoteSource } from "./source.ts";

export class Card {
  readonly entry: Entry;
  readonly button: HTMLButtonElement;
  /** One of these is set when the picture comes. */
  source: RemoteSource | undefined;
  fault: string | undefined;
  readonly #image = make("img", "");
  readonly #blank = make("i", "", "Not drawn");

  constructor(entry: Entry) {
    this.entry = entry;
    this.#image.alt = "";
    this.#image.loading = "lazy";
    this.button = make(
      "button",
      "",
      this.#blank,
      make("span", "", make("b", "", `${entry.id}`), entry.source || entry.name),
    );
    this.button.title = entry.source || entry.name;
  }

  receive(picture: Picture): void {
    // A line that is mended brings every picture again.
    if (this.source) return;
    if ("fault" in picture) {
      this.fault = picture.fault;
      this.#blank.textContent = "Cannot be drawn";
      return;
    }
    this.source = new RemoteSource(this.entry.id, picture.drawn);
    this.#image.src = URL.createObjectURL(new Blob([picture.drawn.svg], { type: "image/svg+xml" }));
    this.#blank.replaceWith(this.#image);
  }

  remove(): void {
    this.button.remove();
    URL.revokeObjectURL(this.#image.src);
  }
}

export class Strip {
  /** Oldest first. */
  cards: Card[] = [];
  readonly #onChoose: (card: Card) => void;

  constructor(onChoose: (card: Card) => void) {
    this.#onChoose = onChoose;
  }

  get(id: number): Card | undefined {
    return this.cards.find(({ entry }) => entry.id === id);
  }

  /** Returns whether any of the entries is new. */
  update({ entries, oldest }: News): boolean {
    const last = this.cards.at(-1)?.entry.id ?? 0;
    const added = entries.filter(({ id }) => id > last).map((entry) => new Card(entry));
    for (const card of added) card.button.addEventListener("click", () => this.#onChoose(card));
    find("nav").append(...added.map(({ button }) => button));
    while (this.cards[0]?.entry.id < oldest) this.cards.shift()?.remove();
    this.cards.push(...added);
    return added.length > 0;
  }

  mark(chosen: Card): void {
    const hasFocus = find("nav").contains(document.activeElement);
    for (const { button } of this.cards) {
      button.ariaCurrent = button === chosen.button ? "true" : null;
      button.tabIndex = button === chosen.button ? 0 : -1;
    }
    if (hasFocus) chosen.button.focus({ preventScroll: true });
    chosen.button.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
