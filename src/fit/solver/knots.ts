// Operations on the knots of a net: cutting, joining, merging and adding.
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { controlCount, emptyNet, firstAbove, type Net } from "./net.ts";

/** The knots from the start of the domain to its end, with their repeats inside. */
const breaksOf = (net: Net): Float64Array => net.knots.subarray(net.degree, controlCount(net) + 1);

/** The control points of a net's first curve on finer knots. Each is the blossom of the curve at its own knots. */
function blossoms(net: Net, knots: Float64Array): Float64Array {
  const { degree, knots: old } = net;
  const xyz = new Float64Array(3 * (knots.length - degree - 1));
  const polygon = new Float64Array(3 * degree + 3);
  for (let i = 0; 3 * i < xyz.length; i++) {
    const base = firstAbove(old, knots[i], degree + 1, controlCount(net)) - 1 - degree;
    polygon.set(net.controls[0].subarray(3 * base, 3 * (base + degree + 1)));
    for (let r = 1; r <= degree; r++) {
      for (let j = degree; j >= r; j--) {
        const ratio = (knots[i + degree + 1 - r] - old[base + j]) / (old[base + j + degree + 1 - r] - old[base + j]);
        for (let k = 3 * j; k < 3 * j + 3; k++) polygon[k] = (1 - ratio) * polygon[k - 3] + ratio * polygon[k];
      }
    }
    xyz.set(polygon.subarray(3 * degree), 3 * i);
  }
  return xyz;
}

/** The first curve of a net, clamped, over `breaks`, which hold all its knots in their range. Knots stay unscaled. */
function refined(net: Net, breaks: ArrayLike<number>): Net {
  const { degree } = net;
  const knots = new Float64Array(breaks.length + 2 * degree).fill(breaks[0]).fill(breaks[breaks.length - 1], degree);
  knots.set(breaks, degree);
  return { degree, closed: false, knots, controls: [blossoms(net, knots)] };
}

/** The part of a curve from `low` to `high`, over 0..1. */
export function section(net: Net, low: number, high: number): Net {
  const part = refined(net, [low, ...breaksOf(net).filter((knot) => knot > low && knot < high), high]);
  return { ...part, knots: part.knots.map((knot) => (knot - low) / (high - low)) };
}

/** The place at the share s of the way from `low` to `high`: exact at both ends, and never decreasing in s. */
export const between = (low: number, high: number, s: number): number =>
  s === 1 ? high : Math.min(s < 1 ? high : Infinity, low + s * (high - low));

/** Open curves head to tail, the kth over `joints[k]..joints[k + 1]`. */
export function joined(nets: readonly Net[], joints: readonly number[]): Net {
  const { degree } = nets[0];
  const breaks = [0];
  nets.forEach((net, k) => {
    const end = k + 1 < nets.length ? net.knots.length - 1 : controlCount(net) + 1;
    for (let j = degree + 1; j < end; j++) breaks.push(between(joints[k], joints[k + 1], net.knots[j]));
  });
  const whole = emptyNet(breaks, degree, false, 1);
  let at = 0;
  for (const { controls } of nets) {
    whole.controls[0].set(controls[0], at);
    at += controls[0].length - 3;
  }
  return whole;
}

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
  return nets.map((net) => refined(net, union));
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
  const fine = blossoms({ degree, closed: false, knots: old, controls: [xyz] }, knots);
  const repeated = isClamped ? 0 : 3 * degree;
  if (xyz.subarray(0, repeated).every((value, k) => value === xyz[xyz.length - repeated + k])) {
    fine.copyWithin(fine.length - repeated, 0, repeated);
  }
  return { degree, knots, xyz: fine };
}
