// The first fit: linear least squares, with every span that leaves the corridor halved, until none does.
import { LIMITS } from "../../base/limits.ts";
import { listeners } from "../../base/listeners.ts";
import { Floats } from "../../math/arrays.ts";
import { fitSites } from "../solver/least-squares.ts";
import { controlCount, emptyNet, firstAbove, type Net, spanAt } from "../solver/net.ts";
import { type Form, gathered } from "../solver/run.ts";
import { demandsOf } from "./constraints.ts";
import type { Corridor } from "./corridor.ts";
import { choose, copyOf, FAILED, isInside, markStrays, pick, project, spanErrors } from "./samples.ts";

/** A span narrower than this, in a t that runs to 1, is not halved. */
const NARROWEST = 4e-15;

/** More than enough to halve a span down to that. */
const ROUNDS = 80;

/** Until the fit holds on this many samples a span, the others are left out. */
const COARSE = 12;

/** Noise can keep a few spans failing for many rounds, each of which solves for the whole curve. */
const BUDGET = { perSample: 9, least: 4.5e6 } as const;

/** Refinement is given up at so many control points for each sample, and `more` for conditions and ends, or `inAll`. */
const MOST = { perSample: 4, more: 200, inAll: 2 * LIMITS.spans } as const;

/** A net inside the corridors, whose t and error it then sets. Undefined if it takes too much, or fails in floating point. */
export function refine(corridors: readonly Corridor[], { degree, closed }: Form): Net | undefined {
  const size = corridors.reduce((sum, { t }) => sum + t.length, 0);
  const points = gathered(corridors[0].t, corridors[0].ofPoint);
  let budget = Math.max(corridors.length * BUDGET.least, BUDGET.perSample * size);
  let breaks: Float64Array = Float64Array.from(closed ? [0, 1 / 3, 2 / 3, 1] : [0, 1]);
  for (let round = 0, isCoarse = true; round < ROUNDS && budget > 0; round++) {
    const net = emptyNet(breaks, degree, closed, corridors.length);
    if (controlCount(net) > Math.min(MOST.inAll, MOST.perSample * size + MOST.more)) break;
    listeners.progress?.step("control points", controlCount(net));
    const isComplete: boolean = !isCoarse || size < 2 * COARSE * breaks.length * corridors.length;
    const sites = isComplete ? corridors : corridors.map((own) => pick(own, choose(net, own, COARSE)));
    const unmet = sites.flatMap((own, curve) => fitSites(net, curve, own, demandsOf(corridors[curve])));
    const feet = sites.map(copyOf);
    for (const [curve, own] of feet.entries()) project(net, curve, own);
    // An error is charged to the span that least squares gave its sample to, wherever its foot is.
    const charged = sites.map((own, curve) => ({ ...own, error: feet[curve].error }));
    const errors = spanErrors(net, charged);
    for (const { t } of unmet) errors[spanAt(net, t) - degree] = FAILED;
    if (isComplete) for (const [curve, own] of feet.entries()) markStrays(net, curve, own, errors);
    budget -= sites.reduce((sum, { t }) => sum + t.length + 2 * breaks.length, 0);
    isCoarse = !isInside(errors);
    if (isCoarse) breaks = halved(breaks, errors, points);
    else if (isComplete) {
      corridors.forEach(({ t, error }, curve) => {
        t.set(feet[curve].t);
        error.set(feet[curve].error);
      });
      return net;
    }
  }
  return undefined;
}

/** Cuts each span that fails at its middle point, so that knots are as uneven as the points are. */
function halved(breaks: Float64Array, errors: Float64Array, points: Float64Array): Float64Array {
  const out = new Floats(breaks.length);
  errors.forEach((error, span) => {
    const [low, high] = [breaks[span], breaks[span + 1]];
    out.push(low);
    if (error <= 1 || high - low <= NARROWEST) return;
    const middle = points[(firstAbove(points, low) + firstAbove(points, high) - 2) >> 1];
    out.push(low < middle && middle < high ? middle : (low + high) / 2);
  });
  out.push(1);
  return out.toArray();
}
