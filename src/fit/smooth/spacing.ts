// Ways to give points a parameter. A curve is smoothest, and so best estimated, in the parameter that it was made in.
import { runningTotals } from "../../math/arrays.ts";
import { distanceToChord, hypot, norm } from "../../math/vec.ts";
import { Cursor } from "../solver/net.ts";
import { gap } from "../solver/run.ts";
import type { Mesh } from "./mesh.ts";

/** A chord this many times as long as the points' scatter is lengthened by it by only about a percent. */
const CLEAR = 12;

/** The least share of its chord that a step counts for, which keeps the parameters rising. */
const LEAST_HEADWAY = 1e-3;

function normalised(totals: Float64Array): Float64Array {
  const total = totals[totals.length - 1];
  return totals.map((sum) => sum / total);
}

/** Tables are often made at even steps of something smooth. */
export const byIndex = (count: number): Float64Array => new Float64Array(count).map((_, i) => i / (count - 1));

/** The median distance of a point from the chord between its neighbours. Curvature adds to it, so it errs high. */
function scatterOf(xyz: Float64Array): number {
  const misses = new Float64Array(Math.max(1, xyz.length / 3 - 2)).map((_, i) => {
    const from = (ahead: number, c: number): number => xyz[3 * (i + ahead) + c] - xyz[3 * i + c];
    return distanceToChord(from(1, 0), from(1, 1), from(1, 2), from(2, 0), from(2, 1), from(2, 2)) || 0;
  });
  return misses.sort()[misses.length >> 1];
}

/**
 * By a power of the chords. Noise lengthens short chords, so each is scaled by the straightness of a stretch around it
 * that is long beside the noise, which is at most `noisiest`.
 */
export function byChord(xyz: Float64Array, power: number, noisiest: number): Float64Array {
  const last = xyz.length / 3 - 1;
  const chords = new Float64Array(last).map((_, i) => gap(xyz, i, i + 1));
  const totals = runningTotals(chords);
  const clear = CLEAR * Math.min(noisiest, scatterOf(xyz));
  const steps = chords.map((chord, i) => {
    let [from, to] = [i, i + 1];
    // An eighth of the points may already go round a bend.
    for (let reach = 1; gap(xyz, from, to) < clear && 16 * reach <= last; reach *= 2) {
      [from, to] = [Math.max(0, i - reach), Math.min(last, i + 1 + reach)];
    }
    return (chord * Math.max(LEAST_HEADWAY, gap(xyz, from, to) / (totals[to] - totals[from]))) ** power;
  });
  return normalised(runningTotals(steps));
}

/**
 * By ∫ κ^power ds along a curve, up to the points at t. With the power 0 that is arc length, and with 1/3 it is affine
 * arc length, in which the nose of a parabola is as plain as its sides. Curvature counts as at least about `flattest`.
 */
export function alongCurve({ cells, net }: Mesh, t: Float64Array, power: number, flattest: number): Float64Array {
  const { breaks, widths } = cells;
  const cursor = new Cursor(net, 0);
  const rate = (at: number): number => {
    const curvature = norm(cursor.curvatureAt(at));
    return hypot(cursor.dx, cursor.dy, cursor.dz) * (curvature ** 2 + flattest ** 2) ** (power / 2);
  };
  const out = new Float64Array(t.length);
  for (let j = 0, i = 0, total = 0; j < widths.length; j++) {
    // The rate in a cell as a parabola, whose integral is Simpson's rule.
    const middle = rate(breaks[j] + widths[j] / 2);
    const [first, last] = [rate(breaks[j]), rate(breaks[j + 1])];
    const integral = (u: number): number =>
      widths[j] * u * (first + u * ((4 * middle - 3 * first - last) / 2 + (u * 2 * (first - 2 * middle + last)) / 3));
    for (; t[i] <= breaks[j + 1]; i++)
      out[i] = Math.max(out[i - 1] ?? 0, total + integral((t[i] - breaks[j]) / widths[j]));
    total += integral(1);
  }
  return normalised(out);
}
