// The layer and the colour that an element has or takes from those around it.
import { hexOf, rgbOf } from "../../base/color.ts";
import type { Properties } from "./style.ts";

/** Marks the group whose stroke only makes shapes visible that have no colour. */
export const PLAIN_MARK = "data-curvesmith-plain";
/** Marks a shape that was saved as hidden, and is to be loaded so. */
export const HIDDEN_MARK = "data-curvesmith-hidden";
/** The place of a shape among all, where gathering them into layers has changed their order. */
export const ORDER_MARK = "data-curvesmith-order";

const CURRENT = "currentcolor";

export interface Appearance {
  readonly layer?: string | undefined;
  /** "#rrggbb" or `CURRENT`. */
  readonly stroke?: string | undefined;
  /** What `CURRENT` stands for. */
  readonly current?: string | undefined;
}

export class Appearances {
  /** A file has few colours and many elements. */
  readonly #hexes = new Map<string, string | undefined>();

  of(properties: Properties, outer: Appearance): Appearance {
    const isLayer = properties.get("inkscape:groupmode") === "layer";
    const [stroke, color] = [properties.get("stroke"), properties.get("color")];
    if (!isLayer && stroke === undefined && color === undefined) return outer;
    return {
      layer: (isLayer && (properties.get("inkscape:label") || properties.get("id"))) || outer.layer,
      stroke: stroke === "black" && properties.has(PLAIN_MARK) ? undefined : this.#paint(stroke, outer.stroke),
      current: this.#hex(color ?? "") ?? outer.current,
    };
  }

  #paint(text = "inherit", inherited: string | undefined): string | undefined {
    const word = text.trim().toLowerCase();
    if (word === "inherit" || word === "unset" || word === "") return inherited;
    return word === CURRENT ? CURRENT : this.#hex(word);
  }

  #hex(text: string): string | undefined {
    if (!this.#hexes.has(text)) {
      const rgb = rgbOf(text);
      this.#hexes.set(text, rgb && hexOf(rgb));
    }
    return this.#hexes.get(text);
  }
}

/** The colour of the stroke. One that is a gradient or a pattern, or is left to the page around, has none. */
export const colorOf = ({ stroke, current }: Appearance): string | undefined => (stroke === CURRENT ? current : stroke);
