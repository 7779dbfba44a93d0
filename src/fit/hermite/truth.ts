import type { Curve } from "../../curves/curve.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Surface } from "../../surfaces/surface.ts";
import type { Span, Station } from "./span.ts";

/** A true curve, as the subdivision sees it. */
export interface Truth {
  /** The first spans, head to tail. */
  readonly seeds: readonly Span[];
  /** The t of each of the user's points. */
  readonly params: Float64Array;
  readonly surfaces: readonly Surface[];
  /** How far the points that it gives, and the rounding of the fit, may be off. */
  readonly uncertainty: number;
  /** Whether it finds its points from guesses, so that only well-shaped spans can be trusted. */
  readonly needsGuesses: boolean;
  /** Whether the fit must match it at equal t, and not only in shape. */
  readonly isTimed: boolean;
  /** The true point that belongs to a place in a span. */
  pointAt(span: Span, u: number): Vec3;
  /** The true curve at a t inside a span, from before and from after. */
  stationsAt(span: Span, t: number): readonly [Station, Station];
  /** The t strictly between two others at which the curve changes its formula, rising. */
  breaksIn(from: number, to: number): Float64Array;
  /** The true curve itself, given spans that follow it closely on request. */
  exact(follow: (tolerance: number) => readonly Span[]): Curve;
}

/** The accuracy asked of true points: well inside the tolerance, but never finer than rounding allows. */
export const accuracyFor = (tolerance: number, rounding: number): number => Math.max(tolerance / 256, rounding);

/** What is lost in storing and evaluating a cubic whose coordinates are this large. */
export const roundingAt = (magnitude: number): number => 2 * Number.EPSILON * magnitude;

/** The share of the whole domain that a span covers. */
export const shareOf = ({ seeds }: Truth, span: Span): number =>
  span.width / (seeds[seeds.length - 1].b.t - seeds[0].a.t);
