// From what is drawn in space to the layers of a panel: the view, its axes, and the marks that are sized in pixels.

import { refuse } from "../../base/arguments.ts";
import { type Box, boxAround, boxOf, sizeOf } from "../../math/box.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { add, maxAbs } from "../../math/vec.ts";
import type { Size } from "../figure.ts";
import { clipLayers } from "../scene/clip.ts";
import { magnificationOn } from "../scene/frames.ts";
import { merged } from "../scene/merge.ts";
import { isometricAxes, overhang, project, roomAround, type View } from "../scene/projection.ts";
import type { Magnification } from "../scene/scene.ts";
import {
  cover,
  type DotLayer,
  extent,
  type Interval,
  type Layer,
  type LineLayer,
  type Pairs,
  type Panel,
} from "../scene/scene.ts";
import type { Style } from "../style/style.ts";
import type { Units } from "../style/units.ts";
import { type Drawing, FEW_POINTS } from "./drawing.ts";
import { glyphLayers, type Item } from "./overlays/glyphs.ts";
import { setTags } from "./overlays/tags.ts";
import { scaleBars } from "./scale-bars.ts";
import { clipItem, limitsOf, sees, widened } from "./zoom.ts";

/** Shadows longer than this many times the room would merge into a solid patch, and are left out. */
const LONGEST_SHADOWS = 300;
/** With more layers than this, those of different things are joined too. */
const MANY_LAYERS = 50;

/** A fixed frame is wider than its box where their shapes differ, by at most about this many figure widths a side. */
export const SURROUND = 1.2;

/** Beyond these sizes the arithmetic of axes leaves the range of floating point. */
const SIZES: Interval = [1e-280, 1e300];

export function checkSize(box: Box): void {
  const size = Math.max(sizeOf(box), maxAbs(box.min), maxAbs(box.max));
  if (size === 0 || (size >= SIZES[0] && size <= SIZES[1])) return;
  refuse("plot: the size of the geometry", size, `scale it to between ${SIZES[0]} and ${SIZES[1]}`);
}

const isDrawing = (item: Item): item is Drawing => item.type === "line" || item.type === "dots";

export function boxOfItems(items: readonly Item[]): Box {
  const box = boxAround(
    items.map((item) => {
      if (isDrawing(item)) return boxOf(item.xyz);
      return boxOf(item.type === "arrows" ? item.at.flatMap(({ point, along }) => add(point, along)) : []);
    }),
  );
  return box.min[0] <= box.max[0] ? box : boxOf([0, 0, 0]);
}

function toLayer({ xyz, ...style }: Drawing, view: View): LineLayer | DotLayer {
  return { ...style, xy: project(xyz, view) };
}

/** A line that runs along the line of sight would vanish, so it becomes a dot. */
export function seenEndOn(drawing: Drawing, view: View): Drawing {
  if (drawing.type !== "line" || drawing.xyz.length > 3 * FEW_POINTS) return drawing;
  const { xyz, color, label } = drawing;
  const xy = project(xyz, view);
  const breadth = Math.max(...[0, 1].map((c) => extent(xy, c, 2)).map(([min, max]) => max - min));
  if (!(breadth <= TOUCH * sizeOf(boxOf(xyz)))) return drawing;
  // Every vertex stays, so that an isometric room still holds the whole line.
  return { type: "dots", xyz: Array.from(xyz).filter((c) => !Number.isNaN(c)), marker: "dot", radius: 3, color, label };
}

/** Each line's shadow on the floor, without which the eye cannot tell height from depth. */
function shadows(items: readonly Item[], room: Box, color: string): Drawing[] {
  let length = 0;
  for (const item of items) {
    if (item.type !== "line") continue;
    const { xyz } = item;
    for (let i = 3; i < xyz.length; i += 3)
      length += Math.abs(xyz[i] - xyz[i - 3]) + Math.abs(xyz[i + 1] - xyz[i - 2]) || 0;
  }
  if (length > LONGEST_SHADOWS * sizeOf(room)) return [];
  return items.flatMap((item) => {
    if (item.type !== "line" || (item.dash && !item.isThing)) return [];
    const xyz = Float64Array.from(item.xyz);
    for (let i = 2; i < xyz.length; i += 3) xyz[i] = room.min[2];
    return { type: "line", xyz, color, width: 1.2 };
  });
}

/** An empty panel that covers the points. */
export function panelAround(points: readonly Pairs[], view: View, units: Units): Panel {
  const bare = view === "isometric";
  const [x, y] = [0, 1].map((i) => {
    const domain = cover(points.map((xy) => extent(xy, i, 2)));
    return { label: bare ? "" : view[i], domain: domain[0] <= domain[1] ? domain : ([0, 1] as const), ...units.axis() };
  });
  return { x, y, layers: [], height: "equal", bare };
}

/** The corners of a box on the page, or of the room around it in the isometric view. */
export function outline(box: Box, view: View): Pairs {
  const { min, max } = view === "isometric" ? roomAround(box) : box;
  return project(
    [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => min.map((low, c) => (k & (1 << c) ? max[c] : low))),
    view,
  );
}

export interface Zoom extends Magnification {
  readonly window: readonly [Interval, Interval];
}

export const cornersOf = ({ window: [x, y] }: Zoom): Pairs => [x[0], y[0], x[1], y[1]];

/** Where and how a panel of geometry is drawn. */
export interface Setting {
  readonly view: View;
  readonly size: Size;
  readonly style: Style;
  readonly units: Units;
  /** The box to show, if the frame is fixed. */
  readonly fixed?: Box;
  /** The window on the page, if the frame is zoomed. */
  readonly zoom?: Zoom;
}

/** The panel of groups of items, back to front. What looks alike in a group becomes one layer. `casting` has shadows. */
export function compose(
  given: readonly (readonly Item[])[],
  casting: readonly Item[],
  { view, size, style, units, fixed, zoom }: Setting,
): Panel {
  const box = fixed ?? boxOfItems(given.flat());
  checkSize(box);
  const room = roomAround(box);
  // A room cuts things off at its walls, here. A frame does so when it is drawn, since only then is its shape known.
  const inRoom = (group: readonly Item[]): readonly Item[] =>
    fixed && view === "isometric" ? group.flatMap((item) => clipItem(item, limitsOf(room, view))) : group;
  const groups = given.map(inRoom);
  const items = groups.flat();
  const frame = panelAround([zoom ? cornersOf(zoom) : outline(box, view)], view, units);
  const [[x, right], [y, top]] = [frame.x.domain, frame.y.domain];
  const areMany = items.length > MANY_LAYERS;
  const isSized = (item: Item): boolean => !isDrawing(item) && (item.type !== "tags" || item.tags.length > 0);
  const isPoint = x === right && y === top;
  const canRefit = !isPoint && (frame.bare || items.some(isSized));

  const panelFor = (magnification: Magnification): Panel => {
    const { pixel, stretch } = magnification;
    const layersOf = (group: readonly Item[]): (LineLayer | DotLayer)[] =>
      merged(
        group.flatMap((item) => {
          if (item.type === "tags") return [];
          return isDrawing(item) ? [toLayer(item, view)] : glyphLayers(item, view, magnification);
        }),
        areMany,
      );
    const drawn = groups.length > MANY_LAYERS ? layersOf(items) : groups.flatMap(layersOf);
    const surround = (SURROUND * pixel * size.width) / Math.min(1, stretch);
    const sight = zoom ? { limits: zoom.window, view } : fixed && { limits: widened(limitsOf(box, view), surround) };
    const tags = items
      .filter((item) => item.type === "tags")
      .map((item) => (sight ? { ...item, tags: item.tags.filter(({ point }) => sees(sight, point)) } : item));
    const axes = frame.bare && !zoom ? isometricAxes(room, pixel, style, units) : [];
    const ruler =
      zoom && (frame.bare || style.axes === false) ? scaleBars(zoom.window, magnification, view, style, units) : [];
    const hasFloor = frame.bare && !zoom && style.axes !== false;
    const shade = hasFloor ? layersOf(shadows(inRoom(casting), room, style.colors.shadow)) : [];
    const obstacles = [...axes.filter(({ type }) => type === "text"), ...shade, ...drawn];
    const limits = widened([frame.x.domain, frame.y.domain], surround);
    const near = sight && tags.length > 0 ? clipLayers(obstacles, limits) : obstacles;
    const texts = setTags(tags, near, view, magnification, [x, y], style, zoom && [right, top]);
    const layers: Layer[] = [
      ...axes,
      ...shade,
      ...drawn,
      ...texts.leaders,
      ...texts.layers.filter(({ notes, label }) => notes.length > 0 || label),
      ...ruler,
    ];
    // Texts about a lone point were set for this pixel, and must not become the thing that fills the frame.
    const reach = isPoint && texts.corners.length > 0 ? (pixel * size.width) / 2.4 : 0;
    const margin = reach > 0 ? [x - reach, y, x + reach, y] : [];
    const panel = sight
      ? { ...frame, isFixed: !frame.bare }
      : panelAround([texts.corners, margin, ...layers.map((layer) => ("xy" in layer ? layer.xy : []))], view, units);
    const sides = panel.bare ? overhang(axes, panel.x.domain, pixel, style) : undefined;
    const fitting = canRefit ? { ...magnification, refit: panelFor } : undefined;
    return { ...panel, layers, sides, fitting };
  };
  return panelFor(zoom ?? magnificationOn(frame, size, style));
}
