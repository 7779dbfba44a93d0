// The error of a finished Hermite fit. Each cubic was compared with the true curve when it was kept; here the spline
// that was assembled from them is compared with those cubics, and the two distances add.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { lerp } from "../../math/arrays.ts";
import { distance, maxAbs, vecAt } from "../../math/vec.ts";
import type { Errors } from "../report/report.ts";
import type { Span } from "./span.ts";
import type { Trial } from "./subdivide.ts";
import { roundingAt } from "./truth.ts";

const point = new Float64Array(3);

/** How far the spline is from a cubic at equal t, beyond what evaluating and elevating it must lose. */
function drift(fit: BSpline, cubic: Span): number {
  const span = fit.spanAt(cubic.a.t);
  const [from, to] = [cubic.a.t, cubic.b.t].map((t) => fit.localAt(span, t));
  // The difference is a polynomial. At twice as many Chebyshev points as its degree, it shows over half its height.
  const count = 2 * fit.degree;
  let most = 0;
  for (let i = 0; i <= count; i++) {
    const u = (1 - Math.cos((Math.PI * i) / count)) / 2;
    fit.evaluateSpan(span, lerp(from, to, u), 0, point);
    most = Math.max(most, distance(vecAt(point, 0), cubic.point(u)));
  }
  const rounding = fit.degree * roundingAt(Math.max(...cubic.controlPoints.map(maxAbs)));
  return 2 * Math.max(0, most - rounding);
}

/** The errors of `fit` over the spans that were `kept`. Throws if they are over the tolerance. */
export function finishedErrors(fit: BSpline, kept: readonly Trial[], tolerance: number): Errors {
  const at: number[] = [];
  const errors: number[] = [];
  let maxError = 0;
  for (const { span, error: bound, readings = [] } of kept) {
    const moved = drift(fit, span);
    if (!(bound + moved <= tolerance)) {
      throw new CurveError(
        `fit: the tolerance ${tolerance} cannot be reached near t = ${formatNumber(span.a.t)}, where a spline of ` +
          `degree ${fit.degree} loses digits; the best error is ${formatNumber(bound + moved, 6)}. Give a larger one`,
      );
    }
    maxError = Math.max(maxError, bound + moved);
    for (const { t: u, error } of readings) {
      const t = lerp(span.a.t, span.b.t, u);
      if (t <= at[at.length - 1]) continue;
      at.push(t);
      errors.push(error + moved);
    }
  }
  return { at: Float64Array.from(at), errors: Float64Array.from(errors), maxError };
}
