// The panel that shows geometry at equal scale.

import { refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Shape } from "../../curves/shape.ts";
import { isFitted } from "../../fit/report/report.ts";
import { type Box, boxAround, boxOf, sizeOf } from "../../math/box.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { add, maxAbs } from "../../math/vec.ts";
import { Collection } from "../../planar/collection.ts";
import type { CheckedOptions } from "../options.ts";
import { geometryProbe } from "../probe.ts";
import { clipLayers } from "../scene/clip.ts";
import { pixelSize } from "../scene/layout.ts";
import { merged } from "../scene/merge.ts";
import { defaultView, isometricAxes, overhang, project, roomAround, type View } from "../scene/projection.ts";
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
import { seriesColor } from "../scene/style.ts";
import { readBounds } from "./bounds.ts";
import { type Drawing, draw, drawVectors, FEW_POINTS, type Stroker, strokeOf, strokeTolerance } from "./drawing.ts";
import { drawOpenEnds } from "./open-ends.ts";
import { underColor } from "./overlays/color.ts";
import { glyphLayers, type Item } from "./overlays/glyphs.ts";
import { overlays } from "./overlays/overlays.ts";
import { remark } from "./overlays/stage.ts";
import { setTags } from "./overlays/tags.ts";
import { ownColor, takesOwnColors } from "./own-colors.ts";
import { breadthOf, clipItem, limitsOf, strokerNear, widened } from "./zoom.ts";

const SHADOW = "#c4cbd3";
/** Shadows longer than this many times the room would merge into a solid patch, and are left out. */
const LONGEST_SHADOWS = 300;
/** With more layers than this, those of different things are joined too. */
const MANY_LAYERS = 50;

/** A fixed frame is wider than its box where their shapes differ, by at most about this many figure widths a side. */
const SURROUND = 1.2;

/** Beyond these sizes the arithmetic of axes leaves the range of floating point. */
const SIZES: Interval = [1e-280, 1e300];

function checkSize(box: Box): void {
  const size = Math.max(sizeOf(box), maxAbs(box.min), maxAbs(box.max));
  if (size === 0 || (size >= SIZES[0] && size <= SIZES[1])) return;
  refuse("plot: the size of the geometry", size, `scale it to between ${SIZES[0]} and ${SIZES[1]}`);
}

const isDrawing = (item: Item): item is Drawing => item.type === "line" || item.type === "dots";

function boxOfItems(items: readonly Item[]): Box {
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
function seenEndOn(drawing: Drawing, view: View): Drawing {
  if (drawing.type !== "line" || drawing.xyz.length > 3 * FEW_POINTS) return drawing;
  const { xyz, color, label } = drawing;
  const xy = project(xyz, view);
  const breadth = Math.max(...[0, 1].map((c) => extent(xy, c, 2)).map(([min, max]) => max - min));
  if (!(breadth <= TOUCH * sizeOf(boxOf(xyz)))) return drawing;
  // Every vertex stays, so that an isometric room still holds the whole line.
  return { type: "dots", xyz: Array.from(xyz).filter((c) => !Number.isNaN(c)), marker: "dot", radius: 3, color, label };
}

/** Each line's shadow on the floor, without which the eye cannot tell height from depth. */
function shadows(items: readonly Item[], room: Box): Drawing[] {
  let length = 0;
  for (const item of items) {
    if (item.type !== "line") continue;
    const { xyz } = item;
    for (let i = 3; i < xyz.length; i += 3)
      length += Math.abs(xyz[i] - xyz[i - 3]) + Math.abs(xyz[i + 1] - xyz[i - 2]) || 0;
  }
  if (length > LONGEST_SHADOWS * sizeOf(room)) return [];
  return items.flatMap((item) => {
    if (item.type !== "line" || item.dash) return [];
    const xyz = Float64Array.from(item.xyz);
    for (let i = 2; i < xyz.length; i += 3) xyz[i] = room.min[2];
    return { type: "line", xyz, color: SHADOW, width: 1.2 };
  });
}

/** An empty panel that covers the points. */
function panelAround(points: readonly Pairs[], view: View): Panel {
  const bare = view === "isometric";
  const [x, y] = [0, 1].map((i) => {
    const domain = cover(points.map((xy) => extent(xy, i, 2)));
    return { label: bare ? "" : view[i], domain: domain[0] <= domain[1] ? domain : ([0, 1] as const) };
  });
  return { x, y, layers: [], height: "equal", bare };
}

/** The corners of a box on the page, or of the room around it in the isometric view. */
function outline(box: Box, view: View): Pairs {
  const { min, max } = view === "isometric" ? roomAround(box) : box;
  return project(
    [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => min.map((low, c) => (k & (1 << c) ? max[c] : low))),
    view,
  );
}

/** The panel of groups of items, back to front. What looks alike in a group becomes one layer. `fixed` is the box to show. */
function compose(
  given: readonly (readonly Item[])[],
  casting: readonly Item[],
  view: View,
  options: CheckedOptions,
  fixed?: Box,
): Panel {
  const box = fixed ?? boxOfItems(given.flat());
  checkSize(box);
  const room = roomAround(box);
  // A room cuts things off at its walls, here. A frame does so when it is drawn, since only then is its shape known.
  const inRoom = (group: readonly Item[]): readonly Item[] =>
    fixed && view === "isometric" ? group.flatMap((item) => clipItem(item, limitsOf(room, view))) : group;
  const groups = given.map(inRoom);
  const items = groups.flat();
  const frame = panelAround([outline(box, view)], view);
  const pixel = pixelSize(frame, options);
  const areMany = items.length > MANY_LAYERS;
  const layersOf = (group: readonly Item[]): (LineLayer | DotLayer)[] =>
    merged(
      group.flatMap((item) => {
        if (item.type === "tags") return [];
        return isDrawing(item) ? [toLayer(item, view)] : glyphLayers(item, view, pixel);
      }),
      areMany,
    );
  const drawn = groups.length > MANY_LAYERS ? layersOf(items) : groups.flatMap(layersOf);
  const surround = SURROUND * pixel * (options.width ?? 720);
  const tags = items
    .flatMap((item) =>
      fixed && item.type === "tags" ? clipItem(item, widened(limitsOf(box, view), surround)) : [item],
    )
    .filter((item) => item.type === "tags");
  const axes = frame.bare ? isometricAxes(room, pixel) : [];
  const shade = frame.bare ? layersOf(shadows(inRoom(casting), room)) : [];
  const obstacles = [...axes.filter(({ type }) => type === "text"), ...shade, ...drawn];
  const near =
    fixed && tags.length > 0 ? clipLayers(obstacles, widened([frame.x.domain, frame.y.domain], surround)) : obstacles;
  const texts = setTags(tags, near, view, pixel, [frame.x.domain[0], frame.y.domain[0]]);
  const all: Layer[] = [
    ...axes,
    ...shade,
    ...drawn,
    ...texts.layers.filter(({ notes, label }) => notes.length > 0 || label),
  ];
  const layers = options.legend === false ? all.map((layer) => ({ ...layer, label: undefined })) : all;
  // Texts about a lone point were set for this pixel, and must not become the thing that fills the frame.
  const [[x, right], [y, top]] = [frame.x.domain, frame.y.domain];
  const reach = x === right && y === top && texts.corners.length > 0 ? (pixel * (options.width ?? 720)) / 2.4 : 0;
  const margin = reach > 0 ? [x - reach, y, x + reach, y] : [];
  const panel = fixed
    ? { ...frame, isFixed: !frame.bare }
    : panelAround([texts.corners, margin, ...all.map((layer) => ("xy" in layer ? layer.xy : []))], view);
  return { ...panel, layers, sides: panel.bare ? overhang(axes, panel.x.domain, pixel) : undefined };
}

/** What a figure adds to a panel of things. */
interface Extras {
  /** Drawn behind the things. */
  readonly under?: readonly Drawing[];
  /** Drawn in front of the things and their overlays. */
  readonly over?: readonly Drawing[];
  /** The legend's name for a fit's data. */
  readonly dataLabel?: string;
  /** Leaves a fit's data out. */
  readonly hidesData?: boolean;
  /** Draws shapes in their own colours, unless each thing needs one to itself. */
  readonly ownColors?: boolean;
}

type Thing = Shape | Float64Array;

const leavesOf = (thing: Thing): Thing[] => (thing instanceof Collection ? thing.leaves() : [thing]);

/** The legend's name for a thing that was given none. */
function nameOf(thing: Thing): string {
  if (!(thing instanceof Shape)) return "points";
  if (thing instanceof Arc && thing.isClosed) return thing.isCircular ? "circle" : "ellipse";
  if (isFitted(thing)) return "fit";
  return "type" in thing
    ? String(thing.type)
    : thing.kind.replace(/[A-Z]/, (c) => ` ${c.toLowerCase()}`).replace("bspline", "B-spline");
}

/** The panel of these things, with the view, labels and overlays that `options` ask for. */
export function thingsPanel(things: readonly Thing[], options: CheckedOptions, extras: Extras = {}): Panel {
  const { under = [], over = [], dataLabel } = extras;
  const hasLegend = options.legend ?? options.labels !== undefined;
  const ownColors = Boolean(extras.ownColors) && takesOwnColors(things, hasLegend);
  const leaves = things.flatMap((thing, i) =>
    leavesOf(thing).map((leaf) => ({
      leaf,
      color: (ownColors && leaf instanceof Shape && ownColor(leaf)) || seriesColor(i),
      box: leaf instanceof Shape ? leaf.bounds() : boxOf(leaf),
    })),
  );
  const box = leaves.length > 0 ? boxAround(leaves.map((each) => each.box)) : boxOf([0, 0, 0]);
  checkSize(box);
  const fixed = readBounds(options, box);
  const limits = fixed && limitsOf(fixed.box, fixed.view);
  const size = Math.min(sizeOf(box), limits ? breadthOf(limits) : Infinity);
  const usual = strokeTolerance(box, fixed?.view ?? options.view);
  const tolerance = fixed ? Math.min(usual, strokeTolerance(fixed.box, fixed.view)) : usual;
  const stroke: Stroker = limits && tolerance < usual / 2 ? strokerNear(limits) : (curve) => strokeOf(curve, tolerance);
  const vectors = drawVectors(leaves, size);
  const groups = things.map((thing, i) => {
    const label = options.labels?.[i] ?? (options.legend ? nameOf(thing) : undefined);
    const drawn = draw(thing, { color: seriesColor(i), label }, stroke, { dataLabel, ownColors });
    return extras.hidesData && isFitted(thing) ? drawn.filter(({ type }) => type !== "dots") : drawn;
  });
  const drawings = groups.flat();
  const view =
    fixed?.view ??
    options.view ??
    defaultView(boxAround([box, boxOfItems([...under, ...drawings, ...vectors, ...over])]));
  const frame = panelAround([outline(fixed?.box ?? box, view)], view);
  const pixel = pixelSize(frame, options);
  const curves = leaves.flatMap(({ leaf, color, box }) =>
    leaf instanceof Curve ? [{ curve: leaf, color, size: sizeOf(box) }] : [],
  );
  const largest = curves.reduce((most, { size }) => Math.max(most, size), 0);
  const stage = {
    curves: curves.filter(({ size }) => size > 0),
    size: Math.min(
      largest,
      size || largest,
      1.5 * Math.hypot(...[frame.x, frame.y].map(({ domain }) => domain[1] - domain[0])) || largest,
    ),
    pixel,
    view,
    isColored: Boolean(options.color),
    isCombed: Boolean(options.comb),
    tolerance,
    window: limits && { box: limits, around: widened(limits, SURROUND * pixel * (options.width ?? 720)) },
  };
  const { behind, inFront } = overlays(stage, options);
  // Colour is painted over a curve's own line, and must not hide the few points that were drawn on that.
  const isRaised = ({ type, xyz }: Drawing): boolean =>
    stage.isColored && type === "dots" && xyz.length <= 3 * FEW_POINTS;
  const isFlat = view === "xy" && box.min[2] === box.max[2];
  const lower = groups.map((group) =>
    group
      .filter((drawing) => !isRaised(drawing))
      .map((drawing) => (stage.isColored ? underColor(drawing, things.length > 1) : drawing))
      .map((drawing) => (isFlat ? drawing : seenEndOn(drawing, view))),
  );
  const panel = compose(
    [
      under,
      behind,
      ...lower,
      vectors,
      inFront,
      drawings.filter(isRaised),
      drawOpenEnds(things),
      over,
      leaves.length > 0 ? [] : [remark("nothing to draw")],
    ],
    drawings,
    view,
    options,
    fixed?.box,
  );
  return {
    ...panel,
    probe:
      curves.length > 0
        ? geometryProbe(
            curves.map(({ curve }) => curve),
            view,
          )
        : undefined,
  };
}

/** The panel of drawings that are made already. */
export function geometryPanel(drawings: readonly Drawing[], options: CheckedOptions): Panel {
  return compose(
    drawings.map((drawing) => [drawing]),
    drawings,
    options.view ?? defaultView(boxOfItems(drawings)),
    options,
  );
}
