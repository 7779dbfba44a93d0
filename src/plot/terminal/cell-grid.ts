// A rectangle of character cells, each holding a letter or up to 2 × 4 braille dots, in one colour.
import { cellsOf } from "./characters.ts";
import type { Style } from "./colors.ts";

export interface Cell {
  readonly text: string;
  readonly style: Style;
}

export type Row = readonly Cell[];

const BLANK: Cell = { text: " ", style: "" };

/** Unicode's bit for each dot of a braille cell, row by row. */
const BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

export const rowOf = (text: string, style: Style = ""): Row => cellsOf(text).map((cell) => ({ text: cell, style }));

export const padded = (row: Row, width: number): Row => [...row, ...Array(Math.max(0, width - row.length)).fill(BLANK)];

/** A row as text, without its blank end. */
export function printRow(row: Row, isColored: boolean): string {
  let line = "";
  let current: Style = "";
  for (const { text, style } of row) {
    if (isColored && text !== " " && style !== current) {
      line += `\x1b[${style ? `0;${style}` : "0"}m`;
      current = style;
    }
    line += text;
  }
  return line.trimEnd() + (current && "\x1b[0m");
}

/** A rectangle of the terminal's cells, each holding a character or 2 × 4 Braille dots. */
export class CellGrid {
  readonly columns: number;
  readonly rows: number;
  readonly #dots: Uint8Array;
  readonly #styles: Style[];
  readonly #letters: (Cell | undefined)[];

  constructor(columns: number, rows: number) {
    this.columns = columns;
    this.rows = rows;
    this.#dots = new Uint8Array(columns * rows);
    this.#styles = Array(columns * rows).fill("");
    this.#letters = Array(columns * rows).fill(undefined);
  }

  /** Sets the dot nearest to x, y, counted in dots from the top left one. Its cell takes its colour. */
  dot(x: number, y: number, style: Style): void {
    const i = Math.round(x);
    const j = Math.round(y);
    if (!(i >= 0 && j >= 0 && i < 2 * this.columns && j < 4 * this.rows)) return;
    const cell = (j >> 2) * this.columns + (i >> 1);
    this.#dots[cell] |= BITS[2 * (j & 3) + (i & 1)];
    this.#styles[cell] = style;
  }

  /** Whether the cell of a dot within the grid has no dots yet. */
  isBlank(x: number, y: number): boolean {
    return this.#dots[(y >> 2) * this.columns + (x >> 1)] === 0;
  }

  /** Puts letters over whatever is there, if they all fit. */
  write(column: number, row: number, cells: Row): void {
    if (!(row >= 0 && row < this.rows && column >= 0 && column + cells.length <= this.columns)) return;
    for (const [i, cell] of cells.entries()) this.#letters[row * this.columns + column + i] = cell;
  }

  /** Writes a text, moved inside the grid, unless it would touch other letters. Says whether it did. */
  note(column: number, row: number, cells: Row): boolean {
    if (!(row >= 0 && row < this.rows && cells.length <= this.columns && Number.isFinite(column))) return false;
    const left = Math.max(0, Math.min(this.columns - cells.length, column));
    const [from, to] = [Math.max(0, left - 1), Math.min(this.columns, left + cells.length + 1)];
    if (this.#letters.slice(row * this.columns + from, row * this.columns + to).some(Boolean)) return false;
    this.write(left, row, cells);
    return true;
  }

  toRows(): Row[] {
    const cellAt = (i: number): Cell =>
      this.#letters[i] ??
      (this.#dots[i] ? { text: String.fromCharCode(0x2800 + this.#dots[i]), style: this.#styles[i] } : BLANK);
    return Array.from({ length: this.rows }, (_, row) =>
      Array.from({ length: this.columns }, (_, column) => cellAt(row * this.columns + column)),
    );
  }
}
