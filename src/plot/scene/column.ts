// Panels one above the other under a title, their frames aligned: sizes, margins and the titles of the axes.
import { CurveError } from "../../base/error.ts";
import type { Style } from "../style/style.ts";
import { widestTick } from "./axis.ts";
import { frameWidth, leastFrame, magnificationIn, makeAxes, naturalHeight, OVERRUN } from "./frames.ts";
import { headerBlock, LINE, letterText, type Page, ROW, titleBlock } from "./heading.ts";
import { type Caption, type Interval, type Panel, type PlacedPanel, pixelScale, type Scene } from "./scene.ts";
import { wrap } from "./text.ts";

/** From a frame to the texts of its ticks, and below a frame to the foot of those. */
const TICK_GAP = 8;
const TICK_ROW = 22;
/** The margins leave a frame at least this wide. */
const NARROWEST_FRAME = 24;

/** A scene, and the margins to the left and right that its texts need. */
interface Trial {
  readonly scene: Scene;
  readonly needs: Interval;
}

/** The scene for given margins, with every frame's natural height multiplied by `share`. */
function stack(panels: readonly Panel[], page: Page, [left, right]: Interval, share: number, style: Style): Trial {
  const { edge, isTerse } = style.theme;
  const full = page.width - left - right;
  let carried = 0;
  const sizes = panels.map((panel) => {
    // What rounding takes from one frame goes to the next, so that a requested height is met exactly.
    const wanted = share * naturalHeight(panel, full, panels.length === 1, style) + carried;
    const height = Math.max(leastFrame(panel, style), Math.round(wanted));
    carried = wanted - Math.round(wanted);
    const width = frameWidth(panel, full, height, style);
    return { width, height, indent: Math.floor((full - width) / 2) };
  });
  const start = panels.length === 1 ? sizes[0].indent : 0;
  let { captions, bottom } = titleBlock(
    style.letters ? { ...page, letter: undefined } : page,
    left + start,
    full - start,
    style,
  );
  const needs = [0, 0];
  const placed = panels.map((panel, i): PlacedPanel => {
    const { width, height, indent } = sizes[i];
    const isLettered = page.letter !== undefined && (style.letters || (i === 0 && !page.title));
    const letter = isLettered ? letterText(Number(page.letter) + i) : undefined;
    const [id, head] = [Symbol(), bottom];
    const header = headerBlock(panel, letter, [left + indent, head, left + full], style);
    // The highest tick may stand half a line above its frame.
    const frame = { left: left + indent, top: Math.max(header.bottom, 8), width, height };
    const { x, y } = makeAxes(panel, width, height, style);
    const bare = Boolean(panel.bare) || style.axes === false;
    const isShared = panels[i + 1]?.x === panel.x;
    // In print, graphs that share an axis have its numbers once.
    const isMute = isShared && isTerse;
    const yLines = bare ? [] : wrap(y.title, height + OVERRUN, (line) => style.measure(line, "yLabel"));
    const middle = frame.left + width / 2;
    const breadth = 2 * (Math.min(middle, page.width - middle) - edge);
    const xLines = bare || isShared ? [] : wrap(x.title, breadth, (line) => style.measure(line, "xLabel"));
    bottom = frame.top + height + (bare || isMute ? 6 : TICK_ROW - (isTerse ? 3 : 0));
    const own = header.captions.concat(
      yLines.map(
        (text, k): Caption => ({ role: "yLabel", text, x: indent + edge + 4 + k * LINE, y: frame.top + height / 2 }),
      ),
      xLines.map((text, k): Caption => ({ role: "xLabel", text, x: middle, y: bottom + ROW / 2 + k * LINE })),
    );
    captions = captions.concat(own.map((caption) => ({ ...caption, owner: id })));
    const titles = yLines.length > 0 ? ROW + (yLines.length - 1) * LINE - (isTerse ? 3 : 0) : 0;
    bottom += (xLines.length > 0 ? ROW + (xLines.length - 1) * LINE : 0) + (isTerse ? 2 : 8);
    if (!bare) {
      needs[0] = Math.max(needs[0], Math.ceil(edge + titles + widestTick(y, style) + TICK_GAP));
      const across = pixelScale(x, 0, width);
      for (const { value, text } of x.ticks) {
        const half = style.measure(text) / 2 + 1;
        needs[0] = Math.max(needs[0], Math.ceil(half - across(value)));
        needs[1] = Math.max(needs[1], Math.ceil(half + across(value) - width));
      }
    }
    const beside = [frame.left - 1, page.width - frame.left - width - 1] as const;
    const room = { above: frame.top - head, breadth: full - indent, gutter: left - edge - titles - TICK_GAP, beside };
    return {
      berth: { id, source: panel, style, targets: [], letter, isShared, ...room },
      frame,
      x: isShared ? { ...x, title: "", isMute } : x,
      y,
      layers: panel.layers,
      bare,
      hasGrid: !panel.bare && (style.grid ?? !bare),
      stretch: panel.height === "equal" ? magnificationIn(panel, width, height, style).stretch : undefined,
      fixed: panel.isFixed ? [panel.x.domain, panel.y.domain] : undefined,
      probe: panel.probe,
    };
  });
  const [{ top }, last] = [placed[0].frame, placed[placed.length - 1].frame];
  const area = { left, top, width: full, height: last.top + last.height - top };
  const name = page.title || page.name;
  const scene = { name, width: page.width, height: bottom + 2, panels: placed, captions, area, style };
  return { scene, needs: [needs[0], needs[1]] };
}

/** Frames that are at their least, and texts that wrap anew, can spoil a try at a height. So it has this many. */
const TRIES = 5;

function stackToHeight(panels: readonly Panel[], page: Page, margins: Interval, style: Style): Trial {
  let [share, trial] = [1, stack(panels, page, margins, 1, style)];
  const naturals = panels.map((panel) =>
    naturalHeight(panel, page.width - margins[0] - margins[1], panels.length === 1, style),
  );
  for (let k = 0; k < TRIES && page.height !== undefined && trial.scene.height !== page.height; k++) {
    const excess = trial.scene.height - page.height;
    const heights = trial.scene.panels.map(({ frame }) => frame.height);
    const free = panels.flatMap((panel, i) => (excess < 0 || heights[i] > leastFrame(panel, style) ? [i] : []));
    if (free.length === 0) break;
    share = free.reduce((sum, i) => sum + heights[i], -excess) / free.reduce((sum, i) => sum + naturals[i], 0);
    trial = stack(panels, page, margins, Math.max(0, share), style);
  }
  return trial;
}

export function inColumn(panels: readonly Panel[], page: Page, style: Style): Scene {
  // The margins depend on the ticks and the ticks on the frame that the margins leave, so they grow until all fit.
  let margins: Interval = [style.theme.rightMargin, style.theme.rightMargin];
  for (;;) {
    const { scene, needs } = stackToHeight(panels, page, margins, style);
    const right = Math.max(margins[1], Math.min(needs[1], page.width >> 2));
    const left = Math.max(margins[0], Math.min(needs[0], page.width - right - NARROWEST_FRAME));
    if (left !== margins[0] || right !== margins[1]) margins = [left, right];
    else if (needs[0] <= left || !style.isSized) return scene;
    else
      throw new CurveError("the y axis and its title leave the figure no room; give more width or a smaller fontSize");
  }
}
