// The texts inside a panel, once its frame is known: the user's notes with their leaders, and none over another.
import { CurveError } from "../../base/error.ts";
import type { AskedNote } from "../style/asked.ts";
import { type Style, TEXT_SIZE } from "../style/style.ts";
import { clipLayers, holds } from "./clip.ts";
import { cellsAlong, cellsIn, Ink, TAKEN, type TextBox, type ToPixels, textBoxes } from "./ink.ts";
import {
  type Interval,
  type Layer,
  type Panel,
  type PlacedPanel,
  pixelScale,
  type Target,
  type TextLayer,
  valueScale,
} from "./scene.ts";
import { wrap } from "./text.ts";

const LINE = 1.25 * TEXT_SIZE;
/** The lengths of leader that are tried, each in this many directions. */
const REACHES = [16, 26, 40, 60, 90, 130, 190];
const DIRECTIONS = 16;
/** A note is tried in lines of these shares of the frame's width. */
const BREADTHS = [0.45, 0.95];
/** What a pixel of leader costs, and each line of text, beside the 1.6 of a square of curve that is written over. */
const LEADER_COST = 0.04;
const LINE_COST = 0.5;
/** The clear space round a note. */
const CLEAR = 3;

export const NO_CURVE = "there is no curve to find that place on; give a point";

/** Where a panel shows what each note points at. */
export function targetsOf(notes: readonly AskedNote[], { locate }: Pick<Panel, "locate">): Target[] {
  return notes.map(({ at, text, name }) => {
    try {
      if (locate) return { text, at: locate(at) };
      if ("point" in at) return { text, at: [at.point[0], at.point[1]] };
      throw new CurveError(NO_CURVE);
    } catch (error) {
      throw error instanceof CurveError ? new CurveError(`${name}.at: ${error.message}`) : error;
    }
  });
}

type Mapped = Pick<PlacedPanel, "frame" | "x" | "y">;

/** To pixels from the frame's bottom left corner, and back. */
function mapsOf({ frame, x, y }: Mapped): [ToPixels, ToPixels] {
  const [across, up] = [pixelScale(x, 0, frame.width), pixelScale(y, 0, frame.height)];
  const [xAt, yAt] = [valueScale(x, 0, frame.width), valueScale(y, 0, frame.height)];
  return [(a, b) => [across(a), up(b)], (a, b) => [xAt(a), yAt(b)]];
}

const clamp = (value: number, half: number, from: number, to: number): number =>
  Math.max(from + half, Math.min(to - half, value));

const overlap = (a: TextBox, b: TextBox): boolean =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth + 1 && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/**
 * The panel's texts moved into its frame, or into `room` if it has none, and without those that would then lie on an
 * earlier one. `room` is the pixels to the left and right of the frame.
 */
export function withoutClashes(panel: PlacedPanel, room: Interval, style: Style): PlacedPanel {
  const { frame, x, y, bare } = panel;
  const [toPixels, fromPixels] = mapsOf(panel);
  const [left, right] = bare ? [-room[0], frame.width + room[1]] : [2, frame.width - 2];
  const set: TextBox[] = [];
  let lines: Ink | undefined;
  const isOnLine = (box: TextBox): boolean => {
    const drawn = (): Layer[] =>
      clipLayers(
        panel.layers.filter(({ type }) => type === "line"),
        [x.domain, y.domain],
      );
    lines ??= new Ink(drawn(), toPixels, style, 0);
    return lines.costOf(cellsIn(box)) > 0;
  };
  const setLayer = (given: TextLayer): TextLayer => {
    const [layer] = panel.fixed ? (clipLayers([given], [x.domain, y.domain]) as TextLayer[]) : [given];
    const notes = textBoxes(layer, toPixels, style).flatMap((box, i) => {
      const across = clamp(box.x, box.halfWidth, left, right);
      const placed = {
        ...box,
        x: across,
        y: clamp(box.y, box.halfHeight, bare ? -6 : 1, frame.height + (bare ? 3 : -1)),
      };
      if (2 * box.halfWidth > right - left || set.some((other) => overlap(other, placed))) return [];
      if (layer.needsRoom && isOnLine(placed)) return [];
      set.push(placed);
      const note = layer.notes[i];
      if (placed.x === box.x && placed.y === box.y) return [note];
      const [a, b] = toPixels(note.x, note.y);
      const [movedX, movedY] = fromPixels(a + placed.x - box.x, b + placed.y - box.y);
      return [{ ...note, x: movedX, y: movedY }];
    });
    return { ...layer, notes };
  };
  const texts = panel.layers.filter((layer) => layer.type === "text");
  const inTurn = [...texts.filter(({ isVital }) => isVital), ...texts.filter(({ isVital }) => !isVital)];
  const done = new Map<Layer, Layer>(inTurn.map((layer) => [layer, setLayer(layer)]));
  return { ...panel, layers: panel.layers.map((layer) => done.get(layer) ?? layer) };
}

interface Placing extends TextBox {
  readonly lines: readonly string[];
  /** The leader's end at the text. */
  readonly foot: Interval;
  readonly cost: number;
}

function placings(text: string, [px, py]: Interval, { frame }: Mapped, ink: Ink, style: Style): Placing[] {
  return BREADTHS.flatMap((share) => {
    const lines = wrap(text, share * frame.width - 2 * CLEAR, style.measure);
    const halfWidth = Math.max(...lines.map((line) => style.measure(line))) / 2 + CLEAR;
    const halfHeight = (lines.length * LINE) / 2 + 1;
    return REACHES.flatMap((reach) =>
      Array.from({ length: DIRECTIONS }, (_, k): Placing => {
        const angle = 2 * Math.PI * (k / DIRECTIONS + 1 / 8);
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        const beyond = reach + Math.min(halfWidth / Math.abs(c), halfHeight / Math.abs(s));
        const x = clamp(px + beyond * c, halfWidth, 1, frame.width - 1);
        const y = clamp(py + beyond * s, halfHeight, 1, frame.height - 1);
        // The leader points at the middle of the text, and ends at its edge.
        const inside = Math.min(1, halfWidth / Math.abs(px - x), halfHeight / Math.abs(py - y));
        const foot = [x + inside * (px - x), y + inside * (py - y)] as const;
        const length = Math.hypot(foot[0] - px, foot[1] - py);
        const box = { x, y, halfWidth, halfHeight };
        const crossed = ink.costOf(cellsAlong([px, py], foot).slice(1));
        const cost = ink.costOf(cellsIn(box)) + crossed / 3 + LEADER_COST * length + LINE_COST * lines.length;
        // A leader too short to see would leave the text on its own point.
        return { ...box, lines, foot, cost: cost + (length < REACHES[0] / 2 ? TAKEN / 10 : 0) };
      }),
    );
  });
}

/** The layers with the notes among them: clear paper behind everything, and texts and leaders in front. */
export function withNotes(
  panel: Mapped & Pick<PlacedPanel, "layers">,
  targets: readonly Target[],
  style: Style,
): Layer[] {
  const limits = [panel.x.domain, panel.y.domain];
  const shown = targets.filter(({ at, text }) => holds(limits, at) && text.trim());
  if (shown.length === 0) return [...panel.layers];
  const [toPixels, fromPixels] = mapsOf(panel);
  const ink = new Ink(clipLayers(panel.layers, limits), toPixels, style, TAKEN);
  for (const { x, y, reach } of style.marks?.texts ?? []) {
    const [[a, b], [left, right]] = [toPixels(x, y), reach(style)];
    ink.add(cellsIn({ x: a + (right - left) / 2, y: b, halfWidth: (left + right) / 2, halfHeight: LINE / 2 }), TAKEN);
  }
  const lift = [Number.NaN, Number.NaN];
  const placed = shown.map(({ text, at }) => {
    const point = toPixels(...at);
    const best = placings(text, point, panel, ink, style).reduce((a, b) => (b.cost < a.cost ? b : a));
    ink.add(cellsIn(best), TAKEN);
    ink.add(cellsAlong(point, best.foot), 10);
    return { ...best, at };
  });
  const corners = [-1, 1, 1, -1, -1].map((side, k) => [side, k === 2 || k === 3 ? 1 : -1]);
  const paper = placed.flatMap(({ x, y, halfWidth, halfHeight }) => [
    ...corners.flatMap(([a, b]) => fromPixels(x + a * (halfWidth - 1), y + b * (halfHeight - 1))),
    ...lift,
  ]);
  const notes = placed.flatMap(({ x, y, lines }) =>
    lines.map((text, i) => {
      const [a, b] = fromPixels(x, y + ((lines.length - 1) / 2 - i) * LINE);
      return { x: a, y: b, text };
    }),
  );
  const color = style.colors.ink;
  return [
    { type: "line", xy: paper, color: style.colors.paper, width: 0, filled: true, fill: "solid" },
    ...panel.layers,
    { type: "line", xy: placed.flatMap(({ at, foot }) => [...at, ...fromPixels(...foot), ...lift]), color, width: 0.8 },
    { type: "dots", xy: placed.flatMap(({ at }) => at), marker: "dot", radius: 1.6, color },
    { type: "text", notes, anchor: "middle", shift: [0, 0], color },
  ];
}
