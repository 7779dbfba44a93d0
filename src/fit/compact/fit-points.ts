// The compact fit to points, in the user's coordinates and measured. If it crosses itself where the points do not, it
// is made again with more tension there.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import { pointErrors } from "../report/point-errors.ts";
import { falseCrossings, meetsItself, polylineOf } from "../solver/crossings.ts";
import { between } from "../solver/knots.ts";
import { firstAbove } from "../solver/net.ts";
import { extentOf, type PointProblem, type Prepared, prepare } from "../solver/prepare.ts";
import { gap, gathered } from "../solver/run.ts";
import { asGraph, balanced, verticalErrors } from "./graph.ts";
import { solveAll } from "./runs.ts";

/** A spline with, for each point, its t and its measured distance from the spline there. */
export interface PointFit {
  readonly spline: SplineData;
  readonly params: Float64Array;
  readonly errors: Float64Array;
  readonly maxError: number;
  readonly isInterpolant?: boolean;
}

/** The share of the tolerance that is kept back for the rounding of the errors. */
const SPARE = 1e-9;

/** Jitter within this many tolerances does not count as progress along the curve. */
const BLUR = 3;

/** What building and evaluating a spline may lose, in roundings of its points. */
const LOSS = 64;

/**
 * How often tension is raised: while knots are still removed; in all for a compact fit, after which the points are
 * interpolated; in all for an interpolant; and for points that cross themselves anyway, which have no promise.
 */
const ROUNDS = { removing: 8, compact: 14, interpolant: 28, crossing: 2 } as const;

/**
 * Each round costs a whole fit, and adds control points. Once the rounds have made as many as there are points, and at
 * least this many, interpolation is far quicker and hardly larger.
 */
const LEAST_BUDGET = 1000;

/** Among points that cross themselves, only gaps of this many tolerances get tension: in shorter ones it follows noise. */
const SPARSE = 10;

/** Below this share of their mean speed, points that are within the tolerance of each other stand still. */
const HALT = 1e-2;

/** Fits problems of one degree and domain on one knot vector. Throws if the measured error of any is over the tolerance. */
export function fitPoints(given: readonly PointProblem[], tolerance: number): PointFit[] {
  const problems = given.map((problem) => (problem.graph ? balanced(problem) : problem));
  const extents = problems.map(({ xyz }) => extentOf(xyz));
  const scale = Math.max(...extents.map(({ length }) => length));
  const rounding = Math.max(...extents.map((extent) => extent.rounding));
  if (!Number.isFinite(rounding))
    throw new CurveError("interp: the points are too far apart for floating point; scale them down");
  const wholes = problems.map((problem, k) => prepare(problem, scale, BLUR * tolerance, extents[k]));
  const domain = wholes.find(({ timed }) => timed)?.domain ?? [0, 1];
  const slip = (Number.EPSILON * Math.max(...domain.map(Math.abs))) / (domain[1] - domain[0]);
  const inner = Math.min(1, ((1 - SPARE) * tolerance - 2 * rounding) / scale - 4 * slip);

  const fit: Fitter = (tensions, effort, isExact) => {
    const forms = problems.map((problem) => ({ ...problem, effort: effort * (problem.effort ?? 1) }));
    const taut = wholes.map((whole, k) => ({
      ...(isExact ? prepare(problems[k], scale, 0, extents[k]) : whole),
      tension: tensions[k],
    }));
    return solveAll(forms, taut, isExact ? 0 : inner).map(({ net, params: [t], isInterpolant }, k) => {
      const { origin, slots } = wholes[k];
      const { xyz: points, params: own, closed, graph } = problems[k];
      const xyz = placed(net.controls[0], scale, origin);
      if (!net.closed) {
        xyz.set(origin);
        xyz.set(closed ? origin : points.subarray(-3), xyz.length - 3);
      }
      const spline = { degree: net.degree, knots: stretched(net.knots.slice(), domain), xyz };
      const params = own ?? stretched(gathered(t, slots), domain);
      const errors = graph ? verticalErrors(spline, points, params) : pointErrors(new BSpline(spline), points, params);
      // Evaluation rounds in proportion to the control points, which an interpolant may throw far out.
      const farLoss = (): number => Math.min(TOUCH * scale, LOSS * extentOf(xyz).rounding);
      const passes = (error: number): boolean =>
        error <= tolerance + LOSS * (rounding + slip * scale) || error <= tolerance + farLoss();
      return {
        spline: graph ? asGraph(spline) : spline,
        errors,
        params,
        isInterpolant,
        maxError: verified(errors, tolerance, passes),
      };
    });
  };
  return withoutCrossings(fit, problems, wholes, tolerance);
}

/** Fits with some tension in each gap of each problem, and a share of the usual effort, or through every point. */
type Fitter = (tensions: readonly (Uint8Array | undefined)[], effort: number, isExact: boolean) => PointFit[];

function withoutCrossings(
  fit: Fitter,
  problems: readonly PointProblem[],
  wholes: readonly Prepared[],
  tolerance: number,
): PointFit[] {
  const first = fit([], 1, false);
  const crossingsOf = (fits: readonly PointFit[]): number[][] =>
    problems.map((problem, k) => {
      const { xyz, closed, graph, params, exponent, isUnshaped } = problem;
      const isDecided = tolerance === 0 ? params !== undefined || exponent !== undefined : halts(problem, tolerance);
      return graph || isUnshaped || isDecided ? [] : falseCrossings(fits[k].spline, xyz, fits[k].params, closed);
    });
  let [fits, crossings] = [first, crossingsOf(first)];
  const isPromised = problems.map(
    ({ xyz, closed }, k) => crossings[k].length === 0 || !meetsItself(polylineOf(xyz, closed)),
  );
  let compactRounds: number = tolerance > 0 && !first.every(({ isInterpolant }) => isInterpolant) ? ROUNDS.compact : 0;
  let tensions: (Uint8Array | undefined)[] = [];
  let budget = Math.max(LEAST_BUDGET, ...wholes.map(({ t }) => t.length));
  for (let round = 0; round < compactRounds + ROUNDS.interpolant; round++) {
    budget -= fits[0].spline.xyz.length / 3;
    if (budget < 0) compactRounds = Math.min(compactRounds, round);
    const isOpen = (k: number, i: number): boolean =>
      round < Math.min(compactRounds, ROUNDS.crossing) && gap(problems[k].xyz, i, i + 1) > SPARSE * tolerance;
    crossings = crossings.map((gaps, k) => gaps.filter((i) => isPromised[k] || isOpen(k, i)));
    if (crossings.every((gaps) => gaps.length === 0)) return fits;
    if (round === compactRounds) tensions = [];
    tensions = crossings.map((gaps, k) =>
      gaps.length > 0 ? raised(tensions[k], gaps, fits[k], wholes[k]) : tensions[k],
    );
    fits = fit(tensions, round < ROUNDS.removing ? 1 : 0, round >= compactRounds && tolerance > 0);
    crossings = crossingsOf(fits);
  }
  // Tangents can leave a curve no way but across itself, and strands can be too near to be told from touching.
  return crossings.some((gaps) => gaps.length > 0) ? first : fits;
}

/** Whether points are in one place at two of their own t. A smooth curve passes it twice, and no tension helps. */
function halts({ xyz, params }: PointProblem, tolerance: number): boolean {
  if (!params) return false;
  const slow = (HALT * extentOf(xyz).length) / (params[params.length - 1] - params[0]);
  return params.some((t, i) => i > 0 && gap(xyz, i - 1, i) <= Math.min(tolerance, slow * (t - params[i - 1])));
}

/** One more level of tension in these gaps of the user's points, in the rest of their spans, and one gap beyond. */
function raised(tension: Uint8Array | undefined, gaps: readonly number[], fit: PointFit, whole: Prepared): Uint8Array {
  const { params, spline } = fit;
  const count = whole.t.length - 1;
  const isRaised = new Uint8Array(count);
  for (const i of gaps) {
    const low = spline.knots[firstAbove(spline.knots, params[i]) - 1];
    const high = spline.knots[firstAbove(spline.knots, params[i])] ?? low;
    const [from, to] = [Math.min(i, firstAbove(params, low)), Math.max(i, firstAbove(params, high) - 2)];
    isRaised.fill(1, Math.max(0, whole.slots[from] - 1), whole.slots[to] + 2);
  }
  return isRaised.map((step, i) => step + (tension?.[i] ?? 0));
}

/** Takes points back from unit size, in place. */
function placed(xyz: Float64Array, scale: number, [x, y, z]: Vec3): Float64Array {
  for (let k = 0; k < xyz.length; k += 3) {
    xyz[k] = xyz[k] * scale + x;
    xyz[k + 1] = xyz[k + 1] * scale + y;
    xyz[k + 2] = xyz[k + 2] * scale + z;
  }
  return xyz;
}

/** Takes parameters from 0..1 to a domain, in place. */
function stretched(t: Float64Array, [from, to]: readonly [number, number]): Float64Array {
  if (from !== 0 || to !== 1) for (let i = 0; i < t.length; i++) t[i] = between(from, to, t[i]);
  return t;
}

function worstOf(errors: Float64Array): number {
  let worst = 0;
  for (let i = 1; i < errors.length; i++) if (errors[i] > errors[worst] || Number.isNaN(errors[i])) worst = i;
  return worst;
}

/** The largest error, which has to pass. */
function verified(errors: Float64Array, tolerance: number, passes: (error: number) => boolean): number {
  const worst = worstOf(errors);
  if (passes(errors[worst])) return errors[worst];
  throw new CurveError(
    `fit: the tolerance ${tolerance} cannot be reached; the best error is ${formatNumber(errors[worst], 6)}, ` +
      `at points[${worst}]. Give a larger tolerance or a lower degree`,
  );
}
