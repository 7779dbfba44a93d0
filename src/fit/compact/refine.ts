// The first fit: linear least squares, with every span that leaves the corridor halved, until none does.
import { listeners } from "../../base/listeners.ts";
import { Floats } from "../../math/arrays.ts";
import { fitSites } from "../solver/least-squares.ts";
import { Cursor, controlCount, emptyNet, firstAbove, type Net, spanCount } from "../solver/net.ts";
import type { Form } from "../solver/run.ts";
import { demandsOf } from "./constraints.ts";
import type { Corridor } from "./corridor.ts";
import { copyOf, pick, project, type Samples, strays } from "./samples.ts";

/** A span narrower than this, in a t that runs to 1, is not halved. */
const NARROWEST = 4e-15;

/** More than enough to halve a span down to that. */
const ROUNDS = 80;

/** Until the fit holds on this many samples a span, the others are left out. */
const COARSE = 12;

/** Noise can keep a few spans failing for many rounds, each of which solves for the whole curve. */
const BUDGET = { perSample: 9, least: 4.5e6 } as const;

/** The samples and spans that refinement may visit, over all its attempts at these corridors. */
export function budgetFor(corridors: readonly Corridor[]): { left: number } {
  return { left: corridors.length * Math.max(BUDGET.least, ...corridors.map(({ t }) => BUDGET.perSample * t.length)) };
}

/**
 * A net inside the corridors, whose t and error it then sets. Undefined if that takes more than `most` control points
 * or than the budget, or cannot be done in floating point.
 */
export function refine(
  corridors: readonly Corridor[],
  form: Form,
  budget: { left: number },
  most: number,
  start?: Float64Array,
): Net | undefined {
  let breaks: Float64Array = start ?? Float64Array.from(form.closed ? [0, 1 / 3, 2 / 3, 1] : [0, 1]);
  let isCoarse = true;
  for (let round = 0; round < ROUNDS && budget.left > 2 * breaks.length; round++) {
    const net = emptyNet(breaks, form.degree, form.closed, corridors.length);
    if (controlCount(net) > most) break;
    listeners.progress?.step("control points", controlCount(net));
    const failing = new Uint8Array(spanCount(net));
    const tried = corridors.map((corridor, curve) => {
      const samples = isCoarse ? thinned(corridor, breaks) : copyOf(corridor);
      budget.left -= samples.t.length + 2 * breaks.length;
      for (const { t } of fitSites(net, curve, samples, demandsOf(corridor))) {
        failing[firstAbove(breaks, t, 1, failing.length) - 1] = 1;
      }
      const isComplete = samples.t.length === corridor.t.length;
      markFailures(net, curve, samples, isComplete, failing);
      return samples;
    });
    isCoarse = failing.includes(1);
    if (isCoarse) breaks = halved(breaks, failing);
    else if (tried.every(({ t }, curve) => t.length === corridors[curve].t.length)) {
      corridors.forEach(({ t, error }, curve) => {
        t.set(tried[curve].t);
        error.set(tried[curve].error);
      });
      return net;
    }
  }
  return undefined;
}

/** A few samples from each span. */
function thinned(samples: Samples, breaks: Float64Array): Samples {
  const { t } = samples;
  if (t.length < 2 * COARSE * breaks.length) return copyOf(samples);
  const indices: number[] = [];
  for (let span = 1, from = 0; span < breaks.length; span++) {
    const to = firstAbove(t, breaks[span], from, t.length - 1);
    const stride = Math.max(1, Math.floor((to - from) / COARSE));
    for (let i = from; i < to; i += stride) indices.push(i);
    from = to;
  }
  indices.push(t.length - 1);
  return pick(samples, indices);
}

/** Projects the samples, and marks the spans that miss one or, if no sample is left out, stray between them. */
export function markFailures(
  net: Net,
  curve: number,
  samples: Samples,
  isComplete: boolean,
  failing: Uint8Array,
): void {
  const cursor = new Cursor(net, curve);
  const breaks = net.knots.subarray(net.degree);
  const before = samples.t.slice();
  project(cursor, samples);
  for (let i = 0, span = 0; i < before.length; i++) {
    while (span < failing.length - 1 && before[i] >= breaks[span + 1]) span++;
    if (!(samples.error[i] <= 1)) failing[span] = 1;
  }
  for (let span = 0; isComplete && span < failing.length; span++) {
    if (!failing[span] && strays(cursor, breaks[span], breaks[span + 1], samples)) failing[span] = 1;
  }
}

function halved(breaks: Float64Array, failing: Uint8Array): Float64Array {
  const out = new Floats(breaks.length);
  for (let span = 0; span < failing.length; span++) {
    out.push(breaks[span]);
    if (failing[span] && breaks[span + 1] - breaks[span] > NARROWEST) out.push((breaks[span] + breaks[span + 1]) / 2);
  }
  out.push(1);
  return out.toArray();
}
