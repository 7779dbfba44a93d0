// When a subdivision cannot succeed, and how it says so.
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import { angleBetween, cross, dot, norm, sub, unit, type Vec3 } from "../../math/vec.ts";
import type { Span } from "./span.ts";
import { measureSpan } from "./span-error.ts";
import { shareOf, type Truth } from "./truth.ts";

/** Guesses cannot be told apart after this many halvings. A curve's own t may need more, as √t does near 0. */
const DEEPEST = { guessed: 52, own: 400 };

/** Places in a span that no halving reaches, so that no period of the curve lines them up. */
const ODD_PLACES = [0.236, 0.618, 0.854];

const angleOfLines = (a: Vec3, b: Vec3): number => Math.min(angleBetween(a, b), Math.PI - angleBetween(a, b));

/**
 * Whether the true points run along the chord while their tangents all point elsewhere. The error then only halves
 * with the span, and this is asked only where that would exhaust the spans allowed.
 */
function hasFalseTangents(truth: Truth, span: Span, allowed: number): boolean {
  const { a, b, width, offsets } = span;
  const chord = offsets[3];
  const direction = a.velocity;
  if (!direction || !b.velocity) return false;
  const slant = angleOfLines(direction, chord);
  if (angleOfLines(direction, b.velocity) > slant / 20) return false;
  if ((0.1 * slant * norm(chord)) / allowed < LIMITS.spans * shareOf(truth, span)) return false;
  return ODD_PLACES.every((u) => {
    const [{ point, velocity = chord }] = truth.stationsAt(span, a.t + u * width);
    const offset = sub(point, a.point);
    const isOnChord =
      norm(cross(offset, unit(chord))) <= (slant * norm(chord)) / 100 &&
      Math.abs(dot(offset, chord) / dot(chord, chord) - 0.5) < 0.49;
    return isOnChord && angleOfLines(direction, velocity) <= slant / 20;
  });
}

/** Why a span that failed cannot usefully be split at t, if there is a reason. */
export function obstacle(
  truth: Truth,
  span: Span,
  t: number,
  { depth, splits, allowed }: { depth: number; splits: number; allowed: number },
): string | undefined {
  if (splits >= LIMITS.spans) return `It needs over ${LIMITS.spans} spans; give a larger one`;
  const hasRoom = span.a.t < t && t < span.b.t;
  if (!truth.needsGuesses) {
    if (hasRoom && depth < DEEPEST.own) return undefined;
    return "The curve jumps there, or moves too fast for its t; fit each side, or give a larger tolerance";
  }
  if (!hasRoom || depth >= DEEPEST.guessed) {
    return "truePoint does not settle there, or jumps to another branch; mend it, or give more points or a larger tolerance";
  }
  if (!hasFalseTangents(truth, span, allowed)) return undefined;
  return "The tangents that truePoint gives there do not run along its points; mend them";
}

export function giveUp(truth: Truth, span: Span, tolerance: number, reason: string): never {
  const measured = measureSpan(truth, span).error;
  // Nothing is known of the curve across a span that is out of shape, so its error may be as large as it is long.
  const error = measured > tolerance || span.isWellShaped(0) ? measured : Math.max(measured, ...span.offsets.map(norm));
  throw new CurveError(
    `fit: the tolerance ${tolerance} cannot be reached near t = ${formatNumber(span.a.t)}, at ` +
      `${formatPoint(span.a.point)}; the best error there is ${formatNumber(error, 6)}. ${reason}`,
  );
}
