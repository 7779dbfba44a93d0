import type { Affine } from "../../../math/affine.ts";
import { FACTORIAL, seriesPower, seriesProduct } from "../../../math/series.ts";
import { addScaled, times, type Vec3 } from "../../../math/vec.ts";
import type { Curve } from "../../curve.ts";
import { FreeCurve } from "../free-curve.ts";
import { bezierKnots, type SplineData } from "../spline/spline-data.ts";

/** An arc of a hyperbola in IGES's parameter: C + sec t·u + tan t·v, with t between ±π/2. */
export class Hyperbola extends FreeCurve {
  readonly #center: Vec3;
  readonly #u: Vec3;
  readonly #v: Vec3;

  constructor(center: Vec3, u: Vec3, v: Vec3, t0: number, t1: number) {
    super(t0, t1);
    this.#center = center;
    this.#u = u;
    this.#v = v;
  }

  copy(): Curve {
    return new Hyperbola(this.#center, this.#u, this.#v, this.t0, this.t1);
  }

  protected override reversed(): Curve {
    return new Hyperbola(this.#center, this.#u, times(this.#v, -1), -this.t1, -this.t0);
  }

  override portion(t0: number, t1: number): Curve {
    return new Hyperbola(this.#center, this.#u, this.#v, t0, t1);
  }

  override mapped(map: Affine): Curve {
    return new Hyperbola(map.point(this.#center), map.vector(this.#u), map.vector(this.#v), this.t0, this.t1);
  }

  evaluateSpan(span: number, share: number, order: number, out: Float64Array): void {
    const t = this.parameterIn(span, share);
    const cycle = [Math.sin(t), Math.cos(t), -Math.sin(t), -Math.cos(t)];
    const taylor = (phase: number): number[] =>
      Array.from({ length: order + 1 }, (_, k) => cycle[(k + phase) % 4] / FACTORIAL[k]);
    const secant = seriesPower(taylor(1), -1);
    const tangent = seriesProduct(taylor(0), secant);
    for (let k = 0; k <= order; k++) {
      for (let c = 0; c < 3; c++) {
        out[3 * k + c] =
          FACTORIAL[k] * (secant[k] * this.#u[c] + tangent[k] * this.#v[c]) + (k === 0 ? this.#center[c] : 0);
      }
    }
  }

  /** In homogeneous coordinates it is the circle (1, sin t, cos t), whose rational quadratic is known. */
  override exactSpline(): SplineData {
    const [middle, half] = [(this.t0 + this.t1) / 2, (this.t1 - this.t0) / 2];
    const apex = addScaled(times(this.#u, Math.cos(half)), this.#v, Math.sin(middle));
    const xyz = Float64Array.of(...this.start, ...addScaled(this.#center, apex, 1 / Math.cos(middle)), ...this.end);
    return {
      degree: 2,
      knots: bezierKnots(2, this.t0, this.t1),
      xyz,
      weights: Float64Array.of(...[this.t0, middle, this.t1].map(Math.cos)),
    };
  }
}
