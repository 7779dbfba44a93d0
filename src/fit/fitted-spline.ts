import type { SplineData } from "../curves/kinds/spline/spline-data.ts";
import type { Trial } from "./hermite/subdivide.ts";
import type { Measurement } from "./report/report.ts";

/** What any of the spline fitters hands to a `Fit`. */
export interface FittedSpline extends Measurement {
  readonly spline: SplineData;
  readonly trials?: readonly Trial[];
  readonly pcurves?: readonly SplineData[];
}
