import { Banded } from "../../math/banded.ts";
import { basisAt, controlCount, emptyNet, modulo, type Net, wrap } from "../solver/net.ts";
import type { Condition, Form, Run } from "../solver/run.ts";
import { FEWEST_SITES, interpolateCubic } from "./cubic.ts";

/** An end gap this many times as long as the next is left unbent. */
const LONG_END = 5;

/** The two knots of a tangent in a local cubic are this share of the shorter gap beside it away. */
const CLOSE = 1 / 12;

/** The equations of an interpolation, in order of their sites. */
interface Equations {
  readonly sites: Float64Array;
  readonly orders: Uint8Array;
  readonly values: Float64Array;
}

/**
 * The spline through every point of a run, with one control point an equation (not-a-knot ends). A cubic that
 * `isLocal` has unbent ends, and keeps the knots of each tangent close to it. Undefined if the equations are singular in floating point.
 */
export function interpolate(run: Run, { degree, closed }: Form, isLocal = false): Net | undefined {
  const { sites, orders, values } = equations(degree > 2 && !closed ? withUnbentEnds(run, isLocal) : run, closed);
  const size = sites.length;
  if (!closed && size <= degree) {
    let net = interpolate(run, { degree: size - 1, closed });
    while (net && net.degree < degree) net = elevated(net);
    return net;
  }
  // The seam is a knot. A quadratic has one on every double site, and a second there would make a corner.
  const shift = closed && !(degree === 2 && sites[1] === 0) ? degree >> 1 : 0;
  const net = emptyNet(
    closed ? closedBreaks(sites, degree, shift, isLocal) : openBreaks(sites, degree, isLocal),
    degree,
    closed,
    1,
  );
  const isOnKnots = degree === 3 && !closed && size === run.t.length;
  if (isOnKnots && size >= FEWEST_SITES) return interpolateCubic(net, sites, values) ? net : undefined;
  const spans = spansOf(net, sites);
  const matrix = closed ? Banded.band(size, degree + 1, true, false) : new Banded(profileOf(net, sites, spans), false);
  const basis = new Float64Array(degree + 1);
  for (let i = 0; i < size; i++) {
    basisAt(net, spans[i], sites[i], orders[i], basis);
    const row = i + shift < size ? i + shift : (i + shift) % size;
    for (let j = 0, column = spans[i] - degree; j <= degree; j++, column++) {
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

function spansOf(net: Net, sites: Float64Array): Int32Array {
  const { knots, degree } = net;
  const last = controlCount(net) - 1;
  const spans = new Int32Array(sites.length);
  for (let i = 0, span = degree; i < sites.length; i++) {
    while (span < last && sites[i] >= knots[span + 1]) span++;
    spans[i] = span;
  }
  return spans;
}

/** The narrowest profile for an open curve's equations. At a knot the basis function that starts there is zero. */
function profileOf({ knots, degree }: Net, sites: Float64Array, spans: Int32Array): Int32Array {
  const first = new Int32Array(sites.length);
  for (let i = 0; i < first.length; i++) first[i] = Math.min(i, spans[i] - degree);
  for (let i = 0; i < first.length; i++) {
    const last = i > 2 && sites[i] === knots[spans[i]] ? spans[i] - 1 : spans[i];
    for (let j = i + 1; j <= last; j++) if (i < first[j]) first[j] = i;
  }
  return first;
}

/** A not-a-knot end extrapolates its neighbour, which swings wide across a much longer gap: such an end is left unbent. */
function withUnbentEnds(run: Run, always: boolean): Run {
  const { t, conditions, timed } = run;
  const last = t.length - 1;
  if ((timed && !always) || last < 2) return run;
  const unbent = (index: number, inner: number, next: number): Condition[] =>
    (always || Math.abs(t[inner] - t[index]) > LONG_END * Math.abs(t[next] - t[inner])) &&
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
  for (let i = 0, next = 0; i < count; i++) {
    let row = i + next;
    if (next < extra.length && extra[next].index === i) {
      // The last point's own equation comes last, which keeps the diagonal free of zeros.
      const at = i === t.length - 1 ? row++ : row + 1;
      sites[at] = t[i];
      orders[at] = extra[next].order;
      values.set(extra[next++].value, 3 * at);
    }
    sites[row] = t[i];
    for (let c = 0; c < 3; c++) values[3 * row + c] = xyz[3 * i + c];
  }
  return { sites, orders, values };
}

/** Knots go on the sites where the degree is odd and no site is double; else on running means of the sites. */
function knotRule(site: (i: number) => number, from: number, to: number, degree: number): (i: number) => number {
  let single = degree % 2 === 1;
  for (let i = from; single && i < to; i++) single = site(i) < site(i + 1);
  if (single) return (i) => site(i + (degree >> 1));
  return (i) => {
    let sum = 0;
    for (let j = 0; j < degree; j++) sum += site(i + j);
    return sum / degree;
  };
}

/**
 * A cubic's knots on its single sites, and close on either side of double ones. The second derivative that a tangent
 * forces on a short gap can then fall off before it reaches a long one.
 */
function localKnots(site: (i: number) => number): (i: number) => number {
  return (i) => {
    const own = site(i + 1);
    if (own === site(i + 2)) return own - CLOSE * Math.min(own - site(i), site(i + 3) - own);
    return own === site(i) ? own + CLOSE * Math.min(own - site(i - 1), site(i + 2) - own) : own;
  };
}

function openBreaks(sites: Float64Array, degree: number, isLocal: boolean): Float64Array {
  const site = (i: number): number => sites[i];
  const knot = isLocal ? localKnots(site) : knotRule(site, 1, sites.length - 2, degree);
  const breaks = new Float64Array(sites.length - degree + 1).fill(1, 1);
  for (let i = 1; i < breaks.length - 1; i++) breaks[i] = knot(i);
  return breaks;
}

function closedBreaks(sites: Float64Array, degree: number, shift: number, isLocal: boolean): Float64Array {
  const size = sites.length;
  const site = (i: number): number => sites[modulo(i, size)] + Math.floor(i / size);
  const knot = isLocal ? localKnots(site) : knotRule(site, 0, size, degree);
  const breaks = new Float64Array(size + 1).fill(1, 1);
  for (let i = 1; i < size; i++) breaks[i] = knot(i - shift);
  // Next to a long gap a wide mean can fall across the seam, which has to stay the first knot.
  const [after, before] = [sites[1] || sites[2], 1 - sites[size - 1]];
  for (let i = 1; degree > 3 && i <= degree >> 1 && i < size; i++) {
    breaks[i] = Math.max(breaks[i], (after * i) / (2 * degree));
    breaks[size - i] = Math.min(breaks[size - i], 1 - (before * i) / (2 * degree));
  }
  return breaks;
}

/** A net of one span, one degree higher. */
function elevated(net: Net): Net {
  const degree = net.degree + 1;
  const raised = emptyNet([0, 1], degree, false, 1);
  const xyz = net.controls[0];
  for (let k = 0; k < xyz.length + 3; k++) {
    const before = xyz[k - 3] ?? xyz[k];
    const after = xyz[k] ?? before;
    raised.controls[0][k] = after + (Math.floor(k / 3) / degree) * (before - after);
  }
  return raised;
}
