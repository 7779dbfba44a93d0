// The largest size that fits every corner.

import type { Fault } from "./side.ts";
import type { Site } from "./trial.ts";

/** For a size, the test of a corner at that size. */
export type Test = (size: number) => (site: Site) => Fault | undefined;

/** The largest size, 0 if there is none, and the corner that sets it. */
export interface Limit {
  readonly size: number;
  readonly site: Site;
}

/** Only sizes of this many significant digits are tried, so the one that a message prints is one that has worked. */
const DIGITS = 6;

/** Multiples of the golden ratio, less their whole parts, spread evenly from the start. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const rounded = (size: number): number => Number(size.toPrecision(DIGITS));

/** A size below which cuts at a corner are lost in rounding. */
export const leastAt = ({ vertex: { before, after } }: Site): number => 4 * (before.slack + after.slack);

/**
 * Each corner that fails lowers the size until it passes, and the rounds go on until none fails. The corners are taken
 * in a scattered order, in which about log n of them set a new record even if they tighten steadily along the curve.
 */
export function largestSize(sites: readonly Site[], given: number, test: Test): Limit | undefined {
  const order = [...sites.keys()].sort((i, j) => ((i * GOLDEN) % 1) - ((j * GOLDEN) % 1));
  let limit: Limit | undefined;
  let faultAt = test(given);
  for (let i = 0, passed = 0; passed < order.length; i++, passed++) {
    const site = sites[order[i % order.length]];
    if (!faultAt(site)) continue;
    limit = { site, size: largestBelow(limit?.size ?? given, leastAt(site), (size) => !test(size)(site)) };
    if (limit.size === 0) break;
    faultAt = test(limit.size);
    passed = 0;
  }
  return limit;
}

function largestBelow(failing: number, least: number, fits: (size: number) => boolean): number {
  let [low, high] = [rounded(failing / 2), failing];
  while (low > least && !fits(low)) [low, high] = [rounded(low / 2), low];
  if (low <= least) return 0;
  for (let middle = rounded((low + high) / 2); middle > low && middle < high; middle = rounded((low + high) / 2)) {
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}
