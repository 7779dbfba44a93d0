// A panel's layers in braille dots and letters.
import { luminance } from "../../base/color.ts";
import {
  type DotLayer,
  type Layer,
  type LineLayer,
  type Marker,
  pixelScale,
  type Range,
  type TextLayer,
} from "../scene/scene.ts";
import { PLAIN } from "../style/style.ts";
import { CellGrid, type Row, rowOf } from "./cell-grid.ts";
import { channelsOf, isGrey, type Style, styleOf } from "./colors.ts";

const GLYPHS: Record<Marker, string> = {
  dot: "•",
  ring: "○",
  square: "■",
  diamond: "◇",
  up: "▲",
  down: "▼",
  plus: "+",
  cross: "×",
};

const KEYS: Record<NonNullable<LineLayer["key"]>, string> = {
  arrow: "─→",
  ticks: "┼┼",
  comb: "┴┴",
  circle: "◯",
  polygon: "╌╌",
};

/** Dashed lines have this many dots on, and as many off. */
const DASH = 3;

/** Filled shapes get one dot in each square of this many. */
const STIPPLE = 4;

/** The fewest dots between the teeth of a comb. */
const TOOTH_GAP = 5;

/** Greys lighter than this are grids and shadows, which in dots would be as loud as the curves. */
const FAINT = 0.5;

interface Pen {
  readonly grid: CellGrid;
  readonly across: (x: number) => number;
  readonly down: (y: number) => number;
  readonly style: Style;
}

function drawLine({ xy, dash }: LineLayer, { grid, across, down, style }: Pen): void {
  const [right, bottom] = [2 * grid.columns, 4 * grid.rows];
  let [x0, y0, travelled] = [Number.NaN, Number.NaN, 0];
  for (let i = 0; i < xy.length; i += 2) {
    const x1 = across(xy[i]);
    const y1 = down(xy[i + 1]);
    const dx = x1 - x0;
    const dy = y1 - y0;
    const length = Math.max(Math.abs(dx), Math.abs(dy));
    if (Number.isFinite(length)) {
      // One dot for each whole x or y that is crossed, so that short segments make no thicker a line than long ones.
      const isLevel = Math.abs(dx) >= Math.abs(dy);
      const start = isLevel ? x0 : y0;
      const end = isLevel ? x1 : y1;
      const last = Math.min(isLevel ? right : bottom, Math.max(start, end));
      for (let at = Math.max(0, Math.ceil(Math.min(start, end))); at <= last && length > 0; at++) {
        const share = (at - start) / (end - start);
        if (!dash || (travelled + share * length) % (2 * DASH) < DASH)
          grid.dot(x0 + share * dx, y0 + share * dy, style);
      }
      travelled += length;
      // An end, a sharp turn or a change between level and steep may lie between crossings.
      const nextX = across(xy[i + 2]) - x1;
      const nextY = down(xy[i + 3]) - y1;
      const goesOn = nextX * dx + nextY * dy > 0 && Math.abs(nextX) >= Math.abs(nextY) === isLevel;
      if (!dash && !goesOn) grid.dot(x1, y1, style);
    } else {
      travelled = 0;
      grid.dot(x1, y1, style);
    }
    x0 = x1;
    y0 = y1;
  }
}

/** Stipples what lies inside the rings, clear of their outlines. */
function fill({ xy, fill: rule }: LineLayer, { grid, across, down, style }: Pen): void {
  for (let y = 1; y < 4 * grid.rows; y += STIPPLE) {
    const crossings: { x: number; turn: number }[] = [];
    for (let i = 2; i < xy.length; i += 2) {
      const above = down(xy[i - 1]) - y;
      const below = down(xy[i + 1]) - y;
      if (!((above <= 0 && below > 0) || (below <= 0 && above > 0))) continue;
      const x = across(xy[i - 2]) + ((across(xy[i]) - across(xy[i - 2])) * above) / (above - below);
      crossings.push({ x, turn: Math.sign(below - above) });
    }
    crossings.sort((a, b) => a.x - b.x);
    const stagger = ((y >> 2) % 2) * (STIPPLE / 2);
    for (let k = 1, winding = 0; k < crossings.length; k++) {
      winding += crossings[k - 1].turn;
      if ((rule ? winding : winding % 2) === 0) continue;
      const first = Math.ceil((Math.max(0, crossings[k - 1].x + 2) - stagger) / STIPPLE) * STIPPLE + stagger;
      for (let x = first; x < Math.min(2 * grid.columns, crossings[k].x - 2); x += STIPPLE) {
        if (grid.isBlank(x, y)) grid.dot(x, y, style);
      }
    }
  }
}

/** A comb's teeth, each a root, a tip and a lift of the pen, without those that would merge with the one before. */
function sparseTeeth(layer: LineLayer, { across, down }: Pen): LineLayer {
  const xy: number[] = [];
  let [x, y] = [Infinity, Infinity];
  for (let i = 0; i < layer.xy.length; i += 6) {
    const tooth = Array.from({ length: 6 }, (_, k) => layer.xy[i + k]);
    if (!Number.isNaN(tooth[4] ?? Number.NaN)) return layer;
    if (Math.hypot(across(tooth[0]) - x, down(tooth[1]) - y) < TOOTH_GAP) continue;
    [x, y] = [across(tooth[0]), down(tooth[1])];
    xy.push(...tooth);
  }
  return { ...layer, xy };
}

/** A marker takes a whole cell, so many of them would hide the picture: those are single dots. */
const hasGlyphs = ({ xy, marker, isFault = false }: DotLayer): boolean =>
  isFault || xy.length / 2 <= (marker === "dot" ? 16 : 40);

function drawDots(layer: DotLayer, { grid, across, down, style }: Pen): void {
  const { xy, marker } = layer;
  const glyph = hasGlyphs(layer) && rowOf(GLYPHS[marker], style);
  for (let i = 0; i < xy.length; i += 2) {
    if (glyph) grid.write(Math.floor((across(xy[i]) + 0.5) / 2), Math.floor((down(xy[i + 1]) + 0.5) / 4), glyph);
    else grid.dot(across(xy[i]), down(xy[i + 1]), style);
  }
}

/** A letter is about 7 pixels wide and 14 high in the figure, which turns a shift into cells. */
function drawNotes({ notes, anchor, shift }: TextLayer, { grid, across, down, style }: Pen): void {
  for (const { x, y, text } of notes) {
    const cells = rowOf(text, style);
    const back = { start: 0, middle: cells.length / 2, end: cells.length }[anchor];
    const column = (across(x) + 0.5) / 2 + shift[0] / 7 - back;
    const row = (down(y) + 0.5) / 4;
    if (row < 0 || row > grid.rows || across(x) < -1 || across(x) > 2 * grid.columns) continue;
    grid.note(Math.round(column), Math.max(0, Math.min(grid.rows - 1, Math.floor(row + shift[1] / 14))), cells);
  }
}

export function isVisible(layer: Layer): boolean {
  const rgb = channelsOf(layer.color);
  return layer.type !== "line" || layer.label !== undefined || !isGrey(rgb) || luminance(rgb) < FAINT;
}

/** The layers on a grid whose outermost dots are the ends of the ranges. */
export function drawLayers(layers: readonly Layer[], x: Range, y: Range, columns: number, rows: number): CellGrid {
  const grid = new CellGrid(columns, rows);
  const [across, down] = [pixelScale(x, 0, 2 * columns - 1), pixelScale(y, 4 * rows - 1, 0)];
  const penFor = ({ color }: Layer): Pen => ({ grid, across, down, style: styleOf(channelsOf(color)) });
  for (const [i, layer] of layers.entries()) {
    if (!isVisible(layer)) continue;
    if (layer.type === "dots" && layer.radius > 0) drawDots(layer, penFor(layer));
    if (layer.type !== "line") continue;
    const next = layers.at(i + 1);
    const isTeeth = next?.type === "line" && next.key === "comb";
    if (layer.width > 0) drawLine(isTeeth ? sparseTeeth(layer, penFor(layer)) : layer, penFor(layer));
    if (layer.filled) fill(layer, penFor(layer));
  }
  for (const layer of layers) if (layer.type === "text") drawNotes(layer, penFor(layer));
  return grid;
}

/** A layer's sample for the legend. */
export function sampleOf(layer: Layer): Row {
  const style = styleOf(channelsOf(layer.color));
  if (layer.type === "line" && layer.ramp) {
    return PLAIN.colors.ramp.filter((_, i) => i % 4 === 2).flatMap((color) => rowOf("━", styleOf(channelsOf(color))));
  }
  if (layer.type === "line" && layer.key) return rowOf(KEYS[layer.key], style);
  if (layer.type === "line") return rowOf(layer.filled ? "⣏⣹" : layer.dash ? "╌╌" : "──", style);
  return layer.type === "dots" ? rowOf(hasGlyphs(layer) ? GLYPHS[layer.marker] : "⠢", style) : [];
}
