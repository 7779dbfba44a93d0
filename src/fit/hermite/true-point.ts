// The user's `truePoint`: what it is given, and the checks on what it gives back.

import { isList } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { describe, formatNumber, formatPoint, plural } from "../../base/print.ts";
import { copyPoint, POINT_FORMS } from "../../math/read-points.ts";
import { dot, norm, type PointLike, times, unit, type Vec3, vecAt } from "../../math/vec.ts";
import type { UV } from "../../surfaces/surface.ts";

/**
 * A place near the true curve: the fit's `t`, its `point` and unit `tangent`, and a `[u, v]` for each surface.
 * @example
 * const truePoint = ({ point: [x] }) => ({ point: [x, x * x], tangent: [1, 2 * x] });
 * interp([[0, 0], [1, 1]], { truePoint }).fit(1e-6);
 */
export interface Guess {
  readonly t: number;
  readonly point: Vec3;
  readonly tangent: Vec3;
  readonly uv: readonly UV[];
}

/**
 * Turns a guess into a point within `tol` of the true curve, with the tangent there, of any length and either sign.
 * @example
 * const truePoint = ({ point: [x] }) => ({ point: [x, Math.sin(x)], tangent: [1, Math.cos(x)] });
 * interp([[0, 0], [3, Math.sin(3)]], { truePoint }).fit(1e-6);
 */
export type TruePoint = (
  guess: Guess,
  tol: number,
) => { readonly point: PointLike; readonly tangent: PointLike; readonly uv?: readonly ArrayLike<number>[] };

const scratch = new Float64Array(6);

export const isUV = (value: unknown): value is UV =>
  isList(value) && value.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1]);

/** The true point for a guess, with a unit tangent that points the guess's way. A zero tangent leaves the guess's. */
export function ask(truePoint: TruePoint, guess: Guess, tol: number): Guess {
  const { t, point, tangent, uv } = guess;
  const where = (): string => `near t = ${formatNumber(t)}, at ${formatPoint(point)}`;
  let answer: ReturnType<TruePoint>;
  try {
    // Copies, because a solver may well work in place.
    answer = truePoint({ t, point: [...point], tangent: [...tangent], uv: uv.map(([u, v]) => [u, v]) }, tol);
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : describe(cause);
    throw Object.assign(new CurveError(`fit: truePoint failed ${where()}: ${message}`), { cause });
  }
  if (!(copyPoint(answer?.point, scratch, 0) && copyPoint(answer.tangent, scratch, 3))) {
    throw new CurveError(
      `fit: truePoint gives ${describe(answer)} ${where()}; it must give { point, tangent }, each ${POINT_FORMS}`,
    );
  }
  const found = uv.length === 0 ? uv : (answer.uv ?? uv);
  if (!(Array.isArray(found) && found.length === uv.length && found.every(isUV))) {
    throw new CurveError(
      `fit: truePoint gives uv ${describe(found)} ${where()}; it must give a list of ${plural(uv.length, "pair")} [u, v]`,
    );
  }
  const direction = unit(vecAt(scratch, 1));
  return {
    t,
    point: vecAt(scratch, 0),
    tangent: norm(direction) === 0 ? tangent : times(direction, dot(direction, tangent) < 0 ? -1 : 1),
    uv: found.map((pair) => [pair[0], pair[1]]),
  };
}
