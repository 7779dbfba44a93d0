// The curve within a tolerance of some points that has the least ripple. It is the smooth estimate for a noise that the
// tolerance would allow, with more weight on the points that it misses, and stiffened for as long as that removes ripple.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { FittedSpline } from "../fitted-spline.ts";
import { pointErrors } from "../report/point-errors.ts";
import { falseCrossings } from "../solver/crossings.ts";
import { onCommonKnots } from "../solver/knots.ts";
import type { PointProblem } from "../solver/prepare.ts";
import { type Estimate, K, type NoiseRange } from "./estimate.ts";
import { bind, checkTangents, netOfDegree, type Placed, placed, type Solution } from "./finish.ts";
import { type Guided, withGuides } from "./guides.ts";
import { observationsOf } from "./observations.ts";
import { Probe } from "./probe.ts";
import { finalistsOf, pilotOf, plainSpline, shapePrice, typicalOf } from "./select.ts";

/** The noise that a tolerance stands for, as shares of it: the largest of many errors is two to four deviations. */
const NOISE_SHARES: NoiseRange = [K.lo ?? 0.25, 0.5];

/** But no more than this share of the length, beyond which the curve would shrink and not only straighten. */
const NOISIEST = 0.01;

/** The share of the tolerance that is kept back for a change of degree, and for rounding. */
const RESERVE = 0.02;

/** A point that is missed gains the weight that would bring it to this share of its radius, but at most this factor. */
const AIM = 0.9;
const GAIN = 16;

/** Rounds of such gains: many where the stiffness may give way too, and few to see whether a stiffer curve can hold. */
const ROUNDS = { yielding: 60, stiff: 8 } as const;

/** Each step of stiffening makes the curve's wavelength √2 times as long. */
const STIFFENINGS = 8;

/** A stiffer curve strays further from the points, so it has to have this share less ripple, and this much at least. */
const WORTHWHILE = { share: K.ws ?? 0.1, least: 0.01 } as const;

/** Rounds of guides. Each halves their spacing and their radius, so that the curve closes in on the polyline. */
const GUIDINGS = 40;

/** A tolerance within this many times the rounding asks for the points themselves. */
const AS_GOOD_AS_ZERO = 1e3;

const copyOf = ({ data, mesh, t }: Estimate): Solution => ({
  data,
  t: t.slice(),
  mesh: { ...mesh, net: { ...mesh.net, controls: [mesh.net.controls[0].slice()] } },
});

/** Adds weight to the points that are missed, and calls `step`, until none is. Says whether that came about. */
function hold(estimate: Estimate, radii: Float64Array, rounds: number, step: () => void): boolean {
  const { data, t } = estimate;
  const gainsWeight = (): boolean => {
    const probe = new Probe(estimate.mesh.net, data);
    const shares = radii.map((radius, i) => {
      probe.moveTo(t[i]);
      return Math.sqrt(probe.squaredDistanceTo(data.xyz, i)) / radius;
    });
    if (shares.every((share) => share <= 1)) return false;
    estimate.weights = estimate.weights.map((weight, i) => weight * Math.max(1, Math.min(GAIN, (shares[i] / AIM) ** 2)));
    return true;
  };
  for (let round = 0; round < rounds && estimate.diagnostics; round++) {
    estimate.slide();
    if (!gainsWeight() && bind(estimate) === undefined && !gainsWeight()) return true;
    step();
  }
  return false;
}

/** The curves that hold the tolerance as an estimate is made stiffer and stiffer. */
function stiffenings(estimate: Estimate, radii: Float64Array): Solution[] {
  const found: Solution[] = [];
  let holds = hold(estimate, radii, ROUNDS.yielding, () => estimate.adapt());
  while (holds && found.push(copyOf(estimate)) <= STIFFENINGS) {
    estimate.restiffen(estimate.logStiffness.map((log) => log + estimate.prior.order * Math.LN2));
    holds = hold(estimate, radii, ROUNDS.stiff, () => estimate.solve());
  }
  estimate.release();
  return found;
}

/** The curves that hold the tolerance, the fairest first. */
function contenders({ data, radii }: Guided, noise: NoiseRange, name: (index: number) => string): Solution[] {
  const pilot = pilotOf(data, noise);
  checkTangents(data, pilot, name);
  const typical = typicalOf(pilot.mesh);
  const price = shapePrice(data, typical);
  const estimates = [...finalistsOf(data, noise, pilot).map(({ estimate }) => estimate), plainSpline(data, noise)];
  const priced = estimates.flatMap((estimate) => stiffenings(estimate, radii)).map((solution) => ({ solution, price: price(solution.mesh) }));
  // They come likeliest first, so the first that is about as fair as any is also the truest to the points.
  const least = Math.min(...priced.map(({ price }) => price));
  const bar = least * (1 + WORTHWHILE.share) + WORTHWHILE.least;
  return priced.sort((a, b) => Math.max(bar, a.price) - Math.max(bar, b.price)).map(({ solution }) => solution);
}

function fairCurve(problem: PointProblem, tolerance: number): Placed {
  const given = observationsOf(problem);
  const scaled = tolerance / given.frame.scales[0];
  const isExact = scaled < AS_GOOD_AS_ZERO * given.leastNoise;
  const radius = isExact ? AS_GOOD_AS_ZERO * given.leastNoise : (1 - RESERVE) * scaled;
  const [low, high] = NOISE_SHARES.map((share) => Math.min(NOISIEST, share * radius));
  const pinned = isExact ? Array.from(given.weights.keys()).filter((i) => given.weights[i] > 0) : given.pinned;
  let guided: Guided = { data: { ...given, pinned }, radii: given.weights.map(() => radius), radius };
  for (let round = 0; round < GUIDINGS; round++) {
    const { data } = guided;
    const solutions = contenders(guided, [low, high], (index) => `points[${data.slots.indexOf(index)}]`);
    let gaps: number[] | undefined;
    for (const solution of solutions) {
      const net = netOfDegree(solution, problem.degree, (RESERVE / 2) * guided.radii.reduce((a, b) => Math.min(a, b)));
      const [xyz, t] = data.closed ? [data.xyz.subarray(0, -3), solution.t.subarray(0, -1)] : [data.xyz, solution.t];
      const crossed = problem.graph ? [] : falseCrossings({ ...net, xyz: net.controls[0] }, xyz, t, data.closed);
      if (crossed.length === 0) return placed(net, data, solution.t);
      gaps ??= crossed;
    }
    if (!gaps) break;
    guided = withGuides(guided, gaps);
  }
  throw new CurveError(
    `fit: no fair curve was found within ${tolerance} of the points, with their pins and tangents; ` +
      'give a larger tolerance, mark the corners, or use method "compact"',
  );
}

/** Fair fits of one degree and domain, on the union of their knots. */
export function fairPoints(problems: readonly PointProblem[], tolerance: number): FittedSpline[] {
  const curves = problems.map((problem) => fairCurve(problem, tolerance));
  const nets = curves.map(({ spline: { degree, knots, xyz } }) => ({ degree, knots, controls: [xyz], closed: false }));
  return onCommonKnots(nets).map(({ degree, knots, controls: [xyz] }, k) => {
    const spline = { degree, knots, xyz };
    const params = problems[k].params ?? curves[k].params;
    const errors = pointErrors(new BSpline(spline), problems[k].xyz, params);
    const maxError = errors.reduce((a, b) => Math.max(a, b));
    if (maxError <= tolerance + curves[k].rounding) return { spline, params, at: params, errors, maxError };
    throw new CurveError(
      `fit: the tolerance ${tolerance} cannot be reached; the best error is ${formatNumber(maxError, 6)}, ` +
        `at points[${errors.indexOf(maxError)}]. Give a larger tolerance`,
    );
  });
}
