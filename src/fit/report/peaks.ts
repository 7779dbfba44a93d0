// The top of a peak of error, from three readings in order of which the middle one is highest.
import { lerp } from "../../math/arrays.ts";

/** The error at a place. */
export interface Reading {
  readonly t: number;
  readonly error: number;
}

/** Golden-section steps. They narrow a peak 2,000-fold, and the error near a smooth peak falls with the square. */
const GOLDEN_STEPS = 16;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** By golden-section search, which needs no smoothness. What the last bracket leaves open is added to the error. */
export function goldenPeak<Read extends Reading>(read: (t: number) => Read, bracket: readonly Read[]): Read {
  let [before, peak, after] = bracket;
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    const isLater = after.t - peak.t > peak.t - before.t;
    const tried = read(lerp(peak.t, isLater ? after.t : before.t, GOLDEN));
    if (tried.error > peak.error) [before, peak, after] = isLater ? [peak, tried, after] : [before, tried, peak];
    else if (isLater) after = tried;
    else before = tried;
  }
  return { ...peak, error: peak.error + 2 * (peak.error - Math.min(before.error, after.error)) };
}

/** A parabolic search stops after this many readings in a row that do not raise the peak by the factor `GAIN`. */
const IDLE_READINGS = 3;
const GAIN = 1.0002;
/** After this many readings a peak that still rises is no parabola, and is left to the golden section. */
const PARABOLIC_STEPS = 24;

/** Covers what is left of a peak when a parabolic search stops: ten times the gain that it passes over. */
export const PARABOLIC_MARGIN = 1.002;

/**
 * By successive parabolas, then by a look to either side in case it is a ridge. It takes about a quarter of the
 * readings, which counts where each calls a user's solver.
 */
export function parabolicPeak(read: (t: number) => Reading, bracket: readonly Reading[]): Reading {
  let [left, top, right] = bracket;
  for (let step = 0, idle = 0; idle < IDLE_READINGS; step++) {
    if (step === PARABOLIC_STEPS) return goldenPeak(read, [left, top, right]);
    const [before, after] = [top.t - left.t, right.t - top.t];
    const [rise, fall] = [(top.error - left.error) / before, (top.error - right.error) / after];
    const vertex = (rise * after - fall * before) / (2 * (rise + fall));
    const aside = (after > before ? after : -before) / 8;
    const next = read(top.t + (idle === 0 && Math.abs(vertex) > (before + after) / 1000 ? vertex : aside));
    idle = next.error > GAIN * top.error ? 0 : idle + 1;
    const isRight = next.t > top.t;
    if (next.error > top.error) [left, top, right] = isRight ? [top, next, right] : [left, next, top];
    else if (isRight) right = next;
    else left = next;
  }
  return top;
}
