// B-spline basis functions and their derivatives, for many places in one span: the divisions are done once a span.
import { controlCount, firstAbove, type Net } from "../../solver/net.ts";

export class Basis {
  span: number;
  /** The values of the functions `span − degree … span`. */
  readonly values: Float64Array;
  readonly #net: Net;
  /** Row r holds the r + 1 functions of degree r, from index r·(r + 1) / 2. */
  readonly #triangle: Float64Array;
  /** For each function in the triangle but the last row, 1 over the width of its support. */
  readonly #reciprocals: Float64Array;

  constructor(net: Net) {
    const { degree } = net;
    this.#net = net;
    this.span = -1;
    this.#triangle = new Float64Array(((degree + 1) * (degree + 2)) / 2).fill(1);
    this.#reciprocals = new Float64Array(this.#triangle.length);
    this.values = this.#triangle.subarray(-degree - 1);
  }

  /** Moves to t, in the span that starts there if t is a knot. */
  moveTo(t: number): void {
    const { degree, knots } = this.#net;
    let { span } = this;
    if (!(t >= knots[span] && t < knots[span + 1])) {
      const count = controlCount(this.#net);
      const isNext = span >= degree && span + 1 < count && t >= knots[span + 1] && t < knots[span + 2];
      span = isNext ? span + 1 : firstAbove(knots, t, degree + 1, count) - 1;
    }
    this.moveWithin(span, t);
  }

  moveWithin(span: number, t: number): void {
    const { degree, knots } = this.#net;
    const triangle = this.#triangle;
    const reciprocals = this.#reciprocals;
    if (span !== this.span) {
      for (let r = 1, at = 0; r <= degree; r++) {
        for (let j = 0; j < r; j++) reciprocals[at++] = 1 / (knots[span + j + 1] - knots[span + j + 1 - r]);
      }
      this.span = span;
    }
    for (let r = 1, at = 0; r <= degree; r++) {
      let carried = 0;
      for (let j = 0; j < r; j++, at++) {
        const share = triangle[at] * reciprocals[at];
        triangle[at + r] = carried + share * (knots[span + j + 1] - t);
        carried = share * (t - knots[span + j + 1 - r]);
      }
      triangle[at + r] = carried;
    }
  }

  /** Writes the derivatives of some order to `out`, from `start` on. Each order is a difference of the degree below. */
  derivatives(order: number, out: Float64Array, start = 0): void {
    const { degree } = this.#net;
    const reciprocals = this.#reciprocals;
    const lowest = degree - order;
    let at = (lowest * (lowest + 1)) / 2;
    for (let j = 0; j <= lowest; j++) out[start + j] = this.#triangle[at + j];
    for (let r = lowest + 1; r <= degree; r++) {
      let carried = 0;
      for (let j = 0; j < r; j++, at++) {
        const share = r * out[start + j] * reciprocals[at];
        out[start + j] = carried - share;
        carried = share;
      }
      out[start + r] = carried;
    }
  }
}
