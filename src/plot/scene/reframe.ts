// A laid-out scene with other windows in its frames, or with another scene's content. No frame moves, and nothing in
// one changes its place or scale. Where new texts need more room than the old ones had, the frame is cut short instead.
import { TEXT_SIZE } from "../style/style.ts";
import { makeAxis, makeLevelAxis, thinned, widestTick } from "./axis.ts";
import { OVERRUN } from "./frames.ts";
import { headerBlock, LINE } from "./heading.ts";
import { withNotes, withoutClashes } from "./notes.ts";
import {
  type Axis,
  type Caption,
  type Interval,
  type Panel,
  type PlacedPanel,
  pixelScale,
  type Range,
  type Scene,
  valueScale,
} from "./scene.ts";
import { wrap } from "./text.ts";

export type Window = readonly [Interval, Interval];

/** A frame gives up at most this share of a side. */
const MOST_CUT = 0.6;

/** The panel of `fresh` for a window of the frame of `old`. Without a window, geometry keeps the old one. */
function contentFor(old: PlacedPanel, fresh: PlacedPanel, given: Window | undefined): [Panel, Window] {
  const { source, titles } = fresh.berth;
  if (source.height !== "equal") {
    const zoomed = given && source.zoom?.(given, { pixel: 0, stretch: 1 });
    const y = zoomed ? { ...zoomed.y, label: titles?.y ?? zoomed.y.label } : source.y;
    return [{ ...source, ...zoomed, x: source.x, y }, [given?.[0] ?? source.x.domain, y.domain]];
  }
  const window = given ?? [old.x.domain, old.y.domain];
  const [pixel, rise] = window.map(([low, high], i) => (high - low) / old.frame[i ? "height" : "width"]);
  const scale = { pixel, stretch: pixel / rise };
  const made = given ? source.zoom?.(window, scale) : source.fitting?.refit(scale);
  return [{ ...source, ...made, title: source.title, x: source.x, y: source.y }, window];
}

function reframedPanel(
  old: PlacedPanel,
  fresh: PlacedPanel,
  given: Window | undefined,
  were: readonly Caption[],
): [PlacedPanel, Caption[]] {
  const [{ frame, bare, berth }, { style, targets }] = [old, fresh.berth];
  const [panel, window] = contentFor(old, fresh, given);
  const ranges: Range[] = [panel.x, panel.y].map((range, i) => ({ ...range, domain: window[i] }));
  const [right, bottom] = [frame.left + frame.width, frame.top + frame.height];
  // A header is set from the edge of the panel's own cell, which in a grid is not that of the page.
  const [start, origin] = [berth.beside[0] + 1, frame.left - berth.beside[0] - 1];
  const header = headerBlock(panel, berth.letter, [start, frame.top - berth.above, start + berth.breadth], style);
  const top = Math.min(frame.top + MOST_CUT * frame.height, Math.max(frame.top, header.bottom));
  const [xTitles, yTitles] = (["xLabel", "yLabel"] as const).map((role) =>
    were.filter((caption) => caption.role === role),
  );
  const cut = (range: Range, from: number, to: number, [a, b]: Interval): Range => {
    const valueAt = valueScale(range, from, to);
    return { ...range, domain: [a === from ? range.domain[0] : valueAt(a), b === to ? range.domain[1] : valueAt(b)] };
  };
  const plain = (range: Range): Axis => ({ ...range, title: "", ticks: [] });
  const axesFor = (left: number, foot: number): [Axis, Axis] => {
    const [x, y] = [cut(ranges[0], frame.left, right, [left, right]), cut(ranges[1], bottom, frame.top, [foot, top])];
    if (panel.bare) return [plain(x), plain(y)];
    const spacing = panel.height === "equal" && foot - top > 220 ? 45 : 24;
    return [
      makeLevelAxis(x, right - left, panel.height === "equal" ? 45 : 50, style),
      thinned(makeAxis(y, foot - top, spacing), foot - top, TEXT_SIZE + 1),
    ];
  };
  const linesOf = (axis: Axis, role: "xLabel" | "yLabel", room: number): string[] =>
    bare || (role === "xLabel" && berth.isShared) ? [] : wrap(axis.title, room, (line) => style.measure(line, role));
  let [left, foot] = [frame.left, bottom];
  let [x, y] = axesFor(left, foot);
  let [xLines, yLines]: string[][] = [[], []];
  // The room depends on the texts and the texts on the room. Cuts only grow, so this ends.
  for (;;) {
    [xLines, yLines] = [linesOf(x, "xLabel", right - left), linesOf(y, "yLabel", foot - top + OVERRUN)];
    const wider = bare ? 0 : widestTick(y, style) - berth.gutter + LINE * (yLines.length - yTitles.length);
    const lower = LINE * (xLines.length - xTitles.length);
    const toLeft = Math.max(left, frame.left + Math.ceil(Math.min(wider, MOST_CUT * frame.width)));
    const toFoot = Math.min(foot, bottom - Math.min(lower, ((1 - MOST_CUT) * frame.height) / 2));
    if (toLeft === left && toFoot === foot) break;
    [left, foot] = [toLeft, toFoot];
    [x, y] = axesFor(left, foot);
  }
  const across = pixelScale(x, left, right);
  const ticks = x.ticks.map((tick) => {
    const half = style.measure(tick.text) / 2;
    const isCut =
      across(tick.value) + half > right + berth.beside[1] || across(tick.value) - half < frame.left - berth.beside[0];
    return isCut ? { ...tick, text: "" } : tick;
  });
  const placed: PlacedPanel = {
    ...fresh,
    frame: { left, top, width: right - left, height: foot - top },
    x: berth.isShared ? { ...x, ticks, title: "", isMute: old.x.isMute } : { ...x, ticks },
    y,
    layers: panel.layers,
    fixed: [x.domain, y.domain],
    probe: panel.probe,
    berth: { ...fresh.berth, source: { ...panel, x: ranges[0], y: ranges[1] } },
  };
  const clear = withoutClashes(placed, berth.beside, style);
  const [yStart, xStart] = [
    yTitles[0]?.x ?? frame.left - berth.gutter - 4,
    (xTitles[0]?.y ?? bottom + 2 * LINE) + foot - bottom,
  ];
  const captions: Caption[] = [
    ...header.captions.flatMap((each) => (each.role === "letter" ? [] : { ...each, x: each.x + origin })),
    ...were.filter(({ role }) => role === "letter"),
    ...yLines.map((text, k): Caption => ({ role: "yLabel", text, x: yStart + k * LINE, y: (top + foot) / 2 })),
    ...xLines.map((text, k): Caption => ({ role: "xLabel", text, x: (left + right) / 2, y: xStart + k * LINE })),
  ];
  return [{ ...clear, layers: withNotes(clear, targets, style) }, captions];
}

/** Whether one scene's panels can stand in another's frames. */
export const areAlike = (a: Scene, b: Scene): boolean =>
  a.width === b.width &&
  a.panels.length === b.panels.length &&
  (a.insets?.length ?? 0) === (b.insets?.length ?? 0) &&
  a.panels.every(({ bare, stretch }, i) => bare === b.panels[i].bare && !stretch === !b.panels[i].stretch);

/** The fresh titles in the places of the old. If they now take more lines, the last that there is room for is cut short. */
function retitled(old: readonly Caption[], fresh: readonly Caption[]): Caption[] {
  return [...new Set(old.map(({ role }) => role))].flatMap((role) => {
    const [places, lines] = [old, fresh].map((captions) => captions.filter((caption) => caption.role === role));
    return lines.slice(0, places.length).map(({ text }, i) => {
      const isCut = i === places.length - 1 && lines.length > places.length;
      return { ...places[i], text: isCut ? text.replace(/\s*\S*$/, "…") : text };
    });
  });
}

/** The content of `fresh` in the frames of `old`, which is alike or the same, with the panels in `windows` zoomed. */
export function reframed(old: Scene, fresh: Scene, windows: readonly (Window | undefined)[]): Scene {
  const parts = old.panels.map((panel, i): [PlacedPanel, Caption[]] => {
    const were = old.captions.filter(({ owner }) => owner === panel.berth.id);
    return old === fresh && !windows[i] ? [panel, were] : reframedPanel(panel, fresh.panels[i], windows[i], were);
  });
  const [titles, freshTitles] = [old, fresh].map(({ captions }) => captions.filter(({ owner }) => !owner));
  return {
    ...fresh,
    height: old.height,
    panels: parts.map(([panel]) => panel),
    insets: fresh.insets?.map((inset, i) => ({ ...inset, frame: old.insets?.[i].frame ?? inset.frame })),
    captions: [...retitled(titles, freshTitles), ...parts.flatMap(([, captions]) => captions)],
  };
}
