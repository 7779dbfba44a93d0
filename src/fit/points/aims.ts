// Given tangents fix the curve's direction and leave its speed free: the derivative across each of them is zero.
import { Banded } from "../../math/banded.ts";
import { cross, dot, norm, unit, type Vec3, vecAt } from "../../math/vec.ts";
import { basisAt, controlCount, firstAbove, type Net } from "../solver/net.ts";
import type { Window } from "./window.ts";

/** The derivative of a curve at t is to be a positive multiple of `along`, and so perpendicular to `across`. */
export interface Aim {
  readonly curve: number;
  readonly t: number;
  readonly along: Vec3;
  readonly across: Vec3;
  /** How near the curve has to pass its point there. */
  readonly radius: number;
}

/** One aim in the plane, two in space. */
export function aimsAt(curve: number, t: number, tangent: readonly number[], radius: number, dimension: number): Aim[] {
  const along: Vec3 = [tangent[0], tangent[1], tangent[2]];
  const isUpright = Math.abs(along[2]) > 0.9 * norm(along);
  const first = unit(cross(along, isUpright ? [1, 0, 0] : [0, 0, 1]));
  const sides = dimension === 2 ? [first] : [first, unit(cross(along, first))];
  return sides.map((across) => ({ curve, t, along, across, radius }));
}

/** An aim as an equation of unit size in the unknowns of a window. */
interface Equation {
  readonly row: Map<number, number>;
  readonly miss: number;
  readonly isForward: boolean;
}

function equationOf(net: Net, window: Window, { curve, t, along, across }: Aim): Equation {
  const { degree } = net;
  const span = firstAbove(net.knots, t, degree + 1, controlCount(net)) - 1;
  const basis = new Float64Array(degree + 1);
  basisAt(net, span, t, 1, basis);
  const size = Math.hypot(...basis);
  const row = new Map<number, number>();
  let [miss, speed] = [0, 0];
  for (let j = 0; j <= degree; j++) {
    const point = vecAt(net.controls[curve], span - degree + j);
    miss += (basis[j] / size) * dot(point, across);
    speed += basis[j] * dot(point, along);
    const column = window.controlColumn[window.slot(span - degree) + j];
    for (let c = 0; column >= 0 && c < window.dimension; c++) {
      const at = column + window.stride * curve + c;
      row.set(at, (row.get(at) ?? 0) + (basis[j] / size) * across[c]);
    }
  }
  return { row, miss, isForward: speed > 0.1 * dot(along, along) };
}

/** Meets the aims to rounding by the least move of the free control points. False if they cannot be met. */
export function takeAim(net: Net, window: Window, aims: readonly Aim[]): boolean {
  // The aims of different curves share no unknown.
  const first = Int32Array.from(aims, (aim) => aims.findIndex(({ curve }) => curve === aim.curve));
  for (let round = 0; round < 3; round++) {
    const equations = aims.map((aim) => equationOf(net, window, aim));
    if (equations.every(({ miss }) => Math.abs(miss) <= 1e-14)) return equations.every(({ isForward }) => isForward);
    const gram = new Banded(first, true);
    equations.forEach(({ row }, a) => {
      gram.add(a, a, 1e-14);
      for (let b = first[a]; b <= a; b++) {
        for (const [column, entry] of row) gram.add(a, b, entry * (equations[b].row.get(column) ?? 0));
      }
    });
    if (!gram.factor()) return false;
    const multipliers = Float64Array.from(equations, ({ miss }) => miss);
    gram.solve(multipliers);
    const values = new Float64Array(window.profile.length);
    window.read(values);
    equations.forEach(({ row }, a) => {
      for (const [column, entry] of row) values[column] -= multipliers[a] * entry;
    });
    window.write(values);
  }
  return false;
}
