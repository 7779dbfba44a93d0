// `fillet` and `chamfer` as users call them.

import { readNumber, readOptions, readPositive, refuse } from "../../base/arguments.ts";
import type { Curve } from "../../curves/curve.ts";
import type { Path } from "../../curves/kinds/path.ts";
import type { Bag } from "../../planar/bag.ts";
import type { Loop } from "../../planar/regions/loop.ts";
import type { ParityRegion, Region } from "../../planar/regions/region.ts";
import { chamferAt } from "./chamfer.ts";
import { filletAt, OVERTURNED } from "./fillet.ts";
import { Job } from "./job.ts";
import type { Cutter } from "./side.ts";

/**
 * Which corners `chamfer` cuts.
 * @example
 * copious(63, [[0, 0], [10, 0], [10, 6], [0, 6]]).chamfer(1, { at: [0, 2] });
 */
export interface ChamferOptions {
  /** Indices into `corners()`; all of them unless given. */
  at?: readonly number[];
}

/**
 * Which corners `fillet` rounds, and how it eases into them.
 * @example
 * polyline([[0, 0], [500, 0], [900, 300]]).fillet(300, { spiral: 80 });
 */
export interface FilletOptions extends ChamferOptions {
  /** The length of a clothoid on each side of the arc, which keeps the curvature continuous; none unless given. */
  spiral?: number;
}

/** What cutting the corners of a shape gives. */
export type Cornered<Given> = Given extends Curve
  ? Given extends Region
    ? Loop
    : Path
  : Given extends Bag
    ? Bag
    : ParityRegion;

/** The shape with its corners rounded by arcs of radius `r`. */
export function fillet<Given extends Curve | Region | Bag>(
  shape: Given,
  r: number,
  options?: FilletOptions,
): Cornered<Given> {
  readPositive(r, "fillet: the radius");
  const { at, spiral = 0 } = readOptions(options, "fillet", ["at", "spiral"]);
  if (readNumber(spiral, "fillet: spiral") < 0) refuse("fillet: spiral", spiral, "give a length of 0 or more");
  const cutter =
    (radius: number, length = spiral): Cutter =>
    (vertex) =>
      filletAt(vertex, { radius, spiral: length });
  const job = new Job(shape, at, "fillet", "radius", r);
  const result = job.cut(cutter(r));
  if (result) return result as Cornered<Given>;
  if (spiral === 0) throw job.refusal(cutter(r), "radius", job.largest(r, cutter));
  // Spirals turn further as the radius shrinks, so the radii that fit have a lower end too, and there may be none.
  const tighter = job.largest(r, cutter, OVERTURNED);
  if (tighter?.size && job.cut(cutter(tighter.size))) throw job.refusal(cutter(r), "radius", tighter);
  const plain = job.largest(r, (radius) => cutter(radius, 0));
  if (plain) throw job.refusal(cutter(r, 0), "radius without spirals", plain);
  const shorter = job.largest(spiral, (length) => cutter(r, length));
  throw job.refusal(cutter(r), "spiral", shorter);
}

/** The shape with its corners cut off by lines, from `d` along one side to `d` along the other. */
export function chamfer<Given extends Curve | Region | Bag>(
  shape: Given,
  d: number,
  options?: ChamferOptions,
): Cornered<Given> {
  readPositive(d, "chamfer: the distance");
  const { at } = readOptions(options, "chamfer", ["at"]);
  const cutter =
    (distance: number): Cutter =>
    (vertex) =>
      chamferAt(vertex, distance);
  const job = new Job(shape, at, "chamfer", "distance", d);
  const result = job.cut(cutter(d));
  if (result) return result as Cornered<Given>;
  throw job.refusal(cutter(d), "distance", job.largest(d, cutter));
}
