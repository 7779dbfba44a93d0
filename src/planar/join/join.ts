import { readNumber, readOptions, refuse } from "../../base/arguments.ts";
import { agreedAlong } from "../../curves/attributes/rule.ts";
import { refuseMixedUnits } from "../../curves/attributes/units.ts";
import { changed, setIn } from "../../curves/attributes/values.ts";
import { Curve } from "../../curves/curve.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Shape } from "../../curves/shape.ts";
import { type Box, boxAround, roundingIn, toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { distance, dot, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { Bag } from "../bag.ts";
import { JoinedLoop } from "../regions/joined-loop.ts";
import { Loop } from "../regions/loop.ts";
import { chained } from "./chains.ts";
import { JoinedBag, type Stops } from "./joined-bag.ts";
import { inZOrder } from "./measures.ts";
import type { Meetings } from "./meetings.ts";
import { backwards, byPlace, curvesAlong, type End, strandOf, vectorArea } from "./strand.ts";

/** The members of a bag and of the bags within it. Regions stay whole. */
const contentsOf = (shape: Shape): Shape[] => (shape instanceof Bag ? shape.members.flatMap(contentsOf) : [shape]);

/** The gap that a call was given, if any. */
export function readGap(options: { gap?: number } | undefined, call: string): number | undefined {
  const { gap } = readOptions(options, call, ["gap"]);
  if (gap !== undefined && readNumber(gap, `${call}: gap`) < 0)
    refuse(`${call}: gap`, gap, "give a distance of 0 or more");
  return gap;
}

/**
 * Strand i as a loop or a path. A single curve keeps its direction. Several run counter-clockwise if they make a loop,
 * and from the joint or the end that is first by place.
 */
function chainOf(meetings: Meetings, i: number): { chain: Path; stops: Stops; box: Box; entries: readonly End[] } {
  const { strands, clusterOf, gap } = meetings;
  const { entries, isRing, box } = strands[i];
  const [start, end] = [meetings.point(2 * i), meetings.point(2 * i + 1)];
  const isSpeck = meetings.isSpeck(i);
  // A chain that comes back to the branch point that it left is closed too.
  const isClosed = isRing || (!isSpeck && distance(start, end) <= gap);
  const flat = isClosed && (box.min[2] === box.max[2] ? undefined : planeOf(entries.map(({ curve }) => curve)));
  const isLoop = isClosed && (!flat || flat.isPlanar || flat.deviation <= gap);
  const isBackwards =
    entries.length === 1
      ? !entries[0].isStart
      : isClosed
        ? dot(vectorArea(entries), flat ? flat.plane.normal : Z_AXIS) < 0
        : byPlace(start, end) > 0;
  const along = isBackwards ? backwards(entries) : entries;
  const first = isRing
    ? along.reduce((least, { point }, k) => (byPlace(point, along[least].point) < 0 ? k : least), 0)
    : 0;
  const curves = curvesAlong(first > 0 ? along.slice(first).concat(along.slice(0, first)) : along);
  const chain = isLoop
    ? new JoinedLoop(curves)
    : new Path(membersOf(curves), curves[0].start).stamp(agreedAlong(curves));
  // A speck meets only itself, so its ends get numbers that no cluster has.
  const places = isRing ? [] : [2 * i, 2 * i + 1].map((side) => (isSpeck ? -1 - side : clusterOf[side]));
  return { chain, box, entries, stops: { isClosed, places: isBackwards ? places.reverse() : places } };
}

const leastEnd = (entries: readonly End[]): Vec3 =>
  entries.reduce((least, { point, opposite }) => lesser(least, lesser(point, opposite.point)), entries[0].point);

const lesser = (a: Vec3, b: Vec3): Vec3 => (byPlace(a, b) <= 0 ? a : b);

/** The bag's curves chained end to end: the loops, then the paths, and then whatever is no curve. */
export function join(bag: Bag, options?: { gap?: number }): Bag {
  const given = readGap(options, "join");
  const contents = contentsOf(bag);
  const curves = contents.filter((shape) => shape instanceof Curve);
  refuseMixedUnits(curves, "join: the curves");
  const strands = inZOrder(curves).map(strandOf);
  const box = boxAround(strands.map((strand) => strand.box));
  const rounding = roundingIn(box);
  const meetings = chained(strands, given === undefined ? toleranceIn(box, GAP) : given + rounding, rounding);
  const chains = meetings.strands
    .map((_, i) => chainOf(meetings, i))
    .sort(
      (a, b) =>
        Number(b.chain instanceof Loop) - Number(a.chain instanceof Loop) ||
        byPlace(a.box.min, b.box.min) ||
        byPlace(b.box.max, a.box.max) ||
        byPlace(leastEnd(a.entries), leastEnd(b.entries)) ||
        a.chain.length() - b.chain.length(),
    );
  const joined = new JoinedBag(
    [...chains.map(({ chain }) => chain), ...contents.filter((shape) => !(shape instanceof Curve))],
    chains.map(({ stops }) => stops),
  );
  return joined.stamp(changed(joined.attributes, { ...setIn(bag.attributes), startStation: undefined }));
}
