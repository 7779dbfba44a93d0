// Makes the members of a joined loop meet exactly. A line across each gap would not do for an area: where two ends
// overshoot, it leaves a speck outside the corner, or a step that an offset takes for an edge.
import { carried, imageOf } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { arcOnChord } from "../../curves/kinds/conic/make-arc.ts";
import { polylineThrough } from "../../curves/kinds/copious/polyline.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import type { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { trimSpline } from "../../curves/kinds/spline/spline-data.ts";
import { toBSpline } from "../../curves/kinds/spline/to-bspline.ts";
import { bendAt } from "../../curves/query/differential.ts";
import type { Shape } from "../../curves/shape.ts";
import { runningTotals } from "../../math/arrays.ts";
import { toleranceIn } from "../../math/box.ts";
import { CORNER } from "../../math/tolerances.ts";
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  lerpVec,
  norm,
  ORIGIN,
  sub,
  unit,
  type Vec3,
  vecAt,
} from "../../math/vec.ts";
import { Arrangement } from "../arrangement/arrangement.ts";
import { pathAlong } from "../arrangement/trace.ts";
import { Cover } from "../regions/cover.ts";
import { layFlat } from "../regions/flat.ts";
import { JoinedLoop } from "../regions/joined-loop.ts";
import { Loop } from "../regions/loop.ts";
import { areaInside } from "../regions/moments.ts";
import { ParityRegion, RegionCollection } from "../regions/region.ts";

/** Ends are run on or cut back by at most this many times their gap, which serves corners as sharp as 20°. */
const FARTHEST = 3;

/** Sides that meet at a smaller sine were meant to be tangent, and where they cross says nothing. */
const LEAST_SINE = 0.1;

/** Newton's method starts a gap away, and doubles its digits with each step. */
const STEPS = 5;

/** A moved end takes with it the vertices or control points within this many times the move, so that no hook forms. */
const FALLOFF = 100;

const isCircular = (curve: Curve): boolean => curve instanceof Arc && curve.isCircular;

/** Of two ends, the less stiff is moved: a line loses least by it, and an ellipse or a spiral would lose its kind. */
const stiffness = (curve: Curve): number =>
  curve instanceof Chain ? 0 : curve instanceof BSpline ? 1 : isCircular(curve) ? 2 : 3;

/** The circle of curvature at one end of a curve, as a function from a point to its foot there and the tangent. */
function carrierAt(curve: Curve, t: number, end: Vec3): (p: Vec3) => { foot: Vec3; tangent: Vec3 } {
  const { tangent = ORIGIN, binormal, curvature = 0 } = bendAt(curve, t) ?? {};
  const inward = binormal && curvature < Infinity ? cross(binormal, tangent) : undefined;
  return (p) => {
    const along = dot(sub(p, end), tangent);
    if (!inward || curvature === 0) return { foot: addScaled(end, tangent, along), tangent };
    const turn = Math.atan2(curvature * along, 1 - curvature * dot(sub(p, end), inward));
    const [sine, rise] = [Math.sin(turn), 2 * Math.sin(turn / 2) ** 2];
    return {
      foot: addScaled(addScaled(end, tangent, sine / curvature), inward, rise / curvature),
      tangent: addScaled(addScaled(tangent, tangent, -rise), inward, sine),
    };
  };
}

/** Where two members would cross near their joint if they ran on, so that neither need change its course. */
function crossingOf(before: Curve, after: Curve): Vec3 | undefined {
  const [end, start] = [before.end, after.start];
  const [first, second] = [carrierAt(before, before.t1, end), carrierAt(after, after.t0, start)];
  let p = lerpVec(end, start, 0.5);
  for (let step = 0; step < STEPS; step++) {
    const [a, b] = [first(p), second(p)];
    const normal = cross(a.tangent, b.tangent);
    if (norm(normal) < LEAST_SINE) return undefined;
    p = addScaled(a.foot, a.tangent, dot(cross(sub(b.foot, a.foot), b.tangent), normal) / dot(normal, normal));
  }
  const isNear = (curve: Curve, q: Vec3): boolean =>
    distance(p, q) <= Math.min(FARTHEST * distance(end, start), curve.length() / FARTHEST);
  return isNear(before, end) && isNear(after, start) ? p : undefined;
}

function meetingOf(before: Curve, after: Curve): Vec3 {
  const [a, b] = [stiffness(before), stiffness(after)];
  const crossing = Math.max(a, b) < 3 ? crossingOf(before, after) : undefined;
  // Of two alike, the longer turns less when its end is moved.
  return crossing ?? ((a - b || after.length() - before.length()) > 0 ? before.end : after.start);
}

/** Vertices or control points with their first and last moved. */
function stretched(xyz: Float64Array, start: Vec3, end: Vec3): Float64Array {
  const last = xyz.length / 3 - 1;
  const along = runningTotals(Array.from({ length: last }, (_, i) => distance(vecAt(xyz, i), vecAt(xyz, i + 1))));
  const moves = [sub(start, vecAt(xyz, 0)), sub(end, vecAt(xyz, last))];
  const share = (side: number, away: number): number =>
    Math.max(0, 1 - away / Math.min(along[last], FALLOFF * norm(moves[side]))) || 0;
  const moved = xyz.map((value, at) => {
    const [away, c] = [along[Math.floor(at / 3)], at % 3];
    return value + share(0, away) * moves[0][c] + share(1, along[last] - away) * moves[1][c];
  });
  moved.set(start);
  moved.set(end, 3 * last);
  return moved;
}

function withEnds(curve: Curve, start: Vec3, end: Vec3): Curve {
  if (curve instanceof Line) return line(start, end);
  if (curve instanceof Chain) return polylineThrough(stretched(curve.xyz, start, end));
  if (curve instanceof Arc && distance(start, end) === 0) {
    const { center, u, v, from, to } = curve.data;
    return new Arc({ center, u, v, from, to: from + Math.sign(to - from) * 2 * Math.PI });
  }
  if (isCircular(curve)) {
    const middle = curve.point({ fraction: 0.5 });
    const [first, second] = [unit(sub(middle, start)), unit(sub(end, middle))];
    const normal = cross(first, second);
    return norm(normal) > CORNER ? arcOnChord(start, end, unit(normal), angleBetween(first, second)) : line(start, end);
  }
  const spline = trimSpline(toBSpline(curve).spline);
  return new BSpline({ ...spline, xyz: stretched(spline.xyz, start, end) });
}

/** The members without those so short that a gap beside them could turn them round, as far as `widest` can be bridged. */
function withoutSpecks(members: readonly Curve[], gaps: readonly number[], widest: number): Curve[] {
  const isSpeck = (i: number): boolean => members[i].length() <= 2 * Math.max(gaps[i], gaps.at(i - 1) as number);
  const first = members.findIndex((_, i) => !isSpeck(i));
  if (first < 0) return [...members];
  const kept = new Set([members[first]]);
  for (let step = 1, { end } = members[first]; step < members.length; step++) {
    const i = (first + step) % members.length;
    if (isSpeck(i) && distance(end, members[(i + 1) % members.length].start) <= widest) continue;
    kept.add(members[i]);
    end = members[i].end;
  }
  return members.filter((member) => kept.has(member));
}

/** Only among edges about as short as the gap, or at a spike, can moving the ends make a loop cross itself. */
function mayCurl(members: readonly Curve[], gap: number): boolean {
  return members.some((before, i) => {
    const after = members[(i + 1) % members.length];
    if (distance(before.start, before.end) <= 2 * FARTHEST * gap) return true;
    const [a, b] = [bendAt(before, before.t1), bendAt(after, after.t0)];
    return !a || !b || angleBetween(a.tangent, b.tangent) > Math.PI - 1 / FARTHEST;
  });
}

/** The members of a loop without the curls that are narrower than the gap. One that crosses itself in earnest is left. */
function uncurled(members: readonly Curve[], gap: number): readonly Curve[] {
  const { curves, tolerance, maps, isPlanar } = layFlat([new Loop(members)]);
  if (!isPlanar) return members;
  const arrangement = Arrangement.of(curves, { snap: tolerance, areLoops: true });
  if (arrangement.faceCount <= 2) return members;
  const inside = arrangement.select(new Cover([{ loops: curves, rule: "evenodd" }]));
  const wide = arrangement
    .circuits(inside)
    .flatMap((circuit) => arrangement.untied(circuit))
    .flatMap((simple) => pathAlong(arrangement.graph, simple) ?? [])
    .filter((path) => Math.abs(areaInside(path)) > gap * path.length());
  if (wide.length !== 1) return members;
  const path = areaInside(curves[0] as Path) < 0 ? wide[0].reverse() : wide[0];
  return (maps ? imageOf(path, maps.restore) : path).members;
}

/** Lines stay lines and arcs arcs, on their own course if they can. */
function weldedLoop(shape: JoinedLoop): JoinedLoop {
  const gaps = shape.members.map(({ end }, i, all) => distance(end, all[(i + 1) % all.length].start));
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  const tolerance = widest && toleranceIn(shape.bounds());
  if (widest <= tolerance) return shape;
  const members = withoutSpecks(shape.members, gaps, 2 * widest);
  const joints = members.map((before, i) => {
    const after = members[(i + 1) % members.length];
    return distance(before.end, after.start) > tolerance ? meetingOf(before, after) : undefined;
  });
  const closed = members.map((member, i) => {
    const [start, end] = [joints.at(i - 1) ?? member.start, joints[i] ?? member.end];
    const isKept = distance(start, member.start) + distance(end, member.end) === 0;
    return isKept ? member : carried(member, withEnds(member, start, end), undefined);
  });
  return carried(shape, shape.copy(mayCurl(closed, widest) ? uncurled(closed, widest) : closed), undefined);
}

/** A joined loop, or a region that holds some, without gaps; anything else as it is. */
export function welded<Given extends Shape>(shape: Given): Given {
  if (shape instanceof JoinedLoop) return shape.derived(weldedLoop) as Shape as Given;
  if (!(shape instanceof RegionCollection) || (shape instanceof ParityRegion && shape.isResolved)) return shape;
  const members = shape.held.map(welded);
  const isSame = members.every((member, i) => member === shape.held[i]);
  return isSame ? shape : (carried(shape, shape.copy(members), undefined) as Shape as Given);
}
