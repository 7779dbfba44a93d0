// The size of a panel's frame, and the axes that fill it.
import { type Style, TEXT_SIZE } from "../style/style.ts";
import { makeAxis, makeLevelAxis, thinned, titleOf } from "./axis.ts";
import type { Axis, Interval, Magnification, Panel, Range } from "./scene.ts";

/** The clear space between geometry and its frame. */
const INSET = 16;
/** The least and greatest height that equal axes choose for themselves, the latter in a frame of `USUAL_WIDTH`. */
const EQUAL_HEIGHTS: Interval = [110, 460];
const USUAL_WIDTH = 640;
/** An isometric room is taller by this factor, since its top and bottom corners stay empty. */
const ROOM_HEIGHT = 1.2;
/** The height that a free aspect takes, as a share of the greatest. */
const FREE_HEIGHT = 0.7;
/** A shape this many times as high as wide is tall. It may be `TALLER` than others, and its frame is narrowed to it. */
const TALL = 1.25;
const TALLER = 1.35;
/** A narrowed frame keeps room for some ticks. */
const NARROWEST = 150;
/** No frame is squeezed below this, or below the second where the page leaves no choice; the figure grows instead. */
const LEAST_FRAMES = [48, 36];
/** A y axis's title may be this much longer than its frame is high. */
export const OVERRUN = 8;
/** A title whose halves are longer than this takes more lines. */
const LONGEST_TITLE = 200;

/** An axis spans at least this share of its coordinates, which is some hundreds of floating-point numbers. */
const LEAST_EXTENT = 1e-13;

/** The axes round a single point span at least this share of its coordinates, so that their ticks differ. */
const POINT_EXTENT = 1e-9;

const fixedStretch = ({ aspect }: Style): number => (typeof aspect === "number" ? aspect : 1);

/** The width and stretched height to be covered. A single point, or geometry lost in rounding, gets some room. */
function spans({ x, y }: Panel, stretch: number): Interval {
  const magnitude = Math.max(...x.domain.map(Math.abs), ...y.domain.map((end) => stretch * Math.abs(end)));
  const dx = x.domain[1] - x.domain[0];
  const dy = stretch * (y.domain[1] - y.domain[0]);
  const least = dx || dy ? magnitude * LEAST_EXTENT : Math.max(Math.min(2, magnitude || 2), magnitude * POINT_EXTENT);
  return [Math.max(dx, least), Math.max(dy, dx || dy ? 0 : least / 4)];
}

/** On paper the space is dearer, but a bare panel's texts stand in it. */
const insetOf = ({ bare }: Panel, { isSized }: Style): number => (isSized && !bare ? INSET / 2 : INSET);

/** Beside a bare panel's drawing stand the texts of its own axes. Until they are made, short ones are assumed. */
const sidesOf = (panel: Panel, style: Style): Interval =>
  panel.sides ?? [panel.bare ? 2.5 * INSET : insetOf(panel, style), insetOf(panel, style)];

const sideInset = (panel: Panel, style: Style): number => (sidesOf(panel, style)[0] + sidesOf(panel, style)[1]) / 2;

const within = (pixels: number, inset: number): number => Math.max(pixels / 2, pixels - 2 * inset);

/** On paper, a frame is also high enough for the title of its y axis in two lines, or at least for each word. */
export function leastFrame({ y }: Panel, style: Style): number {
  const words = style.isSized && style.axes !== false ? titleOf(y).split(" ") : [""];
  const halves = words.map((_, i) =>
    [words.slice(0, i), words.slice(i)].map((half) => style.measure(half.join(" "), "yLabel")),
  );
  const longest = style.isCramped
    ? Math.max(...words.map((word) => style.measure(word, "yLabel")))
    : Math.min(LONGEST_TITLE, ...halves.map((widths) => Math.max(...widths)));
  return Math.max(LEAST_FRAMES[Number(Boolean(style.isCramped))], Math.ceil(longest) - OVERRUN);
}

export function isTall(panel: Panel, style: Style): boolean {
  if (panel.height !== "equal" || panel.bare || panel.isFixed || style.aspect === "free") return false;
  const [dx, dy] = spans(panel, fixedStretch(style));
  return dy > TALL * dx;
}

export function naturalHeight(panel: Panel, width: number, isAlone: boolean, style: Style): number {
  const size = Math.sqrt(width / USUAL_WIDTH);
  // A narrow graph on paper keeps more of its shape than one on a phone, which can be scrolled.
  const shrink = style.isSized ? Math.min(1, size) : 1;
  if (panel.height !== "equal")
    return Math.max(panel.height * shrink, Math.min(panel.leastHeight ?? 0, EQUAL_HEIGHTS[1] * size));
  const [dx, dy] = spans(panel, fixedStretch(style));
  const tallest = EQUAL_HEIGHTS[1] * (isAlone ? 1 : 0.75) * size * (panel.bare ? ROOM_HEIGHT : 1);
  if (style.aspect === "free") return FREE_HEIGHT * tallest;
  const wanted = (within(width, sideInset(panel, style)) * dy) / dx + 2 * insetOf(panel, style);
  return Math.min(
    tallest * (isTall(panel, style) ? TALLER : 1),
    Math.max(EQUAL_HEIGHTS[0] * shrink, panel.leastHeight ?? 0, wanted),
  );
}

/** The width of a frame that is `height` high, and may be up to `width` wide. */
export function frameWidth(panel: Panel, width: number, height: number, style: Style): number {
  if (!isTall(panel, style)) return width;
  const [dx, dy] = spans(panel, fixedStretch(style));
  const snug = Math.max(
    NARROWEST,
    Math.ceil((within(height, insetOf(panel, style)) * dx) / dy) + 4 * insetOf(panel, style),
  );
  return snug < 0.85 * width ? snug : width;
}

/** How large a frame of that size draws a panel of geometry. A line along an axis has no aspect to free. */
export function magnificationIn(panel: Panel, width: number, height: number, style: Style): Magnification {
  const [across, up] = [within(width, sideInset(panel, style)), within(height, insetOf(panel, style))];
  const [dx, dy] = spans(panel, 1);
  const isFree =
    style.aspect === "free" &&
    [panel.x, panel.y].every(({ domain: [low, high] }) => {
      return high - low > POINT_EXTENT * Math.max(dx, dy) + LEAST_EXTENT * Math.max(-low, high);
    });
  const stretch = isFree ? (dx / across) * (up / dy) : fixedStretch(style);
  const [wide, high] = spans(panel, stretch);
  return { pixel: Math.max(wide / across, high / up), stretch };
}

/** About that, for marks that must be made before the panel is laid out on a page of that size. */
export function magnificationOn(panel: Panel, page: { width: number; height?: number }, style: Style): Magnification {
  const margin = style.theme.rightMargin;
  const width = page.width - margin - (panel.bare ? margin : 60);
  const height = page.height
    ? Math.max(leastFrame(panel, style), page.height - 90)
    : naturalHeight(panel, width, true, style);
  return magnificationIn(panel, width, height, style);
}

export function makeAxes(panel: Panel, width: number, height: number, style: Style): { x: Axis; y: Axis } {
  const upright = (range: Range, spacing: number): Axis =>
    thinned(makeAxis(range, height, spacing), height, TEXT_SIZE + 1);
  if (panel.height !== "equal")
    return {
      x: makeLevelAxis(panel.x, width, style.isSized ? 40 : 50, style),
      y: upright(panel.y, style.isSized ? 20 : 24),
    };
  const { pixel, stretch } = magnificationIn(panel, width, height, style);
  const widen = (range: Range, perPixel: number, pixels: number, shift = 0): Range => {
    const middle = range.domain[0] / 2 + range.domain[1] / 2 + shift * perPixel;
    return { ...range, domain: [middle - (perPixel * pixels) / 2, middle + (perPixel * pixels) / 2] };
  };
  const [left, right] = sidesOf(panel, style);
  const [x, y] = [widen(panel.x, pixel, width, (right - left) / 2), widen(panel.y, pixel / stretch, height)];
  if (panel.bare) return { x: { ...x, title: "", ticks: [] }, y: { ...y, title: "", ticks: [] } };
  // The same spacing on both axes makes the grid square; a low frame needs closer ticks than that.
  const spacing = style.isSized ? 32 : 45;
  return { x: makeLevelAxis(x, width, spacing, style), y: upright(y, height > 220 ? spacing : 24) };
}
