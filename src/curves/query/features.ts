// Inflections and extrema of curvature. Only changes larger than the probes' uncertainty count, so rounding
// invents none; each is then located on the curve's own derivatives.
import { AT_JOINT, OPPOSITE } from "../../math/tolerances.ts";
import { dot, norm, times, unit, type Vec3 } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { bendIn } from "./differential.ts";
import { type Probe, probeAt, type Run, runsOf } from "./feature-probes.ts";
import { planeOf } from "./plane.ts";

/**
 * A place where a curve changes from bending one way to bending the other.
 * @example
 * const [{ t, point }] = bezier([[0, 0], [1, 1], [2, -1], [3, 0]]).inflections();
 */
export interface Inflection {
  t: number;
  point: Vec3;
}

/**
 * A place where the curvature, which is never negative, is least or greatest in its neighbourhood.
 * @example
 * const [{ t, point, curvature, kind }] = ellipse([0, 0], 2, 1).curvatureExtrema();
 */
export interface CurvatureExtremum {
  t: number;
  point: Vec3;
  curvature: number;
  kind: "min" | "max";
}

/**
 * Where the curve changes from bending one way to bending the other, in order of t. That can be at a smooth joint,
 * as in an S of two arcs, but not at a corner, a cusp or an open end. A straight stretch between opposite bends counts
 * once, at its middle. A flat point such as that of y = x⁴ is none. A space curve has one only where its curvature
 * vanishes or jumps to the opposite side.
 * @example
 * parametric((t) => [t, Math.sin(t)], [1, 10]).inflections();
 */
export function inflections(curve: Curve): Inflection[] {
  const { plane, isPlanar } = planeOf([curve]);
  const found: number[] = [];
  for (const { probes, from, to } of runsOf(curve, false)) {
    let last: { index: number; side: Vec3 } | undefined;
    probes.forEach((probe, index) => {
      const bend = isPlanar ? times(plane.normal, dot(probe.bend, plane.normal)) : probe.bend;
      if (!(norm(bend) > probe.uncertainty)) return;
      const side = unit(bend);
      if (last && dot(last.side, side) < 0 && index >= from && index < to) {
        const between = probes.slice(last.index, index + 1);
        const before = last.side;
        const flat = middleOfSpans(curve, between.slice(1, -1));
        const root = signChange(curve, between, (p) => dot(p.bend, before)) ?? probe;
        const isReversal = dot(before, side) < OPPOSITE - 1 || between.length > 2 || root.curvature <= root.uncertainty;
        if (isReversal) found.push(flat ?? parameterAt(curve, root));
      }
      last = { index, side };
    });
  }
  return found.sort((a, b) => a - b).map((t) => ({ t, point: curve.point(t) }));
}

/**
 * The local minima and maxima of the unsigned curvature, in order of t; so an inflection through curvature 0 is a
 * minimum. Knots and the seam of a closed curve count; corners, cusps and open ends do not. A stretch of constant
 * curvature between two rises or two falls counts once, at its middle. A jump counts as a steep rise or fall, so
 * either side of it can be an extremum, with that side's curvature.
 * @example
 * ellipse([0, 0], 2, 1).curvatureExtrema();
 */
export function curvatureExtrema(curve: Curve): CurvatureExtremum[] {
  return runsOf(curve, true)
    .flatMap((run) => turningPoints(run).map(({ index, sign }) => extremumNear(curve, run.probes, index, sign)))
    .sort((a, b) => a.t - b.t);
}

/** Whether the curvature at `a` is certainly above (`sign` 1) or below (−1) that at `b`. */
const exceeds = (a: Probe, b: Probe, sign: number): boolean =>
  sign * (a.curvature - b.curvature) > a.uncertainty + b.uncertainty;

/** The probes at which a sure rise turns into a sure fall (`sign` 1), or a fall into a rise (−1). */
function turningPoints({ probes, from, to }: Run): { index: number; sign: number }[] {
  const turns: { index: number; sign: number }[] = [];
  let [highest, lowest, trend] = [0, 0, 0];
  probes.forEach((probe, i) => {
    if (probe.curvature - probe.uncertainty > probes[highest].curvature - probes[highest].uncertainty) highest = i;
    if (probe.curvature + probe.uncertainty < probes[lowest].curvature + probes[lowest].uncertainty) lowest = i;
    if (trend >= 0 && exceeds(probes[highest], probe, 1)) {
      if (trend > 0) turns.push({ index: highest, sign: 1 });
      [trend, lowest] = [-1, i];
    } else if (trend <= 0 && exceeds(probes[lowest], probe, -1)) {
      if (trend < 0) turns.push({ index: lowest, sign: -1 });
      [trend, highest] = [1, i];
    }
  });
  return turns.filter(({ index }) => index >= from && index < to);
}

function extremumNear(curve: Curve, probes: readonly Probe[], index: number, sign: number): CurvatureExtremum {
  const kind = sign > 0 ? "max" : "min";
  const extreme = probes[index];
  let [first, last] = [index, index];
  while (first > 0 && !exceeds(extreme, probes[first - 1], sign)) first--;
  while (last < probes.length - 1 && !exceeds(extreme, probes[last + 1], sign)) last++;
  const level = probes.slice(first, last + 1);
  const middle = middleOfSpans(curve, level);
  if (middle !== undefined) return { t: middle, point: curve.point(middle), curvature: curve.curvature(middle), kind };
  // The probes on either side bracket the extremum, unless a jump at a joint parts them from it.
  const around = probes.slice(probes[first].u === 0 ? first : first - 1, probes[last].u === 1 ? last + 1 : last + 2);
  const place =
    level.find(({ uncertainty }) => uncertainty === Infinity) ??
    signChange(curve, around, (p) => sign * p.slope) ??
    extreme;
  const t = parameterAt(curve, place);
  const isZero = place.curvature <= place.uncertainty && place.uncertainty < Infinity;
  const curvature = isZero ? 0 : (bendIn(curve, place.span, place.u)?.curvature ?? 0);
  return { t, point: curve.point(t), curvature, kind };
}

/** Where `f` stops being positive, in a span or at a joint. If rounding makes several such places, the middle one. */
function signChange(curve: Curve, probes: readonly Probe[], f: (probe: Probe) => number): Probe | undefined {
  const changes = probes.flatMap((probe, i) => (i > 0 && f(probes[i - 1]) > 0 && f(probe) <= 0 ? [i] : []));
  if (changes.length === 0) return undefined;
  const at = changes[changes.length >> 1];
  let [low, high] = [probes[at - 1], probes[at]];
  while (low.span === high.span && high.u - low.u > Number.EPSILON && f(high) !== 0) {
    const middle = probeAt(curve, low.span, (low.u + high.u) / 2);
    if (f(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}

/** The t half way, by distance, along the spans that lie wholly among the probes; nothing if none does. */
function middleOfSpans(curve: Curve, probes: readonly Probe[]): number | undefined {
  const [first, last] = [probes.findIndex(({ u }) => u === 0), probes.findLastIndex(({ u }) => u === 1)];
  if (first < 0 || last < first) return undefined;
  const [from, to] = [curve.spans[probes[first].span], curve.spans[probes[last].span + 1]];
  const whole = curve.length();
  const distance = (curve.length(curve.t0, from) + curve.length(curve.t0, to) + (to <= from ? whole : 0)) / 2;
  const wrapped = distance >= whole * (1 - AT_JOINT) ? Math.max(0, distance - whole) : distance;
  return curve.locate({ distance: wrapped }).t;
}

/** A probe's t. The seam of a closed curve is named by the start of the domain. */
function parameterAt(curve: Curve, { span, u }: Probe): number {
  const t = curve.parameterIn(span, Math.min(u, 1 - u) < AT_JOINT ? Math.round(u) : u);
  return t === curve.t1 && curve.isClosed ? curve.t0 : t;
}
