// How each kind of thing is drawn, as lines and dots in space. A view turns these into a panel's layers.

import { refuse } from "../../base/arguments.ts";
import { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Annotation } from "../../curves/kinds/copious/annotation.ts";
import { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { CopiousCurve } from "../../curves/kinds/copious/polyline.ts";
import { Path } from "../../curves/kinds/path.ts";
import type { Shape } from "../../curves/shape.ts";
import { Fit } from "../../fit/fit.ts";
import { type Fitted, isFitted } from "../../fit/report/report.ts";
import { type Box, boxOf, roundingIn, sizeOf } from "../../math/box.ts";
import { norm, sub, times, type Vec3, vecAt } from "../../math/vec.ts";
import { Bag } from "../../planar/bag.ts";
import { unite } from "../../planar/booleans.ts";
import { areaOf } from "../../planar/regions/area.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { Polygon } from "../../planar/regions/polygon.ts";
import { ParityRegion, UnionRegion, WindingRegion } from "../../planar/regions/region.ts";
import { strokeDense } from "../graphs/dense-curves.ts";
import { LIFT, project, type View } from "../scene/projection.ts";
import type { DotLayer, LineLayer } from "../scene/scene.ts";
import { typeset } from "../scene/text.ts";
import type { Pen, Style } from "../style/style.ts";
import { drawAnnotation } from "./annotations.ts";
import type { Item } from "./overlays/glyphs.ts";
import { ownColor } from "./own-colors.ts";

/** A layer before projection: triples in place of pairs. */
export type Drawing = (Omit<LineLayer, "xy"> | Omit<DotLayer, "xy">) & { readonly xyz: ArrayLike<number> };

export interface Manner {
  readonly style: Style;
  readonly stroke: Stroker;
  /** The legend's name for a fit's data, and their pen if they have one to themselves. */
  readonly dataLabel?: string | undefined;
  readonly dataPen?: Pen;
  readonly hidesData?: boolean;
  /** In a zoomed frame, those of some points that are in it. */
  readonly shown?: (xyz: Float64Array) => ArrayLike<number>;
  /** Whether a shape's own colour overrides the pen's. */
  readonly ownColors?: boolean;
}

/** Makes a curve a polyline, as flat x, y, z. */
export type Stroker = (curve: Curve) => Float64Array;

/** Curves are stroked to this share of the picture's size: a pixel when the figure is magnified 20 times. */
export const FINENESS = 6e-5;

/** Geometry that is seen end on is stroked as if its picture had this share of its size in space. */
const LEAST_PICTURE = 1e-3;

/** How closely to stroke curves in a picture of `box`. Depth along the line of sight counts for little, and a stretched picture needs `finer` strokes. */
export function strokeTolerance(box: Box, view: View | undefined, finer = 1): number {
  const sides = sub(box.max, box.min);
  const size = view && view !== "isometric" ? Math.hypot(...project(sides, view)) : sizeOf(box);
  return (FINENESS / finer) * Math.max(size, LEAST_PICTURE * sizeOf(box)) + roundingIn(box);
}

function flatten(points: readonly Vec3[]): Float64Array {
  const xyz = new Float64Array(3 * points.length);
  for (let i = 0; i < xyz.length; i++) xyz[i] = points[Math.floor(i / 3)][i % 3];
  return xyz;
}

/** Dots, the smaller the more there are. */
function drawPoints(xyz: ArrayLike<number>, { color, label, dots }: Pen, largest = 3): Drawing {
  const radius = Math.min(largest, Math.max(1, 20 / Math.sqrt(xyz.length / 3)));
  return { type: "dots", xyz, radius: Math.round(10 * radius) / 10, color, label, ...dots };
}

/** A curve as a polyline. Drawings hold lines and arcs by the thousand, and those need no search for their vertices. */
export function strokeOf(curve: Curve, tolerance: number): Float64Array {
  if (curve instanceof Chain) return curve.xyz;
  const dense = strokeDense(curve, tolerance);
  if (dense) return dense;
  if (curve instanceof Path && curve.members.length === 1) return strokeOf(curve.members[0], tolerance);
  if (!(curve instanceof Arc))
    return flatten(curve.stroke(Math.max(tolerance, 2 * (curve.pointError + roundingIn(curve.bounds())))));
  // A chord over the angle θ strays by at most |C″|·θ²/8.
  const { u, v } = curve.data;
  const sweep = curve.t1 - curve.t0;
  const sides = Math.ceil(sweep * Math.max(1.2, Math.sqrt((curve.radius ?? norm(u) + norm(v)) / 8 / tolerance)));
  const xyz = new Float64Array(3 * sides + 3);
  const point = new Float64Array(3);
  for (let i = 0; i <= sides; i++) {
    curve.evaluateSpan(0, i / sides, 0, point);
    for (let c = 0; c < 3; c++) xyz[3 * i + c] = point[c];
  }
  return xyz;
}

/** How a closed line is filled: as the pen says, or else if it `isArea`. Without tints, only a region is hatched. */
function filling({ fill, slant }: Pen, isArea: boolean, isRegion: boolean, { theme }: Style): Partial<LineLayer> {
  if (typeof fill === "string") return { filled: true, inside: fill === "hatch" ? slant : fill };
  if (theme.tint > 0) return { filled: fill ?? isArea };
  return (fill ?? isRegion) ? { filled: true, inside: slant } : { filled: false };
}

const drawLine = (xyz: ArrayLike<number>, { color, label, line }: Pen, more?: Partial<LineLayer>): Drawing => ({
  type: "line",
  xyz,
  color,
  label,
  isThing: true,
  ...line,
  ...more,
});

function drawCurve(curve: Curve, pen: Pen, { stroke, style }: Manner): Drawing {
  const box = curve.bounds();
  if (sizeOf(box) === 0) return drawPoints(box.min, pen);
  const isArea = curve instanceof Loop || curve instanceof Polygon;
  const inside = isArea || (pen.fill && curve.isClosed) ? filling(pen, isArea, false, style) : { filled: false };
  return drawLine(stroke(curve), pen, pen.line.marker ? { ...inside, hasOwnVertices: curve instanceof Chain } : inside);
}

/** Closed curves as one outline, filled by the even-odd rule. */
function drawFilled(loops: readonly Curve[], pen: Pen, { stroke, style }: Manner): Drawing[] {
  const xyz = loops.flatMap((loop, i) => [...(i > 0 ? LIFT : []), ...stroke(loop)]);
  return loops.length > 0 ? [drawLine(xyz, pen, filling(pen, true, true, style))] : [];
}

/** The outline of a region, over thin lines for the edges of its members that it hides. */
function drawResolved(region: ParityRegion | WindingRegion | UnionRegion, pen: Pen, how: Manner): Drawing[] {
  const members = region.curves().map((loop): Drawing => {
    return { type: "line", xyz: how.stroke(loop), width: 0.6, dash: [3, 3], color: pen.color };
  });
  return [...members, ...drawFilled(unite(region, new ParityRegion([])).members, pen, how)];
}

/** Finding the true boundary of a parity region with more spans than this would take longer than drawing it. */
const FEW_SPANS = 32;

/** Whether some edges lie on each other and so bound nothing. In a large region, only doubled loops are looked for. */
function hasIdleEdges(region: ParityRegion): boolean {
  const { members } = region;
  if (members.length < 2) return false;
  const isSmall = members.reduce((sum, loop) => sum + loop.spanCount, 0) <= FEW_SPANS;
  if (!isSmall && new Set(members.map((loop) => JSON.stringify(loop.bounds()))).size === members.length) return false;
  const lengthOf = (curves: readonly Curve[]): number => curves.reduce((sum, curve) => sum + curve.length(), 0);
  return lengthOf(areaOf(region)?.boundary ?? []) < (1 - FINENESS) * lengthOf(members);
}

export const FEW_POINTS = 150;
/** More rings than this would run into each other in one column of a journal. */
const FEW_RINGS = 40;

/** A fit and its data: a few points over the curve, or many under it, where they cannot hide it. */
function drawFit(fit: Fitted, pen: Pen, how: Manner): Drawing[] {
  const { dataLabel: label, dataPen, style } = how;
  const { data } = fit.report;
  // The points of a curve on a surface only start the tracing, so they are left to the fit's own report.
  const isTraced = label === undefined && fit instanceof Fit && fit.pcurves.length > 0;
  if (!data || isTraced || how.hidesData || style.data === false) return [drawCurve(fit, pen, how)];
  const curve = drawCurve(fit, { ...pen, line: { ...pen.line, marker: undefined } }, how);
  const xyz = how.shown?.(data) ?? data;
  const isFew = xyz.length / 3 <= FEW_POINTS;
  // In ink alone, a ring is what stands out from the line that runs through it.
  const usual = data.length / 3 <= FEW_RINGS && style.theme.tint === 0 ? "ring" : "dot";
  const marker = dataPen?.line.marker ?? pen.line.marker ?? usual;
  const color = dataPen?.isColorAsked ? dataPen.color : style.colors[isFew ? "ink" : "crowd"];
  const dots = { ...(isFew ? {} : { radius: 2 }), ...(pen.dots.radius === 0 && pen.dots), ...dataPen?.dots, marker };
  const points = drawPoints(xyz, { ...pen, color, label, dots }, marker === "dot" ? 1.9 : 2.4);
  return isFew ? [curve, points] : [points, curve];
}

/** The longest vector is drawn as it is between these shares of the picture's size. */
const VECTOR_SHARES = [0.03, 0.6];
/** With more arrows than this in one thing, only every second, third… is drawn. */
const MOST_ARROWS = 2000;

/** The vectors of copious forms 3 and 13, all to one scale, which the legend gives if it is not 1. */
export function drawVectors(leaves: readonly { leaf: Shape | Float64Array; color: string }[], size: number): Item[] {
  const fields = leaves.flatMap(({ leaf, color }) => {
    const isCopious = leaf instanceof PointSet || leaf instanceof CopiousCurve;
    return isCopious && leaf.data.vectors ? [{ xyz: leaf.data.xyz, vectors: leaf.data.vectors, color }] : [];
  });
  let longest = 0;
  for (const { vectors } of fields) {
    for (let i = 0; i < vectors.length / 3; i++) longest = Math.max(longest, norm(vecAt(vectors, i)));
  }
  const share = longest / size;
  const isSeen = size === 0 || longest === 0 || (share >= VECTOR_SHARES[0] && share <= VECTOR_SHARES[1]);
  // Arrows that are scaled suit the things that carry them, which may be a small part of the picture.
  const carrier = fields.reduce((most, { xyz }) => Math.max(most, sizeOf(boxOf(xyz))), 0) / size;
  const wanted = Math.max(0.05, Math.min(0.12, carrier / 4));
  const scale = isSeen ? 1 : Number((wanted / share).toPrecision(1));
  return fields.map(({ xyz, vectors, color }) => {
    const stride = Math.ceil(xyz.length / 3 / MOST_ARROWS);
    const at = Array.from({ length: Math.ceil(xyz.length / 3 / stride) }, (_, i) => ({
      point: vecAt(xyz, i * stride),
      along: times(vecAt(vectors, i * stride), scale),
    }));
    const notes = `${scale === 1 ? "" : ` × ${typeset(scale)}`}${stride > 1 ? `, one in ${stride}` : ""}`;
    return { type: "arrows", at, color, label: notes ? `vectors${notes}` : undefined };
  });
}

const HIDDEN_LINE = { width: 0.6, dash: [2, 3], filled: false, isThing: false };

/** `thing` is geometry, or points as a flat array of x, y, z. What is hidden is drawn as thin dashes. */
export function draw(thing: Shape | Float64Array, pen: Pen, how: Manner): Drawing[] {
  if (thing instanceof Float64Array) return [drawPoints(how.shown?.(thing) ?? thing, pen)];
  const shapes = unbagged(thing);
  const colorOf = (shape: Shape): string | undefined =>
    how.ownColors && !pen.isColorAsked ? ownColor(shape, how.style.colors) : undefined;
  const inner = shapes[0] === thing ? how : { ...how, dataLabel: undefined };
  const drawn = shapes.flatMap((shape) => {
    const color = colorOf(shape);
    const own = drawShape(shape, color ? { ...pen, color } : pen, inner);
    return shape.hidden ? own.map((each) => (each.type === "line" ? { ...each, ...HIDDEN_LINE } : each)) : own;
  });
  /** The members of a path or a region that have colours of their own, to be drawn over its line. */
  const drawOver = (member: Shape): Drawing[] => {
    const color = colorOf(member);
    if (!color || !(member instanceof Curve)) return member.held.flatMap(drawOver);
    return [drawLine(how.stroke(member), { ...pen, color, label: undefined })];
  };
  // Lines of one colour are merged where the first of them is, so they come after all that they are drawn over.
  const mixed = how.ownColors ? shapes.filter((shape) => !shape.hidden && !colorOf(shape)) : [];
  return drawn.concat(mixed.flatMap(({ held }) => held.flatMap(drawOver)));
}

const unbagged = (shape: Shape): Shape[] => (shape instanceof Bag ? shape.members.flatMap(unbagged) : [shape]);

function drawShape(thing: Shape, pen: Pen, how: Manner): Drawing[] {
  if (isFitted(thing)) return drawFit(thing, pen, how);
  if (thing instanceof Curve) return [drawCurve(thing, pen, how)];
  if (thing instanceof PointSet) return [drawPoints(how.shown?.(thing.data.xyz) ?? thing.data.xyz, pen)];
  if (thing instanceof Annotation) return drawAnnotation(thing, pen);
  if (thing instanceof ParityRegion && !hasIdleEdges(thing)) return drawFilled(thing.members, pen, how);
  if (thing instanceof ParityRegion || thing instanceof WindingRegion || thing instanceof UnionRegion)
    return drawResolved(thing, pen, how);
  return refuse("plot: a thing", thing, "give curves, points or annotations");
}
