import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { Affine } from "../../math/affine.ts";
import { cos, sin, toRadians } from "../../math/angle.ts";
import { lerp } from "../../math/arrays.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, cross, ORIGIN, sub, times, type Vec3 } from "../../math/vec.ts";
import { Curve } from "../curve.ts";
import type { At } from "../kernel/place.ts";
import { facing } from "../query/plane.ts";
import { byDistance } from "./by-distance.ts";
import { DIRECT_FORMS, type DirectForm, type DirectSpiralType } from "./direct-forms.ts";
import { FreeCurve, viewOf } from "./free-curve.ts";
import { radiiText, similarAxes } from "./spiral.ts";
import { polynomial, wave } from "./spiral-blends.ts";

/** The part of a transition from the fraction `from` to `to`, up or down. `length` and `radius` are the nominal ones. */
export interface DirectSpiralData {
  readonly type: DirectSpiralType;
  readonly length: number;
  readonly radius: number;
  readonly from: number;
  readonly to: number;
  /** The straight end of the whole transition, and the unit x and y axes of its formula. */
  readonly origin: Vec3;
  readonly ahead: Vec3;
  readonly left: Vec3;
}

/** The formulas are meant for lengths below the radius. Long before this many radii, they are no transitions. */
const SHARPEST = 100;

/** The part in its own axes, with t from 0 to 1. */
class Formula extends FreeCurve {
  readonly #data: DirectSpiralData;
  readonly #form: DirectForm;

  constructor(data: DirectSpiralData) {
    super(0, 1);
    const { type, length, radius } = data;
    this.#data = data;
    this.#form = DIRECT_FORMS[type](length / radius);
    const { x, y } = this.#form;
    if (!(length <= SHARPEST * Math.abs(radius) && x[1] > 0 && y.every(Number.isFinite))) {
      throw new CurveError(
        `the formula of type ${type} gives no curve for a length of ${formatNumber(length)} at a radius of ${formatNumber(radius)}`,
      );
    }
  }

  copy(): Formula {
    return new Formula(this.#data);
  }

  evaluateSpan(_span: number, u: number, order: number, out: Float64Array): void {
    const { from, to, length } = this.#data;
    const f = lerp(from, to, u);
    for (let k = 0, factor = length; k <= order; k++, factor *= to - from) {
      out[3 * k] = factor * polynomial(this.#form.x, f, k);
      out[3 * k + 1] = factor * (polynomial(this.#form.y, f, k) + this.#form.wave * wave(Math.PI, 0, 1, f, k));
      out[3 * k + 2] = 0;
    }
  }
}

/**
 * A railway's transition that is given by a formula for its points, such as a cubic parabola. It comes from a file. t is
 * the distance. Its true length and radius differ a little from the nominal ones that go into the formula.
 * @example
 * const transitionSpiral = { type: "Czech", origin: [0, 0], length: 100, endRadius: 300 };
 * parse(JSON.stringify({ transitionSpiral }), "imodeljson").members[0];
 */
export class DirectSpiral extends Curve {
  declare trim: (from: At, to: At) => DirectSpiral;
  declare reverse: () => DirectSpiral;
  readonly kind: "spiral" = "spiral";
  /**
   * The name of its formula.
   * @example
   * parse('{"transitionSpiral":{"type":"Czech","origin":[0,0],"length":9,"endRadius":30}}', "imodeljson").members[0].type;
   */
  readonly type: DirectSpiralType;
  /** @internal */
  readonly data: DirectSpiralData;
  readonly #formula: Formula;

  /** @internal */
  constructor(data: DirectSpiralData, t1?: number) {
    const formula = new Formula(data);
    super(0, t1 ?? formula.length());
    this.type = data.type;
    this.data = data;
    this.#formula = formula;
  }

  /**
   * The true radius at the start: positive in a left turn, and `Infinity` if it is straight there.
   * @example
   * parse('{"transitionSpiral":{"type":"Czech","origin":[0,0],"length":9,"endRadius":30}}', "imodeljson").members[0].startRadius;
   */
  get startRadius(): number {
    return this.#radiusAt(0);
  }

  /**
   * The true radius at the end: positive in a left turn, and `Infinity` if it is straight there.
   * @example
   * parse('{"transitionSpiral":{"type":"Czech","origin":[0,0],"length":9,"endRadius":30}}', "imodeljson").members[0].endRadius;
   */
  get endRadius(): number {
    return this.#radiusAt(1);
  }

  #radiusAt(u: number): number {
    const { ahead, left, radius } = this.data;
    const curvature = this.#formula.signedCurvature(u);
    return Math.abs(curvature * radius) <= ROUNDING ? Infinity : facing(cross(ahead, left)) / curvature;
  }

  /** @internal */
  copy(): DirectSpiral {
    return new DirectSpiral(this.data, this.t1);
  }

  /** @internal */
  protected reversed(): DirectSpiral {
    return new DirectSpiral({ ...this.data, from: this.data.to, to: this.data.from }, this.t1);
  }

  /** @internal */
  portion(t0: number, t1: number): DirectSpiral {
    const index = this.#formula.arcLength;
    const [from, to] = [t0, t1].map((t) =>
      lerp(this.data.from, this.data.to, t === this.t1 ? 1 : index.parameterAt((t / this.t1) * index.total)),
    );
    return new DirectSpiral({ ...this.data, from, to }, t1 - t0);
  }

  /** @internal A map that keeps shapes in its plane gives the same type again. */
  mapped(map: Affine): Curve {
    const similar = similarAxes(this.data, map);
    if (!similar) return viewOf(this).mapped(map);
    const { scale, ahead, left } = similar;
    const { length, radius, origin } = this.data;
    const changed = { length: length * scale, radius: radius * scale, origin: map.point(origin), ahead, left };
    return new DirectSpiral({ ...this.data, ...changed }, this.t1 * scale);
  }

  /** @internal */
  override uniformLength(): number {
    return this.t1;
  }

  /** @internal */
  override withUnitSpeed(): DirectSpiral {
    return this;
  }

  /** @internal No formula ever stops, so by distance it is still one span. */
  evaluateSpan(_span: number, u: number, order: number, out: Float64Array): void {
    const { origin, ahead, left } = this.data;
    byDistance(this.#formula).evaluateSpan(0, u, order, out);
    for (let k = 0; k <= order; k++) {
      const [x, y] = [out[3 * k], out[3 * k + 1]];
      for (let c = 0; c < 3; c++) out[3 * k + c] = (k === 0 ? origin[c] : 0) + (x * ahead[c] + y * left[c]);
    }
  }

  /** @internal */
  override summary(): string[] {
    return [this.type, radiiText(this), ...super.summary()];
  }
}

/** A whole transition as `spiral` takes it, with its nominal length and radii. A straight end is `Infinity`. */
export interface DirectDesign {
  readonly type: DirectSpiralType;
  readonly start: Vec3;
  /** In degrees from +x. */
  readonly heading: number;
  readonly length: number;
  readonly startRadius: number;
  readonly endRadius: number;
}

/** The transition in an xy plane. One end must be straight; if that is the last, the formula is run backwards. */
export function directSpiral({ type, start, heading, length, startRadius, endRadius }: DirectDesign): DirectSpiral {
  const isEntry = !Number.isFinite(startRadius);
  if (isEntry !== Number.isFinite(endRadius)) {
    throw new CurveError(`a spiral of type ${type} must be straight at one end, and only there`);
  }
  const part = isEntry ? { radius: endRadius, from: 0, to: 1 } : { radius: -startRadius, from: 1, to: 0 };
  const home = new DirectSpiral({ type, length, ...part, origin: ORIGIN, ahead: [1, 0, 0], left: [0, 1, 0] });
  const [[x, y], [dx, dy]] = home.derivatives(0, 1);
  const angle = toRadians(heading) - Math.atan2(dy, dx);
  const ahead: Vec3 = [cos(angle), sin(angle), 0];
  const left: Vec3 = [-ahead[1], ahead[0], 0];
  return new DirectSpiral({ ...home.data, origin: sub(start, addScaled(times(ahead, x), left, y)), ahead, left });
}
