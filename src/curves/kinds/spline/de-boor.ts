import { LIMITS } from "../../../base/limits.ts";
import { binomials } from "../../../math/bernstein.ts";
import { MAX_ORDER } from "../../kernel/kernel.ts";
import type { SplineData } from "./spline-data.ts";

const hodograph = new Float64Array(4 * (LIMITS.degree + 1));
const work = new Float64Array(hodograph.length);
const weighted = new Float64Array(4 * (MAX_ORDER + 1));

/**
 * The point and derivatives at u of the way through the span at knot k. Derivatives come from differences of control
 * points, and everything is measured from the nearer end of the span: so a clamped end is exact, and neither a short
 * span nor a far origin costs digits.
 */
export function deBoor(spline: SplineData, k: number, u: number, order: number, out: Float64Array): void {
  const { degree, knots, xyz, weights } = spline;
  const first = k - degree;
  const origin = 3 * (u < 0.5 ? first : k);
  const base = knots[u < 0.5 ? k : k + 1];
  const offset = (u < 0.5 ? u : u - 1) * (knots[k + 1] - knots[k]);
  for (let j = 0; j <= degree; j++) {
    const weight = weights ? weights[first + j] : 1;
    for (let c = 0; c < 3; c++) hodograph[4 * j + c] = weight * (xyz[3 * (first + j) + c] - xyz[origin + c]);
    hodograph[4 * j + 3] = weight;
  }
  for (let r = 0; r <= order; r++) {
    const p = degree - r;
    for (let at = 0; at < 4 * p + 4; at++) work[at] = hodograph[at];
    for (let level = 1; level <= p; level++) {
      for (let j = p; j >= level; j--) {
        const left = knots[k - p + j];
        const right = knots[k + 1 + j - level];
        const after = (base - left + offset) / (right - left);
        const before = (right - base - offset) / (right - left);
        for (let at = 4 * j; at < 4 * j + 4; at++) work[at] = before * work[at - 4] + after * work[at];
      }
    }
    for (let c = 0; c < 4; c++) weighted[4 * r + c] = p < 0 ? 0 : work[4 * p + c];
    for (let j = 0; j < p && r < order; j++) {
      const factor = p / (knots[k + 1 + j] - knots[k - p + 1 + j]);
      for (let at = 4 * j; at < 4 * j + 4; at++) hodograph[at] = factor * (hodograph[at + 4] - hodograph[at]);
    }
  }
  // Leibniz's rule on w·C, solved for each derivative of C in turn.
  for (let r = 0; r <= order; r++) {
    for (let c = 0; c < 3; c++) {
      let value = weighted[4 * r + c];
      for (let i = 1; weights && i <= r; i++) value -= binomials(r)[i] * weighted[4 * i + 3] * out[3 * (r - i) + c];
      out[3 * r + c] = weights ? value / weighted[3] : value;
    }
  }
  for (let c = 0; c < 3; c++) out[c] += xyz[origin + c];
}
