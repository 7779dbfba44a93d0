// How long an estimate goes on adapting its stiffness, and which of its steps it keeps.
import { listeners } from "../../base/listeners.ts";
import { type Estimate, type NoiseRange, REACH } from "./estimate/estimate.ts";

/**
 * A fit has settled when a step changes its degrees of freedom and its noise by less than this share, or after so many
 * steps.
 */
const SETTLED = 0.04;
export const MOST_STEPS: number = 40;

/** A cost that is higher by this much is not so by chance. */
const CLEARLY = 6;

/** A cost has converged when a step changes it by less than this for each degree of freedom. */
const CONVERGED = 0.02;

/** Less noise is tried by this factor, for so many steps, where the fit has this share of the freedom that is left. */
const QUIETER = { factor: 10, steps: 4, sparse: 0.25 } as const;

/** The price of a degree of freedom in deviance. Cross-validation alone does not see those of the varying stiffness. */
const FREEDOM_PRICE = 1;

/** Adapts an estimate until it has settled. */
export function settled(estimate: Estimate, reach: number = REACH): Estimate {
  for (let step = 0; step < MOST_STEPS && estimate.diagnostics; step++) {
    listeners.progress?.step("rounds of smoothing", step);
    const { freedom, noise } = estimate;
    estimate.adapt(reach);
    const change = estimate.freedom / freedom - 1;
    if (step > 0 && Math.max(Math.abs(change), Math.abs(estimate.noise / noise - 1)) < SETTLED) break;
  }
  estimate.release();
  return estimate;
}

export const costOf = ({ deviance, freedom }: Estimate): number => deviance + FREEDOM_PRICE * freedom;

/**
 * Adapts an estimate for some steps, or until `isDone`, which is told what a step saved and the freedom before it.
 * Stiffness and noise can feed each other until real features count as noise, so if the cost has clearly risen, the
 * estimate goes back to the last at which it had not.
 */
function adaptUntil(
  estimate: Estimate,
  steps: number,
  isDone: (step: number, saved: number, freedom: number) => boolean,
): void {
  let [least, restore] = [costOf(estimate), estimate.checkpoint()];
  for (let step = 0, cost = least; step < steps && estimate.diagnostics; step++) {
    listeners.progress?.step("rounds of smoothing", step);
    const [before, { freedom }] = [cost, estimate];
    estimate.adapt();
    cost = costOf(estimate);
    least = Math.min(least, cost);
    if (cost <= least + CLEARLY) restore = estimate.checkpoint();
    if (isDone(step, before - cost, freedom)) break;
  }
  if (!(costOf(estimate) <= least + CLEARLY)) restore();
}

/** Adapts an estimate for some steps, or until its cost has converged. */
export function improve(estimate: Estimate, steps: number): void {
  adaptUntil(estimate, steps, (step, saved) => step > 0 && Math.abs(saved) < CONVERGED * estimate.freedom);
  estimate.release();
}

/**
 * The same for many points, whose cost chance moves so little that one poor step is enough to tell: it goes on while a
 * step saves the `gain` for each degree of freedom. The first step starts from a guess and may save nothing; but no
 * step may add freedom at a loss, or beyond the `mostFreedom`. The equations are kept for the next step.
 */
export function descend(
  estimate: Estimate,
  steps: number,
  gain: number = CONVERGED,
  mostFreedom: number = Infinity,
): void {
  adaptUntil(estimate, steps, (step, saved, before) => {
    const { freedom } = estimate;
    const hasOvergrown = freedom > before && (freedom > mostFreedom || saved < -gain * before);
    return hasOvergrown || (step > 0 && !(saved > gain * freedom));
  });
}

/**
 * Few points to a bend can be explained as noise about a plain curve, or as a fine curve with little noise, and
 * adapting finds only the nearer explanation. This tries the other, and keeps it if it is cheaper.
 */
export function tryLessNoise(estimate: Estimate, noise: NoiseRange): void {
  const [cost, restore] = [costOf(estimate), estimate.checkpoint()];
  const less = Math.max(noise[0], estimate.noise / QUIETER.factor);
  if (less > estimate.noise / 2 || estimate.freedom < QUIETER.sparse * estimate.residualFreedom) return;
  for (let step = 0; step < QUIETER.steps; step++) estimate.adapt(REACH, less);
  improve(estimate, QUIETER.steps);
  if (!(costOf(estimate) < cost - CLEARLY)) restore();
}
