// Where a fit meets itself although its points do not. A spline lies in the hull of its control points, and cannot
// meet itself where their legs all advance in one direction. That clears most of it at a glance, and the spans that are
// left go to the search that `intersections()` makes.
import { meet } from "../../curves/intersect/meet.ts";
import type { Findings } from "../../curves/intersect/parallel.ts";
import { Part } from "../../curves/intersect/part.ts";
import type { Bezier } from "../../curves/kernel/pieces.ts";
import { type SplineData, splineEnd, splineStart, trimSpline } from "../../curves/kinds/spline/spline-data.ts";
import { lerp } from "../../math/arrays.ts";
import { type Box, boxAround, boxOf, sizeOf, toleranceIn } from "../../math/box.ts";
import { GAP, TOUCH } from "../../math/tolerances.ts";
import { angleBetween, distance, sub, vecAt } from "../../math/vec.ts";
import { firstAbove, spanAt } from "./net.ts";
import { gap } from "./run.ts";

/** Points whose polyline meets itself this often are a scribble, and to list its crossings may take quadratic time. */
const SCRIBBLE = 500;

/** A curve rests where it stays within this many times the distance at which things touch. */
const RESTING = 2;

/**
 * The gaps, rising, at which a spline crosses or touches itself although the polyline through its points does not
 * within a span of there. Gap i runs from point i, which is at `params[i]`, to the next, or to the first if it closes
 * the curve. Ends that coincide are no crossing, nor is a loop at one of the `looped` points, and a scribble has no false ones.
 */
export function falseCrossings(
  spline: SplineData,
  xyz: Float64Array,
  params: Float64Array,
  closed: boolean,
  looped: readonly number[] = [],
): number[] {
  if (!meetsItself(spline)) return [];
  const real = meetings(polylineOf(xyz, closed), SCRIBBLE);
  if (real.length >= SCRIBBLE) return [];
  for (const i of looped) real.push([i, i]);
  const { knots } = spline;
  const last = params.length - (closed ? 1 : 2);
  const gapAt = (t: number): number => (closed && t < params[0] ? last : firstAbove(params, t, 1, last + 1) - 1);
  const isNear = (t: number, place: number): boolean => {
    const next = spanAt(spline, t) + 1;
    const [low, high] = [gapAt(Math.max(params[0], knots[next - 2])) - 1, gapAt(knots[next + 1]) + 2];
    return (closed ? [place, place - last - 1, place + last + 1] : [place]).some((at) => low <= at && at <= high);
  };
  const invented = meetings(spline, SCRIBBLE + 4 * knots.length).filter(
    ([t, u]) => !real.some(([a, b]) => (isNear(t, a) && isNear(u, b)) || (isNear(t, b) && isNear(u, a))),
  );
  return [...new Set(invented.flat().map(gapAt))].sort((a, b) => a - b);
}

/** Whether a spline crosses or touches itself at some t in about this range. */
export const meetsItself = (spline: SplineData, low = -Infinity, high = Infinity): boolean =>
  meetings(spline, 1, RESTING, low, high).length > 0;

/** The same anywhere, but for tangles so small that they are only a blurred point. */
export const hasLoop = (spline: SplineData): boolean => meetings(spline, 1, GAP / TOUCH).length > 0;

/** The spline of degree 1 that is at point i at t = i. */
export function polylineOf(points: Float64Array, closed: boolean): SplineData {
  const xyz = new Float64Array(points.length + (closed ? 3 : 0));
  xyz.set(points);
  if (closed) xyz.set(points.subarray(0, 3), points.length);
  const last = xyz.length / 3 - 1;
  return { degree: 1, knots: new Float64Array(last + 3).map((_, j) => Math.min(last, Math.max(0, j - 1))), xyz };
}

/** A stretch of more spans than this takes its box from its halves, so that each control point is read about once. */
const SHORT = 64;

/** Spans `from..to` (exclusive) of a spline, in the box round their control points. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly box: Box;
  halves: readonly Stretch[] | undefined;
  part: Part | undefined;
}

/** Pairs of t at which a spline meets itself, one for a pair of spans, until there are `most`. */
function meetings(
  spline: SplineData,
  most: number,
  resting = RESTING,
  low = -Infinity,
  high = Infinity,
): [number, number][] {
  const { degree, knots, xyz } = spline;
  const stretch = (from: number, to: number): Stretch => {
    if (to - from <= SHORT)
      return { from, to, box: boxOf(xyz.subarray(3 * (from - degree), 3 * to)), halves: undefined, part: undefined };
    const halves = [stretch(from, (from + to) >> 1), stretch((from + to) >> 1, to)];
    return { from, to, box: boxAround(halves.map(({ box }) => box)), halves, part: undefined };
  };
  const whole = stretch(degree, xyz.length / 3);
  const touch = toleranceIn(whole.box);
  const found: [number, number][] = [];
  const halves = (own: Stretch): readonly Stretch[] => {
    const middle = (own.from + own.to) >> 1;
    own.halves ??= [stretch(own.from, middle), stretch(middle, own.to)];
    return own.halves;
  };
  const partOf = (own: Stretch): Part => {
    own.part ??= new Part(bezierOf(spline, own.from), touch);
    return own.part;
  };
  const isWanted = ({ from, to }: Stretch): boolean => knots[from] < high && knots[to] > low;
  // The two spans that are being searched.
  let [first, second, isMet] = [whole, whole, false];
  const near = (p: Part, v: number, q: Part, w: number): void => {
    if (isMet || distance(p.point(v), q.point(w)) > touch) return;
    const t = lerp(knots[first.from], knots[first.to], lerp(p.from, p.to, v));
    const u = lerp(knots[second.from], knots[second.to], lerp(q.from, q.to, w));
    isMet = !isOnePassage(spline, t, u, resting * touch);
    if (isMet) found.push([t, u]);
  };
  const findings: Findings = { near, along: (p, v, q, w) => near(p, (v[0] + v[1]) / 2, q, (w[0] + w[1]) / 2) };
  // `a` is `b`, or comes before it.
  const search = (a: Stretch, b: Stretch): void => {
    if (found.length >= most || knots[a.from] === knots[a.to] || knots[b.from] === knots[b.to]) return;
    if (!(isWanted(a) || isWanted(b)) || areApart(a.box, b.box, touch)) return;
    if (b.from - a.to < degree && advances(xyz, a.from - degree, b.to)) return;
    if (a === b && a.to - a.from > 1) {
      const [left, right] = halves(a);
      search(left, right);
      for (const half of [left, right]) search(half, half);
      // Every pair that has one of these spans has now been searched, so their pieces need not fill the memory.
      a.halves = undefined;
    } else if (a.to - a.from > Math.max(1, b.to - b.from)) for (const half of halves(a)) search(half, b);
    else if (b.to - b.from > 1) for (const half of halves(b)) search(a, half);
    else {
      [first, second, isMet] = [a, b, false];
      if (a === b) meetWithin(partOf(a), touch, findings);
      else (knots[a.to] === knots[b.from] ? meetJoined : meet)(partOf(a), partOf(b), touch, findings);
    }
  };
  search(whole, whole);
  return found;
}

const areApart = (a: Box, b: Box, margin: number): boolean =>
  a.min.some((least, c) => least > b.max[c] + margin || b.min[c] > a.max[c] + margin);

/** Both ends of the span are inserted until they have full multiplicity. */
function bezierOf({ degree, knots, xyz }: SplineData, span: number): Bezier {
  const [first, low, high] = [span - degree, knots[span], knots[span + 1]];
  const bezier: Bezier = [[], [], []];
  for (let k = 0; k < 3 * degree + 3; k++) bezier[k % 3].push(xyz[3 * first + k]);
  for (const b of bezier) {
    for (let r = 1; r <= degree; r++)
      for (let j = 0; j <= degree - r; j++)
        b[j] += ((low - knots[first + j + r]) / (knots[span + j + 1] - knots[first + j + r])) * (b[j + 1] - b[j]);
    for (let r = 1; r <= degree; r++)
      for (let j = degree; j >= r; j--)
        b[j] = b[j - 1] + ((high - low) / (knots[span + j + 1 - r] - low)) * (b[j] - b[j - 1]);
  }
  return bezier;
}

function meetWithin(part: Part, touch: number, findings: Findings): void {
  if (part.spread < Math.PI / 2) return;
  for (const half of part.halves) meetWithin(half, touch, findings);
  meetJoined(...part.halves, touch, findings);
}

/** Where `a` meets `b`, which starts at its end, other than there. They cannot if both advance along their mean direction. */
function meetJoined(a: Part, b: Part, touch: number, findings: Findings): void {
  if (a.isTiny || b.isTiny || angleBetween(a.direction, b.direction) / 2 + Math.max(a.spread, b.spread) < Math.PI / 2)
    return;
  meet(a.halves[0], b, touch, findings);
  meet(a.halves[1], b.halves[1], touch, findings);
  meetJoined(a.halves[1], b.halves[0], touch, findings);
}

/** Whether a curve is in one place at t and u only because it rests between them, or because its ends meet. */
function isOnePassage(spline: SplineData, t: number, u: number, reach: number): boolean {
  const rests = (low: number, high: number): boolean => {
    // Most ways are long, which the control points that they pass show at once.
    for (let first = spanAt(spline, low), i = first; i < spanAt(spline, high) - spline.degree; i++)
      if (gap(spline.xyz, first, i) > reach) return false;
    return low >= high || sizeOf(boxOf(trimSpline(spline, low, high).xyz)) <= reach;
  };
  return rests(t, u) || (rests(splineStart(spline), t) && rests(u, splineEnd(spline)));
}

/** Whether every leg between control points `from..to` (exclusive) advances along their chord. */
function advances(xyz: Float64Array, from: number, to: number): boolean {
  const [x, y, z] = sub(vecAt(xyz, to - 1), vecAt(xyz, from));
  for (let k = 3 * from; k < 3 * to - 3; k += 3) {
    if (!((xyz[k + 3] - xyz[k]) * x + (xyz[k + 4] - xyz[k + 1]) * y + (xyz[k + 5] - xyz[k + 2]) * z > 0)) return false;
  }
  return true;
}
