// The curvature of a net, made linear in the moves of its control points, and a penalty on its variation.
import { addScaled, cross, dot, norm, times, unit, type Vec3 } from "../../math/vec.ts";
import { basisAt, type Net } from "../solver/net.ts";
import type { NormalEquations } from "../solver/normal-equations.ts";
import type { Mesh } from "./mesh.ts";

/** A change of scaled curvature below this, over half a span, is penalised by its square, which keeps weights finite. */
const IMPERCEPTIBLE = 2e-4;

/** No change of curvature outweighs a point by more than this, to leave digits in the equations. */
const HEAVIEST = 1e9;

/** The curvature at a place, signed unless in space, and `row` such that it changes by row·move. */
export interface LinearCurvature {
  readonly curvature: number;
  readonly row: Float64Array;
}

/** With the net's coordinates multiplied by `scales`. */
export function curvatureAt(
  net: Net,
  span: number,
  t: number,
  dimension: number,
  scales: readonly number[],
): LinearCurvature {
  const count = net.degree + 1;
  const [xyz, first] = [net.controls[0], 3 * (span - net.degree)];
  const derivative = (order: number): [Float64Array, Vec3] => {
    const basis = new Float64Array(count);
    basisAt(net, span, t, order, basis);
    const sum = (c: number): number => {
      let total = 0;
      for (let j = 1; j < count; j++) total += basis[j] * (xyz[first + 3 * j + c] - xyz[first + c]);
      return scales[c] * total;
    };
    return [basis, [sum(0), sum(1), sum(2)]];
  };
  const [[slopes, velocity], [seconds, acceleration]] = [derivative(1), derivative(2)];
  const [speed, tangent] = [norm(velocity), unit(velocity)];
  const along = dot(acceleration, tangent);
  const across = addScaled(acceleration, tangent, -along);
  const normal = unit(dimension === 3 && norm(across) > 0 ? across : cross([0, 0, 1], tangent));
  // κ = normal·C″ / |C′|², so δκ·|C′|² = normal·δC″ − (2 (normal·C″) tangent + (tangent·C″) normal)·δC′ / |C′|.
  const byVelocity = times(addScaled(times(normal, along), tangent, 2 * dot(acceleration, normal)), -1 / speed);
  const row = new Float64Array(dimension * count);
  for (let j = 0; j < count; j++) {
    for (let c = 0; c < dimension; c++)
      row[dimension * j + c] = (scales[c] * (seconds[j] * normal[c] + slopes[j] * byVelocity[c])) / (speed * speed);
  }
  return { curvature: dot(acceleration, normal) / (speed * speed), row };
}

/**
 * Adds `price` times the total variation of asinh(κ / `typical`), as the squares that touch it at the curve as it is.
 * Unlike a sum of squares, it costs nothing more for a rise to be steep, and so it levels ripples and leaves no new ones.
 */
export function addVariation(
  equations: NormalEquations,
  { net, spans }: Mesh,
  dimension: number,
  typical: number,
  price: number,
): void {
  for (const span of spans) {
    const [low, high] = [net.knots[span], net.knots[span + 1]];
    const places = [low, (low + high) / 2, high].map((t) => curvatureAt(net, span, t, dimension, [1, 1, 1]));
    for (let k = 0; k < 2; k++) {
      const [a, b] = [places[k], places[k + 1]];
      const scale = Math.hypot((a.curvature + b.curvature) / 2, typical);
      const change = (b.curvature - a.curvature) / scale;
      let size = 0;
      for (let j = 0; j < a.row.length; j++) {
        a.row[j] = (b.row[j] - a.row[j]) / scale;
        size += a.row[j] ** 2;
      }
      const weight = Math.min(HEAVIEST / size, price / (2 * Math.max(IMPERCEPTIBLE, Math.abs(change))));
      if (weight > 0) equations.addRow(span, a.row, weight, -change);
    }
  }
}
