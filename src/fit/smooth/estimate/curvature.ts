// The curvature of a net, made linear in the moves of its control points, and a penalty on its variation.

import { addScaled, cross, dot, hypot, norm, unit, vecAt, Z_AXIS } from "../../../math/vec.ts";
import type { Net } from "../../solver/net.ts";
import type { NormalEquations } from "../../solver/normal-equations.ts";
import { Basis } from "./basis.ts";
import type { Mesh } from "./mesh.ts";

/**
 * A change of scaled curvature below this, over half a span, is penalised by its square, which keeps weights finite.
 */
const IMPERCEPTIBLE = 2e-4;

/** No change of curvature outweighs a point by more than this, to leave digits in the equations. */
const HEAVIEST = 1e9;

/** The curvature of a net whose coordinates are multiplied by `scales`: signed, unless the net is in space. */
export class LinearCurvature {
  /** At the last place, the curvature changes by row·move. */
  readonly row: Float64Array;
  readonly #net: Net;
  readonly #dimension: number;
  readonly #scales: readonly number[];
  readonly #basis: Basis;
  /** The first and second derivatives of the basis functions, one after the other. */
  readonly #derivatives: Float64Array;
  readonly #jet = new Float64Array(6);

  constructor(net: Net, dimension: number, scales: readonly number[] = [1, 1, 1]) {
    this.#net = net;
    this.#dimension = dimension;
    this.#scales = scales;
    this.#basis = new Basis(net);
    this.#derivatives = new Float64Array(2 * (net.degree + 1));
    this.row = new Float64Array(dimension * (net.degree + 1));
  }

  at(span: number, t: number): number {
    const { row } = this;
    const derivatives = this.#derivatives;
    const scales = this.#scales;
    const jet = this.#jet;
    const dimension = this.#dimension;
    const count = this.#net.degree + 1;
    const xyz = this.#net.controls[0];
    const first = 3 * (span + 1 - count);
    this.#basis.moveWithin(span, t);
    for (let order = 0; order < 2; order++) {
      this.#basis.derivatives(order + 1, derivatives, order * count);
      for (let c = 0; c < 3; c++) {
        let sum = 0;
        for (let j = 1; j < count; j++)
          sum += derivatives[order * count + j] * (xyz[first + 3 * j + c] - xyz[first + c]);
        jet[3 * order + c] = scales[c] * sum;
      }
    }
    const [velocity, acceleration] = [vecAt(jet, 0), vecAt(jet, 1)];
    const [speed, tangent] = [norm(velocity), unit(velocity)];
    const along = dot(acceleration, tangent);
    const bend = addScaled(acceleration, tangent, -along);
    const normal = unit(dimension === 3 && norm(bend) > 0 ? bend : cross(Z_AXIS, tangent));
    const across = dot(acceleration, normal);
    // κ = normal·C″ / |C′|², so δκ·|C′|² = normal·δC″ − (2 (normal·C″) tangent + (tangent·C″) normal)·δC′ / |C′|.
    for (let c = 0; c < dimension; c++) {
      const bySecond = (scales[c] * normal[c]) / (speed * speed);
      const byFirst = (-scales[c] * (2 * across * tangent[c] + along * normal[c])) / (speed * speed * speed);
      for (let j = 0; j < count; j++)
        row[dimension * j + c] = byFirst * derivatives[j] + bySecond * derivatives[count + j];
    }
    return across / (speed * speed);
  }
}

/**
 * Adds `price` times the total variation of asinh(κ / `typical`), as the squares that touch it at the curve as it is.
 * Unlike a sum of squares, it costs nothing more for a rise to be steep, and so it levels ripples and leaves no new
 * ones.
 */
export function addVariation(
  equations: NormalEquations,
  { net, spans }: Mesh,
  dimension: number,
  typical: number,
  price: number,
): void {
  const linear = new LinearCurvature(net, dimension);
  const row = linear.row.slice();
  for (const span of spans) {
    const [low, high] = [net.knots[span], net.knots[span + 1]];
    let before = linear.at(span, low);
    for (let half = 1; half <= 2; half++) {
      row.set(linear.row);
      const after = linear.at(span, low + (half * (high - low)) / 2);
      const scale = hypot((before + after) / 2, typical, 0);
      const change = (after - before) / scale;
      let size = 0;
      for (let j = 0; j < row.length; j++) {
        row[j] = (linear.row[j] - row[j]) / scale;
        size += row[j] * row[j];
      }
      const weight = Math.min(HEAVIEST / size, price / (2 * Math.max(IMPERCEPTIBLE, Math.abs(change))));
      if (weight > 0) equations.addRow(span, row, weight, -change);
      before = after;
    }
  }
}
