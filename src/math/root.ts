import { CurveError } from "../base/error.ts";

/** Unless asked otherwise a root is bracketed this closely, which is some dozens of floating-point numbers near 1. */
const WIDTH = 1e-14;

/** A simple root takes about ten rounds. One that is still open after this many is multiple, or a jump. */
const ILLINOIS_ROUNDS = 60;

function checked(value: number): number {
  if (!Number.isNaN(value)) return value;
  throw new CurveError("a root cannot be found, because its function is NaN; the geometry may be too large or small");
}

/**
 * A place in 0..1 within `width` of where f changes sign, given its values of opposite signs at the ends.
 *
 * The Illinois method comes first, with every fourth round a bisection. Then bisection alone goes on, which halves the
 * bracket whatever f does: so the width is always reached, after at most 52 more rounds.
 */
export function rootBetween(f: (x: number) => number, atLow: number, atHigh: number, width: number = WIDTH): number {
  checked(atLow);
  checked(atHigh);
  const narrowest = Math.max(width, Number.EPSILON);
  let [low, high] = [0, 1];
  for (let round = 0; atHigh !== 0 && Math.abs(high - low) > narrowest; round++) {
    // An infinite value gives no secant.
    const bisects = round % 4 === 3 || round >= ILLINOIS_ROUNDS || !Number.isFinite(atHigh - atLow);
    const x = bisects ? (low + high) / 2 : (low * atHigh - high * atLow) / (atHigh - atLow);
    const value = checked(f(x));
    if (value < 0 !== atHigh < 0) [low, atLow] = [high, atHigh];
    else if (!bisects) atLow /= 2;
    [high, atHigh] = [x, value];
  }
  return high;
}
