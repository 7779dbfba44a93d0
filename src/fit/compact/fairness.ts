// The part of the objective that decides what the corridor leaves open. With u and v the velocities along two
// neighbouring legs of the control polygon, it sums |v − u|² / ((1 − β)·|u|·|v| + β·u·v). For small changes that is the
// square of the turn plus that of the relative change in speed. It has no unit, is least for even turning at even
// speed, and grows steeply towards a stop or a reversal. A spline turns no more than its control polygon. A second sum
// keeps neighbouring spans alike in width, since crowded knots buy a little accuracy with a spike in the curvature.
import { breaksOf, controlCount, lengthsBetween, type Net, spanCount } from "../solver/net.ts";
import type { NormalEquations } from "../solver/normal-equations.ts";
import type { Axes } from "./corridor.ts";
import { row } from "./gradient.ts";

/** The weight of the second sum. A term of the first weighs as much as a sample at the edge of the corridor. */
const SPACING = 0.05;

/** β. At 1/2 a reversal would cost without bound, but some points do turn back. */
const BETA = 0.2;

/** At unit size a slower curve is at rest, as given params may ask, and has no direction. */
const AT_REST = 1e-4;

const u = new Float64Array(3);
const v = new Float64Array(3);

/** The cost of one curve of a net. With `equations`, its residuals are added to them: those that belong to `span`. */
export function unfairness(net: Net, curve: number, span: number, equations?: NormalEquations, axes?: Axes): number {
  const { degree, knots } = net;
  if (degree < 2) return 0;
  let cost = 0;
  for (let i = span === degree && !net.closed ? 1 : span - 1; i < span; i++)
    cost += bending(net, curve, span, i, equations, axes);
  const [before, after] = [knots[span] - knots[span - 1], knots[span + 1] - knots[span]];
  if (before === 0) return cost;
  const residual = Math.log(after / before);
  if (equations) {
    const at = equations.unknowns.knotsAt + degree - 2;
    row.fill(0, 0, equations.unknowns.width);
    row[at] = 1 / before;
    row[at + 1] = -1 / before - 1 / after;
    row[at + 2] = 1 / after;
    equations.addRow(span, row, SPACING, -residual);
  }
  return cost + SPACING * residual * residual;
}

/** Of all the curves of a net. */
export function totalUnfairness(net: Net): number {
  let cost = 0;
  for (let curve = 0; curve < net.controls.length; curve++)
    for (let span = net.degree; span < controlCount(net); span++) cost += unfairness(net, curve, span);
  return cost;
}

/** The price goes as this power of the length: each 1% that a curve grows costs 5% of its spans. */
export const STRETCH = 5;

/**
 * What decides between nets that are inside their corridors. A span is worth an unfairness of 1 for each sample that it
 * holds. So between few points, which leave room for a hairpin or a balloon, none is saved by one.
 */
export function priceOf(net: Net, samplesPerSpan: number): number {
  let length = 0;
  for (const curve of net.controls.keys()) for (const part of lengthsBetween(net, curve, breaksOf(net))) length += part;
  return (spanCount(net) + totalUnfairness(net) / samplesPerSpan) * length ** STRETCH;
}

/** The term for control point i. */
function bending(
  net: Net,
  curve: number,
  span: number,
  i: number,
  equations?: NormalEquations,
  axes: Axes = [],
): number {
  const { degree, knots } = net;
  const xyz = net.controls[curve];
  const first = 1 / (knots[i + degree] - knots[i]);
  const second = 1 / (knots[i + degree + 1] - knots[i + 1]);
  let uu = AT_REST * AT_REST;
  let vv = uu;
  let change = 0;
  for (let c = 0; c < 3; c++) {
    u[c] = (xyz[3 * i + c] - xyz[3 * i - 3 + c]) * first;
    v[c] = (xyz[3 * i + 3 + c] - xyz[3 * i + c]) * second;
    uu += u[c] * u[c];
    vv += v[c] * v[c];
    change += (v[c] - u[c]) ** 2;
  }
  const speeds = (1 - BETA) * Math.sqrt(uu * vv);
  const divisor = speeds + BETA * (u[0] * v[0] + u[1] * v[1] + u[2] * v[2]);
  const scale = 1 / Math.sqrt(divisor);
  if (!equations) return change * scale * scale;
  const { dimension, knotsAt, width } = equations.unknowns;
  for (const a of axes) {
    const residual = (v[a] - u[a]) * scale;
    const at = dimension * (i - span + degree);
    const knot = knotsAt + i - (span - degree + 1);
    for (let k = 0; k < width; k++) row[k] = 0;
    for (const c of axes) {
      const byU = ((a === c ? -scale : 0) - (residual * ((speeds * u[c]) / uu + BETA * v[c])) / (2 * divisor)) * first;
      const byV = ((a === c ? scale : 0) - (residual * ((speeds * v[c]) / vv + BETA * u[c])) / (2 * divisor)) * second;
      row[at - dimension + c] = -byU;
      row[at + c] = byU - byV;
      row[at + dimension + c] = byV;
      row[knot] += byU * u[c];
      row[knot + degree] -= byU * u[c];
      row[knot + 1] += byV * v[c];
      row[knot + degree + 1] -= byV * v[c];
    }
    equations.addRow(span, row, 1, -residual);
  }
  return change * scale * scale;
}
