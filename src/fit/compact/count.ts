// Fits with a given count of control points: a search for the least tolerance that a fitter holds with no more.
import { CurveError } from "../../base/error.ts";
import { plural } from "../../base/print.ts";
import type { FittedSpline } from "../fitted-spline.ts";
import { withControlCount } from "../solver/knots.ts";

/** The tolerances that are tried, as shares of the sources' size. At the largest, a fit need only meet its conditions. */
const TOLERANCE = { first: 1e-3, least: 1e-13, largest: 4 } as const;

/** Until the answer is bracketed, each tolerance differs from the last by a factor in this range. */
const LEAP = { least: 2, most: 1e3 } as const;

/** The bracket is closed when it is this narrow. */
const BRACKET = 1.01;

/** The most fits that are made. After the `fewest`, the search also ends once they have measured so many errors. */
const FITS = { most: 40, fewest: 5, errors: 2e6 } as const;

const countOf = ([{ spline }]: readonly FittedSpline[]): number => spline.xyz.length / 3;
const errorOf = (fits: readonly FittedSpline[]): number => Math.max(...fits.map(({ maxError }) => maxError));

/**
 * The fits of least largest error that `fitAt` gives with up to `count` control points, with knots added to make it
 * `count`. If there are none, the error that says why.
 */
export function fitWithCount(
  fitAt: (tolerance: number) => FittedSpline[],
  count: number,
  size: number,
): FittedSpline[] | CurveError {
  let best: FittedSpline[] | undefined;
  let refusal: CurveError | undefined;
  let [fewest, measured] = [Infinity, 0];
  /** The factor on the tolerance that should give the count, since the error goes as the spans' power degree + 1. */
  const attempt = (tolerance: number): number => {
    try {
      const fits = fitAt(tolerance);
      const { degree } = fits[0].spline;
      measured += fits.reduce((sum, { errors }) => sum + errors.length, 0);
      fewest = Math.min(fewest, countOf(fits));
      if (countOf(fits) <= count && !(best && errorOf(best) <= errorOf(fits))) best = fits;
      return ((countOf(fits) - degree) / Math.max(0.5, count + 0.5 - degree)) ** (degree + 1);
    } catch (error) {
      if (!(error instanceof CurveError)) throw error;
      refusal = error;
      return Infinity;
    }
  };
  const isExact = attempt(0) < 1;
  let [low, high, tolerance] = [0, Infinity, TOLERANCE.first * size];
  for (let made = 0; !isExact && made < FITS.most; made++) {
    if (best && made >= FITS.fewest && measured > FITS.errors) break;
    const factor = attempt(tolerance);
    if (factor > 1) low = tolerance;
    else high = Math.min(tolerance, errorOf(best ?? []));
    if (low >= TOLERANCE.largest * size || high <= TOLERANCE.least * size) break;
    // The count need not fall steadily with the tolerance, so a success may undercut a failure.
    if (high < low) low = high / LEAP.least;
    if (high <= BRACKET * low) break;
    const third = (high / low) ** (1 / 3);
    const [from, to] =
      high === Infinity
        ? [low * LEAP.least, low * LEAP.most]
        : low === 0
          ? [high / LEAP.most, high / LEAP.least]
          : [low * third, high / third];
    tolerance = Math.min(to, Math.max(from, tolerance * factor));
  }
  if (best) return best.map((fit) => ({ ...fit, spline: withControlCount(fit.spline, count) }));
  if (refusal && fewest === Infinity) return refusal;
  return new CurveError(
    `fit: controlPoints is ${count}, too few for this degree with these corners, tangents and pinned points; ` +
      `give at least ${plural(fewest, "control point")}`,
  );
}
