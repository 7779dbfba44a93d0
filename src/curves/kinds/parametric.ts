import { readInterval, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { describe } from "../../base/print.ts";
import { lerp } from "../../math/arrays.ts";
import { copyPoint, POINT_FORMS } from "../../math/read-points.ts";
import { resolve, resolveShort } from "../../math/resolve/resolve.ts";
import { jittered, type ResolvedPiece } from "../../math/resolve/sampler.ts";
import { type PointLike, type Vec3, vecAt } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { SeriesCurve, type SeriesSpan } from "./series-curve.ts";

/** A user's function and its range, checked, with errors that speak of `call`. */
export class CurveFunction {
  readonly #f: (t: number) => Vec3;
  readonly #range: readonly [number, number];
  readonly #name: string;

  constructor(f: (t: number) => PointLike, range: ArrayLike<number>, call: string) {
    if (typeof f !== "function") refuse(`${call}: the first argument`, f, "give a function such as t => [t, t * t]");
    const xyz = new Float64Array(3);
    this.#range = readInterval(range, `${call}: the range`);
    this.#name = `${call}: the function`;
    this.#f = (t: number): Vec3 => {
      const value = f(t);
      if (copyPoint(value, xyz, 0)) return vecAt(xyz, 0);
      throw new CurveError(`${this.#name} gives ${describe(value)} at t = ${t}; it must give ${POINT_FORMS}`);
    };
  }

  /** Its curve, in which chords stand for oscillations that keep within `slack` of them. */
  curve(slack = 0): Curve {
    return this.#curveOf(resolve(this.#f, ...this.#range, this.#name, slack));
  }

  /** Its curve to rounding, unless that is long or out of reach. */
  shortCurve(): Curve | undefined {
    const pieces = resolveShort(this.#f, ...this.#range, this.#name);
    return pieces && this.#curveOf(pieces);
  }

  /** Its points at `count` places, by which a later change in it shows. */
  fingerprint(count: number): Vec3[] {
    return Array.from({ length: count }, (_, i) => this.#f(lerp(...this.#range, jittered(i, count))));
  }

  #curveOf(pieces: readonly ResolvedPiece[]): Curve {
    const parts = pieces.map((piece): SeriesSpan => ({ ...piece, ends: [this.#f(piece.from), this.#f(piece.to)] }));
    return new SeriesCurve(this.#range[0], parts);
  }
}

/**
 * The curve that a continuous function traces over a range of t. Derivatives, kinks and cusps are found from its
 * values alone. It is called while the curve is made, and never again.
 * @example
 * parametric((t) => [Math.cos(t), Math.sin(t), t / 4], [0, 12]).torsion(5);
 */
export function parametric(f: (t: number) => PointLike, range: ArrayLike<number>): Curve {
  return new CurveFunction(f, range, "parametric").curve();
}
