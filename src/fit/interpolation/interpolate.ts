import { Banded } from "../../math/banded.ts";
import { vecAt } from "../../math/vec.ts";
import { elevated } from "../solver/knots.ts";
import { basisAt, emptyNet, firstAbove, modulo, type Net, netOf, spanAt, splineOf, wrap } from "../solver/net.ts";
import type { Condition, Form, Run } from "../solver/run.ts";
import { FEWEST_SITES, interpolateCubic } from "./cubic.ts";

/** An end gap this many times as long as the next is left unbent. */
const LONG_END = 5;

/** The equations of an interpolation, in order of their sites. */
interface Equations {
  readonly sites: Float64Array;
  readonly orders: Uint8Array;
  readonly values: Float64Array;
}

/**
 * The spline through every point of a run, with one control point an equation (not-a-knot ends). Undefined if the
 * equations are singular in floating point.
 */
export function interpolate(run: Run, { degree, closed }: Form): Net | undefined {
  const { sites, orders, values } = equations(degree > 2 && !closed ? withUnbentEnds(run) : run, closed);
  const size = sites.length;
  if (!closed && size <= degree) {
    const lower = interpolate(run, { degree: size - 1, closed });
    return lower && netOf(elevated(splineOf(lower), degree));
  }
  // The seam is a knot, and stands for the middle one of those that the sites there reach.
  const shift = closed ? (degree + 1 - firstAbove(sites, 0)) >> 1 : 0;
  const net = emptyNet(closed ? closedBreaks(sites, degree, shift) : openBreaks(sites, degree), degree, closed, 1);
  const isOnKnots = degree === 3 && !closed && size === run.t.length;
  if (isOnKnots && size >= FEWEST_SITES) return interpolateCubic(net, sites, values) ? net : undefined;
  const matrix = Banded.band(size, closed ? degree + 1 : degree, closed, false);
  const basis = new Float64Array(degree + 1);
  for (let i = 0; i < size; i++) {
    const span = spanAt(net, sites[i]);
    basisAt(net, span, sites[i], orders[i], basis);
    const row = i + shift < size ? i + shift : (i + shift) % size;
    for (let j = 0, column = span - degree; j <= degree; j++, column++) {
      if (basis[j] !== 0) matrix.add(row, column < size ? column : column % size, basis[j]);
    }
  }
  const xyz = net.controls[0];
  const turn = 3 * (shift % size);
  xyz.set(values.subarray(0, 3 * size - turn), turn);
  xyz.set(values.subarray(3 * size - turn));
  if (!matrix.factor()) return undefined;
  matrix.solve(xyz, 3);
  wrap(net);
  return net;
}

/** A not-a-knot end extrapolates its neighbour, which swings wide across a much longer gap: such an end is left unbent. */
function withUnbentEnds(run: Run): Run {
  const { t, conditions, timed } = run;
  const last = t.length - 1;
  if (timed || last < 2) return run;
  const unbent = (index: number, inner: number, next: number): Condition[] =>
    Math.abs(t[inner] - t[index]) > LONG_END * Math.abs(t[next] - t[inner]) &&
    !conditions.some((c) => c.index === index)
      ? [{ index, order: 2, value: [0, 0, 0] }]
      : [];
  return { ...run, conditions: [...unbent(0, 1, 2), ...conditions, ...unbent(last, last - 1, last - 2)] };
}

function equations({ xyz, t, conditions }: Run, closed: boolean): Equations {
  const count = closed ? t.length - 1 : t.length;
  const extra = conditions.filter(({ index, order }) => order > 0 && index < count);
  if (extra.length === 0) {
    return { sites: t.subarray(0, count), orders: new Uint8Array(count), values: xyz.subarray(0, 3 * count) };
  }
  const sites = new Float64Array(count + extra.length);
  const orders = new Uint8Array(sites.length);
  const values = new Float64Array(3 * sites.length);
  for (let i = 0, next = 0, row = 0; i < count; i++) {
    const own: Omit<Condition, "index">[] = [{ order: 0, value: vecAt(xyz, i) }];
    while (extra[next]?.index === i) own.push(extra[next++]);
    // The last point's own equation comes last, which keeps the diagonal free of zeros.
    for (const { order, value } of i === t.length - 1 ? own.reverse() : own) {
      sites[row] = t[i];
      orders[row] = order;
      values.set(value, 3 * row++);
    }
  }
  return { sites, orders, values };
}

/** Knots go on the sites where the degree is odd and no site is double; else on running means of the sites. */
function knotRule(site: (i: number) => number, from: number, to: number, degree: number): (i: number) => number {
  let single = degree % 2 === 1;
  for (let i = from; single && i < to; i++) single = site(i) < site(i + 1);
  if (single) return (i) => site(i + (degree >> 1));
  return (i) => {
    // The mean of equal sites has to be that site exactly, or a pinched point does not cut the curve in two.
    let sum = 0;
    for (let j = 1; j < degree; j++) sum += site(i + j) - site(i);
    return site(i) + sum / degree;
  };
}

function openBreaks(sites: Float64Array, degree: number): Float64Array {
  const site = (i: number): number => sites[i];
  const knot = knotRule(site, 1, sites.length - 2, degree);
  const breaks = new Float64Array(sites.length - degree + 1).fill(1, 1);
  for (let i = 1; i < breaks.length - 1; i++) breaks[i] = knot(i);
  return breaks;
}

function closedBreaks(sites: Float64Array, degree: number, shift: number): Float64Array {
  const size = sites.length;
  const site = (i: number): number => sites[modulo(i, size)] + Math.floor(i / size);
  const knot = knotRule(site, 0, size, degree);
  const breaks = new Float64Array(size + 1).fill(1, 1);
  for (let i = 1; i < size; i++) breaks[i] = knot(i - shift);
  // Next to a long gap a wide mean can fall across the seam, which has to stay the first knot.
  const [after, before] = [sites[firstAbove(sites, 0)] ?? 1, 1 - sites[size - 1]];
  for (let i = 1; degree > 3 && i <= degree >> 1 && i < size; i++) {
    breaks[i] = Math.max(breaks[i], (after * i) / (2 * degree));
    breaks[size - i] = Math.min(breaks[size - i], 1 - (before * i) / (2 * degree));
  }
  return breaks;
}
