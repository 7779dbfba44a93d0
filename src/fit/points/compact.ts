import { norm, sub, times, vecAt } from "../../math/vec.ts";
import { Cursor, controlCount, type Net, spanCount, wrap } from "../solver/net.ts";
import { type Form, gathered, type Run } from "../solver/run.ts";
import { calmFit } from "./calm.ts";
import { grow, HUGE, markFailures } from "./grow.ts";
import { interpolate } from "./interpolate.ts";
import { stretchOf } from "./judge.ts";
import { Limits } from "./limits.ts";
import { EFFORT, prune } from "./prune.ts";
import { respace } from "./respace.ts";
import { type Targets, targetsOf } from "./targets.ts";

/** Curves on one knot vector, and for each the t of its points. */
export interface Solution {
  readonly net: Net;
  readonly params: readonly Float64Array[];
}

/** Up to this many points a fit is held to its `Limits`. */
const SPARSE = 1000;

/** A job is dense from this many points, and this many to each span of its first fit. */
const DENSE = { points: 5000, perSpan: 4 } as const;

/** What pruning may spend on a dense job, for each point. */
const DENSE_EFFORT = 5;

/**
 * Few control points for runs that share a knot vector: knots are added until the tolerance holds, then taken away
 * while the rest can be moved to make up for it. Undefined if nothing better than interpolation is found.
 */
export function compact(runs: readonly Run[], form: Form, tolerance: number): Solution | undefined {
  if (runs.length === 1 && runs[0].t.length > HUGE && isRough(runs[0], 2 * tolerance)) return undefined;
  const curves = runs.map((run) => targetsOf(run, form.closed, tolerance));
  const found = search(runs, curves, form, tolerance);
  if (found && form.closed) closeSeams(found.net, curves);
  return found;
}

function search(runs: readonly Run[], curves: readonly Targets[], form: Form, tolerance: number): Solution | undefined {
  // A thorough fit is measured against its true curve, which leaves it no room to be wild.
  const isSparse = ({ t }: Run): boolean => !form.thorough && form.degree > 1 && t.length <= SPARSE;
  if (runs.length === 1 && isSparse(runs[0])) {
    const calm = calmFit(runs[0], curves[0], form, tolerance);
    return calm && { net: calm.net, params: [calm.t] };
  }
  const first = firstFit(runs, curves, form, tolerance);
  if (!first) return undefined;
  const net = shrink(first, runs, curves, form, tolerance);
  const params = curves.map(({ ofPoint, t }) => gathered(t, ofPoint));
  const isCalm = (run: Run, k: number): boolean =>
    !isSparse(run) || new Limits(run, form, tolerance).allowResult(net, k, (i) => params[k][i]);
  return runs.every(isCalm) ? { net, params } : undefined;
}

function firstFit(runs: readonly Run[], curves: readonly Targets[], form: Form, tolerance: number): Net | undefined {
  if (runs.length > 1) return grow(curves, form, tolerance, mostFor(curves));
  const [run] = runs;
  const grown = grow(curves, form, tolerance, run.t.length + form.degree);
  if (grown || run.t.length > HUGE) return grown;
  return tameInterpolant(run, curves[0], form) ?? grow(curves, form, tolerance, mostFor(curves), run.t);
}

/** Dense, smooth points tell where their knots belong. Others have to be searched knot by knot. */
function shrink(first: Net, runs: readonly Run[], curves: readonly Targets[], form: Form, tolerance: number): Net {
  const points = Math.min(...runs.map(({ t }) => t.length));
  const isDense = !form.thorough && points >= Math.max(DENSE.points, DENSE.perSpan * spanCount(first));
  const isQuick = isDense && curves.every(({ tangents }, k) => tangents.size < 20 && !isRough(runs[k], tolerance / 10));
  const respaced = isQuick ? respace(first, curves, tolerance) : first;
  if (respaced !== first) return prune(respaced, curves, Math.min(EFFORT, DENSE_EFFORT * points));
  return prune(first, curves, points > HUGE ? EFFORT / 3 : EFFORT);
}

/** Whether most points are more than `noise` off the cubic through their four neighbours. */
function isRough({ xyz, t }: Run, noise: number): boolean {
  const probes = 1000;
  let rough = 0;
  for (let probe = 0; probe < probes; probe++) {
    const i = 2 + Math.floor((probe * (t.length - 4)) / probes);
    const around = [i - 2, i - 1, i + 1, i + 2];
    let miss = vecAt(xyz, i);
    for (const j of around) {
      const weight = around.reduce((w, k) => (k === j ? w : (w * (t[i] - t[k])) / (t[j] - t[k])), 1);
      miss = sub(miss, times(vecAt(xyz, j), weight));
    }
    if (norm(miss) > noise) rough++;
  }
  return rough > probes / 2;
}

const mostFor = (curves: readonly Targets[]): number => curves.reduce((sum, { t }) => sum + 4 * t.length, 200);

/** The spline through every point, if it also keeps to the guides. */
function tameInterpolant(run: Run, targets: Targets, form: Form): Net | undefined {
  const net = interpolate(run, form);
  if (!net || controlCount(net) <= form.degree) return undefined;
  const samples = stretchOf(targets, 0, targets.t.length);
  const failing = new Uint8Array(spanCount(net));
  markFailures(net, 0, samples, true, failing);
  if (failing.includes(1)) return undefined;
  targets.t.set(samples.t);
  targets.error.set(samples.error);
  return net;
}

/** Shifts each closed curve by the hair that puts its start on its first point. */
function closeSeams(net: Net, curves: readonly Targets[]): void {
  curves.forEach(({ xyz }, curve) => {
    const cursor = new Cursor(net, curve);
    cursor.moveTo(0);
    const shift = [xyz[0] - cursor.x, xyz[1] - cursor.y, xyz[2] - cursor.z];
    net.controls[curve].forEach((_, k, controls) => {
      controls[k] += shift[k % 3];
    });
  });
  wrap(net);
}
