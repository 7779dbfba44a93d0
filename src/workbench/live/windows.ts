// How zooming and panning change the windows of a figure's panels. Places are in the figure's own pixels.
import type { PanelMap, Windows } from "../../plot/live/protocol.ts";

export type Pixel = readonly [number, number];

/** Geometry can be zoomed out to this share of its own size. A graph shows no more than its whole axis. */
const LEAST_ZOOM = 0.25;
/** A window within this share of the whole frame is the whole frame, so that zooming back ends exactly there. */
const HOME = 1e-6;

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));
const spanOf = ([low, high]: readonly number[]): number => high - low;

/** The panel whose frame holds a pixel, or else the nearest. */
export function panelAt(panels: readonly PanelMap[], [x, y]: Pixel): number {
  const gaps = panels.map(({ frame: { left, top, width, height } }) =>
    Math.hypot(x - clamp(x, left, left + width), y - clamp(y, top, top + height)),
  );
  return gaps.indexOf(Math.min(...gaps));
}

export const middleOf = ({ frame }: PanelMap): Pixel => [frame.left + frame.width / 2, frame.top + frame.height / 2];

/** How many times a panel is zoomed. */
export const zoomOf = ({ home }: PanelMap, window: Windows[number] | undefined): number =>
  window ? spanOf(home[0]) / spanOf(window) : 1;

/** The windows once a panel is zoomed by `factor` about a pixel, which goes on showing the same place, and then panned. */
export function moved(
  windows: Windows,
  panels: readonly PanelMap[],
  index: number,
  factor: number,
  about: Pixel,
  shift: Pixel,
): Windows {
  const { frame, group, home: own } = panels[index];
  const members = panels.flatMap((panel, i) =>
    i === index || (group !== undefined && panel.group === group) ? [i] : [],
  );
  const isGraph = group !== undefined;
  const homeX = isGraph
    ? [Math.min(...members.map((i) => panels[i].home[0][0])), Math.max(...members.map((i) => panels[i].home[0][1]))]
    : own[0];
  const [x0, x1, y0, y1] = windows[index] ?? [...own[0], ...own[1]];
  const narrowest = Math.max(...members.map((i) => panels[i].narrowest));
  const width = clamp((x1 - x0) / factor, narrowest, spanOf(homeX) / (isGraph ? 1 : LEAST_ZOOM));
  const along = (
    [low, high]: readonly number[],
    home: readonly number[],
    span: number,
    share: number,
    step: number,
  ): number[] => {
    const start = low + clamp(share, 0, 1) * (high - low - span) - step * span;
    // A graph stays on its axis, and geometry keeps a part of its frame in view, so that it cannot be lost.
    const from = isGraph
      ? clamp(start, home[0], home[1] - span)
      : clamp(start, home[0] - 0.9 * span, home[1] - 0.1 * span);
    return [from, from + span];
  };
  const x = along([x0, x1], homeX, width, (about[0] - frame.left) / frame.width, shift[0] / frame.width);
  const rise = (width * spanOf(own[1])) / spanOf(own[0]);
  const y = isGraph
    ? own[1]
    : along([y0, y1], own[1], rise, 1 - (about[1] - frame.top) / frame.height, -shift[1] / frame.height);
  const isHome = [
    [x, homeX],
    [y, own[1]],
  ].every(([ends, home]) => ends.every((end, k) => Math.abs(end - home[k]) <= HOME * spanOf(home)));
  const others = Object.entries(windows).filter(([key]) => !members.includes(Number(key)));
  return Object.fromEntries([...others, ...(isHome ? [] : members.map((i) => [i, [...x, ...y]]))]);
}
