// The curve within a tolerance of some points that has the least ripple. It is the smooth estimate for a noise that the
// tolerance would allow, with more weight on the points that it misses, and a price on variation in curvature.

import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { Domain } from "../domain.ts";
import type { FittedSpline } from "../fitted-spline.ts";
import { pointErrors } from "../report/point-errors.ts";
import { falseCrossings } from "../solver/crossings.ts";
import { onCommonKnots } from "../solver/knots.ts";
import type { PointProblem } from "../solver/prepare.ts";
import { bind, checkTangents } from "./binding.ts";
import { copyOf, type Estimate, type NoiseRange, type Solution } from "./estimate/estimate.ts";
import { observationsOf } from "./estimate/observations.ts";
import { Probe } from "./estimate/probe.ts";
import { netOfDegree, type Placed, placed } from "./finish.ts";
import { type Guided, withGuides, withPinnedEnds } from "./guides.ts";
import { finalistsOf, pilotOf, plainSpline, shapePrice, typicalOf } from "./select.ts";

/** The noise that a tolerance stands for, as shares of it: the largest of many errors is two to four deviations. */
const NOISE_SHARES: NoiseRange = [0.25, 0.5];

/** But no more than this share of the length, beyond which the curve would shrink and not only straighten. */
const NOISIEST = 0.01;

/** The share of the tolerance that is kept back for a change of degree, and for rounding. */
const RESERVE = 0.02;

/** A point that is missed gains the weight that would bring it to this share of its radius, but at most this factor. */
const AIM = 0.9;
const GAIN = 16;

/** Rounds of such gains: many where the stiffness may give way too, and few to see whether a stiffer curve can hold. */
const ROUNDS = { yielding: 60, stiff: 8 } as const;

/**
 * The prices of variation in curvature that are tried, from one that levels only what noise explains, and the steps at
 * each.
 */
const FAIRING = { first: 16, factor: 4, rungs: 8, steps: 3 } as const;

/**
 * The price of a rise or fall in curvature, in deviance: the points have to call for it by a standard deviation or two.
 */
const SWING_PRICE = 2;

/**
 * A curve's price is multiplied by 1 + this × the mean square share of the tolerance that it uses: straying must pay.
 */
const STRAYING = 2;

/** A curve is fairer than one that is truer to the points only if its price is lower by this share and this amount. */
const WORTHWHILE = { share: 0.1, least: 1 } as const;

/** Rounds of guides. Each halves their spacing and their radius, so that the curve closes in on the polyline. */
const GUIDINGS = 40;

/** A tolerance within this many times the rounding asks for the points themselves. */
const AS_GOOD_AS_ZERO = 1e3;

/** For each point, its distance from the curve over its radius. */
function sharesOf({ data, mesh, t }: Solution, radii: Float64Array): Float64Array {
  const probe = new Probe(mesh.net, data);
  return radii.map((radius, i) => {
    probe.moveTo(t[i]);
    return Math.sqrt(probe.squaredDistanceTo(data.xyz, i)) / radius;
  });
}

/** Adds weight to the points that are missed, and calls `step`, until none is. Says whether that came about. */
function hold(estimate: Estimate, radii: Float64Array, rounds: number, step: () => void): boolean {
  const gainsWeight = (): boolean => {
    const shares = sharesOf(estimate, radii);
    if (shares.every((share) => share <= 1)) return false;
    estimate.weights = estimate.weights.map(
      (weight, i) => weight * Math.max(1, Math.min(GAIN, (shares[i] / AIM) ** 2)),
    );
    return true;
  };
  for (let round = 0; round < rounds && estimate.diagnostics; round++) {
    estimate.slide();
    if (!gainsWeight() && bind(estimate) === undefined && !gainsWeight()) return true;
    step();
  }
  return false;
}

/** A curve that holds the tolerance, and what tells against it. */
interface Contender {
  readonly solution: Solution;
  readonly price: number;
}

/** Fairest first. Those that are about as fair as any keep their order, which is that of their truth to the points. */
function ranked<Each extends Contender>(contenders: readonly Each[]): Each[] {
  const bar = Math.min(...contenders.map(({ price }) => price)) * (1 + WORTHWHILE.share) + WORTHWHILE.least;
  return contenders
    .filter(({ price }) => price < Infinity)
    .sort((a, b) => Math.max(bar, a.price) - Math.max(bar, b.price));
}

/** The fairest curve that is found to hold the tolerance, if any is. */
function fairest({ data, radii }: Guided, noise: NoiseRange, name: (index: number) => string): Solution | undefined {
  const pilot = pilotOf(data, noise);
  checkTangents(data, pilot, name);
  const typical = typicalOf(pilot.mesh);
  const priceOf = shapePrice(data, typical, SWING_PRICE);
  const contenderOf = (estimate: Estimate): Contender => {
    const used = sharesOf(estimate, radii).reduce((sum, share) => sum + share * share, 0) / radii.length;
    return { solution: copyOf(estimate), price: priceOf(estimate.mesh) * (1 + STRAYING * used) };
  };
  const estimates = finalistsOf(data, noise, pilot, SWING_PRICE).map(({ estimate }) => estimate);
  // Where the points are few to each bend, the likeliest curve may balloon between them, and the plain one does not.
  const held = [...estimates, plainSpline(data, noise)].filter((each) =>
    hold(each, radii, ROUNDS.yielding, () => each.adapt()),
  );
  const [first] = ranked(held.map((estimate) => ({ estimate, ...contenderOf(estimate) })));
  if (!first) return undefined;
  const { estimate } = first;
  const ladder: Contender[] = [first];
  for (let price = FAIRING.first; ladder.length <= FAIRING.rungs; price *= FAIRING.factor) {
    estimate.fair(price * noise[0] ** 2, typical, FAIRING.steps);
    if (!hold(estimate, radii, ROUNDS.stiff, () => estimate.solve())) break;
    ladder.push(contenderOf(estimate));
  }
  return ranked(ladder)[0].solution;
}

function fairCurve(problem: PointProblem, tolerance: number, domain: Domain): Placed {
  const given = observationsOf(problem);
  const scaled = tolerance / given.frame.scales[0];
  const isExact = scaled < AS_GOOD_AS_ZERO * given.leastNoise;
  const radius = isExact ? AS_GOOD_AS_ZERO * given.leastNoise : (1 - RESERVE) * scaled;
  const [low, high] = NOISE_SHARES.map((share) => Math.min(NOISIEST, share * radius));
  const pinned = isExact ? Array.from(given.weights.keys()).filter((i) => given.weights[i] > 0) : given.pinned;
  let guided: Guided = { data: { ...given, pinned, domain }, radii: given.weights.map(() => radius), radius };
  for (let round = 0; round < GUIDINGS; round++) {
    const { data } = guided;
    const solution = fairest(guided, [low, high], (index) => `points[${data.slots.indexOf(index)}]`);
    if (!solution) break;
    const net = netOfDegree(solution, problem.degree, (RESERVE / 2) * guided.radii.reduce((a, b) => Math.min(a, b)));
    const [xyz, t] = data.closed ? [data.xyz.subarray(0, -3), solution.t.subarray(0, -1)] : [data.xyz, solution.t];
    const crossed = problem.graph ? [] : falseCrossings({ ...net, xyz: net.controls[0] }, xyz, t, data.closed);
    if (crossed.length === 0) return placed(net, data, solution.t);
    guided = withPinnedEnds(guided, crossed) ?? withGuides(guided, crossed);
  }
  throw new CurveError(
    `fit: no fair curve was found within ${tolerance} of the points, with their pins and tangents; ` +
      'give a larger tolerance, mark the corners, or use method "compact"',
  );
}

/** Fair fits of one degree, over one domain and on the union of their knots. */
export function fairPoints(problems: readonly PointProblem[], tolerance: number, domain: Domain): FittedSpline[] {
  const curves = problems.map((problem) => fairCurve(problem, tolerance, domain));
  const nets = curves.map(({ spline: { degree, knots, xyz } }) => ({ degree, knots, controls: [xyz], closed: false }));
  return onCommonKnots(nets).map(({ degree, knots, controls: [xyz] }, k) => {
    const spline = { degree, knots, xyz };
    const params = problems[k].params ?? curves[k].params;
    const errors = pointErrors(new BSpline(spline), problems[k].xyz, params);
    const maxError = errors.reduce((a, b) => Math.max(a, b));
    if (maxError <= tolerance + curves[k].rounding)
      return { spline, params, at: params, errors, maxError, isFair: true };
    throw new CurveError(
      `fit: the tolerance ${tolerance} cannot be reached; the best error is ${formatNumber(maxError, 6)}, ` +
        `at points[${errors.indexOf(maxError)}]. Give a larger tolerance`,
    );
  });
}
