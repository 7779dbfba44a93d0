import type { Control, Dial } from "../../base/listeners.ts";

/** What a reader has done to the controls of some cells, kept from one run of a cell to the next. */
export class Dials {
  /** By the keys of the dials. */
  readonly settings: Map<string, unknown> = new Map();
  readonly #onTurn: (cell: number) => void;

  /** `onTurn` hears that a cell's control has moved, and so that a run is due. */
  constructor(onTurn: (cell: number) => void) {
    this.#onTurn = onTurn;
  }

  /** Hands out the dials for one run of a cell. Controls of one kind and label are told apart by their order. */
  forRun(cell: number): (kind: Control["kind"], label: string) => Dial<unknown> {
    const [counts, { settings }] = [new Map<string, number>(), this];
    return (kind, label) => {
      const name = `${kind} ${label}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${cell} ${counts.get(name)} ${name}`;
      return {
        key,
        get setting(): unknown {
          return settings.get(key);
        },
        turn: (setting) => {
          settings.set(key, setting);
          this.#onTurn(cell);
        },
      };
    };
  }
}
