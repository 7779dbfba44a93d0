// Crosses a stretch of small, fast oscillations by one chord, where a tolerance allows it.
//
// If the function stays within ε of the chord at equal t, then each is within ε of the other as a curve, however often
// the function turns on the way.

import { lastAtMost, lerp } from "../arrays.ts";
import { TOUCH } from "../tolerances.ts";
import { distance, dot, lerpVec, norm, sub, type Vec3, vecAt } from "../vec.ts";
import { chordOf, jittered, type ResolvedPiece, type Sampler } from "./sampler.ts";

/** The samples on a chord. Where there are more oscillations than these, they fall on random phases. */
const SAMPLES = 1024;

/** The largest distance that was sampled is enlarged by this factor, for the peaks between the samples. */
const MARGIN = 1.5;

/** Samples that change their sense of bending this often show an oscillation, and not a corner that should be kept. */
const INFLECTIONS = 32;

/** Each chord that is tried is this share of the last. */
const SHRINK = 0.75;

/** The largest distance from the chord at equal t; or the first that is over `limit`. */
function strayOf({ f, scan, scanAt }: Sampler, from: number, to: number, limit: number): number {
  const [a, b] = [f(from), f(to)];
  const off = (t: number, p: Vec3): number => distance(p, lerpVec(a, b, (t - from) / (to - from)));
  let most = 0;
  for (let i = lastAtMost(scanAt, from); scanAt[i] <= to && most <= limit; i++) {
    if (scanAt[i] >= from) most = Math.max(most, off(scanAt[i], vecAt(scan, i)));
  }
  for (let i = 0; i < SAMPLES && most <= limit; i++) {
    const t = lerp(from, to, jittered(i, SAMPLES));
    most = Math.max(most, off(t, f(t)));
  }
  return most;
}

function oscillates({ f, size }: Sampler, from: number, to: number): boolean {
  const shares = Array.from({ length: SAMPLES }, (_, i) => jittered(i, SAMPLES));
  const points = shares.map((u) => f(lerp(from, to, u)));
  const bends = points
    .slice(2)
    .map((p, i) => sub(points[i + 1], lerpVec(points[i], p, (shares[i + 1] - shares[i]) / (shares[i + 2] - shares[i]))))
    .filter((bend) => norm(bend) > TOUCH * size);
  return bends.filter((bend, i) => i > 0 && dot(bend, bends[i - 1]) < 0).length >= INFLECTIONS;
}

/** A long chord from `from`, at least `least` wide or to the end, that is within `slack` of an oscillation. */
export function bridgeFrom(sampler: Sampler, from: number, least: number, slack: number): ResolvedPiece | undefined {
  for (let to = sampler.to; to === sampler.to || to - from >= least; to = from + SHRINK * (to - from)) {
    const error = MARGIN * strayOf(sampler, from, to, slack / MARGIN);
    if (error <= slack) return oscillates(sampler, from, to) ? chordOf(sampler, from, to, error) : undefined;
    if (to - from <= least) break;
  }
  return undefined;
}
