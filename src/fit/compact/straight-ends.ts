// Nothing beyond an end holds a curve there, so a fit that uses all its tolerance hooks. Where the points end on a
// straight, the corridor is narrowed along it and the end is left unbent.
import { distance, distanceToSegment, lerpVec, type Vec3, vecAt } from "../../math/vec.ts";
import { gap, type Run } from "../solver/run.ts";

/** Points may scatter about a straight by this share of its length. */
const FLAT = 1e-3;

/** Scatter below this share of the length counts as none, so that the longest of several exact straights is taken. */
const EXACT = 1e-5;

/** Over twice its length an arc leaves its chord 4 times as far, and an inflection 8 times. A straight ends in a bend. */
const CONTRAST = 30;

/** Rounding alone lines up a few points. So a straight is this share of the run, or its bend this many tolerances deep. */
const DISTINCT = { share: 0.05, tolerances: 10 } as const;

/** The corridor's radius along a straight, over its length. That keeps radii of curvature above some 300 lengths. */
const NARROW = 2e-4;

/** So many points, evenly chosen, tell how far a stretch is from its chord. */
const PROBES = 24;

/** The run with its straight ends marked. A tangent that is given there decides instead. */
export function withStraightEnds(run: Run, tolerance: number, degree: number): Run {
  const last = run.t.length - 1;
  let { widths, conditions } = run;
  for (const end of [0, last]) {
    const straight = straightAt(run, end, tolerance);
    if (!straight || conditions.some(({ index, order }) => index === end && order === 1)) continue;
    const { count } = straight;
    const [from, to] = end === 0 ? [0, count] : [last - count, last];
    // With given params an error along the straight counts too, and a fit that followed those would not be compact.
    const width = Math.max(straight.width, run.timed && !run.graph ? 2 * jitterOf(run, from, to) : 0);
    widths ??= new Float64Array(last + 1).fill(Infinity);
    // The bend may begin in the last gap, or else a sharp one would have to be a corner.
    widths.fill(width, end === 0 ? from : from + 1, end === 0 ? to : to + 1);
    // With given params the curve may have to gather speed along its straight.
    const isFree = degree > 2 && (run.graph || !run.timed) && !conditions.some(({ index }) => index === end);
    const unbent = isFree ? [{ index: end, order: 2, value: [0, 0, 0] }] : [];
    conditions = end === 0 ? [...unbent, ...conditions] : [...conditions, ...unbent];
  }
  return { ...run, widths, conditions };
}

/** How far any of the points `from..to` is from the steadily accelerating motion through three neighbours among them. */
function jitterOf({ xyz, t }: Run, from: number, to: number): number {
  let most = 0;
  for (let i = from + 1; i + 2 <= to; i++) {
    const [a, b, c] = [i - 1, i + 1, i + 2];
    const at = (j: number, k: number): Vec3 => lerpVec(vecAt(xyz, j), vecAt(xyz, k), (t[i] - t[j]) / (t[k] - t[j]));
    most = Math.max(most, distance(vecAt(xyz, i), lerpVec(at(a, b), at(b, c), (t[i] - t[a]) / (t[c] - t[a]))));
  }
  return most;
}

/** Of the stretches from an end that are straight, that of the largest radius: its count of gaps, and its corridor. */
function straightAt({ xyz, t }: Run, end: number, tolerance: number): { count: number; width: number } | undefined {
  const last = t.length - 1;
  const at = (count: number): number => Math.abs(end - count);
  const origin = vecAt(xyz, end);
  const scatterOver = (count: number): number => {
    const far = vecAt(xyz, at(count));
    let most = 0;
    for (let k = count - 1; k > 0; k -= Math.ceil(count / PROBES))
      most = Math.max(most, distanceToSegment(vecAt(xyz, at(k)), origin, far));
    return most;
  };
  let best: { count: number; width: number } | undefined;
  for (let count = 2, largest = 0; count < last; count += 1 + (count >> 3)) {
    const length = gap(xyz, end, at(count));
    const share = Math.abs(t[at(count)] - t[end]);
    const scatter = Math.max(scatterOver(count), EXACT * length);
    if (scatter > FLAT * length || !(length ** 2 / scatter > largest)) continue;
    let beyond = count + 1;
    while (beyond < last && Math.abs(t[at(beyond)] - t[end]) < 2 * share) beyond += 1 + ((beyond - count) >> 3);
    const longer = Math.min(last, beyond);
    const growth = Math.max(1, gap(xyz, end, at(longer)) / (2 * length)) ** 3;
    if (scatterOver(longer) < CONTRAST * growth * Math.min(scatter, scatterOver(count) + EXACT * scatter)) continue;
    if (share < DISTINCT.share && scatterOver(longer) < DISTINCT.tolerances * tolerance) continue;
    largest = length ** 2 / scatter;
    best = { count, width: Math.max(2 * scatter, NARROW * length) };
  }
  return best;
}
