// Linear least squares on given knots, at given parameters.
import { hypot } from "../../math/vec.ts";
import { grevilleOf } from "./knots.ts";
import { basisAt, Cursor, controlCount, firstAbove, type Net, spanAt, spanCount, wrap } from "./net.ts";
import { NormalEquations } from "./normal-equations.ts";
import { gap } from "./run.ts";
import { type Freedom, type Range, Unknowns } from "./unknowns.ts";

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

/** The weight of a demand beside that of a point. Solving again for its miss takes that the rest of the way to 0. */
const STIFF = 1e5;

/** Weights below this would drown in the rounding of the normal equations. */
const FAINT = 1e-12;

/** The most that holds a control point where it is, beside the weight of a point. */
const LOOSE = 1e-3;

/** The radius of sites on a curve that is followed. It is so small that they alone decide. */
const EXACT = 1e-12;

/** At unit size, an equation of unit norm is met to rounding if it is off by no more than this. */
export const MET = 1e-14;

/** Demands that are not met after so many solutions are all but dependent. */
const SOLUTIONS = 12;

/** Fits one curve of a net from nothing. An open one ends on the first and last site. Returns the demands that it misses. */
export function fitSites(net: Net, curve: number, sites: Sites, demands: readonly Demand[]): Demand[] {
  const count = net.closed ? spanCount(net) : controlCount(net);
  layOnPolyline(net, curve, sites, [0, count]);
  return leastSquares({ net, controls: net.closed ? [0, count] : [1, count - 1] }, curve, sites, demands);
}

/** Makes a net follow the curve of another at the parameters t. False if it cannot meet the demands. */
export function followAt(net: Net, other: Net, t: Float64Array, demands: readonly Demand[]): boolean {
  const xyz = new Float64Array(3 * t.length);
  const cursor = new Cursor(other, 0);
  for (let i = 0; i < t.length; i++) {
    cursor.moveTo(t[i]);
    xyz[3 * i] = cursor.x;
    xyz[3 * i + 1] = cursor.y;
    xyz[3 * i + 2] = cursor.z;
  }
  return fitSites(net, 0, { xyz, t, radius: new Float64Array(t.length).fill(EXACT) }, demands).length === 0;
}

/** Moves the free control points of one curve. One that the sites leave open stays. Returns the demands that it misses. */
export function leastSquares(
  { net: whole, controls }: Freedom,
  curve: number,
  sites: Sites,
  demands: readonly Demand[],
): Demand[] {
  const xyz = whole.controls[curve];
  const net = { ...whole, controls: [xyz] };
  const { degree, knots } = net;
  const count = controlCount(net);
  const equations = new NormalEquations(new Unknowns({ net, controls }, [[0]]), 3);
  const [basis, miss] = [new Float64Array(degree + 1), new Float64Array(3)];
  const measure = (span: number, t: number, order: number, values: ArrayLike<number>, at: number): void => {
    basisAt(net, span, t, order, basis);
    for (let c = 0; c < 3; c++) {
      let sum = 0;
      for (let j = 0, k = 3 * (span - degree) + c; j <= degree; j++, k += 3) sum += basis[j] * xyz[k];
      miss[c] = values[at + c] - sum;
    }
  };
  let least = Infinity;
  for (let i = 0; i < sites.t.length; i++) least = Math.min(least, sites.radius[i]);
  for (let span = degree, i = 0; span < count; span++) {
    equations.damp(span, Math.max(FAINT, Math.min(LOOSE, (least / gap(xyz, span - degree, span)) ** 2 || 0)));
    for (; i < sites.t.length && (sites.t[i] < knots[span + 1] || span === count - 1); i++) {
      measure(span, sites.t[i], 0, sites.xyz, 3 * i);
      equations.addPoint(span, basis, Math.max(100 * FAINT, (least / sites.radius[i]) ** 2), miss);
    }
  }
  for (let solved = 0; ; solved++) {
    const unmet = demands.filter(({ t, order, value }) => {
      const span = spanAt(net, t);
      measure(span, t, order, value, 0);
      const norm = Math.hypot(...basis);
      equations.addPoint(span, basis, STIFF / norm ** 2, miss);
      return !(hypot(miss[0], miss[1], miss[2]) <= MET * norm);
    });
    const isDone = solved === SOLUTIONS || (solved > 0 && unmet.length === 0);
    if (isDone || !equations.solve()) return unmet;
  }
}

/** Puts control points on the polyline through the sites, each at its Greville abscissa. */
export function layOnPolyline(
  net: Net,
  curve: number,
  { t, xyz: points }: Omit<Sites, "radius">,
  [from, to]: Range,
): void {
  const xyz = net.controls[curve];
  const means = grevilleOf(net);
  for (let i = from; i < to; i++) {
    const at = net.closed ? means[i] - Math.floor(means[i]) : means[i];
    const k = firstAbove(t, at, 1, t.length - 1) - 1;
    const s = Math.max(0, Math.min(1, (at - t[k]) / (t[k + 1] - t[k]))) || 0;
    for (let c = 0; c < 3; c++) xyz[3 * i + c] = (1 - s) * points[3 * k + c] + s * points[3 * k + 3 + c];
  }
  wrap(net);
}
