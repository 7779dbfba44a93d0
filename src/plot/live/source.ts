// A figure as the source of a live one: it is drawn again for each window, and measured on its true curves.
import { CurveError } from "../../base/error.ts";
import { add, addScaled, times } from "../../math/vec.ts";
import type { Figure } from "../figure.ts";
import { pictureOf, toSvg } from "../render/svg.ts";
import { project, VIEW_BASES } from "../scene/projection.ts";
import { areAlike, reframed, type Window } from "../scene/reframe.ts";
import { type PlacedPanel, pixelScale, type Scene } from "../scene/scene.ts";
import type { Drawn, HandleSpot, PanelMap, Readout, Source, Windows } from "./protocol.ts";
import { readOut } from "./readout.ts";

/** Lengths are good to 1e-11, so a graph along a curve is true to a pixel down to this share of its axis. */
const NARROWEST_GRAPH = 1e-8;
/** Geometry may be zoomed out, and panned, to this many times its own frame. */
const WIDEST = 100;

/** The windows in the JSON of a request. Only numbers are taken from it. */
export function readWindows(text: string | null | undefined): Windows {
  const isWindow = (value: unknown): value is Windows[number] =>
    Array.isArray(value) &&
    value.length === 4 &&
    value.every(Number.isFinite) &&
    value[0] < value[1] &&
    value[2] < value[3];
  try {
    const entries = Object.entries(JSON.parse(text || "{}"));
    if (entries.every(([key, value]) => /^\d{1,4}$/.test(key) && isWindow(value)))
      return Object.fromEntries(entries) as Windows;
  } catch {
    // What is no JSON is refused below, like any other text that is no windows.
  }
  throw new CurveError("a window is four numbers: the least and greatest x, and then y");
}

/** Graphs are in one group if they have the same axis along a curve that both show. */
function groupsOf(panels: readonly PlacedPanel[]): (number | undefined)[] {
  const links = panels.map(({ berth }) => berth.source.link);
  let groups = panels.map(({ stretch }, i) => (stretch ? undefined : i));
  for (const [i, link] of links.entries()) {
    const curves = new Set(link?.curves);
    for (const [k, other] of links.slice(0, i).entries()) {
      const [from, to] = [groups[i], groups[k]];
      if (link && other?.against === link.against && other.curves.some((curve) => curves.has(curve)))
        groups = groups.map((group) => (group === from ? to : group));
    }
  }
  return groups;
}

function narrowestOf({ frame, x, berth }: PlacedPanel, home: PlacedPanel): number {
  const reach = Math.max(...x.domain.map(Math.abs));
  const span = home.x.domain[1] - home.x.domain[0];
  const finest = berth.source.finest?.(home.stretch ?? 1);
  return Math.min(span, finest === undefined ? NARROWEST_GRAPH * Math.max(reach, span) : finest * frame.width);
}

export class FigureSource implements Source {
  readonly #figure: Figure;
  /** The figure in whose frames it is drawn: itself, or while it is held an earlier one. */
  #frames: Figure;
  #last: { key: string; scene: Scene } | undefined;

  /** `earlier` is the source that this one replaces. */
  constructor(figure: Figure, earlier?: FigureSource) {
    this.#figure = figure;
    this.#frames = earlier && areAlike(earlier.#frames.scene, figure.scene) ? earlier.#frames : figure;
  }

  #sceneFor(windows: Windows): Scene {
    const [old, fresh] = [this.#frames.scene, this.#figure.scene];
    const key = JSON.stringify(windows);
    if (this.#last?.key === key) return this.#last.scene;
    const checked = old.panels.map((panel, i): Window | undefined => {
      if (!windows[i]) return undefined;
      const [x0, x1, y0, y1] = windows[i];
      const [low, high] = panel.x.domain;
      // A window that was kept from another figure, or sent by another page, may be one that cannot be drawn.
      const isSound = x1 - x0 >= narrowestOf(fresh.panels[i], panel) / 2 && x1 - x0 <= WIDEST * (high - low);
      const rise = ((x1 - x0) * panel.frame.height) / panel.frame.width / (panel.stretch ?? 1);
      const isDrawable =
        isSound && Math.max(-x0, x1, panel.stretch ? Math.max(-y0, y1) : 0) < (x1 - x0) / Number.EPSILON / 16;
      const middle = y0 / 2 + y1 / 2;
      return isDrawable
        ? [
            [x0, x1],
            [middle - rise / 2, middle + rise / 2],
          ]
        : undefined;
    });
    const scene = old === fresh && !checked.some(Boolean) ? fresh : reframed(old, fresh, checked);
    this.#last = { key, scene };
    return scene;
  }

  draw(windows: Windows, isHeld = false): Drawn {
    const figure = this.#figure;
    if (!isHeld && this.#frames !== figure) [this.#frames, this.#last] = [figure, undefined];
    const [scene, old] = [this.#sceneFor(windows), this.#frames.scene];
    const groups = groupsOf(figure.scene.panels);
    const panels = scene.panels.map((panel, i): PanelMap => {
      const { source } = panel.berth;
      const home = panel.stretch ? old.panels[i] : figure.scene.panels[i];
      const isRedrawn = panel !== figure.scene.panels[i];
      const [x, y] = isRedrawn ? [source.x.domain, source.y.domain] : [panel.x.domain, panel.y.domain];
      const narrowest = narrowestOf(figure.scene.panels[i], home);
      return { frame: old.panels[i].frame, x, y, home: [home.x.domain, home.y.domain], group: groups[i], narrowest };
    });
    const handles = scene.panels.flatMap(({ frame, x, y, berth }, panel) =>
      (berth.source.grips ?? []).map(({ grip: { key, label }, point, view }): HandleSpot => {
        const [a, b] = project(point, view);
        const [across, up] = [
          pixelScale(x, frame.left, frame.left + frame.width),
          pixelScale(y, frame.top + frame.height, frame.top),
        ];
        return { key, label, panel, x: across(a), y: up(b) };
      }),
    );
    const svg = scene === figure.scene ? figure.svg() : toSvg(pictureOf(scene, this.#frames.paper));
    return { svg, name: scene.name, panels, handles };
  }

  read(windows: Windows, x: number, y: number): Readout | undefined {
    return readOut(this.#sceneFor(windows), this.#frames.scene, x, y);
  }

  /** A handle moves in the plane of the page, and keeps its depth. */
  move(key: string, panel: number, x: number, y: number): void {
    const found = this.#figure.scene.panels[panel]?.berth.source.grips?.find(({ grip }) => grip.key === key);
    if (!found) return;
    const [[right, up], [a, b]] = [VIEW_BASES[found.view], project(found.point, found.view)];
    // Square on, a coordinate is set rather than moved, so that a round number stays one.
    const behind = addScaled(addScaled(found.point, right, -a), up, -b);
    found.grip.move(addScaled(add(behind, times(right, x)), up, y));
  }
}
