// How a curve changes with its control points and its knots.
import { LIMITS } from "../../base/limits.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Unknowns } from "../solver/unknowns.ts";

/** The row of the residual that is being added to the equations, laid out as `Unknowns` says. */
export const row: Float64Array = new Float64Array(5 * (LIMITS.degree + 1));

/** For each blend of de Boor's algorithm: its ratio, and the slope between what it blends. */
const blends = new Float64Array(LIMITS.degree * (LIMITS.degree + 1));
const values = new Float64Array(LIMITS.degree + 1);

/**
 * Returns the component along `way` of a curve's derivative of this `order` at t, and makes `row` its gradient:
 * de Boor's algorithm, and then its steps in reverse.
 */
export function differentiate(of: Unknowns, curve: number, span: number, t: number, order: number, way: Vec3): number {
  const { net, dimension, knotsAt } = of;
  const { degree, knots } = net;
  const xyz = net.controls[curve];
  const base = span - degree;
  for (let j = 0, k = 3 * base; j <= degree; j++, k += 3)
    values[j] = way[0] * xyz[k] + way[1] * xyz[k + 1] + way[2] * xyz[k + 2];
  let at = 0;
  for (let r = 1; r <= degree; r++) {
    const isDifference = r > degree - order;
    for (let j = degree; j >= r; j--, at += 2) {
      const inverse = 1 / (knots[base + j + degree + 1 - r] - knots[base + j]);
      const ratio = (isDifference ? r : t - knots[base + j]) * inverse;
      const rise = values[j] - values[j - 1];
      values[j] = (isDifference ? 0 : values[j - 1]) + ratio * rise;
      blends[at] = ratio;
      blends[at + 1] = rise * inverse;
    }
  }
  const value = values[degree];
  for (let k = 0; k < 2 * degree; k++) row[knotsAt + k] = 0;
  values[degree] = 1;
  for (let j = 0; j < degree; j++) values[j] = 0;
  for (let r = degree; r >= 1; r--) {
    for (let j = r; j <= degree; j++) {
      at -= 2;
      const upper = values[j] * blends[at];
      const lower = (r > degree - order ? 0 : values[j]) - upper;
      row[knotsAt + j - 1] -= lower * blends[at + 1];
      row[knotsAt + j + degree - r] -= upper * blends[at + 1];
      values[j - 1] += lower;
      values[j] = upper;
    }
  }
  for (let j = 0; j <= degree; j++) for (let c = 0; c < dimension; c++) row[dimension * j + c] = values[j] * way[c];
  return value;
}
