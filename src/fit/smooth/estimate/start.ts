// The curve that an estimate starts from.
import { NormalEquations } from "../../solver/normal-equations.ts";
import { Unknowns } from "../../solver/unknowns.ts";
import { Basis } from "./basis.ts";
import { layAbscissae, type Mesh } from "./mesh.ts";
import type { Observations } from "./observations.ts";
import type { Roughness } from "./roughness.ts";

/**
 * Fits a mesh whose control points are all zero, with the points held at t and a polynomial penalty. That is linear, so
 * it needs no curve to start from, and alike in x, y and z, so one small matrix serves all. False if that is singular.
 */
export function fitFromNothing(
  mesh: Mesh,
  { xyz, weights, dimension }: Observations,
  t: Float64Array,
  roughness: Roughness,
  stiffness: Float64Array,
): boolean {
  const equations = new NormalEquations(new Unknowns({ net: mesh.net }, [[0]]), 3);
  const [basis, point] = [new Basis(mesh.net), new Float64Array(3)];
  for (let i = 0; i < t.length; i++) {
    if (weights[i] === 0) continue;
    basis.moveTo(t[i]);
    for (let c = 0; c < dimension; c++) point[c] = xyz[3 * i + c];
    equations.addPoint(basis.span, basis.values, weights[i], point);
  }
  roughness.addPolynomialTo(equations, stiffness);
  const isSolved = equations.solve();
  if (dimension === 1) layAbscissae(mesh);
  return isSolved;
}
