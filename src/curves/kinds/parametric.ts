import { readInterval, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { describe } from "../../base/print.ts";
import { copyPoint, POINT_FORMS } from "../../math/read-points.ts";
import { resolve } from "../../math/resolve.ts";
import { type PointLike, type Vec3, vecAt } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { SeriesCurve, type SeriesSpan } from "./series-curve.ts";

/** `parametric`, with errors that speak of `call`. */
export function curveOfFunction(f: (t: number) => PointLike, range: ArrayLike<number>, call: string): Curve {
  if (typeof f !== "function") refuse(`${call}: the first argument`, f, "give a function such as t => [t, t * t]");
  const [t0, t1] = readInterval(range, `${call}: the range`);
  const xyz = new Float64Array(3);
  const checked = (t: number): Vec3 => {
    const value = f(t);
    if (copyPoint(value, xyz, 0)) return vecAt(xyz, 0);
    throw new CurveError(`${call}: the function gives ${describe(value)} at t = ${t}; it must give ${POINT_FORMS}`);
  };
  const parts = resolve(checked, t0, t1, `${call}: the function`).map(
    (piece): SeriesSpan => ({ ...piece, ends: [checked(piece.from), checked(piece.to)] }),
  );
  return new SeriesCurve(t0, parts);
}

/**
 * The curve that a continuous function traces over a range of t. Derivatives, kinks and cusps are found from its
 * values alone. It is called while the curve is made, and never again.
 * @example
 * parametric((t) => [Math.cos(t), Math.sin(t), t / 4], [0, 12]).torsion(5);
 */
export function parametric(f: (t: number) => PointLike, range: ArrayLike<number>): Curve {
  return curveOfFunction(f, range, "parametric");
}
