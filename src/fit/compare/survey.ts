// The distance from every place on one curve to another curve, when nothing is known of which places match.
//
// That distance is smooth while its foot moves smoothly, and there it is sampled more finely than the pieces of either
// curve can oscillate, and its peaks are climbed. Where the foot jumps or rounds a corner it has a ridge, which may be
// as narrow as it likes. Such a step is halved until a bound shows that it holds nothing higher than what is known.
import { countStep } from "../../base/listeners.ts";
import type { Curve } from "../../curves/curve.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { Floats, lastAtMost, lerp } from "../../math/arrays.ts";
import { boxAround, roundingIn } from "../../math/box.ts";
import { distance, distanceToChord, dot, norm, sub, type Vec3, vecAt } from "../../math/vec.ts";
import { goldenPeak, type Reading } from "../report/peaks.ts";

/** A place t on the first curve, with its nearest place `foot` on the second, which is `error` away. */
export interface Probe extends Reading {
  readonly point: Vec3;
  readonly foot: number;
  readonly footPoint: Vec3;
}

export interface Survey {
  /** In order along the first curve, with the farthest place among them. */
  readonly probes: readonly Probe[];
  readonly max: number;
  /** Over the length of the first curve. */
  readonly rms: number;
}

/** However simple the curves, there are this many steps of two probes each, which draws a smooth graph. */
const LEAST_STEPS = 200;

/** The second curve is marked this much more finely than the first is stepped: a half step may pass over one mark. */
const MARKS_A_STEP = 4;

/** A sampled peak below this share of the largest cannot overtake it when refined. */
const CONTENDER = 0.5;

/** The share of the largest distance to which it is refined, and which is then added to it. */
const PRECISION = 1e-11;

/** Each golden search narrows a peak 2,000-fold, so this many reach the spacing of floating-point numbers. */
const CLIMBS = 5;

/** The sag of a stretch with more marks than this is not worth finding: it bounds nothing. */
const FEW_MARKS = 8;

/** From the foot of the probe before, Newton's method has every digit of the distance in fewer steps. */
const FOOT_STEPS = 6;

/** Values of t that cut each piece into `fineness` steps for each hump that its degree allows, or into more. */
export function gridOf(curve: Curve, fineness: number, leastSteps = 0): Float64Array {
  const { pieces, arcLength } = curve;
  const grid = new Floats();
  let last = -Infinity;
  for (let piece = 0; piece < pieces.count; piece++) {
    const distanceAt = (v: number): number => arcLength.distanceIn(pieces.span(piece), pieces.local(piece, v));
    const share = leastSteps && (distanceAt(1) - distanceAt(0)) / arcLength.total;
    const count = Math.ceil(Math.max((fineness * (3 * pieces.degree(piece) + 1)) / 2, leastSteps * share));
    for (let i = 0; i < count; i++) {
      const t = pieces.parameter(piece, i / count);
      if (t > last && t < curve.t1) grid.push(t);
      last = Math.max(last, t);
    }
  }
  grid.push(curve.t1);
  return grid.toArray();
}

/** One golden search: a bound on the top of a peak, and the bracket from which to search again. */
export function narrowPeak<Read extends Reading>(
  read: (t: number) => Read,
  bracket: readonly Read[],
): { bound: number; narrower: Read[] } {
  const tried = [...bracket];
  const peak = goldenPeak((t) => tried[tried.push(read(t)) - 1], bracket);
  tried.sort((a, b) => a.t - b.t);
  const top = tried.find(({ t }) => t === peak.t) as Read;
  const [before, after] = [tried.findLast(({ t }) => t < top.t), tried.find(({ t }) => t > top.t)];
  return { bound: peak.error, narrower: [before ?? top, top, after ?? top] };
}

const sagOf = (p: Vec3, from: Vec3, to: Vec3): number => distanceToChord(...sub(p, from), ...sub(to, from));

/** How far the curve `from` lies from the curve `to`. */
export const survey = (from: Curve, to: Curve): Survey => new Surveyor(from, to).run();

class Surveyor {
  readonly #from: Curve;
  readonly #to: Curve;
  readonly #marks: Float64Array;
  readonly #corners: Float64Array;
  readonly #rounding: number;
  /** A longer step could pass over features of the second curve that count for the mean, if not for the maximum. */
  readonly #longStep: number;
  readonly #jet = new Float64Array(9);
  #worst: Probe | undefined;
  #largest = 0;

  constructor(from: Curve, to: Curve) {
    this.#from = from;
    this.#to = to;
    this.#marks = gridOf(to, MARKS_A_STEP);
    this.#corners = Float64Array.from([-Infinity, ...to.corners().map(({ t }) => t)]);
    this.#rounding = roundingIn(boxAround([from.bounds(), to.bounds()])) / 2 + from.pointError + to.pointError;
    this.#longStep = (2 * from.length()) / this.#marks.length;
  }

  run(): Survey {
    const grid = gridOf(this.#from, 1, LEAST_STEPS);
    const coarse = Array.from(grid, (t, i) => {
      countStep("places measured", i, grid.length);
      return this.#probe(t);
    });
    const probes = [coarse[0]];
    for (let i = 1; i < coarse.length; i++) {
      countStep("steps refined", i, grid.length);
      this.#refine(coarse[i - 1], coarse[i], probes);
    }
    const rms = this.#rootMeanSquare(probes);
    const peaks = probes
      .map((probe, i) => [probes[i - 1] ?? probe, probe, probes[i + 1] ?? probe])
      .filter(([before, { error }, after]) => error >= Math.max(before.error, after.error, CONTENDER * this.#largest));
    for (const bracket of peaks.sort((a, b) => b[1].error - a[1].error)) this.#climb(bracket);
    const worst = this.#worst as Probe;
    const next = probes.findIndex(({ t }) => t >= worst.t);
    if (probes[next].t > worst.t) probes.splice(next, 0, worst);
    return { probes, max: this.#ceiling, rms };
  }

  /** What is below this need not be looked into. */
  get #ceiling(): number {
    return this.#largest * (1 + PRECISION) + this.#rounding;
  }

  #probe(t: number): Probe {
    const point = this.#pointOn(this.#from, t);
    const nearest = closestPoint(this.#to, point);
    const probe = { t, point, foot: nearest.t, footPoint: nearest.point, error: nearest.distance };
    if (probe.error > this.#largest || !this.#worst) [this.#worst, this.#largest] = [probe, probe.error];
    return probe;
  }

  #pointOn(curve: Curve, t: number): Vec3 {
    curve.evaluate(t, 0, this.#jet);
    return vecAt(this.#jet, 0);
  }

  /** Adds the probes after p up to q, in pairs: the middle of a step, and its end. */
  #refine(p: Probe, q: Probe, probes: Probe[]): void {
    const middle = this.#probe(lerp(p.t, q.t, 0.5));
    if (middle.t === p.t || middle.t === q.t || (this.#isSettled(p, middle) && this.#isSettled(middle, q))) {
      probes.push(middle, q);
    } else {
      this.#refine(p, middle, probes);
      this.#refine(middle, q, probes);
    }
  }

  /** The probe with the foot that Newton's method finds from `foot`, if that is as near as its own. */
  #withFootBeside(probe: Probe, foot: number): Probe | undefined {
    const { t0, t1 } = this.#to;
    for (let step = 0; step < FOOT_STEPS; step++) {
      this.#to.evaluate(foot, 2, this.#jet);
      const [footPoint, first, second] = [0, 1, 2].map((order) => vecAt(this.#jet, order));
      const away = sub(probe.point, footPoint);
      const [error, slope] = [norm(away), dot(first, first) - dot(away, second)];
      if (error <= probe.error + this.#rounding) return { ...probe, foot, footPoint };
      if (!(slope > 0)) break;
      foot = Math.min(t1, Math.max(t0, foot + dot(away, first) / slope));
    }
    return undefined;
  }

  /** Where the second curve lies on itself, rounding picks the lap of each foot, and a jump between laps is no ridge. */
  #isSettled(p: Probe, q: Probe): boolean {
    if (this.#isBounded(p, q)) return true;
    const sameLap = this.#withFootBeside(q, p.foot);
    return sameLap !== undefined && this.#isBounded(p, sameLap);
  }

  #isBounded(p: Probe, q: Probe): boolean {
    const [low, high] = [Math.min(p.foot, q.foot), Math.max(p.foot, q.foot)];
    const [first, last] = [lastAtMost(this.#marks, low) + 1, lastAtMost(this.#marks, high)];
    const corner = lastAtMost(this.#corners, high);
    if (last <= first && !(this.#corners[corner] > low && low < high)) return true;
    const chord = distance(p.point, q.point);
    if (last > first && chord > this.#longStep) return false;
    // Twice the sag at the middle covers the sag of so short a step anywhere.
    const sag = 2 * sagOf(this.#pointOn(this.#from, lerp(p.t, q.t, 0.5)), p.point, q.point);
    // Along the chord, the distance changes no faster than the place does.
    if ((p.error + q.error + chord) / 2 + sag <= this.#ceiling || chord <= this.#rounding) return true;
    if (last - first > FEW_MARKS) return false;
    // The distance from a chord to the chord between its feet is convex, and so greatest at an end.
    const between = [
      lerp(low, high, 0.5),
      Math.max(low, this.#corners[corner]),
      ...this.#marks.subarray(first, last + 1),
    ];
    const sags = between.map((t) => sagOf(this.#pointOn(this.#to, t), p.footPoint, q.footPoint));
    return Math.max(p.error, q.error) + sag + 2 * Math.max(...sags) <= this.#ceiling;
  }

  /** Narrows a peak until it is plainly not the highest, or is known to the precision. */
  #climb(start: readonly Probe[]): void {
    let bracket = start;
    // Beside a smooth top, or a ridge, the distance is concave: the lines through the bracket's points pass above it.
    const [before, top, after] = start;
    const rise = (from: Probe, to: Probe): number => ((top.error - from.error) * (to.t - top.t)) / (top.t - from.t);
    if (top.error + 2 * Math.max(rise(before, after), rise(after, before)) <= this.#ceiling) return;
    for (let round = 0; round < CLIMBS && top.error > 2 * this.#rounding; round++) {
      const { bound, narrower } = narrowPeak((t) => this.#probe(t), bracket);
      if (bound <= this.#ceiling) return;
      bracket = narrower;
    }
  }

  /** Simpson's rule by length, on squares that are scaled to stay in range. */
  #rootMeanSquare(probes: readonly Probe[]): number {
    const scale = this.#largest || 1;
    let [sum, length] = [0, 0];
    for (let i = 2; i < probes.length; i += 2) {
      const span = this.#from.spanAt(probes[i - 1].t);
      for (let k = 0; k < 3; k++) {
        const { t, error } = probes[i - k];
        this.#from.evaluateSpan(span, this.#from.localAt(span, t), 1, this.#jet);
        const weight = (k === 1 ? 4 : 1) * (probes[i].t - probes[i - 2].t) * norm(vecAt(this.#jet, 1));
        sum += weight * (error / scale) ** 2;
        length += weight;
      }
    }
    return scale * Math.sqrt(sum / length);
  }
}
