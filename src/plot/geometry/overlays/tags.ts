// Sets texts beside their points, clear of each other and, as far as can be, of what is drawn.

import { cellsIn, Ink, TAKEN } from "../../scene/ink.ts";
import { project, type View } from "../../scene/projection.ts";
import type { Interval, Layer, Magnification, Note, TextLayer } from "../../scene/scene.ts";
import { type Style, TEXT_SIZE } from "../../style/style.ts";
import type { Tags } from "./glyphs.ts";

/** From a point to the edge of its text, in pixels: the usual, and one that clears a line close by, with its cost. */
const CLEARANCES = [
  [8, 0],
  [15, 2.5],
];
/** What it costs to write over the text of an axis, for each square of it. */
const AXIS_TEXT_COST = 20;
/** The turns from the wanted side that are tried, in eighths of a circle. */
const TURNS = [0, 1, -1, 4, 2, -2, 3, -3];

/** The text layers, and the corners of the boxes that the texts fill. A text with no free place is left out. */
export function setTags(
  groups: readonly Tags[],
  drawn: readonly Layer[],
  view: View,
  { pixel, stretch }: Magnification,
  [left, bottom]: Interval,
  style: Style,
): { layers: TextLayer[]; corners: number[] } {
  const rise = pixel / stretch;
  const toPixels = (x: number, y: number): Interval => [(x - left) / pixel, (y - bottom) / rise];
  const ink = new Ink(groups.some(({ tags }) => tags.length > 0) ? drawn : [], toPixels, style, AXIS_TEXT_COST);
  const corners: number[] = [];
  const layers = groups.map(({ tags, color, label }): TextLayer => {
    const notes = tags.flatMap(({ point, away, along = [-1, 0, 0], text }): Note[] => {
      const [px, py, ax, ay, tx, ty] = project([...point, ...away, ...along], view);
      const [x, y] = toPixels(px, py);
      const wanted = ax || ay ? Math.atan2(ay, ax * stretch) : Math.atan2(-tx, ty * stretch);
      const [w, h] = [style.measure(text) / 2 + 2, TEXT_SIZE / 2];
      const places = CLEARANCES.flatMap(([clear, penalty]) =>
        TURNS.map((turn, rank) => {
          const [c, s] = [Math.cos(wanted + (turn * Math.PI) / 4), Math.sin(wanted + (turn * Math.PI) / 4)];
          // The box goes out along (c, s) until its nearest edge is clear of the point.
          const reach = Math.min(
            (w + clear) / Math.abs(c),
            (h + clear) / Math.abs(s),
            clear + w * Math.abs(c) + h * Math.abs(s),
          );
          const [cx, cy] = [x + reach * c, y + reach * s];
          const cells = cellsIn({ x: cx, y: cy, halfWidth: w, halfHeight: h });
          return { cx, cy, cells, cost: 0.7 * rank + penalty + ink.costOf(cells) };
        }),
      );
      // Where the wanted side holds another text, the points are dense, and one more text would mislead.
      if (places[0].cost >= TAKEN && places[1].cost >= TAKEN) return [];
      const { cx, cy, cells } = places.reduce((best, place) => (place.cost < best.cost ? place : best));
      ink.add(cells, TAKEN);
      const note = { x: left + cx * pixel, y: bottom + cy * rise, text, of: [px, py] };
      corners.push(note.x - w * pixel, note.y - h * rise, note.x + w * pixel, note.y + h * rise);
      return [note];
    });
    return { type: "text", notes, anchor: "middle", shift: [0, 0], color, label };
  });
  return { layers, corners };
}
