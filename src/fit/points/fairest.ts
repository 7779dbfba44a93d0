// The choice among curves that save no control points.

import { controlCount, type Net, spanCount } from "../solver/net.ts";
import { type Condition, type Form, type Run, spacedBy } from "../solver/run.ts";
import { interpolate } from "./interpolate.ts";
import type { Limits } from "./limits.ts";
import { survey } from "./survey.ts";
import { calmInterpolant } from "./tame.ts";

/** A curve, and the t at which it passes each point. */
export interface Candidate {
  readonly net: Net;
  readonly t: Float64Array;
}

/** What one control point is worth in `cost`. */
const PRICE = 0.4;

/** By how much of it a curve has to beat an earlier one. */
const MARGIN = 0.05;

/** The calm splines through every point: spaced as asked, by chord and centripetally; with ends free and unbent. */
export function interpolants(run: Run, form: Form, limits: Limits): Candidate[] {
  const spacings = run.timed ? [run] : [...new Set([run.exponent, 1, 0.5])].map((power) => spacedBy(run, power));
  const plain = [...spacings, ...(form.closed || form.degree < 3 ? [] : spacings.map(withUnbentEnds))].flatMap(
    (spaced) => {
      const net = interpolate(spaced, form);
      return net && limits.allow(net, 0, (i) => spaced.t[i]) ? [{ net, t: spaced.t }] : [];
    },
  );
  if (plain.length > 0 || form.degree <= 3) return plain;
  // A high degree needs more knots to stay calm. Repeated ones are of no use here, since pruning cannot move them.
  const net = calmInterpolant(spacings[0], form);
  const isSimple = net && net.closed === form.closed && new Set(net.knots).size > spanCount(net);
  return isSimple ? [{ net, t: spacings[0].t }] : [];
}

function withUnbentEnds(run: Run): Run {
  const unbent = (index: number): Condition[] =>
    run.conditions.some((given) => given.index === index) ? [] : [{ index, order: 2, value: [0, 0, 0] }];
  return { ...run, conditions: [...unbent(0), ...run.conditions, ...unbent(run.t.length - 1)] };
}

/** The one that bends and swings least for its control points. */
export function fairest(candidates: readonly Candidate[], xyz: Float64Array): Candidate | undefined {
  let best: Candidate | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const own = cost(candidate, xyz);
    if (own < least - MARGIN) [best, least] = [candidate, own];
  }
  return best;
}

/** Logarithms, so that only ratios count. Curvature alone would favour a balloon, and swing alone a polygon. */
function cost({ net, t }: Candidate, xyz: Float64Array): number {
  let [length, turning, peak, swing] = [0, 0, 0, 0];
  for (const passage of survey(net, 0, xyz, t)) {
    length += passage.length;
    turning += passage.turning;
    peak = Math.max(peak, passage.peak);
    swing = Math.max(swing, passage.swing);
  }
  const step = length / (t.length - 1);
  const shape = length ** 2 * (turning + 1) * Math.sqrt((peak + 1 / step) * (swing + 0.02 * step));
  return Math.log(shape) + PRICE * controlCount(net);
}
