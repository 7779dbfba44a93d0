// The viewer's figures, on the REPL's side, with the pictures that have been drawn of them.
import type { Figure } from "../../plot/figure.ts";
import { FigureSource } from "../../plot/live/source.ts";
import type { Entry, Message, Picture } from "./protocol.ts";

/** Older figures are dropped, so that a loop over `show` cannot fill the memory. */
export const MOST_KEPT = 200;

/** More code than this would not be read above a figure. */
const LONGEST_SOURCE = 2000;

export interface Kept {
  readonly entry: Entry;
  readonly source: FigureSource;
  picture?: Picture;
}

export class Shelf {
  readonly #kept = new Map<number, Kept>();
  readonly #tell: (message: Message) => void;
  #count = 0;

  /** `tell` hears of each new figure and picture. */
  constructor(tell: (message: Message) => void) {
    this.#tell = tell;
  }

  /** Newest first, which is the order in which they are wanted. */
  get undrawn(): Kept[] {
    return [...this.#kept.values()].filter(({ picture }) => !picture).reverse();
  }

  /** What brings a new page up to date. */
  get messages(): Message[] {
    const all = [...this.#kept.values()];
    const pictures = all.flatMap(({ entry: { id }, picture }): Message[] =>
      picture ? [{ name: "picture", data: { id, picture } }] : [],
    );
    return [this.#news(all.map(({ entry }) => entry)), ...pictures.reverse()];
  }

  get(id: number): Kept | undefined {
    return this.#kept.get(id);
  }

  add(figure: Figure, code: string): void {
    const source = code.length > LONGEST_SOURCE ? `${code.slice(0, LONGEST_SOURCE)}…` : code;
    const entry = { id: ++this.#count, name: figure.scene.name, source };
    this.#kept.set(entry.id, { entry, source: new FigureSource(figure) });
    this.#kept.delete(entry.id - MOST_KEPT);
    this.#tell(this.#news([entry]));
  }

  /** Draws a figure whole, unless that is done. */
  draw(kept: Kept): void {
    if (kept.picture) return;
    try {
      kept.picture = { drawn: kept.source.draw({}) };
    } catch (error) {
      kept.picture = { fault: error instanceof Error ? error.message : String(error) };
    }
    this.#tell({ name: "picture", data: { id: kept.entry.id, picture: kept.picture } });
  }

  #news(entries: readonly Entry[]): Message {
    return { name: "figures", data: { entries, oldest: this.#count - MOST_KEPT + 1 } };
  }
}
