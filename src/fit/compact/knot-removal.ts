// From a net inside its corridors to one with fewer knots. One pass predicts how many knots each stretch needs and
// spreads them by equidistribution; then single knots are removed for as long as the budget lasts. Each trial changes a
// window only, and is kept only if it ends up in the corridors.
import { listeners } from "../../base/listeners.ts";
import { meetsItself } from "../solver/crossings.ts";
import { controlCount, firstAbove, type Net, spanCount, splineOf } from "../solver/net.ts";
import type { Form } from "../solver/run.ts";
import type { Corridor } from "./corridor.ts";
import { spanErrors } from "./samples.ts";
import { Trial } from "./trial.ts";
import { pasted, type Window, windowOf, withKnots } from "./window.ts";

/** The knots that are spread anew at a time. Fewer leave more stranded between windows; more make a failure dearer. */
const STRIDE = 100;

/**
 * They are spaced for this error, in radii, of linear least squares. The optimiser wins about as much back, but less in
 * a part of a curve, whose knots cannot move past its ends.
 */
const AMBITION = { whole: 20, part: 10 } as const;

/** Knots are added to a prediction only while they leave under this share of its excess error. */
const PROGRESS = 0.7;

/** One knot lowers the error this many spans to either side. */
const NEAR = 2;

/** A span with next to no error still counts as this share of one, so that spans stay graded. */
const LEAST_NEED = 0.05;

/** The knots on either side of a removed one that move to make up for it, in each round of removals. */
const REACHES = [2, 4] as const;

/** A trial is searched for new crossings with this many knots on either side. The finished fit is searched whole. */
const SURROUNDINGS = 256;

/** The share by which the largest error is to fall in the first step of a polish, and the least that is worth a step. */
const POLISH = { first: 0.1, least: 0.005, steps: 12 } as const;

/** A closed curve needs this many spans to enclose anything. */
const FEWEST_CLOSED = 3;

/**
 * In the optimiser's work, of which a core does some three million a second. Each stage starts with an allowance, and
 * each knot that goes earns a `reward`, so it goes on for as long as it pays, up to the `most` for the whole.
 */
const BUDGET = { allowance: 1e6, reward: 1000, most: 1.2e7 } as const;

/** Single removals are dear, so a small job gets less than that allowance for them. */
const SHARE = { least: 6000, perPoint: 1.5, perCondition: 5000, perSpan: 50 } as const;

/** The work of moving a control point up to close the gap. In a huge net that outweighs the reward. */
const PASTE_WORK = 0.01;

/** Keeps the corridors' t and error up to date, and uses the memory of `start`. */
export function removeKnots(start: Net, corridors: readonly Corridor[], tolerance: number, form: Form): Net {
  const { effort = 1, count } = form;
  const search = new Search(start, corridors, tolerance);
  const stage = (allowance: number): (() => boolean) => {
    const [work, spans] = [search.work, spanCount(search.net)];
    return () => {
      const earned = allowance + corridors.length * BUDGET.reward * (spans - spanCount(search.net));
      return search.work < Math.min(BUDGET.most, work + effort * earned);
    };
  };
  search.respace(stage(BUDGET.allowance));
  let size = SHARE.least + SHARE.perSpan * corridors.length * spanCount(search.net);
  for (const { ofPoint, conditions } of corridors)
    size += SHARE.perPoint * ofPoint.length + SHARE.perCondition * conditions.length;
  const removing = stage(Math.min(BUDGET.allowance, size));
  for (const reach of REACHES) search.removeSingly(reach, removing);
  if (count !== undefined && controlCount(search.net) <= (count || Infinity)) search.polish(count);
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

  /** Where a prediction proves too bold, the spans that miss most are halved, while the knots saved pay for it. */
  respace(pays: () => boolean): void {
    for (let from = 0, left = Infinity; left > 0 && pays(); from = controlCount(this.net) - left) {
      const total = controlCount(this.net);
      const to = total - from < 1.5 * STRIDE ? total : from + STRIDE;
      left = total - to;
      let window = windowOf(this.net, from, to);
      const most = window.knots[1] - window.knots[0];
      const trial = new Trial(window, this.#corridors, this.#tolerance);
      let knots = equidistributed(
        window,
        spanErrors(window.net, this.#corridors),
        AMBITION[to - from < total ? "part" : "whole"],
      );
      let first: number | undefined;
      while (trial.work < (most - knots.length) * this.#corridors.length * BUDGET.reward) {
        window = withKnots(window, knots);
        if (this.#succeeds(trial, window)) break;
        const excess = trial.errors.reduce((sum, error) => sum + Math.max(0, error - 1), 0);
        if (first !== undefined && !(excess < PROGRESS * first)) break;
        first ??= excess;
        knots = halved(window, peaksOf(trial.errors));
      }
    }
  }

  /** Tries first the knots with the least error beside them. One that stays is tried again only once it has moved. */
  removeSingly(reach: number, pays: () => boolean): void {
    const kept = new Set<number>();
    for (let before = Infinity; spanCount(this.net) < before && pays(); ) {
      before = spanCount(this.net);
      const { degree, closed } = this.net;
      const errors = spanErrors(this.net, this.#corridors);
      const inner = this.net.knots.slice(degree + 1, controlCount(this.net));
      for (const k of [...inner.keys()].sort((a, b) => errors[a] + errors[a + 1] - errors[b] - errors[b + 1])) {
        const { net } = this;
        if (!pays() || (closed && spanCount(net) <= FEWEST_CLOSED)) return;
        const j = firstAbove(net.knots, inner[k]) - 1;
        if (net.knots[j] !== inner[k] || kept.has(inner[k])) continue;
        // Only a whole closed curve can change at its seam.
        const isWhole = closed && spanCount(net) <= 2 * (reach + degree) + 2;
        const window = isWhole ? windowOf(net, 0, Infinity) : windowOf(net, j - reach, j + reach + 1);
        const free = window.net.knots.subarray(...window.knots);
        const fewer = free.filter((knot) => knot !== inner[k]);
        const trial = new Trial(window, this.#corridors, this.#tolerance);
        if (fewer.length === free.length || !this.#succeeds(trial, withKnots(window, fewer))) kept.add(inner[k]);
      }
    }
  }

  /** Halves the worst spans until there are `count` control points, and narrows the corridors while the net can follow. */
  polish(count: number): void {
    let corridors = this.#corridors;
    for (let step = 0, gain: number = POLISH.first; step < POLISH.steps && gain > POLISH.least; step++) {
      const whole = windowOf(this.net, 0, Infinity);
      const errors = spanErrors(this.net, corridors);
      const worst = [...errors.keys()]
        .sort((a, b) => errors[b] - errors[a])
        .slice(0, Math.max(0, count - controlCount(this.net)));
      let reached = 0;
      for (const { ofPoint, error, radius } of corridors)
        for (const k of ofPoint) reached = Math.max(reached, error[k] * radius[k]);
      const narrowed = corridors.map((corridor) => {
        const own = corridor.radius.slice();
        for (const k of corridor.ofPoint) own[k] = Math.min(own[k], (1 - gain) * reached);
        return { ...corridor, radius: own };
      });
      const [trial, window] = [new Trial(whole, narrowed, reached), withKnots(whole, halved(whole, worst))];
      if (reached > 0 && trial.attempt(window) && this.#adopts(trial, window)) corridors = narrowed;
      else gain /= 2;
    }
  }

  #succeeds(trial: Trial, window: Window): boolean {
    const before = trial.work;
    const isBetter = trial.attempt(window) && trial.isCheaper(window.net);
    this.work += trial.work - before;
    listeners.progress?.step("knots tried for removal", ++this.#trials);
    return isBetter && this.#adopts(trial, window);
  }

  /** Takes the result of a trial, unless a curve would meet itself in its window where it did not before. */
  #adopts(trial: Trial, window: Window): boolean {
    const { offset, replaces, net: own } = window;
    const around = windowOf(this.net, offset - SURROUNDINGS, offset + replaces + SURROUNDINGS);
    const changed = pasted(around.net, { ...window, offset: offset - around.offset }, false);
    const crosses = (net: Net, curve: number): boolean =>
      meetsItself(splineOf(net, curve), own.knots[own.degree], own.knots[controlCount(own)]);
    if (own.controls.some((_, curve) => crosses(changed, curve) && !crosses(around.net, curve))) return false;
    trial.commit();
    this.net = pasted(this.net, window, true);
    this.work += PASTE_WORK * controlCount(this.net);
    return true;
  }
}

/**
 * Free knots that share out the window's need of spans equally (de Boor's `newknt`). A span's error goes as its width
 * to the power degree + 1, so its need is that root of its error.
 */
function equidistributed({ net, knots: [from, to] }: Window, errors: Float64Array, ambition: number): number[] {
  const { degree, closed } = net;
  const breaks = net.knots.subarray(from - 1, to + 1);
  const width = (k: number): number => breaks[k + 1] - breaks[k];
  const needs = errors
    .slice(from - 1 - degree, to - degree)
    .map((error) => Math.max(LEAST_NEED, (error / ambition) ** (1 / (degree + 1))));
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

/** The spans that miss, and do so by more than their neighbours. */
const peaksOf = (errors: Float64Array): number[] =>
  [...errors.keys()].filter(
    (k) => errors[k] > 1 && errors.subarray(Math.max(0, k - NEAR), k + NEAR + 1).every((other) => other <= errors[k]),
  );

/** The free knots, and one more in each of these spans, or in the nearest that is free. */
function halved({ net: { degree, knots }, knots: [from, to] }: Window, spans: readonly number[]): number[] {
  const starts = new Set(spans.map((k) => Math.min(to - 1, Math.max(from - 1, degree + k))));
  return [...knots.subarray(from, to), ...[...starts].map((j) => (knots[j] + knots[j + 1]) / 2)].sort((a, b) => a - b);
}
