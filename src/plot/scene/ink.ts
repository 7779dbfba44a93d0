// Where a panel is already drawn on, so that texts can go where it is not. All lengths are pixels.
import { type Style, TEXT_SIZE } from "../style/style.ts";
import type { Interval, Layer, TextLayer } from "./scene.ts";

/** The page is cut into squares of this many pixels, each of which knows what it costs to write on it. */
const CELL = 3;
/** The cost of a square that holds a text. */
export const TAKEN = 1000;
/** Of a layer with more vertices than this, a sample is enough to tell where it lies. */
const MOST_INKED = 10_000;

/** A box by its middle, with y upwards. */
export interface TextBox {
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

export type ToPixels = (x: number, y: number) => Interval;

/** The box that each of a layer's texts fills. */
export function textBoxes({ notes, anchor, shift }: TextLayer, toPixels: ToPixels, style: Style): TextBox[] {
  return notes.map((note) => {
    const [[x, y], halfWidth] = [toPixels(note.x, note.y), style.measure(note.text) / 2];
    const middle = x + shift[0] + { start: halfWidth, middle: 0, end: -halfWidth }[anchor];
    return { x: middle, y: y - shift[1], halfWidth, halfHeight: TEXT_SIZE / 2 };
  });
}

const cellOf = (x: number, y: number): number => Math.floor(x / CELL) * 2 ** 16 + Math.floor(y / CELL);

export function cellsIn({ x, y, halfWidth, halfHeight }: TextBox): number[] {
  const cells: number[] = [];
  for (let a = x - halfWidth; a < x + halfWidth + CELL; a += CELL) {
    for (let b = y - halfHeight; b < y + halfHeight + CELL; b += CELL) {
      cells.push(cellOf(Math.min(a, x + halfWidth), Math.min(b, y + halfHeight)));
    }
  }
  return cells;
}

export function cellsAlong([x, y]: Interval, [toX, toY]: Interval): number[] {
  const steps = Math.ceil(Math.hypot(toX - x, toY - y) / CELL) || 0;
  return Array.from({ length: steps }, (_, k) => cellOf(x + ((toX - x) * k) / steps, y + ((toY - y) * k) / steps));
}

export class Ink {
  readonly #costs = new Map<number, number>();

  /** A text that is there already costs `textCost` a square, a dot 3 and a line its width. */
  constructor(layers: readonly Layer[], toPixels: ToPixels, style: Style, textCost: number) {
    for (const layer of layers) {
      if (layer.type === "text") {
        for (const box of textBoxes(layer, toPixels, style))
          this.add(cellsIn({ ...box, halfWidth: box.halfWidth + 2 }), textCost);
        continue;
      }
      const { xy } = layer;
      const stride = Math.ceil(xy.length / 2 / MOST_INKED);
      for (let i = 0; i < xy.length; i += 2 * stride) {
        const [x, y] = toPixels(xy[i], xy[i + 1]);
        if (layer.type === "dots") this.add(cellsIn({ x, y, halfWidth: layer.radius, halfHeight: layer.radius }), 3);
        else this.add(cellsAlong([x, y], toPixels(xy[i + 2], xy[i + 3])), layer.width);
      }
    }
  }

  add(cells: readonly number[], cost: number): void {
    for (const cell of cells) this.#costs.set(cell, Math.max(cost, this.#costs.get(cell) ?? 0));
  }

  costOf(cells: readonly number[]): number {
    return cells.reduce((sum, cell) => sum + (this.#costs.get(cell) ?? 0), 0);
  }
}
