// Sets texts beside their points, clear of each other and, as far as can be, of what is drawn.

import { project, type View } from "../../scene/projection.ts";
import type { Interval, Layer, Note, TextLayer } from "../../scene/scene.ts";
import { TICK_SIZE } from "../../scene/style.ts";
import { textWidth } from "../../scene/text.ts";
import type { Tags } from "./glyphs.ts";

/** The page is cut into squares of this many pixels, each of which knows what it costs to write on it. */
const CELL = 3;
const TAKEN = 1000;
/** Of a layer with more vertices than this, a sample is enough to tell where it lies. */
const MOST_INKED = 10_000;
/** From a point to the edge of its text, in pixels: the usual, and one that clears a line close by, with its cost. */
const CLEARANCES = [
  [8, 0],
  [15, 2.5],
];
/** The turns from the wanted side that are tried, in eighths of a circle. */
const TURNS = [0, 1, -1, 4, 2, -2, 3, -3];

/** The text layers, and the corners of the boxes that the texts fill. A text with no free place is left out. */
export function setTags(
  groups: readonly Tags[],
  drawn: readonly Layer[],
  view: View,
  pixel: number,
  [left, bottom]: Interval,
): { layers: TextLayer[]; corners: number[] } {
  const costs = new Map<number, number>();
  const cellOf = (x: number, y: number): number => Math.floor(x / CELL) * 2 ** 16 + Math.floor(y / CELL);
  const toPixels = (x: number, y: number): Interval => [(x - left) / pixel, (y - bottom) / pixel];
  const cellsIn = (x: number, y: number, halfWidth: number, halfHeight: number): number[] => {
    const cells: number[] = [];
    for (let a = x - halfWidth; a < x + halfWidth + CELL; a += CELL) {
      for (let b = y - halfHeight; b < y + halfHeight + CELL; b += CELL) {
        cells.push(cellOf(Math.min(a, x + halfWidth), Math.min(b, y + halfHeight)));
      }
    }
    return cells;
  };
  const ink = (cell: number, cost: number): unknown => costs.set(cell, Math.max(cost, costs.get(cell) ?? 0));
  for (const layer of groups.some(({ tags }) => tags.length > 0) ? drawn : []) {
    if (layer.type === "text") {
      for (const note of layer.notes) {
        const [x, y] = toPixels(note.x, note.y);
        const half = textWidth(note.text, TICK_SIZE) / 2;
        const middle = x + layer.shift[0] + { start: half, middle: 0, end: -half }[layer.anchor];
        for (const cell of cellsIn(middle, y - layer.shift[1], half + 2, TICK_SIZE / 2)) ink(cell, 20);
      }
      continue;
    }
    const { xy } = layer;
    const stride = Math.ceil(xy.length / 2 / MOST_INKED);
    for (let i = 0; i < xy.length; i += 2 * stride) {
      const [x, y] = toPixels(xy[i], xy[i + 1]);
      if (layer.type === "dots") {
        for (const cell of cellsIn(x, y, layer.radius, layer.radius)) ink(cell, 3);
        continue;
      }
      const [toX, toY] = toPixels(xy[i + 2], xy[i + 3]);
      const steps = Math.ceil(Math.hypot(toX - x, toY - y) / CELL);
      for (let k = 0; k < steps; k++) {
        ink(cellOf(x + ((toX - x) * k) / steps, y + ((toY - y) * k) / steps), layer.width);
      }
    }
  }
  const corners: number[] = [];
  const layers = groups.map(({ tags, color, label }): TextLayer => {
    const notes = tags.flatMap(({ point, away, along = [-1, 0, 0], text }): Note[] => {
      const [px, py, ax, ay, tx, ty] = project([...point, ...away, ...along], view);
      const [x, y] = toPixels(px, py);
      const wanted = ax || ay ? Math.atan2(ay, ax) : Math.atan2(-tx, ty);
      const [w, h] = [textWidth(text, TICK_SIZE) / 2 + 2, TICK_SIZE / 2];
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
          const cells = cellsIn(cx, cy, w, h);
          return {
            cx,
            cy,
            cells,
            cost: cells.reduce((sum, cell) => sum + (costs.get(cell) ?? 0), 0.7 * rank + penalty),
          };
        }),
      );
      // Where the wanted side holds another text, the points are dense, and one more text would mislead.
      if (places[0].cost >= TAKEN && places[1].cost >= TAKEN) return [];
      const { cx, cy, cells } = places.reduce((best, place) => (place.cost < best.cost ? place : best));
      for (const cell of cells) ink(cell, TAKEN);
      const note = { x: left + cx * pixel, y: bottom + cy * pixel, text, of: [px, py] };
      corners.push(note.x - w * pixel, note.y - h * pixel, note.x + w * pixel, note.y + h * pixel);
      return [note];
    });
    return { type: "text", notes, anchor: "middle", shift: [0, 0], color, label };
  });
  return { layers, corners };
}
