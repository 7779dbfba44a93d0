// The error of a fit to a true curve. It sees only the two finished curves, and shares no code with the fitters.

import { countStep } from "../../base/listeners.ts";
import type { Curve } from "../../curves/curve.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { lastAtMost, lerp } from "../../math/arrays.ts";
import { roundingIn } from "../../math/box.ts";
import { hypot, vecAt } from "../../math/vec.ts";
import { goldenPeak, type Reading } from "./peaks.ts";
import type { Errors } from "./report.ts";

/** Rising parameters that name roughly the same places on the two curves. */
export interface Matches {
  readonly fit: ArrayLike<number>;
  readonly truth: ArrayLike<number>;
}

/** A place on one curve, its foot on the other, and the distance between them. */
interface Probe extends Reading {
  readonly foot: number;
}

/** A sampled peak below this share of the largest cannot overtake it when refined. */
const CONTENDER = 0.6;

/** A place is dropped if its gap to the next is under this share of the gaps beside it. */
const CROWDED = 1e-3;

/** A foot is found when the miss along the curve is this share of the distance, whose error is half its square. */
const SQUARE_ENOUGH = 1e-4;

/**
 * The distance from each curve to the other, between the first and the last match. Every polynomial piece of both
 * is sampled more finely than its degree lets it oscillate, and the peaks are then refined. With no `steps` from the
 * matching place, each foot is sought on the whole curve: slower, but right however rough the matches are.
 */
export function measureCurve(fit: Curve, truth: Curve, matches: Matches, steps: number = 8): Errors {
  const rounding = roundingIn(truth.bounds()) / 4;
  const outward = new OneWayDistance(fit, truth, matches.fit, matches.truth, rounding, steps).measure();
  const inward = new OneWayDistance(truth, fit, matches.truth, matches.fit, rounding, steps).measure();
  const rows = [...outward.samples, ...outward.peaks, ...inward.peaks.map(({ foot, error }) => ({ t: foot, error }))];
  rows.sort((a, b) => a.t - b.t);
  const errors = Float64Array.from(rows, ({ error }) => error + rounding + truth.pointError);
  return { at: Float64Array.from(rows, ({ t }) => t), errors, maxError: errors.reduce((a, b) => Math.max(a, b), 0) };
}

/** Measures from the points of one curve to another. */
class OneWayDistance {
  readonly #from: Curve;
  readonly #to: Curve;
  readonly #own: ArrayLike<number>;
  readonly #other: ArrayLike<number>;
  readonly #rounding: number;
  readonly #steps: number;
  readonly #point = new Float64Array(3);
  readonly #jet = new Float64Array(6);

  constructor(
    from: Curve,
    to: Curve,
    own: ArrayLike<number>,
    other: ArrayLike<number>,
    rounding: number,
    steps: number,
  ) {
    this.#from = from;
    this.#to = to;
    this.#own = own;
    this.#other = other;
    this.#rounding = rounding;
    this.#steps = steps;
  }

  measure(): { samples: Probe[]; peaks: Probe[] } {
    const samples = Array.from(this.#places(), (t, i) => {
      countStep("places measured", i);
      return this.#probe(t);
    });
    const largest = samples.reduce((most, { error }) => Math.max(most, error), 0);
    const peaks: Probe[] = [];
    samples.forEach((sample, i) => {
      const [before, after] = [samples[i - 1] ?? sample, samples[i + 1] ?? sample];
      if (sample.error < Math.max(CONTENDER * largest, before.error, after.error)) return;
      peaks.push(
        sample.error > 4 * this.#rounding ? goldenPeak((t) => this.#probe(t), [before, sample, after]) : sample,
      );
    });
    return { samples, peaks };
  }

  #places(): Float64Array {
    const { pieces } = this.#from;
    const places = Array.from(this.#own);
    const [first, last] = [places[0], places[places.length - 1]];
    for (let piece = 0; piece < pieces.count; piece++) {
      if (pieces.parameter(piece, 1) < first || pieces.parameter(piece, 0) > last) continue;
      const count = 3 * (pieces.degree(piece) + 1);
      for (let i = 0; i < count; i++) places.push(pieces.parameter(piece, i / count));
    }
    // Two places that nearly coincide would let rounding decide on which side of them a peak is sought.
    const isApart = (t: number, i: number, all: Float64Array): boolean =>
      i === 0 ||
      t === last ||
      all[i + 1] - t > CROWDED * Math.min(t - all[i - 1], (all[i + 2] ?? Infinity) - all[i + 1]);
    const inRange = Float64Array.from(new Set(places.filter((t) => t >= first && t <= last)));
    return inRange.sort().filter(isApart);
  }

  /** Gauss–Newton steps from the matching place; at corners and cusps, where they do not settle, a global search. */
  #probe(t: number): Probe {
    const [own, other, to, point, jet] = [this.#own, this.#other, this.#to, this.#point, this.#jet];
    const i = lastAtMost(own, t, 0, own.length - 2);
    let foot = lerp(other[i], other[i + 1], (t - own[i]) / (own[i + 1] - own[i]) || 0);
    this.#from.evaluate(t, 0, point);
    const reach = 2 * (other[Math.min(i + 2, own.length - 1)] - other[Math.max(0, i - 1)]);
    for (let step = 0; step < this.#steps; step++) {
      to.evaluate(foot, 1, jet);
      const x = point[0] - jet[0];
      const y = point[1] - jet[1];
      const z = point[2] - jet[2];
      const speed = hypot(jet[3], jet[4], jet[5]);
      const along = (x * jet[3] + y * jet[4] + z * jet[5]) / speed;
      const error = hypot(x, y, z);
      if (error <= this.#rounding || Math.abs(along) <= SQUARE_ENOUGH * error + this.#rounding)
        return { t, foot, error };
      if (!(Math.abs(along / speed) <= reach)) break;
      foot = Math.min(to.t1, Math.max(to.t0, foot + along / speed));
    }
    const nearest = closestPoint(to, vecAt(point, 0));
    return { t, foot: nearest.t, error: nearest.distance };
  }
}
