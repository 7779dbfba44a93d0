// Tangent, curvature, torsion and frame from a curve's derivatives, with their limits where the speed is zero.
import { CurveError } from "../../base/error.ts";
import { FACTORIAL } from "../../math/series.ts";
import { VANISHING } from "../../math/tolerances.ts";
import { cross, dot, hypot, norm, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { jetBuffer, type Kernel, MAX_ORDER } from "../kernel/kernel.ts";
import { evaluateAt, inSpan, type Spot } from "../kernel/place.ts";

/**
 * The Frenet frame at a point. Where the curve is straight, `normal` and `binormal` are `undefined`.
 * @example
 * const { point, tangent, normal, binormal } = circle([0, 0], 1).frame(0);
 */
export interface Frame {
  point: Vec3;
  tangent: Vec3;
  normal: Vec3 | undefined;
  binormal: Vec3 | undefined;
}

/** How a curve runs at a place, seen from one side. */
export interface Bend {
  tangent: Vec3;
  binormal: Vec3 | undefined;
  curvature: number;
}

/** Above this share of the curve's typical speed, the plain formulas are safe. */
const SLOW = 1e-6;

/** At a stop the formula for torsion is 0/0, so it is read this share of the span away. */
const STEP_FROM_STOP = 1e-4;

const jet = jetBuffer();

/**
 * The bend at a place in a span, seen from after it (`side` 1) or before it (−1); nothing if the span is a point.
 *
 * Let Dₖ be the first derivative that is not zero, and Dₘ the first that is not parallel to it. Then the curve is
 * locally x = |Dₖ|·sᵏ/k!, y = |Dₘ⊥|·sᵐ/m!, whose curvature tends to 2y/x²: infinite, finite or zero as m is
 * below, at or above 2k.
 */
export function bendIn(curve: Kernel, span: number, u: number, side: 1 | -1 = u === 1 ? -1 : 1): Bend | undefined {
  const width = curve.spanWidth(span);
  curve.evaluateSpan(span, u, 2, jet);
  let k = 1;
  if (!(norm(vecAt(jet, 1)) > SLOW * curve.typicalSpeed)) {
    curve.evaluateSpan(span, u, MAX_ORDER, jet);
    const terms = Array.from({ length: MAX_ORDER }, (_, i) => (norm(vecAt(jet, i + 1)) * width ** i) / FACTORIAL[i]);
    const negligible = VANISHING * Math.max(...terms);
    k = 1 + terms.findIndex((term) => term > negligible);
    if (k === 0) return undefined;
  }
  const leading = norm(vecAt(jet, k));
  const along = unit(vecAt(jet, k));
  const tangent = times(along, side ** (k - 1));
  const reach = k === 1 ? curve.t1 - curve.t0 : width;
  for (let m = k + 1; m <= Math.min(2 * k, MAX_ORDER); m++) {
    const across = cross(along, vecAt(jet, m));
    if (norm(across) <= VANISHING * (norm(vecAt(jet, m)) + leading / reach ** (m - k))) continue;
    const curvature = m < 2 * k ? Infinity : (2 * FACTORIAL[k] ** 2 * norm(across)) / FACTORIAL[m] / leading / leading;
    return { tangent, binormal: times(unit(across), side ** (k + m - 1)), curvature };
  }
  return { tangent, binormal: undefined, curvature: 0 };
}

/** The bend at a spot. Where the curve rests at a point for a whole span, the next span that moves answers. */
export function bendAt(curve: Kernel, at: Spot): Bend | undefined {
  const { span, u } = inSpan(curve, at);
  let bend = bendIn(curve, span, u);
  for (let next = span + 1; !bend && next < curve.spanCount; next++) bend = bendIn(curve, next, 0);
  for (let previous = span - 1; !bend && previous >= 0; previous--) bend = bendIn(curve, previous, 1);
  return bend;
}

function directedBendAt(curve: Kernel, at: Spot): Bend {
  const bend = bendAt(curve, at);
  if (bend) return bend;
  throw new CurveError(`this ${curve.kind} is a single point, so it has no tangent; give it points that differ`);
}

export function tangentAt(curve: Kernel, at: Spot): Vec3 {
  const slow = SLOW * curve.typicalSpeed;
  evaluateAt(curve, at, 1, jet);
  return hypot(jet[3], jet[4], jet[5]) > slow ? unit(vecAt(jet, 1)) : directedBendAt(curve, at).tangent;
}

/** `bendAt`'s curvature, without allocating where the curve is moving and clearly bent. */
export function curvatureAt(curve: Kernel, at: Spot): number {
  const slow = SLOW * curve.typicalSpeed;
  evaluateAt(curve, at, 2, jet);
  const x = jet[3];
  const y = jet[4];
  const z = jet[5];
  const speed = hypot(x, y, z);
  const across = hypot(y * jet[8] - z * jet[7], z * jet[6] - x * jet[8], x * jet[7] - y * jet[6]) / speed;
  const straight = Math.abs(jet[6]) + Math.abs(jet[7]) + Math.abs(jet[8]) + speed / (curve.t1 - curve.t0);
  if (speed > slow && across > VANISHING * straight) return across / speed / speed;
  return bendAt(curve, at)?.curvature ?? 0;
}

/** The part of the bend about the unit vector `normal`. */
export function signedCurvatureAt(curve: Kernel, at: Spot, normal: Vec3): number {
  const bend = bendAt(curve, at);
  const share = bend?.binormal ? dot(bend.binormal, normal) : 0;
  return bend && share !== 0 ? share * bend.curvature : 0;
}

/** τ = C‴·B / |C′ × C″|. Where the speed is zero it is taken a small step into the span. */
export function torsionAt(curve: Kernel, at: Spot): number {
  let { span, u } = inSpan(curve, at);
  const width = curve.spanWidth(span);
  curve.evaluateSpan(span, u, 3, jet);
  const [speed, second, third] = [1, 2, 3].map((k) => norm(vecAt(jet, k)));
  if (speed <= SLOW * width * (second + width * third)) u += u < 0.5 ? STEP_FROM_STOP : -STEP_FROM_STOP;
  const binormal = bendIn(curve, span, u)?.binormal;
  if (!binormal) return 0;
  curve.evaluateSpan(span, u, 3, jet);
  return dot(vecAt(jet, 3), binormal) / norm(cross(vecAt(jet, 1), vecAt(jet, 2))) || 0;
}

export function frameAt(curve: Kernel, at: Spot): Frame {
  const { tangent, binormal } = directedBendAt(curve, at);
  evaluateAt(curve, at, 0, jet);
  return { point: vecAt(jet, 0), tangent, normal: binormal && cross(binormal, tangent), binormal };
}
