// The best estimate of the curve that some points were measured or rounded from.

import { CurveError } from "../../base/error.ts";
import { plural } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { FittedSpline } from "../fitted-spline.ts";
import type { SmoothRequest } from "../options.ts";
import { pointErrors } from "../report/point-errors.ts";
import type { PointProblem } from "../solver/prepare.ts";
import { uncertaintyOf, widened } from "./band.ts";
import { bind, checkTangents } from "./binding.ts";
import type { NoiseRange } from "./estimate/estimate.ts";
import { copyOf } from "./estimate/estimate.ts";
import { type Observations, observationsOf } from "./estimate/observations.ts";
import { netOfDegree, placed } from "./finish.ts";
import { withoutOvershoot } from "./jumps.ts";
import { findOutliers } from "./outliers.ts";
import { independentShares, quantumOf } from "./rounding.ts";
import { finalistsOf, isLost, plainSpline, roughPilotOf } from "./select.ts";
import { paramsOfAll, type Subset, subsetOf } from "./subset.ts";

/** Any three points lie on a circle, so it takes a fourth to show some noise. */
const FEWEST = 4;

/**
 * Among the penalties there is always one that explains fewer points than this almost exactly, so they bound nothing.
 */
const FEWEST_FOR_A_BAND = 12;

/** A spline of another degree follows the estimate to this share of the noise, so that its curvature does too. */
const DEGREE_SLACK = 0.01;

/** Round numbers that scatter by less than this share of what rounding would cause are exact, not rounded. */
const EXACT = 0.1;

/** The observations of a subset, and what is known of their noise before any fit. */
export interface Sample {
  readonly subset: Subset;
  readonly data: Observations;
  readonly noise: NoiseRange;
}

function sampleOf(problem: PointProblem, isKept: (i: number) => boolean, givenNoise: number | undefined): Sample {
  const count = problem.xyz.length / 3;
  const refuseFew = (kept: number): void => {
    if (kept >= FEWEST) return;
    const which = kept < count ? " that are distinct and not left out" : "";
    throw new CurveError(
      `smooth: ${plural(kept, "point")}${which} cannot tell a curve from noise; give at least ${FEWEST}, or use fit(0)`,
    );
  };
  const subset = subsetOf(problem, isKept);
  refuseFew(subset.kept.length);
  const own = observationsOf(subset.problem);
  refuseFew(own.weights.reduce((kept, weight) => kept + Math.sign(weight), 0));
  const { weights, frame, heaviest, leastNoise } = own;
  if (givenNoise !== undefined) {
    const noise = Math.max(leastNoise, givenNoise / Math.sqrt(heaviest) / frame.scales[0]);
    return { subset, data: own, noise: [noise, noise] };
  }
  const { xyz, graph } = subset.problem;
  const isMeasured = (c: number): boolean => !graph || c === 1;
  const isEven = weights.every((weight) => weight === 0 || weight === 1);
  const quantum = isEven ? quantumOf(xyz, isMeasured) / frame.scales[0] : 0;
  const shared = weights.slice();
  if (quantum > 0) {
    for (const [i, share] of independentShares(xyz, isMeasured).entries())
      shared[own.slots[i]] = weights[own.slots[i]] * share;
  }
  // Rounding errors are spread evenly over one step.
  return {
    subset,
    data: { ...own, weights: shared },
    noise: [Math.max(leastNoise, quantum / Math.sqrt(12)), Infinity],
  };
}

export function smoothPoints(problem: PointProblem, degree: number, request: SmoothRequest): FittedSpline {
  const sampleWithout = (outliers: ReadonlySet<number>): Sample =>
    sampleOf(problem, (i) => problem.weights?.[i] !== 0 && !outliers.has(i), request.noise);
  const outliers = request.robust ? findOutliers(problem, sampleWithout) : new Set<number>();
  const sample = sampleWithout(outliers);
  const { subset, data } = sample;
  const name = (index: number): string => `points[${subset.indices[data.slots.indexOf(index)]}]`;
  const pilot = roughPilotOf(data, sample.noise);
  checkTangents(data, pilot, name);
  const finalists = finalistsOf(data, sample.noise, pilot, 0);
  const estimate = finalists[0]?.estimate ?? plainSpline(data, sample.noise);
  estimate.solve();
  const { residualFreedom, scatter } = estimate;
  const noise =
    request.noise === undefined && scatter < EXACT * estimate.noise
      ? Math.max(scatter, data.leastNoise)
      : estimate.noise;
  const unmet = bind(estimate);
  if (unmet !== undefined) {
    throw new CurveError(
      `smooth: no smooth curve meets the pin or tangent at ${name(unmet)} and those beside it; leave one out, or make it a corner`,
    );
  }
  const posterior = uncertaintyOf(estimate, noise, request.noise === undefined ? residualFreedom : Infinity);
  const first = copyOf(estimate);
  const solution = withoutOvershoot(estimate, noise) ?? first;
  const uncertainty = solution === first ? posterior : widened(posterior, first, solution);
  if (isLost(data, solution.mesh)) {
    throw new CurveError(
      "smooth: no smooth curve keeps near these points; mark their corners, or loosen their pins and tangents",
    );
  }
  const net = netOfDegree(solution, degree, Math.max(DEGREE_SLACK * noise, data.leastNoise));
  const { spline, params: own } = placed(net, data, solution.t);
  const curve = new BSpline(spline);
  const params = problem.params ?? paramsOfAll(curve, problem.xyz, subset, own);
  const all = pointErrors(curve, problem.xyz, params);
  const errors = Float64Array.from(subset.kept, (i) => all[i]);
  const [from, to] = data.domain;
  const isBlind = subset.kept.length < FEWEST_FOR_A_BAND;
  return {
    spline,
    params,
    at: Float64Array.from(subset.kept, (i) => params[i]),
    errors,
    maxError: errors.reduce((a, b) => Math.max(a, b)),
    isFair: true,
    noise: request.noise ?? noise * Math.sqrt(data.heaviest) * data.frame.scales[0],
    outliers: [...outliers].sort((a, b) => a - b),
    curvatureUncertainty: (t) => (isBlind ? Infinity : uncertainty((t - from) / (to - from))),
  };
}
