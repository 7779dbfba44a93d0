// The compact fit of smooth runs: the fewest spans with which the objective (optimiser.ts) stays in the corridor
// (corridor.ts). A first fit that is inside it (refine.ts) loses knots for as long as it can stay there (knot-removal.ts).
import { interpolant } from "../interpolation/interpolant.ts";
import { spacedUnderTension } from "../interpolation/tension.ts";
import { type Net, spanCount } from "../solver/net.ts";
import { extentOf } from "../solver/prepare.ts";
import { type Form, gathered, type Run, spacedBy } from "../solver/run.ts";
import { type Corridor, corridorOf } from "./corridor.ts";
import { priceOf } from "./fairness.ts";
import { removeKnots } from "./knot-removal.ts";
import { budgetFor, markFailures, refine } from "./refine.ts";
import { copyOf } from "./samples.ts";
import { withStraightEnds } from "./straight-ends.ts";

/** Curves on one knot vector, and for each the t of its points. */
export interface Solution {
  readonly net: Net;
  readonly params: readonly Float64Array[];
}

/** Refinement is given up at this many control points for each sample, and this many more for conditions and ends. */
const MOST = { perSample: 4, more: 200 } as const;

/** Below this tolerance, at unit size, least squares is lost in rounding and only interpolation will do. */
const FINEST = 1e-13;

/** A fit, and the corridors with their feet on it. */
interface Start {
  readonly net: Net;
  readonly corridors: readonly Corridor[];
}

/** Few control points for runs that share a knot vector. Undefined if no fit is found. */
export function compact(given: readonly Run[], form: Form, tolerance: number): Solution | undefined {
  const { closed, degree, isUnshaped } = form;
  if (tolerance <= FINEST) {
    const run = spacedUnderTension(given[0]);
    const net = given.length === 1 && interpolant(run, form);
    return net ? { net, params: [run.t] } : undefined;
  }
  const runs = given.map((run) => (closed || isUnshaped ? run : withStraightEnds(run, tolerance, degree)));
  const start = firstFit(runs, form, tolerance);
  if (!start) return undefined;
  const { corridors } = start;
  const net = removeKnots(start.net, corridors, tolerance, form);
  return { net, params: corridors.map(({ t, ofPoint }) => gathered(t, ofPoint)) };
}

/** By refinement, unless the spline through every point is in the corridor and cheaper, or is all that can be found. */
function firstFit(runs: readonly Run[], form: Form, tolerance: number): Start | undefined {
  const [run] = runs;
  const { closed, degree } = form;
  if (form.isFromInterpolant) return runs.length > 1 ? undefined : throughAll(run, form, tolerance);
  const corridors = runs.map((own) => corridorOf(own, closed, tolerance));
  const budget = budgetFor(corridors);
  const refined = (most: number, start?: Float64Array): Start | undefined => {
    const net = refine(corridors, form, budget, most, start);
    return net && { net, corridors };
  };
  const most = corridors.reduce<number>((sum, { t }) => sum + MOST.perSample * t.length, MOST.more);
  if (runs.length > 1) return refined(most);
  const interpolated =
    run.t.length + run.conditions.filter(({ order }) => order > 0).length + (closed ? degree - 2 : 0);
  const smaller = refined(Math.max(degree + 1, interpolated - 1));
  const spans = run.t.length - 1;
  const reference = { spans, density: corridors[0].t.length / spans, lengths: [extentOf(run.xyz).length] };
  const price = ({ net }: Start): number => priceOf(net, corridors, reference);
  if (smaller && price(smaller) < interpolated - degree) return smaller;
  const through = throughAll(run, form, tolerance);
  if (through && isInside(through) && !(smaller && price(smaller) < price(through))) return through;
  return smaller ?? refined(most, run.t) ?? through;
}

/** The spline through every point. It has taken up the tension, so its corridor has none. */
function throughAll(given: Run, form: Form, tolerance: number): Start | undefined {
  // Parameters that pass over jitter suit only a curve that does so too.
  const run = spacedUnderTension(given.timed ? given : spacedBy(given, given.exponent));
  const net = interpolant(run, form);
  return net && { net, corridors: [corridorOf({ ...run, tension: undefined }, form.closed, tolerance)] };
}

function isInside({ net, corridors: [corridor] }: Start): boolean {
  const failing = new Uint8Array(spanCount(net));
  markFailures(net, 0, copyOf(corridor), true, failing);
  return !failing.includes(1);
}
