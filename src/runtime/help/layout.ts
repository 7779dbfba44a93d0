import { inLines } from "../../plot/scene/text.ts";

/** Breaks text at spaces into lines of at most `width`. The first starts with `first`, the others with `rest`. */
export function wrap(text: string, width: number, first = "", rest = first): string {
  const line = (words: readonly string[], index: number): string => (index === 0 ? first : rest) + words.join(" ");
  return inLines(text.split(" "), (words, index) => line(words, index).length <= width)
    .map(line)
    .join("\n");
}

/** Two columns, of which the second wraps. */
export function table(rows: readonly (readonly [string, string])[], width: number): string {
  const column = Math.min(Math.max(...rows.map(([left]) => left.length)) + 4, Math.floor(width * 0.4));
  const margin = " ".repeat(column);
  const format = ([left, right]: readonly [string, string]): string => {
    if (left.length + 4 <= column) return wrap(right, width, `  ${left}`.padEnd(column), margin).trimEnd();
    return `${wrap(left, width, "  ", "      ")}\n${wrap(right, width, margin)}`.trimEnd();
  };
  return rows.map(format).join("\n");
}

/** Words in as many columns as fit, read downwards. */
export function columns(words: readonly string[], width: number): string {
  const column = Math.max(...words.map((word) => word.length)) + 2;
  const height = Math.ceil(words.length / Math.max(1, Math.floor(width / column)));
  const row = (r: number): string[] => words.filter((_, i) => i % height === r).map((word) => word.padEnd(column));
  return Array.from({ length: height }, (_, r) => row(r).join("").trimEnd()).join("\n");
}
