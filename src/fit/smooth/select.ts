// Chooses what to take as smooth. No one penalty suits an airfoil, a road and a spiral, so several are tried, and the one
// that best predicts each point from the others is kept.
import { CurveError } from "../../base/error.ts";
import { listeners } from "../../base/listeners.ts";
import { rippleOf, turnsOf } from "./bends.ts";
import { Estimate, K, type NoiseRange, REACH } from "./estimate.ts";
import type { Observations } from "./observations.ts";
import type { Prior } from "./roughness.ts";
import { alongCurve, byChord, byIndex } from "./spacing.ts";

type Spacing = "length" | "affine" | "index";

/** Each with the curves that it suits best. */
const CANDIDATES: readonly (Prior & { readonly spacing: Spacing })[] = K.list ?? [
  { kind: "polynomial", order: 2, spacing: "length" }, // straight lines, and sparse points with sharp turns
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

/** The first fit is done when a step changes its degrees of freedom by less than this share, or after so many steps. */
const SETTLED = 0.04;
const PILOT_STEPS = 40;

/** The heats of the race: how many candidates run in each, and for how many steps. */
const HEATS: readonly (readonly [number, number])[] = K.heats ?? [
  [Infinity, 2],
  [4, 3],
  [2, 4],
];

/** The price of a degree of freedom in deviance. Cross-validation alone does not see those of the varying stiffness. */
const FREEDOM_PRICE: number = K.fp ?? 1;

/** And of a unit of `rippleOf`. The points cannot tell a cusp between two of them from a nose, but a user can. */
const RIPPLE_PRICE: number = K.rp ?? 2;

/** A first fit, which shows the shape, the noise and how many degrees of freedom each place needs. */
export function pilotOf(data: Observations, noise: NoiseRange, reach: number = REACH): Estimate {
  const t = data.params ?? byChord(data.xyz, 1, noise[1]);
  const leverages = data.weights.map((weight) => FIRST_LEVERAGE * Math.sign(weight));
  const pilot = new Estimate(data, noise, { kind: "polynomial", order: 3 }, t, leverages);
  pilot.solve();
  for (let step = 0, change = 0; step < PILOT_STEPS && pilot.diagnostics; step++) {
    listeners.progress?.step("rounds of smoothing", step);
    const before = pilot.freedom;
    // While there is only noise to shed, the update is far too timid.
    pilot.adapt(reach, change < -4 * SETTLED ? 2 : 1);
    change = pilot.freedom / before - 1;
    if (step > 0 && Math.abs(change) < SETTLED) break;
  }
  pilot.release();
  return pilot;
}

/** The candidates that lasted to the end of the race, best first. */
export interface Finalists {
  readonly estimates: readonly Estimate[];
  /** The mean curvature, which is the unit of `rippleOf`. */
  readonly typical: number;
}

export function finalistsOf(pilot: Estimate, noise: NoiseRange): Finalists {
  const { data, mesh, diagnostics } = pilot;
  if (!diagnostics) throw new CurveError("interp: the points are spaced too unevenly for a smooth curve in floating point");
  const typical = Math.max(1, turnsOf(mesh).reduce((a, b) => a + b));
  const spacings: Record<Spacing, Float64Array> = {
    length: data.params ?? alongCurve(mesh, pilot.t, 0, 1),
    affine: data.params ?? alongCurve(mesh, pilot.t, 1 / 3, K.flat ? typical * K.flat : 1),
    index: data.params ?? byIndex(pilot.t.length),
  };
  // Points with their own t leave only the penalty to choose, and a graph has no heading.
  const priors = CANDIDATES.map((each) => (data.dimension === 1 ? { ...each, kind: "polynomial" as const } : each));
  const isNew = (own: Prior, i: number): boolean => priors.findIndex(({ kind, order }) => kind === own.kind && order === own.order) === i;
  let field = (data.params ? priors.filter(isNew) : priors).map((prior) => {
    const estimate = new Estimate(data, noise, prior, spacings[prior.spacing], diagnostics.leverages);
    if (estimate.diagnostics) estimate.solve();
    estimate.release();
    return estimate;
  });
  const score = (estimate: Estimate): number =>
    estimate.deviance + FREEDOM_PRICE * estimate.freedom + RIPPLE_PRICE * rippleOf(estimate.mesh, typical);
  let done = 0;
  for (const [size, steps] of HEATS) {
    const scored = field.slice(0, size).map((estimate) => {
      listeners.progress?.step("penalties tried", done++);
      for (let step = 0; step < steps; step++) estimate.adapt();
      estimate.release();
      return { estimate, score: score(estimate) };
    });
    field = scored
      .filter(({ score }) => Number.isFinite(score))
      .sort((a, b) => a.score - b.score)
      .map(({ estimate }) => estimate);
  }
  return { estimates: field.length > 0 ? field : [pilot], typical };
}
