// Curves in a frame that is zoomed or that `bounds` fixes, which may hold a tiny part of them.

import type { Curve } from "../../curves/curve.ts";
import type { Bezier } from "../../curves/kernel/pieces.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { flatness, splitBezier } from "../../curves/query/stroke.ts";
import { type Box, roundingIn } from "../../math/box.ts";
import type { Vec3 } from "../../math/vec.ts";
import { clipDots, clipLine, holds, type Limits } from "../scene/clip.ts";
import { project, type View } from "../scene/projection.ts";
import { extent, type Interval } from "../scene/scene.ts";
import { FINENESS, type Stroker } from "./drawing.ts";
import type { Item } from "./overlays/glyphs.ts";

/** No piece is halved more often than this, by when its parameter has run out of digits. */
const DEEPEST = 50;

/** The part of space that a view of the box shows. Seen square on, it has no limit in depth. */
export const limitsOf = ({ min, max }: Box, view: View): Limits =>
  min.map((low, c) => (view === "isometric" || view.includes("xyz"[c]) ? [low, max[c]] : [-Infinity, Infinity]));

export const widened = (limits: Limits, by: number): Limits => limits.map(([low, high]) => [low - by, high + by]);

/** The diagonal, without a depth that has no limit. */
export const breadthOf = (limits: Limits): number =>
  Math.hypot(...limits.map(([low, high]) => high - low).filter(Number.isFinite));

/** What a frame shows: limits in space or, with a view, on its page. */
export interface Sight {
  readonly limits: Limits;
  readonly view?: View;
}

export const sees = ({ limits, view }: Sight, point: Vec3): boolean =>
  holds(limits, view ? project(point, view) : point);

/** Those of some points that are in a window on the page. */
export function pointsIn(xyz: Float64Array, window: Limits, view: View): Float64Array {
  const xy = project(xyz, view);
  const isIn = Uint8Array.from({ length: xy.length / 2 }, (_, i) => Number(holds(window, xy, 2 * i)));
  return xyz.filter((_, i) => isIn[Math.floor(i / 3)]);
}

function hullOf(bezier: Bezier, { view }: Sight): Limits {
  if (!view) return bezier.map((coordinate) => extent(coordinate));
  const xy = project(
    bezier[0].flatMap((x, i) => [x, bezier[1][i], bezier[2][i]]),
    view,
  );
  return [extent(xy, 0, 2), extent(xy, 1, 2)];
}

/** The widest gap between two boxes along an axis; 0 if they meet. */
const gapBetween = (a: Limits, b: Limits): number =>
  a.reduce((gap, [low, high], c) => Math.max(gap, low - b[c][1], b[c][0] - high), 0);

/** Halves each piece of the curve until `isDone` takes its parts, which it meets in order, with their ranges of t. */
function halve(curve: Curve, isDone: (part: Bezier, range: () => Interval, isLast: boolean) => boolean): void {
  const { pieces } = curve;
  const visit = (piece: number, part: Bezier, from: number, depth: number): void => {
    const width = 2 ** -depth;
    const range = (): Interval => [pieces.parameter(piece, from), pieces.parameter(piece, from + width)];
    if (isDone(part, range, depth === DEEPEST) || depth === DEEPEST) return;
    for (const [k, half] of splitBezier(part, 0.5).entries()) visit(piece, half, from + (k * width) / 2, depth + 1);
  };
  for (let piece = 0; piece < pieces.count; piece++) visit(piece, pieces.bezier(piece), 0, 0);
}

/**
 * Strokes to a tolerance that suits the limits within them and grows with the distance from them. So the vertices are
 * about as many at any zoom, and a frame that is wider than the limits is still drawn well.
 */
export function strokerNear(sight: Sight, finer = 1): Stroker {
  const { limits } = sight;
  const size = breadthOf(limits);
  return (curve) => {
    if (curve instanceof Chain) return curve.xyz;
    // A window on the page is all that is seen. For a curve that is clear of it, the diagonal of its box will do.
    const { min, max } = curve.bounds();
    const corners = [0, 1, 2].map((c) => [0, 1, 2, 3, 4, 5, 6, 7].map((k) => (k & (1 << c) ? max : min)[c])) as Bezier;
    if (sight.view && gapBetween(hullOf(corners, sight), limits) > 0) return Float64Array.of(...min, ...max, ...min);
    const least = 2 * (curve.pointError + roundingIn(curve.bounds()));
    const xyz: number[] = [];
    halve(curve, (part, _, isLast) => {
      const tolerance = least + (FINENESS / finer) * (size + gapBetween(hullOf(part, sight), limits));
      if (!isLast && flatness(part) > tolerance) return false;
      // A part starts where the last one ended, unless a path has a gap there.
      const isJoined = part.every((row, c) => Math.abs(row[0] - xyz[xyz.length - 3 + c]) <= tolerance);
      if (!isJoined) xyz.push(...part.map((row) => row[0]));
      xyz.push(...part.map((row) => row[row.length - 1]));
      return true;
    });
    return Float64Array.from(xyz);
  };
}

/** The ranges of t in which the curve is within the limits, or within a hundredth of their size of them. */
export function rangesWithin(curve: Curve, sight: Sight): Interval[] {
  const { limits } = sight;
  const { min, max } = curve.bounds();
  if (!sight.view && holds(limits, min) && holds(limits, max)) return [curve.domain];
  const near = widened(limits, breadthOf(limits) / 100);
  const ranges: [number, number][] = [];
  let isOpen = false;
  halve(curve, (part, range) => {
    const hull = hullOf(part, sight);
    if (gapBetween(hull, limits) > 0) isOpen = false;
    else if (hull.some(([low, high], c) => low < near[c][0] || high > near[c][1])) return false;
    else {
      if (isOpen) ranges[ranges.length - 1][1] = range()[1];
      else ranges.push([...range()]);
      isOpen = true;
    }
    return true;
  });
  return ranges.filter(([from, to]) => from < to);
}

/** What is left of an item within limits in space. */
export function clipItem(item: Item, limits: Limits): Item[] {
  if (item.type === "dots") return [{ ...item, xyz: clipDots(item.xyz, limits) }];
  if (item.type === "line") return clipLine(item, item.xyz, limits).map(([style, xyz]) => ({ ...style, xyz }));
  if (item.type === "tags") return [{ ...item, tags: item.tags.filter(({ point }) => holds(limits, point)) }];
  return [{ ...item, at: item.at.filter(({ point }) => holds(limits, point)) }];
}
