// Finds gross errors among points. A fit that varies its stiffness would bend to take one in, so suspects are first
// picked by means that cannot, and then each is judged by how well a fit to the others predicts it.
import { hypot, vecAt } from "../../math/vec.ts";
import { Cursor } from "../solver/net.ts";
import type { PointProblem } from "../solver/prepare.ts";
import { gap } from "../solver/run.ts";
import type { Estimate } from "./estimate/estimate.ts";
import { directionsOf, Probe } from "./estimate/probe.ts";
import { pilotOf } from "./select.ts";
import type { Sample } from "./smooth.ts";

/** The chance that normal noise alone gives any outlier in a table. */
const FALSE_ALARM = 0.02;

/** The longest run of outliers in a row that is looked for as a detour. */
const LONGEST_RUN = 5;

/** A point is compared with this many on each side, which is enough to outvote such a run. */
const NEIGHBOURS = 8;

/** A suspect is this many times as far off as the median of its neighbours: about 3.4 standard deviations. */
const SUSPECT = 5;

/** Rounds of screening, and of judging. An outlier can mask a smaller one for a round. */
const SCREENINGS = 3;
const ROUNDS = 8;

/** The squared error, over its variance, that normal noise in some directions exceeds once in 1 / chance. */
const threshold = (chance: number, directions: number): number => -2 * Math.log(chance) + 3.5 * (directions - 2);

/** The points of short runs that take the polyline far out of its way: they would spoil even the first parameters. */
function detours(xyz: Float64Array, kept: readonly number[]): number[] {
  const chords = kept.slice(1).map((i, k) => gap(xyz, kept[k], i));
  const found: number[] = [];
  for (let from = -1; from < kept.length - 1; from++) {
    const around = chords.slice(Math.max(0, from - NEIGHBOURS), from + NEIGHBOURS + 2).sort((a, b) => a - b);
    const usual = around[around.length >> 1];
    for (let to = from + 2; to <= Math.min(kept.length, from + 1 + LONGEST_RUN); to++) {
      // At an end, the way out and the way back are one chord.
      const [out, back] = [chords[from] ?? chords[to - 1], chords[to - 1] ?? chords[from]];
      const direct = from >= 0 && to < kept.length ? gap(xyz, kept[from], kept[to]) : (to - from) * usual;
      if (!(Math.min(out, back) > Math.max(direct, 3 * usual))) continue;
      found.push(...kept.slice(from + 1, to));
      break;
    }
  }
  return found;
}

/** For each point, its squared error over the variance that it should have, in units of the noise's. */
function errorsOf({ diagnostics, t }: Estimate): Float64Array {
  // A point out of order shares its overshoot with the neighbours that it passed, whose own noise adds to it.
  return t.map((_, i) => (diagnostics ? diagnostics.studentised[i] + diagnostics.overshoots[i] / 2 : 0));
}

/** For each observation, the median of the values about it, without those of no weight. */
function localMedians(values: Float64Array, weights: Float64Array): Float64Array {
  return values.map((_, i) => {
    const from = Math.max(0, Math.min(i - NEIGHBOURS, values.length - 2 * NEIGHBOURS - 1));
    const around = values.subarray(from, from + 2 * NEIGHBOURS + 1).filter((_, k) => weights[from + k] > 0);
    return around.sort()[around.length >> 1] ?? 0;
  });
}

/** The user's points whose errors are over their `limits`, and larger than those of the points beside them. */
function worstOver({ subset, data }: Sample, errors: Float64Array, limit: (slot: number) => number): number[] {
  return subset.indices.filter((_, k) => {
    const slot = data.closed ? data.slots[k] % (errors.length - 1) : data.slots[k];
    return errors[slot] > limit(slot) && !(errors[slot] < errors[slot - 1] || errors[slot] < errors[slot + 1]);
  });
}

/** The squared error of a point that was left out, over the variance of its prediction in units of the noise's. */
function predictor({ subset, data }: Sample, estimate: Estimate, problem: PointProblem): (i: number) => number {
  const { equations, mesh, t } = estimate;
  const probe = new Probe(mesh.net, estimate.data);
  const cursor = new Cursor(mesh.net, 0);
  const last = subset.indices.length - 1;
  const after = new Int32Array(problem.xyz.length / 3);
  for (let i = 0, k = 0; i < after.length; i++) after[i] = k += Number(subset.indices[k] < i);
  return (i) => {
    const point = data.frame.localPoint(vecAt(problem.xyz, i));
    const k = after[i];
    let [low, high] = [k > 0 ? t[data.slots[k - 1]] : 0, k <= last ? t[data.slots[k]] : 1];
    let at = data.params ? high : (low + high) / 2;
    if (data.closed && k === 0) [low, at, high] = [t[t.length - 2], 1, 1];
    if (!data.params) {
      // Noise may put a point beyond its neighbours, and one beyond an open end is judged on the curve carried on.
      const beyond = k === 0 ? subset.indices[0] - i : k > last ? i - subset.indices[last] : 1;
      const step = k === 0 ? t[2] : k > last ? 1 - t[t.length - 3] : high - low;
      probe.moveTo(at);
      const room = beyond * step + (6 * estimate.noise) / hypot(probe.dx, probe.dy, probe.dz);
      at = cursor.approach(Float64Array.from(point), 0, at, low - room, high + room, 0);
    }
    probe.moveTo(at);
    const own = data.heaviest / (problem.weights?.[i] ?? 1);
    let [total, across] = [0, 0];
    for (let c = 0; c < probe.count; c++) {
      const squared = probe.miss(point, 0, c) ** 2;
      across += squared;
      total += squared / (own + equations.variance(probe.basis.span, probe.row(probe.directions, 3 * c)));
    }
    return total + Math.max(0, probe.squaredDistanceTo(point, 0) - across) / own;
  };
}

/** The indices of the gross errors. A point that is pinned, or has a tangent or a corner, is never one. */
export function findOutliers(
  problem: PointProblem,
  sampleWithout: (outliers: ReadonlySet<number>) => Sample,
): Set<number> {
  const { pinned = [], tangents = new Map(), corners } = problem;
  const trusted = new Set([...pinned, ...tangents.keys(), ...(typeof corners === "object" ? corners : [])]);
  const outliers = new Set<number>();
  const { kept } = sampleWithout(outliers).subset;
  const setAside = (suspects: readonly number[]): boolean => {
    const fresh = suspects.filter((i) => !trusted.has(i) && !outliers.has(i));
    // Outliers are a minority, or there is no telling which points they are.
    if (2 * (outliers.size + fresh.length) > kept.length - 4) return false;
    for (const i of fresh) outliers.add(i);
    return fresh.length > 0;
  };
  if (!problem.params) setAside(detours(problem.xyz, kept));
  for (let round = 0; round < SCREENINGS; round++) {
    const sample = sampleWithout(outliers);
    const errors = errorsOf(pilotOf(sample.data, sample.noise, Infinity));
    const medians = localMedians(errors, sample.data.weights);
    if (!setAside(worstOver(sample, errors, (slot) => SUSPECT ** 2 * medians[slot]))) break;
  }
  for (let round = 0; round < ROUNDS; round++) {
    const sample = sampleWithout(outliers);
    const { data } = sample;
    const pilot = pilotOf(data, sample.noise);
    const limit = pilot.noise ** 2 * threshold(FALSE_ALARM / kept.length, directionsOf(pilot.data));
    const errorOf = predictor(sample, pilot, problem);
    const cleared = [...outliers].filter((i) => errorOf(i) <= limit);
    for (const i of cleared) outliers.delete(i);
    // The last round only clears, so that no point stays aside without having been judged.
    const isLast = round === ROUNDS - 1;
    const hasMore = !isLast && setAside(worstOver(sample, errorsOf(pilot), () => limit));
    if (cleared.length === 0 && !hasMore) break;
  }
  return outliers;
}
