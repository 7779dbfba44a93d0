// The panel that shows a figure's things, with their overlays.

import { Curve } from "../../curves/curve.ts";
import { Shape } from "../../curves/shape.ts";
import { type Box, boxAround, boxOf, roundingIn, sizeOf } from "../../math/box.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { Collection } from "../../planar/collection.ts";
import type { Size } from "../figure.ts";
import type { GeometryOptions } from "../options.ts";
import { magnificationOn } from "../scene/frames.ts";
import { defaultView, roomAround, type View } from "../scene/projection.ts";
import type { Panel } from "../scene/scene.ts";
import type { Pen, Style } from "../style/style.ts";
import type { Units } from "../style/units.ts";
import { NO_UNITS, unitsFor, unitsIn } from "../style/units.ts";
import { readBounds } from "./bounds.ts";
import {
  boxOfItems,
  checkSize,
  compose,
  cornersOf,
  outline,
  panelAround,
  SURROUND,
  seenEndOn,
  type Zoom,
} from "./compose.ts";
import {
  type Drawing,
  draw,
  drawVectors,
  FEW_POINTS,
  FINENESS,
  type Stroker,
  strokeOf,
  strokeTolerance,
} from "./drawing.ts";
import { kindName } from "./names.ts";
import { drawOpenEnds } from "./open-ends.ts";
import { underColor } from "./overlays/color.ts";
import { underElements } from "./overlays/elements.ts";
import { OVERLAY_KEYS } from "./overlays/options.ts";
import { overlays } from "./overlays/overlays.ts";
import { remark } from "./overlays/stage.ts";
import { ownColor, takesOwnColors } from "./own-colors.ts";
import { pointing, type Spots } from "./pointing.ts";
import { breadthOf, limitsOf, pointsIn, type Sight, strokerNear, widened } from "./zoom.ts";

/** However far y is stretched, curves are stroked no more than this many times as finely. */
const MOST_FINER = 1e6;

/** A zoomed frame is known, so overlays are made only this share of the page beyond it: as far as a tooth reaches in. */
const ZOOM_SURROUND = 0.2;
/** Over less than this share of the coordinates, curvature has under four good digits. */
const NEAREST_OVERLAYS = 1e-6;
/** A pixel is at least this many times the error of a point, which strokes may be off by twice over. */
const FINEST = 4;

/** What a figure adds to a panel of things. */
export interface Extras {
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
  /** Drawn in place of the things. In a zoomed frame it is given the way to stroke curves there. */
  readonly draws?: (near?: Stroker) => Drawing[];
  /** What replaces some of these in a zoomed frame. */
  readonly zoomed?: (zoom: Zoom & { readonly view: View }) => Extras;
  /** How far `under` and `over` may be from what they stand for. */
  readonly stray?: number;
  /** Points among those that the pointer snaps to. */
  readonly spots?: () => Spots[];
  /** Leaves a fit's data out. */
  readonly hidesData?: boolean;
  /** Draws shapes in their own colours, unless each thing needs one to itself. */
  readonly ownColors?: boolean;
}

type Thing = Shape | Float64Array;

const leavesOf = (thing: Thing): Thing[] => (thing instanceof Collection ? thing.leaves() : [thing]);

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
  zoom?: Zoom & { readonly view: View },
): Panel {
  const { under = [], over = [], pens = things.map((_, i) => style.pen(i)) } = extras;
  const hasLegend = style.legend ?? options.labels !== undefined;
  const ownColors = Boolean(extras.ownColors) && takesOwnColors(things, hasLegend, style);
  const leaves = things.flatMap((thing, i) =>
    leavesOf(thing).map((leaf, k, all) => ({
      leaf,
      get name(): string {
        const own = leaf instanceof Shape ? leaf.label : undefined;
        const whole =
          options.labels?.[i] ??
          (all.length > 1 ? undefined : own) ??
          `${kindName(thing)}${things.length > 1 ? ` ${i + 1}` : ""}`;
        return all.length > 1 ? `${whole}: ${own ?? `${kindName(leaf)} ${k + 1}`}` : whole;
      },
      color:
        (ownColors && !pens[i].isColorAsked && leaf instanceof Shape && ownColor(leaf, style.colors)) || pens[i].color,
      asked: style.styles?.[i],
      box: leaf instanceof Shape ? leaf.bounds() : boxOf(leaf),
    })),
  );
  const shapes = leaves.map(({ leaf }) => leaf).filter((leaf) => leaf instanceof Shape);
  const units = extras.units ?? unitsFor(shapes, style.units);
  const named = style.units === undefined ? [...unitsIn(shapes)].filter((unit) => typeof unit === "string") : [];
  const box = leaves.length > 0 ? boxAround(leaves.map((each) => each.box)) : boxOf([0, 0, 0]);
  checkSize(box);
  // A room cuts things off at its walls however it is zoomed. A frame shows whatever is in its window.
  const fixed = zoom && zoom.view !== "isometric" ? undefined : readBounds(options, box);
  const sight: Sight | undefined = zoom
    ? { limits: zoom.window, view: zoom.view }
    : fixed && { limits: limitsOf(fixed.box, fixed.view) };
  const given = zoom?.view ?? fixed?.view ?? options.view;
  const size = Math.min(sizeOf(box), sight ? breadthOf(sight.limits) : Infinity);
  const finer = zoom
    ? Math.min(MOST_FINER, Math.max(1, zoom.stretch))
    : stretchOf(fixed?.box ?? box, given ?? defaultView(box), style);
  const usual = strokeTolerance(box, given, finer);
  const close = zoom
    ? (FINENESS / finer) * size + roundingIn(box)
    : fixed && strokeTolerance(fixed.box, fixed.view, finer);
  const tolerance = Math.min(usual, close ?? usual);
  const near = sight && (zoom || tolerance < usual / 2) ? strokerNear(sight, finer) : undefined;
  const stroke: Stroker = near && tolerance < usual / 2 ? near : (curve) => strokeOf(curve, tolerance);
  const vectors = drawVectors(leaves, size);
  const seen = zoom && ((xyz: Float64Array): Float64Array => pointsIn(xyz, zoom.window, zoom.view));
  const manner = { ...extras, style, stroke, ownColors, shown: seen };
  const groups =
    extras.draws?.(near).map((drawing) => [drawing]) ??
    things.map((thing, i) => {
      const label = options.labels?.[i] ?? (style.legend ? kindName(thing) : undefined);
      return draw(thing, label === undefined ? pens[i] : { ...pens[i], label }, manner);
    });
  const drawings = groups.flat();
  const view = given ?? defaultView(boxAround([box, boxOfItems([...under, ...drawings, ...vectors, ...over])]));
  const frame = panelAround([zoom ? cornersOf(zoom) : outline(fixed?.box ?? box, view)], view, units);
  const { pixel } = zoom ?? magnificationOn(frame, page, style);
  const curves = leaves.flatMap(({ leaf, color, asked, box }) =>
    leaf instanceof Curve ? [{ curve: leaf, color, asked, size: sizeOf(box) }] : [],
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
    stroke,
    window: sight && {
      box: sight,
      around: { ...sight, limits: widened(sight.limits, (zoom ? ZOOM_SURROUND : SURROUND) * pixel * page.width) },
    },
  };
  // A stretch so short that its bend is lost in the rounding of its ends would show that rounding as its curvature.
  const isTooNear = zoom && size < NEAREST_OVERLAYS * (sizeOf(box) + roundingIn(box) / ROUNDING);
  const shown = isTooNear
    ? { ...options, comb: false, color: false, osculating: false, frames: false, arrows: false }
    : options;
  const { behind, inFront } = overlays({ ...stage, isColored: Boolean(shown.color) }, shown);
  if (OVERLAY_KEYS.some((key) => options[key] && !shown[key])) inFront.push(remark("too near for curvature"));
  // Colour and elements are painted over a curve's own line, and must not hide the few points that were drawn on that.
  const isRaised = ({ type, xyz }: Drawing): boolean =>
    Boolean(shown.color || shown.elements) && type === "dots" && xyz.length <= 3 * FEW_POINTS;
  const isFlat = view === "xy" && box.min[2] === box.max[2];
  const lower = groups.map((group) =>
    group
      .filter((drawing) => !isRaised(drawing))
      .map((drawing) => (shown.color ? underColor(drawing, things.length > 1, style) : drawing))
      .flatMap((drawing) => (shown.elements && !shown.color ? underElements(drawing, style) : [drawing]))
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
      drawOpenEnds(things, style.colors),
      over,
      leaves.length > 0 ? [] : [remark("nothing to draw")],
      named.length > 1 ? [remark(`not to one scale: ${named.join(" and ")}`)] : [],
    ],
    drawings,
    { view, size: page, style, units, fixed: fixed?.box, zoom },
  );
  const room = fixed && view === "isometric" ? limitsOf(roomAround(fixed.box), view) : undefined;
  const all = curves.map(({ curve }) => curve);
  const finest = (stretch: number): number => {
    const error = all.reduce((most, { pointError }) => Math.max(most, pointError), 0);
    return (
      Math.max(1, stretch) *
      Math.max(FINEST * (error + roundingIn(boxAround([box, boxOfItems(drawings)]))), extras.stray ?? 0)
    );
  };
  return {
    ...panel,
    ...pointing(leaves, all, view, !extras.hidesData && style.data !== false, extras.spots, room),
    units,
    finest,
    zoom(window, at) {
      const to = { ...at, window, view };
      return thingsPanel(things, options, page, style, { ...extras, ...extras.zoomed?.(to) }, to);
    },
  };
}
