import { Banded } from "../../math/banded.ts";
import { hypot } from "../../math/vec.ts";
import { basisAt, controlCount, firstAbove, type Net, spanCount, wrap } from "./net.ts";
import { gap } from "./run.ts";

/** The curve's derivative of this `order` is to be `value` at t. */
export interface Demand {
  readonly t: number;
  readonly order: number;
  readonly value: readonly number[];
}

/** Points at rising t, each with the distance within which the curve should pass it. */
export interface Sites {
  readonly xyz: Float64Array;
  readonly t: Float64Array;
  readonly radius: Float64Array;
}

/** The weight of a demand beside that of a point. Multiplier updates take its residual the rest of the way to 0. */
const STIFF = 1e5;

/** Weights below this would drown in the rounding of the normal equations. */
const FAINT = 1e-12;

/** The most that ties a control point to the polyline, beside the weight of a point; and what ties an end to it. */
const LOOSE = 1e-3;
const RIGID = 1e40;

/** At unit size, a demand of unit norm is met to rounding if it is off by no more than this, after so many updates. */
const MET = 1e-14;
const UPDATES = 12;

/** Added to the diagonal in proportion, so that rounding cannot make a pivot negative. */
const RIDGE = 1e-14;

/**
 * Sets one curve's control points by weighted least squares at the samples' own t. Where the samples leave a control
 * point free it rests on their polyline. Returns the t of each demand that these knots cannot meet.
 */
export function leastSquares(net: Net, curve: number, samples: Sites, demands: Demand[], tolerance: number): number[] {
  const system = new NormalEquations(net, curve);
  system.restOnPolyline(samples, tolerance);
  for (let i = 0; i < samples.t.length; i++) {
    system.load(samples.t[i], 0);
    const weight = Math.max(100 * FAINT, Math.min(1, (tolerance / samples.radius[i]) ** 2));
    system.stiffen(weight);
    system.pull(samples.xyz, 3 * i, weight);
  }
  for (const { t, order } of demands) system.stiffen(STIFF / system.load(t, order));
  system.factor();
  const { forces } = system;
  const move = new Float64Array(forces.length);
  let unmet: number[] = [];
  for (let round = 0; round === 0 || (round < UPDATES && unmet.length > 0); round++) {
    for (const { t, order, value } of demands) system.pull(value, 0, STIFF / system.load(t, order));
    move.set(forces);
    forces.fill(0);
    system.advance(move);
    unmet = demands.filter((demand) => system.misses(demand)).map(({ t }) => t);
  }
  return unmet;
}

/** The equations for the move of each control point from where it is. */
class NormalEquations {
  readonly forces: Float64Array;
  private readonly net: Net;
  private readonly xyz: Float64Array;
  private readonly size: number;
  private readonly matrix: Banded;
  private readonly basis: Float64Array;
  private base = 0;

  constructor(net: Net, curve: number) {
    this.net = net;
    this.xyz = net.controls[curve];
    this.size = net.closed ? spanCount(net) : controlCount(net);
    this.matrix = Banded.band(this.size, net.degree, net.closed, true);
    this.forces = new Float64Array(3 * this.size);
    this.basis = new Float64Array(net.degree + 1);
  }

  /** Puts each control point on the polyline at its Greville abscissa, and ties it there loosely. */
  restOnPolyline({ t, xyz: points }: Sites, tolerance: number): void {
    const { net, xyz, size } = this;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 1; j <= net.degree; j++) sum += net.knots[i + j];
      const at = net.closed ? sum / net.degree - Math.floor(sum / net.degree) : sum / net.degree;
      const k = firstAbove(t, at, 1, t.length - 1) - 1;
      const s = (at - t[k]) / (t[k + 1] - t[k]) || 0;
      for (let c = 0; c < 3; c++) xyz[3 * i + c] = (1 - s) * points[3 * k + c] + s * points[3 * k + 3 + c];
    }
    wrap(net);
    for (let i = 0; i < size; i++) {
      const leg = Math.max(gap(xyz, i, Math.max(0, i - 1)), gap(xyz, i, Math.min(size - 1, i + 1)));
      const isEnd = !net.closed && (i === 0 || i === size - 1);
      this.matrix.add(i, i, isEnd ? RIGID : Math.max(FAINT, Math.min(LOOSE, (tolerance / leg) ** 2)));
    }
  }

  /** Makes the derivative at t the current equation. Returns its squared norm. */
  load(t: number, order: number): number {
    const { net, basis } = this;
    const { knots, degree } = net;
    if (t < knots[this.base + degree] || t > knots[this.base + degree + 1]) {
      this.base = firstAbove(knots, t, degree + 1, controlCount(net)) - 1 - degree;
    }
    basisAt(net, this.base + degree, t, order, basis);
    return order === 0 ? 1 : basis.reduce((sum, value) => sum + value * value, 0);
  }

  stiffen(weight: number): void {
    const { basis, base, size } = this;
    const { lower, row } = this.matrix;
    const wraps = base + basis.length > size;
    for (let j = 0; j < basis.length; j++) {
      const scaled = weight * basis[j];
      if (!wraps) for (let k = 0, at = row[base + j] + base; k <= j; k++) lower[at + k] += scaled * basis[k];
      for (let k = 0; wraps && k < basis.length; k++) {
        const [a, b] = [(base + j) % size, (base + k) % size];
        if (b <= a) this.matrix.add(a, b, scaled * basis[k]);
      }
    }
  }

  pull(values: ArrayLike<number>, at: number, weight: number): void {
    const { basis, base, size, forces } = this;
    const x = weight * (values[at] - this.value(0));
    const y = weight * (values[at + 1] - this.value(1));
    const z = weight * (values[at + 2] - this.value(2));
    for (let j = 0; j < basis.length; j++) {
      const k = 3 * (base + j < size ? base + j : (base + j) % size);
      forces[k] += x * basis[j];
      forces[k + 1] += y * basis[j];
      forces[k + 2] += z * basis[j];
    }
  }

  misses({ t, order, value }: Demand): boolean {
    const norm = Math.sqrt(this.load(t, order));
    return hypot(value[0] - this.value(0), value[1] - this.value(1), value[2] - this.value(2)) > MET * norm;
  }

  factor(): void {
    const { lower, row } = this.matrix;
    for (let i = 0; i < this.size; i++) lower[row[i] + i] *= 1 + RIDGE;
    this.matrix.factor();
  }

  advance(forces: Float64Array): void {
    this.matrix.solve(forces, 3);
    for (let k = 0; k < forces.length; k++) this.xyz[k] += forces[k];
    wrap(this.net);
  }

  private value(c: number): number {
    let sum = 0;
    for (let j = 0; j < this.basis.length; j++) sum += this.basis[j] * this.xyz[3 * (this.base + j) + c];
    return sum;
  }
}
