// Parts of a drawing that have a width and take the height they are given.
import { padded, type Row } from "./cell-grid.ts";

export interface Block {
  /** The fewest rows in which it can be read, and those that it would like. */
  readonly least: number;
  readonly wanted: number;
  draw(rows: number): Row[];
}

export const textBlock = (rows: Row[]): Block => ({ least: rows.length, wanted: rows.length, draw: () => rows });

/** One above the other. Each gets its least, and the same share of what more it wants. */
export function stacked(blocks: readonly Block[]): Block {
  const least = blocks.reduce((sum, block) => sum + block.least, 0);
  const wanted = blocks.reduce((sum, block) => sum + block.wanted, 0);
  const draw = (rows: number): Row[] => {
    const share = Math.max(0, Math.min(1, (rows - least) / (wanted - least || 1)));
    let carried = 0;
    return blocks.flatMap((block) => {
      const exact = block.least + share * (block.wanted - block.least) + carried;
      carried = exact - Math.round(exact);
      return block.draw(Math.round(exact));
    });
  };
  return { least, wanted, draw };
}

/** Side by side, each starting `pitch` cells after the last. */
export function beside(blocks: readonly Block[], pitch: number): Block {
  const draw = (rows: number): Row[] => {
    const drawn = blocks.map((block) => block.draw(Math.max(block.least, Math.min(rows, block.wanted))));
    const height = Math.max(...drawn.map(({ length }) => length));
    return Array.from({ length: height }, (_, i) => drawn.flatMap((part) => padded(part[i] ?? [], pitch)));
  };
  const most = (key: "least" | "wanted"): number => Math.max(...blocks.map((block) => block[key]));
  return { least: most("least"), wanted: most("wanted"), draw };
}
