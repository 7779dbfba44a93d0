// Fits a stretch of given kinds to its points: the least sum of squared errors, with every error within its limit.
// Each Gauss–Newton step is damped as Levenberg's is, and is followed by steps that only close the joints again. So
// every state that is judged is a whole path.
import { type Element, FREEDOM, lengthOf, type Stretch, type Track } from "./element.ts";
import { Feet } from "./feet.ts";
import { conditionsOn } from "./joints.ts";
import { type Block, solveStep } from "./step.ts";
import { partOf } from "./walker.ts";

export interface Goal {
  /** The search ends when a step would gain less than this share of the sum of squares. */
  readonly precision: number;
  /** Errors with a root mean square below this are as good as none. */
  readonly floor: number;
  /** A sum of squares above this is of no use, so the search is given up if it is not heading below it. */
  readonly most: number;
}

const MOST_STEPS = 40;
const MOST_CLOSINGS = 16;
/** At first a joint slides no more than about half of its elements' length. The damping then follows success. */
const DAMPING = { first: 2, eased: 1 / 6, raised: 8, slight: 0.1, most: 1e5 } as const;
/** A carrier may move aside by this share of its length for the same damping as a joint slides by the whole length. */
const SWAY = 0.1;
/** The damping that keeps an element without points from making the equations singular, as a share of a point's weight. */
const LEAST_DAMPING = 1e-7;
/** A step leaves an element at least this share of its length. */
const SHRINKING = 0.3;
/** Errors beyond this share of their limit are pressed back, first with the weight of this share of all the points. */
const PRESS = { from: 0.96, weight: 0.05, growth: 12, rounds: 4 } as const;
/** Pressing does not bring in a least-squares fit whose largest error is more than this many limits. */
const MOST_PRESSED = 2.6;
/** The mean squares of 1, u, u²/2 and u³/6 from −1 to 1. */
const MEAN_SQUARES = [1, 1 / 3, 1 / 20, 1 / 252];

export class Adjustment {
  /** The best state so far, if any has been found. */
  feet: Feet | undefined;
  readonly #track: Track;
  readonly #stretch: Stretch;
  #spare: Feet;
  /** For each element, the sixteen entries of H and the four of g. */
  #equations: Float64Array;
  #pressure = 0;

  constructor(track: Track, stretch: Stretch) {
    this.#track = track;
    this.#stretch = stretch;
    this.#spare = new Feet(track, stretch);
    this.#equations = new Float64Array(20 * stretch.elements.length);
  }

  /** Least squares, from the stretch as it was given, which may have gaps. */
  fit(goal: Goal): this {
    const elements = this.#stretch.elements.map((element) => partOf(element));
    const start = new Feet(this.#track, this.#stretch).find(elements);
    if (!Number.isFinite(start.squares) || elements.some((element) => !(lengthOf(element) > 0))) return this;
    const { fault } = conditionsOn(this.#track, this.#stretch, copies(elements), copies(start.pins));
    if (fault <= 1 && start.isSound) this.feet = start;
    this.#descend(start, goal);
    return this;
  }

  /** Brings the errors within their limits if it can, at the least cost in squares. */
  press(): this {
    const { count } = this.#stretch;
    if (!this.feet || this.feet.worst > MOST_PRESSED) return this;
    // No path that holds the limits has more squares than this, nor much to be pressed.
    const most = this.feet.room.reduce((sum, room) => sum + room * room, 0);
    for (let round = 0; round < PRESS.rounds && this.feet.worst > 1 && this.#costOf(this.feet) < most; round++) {
      this.#pressure = (1 + PRESS.weight * count) * PRESS.growth ** round;
      this.#descend(this.feet, { precision: 1 / 200, floor: 0, most });
    }
    return this;
  }

  #descend(start: Feet, { precision, floor, most }: Goal): void {
    const least = floor ** 2 * this.#stretch.count;
    let [from, cost] = [start, this.#costOf(start)];
    let [damping, share] = [DAMPING.first as number, 1];
    this.#gather(from);
    for (let step = 0; step < MOST_STEPS && damping < DAMPING.most; step++) {
      if (this.feet && (cost <= least || (this.#pressure > 0 && from.worst <= 1))) return;
      const [elements, pins] = [copies(from.elements), copies(from.pins)];
      const gain = this.#step(elements, pins, damping * (cost + least), share);
      if (this.feet && gain < precision * cost && (damping < DAMPING.slight || share < 1)) return;
      const next = gain !== -Infinity && this.#close(elements, pins) ? this.#spare.find(elements) : undefined;
      const nextCost = next?.isSound ? this.#costOf(next) : Infinity;
      if (!next || !(nextCost < (this.feet ? cost : Infinity))) {
        if (!this.feet && step >= 2) return;
        damping = Math.max(damping, DAMPING.slight / DAMPING.raised) * DAMPING.raised;
        share /= 2;
        continue;
      }
      const isStuck = this.feet && nextCost > most && damping < 1 && nextCost - 6 * (cost - nextCost) > most;
      [this.#spare, this.feet, from, cost] = [from, next, next, nextCost];
      if (isStuck) return;
      [damping, share] = [damping * DAMPING.eased, Math.min(1, 2 * share)];
      this.#gather(from);
    }
  }

  #costOf({ squares, errors, room }: Feet): number {
    let excess = 0;
    for (let k = 0; k < errors.length && this.#pressure > 0; k++) {
      excess += Math.max(0, Math.abs(errors[k]) - PRESS.from * room[k]) ** 2;
    }
    return squares + this.#pressure * excess;
  }

  /** The normal equations of each carrier. */
  #gather({ errors, room, rows, owners }: Feet): void {
    const sums = this.#equations.fill(0);
    for (let k = 0; k < errors.length; k++) {
      const excess = Math.abs(errors[k]) - PRESS.from * room[k];
      const pressure = excess > 0 ? this.#pressure : 0;
      const weight = 1 + pressure;
      const pull = errors[k] + pressure * Math.sign(errors[k]) * excess;
      const at = 20 * owners[k];
      for (let r = 0; r < 4; r++) {
        const factor = rows[4 * k + r];
        for (let c = 0; c <= r; c++) sums[at + 4 * r + c] += weight * factor * rows[4 * k + c];
        sums[at + 16 + r] += factor * pull;
      }
    }
  }

  /** Closes the joints with the least change in the errors. Returns whether they are closed. */
  #close(elements: Element[], pins: Feet["pins"]): boolean {
    const weight = 1 + this.#stretch.count / elements.length;
    for (let step = 0, last = Infinity; step < MOST_CLOSINGS; step++) {
      const { rows, fault, gap } = conditionsOn(this.#track, this.#stretch, elements, pins);
      if (elements.some((element) => !(lengthOf(element) > 0)) || (step > 2 && !(fault < last))) return false;
      if (fault <= 1) {
        for (const [j, element] of elements.entries()) elements[j] = partOf(element);
        return true;
      }
      last = fault;
      const blocks = this.#blocks(elements, weight * Math.max(1, gap) ** 2, 0);
      if (!solveStep(blocks, rows)) return false;
      apply(elements, blocks, this.#stretch.isRing);
    }
    return false;
  }

  /** Takes `share` of a step, and returns what the whole was expected to gain. */
  #step(elements: Element[], pins: Feet["pins"], damping: number, share: number): number {
    const { rows } = conditionsOn(this.#track, this.#stretch, elements, pins);
    const blocks = this.#blocks(elements, damping, share);
    if (!solveStep(blocks, rows)) return -Infinity;
    let gain = 0;
    for (let j = 0; j < elements.length; j++) {
      const { size, gradient: change } = blocks[2 * j + 1];
      for (let r = 0; r < size; r++) gain += (change[r] * this.#equations[20 * j + 16 + r]) / share;
    }
    apply(elements, blocks, this.#stretch.isRing);
    return gain;
  }

  /** `damping` is the cost of sliding a joint by the length of its elements, and `pull` the share of the gradient. */
  #blocks(elements: readonly Element[], damping: number, pull: number): Block[] {
    const all = new Float64Array(24 * elements.length);
    return elements.flatMap((element, j): Block[] => {
      const [at, length] = [24 * j, lengthOf(element)];
      const sway = damping / (SWAY * length) ** 2 + LEAST_DAMPING * (1 + this.#equations[20 * j]);
      for (let c = 0; c < 20; c++) all[at + c] = this.#equations[20 * j + c] * (c < 16 ? 1 : pull);
      for (let c = 0, power = 1; c < 4; c++, power *= length ** 2 / 4)
        all[at + 5 * c] += sway * MEAN_SQUARES[c] * power;
      all[at + 20] = damping / (length * lengthOf(elements.at(j - 1) as Element));
      return [
        { size: 1, hessian: all.subarray(at + 20, at + 21), gradient: all.subarray(at + 21, at + 22) },
        { size: FREEDOM[element.kind], hessian: all.subarray(at, at + 16), gradient: all.subarray(at + 16, at + 20) },
      ];
    });
  }
}

const copies = <Item extends object>(items: readonly Item[]): Item[] => items.map((item) => ({ ...item }));

function apply(elements: Element[], blocks: readonly Block[], isRing: boolean): void {
  const size = elements.length;
  const slides = elements.map((_, j) => blocks[2 * j].gradient[0]);
  // Shortening the slides at one element may leave its neighbour too little, so it is done from both sides.
  for (let pass = 0; pass < 2 * size; pass++) {
    const j = pass < size ? pass : 2 * size - 1 - pass;
    const next = (j + 1) % size;
    const loss = slides[j] - slides[next];
    const most = (1 - SHRINKING) * lengthOf(elements[j]);
    if (loss > most) for (const k of [j, next]) slides[k] *= most / loss;
  }
  for (const [j, element] of elements.entries()) {
    const { size: freedom, gradient: change } = blocks[2 * j + 1];
    element.x -= change[0] * Math.sin(element.heading);
    element.y += change[0] * Math.cos(element.heading);
    element.heading += change[1];
    if (freedom > 2) element.curvature += change[2];
    if (freedom > 3) element.sharpness += change[3];
    element.from += slides[j];
    if (isRing || j + 1 < size) element.to += slides[(j + 1) % size];
  }
}
