// Operations on the knots of a net: cutting, joining, merging and adding.
import { elevateSpline, expressed, type SplineData, trimSpline } from "../../curves/kinds/spline/spline-data.ts";
import { breaksOf, emptyNet, type Net, netOf, splineOf } from "./net.ts";

/** The part of a net's first curve from `low` to `high`, over 0..1. */
export function section(net: Net, low: number, high: number): Net {
  const part = trimSpline(splineOf(net), low, high);
  return netOf({ ...part, knots: part.knots.map((knot) => (knot - low) / (high - low)) });
}

/** The place at the share s of the way from `low` to `high`: exact at both ends, and never decreasing in s. */
export const between = (low: number, high: number, s: number): number =>
  s === 1 ? high : Math.min(s < 1 ? high : Infinity, low + s * (high - low));

/** The same curve in this degree, if its own is lower, and then with clamped ends. */
export const elevated = (spline: SplineData, degree: number): SplineData =>
  spline.degree < degree ? elevated(elevateSpline(spline), degree) : spline;

/** The same curves on the union of their knots. */
export function onCommonKnots(nets: readonly Net[]): readonly Net[] {
  const [{ knots }] = nets;
  const isAlike = (net: Net): boolean => net.knots.length === knots.length && net.knots.every((u, j) => u === knots[j]);
  if (nets.slice(1).every(isAlike)) return nets;
  const repeats = new Map<number, number>();
  for (const net of nets) {
    const breaks = breaksOf(net);
    for (let j = 0, run = 0; j < breaks.length; j++) {
      run = breaks[j] === breaks[j - 1] ? run + 1 : 1;
      repeats.set(breaks[j], Math.max(run, repeats.get(breaks[j]) ?? 0));
    }
  }
  const union = Float64Array.from([...repeats].flatMap(([knot, count]) => Array<number>(count).fill(knot))).sort();
  return nets.map((net) => netOf(expressed(splineOf(net), emptyNet(union, net.degree, false, 0).knots)));
}

/** The mean of each control point's knots: the t at which it pulls hardest. */
export function grevilleOf({ degree, knots }: Pick<Net, "degree" | "knots">): Float64Array {
  const means = new Float64Array(knots.length - degree - 1);
  for (let i = 0; i < means.length; i++) {
    for (let j = 2; j <= degree; j++) means[i] += (knots[i + j] - knots[i + 1]) / degree;
    means[i] += knots[i + 1];
  }
  return means;
}

/** The same curve with `count` control points, no fewer than it has. Its spans are cut in proportion to their widths. */
export function withControlCount(spline: SplineData, count: number): SplineData {
  const { degree, knots: old, xyz } = spline;
  const extra = count - xyz.length / 3;
  if (extra === 0) return spline;
  const breaks = old.subarray(degree, old.length - degree);
  const [start, period] = [breaks[0], breaks[breaks.length - 1] - breaks[0]];
  const knots = new Float64Array(old.length + extra).fill(start);
  for (let j = 1, at = degree + 1, added = 0; j < breaks.length; j++) {
    const pieces = 1 + Math.round((extra * (breaks[j] - start)) / period) - added;
    for (let k = 1; k <= pieces; k++) knots[at++] = between(breaks[j - 1], breaks[j], k / pieces);
    added += pieces - 1;
  }
  const isClamped = old[0] === start;
  for (let j = 1; j <= degree; j++) {
    if (!isClamped) knots[degree - j] = knots[count - j] - period;
    knots[count + j] = isClamped ? knots[count] : knots[degree + j] + period;
  }
  const fine = expressed(spline, knots).xyz;
  const repeated = isClamped ? 0 : 3 * degree;
  if (xyz.subarray(0, repeated).every((value, k) => value === xyz[xyz.length - repeated + k])) {
    fine.copyWithin(fine.length - repeated, 0, repeated);
  }
  return { degree, knots, xyz: fine };
}
