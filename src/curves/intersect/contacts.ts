// Where two curves come within a tolerance of each other. Each connected stretch of contact is one meeting, however
// many pairs of pieces found it.

import { lerp } from "../../math/arrays.ts";
import { LONGEST_TOUCH } from "../../math/tolerances.ts";
import { distance, type Vec3 } from "../../math/vec.ts";
import type { Pieces } from "../kernel/pieces.ts";
import { meet, meetSelf, STEEP } from "./meet.ts";
import type { Findings } from "./parallel.ts";
import { Part } from "./part.ts";
import type { Station, Track } from "./track.ts";

/** The same point on two curves. */
export interface Contact {
  readonly a: Station;
  readonly b: Station;
}

/** A stretch that two curves share. It runs forwards on the first. */
export interface Overlap {
  readonly start: Contact;
  end: Contact;
}

interface Candidate extends Contact {
  readonly gap: number;
  readonly sort: "steep" | "shallow" | "tangent";
}

/** Distances along a curve that differ by this many tolerances are the same. */
export const SAME = 4;

/** How many earlier ones a candidate is compared with. */
const LOOK_BACK = 32;

/** The separate points and the overlaps of two tracks, each in order along `a`. A track may be paired with itself. */
export function findContacts(a: Track, b: Track, tolerance: number): { points: Contact[]; overlaps: Overlap[] } {
  const { candidates, stretches } = search(a, b, tolerance);
  const spots = candidates.sort(alongFirst).map((candidate) => a.point(candidate.a));
  const isClear = (i: number, j: number): boolean =>
    spots.length === 1 || distance(spots[i], spots.at(j % spots.length) as Vec3) > (2 * SAME * tolerance) / STEEP;
  // A steep meeting that lies well apart from its neighbours, the usual case, has nothing to merge with.
  const mayBeAlone = a !== b && stretches.length === 0;
  const isAlone = candidates.map(
    ({ sort }, i) => mayBeAlone && sort === "steep" && isClear(i, i - 1) && isClear(i, i + 1),
  );
  const clustered = candidates.filter((_, i) => !isAlone[i]);
  if (clustered.length === 0) return { points: candidates, overlaps: [] };
  const merger = new Merger(a, b, tolerance);
  const overlaps = merger.overlaps(stretches);
  const merged = merger.points(clustered, overlaps);
  if (clustered.length === candidates.length) return { points: merged, overlaps };
  return { points: merged.concat(candidates.filter((_, i) => isAlone[i])).sort(alongFirst), overlaps };
}

const alongFirst = (p: Contact, q: Contact): number => p.a.span - q.a.span || p.a.u - q.a.u;

const RECENT = 16;

const partOf = (pieces: Pieces, piece: number, origin: Vec3, tolerance: number): Part =>
  new Part(pieces.bezier(piece, origin), tolerance);

function search(a: Track, b: Track, tolerance: number): { candidates: Candidate[]; stretches: Overlap[] } {
  const [mine, theirs] = [a.curve.pieces, b.curve.pieces];
  const candidates: Candidate[] = [];
  const stretches: Overlap[] = [];
  const recent: { piece: number; part: Part }[] = new Array(RECENT);
  let [i, j] = [0, 0];
  const contact = (p: Part, v: number, q: Part, w: number): Contact => ({
    a: a.station(mine.span(i), mine.local(i, lerp(p.from, p.to, v)), tolerance / 64),
    b: b.station(theirs.span(j), theirs.local(j, lerp(q.from, q.to, w)), tolerance / 64),
  });
  const findings: Findings = {
    near(p, v, q, w, sort) {
      const gap = distance(p.point(v), q.point(w));
      if (gap > tolerance) return;
      const found = contact(p, v, q, w);
      if (a !== b || Math.abs(a.step(found.a.s, found.b.s)) > SAME * tolerance)
        candidates.push({ a: found.a, b: found.b, gap, sort });
    },
    along(p, v, q, w) {
      stretches.push({ start: contact(p, v[0], q, w[0]), end: contact(p, v[1], q, w[1]) });
    },
  };
  mine.tree.pairs(theirs.tree, tolerance, (first, second) => {
    i = first;
    j = second;
    const origin = mine.start(i);
    if (a === b && i === j) {
      if (mine.degree(i) > 1) meetSelf(partOf(mine, i, origin, tolerance), tolerance, findings);
      return;
    }
    // The tree gives the pairs of one piece close together, so its part and that part's halves are often used again.
    if (recent[i % RECENT]?.piece !== i) recent[i % RECENT] = { piece: i, part: partOf(mine, i, origin, tolerance) };
    meet(recent[i % RECENT].part, partOf(theirs, j, origin, tolerance), tolerance, findings);
    // Two tracks of one curve share its tree, which then gives each pair only once.
    if (a === b || mine !== theirs || i === j) return;
    [i, j] = [second, first];
    meet(partOf(mine, i, origin, tolerance), partOf(theirs, j, origin, tolerance), tolerance, findings);
  });
  return { candidates, stretches };
}

const senseOf = ({ start, end }: Overlap): number => (end.b.s < start.b.s ? -1 : 1);

class Merger {
  readonly #a: Track;
  readonly #b: Track;
  readonly #tolerance: number;
  readonly #same: number;
  readonly #longestTouch: number;

  constructor(a: Track, b: Track, tolerance: number) {
    this.#a = a;
    this.#b = b;
    this.#tolerance = tolerance;
    this.#same = SAME * tolerance;
    this.#longestTouch = LONGEST_TOUCH * Math.min(a.length, b.length);
  }

  /** Joins stretches that continue one another, and drops those that are only the width of a touch. */
  overlaps(stretches: Overlap[]): Overlap[] {
    const chains: Overlap[] = [];
    let open: Overlap[] = [];
    for (const next of stretches.sort((p, q) => p.start.a.s - q.start.a.s)) {
      const { a, b } = next.start;
      open = open.filter(({ end }) => end.a.s >= a.s - 2 * this.#same);
      const chain = open.find(({ end }, k) => {
        const sense = senseOf(open[k]);
        return sense === senseOf(next) && Math.abs(b.s - end.b.s - sense * (a.s - end.a.s)) <= 2 * this.#same;
      });
      if (!chain) {
        chains.push(next);
        open.push(next);
      } else if (next.end.a.s > chain.end.a.s) chain.end = next.end;
    }
    const isAtBreak = ({ a, b }: Contact): boolean =>
      this.#a.isAtBreak(a, 2 * this.#same) || this.#b.isAtBreak(b, 2 * this.#same);
    return chains.filter(({ start, end }) => {
      const length = end.a.s - start.a.s;
      return length > 2 * this.#same && (length > this.#longestTouch || (isAtBreak(start) && isAtBreak(end)));
    });
  }

  /** One contact for each cluster of candidates that is not part of an overlap. */
  points(candidates: Candidate[], overlaps: readonly Overlap[]): Contact[] {
    const sorted = candidates.map((candidate) => this.#offSeam(candidate)).sort((p, q) => p.a.s - q.a.s);
    const separate = this.#outside(sorted, overlaps);
    const clusterOf = separate.map((_, i) => [i]);
    separate.forEach((candidate, i) => {
      for (let back = 1; back <= LOOK_BACK && back < separate.length; back++) {
        const j = this.#a.isClosed ? (i - back + separate.length) % separate.length : i - back;
        if (j < 0 || clusterOf[j] === clusterOf[i] || !this.#areLinked(separate[j], candidate)) continue;
        const [kept, merged] = [clusterOf[i], clusterOf[j]].sort((p, q) => q.length - p.length);
        for (const member of merged) {
          clusterOf[member] = kept;
          kept.push(member);
        }
      }
    });
    const clusters = [...new Set(clusterOf)].map((cluster) => cluster.map((i) => separate[i]));
    // Where curves touch, rounding scatters their crossings widely, but not the place where they run parallel.
    // A contact that reaches the end of a curve is at that end: the curve never gets to the other side.
    const rank = ({ a, b, sort, gap }: Candidate): number => {
      const ends = Number(this.#a.isAtEnd(a)) + Number(this.#b.isAtEnd(b));
      return gap - (2 * ends + Number(sort === "tangent")) * this.#tolerance;
    };
    return clusters
      .map((cluster) => cluster.reduce((best, next) => (rank(next) < rank(best) ? next : best)))
      .filter((best) => !this.#isFold(best))
      .sort((p, q) => p.a.s - q.a.s || p.b.s - q.b.s);
  }

  /** A curve meets itself at the earlier place first. */
  #offSeam(candidate: Candidate): Candidate {
    const { gap, sort } = candidate;
    const [a, b] = [this.#a.offSeam(candidate.a, this.#tolerance), this.#b.offSeam(candidate.b, this.#tolerance)];
    return this.#a === this.#b && b.s < a.s ? { a: b, b: a, gap, sort } : { a, b, gap, sort };
  }

  /** The two sides of a cusp run together for a short way, which is no meeting of the curve with itself. */
  #isFold(candidate: Candidate): boolean {
    if (this.#a !== this.#b) return false;
    const tip = this.#a.stationAt(candidate.a.s + this.#a.step(candidate.a.s, candidate.b.s) / 2);
    return this.#areLinked({ a: tip, b: tip }, candidate);
  }

  #outside(sorted: readonly Candidate[], overlaps: readonly Overlap[]): Candidate[] {
    const reach = this.#longestTouch + this.#same;
    // Beside a cusp within an overlap, each side also touches the other for a short way.
    const slip = 4 * this.#same + Math.sqrt(this.#tolerance * this.#longestTouch);
    const atSeam = overlaps
      .flatMap(({ start, end }) => [start, end])
      .filter(({ a, b }) => [this.#a.step(0, a.s), this.#b.step(0, b.s)].some((step) => Math.abs(step) <= this.#same));
    const mirrored = this.#a === this.#b ? atSeam.map(({ a, b }) => ({ a: b, b: a })) : [];
    let open: Overlap[] = [];
    let next = 0;
    return sorted.filter((candidate) => {
      const { a, b } = candidate;
      while (next < overlaps.length && overlaps[next].start.a.s <= a.s + reach) open.push(overlaps[next++]);
      open = open.filter(({ end }) => end.a.s >= a.s - reach);
      const isWithin = open.some(({ start, end }) => {
        const share = (a.s - start.a.s) / (end.a.s - start.a.s);
        const isAlong =
          share >= 0 && share <= 1 && Math.abs(this.#b.step(lerp(start.b.s, end.b.s, share), b.s)) <= slip;
        return isAlong || this.#areLinked(start, candidate) || this.#areLinked(end, candidate);
      });
      return !isWithin && ![...atSeam, ...mirrored].some((end) => this.#areLinked(end, candidate));
    });
  }

  /** Whether the curves stay in contact from one place to the other. If so, equal steps along them keep together. */
  #areLinked(from: Contact, to: Candidate): boolean {
    const [alongA, alongB] = [this.#a.step(from.a.s, to.a.s), this.#b.step(from.b.s, to.b.s)];
    const shorter = Math.min(Math.abs(alongA), Math.abs(alongB));
    const longer = Math.max(Math.abs(alongA), Math.abs(alongB));
    if (longer <= this.#same) return true;
    if (longer > this.#longestTouch + this.#same / STEEP || longer - shorter > this.#same) return false;
    return [0.29, 0.53, 0.83].every(
      (share) =>
        distance(this.#a.pointAt(from.a.s + share * alongA), this.#b.pointAt(from.b.s + share * alongB)) <=
        1.5 * this.#tolerance,
    );
  }
}
