// How far the curvature of an estimate can be trusted. The penalty is a prior, so the solved equations hold the
// covariance of the control points, and the curvature at a place is a function of one span's control points.
import { lerp } from "../../math/arrays.ts";
import { addScaled, cross, dot, norm, times, unit, type Vec3 } from "../../math/vec.ts";
import { basisAt, firstAbove } from "../solver/net.ts";
import { type Estimate, K } from "./estimate.ts";

/** The two-sided 95% point of the normal distribution. */
const Z = 1.96;

/**
 * The covariance takes the stiffness and the choice of penalty as known, though both came from the points. Widened by
 * this, the band covers 95% of the true curvature in the benchmark's tables.
 */
const WIDER: number = K.wider ?? 1;

/** Places in each span at which the width is found. It is smooth, but rises steeply to an open end. */
const PLACES = 3;

/** Half the width of a 95% interval for the true curvature, at t from 0 to 1, in the user's units. */
export type Uncertainty = (t: number) => number;

/** The 95% point of Student's distribution, by the first terms of its series in 1 / freedom. */
const studentPoint = (freedom: number): number => Z + 2.37 / freedom + 2.82 / freedom ** 2 + 2.56 / freedom ** 3;

/** `freedom` is the number of degrees of freedom from which the `noise` was found. */
export function uncertaintyOf(estimate: Estimate, noise: number, freedom: number): Uncertainty {
  const { equations, data } = estimate;
  const { cells, net, spans } = estimate.mesh;
  const { dimension, frame } = data;
  const [first, second] = [new Float64Array(net.degree + 1), new Float64Array(net.degree + 1)];
  const row = new Float64Array(dimension * first.length);
  // The frame is taken to scale, but for one common factor, since a graph's two scales differ.
  const size = Math.max(...frame.scales.slice(0, 2));
  const scales = frame.scales.map((scale) => scale / size);
  const derivative = (span: number, basis: Float64Array): Vec3 => {
    const xyz = net.controls[0].subarray(3 * (span - net.degree));
    const sum = (c: number): number =>
      scales[c] * basis.reduce((total, b, j) => total + b * (xyz[3 * j + c] - xyz[c]), 0);
    return [sum(0), sum(1), sum(2)];
  };
  const deviationAt = (span: number, t: number): number => {
    basisAt(net, span, t, 1, first);
    basisAt(net, span, t, 2, second);
    const [velocity, acceleration] = [derivative(span, first), derivative(span, second)];
    const [speed, tangent] = [norm(velocity), unit(velocity)];
    const along = dot(acceleration, tangent);
    const across = addScaled(acceleration, tangent, -along);
    const normal = unit(dimension === 3 && norm(across) > 0 ? across : cross([0, 0, 1], tangent));
    // κ = normal·C″ / |C′|², so δκ·|C′|² = normal·δC″ − (2 (normal·C″) tangent + (tangent·C″) normal)·δC′ / |C′|.
    const byVelocity = times(addScaled(times(normal, along), tangent, 2 * dot(acceleration, normal)), -1 / speed);
    for (let j = 0; j < first.length; j++) {
      for (let c = 0; c < dimension; c++)
        row[dimension * j + c] = scales[c] * (second[j] * normal[c] + first[j] * byVelocity[c]);
    }
    return Math.sqrt(Math.max(0, equations.variance(span, row))) / (speed * speed * size);
  };
  const factor = WIDER * studentPoint(Math.max(1, freedom)) * noise;
  const widths = new Float64Array((PLACES + 1) * spans.length).map((_, k) => {
    const j = Math.floor(k / (PLACES + 1));
    const width =
      factor * deviationAt(spans[j], lerp(cells.breaks[j], cells.breaks[j + 1], (k % (PLACES + 1)) / PLACES));
    // Where the curve stops, nothing is known of its curvature.
    return Number.isNaN(width) ? Infinity : width;
  });
  return interpolated(cells.breaks, widths);
}

function interpolated(breaks: Float64Array, widths: Float64Array): Uncertainty {
  return (t) => {
    const j = firstAbove(breaks, t, 1, breaks.length - 1) - 1;
    const place = (PLACES * (t - breaks[j])) / (breaks[j + 1] - breaks[j]);
    const k = Math.max(0, Math.min(PLACES - 1, Math.floor(place)));
    const [a, b] = widths.subarray((PLACES + 1) * j + k);
    return a + b === Infinity ? Infinity : lerp(a, b, place - k);
  };
}
