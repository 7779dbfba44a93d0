// Pins and tangents count only like points while the stiffness is chosen. Here they are met exactly.
import { CurveError } from "../../base/error.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { dot, unit } from "../../math/vec.ts";
import { pinConditions, tangentConditions } from "./estimate/conditions.ts";
import { type Estimate, REACH, type Solution } from "./estimate/estimate.ts";
import type { Observations } from "./estimate/observations.ts";
import { Probe } from "./estimate/probe.ts";
import { slide } from "./estimate/residuals.ts";

/** The weight of a condition beside the heaviest point. It outweighs the stiffest penalty, and leaves six digits. */
const BINDING = 1e10;
const CORRECTIONS = 12;

/** A condition is met if it is missed by no more than this, which is what stiff equations lose to rounding. */
const MET = 1e-13;

/** If it is not, the curve is made this much softer, so often. */
const EASING = { softer: 100, rounds: 8 } as const;

/**
 * A condition strains the curve if it adds this many times the noise's variance to the squared errors: five deviations.
 */
const STRAIN = 25;

/** The cosine of 120°. Sparse points leave their direction open by less than that. */
const BACKWARDS = -0.5;

/** Refuses a tangent that only a loop could meet. `name` names a point. */
export function checkTangents({ tangents }: Observations, pilot: Solution, name: (index: number) => string): void {
  const probe = new Probe(pilot.mesh.net, pilot.data);
  for (const [index, tangent] of tangents) {
    probe.moveTo(pilot.t[index]);
    if (dot(unit(tangent), unit([probe.dx, probe.dy, probe.dz])) >= BACKWARDS || pilot.data.dimension === 1) continue;
    throw new CurveError(`interp: the tangent at ${name(index)} points back along the points; turn it round`);
  }
}

/** Newton's method on the conditions alone. If it fails, the estimate is left as it was. */
function meetConditions(estimate: Estimate): number | undefined {
  const { data, mesh, t } = estimate;
  const isHeld = estimate.slide();
  // A point with a tangent keeps its t, so the curve must not slide away from it.
  if (isHeld) for (const index of data.tangents.keys()) isHeld[index] = 1;
  const restore = estimate.checkpoint();
  const weight = BINDING * estimate.weights.reduce((a, b) => Math.max(a, b));
  for (let round = 0; ; round++) {
    const conditions = [...pinConditions(mesh.net, data, t), ...tangentConditions(mesh.net, data, t)];
    const { miss, index } = conditions.reduce((a, b) => (Math.abs(b.miss) <= Math.abs(a.miss) ? a : b));
    if (Math.abs(miss) <= (round < CORRECTIONS ? ROUNDING : MET)) {
      if (round > 0) estimate.diagnose(true);
      return undefined;
    }
    if (round < CORRECTIONS && estimate.step(isHeld, conditions, weight)) continue;
    restore();
    return index;
  }
}

/**
 * Makes the estimate meet its pins and tangents, and slides its other points. Returns the index of one that it cannot.
 */
export function bind(estimate: Estimate): number | undefined {
  const { data, t } = estimate;
  const bound = [...data.pinned, ...data.tangents.keys()];
  const allowed = (estimate.diagnostics?.squares ?? 0) + STRAIN * bound.length * estimate.noise ** 2;
  const { noise } = estimate;
  let unmet = bound.length > 0 ? meetConditions(estimate) : undefined;
  for (let round = 0; round < EASING.rounds && estimate.diagnostics; round++) {
    if (unmet !== undefined) estimate.restiffen(estimate.logStiffness.map((log) => log - Math.log(EASING.softer)));
    else if (estimate.diagnostics.squares > allowed) estimate.adapt(REACH, noise);
    else break;
    unmet = meetConditions(estimate);
  }
  const stops = [...new Set([...data.stops, ...bound])].sort((a, b) => a - b);
  if (!data.params) slide(estimate.mesh.net, { ...data, stops }, t);
  return unmet;
}
