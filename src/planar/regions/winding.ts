// Winding numbers in an xy plane, by counting crossings of the ray from a point towards +x. A point of the curve is
// "above" if its y is greater than the ray's, so a ray through a joint, along an edge or at a tangency counts right.
import type { Curve } from "../../curves/curve.ts";
import type { Pieces } from "../../curves/kernel/pieces.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { DEPTH, roots, subdivide, valueAt } from "../../math/bernstein.ts";
import { CORNER } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";

/** After this many halvings, a point that is still in the box of a part is left to an exact search. */
const CLEARING = 5;

/**
 * How often a closed curve goes counter-clockwise round `p`, and whether `p` may be within `margin` of
 * it. Gaps between pieces, which count as closed, must be narrower than `margin`.
 */
export function windingAbout(curve: Curve, p: Vec3, margin: number): { winding: number; isNear: boolean } {
  const pieces = curve.pieces;
  const { nodes, leaves } = pieces.tree;
  const [x, y] = p;
  const stack = [1];
  let winding = 0;
  let isNear = false;
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    const at = 6 * node;
    if (nodes[at + 3] < x - margin || nodes[at + 1] > y + margin || nodes[at + 4] < y - margin) continue;
    const size = leaves >> (31 - Math.clz32(node));
    const first = node * size - leaves;
    if (nodes[at] > x + margin) {
      // Whatever a run of pieces does to the right of the point, its crossings add up to what its ends show.
      winding += above(pieces, first + size, y) - above(pieces, first, y);
    } else if (size > 1) {
      stack.push(2 * node, 2 * node + 1);
    } else {
      const [xs, ys] = pieces.bezier(first, p);
      isNear ||= !isClear(xs, ys, margin, CLEARING);
      winding += crossings(xs, ys, DEPTH);
      // The step from the end of this piece to the start of the next.
      if (xs[xs.length - 1] > 0) winding += above(pieces, first + 1, y) - Number(ys[ys.length - 1] > 0);
    }
  }
  return { winding, isNear };
}

/** Whether the origin lies over `margin` outside the box of a Bézier curve, or of each part after some halvings. */
function isClear(x: readonly number[], y: readonly number[], margin: number, halvings: number): boolean {
  if (isAside(x, margin) || isAside(y, margin)) return true;
  if (halvings === 0) return false;
  const [xs, ys] = [subdivide(x, 0.5), subdivide(y, 0.5)];
  return isClear(xs[0], ys[0], margin, halvings - 1) && isClear(xs[1], ys[1], margin, halvings - 1);
}

function isAside(values: readonly number[], margin: number): boolean {
  const side = Math.sign(values[0]);
  for (let i = 0; i < values.length; i++) if (side * values[i] <= margin) return false;
  return true;
}

/** 1 if the start of a piece is above the ray; past the last piece comes the first. */
function above(pieces: Pieces, piece: number, y: number): number {
  return pieces.startY(piece < pieces.count ? piece : 0) > y ? 1 : 0;
}

/** The signed crossings of a Bézier curve with the positive x axis. */
function crossings(x: readonly number[], y: readonly number[], depth: number): number {
  const net = Number(y[y.length - 1] > 0) - Number(y[0] > 0);
  if (x.every((value) => value > 0)) return net;
  const changes = y.filter((value, i) => i > 0 && value > 0 !== y[i - 1] > 0).length;
  if (changes === 0 || x.every((value) => value <= 0)) return 0;
  // At depth 0 the part is a point to rounding, so any one of its crossings stands for all.
  if (changes === 1 || depth === 0) return valueAt(x, roots(y)[0] ?? (y[0] > 0 ? 1 : 0)) > 0 ? net : 0;
  const [[x0, x1], [y0, y1]] = [subdivide(x, 0.5), subdivide(y, 0.5)];
  return crossings(x0, y0, depth - 1) + crossings(x1, y1, depth - 1);
}

/**
 * False only if a closed path winds at most once about every point. To wind twice it must turn by two whole turns, and it
 * turns no more than its control polygon does.
 */
export function mayWindTwice({ members }: Path): boolean {
  const headings: number[] = [];
  let [x, y] = members[members.length - 1].end;
  const visit = (xyz: ArrayLike<number>): void => {
    for (let at = 0; at < xyz.length; at += 3) {
      if (xyz[at] !== x || xyz[at + 1] !== y) headings.push(Math.atan2(xyz[at + 1] - y, xyz[at] - x));
      [x, y] = [xyz[at], xyz[at + 1]];
    }
  };
  for (const member of members) {
    const polygon = member instanceof Chain ? member : member.exactSpline();
    if (!polygon) return true;
    visit(polygon.xyz);
  }
  const turns = headings.map((heading, i) => Math.abs(heading - (headings.at(i - 1) as number)));
  return turns.reduce((sum, turn) => sum + Math.min(turn, 2 * Math.PI - turn), 0) > (4 - CORNER) * Math.PI;
}
