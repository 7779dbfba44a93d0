// The conditions that hold a stretch together, to first order: at each joint no gap, no kink and, if it is tied, no
// step in curvature; and no error at a pinned point.
import { TURN } from "../../math/angle.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { curvatureAt, type Element, headingAt, lengthOf, type Stretch, type Track } from "./element.ts";
import type { Pin } from "./feet.ts";
import { ROW, type Step } from "./step.ts";
import { Walker } from "./walker.ts";

/** A kink of fewer radians than this is closed, and so is a step in curvature that would make one in an element's length. */
const NO_KINK = 1e-10;

const [left, right] = [new Walker(), new Walker()];
const along = new Float64Array(8);

export class Joints {
  /** The largest fault, as a multiple of what counts as none. */
  fault = 0;
  /** The largest fault as a distance. */
  gap = 0;
  readonly #track: Track;
  readonly #stretch: Stretch;
  readonly #step: Step;

  constructor(track: Track, stretch: Stretch, step: Step) {
    this.#track = track;
    this.#stretch = stretch;
    this.#step = step;
  }

  /** Slides the ends of the elements until those of each joint are abreast, and gives the step its conditions. */
  survey(elements: Element[], pins: readonly Pin[]): this {
    const { before, after, isRing } = this.#stretch;
    const size = elements.length;
    this.#step.count = this.fault = this.gap = 0;
    if (before) this.#join(before, elements[0], -1, 0);
    for (let j = 0, k = 0; j < size; j++) {
      while (k < pins.length && (pins[k].owner <= j || j === size - 1)) this.#pin(elements, pins[k++]);
      if (j + 1 < size || isRing) this.#join(elements[j], elements[(j + 1) % size], j, (j + 1) % size);
    }
    if (after) this.#join(elements[size - 1], after, size - 1, -1);
    return this;
  }

  /** A fault of `none` counts as none, and one of 1 moves the path by `lever`. */
  #note(value: number, none: number, lever: number): void {
    this.fault = Math.max(this.fault, Math.abs(value) / none);
    this.gap = Math.max(this.gap, Math.abs(value) * lever);
  }

  #join(a: Element, b: Element, i: number, j: number): void {
    const step = this.#step;
    const { rows } = step;
    const { rounding } = this.#track;
    left.start(a, a.to);
    right.start(b, b.from);
    // The left end takes the slide and the right one follows it, unless that is fixed.
    const follower = j < 0 ? left : right;
    const ahead = (right.x - left.x) * follower.cos + (right.y - left.y) * follower.sin;
    follower.moveTo(follower.u + (j < 0 ? ahead : -ahead));
    if (j < 0) a.to = left.u;
    else b.from = right.u;
    const dx = right.x - left.x;
    const dy = right.y - left.y;
    this.#note(dx * follower.cos + dy * follower.sin, rounding, 1);

    const gap = dy * left.cos - dx * left.sin;
    let at = step.addRow(i, j, 0, gap);
    this.#note(gap, rounding, 1);
    left.across(rows, at + ROW.left);
    right.across(rows, at + ROW.right);
    for (let c = 0; c < 4; c++) rows[at + ROW.right + c] *= -1;

    left.along(along, ROW.left);
    right.along(along, ROW.right);
    const u = left.u;
    const v = right.u;
    const lever = Math.min(lengthOf(a), lengthOf(b));
    const turn = headingAt(b, v) - headingAt(a, u);
    const kink = turn - TURN * Math.round(turn / TURN);
    const jump = curvatureAt(b, v) - curvatureAt(a, u);
    const none = NO_KINK + rounding * Math.abs(follower.curvature);
    at = step.addRow(i, j, -jump, kink);
    this.#note(kink, none, lever);
    write(rows, at, 1, u, v, follower.curvature);
    if (!b.isTied) return;

    const { sharpness } = j < 0 ? a : b;
    const blur =
      rounding * Math.max(Math.abs(a.sharpness), Math.abs(b.sharpness)) +
      ROUNDING * (Math.abs(a.curvature) + Math.abs(b.curvature));
    const noStep = NO_KINK / Math.max(lengthOf(a), lengthOf(b)) + blur;
    at = step.addRow(i, j, a.sharpness - b.sharpness, jump);
    this.#note(jump, noStep, lever * lever);
    write(rows, at, 2, u, v, sharpness);
    if (!b.isInflection || i < 0 || j < 0) return;

    // The same again, against a left side that is straight and stays so.
    at = step.addRow(i, j, -sharpness, right.curvature);
    this.#note(right.curvature, noStep, lever * lever);
    write(rows, at, 2, u, v, sharpness);
    rows[at + ROW.left + 2] -= 1;
    rows[at + ROW.left + 3] -= u;
  }

  /** First moves the pin to its foot, which may be on a neighbour by now. */
  #pin(elements: Element[], pin: Pin): void {
    const { x, y, rounding } = this.#track;
    const size = elements.length;
    const { from, to } = elements[pin.owner];
    const side = Number(pin.u > to) - Number(pin.u < from);
    const next = this.#stretch.isRing ? (pin.owner + side + size) % size : pin.owner + side;
    if (side !== 0 && elements[next]) {
      pin.u += side > 0 ? elements[next].from - to : elements[next].to - from;
      pin.owner = next;
    }
    left.start(elements[pin.owner], pin.u);
    for (let step = 0; step < 2; step++) {
      pin.u += (x[pin.index] - left.x) * left.cos + (y[pin.index] - left.y) * left.sin;
      left.moveTo(pin.u);
    }
    const error = (y[pin.index] - left.y) * left.cos - (x[pin.index] - left.x) * left.sin;
    left.across(this.#step.rows, this.#step.addRow(pin.owner, -1, 0, error) + ROW.left);
    this.#note(error, rounding, 1);
  }
}

/**
 * How the heading (`order` 1) or the curvature (2) at u on the left, less that at v on the right, changes with the
 * carriers. A change that moves the two ends apart along the path makes the follower slide, which alters it at `rate`.
 */
function write(rows: Float64Array, at: number, order: number, u: number, v: number, rate: number): void {
  for (let c = 0, ofLeft = 1, ofRight = 1; c < 4; c++) {
    rows[at + ROW.left + c] = (c < order ? 0 : ofLeft) - rate * along[ROW.left + c];
    rows[at + ROW.right + c] = rate * along[ROW.right + c] - (c < order ? 0 : ofRight);
    if (c < order) continue;
    ofLeft *= u / (c - order + 1);
    ofRight *= v / (c - order + 1);
  }
}
