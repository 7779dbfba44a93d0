import { hypot } from "../../../math/vec.ts";
import { deBoor } from "./de-boor.ts";
import { type SplineData, splineEnd, splineStart } from "./spline-data.ts";

/** A span: the coefficients of 1, u, u² and u³ as triples, then 1 / width and the t at its start. */
const STRIDE = 14;

/**
 * Where |C′ × C″| is below this share of the derivatives' squares it may be rounding, and the general formula decides.
 */
const CLEARLY_BENT = 1e-8;

/** The same for |C′ × C″|². */
const CLEARLY_BENT_SQUARED = 1e-16;

/** The cube of a squared speed above this does not underflow. */
const LEAST_SQUARED_SPEED = 1e-80;

/** The cube of one below this does not overflow. */
const MOST_SQUARED_SPEED = 1e80;

const squared = (x: number, y: number, z: number): number => x * x + y * y + z * z;

const taylor = new Float64Array(12);

/**
 * The spans of a polynomial spline of degree 3 or less in the power basis, which is the fastest to evaluate and at
 * that degree is safe. These are the inner loops of the engine: scalars in locals, and nothing allocated.
 */
export class Cubics {
  readonly #terms: Float64Array;
  readonly #spansPerT: number;
  #level: Float64Array | undefined;

  /** `knotOf` gives for each span the index of the knot at its start. */
  constructor(spline: SplineData, knotOf: Uint32Array) {
    const terms = new Float64Array(STRIDE * knotOf.length);
    for (let span = 0; span < knotOf.length; span++) {
      const k = knotOf[span];
      const width = spline.knots[k + 1] - spline.knots[k];
      if (spline.degree === 3) cubicAtKnot(spline, k, taylor);
      else deBoor(spline, k, 0, 3, taylor);
      for (let c = 0, at = STRIDE * span; c < 3; c++, at++) {
        terms[at] = taylor[c];
        terms[at + 3] = taylor[3 + c] * width;
        terms[at + 6] = (taylor[6 + c] * width * width) / 2;
        terms[at + 9] = (taylor[9 + c] * width * width * width) / 6;
      }
      terms[STRIDE * span + 12] = 1 / width;
      terms[STRIDE * span + 13] = spline.knots[k];
    }
    this.#terms = terms;
    this.#spansPerT = knotOf.length / (splineEnd(spline) - splineStart(spline));
  }

  evaluate(span: number, u: number, order: number, out: Float64Array): void {
    const terms = this.#terms;
    const at = STRIDE * span;
    const rate = terms[at + 12];
    for (let c = 0; c < 3; c++) {
      const c1 = terms[at + 3 + c];
      const c2 = terms[at + 6 + c];
      const c3 = terms[at + 9 + c];
      out[c] = terms[at + c] + u * (c1 + u * (c2 + u * c3));
      if (order > 0) out[3 + c] = (c1 + u * (2 * c2 + 3 * u * c3)) * rate;
      if (order > 1) out[6 + c] = (2 * c2 + 6 * u * c3) * rate * rate;
      if (order > 2) out[9 + c] = 6 * c3 * rate * rate * rate;
    }
    if (order > 3) out.fill(0, 12, 3 * order + 3);
  }

  /** Writes the points at `values[i…]` for as long as they lie in the span `from..to`; returns the next i. */
  run(span: number, from: number, to: number, values: ArrayLike<number>, i: number, out: Float64Array): number {
    const terms = this.#terms;
    const at = STRIDE * span;
    const [x0, x1, x2, x3] = [terms[at], terms[at + 3], terms[at + 6], terms[at + 9]];
    const [y0, y1, y2, y3] = [terms[at + 1], terms[at + 4], terms[at + 7], terms[at + 10]];
    const [z0, z1, z2, z3] = [terms[at + 2], terms[at + 5], terms[at + 8], terms[at + 11]];
    for (const width = to - from; i < values.length; i++) {
      const t = values[i];
      if (!(typeof t === "number" && t >= from && t < to)) break;
      const u = (t - from) / width;
      out[3 * i] = x0 + u * (x1 + u * (x2 + u * x3));
      out[3 * i + 1] = y0 + u * (y1 + u * (y2 + u * y3));
      out[3 * i + 2] = z0 + u * (z1 + u * (z2 + u * z3));
    }
    return i;
  }

  /** The speed at `shares` of the way from u = `from` to `to`. */
  speeds(span: number, from: number, to: number, shares: Float64Array, out: Float64Array): void {
    const terms = this.#terms;
    const at = STRIDE * span;
    const rate = terms[at + 12];
    for (let i = 0; i < shares.length; i++) {
      const u = from + shares[i] * (to - from);
      const x = terms[at + 3] + u * (2 * terms[at + 6] + 3 * u * terms[at + 9]);
      const y = terms[at + 4] + u * (2 * terms[at + 7] + 3 * u * terms[at + 10]);
      const z = terms[at + 5] + u * (2 * terms[at + 8] + 3 * u * terms[at + 11]);
      out[i] = hypot(x, y, z) * rate;
    }
  }

  /**
   * The curvature at t, if t lies well within the span that even knots would put it in, and the curve clearly moves
   * and bends there, so that the plain formula is safe. Otherwise −1.
   */
  plainCurvature(t: number): number {
    this.#level ??= levelTerms(this.#terms);
    return this.#level.length > 0 ? this.#levelCurvature(t, this.#level) : this.#spaceCurvature(t);
  }

  #levelCurvature(t: number, terms: Float64Array): number {
    const at = 8 * (((t - terms[7]) * this.#spansPerT) | 0);
    if (!(at >= 0 && at < terms.length)) return -1;
    const u = (t - terms[at + 7]) * terms[at + 6];
    if (!(u >= 0 && u < 0.999999)) return -1;
    const x3 = terms[at + 2];
    const y3 = terms[at + 5];
    const x = terms[at] + u * (terms[at + 1] + u * x3);
    const y = terms[at + 3] + u * (terms[at + 4] + u * y3);
    const xx = terms[at + 1] + 2 * u * x3;
    const yy = terms[at + 4] + 2 * u * y3;
    const first = x * x + y * y;
    const across = Math.abs(x * yy - y * xx);
    const isPlain =
      across > CLEARLY_BENT * (first + xx * xx + yy * yy + (x3 * x3 + y3 * y3) / 9) &&
      first > LEAST_SQUARED_SPEED &&
      first < MOST_SQUARED_SPEED;
    return isPlain ? across / (first * Math.sqrt(first)) : -1;
  }

  #spaceCurvature(t: number): number {
    const terms = this.#terms;
    const at = STRIDE * (((t - terms[13]) * this.#spansPerT) | 0);
    if (!(at >= 0 && at < terms.length)) return -1;
    const u = (t - terms[at + 13]) * terms[at + 12];
    if (!(u >= 0 && u < 0.999999)) return -1;
    const x = terms[at + 3] + u * (2 * terms[at + 6] + 3 * u * terms[at + 9]);
    const y = terms[at + 4] + u * (2 * terms[at + 7] + 3 * u * terms[at + 10]);
    const z = terms[at + 5] + u * (2 * terms[at + 8] + 3 * u * terms[at + 11]);
    const xx = 2 * terms[at + 6] + 6 * u * terms[at + 9];
    const yy = 2 * terms[at + 7] + 6 * u * terms[at + 10];
    const zz = 2 * terms[at + 8] + 6 * u * terms[at + 11];
    const first = squared(x, y, z);
    const all = first + squared(xx, yy, zz) + squared(terms[at + 9], terms[at + 10], terms[at + 11]);
    const across = squared(y * zz - z * yy, z * xx - x * zz, x * yy - y * xx);
    const isPlain =
      across > CLEARLY_BENT_SQUARED * all * all && first > LEAST_SQUARED_SPEED && first < MOST_SQUARED_SPEED;
    return isPlain ? Math.sqrt(across / (first * first * first)) : -1;
  }

  /** The Bézier points of a span, relative to its start. */
  bezier(span: number): number[] {
    const terms = this.#terms;
    const points = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let c = 0, at = STRIDE * span; c < 3; c++, at++) {
      points[3 + c] = terms[at + 3] / 3;
      points[6 + c] = (2 * terms[at + 3] + terms[at + 6]) / 3;
      points[9 + c] = terms[at + 3] + terms[at + 6] + terms[at + 9];
    }
    return points;
  }
}

/**
 * For a spline of constant z, what its curvature needs in one cache line a span: the coefficients of x′ and of y′, then
 * 1 / width and the t at the start. Empty for any other spline.
 */
function levelTerms(terms: Float64Array): Float64Array {
  const level = new Float64Array((8 * terms.length) / STRIDE);
  for (let at = 0, to = 0; at < terms.length; at += STRIDE, to += 8) {
    for (let power = 1; power <= 3; power++) {
      if (terms[at + 3 * power + 2] !== 0) return new Float64Array(0);
      level[to + power - 1] = power * terms[at + 3 * power];
      level[to + power + 2] = power * terms[at + 3 * power + 1];
    }
    level[to + 6] = terms[at + 12];
    level[to + 7] = terms[at + 13];
  }
  return level;
}

/** `deBoor` spelt out for a cubic at the start of the span at knot k. */
function cubicAtKnot({ knots, xyz }: SplineData, k: number, out: Float64Array): void {
  const [back2, back1] = [knots[k] - knots[k - 2], knots[k] - knots[k - 1]];
  const [on1, on2, on3] = [knots[k + 1] - knots[k], knots[k + 2] - knots[k], knots[k + 3] - knots[k]];
  const share = back1 / (back1 + on1);
  for (let c = 0, at = 3 * (k - 3); c < 3; c++, at++) {
    const slope0 = (xyz[at + 3] - xyz[at]) / (back2 + on1);
    const slope1 = (xyz[at + 6] - xyz[at + 3]) / (back1 + on2);
    const slope2 = (xyz[at + 9] - xyz[at + 6]) / on3;
    const slope = slope0 + share * (slope1 - slope0);
    const bend = (6 * (slope1 - slope0)) / (back1 + on1);
    out[c] = xyz[at] + (back2 * slope0 + back1 * slope);
    out[3 + c] = 3 * slope;
    out[6 + c] = bend;
    out[9 + c] = ((6 * (slope2 - slope1)) / on2 - bend) / on1;
  }
}
