// The terms of the least-squares problem that come from the points, and what they show once it is solved.
import { hypot, norm, type Vec3 } from "../../math/vec.ts";
import { basisAt, Cursor, type Net } from "../solver/net.ts";
import type { NormalEquations } from "../solver/normal-equations.ts";
import { putInOrder } from "../solver/run.ts";
import type { Observations } from "./observations.ts";

/**
 * The weight of an error along the curve beside one across it. A point may slide, so that error means nothing; but the
 * equations hold only for a short slide, and this keeps it short.
 */
export const SLIDING = 1e-3;

/** The leverage of a point that the curve follows exactly is 1 to within about this. */
const WHOLE_LEVERAGE = 1e-9;

/** What the points say of a solution. Each is a sum over the directions in which their errors count. */
export interface Diagnostics {
  /** For each point, how far the curve follows it: its share of the degrees of freedom, as a mean over the directions. */
  readonly leverages: Float64Array;
  /** For each point, its squared error over the share of the noise's variance that should be left in it. */
  readonly studentised: Float64Array;
  /** The weighted sum of squared errors. */
  readonly squares: number;
  /** The sum of −log(1 − leverage), by which the variance of a prediction exceeds that of the noise. */
  readonly logSpread: number;
}

/** One place on a net, with the directions in which an error counts there. */
export class Probe extends Cursor {
  readonly basis: Float64Array;
  /** How many directions there are. */
  readonly count: number;
  /** Unit vectors, flat: the axes for points that have their own t, and otherwise the normals of the curve. */
  readonly directions = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  readonly #net: Net;
  readonly #dimension: number;
  readonly #isTimed: boolean;
  readonly #row: Float64Array;

  constructor(net: Net, { dimension, params }: Observations) {
    super(net, 0);
    this.#net = net;
    this.#dimension = dimension;
    this.#isTimed = params !== undefined;
    this.count = params ? dimension : dimension - 1;
    this.basis = new Float64Array(net.degree + 1);
    this.#row = new Float64Array(dimension * (net.degree + 1));
  }

  /** Moves to t, and takes the `order`th derivatives of the basis functions there. */
  visit(t: number, order = 0): void {
    this.moveTo(t);
    basisAt(this.#net, this.span, t, order, this.basis);
    if (!this.#isTimed) writeNormals(this.dx, this.dy, this.dz, this.directions);
  }

  /** How the curve's component along the vector at `vectors[at]` follows the control points. */
  row(vectors: ArrayLike<number>, at: number): Float64Array {
    const { basis } = this;
    const row = this.#row;
    const dimension = this.#dimension;
    for (let j = 0; j < basis.length; j++) for (let c = 0; c < dimension; c++) row[dimension * j + c] = basis[j] * vectors[at + c];
    return row;
  }

  /** The component in direction k of the way from the curve to point i. */
  miss(xyz: ArrayLike<number>, i: number, k: number): number {
    const { directions } = this;
    return (
      (xyz[3 * i] - this.x) * directions[3 * k] +
      (xyz[3 * i + 1] - this.y) * directions[3 * k + 1] +
      (xyz[3 * i + 2] - this.z) * directions[3 * k + 2]
    );
  }
}

/** Two unit vectors square to a direction and to each other. The first is level. */
function writeNormals(x: number, y: number, z: number, out: Float64Array): void {
  const level = Math.sqrt(x * x + y * y);
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  out[0] = level > 0 ? -y / level : 1;
  out[1] = level > 0 ? x / level : 0;
  out[2] = 0;
  out[3] = (-z * out[1]) / length;
  out[4] = (z * out[0]) / length;
  out[5] = level / length;
}

/** Slides each point towards its foot, keeping them in order between the corners. Returns which could not get there. */
export function slide(net: Net, { xyz, stops }: Observations, t: Float64Array): Uint8Array {
  const cursor = new Cursor(net, 0);
  const isHeld = new Uint8Array(t.length);
  stops.slice(1).forEach((to, piece) => {
    const from = stops[piece];
    for (let i = from + 1; i < to; i++) t[i] = cursor.approach(xyz, i, t[i], t[from], t[to], 0);
    const feet = t.slice(from, to);
    putInOrder(t.subarray(from + 1, to));
    for (let i = from + 1; i < to; i++) if (t[i] !== feet[i - from] || t[i] === t[from] || t[i] === t[to]) isHeld[i] = 1;
  });
  for (const stop of stops) isHeld[stop] = 1;
  return isHeld;
}

/** Adds the points' errors. Those that are held, or all if none is said to be, count fully along the curve as well. */
export function addPoints(
  equations: NormalEquations,
  probe: Probe,
  xyz: Float64Array,
  weights: Float64Array,
  t: Float64Array,
  isHeld?: Uint8Array,
): void {
  const [metric, miss] = [new Float64Array(9), new Float64Array(3)];
  for (let i = 0; i < t.length; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    probe.visit(t[i]);
    const { dx, dy, dz } = probe;
    const free = !isHeld || isHeld[i] ? 0 : (weight * (1 - SLIDING)) / (dx * dx + dy * dy + dz * dz || Infinity);
    metric[0] = weight - free * dx * dx;
    metric[4] = weight - free * dy * dy;
    metric[8] = weight - free * dz * dz;
    metric[1] = metric[3] = -free * dx * dy;
    metric[2] = metric[6] = -free * dx * dz;
    metric[5] = metric[7] = -free * dy * dz;
    miss[0] = xyz[3 * i] - probe.x;
    miss[1] = xyz[3 * i + 1] - probe.y;
    miss[2] = xyz[3 * i + 2] - probe.z;
    equations.addVector(probe.span, probe.basis, metric, miss);
  }
}

export function diagnose(
  equations: NormalEquations,
  probe: Probe,
  xyz: Float64Array,
  weights: Float64Array,
  t: Float64Array,
): Diagnostics {
  const [leverages, studentised] = [new Float64Array(t.length), new Float64Array(t.length)];
  let squares = 0;
  let logSpread = 0;
  for (let i = 0; i < t.length; i++) {
    if (weights[i] === 0) continue;
    probe.visit(t[i]);
    for (let k = 0; k < probe.count; k++) {
      const variance = equations.variance(probe.span, probe.row(probe.directions, 3 * k));
      const leverage = Math.max(0, Math.min(1 - WHOLE_LEVERAGE, weights[i] * variance));
      const squared = weights[i] * probe.miss(xyz, i, k) ** 2;
      leverages[i] += leverage / probe.count;
      studentised[i] += squared / (1 - leverage);
      squares += squared;
      logSpread -= Math.log(1 - leverage);
    }
  }
  return { leverages, studentised, squares, logSpread };
}

/** One equation that the user asked the curve to meet: `row·move = miss`, where both are lengths. */
export interface Condition {
  /** The point that it belongs to. */
  readonly index: number;
  readonly span: number;
  readonly row: Float64Array;
  readonly miss: number;
  /** For a derivative, the `miss` that would be a radian. */
  readonly scale?: number;
}

/** The given tangents, made linear about the curve as it is; and the pinned points, if they are wanted too. */
export function conditionsOf(net: Net, data: Observations, t: Float64Array, hasPins: boolean): Condition[] {
  const { xyz, dimension } = data;
  const probe = new Probe(net, data);
  const conditions: Condition[] = [];
  for (const index of hasPins ? data.pinned : []) {
    probe.visit(t[index]);
    const misses = [xyz[3 * index] - probe.x, xyz[3 * index + 1] - probe.y, xyz[3 * index + 2] - probe.z];
    for (let c = 0; c < dimension; c++) {
      conditions.push({ index, span: probe.span, row: probe.row([0, 0, 1, 0, 0], 2 - c).slice(), miss: misses[c] });
    }
  }
  const normals = new Float64Array(6);
  for (const [index, given] of data.tangents) {
    const order = norm(given) > 0 ? 1 : 2;
    // At a corner the tangent belongs to the span that starts there.
    probe.forget();
    probe.visit(t[index], order);
    const [x, y, z]: Vec3 = order === 1 ? given : [probe.dx, probe.dy, probe.dz];
    writeNormals(x, y, z, normals);
    const width = net.knots[probe.span + 1] - net.knots[probe.span];
    const first = 3 * (probe.span - net.degree);
    const controls = net.controls[0].subarray(first);
    // The one row of a graph is for y alone, however steep the tangent is.
    const reach = width ** order / (dimension === 1 ? Math.abs(normals[0]) : 1);
    for (let k = 0; k < Math.max(1, dimension - 1); k++) {
      let value = 0;
      for (let j = 3; j < 3 * probe.basis.length; j++) {
        value += probe.basis[Math.floor(j / 3)] * (controls[j] - controls[j % 3]) * normals[3 * k + (j % 3)];
      }
      const row = probe.row(normals, 3 * k).map((entry) => entry * reach);
      const scale = width * hypot(probe.dx, probe.dy, probe.dz);
      conditions.push({ index, span: probe.span, row, miss: -value * reach, scale });
    }
  }
  return conditions;
}
