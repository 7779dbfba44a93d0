/**
 * How a spiral's curvature passes from its first value to its last.
 * @example
 * spiral({ start: [0, 0], length: 100, endRadius: 50, type: "bloss" });
 */
export type SpiralType = "clothoid" | "bloss" | "biquadratic" | "cosine" | "sine";

/**
 * Derivative `order` of the integral of a blend f, which rises from 0 to 1 as x does: order 0 gives the heading and
 * order 1 is f itself. Every blend has f(1 − x) = 1 − f(x), so a reversed spiral is one of the same type.
 * `isLate` says on which side of x = ½ the place lies, where the biquadratic blend changes its formula.
 */
type Blend = (x: number, order: number, isLate: boolean) => number;

/** Derivative `order` of the polynomial with these coefficients, lowest power first. */
export function polynomial(coefficients: readonly number[], x: number, order: number): number {
  let sum = 0;
  for (let power = coefficients.length - 1; power >= order; power--) {
    let factor = coefficients[power];
    for (let i = 0; i < order; i++) factor *= power - i;
    sum = sum * x + factor;
  }
  return sum;
}

/** Derivative `order` of sin(ω·x + phase·π/2) / ωⁿ. */
export function wave(omega: number, n: number, phase: number, x: number, order: number): number {
  const quarter = (phase + order) % 4;
  const value = quarter % 2 === 0 ? Math.sin(omega * x) : Math.cos(omega * x);
  return (quarter < 2 ? value : -value) * omega ** (order - n);
}

const HALF_SQUARE = [0, 0, 1 / 2];
const BLOSS = [0, 0, 0, 1, -1 / 2];
const EARLY = [0, 0, 0, 2 / 3];
const LATE = [1 / 6, -1, 2, -2 / 3];
const COSINE = [0, 1 / 2];
const SINE = [-1 / (2 * Math.PI) ** 2, 0, 1 / 2];

export const BLENDS: Readonly<Record<SpiralType, Blend>> = {
  clothoid: (x, order) => polynomial(HALF_SQUARE, x, order),
  bloss: (x, order) => polynomial(BLOSS, x, order),
  biquadratic: (x, order, isLate) => polynomial(isLate ? LATE : EARLY, x, order),
  cosine: (x, order) => polynomial(COSINE, x, order) - wave(Math.PI, 1, 0, x, order) / 2,
  sine: (x, order) => polynomial(SINE, x, order) + wave(2 * Math.PI, 2, 1, x, order),
};
