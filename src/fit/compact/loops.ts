// Points whose polyline does not cross itself get a fit that does not: where one does, it is made again under tension.
import { CurveError } from "../../base/error.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { add, cross, dot, sub, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { falseCrossings, hasLoop, polylineOf } from "../solver/crossings.ts";
import { modulo } from "../solver/net.ts";
import type { PointProblem, Prepared } from "../solver/prepare.ts";
import { type Form, gap } from "../solver/run.ts";

/** A spline, and the t of each of the user's points on it. */
interface Placed {
  readonly spline: SplineData;
  readonly params: Float64Array;
}

/** For each problem, the tension in each of its gaps. */
export type Tensions = readonly (Uint8Array | undefined)[];

/** After so many levels of tension a curve is nearer to its polyline than it takes to touch. */
const LEVELS = 28;

/**
 * The two sides of a narrow spike touch near its tip, and more tension only slows the curve there. So from this level
 * on a fit is judged by `intersections()`, which is slower but takes such a fold for no crossing.
 */
const FOLDED = 6;

/**
 * A narrower corridor need not cure a loop, and each costs a whole search. The searches may together make so many
 * control points for each point, and this many more; past that, the spline through every point is the cheaper start.
 */
const BUDGET = { perPoint: 0.5, more: 100 } as const;

/** Among points that cross themselves, only gaps of this many tolerances get tension: in shorter ones it follows noise. */
const SPARSE = 10;

/** The first fit without false crossings that `fit` gives. Points that cross themselves anyway get only the searches. */
export function withoutLoops<Fit extends Placed>(
  fit: (tensions: Tensions, search: Partial<Form>) => Fit[],
  problems: readonly PointProblem[],
  wholes: readonly Prepared[],
  tolerance: number,
): Fit[] {
  const isPromised: boolean[] = [];
  const attempt = (tensions: Tensions, search: Partial<Form>, level = 0) => {
    const fits = fit(tensions, search);
    const crossed = problems.map((problem, k) => {
      // Given parameters leave only one spline through the points.
      const isDecided = tolerance === 0 && (problem.params !== undefined || problem.exponent !== undefined);
      const gaps = isDecided || problem.isUnshaped ? [] : loopsOf(fits[k], problem);
      if (gaps.length > 0) isPromised[k] ??= !crossesItself(problem);
      return isPromised[k]
        ? gaps
        : gaps.filter((i) => !search.isFromInterpolant && gap(problem.xyz, i, i + 1) > SPARSE * tolerance);
    });
    const tighter = crossed.map((gaps, k) => (gaps.length > 0 ? raised(tensions[k], gaps, wholes[k]) : tensions[k]));
    const meets = (k: number): boolean => level < FOLDED || new BSpline(fits[k].spline).intersections().length > 0;
    const broken = crossed.find((gaps, k) => isPromised[k] && gaps.length > 0 && meets(k));
    return { fits, tensions, tighter, broken, isClear: crossed.every((gaps) => gaps.length === 0) };
  };
  let last = attempt([], {});
  let budget = tolerance > 0 ? BUDGET.perPoint * Math.max(...wholes.map(({ t }) => t.length)) + BUDGET.more : 0;
  for (let level = 0; level < LEVELS && !last.isClear; level++) {
    budget -= last.fits[0].spline.xyz.length / 3;
    if (budget < 0) break;
    last = attempt(last.tighter, {});
  }
  if (!last.broken) return last.fits;
  // The spline through every point tends to the polyline under tension, and is quick to make. Knots are removed last.
  const through = { isFromInterpolant: true, effort: 0 };
  if (tolerance > 0) last = attempt([], through);
  let level = 0;
  while (last.broken && level < LEVELS) last = attempt(last.tighter, through, ++level);
  if (last.broken) refuseLoop(last.broken);
  const reduced = tolerance > 0 ? attempt(last.tensions, { isFromInterpolant: true }, level) : last;
  return reduced.broken ? last.fits : reduced.fits;
}

function refuseLoop(gaps: readonly number[]): never {
  throw new CurveError(
    `fit: every smooth curve that was tried touches itself after points[${gaps[0]}] and after points[${gaps.at(-1)}], ` +
      "where the points or their tangents leave it no room; move them apart, or use their polyline",
  );
}

/** The gaps at which a fit crosses itself although nothing that was given asks it to. */
export function loopsOf(
  { spline, params }: Placed,
  { xyz, closed, graph, tangents = new Map() }: PointProblem,
): number[] {
  if (graph) return [];
  const count = params.length;
  const chord = (i: number): Vec3 => unit(sub(vecAt(xyz, modulo(i + 1, count)), vecAt(xyz, modulo(i, count))));
  // A tangent that points back along the polyline, on the outside of its turn, is on a loop that lies between the points.
  const isLooped = ([i, tangent]: [number, Vec3]): boolean =>
    (closed || (i > 0 && i < count - 1)) &&
    dot(tangent, add(chord(i - 1), chord(i))) < 0 &&
    dot(cross(chord(i - 1), tangent), cross(chord(i), tangent)) <= 0;
  const looped = [...tangents].filter(isLooped).map(([i]) => i);
  return falseCrossings(spline, xyz, params, closed, looped);
}

export const crossesItself = ({ xyz, closed }: PointProblem): boolean => hasLoop(polylineOf(xyz, closed));

/** One more level of tension in these gaps of the user's points, and one gap beyond. */
function raised(tension: Uint8Array | undefined, gaps: readonly number[], { t, slots }: Prepared): Uint8Array {
  const isRaised = new Uint8Array(t.length - 1);
  for (const i of gaps) isRaised.fill(1, Math.max(0, slots[i] - 1), slots[i] + 2);
  return isRaised.map((step, i) => step + (tension?.[i] ?? 0));
}
