import { readPositive, refuse } from "../../base/arguments.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { byDistance } from "../../curves/kinds/by-distance.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { FarthestSearch } from "../../fit/report/farthest.ts";
import { roundingIn, sizeOf } from "../../math/box.ts";
import { distance, vecAt } from "../../math/vec.ts";
import { chainBetween, type Job } from "./chain.ts";
import { exactMember, nodeAt, stretchesOf } from "./stretches.ts";

/** The finest tolerance, relative to the curve's size. It already takes some ten thousand arcs. */
const FINEST = 1e-12;

/** The share of the tolerance that is used, which leaves room for the error of measuring. */
const USED = 0.999;

/**
 * A tangent-continuous path of few circular arcs and lines, for machines that cut nothing else. The path is within
 * `tol` of the curve and the curve within `tol` of the path. Ends, corners and cusps keep their places and tangents;
 * lines and circular arcs stay as they are, and a polyline becomes its lines. A space curve gives arcs in many planes.
 * A turn too tight for the digits of its coordinates becomes a corner.
 * @example
 * ellipse([0, 0], 20, 10).toArcs(0.01).members.length;
 */
export function toArcs(curve: Curve, tol: number): Path {
  readPositive(tol, "toArcs: tol");
  const parts: Curve[][] = [];
  let free: Curve[] = [];
  const approximateFree = (): void => {
    if (free.length > 0) parts.push(approximate(free.length > 1 ? joined(free, tol) : free[0], tol));
    free = [];
  };
  for (const given of curve instanceof Path ? curve.members : [curve]) {
    const member = given.analytic();
    const kept = asItIs(member);
    // No arc can follow a curve across a gap that the path was allowed to have.
    if (kept || (free.length > 0 && distance(free[free.length - 1].end, member.start) > tol / 8)) approximateFree();
    if (kept) parts.push(kept);
    else free.push(member);
  }
  approximateFree();
  const members = parts.flat();
  return new Path(membersOf(members), members[0]?.start ?? curve.start);
}

/** Curves as one whose t holds enough digits for the tolerance. */
function joined(curves: readonly Curve[], tol: number): Curve {
  const path = new Path(membersOf(curves));
  return path.slip > tol / 16 ? byDistance(path) : path;
}

/** The lines or the arc that a curve is by its kind, without lines of no length. */
function asItIs(curve: Curve): Curve[] | undefined {
  if (curve instanceof Arc) return curve.isCircular ? [curve] : undefined;
  if (!(curve instanceof Chain)) return undefined;
  const segment = (i: number): Curve => line(vecAt(curve.xyz, i), vecAt(curve.xyz, i + 1));
  const lines = curve instanceof Line ? [curve] : Array.from({ length: curve.spanCount }, (_, i) => segment(i));
  return lines.filter(({ start, end }) => distance(start, end) > 0);
}

function approximate(curve: Curve, tol: number): Curve[] {
  const box = curve.bounds();
  const rounding = roundingIn(box) + curve.pointError;
  const finest = Math.max(FINEST * sizeOf(box), 8 * rounding);
  if (tol < finest) {
    const mend = `give at least ${formatNumber(1.1 * finest, 2)}`;
    refuse("toArcs: tol", tol, `that is lost in the rounding of this curve's coordinates; ${mend}`);
  }
  const job: Job = { curve, farthest: new FarthestSearch(curve), tol: USED * tol - rounding };
  return stretchesOf(curve).flatMap(({ from, to, bend }) => {
    if (curve.length(from, to) <= rounding) return [];
    const [first, last] = [nodeAt(curve, from, 1), nodeAt(curve, to, -1)];
    const exact = bend && exactMember(job, first, last, bend);
    const members = exact ? [exact] : chainBetween(job, first, last);
    return typeof members === "string" ? refuse("toArcs: tol", tol, members) : members;
  });
}
