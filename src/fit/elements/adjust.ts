// Fits a stretch of given kinds to its points: the least sum of squared errors, with every error within its limit.
// Each Gauss–Newton step is damped as Levenberg's is, and is followed by steps that only close the joints again. So
// every state that is judged is a whole path.
import { copyOf, type Element, FREEDOM, lengthOf, type Stretch, type Track, turningOf } from "./element.ts";
import { Feet, type Pin } from "./feet.ts";
import { Joints } from "./joints.ts";
import { BLOCK, Step } from "./step.ts";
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
/** The least weights, in points, that hold a carrier where it is, in a step and in closing. With less the equations lose their digits. */
const LEAST_DAMPING = { step: 1e-4, closing: 1 } as const;
/** A step leaves an element at least this share of its length. */
const SHRINKING = 0.3;
/** Errors beyond this share of their limit are pressed back, first with the weight of this share of all the points. */
const PRESS = { from: 0.96, weight: 0.05, growth: 12, rounds: 4, precision: 0.005 } as const;
/** Pressing does not bring in a least-squares fit whose largest error is more than this many limits. */
const MOST_PRESSED = 2.6;
/** A search that is far from its goal is given up unless this many steps like the next would reach it. */
const PROMISE = 5;
/** Until the end, joints are left open by this share of the change in the errors that the precision allows. */
const GAP_SHARE = 0.02;
/**
 * An element of no length would be a kink or a step in curvature in disguise, and least squares is drawn to those. So
 * shortening one by a factor of e costs this many mean squared errors, or squares of this share of the tolerance; and
 * this many squared tolerances more, once it is shorter than the tolerance.
 */
const BARRIER = { errors: 2, least: 0.01, short: 0.2 } as const;
/** As a share of the leeway. */
const FORCED_DETOUR = 0.2;
/** A start whose gaps are below this share of the tolerance is a path, which a step has to improve on. */
const NO_GAP = 1e-5;
/** A radian of turning costs as much as shortening an element by this share. */
const CURLING = 0.2;
/** Where no point sees it, a path could curl at no cost. So one fit may add no more radians of turning than this. */
const MOST_CURL = 1.5;
/** The mean squares of 1, u, u²/2 and u³/6 from −1 to 1. */
const MEAN_SQUARES = [1, 1 / 3, 1 / 20, 1 / 252];

export class Adjustment {
  /** The best state so far, if any has been found. */
  feet: Feet | undefined;
  readonly #stretch: Stretch;
  readonly #step: Step;
  readonly #joints: Joints;
  readonly #freedoms: readonly number[];
  /** The normal equations of the carriers, laid out as the step's blocks are. */
  readonly #equations: Float64Array;
  readonly #start: Feet;
  #spare: Feet;
  #pressure = 0;
  #barrier = 0;
  #mostDetour = 1;

  constructor(track: Track, stretch: Stretch) {
    const { elements } = stretch;
    this.#stretch = stretch;
    this.#start = new Feet(track, stretch).find(elements.map((element) => partOf(element)));
    this.#spare = new Feet(track, stretch);
    this.#step = new Step(elements.length, 4 * elements.length + 4 + this.#start.pins.length);
    this.#joints = new Joints(track, stretch, this.#step);
    this.#freedoms = elements.map(({ kind }) => FREEDOM[kind]);
    this.#equations = new Float64Array(BLOCK.size * elements.length);
  }

  /** Least squares, from the stretch as it was given, which may have gaps. */
  fit(goal: Goal): this {
    const start = this.#start;
    if (!Number.isFinite(start.squares) || !start.elements.every(hasLength)) return this;
    // A fit that has to be made whatever it costs may add a little to a detour.
    if (goal.most === Infinity) this.#mostDetour = Math.max(1, start.detour + FORCED_DETOUR);
    if (this.#isAllowed(start) && this.#joints.survey(start.elements.map(copyOf), copiesOf(start.pins)).gap <= NO_GAP)
      this.feet = start;
    this.#descend(start, goal);
    return this;
  }

  /** Takes the stretch as it was given, and only finds the feet. */
  keep(): void {
    this.feet = this.#start;
  }

  /** Brings the errors within their limits if it can, at the least cost in squares. */
  press(): this {
    const { count } = this.#stretch;
    if (!this.feet || this.feet.worst <= 1 || this.feet.worst > MOST_PRESSED) return this;
    // No path that holds the limits has more squares than this, nor much to be pressed.
    const most = this.feet.room.reduce((sum, room) => sum + room * room, 0);
    for (let round = 0; round < PRESS.rounds && this.feet.worst > 1 && this.#costOf(this.feet) < most; round++) {
      this.#pressure = (1 + PRESS.weight * count) * PRESS.growth ** round;
      this.#descend(this.feet, { precision: PRESS.precision, floor: 0, most });
    }
    return this;
  }

  /** Closes the joints to rounding, as they must be in a state that is kept. Returns whether that could be done. */
  seal(): boolean {
    const { feet } = this;
    if (!feet) return false;
    const [elements, pins] = [feet.elements.map(copyOf), copiesOf(feet.pins)];
    if (this.#joints.survey(elements, pins).fault <= 1) return true;
    this.#gather(feet);
    if (!this.#close(elements, pins, 0) || !this.#spare.find(elements).isSound) return false;
    [this.feet, this.#spare] = [this.#spare, feet];
    return true;
  }

  #descend(start: Feet, { precision, floor, most }: Goal): void {
    const count = Math.max(1, this.#stretch.count);
    const least = floor ** 2 * count;
    let [from, cost] = [start, this.#costOf(start)];
    let [damping, share] = [DAMPING.first as number, 1];
    this.#gather(from);
    for (let step = 0; step < MOST_STEPS && damping < DAMPING.most; step++) {
      if (this.feet && (cost <= least || (this.#pressure > 0 && from.worst <= 1))) return;
      const [elements, pins] = [from.elements.map(copyOf), copiesOf(from.pins)];
      this.#barrier = BARRIER.errors * (Math.min(1, from.squares / count) + BARRIER.least ** 2);
      // A start that two steps have failed to mend is only closed.
      const isClosing = !this.feet && step === 2;
      const gain = isClosing ? 0 : this.#advance(elements, pins, damping * (cost + least), share);
      const isUndamped = damping < DAMPING.slight || share < 1;
      if (this.feet && ((gain < precision * cost && isUndamped) || (step > 1 && cost - PROMISE * gain > most))) return;
      const slack = Math.sqrt(precision * Math.min(1, cost / count)) * GAP_SHARE;
      const next = gain !== -Infinity && this.#close(elements, pins, slack) ? this.#spare.find(elements) : undefined;
      if (isClosing && most === Infinity) this.#mostDetour = Math.max(this.#mostDetour, next?.detour ?? 0);
      const nextCost = next && this.#isAllowed(next) ? this.#costOf(next) : Infinity;
      const shortening = this.#barrierOf(elements) - this.#barrierOf(from.elements);
      if (!next || !(nextCost + shortening < (this.feet ? cost : Infinity))) {
        if (isClosing) return;
        damping = Math.max(damping, DAMPING.slight / DAMPING.raised) * DAMPING.raised;
        share /= 2;
        continue;
      }
      [this.#spare, this.feet, from, cost] = [from, next, next, nextCost];
      [damping, share] = [damping * DAMPING.eased, Math.min(1, 2 * share)];
      this.#gather(from);
    }
  }

  #isAllowed({ isSound, detour, elements }: Feet): boolean {
    const turning = elements.reduce((sum, element) => sum + turningOf(element), 0);
    return isSound && detour <= this.#mostDetour && turning <= this.#stretch.turning + MOST_CURL;
  }

  #costOf({ squares, errors, room }: Feet): number {
    let excess = 0;
    for (let k = 0; k < errors.length && this.#pressure > 0; k++) {
      excess += Math.max(0, Math.abs(errors[k]) - PRESS.from * room[k]) ** 2;
    }
    return squares + this.#pressure * excess;
  }

  #barrierOf(elements: readonly Element[]): number {
    let sum = 0;
    for (const element of elements) {
      const length = lengthOf(element);
      sum += (BARRIER.short / 2) * Math.log1p(1 / (length * length)) - this.#barrier * Math.log(length);
      // An element must not grow by curling up.
      sum += this.#thrustOf(length) * length * turningOf(element) * CURLING;
    }
    return sum;
  }

  /** How fast that falls as an element grows. */
  #thrustOf(length: number): number {
    return (this.#barrier + BARRIER.short / (1 + length * length)) / length;
  }

  #gather({ errors, room, rows, owners }: Feet): void {
    const sums = this.#equations.fill(0);
    for (let k = 0; k < errors.length; k++) {
      const excess = Math.abs(errors[k]) - PRESS.from * room[k];
      const pressure = excess > 0 ? this.#pressure : 0;
      const pull = pressure > 0 ? errors[k] + pressure * Math.sign(errors[k]) * excess : errors[k];
      const at = BLOCK.size * owners[k];
      for (let r = 0; r < 4; r++) {
        const weighted = (1 + pressure) * rows[4 * k + r];
        for (let c = 0; c <= r; c++) sums[at + 4 * r + c] += weighted * rows[4 * k + c];
        sums[at + BLOCK.gradient + r] += rows[4 * k + r] * pull;
      }
    }
  }

  /** Closes the joints to within `slack`, with the least change in the errors. Returns whether they are closed. */
  #close(elements: Element[], pins: Pin[], slack: number): boolean {
    const weight = 1 + this.#stretch.count / elements.length;
    for (let step = 0, last = Infinity; step < MOST_CLOSINGS; step++) {
      const { fault, gap } = this.#joints.survey(elements, pins);
      if (!elements.every(hasLength) || (step > 2 && !(fault < last))) return false;
      if (fault <= 1 || gap <= slack) {
        for (let j = 0; j < elements.length; j++) elements[j] = partOf(elements[j]);
        return true;
      }
      last = fault;
      if (!this.#solve(elements, weight * Math.max(1, gap) ** 2, 0)) return false;
    }
    return false;
  }

  /** Takes `share` of a step, and returns what the whole was expected to gain. */
  #advance(elements: Element[], pins: Pin[], damping: number, share: number): number {
    this.#joints.survey(elements, pins);
    const barrier = this.#barrierOf(elements);
    if (!this.#solve(elements, damping, share)) return -Infinity;
    const { blocks } = this.#step;
    let gain = (barrier - this.#barrierOf(elements)) / 2 || 0;
    for (let at = BLOCK.gradient; at < blocks.length; at += BLOCK.size) {
      for (let r = 0; r < 4; r++) gain += blocks[at + r] * this.#equations[at + r];
    }
    return gain / share;
  }

  /** `damping` is the cost of sliding a joint by the length of its elements, and `pull` the share of the gradient. */
  #solve(elements: Element[], damping: number, pull: number): boolean {
    const { blocks } = this.#step;
    blocks.set(this.#equations);
    for (let j = 0, before = lengthOf(elements[elements.length - 1]); j < elements.length; j++) {
      const at = BLOCK.size * j;
      const length = lengthOf(elements[j]);
      const sway = damping / (SWAY * SWAY * length * length) + LEAST_DAMPING[pull > 0 ? "step" : "closing"];
      for (let c = 0, power = 1; c < 4; c++, power *= (length * length) / 4) {
        blocks[at + 5 * c] += sway * MEAN_SQUARES[c] * power;
        blocks[at + BLOCK.gradient + c] *= pull;
      }
      const stiffness = damping / (length * before) + this.#thrustOf(length) / length + this.#thrustOf(before) / before;
      const push = j > 0 || this.#stretch.isRing ? (this.#thrustOf(before) - this.#thrustOf(length)) / 2 : 0;
      blocks[at + BLOCK.stiffness] = stiffness;
      blocks[at + BLOCK.slide] = (pull * push) / stiffness;
      before = length;
    }
    if (!this.#step.solve(this.#freedoms)) return false;
    apply(elements, blocks, this.#stretch.isRing);
    return true;
  }
}

const hasLength = (element: Element): boolean => lengthOf(element) > 0;
const copiesOf = (pins: readonly Pin[]): Pin[] => pins.map((pin) => ({ ...pin }));

function apply(elements: Element[], blocks: Float64Array, isRing: boolean): void {
  const size = elements.length;
  // Shortening the slides at one element may leave its neighbour too little, so it is done from both sides.
  for (let pass = 0; pass < 2 * size; pass++) {
    const j = pass < size ? pass : 2 * size - 1 - pass;
    const own = BLOCK.size * j + BLOCK.slide;
    const next = BLOCK.size * ((j + 1) % size) + BLOCK.slide;
    const excess = (blocks[own] - blocks[next]) / ((1 - SHRINKING) * lengthOf(elements[j]));
    if (!(excess > 1)) continue;
    blocks[own] /= excess;
    blocks[next] /= excess;
  }
  for (let j = 0; j < size; j++) {
    const element = elements[j];
    const at = BLOCK.size * j + BLOCK.gradient;
    element.x -= blocks[at] * Math.sin(element.heading);
    element.y += blocks[at] * Math.cos(element.heading);
    element.heading += blocks[at + 1];
    element.curvature += blocks[at + 2];
    element.sharpness += blocks[at + 3];
    element.from += blocks[BLOCK.size * j + BLOCK.slide];
    if (isRing || j + 1 < size) element.to += blocks[BLOCK.size * ((j + 1) % size) + BLOCK.slide];
  }
}
