// Two parts that run nearly parallel are both graphs over one axis. Their difference is then a smooth function of one
// variable: its roots are crossings, its small extrema touches, and where it vanishes they overlap. This takes the same
// time however close the parts are, where subdivision alone would take ever longer.
import { lerp } from "../../math/arrays.ts";
import { derivative, roots } from "../../math/bernstein.ts";
import { chebyshevToBernstein } from "../../math/chebyshev.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, cross, dot, norm, sub, unit, type Vec3 } from "../../math/vec.ts";
import { GRID, TAIL } from "../kernel/cells.ts";
import { type Part, whereEquals } from "./part.ts";

/** Receives what two parts have in common, as places in 0..1 on each. */
export interface Findings {
  /** A place where they may meet: at a clear angle, at a small one, or at an extremum of the gap between them. */
  near(a: Part, v: number, b: Part, w: number, sort: "steep" | "shallow" | "tangent"): void;
  /** A stretch, v rising, along which they coincide. */
  along(a: Part, v: readonly [number, number], b: Part, w: readonly [number, number]): void;
}

/** Reports what the parts share. Returns false, having reported nothing, if they must be halved first. */
export function meetParallel(a: Part, b: Part, tolerance: number, findings: Findings): boolean {
  const axis = unit(addScaled(a.direction, b.direction, Math.sign(dot(a.direction, b.direction))));
  const [p, q] = [a.along(axis), b.along(axis)];
  const low = Math.max(p[0], Math.min(q[0], q[q.length - 1]));
  const high = Math.min(p[p.length - 1], Math.max(q[0], q[q.length - 1]));
  const onA = (share: number): number => whereEquals(p, lerp(low, high, share));
  const onB = (share: number): number => whereEquals(q, lerp(low, high, share));
  if (high - low <= tolerance / 4) {
    findings.near(a, onA(0.5), b, onB(0.5), "shallow");
    return true;
  }
  const gapAt = (share: number): Vec3 => sub(b.point(onB(share)), a.point(onA(share)));
  const isLinear = p.length === 2 && q.length === 2;
  const gaps = Array.from(isLinear ? [0, 1] : GRID.nodes, gapAt);
  const widest = gaps.reduce((most, gap) => (norm(gap) > norm(most) ? gap : most));
  const noise = ROUNDING * Math.max(...a.box.map(Math.abs), ...b.box.map(Math.abs));
  // In a plane the gap has one direction, and the second of these components is noise.
  const components = [unit(widest), unit(cross(axis, widest))].map((side) =>
    Float64Array.from(gaps, (gap) => dot(gap, side)),
  );
  const tail = isLinear ? 0 : Math.max(...components.map((values) => GRID.tail(values, TAIL)));
  if (tail > noise && !(a.isStraight && b.isStraight)) return false;
  const report = (share: number, sort: "shallow" | "tangent"): void =>
    findings.near(a, onA(share), b, onB(share), sort);
  for (const values of components) {
    const series = isLinear ? undefined : GRID.coefficients(values, Math.max(noise, tail));
    const gap = series ? chebyshevToBernstein(series, series.length - 1) : [...values];
    if (gap.every((value) => Math.abs(value) <= 4 * noise)) continue;
    for (const share of roots(gap, noise)) report(share, "shallow");
    for (const share of roots(derivative(gap), noise)) report(share, "tangent");
  }
  report(0, "shallow");
  report(1, "shallow");
  if (norm(widest) <= tolerance) findings.along(a, [onA(0), onA(1)], b, [onB(0), onB(1)]);
  return true;
}
