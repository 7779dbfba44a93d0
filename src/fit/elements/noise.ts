// How much the points scatter about whatever curve they follow.
import type { Track } from "./element.ts";

/** Fewer points than this cannot tell scatter from shape. */
const FEWEST = 24;
/** So many points show the noise of a part well enough that chance does not make it this many times that of the whole. */
const PART = { points: 100, times: 2.5 } as const;
/** Half of all normal errors are within this many standard deviations. */
const MEDIAN_ERROR = 0.6745;

/**
 * The standard deviation across the path. The curvatures of the circles through three successive triples of points
 * lie on a line if the points lie on a line, an arc or a clothoid. How far the middle one is off that line is a
 * weighted sum of five errors. The median passes over the places where elements meet. A part that is much noisier
 * than the rest counts for all, and `first` is its first point.
 */
export function noiseOf({ x, y }: Track): { noise: number; first: number } {
  if (x.length < FEWEST) return { noise: 0, first: 0 };
  const chord = (i: number, j: number): number => Math.hypot(x[j] - x[i], y[j] - y[i]);
  const scatter = Float64Array.from({ length: x.length - 4 }, (_, first) => {
    const h = [0, 1, 2, 3].map((k) => chord(first + k, first + k + 1));
    const [near, far] = [h[0] + h[1] + h[2], h[1] + h[2] + h[3]];
    const weights = [0, 0, 0, 0, 0];
    let sum = 0;
    [far, -near - far, near].forEach((factor, k) => {
      const [i, a, b] = [first + k + 1, h[k], h[k + 1]];
      const cross = (x[i] - x[i - 1]) * (y[i + 1] - y[i]) - (y[i] - y[i - 1]) * (x[i + 1] - x[i]);
      sum += (factor * cross) / (a * b * chord(i - 1, i + 1)) || 0;
      weights[k] += factor / (a * (a + b));
      weights[k + 1] -= factor / (a * b);
      weights[k + 2] += factor / (b * (a + b));
    });
    return Math.abs(sum) / Math.hypot(...weights);
  });
  const over = (first: number, count: number): number =>
    scatter.slice(first, first + count).sort()[count >> 1] / MEDIAN_ERROR;
  const whole = over(0, scatter.length);
  let found = { noise: whole, first: 0 };
  for (let first = 0; first + PART.points <= scatter.length; first += PART.points / 2) {
    const noise = over(first, PART.points);
    if (noise > Math.max(found.noise, PART.times * whole)) found = { noise, first };
  }
  return found;
}
