// From a figure's panels to its scene: what the user added to them, how they are arranged, and their final scale.
import type { Style } from "../style/style.ts";
import { inColumn } from "./column.ts";
import { frameWidth, isTall, leastFrame, naturalHeight } from "./frames.ts";
import { indented, type Page, titleScene } from "./heading.ts";
import { areaOf, below, boxRound, moved } from "./move.ts";
import { targetsOf, withNotes, withoutClashes } from "./notes.ts";
import {
  cover,
  type Interval,
  type Panel,
  type PlacedPanel,
  type Range,
  type Scene,
  type Target,
  unwarp,
  warp,
} from "./scene.ts";

/** A page at least this wide sets a tall shape beside its graphs, in at most this share of the width. */
const BESIDE = { width: 560, share: 0.46 } as const;
/** A page this wide does so with any shape if it is too low for a column, as a slide is. */
const LEAST_BESIDE = 360;

/** Arrowheads and texts are made again if they would be this far off their size, but only so often. */
const MISFIT = 0.08;
const REFITS = 3;

/** The margin that a graph keeps beyond a mark or a note, as a share of its axis. */
const BEYOND = 0.04;

function covering(range: Range, wanted: readonly Interval[], margin: number): Range {
  const [[low, high], { domain, knee }] = [cover([range.domain, ...wanted]), range];
  const step = margin * (warp(high, knee) - warp(low, knee));
  const from = low < domain[0] ? unwarp(warp(low, knee) - step, knee) : low;
  return { ...range, domain: [from, high > domain[1] ? unwarp(warp(high, knee) + step, knee) : high] };
}

/** The first panel takes the user's titles, and grows to hold their marks and notes. So do those that share its x. */
function annotated(panels: readonly Panel[], targets: readonly Target[], style: Style): Panel[] {
  const [first] = panels;
  const [x, y] = (["x", "y"] as const).map((axis, c): Range => {
    const marked = style.marks?.[axis];
    const wanted = [...targets.map(({ at }): Interval => [at[c], at[c]]), ...(marked ? [marked] : [])];
    const label = (first.bare ? undefined : style[`${axis}Label`]) ?? first[axis].label;
    const isFixed = first.isFixed || first[axis].isFixed;
    return { ...covering(first[axis], isFixed ? [] : wanted, first.height === "equal" ? 0 : BEYOND), label };
  });
  return panels.map((panel) => (panel === first ? { ...panel, x, y } : panel.x === first.x ? { ...panel, x } : panel));
}

/** A shape on the left, as high as the graphs on its right. */
function besideGraphs([shape, ...graphs]: readonly Panel[], page: Page, style: Style): Scene {
  const head = titleScene({ ...page, letter: style.letters ? undefined : page.letter }, style);
  const top = below(head);
  const most = Math.floor(BESIDE.share * page.width);
  const part = (panels: readonly Panel[], width: number, height: number, letter?: number): Scene =>
    inColumn(panels, { name: page.name, width, height, letter }, style);
  const [own, next] = style.letters ? [page.letter, Number(page.letter) + 1] : [page.title ? undefined : page.letter];
  const height = page.height ? page.height - top : Math.round(0.9 * naturalHeight(shape, page.width, true, style));
  const trial = part([shape], most, height, own);
  const room = areaOf(trial);
  const width = most - room.width + frameWidth(shape, room.width, room.height, style);
  const right = part(graphs, page.width - width, height, next);
  const left = part([shape], width, Math.max(height, right.height), own);
  const parts = [moved(left, 0, top), moved(right, width, top)];
  const area = boxRound(parts.map(areaOf));
  const captions = [...indented(head, area.left), ...parts.flatMap((each) => each.captions)];
  const panels = parts.flatMap((each) => each.panels);
  return { ...head, height: top + Math.max(left.height, right.height), panels, captions, area };
}

/** The panel made again for the scale that it has got, if that is not the one it was made for. */
function refitted(panel: Panel, { frame, x, stretch = 1 }: PlacedPanel): Panel {
  const pixel = (x.domain[1] - x.domain[0]) / frame.width;
  const { fitting } = panel;
  if (!fitting) return panel;
  const misfit = Math.max(Math.abs(Math.log(pixel / fitting.pixel)), Math.abs(Math.log(stretch / fitting.stretch)));
  return misfit > MISFIT ? { ...panel, ...fitting.refit({ pixel, stretch }) } : panel;
}

/** The panels one above the other, or a tall shape beside the rest. */
export function layOut(given: readonly Panel[], asked: Page, style: Style): Scene {
  const page = style.letters ? { ...asked, letter: asked.letter ?? 0 } : asked;
  const targets = targetsOf(style.notes ?? [], given[0]);
  const hasGraphs = given.length > 1 && given[0].height === "equal" && given[1].height !== "equal";
  const place = (plain: readonly Panel[]): Scene => {
    const panels = annotated(plain, targets, style);
    if (hasGraphs && page.width >= BESIDE.width && isTall(given[0], style)) return besideGraphs(panels, page, style);
    const column = inColumn(panels, page, style);
    const isSqueezed =
      page.height !== undefined &&
      style.isSized &&
      column.panels.some(({ frame }, i) => frame.height <= leastFrame(panels[i], style));
    return hasGraphs && page.width >= LEAST_BESIDE && isSqueezed ? besideGraphs(panels, page, style) : column;
  };
  let [panels, scene] = [given, place(given)];
  for (let k = 0; k < REFITS; k++) {
    const [before, placed] = [panels, scene.panels];
    panels = before.map((panel, i) => refitted(panel, placed[i]));
    if (panels.every((panel, i) => panel === before[i])) break;
    scene = place(panels);
  }
  const finished = scene.panels.map((placed, i): PlacedPanel => {
    const panel = withoutClashes(placed, placed.berth.beside, style);
    if (i > 0) return panel;
    const berth = { ...panel.berth, targets, titles: { y: style.yLabel } };
    return { ...panel, berth, layers: withNotes(panel, targets, style), marks: style.marks };
  });
  return { ...scene, panels: finished };
}
