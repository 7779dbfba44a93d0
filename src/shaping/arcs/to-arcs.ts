import { readPositive, refuse } from "../../base/arguments.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { byDistance } from "../../curves/kinds/by-distance.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { bendAt } from "../../curves/query/differential.ts";
import { FarthestSearch } from "../../fit/report/farthest.ts";
import { roundingIn, sizeOf } from "../../math/box.ts";
import { CORNER } from "../../math/tolerances.ts";
import { angleBetween, distance, type Vec3, vecAt } from "../../math/vec.ts";
import { ArcPath, type Part } from "./arc-path.ts";
import { ALIGNED, type Node } from "./biarc.ts";
import { chainBetween, type Job, type Link } from "./chain.ts";
import { type End, MOST_SWING, withStraights } from "./straights.ts";
import { exactMember, nodeAt, stretchesOf } from "./stretches.ts";

/** The finest tolerance, relative to the curve's size. It already takes some ten thousand arcs. */
const FINEST = 1e-12;

/** The share of the tolerance that is used, which leaves room for the error of measuring. */
const USED = 0.999;

/**
 * A tangent-continuous path of few circular arcs and lines, for machines that cut nothing else. The path is within
 * `tol` of the curve and the curve within `tol` of the path. Ends, corners and cusps keep their places, and their
 * tangents too, unless all between two of them becomes one line, whose direction may differ by half a degree.
 * Lines and circular arcs stay as they are, and a polyline becomes its lines. A space curve gives arcs in many planes.
 * A turn too tight for the digits of its coordinates becomes a corner.
 * @example
 * ellipse([0, 0], 20, 10).toArcs(0.01).members.length;
 */
export function toArcs(curve: Curve, tol: number): ArcPath {
  readPositive(tol, "toArcs: tol");
  const members = (curve instanceof Path ? curve.members : [curve]).map((member) => member.analytic());
  const parts: Part[] = [];
  let first = 0;
  const approximateUpTo = (next: number): void => {
    if (next === first) return;
    const truth = next - first > 1 ? joined(members.slice(first, next), tol) : members[first];
    const beside = [tangentBeside(members, first - 1, -1, curve), tangentBeside(members, next, 1, curve)];
    parts.push({ truth, links: approximate(truth, tol, beside) });
    first = next;
  };
  members.forEach((member, i) => {
    const kept = asItIs(member);
    // No arc can follow a curve across a gap that the path was allowed to have.
    if (kept || (i > first && distance(members[i - 1].end, member.start) > tol / 8)) approximateUpTo(i);
    if (!kept) return;
    parts.push({ links: [{ from: member.t0, to: member.t1, members: kept }] });
    first = i + 1;
  });
  approximateUpTo(members.length);
  const made = parts.flatMap(({ links }) => links.flatMap((link) => link.members));
  return new ArcPath(made, parts, curve, tol);
}

/** The near tangent of the first member that has one, from index `from` on in the direction `step`, and round a seam. */
function tangentBeside(members: readonly Curve[], from: number, step: 1 | -1, whole: Curve): Vec3 | undefined {
  for (let i = from; Math.abs(i - from) < members.length; i += step) {
    if (!members[i] && !whole.isClosed) break;
    const member = members[(i + members.length) % members.length];
    const bend = bendAt(member, step > 0 ? member.t0 : member.t1);
    if (bend) return bend.tangent;
  }
  return undefined;
}

/** A line may turn the tangent a little at a free end, and at a corner, which must remain one; at a smooth joint, not. */
function endAt(node: Node, beside: Vec3 | undefined): End {
  const corner = beside ? angleBetween(node.tangent, beside) : Math.PI;
  return { node, swing: Math.min(MOST_SWING, corner > 4 * CORNER ? corner / 4 : ALIGNED) };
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

/** `beside` has the tangents of what comes before the curve and after it. */
function approximate(curve: Curve, tol: number, beside: readonly (Vec3 | undefined)[]): Link[] {
  const box = curve.bounds();
  const rounding = roundingIn(box) + curve.pointError;
  const finest = Math.max(FINEST * sizeOf(box), 8 * rounding);
  if (tol < finest) {
    const mend = `give at least ${formatNumber(1.1 * finest, 2)}`;
    refuse("toArcs: tol", tol, `that is lost in the rounding of this curve's coordinates; ${mend}`);
  }
  const job: Job = { curve, farthest: new FarthestSearch(curve), tol: USED * tol - rounding };
  const stretches = stretchesOf(curve)
    .filter(({ from, to }) => curve.length(from, to) > rounding)
    .map(({ from, to, bend }) => ({ first: nodeAt(curve, from, 1), last: nodeAt(curve, to, -1), bend }));
  return stretches.flatMap(({ first, last, bend }, i) => {
    const exact = bend && exactMember(job, first, last, bend);
    if (exact) return [{ from: first.t, to: last.t, members: [exact] }];
    const chain = chainBetween(job, first, last);
    if (typeof chain === "string") return refuse("toArcs: tol", tol, chain);
    const [before, after] = [stretches[i - 1]?.last.tangent ?? beside[0], stretches[i + 1]?.first.tangent ?? beside[1]];
    return withStraights(job, chain, endAt(first, before), endAt(last, after));
  });
}
