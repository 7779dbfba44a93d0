// B-splines as plain data, and the exact operations on them. All of these rest on the blossom.
import { lastAtMost } from "../../../math/arrays.ts";
import { ROUNDING } from "../../../math/tolerances.ts";
import { distance, maxAbs, reversedTriples, vecAt } from "../../../math/vec.ts";

/** A B-spline or NURBS curve. There are `degree + 1` more knots than control points. */
export interface SplineData {
  readonly degree: number;
  readonly knots: Float64Array;
  /** The control points as flat triples, not multiplied by their weights. */
  readonly xyz: Float64Array;
  readonly weights?: Float64Array | undefined;
}

export const splineStart = ({ degree, knots }: SplineData): number => knots[degree];
export const splineEnd = ({ knots, xyz }: SplineData): number => knots[xyz.length / 3];

/** The index of the last knot at or before t that starts a span of the domain which is not empty. */
function knotIndex({ degree, knots, xyz }: SplineData, t: number): number {
  let k = lastAtMost(knots, t, degree, xyz.length / 3 - 1);
  while (k > degree && knots[k] === knots[k + 1]) k--;
  return k;
}

/** The knots of a Bézier curve on `from..to`. */
export function bezierKnots(degree: number, from = 0, to = 1): Float64Array {
  return new Float64Array(2 * degree + 2).fill(from).fill(to, degree + 1);
}

/**
 * Adds the blossom of the span at knot k to `sum`, as weighted x, y, z relative to control point `origin`, and the
 * weight. With rising `args` that are consecutive knots of a finer knot vector, every step that counts is convex.
 */
function addBlossom(spline: SplineData, k: number, args: ArrayLike<number>, origin: number, sum: Float64Array): void {
  const { degree, knots, xyz, weights } = spline;
  const work: number[] = [];
  for (let i = k - degree; i <= k; i++) {
    const weight = weights ? weights[i] : 1;
    for (let c = 0; c < 3; c++) work.push(weight * (xyz[3 * i + c] - xyz[3 * origin + c]));
    work.push(weight);
  }
  for (let level = 1; level <= degree; level++) {
    for (let j = degree; j >= level; j--) {
      const left = knots[k - degree + j];
      const share = (args[degree - level] - left) / (knots[k + 1 + j - level] - left);
      for (let at = 4 * j; at < 4 * j + 4; at++) work[at] = (1 - share) * work[at - 4] + share * work[at];
    }
  }
  for (let c = 0; c < 4; c++) sum[c] += work[4 * degree + c];
}

/**
 * The same curve on other knots, which hold its own where the domains overlap, in the same degree or one higher.
 * Each new control point is the blossom at its own knots or, one degree up, the mean over leaving out each of them.
 */
export function expressed(spline: SplineData, knots: Float64Array, degree: number = spline.degree): SplineData {
  const count = knots.length - degree - 1;
  const xyz = new Float64Array(3 * count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const k = knotIndex(spline, knots[i]);
    const own = knots.subarray(i + 1, i + degree + 1);
    const argLists = degree === spline.degree ? [own] : Array.from(own, (_, out) => own.filter((_, j) => j !== out));
    // Measuring from the control point that the new one may coincide with keeps such points exact.
    const origin = own[0] >= spline.knots[k + 1] ? k : k - spline.degree;
    const sum = new Float64Array(4);
    for (const args of argLists) addBlossom(spline, k, args, origin, sum);
    for (let c = 0; c < 3; c++) xyz[3 * i + c] = spline.xyz[3 * origin + c] + sum[c] / sum[3];
    weights[i] = sum[3] / argLists.length;
  }
  return { degree, knots, xyz, weights: spline.weights && weights };
}

/** The part on `from..to`, with clamped ends. */
export function trimSpline(spline: SplineData, from = splineStart(spline), to = splineEnd(spline)): SplineData {
  const { degree, knots } = spline;
  const inner = knots.subarray(knotIndex(spline, from) + 1, knotIndex(spline, to) + 1).filter((knot) => knot < to);
  const clamped = new Float64Array(inner.length + 2 * degree + 2).fill(from).fill(to, degree + 1);
  clamped.set(inner, degree + 1);
  const isSame = clamped.length === knots.length && clamped.every((knot, i) => knot === knots[i]);
  return isSame ? spline : expressed(spline, clamped);
}

/** The same curve with one more knot at t (Boehm): only the `degree` control points before it change. */
export function insertKnot(spline: SplineData, t: number): SplineData {
  const { degree, knots } = spline;
  const k = knotIndex(spline, t);
  const finer = Float64Array.from([...knots.subarray(0, k + 1), t, ...knots.subarray(k + 1)]);
  const xyz = new Float64Array(spline.xyz.length + 3);
  const weights = new Float64Array(xyz.length / 3);
  for (let i = 0; i < weights.length; i++) {
    const share = i <= k - degree ? 1 : i > k ? 0 : (t - knots[i]) / (knots[i + degree] - knots[i]);
    const [before, after] = [share < 1 ? i - 1 : i, share > 0 ? i : i - 1];
    const heavier = share * (spline.weights?.[after] ?? 1);
    weights[i] = (1 - share) * (spline.weights?.[before] ?? 1) + heavier;
    for (let c = 0; c < 3; c++) {
      const from = spline.xyz[3 * before + c];
      xyz[3 * i + c] = from + (heavier / weights[i]) * (spline.xyz[3 * after + c] - from);
    }
  }
  return { degree, knots: finer, xyz, weights: spline.weights && weights };
}

/** The same curve one degree higher, with clamped ends. */
export function elevateSpline(spline: SplineData): SplineData {
  const clamped = trimSpline(spline);
  const knots = [...clamped.knots].flatMap((knot, i, all) => (knot === all[i + 1] ? [knot] : [knot, knot]));
  return expressed(clamped, Float64Array.from(knots), spline.degree + 1);
}

/** The same points the other way, on the same domain. */
export function reverseSpline(spline: SplineData): SplineData {
  const [from, to] = [splineStart(spline), splineEnd(spline)];
  const mirrored = (knot: number): number => {
    if (knot >= to) return from - (knot - to);
    return knot <= from ? to + (from - knot) : Math.min(to, from + (to - knot));
  };
  return {
    degree: spline.degree,
    knots: spline.knots.toReversed().map(mirrored),
    xyz: reversedTriples(spline.xyz),
    weights: spline.weights?.toReversed(),
  };
}

/** Splines head to tail, spline i on `breaks[i]..breaks[i + 1]`. A gap stays a gap, at a knot of full multiplicity. */
export function joinSplines(splines: readonly SplineData[], breaks: ArrayLike<number>): SplineData {
  const degree = splines.reduce((most, spline) => Math.max(most, spline.degree), 1);
  const knots = new Array<number>(degree + 1).fill(breaks[0]);
  const xyz: number[] = [];
  const weights: number[] = [];
  splines.forEach((given, i) => {
    let spline = trimSpline(given);
    while (spline.degree < degree) spline = elevateSpline(spline);
    const start = vecAt(spline.xyz, 0);
    const reach = maxAbs(start) + maxAbs(vecAt(spline.xyz, spline.xyz.length / 3 - 1));
    const shared = i > 0 && distance(start, vecAt(xyz, weights.length - 1)) <= 64 * ROUNDING * reach ? 1 : 0;
    if (shared) knots.pop();
    // A rational curve does not change when all its weights are scaled, so they can be made to meet.
    const factor = shared ? weights[weights.length - 1] / (spline.weights?.[0] ?? 1) : 1;
    for (let j = shared; j < spline.xyz.length / 3; j++) {
      xyz.push(...vecAt(spline.xyz, j));
      weights.push(factor * (spline.weights?.[j] ?? 1));
    }
    const [from, to] = [splineStart(spline), splineEnd(spline)];
    const stretch = (breaks[i + 1] - breaks[i]) / (to - from);
    for (const knot of spline.knots.subarray(degree + 1)) {
      knots.push(knot === to ? breaks[i + 1] : Math.min(breaks[i + 1], breaks[i] + (knot - from) * stretch));
    }
  });
  return { degree, knots: Float64Array.from(knots), xyz: Float64Array.from(xyz), weights: Float64Array.from(weights) };
}

/** The Bézier points of the polynomial span at knot k, relative to its start. */
export function spanBezierPoints(spline: SplineData, k: number): Float64Array {
  const { degree, knots } = spline;
  const args = bezierKnots(degree, knots[k], knots[k + 1]);
  const points = new Float64Array(3 * (degree + 1) + 1);
  for (let i = 0; i <= degree; i++) {
    points[3 * i] = 0;
    addBlossom(spline, k, args.subarray(i + 1), k - degree, points.subarray(3 * i));
  }
  return points.slice(0, -1).map((value, at) => value - points[at % 3]);
}
