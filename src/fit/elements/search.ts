// The search for the fewest elements, and then the simplest. It starts from more than enough, all of the most general
// kind, and tries one small change after another. A change stands if every point is still within its limit.
import { countStep } from "../../base/listeners.ts";
import type { Adjustment, Goal } from "./adjust.ts";
import { type Alignment, type Link, recut, type Trial } from "./alignment.ts";
import { curvatureAt, type Element, type ElementKind, FREEDOM, lengthOf } from "./element.ts";
import { partOf } from "./walker.ts";

export interface Rules {
  /** From the simplest to the most general. */
  readonly kinds: readonly ElementKind[];
  /** Whether curvature has to be continuous. */
  readonly isTied: boolean;
}

/** Errors below this share of the tolerance tell no design from another. */
const INDISTINCT = 1e-4;
/**
 * Removals are made in rounds, the cheapest first, so that the joints of a true design are the last to go. The cost
 * is the rise in squared error, for each point of the elements that are replaced.
 */
const ROUNDS = [
  { allowed: 1e-5, widest: 2, margin: 1 },
  { allowed: 2e-3, widest: 2, margin: 1 },
  { allowed: 1e-2, widest: 3, margin: 2 },
  { allowed: 1e-1, widest: 3, margin: 2 },
  { allowed: Infinity, widest: 3, margin: 3 },
  { allowed: Infinity, widest: 4, margin: 3 },
] as const;
/** A failed removal is tried again if an element's length has changed by this factor, or if its error was within so many limits. */
const [CHANGED, NEAR_MISS, HOPELESS] = [1.3, 1.5, 8];
/** Noise alone raises the sum of squares by this many variances in fewer than 1 of 1,000 simplifications that are true. */
const SIGNIFICANT = 14;
/** Half a spiral that eases a step in curvature, times that step, is at most this many radians, and its square this many limits. Shorter ones are tried if need be. */
const EASING = { turn: 0.05, shift: 0.1, shares: [1, 1 / 4, 1 / 16] } as const;
/** An element with fewer points than this is loosely held. */
const FEW_POINTS = 8;
/** How often the neighbours of an element that fails are cut for it. */
const MOST_HELP = 6;
/** A step below this share of the curvature on either side is no part of a design, and goes if the limits allow. */
const SLIGHT_STEP = 0.1;
/** So many elements are fitted at a time where all are to be. */
const SWEPT = 6;
/** The precision of the first fit, of a trial, and of the last fit. */
const PRECISION = { first: 0.1, rough: 4e-3, full: 1e-9 } as const;

const elementsOf = (links: readonly Link[]): Element[] => links.map(({ element }) => element);
const worstOf = ({ feet }: Adjustment): number => feet?.worst ?? Infinity;
const holds = ({ adjustment }: Trial): boolean =>
  worstOf(adjustment) <= 1 && adjustment.seal() && worstOf(adjustment) <= 1;
const riseOf = ({ adjustment, squares }: Trial): number => (adjustment.feet?.squares ?? Infinity) - squares;
const rough = (most: number): Goal => ({ precision: PRECISION.rough, floor: INDISTINCT, most });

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

export class Search {
  readonly #alignment: Alignment;
  readonly #rules: Rules;
  readonly #general: ElementKind;

  constructor(alignment: Alignment, rules: Rules) {
    this.#alignment = alignment;
    this.#rules = rules;
    this.#general = rules.kinds[rules.kinds.length - 1];
  }

  /** Puts one element in the place of all, if that holds. Returns its largest error, as a share of its limit. */
  unite(): number {
    const alignment = this.#alignment;
    const { links, elements, track } = alignment;
    // The only closed element is a circle.
    const kind = track.isRing ? "arc" : this.#general;
    if (FREEDOM[kind] > FREEDOM[this.#general]) return Infinity;
    const trial = alignment.trial(links, recut(elements, [], kind, false));
    trial.adjustment.fit(rough(this.#mostSquares(trial))).press();
    if (holds(trial)) trial.accept();
    for (const { element } of holds(trial) && !this.#rules.kinds.includes(kind) ? alignment.links : [])
      element.kind = this.#general;
    return holds(trial) ? 0 : Math.max(1 + Number.EPSILON, worstOf(trial.adjustment));
  }

  /** Fits a first guess. Returns an element near which that fails. */
  join(): Element | undefined {
    return this.#sweep((links) => {
      const trial = this.#alignment.trial(links, elementsOf(links));
      if (!trial.adjustment.fit({ ...rough(Infinity), precision: PRECISION.first }).seal()) return false;
      return trial.accept();
    });
  }

  /**
   * Makes the curvature continuous. A joint that cannot simply be tied gets a spiral of its own, so short that it
   * hardly moves the path. Returns an element at whose start that fails.
   */
  tie(): Element | undefined {
    const alignment = this.#alignment;
    const joints = alignment.links.filter(({ before, element }) => before && !element.isTied);
    for (const link of joints) {
      const before = link.before as Link;
      if (this.#attempt([link], [{ ...link.element, isTied: true }], true).length > 0) continue;
      const [a, b] = [before.element, link.element];
      const jump = Math.abs(curvatureAt(b, b.from) - curvatureAt(a, a.to));
      const most = Math.min(lengthOf(a) / 4, lengthOf(b) / 4, Math.sqrt(EASING.shift / jump), EASING.turn / jump);
      const isEased = EASING.shares.some((share) => {
        const half = share * most;
        const [, easing] = recut([a, b], [lengthOf(a) - half, lengthOf(a) + half], "spiral", true);
        easing.sharpness = (curvatureAt(b, b.from + half) - curvatureAt(a, a.to - half)) / (2 * half);
        const rest = { ...partOf(b, b.from + half, b.to), isTied: true };
        const trial = alignment.trial([before, link], [partOf(a, a.from, a.to - half), easing, rest]);
        return trial.adjustment.fit(rough(Infinity)).seal() && trial.accept();
      });
      if (!isEased) return b;
    }
  }

  /** Adds joints until all points are within their limits, or there are `most` elements. Returns the worst that is not. */
  tighten(most: number): Element | undefined {
    const alignment = this.#alignment;
    const queue = alignment.links;
    const helped = new Map<Link, number>();
    for (const link of queue) {
      if (link.isGone || link.element.worst <= 1) continue;
      countStep("elements", 0);
      const same = alignment.trial([link], [link.element]);
      same.adjustment.fit(rough(Infinity)).press();
      if (holds(same)) same.accept();
      if (link.element.worst <= 1 || alignment.size >= most) continue;
      let [target, u] = [link, link.element.worstAt];
      if (lengthOf(link.element) < alignment.track.limit[0]) {
        // So short an element is held by its neighbours, and they take turns to be cut near it.
        const turn = helped.get(link) ?? 0;
        helped.set(link, turn + 1);
        if (turn >= MOST_HELP) continue;
        [target, u] = turn % 2 ? [link.after ?? link, -Infinity] : [link.before ?? link, Infinity];
      }
      const { element } = target;
      const quarter = lengthOf(element) / 4;
      const split = alignment.trial(
        [target],
        this.#split(element, Math.min(element.to - quarter, Math.max(element.from + quarter, u))),
      );
      if (!split.adjustment.fit(rough(Infinity)).seal()) continue;
      // The worst is split next, which is seldom the first that fails.
      queue.push(...split.accept().sort((a, b) => b.element.worst - a.element.worst));
    }
    const worst = alignment.elements.reduce((a, b) => (b.worst > a.worst ? b : a));
    return worst.worst > 1 ? worst : undefined;
  }

  /** Removes elements for as long as any can go at a cost of no more than `most`. */
  reduce(most: number = Infinity): void {
    const alignment = this.#alignment;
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
          const trial = this.#removal(old, margin, isLast);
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

  /**
   * Makes elements simpler and ties their curvatures: first wherever the points say nothing against it, which finds a
   * design if there is one, and then wherever the limits allow.
   */
  simplify(): void {
    const { kinds, isTied } = this.#rules;
    const simpler = (kind: ElementKind, isForced: boolean): void => {
      for (const link of this.#alignment.links.sort((a, b) => lengthOf(b.element) - lengthOf(a.element))) {
        const { element, before, after } = link;
        const isTransition = !isTied && element.kind === "spiral" && element.isTied && after?.element.isTied;
        if (FREEDOM[element.kind] <= FREEDOM[kind] || (isForced && isTransition)) continue;
        // Between two elements of constant curvature there is a step, or else no joint.
        const steps = [before, after].map((next) => next && next !== link && next.element.kind !== "spiral");
        if (isTied && steps.includes(true)) continue;
        if (element.isInflection || after?.element.isInflection) continue;
        const [made] = recut([element], [], kind, false);
        const next = after && steps[1] ? [after] : [];
        const fresh = [
          { ...made, isTied: made.isTied && !steps[0] },
          ...next.map(({ element }) => ({ ...element, isTied: false })),
        ];
        this.#attempt([link, ...next], fresh, isForced);
      }
    };
    const ties = (isForced: boolean): void => {
      for (const link of this.#alignment.links) {
        const { element, before } = link;
        if (!before || element.isTied || (element.kind !== "spiral" && before.element.kind !== "spiral")) continue;
        const ends = [before.element, element].flatMap((each) => [each.from, each.to].map((u) => curvatureAt(each, u)));
        const isSlight = Math.abs(ends[2] - ends[1]) < SLIGHT_STEP * Math.max(...ends.map(Math.abs));
        this.#attempt([link], [{ ...element, isTied: true }], isForced && isSlight);
      }
      for (const link of this.#alignment.links) {
        const { element, before } = link;
        if (!element.isTied || element.isInflection || element.kind !== "spiral" || before?.element.kind !== "spiral")
          continue;
        const [start, end] = [element.from, element.to].map((u) => Math.abs(curvatureAt(element, u)));
        if (start < end / 4) this.#attempt([link], [{ ...element, isInflection: true }], false);
      }
    };
    for (const isForced of [false, true]) {
      this.refit(isForced ? PRECISION.rough : PRECISION.rough / 100);
      for (const kind of kinds.slice(0, -1)) simpler(kind, isForced);
      this.#absorb();
      ties(isForced);
    }
  }

  /** Lets a line or an arc take over a shorter neighbour. With few points, a spiral in the place of both may not settle. */
  #absorb(): void {
    const alignment = this.#alignment;
    const queue = this.#rules.isTied ? [] : alignment.links;
    for (const link of queue) {
      const pair = alignment.following(link, 2);
      const [longer, shorter] = elementsOf(pair).sort((a, b) => lengthOf(b) - lengthOf(a));
      if (link.isGone || !shorter || longer.kind === "spiral" || shorter.count >= FEW_POINTS) continue;
      const [from, to] =
        longer === link.element
          ? [longer.from, longer.to + lengthOf(shorter)]
          : [longer.from - lengthOf(shorter), longer.to];
      if (pair.every(({ element, after }) => !element.isTied && !after?.element.isTied)) {
        queue.push(...this.#attempt(pair, [partOf(longer, from, to)], true));
      }
    }
  }

  /** Fits all the elements again, as they are. */
  refit(precision: number = PRECISION.full): void {
    const { track } = this.#alignment;
    this.#sweep((links) => {
      const trial = this.#alignment.trial(links, elementsOf(links));
      const floor = precision === PRECISION.full ? track.rounding / 64 : INDISTINCT / 8;
      trial.adjustment.fit({ precision, floor, most: Infinity }).press();
      if (holds(trial)) trial.accept();
      return true;
    });
  }

  /** Calls `work` on each few elements in turn. Returns the first of those for which it fails. */
  #sweep(work: (links: Link[]) => unknown): Element | undefined {
    const { links } = this.#alignment;
    for (let j = 0; j < links.length; j += SWEPT) {
      countStep("elements", 0);
      if (!work(links.slice(j, j + SWEPT))) return links[j].element;
    }
  }

  #split(element: Element, u: number): Element[] {
    const parts = [
      partOf(element, element.from, u),
      { ...partOf(element, u, element.to), isTied: this.#rules.isTied, isInflection: false },
    ];
    return parts.map((part) => ({ ...part, kind: this.#general }));
  }

  /** Two elements become one. Of more, each inner one gives way to a joint at its middle. */
  #removal(old: readonly Link[], margin: number, mayPress: boolean): Trial {
    const elements = elementsOf(old);
    const cuts: number[] = [];
    for (let j = 1, station = lengthOf(elements[0]); j < elements.length - 1; station += lengthOf(elements[j++])) {
      cuts.push(station + lengthOf(elements[j]) / 2);
    }
    const trial = this.#alignment.trial(old, recut(elements, cuts, this.#general, this.#rules.isTied), margin);
    trial.adjustment.fit(rough(this.#mostSquares(trial)));
    if (mayPress) trial.adjustment.press();
    return trial;
  }

  /** Errors that swing from limit to limit have half this sum of squares, or a little more. */
  #mostSquares({ count }: Trial): number {
    return 0.7 * count * this.#alignment.track.limit[0] ** 2;
  }

  /** Unless it is forced, a change may raise the squares by no more than the scatter of the points explains. Returns the links that it changed. */
  #attempt(old: readonly Link[], fresh: readonly Element[], isForced: boolean): Link[] {
    countStep("elements", 0);
    const trial = this.#alignment.trial(old, fresh);
    const { squares, count } = trial;
    const allowed = isForced
      ? this.#mostSquares(trial)
      : (SIGNIFICANT * squares) / (count + 1) + count * INDISTINCT ** 2;
    trial.adjustment.fit({
      precision: Math.min(PRECISION.rough, 1 / count),
      floor: INDISTINCT / 2,
      most: squares + allowed,
    });
    if (riseOf(trial) > allowed) return [];
    trial.adjustment.press();
    return holds(trial) ? trial.accept() : [];
  }
}
