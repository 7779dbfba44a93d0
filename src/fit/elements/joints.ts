// The conditions that hold a stretch together, to first order: at each joint no gap, no kink and, if it is tied, no
// step in curvature; and no error at a pinned point.
import { TURN } from "../../math/angle.ts";
import { curvatureAt, type Element, headingAt, lengthOf, type Stretch, type Track } from "./element.ts";
import type { Feet } from "./feet.ts";
import type { Condition } from "./step.ts";
import { Walker } from "./walker.ts";

/** A kink of fewer radians than this is closed, and so is a step in curvature that would make one in an element's length. */
const NO_KINK = 1e-10;

const [left, right] = [new Walker(), new Walker()];
const [leftAlong, rightAlong] = [new Float64Array(4), new Float64Array(4)];

export interface Conditions {
  readonly rows: Condition[];
  /** The largest fault, as a multiple of what counts as none. */
  readonly fault: number;
  /** The largest fault as a distance. */
  readonly gap: number;
}

/**
 * Slides the ends of the elements until those of each joint are abreast, and gives the conditions. Block 2j of the
 * unknowns is how far the joint before element j slides, and block 2j + 1 is the change in that element's carrier.
 */
export function conditionsOn(track: Track, stretch: Stretch, elements: Element[], pins: Feet["pins"]): Conditions {
  const rows: Condition[] = [];
  const size = elements.length;
  let [fault, gap] = [0, 0];
  const add = (row: Condition, lever: number, none: number): void => {
    rows.push(row);
    fault = Math.max(fault, Math.abs(row.value) / none);
    gap = Math.max(gap, Math.abs(row.value) * lever);
  };

  const join = (a: Element, b: Element, i: number, j: number): void => {
    left.start(a, a.to);
    right.start(b, b.from);
    // The end that leads takes the slide, and the other follows it.
    const [follower, walker, sense] = j < 0 ? [a, left, 1] : [b, right, -1];
    const aheadOf = (): number => (right.x - left.x) * walker.cos + (right.y - left.y) * walker.sin;
    walker.moveTo(walker.u + sense * aheadOf());
    follower[j < 0 ? "to" : "from"] = walker.u;
    fault = Math.max(fault, Math.abs(aheadOf()) / track.rounding);
    const [u, v, lever] = [a.to, b.from, Math.min(lengthOf(a), lengthOf(b))];
    const row = (ofLeft: Float64Array, ofRight: Float64Array, slide: number, value: number): Condition => {
      const terms: Condition["terms"] = [];
      if (i >= 0) terms.push({ block: 2 * i + 1, factors: ofLeft });
      if (j >= 0) terms.push({ block: 2 * j + 1, factors: ofRight });
      if (i >= 0 && j >= 0) terms.push({ block: 2 * j, factors: Float64Array.of(slide) });
      return { terms, value };
    };
    const [ofLeft, ofRight] = [new Float64Array(4), new Float64Array(4)];
    left.across(ofLeft, 0);
    right.across(ofRight, 0);
    for (let c = 0; c < 4; c++) ofRight[c] *= -1;
    add(row(ofLeft, ofRight, 0, (right.y - left.y) * left.cos - (right.x - left.x) * left.sin), 1, track.rounding);
    // A change that moves the two ends apart along the path makes the follower slide, which changes it at its own rate.
    left.along(leftAlong, 0);
    right.along(rightAlong, 0);
    const ends = (ofA: number[], ofB: number[], rate: number): [Float64Array, Float64Array] => [
      leftAlong.map((along, c) => ofA[c] - rate * along),
      rightAlong.map((along, c) => rate * along - ofB[c]),
    ];
    const [kink, step] = [headingAt(b, v) - headingAt(a, u), curvatureAt(b, v) - curvatureAt(a, u)];
    const turns = ends([0, 1, u, (u * u) / 2], [0, 1, v, (v * v) / 2], walker.curvature);
    const none = NO_KINK + track.rounding * Math.abs(walker.curvature);
    add(row(...turns, -step, kink - TURN * Math.round(kink / TURN)), lever, none);
    if (!b.isTied) return;
    const bends = ends([0, 0, 1, u], [0, 0, 1, v], follower.sharpness);
    add(
      row(...bends, a.sharpness - b.sharpness, step),
      lever ** 2,
      none / lever + track.rounding * Math.abs(follower.sharpness),
    );
  };

  const pinRows = elements.map((): Condition[] => []);
  for (const pin of pins) {
    const row = pinned(track, stretch, elements, pin);
    pinRows[pin.owner].push(row);
  }
  if (stretch.before) join(stretch.before, elements[0], -1, 0);
  for (let j = 0; j < size; j++) {
    for (const row of pinRows[j]) add(row, 1, track.rounding);
    if (j + 1 < size || stretch.isRing) join(elements[j], elements[(j + 1) % size], j, (j + 1) % size);
  }
  if (stretch.after) join(elements[size - 1], stretch.after, size - 1, -1);
  return { rows, fault, gap };
}

/** Moves a pin to its foot, which may be on a neighbour by now. */
function pinned({ x, y }: Track, { isRing }: Stretch, elements: Element[], pin: Feet["pins"][number]): Condition {
  const size = elements.length;
  const { from, to } = elements[pin.owner];
  const side = Number(pin.u > to) - Number(pin.u < from);
  const next = isRing ? (pin.owner + side + size) % size : pin.owner + side;
  if (side !== 0 && elements[next]) {
    pin.u += side > 0 ? elements[next].from - to : elements[next].to - from;
    pin.owner = next;
  }
  left.start(elements[pin.owner], pin.u);
  for (let step = 0; step < 2; step++) {
    pin.u += (x[pin.index] - left.x) * left.cos + (y[pin.index] - left.y) * left.sin;
    left.moveTo(pin.u);
  }
  const factors = new Float64Array(4);
  left.across(factors, 0);
  const value = (y[pin.index] - left.y) * left.cos - (x[pin.index] - left.x) * left.sin;
  return { terms: [{ block: 2 * pin.owner + 1, factors }], value };
}
