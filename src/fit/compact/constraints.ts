// Pinned points, tangents and unbent ends, as linear equations that every step has to keep to rounding.
import { cross, dot, norm, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { type Demand, MET } from "../solver/least-squares.ts";
import { controlCount, spanAt } from "../solver/net.ts";
import { NormalEquations } from "../solver/normal-equations.ts";
import { Unknowns } from "../solver/unknowns.ts";
import type { Axes, Corridor } from "./corridor.ts";
import { differentiate, row } from "./gradient.ts";
import type { Window } from "./window.ts";

/** The component along `direction` of the curve's derivative of this `order` is to be `value` at t. */
export interface Constraint {
  readonly t: number;
  readonly order: number;
  readonly direction: Vec3;
  readonly value: number;
  /** The velocity that a tangent stands for. */
  readonly forward?: Vec3;
}

/** Along a tangent the curve keeps at least this share of its usual speed. */
const SLOWEST = 0.1;

/** The weight of a move beside that of a constraint of unit norm. Each projection leaves about this share of a miss. */
const LIGHT = 1e-10;

/** Two projections meet the equations; the others are for those that are nearly dependent. */
const PROJECTIONS = 5;

/** The conditions on samples `from..to` (exclusive), at their t. */
export const demandsOf = ({ conditions, t }: Corridor, from = 0, to: number = t.length): Demand[] =>
  conditions
    .filter(({ index }) => index >= from && index < to)
    .map(({ index, order, value }) => ({ t: t[index], order, value }));

/** A unit vector across v, in the xy plane if v is in it. */
export const normalTo = (v: Vec3): Vec3 => unit(cross(v, 2 * Math.abs(v[2]) > norm(v) ? [1, 0, 0] : [0, 0, 1]));

/** A tangent leaves the speed free, unless it is a graph's slope or the curve is to stop. */
export function constraintsOf(demands: readonly Demand[], axes: Axes): Constraint[] {
  return demands.flatMap(({ t, order, value }): Constraint[] => {
    const given = vecAt(value, 0);
    if (order !== 1 || axes.length === 1 || norm(given) === 0) {
      return axes.map((c) => ({ t, order, direction: [+(c === 0), +(c === 1), +(c === 2)], value: given[c] }));
    }
    const first = normalTo(given);
    const across = axes.length === 2 ? [first] : [first, unit(cross(given, first))];
    return across.map((direction) => ({ t, order, direction, value: 0, forward: given }));
  });
}

/** A function that meets the constraints on one curve by the least move of its free control points, or says it cannot. */
export function projector(window: Window, curve: number, axes: Axes, constraints: Constraint[]): () => boolean {
  if (constraints.length === 0) return () => true;
  const net = { ...window.net, controls: [window.net.controls[curve]] };
  const unknowns = new Unknowns({ net, controls: window.controls }, [axes]);
  const equations = new NormalEquations(unknowns);
  const component = ({ t, order }: Constraint, way: Vec3): number =>
    differentiate(unknowns, 0, spanAt(net, t), t, order, way);
  const isForward = (own: Constraint): boolean =>
    !own.forward || component(own, own.forward) > SLOWEST * dot(own.forward, own.forward);
  return () => {
    equations.clear();
    for (let span = net.degree; span < controlCount(net); span++) equations.damp(span, LIGHT);
    for (let round = 0; round < PROJECTIONS; round++) {
      let worst = 0;
      for (const constraint of constraints) {
        const miss = constraint.value - component(constraint, constraint.direction);
        let squared = 0;
        for (let a = 0; a < unknowns.width; a++) squared += row[a] * row[a];
        equations.addRow(spanAt(net, constraint.t), row, 1 / squared, miss);
        worst = Math.max(worst, Math.abs(miss) / Math.sqrt(squared));
      }
      if (worst <= MET) return constraints.every(isForward);
      if (!equations.solve()) break;
    }
    return false;
  };
}
