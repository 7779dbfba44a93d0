// Turns walks through an arrangement back into curves, trimmed from those that were given and cut no more than they must be.

import { carried } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { lerp } from "../../math/arrays.ts";
import type { Graph, Run } from "./graph.ts";

/** Successive runs of one strand, `count` of them from `first`, which is the earliest along the strand. */
interface Stretch {
  first: Run;
  count: number;
  readonly isReversed: boolean;
}

const runAfter = ({ strand, index }: Run, steps: number): Run | undefined =>
  strand.runs[strand.isClosed ? (index + steps + strand.runs.length) % strand.runs.length : index + steps];

/** Makes a stretch longer by a half-edge, if its strand goes on along that. */
function extend(stretch: Stretch, halfEdge: number): boolean {
  const { first, count, isReversed } = stretch;
  const run = runAfter(first, isReversed ? -1 : count);
  if (!run || run.halfEdge !== (halfEdge ^ Number(isReversed))) return false;
  if (isReversed) stretch.first = run;
  stretch.count++;
  return true;
}

function stretchesAlong(graph: Graph, walk: readonly number[]): Stretch[] {
  const { edges } = graph;
  const isClosed = graph.tail(walk[0]) === graph.tail(walk[walk.length - 1] ^ 1);
  // An edge with one run leaves no choice of strand, so a closed walk starts there.
  const start = Math.max(0, isClosed ? walk.findIndex((h) => edges[h >> 1].length === 1) : 0);
  const stretches: Stretch[] = [];
  for (let i = 0; i < walk.length; i++) {
    const h = walk[(start + i) % walk.length];
    if (i > 0 && extend(stretches[stretches.length - 1], h)) continue;
    stretches.push({ first: edges[h >> 1][0], count: 1, isReversed: (h & 1) === 1 });
  }
  const [head, tail] = [stretches[0], stretches[stretches.length - 1]];
  const [earlier, later] = head.isReversed ? [head, tail] : [tail, head];
  if (head !== tail && head.isReversed === tail.isReversed && runAfter(earlier.first, earlier.count) === later.first) {
    stretches[0] = { ...earlier, count: head.count + tail.count };
    stretches.pop();
  }
  return stretches;
}

/** The curves of `count` successive runs. */
function curvesAlong(first: Run, count: number): readonly Curve[] {
  const { members, runs } = first.strand;
  const last = runAfter(first, count - 1) as Run;
  const lastMember = last.member + (first.index + count > runs.length ? members.length : 0);
  const curves: Curve[] = [];
  for (let i = first.member; i <= lastMember; i++) {
    const member = members[i % members.length];
    const t0 = i === first.member ? lerp(first.segment.t0, first.segment.t1, first.v0) : member.t0;
    const t1 = i === lastMember ? lerp(last.segment.t0, last.segment.t1, last.v1) : member.t1;
    if (t0 === member.t0 && t1 === member.t1) curves.push(member);
    else if (t0 < t1) curves.push(carried(member, member.portion(t0, t1), undefined));
  }
  return curves;
}

/**
 * The path along a walk of half-edges; nothing if snapping has left it no curves. A path that comes through
 * whole is returned itself, with the indexes that it has built.
 */
export function pathAlong(graph: Graph, walk: readonly number[]): Path | undefined {
  const stretches = stretchesAlong(graph, walk);
  const { curve, members, runs, isClosed } = stretches[0].first.strand;
  const isWhole = isClosed && stretches.length === 1 && walk.length === runs.length;
  const parts = stretches.map(({ first, count, isReversed }) => {
    const curves = isWhole ? members : curvesAlong(first, count);
    return isReversed ? curves.map((each) => each.reverse()).reverse() : curves;
  });
  if (curve instanceof Path && parts[0] === curve.members) return curve;
  const curves = parts.flat();
  return curves.length > 0 ? new Path(membersOf(curves)) : undefined;
}
