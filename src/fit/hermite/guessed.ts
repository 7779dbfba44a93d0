import type { Curve } from "../../curves/curve.ts";
import { lerp } from "../../math/arrays.ts";
import { boxOf, sizeOf } from "../../math/box.ts";
import { cross, distance, dot, maxAbs, norm, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import type { Surface } from "../../surfaces/surface.ts";
import { between, locate } from "./chart.ts";
import { exactCurve } from "./exact.ts";
import { keepingPoint, seedSpans, speedBetween, type TrueProblem } from "./seeds.ts";
import { arcAcross, type Span, type Station } from "./span.ts";
import { ask, type Guess, type TruePoint } from "./true-point.ts";
import { accuracyFor, roundingAt, type Truth } from "./truth.ts";

const NO_BREAKS = new Float64Array(0);

/** Guesses this close to the curve, relative to its size, lead smoothly to their true points. */
const CLOSE_GUESS = 1e-5;

/** Derivatives this small, relative to the size, mark a pole when a guess is made. */
const POLE = 1e-7;

/** The curve that a `truePoint` knows. */
export class GuessedTruth implements Truth {
  readonly seeds: readonly Span[];
  readonly params: Float64Array;
  readonly surfaces: readonly Surface[];
  readonly uncertainty: number;
  readonly needsGuesses: boolean = true;
  readonly isTimed: boolean = false;
  readonly #truePoint: TruePoint;
  readonly #size: number;
  readonly #rounding: number;
  readonly #accuracy: number;

  constructor(problem: TrueProblem, domain: readonly [number, number], tolerance: number) {
    const box = boxOf(problem.xyz);
    this.#truePoint = problem.truePoint;
    this.#size = sizeOf(box);
    this.#rounding = roundingAt(Math.max(maxAbs(box.min), maxAbs(box.max)) + this.#size);
    this.#accuracy = accuracyFor(Math.min(tolerance, CLOSE_GUESS * this.#size), this.#rounding);
    this.uncertainty = this.#accuracy + this.#rounding;
    this.surfaces = problem.surfaces.map(({ surface }) => surface);
    const settle = (guess: Guess): Guess =>
      keepingPoint(guess, ask(this.#truePoint, guess, this.#accuracy), this.#rounding);
    ({ spans: this.seeds, params: this.params } = seedSpans(problem, domain, settle));
  }

  pointAt(span: Span, u: number): Vec3 {
    return ask(this.#truePoint, this.#guess(span, u), this.#accuracy).point;
  }

  stationsAt(span: Span, t: number): readonly [Station, Station] {
    const { a, b, width } = span;
    const u = (t - a.t) / width;
    const guess = this.#guess(span, u);
    const { point, tangent, uv } = ask(this.#truePoint, guess, this.#accuracy);
    const before = arcAcross(sub(point, a.point), a.velocity, tangent) / (t - a.t);
    const after = arcAcross(sub(b.point, point), tangent, b.velocity) / (b.t - t);
    const mean = speedBetween(before, after, 1 - u);
    const move = sub(point, guess.point);
    let speed: number;
    if (Math.abs(dot(move, tangent)) <= 4 * norm(cross(move, tangent)) + this.uncertainty) {
      // A true point square to its guess leaves t as the cubic has it, so the length is a cubic in t as well.
      const [first, last] = [0, 1].map((end) => norm(span.slope(end)) / width);
      const cubic = 6 * u * (1 - u) * lerp(after, before, u) + (1 - u) * (1 - 3 * u) * first + u * (3 * u - 2) * last;
      speed = Math.min(1.5 * mean, Math.max(mean / 2, cubic));
    } else {
      // One that slides along the curve has its own idea of t, which only its neighbours show.
      const step = Math.min(u, 1 - u) / 64;
      const stride = distance(this.pointAt(span, u - step), this.pointAt(span, u + step));
      speed = stride > 64 * this.uncertainty ? stride / (2 * step * width) : mean;
    }
    const station = { t, point, uv, velocity: times(tangent, speed) };
    return [station, station];
  }

  breaksIn(): Float64Array {
    return NO_BREAKS;
  }

  exact(follow: (tolerance: number) => readonly Span[]): Curve {
    const spans = follow(Math.max(CLOSE_GUESS * this.#size, 8 * this.uncertainty));
    // At a corner or a free end, truePoint cannot be expected to work.
    const singular = new Set(
      this.seeds.flatMap(({ a, b }) => [a, b].filter((end) => !end.velocity).map((end) => end.point)),
    );
    const pointAt = (span: Span, u: number): Vec3 => {
      if (u > 0 && u < 1) return ask(this.#truePoint, this.#guess(span, u), this.#rounding).point;
      const end = u === 0 ? span.a : span.b;
      if (!end.velocity || singular.has(end.point)) return end.point;
      return ask(this.#truePoint, { ...end, tangent: unit(end.velocity) }, this.#rounding).point;
    };
    return exactCurve(spans, pointAt, this.#rounding);
  }

  #guess(span: Span, u: number): Guess {
    const { a, b } = span;
    const point = span.point(u);
    const uv = this.surfaces.map((surface, k) => {
      const start = between(surface, a.uv[k], b.uv[k], u, POLE * this.#size);
      return locate(surface, point, start, distance(a.point, b.point) / 8 + this.uncertainty).uv;
    });
    return { t: lerp(a.t, b.t, u), point, tangent: unit(span.slope(u)), uv };
  }
}
