// What the steps of the search share. It starts from more than enough elements, all of the most general kind, and
// tries one small change after another. A change stands if every point is still within its limit.
import { countStep } from "../../../base/listeners.ts";
import type { Adjustment, Goal } from "../adjust.ts";
import type { Alignment, Link, Trial } from "../alignment.ts";
import type { Element, ElementKind } from "../element.ts";

export interface Rules {
  /** From the simplest to the most general. */
  readonly kinds: readonly ElementKind[];
  /** Whether curvature has to be continuous. */
  readonly isTied: boolean;
}

/** Errors below this share of the tolerance tell no design from another. */
const INDISTINCT = 1e-4;
/** Noise alone raises the sum of squares by this many variances in fewer than 1 of 1,000 simplifications that are true. */
const SIGNIFICANT = 14;
/** So many elements are fitted at a time where all are to be. */
const SWEPT = 6;
/** The precision of the first fit, of a trial, of a fit that trials are compared with, and of the last fit. */
export const PRECISION = { first: 0.1, rough: 4e-3, fine: 4e-5, full: 1e-9 } as const;
/** Errors that swing from limit to limit have a mean square of a half, in squared limits, and never much more. */
const MOST_MEAN_SQUARE = 0.7;

export const generalOf = ({ kinds }: Rules): ElementKind => kinds[kinds.length - 1];
export const elementsOf = (links: readonly Link[]): Element[] => links.map(({ element }) => element);
export const worstOf = ({ feet }: Adjustment): number => feet?.worst ?? Infinity;
export const holds = ({ adjustment }: Trial): boolean =>
  worstOf(adjustment) <= 1 && adjustment.seal() && worstOf(adjustment) <= 1;
export const riseOf = ({ adjustment, squares }: Trial): number => (adjustment.feet?.squares ?? Infinity) - squares;
export const rough = (most: number): Goal => ({ precision: PRECISION.rough, floor: INDISTINCT, most });

/** A trial with a greater sum of squares cannot be brought within the limits. */
export const mostSquares = ({ track }: Alignment, { count }: Trial): number =>
  MOST_MEAN_SQUARE * count * track.limit[0] ** 2;

/**
 * Makes a change if it holds, and returns the links that it touched. It may raise the squares by what the scatter of
 * the points explains and by a `share` of them, or as far as the limits allow if that is infinite.
 */
export function attempt(alignment: Alignment, old: readonly Link[], fresh: readonly Element[], share: number): Link[] {
  countStep("elements", 0);
  const trial = alignment.trial(old, fresh);
  const { squares, count } = trial;
  const explained = (SIGNIFICANT * squares) / (count + 1) + count * INDISTINCT ** 2;
  const allowed = share === Infinity ? mostSquares(alignment, trial) : explained + share * squares;
  trial.adjustment.fit({
    precision: Math.min(PRECISION.rough, 1 / count),
    floor: INDISTINCT / 2,
    most: squares + allowed,
  });
  if (riseOf(trial) > allowed) return [];
  trial.adjustment.press();
  return holds(trial) ? trial.accept() : [];
}

/** Fits all the elements again, as they are. */
export function refit(alignment: Alignment, precision: number = PRECISION.full): void {
  const { track } = alignment;
  sweep(alignment, (links) => {
    const trial = alignment.trial(links, elementsOf(links));
    const floor = precision === PRECISION.full ? track.rounding / 64 : INDISTINCT / 8;
    trial.adjustment.fit({ precision, floor, most: Infinity }).press();
    if (holds(trial)) trial.accept();
    return true;
  });
}

/** Calls `work` on each few elements in turn. Returns the first of those for which it fails. */
export function sweep(alignment: Alignment, work: (links: Link[]) => unknown): Element | undefined {
  const { links } = alignment;
  for (let j = 0; j < links.length; j += SWEPT) {
    countStep("elements", 0);
    if (!work(links.slice(j, j + SWEPT))) return links[j].element;
  }
}
