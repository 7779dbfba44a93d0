// The compact fit of smooth runs: the fewest spans with which the objective (optimiser.ts) stays in the corridor
// (corridor.ts). A first fit that is inside it (refine.ts) loses knots for as long as it can stay there (knot-removal.ts).
import { interpolant } from "../interpolation/interpolant.ts";
import { type Net, spanCount } from "../solver/net.ts";
import { extentOf } from "../solver/prepare.ts";
import { type Form, gathered, type Run, spacedBy, withSteps } from "../solver/run.ts";
import { type Corridor, corridorOf } from "./corridor.ts";
import { priceOf } from "./fairness.ts";
import { removeKnots } from "./knot-removal.ts";
import { markFailures, refine } from "./refine.ts";
import { withStraightEnds } from "./straight-ends.ts";

/** Curves on one knot vector, and for each the t of its points. */
export interface Solution {
  readonly net: Net;
  readonly params: readonly Float64Array[];
  /** Set on the spline through every point, where nothing more compact was asked for or found. */
  readonly isInterpolant?: boolean;
}

/** Refinement is given up at this many control points for each sample, and this many more for conditions and ends. */
const MOST = { perSample: 4, more: 200 } as const;

/** From a first fit of more spans than this, one a point, the budget would not remove one in ten. */
const AFFORDABLE = 100_000;

/** A fit, and the corridors with their feet on it. */
interface Start {
  readonly net: Net;
  readonly corridors: readonly Corridor[];
}

/** Few control points for runs that share a knot vector. Undefined if no fit is found in the corridors. */
export function compact(given: readonly Run[], form: Form, tolerance: number): Solution | undefined {
  const { closed, degree, effort = 1, isUnshaped } = form;
  const runs = given
    .map((run) => withRoomAtTangents(run, tolerance))
    .map((run) => (closed || isUnshaped ? run : withStraightEnds(run, tolerance, degree)));
  const start = firstFit(runs, form, tolerance);
  if (!start) return undefined;
  const { corridors } = start;
  const net = removeKnots(start.net, corridors, tolerance, effort);
  return { net, params: corridors.map(({ t, ofPoint }) => gathered(t, ofPoint)) };
}

/**
 * A tangent holds its point's t. Where the next point with one is all but in the same place, the two would ask for a
 * kink, so their feet are put as far apart as the tolerance and the gaps on either side allow.
 */
function withRoomAtTangents(run: Run, tolerance: number): Run {
  const { t, conditions } = run;
  const held = new Set([0, t.length - 1, ...conditions.map(({ index }) => index)]);
  if (run.timed || !conditions.some(({ order }) => order === 1)) return run;
  const step = (i: number): number => t[i + 1] - t[i] || 0;
  const room = (i: number): number => Math.min(tolerance / 2, Math.max(step(i - 1), step(i + 1)) / 4);
  return withSteps(run, (i) => (held.has(i) && held.has(i + 1) ? Math.max(step(i), room(i)) : step(i)));
}

/** By refinement, unless a spline through every point, spaced as asked or centripetally, is cheaper. */
function firstFit(runs: readonly Run[], form: Form, tolerance: number): Start | undefined {
  const corridors = runs.map((run) => corridorOf(run, form.closed, tolerance));
  const refined = (most: number, start?: Float64Array): Start | undefined => {
    const net = refine(corridors, form, tolerance, most, start);
    return net && { net, corridors };
  };
  const most = corridors.reduce<number>((sum, { t }) => sum + MOST.perSample * t.length, MOST.more);
  if (runs.length > 1) return refined(most);
  const [run] = runs;
  const interpolated =
    run.t.length + run.conditions.filter(({ order }) => order > 0).length + (form.closed ? form.degree - 2 : 0);
  const smaller = refined(Math.max(form.degree + 1, interpolated - 1));
  const spans = run.t.length - 1;
  const reference = { spans, density: corridors[0].t.length / spans, lengths: [extentOf(run.xyz).length] };
  const price = ({ net, corridors: own }: Start): number => priceOf(net, own, reference);
  if (run.t.length > AFFORDABLE || (smaller && price(smaller) < interpolated - form.degree)) return smaller;
  const spacings = run.timed ? [run] : [...new Set([run.exponent, 0.5])].map((power) => spacedBy(run, power));
  const starts = [smaller, ...spacings.map((spaced) => throughAll(spaced, form, tolerance))].filter((start) => !!start);
  return starts.sort((a, b) => price(a) - price(b))[0] ?? refined(most, run.t);
}

/** The spline through every point, if it is in the corridor. */
function throughAll(run: Run, form: Form, tolerance: number): Start | undefined {
  const net = interpolant(run, form);
  if (!net) return undefined;
  const corridor = corridorOf(run, form.closed, tolerance);
  const failing = new Uint8Array(spanCount(net));
  markFailures(net, 0, corridor, true, failing);
  return failing.includes(1) ? undefined : { net, corridors: [corridor] };
}
