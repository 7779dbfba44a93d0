// Operations on the knots of a net: cutting, joining, merging and removing.
import { controlCount, emptyNet, firstAbove, type Net, spanCount, wrap } from "./net.ts";

/** The knots from the start of the domain to its end, with their repeats inside. */
const breaksOf = (net: Net): Float64Array => net.knots.subarray(net.degree, controlCount(net) + 1);

/** The first curve of a net, clamped, over `breaks`, which hold all its knots in their range. Knots stay unscaled. */
function refined(net: Net, breaks: ArrayLike<number>): Net {
  const { degree, knots: old } = net;
  const fine = emptyNet(breaks, degree, false, 1);
  fine.knots.fill(breaks[0], 0, degree).fill(breaks[breaks.length - 1], controlCount(fine));
  const polygon = new Float64Array(3 * degree + 3);
  for (let i = 0; i < controlCount(fine); i++) {
    // A control point is the blossom of the curve at its knots.
    const base = firstAbove(old, fine.knots[i], degree + 1, controlCount(net)) - 1 - degree;
    polygon.set(net.controls[0].subarray(3 * base, 3 * (base + degree + 1)));
    for (let r = 1; r <= degree; r++) {
      for (let j = degree; j >= r; j--) {
        const ratio =
          (fine.knots[i + degree + 1 - r] - old[base + j]) / (old[base + j + degree + 1 - r] - old[base + j]);
        for (let k = 3 * j; k < 3 * j + 3; k++) polygon[k] = (1 - ratio) * polygon[k - 3] + ratio * polygon[k];
      }
    }
    fine.controls[0].set(polygon.subarray(3 * degree), 3 * i);
  }
  return fine;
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

/** A net near this one without knot j: knot insertion undone from both sides, meeting in the middle. */
export function withoutKnot(net: Net, j: number): Net {
  const { degree, closed } = net;
  const without = (values: Float64Array, at: number, count: number): Float64Array => {
    const out = new Float64Array(values.length - count);
    out.set(values.subarray(0, at));
    out.set(values.subarray(at + count), at);
    return out;
  };
  const knots = without(net.knots, j, 1);
  const middle = j - 1 - (degree >> 1);
  const ratio = (i: number): number => (net.knots[j] - knots[i]) / (knots[i + degree] - knots[i]);
  const spans = spanCount(net) - 1;
  const controls = net.controls.map((old) => {
    const xyz = without(old, 3 * middle, 3);
    for (let c = 0; c < 3; c++) {
      for (let i = j - degree; i < middle; i++) {
        xyz[3 * i + c] = xyz[3 * i - 3 + c] + (old[3 * i + c] - xyz[3 * i - 3 + c]) / Math.max(0.2, ratio(i));
      }
      for (let i = j - 1; i > middle; i--) {
        xyz[3 * i - 3 + c] = xyz[3 * i + c] + (old[3 * i + c] - xyz[3 * i + c]) / Math.max(0.2, 1 - ratio(i));
      }
    }
    // Near the end of a closed net it was the repeats that changed.
    for (let i = spans; closed && i < j - 1; i++) xyz.copyWithin(3 * (i - spans), 3 * i, 3 * i + 3);
    return xyz;
  });
  const trial = { degree, closed, knots, controls };
  wrap(trial);
  return trial;
}
