// Adaptive halving of a span into cells on which a function of the curve's velocity is a polynomial to rounding.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber } from "../../base/print.ts";
import { lerp } from "../../math/arrays.ts";
import { ChebyshevGrid } from "../../math/chebyshev.ts";
import { RESOLVED } from "../../math/tolerances.ts";
import { distance, vecAt } from "../../math/vec.ts";
import type { Kernel } from "./kernel.ts";

/** The grid includes both ends of a cell, so a cusp cannot hide between the last node and the end. */
export const GRID: ChebyshevGrid = new ChebyshevGrid(16);

/** How many of the last coefficients must be negligible. */
export const TAIL = 3;

/** A cell this narrow holds too few numbers to be halved. */
const NARROWEST = 64 * Number.EPSILON;

/** Only cells narrower than this can have a negligible share without being resolved. */
const NARROW = 1 / 64;

/** Near u = 0 numbers never run out, so halving ends at this width, after a hundred levels. */
const NARROWEST_AT_ZERO = 1e-30;

/** What one sampling of a cell found: the size of the last coefficients, and of the function itself. */
export interface Sampled {
  tail: number;
  magnitude: number;
}

/**
 * Calls `sample` on parts of `from..to` in a span, and `accept` on each that is resolved, in order and straight
 * after its sampling. A cell at a cusp never resolves; it is accepted once its share of the integral is negligible.
 */
export function forEachCell(
  curve: Kernel,
  span: number,
  from: number,
  to: number,
  sample: (from: number, to: number) => Sampled,
  accept: (from: number, to: number) => void,
): void {
  const ends = [to];
  let start = from;
  let whole = 0;
  let halvings = 0;
  while (ends.length > 0) {
    const end = ends[ends.length - 1];
    const { tail, magnitude } = sample(start, end);
    const width = end - start;
    // The nodes themselves are rounded, which shows as noise in a narrow cell.
    const noise = (RESOLVED + (Number.EPSILON * end) / width) * magnitude;
    if (tail <= noise || tail * width <= (RESOLVED / 64) * whole || width <= NARROWEST * end + NARROWEST_AT_ZERO) {
      accept(start, end);
      start = end;
      ends.pop();
    } else if (Number.isFinite(tail) && ++halvings <= LIMITS.spans) {
      // A chord never overstates the length, as a spike of speed at one node would.
      if (width < NARROW && whole === 0) whole = longestChord(curve, span, from, to) / curve.spanWidth(span);
      ends.push((start + end) / 2);
    } else {
      throw new CurveError(
        `the ${curve.kind} cannot be followed near t = ${formatNumber(curve.parameterIn(span, start))}: ` +
          "it turns too often or its numbers are too large; trim it or scale it down",
      );
    }
  }
}

function longestChord(curve: Kernel, span: number, from: number, to: number): number {
  const point = new Float64Array(3);
  const [first, ...others] = [0, 0.3, 0.6, 1].map((share) => {
    curve.evaluateSpan(span, lerp(from, to, share), 0, point);
    return vecAt(point, 0);
  });
  return Math.max(...others.map((other) => distance(first, other)));
}
