// The quick way to few knots on smooth, dense points: predict where they belong, and optimise them all at once.
import { listeners } from "../../base/listeners.ts";
import { leastSquares } from "../solver/least-squares.ts";
import { controlCount, emptyNet, type Net, spanCount } from "../solver/net.ts";
import { demandsOf, thinned } from "./grow.ts";
import type { Targets } from "./targets.ts";
import { Trial } from "./trial.ts";
import { freedomOf, Window } from "./window.ts";

/**
 * The errors, in tolerances, that new knots are spaced for, boldest first. The optimiser has to win the rest back.
 * The more spans there are, the dearer a bold attempt is, and the surer to fail somewhere.
 */
const ambitionsFor = (spans: number): number[] => (spans > 3000 ? [0.6] : spans > 600 ? [1, 0.6] : [3, 1.3, 0.6]);

/** A net with fewer knots that meets the targets, or else `start`. Keeps their t and error up to date. */
export function respace(start: Net, curves: readonly Targets[], tolerance: number): Net {
  const freedom = freedomOf(curves);
  const needs = spansNeeded(start, curves);
  for (const ambition of ambitionsFor(spanCount(start))) {
    const breaks = spread(start, needs, ambition ** (-1 / (start.degree + 1)));
    if (breaks.length > spanCount(start) || (start.closed && breaks.length < start.degree + 3)) continue;
    const net = emptyNet(breaks, start.degree, start.closed, curves.length);
    listeners.progress?.step("control points", controlCount(net));
    const unmet = curves.flatMap((targets, curve) =>
      leastSquares(net, curve, thinned(targets, breaks, 8), demandsOf(targets, net), tolerance),
    );
    if (unmet.length > 0) continue;
    const trial = new Trial(net, new Window(net, 0, Infinity, freedom), curves);
    if (!trial.succeeds(start)) continue;
    trial.commit();
    return net;
  }
  return start;
}

/** How many spans each span's stretch needs, given that the error goes as its width to the power degree + 1. */
function spansNeeded(net: Net, curves: readonly Targets[]): Float64Array {
  const { degree, knots } = net;
  const worst = new Float64Array(spanCount(net));
  for (const { t, error } of curves) {
    for (let i = 0, span = 0; i < t.length; i++) {
      while (span < worst.length - 1 && t[i] >= knots[degree + span + 1]) span++;
      if (error[i] > worst[span]) worst[span] = error[i];
    }
  }
  const width = (span: number): number => knots[degree + span + 1] - knots[degree + span];
  const density = worst.map((error, span) => Math.max(0.05, error ** (1 / (degree + 1))) / width(span));
  return density.map((own, span) => {
    const around = (density[span - 1] ?? own) + (density[span + 1] ?? own);
    return (width(span) * (2 * own + Math.min(around, 4 * own))) / 4;
  });
}

/** Breaks that share out the needs of a net's spans equally, `factor` spans to each unit. */
function spread(net: Net, needs: Float64Array, factor: number): Float64Array {
  const old = net.knots.subarray(net.degree, controlCount(net) + 1);
  const total = needs.reduce((sum, need) => sum + need, 0);
  const count = Math.ceil(factor * total);
  const breaks = new Float64Array(count + 1).fill(1, 1);
  for (let k = 1, span = 0, passed = 0; k < count; k++) {
    const goal = (k * total) / count;
    while (passed + needs[span] < goal) passed += needs[span++];
    breaks[k] = old[span] + ((goal - passed) / needs[span]) * (old[span + 1] - old[span]);
  }
  return breaks;
}
