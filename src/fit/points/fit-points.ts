import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { TOUCH } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import { pointErrors } from "../report/point-errors.ts";
import { between, joined, onCommonKnots, section } from "../solver/knots.ts";
import type { Net } from "../solver/net.ts";
import { extentOf, type PointProblem, type Prepared, prepare, runOf } from "../solver/prepare.ts";
import { type Form, gathered, type Run, spacedBy } from "../solver/run.ts";
import { compact, type Solution } from "./compact.ts";
import { calmInterpolant } from "./tame.ts";

/** A spline with, for each point, its t and its measured distance from the spline there. */
export interface PointFit {
  readonly spline: SplineData;
  readonly params: Float64Array;
  readonly errors: Float64Array;
  readonly maxError: number;
}

/** Below this tolerance, at unit size, least squares is lost in rounding and only interpolation will do. */
const FINEST = 1e-13;

/** Fits problems of one degree and domain on one knot vector. Throws if the measured error of any is over the tolerance. */
export function fitPoints(problems: readonly PointProblem[], tolerance: number): PointFit[] {
  const extents = problems.map(({ xyz }) => extentOf(xyz));
  const scale = Math.max(...extents.map(({ length }) => length));
  const rounding = Math.max(...extents.map((extent) => extent.rounding));
  if (!Number.isFinite(rounding))
    throw new CurveError("interp: the points are too far apart for floating point; scale them down");
  const wholes = problems.map((problem, k) => prepare(problem, scale, 3 * tolerance, extents[k]));
  const domain = wholes.find(({ timed }) => timed)?.domain ?? [0, 1];
  const slip = (Number.EPSILON * Math.max(...domain.map(Math.abs))) / (domain[1] - domain[0]);
  const inner = Math.min(1, ((1 - 1e-9) * tolerance - 2 * rounding) / scale - 4 * slip);
  return solveAll(problems, wholes, inner).map(({ net, params: [t] }, k) => {
    const { origin, slots } = wholes[k];
    const { xyz: points, params: given } = problems[k];
    const xyz = placed(net.controls[0], scale, origin);
    if (!net.closed) {
      xyz.set(origin);
      xyz.set(problems[k].closed ? origin : points.subarray(-3), xyz.length - 3);
    }
    const spline = { degree: net.degree, knots: stretched(net.knots.slice(), domain), xyz };
    const params = given ?? stretched(gathered(t, slots), domain);
    const errors = pointErrors(new BSpline(spline), points, params);
    // Evaluation rounds in proportion to the control points, which an interpolant may throw far out.
    const farLoss = (): number => Math.min(TOUCH * scale, 64 * extentOf(xyz).rounding);
    const maxError = verified(
      errors,
      tolerance,
      (error) => error <= tolerance + 64 * (rounding + slip * scale) || error <= tolerance + farLoss(),
    );
    return { spline, params, errors, maxError };
  });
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

/** The largest error, which has to pass. */
function verified(errors: Float64Array, tolerance: number, passes: (error: number) => boolean): number {
  let worst = 0;
  for (let i = 1; i < errors.length; i++) if (errors[i] > errors[worst] || Number.isNaN(errors[i])) worst = i;
  if (passes(errors[worst])) return errors[worst];
  throw new CurveError(
    `fit: the tolerance ${tolerance} cannot be reached; the best error is ${formatNumber(errors[worst], 6)}, ` +
      `at points[${worst}]. Give a larger tolerance or a lower degree`,
  );
}

/** One solution a problem. Curves of one smooth form share the search for knots; others have their knots merged. */
function solveAll(forms: readonly Form[], wholes: readonly Prepared[], tolerance: number): Solution[] {
  const [form] = forms;
  const alike = wholes.every(({ corners }, k) => corners.length === 0 && forms[k].closed === form.closed);
  if (wholes.length > 1 && alike && tolerance > FINEST) {
    const runs = wholes.map((whole) => runOf(whole, 0, whole.t.length - 1, form.closed));
    const shared = compact(runs, form, tolerance);
    if (shared)
      return shared.params.map((t, k) => ({ net: { ...shared.net, controls: [shared.net.controls[k]] }, params: [t] }));
  }
  const apart = wholes.map((whole, k) => solveWithCorners(whole, forms[k], tolerance));
  return onCommonKnots(apart.map(({ net }) => net)).map((net, k) => ({ net, params: apart[k].params }));
}

function solveRun(run: Run, form: Form, tolerance: number): Solution {
  const found = tolerance > FINEST ? compact([run], form, tolerance) : undefined;
  if (found) return found;
  // Parameters that pass over jitter suit only a curve that does so too.
  const spaced = tolerance > FINEST && !run.timed ? spacedBy(run, run.exponent) : run;
  const net = calmInterpolant(spaced, form);
  if (net) return { net, params: [spaced.t] };
  throw new CurveError(`fit: no spline of degree ${form.degree} passes through these points; give a larger tolerance`);
}

/** Fits from corner to corner. A run across the seam of a closed curve is cut in two there afterwards. */
function solveWithCorners(whole: Prepared, form: Form, tolerance: number): Solution {
  const { corners } = whole;
  const { degree, closed, thorough } = form;
  const last = whole.t.length - 1;
  if (corners.length === 0) return solveRun(runOf(whole, 0, last, closed), form, tolerance);
  const stops = closed ? [...corners, corners[0] + last] : [0, ...corners, last];
  const pieces: { net: Net; from: number; to: number; t: Float64Array }[] = [];
  stops.slice(1).forEach((to, k) => {
    const from = stops[k];
    const { net, params } = solveRun(runOf(whole, from, to, closed), { degree, closed: false, thorough }, tolerance);
    const [t] = params;
    if (to <= last) pieces.push({ net, from, to, t });
    else {
      const seam = t[last - from];
      pieces.push({ net: section(net, 0, seam), from, to: last, t: t.slice(0, last - from + 1).map((u) => u / seam) });
      const rest = t.slice(last - from).map((u) => (u - seam) / (1 - seam));
      pieces.unshift({ net: section(net, seam, 1), from: 0, to: to - last, t: rest });
    }
  });
  const params = new Float64Array(last + 1);
  for (const { from, to, t } of pieces)
    params.set(
      t.map((s) => between(whole.t[from], whole.t[to], s)),
      from,
    );
  return {
    net: joined(
      pieces.map(({ net }) => net),
      [0, ...pieces.map(({ to }) => whole.t[to])],
    ),
    params: [params],
  };
}
