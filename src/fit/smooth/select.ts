// Chooses what to take as smooth. No one penalty suits an airfoil, a road and a spiral, so several are tried, and the
// one that best predicts each point from the others is kept.
import { CurveError } from "../../base/error.ts";
import { listeners } from "../../base/listeners.ts";
import { extentOf } from "../solver/prepare.ts";
import { appearanceOf, turnsOf } from "./estimate/bends.ts";
import { Estimate, type NoiseRange, REACH } from "./estimate/estimate.ts";
import type { Mesh } from "./estimate/mesh.ts";
import type { Observations } from "./estimate/observations.ts";
import type { Prior } from "./estimate/roughness.ts";
import { excerptOf, within } from "./excerpt.ts";
import { alongCurve, byChord, byIndex } from "./spacing.ts";

interface Candidate extends Prior {
  readonly spacing: "length" | "affine" | "index";
  /** The share of the first fit's degrees of freedom that it starts with, if not all. */
  readonly start?: number;
}

/** Each with the curves that it suits best. */
const CANDIDATES: readonly Candidate[] = [
  { kind: "polynomial", order: 2, spacing: "length", start: 0.1 }, // straight lines
  { kind: "intrinsic", order: 3, spacing: "length" }, // circles, and profiles of lines and arcs
  { kind: "intrinsic", order: 4, spacing: "length" }, // clothoids, and roads
  { kind: "intrinsic", order: 6, spacing: "length" }, // cams and helices
  { kind: "intrinsic", order: 5, spacing: "affine" }, // noses, however they are sampled
  { kind: "polynomial", order: 6, spacing: "affine" }, // conics
  { kind: "intrinsic", order: 3, spacing: "index" }, // spirals at even angles
  { kind: "polynomial", order: 4, spacing: "index" }, // Bézier curves at even t
  { kind: "polynomial", order: 6, spacing: "index" }, // tables of any analytic curve
];

/** The first fit has a degree of freedom for about three points. It then stiffens, so that it overlooks no feature. */
const FIRST_LEVERAGE = 0.3;

/** So few points may each turn by a radian, and start with twice as many. */
const FEW = 100;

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

/** Less noise is tried by this factor, for so many steps, where the fit has this share of the freedom that is left. */
const QUIETER = { factor: 10, steps: 4, sparse: 0.25 } as const;

/** The heats of the race: how many candidates run in each, and for how many steps at most. */
const HEATS: readonly (readonly [number, number])[] = [
  [Infinity, 2],
  [5, 2],
  [3, 12],
];

/** The price of a degree of freedom in deviance. Cross-validation alone does not see those of the varying stiffness. */
const FREEDOM_PRICE = 1;

/**
 * And of a unit of variation in curvature. The points cannot tell a cusp between two of them from a nose, but a user
 * can.
 */
const VARIATION_PRICE = 2;

/** A handful of points object little to a detour, but a draughtsman objects as much as this many more would. */
const DETOUR_POINTS = 60;

/** In affine arc length, a curvature below this share of the mean counts as straight. */
const FLATTEST = 0.3;

/** A curve that is this many times as long as its points' polyline has lost its way. */
const LOST = 2;

/** Adapts an estimate until it has settled. */
function settled(estimate: Estimate, reach: number = REACH): Estimate {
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

const costOf = ({ deviance, freedom }: Estimate): number => deviance + FREEDOM_PRICE * freedom;

/**
 * Adapts an estimate for some steps, or until its cost has converged. Stiffness and noise can feed each other until
 * real features count as noise, so if the cost has clearly risen, the estimate goes back to the last at which it had
 * not.
 */
function improve(estimate: Estimate, steps: number): void {
  let [least, restore] = [costOf(estimate), estimate.checkpoint()];
  for (let step = 0, cost = least; step < steps && estimate.diagnostics; step++) {
    listeners.progress?.step("rounds of smoothing", step);
    const before = cost;
    estimate.adapt();
    cost = costOf(estimate);
    least = Math.min(least, cost);
    if (cost <= least + CLEARLY) restore = estimate.checkpoint();
    if (step > 0 && Math.abs(cost - before) < CONVERGED * estimate.freedom) break;
  }
  if (!(costOf(estimate) <= least + CLEARLY)) restore();
  estimate.release();
}

/**
 * Few points to a bend can be explained as noise about a plain curve, or as a fine curve with little noise, and
 * adapting finds only the nearer explanation. This tries the other, and keeps it if it is cheaper.
 */
function tryLessNoise(estimate: Estimate, noise: NoiseRange): void {
  const [cost, restore] = [costOf(estimate), estimate.checkpoint()];
  const less = Math.max(noise[0], estimate.noise / QUIETER.factor);
  if (less > estimate.noise / 2 || estimate.freedom < QUIETER.sparse * estimate.residualFreedom) return;
  for (let step = 0; step < QUIETER.steps; step++) estimate.adapt(REACH, less);
  improve(estimate, QUIETER.steps);
  if (!(costOf(estimate) < cost - CLEARLY)) restore();
}

const startOf = ({ start = 1 }: Candidate, leverages: Float64Array): Float64Array =>
  leverages.map((own) => start * own);

const started = (data: Observations, noise: NoiseRange, order: number, t: Float64Array): Estimate =>
  new Estimate(
    data,
    noise,
    { kind: "polynomial", order },
    t,
    data.weights.map((weight) => FIRST_LEVERAGE * (1 + Math.min(1, FEW / t.length)) * Math.sign(weight)),
  );

/**
 * The cubic smoothing spline on centripetal parameters. Its points do not slide, so it is linear and cannot go astray.
 */
export function plainSpline(data: Observations, noise: NoiseRange): Estimate {
  const params = data.params ?? byChord(data.xyz, 0.5, 0);
  return settled(started({ ...data, params }, noise, 2, params));
}

/** A first fit, which shows the shape, the noise and how many degrees of freedom each place needs. */
export function pilotOf(data: Observations, noise: NoiseRange, reach: number = REACH): Estimate {
  const pilot = settled(
    started({ ...data, tangents: new Map() }, noise, 3, data.params ?? byChord(data.xyz, 1, noise[1])),
    reach,
  );
  if (pilot.diagnostics && Number.isFinite(shapePrice(data, 1, 0)(pilot.mesh))) return pilot;
  const plain = plainSpline({ ...data, tangents: new Map() }, noise);
  if (plain.diagnostics) return plain;
  throw new CurveError("interp: the points are spaced too unevenly for a smooth curve in floating point");
}

/** The price of a curve's shape, as a deviance: what its ripple and its detours between the points tell against it. */
export type ShapePrice = (mesh: Mesh) => number;

/** `typical` is the mean curvature. A point is less likely to lie where it does on a longer curve, in proportion. */
export function shapePrice({ xyz }: Observations, typical: number, swingPrice: number): ShapePrice {
  const polyline = extentOf(xyz).length;
  return (mesh) => {
    const { variation, swings, length } = appearanceOf(mesh, typical);
    const detour = 2 * (xyz.length / 3 + DETOUR_POINTS) * Math.max(0, Math.log(length / polyline));
    const price = VARIATION_PRICE * variation + swingPrice * swings + detour;
    return length < LOST * polyline && price >= 0 ? price : Infinity;
  };
}

/** The mean curvature of a curve of unit length, or 1 if it turns by less than a radian. */
export const typicalOf = (mesh: Mesh): number =>
  Math.max(
    1,
    turnsOf(mesh).reduce((a, b) => a + b),
  );

/** An estimate, and −2 log of its likelihood with the prices added. */
export interface Scored {
  readonly candidate: Candidate;
  readonly estimate: Estimate;
  readonly score: number;
}

/** The candidates that lasted to the end of the race, best first. There are none if all went astray. */
export function finalistsOf(data: Observations, noise: NoiseRange, pilot: Estimate, swingPrice: number): Scored[] {
  const { mesh, t } = pilot;
  const { leverages } = pilot.diagnostics ?? { leverages: data.weights };
  const typical = typicalOf(mesh);
  const spacings = {
    length: data.params ?? alongCurve(mesh, t, 0, 1),
    affine: data.params ?? alongCurve(mesh, t, 1 / 3, FLATTEST * typical),
    index: data.params ?? byIndex(data.xyz, data.closed),
  };
  /** Starts the candidates on some of the observations, and ranks them after each heat. */
  const race = (
    part: Observations,
    start: (candidate: Candidate) => Estimate,
    candidates: readonly Candidate[],
    heats: typeof HEATS,
  ): Scored[] => {
    const price = shapePrice(part, typical, swingPrice);
    let field: { candidate: Candidate; estimate?: Estimate }[] = candidates.map((candidate) => ({ candidate }));
    let ranked: Scored[] = [];
    for (const [size, steps] of heats) {
      const scored = field.slice(0, size).map(({ candidate, estimate = start(candidate) }) => {
        improve(estimate, steps);
        return { candidate, estimate, score: costOf(estimate) + price(estimate.mesh) };
      });
      field = ranked = scored.filter(({ score }) => Number.isFinite(score)).sort((a, b) => a.score - b.score);
    }
    return ranked;
  };
  const onAll = (candidate: Candidate): Estimate =>
    new Estimate(data, noise, candidate, spacings[candidate.spacing], startOf(candidate, leverages));
  const excerpt = excerptOf(data, leverages);
  if (!excerpt) {
    const finalists = race(data, onAll, candidatesFor(data), HEATS);
    if (finalists.length > 0) tryLessNoise(finalists[0].estimate, noise);
    return finalists;
  }
  const onExcerpt = (candidate: Candidate): Estimate =>
    new Estimate(
      excerpt.data,
      noise,
      candidate,
      within(spacings[candidate.spacing], excerpt.indices),
      startOf(candidate, excerpt.leverages),
    );
  const [best, ...others] = race(excerpt.data, onExcerpt, candidatesFor(data), HEATS).map(({ candidate }) => candidate);
  const first = best ? race(data, onAll, [best], HEATS.slice(-1)) : [];
  // What held in the excerpt may not hold elsewhere, as even steps of the index do not across a gap.
  const bar = costOf(pilot) + shapePrice(data, typical, swingPrice)(mesh);
  if (first[0]?.score <= bar) return first;
  const second = race(
    data,
    onAll,
    [others.find(({ spacing }) => spacing !== "index") ?? CANDIDATES[1]],
    HEATS.slice(-1),
  );
  return [...first, ...second].sort((a, b) => a.score - b.score);
}

/** Points with their own t leave only the penalty to choose, and a graph has no heading. */
function candidatesFor({ params, dimension }: Observations): readonly Candidate[] {
  if (!params) return CANDIDATES;
  const all = CANDIDATES.map((each): Candidate => (dimension === 1 ? { ...each, kind: "polynomial" } : each));
  return all.filter((own, i) => all.findIndex(({ kind, order }) => kind === own.kind && order === own.order) === i);
}
