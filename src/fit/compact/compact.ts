// The compact fit of smooth runs: the fewest spans with which the objective (optimiser.ts) stays in the corridor
// (corridor.ts). A first fit that is inside it (refine.ts) loses knots for as long as it can stay there (knot-removal.ts).
import { interpolant } from "../interpolation/interpolant.ts";
import { spacedUnderTension } from "../interpolation/tension.ts";
import { type Net, spanCount } from "../solver/net.ts";
import { extentOf } from "../solver/prepare.ts";
import { type Form, gap, gathered, type Run, withSteps } from "../solver/run.ts";
import { type Corridor, corridorOf } from "./corridor.ts";
import { priceOf, STRETCH } from "./fairness.ts";
import { removeKnots } from "./knot-removal.ts";
import { refine } from "./refine.ts";
import { isInside, markStrays, project, spanErrors } from "./samples.ts";
import { withStraightEnds } from "./straight-ends.ts";

/** Curves on one knot vector, and for each the t of its points. */
export interface Solution {
  readonly net: Net;
  readonly params: readonly Float64Array[];
}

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
  if (form.isFromInterpolant) return runs.length > 1 ? undefined : throughAll(run, form, tolerance);
  const corridors = runs.map((own) => corridorOf(own, form.closed, tolerance));
  const net = refine(corridors, form);
  const refined = net && { net, corridors };
  if (runs.length > 1) return refined;
  const gaps = run.t.length - 1;
  const price = ({ net }: Start): number => priceOf(net, corridors[0].t.length / gaps);
  // An interpolant has about a span for each gap, and is no shorter than the polyline.
  if (refined && price(refined) < (gaps - form.degree) * extentOf(run.xyz).length ** STRETCH) return refined;
  const through = throughAll(run, form, tolerance);
  if (!refined || !through) return refined ?? through;
  const isBetter = spanCount(through.net) <= spanCount(refined.net) || price(through) < price(refined);
  return isBetter && holds(through) ? through : refined;
}

/** The spline through every point. It has taken up the tension, so its corridor has none. */
function throughAll(given: Run, form: Form, tolerance: number): Start | undefined {
  // Parameters that pass over jitter suit only a curve that does so too.
  const byChords = given.timed ? given : withSteps(given, (i) => gap(given.xyz, i, i + 1) ** given.exponent);
  const run = spacedUnderTension(byChords);
  const net = interpolant(run, form);
  return net && { net, corridors: [corridorOf({ ...run, tension: undefined }, form.closed, tolerance)] };
}

function holds({ net, corridors: [corridor] }: Start): boolean {
  project(net, 0, corridor);
  const errors = spanErrors(net, [corridor]);
  markStrays(net, 0, corridor, errors);
  return isInside(errors);
}
