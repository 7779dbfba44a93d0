import { basisAt, type Net } from "../solver/net.ts";

/** With fewer points, the second row and the last but one are not apart. */
export const FEWEST_SITES = 8;

/**
 * Fills in the control points of an open cubic whose knots are its sites, but for the second and the last but one.
 * Only three basis functions reach a knot, so the equations are tridiagonal except in those two rows, and one sweep
 * solves them without a matrix. False if a pivot vanishes.
 */
export function interpolateCubic(net: Net, sites: Float64Array, values: Float64Array): boolean {
  const xyz = net.controls[0];
  const last = sites.length - 1;
  const basis = new Float64Array(4);
  // After the sweep, row i reads P[i] + next[i]·P[i + 1] = xyz[i], and row 1 also has beyond·P[3].
  const next = new Float64Array(last);
  let beyond = 0;
  xyz.set(values);
  for (let i = 1; i < last; i++) {
    basisAt(net, Math.min(i + 2, last), sites[i], 0, basis);
    let [before, own, after] = [basis[0], basis[1], basis[2]];
    if (i === 2) after -= before * beyond;
    if (i === last - 1) {
      for (let k = 3 * i; k < 3 * i + 3; k++) xyz[k] -= basis[0] * xyz[k - 6];
      [before, own, after] = [basis[1] - basis[0] * next[i - 2], basis[2], basis[3]];
    }
    const pivot = own - before * next[i - 1];
    if (!(Math.abs(pivot) > 0)) return false;
    next[i] = after / pivot;
    if (i === 1) beyond = basis[3] / pivot;
    for (let k = 3 * i; k < 3 * i + 3; k++) xyz[k] = (xyz[k] - before * xyz[k - 3]) / pivot;
  }
  for (let i = last - 1; i > 0; i--) for (let k = 3 * i; k < 3 * i + 3; k++) xyz[k] -= next[i] * xyz[k + 3];
  for (let k = 3; k < 6; k++) xyz[k] -= beyond * xyz[k + 6];
  return true;
}
