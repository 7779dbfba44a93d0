// The few measures that joining takes of every curve. Lines, arcs and cubics, of which drawings are made, have closed
// forms, which spare them the indexes that a curve builds for its own queries.
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line } from "../../curves/kinds/line.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { type Box, boxOf } from "../../math/box.ts";
import { GAUSS } from "../../math/quadrature.ts";
import { addScaled, cross, distance, hypot, norm, ORIGIN, sub, type Vec3, vecAt } from "../../math/vec.ts";

/** The four control points of a cubic Bézier curve; nothing for any other curve. */
export function cubicOf(curve: Curve): Float64Array | undefined {
  if (!(curve instanceof BSpline)) return undefined;
  const { degree, knots, xyz, weights } = curve.spline;
  return degree === 3 && xyz.length === 12 && !weights && knots[0] === knots[3] && knots[4] === knots[7]
    ? xyz
    : undefined;
}

/** The least of `sense` times coordinate c of a cubic, times `sense` again. */
function extremeOf(xyz: Float64Array, c: number, sense: 1 | -1): number {
  const start = sense * xyz[c];
  const p = sense * xyz[3 + c] - start;
  const q = sense * xyz[6 + c] - start;
  const r = sense * xyz[9 + c] - start;
  // The slope is 3(at² + 2bt + p), and rises through this root.
  const a = r + 3 * (p - q);
  const b = q - 2 * p;
  const root = Math.sqrt(b * b - a * p);
  const t = b > 0 ? -p / (b + root) : (root - b) / a;
  const inner = t > 0 && t < 1 ? start + t * (3 * p + t * (3 * b + t * a)) : Infinity;
  return sense * Math.min(start, sense * xyz[9 + c], inner) + 0;
}

export function boundsOf(curve: Curve): Box {
  const xyz = cubicOf(curve);
  if (!xyz) return curve.bounds();
  return {
    min: [extremeOf(xyz, 0, 1), extremeOf(xyz, 1, 1), extremeOf(xyz, 2, 1)],
    max: [extremeOf(xyz, 0, -1), extremeOf(xyz, 1, -1), extremeOf(xyz, 2, -1)],
  };
}

const jet = new Float64Array(6);

/** ∮ p × dp along a curve from its `start`, and back along its chord: twice the area between them, times its normal. */
export function bulgeOf(curve: Curve, start: Vec3): Vec3 {
  let sum = ORIGIN;
  if (curve instanceof Line) return sum;
  if (curve instanceof Arc) {
    const { u, v, from, to } = curve.data;
    return addScaled(sum, cross(u, v), to - from - Math.sin(to - from));
  }
  const cubic = cubicOf(curve);
  if (cubic) {
    const [p, q, r] = [sub(vecAt(cubic, 1), start), sub(vecAt(cubic, 2), start), sub(vecAt(cubic, 3), start)];
    return addScaled(addScaled(sum, cross(p, addScaled(q, r, 1)), 0.3), cross(q, r), 0.6);
  }
  for (let span = 0; span < curve.spanCount; span++) {
    if (curve instanceof Chain) {
      if (span > 0)
        sum = addScaled(sum, cross(sub(vecAt(curve.xyz, span), start), sub(vecAt(curve.xyz, span + 1), start)), 1);
      continue;
    }
    for (let k = 0; k < GAUSS.nodes.length; k++) {
      curve.evaluateSpan(span, GAUSS.nodes[k], 1, jet);
      sum = addScaled(sum, cross(sub(vecAt(jet, 0), start), vecAt(jet, 1)), GAUSS.weights[k] * curve.spanWidth(span));
    }
  }
  return sum;
}

/** A distance that two arcs or two cubics keep within from end to end, one way or the other; Infinity for other pairs. */
export function boundBetween(a: Curve, b: Curve): number {
  if (a instanceof Arc && b instanceof Arc) {
    const [p, q] = [a.data, b.data];
    const forwards = Math.max(Math.abs(p.from - q.from), Math.abs(p.to - q.to));
    const backwards = Math.max(Math.abs(p.from - q.to), Math.abs(p.to - q.from));
    const slip = (norm(p.u) + norm(p.v)) * Math.min(forwards, backwards);
    return distance(p.center, q.center) + distance(p.u, q.u) + distance(p.v, q.v) + slip;
  }
  const p = cubicOf(a);
  const q = p && cubicOf(b);
  if (!q) return Infinity;
  let forwards = 0;
  let backwards = 0;
  for (let i = 0; i < 12; i += 3) {
    forwards = Math.max(forwards, hypot(p[i] - q[i], p[i + 1] - q[i + 1], p[i + 2] - q[i + 2]));
    backwards = Math.max(backwards, hypot(p[i] - q[9 - i], p[i + 1] - q[10 - i], p[i + 2] - q[11 - i]));
  }
  return Math.min(forwards, backwards);
}

/** A million cells are more than a drawing has curves. */
const BITS = 10;

/** The curves in the Z-order of their starts, which keeps neighbours close in memory and saves a third of the time. */
export function inZOrder(curves: readonly Curve[]): Curve[] {
  const starts = new Float64Array(3 * curves.length);
  curves.forEach((curve, i) => {
    const start = cubicOf(curve) ?? curve.start;
    starts[3 * i] = start[0];
    starts[3 * i + 1] = start[1];
  });
  const { min, max } = boxOf(starts);
  const keys = new Float64Array(curves.length);
  for (let i = 0; i < keys.length; i++) {
    let code = 0;
    for (let c = 0; c < 2; c++) {
      const cell = (2 ** BITS - 1) * ((starts[3 * i + c] - min[c]) / (max[c] - min[c]));
      for (let bit = 0; bit < BITS; bit++) code |= ((cell >> bit) & 1) << (2 * bit + c);
    }
    keys[i] = code * keys.length + i;
  }
  return Array.from(keys.sort(), (key) => curves[key % keys.length]);
}
