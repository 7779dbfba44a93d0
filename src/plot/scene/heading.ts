// The words above a frame: the figure's title, and a panel's letter, heading and legend.
import type { Style } from "../style/style.ts";
import type { Caption, Layer, Panel, Scene } from "./scene.ts";
import { wrap } from "./text.ts";

export const ROW = 18;
/** From one line of a wrapped text to the next. */
export const LINE = 14;
const GAP = 14;
const RAMP_WIDTH = 200;
/** The room for a panel's letter. */
const LETTER_WIDTH = 28;

export interface Page {
  /** What the figure shows, for when it has no title. */
  readonly name: string;
  readonly title?: string;
  readonly subtitle?: string;
  readonly width: number;
  readonly height?: number;
  /** Its place among lettered figures, from 0. */
  readonly letter?: number;
}

export interface Block {
  readonly captions: Caption[];
  readonly bottom: number;
}

const lettersOf = (index: number): string =>
  (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : "") + String.fromCharCode(97 + (index % 26));

/** "(a)" for 0, and "(aa)" after "(z)". */
export const letterText = (index: number): string => `(${lettersOf(index)})`;

/** The title and subtitle, from `left` and no wider than `width`. A letter goes before the title. */
export function titleBlock(page: Page, left: number, width: number, style: Style): Block {
  const title = page.title && page.letter !== undefined ? `${letterText(page.letter)} ${page.title}` : page.title;
  const captions: Caption[] = [];
  let bottom = style.theme.edge;
  for (const role of ["title", "subtitle"] as const) {
    const { size } = style.text[role];
    for (const text of wrap((role === "title" ? title : page.subtitle) ?? "", width, (line) =>
      style.measure(line, role),
    )) {
      captions.push({ role, text, x: left, y: bottom + 0.7 * size });
      bottom += Math.round(1.4 * size);
    }
  }
  return { captions, bottom: bottom + (captions.length > 0 ? Math.min(10, style.theme.edge) : 0) };
}

/** A scene that holds only the page's title and subtitle, and is as high as they are. */
export function titleScene(page: Page, style: Style): Scene {
  const margin = style.theme.rightMargin;
  const { captions, bottom } = titleBlock(page, margin, page.width - 2 * margin, style);
  return { name: page.title || page.name, width: page.width, height: bottom + 2, panels: [], captions, style };
}

/** Its lines, starting at `left` or as near to it as the longest allows. */
export function indented({ captions, width, style }: Scene, left: number): Caption[] {
  const widths = captions.map(({ role, text }) => style.measure(text, role));
  const edge = Math.min(12, style.theme.edge);
  const x = Math.min(left, Math.max(edge, Math.floor(width - edge - Math.max(0, ...widths))));
  return captions.map((caption) => ({ ...caption, x }));
}

const isRamp = (layer: Layer): boolean => layer.type === "line" && layer.ramp !== undefined;

/** The first layer of each colour and label. A comb is painted behind its curve, but named after it. */
function listedIn(layers: readonly Layer[]): Layer[] {
  const named = new Map(layers.toReversed().map((layer) => [`${layer.color} ${layer.label}`, layer]));
  const isComb = (layer: Layer): number => Number(layer.type === "line" && layer.key === "comb");
  return layers
    .filter((layer) => layer.label?.trim() && named.get(`${layer.color} ${layer.label}`) === layer)
    .sort((a, b) => isComb(a) - isComb(b));
}

/**
 * A panel's heading with its legend to the right, or in rows below where it does not fit there. They run from `frameLeft`
 * to `right`, or from the edge of the page if an entry needs that. An entry that is still too long is wrapped.
 */
function header(
  { title = "", layers }: Panel,
  letter: string | undefined,
  [frameLeft, top, right]: readonly [number, number, number],
  style: Style,
): Block {
  const { sampleWidth, theme } = style;
  const measure = (text: string): number => style.measure(text, "legend");
  const listed = style.legend === false ? [] : listedIn(layers);
  const samples = listed.filter((layer) => !isRamp(layer));
  const widest = samples.reduce((most, { label = "" }) => Math.max(most, sampleWidth + measure(label)), 0);
  const margin = theme.edge + (letter ? LETTER_WIDTH : 0);
  const needed = Math.max(widest, style.measure(title, "heading"));
  const left = Math.max(margin, Math.min(frameLeft, Math.floor(right - needed)));
  const width = right - left;
  const entries = samples.map((sample) => {
    const lines = wrap(sample.label ?? "", width - sampleWidth, measure);
    return { sample, lines, room: lines.length > 1 ? width : sampleWidth + measure(lines[0]) };
  });
  const captions: Caption[] = [];
  let [x, y] = [0, top + ROW / 2];
  const setLines = (lines: readonly string[], first: Omit<Caption, "text" | "y">): void => {
    for (const [i, text] of lines.entries()) {
      if (i > 0) y += LINE;
      captions.push(i > 0 ? { role: first.role, x: first.x, y, text } : { ...first, y, text });
    }
  };
  if (title) {
    setLines(
      wrap(title, width, (line) => style.measure(line, "heading")),
      { role: "heading", x: left },
    );
    const start = entries.reduce((free, { room }) => free - room - GAP, width + GAP);
    x = start > style.measure(title, "heading") + GAP ? start : width;
  }
  for (const { sample, lines, room } of entries) {
    if (x > 0 && x + room > width + 1) [x, y] = [0, y + (theme.isTerse ? LINE : ROW)];
    setLines(lines, { role: "legend", sample, x: left + x + sampleWidth });
    x += room + GAP;
  }
  for (const sample of listed.filter(isRamp)) {
    // A ramp has a row of its own, and most of another for its ticks, the first of which stands out to the left.
    const from = Math.max(left, theme.edge + 2 * GAP);
    const rampWidth = Math.min(RAMP_WIDTH, Math.round(0.45 * (right - from)));
    const start = from + rampWidth + sampleWidth / 2;
    if (captions.length > 0) y += ROW;
    const lines = wrap(sample.label ?? "", right + theme.rightMargin - 2 - start, measure);
    // Its text grows upwards, clear of the ticks.
    setLines(lines, { role: "legend", x: start });
    captions.push({ ...(captions.pop() as Caption), sample, rampWidth });
    y += 15;
  }
  if (letter) captions.unshift({ role: "letter", text: letter, x: theme.edge, y: top + ROW / 2 });
  return { captions, bottom: captions.length > 0 ? y + ROW / 2 + 4 : top };
}

/** On paper, a header also starts at the edge of the page if that saves a row. */
export function headerBlock(
  panel: Panel,
  letter: string | undefined,
  box: readonly [number, number, number],
  style: Style,
): Block {
  const aligned = header(panel, letter, box, style);
  const wide = style.isSized ? header(panel, letter, [0, box[1], box[2]], style) : aligned;
  return wide.bottom < aligned.bottom ? wide : aligned;
}
