// Both sides of a curve at once: the region that a pen covers, and the part of its edge that is one side's offset.

import { readChoice, readNumber, readOptions, readPositive } from "../../base/arguments.ts";
import type { Curve } from "../../curves/curve.ts";
import { bridged } from "../../curves/kinds/bridge.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { add, cross, sub, times, type Vec3, Z_AXIS } from "../../math/vec.ts";
import type { Arrangement } from "../../planar/arrangement/arrangement.ts";
import { pathAlong } from "../../planar/arrangement/trace.ts";
import { Bag } from "../../planar/bag.ts";
import { type Flat, layFlat } from "../../planar/regions/flat.ts";
import { Loop } from "../../planar/regions/loop.ts";
import type { ParityRegion } from "../../planar/regions/region.ts";
import { regionsFrom } from "../../planar/regions/resolved.ts";
import { JOINS, type Join } from "./joins.ts";
import { normalOf, noSide, type OffsetOptions } from "./offset.ts";
import { type Side, Sweep } from "./sweep.ts";

const CAPS = ["round", "butt", "square"] as const;

/**
 * How `outline` ends a curve and turns its corners.
 * @example
 * line([0, 0], [10, 0]).outline(2, { cap: "square" });
 */
export interface OutlineOptions extends OffsetOptions {
  /** What closes an end; `"round"` unless given. */
  cap?: (typeof CAPS)[number];
}

/** From the right of an end round to its left. `ahead` points on from the end, and is as long as the pen reaches. */
function capAt(end: Vec3, ahead: Vec3, cap: (typeof CAPS)[number]): Curve[] {
  const right = cross(ahead, Z_AXIS);
  const [from, to] = [add(end, right), sub(end, right)];
  if (cap === "round")
    return [new Arc({ center: end, u: right, v: ahead, from: 0, to: Math.PI, start: from, end: to })];
  if (cap === "butt") return [line(from, to)];
  return [line(from, add(from, ahead)), line(add(from, ahead), add(to, ahead)), line(add(to, ahead), to)];
}

/** A curve laid flat, with its gaps closed by lines. */
function flatOf(curve: Curve, call: string): Flat {
  normalOf(curve, call);
  const flat = layFlat([curve]);
  const members = bridged(flat.curves[0], curve.isClosed, flat.tolerance);
  return { ...flat, curves: [new Path(membersOf(members), flat.curves[0].start)] };
}

/** Adds the rings round a curve, and returns its right side. A single point is taken to head along x. */
function surround(
  sweep: Sweep,
  curve: Curve,
  isClosed: boolean,
  reach: number,
  joins: readonly [Join, Join],
  cap: (typeof CAPS)[number],
): Side | undefined {
  const right = sweep.side(curve, isClosed, joins[0]);
  const left = sweep.side(curve.reverse(), isClosed, joins[1]);
  if (isClosed && right && left) {
    sweep.addRing(right.curves);
    sweep.addRing(left.curves);
  } else {
    const end = capAt(curve.end, times(right?.last ?? [1, 0, 0], reach), cap);
    const start = capAt(curve.start, times(right?.first ?? [1, 0, 0], -reach), cap);
    sweep.addRing([...(right?.curves ?? []), ...end, ...(left?.curves ?? []), ...start]);
  }
  return right;
}

/** The region that a pen of this width covers. */
export function outline(curve: Curve, width: number, options?: OutlineOptions): ParityRegion {
  const reach = readPositive(width, "outline: the width") / 2;
  const given = readOptions(options, "outline", ["cap", "join", "tol"]);
  const cap = readChoice(given.cap ?? "round", "outline: cap", CAPS);
  const join = readChoice(given.join ?? "round", "outline: join", JOINS);
  const flat = flatOf(curve, "outline");
  const { isClosed } = curve;
  const isRound = join === "round" && (cap === "round" || (isClosed && curve.length() > 0));
  const sweep = new Sweep(flat, { d: reach, isRound, tol: given.tol, call: "outline" });
  surround(sweep, flat.curves[0], isClosed, reach, [join, join], cap);
  return regionsFrom(flat)(sweep.boundary());
}

/** The stretches of an offset that keep their distance from the whole curve. */
export function trimmedOffset(curve: Curve, d: number, options?: OffsetOptions): Bag {
  const reach = Math.abs(readNumber(d, "trimmedOffset: the distance"));
  const given = readOptions(options, "trimmedOffset", ["tol", "join"]);
  const join = readChoice(given.join ?? "round", "trimmedOffset: join", JOINS);
  const flat = flatOf(curve, "trimmedOffset");
  const { isClosed } = curve;
  if (curve.length() === 0) throw noSide(curve, "trimmedOffset");
  if (reach <= flat.tolerance) return new Bag([isClosed ? new Loop([curve]) : new Path(membersOf([curve]))]);
  // The left of a curve is the right of its reverse.
  const turned = <Kind extends Curve>(each: Kind): Kind => (d > 0 ? (each.reverse() as Kind) : each);
  const sweep = new Sweep(flat, { d: reach, isRound: join === "round", tol: given.tol, call: "trimmedOffset" });
  const side = surround(sweep, turned(flat.curves[0]), isClosed, reach, [join, "round"], "round");
  if (sweep.rings.length === 0) return new Bag([]);
  const arrangement = sweep.arrange();
  const { graph } = arrangement;
  const own = membersOf(side?.curves.filter((each) => !side.detours.has(each)) ?? []).list;
  const paths = walksOf(arrangement, exposed(arrangement, new Set(own), sweep)).flatMap((walk) => {
    const path = pathAlong(graph, walk);
    if (!path) return [];
    return graph.tail(walk[0]) === graph.tail(walk[walk.length - 1] ^ 1) ? new Loop(path.members) : path;
  });
  const kept = sweep.keepingDistance(paths).map(turned);
  const bag = new Bag(d > 0 ? kept.reverse() : kept);
  return flat.maps ? bag.mapped(flat.maps.restore) : bag;
}

/**
 * The half-edges along these curves that have nothing covered just to their right, in order. That includes the middle of
 * a slot that the pen just fits, where the edge of the other wall's cover lies on them.
 */
function exposed(arrangement: Arrangement, curves: ReadonlySet<Curve>, sweep: Sweep): number[] {
  const { graph, faceOf } = arrangement;
  const windings = arrangement.windings();
  const runs = graph.strands.flatMap(({ runs, members }) => runs.filter(({ member }) => curves.has(members[member])));
  return [...new Set(runs.map(({ halfEdge }) => halfEdge))].filter((h) => {
    const [left, right] = [windings[faceOf[h]], windings[faceOf[h ^ 1]]];
    if (left <= 0 || right <= 0) return left > 0;
    const along = graph.edges[h >> 1].filter(({ halfEdge }) => halfEdge === h);
    if (left > along.length) return false;
    const [{ segment, v0, v1 }] = along;
    return !sweep.isWithin(add(graph.origin, [...segment.point((v0 + v1) / 2), 0]));
  });
}

/** Joins half-edges head to tail. Where several leave a node, the next in their own order is taken. */
function walksOf({ graph }: Arrangement, halfEdges: readonly number[]): number[][] {
  const leaving = new Map<number, number[]>();
  halfEdges.forEach((h, i) => {
    if (!leaving.get(graph.tail(h))?.push(i)) leaving.set(graph.tail(h), [i]);
  });
  const next = halfEdges.map((h, i) => {
    const choices = leaving.get(graph.tail(h ^ 1)) ?? [];
    const later = choices.findIndex((choice) => choice > i);
    return choices.splice(Math.max(0, later), 1)[0] ?? -1;
  });
  const isUsed = new Uint8Array(halfEdges.length);
  const starts = [...[...leaving.values()].flat(), ...halfEdges.keys()];
  const walks = starts.flatMap((first) => {
    const walk: number[] = [];
    for (let i = first; i >= 0 && !isUsed[i]; i = next[i]) {
      isUsed[i] = 1;
      walk.push(i);
    }
    return walk.length > 0 ? [walk] : [];
  });
  return walks.sort((a, b) => a[0] - b[0]).map((walk) => walk.map((i) => halfEdges[i]));
}
