// What the subpaths of one path make together. The curves stay as they are drawn; only their grouping is chosen.

import { refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { touchingDistance } from "../../curves/intersect/intersections.ts";
import { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { Line } from "../../curves/kinds/line.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Vec3 } from "../../math/vec.ts";
import { Arrangement } from "../../planar/arrangement/arrangement.ts";
import { Bag } from "../../planar/bag.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { ParityRegion, WindingRegion } from "../../planar/regions/region.ts";
import { mayWindTwice } from "../../planar/regions/winding.ts";
import { type Outline, readPathData } from "./path-data.ts";

/** How a shape is painted. */
export interface Fill {
  readonly isFilled: boolean;
  readonly isEvenOdd: boolean;
}

/** How many pairs of segments may be compared. A scribble needs n², which a file must not demand. */
const PAIRS = { always: 50_000, perSpan: 10 };

/** Whether the nonzero and the even-odd rule are known to fill the same: no winding number is even but 0. */
function rulesAgree(loops: readonly Loop[]): boolean {
  if (loops.length === 1 && !mayWindTwice(loops[0])) return true;
  const mostPairs = PAIRS.always + PAIRS.perSpan * loops.reduce((sum, loop) => sum + loop.spanCount, 0);
  try {
    const arrangement = Arrangement.of(loops, { snap: touchingDistance(loops), areLoops: true, mostPairs });
    return arrangement.windings().every((winding) => winding === 0 || winding % 2 !== 0);
  } catch (error) {
    // A winding region is right either way.
    if (error instanceof CurveError) return false;
    throw error;
  }
}

const pointSetsOf = (dots: readonly Vec3[]): Shape[] =>
  dots.length > 0 ? [new PointSet({ form: 2, xyz: new Float64Array(dots.flat()) })] : [];

/**
 * Several loops become one region, beside the open subpaths and the dots. Paint closes an open subpath by its chord, so
 * among the loops of a filled shape it is one too, with a gap.
 */
export function shapesOf({ curves, dots }: Outline, { isFilled, isEvenOdd }: Fill): Shape[] {
  const closes = isFilled && curves.some((curve) => curve instanceof Loop);
  const bounds = (curve: Curve): boolean => curve instanceof Loop || (closes && !(curve instanceof Line));
  const loops = curves.filter(bounds).map((curve) => (curve instanceof Loop ? curve : new Loop([curve])));
  const isOutline = loops.length === 0 || (loops.length === 1 && !isFilled);
  const isWinding = !isOutline && !isEvenOdd && !rulesAgree(loops);
  if (!isWinding && loops.length < 2) return [...curves, ...pointSetsOf(dots)];
  const region = isWinding ? new WindingRegion(loops) : new ParityRegion(loops);
  return [region, ...curves.filter((curve) => !bounds(curve)), ...pointSetsOf(dots)];
}

/**
 * SVG path data as a bag with one member for each subpath, and y as written. A closed subpath is a loop.
 * @example
 * svgPath("M0 0 H10 A2 2 0 0 1 10 4 H0 Z").length();
 */
export function svgPath(d: string): Bag {
  if (typeof d !== "string") refuse("svgPath: the data", d, 'give a string such as "M0 0 L3 4"');
  const { curves, dots } = readPathData(d, "svgPath: the data");
  return new Bag([...curves, ...pointSetsOf(dots)]);
}
