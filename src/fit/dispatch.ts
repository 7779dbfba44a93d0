// Chooses the fitter for some sources, and brings each source into the form which that fitter takes.

import { refuse } from "../base/arguments.ts";
import { asTask } from "../base/listeners.ts";
import type { Curve } from "../curves/curve.ts";
import { BSpline } from "../curves/kinds/spline/bspline.ts";
import { norm, vecAt } from "../math/vec.ts";
import { fitCurves } from "./curves/fit-curves.ts";
import { commonDomain, type Domain } from "./domain.ts";
import type { FittedSpline } from "./fitted-spline.ts";
import { exactOf, fitHermite } from "./hermite/fit-hermite.ts";
import { GuessedTruth } from "./hermite/guessed.ts";
import { TracedTruth } from "./hermite/traced.ts";
import type { Truth } from "./hermite/truth.ts";
import type { Request } from "./options.ts";
import { fitPoints } from "./points/fit-points.ts";
import type { Source } from "./source.ts";

/** One fit a source, all on one knot vector. */
export function fitSources(sources: readonly Source[], request: Request): FittedSpline[] {
  return asTask("Fitting", () => fitByMethod(sources, request));
}

/** Beside a curve, points are fitted as the spline through them, and only a Hermite fit of that keeps their t and tangents. */
function defaultMethod(sources: readonly Source[], { region }: Request): "compact" | "hermite" {
  if (region || sources.some(({ type }) => type === "truePoint")) return "hermite";
  const isHeld = sources.some((source) => source.type === "points" && (source.params || source.tangents?.size));
  return isHeld && sources.some(({ type, degree }) => type === "curve" && degree >= 3) ? "hermite" : "compact";
}

function fitByMethod(given: readonly Source[], request: Request): FittedSpline[] {
  const { tolerance, region, method = defaultMethod(given, request) } = request;
  if (method === "compact" && region) refuse("fit: method", method, 'give "hermite", or no method, with a region');
  if (method === "compact" && given.every((source) => source.type === "points")) {
    const loose = given.map((source) => ({ ...source, seamSlack: tolerance }));
    return fitPoints(closingAt(loose, commonDomain(loose)), tolerance).map((fit) => ({
      ...fit,
      at: fit.params,
    }));
  }
  if (method === "compact") return compactToCurves(given, tolerance);
  const [{ degree }] = given;
  if (degree < 3) refuse("interp: degree", degree, 'a Hermite fit is cubic, so give 3 or more, or method "compact"');
  const domain = commonDomain(given);
  const truths = closingAt(given, domain).map((source) => truthOf(source, domain, tolerance));
  return fitHermite(truths, tolerance, degree, region);
}

function closingAt<Given extends Source>(sources: readonly Given[], [, end]: Domain): Given[] {
  return sources.map((source) => ({ ...source, closesAt: end }));
}

/** The true curve of plain points is the spline through them. */
function truthOf(source: Source, domain: Domain, tolerance: number): Truth {
  if (source.type === "truePoint") return new GuessedTruth(source, domain, tolerance);
  if (source.type === "curve") return new TracedTruth(source, domain);
  const [{ spline, params }] = fitPoints([source], 0);
  const tangents = [...(source.tangents ?? [])];
  const stops = tangents.map(([i]) => params[i]);
  const unbent = tangents.filter(([, tangent]) => norm(tangent) === 0).map(([i]) => params[i]);
  return new TracedTruth({ curve: new BSpline(spline), params, stops, unbent }, domain);
}

function compactToCurves(sources: readonly Source[], tolerance: number): FittedSpline[] {
  const truths = sources.map((source) => {
    if (source.type === "curve") return { curve: source.curve, params: new Float64Array(0) };
    const kept = source.params ? "params" : source.type === "truePoint" && source.surfaces.length > 0 ? "surfaces" : "";
    if (kept) refuse("fit: method", "compact", `on a true curve only "hermite" keeps ${kept}; give that method`);
    const truth = truthOf(source, [0, 1], 0);
    return { curve: exactOf(truth), params: truth.params };
  });
  const curves = truths.map(({ curve }) => curve);
  return fitCurves(curves, tolerance, sources[0].degree).map((fit, k) => ({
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
