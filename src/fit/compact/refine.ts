// The first fit: linear least squares, with every span that leaves the corridor halved, until none does.
import { listeners } from "../../base/listeners.ts";
import { leastSquares } from "../solver/least-squares.ts";
import { Cursor, controlCount, emptyNet, firstAbove, type Net, spanCount } from "../solver/net.ts";
import type { Form } from "../solver/run.ts";
import type { Corridor } from "./corridor.ts";
import { copyOf, pick, project, type Samples, strays } from "./samples.ts";

/** A span narrower than this, in a t that runs to 1, is not halved. */
const NARROWEST = 4e-15;

/** More than enough to halve a span down to that. */
const ROUNDS = 80;

/** Until the fit holds on this many samples a span, the others are left out, unless their error has been `CLOSE` to 1. */
const COARSE = 12;
const CLOSE = 0.9;

/** The samples and spans that all rounds may visit: so many for each sample, and at least `least`. */
const BUDGET = { perSample: 9, least: 4.5e6 } as const;

/** Every round solves for the whole curve. Where that is this many spans for each that fails, those are quartered. */
const FEW_FAIL = { spans: 20_000, each: 10 } as const;

/**
 * A net inside the corridors, whose t and error it then sets. Undefined if that takes more than `most` control points
 * or than the budget, or cannot be done in floating point.
 */
export function refine(
  corridors: readonly Corridor[],
  form: Form,
  tolerance: number,
  most: number,
  start?: Float64Array,
): Net | undefined {
  let breaks: Float64Array = start ?? Float64Array.from(form.closed ? [0, 1 / 3, 2 / 3, 1] : [0, 1]);
  let isCoarse = true;
  const longest = corridors.reduce((a, b) => (b.t.length > a.t.length ? b : a)).t;
  const close = corridors.map(({ t }) => new Uint8Array(t.length));
  let budget = corridors.length * Math.max(BUDGET.least, BUDGET.perSample * longest.length);
  for (let round = 0; round < ROUNDS && budget > 2 * breaks.length; round++) {
    const net = emptyNet(breaks, form.degree, form.closed, corridors.length);
    if (controlCount(net) > most) break;
    listeners.progress?.step("control points", controlCount(net));
    const failing = new Uint8Array(spanCount(net));
    const tried = corridors.map((corridor, curve) => {
      const samples = isCoarse ? thinned(corridor, breaks, close[curve]) : copyOf(corridor);
      budget -= samples.t.length + 2 * breaks.length;
      const demands = corridor.conditions.map(({ index, order, value }) => ({ t: corridor.t[index], order, value }));
      for (const t of leastSquares(net, curve, samples, demands, tolerance)) {
        failing[firstAbove(breaks, t, 1, failing.length) - 1] = 1;
      }
      const isComplete = samples.t.length === corridor.t.length;
      markFailures(net, curve, samples, isComplete, failing);
      for (let i = 0; !isCoarse && i < samples.t.length; i++) if (samples.error[i] > CLOSE) close[curve][i] = 1;
      return samples;
    });
    isCoarse = failing.includes(1);
    if (isCoarse) breaks = split(breaks, failing, longest);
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

/** A few samples from each span, and all that are `marked`. */
function thinned(samples: Samples, breaks: Float64Array, marked: Uint8Array): Samples {
  const { t } = samples;
  if (t.length < 2 * COARSE * breaks.length) return copyOf(samples);
  const indices: number[] = [];
  for (let span = 1, from = 0; span < breaks.length; span++) {
    const to = firstAbove(t, breaks[span], from, t.length - 1);
    const stride = Math.max(1, Math.floor((to - from) / COARSE));
    for (let i = from, next = from; i < to; i++) {
      if (i === next || marked[i]) indices.push(i);
      if (i === next) next += stride;
    }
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

/** Splits failing spans near their middle sample, and any neighbour eight times as long, which would hold them back. */
function split(breaks: Float64Array, failing: Uint8Array, t: Float64Array): Float64Array {
  const failures = failing.reduce((sum, fails) => sum + fails, 0);
  const isQuartered = failing.length > Math.max(FEW_FAIL.spans, FEW_FAIL.each * failures);
  const out = new Float64Array(breaks.length + 9 * failures);
  let count = 1;
  for (let span = 0, from = 0; span < failing.length; span++) {
    const low = breaks[span];
    const high = breaks[span + 1];
    const quarter = (high - low) / 4;
    const to = firstAbove(t, high, from);
    const [before, after] = [span > 0 && failing[span - 1] === 1, span + 1 < failing.length && failing[span + 1] === 1];
    const holdsBack =
      (before && low - breaks[span - 1] < quarter / 2) || (after && breaks[span + 2] - high < quarter / 2);
    if (high - low > NARROWEST && isQuartered && (failing[span] || before || after)) {
      for (let k = 1; k < 4; k++) out[count++] = low + k * quarter;
    } else if (high - low > NARROWEST && (failing[span] || holdsBack)) {
      const median = to - from > 2 ? t[(from + to - 1) >> 1] : low + 2 * quarter;
      out[count++] = Math.min(high - quarter, Math.max(low + quarter, median));
    }
    out[count++] = high;
    from = to;
  }
  return out.subarray(0, count);
}
