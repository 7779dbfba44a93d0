// Interpolation under tension, where the plain spline crosses itself. The first level spaces t centripetally, which
// slows the curve at sharp turns. Each further one adds points on the chords,
// nearer to their ends, so that the spline tends to the polyline.
import { lerp } from "../../math/arrays.ts";
import type { Net } from "../solver/net.ts";
import { type Form, gradedShares, type Run, withSteps } from "../solver/run.ts";
import { interpolant } from "./interpolant.ts";

/** The spline through every point of a run, and their t on it. Gaps without tension keep their spacing. */
export function tautInterpolant(given: Run, form: Form): { net: Net | undefined; t: Float64Array } {
  const { tension } = given;
  if (!tension) return { net: interpolant(given, form), t: given.t };
  const run = given.timed ? given : centripetalWhereTaut(given, tension);
  const [xyz, t, indices]: number[][] = [[], [], []];
  run.t.forEach((own, i) => {
    indices.push(t.length);
    for (const share of [0, ...(tension[i] > 1 ? gradedShares(tension[i] - 1) : [])]) {
      const next = share > 0 ? i + 1 : i;
      t.push(lerp(own, run.t[next], share));
      for (let c = 0; c < 3; c++) xyz.push(lerp(run.xyz[3 * i + c], run.xyz[3 * next + c], share));
    }
  });
  const conditions = run.conditions.map((condition) => ({ ...condition, index: indices[condition.index] }));
  const denser = { ...run, xyz: Float64Array.from(xyz), t: Float64Array.from(t), conditions };
  return { net: interpolant(denser, form), t: run.t };
}

/** Each step under tension becomes the geometric mean of itself and the steps that border its stretch. */
function centripetalWhereTaut(run: Run, tension: Uint8Array): Run {
  const steps = run.t.subarray(1).map((t, i) => t - run.t[i]);
  for (let from = 0, to = 0; from < steps.length; from = ++to) {
    while (tension[to] > 0) to++;
    const before = steps[from - 1] ?? steps[to] ?? 1;
    const border = Math.sqrt(before * (steps[to] ?? before));
    for (let i = from; i < to; i++) steps[i] = Math.sqrt(steps[i] * border);
  }
  return withSteps(run, (i) => steps[i]);
}
