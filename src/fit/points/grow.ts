// The first fit: least squares, with every span that fails split in two, until none does.
import { listeners } from "../../base/listeners.ts";
import { type Demand, leastSquares } from "../solver/least-squares.ts";
import { Cursor, controlCount, emptyNet, firstAbove, type Net, spanCount } from "../solver/net.ts";
import type { Form } from "../solver/run.ts";
import { type Samples, settle, strays } from "./judge.ts";
import type { Targets } from "./targets.ts";

const ROUNDS = 80;
const LONG = 20_000;

/** Until the fit holds on this many samples a span, the others are left out. */
const COARSE = 12;

/** From this many samples on, a round over all of them is too dear to repeat for the few that fail. */
export const HUGE: number = 100_000;

/** The samples and spans that all rounds on a huge set may visit, for each sample in it. */
const PATIENCE = 9;

/**
 * A net that meets all targets, whose t and error it then sets. Undefined if that takes more than `most` control
 * points or too long, or cannot be done in floating point.
 */
export function grow(
  curves: readonly Targets[],
  form: Form,
  tolerance: number,
  most: number,
  start?: Float64Array,
): Net | undefined {
  let breaks = start ?? Float64Array.from(form.closed ? [0, 1 / 3, 2 / 3, 1] : [0, 1]);
  let coarse = true;
  const size = curves.reduce((sum, { t }) => sum + t.length, 0);
  const hard: Uint8Array[] = [];
  let patience = size > HUGE && curves.length === 1 ? PATIENCE * Math.max(size, 5 * HUGE) : Infinity;
  for (let round = 0; round < ROUNDS && patience > 0; round++) {
    const net = emptyNet(breaks, form.degree, form.closed, curves.length);
    if (controlCount(net) > most) break;
    listeners.progress?.step("control points", controlCount(net));
    const failing = new Uint8Array(spanCount(net));
    const tried = curves.map((targets, curve) => {
      const samples = thinned(targets, breaks, coarse ? COARSE : Infinity, hard[curve]);
      patience -= samples.t.length + 2 * breaks.length;
      for (const t of leastSquares(net, curve, samples, demandsOf(targets, form), tolerance)) {
        failing[firstAbove(breaks, t, 1, failing.length) - 1] = 1;
      }
      markFailures(net, curve, samples, samples.t.length === targets.t.length, failing);
      return samples;
    });
    if (failing.includes(1)) {
      breaks = split(breaks, failing, curves);
      if (coarse || size <= HUGE) continue;
      tried.forEach(({ error }, curve) => {
        hard[curve] ??= new Uint8Array(error.length);
        for (let i = 0; i < error.length; i++) if (error[i] > 0.9) hard[curve][i] = 1;
      });
      coarse = true;
    } else if (tried.some(({ t }, curve) => t.length < curves[curve].t.length)) coarse = false;
    else {
      curves.forEach(({ t, error }, curve) => {
        t.set(tried[curve].t);
        error.set(tried[curve].error);
      });
      return net;
    }
  }
  return undefined;
}

/** What least squares has to meet exactly. */
export function demandsOf({ conditions, t, xyz }: Targets, { closed }: Form): Demand[] {
  const demands = conditions.map(({ index, order, value }) => ({ t: t[index], order, value }));
  return closed ? [{ t: 0, order: 0, value: [xyz[0], xyz[1], xyz[2]] }, ...demands] : demands;
}

/** The samples with these indices. */
export function pick(samples: Samples, indices: readonly number[]): Samples {
  const count = indices.length;
  const xyz = new Float64Array(3 * count);
  const [radius, t, error] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const pinned = new Uint8Array(count);
  for (let k = 0; k < count; k++) {
    const i = indices[k];
    for (let c = 0; c < 3; c++) xyz[3 * k + c] = samples.xyz[3 * i + c];
    radius[k] = samples.radius[i];
    t[k] = samples.t[i];
    pinned[k] = samples.pinned[i];
  }
  return { xyz, radius, t, pinned, error };
}

/** About `perSpan` samples from each span and all that are marked `hard`, with t and error of their own. */
export function thinned(targets: Targets, breaks: Float64Array, perSpan: number, hard?: Uint8Array): Samples {
  const { xyz, radius, pinned, t } = targets;
  if (t.length < 2 * perSpan * breaks.length) {
    return { xyz, radius, pinned, t: t.slice(), error: new Float64Array(t.length) };
  }
  const indices: number[] = [];
  for (let span = 1, from = 0; span < breaks.length; span++) {
    const to = firstAbove(t, breaks[span], from, t.length - 1);
    const stride = Math.max(1, Math.floor((to - from) / perSpan));
    for (let i = from; i < to; i += stride) {
      indices.push(i);
      for (let k = i + 1; hard && k < Math.min(to, i + stride); k++) if (hard[k]) indices.push(k);
    }
    from = to;
  }
  indices.push(t.length - 1);
  return pick(targets, indices);
}

/** Marks the spans that miss a sample or, where the samples are `complete`, stray from them. */
export function markFailures(net: Net, curve: number, samples: Samples, complete: boolean, failing: Uint8Array): void {
  const cursor = new Cursor(net, curve);
  const before = samples.t.slice();
  settle(cursor, samples);
  for (let i = 0, span = 0; i < before.length; i++) {
    while (span < failing.length - 1 && before[i] >= net.knots[net.degree + span + 1]) span++;
    if (!(samples.error[i] <= 1)) failing[span] = 1;
  }
  for (let span = 0; complete && span < failing.length; span++) {
    if (!failing[span] && strays(cursor, net, net.degree + span, samples)) failing[span] = 1;
  }
}

/** Splits failing spans near their middle sample, and the much longer neighbours that would hold them back. */
function split(breaks: Float64Array, failing: Uint8Array, curves: readonly Targets[]): Float64Array {
  const { t } = curves.reduce((a, b) => (b.t.length > a.t.length ? b : a));
  const failures = failing.reduce((sum, fails) => sum + fails, 0);
  // Every round solves for the whole curve, so the last few failures of a long one are cut up generously.
  const pieces = failing.length > LONG && failures < failing.length / 10 ? 4 : 2;
  const out = new Float64Array(breaks.length + 3 * pieces * failures);
  let count = 1;
  for (let span = 0, from = 0; span < failing.length; span++) {
    const low = breaks[span];
    const high = breaks[span + 1];
    const quarter = (high - low) / 4;
    let to = from;
    if (t[from + 8] > high) while (t[to] <= high) to++;
    else to = firstAbove(t, high, from);
    const holdsBack =
      (failing[span - 1] === 1 && low - breaks[span - 1] < quarter / 2) ||
      (failing[span + 1] === 1 && breaks[span + 2] - high < quarter / 2);
    if (pieces === 4 && quarter > 1e-15 && (failing[span] || failing[span - 1] || failing[span + 1])) {
      for (let k = 1; k < 4; k++) out[count++] = low + k * quarter;
    } else if ((failing[span] || holdsBack) && quarter > 1e-15) {
      const median = to - from > 2 ? t[(from + to - 1) >> 1] : low + 2 * quarter;
      out[count++] = Math.min(high - quarter, Math.max(low + quarter, median));
    }
    out[count++] = high;
    from = to;
  }
  return out.subarray(0, count);
}
