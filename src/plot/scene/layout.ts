// Stacks panels under a title: sizes, margins, ticks, headings and legends, all in pixels.
import { makeAxis, makeLevelAxis, widestTick } from "./axis.ts";
import type { Axis, Caption, Interval, Layer, Panel, PlacedPanel, Range, Scene } from "./scene.ts";
import { SAMPLE_WIDTH, TEXT } from "./style.ts";
import { shorten, textWidth, wrap } from "./text.ts";

const DEFAULT_WIDTH = 720;
const EDGE = 14;
const RIGHT_MARGIN = 26;
const RAMP_WIDTH = 200;
const ROW = 18;
/** The clear space between geometry and its frame. */
const INSET = 16;
/** The least and greatest height that equal axes choose for themselves. */
const EQUAL_HEIGHTS: Interval = [110, 460];
/** An isometric room is taller by this factor, since its top and bottom corners stay empty. */
const ROOM_HEIGHT = 1.2;
/** No frame is squeezed below this; the figure grows instead. */
const LEAST_FRAME = 48;

/** An axis spans at least this share of its coordinates, which is some hundreds of floating-point numbers. */
const LEAST_EXTENT = 1e-13;

/** The axes round a single point span at least this share of its coordinates, so that their ticks differ. */
const POINT_EXTENT = 1e-9;

export interface Page {
  /** What the figure shows, for when it has no title. */
  readonly name: string;
  readonly title?: string;
  readonly subtitle?: string;
  readonly width?: number;
  readonly height?: number;
}

/** The width and height to be covered. A single point, or geometry lost in rounding, gets some room around it. */
function spans({ x, y }: Panel): Interval {
  const magnitude = Math.max(...x.domain.map(Math.abs), ...y.domain.map(Math.abs));
  const dx = x.domain[1] - x.domain[0];
  const dy = y.domain[1] - y.domain[0];
  const least = dx || dy ? magnitude * LEAST_EXTENT : Math.max(Math.min(2, magnitude || 2), magnitude * POINT_EXTENT);
  return [Math.max(dx, least), Math.max(dy, dx || dy ? 0 : least / 4)];
}

/** Beside a bare panel's drawing stand the texts of its own axes. Until they are made, short ones are assumed. */
const sidesOf = ({ sides, bare }: Panel): Interval => sides ?? [bare ? 2.5 * INSET : INSET, INSET];

const sideInset = (panel: Panel): number => (sidesOf(panel)[0] + sidesOf(panel)[1]) / 2;

const within = (pixels: number, inset: number): number => Math.max(pixels / 2, pixels - 2 * inset);

function naturalHeight(panel: Panel, width: number, isAlone: boolean): number {
  if (panel.height !== "equal") return panel.height;
  const [dx, dy] = spans(panel);
  const tallest = EQUAL_HEIGHTS[1] * (isAlone ? 1 : 0.75) * (panel.bare ? ROOM_HEIGHT : 1) * Math.sqrt(width / 640);
  return Math.min(tallest, Math.max(EQUAL_HEIGHTS[0], (within(width, sideInset(panel)) * dy) / dx + 2 * INSET));
}

/** About the length of a pixel in a panel with equal axes, for marks that must be made before it is laid out. */
export function pixelSize(panel: Panel, page: Pick<Page, "width" | "height">): number {
  const width = (page.width ?? DEFAULT_WIDTH) - RIGHT_MARGIN - (panel.bare ? RIGHT_MARGIN : 60);
  const height = page.height ? Math.max(LEAST_FRAME, page.height - 90) : naturalHeight(panel, width, true);
  return scaleOf(panel, width, height);
}

function scaleOf(panel: Panel, width: number, height: number): number {
  const [dx, dy] = spans(panel);
  return Math.max(dx / within(width, sideInset(panel)), dy / within(height, INSET));
}

function makeAxes(panel: Panel, width: number, height: number): { x: Axis; y: Axis } {
  if (panel.height !== "equal") return { x: makeLevelAxis(panel.x, width, 50), y: makeAxis(panel.y, height, 24) };
  const perPixel = scaleOf(panel, width, height);
  const widen = ({ label, domain }: Range, pixels: number, shift = 0): Range => {
    const middle = domain[0] / 2 + domain[1] / 2 + shift * perPixel;
    return { label, domain: [middle - (perPixel * pixels) / 2, middle + (perPixel * pixels) / 2] };
  };
  const [left, right] = sidesOf(panel);
  const [x, y] = [widen(panel.x, width, (right - left) / 2), widen(panel.y, height)];
  if (panel.bare) return { x: { ...x, ticks: [] }, y: { ...y, ticks: [] } };
  // The same spacing on both axes makes the grid square; a low frame needs closer ticks than that.
  return { x: makeLevelAxis(x, width, 45), y: makeAxis(y, height, height > 220 ? 45 : 24) };
}

/** The title and subtitle from `top` down, and where they end. */
function titleBlock(page: Page, left: number, width: number): { captions: Caption[]; bottom: number } {
  const captions: Caption[] = [];
  let bottom = EDGE;
  for (const role of ["title", "subtitle"] as const) {
    const { size, bold } = TEXT[role];
    for (const text of wrap(page[role] ?? "", width, size, bold)) {
      captions.push({ role, text, x: left, y: bottom + 0.7 * size });
      bottom += Math.round(1.4 * size);
    }
  }
  return { captions, bottom: bottom + (captions.length > 0 ? 10 : 0) };
}

/** A panel's heading with its legend to the right, or in rows below where it does not fit there. */
function headerBlock(panel: Panel, left: number, top: number, width: number): { captions: Caption[]; bottom: number } {
  const { size } = TEXT.legend;
  const gap = 14;
  const named = new Map(panel.layers.toReversed().map((layer) => [`${layer.color} ${layer.label}`, layer]));
  const listed = panel.layers.filter((layer) => layer.label && named.get(`${layer.color} ${layer.label}`) === layer);
  // A comb is painted behind its curve, but named after it.
  const isComb = (layer: Layer): number => Number(layer.type === "line" && layer.key === "comb");
  listed.sort((a, b) => isComb(a) - isComb(b));
  const isRamp = (layer: Layer): boolean => layer.type === "line" && layer.ramp !== undefined;
  const entries = listed.flatMap((sample) => {
    if (isRamp(sample)) return [];
    const text = shorten(sample.label ?? "", width - SAMPLE_WIDTH, size);
    return [{ sample, text, room: SAMPLE_WIDTH + textWidth(text, size) }];
  });
  const captions: Caption[] = [];
  let x = 0;
  let y = top + ROW / 2;
  if (panel.title) {
    captions.push({ role: "heading", text: panel.title, x: left, y });
    const start = entries.reduce((free, { room }) => free - room - gap, width + gap);
    x = start > textWidth(panel.title, TEXT.heading.size, true) + gap ? start : width;
  }
  for (const { sample, text, room } of entries) {
    if (x > 0 && x + room > width + 1) [x, y] = [0, y + ROW];
    captions.push({ role: "legend", text, sample, x: left + x + SAMPLE_WIDTH, y });
    x += room + gap;
  }
  for (const sample of listed.filter(isRamp)) {
    // A ramp has a row of its own, and most of another for its ticks.
    const rampWidth = Math.min(RAMP_WIDTH, Math.round(0.45 * width));
    const start = rampWidth + SAMPLE_WIDTH / 2;
    if (captions.length > 0) y += ROW;
    const text = shorten(sample.label ?? "", width + RIGHT_MARGIN - start, size);
    captions.push({ role: "legend", text, sample, rampWidth, x: left + start, y });
    y += 15;
  }
  return { captions, bottom: captions.length > 0 ? y + ROW / 2 + 4 : top };
}

/** The scene for a given left margin, with every frame's natural height multiplied by `stretch`. */
function stack(panels: readonly Panel[], page: Page, left: number, stretch: number): Scene {
  const figureWidth = page.width ?? DEFAULT_WIDTH;
  const width = figureWidth - left - RIGHT_MARGIN;
  let { captions, bottom } = titleBlock(page, left, width);
  let carried = 0;
  const placed = panels.map((panel): PlacedPanel => {
    const header = headerBlock(panel, left, bottom, width);
    // What rounding takes from one frame goes to the next, so that a requested height is met exactly.
    const wanted = stretch * naturalHeight(panel, width, panels.length === 1) + carried;
    const height = Math.max(LEAST_FRAME, Math.round(wanted));
    carried = wanted - Math.round(wanted);
    const top = header.bottom;
    const { x, y } = makeAxes(panel, width, height);
    captions = captions.concat(header.captions);
    bottom = top + height + (panel.bare ? 6 : 22);
    if (y.label) captions.push({ role: "yLabel", text: y.label, x: EDGE + 4, y: top + height / 2 });
    if (x.label) captions.push({ role: "xLabel", text: x.label, x: left + width / 2, y: bottom + ROW / 2 });
    bottom += (x.label ? ROW : 0) + 8;
    const { layers, bare = false, probe } = panel;
    const fixed = panel.isFixed ? ([panel.x.domain, panel.y.domain] as const) : undefined;
    return { frame: { left, top, width, height }, x, y, layers, bare, fixed, probe };
  });
  return { name: page.title || page.name, width: figureWidth, height: bottom + 2, panels: placed, captions };
}

function stackToHeight(panels: readonly Panel[], page: Page, left: number): Scene {
  const natural = stack(panels, page, left, 1);
  if (page.height === undefined) return natural;
  const frames = natural.panels.reduce((sum, { frame }) => sum + frame.height, 0);
  const exact = panels.reduce(
    (sum, panel, i) => sum + naturalHeight(panel, natural.panels[i].frame.width, panels.length === 1),
    0,
  );
  return stack(panels, page, left, (page.height - natural.height + frames) / exact);
}

/** The panels one above the other, their frames aligned. */
export function layOut(panels: readonly Panel[], page: Page): Scene {
  // The margin depends on the ticks and the ticks on the frame that the margin leaves, so it grows until they fit.
  let left = RIGHT_MARGIN;
  for (;;) {
    const scene = stackToHeight(panels, page, left);
    const margins = scene.panels.map(({ y, bare }) => (bare ? 0 : Math.ceil(EDGE + ROW + widestTick(y) + 8)));
    const needed = Math.min(Math.max(...margins), Math.floor(scene.width / 2));
    if (needed <= left) return scene;
    left = needed;
  }
}
