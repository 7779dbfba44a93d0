import type { Curve } from "../curves/curve.ts";
import type { SplineData } from "../curves/kinds/spline/spline-data.ts";
import type { Box } from "../math/box.ts";
import type { Trial } from "./hermite/subdivide.ts";

/** What any of the fitters hands to a `Fit`. */
export interface Measured {
  readonly spline: SplineData;
  /** The t of each of the user's points. */
  readonly params: Float64Array;
  /** The t of the rows of `errors`. */
  readonly at: Float64Array;
  readonly errors: Float64Array;
  readonly maxError: number;
  /** The whole domain unless given. */
  readonly valid?: readonly (readonly [number, number])[];
  /** The region of interest that was given. */
  readonly region?: Box | undefined;
  readonly trials?: readonly Trial[];
  readonly pcurves?: readonly SplineData[];
  readonly exact?: () => Curve;
}
