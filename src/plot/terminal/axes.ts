// A panel's axes for a frame of character cells.
import { makeAxis } from "../scene/axis.ts";
import { type Axis, cover, extent, type Interval, type PlacedPanel, pixelScale, type Tick } from "../scene/scene.ts";
import { widthOf } from "./characters.ts";
import { isVisible } from "./layers.ts";

/** A tick in the cell `at`, counted from the left or from the top. */
export interface Mark {
  readonly at: number;
  readonly text: string;
}

const span = ([min, max]: Interval): number => max - min;

/** What an equal-scale panel shows, without the room that filled out its frame. */
export function contentOf(panel: PlacedPanel): readonly [Interval, Interval] {
  if (panel.fixed) return panel.fixed;
  const drawn = panel.layers
    .filter(isVisible)
    .map((layer) => (layer.type === "text" ? layer.notes.flatMap(({ x, y }) => [x, y]) : layer.xy));
  const [x, y] = [panel.x, panel.y].map(({ domain }, i): Interval => {
    const [min, max] = cover(drawn.map((xy) => extent(xy, i, 2)));
    return min <= max ? [Math.max(min, domain[0]), Math.min(max, domain[1])] : domain;
  });
  const isTiny = span(x) < span(panel.x.domain) / 4 && span(y) < span(panel.y.domain) / 4;
  return isTiny ? [panel.x.domain, panel.y.domain] : [x, y];
}

/** The dots that stay clear around the content, across and down. A bare panel has its own texts there. */
const clearance = ({ bare }: PlacedPanel, columns: number): Interval => (bare ? [Math.min(28, columns), 6] : [4, 1]);

/** The rows that equal axes need to use the whole width. */
export function equalRows(panel: PlacedPanel, [x, y]: readonly Interval[], columns: number): number {
  const [across, down] = clearance(panel, columns);
  return Math.ceil((((2 * columns - 1 - across) * span(y) * (panel.stretch ?? 1)) / span(x) + down + 1) / 4);
}

/** Axes on which a dot is as wide as it is high, as it is in a cell twice as high as wide. */
export function equalAxes(panel: PlacedPanel, content: readonly Interval[], columns: number, rows: number): Axis[] {
  const dots = [2 * columns - 1, 4 * rows - 1];
  const clear = clearance(panel, columns);
  const stretches = [1, panel.stretch ?? 1];
  const perDot = Math.max(...content.map((range, i) => (stretches[i] * span(range)) / Math.max(1, dots[i] - clear[i])));
  return [panel.x, panel.y].map((axis, i) => {
    const [middle, half] = [content[i][0] / 2 + content[i][1] / 2, (perDot * dots[i]) / 2 / stretches[i]];
    const domain: Interval = [middle - half, middle + half];
    return panel.bare
      ? { ...axis, domain, ticks: [] }
      : makeAxis({ ...axis, domain }, dots[i], i ? Math.min(8, rows) : 14);
  });
}

/** Every named tick, or every second, and so on: the most that are far enough apart. Zero is always among them. */
function thinned(ticks: readonly Tick[], cell: (value: number) => number, gap: (a: Mark, b: Mark) => number): Mark[] {
  const marks = ticks.filter(({ text }) => text).map(({ value, text }) => ({ at: cell(value), text }));
  const zero = Math.max(
    0,
    marks.findIndex(({ text }) => text === "0"),
  );
  // This ends at the latest when one mark is left.
  for (let stride = 1; ; stride++) {
    const kept = marks.filter((_, i) => (i - zero) % stride === 0);
    if (kept.every((mark, i) => i === 0 || Math.abs(mark.at - kept[i - 1].at) >= gap(kept[i - 1], mark))) return kept;
  }
}

export function columnMarks(axis: Axis, columns: number): Mark[] {
  const across = pixelScale(axis, 0, 2 * columns - 1);
  const gap = (a: Mark, b: Mark): number => (widthOf(a.text) + widthOf(b.text)) / 2 + 2;
  return thinned(axis.ticks, (value) => Math.round(across(value)) >> 1, gap);
}

export function rowMarks(axis: Axis, rows: number): Mark[] {
  const down = pixelScale(axis, 4 * rows - 1, 0);
  return thinned(
    axis.ticks,
    (value) => Math.round(down(value)) >> 2,
    () => (rows > 6 ? 2 : 1),
  );
}
