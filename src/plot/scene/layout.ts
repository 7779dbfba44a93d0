// From a figure's panels to its scene: what the user added to them, how they are arranged, and their final scale.
import { refuse } from "../../base/arguments.ts";
import type { Style } from "../style/style.ts";
import { isSymbol } from "../style/units.ts";
import { unitIn } from "./axis.ts";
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
const BESIDE = { width: 560, share: 0.46, crampedShare: 0.4 } as const;
/** A page this wide does so with any shape if it is too low for a column, as a slide is. */
const LEAST_BESIDE = 360;

/** Arrowheads and texts are made again if they would be this far off their size, but only so often. */
const MISFIT = 0.08;
const REFITS = 3;

/** The margin that a graph keeps beyond a mark or a note, as a share of its axis. */
const BEYOND = 0.04;
/** The height that a frame wants for each note. */
const NOTE_ROOM = 20;

function covering(range: Range, wanted: readonly Interval[], margin: number): Range {
  const [[low, high], { domain, knee }] = [cover([range.domain, ...wanted]), range];
  const step = margin * (warp(high, knee) - warp(low, knee));
  const from = low < domain[0] ? unwarp(warp(low, knee) - step, knee) : low;
  return { ...range, domain: [from, high > domain[1] ? unwarp(warp(high, knee) + step, knee) : high] };
}

/** A title must not name one unit while the numbers are in another. */
function checkTitle(title: string, { unit }: Range, name: string): void {
  const said = unitIn(title);
  if (!unit || !said || said === unit || !isSymbol(said)) return;
  refuse(
    name,
    title,
    `its axis is in ${unit}, so give units: "${said.replace("1/", "")}" to convert it, or units: false`,
  );
}

/**
 * The first panel takes the user's titles, and grows to hold their marks and notes. So do those that share its x. With
 * the panel as it was last `placed`, it also holds the texts of the marks.
 */
function annotated(panels: readonly Panel[], targets: readonly Target[], style: Style, placed?: PlacedPanel): Panel[] {
  const [first] = panels;
  const pixel = placed ? (placed.x.domain[1] - placed.x.domain[0]) / placed.frame.width : 0;
  const texts = (style.marks?.texts ?? []).map(({ x, reach }): Interval => {
    const [left, right] = reach(style).map((length) => Math.min(length, (placed?.frame.width ?? 0) / 2));
    return [x - left * pixel, x + right * pixel];
  });
  const [x, y] = (["x", "y"] as const).map((axis, c): Range => {
    const marked = style.marks?.[axis];
    const wanted = [
      ...targets.map(({ at }): Interval => [at[c], at[c]]),
      ...(marked ? [marked] : []),
      ...(c ? [] : texts),
    ];
    const title = style[`${axis}Label`];
    if (title) checkTitle(title, first[axis], `${axis}Label`);
    const isFixed = first.isFixed || first[axis].isFixed;
    const label = (first.bare ? undefined : title) ?? first[axis].label;
    return { ...covering(first[axis], isFixed ? [] : wanted, first.height === "equal" ? 0 : BEYOND), label };
  });
  const leastHeight = targets.length > 0 ? NOTE_ROOM * (2 + targets.length) : undefined;
  return panels.map((panel) =>
    panel === first ? { ...panel, x, y, leastHeight } : panel.x === first.x ? { ...panel, x } : panel,
  );
}

/** A shape on the left, as high as the graphs on its right. */
function besideGraphs([shape, ...graphs]: readonly Panel[], page: Page, style: Style): Scene {
  const head = titleScene({ ...page, letter: style.letters ? undefined : page.letter }, style);
  const top = below(head);
  const most = Math.floor(BESIDE[style.isCramped ? "crampedShare" : "share"] * page.width);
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
  const place = (plain: readonly Panel[], last?: Scene): Scene => {
    const panels = annotated(plain, targets, style, last?.panels[0]);
    if (
      hasGraphs &&
      !given.some(({ needsWidth }) => needsWidth) &&
      page.width >= BESIDE.width &&
      isTall(given[0], style)
    )
      return besideGraphs(panels, page, style);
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
    if (panels.every((panel, i) => panel === before[i]) && !style.marks?.texts.length) break;
    scene = place(panels, scene);
  }
  const finished = scene.panels.map((placed, i): PlacedPanel => {
    const panel = withoutClashes(placed, placed.berth.beside, style);
    if (i > 0) return panel;
    const berth = { ...panel.berth, targets, titles: { y: style.yLabel } };
    return { ...panel, berth, layers: withNotes(panel, targets, style), marks: style.marks };
  });
  return { ...scene, panels: finished };
}
