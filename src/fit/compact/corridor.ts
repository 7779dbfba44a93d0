// What a compact fit has to stay in. Points say nothing of the curve between them, and a fitter that saves control
// points would exploit that. So guides are put between the points, on a shape-preserving Hermite curve, each with a
// radius that allows for how little the points tell there.
import { hypot } from "../../math/vec.ts";
import { type Condition, gap, type Run, TAUT, tensionAt } from "../solver/run.ts";
import type { Samples } from "./samples.ts";

/** The points and guides that one curve has to pass, in order. */
export interface Corridor extends Samples {
  /** For each point of the run, its index here. */
  readonly ofPoint: Int32Array;
  /** By index here. */
  readonly conditions: readonly Condition[];
  /** The coordinates that the fit may change: y alone in a graph, and z only if the points leave their plane. */
  readonly axes: readonly number[];
}

/** A chord shorter than this many tolerances may be all noise: it shows no direction, and needs no guide. */
const NOISE = 2;

/** Nor does a gap that is under this share of the run, where the points around it fix the curve to `CERTAIN` tolerances. */
const SHORT = 1 / 1500;
const CERTAIN = 0.05;

/** A guide's least radius, in tolerances: between its points a fit errs a little more than at them. */
const GUIDE_RADIUS = 1.2;

/** A gap this many times as long as the next gets guides graded towards it. */
const UNEVEN = 4;

/** The nearest that a guide comes to the end of its gap, as a share of it. */
const FINEST = 1e-4;

export function corridorOf(run: Run, closed: boolean, tolerance: number): Corridor {
  const { tension, widths } = run;
  const count = run.t.length;
  const { slopes, uncertainty } = sketch(run, closed, tolerance);
  const slackIn = (i: number): number => (tension ? TAUT ** tension[i] : 1);
  const shares = (i: number): readonly number[] => guideShares(run, i, uncertainty[i], slackIn(i) * tolerance);
  const ofPoint = new Int32Array(count);
  for (let i = 1; i < count; i++) ofPoint[i] = ofPoint[i - 1] + 1 + shares(i - 1).length;
  const size = ofPoint[count - 1] + 1;
  const xyz = new Float64Array(3 * size);
  const [radius, t, error] = [0, 1, 2].map(() => new Float64Array(size));
  const fixed = new Uint8Array(size);
  for (let i = 0; i < count; i++) {
    let k = ofPoint[i];
    for (let c = 0; c < 3; c++) xyz[3 * k + c] = run.xyz[3 * i + c];
    t[k] = run.t[i];
    radius[k] = Math.min(tolerance, widths?.[i] ?? tolerance);
    if (tension) radius[k] *= TAUT ** tensionAt(tension, i, closed);
    fixed[k] = run.timed || i === 0 || i === count - 1 ? 1 : 0;
    if (i === count - 1 || ofPoint[i + 1] === k + 1) continue;
    const width = widths ? Math.max(widths[i], widths[i + 1]) : Infinity;
    const slack = slackIn(i);
    for (const s of shares(i)) {
      k++;
      for (let c = 0; c < 3; c++) {
        const bulge = s * (1 - s) * ((1 - s) * slopes[6 * i + c] - s * slopes[6 * i + 3 + c]);
        xyz[3 * k + c] = (1 - s) * run.xyz[3 * i + c] + s * run.xyz[3 * i + 3 + c];
        if (width === Infinity) xyz[3 * k + c] += slack * bulge;
      }
      t[k] = (1 - s) * run.t[i] + s * run.t[i + 1];
      radius[k] = slack * Math.min(width, GUIDE_RADIUS * tolerance + uncertainty[i]);
      fixed[k] = run.graph ? 1 : 0;
    }
  }
  const seam = closed ? [{ index: 0, order: 0, value: [xyz[0], xyz[1], xyz[2]] }] : [];
  const conditions = [...seam, ...run.conditions.map((given) => ({ ...given, index: ofPoint[given.index] }))];
  for (const { index } of conditions) fixed[index] = 1;
  return { xyz, radius, t, fixed, error, ofPoint, conditions, axes: axesOf(run) };
}

function axesOf({ xyz, conditions, graph }: Run): number[] {
  if (graph) return [1];
  for (let k = 5; k < xyz.length; k += 3) if (xyz[k] !== xyz[2]) return [0, 1, 2];
  return conditions.every(({ order, value }) => order === 0 || value[2] === 0) ? [0, 1] : [0, 1, 2];
}

const NONE: readonly number[] = [];
const MIDDLE: readonly number[] = [0.5];

/** Where the guides of gap i are, as shares of it. */
function guideShares({ xyz, t }: Run, i: number, uncertainty: number, tolerance: number): readonly number[] {
  const chord = gap(xyz, i, i + 1);
  if (chord < NOISE * tolerance || (t[i + 1] - t[i] < SHORT && uncertainty < CERTAIN * tolerance)) return NONE;
  const before = i > 0 ? Math.max(gap(xyz, i - 1, i), tolerance) : chord;
  const after = i + 2 < t.length ? Math.max(gap(xyz, i + 1, i + 2), tolerance) : chord;
  if (chord <= UNEVEN * Math.min(before, after)) return MIDDLE;
  const shares = [0.5];
  for (let s = 0.25; s === 0.25 || (s * chord > before && s > FINEST); s /= 3) shares.unshift(s);
  for (let s = 0.25; s === 0.25 || (s * chord > after && s > FINEST); s /= 3) shares.push(1 - s);
  return shares;
}

/** As in Fritsch and Carlson's monotone cubics, one end's slope is at most this many times the other's. */
const SLOPE_RATIO = 3;

/** A cubic spline rings beside a rough place: by these shares of its uncertainty one and two gaps on. */
const RINGING = [0.7, 0.25] as const;

/** Ringing may take up no more than this share of a gap. */
const MOST_RINGING = 0.15;

/** Nor may any uncertainty take more than this share, past which a curve balloons. */
const MOST_UNCERTAIN = 0.25;

const size3 = (v: Float64Array, k: number): number => hypot(v[k], v[k + 1], v[k + 2]);

/**
 * For each gap, a Hermite cubic's two end derivatives less the chord, and how far off that cubic may be. Limiting one
 * by the other keeps a straight straight up to a sudden turn.
 */
function sketch(run: Run, closed: boolean, tolerance: number): { slopes: Float64Array; uncertainty: Float64Array } {
  const { xyz } = run;
  const gaps = run.t.length - 1;
  const given = new Map(run.conditions.filter(({ order }) => order === 1).map(({ index, value }) => [index, value]));
  const slopes = new Float64Array(6 * gaps);
  // With two empty places at either end.
  const own = new Float64Array(gaps + 4);
  for (let i = 0; i < gaps; i++) {
    const chord = gap(xyz, i, i + 1);
    if (chord < NOISE * tolerance) continue;
    const a = 6 * i;
    const b = a + 3;
    const first = given.size > 0 ? given.get(i) : undefined;
    const second = given.size > 0 ? given.get(i + 1) : undefined;
    const hasStart = slopeAt(run, i, -1, closed, tolerance, first, slopes);
    const hasEnd = slopeAt(run, i, 1, closed, tolerance, second, slopes);
    const next = Math.min(i > 0 ? gap(xyz, i - 1, i) : Infinity, i + 1 < gaps ? gap(xyz, i + 1, i + 2) : Infinity);
    for (let c = 0; c < 3 && hasStart !== hasEnd; c++) {
      slopes[(hasEnd ? a : b) + c] = -Math.min(0.5, next / chord) * slopes[(hasEnd ? b : a) + c];
    }
    const start = size3(slopes, a);
    const end = size3(slopes, b);
    const most = SLOPE_RATIO * Math.min(start, end) + Math.min(next, Math.max(start, end));
    for (let c = 0; c < 3; c++) {
      if (start > most && !first) slopes[a + c] *= most / start;
      if (end > most && !second) slopes[b + c] *= most / end;
    }
    const p = size3(slopes, a);
    const q = size3(slopes, b);
    // A derivative moves the cubic's middle by an eighth of itself. On a circle the two cancel, so their sum shows how
    // little the points tell. Add an end that was only guessed, a quarter of the bulge, and the amount by which a
    // parabola is flatter than an arc.
    const lopsided = hypot(slopes[a] + slopes[b], slopes[a + 1] + slopes[b + 1], slopes[a + 2] + slopes[b + 2]);
    const unknown = hasStart === hasEnd ? 0 : SLOPE_RATIO * Math.min(p, q);
    own[i + 2] = (lopsided + unknown + (p + q) / 4) / 8 + (run.graph ? 0 : (p * q) / (2 * chord));
  }
  const uncertainty = new Float64Array(gaps);
  for (let i = 0; i < gaps; i++) {
    const ringing = Math.max(RINGING[0] * Math.max(own[i + 1], own[i + 3]), RINGING[1] * Math.max(own[i], own[i + 4]));
    const chord = gap(xyz, i, i + 1);
    uncertainty[i] = Math.max(Math.min(own[i + 2], MOST_UNCERTAIN * chord), Math.min(ringing, MOST_RINGING * chord));
  }
  return { slopes, uncertainty };
}

/** How many points away a neighbour that is clear of the noise is sought. */
const FARTHEST = 10_000;

const direction = new Float64Array(3);

/**
 * Writes the derivative across the chord (in a graph: upwards) at one end of gap i, `side` −1 being its start, from the
 * parabola through the next point that is clear of the noise. False if there is no such point.
 */
function slopeAt(
  { xyz, t, graph }: Run,
  i: number,
  side: number,
  closed: boolean,
  tolerance: number,
  given: readonly number[] | undefined,
  slopes: Float64Array,
): boolean {
  const gaps = t.length - 1;
  const here = side < 0 ? i : i + 1;
  const chord = graph ? xyz[3 * i + 3] - xyz[3 * i] : gap(xyz, i, i + 1);
  let weight = 0;
  if (given) {
    direction.set(given);
    weight = chord / (graph ? given[0] : size3(direction, 0));
  }
  for (let step = 1; weight === 0 && step < FARTHEST; step += 1 + (step >> 2)) {
    const other = closed ? (here + side * step + step * gaps) % gaps : here + side * step;
    if (other < 0 || other > gaps) break;
    const apart = gap(xyz, here, other);
    if (apart < NOISE * tolerance) continue;
    const reach = graph ? Math.abs(xyz[3 * other] - xyz[3 * here]) : apart;
    for (let c = 0; c < 3; c++) direction[c] = (side * (xyz[3 * other + c] - xyz[3 * here + c])) / reach;
    weight = (chord * chord) / (chord + reach);
  }
  if (!(weight > 0 && weight < Infinity)) return false;
  let along = 0;
  for (let c = 0; c < (graph ? 1 : 3); c++) along += (direction[c] * (xyz[3 * i + 3 + c] - xyz[3 * i + c])) / chord;
  for (let c = 0; c < 3; c++) {
    const across = direction[c] - (along * (xyz[3 * i + 3 + c] - xyz[3 * i + c])) / chord;
    slopes[6 * i + (side < 0 ? 0 : 3) + c] = weight * across;
  }
  return true;
}
