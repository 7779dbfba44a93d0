// The boundary of whatever set a rule picks out from the winding numbers of closed curves. Areas of overlapping
// loops, booleans and inflation all come down to this.

import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { CONTIGUOUS } from "../../math/tolerances.ts";
import { cross, distance, dot, sub, type Vec3 } from "../../math/vec.ts";
import { type Cut, type Edge, edgesOf, nodeOf } from "./edges.ts";
import type { RingSet, Windings } from "./rings.ts";
import { pointAlong, type Side, sidesOf } from "./sides.ts";

/**
 * Directions at a node are chords over at least this share of its shortest edge: short, so that the edges bend little.
 */
const CHORD_SHARE = 1e-3;

/**
 * Closed paths that do not cross, in the rings' coordinates, with the inside on their left: outer ones run
 * counter-clockwise, holes clockwise. Their members are trimmed from the rings' own.
 */
export function boundaryOn(ringSet: RingSet, isInside: (windings: Windings) => boolean): Path[] {
  return circuits(sidesOf(ringSet, edgesOf(ringSet), isInside), ringSet.tolerance)
    .map((circuit) => fused(circuit).flatMap((side, _, all) => curvesOf(side, all.length === 1, ringSet.tolerance)))
    .filter((curves) => curves.length > 0)
    .map((curves) => new Path(membersOf(curves)));
}

const startOf = ({ edge, isReversed }: Side): Cut => nodeOf(isReversed ? edge.to : edge.from);
const endOf = ({ edge, isReversed }: Side): Cut => nodeOf(isReversed ? edge.from : edge.to);

/** Joins sides head to tail. Where several leave a node, the sharpest left turn keeps to the same patch of inside. */
function circuits(sides: readonly Side[], tolerance: number): Side[][] {
  const leaving = new Map<Cut, Side[]>();
  for (const side of sides) if (!leaving.get(startOf(side))?.push(side)) leaving.set(startOf(side), [side]);
  const unused = new Set(sides);
  const found: Side[][] = [];
  for (const first of unused) {
    const circuit: Side[] = [];
    let side = first;
    do {
      circuit.push(side);
      unused.delete(side);
      const choices = leaving.get(endOf(side))?.filter((next) => next === first || unused.has(next)) ?? [];
      side = choices.length > 0 ? leftmost(side, choices, tolerance) : nearest(side, [first, ...unused]);
    } while (side !== first);
    found.push(circuit);
  }
  return found;
}

/** Directions are chords over one short step, which tells apart sides that leave with the same tangent too. */
function leftmost(arriving: Side, choices: readonly Side[], tolerance: number): Side {
  if (choices.length === 1) return choices[0];
  const shortest = [arriving, ...choices].reduce((least, { edge }) => Math.min(least, edge.length), Infinity);
  const step = Math.max(CHORD_SHARE * shortest, Math.min(shortest / 4, 1e3 * tolerance));
  const back = sub(pointAlong(arriving, arriving.edge.length - step), pointAlong(arriving, arriving.edge.length));
  const clockwise = (side: Side): number => {
    const ahead = sub(pointAlong(side, step), pointAlong(side, 0));
    const angle = Math.atan2(cross(ahead, back)[2], dot(ahead, back));
    return angle > 0 ? angle : angle + 2 * Math.PI;
  };
  return choices.reduce((best, side) => (clockwise(side) < clockwise(best) ? side : best));
}

/** A sliver no wider than the tolerance can leave a node without a way on. The boundary resumes next to it. */
function nearest(arriving: Side, choices: readonly Side[]): Side {
  const end: Vec3 = pointAlong(arriving, arriving.edge.length);
  const gaps = choices.map((side) => distance(end, pointAlong(side, 0)));
  return choices[gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)))];
}

/** The circuit, with sides that merely continue along their ring made one, so that no curve is cut for nothing. */
function fused(circuit: readonly Side[]): Side[] {
  const both = (a: Side, b: Side): Side | undefined => {
    if (a.edge.ring !== b.edge.ring || a.isReversed !== b.isReversed) return undefined;
    const [first, second]: Edge[] = a.isReversed ? [b.edge, a.edge] : [a.edge, b.edge];
    const skipped = first.ring.step(first.to.s, second.from.s);
    if (Math.abs(skipped) > CONTIGUOUS * Math.min(first.length, second.length)) return undefined;
    return { ...a, edge: { ...first, to: second.to, length: first.length + skipped + second.length } };
  };
  const out: Side[] = [];
  for (const side of circuit) {
    const one = out.length > 0 ? both(out[out.length - 1], side) : undefined;
    if (one) out.pop();
    out.push(one ?? side);
  }
  const round = out.length > 1 ? both(out[out.length - 1], out[0]) : undefined;
  return round ? [round, ...out.slice(1, -1)] : out;
}

/** The curves of a side. One that `isAlone` in its circuit and goes all round its ring is that ring, uncut. */
function curvesOf({ edge, isReversed }: Side, isAlone: boolean, tolerance: number): readonly Curve[] {
  const { ring, from, to, length } = edge;
  const path = ring.curve;
  let curves = path.members;
  if (!isAlone || ring.length - length > 8 * tolerance) {
    const passesSeam = length - (to.s - from.s) > ring.length / 2;
    const parts = passesSeam
      ? [
          ...path.membersBetween(from, { span: path.spanCount - 1, u: 1 }),
          ...path.membersBetween({ span: 0, u: 0 }, to),
        ]
      : path.membersBetween(from, to);
    curves = parts.filter((part, i) => (i > 0 && i < parts.length - 1) || part.length() > tolerance / 2);
  }
  return isReversed ? curves.map((curve) => curve.reverse()).reverse() : curves;
}
