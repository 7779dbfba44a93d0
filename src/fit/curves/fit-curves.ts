// The compact fit to true curves: the point fitter proposes from samples, and the measure decides.
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { toBSpline } from "../../curves/kinds/spline/to-bspline.ts";
import { roundingIn } from "../../math/box.ts";
import { distance } from "../../math/vec.ts";
import { fitPoints } from "../compact/fit-points.ts";
import { measureCurve } from "../report/curve-errors.ts";
import type { Errors } from "../report/report.ts";
import { elevated } from "../solver/knots.ts";
import type { PointProblem } from "../solver/prepare.ts";
import { graded, samplePlaces } from "./samples.ts";

/** A spline and its measured error. */
export interface CurveFit extends Errors {
  readonly spline: SplineData;
}

/** Fits samples of the curves, all on one knot vector, and says at which t each sample lies. */
export type SampleFitter = (
  problems: readonly PointProblem[],
  tolerance: number,
) => readonly { readonly spline: SplineData; readonly params: Float64Array }[];

/** One curve on its way to a fit. */
interface Job {
  readonly curve: Curve;
  readonly stops: ReadonlySet<number>;
  readonly closed: boolean;
  places: number[];
}

const ROUNDS = 10;

/** A fit to a true curve is given this many times the usual effort: it is made once, to be kept. */
const EFFORT = 3;

/** No fit has more samples than this to a span. */
const SAMPLES_PER_SPAN = 10;

/** The fits that tell the size of a large one before it is made. */
const PILOT = { stretches: 8, samples: 1000 } as const;

/** The share of the tolerance that the samples get at first: between them the error is a little larger. */
const FIRST_SHARE = 0.92;

/** Splines on one knot vector, each within `tol` of its curve everywhere and in both directions. A curve
 * that closes smoothly gets a periodic one. If it `prefersFewer` control points, a spline may be its own fit. */
export function fitCurves(
  curves: readonly Curve[],
  tol: number,
  degree: number,
  fitter: SampleFitter = fitPoints,
  prefersFewer = true,
): CurveFit[] {
  const own = curves.length === 1 ? ownSpline(curves[0], degree) : undefined;
  const floor = Math.max(...curves.map((curve) => roundingIn(curve.bounds()) + curve.pointError));
  if (own && tol <= 1e3 * floor) return [own];
  if (tol < 4 * floor) {
    throw new CurveError(
      `fit: the tolerance ${tol} cannot be reached anywhere on the curve; the best error that the rounding of its ` +
        `points allows is ${formatNumber(4.2 * floor, 2)}. Give at least that`,
    );
  }
  const jobs = curves.map((curve) => jobFor(curve, tol, degree));
  const fits = search(jobs, tol, tol - floor, degree, fitter);
  return prefersFewer && own && own.spline.xyz.length <= fits[0].spline.xyz.length ? [own] : fits;
}

/** The curve itself, if it is a polynomial spline that the degree can hold. */
function ownSpline(curve: Curve, degree: number): CurveFit | undefined {
  const exact = curve.exactSpline() && toBSpline(curve);
  if (!exact || exact.weights || exact.degree > degree) return undefined;
  const spline = elevated(exact.spline, degree);
  return { spline, at: exact.spans, errors: new Float64Array(exact.spans.length), maxError: 0 };
}

function jobFor(curve: Curve, tol: number, degree: number): Job {
  if (curve.length() === 0)
    throw new CurveError(`interp: the ${curve.kind} is a single point; give a curve with a length`);
  refuseGaps(curve, tol);
  const stops = new Set(curve.corners().map(({ t }) => t));
  const rough = samplePlaces(curve, tol, degree, SAMPLES_PER_SPAN * LIMITS.spans);
  if (!rough || (rough.length > LIMITS.spans && spansFor({ curve, places: rough, stops }, tol, degree) > LIMITS.spans))
    refuseSize(tol);
  const places = graded(curve, [...rough, ...stops], stops, tol);
  const isRing = curve.isClosed && !stops.has(curve.t0) && distance(curve.start, curve.end) <= tol / 100;
  return { curve, stops, closed: isRing && places.length > 3, places };
}

function refuseSize(tol: number): never {
  throw new CurveError(
    `fit: the tolerance ${tol} needs more than ${LIMITS.spans} spans on this curve; give a larger one`,
  );
}

/** About how many spans a fit to many samples has, from fits to a few stretches of them. So large a fit loses few knots. */
function spansFor({ curve, places, stops }: Omit<Job, "closed">, tol: number, degree: number): number {
  let spans = 0;
  for (let k = 0; k < PILOT.stretches; k++) {
    // Stretches differ in length, lest halving meet them all at the same point of its cycle.
    const length = Math.round(PILOT.samples * 2 ** (k / PILOT.stretches));
    const from = Math.floor(((k + 0.5) * (places.length - length)) / PILOT.stretches);
    const own = places.slice(from, from + length);
    const corners = own.flatMap((t, i) => (stops.has(t) ? [i] : []));
    const problem = { xyz: curve.points(own), corners, closed: false, degree, effort: 0, isUnshaped: true };
    const [{ spline }] = fitPoints([problem], FIRST_SHARE * tol);
    spans += ((new Set(spline.knots).size - 1) * places.length) / length / PILOT.stretches;
  }
  return spans;
}

/** No continuous curve is within `tol` of both sides of a wider gap and nowhere in between. */
function refuseGaps(curve: Curve, tol: number): void {
  const ends = new Float64Array(6);
  for (let span = 1; span < curve.spanCount; span++) {
    curve.evaluateSpan(span - 1, 1, 0, ends);
    curve.evaluateSpan(span, 0, 0, ends.subarray(3));
    const gap = Math.hypot(ends[3] - ends[0], ends[4] - ends[1], ends[5] - ends[2]);
    if (gap <= 2 * tol) continue;
    throw new CurveError(
      `fit: the tolerance ${tol} cannot be reached: the curve jumps by ${formatNumber(gap, 6)} at t = ` +
        `${formatNumber(curve.spans[span])}, so the best error is ${formatNumber(gap / 2, 6)}. Fit each side on its own`,
    );
  }
}

/** Where a fit fails the measure, the curve is sampled again there, and the samples are held a little tighter. */
function search(jobs: readonly Job[], tol: number, usable: number, degree: number, fitter: SampleFitter): CurveFit[] {
  let best = { error: Infinity, where: "" };
  for (let round = 0, share = FIRST_SHARE; round < ROUNDS; round++, share *= round < 3 ? 0.93 : 0.7) {
    const problems = jobs.map(({ curve, places, stops, closed }) => {
      const corners = places.flatMap((t, i) => (stops.has(t) ? [i] : []));
      const xyz = curve.points(places);
      if (closed) xyz.set(curve.start, xyz.length - 3);
      return { xyz, corners, closed, degree, effort: EFFORT };
    });
    const fits = fitter(problems, share * usable).map(({ spline, params }, k) => {
      const { curve, places } = jobs[k];
      if (spline.knots.length > LIMITS.spans && new Set(spline.knots).size > LIMITS.spans + 1) refuseSize(tol);
      const fit = new BSpline(spline);
      return { fit, spline, ...measureCurve(fit, curve, { fit: params, truth: places }) };
    });
    const worst = fits.reduce((a, b) => (b.maxError > a.maxError ? b : a));
    if (worst.maxError <= tol) return fits;
    if (worst.maxError < best.error) {
      best = {
        error: worst.maxError,
        where: formatPoint(worst.fit.point(worst.at[worst.errors.indexOf(worst.maxError)])),
      };
    }
    fits.forEach(({ fit, at, errors }, k) => {
      const job = jobs[k];
      const failing = at.filter((_, i) => errors[i] > tol);
      const more = Array.from(failing, (t) => job.curve.closest(fit.point(t)).t);
      job.places = graded(job.curve, [...job.places, ...more], job.stops, tol);
    });
  }
  throw new CurveError(
    `fit: the tolerance ${tol} cannot be reached; the best error is ${formatNumber(best.error, 6)}, near ${best.where}. ` +
      "Give a larger tolerance",
  );
}
