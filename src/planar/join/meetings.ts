import type { Vec3 } from "../../math/vec.ts";
import { clustersOf } from "./clusters.ts";
import type { Strand } from "./strand.ts";

/** Ends that are farther apart than this many gaps fall in one cluster only by way of several others. */
export const LARGEST_SPECK = 2;

/** Which ends of some strands meet within a gap. Strand i has the ends 2i and 2i + 1. */
export class Meetings {
  readonly strands: readonly Strand[];
  readonly gap: number;
  /** For each end its cluster; −1 for the ends of a ring. */
  readonly clusterOf: Int32Array;
  /** For each cluster one of its ends, and for each end the next in its cluster; −1 for none. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;

  constructor(strands: readonly Strand[], gap: number) {
    this.strands = strands;
    this.gap = gap;
    const ends: number[] = [];
    for (let i = 0; i < strands.length; i++) if (!strands[i].isRing) ends.push(2 * i, 2 * i + 1);
    const clusters = clustersOf(
      ends.map((end) => this.point(end)),
      gap,
    );
    this.clusterOf = new Int32Array(2 * strands.length).fill(-1);
    this.#first = new Int32Array(ends.length).fill(-1);
    this.#next = new Int32Array(2 * strands.length);
    ends.forEach((end, i) => {
      this.clusterOf[end] = clusters[i];
      this.#next[end] = this.#first[clusters[i]];
      this.#first[clusters[i]] = end;
    });
  }

  /** The meetings of other strands, within the same gap. */
  among(strands: readonly Strand[]): Meetings {
    return strands === this.strands ? this : new Meetings(strands, this.gap);
  }

  point(end: number): Vec3 {
    return this.strands[end >> 1].end(end).point;
  }

  /** Whether strand i is so small that its own two ends meet, although it is no ring. */
  isSpeck(i: number): boolean {
    const { isRing, size } = this.strands[i];
    return !isRing && size <= LARGEST_SPECK * this.gap && this.clusterOf[2 * i] === this.clusterOf[2 * i + 1];
  }

  /** Up to `most` of the other ends that an end meets. */
  others(end: number, most: number): number[] {
    const found: number[] = [];
    const first = this.clusterOf[end] < 0 ? -1 : this.#first[this.clusterOf[end]];
    for (let other = first; other >= 0 && found.length < most; other = this.#next[other]) {
      if (other !== end) found.push(other);
    }
    return found;
  }

  /** The end that an end meets, if it meets just one; else −1. */
  mate(end: number): number {
    const first = this.clusterOf[end] < 0 ? -1 : this.#first[this.clusterOf[end]];
    const second = first < 0 ? -1 : this.#next[first];
    return second < 0 || this.#next[second] >= 0 ? -1 : first + second - end;
  }
}
