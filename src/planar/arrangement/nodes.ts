import { hypot } from "../../math/vec.ts";

/** A cell of the grid is this many snap distances wide, so that a search seldom looks into more than one or two. */
const CELL = 8;

/** Odd multipliers that scatter neighbouring cells over the table. */
const [HASH_X, HASH_Y, HASH_Z] = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35];

/** Points that are all more than a snap distance apart, numbered as they come, in a hashed grid. */
export class Nodes {
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly z: number[] = [];
  readonly snap: number;
  readonly #width: number;
  /** For each slot of the table its latest node, and for each node the one before it in its slot; −1 for none. */
  #latest = new Int32Array(64).fill(-1);
  readonly #earlier: number[] = [];
  /** What the last search found. */
  readonly #near: number[] = [];
  readonly #distances: number[] = [];

  constructor(snap: number) {
    this.snap = snap;
    this.#width = CELL * snap || 1;
  }

  get count(): number {
    return this.x.length;
  }

  /** The nearest node within the snap distance of a point, or else a new node there. */
  at(x: number, y: number, z = 0): number {
    const count = this.#search(x, y, z);
    let best = 0;
    for (let i = 1; i < count; i++) if (this.#distances[i] < this.#distances[best]) best = i;
    return count > 0 ? this.#near[best] : this.add(x, y, z);
  }

  /** Visits the nodes within the snap distance of a point. One whose cells share a slot may be visited twice. */
  forEachNear(x: number, y: number, z: number, visit: (node: number, distance: number) => void): void {
    for (let i = 0, count = this.#search(x, y, z); i < count; i++) visit(this.#near[i], this.#distances[i]);
  }

  #search(x: number, y: number, z: number): number {
    let count = 0;
    const { snap } = this;
    const i0 = this.#cell(x - snap);
    const j0 = this.#cell(y - snap);
    const k0 = this.#cell(z - snap);
    const di = this.#cell(x + snap) - i0;
    const dj = this.#cell(y + snap) - j0;
    const dk = this.#cell(z + snap) - k0;
    for (let i = 0; i <= di; i++) {
      for (let j = 0; j <= dj; j++) {
        for (let k = 0; k <= dk; k++) {
          for (let node = this.#latest[this.#slot(i0 + i, j0 + j, k0 + k)]; node >= 0; node = this.#earlier[node]) {
            const away = hypot(this.x[node] - x, this.y[node] - y, this.z[node] - z);
            if (away > snap) continue;
            this.#near[count] = node;
            this.#distances[count++] = away;
          }
        }
      }
    }
    return count;
  }

  /** A new node, however near the others. */
  add(x: number, y: number, z = 0): number {
    const node = this.x.push(x) - 1;
    this.y.push(y);
    this.z.push(z);
    if (2 * node < this.#latest.length) this.#file(node);
    else {
      this.#latest = new Int32Array(4 * this.#latest.length).fill(-1);
      for (let each = 0; each <= node; each++) this.#file(each);
    }
    return node;
  }

  /** Cells are centred on 0, where the z of a flat drawing lies. */
  #cell(coordinate: number): number {
    return Math.round(coordinate / this.#width);
  }

  #slot(i: number, j: number, k: number): number {
    const mixed = Math.imul(i, HASH_X) ^ Math.imul(j, HASH_Y) ^ Math.imul(k, HASH_Z);
    return (mixed ^ (mixed >>> 15)) & (this.#latest.length - 1);
  }

  #file(node: number): void {
    const slot = this.#slot(this.#cell(this.x[node]), this.#cell(this.y[node]), this.#cell(this.z[node]));
    this.#earlier[node] = this.#latest[slot];
    this.#latest[slot] = node;
  }
}
