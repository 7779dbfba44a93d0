import type { Curve } from "../../curves/curve.ts";
import { directedSpan } from "../../curves/query/corners.ts";
import { lastAtMost, lerp } from "../../math/arrays.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { distance, maxAbs, norm, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import type { Surface } from "../../surfaces/surface.ts";
import { Span, type Station } from "./span.ts";
import { roundingAt, type Truth } from "./truth.ts";

/** A true curve that has a parameter of its own. */
export interface Trace {
  readonly curve: Curve;
  /** The t of the points that the curve was made from, which the fit must keep. */
  readonly params?: Float64Array | undefined;
  /** The t at which the fit must have the curve's own point and direction. */
  readonly stops?: readonly number[] | undefined;
  /** The ends, by their t, at which the fit must have zero curvature, as the curve has. */
  readonly unbent?: readonly number[] | undefined;
}

type Moving = Station & { readonly velocity: Vec3 };

const jet = new Float64Array(6);

/** A `Curve` as a true curve, with its t stretched over `domain`. */
export class TracedTruth implements Truth {
  readonly seeds: readonly Span[];
  readonly params: Float64Array;
  readonly surfaces: readonly Surface[] = [];
  readonly uncertainty: number;
  readonly needsGuesses: boolean = false;
  readonly isTimed: boolean;
  readonly #curve: Curve;
  readonly #domain: readonly [number, number];
  /** Where the curve's polynomial pieces start, in the fit's t and in its own. */
  readonly #breaks: Float64Array;
  readonly #ownBreaks: Float64Array;

  constructor({ curve, params, stops = [], unbent = [] }: Trace, domain: readonly [number, number]) {
    const { pieces, t0, t1 } = curve;
    const { min, max } = curve.bounds();
    this.#curve = curve;
    this.#domain = domain;
    this.uncertainty = 2 * roundingAt(Math.max(maxAbs(min), maxAbs(max))) + curve.pointError;
    this.isTimed = params !== undefined;
    const fitted = (t: number): number => stretched(t, curve.domain, domain);
    this.params = params?.map(fitted) ?? new Float64Array(0);
    const starts = Array.from({ length: pieces.count }, (_, i) =>
      curve.parameterIn(pieces.span(i), pieces.local(i, 0)),
    );
    this.#ownBreaks = Float64Array.from(new Set(starts));
    this.#breaks = this.#ownBreaks.map(fitted);
    const ends = Array.from(
      Float64Array.from(new Set([t0, t1, ...stops, ...curve.corners().map(({ t }) => t)])).sort(),
    );
    const stations = ends.map((own): readonly Station[] =>
      this.#stations(fitted(own), own, true).map((side) =>
        unbent.includes(own) ? { ...side, velocity: undefined } : side,
      ),
    );
    const [[, first], [last]] = [stations[0], stations[ends.length - 1]];
    if (distance(first.point, last.point) <= this.uncertainty) {
      stations[ends.length - 1] = [{ ...last, point: first.point }, last];
    }
    this.seeds = stations
      .slice(1)
      .map(([before], k) => new Span(stations[k][1], before))
      .filter(({ width }) => width > 0);
  }

  pointAt({ a, b }: Span, u: number): Vec3 {
    // The place is found within the curve's span, where it has more digits than a large t has.
    const curve = this.#curve;
    const [from, to] = [this.#own(a.t), this.#own(b.t)];
    const span = Math.min(curve.spanAt(lerp(from, to, u)), curve.spanBefore(to));
    const local = lerp(curve.localAt(span, from), curve.localAt(span, to), u);
    curve.evaluateSpan(span, Math.min(1, Math.max(0, local)), 0, jet);
    return vecAt(jet, 0);
  }

  stationsAt(_span: Span, t: number): readonly [Station, Station] {
    const i = lastAtMost(this.#breaks, t);
    const [before, after] = this.#stations(t, this.#breaks[i] === t ? this.#ownBreaks[i] : this.#own(t));
    if (before === after || norm(after.velocity) === 0) return [before, after];
    // The corners are all ends of seeds, so here only the speed can change.
    return [{ ...before, velocity: times(unit(after.velocity), norm(before.velocity)) }, after];
  }

  breaksIn(from: number, to: number): Float64Array {
    const last = lastAtMost(this.#breaks, to);
    return this.#breaks.subarray(lastAtMost(this.#breaks, from) + 1, this.#breaks[last] < to ? last + 1 : last);
  }

  exact(): Curve {
    return this.#curve;
  }

  #own(t: number): number {
    return stretched(t, this.#domain, this.#curve.domain);
  }

  /** The curve from before and from after. At the end of a seed, sampled spans too short for a direction are passed over. */
  #stations(t: number, own: number, isSeedEnd = false): readonly [Moving, Moving] {
    const curve = this.#curve;
    const rate = (curve.t1 - curve.t0) / (this.#domain[1] - this.#domain[0]);
    const [before, after] = [curve.spanBefore(own), curve.spanAt(own)].map((span, side) => {
      curve.evaluateSpan(span, curve.localAt(span, own), 1, jet);
      const point = vecAt(jet, 0);
      const directed = isSeedEnd && curve.noiseIn(span) > 0 ? directedSpan(curve, span, side === 0 ? -1 : 1) : span;
      if (directed !== span) curve.evaluateSpan(directed, 1 - side, 1, jet);
      return { t, point, velocity: times(vecAt(jet, 1), rate), uv: [] };
    });
    // A path may have a real gap at a joint, which the fit then keeps.
    if (distance(before.point, after.point) > this.uncertainty) return [before, after];
    const isSmooth = distance(before.velocity, after.velocity) <= TOUCH * norm(after.velocity);
    return [isSmooth ? after : { ...before, point: after.point }, after];
  }
}

function stretched(t: number, from: readonly [number, number], to: readonly [number, number]): number {
  return from[0] === to[0] && from[1] === to[1] ? t : lerp(to[0], to[1], (t - from[0]) / (from[1] - from[0]));
}
