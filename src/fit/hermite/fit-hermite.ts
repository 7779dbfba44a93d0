import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { elevateSpline, type SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { lerp } from "../../math/arrays.ts";
import type { Box } from "../../math/box.ts";
import type { Measured } from "../measured.ts";
import { assemble } from "./assemble.ts";
import { pcurveOf, SHARES } from "./pcurves.ts";
import type { Span } from "./span.ts";
import { subdivide, type Trial } from "./subdivide.ts";
import type { Truth } from "./truth.ts";

const leavesOf = (trials: readonly Trial[]): Trial[] => trials.filter(({ outcome }) => outcome !== "split");

/** Fits true curves that share a domain on one knot vector, by cubics that are then raised to `degree`. */
export function fitHermite(truths: readonly Truth[], tolerance: number, degree: number, region?: Box): Measured[] {
  const allowed = truths.map(({ surfaces, doubt }) => {
    const share = surfaces.length > 0 ? SHARES.fit : 1;
    if (share * tolerance >= 2 * doubt) return share * tolerance;
    throw new CurveError(
      `fit: the tolerance ${tolerance} cannot be reached; rounding at these coordinates makes the best error about ` +
        `${formatNumber((2.1 * doubt) / share, 2)}. Give at least that`,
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
    return {
      spline: raised(cubic, degree),
      params: truth.params,
      ...rowsOf(kept),
      maxError: kept.reduce((most, { error }) => Math.max(most, error), 0),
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

function rowsOf(kept: readonly Trial[]): Pick<Measured, "at" | "errors"> {
  const at: number[] = [];
  const errors: number[] = [];
  for (const { span, readings = [] } of kept) {
    for (const { u, error } of readings) {
      const t = lerp(span.a.t, span.b.t, u);
      if (t <= at[at.length - 1]) continue;
      at.push(t);
      errors.push(error);
    }
  }
  return { at: Float64Array.from(at), errors: Float64Array.from(errors) };
}
