// The panel that shows a figure's things, with their overlays.

import { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Shape } from "../../curves/shape.ts";
import { isFitted } from "../../fit/report/report.ts";
import { type Box, boxAround, boxOf, sizeOf } from "../../math/box.ts";
import { Collection } from "../../planar/collection.ts";
import type { Size } from "../figure.ts";
import type { GeometryOptions } from "../options.ts";
import { magnificationOn } from "../scene/frames.ts";
import { defaultView, type View } from "../scene/projection.ts";
import type { Panel } from "../scene/scene.ts";
import type { Pen, Style } from "../style/style.ts";
import type { Units } from "../style/units.ts";
import { NO_UNITS, unitsFor } from "../style/units.ts";
import { readBounds } from "./bounds.ts";
import { boxOfItems, checkSize, compose, outline, panelAround, SURROUND, seenEndOn } from "./compose.ts";
import { type Drawing, draw, drawVectors, FEW_POINTS, type Stroker, strokeOf, strokeTolerance } from "./drawing.ts";
import { drawOpenEnds } from "./open-ends.ts";
import { underColor } from "./overlays/color.ts";
import { overlays } from "./overlays/overlays.ts";
import { remark } from "./overlays/stage.ts";
import { ownColor, takesOwnColors } from "./own-colors.ts";
import { breadthOf, limitsOf, strokerNear, widened } from "./zoom.ts";

/** However far y is stretched, curves are stroked no more than this many times as finely. */
const MOST_FINER = 1e6;

/** What a figure adds to a panel of things. */
interface Extras {
  /** Drawn behind the things. */
  readonly under?: readonly Drawing[];
  /** Drawn in front of the things and their overlays. */
  readonly over?: readonly Drawing[];
  /** The legend's name for a fit's data. */
  readonly dataLabel?: string;
  readonly dataPen?: Pen;
  /** The things' pens, where they are not the style's in turn. */
  readonly pens?: readonly Pen[];
  /** Where the things alone do not decide them. */
  readonly units?: Units;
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

/** About how many times one direction of the page is drawn larger than the box's size would have it. */
function stretchOf(box: Box, view: View, { aspect = 1 }: Style): number {
  const { x, y } = panelAround([outline(box, view)], view, NO_UNITS);
  const [dx, dy] = [x, y].map(({ domain }) => domain[1] - domain[0]);
  const stretch = aspect === "free" ? dx / dy : aspect;
  const finer = (Math.max(1, stretch) * Math.hypot(dx, dy)) / Math.hypot(dx, stretch * dy);
  return finer > 1 && finer < Infinity ? Math.min(finer, MOST_FINER) : 1;
}

/** The panel of these things, with the view, labels and overlays that `options` ask for. */
export function thingsPanel(
  things: readonly Thing[],
  options: GeometryOptions,
  page: Size,
  style: Style,
  extras: Extras = {},
): Panel {
  const { under = [], over = [], pens = things.map((_, i) => style.pen(i)) } = extras;
  const hasLegend = style.legend ?? options.labels !== undefined;
  const ownColors = Boolean(extras.ownColors) && takesOwnColors(things, hasLegend, style);
  const leaves = things.flatMap((thing, i) =>
    leavesOf(thing).map((leaf) => ({
      leaf,
      color:
        (ownColors && !pens[i].isColorAsked && leaf instanceof Shape && ownColor(leaf, style.colors)) || pens[i].color,
      box: leaf instanceof Shape ? leaf.bounds() : boxOf(leaf),
    })),
  );
  const units =
    extras.units ??
    unitsFor(
      leaves.map(({ leaf }) => leaf).filter((leaf) => leaf instanceof Shape),
      style.units,
    );
  const box = leaves.length > 0 ? boxAround(leaves.map((each) => each.box)) : boxOf([0, 0, 0]);
  checkSize(box);
  const fixed = readBounds(options, box);
  const limits = fixed && limitsOf(fixed.box, fixed.view);
  const size = Math.min(sizeOf(box), limits ? breadthOf(limits) : Infinity);
  const finer = stretchOf(fixed?.box ?? box, fixed?.view ?? options.view ?? defaultView(box), style);
  const usual = strokeTolerance(box, fixed?.view ?? options.view, finer);
  const tolerance = fixed ? Math.min(usual, strokeTolerance(fixed.box, fixed.view, finer)) : usual;
  const stroke: Stroker =
    limits && tolerance < usual / 2 ? strokerNear(limits, finer) : (curve) => strokeOf(curve, tolerance);
  const vectors = drawVectors(leaves, size);
  const manner = { ...extras, style, stroke, ownColors };
  const groups = things.map((thing, i) => {
    const label = options.labels?.[i] ?? (style.legend ? nameOf(thing) : undefined);
    return draw(thing, label === undefined ? pens[i] : { ...pens[i], label }, manner);
  });
  const drawings = groups.flat();
  const view =
    fixed?.view ??
    options.view ??
    defaultView(boxAround([box, boxOfItems([...under, ...drawings, ...vectors, ...over])]));
  const frame = panelAround([outline(fixed?.box ?? box, view)], view, units);
  const { pixel } = magnificationOn(frame, page, style);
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
    style,
    units,
    isColored: Boolean(options.color),
    isCombed: Boolean(options.comb),
    tolerance,
    window: limits && { box: limits, around: widened(limits, SURROUND * pixel * page.width) },
  };
  const { behind, inFront } = overlays(stage, options);
  // Colour is painted over a curve's own line, and must not hide the few points that were drawn on that.
  const isRaised = ({ type, xyz }: Drawing): boolean =>
    stage.isColored && type === "dots" && xyz.length <= 3 * FEW_POINTS;
  const isFlat = view === "xy" && box.min[2] === box.max[2];
  const lower = groups.map((group) =>
    group
      .filter((drawing) => !isRaised(drawing))
      .map((drawing) => (stage.isColored ? underColor(drawing, things.length > 1, style) : drawing))
      .map((drawing) => (isFlat ? drawing : seenEndOn(drawing, view))),
  );
  return compose(
    [
      under,
      behind,
      ...lower,
      vectors,
      inFront,
      drawings.filter(isRaised),
      drawOpenEnds(things, style.colors),
      over,
      leaves.length > 0 ? [] : [remark("nothing to draw")],
    ],
    drawings,
    { view, size: page, style, units, fixed: fixed?.box },
    curves.map(({ curve }) => curve),
  );
}
