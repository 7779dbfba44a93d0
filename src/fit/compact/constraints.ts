// Pinned points, tangents and unbent ends, as linear equations that every step has to keep to rounding.
import { Banded } from "../../math/banded.ts";
import { cross, dot, norm, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { basisAt, controlCount, firstAbove, spanCount, wrap } from "../solver/net.ts";
import type { Corridor } from "./corridor.ts";
import type { Window } from "./window.ts";

/** The component along `direction` of the curve's derivative of this `order` is to be `value` at t. */
export interface Constraint {
  readonly t: number;
  readonly order: number;
  readonly direction: Vec3;
  readonly value: number;
  /** The velocity that a tangent stands for. */
  readonly forward?: Vec3;
  /** The corridor's radius there. */
  readonly radius: number;
}

/** At unit size, an equation of unit norm holds to rounding if it is off by no more than this. */
const MET = 1e-14;

/** Along a tangent the curve keeps at least this share of its usual speed. */
const SLOWEST = 0.1;

/** One projection meets the equations; the others take out the rounding where they are nearly dependent. */
const PROJECTIONS = 4;

/** The constraints on samples `from..to` (exclusive). A tangent leaves the speed free, unless it is a graph's slope. */
export function constraintsOf({ conditions, axes, t, radius }: Corridor, from: number, to: number): Constraint[] {
  return conditions.flatMap(({ index, order, value }): Constraint[] => {
    if (index < from || index >= to) return [];
    const given = vecAt(value, 0);
    const common = { t: t[index], order, radius: radius[index] };
    if (order !== 1 || axes.length === 1) {
      return axes.map((c) => ({ ...common, direction: [+(c === 0), +(c === 1), +(c === 2)], value: given[c] }));
    }
    const isUpright = 2 * Math.abs(given[2]) > norm(given);
    const first = unit(cross(given, !isUpright ? [0, 0, 1] : [1, 0, 0]));
    const across = axes.length === 2 ? [first] : [first, unit(cross(given, first))];
    return across.map((direction) => ({ ...common, direction, value: 0, forward: given }));
  });
}

/** Meets the constraints on one curve by the least move of its free control points. False if they cannot be met. */
export function meet({ net, controls: free }: Window, curve: number, constraints: readonly Constraint[]): boolean {
  const { degree, knots, closed } = net;
  const xyz = net.controls[curve];
  const period = closed ? spanCount(net) : Infinity;
  const rows = constraints.map((constraint) => {
    const base = firstAbove(knots, constraint.t, degree + 1, controlCount(net)) - 1 - degree;
    const basis = new Float64Array(degree + 1);
    basisAt(net, base + degree, constraint.t, constraint.order, basis);
    const size = Math.hypot(...basis);
    const movable = basis.map((value, j) => (closed || (base + j >= free[0] && base + j < free[1]) ? value / size : 0));
    return { constraint, base, basis, size, movable };
  });
  const component = ({ base, basis }: (typeof rows)[number], [x, y, z]: Vec3): number =>
    basis.reduce(
      (sum, b, j) => sum + b * (x * xyz[3 * (base + j)] + y * xyz[3 * (base + j) + 1] + z * xyz[3 * (base + j) + 2]),
      0,
    );
  let gram: Banded | undefined;
  for (let round = 0; round < PROJECTIONS; round++) {
    const misses = Float64Array.from(
      rows,
      (row) => (row.constraint.value - component(row, row.constraint.direction)) / row.size,
    );
    if (misses.every((miss) => Math.abs(miss) <= MET)) {
      return rows.every((row) => {
        const { forward } = row.constraint;
        return !forward || component(row, forward) > SLOWEST * dot(forward, forward);
      });
    }
    if (!gram) {
      const first = Int32Array.from(rows, ({ base }) =>
        base + degree >= period ? 0 : rows.findIndex((row) => row.base + degree >= base),
      );
      gram = new Banded(first, true);
      for (const [a, row] of rows.entries()) {
        gram.add(a, a, MET);
        for (let b = first[a]; b <= a; b++) {
          let overlap = 0;
          for (let j = 0; j <= degree; j++) {
            for (let k = 0; k <= degree; k++) {
              const apart = row.base + j - rows[b].base - k;
              if (apart === 0 || (closed && apart % period === 0)) overlap += row.movable[j] * rows[b].movable[k];
            }
          }
          gram.add(a, b, overlap * dot(row.constraint.direction, rows[b].constraint.direction));
        }
      }
      if (!gram.factor()) return false;
    }
    gram.solve(misses);
    for (const [a, { base, movable, constraint }] of rows.entries()) {
      for (let j = 0; j <= degree; j++) {
        for (let c = 0; c < 3; c++)
          xyz[3 * ((base + j) % period) + c] += misses[a] * movable[j] * constraint.direction[c];
      }
    }
    wrap(net);
  }
  return false;
}
