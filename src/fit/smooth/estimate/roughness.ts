// The penalty on a curve's roughness: the integral of a squared derivative, with a weight of its own in each span.

import { FACTORIAL } from "../../../math/series.ts";
import type { Net } from "../../solver/net.ts";
import type { NormalEquations } from "../../solver/normal-equations.ts";
import { Basis } from "./basis.ts";
import type { Mesh } from "./mesh.ts";

/**
 * What is taken to be smooth. With z = x + iy, a `"polynomial"` penalty is on the derivative of z of this `order`, and
 * leaves polynomials free. An `"intrinsic"` one is on the derivative of log z′, whose imaginary part is the heading,
 * of one order less: it leaves circles and logarithmic spirals free from order 3, and clothoids from order 4.
 */
export interface Prior {
  readonly kind: "polynomial" | "intrinsic";
  readonly order: number;
}

/** The two-point Gauss rule. One point would be blind to a ripple that changes sign in each span. */
const NODES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

export class Roughness {
  readonly #net: Net;
  readonly #spans: Int32Array;
  readonly #dimension: number;
  readonly #isIntrinsic: boolean;
  readonly #orders: Float64Array;
  /**
   * For each span and node, the derivatives of the basis functions: all up to the order, or only the first and that.
   */
  readonly #bases: Float64Array;
  readonly #stride: number;
  /** The derivatives of the curve at a node, by order, as x, y, z. */
  readonly #jet = new Float64Array(24);
  /** The Taylor series of 1 / z′ there, as real and imaginary parts. */
  readonly #inverse = new Float64Array(16);
  /** The derivative that is penalised; for an intrinsic prior its x and y are along and across the curve. */
  readonly #value = new Float64Array(3);
  readonly #rows: Float64Array[];
  readonly #waiting: Float64Array;
  readonly #row: Float64Array;
  readonly #metric = new Float64Array(9);
  readonly #misses = new Float64Array(3);

  /** `orders` holds the order in each cell, which is lower than the prior's where there are too few points for it. */
  constructor({ net, spans }: Mesh, dimension: number, { kind, order }: Prior, orders: Float64Array) {
    const count = net.degree + 1;
    this.#net = net;
    this.#spans = spans;
    this.#dimension = dimension;
    this.#isIntrinsic = kind === "intrinsic";
    this.#orders = orders;
    this.#stride = order * count;
    this.#bases = new Float64Array(2 * spans.length * this.#stride);
    this.#rows = [0, 1, 2].map(() => new Float64Array(dimension * count));
    this.#waiting = new Float64Array(dimension * count);
    this.#row = new Float64Array(count);
    const basis = new Basis(net);
    for (let node = 0; node < 2 * spans.length; node++) {
      const span = spans[node >> 1];
      basis.moveTo(net.knots[span] + NODES[node & 1] * (net.knots[span + 1] - net.knots[span]));
      for (let k = 1; k <= orders[node >> 1]; k++) {
        if (!this.#isIntrinsic && k > 1 && k < orders[node >> 1]) continue;
        basis.derivatives(k, this.#bases, node * this.#stride + (k - 1) * count);
      }
    }
  }

  /** Adds the penalty on cell j, made linear about the curve as it is. */
  addTo(equations: NormalEquations, j: number, stiffness: number): void {
    const { knots } = this.#net;
    const misses = this.#misses;
    const span = this.#spans[j];
    const weight = (stiffness * (knots[span + 1] - knots[span])) / 2;
    const rows = this.#rows;
    const last = this.#dimension - 1;
    for (let node = 2 * j; node < 2 * j + 2; node++) {
      this.#evaluate(node);
      if (!this.#isIntrinsic && last > 0) {
        this.#addAlike(equations, node, weight);
        continue;
      }
      this.#linearise(node);
      misses[0] = -this.#value[0];
      misses[1] = -this.#value[1];
      if (last > 0) equations.addRowPair(span, rows[0], rows[1], weight, misses);
      if (last === 1) continue;
      // A row that is left over waits for that of the second node, since a pair is added as quickly as one.
      if (node === 2 * j) {
        for (let k = last; k < rows[last].length; k += last + 1) this.#waiting[k] = rows[last][k];
        misses[2] = -this.#value[last];
      } else {
        misses[0] = misses[2];
        misses[1] = -this.#value[last];
        equations.addRowPair(span, this.#waiting, rows[last], weight, misses);
      }
    }
  }

  /** A polynomial penalty has one row for all the coordinates, whose products are then needed only once. */
  #addAlike(equations: NormalEquations, node: number, weight: number): void {
    const row = this.#row;
    const metric = this.#metric;
    const at = node * this.#stride + (this.#orders[node >> 1] - 1) * row.length;
    for (let j = 0; j < row.length; j++) row[j] = this.#bases[at + j];
    for (let c = 0; c < 3; c++) {
      metric[4 * c] = weight;
      this.#misses[c] = -this.#value[c];
    }
    equations.addVector(this.#spans[node >> 1], row, metric, this.#misses);
  }

  /** Adds the polynomial penalty of the same order, about a curve that is zero, to equations for one coordinate. */
  addPolynomialTo(equations: NormalEquations, weights: Float64Array): void {
    const { knots, degree } = this.#net;
    const row = new Float64Array(degree + 1);
    for (let node = 0; node < 2 * weights.length; node++) {
      const span = this.#spans[node >> 1];
      const at = node * this.#stride + (this.#orders[node >> 1] - 1) * row.length;
      for (let j = 0; j < row.length; j++) row[j] = this.#bases[at + j];
      equations.addRow(span, row, (weights[node >> 1] * (knots[span + 1] - knots[span])) / 2, 0);
    }
  }

  /** The integral over each cell, without its weight; only of the part across the curve unless `isTimed`. */
  byCell(isTimed: boolean): Float64Array {
    const { knots } = this.#net;
    const [jet, value] = [this.#jet, this.#value];
    const integrals = new Float64Array(this.#orders.length);
    for (let node = 0; node < 2 * integrals.length; node++) {
      const width = knots[this.#spans[node >> 1] + 1] - knots[this.#spans[node >> 1]];
      this.#evaluate(node);
      const speed = Math.sqrt(jet[3] ** 2 + jet[4] ** 2 + jet[5] ** 2) || 1;
      const along = this.#isIntrinsic
        ? (value[0] * Math.sqrt(jet[3] ** 2 + jet[4] ** 2) + value[2] * jet[5]) / speed
        : (value[0] * jet[3] + value[1] * jet[4] + value[2] * jet[5]) / speed;
      const whole = value[0] ** 2 + value[1] ** 2 + value[2] ** 2;
      integrals[node >> 1] += (width / 2) * (isTimed ? whole : Math.max(0, whole - along * along));
    }
    return integrals;
  }

  #evaluate(node: number): void {
    const jet = this.#jet;
    const value = this.#value;
    const inverse = this.#inverse;
    const bases = this.#bases;
    const count = this.#net.degree + 1;
    const xyz = this.#net.controls[0];
    const order = this.#orders[node >> 1];
    const base = 3 * (this.#spans[node >> 1] - this.#net.degree);
    for (let k = 1; k <= order; k = this.#isIntrinsic || k === order ? k + 1 : order) {
      let x = 0;
      let y = 0;
      let z = 0;
      // A derivative's basis sums to zero, so the control points may be taken from the first, which keeps their digits.
      for (let j = 1, at = node * this.#stride + (k - 1) * count; j < count; j++) {
        x += bases[at + j] * (xyz[base + 3 * j] - xyz[base]);
        y += bases[at + j] * (xyz[base + 3 * j + 1] - xyz[base + 1]);
        z += bases[at + j] * (xyz[base + 3 * j + 2] - xyz[base + 2]);
      }
      jet[3 * k] = x;
      jet[3 * k + 1] = y;
      jet[3 * k + 2] = z;
    }
    for (let c = 0; c < 3; c++) value[c] = c < this.#dimension ? jet[3 * order + c] : 0;
    if (!this.#isIntrinsic) return;
    const squared = jet[3] ** 2 + jet[4] ** 2;
    inverse[0] = jet[3] / squared;
    inverse[1] = -jet[4] / squared;
    for (let k = 1; k < order; k++) {
      let real = 0;
      let imaginary = 0;
      for (let i = 1; i <= k; i++) {
        const a = jet[3 * i + 3] / FACTORIAL[i];
        const b = jet[3 * i + 4] / FACTORIAL[i];
        real += a * inverse[2 * (k - i)] - b * inverse[2 * (k - i) + 1];
        imaginary += a * inverse[2 * (k - i) + 1] + b * inverse[2 * (k - i)];
      }
      inverse[2 * k] = imaginary * inverse[1] - real * inverse[0];
      inverse[2 * k + 1] = -real * inverse[1] - imaginary * inverse[0];
    }
    // (log z′)′ = z″ / z′. Times the speed, its derivatives have the units of the polynomial penalty.
    value[0] = value[1] = 0;
    for (let i = 0, k = order - 2; i <= k; i++) {
      const factor = (Math.sqrt(squared) * FACTORIAL[k]) / FACTORIAL[i];
      value[0] += factor * (jet[3 * i + 6] * inverse[2 * (k - i)] - jet[3 * i + 7] * inverse[2 * (k - i) + 1]);
      value[1] += factor * (jet[3 * i + 6] * inverse[2 * (k - i) + 1] + jet[3 * i + 7] * inverse[2 * (k - i)]);
    }
  }

  /** The rows that say how the value follows the control points. A change δz changes log z′ by δz′ / z′. */
  #linearise(node: number): void {
    const rows = this.#rows;
    const bases = this.#bases;
    const dimension = this.#dimension;
    const count = this.#net.degree + 1;
    const k = this.#orders[node >> 1] - 1;
    const at = node * this.#stride;
    for (let c = 0; c < dimension; c++)
      for (let j = 0; j < count; j++) rows[c][dimension * j + c] = bases[at + k * count + j];
    if (!this.#isIntrinsic) return;
    const scale = Math.sqrt(this.#jet[3] ** 2 + this.#jet[4] ** 2) * FACTORIAL[k];
    for (let j = 0; j < count; j++) {
      let real = 0;
      let imaginary = 0;
      for (let i = 0; i <= k; i++) {
        const term = (scale * bases[at + i * count + j]) / FACTORIAL[i];
        real += term * this.#inverse[2 * (k - i)];
        imaginary += term * this.#inverse[2 * (k - i) + 1];
      }
      rows[0][dimension * j] = rows[1][dimension * j + 1] = real;
      rows[0][dimension * j + 1] = -imaginary;
      rows[1][dimension * j] = imaginary;
    }
  }
}
