// The steps that remove elements.
import { countStep } from "../../../base/listeners.ts";
import { type Alignment, type Link, recut, type Trial } from "../alignment.ts";
import { lengthOf } from "../element.ts";
import { elementsOf, generalOf, holds, mostSquares, type Rules, riseOf, rough, worstOf } from "./trial.ts";

/**
 * Removals are made in rounds, the cheapest first, so that the joints of a true design are the last to go. The cost
 * is the rise in squared error, for each point of the elements that are replaced. A removal replaces up to `widest`
 * elements by one fewer, and fits the `margin` on either side again.
 */
const ROUNDS = [
  { allowed: 1e-5, widest: 2, margin: 1 },
  { allowed: 2e-3, widest: 2, margin: 1 },
  { allowed: 1e-2, widest: 3, margin: 2 },
  { allowed: 1e-1, widest: 3, margin: 2 },
  { allowed: Infinity, widest: 3, margin: 3 },
  { allowed: Infinity, widest: 4, margin: 3 },
] as const;
/**
 * A removal that failed is tried again once an element's length has changed by this factor. If its error was within the
 * second number of limits it is tried after any change nearby, and if beyond the third, not in a later round.
 */
const [CHANGED, NEAR_MISS, HOPELESS] = [1.3, 1.5, 8];

/** A removal that was not made. */
interface Attempt {
  readonly lengths: readonly number[];
  readonly cost: number;
  readonly worst: number;
  /** Whether it was given every chance. */
  readonly isFinal: boolean;
}

/** Whether an earlier attempt shows that a removal will not be made in this round. */
function isSettled(past: Attempt | undefined, lengths: readonly number[], allowed: number): boolean {
  if (!past || lengths.some((length, j) => Math.abs(Math.log(length / past.lengths[j])) > Math.log(CHANGED)))
    return false;
  return past.isFinal || past.cost > allowed || (past.worst > HOPELESS && past.worst < Infinity);
}

/** Removes elements for as long as any can go at a cost of no more than `most`. */
export function reduce(alignment: Alignment, rules: Rules, most: number = Infinity): void {
  /** For each link and each number of elements from it on, how replacing them went when it was last tried. */
  const attempts = new Map<Link, (Attempt | undefined)[]>();
  const unit = alignment.track.limit[0] ** 2;
  for (const { allowed, widest, margin } of ROUNDS.filter((round) => round.allowed <= most)) {
    const isLast = allowed === Infinity;
    const queue = alignment.links;
    for (const link of queue) {
      for (let count = 2; count <= widest && !link.isGone; count++) {
        const old = alignment.following(link, count);
        const lengths = old.map(({ element }) => lengthOf(element));
        const known = attempts.get(link) ?? [];
        if (old.length < count || isSettled(known[count], lengths, allowed)) continue;
        countStep("elements", 0);
        const trial = removal(alignment, rules, old, margin, isLast);
        const cost = riseOf(trial) / unit / old.reduce((sum, { element }) => sum + element.count, 1);
        if (cost <= allowed && holds(trial)) {
          const touched = trial.accept();
          // A near miss may succeed after any change nearby.
          for (const each of isLast ? touched : []) {
            attempts.set(
              each,
              attempts.get(each)?.map((past) => (past && past.worst > NEAR_MISS ? past : undefined)) ?? [],
            );
          }
          queue.push(...touched);
        } else {
          known[count] = { lengths, cost, worst: worstOf(trial.adjustment), isFinal: isLast };
          attempts.set(link, known);
        }
      }
    }
  }
}

/** Two elements become one. Of more, each inner one gives way to a joint at its middle. */
function removal(alignment: Alignment, rules: Rules, old: readonly Link[], margin: number, mayPress: boolean): Trial {
  const elements = elementsOf(old);
  const cuts: number[] = [];
  for (let j = 1, station = lengthOf(elements[0]); j < elements.length - 1; station += lengthOf(elements[j++])) {
    cuts.push(station + lengthOf(elements[j]) / 2);
  }
  const trial = alignment.trial(old, recut(elements, cuts, generalOf(rules), rules.isTied), margin);
  trial.adjustment.fit(rough(mostSquares(alignment, trial)));
  if (mayPress) trial.adjustment.press();
  return trial;
}

/** Puts one element in the place of all, if that holds. If not, returns its largest error, as a share of its limit. */
export function unite(alignment: Alignment, rules: Rules): number | undefined {
  const { links, elements, track } = alignment;
  const general = generalOf(rules);
  if (track.isRing && general === "line") return Infinity;
  // The only closed element is a circle, though it may have to be called a spiral.
  const trial = alignment.trial(links, recut(elements, [], track.isRing ? "arc" : general, false));
  trial.adjustment.fit(rough(mostSquares(alignment, trial))).press();
  if (!holds(trial)) return worstOf(trial.adjustment);
  const [{ element }] = trial.accept();
  if (!rules.kinds.includes(element.kind)) element.kind = general;
}
