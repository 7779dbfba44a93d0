// How long an estimate goes on adapting its stiffness, and which of its steps it keeps.
import { listeners } from "../../base/listeners.ts";
import { type Estimate, type NoiseRange, REACH } from "./estimate/estimate.ts";

/**
 * A fit has settled when a step changes its degrees of freedom and its noise by less than this share, or after so many
 * steps.
 */
const SETTLED = 0.04;
const MOST_STEPS = 40;

/** A cost that is higher by this much is not so by chance. */
const CLEARLY = 6;

/** A cost has converged when a step changes it by less than this for each degree of freedom. */
const CONVERGED = 0.02;

/**
 * A rough first fit stops when a step saves less than this `gain` in cost for each degree of freedom, or when it grows
 * past this `share` of all the freedom there is. It is then on its way to interpolating, and those steps, the slowest
 * of all, would show no more of the shape.
 */
const ROUGH = { gain: 0.1, share: 0.45 } as const;

/** While a step changes the noise by more than this factor, the errors are still misfit, and the cost jumps about. */
const UNSTEADY = 1.1;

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

/** A step of adapting, and the cost that it saved. */
interface Step {
  readonly index: number;
  readonly saved: number;
  readonly before: Pick<Estimate, "freedom" | "noise">;
}

/**
 * Adapts an estimate for some steps, or until one `isLast`. Stiffness and noise can feed each other until real features
 * count as noise, so if the cost has clearly risen, the estimate goes back to the last at which it had not.
 */
function adaptUntil(estimate: Estimate, steps: number, isLast: (step: Step) => boolean): void {
  let [least, restore] = [costOf(estimate), estimate.checkpoint()];
  for (let step = 0, cost = least; step < steps && estimate.diagnostics; step++) {
    listeners.progress?.step("rounds of smoothing", step);
    const [last, { freedom, noise }] = [cost, estimate];
    estimate.adapt();
    cost = costOf(estimate);
    least = Math.min(least, cost);
    if (cost <= least + CLEARLY) restore = estimate.checkpoint();
    if (isLast({ index: step, saved: last - cost, before: { freedom, noise } })) break;
  }
  if (!(costOf(estimate) <= least + CLEARLY)) restore();
}

/** Adapts an estimate for some steps, or until its cost has converged. */
export function improve(estimate: Estimate, steps: number): void {
  adaptUntil(estimate, steps, ({ index, saved }) => index > 0 && Math.abs(saved) < CONVERGED * estimate.freedom);
  estimate.release();
}

/**
 * Whether a step on many points failed to save the `gain` for each degree of freedom. Chance moves their cost so little
 * that one such step is enough to stop at. The first starts from a guess, and fails only by adding freedom at a loss.
 */
const isPoor = ({ freedom }: Estimate, { index, saved, before }: Step, gain: number): boolean =>
  index > 0 ? !(saved > gain * freedom) : freedom > before.freedom && saved < -gain * before.freedom;

/** Adapts an estimate of many points while that pays, or its noise is unsteady. The equations are kept. */
export function descend(estimate: Estimate, steps: number): void {
  adaptUntil(estimate, steps, (step) => {
    const isSteady = Math.abs(Math.log(estimate.noise / step.before.noise)) <= Math.log(UNSTEADY);
    return isSteady && isPoor(estimate, step, CONVERGED);
  });
}

/** Adapts a first fit to many points until it shows their shape. */
export function roughlySettled(estimate: Estimate): Estimate {
  const most = ROUGH.share * (estimate.freedom + estimate.residualFreedom);
  adaptUntil(
    estimate,
    MOST_STEPS,
    (step) => estimate.freedom > Math.max(most, step.before.freedom) || isPoor(estimate, step, ROUGH.gain),
  );
  estimate.release();
  return estimate;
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
