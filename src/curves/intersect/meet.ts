// Finds every place where two Bézier parts come within a tolerance, by halving them until one of three things is
// certain: they are apart, they meet at most once, or they run parallel.
import { cross, distance, dot, norm, sub } from "../../math/vec.ts";
import { type Findings, meetParallel } from "./parallel.ts";
import { areApart, GENTLE, type Part, whereEquals } from "./part.ts";

/** Parts whose tangents always differ by more radians than this meet steeply. */
export const STEEP = 0.02;

/** Newton's method converges quadratically, so after a step this small the next would be lost in rounding. */
const CONVERGED = 1e-9;

const clamp = (v: number): number => Math.min(1, Math.max(0, v || 0));

// The halving ends: a part within the tolerance or at the spacing of the numbers is tiny, and so counts as straight.
export function meet(a: Part, b: Part, tolerance: number, findings: Findings): void {
  if (areApart(a, b, tolerance)) return;
  const angle = Math.asin(Math.min(1, norm(cross(a.direction, b.direction))));
  // Two meetings would share a chord, and so a direction within both cones of tangents.
  const isSteep = a.isTiny || b.isTiny || angle > a.spread + b.spread + STEEP;
  // Halving halves the spreads, which is the cheaper way where it would make the meeting steep.
  const isParallel = !isSteep && angle <= (a.spread + b.spread) / 2 + STEEP;
  if (isParallel && a.spread <= GENTLE && b.spread <= GENTLE && meetParallel(a, b, tolerance, findings)) return;
  const isStraightA = a.isStraight;
  const isStraightB = b.isStraight;
  if (isStraightA && isStraightB) {
    const [v, w] = nearestOnChords(a, b);
    findings.near(a, placeAlong(a, v), b, placeAlong(b, w), "steep");
    return;
  }
  const found = isSteep ? newton(a, b, tolerance) : undefined;
  if (found) findings.near(a, found[0], b, found[1], "steep");
  else if (isStraightB || (!isStraightA && a.size > b.size)) {
    meet(a.halves[0], b, tolerance, findings);
    meet(a.halves[1], b, tolerance, findings);
  } else {
    meet(a, b.halves[0], tolerance, findings);
    meet(a, b.halves[1], tolerance, findings);
  }
}

/** A part can meet itself only if it turns by half a turn or more. */
export function meetSelf(part: Part, tolerance: number, findings: Findings): void {
  if (part.spread < 1.5) return;
  const [left, right] = part.halves;
  meetSelf(left, tolerance, findings);
  meet(left, right, tolerance, findings);
  meetSelf(right, tolerance, findings);
}

/** The place on a straight part that lies a share of the way along its chord. */
function placeAlong(part: Part, share: number): number {
  if (part.bezier[0].length === 2 || part.isTiny || share === 0 || share === 1) return share;
  const coordinate = part.along(part.direction);
  return whereEquals(coordinate, coordinate[0] + share * norm(part.chord));
}

/** Two lines, each as a point and a direction, and the places on them that are nearest. */
const [first, second, places] = [new Float64Array(6), new Float64Array(6), new Float64Array(2)];

/** Sets `places` for `first` and `second`. Cross products keep shallow angles accurate. */
function findNearest(): void {
  const x = first[4] * second[5] - first[5] * second[4];
  const y = first[5] * second[3] - first[3] * second[5];
  const z = first[3] * second[4] - first[4] * second[3];
  const squared = x * x + y * y + z * z;
  // (offset × v)·n = v·(n × offset)
  const mx = y * (second[2] - first[2]) - z * (second[1] - first[1]);
  const my = z * (second[0] - first[0]) - x * (second[2] - first[2]);
  const mz = x * (second[1] - first[1]) - y * (second[0] - first[0]);
  places[0] = second[3] * (mx / squared) + second[4] * (my / squared) + second[5] * (mz / squared);
  places[1] = first[3] * (mx / squared) + first[4] * (my / squared) + first[5] * (mz / squared);
}

function writeChord({ bezier, chord }: Part, out: Float64Array): void {
  for (let c = 0; c < 3; c++) {
    out[c] = bezier[c][0];
    out[3 + c] = chord[c];
  }
}

function nearestOnChords(a: Part, b: Part): [number, number] {
  writeChord(a, first);
  writeChord(b, second);
  findNearest();
  const s = places[0];
  if (s === clamp(s) && places[1] === clamp(places[1])) return [s, places[1]];
  const [p, q, offset] = [a.chord, b.chord, sub(b.point(0), a.point(0))];
  const w = clamp((clamp(s) * dot(p, q) - dot(offset, q)) / dot(q, q));
  return [clamp((dot(offset, p) + w * dot(p, q)) / dot(p, p)), w];
}

/**
 * Gauss–Newton from where the chords meet; nothing unless it converges to a meeting. The caller then halves the parts.
 */
function newton(a: Part, b: Part, tolerance: number): [number, number] | undefined {
  let [v, w] = nearestOnChords(a, b);
  for (let step = 0; step < 8; step++) {
    a.jet(v, first);
    b.jet(w, second);
    findNearest();
    const dv = places[0];
    const dw = places[1];
    if (!(Math.abs(v + dv - 0.5) < 0.75 && Math.abs(w + dw - 0.5) < 0.75)) return undefined;
    v += dv;
    w += dw;
    if (Math.abs(dv) + Math.abs(dw) > CONVERGED) continue;
    return distance(a.point(clamp(v)), b.point(clamp(w))) <= tolerance ? [clamp(v), clamp(w)] : undefined;
  }
  return undefined;
}
