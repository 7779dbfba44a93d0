// Tells whether a page has made the figure that was built. Their pictures cannot be compared, since a browser lays a
// figure out for its own fonts and may round its sines otherwise. So both are measured at the same scattered places.
import type { Figure } from "../../../plot/figure.ts";
import type { Interval, Panel } from "../../../plot/scene/scene.ts";

interface PanelSoundings {
  /** The ranges over which the places are scattered. */
  readonly x: Interval;
  readonly y: Interval;
  /** For each place, the nearest point that the panel shows, in shares of those ranges. It is as JSON keeps it. */
  readonly found: readonly (number | null)[];
}

export interface Soundings {
  readonly name: string;
  readonly panels: readonly PanelSoundings[];
}

/** Enough places to meet each of a figure's few things, and few enough to cost little on a large one. */
const PLACES = 24;
/** Multiples of these fill a square evenly, and miss the lines of symmetry on which two points would be as near. */
const STRIDES = [0.754877666246693, 0.569840290998053] as const;
/** Points that differ by this share of a panel, which is under a pixel, are the same. */
const ALIKE = 1e-3;
/** A mark among others is the nearest to few places. A point that more of them miss has truly moved. */
const MOST_SLID = 2;

function sound({ probe }: Panel, x: Interval, y: Interval): PanelSoundings["found"] {
  const [width, height] = [x[1] - x[0] || 1, y[1] - y[0] || 1];
  return Array.from({ length: PLACES }, (_, i) => {
    const [across, up] = STRIDES.map((stride) => ((i + 1) * stride) % 1);
    // Points are found only within reach, and then before curves, so every other place reaches all of them.
    const near = probe?.(x[0] + across * width, y[0] + up * height, i % 2 ? [width, height] : undefined);
    const shares = near ? [(near.x - x[0]) / width, (near.y - y[0]) / height] : [NaN, NaN];
    return shares.map((share) => (Number.isFinite(share) ? Number(share.toFixed(5)) : null));
  }).flat();
}

export function soundingsOf({ scene }: Figure): Soundings {
  const panels = scene.panels.map(({ berth: { source } }) => {
    const [x, y] = [source.x.domain, source.y.domain];
    return { x, y, found: sound(source, x, y) };
  });
  return { name: scene.name, panels };
}

export function isAsBuilt({ scene }: Figure, { name, panels }: Soundings): boolean {
  const isAlike = (a: number | null, b: number | null): boolean =>
    a === null || b === null ? a === b : Math.abs(a - b) <= ALIKE * Math.max(1, Math.abs(a));
  const isSame = ({ x, y, found }: PanelSoundings, panel: Panel): boolean => {
    const [now, width, height] = [sound(panel, x, y), x[1] - x[0] || 1, y[1] - y[0] || 1];
    // Rounding decides where on a level stretch its peak is marked, so a point may have slid along one.
    const hasSlid = (k: number): boolean => {
      const [across, up] = [found[k], found[k + 1]];
      if (across === null || up === null) return false;
      const near = panel.probe?.(x[0] + across * width, y[0] + up * height);
      return Boolean(near && isAlike((near.x - x[0]) / width, across) && isAlike((near.y - y[0]) / height, up));
    };
    const changed = now.flatMap((share, k) => (isAlike(share, found[k]) ? [] : k));
    return changed.length <= MOST_SLID && changed.every((k) => k % 2 === 0 && hasSlid(k));
  };
  return (
    scene.name === name &&
    scene.panels.length === panels.length &&
    panels.every((built, i) => isSame(built, scene.panels[i].berth.source))
  );
}
