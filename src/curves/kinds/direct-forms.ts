// The railways' transitions that are given by a formula for x and y, and not by their curvature. Each leaves the
// origin straight along +x. It is stated for a nominal length of 1, so `bend` is nominal length over nominal radius.

/**
 * The transitions that are given by a formula for their points, under iTwin's names.
 * @example
 * const type: DirectSpiralType = "JapaneseCubic";
 */
export type DirectSpiralType =
  | "Arema"
  | "AustralianRailCorp"
  | "ChineseCubic"
  | "Czech"
  | "HalfCosine"
  | "Italian"
  | "JapaneseCubic"
  | "MXCubicAlongArc"
  | "PolishCubic"
  | "WesternAustralian";

/** Polynomials in the fraction f, lowest power first. y also has `wave`·cos πf. */
export interface DirectForm {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly wave: number;
}

/** Far more than the iterations below need where they converge at all. */
const MOST_ROUNDS = 200;

/** An iteration for a number near 1 has converged when it moves by less. */
const SETTLED = 1e-14;

/** The limit of x ← next(x); NaN if there is none. */
function limitOf(next: (x: number) => number, x: number): number {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = x;
    x = next(x);
    if (Math.abs(x - before) <= SETTLED) return x;
  }
  return Number.NaN;
}

/** The first terms of the clothoid's series. */
function series(bend: number, xTerms: 1 | 2, yTerms: 1 | 2): DirectForm {
  const x = [0, 1, 0, 0, 0, -(bend ** 2) / 40];
  const y = [0, 0, 0, bend / 6, 0, 0, 0, -(bend ** 3) / 336];
  return { x: x.slice(0, 4 * xTerms - 2), y: y.slice(0, 4 * yTerms), wave: 0 };
}

/** y = m·x³, as far as x = `reach`. */
const cubic = (reach: number, m: number): DirectForm => ({ x: [0, reach], y: [0, 0, 0, m * reach ** 3], wave: 0 });

/** The length of a cubic parabola over its reach is a series in the square of its last slope, with these terms. */
const LENGTH_TERMS = [1, 1 / 10, -1 / 72, 1 / 208, -5 / 2176];

/** That series, or with `isRate` the derivative of the length by the reach. */
const lengthRatio = (slope: number, isRate = false): number =>
  LENGTH_TERMS.reduce((sum, term, k) => sum + term * (isRate ? 4 * k + 1 : 1) * slope ** (2 * k), 0);

/** The Czech cubic is steeper than the plain one by the secant of its nominal turn. */
const czechFactor = (reach: number, bend: number): number =>
  bend / (6 * reach * Math.sqrt(1 - (reach * bend) ** 2 / 4));

function italian(bend: number): DirectForm {
  const shortened = 1 - bend ** 2 / (10 * (4 - bend ** 2));
  const a = bend ** 2 / (10 * (4 - (shortened * bend) ** 2) * shortened ** 2);
  const reach = limitOf((x) => x - (x + a * x ** 5 - 1) / (1 + 5 * a * x ** 4), 1);
  return cubic(reach, czechFactor(Math.abs(shortened), bend));
}

/** The cubic whose true radius at its end is the nominal one, as far as a cubic can bend: it does so most at 24.1°. */
function australian(bend: number): DirectForm {
  // The end's angle φ solves 2·sin φ·cos² φ = reach·bend, a cubic equation in sin φ.
  const slopeAt = (reach: number): number => {
    const share = Math.max(-1, Math.min(1, (Math.sqrt(27) / 4) * reach * bend));
    return Math.tan(Math.asin((2 / Math.sqrt(3)) * Math.sin(Math.asin(share) / 3)));
  };
  const reach = limitOf((x) => 1 / lengthRatio(slopeAt(x)), 1);
  return cubic(reach, slopeAt(reach) / (3 * reach ** 2));
}

function polish(bend: number): DirectForm {
  const slopeAt = (x: number): number => (bend * x * x) / 2;
  const reach = limitOf((x) => x - (x * lengthRatio(slopeAt(x)) - 1) / lengthRatio(slopeAt(x), true), 1);
  return cubic(reach, bend / 6);
}

/** A form has NaN in it, or does not run forwards, where its formula fails for so sharp a bend. */
export const DIRECT_FORMS: Readonly<Record<DirectSpiralType, (bend: number) => DirectForm>> = {
  Arema: (bend) => series(bend, 2, 2),
  AustralianRailCorp: australian,
  ChineseCubic: (bend) => series(bend, 2, 2),
  Czech: (bend) => cubic(1, czechFactor(1, bend)),
  HalfCosine: (bend) => {
    const wave = bend / (2 * Math.PI ** 2);
    return { x: [0, 1], y: [-wave, 0, bend / 4], wave };
  },
  Italian: italian,
  JapaneseCubic: (bend) => series(bend, 1, 1),
  MXCubicAlongArc: (bend) => cubic(1 - bend ** 2 / 40, bend / (6 * (1 - bend ** 2 / 40))),
  PolishCubic: polish,
  WesternAustralian: (bend) => series(bend, 2, 1),
};
