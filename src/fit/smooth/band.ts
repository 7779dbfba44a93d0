// How far the curvature of an estimate can be trusted. The penalty is a prior, so the solved equations hold the
// covariance of the control points, and the curvature at a place is a function of one span's control points.

import { lerp } from "../../math/arrays.ts";
import { controlCount, firstAbove } from "../solver/net.ts";
import { LinearCurvature } from "./estimate/curvature.ts";
import type { Estimate, Solution } from "./estimate/estimate.ts";

/** The two-sided 95% point of the normal distribution. */
const Z = 1.96;

/**
 * The choice of penalty and stiffness feeds on the same errors that show the noise, so they count this many times less.
 */
const CHOOSING = 3;

/** Places in each span at which the width is found. It is smooth, but rises steeply to an open end. */
const PLACES = 3;

/** Half the width of a 95% interval for the true curvature, at t from 0 to 1, in the user's units. */
export type Uncertainty = (t: number) => number;

/** The 95% point of Student's distribution, by the first terms of its series in 1 / freedom. */
const studentPoint = (freedom: number): number => Z + 2.37 / freedom + 2.82 / freedom ** 2 + 2.56 / freedom ** 3;

/**
 * The curvature of a solution, `size` times too large. A graph's two scales differ, so its shape is not the frame's.
 */
function curvatureOf({ data, mesh }: Solution): { linear: LinearCurvature; size: number } {
  const { scales } = data.frame;
  const size = Math.max(scales[0], scales[1]);
  return {
    linear: new LinearCurvature(
      mesh.net,
      data.dimension,
      scales.map((scale) => scale / size),
    ),
    size,
  };
}

/** A function's values at the places of each span of a solution, joined by straight lines. */
function tabulated({ mesh: { cells, spans } }: Solution, value: (span: number, t: number) => number): Uncertainty {
  const values = new Float64Array((PLACES + 1) * spans.length);
  for (let j = 0, k = 0; j < spans.length; j++) {
    for (let place = 0; place <= PLACES; place++, k++) {
      // Only at a corner does a span not start as the last one ended.
      const isShared = place === 0 && spans[j] === spans[j - 1] + 1;
      const own = isShared
        ? values[k - 1]
        : value(spans[j], lerp(cells.breaks[j], cells.breaks[j + 1], place / PLACES));
      // Where the curve stops, nothing is known of its curvature.
      values[k] = Number.isNaN(own) ? Infinity : own;
    }
  }
  return interpolated(cells.breaks, values);
}

/** `freedom` is the number of degrees of freedom from which the `noise` was found. */
export function uncertaintyOf(estimate: Estimate, noise: number, freedom: number): Uncertainty {
  const factor = studentPoint(Math.max(1, freedom / CHOOSING)) * noise;
  const { equations } = estimate;
  const { linear, size } = curvatureOf(estimate);
  return tabulated(estimate, (span, t) => {
    linear.at(span, t);
    return (factor * Math.sqrt(Math.max(0, equations.variance(span, linear.row)))) / size;
  });
}

/** The uncertainty of one solution, for another that explains the points as well. Their difference adds to it. */
export function widened(uncertainty: Uncertainty, own: Solution, other: Solution): Uncertainty {
  const { net } = own.mesh;
  const [a, b] = [curvatureOf(own), curvatureOf(other)];
  return tabulated(other, (span, t) => {
    const ownSpan = firstAbove(net.knots, t, net.degree + 1, controlCount(net)) - 1;
    return Math.hypot(uncertainty(t), (a.linear.at(ownSpan, t) - b.linear.at(span, t)) / a.size);
  });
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
