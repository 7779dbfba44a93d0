// The splines that the point fitter works on, and their evaluation.
import { LIMITS } from "../../base/limits.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { lastAtMost } from "../../math/arrays.ts";
import { hypot, type Vec3 } from "../../math/vec.ts";

/** Several splines on one knot vector over 0..1. Closed ones repeat their first `degree` control points. */
export interface Net {
  readonly degree: number;
  readonly closed: boolean;
  readonly knots: Float64Array;
  /** Flat control points, one array a curve. */
  readonly controls: Float64Array[];
}

export const controlCount = (net: Net): number => net.knots.length - net.degree - 1;
export const spanCount = (net: Net): number => net.knots.length - 2 * net.degree - 1;
export const splineOf = ({ degree, knots, controls }: Net, curve = 0): SplineData => ({
  degree,
  knots,
  xyz: controls[curve],
});
export const netOf = ({ degree, knots, xyz }: SplineData): Net => ({ degree, closed: false, knots, controls: [xyz] });
export const modulo = (i: number, n: number): number => ((i % n) + n) % n;

/** A net whose control points are all zero, from its distinct knots, 0 and 1 included. */
export function emptyNet(breaks: ArrayLike<number>, degree: number, closed: boolean, curves: number): Net {
  const knots = new Float64Array(breaks.length + 2 * degree).fill(1, degree);
  knots.set(breaks, degree);
  const controls = Array.from({ length: curves }, () => new Float64Array(3 * (breaks.length + degree - 1)));
  const net = { degree, closed, knots, controls };
  wrap(net);
  return net;
}

/** Brings the repeated knots and control points of a closed net up to date. */
export function wrap(net: Net): void {
  if (!net.closed) return;
  const { degree, knots } = net;
  const spans = spanCount(net);
  for (let j = 1; j <= degree; j++) {
    knots[degree - j] = knots[degree - j + spans] - 1;
    knots[degree + spans + j] = knots[degree + j] + 1;
  }
  for (const xyz of net.controls) for (let k = 0; k < 3 * degree; k++) xyz[3 * spans + k] = xyz[k];
}

/** The first index in `from..to` whose value is above x, or `to`. */
export const firstAbove = (
  sorted: Float64Array | Int32Array,
  x: number,
  from = 0,
  to: number = sorted.length,
): number => lastAtMost(sorted, x, from - 1, to - 1) + 1;

/** The span in which t lies: at a knot, the one that starts there. */
export const spanAt = (net: Pick<Net, "degree" | "knots">, t: number): number =>
  firstAbove(net.knots, t, net.degree + 1, net.knots.length - net.degree - 1) - 1;

/** The knots from the start of the domain to its end, with their repeats inside. */
export const breaksOf = (net: Net): Float64Array => net.knots.subarray(net.degree, controlCount(net) + 1);

/** Writes the `order`th derivatives at t of the basis functions `span − degree … span`. */
export function basisAt(net: Net, span: number, t: number, order: number, out: Float64Array): void {
  const { degree, knots } = net;
  if (degree === 3 && order === 0) {
    cubicBasis(knots, span, t, out);
    return;
  }
  out[0] = 1;
  for (let r = 1; r <= degree; r++) {
    const differentiate = r > degree - order;
    let carried = 0;
    for (let j = 0; j < r; j++) {
      const low = knots[span + j + 1 - r];
      const high = knots[span + j + 1];
      const share = out[j] / (high - low);
      out[j] = carried + share * (differentiate ? -r : high - t);
      carried = share * (differentiate ? r : t - low);
    }
    out[r] = carried;
  }
}

/** The same recurrence spelt out for the usual case. */
function cubicBasis(knots: Float64Array, span: number, t: number, out: Float64Array): void {
  const l1 = t - knots[span];
  const l2 = t - knots[span - 1];
  const l3 = t - knots[span - 2];
  const r1 = knots[span + 1] - t;
  const r2 = knots[span + 2] - t;
  const r3 = knots[span + 3] - t;
  const low = r1 / (r1 + l1) / (r1 + l2);
  const high = l1 / (r1 + l1) / (r2 + l1);
  const a = (r1 * low) / (r1 + l3);
  const b = (l2 * low + r2 * high) / (r2 + l2);
  const c = (l1 * high) / (r3 + l1);
  out[0] = r1 * a;
  out[1] = l3 * a + r2 * b;
  out[2] = l2 * b + r3 * c;
  out[3] = l1 * c;
}

/** A foot is found when a step would take less than this share off the squared distance, or after so many steps. */
const SETTLED = 1e-4;
const APPROACHES = 8;

/** A point and its first derivative. The fields start as fractions so that the engine stores them as doubles throughout. */
export class Motion {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  dx = 0.5;
  dy = 0.5;
  dz = 0.5;
}

const work = new Float64Array(3 * (LIMITS.degree + 1));

/** A place on one curve of a net, cheap to move a little. It keeps the span it is in as a polynomial. */
export class Cursor extends Motion {
  readonly domain: readonly [number, number];
  span: number;
  private low = Infinity;
  private high = -Infinity;
  private readonly degree: number;
  private readonly knots: Float64Array;
  private readonly xyz: Float64Array;
  private readonly power: Float64Array;

  constructor(net: Net, curve: number) {
    super();
    this.degree = net.degree;
    this.domain = [net.knots[net.degree], net.knots[controlCount(net)]];
    this.span = net.degree;
    this.knots = net.knots;
    this.xyz = net.controls[curve];
    this.power = new Float64Array(3 * net.degree + 3);
  }

  /** To be called when the net has changed. */
  forget(): void {
    this.low = Infinity;
  }

  moveTo(t: number): void {
    if (t < this.low || t > this.high) this.enter(t);
    const { power } = this;
    const s = t - this.low;
    let k = 3 * this.degree;
    let x = power[k];
    let y = power[k + 1];
    let z = power[k + 2];
    let dx = 0;
    let dy = 0;
    let dz = 0;
    for (k -= 3; k >= 0; k -= 3) {
      dx = dx * s + x;
      dy = dy * s + y;
      dz = dz * s + z;
      x = x * s + power[k];
      y = y * s + power[k + 1];
      z = z * s + power[k + 2];
    }
    this.x = x;
    this.y = y;
    this.z = z;
    this.dx = dx;
    this.dy = dy;
    this.dz = dz;
  }

  /** Taylor coefficients at the span's start: de Boor's algorithm on each differenced control polygon. */
  private enter(t: number): void {
    const { degree, knots, power, xyz } = this;
    const last = knots.length - degree - 2;
    let { span } = this;
    if (span < last && t >= knots[span + 1]) span++;
    else if (span > degree && t < knots[span]) span--;
    if (t < knots[span] || t >= knots[span + 1]) span = spanAt({ degree, knots }, t);
    const low = knots[span];
    const base = span - degree;
    for (let k = 0; k < power.length; k++) work[k] = xyz[3 * base + k];
    // Inserting the span's start until it has full multiplicity leaves a polygon whose differences are derivatives.
    for (let r = 1; r < degree; r++) {
      for (let j = 0; j < degree - r; j++) {
        const from = knots[base + j + r];
        const share = (low - from) / (knots[span + j + 1] - from);
        for (let k = 3 * j; k < 3 * j + 3; k++) work[k] += share * (work[k + 3] - work[k]);
      }
    }
    for (let r = 0; r <= degree; r++) {
      for (let c = 0; c < 3; c++) power[3 * r + c] = work[c];
      for (let j = 0; j < degree - r; j++) {
        const factor = (degree - r) / ((r + 1) * (knots[span + j + 1] - low));
        for (let k = 3 * j; k < 3 * j + 3; k++) work[k] = factor * (work[k + 3] - work[k]);
      }
    }
    this.span = span;
    this.low = low;
    this.high = knots[span + 1];
  }

  /**
   * Slides from t towards the foot of point i by Gauss–Newton steps that only ever come closer, within `low..high`,
   * until a step would be shorter than `enough`. Returns the parameter, and stays there.
   */
  approach(points: Float64Array, i: number, start: number, low: number, high: number, enough: number): number {
    let t = start;
    let best = start;
    let least = Infinity;
    for (let round = 0; round < APPROACHES; round++) {
      this.moveTo(t);
      const x = points[3 * i] - this.x;
      const y = points[3 * i + 1] - this.y;
      const z = points[3 * i + 2] - this.z;
      const squared = x * x + y * y + z * z;
      if (!(squared < least)) {
        t = (t + 2 * best) / 3;
        continue;
      }
      best = t;
      least = squared;
      const along = x * this.dx + y * this.dy + z * this.dz;
      const step = along / (this.dx * this.dx + this.dy * this.dy + this.dz * this.dz);
      if (!(along * step > enough * enough + SETTLED * squared)) return t;
      t = Math.min(high, Math.max(low, t + step));
      if (t === best) return t;
    }
    this.moveTo(best);
    return best;
  }

  /** Moves to t, and gives the curvature there times the binormal. */
  curvatureAt(t: number): Vec3 {
    this.moveTo(t);
    const { power, dx, dy, dz } = this;
    const s = t - this.low;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let r = this.degree; r >= 2; r--) {
      x = x * s + r * (r - 1) * power[3 * r];
      y = y * s + r * (r - 1) * power[3 * r + 1];
      z = z * s + r * (r - 1) * power[3 * r + 2];
    }
    const cubed = hypot(dx, dy, dz) ** 3 || 1;
    return [(dy * z - dz * y) / cubed, (dz * x - dx * z) / cubed, (dx * y - dy * x) / cubed];
  }

  distanceTo(points: Float64Array, i: number): number {
    const x = points[3 * i] - this.x;
    const y = points[3 * i + 1] - this.y;
    const z = points[3 * i + 2] - this.z;
    return Math.sqrt(x * x + y * y + z * z);
  }
}

/** The steps of the midpoint rule for a length. */
const STEPS = 8;

/** The length of a curve between each t and the next, by the midpoint rule. */
export function lengthsBetween(net: Net, curve: number, t: Float64Array): Float64Array {
  const cursor = new Cursor(net, curve);
  return t.subarray(1).map((high, i) => {
    const step = (high - t[i]) / STEPS;
    let length = 0;
    for (let k = 0.5; k < STEPS; k++) {
      cursor.moveTo(t[i] + k * step);
      length += step * hypot(cursor.dx, cursor.dy, cursor.dz);
    }
    return length;
  });
}
