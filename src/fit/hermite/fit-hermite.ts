import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { elevateSpline, type SplineData } from "../../curves/kinds/spline/spline-data.ts";
import type { Box } from "../../math/box.ts";
import type { FittedSpline } from "../fitted-spline.ts";
import { assemble } from "./assemble.ts";
import { finishedErrors } from "./finished-errors.ts";
import { pcurveOf, SHARES } from "./pcurves.ts";
import type { Span } from "./span.ts";
import { subdivide, type Trial } from "./subdivide.ts";
import type { Truth } from "./truth.ts";

const leavesOf = (trials: readonly Trial[]): Trial[] => trials.filter(({ outcome }) => outcome !== "split");

/** Fits true curves that share a domain on one knot vector, by cubics that are then raised to `degree`. */
export function fitHermite(truths: readonly Truth[], tolerance: number, degree: number, region?: Box): FittedSpline[] {
  const allowed = truths.map(({ surfaces, uncertainty }) => {
    const share = surfaces.length > 0 ? SHARES.fit : 1;
    if (share * tolerance >= 2 * uncertainty) return share * tolerance;
    throw new CurveError(
      `fit: the tolerance ${tolerance} cannot be reached; rounding at these coordinates makes the best error about ` +
        `${formatNumber((2.1 * uncertainty) / share, 2)}. Give at least that`,
    );
  });
  const trials = subdivide(truths, { tolerance, allowed, region });
  const leaves = trials.map(leavesOf);
  const breaks = [leaves[0][0].span.a.t, ...leaves[0].map(({ span }) => span.b.t)];
  const pieces = leaves.map((list) => list.map(({ span }) => span.controlPoints));
  return assemble(pieces, breaks).map((cubic, k) => {
    const truth = truths[k];
    const kept = leaves[k].filter(({ outcome }) => outcome === "kept");
    const spans = leaves[k].map(({ span }) => span);
    const spline = raised(cubic, degree);
    return {
      spline,
      params: truth.params,
      ...finishedErrors(new BSpline(spline), kept, tolerance),
      valid: intervalsOf(kept),
      region,
      trials: trials[k],
      pcurves: truth.surfaces.map((surface, i) => pcurveOf(surface, i, leaves[k], tolerance)),
      exact: () => exactOf(truth, spans),
    };
  });
}

/** The true curve, on the t of spans that cover it. */
export function exactOf(truth: Truth, spans: readonly Span[] = truth.seeds): Curve {
  return truth.exact((tolerance) => {
    const rows = spans.map((span) => [span]);
    return leavesOf(subdivide([truth], { tolerance, allowed: [tolerance] }, rows)[0]).map(({ span }) => span);
  });
}

function raised(spline: SplineData, degree: number): SplineData {
  return spline.degree < degree ? raised(elevateSpline(spline), degree) : spline;
}

function intervalsOf(kept: readonly Trial[]): [number, number][] {
  const intervals: [number, number][] = [];
  for (const { span } of kept) {
    const last = intervals.at(-1);
    if (last?.[1] === span.a.t) last[1] = span.b.t;
    else intervals.push([span.a.t, span.b.t]);
  }
  return intervals;
}
