// Fits of y against x. Their x is their t, so its unit is free, and is chosen to suit the fitter.
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { FittedSpline } from "../fitted-spline.ts";
import { Span, type Station } from "../hermite/span.ts";
import { pointErrors } from "../report/point-errors.ts";
import { grevilleOf } from "../solver/knots.ts";
import { extentOf, type PointProblem, prepare } from "../solver/prepare.ts";

/** The same graph with x from 0, in the unit that makes its mean slope 1. Its corners are found in the user's units. */
export function balanced(problem: PointProblem): PointProblem {
  const { xyz: given, tangents = [], corners } = problem;
  let variation = 0;
  for (let k = 4; k < given.length; k += 3) variation += Math.abs(given[k] - given[k - 3]);
  const rate = (variation || Math.abs(given[1]) || 1) / (given[given.length - 3] - given[0]);
  return {
    ...problem,
    xyz: given.map((value, k) => (k % 3 === 0 ? rate * (value - given[0]) : value)),
    tangents: new Map([...tangents].map(([i, [x, y]]): [number, Vec3] => [i, [rate * x, y, 0]])),
    corners: typeof corners === "number" ? prepare(problem, extentOf(given).length, 0).corners : corners,
  };
}

/** The same y with x(t) = t, which the Greville abscissae give. */
export function asGraph(spline: SplineData): SplineData {
  const x = grevilleOf(spline);
  return { ...spline, xyz: spline.xyz.map((value, k) => (k % 3 === 0 ? x[k / 3] : value)) };
}

/** The errors in y alone, at points whose x is `params`. */
export function verticalErrors(spline: SplineData, points: Float64Array, params: Float64Array): Float64Array {
  const heights = (xyz: Float64Array): Float64Array => xyz.map((value, k) => (k % 3 === 1 ? value : 0));
  return pointErrors(new BSpline({ ...spline, xyz: heights(spline.xyz) }), heights(points), params);
}

/** A graph whose x is no larger than its y. */
export function withSmallX(spline: SplineData): SplineData {
  const { xyz } = spline;
  const height = xyz.reduce((most, value, k) => (k % 3 === 1 ? Math.max(most, Math.abs(value)) : most), 0) || 1;
  const rate = height / (xyz[xyz.length - 3] - xyz[0]);
  return { ...spline, xyz: xyz.map((value, k) => (k % 3 === 0 ? rate * (value - xyz[0]) : value)) };
}

/** The Hermite fit of such a graph in the user's x, with the spans that it tried and its true curve. */
export function hermiteAsGraph(fit: FittedSpline): FittedSpline {
  const restored = ({ t, point, velocity, uv }: Station): Station => ({
    t,
    point: [t, point[1], 0],
    velocity: velocity && [1, velocity[1], 0],
    uv,
  });
  const trials = fit.trials?.map((trial) => ({
    ...trial,
    span: new Span(restored(trial.span.a), restored(trial.span.b)),
  }));
  const { spline, exact } = fit;
  return {
    ...fit,
    spline: asGraph(spline),
    trials,
    exact: exact && (() => new BSpline(asGraph((exact() as BSpline).spline))),
  };
}
