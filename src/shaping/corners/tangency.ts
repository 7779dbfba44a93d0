// A fillet's centre is where the loci of its two sides cross. Of several crossings, the one that takes least from the
// sides is wanted: that is where a ball first fits, as it is drawn out of the corner.

import { BoxTree } from "../../math/box-tree.ts";
import { cross, norm, sub, times } from "../../math/vec.ts";
import type { Cell, Pose } from "./cells.ts";
import type { Extent, Locus } from "./locus.ts";

/** Where a fillet leaves the side before a corner, and where it joins the side after. */
export type Feet = readonly [Pose, Pose];

/** One of the two sides of a search. */
export interface Arm {
  readonly cells: readonly Cell[];
  readonly locus: Locus;
  /** Where the foot would be if both sides were straight. */
  readonly guess: number;
}

export interface Search {
  readonly before: Arm;
  readonly after: Arm;
  /** Centres this close are the same but for rounding. */
  readonly rounding: number;
  /** Centres this close will do, where the end of a cell keeps them apart. */
  readonly slack: number;
  isFillet(feet: Feet): boolean;
}

/** A locus that bulges by no more than this share of its chord is flat enough for Newton's method. */
const FLAT = 0.1;

/** Beside a cusp a locus never gets flat. After this many halvings a cell is about 1e-9 of what it was. */
const DEEPEST = 30;

/** Flat loci may still cross twice at a shallow angle, so where Newton's method fails they are halved this often. */
const RETRIES = 3;

/** Where loci touch, each step only halves the error, so this many reach the rounding. */
const NEWTON_STEPS = 50;

/** The feet of the fillet nearest to the corner, if there is any. */
export function findFeet(search: Search): Feet | undefined {
  const { before, after, slack } = search;
  let best: Feet | undefined;
  const isFlat = ({ chord, bulge }: Extent): boolean => bulge <= FLAT * chord + slack;
  const visit = (p: Extent, q: Extent, depth: number, retries: number): void => {
    // Distances run forwards on both sides, so what a fillet takes is their difference, plus a constant.
    const least = best ? best[1].along - best[0].along : Infinity;
    if (q.cell.from - p.cell.to >= least || !areNear(p, q, slack)) return;
    const isReady = depth === DEEPEST || (isFlat(p) && isFlat(q));
    if (isReady) {
      const feet = newton(search, p.cell, q.cell);
      if (feet && search.isFillet(feet)) {
        if (feet[1].along - feet[0].along < least) best = feet;
        return;
      }
      if (depth === DEEPEST || retries === 0 || p.bulge + q.bulge <= slack) return;
    }
    const parts = (extent: Extent, { locus }: Arm): Extent[] =>
      (isReady ? extent.bulge <= slack : isFlat(extent))
        ? [extent]
        : extent.cell.halves.map((half) => locus.extentOf(half));
    const later = parts(q, after);
    for (const a of parts(p, before).reverse())
      for (const b of later) visit(a, b, depth + 1, retries - Number(isReady));
  };
  const [ps, qs] = [before, after].map(({ cells, locus }) => cells.map((cell) => locus.extentOf(cell)));
  const pairs: [Extent, Extent][] = [];
  treeOf(ps).pairs(treeOf(qs), slack, (i, j) => {
    // A side that is both before and after the corner turns by half a turn between the feet, which takes several cells.
    if (before.cells !== after.cells || i > j + 1) pairs.push([ps[i], qs[j]]);
  });
  pairs.sort(([p, q], [r, s]) => q.cell.from - p.cell.to - (s.cell.from - r.cell.to));
  for (const [p, q] of pairs) visit(p, q, 0, RETRIES);
  return best;
}

function treeOf(extents: readonly Extent[]): BoxTree {
  const boxes = new Float64Array(6 * extents.length);
  extents.forEach(({ box }, i) => {
    boxes.set(box.min, 6 * i);
    boxes.set(box.max, 6 * i + 3);
  });
  return new BoxTree(boxes);
}

const areNear = ({ box: p }: Extent, { box: q }: Extent, margin: number): boolean =>
  [0, 1].every((c) => p.min[c] <= q.max[c] + margin && q.min[c] <= p.max[c] + margin);

/**
 * Newton's method, kept within two cells. It takes no step once the centres agree: at a nearly straight corner the loci
 * are nearly parallel, and a step on rounding alone would throw the feet far along them.
 */
function newton({ before, after, rounding, slack }: Search, first: Cell, second: Cell): Feet | undefined {
  let [a, b] = [first.poseAt(before.guess), second.poseAt(after.guess)];
  for (let step = 0; ; step++) {
    const [p, q] = [before.locus.at(a), after.locus.at(b)];
    const miss = sub(q.centre, p.centre);
    if (norm(miss) <= rounding) return [a, b];
    const scaled = times(miss, 1 / cross(p.velocity, q.velocity)[2]);
    const [da, db] = [cross(scaled, q.velocity)[2], cross(scaled, p.velocity)[2]];
    const [nextA, nextB] = Number.isFinite(da + db)
      ? [first.poseAt(a.along + da), second.poseAt(b.along + db)]
      : [a, b];
    const hasStalled = Math.abs(nextA.along - a.along) + Math.abs(nextB.along - b.along) <= rounding;
    if (hasStalled || step === NEWTON_STEPS) return norm(miss) <= slack ? [a, b] : undefined;
    [a, b] = [nextA, nextB];
  }
}
