// Titles, headings and legends as rows of text.

import type { Caption } from "../scene/scene.ts";
import { inLines } from "../scene/text.ts";
import { padded, type Row, rowOf } from "./cell-grid.ts";
import { clipped, printable } from "./characters.ts";
import { BOLD } from "./colors.ts";
import { sampleOf } from "./layers.ts";

/** Pieces in as few rows as hold them, `gap` cells apart. */
function flowed(pieces: readonly Row[], gap: number, width: number): Row[] {
  const joined = (line: readonly Row[]): Row =>
    line.reduce((row, piece) => [...padded(row, row.length + gap), ...piece]);
  return inLines(pieces, (line) => joined(line).length <= width).map(joined);
}

/** The figure broke its titles to suit its own width, so their words are set anew. */
export function captionRows(captions: readonly Caption[], width: number, yLabel = ""): Row[] {
  const titles = (["title", "subtitle"] as const).flatMap((kind) => {
    const words = captions.flatMap(({ role, text }) =>
      role === kind ? printable(text).split(" ").filter(Boolean) : [],
    );
    return flowed(
      words.map((word) => rowOf(clipped(word, width), kind === "title" ? BOLD : "")),
      1,
      width,
    );
  });
  const entries = captions.flatMap(({ role, text, sample }): Row[] => {
    if (role === "heading" || role === "letter") return [rowOf(clipped(text, width), BOLD)];
    if (role !== "legend") return [];
    const key = sample ? sampleOf(sample) : [];
    return [[...key, ...rowOf(clipped(key.length > 0 ? ` ${text}` : text, width - key.length))]];
  });
  if (yLabel) entries.splice(captions.some(({ role }) => role === "heading") ? 1 : 0, 0, rowOf(clipped(yLabel, width)));
  return [...titles, ...flowed(entries, 2, width)];
}
