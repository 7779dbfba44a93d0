// Curves in a row, as joining handles them: whole, by their two ends.
import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { type Box, boxAround, sizeOf, toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { cross, distance, ORIGIN, sub, type Vec3, vecAt } from "../../math/vec.ts";
import { boundsOf, bulgeOf, cubicOf } from "./measures.ts";

/** One end of a given curve. A strand enters each of its curves by an end, and leaves by the opposite one. */
export class End {
  readonly curve: Curve;
  readonly box: Box;
  readonly isStart: boolean;
  readonly point: Vec3;
  readonly opposite: End;

  /** The start of a curve, or with `start` its other end. */
  constructor(curve: Curve, start?: End) {
    this.curve = curve;
    this.box = start?.box ?? boundsOf(curve);
    this.isStart = !start;
    const cubic = cubicOf(curve);
    this.point = cubic ? vecAt(cubic, start ? 3 : 0) : start ? curve.end : curve.start;
    this.opposite = start ?? new End(curve, this);
  }
}

export class Strand {
  /** The ends by which it enters its curves, in order. */
  readonly entries: readonly End[];
  /** A ring has no ends to join. */
  readonly isRing: boolean;
  readonly box: Box;
  readonly size: number;
  #curve: Curve | undefined;

  constructor(entries: readonly End[], isRing = false) {
    this.entries = entries;
    this.isRing = isRing;
    this.box = entries.length === 1 ? entries[0].box : boxAround(entries.map(({ box }) => box));
    this.size = sizeOf(this.box);
  }

  /** Its first end for an even number, and its last for an odd one. */
  end(side: number): End {
    return side & 1 ? this.entries[this.entries.length - 1].opposite : this.entries[0];
  }

  /** Its points as one curve, which may run either way. */
  get curve(): Curve {
    this.#curve ??= this.entries.length === 1 ? this.entries[0].curve : new Path(membersOf(curvesAlong(this.entries)));
    return this.#curve;
  }
}

export function strandOf(curve: Curve): Strand {
  const start = new End(curve);
  const { box, point, opposite } = start;
  // Only a loop can be closed with its ends farther apart, and `isClosed` would find the curve's box again.
  const mayClose = curve instanceof Path || distance(point, opposite.point) <= toleranceIn(box, GAP);
  return new Strand([start], mayClose && byPlace(box.min, box.max) !== 0 && curve.isClosed);
}

export const curvesAlong = (entries: readonly End[]): Curve[] =>
  entries.map(({ curve, isStart }) => (isStart ? curve : curve.reverse()));

export const backwards = (entries: readonly End[]): End[] => entries.map(({ opposite }) => opposite).reverse();

/** Twice the area within a closed strand, with gaps as chords, times the normal about which it runs counter-clockwise. */
export function vectorArea(entries: readonly End[]): Vec3 {
  const origin = entries[0].point;
  const sum: [number, number, number] = [0, 0, 0];
  let last = ORIGIN;
  for (const { curve, isStart, point, opposite } of entries) {
    const to = sub(opposite.point, origin);
    const swept = cross(sub(point, origin), sub(to, last));
    const bulge = bulgeOf(curve, isStart ? point : opposite.point);
    for (let c = 0; c < 3; c++) sum[c] += swept[c] + (isStart ? bulge[c] : -bulge[c]);
    last = to;
  }
  return sum;
}

/** Orders points by x, then y, then z. It settles ties by place, so that the order of the input never does. */
export const byPlace = (a: Vec3, b: Vec3): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/**
 * The strands that result when ends are linked in pairs. Strand i has the ends 2i and 2i + 1, and `mates` holds for
 * each end the one that it is linked to, or −1. The same array is returned if there are no links.
 */
export function linked(strands: readonly Strand[], mates: Int32Array): readonly Strand[] {
  if (mates.every((mate) => mate < 0)) return strands;
  const isUsed = new Uint8Array(strands.length);
  const made: Strand[] = [];
  const follow = (first: number): void => {
    const entries: End[] = [];
    let end = first;
    for (; end >= 0 && !isUsed[end >> 1]; end = mates[end ^ 1]) {
      isUsed[end >> 1] = 1;
      const own = strands[end >> 1].entries;
      for (let i = 0; i < own.length; i++) entries.push(end & 1 ? own[own.length - 1 - i].opposite : own[i]);
    }
    made.push(mates[first] < 0 && mates[first ^ 1] < 0 ? strands[first >> 1] : new Strand(entries, end >= 0));
  };
  for (let end = 0; end < mates.length; end++) if (mates[end] < 0 && !isUsed[end >> 1]) follow(end);
  // What no free end leads to is a ring.
  for (let i = 0; i < strands.length; i++) if (!isUsed[i]) follow(2 * i);
  return made;
}
