// Keeps a drawing small however many points it has, by leaving out only what cannot be seen. All lengths are pixels.
import { distanceToChord } from "../../math/vec.ts";
import { extent, type Pairs } from "../scene/scene.ts";

/** How far a simplified line may stray. */
const STRAY = 0.04;
/** The width of the columns in which a dense line keeps only its extremes. */
const COLUMN = 0.25;
/** Douglas–Peucker is quadratic at worst, so it takes this many vertices at a time. */
const BATCH = 256;
/** Packed paths coarsen their grid until they have no more characters than this. */
const PATH_BUDGET = 400_000;

/** Of each stretch of vertices in one column: the first, lowest, highest and last. So no peak is lost. */
function columnExtremes(xy: Pairs, from: number, to: number): number[] {
  const kept: number[] = [];
  for (let first = from, next = from; first < to; first = next) {
    const column = Math.floor(xy[2 * first] / COLUMN);
    let [low, high] = [first, first];
    for (next = first + 1; next < to && Math.floor(xy[2 * next] / COLUMN) === column; next++) {
      if (xy[2 * next + 1] < xy[2 * low + 1]) low = next;
      if (xy[2 * next + 1] > xy[2 * high + 1]) high = next;
    }
    for (const i of [first, Math.min(low, high), Math.max(low, high), next - 1]) if (i !== kept.at(-1)) kept.push(i);
  }
  return kept;
}

/** Douglas–Peucker: adds to `out` those of `vertices` after position a and up to b that the line needs. */
function simplify(xy: Pairs, vertices: readonly number[], a: number, b: number, out: number[]): void {
  const [x, y] = [xy[2 * vertices[a]], xy[2 * vertices[a] + 1]];
  const [dx, dy] = [xy[2 * vertices[b]] - x, xy[2 * vertices[b] + 1] - y];
  let farthest = -1;
  let stray = STRAY;
  for (let i = a + 1; i < b; i++) {
    const distance = distanceToChord(xy[2 * vertices[i]] - x, xy[2 * vertices[i] + 1] - y, 0, dx, dy, 0);
    if (distance > stray) {
      farthest = i;
      stray = distance;
    }
  }
  if (farthest < 0) {
    out.push(vertices[b]);
    return;
  }
  simplify(xy, vertices, a, farthest, out);
  simplify(xy, vertices, farthest, b, out);
}

/** The indices of the vertices that a line needs, those that lift the pen included. */
export function thinLine(xy: Pairs): number[] {
  const kept: number[] = [];
  const count = xy.length / 2;
  for (let from = 0, to = 0; from < count; from = ++to) {
    while (to < count && !Number.isNaN(xy[2 * to])) to++;
    if (to === from) continue;
    const vertices = columnExtremes(xy, from, to);
    kept.push(from);
    for (let a = 0; a < vertices.length - 1; a += BATCH) {
      simplify(xy, vertices, a, Math.min(a + BATCH, vertices.length - 1), kept);
    }
    if (to < count) kept.push(to);
  }
  return kept;
}

/** SVG path data in relative whole numbers, each of which stands for `cell` pixels. */
export interface PackedPath {
  readonly d: string;
  readonly cell: number;
}

/**
 * The path on the first grid that fits the budget, or else on the last. The budget limits only the size of the file.
 */
function packWithin(cells: readonly number[], pack: (cell: number) => string): PackedPath {
  let packed = { d: "", cell: 1 };
  for (const cell of cells) {
    packed = { d: pack(cell), cell };
    if (packed.d.length <= PATH_BUDGET) break;
  }
  return packed;
}

const spaced = (step: number): string => (step < 0 ? `${step}` : ` ${step}`);

/** The pixels that a line passes through, as level runs: the size of this depends on the page and not on the line. */
function packPixels(xy: Pairs, vertices: readonly number[]): PackedPath {
  const [[left, right], [top, bottom]] = [0, 1].map((c) => extent(xy, c, 2).map(Math.round));
  // One more column, always empty, ends each row's last run.
  const columns = right - left + 2;
  const inked = new Uint8Array(columns * (bottom - top + 1));
  for (let k = 1; k < vertices.length; k++) {
    const x = xy[2 * vertices[k - 1]] - left + 0.5;
    const y = xy[2 * vertices[k - 1] + 1] - top + 0.5;
    const dx = xy[2 * vertices[k]] - xy[2 * vertices[k - 1]];
    const dy = xy[2 * vertices[k] + 1] - xy[2 * vertices[k - 1] + 1];
    // NaN where the pen is lifted, so that no step is taken.
    const steps = Math.floor(Math.max(Math.abs(dx), Math.abs(dy))) + 1;
    for (let i = 0; i <= steps; i++) inked[((y + (dy * i) / steps) | 0) * columns + ((x + (dx * i) / steps) | 0)] = 1;
  }
  const parts: string[] = [];
  let [penX, penY] = [-left, -top];
  for (let start = inked.indexOf(1); start >= 0; ) {
    const end = inked.indexOf(0, start);
    const [x, y] = [start % columns, Math.floor(start / columns)];
    parts.push(`m${x - penX}${spaced(y - penY)}h${end - start - 1}`);
    [penX, penY] = [x + end - start - 1, y];
    start = inked.indexOf(1, end);
  }
  return { d: parts.join(""), cell: 1 };
}

/** The line through the given vertices. A scribble too long for the budget becomes the pixels that it covers. */
export function packLine(xy: Pairs, vertices: readonly number[]): PackedPath {
  const line = packVertices(xy, vertices);
  if (line.d.length <= PATH_BUDGET) return line;
  // A line that closes may be filled, and then needs its outline.
  const lift = vertices.findIndex((i) => Number.isNaN(xy[2 * i]));
  const [first, last] = [vertices[0], vertices[(lift < 0 ? vertices.length : lift) - 1]];
  if (Math.hypot(xy[2 * first] - xy[2 * last], xy[2 * first + 1] - xy[2 * last + 1]) < STRAY) return line;
  const pixels = packPixels(xy, vertices);
  return pixels.d.length < line.d.length ? pixels : line;
}

function packVertices(xy: Pairs, vertices: readonly number[]): PackedPath {
  return packWithin(
    vertices.length > 150_000 ? [1] : vertices.length > 50_000 ? [0.25, 1] : [0.02, 0.25, 1],
    (cell) => {
      const parts: string[] = [];
      let [x, y, isLifted] = [0, 0, true];
      for (const i of vertices) {
        const dx = Math.round(xy[2 * i] / cell) - x;
        const dy = Math.round(xy[2 * i + 1] / cell) - y;
        if (Number.isNaN(dx)) isLifted = true;
        else if (isLifted || dx || dy) {
          // Pairs after a move are lines, with no letter needed.
          parts.push((isLifted ? `m${dx}` : spaced(dx)) + spaced(dy));
          x += dx;
          y += dy;
          isLifted = false;
        }
      }
      return parts.join("");
    },
  );
}

/** Dots as strokes of no length, which round caps make visible: one for each occupied cell, row by row. */
export function packDots(xy: Pairs): PackedPath {
  const row = 2 ** 20;
  return packWithin([0.25, 1, 2], (cell) => {
    const keys = new Float64Array(xy.length / 2);
    for (let i = 0; i < keys.length; i++)
      keys[i] = Math.round(xy[2 * i + 1] / cell) * row + Math.round(xy[2 * i] / cell);
    const parts: string[] = [];
    let last = 0;
    for (const key of keys.sort()) {
      if (key === last) continue;
      parts.push(`m${(key % row) - (last % row)}${spaced(Math.floor(key / row) - Math.floor(last / row))}h0`);
      last = key;
    }
    return parts.join("");
  });
}
