// Sets texts beside their points, clear of each other and, as far as can be, of what is drawn.

import { cellsAlong, cellsIn, Ink, TAKEN } from "../../scene/ink.ts";
import { project, type View } from "../../scene/projection.ts";
import type { Interval, Layer, LineLayer, Magnification, Note, TextLayer } from "../../scene/scene.ts";
import { type Style, TEXT_SIZE } from "../../style/style.ts";
import type { Tags } from "./glyphs.ts";

/** From a point to the edge of its text, in pixels: the usual, and one that clears a line close by, with its cost. */
const CLEARANCES = [
  [8, 0],
  [15, 2.5],
];
/** The same for a text with a leader, which must be too long to pass for a tick. */
const LEADERS = [
  [18, 0],
  [30, 2.5],
];
const OWN_CELLS = 3;
/** What it costs to write over the text of an axis, for each square of it. */
const AXIS_TEXT_COST = 20;
/** The turns from the wanted side that are tried, in eighths of a circle. */
const TURNS = [0, 1, -1, 4, 2, -2, 3, -3];

/**
 * The layers of texts and their leaders, and the corners of the boxes that the texts fill. A text with no free place is left out.
 * A frame that cannot grow has its top right corner in `window`.
 */
export function setTags(
  groups: readonly Tags[],
  drawn: readonly Layer[],
  view: View,
  { pixel, stretch }: Magnification,
  [left, bottom]: Interval,
  style: Style,
  window?: Interval,
): { layers: TextLayer[]; leaders: LineLayer[]; corners: number[] } {
  const rise = pixel / stretch;
  const toPixels = (x: number, y: number): Interval => [(x - left) / pixel, (y - bottom) / rise];
  const ink = new Ink(groups.some(({ tags }) => tags.length > 0) ? drawn : [], toPixels, style, AXIS_TEXT_COST);
  const corners: number[] = [];
  const [width, height] = window ? toPixels(...window) : [];
  const leaders: number[] = [];
  const layers = groups.map(({ tags, color, label, needsRoom }): TextLayer => {
    const notes = tags.flatMap(({ point, away, along = [-1, 0, 0], text, hasLeader }): Note[] => {
      const [px, py, ax, ay, tx, ty] = project([...point, ...away, ...along], view);
      const [x, y] = toPixels(px, py);
      const wanted = ax || ay ? Math.atan2(ay, ax * stretch) : Math.atan2(-tx, ty * stretch);
      const [w, h] = [style.measure(text) / 2 + 2, TEXT_SIZE / 2];
      const places = (hasLeader ? LEADERS : CLEARANCES).flatMap(([clear, penalty]) =>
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
          // A leader points at the middle of its text and ends at its edge. Its first pixels lie on its own curve.
          const end = reach - Math.min(w / Math.abs(c), (h + 1) / Math.abs(s));
          const foot = [x + end * c, y + end * s] as const;
          const way = hasLeader ? cellsAlong([x, y], foot).slice(OWN_CELLS) : [];
          const covered = ink.costOf(cells) + ink.costOf(way);
          return { cx, cy, cells, foot, way, covered, cost: 0.7 * rank + penalty + covered };
        }),
      );
      // Where the wanted side holds another text, the points are dense, and one more text would mislead.
      if (places[0].cost >= TAKEN && places[1].cost >= TAKEN) return [];
      const isInside = (cx: number, cy: number): boolean =>
        !width || !height || (Math.min(cx, width - cx) > w + 1 && Math.min(cy, height - cy) > h + 1);
      const open = needsRoom ? places.filter(({ cx, cy, covered }) => covered === 0 && isInside(cx, cy)) : places;
      if (open.length === 0) return [];
      const { cx, cy, cells, foot, way } = open.reduce((best, place) => (place.cost < best.cost ? place : best));
      ink.add(cells, TAKEN);
      ink.add(way, 1);
      if (hasLeader) leaders.push(px, py, left + foot[0] * pixel, bottom + foot[1] * rise, Number.NaN, Number.NaN);
      const note = { x: left + cx * pixel, y: bottom + cy * rise, text, of: [px, py] };
      corners.push(note.x - w * pixel, note.y - h * rise, note.x + w * pixel, note.y + h * rise);
      return [note];
    });
    return { type: "text", notes, anchor: "middle", shift: [0, 0], color, label };
  });
  const lines: LineLayer[] =
    leaders.length > 0 ? [{ type: "line", xy: leaders, color: style.colors.muted, width: 0.6 }] : [];
  return { layers, leaders: lines, corners };
}
