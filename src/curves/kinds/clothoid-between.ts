// The clothoid between two directed points, after Bertolazzi and Frego, "G1 fitting with clothoids" (2015).
//
// Seen from the chord, its heading at the share τ of its length is φ₀ + (δ − A)·τ + A·τ², where δ = φ₁ − φ₀. It ends
// on the chord's line if ∫ sin(heading) dτ = 0, which is one equation in A. Then ∫ cos(heading) dτ is chord / length.

import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import { TURN } from "../../math/angle.ts";
import { GAUSS } from "../../math/quadrature.ts";
import { GAP, ROUNDING } from "../../math/tolerances.ts";

/** The heading changes at under 8π a unit of τ, so a panel turns by about a radian at most, and the rule is exact. */
const PANELS = 24;

/** Newton's method takes under ten steps from the first guess, at all angles. */
const MOST_STEPS = 30;

/** ∫ cos, ∫ sin, and the derivative of the latter by A. Quadrature, unlike Fresnel integrals, has no trouble at A = 0. */
function integrals(first: number, turn: number, a: number): { along: number; across: number; slope: number } {
  let [along, across, slope] = [0, 0, 0];
  for (let panel = 0; panel < PANELS; panel++) {
    for (let i = 0; i < GAUSS.nodes.length; i++) {
      const tau = (panel + GAUSS.nodes[i]) / PANELS;
      const heading = first + turn * tau + a * tau * (tau - 1);
      along += GAUSS.weights[i] * Math.cos(heading);
      across += GAUSS.weights[i] * Math.sin(heading);
      slope += GAUSS.weights[i] * Math.cos(heading) * tau * (tau - 1);
    }
  }
  return { along: along / PANELS, across: across / PANELS, slope: slope / PANELS };
}

/** Angles from the chord, within ±π. One that points straight back takes the sign that turns less. */
function fromChord(angles: readonly number[], noise: number): number[] {
  const [first, last] = angles.map((angle) => angle - TURN * Math.round(angle / TURN));
  const [isFirstBack, isLastBack] = [first, last].map((angle) => Math.PI - Math.abs(angle) <= noise);
  const against = (angle: number, other: number): number =>
    angle * other > 0 ? angle - Math.sign(angle) * TURN : angle;
  // With both back, opposite signs would ask for a circle of no curvature.
  if (isFirstBack && isLastBack) return [Math.PI, Math.PI];
  return [isFirstBack ? against(first, last) : first, isLastBack ? against(last, first) : last];
}

/**
 * The length and end curvatures of the clothoid on a chord, whose ends head at `angles` radians from that chord.
 * What is within `rounding`, that of the coordinates, of a line, a circle or a straight end is exactly that.
 */
export function clothoidBetween(
  chord: number,
  angles: readonly [number, number],
  rounding: number,
): { length: number; k0: number; k1: number } {
  const noise = Math.min(GAP, ROUNDING * Math.PI + rounding / chord);
  const [first, last] = fromChord(angles, noise);
  const turn = Math.abs(last - first) <= ROUNDING * Math.PI ? 0 : last - first;
  // The solution for small angles.
  let a = 3 * (first + last);
  for (let step = 0; step < MOST_STEPS; step++) {
    const { across, slope } = integrals(first, turn, a);
    a -= across / slope;
    if (Math.abs(across) <= ROUNDING) break;
  }
  const found = integrals(first, turn, a);
  const slack = (noise * Math.abs(found.along) + ROUNDING) / Math.abs(found.slope);
  a = [0, turn, -turn].find((plain) => Math.abs(a - plain) <= slack) ?? a;
  const { along, across } = integrals(first, turn, a);
  if (!((Math.abs(across) + ROUNDING) / along <= 2 * GAP && along > 0)) {
    throw new CurveError(
      `spiral: both headings point almost straight back, so the clothoid is a circle some ${formatNumber(1 / Math.abs(along), 1)} times as long as its chord, and misses its end; turn one of them`,
    );
  }
  const length = chord / along;
  return { length, k0: (turn - a) / length, k1: (turn + a) / length };
}
