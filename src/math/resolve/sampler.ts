// Samples a black-box function, and finds the stretches on which one polynomial agrees with it to rounding.

import { lastAtMost, lerp } from "../arrays.ts";
import { boxOf, sizeOf } from "../box.ts";
import { ChebyshevGrid, chebyshevValue, pinned } from "../chebyshev.ts";
import { NOISIEST } from "../tolerances.ts";
import type { Vec3 } from "../vec.ts";

/** The function on `from..to`: a Chebyshev series for each coordinate, within about `error` of it. */
export interface ResolvedPiece {
  readonly from: number;
  readonly to: number;
  readonly series: readonly Float64Array[];
  readonly error: number;
  /** Whether it only joins its ends, so that its error says nothing of the noise in the function. */
  readonly isChord?: boolean;
}

const GRID = new ChebyshevGrid(32);
/** The places half way between the nodes. */
const BETWEEN = GRID.nodes.slice(1).map((node, j) => (GRID.nodes[j] + node) / 2);
/** How many of the last coefficients must be negligible. */
const TAIL = 8;
/** Every piece must also match this many samples of the whole, so that a narrow feature is not stepped over. */
const SCAN = 4096;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A polynomial is tried only where this many floating-point numbers can serve as its nodes. */
export const NARROWEST_UNITS = 32;

/** Near t = 0 numbers never run out, so halving towards a singularity there ends at this share of the range. */
const NARROWEST_SHARE = 1e-40;

/**
 * The step for measuring noise, as a share of the piece: its sixth power is far below rounding, and it is no round
 * number.
 */
const NOISE_STEP = 1e-4 * GOLDEN;

/** A coordinate that moves by less than this many times its own error only scatters, and gives no direction. */
const DIRECTED = 16;

/** The straight piece between two values of the function. */
export function chordOf({ f }: Sampler, from: number, to: number, error: number): ResolvedPiece {
  const [a, b] = [f(from), f(to)];
  const series = [0, 1, 2].map((c) => pinned(new Float64Array(2), Float64Array.of(a[c], b[c])));
  return { from, to, series, error, isChord: true };
}

/** A function of t on a range. */
export class Sampler {
  readonly f: (t: number) => Vec3;
  readonly from: number;
  readonly to: number;
  /** Places spread over the range, and the points there as flat triples. */
  readonly scanAt: Float64Array;
  readonly scan: Float64Array = new Float64Array(3 * SCAN);
  /** The size of the box round those points. */
  readonly size: number;
  /** How many polynomials have been tried, which measures the work done. */
  attempts = 0;
  readonly #values = [0, 1, 2].map(() => new Float64Array(GRID.nodes.length));

  constructor(f: (t: number) => Vec3, from: number, to: number) {
    this.f = f;
    this.from = from;
    this.to = to;
    f(from);
    this.scanAt = new Float64Array(SCAN).map((_, i) => lerp(from, to, jittered(i, SCAN)));
    for (let i = 0; i < SCAN; i++) this.scan.set(f(this.scanAt[i]), 3 * i);
    this.size = sizeOf(boxOf(this.scan));
  }

  /** A long piece that starts at `a`; where a kink is what ends it, it ends at the kink. */
  longestFrom(a: number, guess: number): ResolvedPiece {
    let failed = Math.min(this.to, a + guess);
    for (; this.attempt(a, failed); failed = Math.min(this.to, a + 2 * (failed - a))) {
      if (failed === this.to) return this.attempt(a, failed) as ResolvedPiece;
    }
    let piece = this.attempt(a, (a + failed) / 2);
    while (!piece) {
      failed = (a + failed) / 2;
      piece = this.attempt(a, (a + failed) / 2);
    }
    // If the rest resolves on its own, the piece was merely too long. Otherwise bisection finds what is in the way.
    while (failed - piece.to > this.narrowest(failed) / 16 + Number.EPSILON * (failed - a)) {
      if (failed - piece.to > (piece.to - a) / 16 && this.attempt(piece.to, failed)) return piece;
      const middle: number = (piece.to + failed) / 2;
      const longer = this.attempt(a, middle);
      if (longer) piece = longer;
      else failed = middle;
    }
    return this.#endingAtRoundNumber(piece) ?? piece;
  }

  /** Bisection overshoots a kink by a hair. People put kinks at round numbers, so one is tried in its place. */
  #endingAtRoundNumber({ from, to }: ResolvedPiece): ResolvedPiece | undefined {
    const perUnit = 10 ** (4 - Math.floor(Math.log10(to - from)));
    const round = Math.round(to * perUnit) / perUnit + 0;
    const isEdge = round < this.to && this.attempt(round, Math.min(this.to, round + (to - from) / 64));
    return isEdge ? this.attempt(from, round) : undefined;
  }

  /** Below this width an interval holds too few numbers to be examined. */
  narrowest(t: number): number {
    return Math.max(NARROWEST_UNITS * Number.EPSILON * Math.abs(t), NARROWEST_SHARE * (this.to - this.from));
  }

  /** The piece on `from..to`, if one polynomial holds it. */
  attempt(from: number, to: number): ResolvedPiece | undefined {
    this.attempts++;
    const values = this.#values;
    let magnitude = 0;
    for (let j = 0; j < GRID.nodes.length; j++) {
      const p = this.f(lerp(from, to, GRID.nodes[j]));
      for (let c = 0; c < 3; c++) {
        values[c][j] = p[c];
        magnitude = Math.max(magnitude, Math.abs(p[c]));
      }
    }
    if (to - from <= this.narrowest(from)) return chordOf(this, from, to, 0);
    const extents = values.map(extentOf);
    const tails = values.map((v) => GRID.tail(v, TAIL));
    // Rounding of the values, and of t times the slope. The size sets a floor for singularities at the origin.
    const floor = Number.EPSILON * (2 * magnitude + this.size / 64);
    const steps = (Number.EPSILON * Math.max(Math.abs(from), Math.abs(to))) / (to - from);
    let negligible = extents.map((extent) => floor + steps * extent);
    const isResolved = (): boolean => tails.every((tail, c) => tail <= negligible[c]);
    const isNoisy = !isResolved() && Math.max(...tails) < NOISIEST * this.size;
    if (isNoisy) {
      negligible = this.#noise(from, to).map((noise, c) => Math.max(negligible[c], 1.5 * noise));
    }
    if (!isResolved()) return undefined;
    const series = values.map((v, c) => pinned(GRID.coefficients(v, Math.max(tails[c], negligible[c] / 2)), v));
    if (!this.#matchesScan(from, to, series, negligible)) return undefined;
    const residuals = isNoisy ? this.#residuals(from, to, series) : [0, 0, 0];
    const errors = negligible.map((error, c) => Math.max(4 * error, residuals[c]));
    // An error along the curve does not move it, which matters where a coordinate is steep.
    const across = (c: number): number =>
      extents[c] > floor && extents[c] < DIRECTED * negligible[c]
        ? 1
        : Math.hypot(extents[(c + 1) % 3], extents[(c + 2) % 3]) / Math.hypot(...extents);
    return { from, to, series, error: Math.max(4 * floor, ...errors.map((error, c) => error * across(c) || 0)) };
  }

  /** The scatter of the values: sixth differences over tiny steps cancel the function and leave its noise. */
  #noise(from: number, to: number): number[] {
    const step = NOISE_STEP * (to - from);
    const probes = [0.11, 0.29, 0.47, 0.67, 0.89].map((u) => {
      const difference: [number, number, number] = [0, 0, 0];
      const first = this.f(lerp(from, to, u));
      [-6, 15, -20, 15, -6, 1].forEach((weight, i) => {
        const p = this.f(lerp(from, to, u) + (i + 1) * step);
        for (let c = 0; c < 3; c++) difference[c] += weight * (p[c] - first[c]);
      });
      return difference;
    });
    return [0, 1, 2].map((c) => probes.map((probe) => Math.abs(probe[c])).sort((a, b) => a - b)[3] / Math.sqrt(924));
  }

  /** Twice the most that each coordinate strays from its series between the nodes: noise may be uneven. */
  #residuals(from: number, to: number, series: Float64Array[]): number[] {
    const most = [0, 0, 0];
    for (const u of BETWEEN) {
      const p = this.f(lerp(from, to, u));
      for (let c = 0; c < 3; c++) most[c] = Math.max(most[c], 2 * Math.abs(chebyshevValue(series[c], u) - p[c]));
    }
    return most;
  }

  #matchesScan(from: number, to: number, series: Float64Array[], negligible: number[]): boolean {
    const at = this.scanAt;
    for (let i = lastAtMost(at, from); i < SCAN && at[i] <= to; i++) {
      for (let c = 0; c < 3 && at[i] >= from; c++) {
        const off = chebyshevValue(series[c], (at[i] - from) / (to - from)) - this.scan[3 * i + c];
        if (Math.abs(off) > 64 * negligible[c]) return false;
      }
    }
    return true;
  }
}

/** Place `i` of `count` in 0..1. They rise unevenly, so that no period of a function can hide between them. */
export function jittered(i: number, count: number): number {
  return (i + 0.25 + ((i * GOLDEN) % 1) / 2) / count;
}

function extentOf(values: Float64Array): number {
  let [least, most] = [values[0], values[0]];
  for (let j = 1; j < values.length; j++) {
    if (values[j] < least) least = values[j];
    if (values[j] > most) most = values[j];
  }
  return most - least;
}
