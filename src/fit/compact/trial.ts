// An attempt to bring a window with other knots back into the corridors. The optimiser sees a few samples of each span;
// those that it then turns out to have missed are added, as in Remez's exchange algorithm.
import { controlCount, firstAbove, type Net, spanCount } from "../solver/net.ts";
import { constraintsOf, demandsOf } from "./constraints.ts";
import type { Corridor } from "./corridor.ts";
import { priceOf } from "./fairness.ts";
import { Optimiser, type Part } from "./optimiser.ts";
import { choose, copyOf, isInside, markStrays, pick, project, type Samples, spanErrors, viewOf } from "./samples.ts";
import type { Window } from "./window.ts";

/** The error of a good cubic span has up to three peaks, and each needs two samples. */
const PER_SPAN = 6;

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
    const chosen = stretches.map(({ samples }) => choose(net, samples, PER_SPAN));
    const parts = stretches.map(({ part }) => part);
    const optimiser = new Optimiser(window, parts, this.#tolerance);
    let worst = Infinity;
    for (let round = 0; round < EXCHANGES && worst > 1; round++) {
      const isAll = stretches.every(({ samples }, k) => chosen[k].length === samples.t.length);
      for (const [k, { samples }] of stretches.entries()) parts[k].samples = isAll ? samples : pick(samples, chosen[k]);
      if (round === 0 && !optimiser.start()) break;
      optimiser.run(isAll ? FAIRING : 0);
      worst = optimiser.worst;
      if (isAll) break;
      for (const [k, { samples }] of stretches.entries()) follow(samples.t, chosen[k], parts[k].samples.t);
      if (!(worst <= 1)) break;
      stretches.forEach(({ samples }, k) => {
        worst = Math.max(worst, project(net, k, samples));
        this.work += CHECK_WORK * samples.t.length;
        if (worst > 1) chosen[k] = choose(net, samples, PER_SPAN, chosen[k]);
      });
    }
    this.work += optimiser.work;
    const seen = parts.map(({ samples }) => samples);
    this.errors = spanErrors(net, seen);
    if (!(worst <= 1)) return false;
    for (const [curve, { around }] of stretches.entries()) markStrays(net, curve, around, this.errors);
    return isInside(this.errors);
  }

  /** Whether the net of the last attempt has a lower price than the one that it would replace. */
  isCheaper(net: Net): boolean {
    const density = this.#stretches.reduce((sum, { around }) => sum + around.t.length, 0) / spanCount(net);
    return priceOf(net, density) < priceOf(this.#old, density);
  }

  /** Gives the corridors the feet and errors of the last attempt. */
  commit(): void {
    this.#stretches.forEach(({ from, around }, curve) => {
      this.#corridors[curve].t.set(around.t, from);
      this.#corridors[curve].error.set(around.error, from);
    });
  }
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
