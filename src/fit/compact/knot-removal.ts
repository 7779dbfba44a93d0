// From a net inside its corridors to one with fewer knots. One pass predicts how many knots each stretch needs and
// spreads them by equidistribution; then single knots are removed for as long as the budget lasts. Each trial changes a
// window only, and is kept only if it ends up in the corridors.
import { listeners } from "../../base/listeners.ts";
import { controlCount, firstAbove, type Net, spanCount } from "../solver/net.ts";
import { gap } from "../solver/run.ts";
import type { Corridor } from "./corridor.ts";
import { spanErrors, Trial } from "./trial.ts";
import { pasted, type Window, windowOf, withKnots } from "./window.ts";

/** The knots that are spread anew at a time. */
const STRIDE = 40;

/** They are spaced for this error, in radii, of linear least squares. The optimiser wins about as much back. */
const AMBITION = 12;

/** Knots are added to a prediction while each round leaves under this share of the errors' excess. */
const PROGRESS = 0.7;

/** One knot lowers the error this many spans to either side. */
const NEAR = 2;

/** A span with next to no error still counts as this share of one, so that spans stay graded. */
const LEAST_NEED = 0.05;

/** The knots on either side of a removed one that move to make up for it, in each round of removals. */
const REACHES = [2, 4] as const;

/** A closed curve needs this many spans to enclose anything. */
const FEWEST_CLOSED = 3;

/**
 * In the optimiser's work, of which a core does some three million a second. Single removals start with an allowance,
 * and each that succeeds earns a `reward`, so they go on for as long as they pay. The whole is between `least` and `most`.
 */
const BUDGET = { least: 16_000, perPoint: 3, perCondition: 5000, perSpan: 50, reward: 1200, most: 1.2e7 } as const;

/** Keeps the corridors' t and error up to date, and uses the memory of `start`. `effort` is a factor on the budget. */
export function removeKnots(start: Net, corridors: readonly Corridor[], tolerance: number, effort: number): Net {
  const search = new Search(start, corridors, tolerance);
  const most = Math.min(1, effort) * BUDGET.most;
  search.respace(most);
  const spans = spanCount(search.net);
  const size = corridors.reduce(
    (sum, { ofPoint, conditions }) =>
      sum + BUDGET.perPoint * ofPoint.length + BUDGET.perCondition * conditions.length + BUDGET.perSpan * spans,
    0,
  );
  const allowed = search.work + effort * size;
  const reward = effort * corridors.length * BUDGET.reward;
  const budget = (): number =>
    Math.min(most, Math.max(effort * BUDGET.least, allowed + reward * (spans - spanCount(search.net))));
  for (const reach of REACHES) search.removeSingly(reach, budget);
  return search.net;
}

class Search {
  net: Net;
  readonly #corridors: readonly Corridor[];
  readonly #tolerance: number;
  work = 0;
  #trials = 0;

  constructor(net: Net, corridors: readonly Corridor[], tolerance: number) {
    this.net = net;
    this.#corridors = corridors;
    this.#tolerance = tolerance;
  }

  /** Where a prediction proves too bold, the spans that miss most are halved and the optimiser goes on. */
  respace(budget: number): void {
    for (let from = 0, left = Infinity; left > 0 && this.work < budget; from = controlCount(this.net) - left) {
      const total = controlCount(this.net);
      const to = total - from < 1.5 * STRIDE ? total : from + STRIDE;
      left = total - to;
      let window = windowOf(this.net, from, to);
      const most = window.knots[1] - window.knots[0];
      const trial = new Trial(window, this.#corridors, this.#tolerance);
      let knots = equidistributed(window, spanErrors(window.net, this.#corridors));
      for (let before = Infinity; knots.length < most; knots = withWorstHalved(window, trial.errors)) {
        window = withKnots(window, knots);
        if (this.#succeeds(trial, window)) break;
        const excess = trial.errors.reduce((sum, error) => sum + Math.max(0, error - 1), 0);
        if (!(excess < PROGRESS * before)) break;
        before = excess;
      }
      if (controlCount(this.net) < total) continue;
      // Where no knot can be spared, the first fit is still to be faired.
      const same = windowOf(this.net, from, to);
      this.#succeeds(
        new Trial(same, this.#corridors, this.#tolerance),
        withKnots(same, same.net.knots.subarray(...same.knots)),
      );
    }
  }

  /** Tries the knots that matter least first. One that stays is tried again only once it has moved. */
  removeSingly(reach: number, budget: () => number): void {
    const kept = new Set<number>();
    for (let before = Infinity; spanCount(this.net) < before && this.work < budget(); ) {
      before = spanCount(this.net);
      const { degree, closed } = this.net;
      const costs = removalCosts(this.net);
      const inner = this.net.knots.slice(degree + 1, controlCount(this.net));
      for (const k of [...inner.keys()].sort((a, b) => costs[a] - costs[b])) {
        const { net } = this;
        if (this.work >= budget() || (closed && spanCount(net) <= FEWEST_CLOSED)) return;
        const j = firstAbove(net.knots, inner[k]) - 1;
        if (net.knots[j] !== inner[k] || kept.has(inner[k])) continue;
        const isWhole = spanCount(net) <= 2 * (reach + degree) + 2;
        const window = isWhole ? windowOf(net, 0, Infinity) : windowOf(net, j - reach, j + reach + 1);
        const free = window.net.knots.subarray(...window.knots);
        const fewer = free.filter((knot) => knot !== inner[k]);
        const trial = new Trial(window, this.#corridors, this.#tolerance);
        if (fewer.length === free.length || !this.#succeeds(trial, withKnots(window, fewer))) kept.add(inner[k]);
      }
    }
  }

  #succeeds(trial: Trial, window: Window): boolean {
    const before = trial.work;
    const succeeds = trial.attempt(window);
    this.work += trial.work - before;
    listeners.progress?.step("knots tried for removal", ++this.#trials);
    if (succeeds) {
      trial.commit();
      this.net = pasted(this.net, window);
    }
    return succeeds;
  }
}

/** For each inner knot, about how far its removal moves the curves: the jump of the top derivative, over its spans. */
function removalCosts({ degree, knots, controls }: Net): Float64Array {
  const costs = new Float64Array(knots.length - 2 * degree - 2);
  for (const xyz of controls) {
    const top = xyz.slice();
    for (let r = 1; r <= degree; r++) {
      for (let k = top.length - 1; k >= 3 * r; k--) {
        const i = Math.floor(k / 3);
        top[k] = (top[k] - top[k - 3]) / (knots[i + degree + 1 - r] - knots[i]);
      }
    }
    costs.forEach((cost, k) => {
      const j = degree + 1 + k;
      const widths = (knots[j] - knots[j - 1]) * (knots[j + 1] - knots[j]);
      costs[k] = Math.max(cost, gap(top, j - 1, j) * widths ** (degree / 2));
    });
  }
  return costs;
}

/**
 * Free knots that share out the window's need of spans equally (de Boor's `newknt`). A span's error goes as its width
 * to the power degree + 1, so its need is that root of its error.
 */
function equidistributed({ net, knots: [from, to] }: Window, errors: Float64Array): number[] {
  const { degree, closed } = net;
  const breaks = net.knots.subarray(from - 1, to + 1);
  const width = (k: number): number => breaks[k + 1] - breaks[k];
  const density = errors
    .slice(from - 1 - degree, to - degree)
    .map((error, k) => Math.max(LEAST_NEED, (error / AMBITION) ** (1 / (degree + 1))) / width(k));
  const needs = density.map((own, k) => {
    const around = (density[k - 1] ?? own) + (density[k + 1] ?? own);
    return (width(k) * (2 * own + Math.min(around, 4 * own))) / 4;
  });
  const total = needs.reduce((sum, need) => sum + need, 0);
  const count = Math.max(closed ? FEWEST_CLOSED : 1, Math.ceil(total));
  const knots: number[] = [];
  for (let k = 0, passed = 0; knots.length + 1 < count; ) {
    const goal = ((knots.length + 1) * total) / count;
    while (passed + needs[k] < goal) passed += needs[k++];
    knots.push(breaks[k] + ((goal - passed) / needs[k]) * width(k));
  }
  return knots;
}

/** The free knots, and one more in each span that misses, and does so by more than its neighbours. */
function withWorstHalved({ net, knots: [from, to] }: Window, errors: Float64Array): number[] {
  const { degree, knots } = net;
  const halved = new Set<number>();
  errors.forEach((error, k) => {
    const isPeak = errors.subarray(Math.max(0, k - NEAR), k + NEAR + 1).every((other) => other <= error);
    if (error > 1 && isPeak) halved.add(Math.min(to - 1, Math.max(from - 1, degree + k)));
  });
  return [...knots.subarray(from, to), ...[...halved].map((j) => (knots[j] + knots[j + 1]) / 2)].sort((a, b) => a - b);
}
