// Where true curvature jumps or kinks, as from a line to an arc, a fit with a squared penalty overshoots (the Gibbs
// phenomenon), and its peak is then no radius of the true curve. A penalty on the total variation does not mind a steep
// rise, so with that, and finer knots to rise on, the overshoot goes and the points are followed as well as before.

import { bind } from "./binding.ts";
import { appearanceOf } from "./estimate/bends.ts";
import { LinearCurvature } from "./estimate/curvature.ts";
import type { Estimate } from "./estimate/estimate.ts";
import { copyOf, type Solution } from "./estimate/estimate.ts";
import type { Mesh } from "./estimate/mesh.ts";

/** The price in deviance of a variation as large as the peak curvature. */
const PRICE = 200;

/**
 * The scale of curvature is linear well below this many times the peak, so that overshoot and undershoot cost alike.
 */
const LINEAR = 10;

/**
 * A cell is split, at most in two each round, where the curvature changes in it by more than this share of the peak.
 */
const STEEP = 0.05;
const ROUNDS = 6;

/** The steps in a round. Half as many show whether a curve without a jump has anything to lose. */
const STEPS = 4;

/** Knots are graded over about this many cells. */
const GRADING = 2;

/**
 * Overshoot is a tenth of the variation or more. A round that saves less than this share only wears down true peaks.
 */
const WORTHWHILE = 0.05;

/** And an overshoot is a rise and a fall of its own. A curve that has not lost so many had none. */
const RINGING = { atJump: 2, otherwise: 4 } as const;

/** Noise may have moved a peak or a trough of curvature by this many standard deviations. */
const DOUBT = 3;

/** Ringing dies away, and starts far smaller than its jump: a swing below this share of one beside it may be that. */
const MINOR = 0.5;

/** A variation below this share of the peak is lost in the sixth digit of any radius. */
const FLAT = 1e-6;

/**
 * The squared errors may rise by the noise's variance for each of this share of the degrees of freedom, which ripples
 * had.
 */
const FORGONE = 1;

/** A jump changes the curvature by this share of the peak in one cell: this many times more than so many cells away. */
const JUMP = { share: 0.15, contrast: 3, cells: 4 } as const;

/** At a jump the variation may first rise, up to this factor, while the curve finds its way onto the finer knots. */
const SETBACK = 1.5;

/** For each cell, the curvature at its start and how much that changes in it; and the largest curvature. */
function changesOf(
  { net, spans }: Mesh,
  dimension: number,
): { starts: Float64Array; changes: Float64Array; peak: number } {
  const linear = new LinearCurvature(net, dimension);
  let peak = 0;
  const starts = new Float64Array(spans.length);
  const changes = Float64Array.from(spans, (span, j) => {
    const [a, b] = [linear.at(span, net.knots[span]), linear.at(span, net.knots[span + 1])];
    peak = Math.max(peak, Math.abs(a), Math.abs(b));
    starts[j] = a;
    return Math.abs(b - a);
  });
  return { starts, changes, peak };
}

const total = (values: Float64Array): number => values.reduce((a, b) => a + b);

/**
 * About the most variation of curvature that could be overshoot or noise: all of a minor swing, and of any other as
 * much as is in doubt at its two ends. It takes a small part of the time of a round, and often saves them all.
 */
function doubtfulVariation({ data, mesh, equations }: Estimate, noise: number): number {
  const { net, spans } = mesh;
  const linear = new LinearCurvature(net, data.dimension);
  const spanOf = (k: number): number => spans[Math.min(k, spans.length - 1)];
  const curvatures = mesh.cells.breaks.map((t, k) => linear.at(spanOf(k), t));
  const extrema: { curvature: number; doubt: number }[] = [];
  for (let k = 0; k < curvatures.length; k++) {
    if ((curvatures[k] - curvatures[k - 1]) * (curvatures[k + 1] - curvatures[k]) > 0) continue;
    const curvature = linear.at(spanOf(k), mesh.cells.breaks[k]);
    extrema.push({
      curvature,
      doubt: DOUBT * noise * Math.sqrt(Math.max(0, equations.variance(spanOf(k), linear.row))),
    });
  }
  const swings = extrema.slice(1).map(({ curvature }, k) => Math.abs(curvature - extrema[k].curvature));
  return swings.reduce((sum, swing, k) => {
    const isMinor = swing < MINOR * Math.max(swings[k - 1] ?? 0, swings[k + 1] ?? 0);
    return sum + (isMinor ? swing : Math.min(swing, extrema[k].doubt + extrema[k + 1].doubt));
  }, 0);
}

/** The estimate without overshoot, or nothing if it has none. The estimate itself is used up. */
export function withoutOvershoot(estimate: Estimate, noise: number): Solution | undefined {
  const { dimension } = estimate.data;
  const allowed = (estimate.diagnostics?.squares ?? 0) + FORGONE * estimate.freedom * noise ** 2;
  let best: Solution | undefined;
  let { starts, changes, peak } = changesOf(estimate.mesh, dimension);
  const first = total(changes);
  if (first < FLAT * peak || doubtfulVariation(estimate, noise) < WORTHWHILE * first) return undefined;
  const beside = (j: number): number =>
    Math.max(changes[j - JUMP.cells] ?? Infinity, changes[j + JUMP.cells] ?? Infinity);
  // A narrow peak is as steep, but comes back to where it was.
  const isStep = (j: number): boolean => Math.abs(starts[j + JUMP.cells] - starts[j - JUMP.cells]) > changes[j] / 2;
  const hasJump = changes.some(
    (change, j) => change > JUMP.share * peak && change > JUMP.contrast * beside(j) && isStep(j),
  );
  const swingsNow = (): number => appearanceOf(estimate.mesh, LINEAR * peak, LINEAR).swings;
  const mostSwings = swingsNow() - (hasJump ? RINGING.atJump : RINGING.otherwise);
  let price = PRICE;
  for (let round = 0, bar = (1 - WORTHWHILE) * first; round < ROUNDS && bar > 0; round++) {
    const { cells } = estimate.mesh;
    const ones = changes.map(() => 1);
    const sum = cells.localSum(ones, GRADING);
    const counts = sum(ones);
    const needs = sum(changes.map((change) => Math.min(2, Math.max(1, change / (STEEP * peak))))).map(
      (need, j) => need / counts[j],
    );
    // The penalty gives way as far as the knots do.
    estimate.logStiffness = estimate.logStiffness.map((log, j) => log - 2 * estimate.prior.order * Math.log(needs[j]));
    estimate.remesh(needs);
    estimate.fair(LINEAR * price * noise ** 2, LINEAR * peak, round > 0 || hasJump ? STEPS : STEPS / 2);
    if (bind(estimate) !== undefined || !estimate.diagnostics) break;
    ({ changes } = changesOf(estimate.mesh, dimension));
    const [variation, isClose] = [total(changes), estimate.diagnostics.squares <= allowed];
    if (!(variation < (hasJump ? SETBACK : 1) * bar)) break;
    if (isClose && hasJump) price *= 2;
    if (variation >= bar) continue;
    bar = variation;
    if (isClose && swingsNow() <= mostSwings) best = copyOf(estimate);
  }
  return best;
}
