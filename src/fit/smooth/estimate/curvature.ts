// The curvature of a net, made linear in the moves of its control points, and a penalty on its variation.

import { hypot } from "../../../math/vec.ts";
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

/** Makes a vector a unit one, unless it is zero, and returns the length that it had. */
function normalise(v: Float64Array): number {
  const length = hypot(v[0], v[1], v[2]);
  for (let c = 0; c < 3 && length > 0; c++) v[c] /= length;
  return length;
}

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
  readonly #tangent = new Float64Array(3);
  readonly #normal = new Float64Array(3);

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
    const tangent = this.#tangent;
    const normal = this.#normal;
    const dimension = this.#dimension;
    const count = this.#net.degree + 1;
    const xyz = this.#net.controls[0];
    const first = 3 * (span + 1 - count);
    this.#basis.moveWithin(span, t);
    this.#basis.derivatives(1, derivatives);
    this.#basis.derivatives(2, derivatives, count);
    for (let c = 0; c < 3; c++) {
      let velocity = 0;
      let acceleration = 0;
      for (let j = 1; j < count; j++) {
        const offset = xyz[first + 3 * j + c] - xyz[first + c];
        velocity += derivatives[j] * offset;
        acceleration += derivatives[count + j] * offset;
      }
      tangent[c] = scales[c] * velocity;
      normal[c] = scales[c] * acceleration;
    }
    const speed = normalise(tangent);
    const along = normal[0] * tangent[0] + normal[1] * tangent[1] + normal[2] * tangent[2];
    const x = normal[0];
    const y = normal[1];
    for (let c = 0; c < 3; c++) normal[c] -= along * tangent[c];
    let across = dimension === 3 ? normalise(normal) : 0;
    if (across === 0) {
      normal[0] = -tangent[1];
      normal[1] = tangent[0];
      normal[2] = 0;
      normalise(normal);
      across = x * normal[0] + y * normal[1];
    }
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
  const rows = [linear.row.slice(), linear.row.slice()];
  const misses = new Float64Array(2);
  for (const span of spans) {
    const low = net.knots[span];
    let before = linear.at(span, low);
    for (let half = 0; half < 2; half++) {
      const row = rows[half];
      for (let k = 0; k < row.length; k++) row[k] = linear.row[k];
      const after = linear.at(span, low + ((half + 1) * (net.knots[span + 1] - low)) / 2);
      const scale = hypot((before + after) / 2, typical, 0);
      const change = (after - before) / scale;
      let size = 0;
      for (let k = 0; k < row.length; k++) {
        row[k] = (linear.row[k] - row[k]) / scale;
        size += row[k] * row[k];
      }
      // The root of its weight goes into each row, so that the two can be added in one pass.
      const root = Math.sqrt(Math.min(HEAVIEST / size, price / (2 * Math.max(IMPERCEPTIBLE, Math.abs(change)))));
      for (let k = 0; k < row.length; k++) row[k] = root > 0 ? root * row[k] : 0;
      misses[half] = root > 0 ? -root * change : 0;
      before = after;
    }
    equations.addRowPair(span, rows[0], rows[1], 1, misses);
  }
}
