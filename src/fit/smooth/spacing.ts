// Ways to give points a parameter. A curve is smoothest, and so best estimated, in the parameter that it was made in.
import { runningTotals } from "../../math/arrays.ts";
import { angleBetween, hypot, norm, sub, type Vec3, vecAt } from "../../math/vec.ts";
import { Cursor } from "../solver/net.ts";
import { gap } from "../solver/run.ts";
import type { Mesh } from "./estimate/mesh.ts";

/** A chord this many times as long as the points' scatter is lengthened by it by only about a percent. */
const CLEAR = 12;

/** The least share of its chord that a step counts for, which keeps the parameters rising. */
const LEAST_HEADWAY = 1e-3;

function normalised(totals: Float64Array): Float64Array {
  const total = totals[totals.length - 1];
  return totals.map((sum) => sum / total);
}

/**
 * Points crowd towards an end as in cosine spacing if its first four chords are this many times its first two: 4 there.
 */
const CROWDED = 3.4;

/**
 * Tables are often made at even steps of something smooth. If that comes to rest at an end, as an airfoil's cosine
 * spacing does, the curvature there would be noise over zero; then the cosine itself is the parameter.
 */
export function byIndex(xyz: Float64Array, closed: boolean): Float64Array {
  const last = xyz.length / 3 - 1;
  const rests = (end: number, way: number): boolean =>
    !closed && last >= 8 && gap(xyz, end, end + 4 * way) > CROWDED * gap(xyz, end, end + 2 * way);
  const [from, to] = [rests(0, 1) ? -Math.PI / 2 : 0, rests(last, -1) ? Math.PI / 2 : 0];
  const steps = new Float64Array(last + 1).map((_, i) => i / last);
  return from === to ? steps : normalised(steps.map((u) => Math.sin(from + u * (to - from)) - Math.sin(from)));
}

/** About the noise in some points: the median of how much the polyline's curvature jumps, times its chord squared. */
function scatterOf(xyz: Float64Array, chords: Float64Array): number {
  const chord = (i: number): Vec3 => sub(vecAt(xyz, i + 1), vecAt(xyz, i));
  const curvatures = chords
    .subarray(1)
    .map((next, i) => (2 * angleBetween(chord(i), chord(i + 1))) / (chords[i] + next));
  const jumps = curvatures.subarray(1).map((next, i) => Math.abs(next - curvatures[i]) * chords[i + 1] ** 2);
  return jumps.sort()[jumps.length >> 1] ?? 0;
}

/**
 * By a power of the chords. Noise lengthens short chords, so each is scaled by the straightness of a stretch around it
 * that is long beside the noise, which is at most `noisiest`.
 */
export function byChord(xyz: Float64Array, power: number, noisiest: number): Float64Array {
  const last = xyz.length / 3 - 1;
  const chords = new Float64Array(last).map((_, i) => gap(xyz, i, i + 1));
  const totals = runningTotals(chords);
  const clear = CLEAR * Math.min(noisiest, scatterOf(xyz, chords));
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
