// Chooses what to take as smooth. No one penalty suits an airfoil, a road and a spiral, so several are tried, and the
// one that best predicts each point from the others is kept.
import { CurveError } from "../../base/error.ts";
import { extentOf } from "../solver/prepare.ts";
import { costOf, descend, improve, roughlySettled, settled, tryLessNoise } from "./adapting.ts";
import { appearanceOf, turnsOf } from "./estimate/bends.ts";
import { Estimate, type NoiseRange, REACH } from "./estimate/estimate.ts";
import type { Mesh } from "./estimate/mesh.ts";
import type { Observations } from "./estimate/observations.ts";
import type { Prior } from "./estimate/roughness.ts";
import { excerptOf, freedomShare, isMany, within } from "./excerpt.ts";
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
 * A fit has stumbled if it starts out costlier than the first fit by this much for each point, which is to say with
 * e times the variance in its errors.
 */
const STUMBLE = 1;

/**
 * The winner on an excerpt starts on all the points with at least this share of its usual freedom, since the excerpt
 * may lack a feature that they have.
 */
const LEAST_CARRIED = 0.3;

/** The most steps that a finalist takes. */
const LAST_STEPS = 12;

/** The heats of the race: how many candidates run in each, and for how many steps at most. */
const HEATS: readonly (readonly [number, number])[] = [
  [Infinity, 2],
  [5, 2],
  [3, LAST_STEPS],
];

/**
 * The price in deviance of a unit of variation in curvature. The points cannot tell a cusp between two of them from a
 * nose, but a user can.
 */
const VARIATION_PRICE = 2;

/** A handful of points object little to a detour, but a draughtsman objects as much as this many more would. */
const DETOUR_POINTS = 60;

/** In affine arc length, a curvature below this share of the mean counts as straight. */
const FLATTEST = 0.3;

/** A curve that is this many times as long as its points' polyline has lost its way. */
const LOST = 2;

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
  return firstFit(data, noise, (estimate) => settled(estimate, reach));
}

/** The same to start the race from, for which a pilot of many points need not have settled. */
export function roughPilotOf(data: Observations, noise: NoiseRange): Estimate {
  return firstFit(data, noise, isMany(data) ? roughlySettled : settled);
}

function firstFit(data: Observations, noise: NoiseRange, adapted: (estimate: Estimate) => Estimate): Estimate {
  const pilot = adapted(
    started({ ...data, tangents: new Map() }, noise, 3, data.params ?? byChord(data.xyz, 1, noise[1])),
  );
  if (pilot.diagnostics && !isLost(data, pilot.mesh)) return pilot;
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

/** Whether a curve has lost its way. It is no longer than its control polygon, which mostly settles that. */
export const isLost = (data: Observations, mesh: Mesh): boolean =>
  !(extentOf(mesh.net.controls[0]).length < LOST * extentOf(data.xyz).length) &&
  shapePrice(data, 1, 0)(mesh) === Infinity;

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

const bestFirst = (field: readonly Scored[]): Scored[] =>
  field.filter(({ score }) => Number.isFinite(score)).sort((a, b) => a.score - b.score);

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
  const race = (part: Observations, start: (candidate: Candidate) => Estimate): Scored[] => {
    const price = shapePrice(part, typical, swingPrice);
    let field: { candidate: Candidate; estimate?: Estimate }[] = candidatesFor(data).map((candidate) => ({
      candidate,
    }));
    let ranked: Scored[] = [];
    for (const [size, steps] of HEATS) {
      const scored = field.slice(0, size).map(({ candidate, estimate = start(candidate) }) => {
        improve(estimate, steps);
        return { candidate, estimate, score: costOf(estimate) + price(estimate.mesh) };
      });
      field = ranked = bestFirst(scored);
    }
    return ranked;
  };
  const onAll = (candidate: Candidate, start: Float64Array = startOf(candidate, leverages)): Estimate =>
    new Estimate(data, noise, candidate, spacings[candidate.spacing], start);
  const excerpt = excerptOf(data, leverages);
  if (!excerpt) {
    const finalists = race(data, onAll);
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
  const carriedOver = ({ candidate, estimate }: Scored): Estimate => {
    const share = Math.max(LEAST_CARRIED * (candidate.start ?? 1), freedomShare(estimate, excerpt));
    return onAll(
      candidate,
      leverages.map((own) => Math.min(1, share * own)),
    );
  };
  const price = shapePrice(data, typical, swingPrice);
  const finished = (candidate: Candidate, estimate: Estimate): Scored => {
    descend(estimate, LAST_STEPS);
    return { candidate, estimate, score: costOf(estimate) + price(estimate.mesh) };
  };
  const [best, ...others] = race(excerpt.data, onExcerpt);
  const runnerUp = (): Scored => {
    const other = others.find(({ candidate }) => candidate.spacing !== "index");
    return other ? finished(other.candidate, carriedOver(other)) : finished(CANDIDATES[1], onAll(CANDIDATES[1]));
  };
  if (!best) return bestFirst([runnerUp()]);
  const favourite = carriedOver(best);
  const runs = [(): Scored => finished(best.candidate, favourite), runnerUp];
  // What held in the excerpt may not hold elsewhere, as even steps of the index do not across a gap. That shows at
  // once, and then the runner-up goes first. The second runs only if the first does no better than the pilot.
  const bar = costOf(pilot) + price(mesh);
  if (!data.params && best.candidate.spacing === "index" && !(costOf(favourite) < bar + STUMBLE * t.length)) {
    favourite.release();
    runs.reverse();
  }
  const first = runs[0]();
  if (first.score <= bar) return bestFirst([first]);
  first.estimate.release();
  return bestFirst([first, runs[1]()]);
}

/** Points with their own t leave only the penalty to choose, and a graph has no heading. */
function candidatesFor({ params, dimension }: Observations): readonly Candidate[] {
  if (!params) return CANDIDATES;
  const all = CANDIDATES.map((each): Candidate => (dimension === 1 ? { ...each, kind: "polynomial" } : each));
  return all.filter((own, i) => all.findIndex(({ kind, order }) => kind === own.kind && order === own.order) === i);
}
