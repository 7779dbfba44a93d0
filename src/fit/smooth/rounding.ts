// Points that were rounded to some decimal place. Their errors are known to be that large, and are not independent.
import { ROUNDING } from "../../math/tolerances.ts";

/** Fewer points may all be round numbers by design. */
const FEWEST = 12;

/** A step that is not this many times the rounding of floating point is not told from it. */
const DISTINCT = 1e3;

/** The coarsest power of ten, up to 1, of which all the chosen coordinates are multiples; 0 if there is none. */
export function quantumOf(xyz: Float64Array, isChosen: (coordinate: number) => boolean): number {
  const values = xyz.filter((_, k) => isChosen(k % 3));
  const lost = ROUNDING * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let places = 0; xyz.length >= 3 * FEWEST && lost > 0 && 10 ** -places > DISTINCT * lost; places++) {
    const factor = 10 ** places;
    if (values.every((value) => Math.abs(value - Math.round(value * factor) / factor) <= lost)) return 1 / factor;
  }
  return 0;
}

/**
 * Weights for rounded points. Where the curve runs along an axis, a run of points shares one rounded coordinate, and so
 * one error; together they count as one point. Otherwise the fit would follow the staircase.
 */
export function independentShares(xyz: Float64Array, isChosen: (coordinate: number) => boolean): Float64Array {
  const count = xyz.length / 3;
  const shares = new Float64Array(count).fill(1);
  for (const c of [0, 1, 2].filter(isChosen)) {
    for (let from = 0, to = 1; from < count; from = to++) {
      while (to < count && xyz[3 * to + c] === xyz[3 * from + c]) to++;
      for (let i = from; i < to && to - from < count; i++) shares[i] = Math.min(shares[i], 1 / (to - from));
    }
  }
  return shares;
}
