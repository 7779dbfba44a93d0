// An attempt to bring a window with other knots back into the corridors. The optimiser sees a few samples of each span;
// those that it then turns out to have missed are added, as in Remez's exchange algorithm.

import { breaksOf, Cursor, controlCount, firstAbove, type Net, spanCount } from "../solver/net.ts";
import { constraintsOf, demandsOf } from "./constraints.ts";
import type { Corridor } from "./corridor.ts";
import { lengthOf, priceOf } from "./fairness.ts";
import { Optimiser, type Part } from "./optimiser.ts";
import { copyOf, pick, project, type Samples, strays, viewOf } from "./samples.ts";
import type { Window } from "./window.ts";

/** The error of a good cubic span has up to three peaks, and each needs two samples. */
const PER_SPAN = 6;

/** The error that the chosen samples are held to, so that those between them seldom pass 1. */
const MARGIN = 0.98;

/** Where samples are so few that all are chosen, they leave room for wiggles, which this many steps take out. */
const FAIRING = 2;

const EXCHANGES = 5;

/** What checking a sample costs, beside its equation. */
const CHECK_WORK = 0.2;

/** The samples of one corridor in a window, as a copy from index `from` on, with one more at either end in `around`. */
interface Stretch {
  readonly from: number;
  readonly around: Samples;
  readonly samples: Samples;
  readonly part: Part;
}

export class Trial {
  work = 0;
  /** Of the last attempt: the largest error in each span, in radii. */
  errors: Float64Array = new Float64Array(0);
  readonly #corridors: readonly Corridor[];
  readonly #stretches: readonly Stretch[];
  readonly #tolerance: number;
  readonly #old: Net;

  constructor({ net }: Window, corridors: readonly Corridor[], tolerance: number) {
    const [low, high] = [net.knots[net.degree], net.knots[controlCount(net)]];
    this.#corridors = corridors;
    this.#old = net;
    this.#tolerance = tolerance;
    this.#stretches = corridors.map((corridor) => {
      const { t, axes } = corridor;
      const first = low > 0 ? firstAbove(t, low) : 0;
      const end = firstAbove(t, high);
      const from = Math.max(0, first - 1);
      const around = copyOf(viewOf(corridor, from, Math.min(t.length, end + 1)));
      const samples = viewOf(around, first - from, end - from);
      const demands = demandsOf(corridor, first, end);
      return { from, around, samples, part: { samples, axes, demands, constraints: constraintsOf(demands, axes) } };
    });
  }

  /** Moves the window's control points and knots. True if it ends up in the corridors. */
  attempt(window: Window): boolean {
    const { net } = window;
    const stretches = this.#stretches;
    const chosen = stretches.map(({ samples }) => choose(net, samples, []));
    const parts = stretches.map(({ part }) => part);
    const optimiser = new Optimiser(window, parts, this.#tolerance);
    let worst = Infinity;
    for (let round = 0; round < EXCHANGES && worst > 1; round++) {
      const isAll = stretches.every(({ samples }, k) => chosen[k].length === samples.t.length);
      for (const [k, { samples }] of stretches.entries()) parts[k].samples = isAll ? samples : pick(samples, chosen[k]);
      if (round === 0 && !optimiser.start()) break;
      optimiser.run(isAll ? 1 : MARGIN, isAll ? FAIRING : 0);
      worst = optimiser.worst;
      if (isAll) break;
      for (const [k, { samples }] of stretches.entries()) follow(samples.t, chosen[k], parts[k].samples.t);
      if (!(worst <= 1)) break;
      stretches.forEach(({ samples }, k) => {
        worst = Math.max(worst, project(new Cursor(net, k), samples));
        this.work += CHECK_WORK * samples.t.length;
        if (worst > 1) chosen[k] = choose(net, samples, chosen[k]);
      });
    }
    this.work += optimiser.work;
    this.errors = spanErrors(
      net,
      parts.map(({ samples }) => samples),
    );
    if (!(worst <= 1)) return false;
    stretches.forEach(({ around }, curve) => {
      const cursor = new Cursor(net, curve);
      this.errors.forEach((_, k) => {
        if (strays(cursor, net.knots[net.degree + k], net.knots[net.degree + k + 1], around))
          this.errors[k] = worst = 2;
      });
    });
    return worst <= 1;
  }

  /** Whether the net of the last attempt has a lower price than the one that it would replace. */
  isCheaper(net: Net): boolean {
    const [old, corridors, spans] = [this.#old, this.#corridors, spanCount(net)];
    const samples = this.#stretches.reduce((sum, { around }) => sum + around.t.length, 0) / corridors.length;
    const reference = { spans, density: samples / spans, lengths: corridors.map((_, curve) => lengthOf(old, curve)) };
    return priceOf(net, corridors, reference) < priceOf(old, corridors, reference);
  }

  /** Gives the corridors the feet and errors of the last attempt. */
  commit(): void {
    this.#stretches.forEach(({ from, around }, curve) => {
      this.#corridors[curve].t.set(around.t, from);
      this.#corridors[curve].error.set(around.error, from);
    });
  }
}

/** The largest error in each span. */
export function spanErrors(net: Net, curves: readonly Samples[]): Float64Array {
  const breaks = breaksOf(net);
  const worst = new Float64Array(breaks.length - 1);
  for (const { t, error } of curves) {
    for (let i = firstAbove(t, breaks[0]), span = 0; i < t.length && t[i] <= breaks[worst.length]; i++) {
      while (t[i] > breaks[span + 1]) span++;
      if (error[i] > worst[span]) worst[span] = error[i];
    }
  }
  return worst;
}

/** The indices `already` chosen, the ends, and the sample of largest error in each of a few slices of each span. */
function choose(net: Net, { t, error, fixed }: Samples, already: readonly number[]): number[] {
  const last = t.length - 1;
  const isChosen = new Uint8Array(t.length);
  for (const i of already) isChosen[i] = 1;
  for (let span = net.degree, from = 0; span < controlCount(net); span++) {
    const to = firstAbove(t, net.knots[span + 1], from);
    const slices = Math.min(to - from, PER_SPAN);
    for (let slice = 0; slice < slices; slice++) {
      const start = from + Math.floor((slice * (to - from)) / slices);
      const end = from + Math.floor(((slice + 1) * (to - from)) / slices);
      let worst = start;
      for (let i = start + 1; i < end; i++) if (error[i] > error[worst]) worst = i;
      if (already.length === 0 || error[worst] > MARGIN) isChosen[worst] = 1;
    }
    from = to;
  }
  const chosen: number[] = [];
  // A fixed sample must not be carried along by a neighbour that slides.
  for (let i = 0; i <= last; i++) {
    if (isChosen[i] || i === 0 || i === last || (fixed[i] && !(fixed[i - 1] && fixed[i + 1]))) chosen.push(i);
  }
  return chosen;
}

/** Gives the chosen samples their new t, and moves those between in proportion. */
function follow(t: Float64Array, chosen: readonly number[], moved: Float64Array): void {
  for (let k = 0; k + 1 < chosen.length; k++) {
    const low = t[chosen[k]];
    const high = t[chosen[k + 1]];
    if (low === moved[k] && high === moved[k + 1]) continue;
    const scale = high > low ? (moved[k + 1] - moved[k]) / (high - low) : 0;
    for (let i = chosen[k]; i < chosen[k + 1]; i++) t[i] = Math.min(moved[k + 1], moved[k] + (t[i] - low) * scale);
  }
  if (chosen.length > 0) t[t.length - 1] = moved[chosen.length - 1];
}
