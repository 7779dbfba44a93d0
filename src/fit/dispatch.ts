// Chooses the fitter for some sources, and brings each source into the form which that fitter takes.

import { refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { asTask } from "../base/listeners.ts";
import type { Curve } from "../curves/curve.ts";
import { BSpline } from "../curves/kinds/spline/bspline.ts";
import { norm, vecAt } from "../math/vec.ts";
import { fitWithCount } from "./compact/count.ts";
import { fitPoints } from "./compact/fit-points.ts";
import { hermiteAsGraph, withSmallX } from "./compact/graph.ts";
import { crossesItself, loopsOf } from "./compact/loops.ts";
import { fitCurves, type SampleFitter } from "./curves/fit-curves.ts";
import { commonDomain, type Domain } from "./domain.ts";
import type { FittedSpline } from "./fitted-spline.ts";
import { exactOf, fitHermite } from "./hermite/fit-hermite.ts";
import { GuessedTruth } from "./hermite/guessed.ts";
import { TracedTruth } from "./hermite/traced.ts";
import type { Truth } from "./hermite/truth.ts";
import type { Request } from "./options.ts";
import { DEGREE } from "./smooth/estimate/mesh.ts";
import { fairPoints } from "./smooth/fair.ts";
import { extentOf } from "./solver/prepare.ts";
import type { Form } from "./solver/run.ts";
import type { Source } from "./source.ts";

/** How a compact fit is searched for. */
type Search = Pick<Form, "effort" | "isUnshaped" | "count">;

/** One fit a source, all on one knot vector. */
export function fitSources(sources: readonly Source[], request: Request): FittedSpline[] {
  return asTask("Fitting", () => fitByMethod(sources, request));
}

/** Knot removal is given this many times its usual effort where the count is given, since the error hangs on it. */
const COUNTED_EFFORT = 4;

/** One fit a source, all on one knot vector, with exactly `count` control points and the least largest error found. */
export function fitSourcesWithCount(sources: readonly Source[], count: number): FittedSpline[] {
  const [{ degree }] = sources;
  const points = sources.filter((source) => source.type === "points");
  const isPlain = points.length === sources.length;
  const most = isPlain ? LIMITS.points : LIMITS.spans;
  if (count <= degree || count > most) {
    refuse("fit: controlPoints", count, `at degree ${degree}, give at least ${degree + 1} and at most ${most}`);
  }
  const isHermite =
    !isPlain && sources.some((source) => needsHermite(source) || (source.type === "points" && source.tangents?.size));
  const size = Math.max(
    ...sources.map((source) => (source.type === "curve" ? source.curve.length() : extentOf(source.xyz).length)),
  );
  const search = (isUnshaped: boolean): FittedSpline[] | CurveError => {
    const method = isHermite ? "hermite" : "compact";
    const fitAt = (tolerance: number): FittedSpline[] =>
      fitByMethod(sources, { tolerance, method, region: undefined }, { effort: COUNTED_EFFORT, isUnshaped, count });
    return fitWithCount(fitAt, count, size);
  };
  return asTask("Fitting", () => {
    const fits = search(true);
    if (fits instanceof CurveError) throw fits;
    const looped = isPlain ? points.findIndex((source, k) => loopsOf(fits[k], source).length > 0) : -1;
    const shaped = looped < 0 ? fits : search(false);
    if (!(shaped instanceof CurveError)) return shaped;
    if (crossesItself(points[looped])) return fits;
    throw new CurveError(
      `fit: with ${count} control points the curve crosses itself after points[${loopsOf(fits[looped], points[looped])[0]}], ` +
        "although the points do not; give more control points",
    );
  });
}

/** The option of a source that only a Hermite fit keeps where there is a true curve. */
function needsHermite(source: Source): string | undefined {
  if (source.type === "curve") return undefined;
  if (source.params) return source.graph ? "graph" : "params";
  if (source.pinned?.length) return "pinned";
  return source.type === "truePoint" && source.surfaces.length > 0 ? "surfaces" : undefined;
}

/** Beside a curve, points are fitted as the spline through them, and only a Hermite fit of that keeps their t and tangents. */
function defaultMethod(sources: readonly Source[], { region }: Request): "compact" | "hermite" {
  if (region || sources.some(({ type }) => type === "truePoint")) return "hermite";
  const isHeld = sources.some((source) => source.type === "points" && (needsHermite(source) || source.tangents?.size));
  return isHeld && sources.some(({ type, degree }) => type === "curve" && degree >= 3) ? "hermite" : "compact";
}

function fitByMethod(given: readonly Source[], request: Request, search: Search = {}): FittedSpline[] {
  const { tolerance, region, method = defaultMethod(given, request) } = request;
  if (method !== "hermite" && region) refuse("fit: method", method, 'give "hermite", or no method, with a region');
  if (method === "fair") return fairFits(given, tolerance);
  if (method === "compact" && given.every((source) => source.type === "points")) {
    const loose = given.map((source) => ({ ...source, ...search, seamSlack: tolerance }));
    return fitPoints(closingAt(loose, commonDomain(loose)), tolerance).map((fit) => ({
      ...fit,
      at: fit.params,
    }));
  }
  if (method === "compact") {
    const fitter: SampleFitter = (problems, within) =>
      fitPoints(
        problems.map((problem) => ({ ...problem, ...search })),
        within,
      );
    return toCurves(given, tolerance, "compact", fitter);
  }
  const [{ degree }] = given;
  if (degree < 3) refuse("interp: degree", degree, 'a Hermite fit is cubic, so give 3 or more, or method "compact"');
  const domain = commonDomain(given);
  // A region is a box in the user's x. Without one, x can take a unit whose rounding does not drown that of y.
  const isRescaled = (source: Source): boolean => source.type === "points" && source.graph === true && !region;
  const truths = closingAt(given, domain).map((source) => truthOf(source, domain, tolerance, isRescaled(source)));
  return fitHermite(truths, tolerance, degree, region).map((fit, k) =>
    isRescaled(given[k]) ? hermiteAsGraph(fit) : fit,
  );
}

function fairFits(given: readonly Source[], tolerance: number): FittedSpline[] {
  const degree = given.find(({ isDegreeGiven }) => isDegreeGiven)?.degree ?? DEGREE;
  const points = given.filter((source) => source.type === "points");
  if (points.length < given.length) {
    // The degree of a source is also that of the spline through its points, which stands for them as a true curve.
    return toCurves(given, tolerance, "fair", (problems, within) => fairPoints(problems, within, [0, 1]), degree);
  }
  const loose = points.map((source) => ({ ...source, degree, seamSlack: tolerance }));
  const domain = commonDomain(loose);
  return fairPoints(closingAt(loose, domain), tolerance, domain);
}

function closingAt<Given extends Source>(sources: readonly Given[], [, end]: Domain): Given[] {
  return sources.map((source) => ({ ...source, closesAt: end }));
}

/** The true curve of plain points is the spline through them. */
function truthOf(source: Source, domain: Domain, tolerance: number, isRescaled = false): Truth {
  if (source.type === "truePoint") return new GuessedTruth(source, domain, tolerance);
  if (source.type === "curve") return new TracedTruth(source, domain);
  const [{ spline, params }] = fitPoints([source], 0);
  const tangents = [...(source.tangents ?? [])];
  const stops = [...tangents.map(([i]) => i), ...(source.pinned ?? [])].map((i) => params[i]);
  const unbent = tangents.filter(([, tangent]) => norm(tangent) === 0).map(([i]) => params[i]);
  return new TracedTruth(
    { curve: new BSpline(isRescaled ? withSmallX(spline) : spline), params, stops, unbent },
    domain,
  );
}

function toCurves(
  sources: readonly Source[],
  tolerance: number,
  method: "compact" | "fair",
  fitter: SampleFitter,
  degree: number = sources[0].degree,
): FittedSpline[] {
  const truths = sources.map((source) => {
    if (source.type === "curve") return { curve: source.curve, params: new Float64Array(0) };
    const kept = needsHermite(source);
    if (kept) refuse("fit: method", method, `on a true curve only "hermite" keeps ${kept}; give that method`);
    const truth = truthOf(source, [0, 1], 0);
    return { curve: exactOf(truth), params: truth.params };
  });
  const curves = truths.map(({ curve }) => curve);
  return fitCurves(curves, tolerance, degree, fitter, method === "compact").map((fit, k) => ({
    ...fit,
    params: matching(new BSpline(fit.spline), curves[k], truths[k].params, tolerance),
    exact: () => curves[k],
  }));
}

/** For rising t on a true curve, the t of their feet on a fit. Each is sought at the same share of the length. */
function matching(fit: Curve, truth: Curve, params: Float64Array, tolerance: number): Float64Array {
  if (params.length === 0) return params;
  const [length, trueLength] = [fit.length(), truth.length()];
  const reach = 2 * Math.abs(length - trueLength) + 4 * tolerance + length / params.length / 64;
  const points = truth.points(params);
  const at = (distance: number): number => fit.locate({ distance: Math.min(length, Math.max(0, distance)) }).t;
  let last = fit.t0;
  return params.map((t, i) => {
    if (t === truth.t0 || t === truth.t1) return t === truth.t0 ? fit.t0 : fit.t1;
    const distance = (truth.length(truth.t0, t) * length) / trueLength;
    for (let wide = reach; ; wide *= 4) {
      const to = at(distance + wide);
      const from = Math.max(last, at(distance - wide));
      const foot = from < to ? fit.portion(from, to).closest(vecAt(points, i)) : { t: last, distance: Infinity };
      if (foot.distance > tolerance && wide < length) continue;
      last = foot.t;
      return last;
    }
  });
}
