// What a compact fit has to stay in. Points say nothing of the curve between them, and a fitter that saves control
// points would exploit that. So guides are put between the points, on a shape-preserving Hermite curve, each with a
// radius that allows for how little the points tell there.
import { add, addScaled, dot, norm, ORIGIN, times, type Vec3, vecAt } from "../../math/vec.ts";
import { type Condition, gap, type Run, TAUT, tensionAt } from "../solver/run.ts";
import type { Samples } from "./samples.ts";

/** The coordinates that a fit may change: y alone in a graph, and z only if the points leave their plane. */
export type Axes = readonly number[];

/** The points and guides that one curve has to pass, in order. */
export interface Corridor extends Samples {
  /** For each point of the run, its index here. */
  readonly ofPoint: Int32Array;
  /** By index here. */
  readonly conditions: readonly Condition[];
  readonly axes: Axes;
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

/** A cubic spline rings beside a rough place, by this share of its uncertainty. */
const RINGING = 0.7;

/** Ringing may take up no more than this share of a gap. */
const MOST_RINGING = 0.15;

/** Nor may any uncertainty take more than this share, past which a curve balloons. */
const MOST_UNCERTAIN = 0.25;

/** For each gap, a Hermite cubic's two end derivatives less the chord, and how far off that cubic may be. */
function sketch(run: Run, closed: boolean, tolerance: number): { slopes: Float64Array; uncertainty: Float64Array } {
  const { xyz, graph } = run;
  const gaps = run.t.length - 1;
  const tangents = new Map(run.conditions.filter(({ order }) => order === 1).map((own) => [own.index, own.value]));
  const chordAt = (i: number): Vec3 => [
    xyz[3 * i + 3] - xyz[3 * i],
    xyz[3 * i + 4] - xyz[3 * i + 1],
    xyz[3 * i + 5] - xyz[3 * i + 2],
  ];
  /** The derivative across a chord (in a graph: upwards) of the given tangent, or of the parabola with the next gap. */
  const slopeAt = (chord: Vec3, point: number, next: number): Vec3 | undefined => {
    const tangent = tangents.get(point);
    if (!tangent && !closed && (next < 0 || next === gaps)) return undefined;
    const way = tangent ? vecAt(tangent, 0) : chordAt((next + gaps) % gaps);
    if (!tangent && norm(way) < NOISE * tolerance) return undefined;
    const across = addScaled(way, chord, graph ? -way[0] / chord[0] : -dot(way, chord) / dot(chord, chord));
    const ratio = graph ? chord[0] / way[0] : norm(chord) / norm(way);
    return ratio < Infinity ? times(across, tangent ? ratio : (ratio * ratio) / (ratio + 1)) : undefined;
  };
  const slopes = new Float64Array(6 * gaps);
  const own = new Float64Array(gaps);
  for (let i = 0; i < gaps; i++) {
    const chord = chordAt(i);
    const length = norm(chord);
    if (length < NOISE * tolerance) continue;
    const next = Math.min(i > 0 ? gap(xyz, i - 1, i) : Infinity, i + 1 < gaps ? gap(xyz, i + 1, i + 2) : Infinity);
    const first = slopeAt(chord, i, i - 1);
    const second = slopeAt(chord, i + 1, i + 1);
    const guess = times(first ?? second ?? ORIGIN, -Math.min(0.5, next / length));
    // Limiting one end by the other keeps a straight straight up to a sudden turn.
    const most = SLOPE_RATIO * Math.min(norm(first ?? guess), norm(second ?? guess)) + next;
    const start = shortened(first ?? guess, tangents.has(i) ? Infinity : most);
    const end = shortened(second ?? guess, tangents.has(i + 1) ? Infinity : most);
    for (let c = 0; c < 3; c++) {
      slopes[6 * i + c] = start[c];
      slopes[6 * i + 3 + c] = end[c];
    }
    // A derivative moves the cubic's middle by an eighth of itself. On a circle the two cancel, so their sum shows how
    // little the points tell. Add an end that was only guessed, a quarter of the bulge, and the amount by which a
    // parabola is flatter than an arc.
    const guessed = first && second ? 0 : SLOPE_RATIO * norm(guess);
    const [p, q] = [norm(start), norm(end)];
    const flatter = graph ? 0 : (p * q) / (2 * length);
    own[i] = (norm(add(start, end)) + guessed + (p + q) / 4) / 8 + flatter;
  }
  const uncertainty = own.map((value, i) => {
    const ringing = RINGING * Math.max(own[i - 1] ?? 0, own[i + 1] ?? 0);
    const length = gap(xyz, i, i + 1);
    return Math.max(Math.min(value, MOST_UNCERTAIN * length), Math.min(ringing, MOST_RINGING * length));
  });
  return { slopes, uncertainty };
}

const shortened = (v: Vec3, most: number): Vec3 => (norm(v) > most ? times(v, most / norm(v)) : v);
