// Least squares under linear conditions, where only the conditions join one element's unknowns to another's.
// With H = L·Lᵀ for each element and z = Lᵀδ, the step is the z nearest to L⁻¹g that meets the conditions.
import { Banded } from "../../math/banded.ts";

/**
 * An element's block: the change δ in its carrier costs δᵀHδ − 2gᵀδ, with entry (r, c) of H, for c ≤ r, at 4r + c.
 * Sliding the joint before it by s costs `stiffness`·(s − `slide`)². Solving leaves δ in the place of g, and s in `slide`.
 */
export const BLOCK = { gradient: 16, stiffness: 20, slide: 21, size: 22 } as const;
/** A condition: factors for the carriers on its left and its right and for the slide between them, and their sum. */
export const ROW = { left: 0, right: 4, slide: 8, value: 9, size: 10 } as const;

/** The share by which each condition may give way, so that one which follows from the others does no harm. */
const GIVE = 1e-13;

export class Step {
  readonly blocks: Float64Array;
  readonly rows: Float64Array;
  /** For each condition, the elements on its left and its right; −1 for one that cannot move. */
  readonly #sides: Int32Array;
  readonly #multipliers: Float64Array;
  /** For each element, the first condition on it. */
  readonly #firstRows: Int32Array;
  count = 0;

  constructor(elements: number, mostRows: number) {
    this.blocks = new Float64Array(BLOCK.size * elements);
    this.rows = new Float64Array(ROW.size * mostRows);
    this.#sides = new Int32Array(2 * mostRows);
    this.#multipliers = new Float64Array(mostRows);
    this.#firstRows = new Int32Array(elements);
  }

  /** Starts a condition, and returns where in `rows` it is to be written. */
  addRow(left: number, right: number, slide: number, value: number): number {
    const at = ROW.size * this.count;
    this.#sides[2 * this.count] = left;
    this.#sides[2 * this.count++ + 1] = right;
    this.rows[at + ROW.slide] = left < 0 || right < 0 ? 0 : slide;
    this.rows[at + ROW.value] = value;
    return at;
  }

  /** `freedoms` says how many of each carrier's four parameters may change. Returns whether there is a step. */
  solve(freedoms: readonly number[]): boolean {
    const { blocks, rows, count } = this;
    const [sides, multipliers] = [this.#sides, this.#multipliers];
    for (let j = 0; j < freedoms.length; j++) factor(blocks, BLOCK.size * j, freedoms[j]);
    const matrix = this.#products(this.#whiten());
    if (!matrix.factor()) return false;
    matrix.solve(multipliers);
    for (let k = 0; k < 2 * count; k++) {
      if (sides[k] < 0) continue;
      const at = BLOCK.size * sides[k];
      const row = ROW.size * (k >> 1);
      const multiplier = multipliers[k >> 1];
      for (let c = 0; c < 4; c++) blocks[at + BLOCK.gradient + c] += multiplier * rows[row + 4 * (k & 1) + c];
      if (k & 1) blocks[at + BLOCK.slide] += (multiplier * rows[row + ROW.slide]) / blocks[at + BLOCK.stiffness];
    }
    let sum = 0;
    for (let at = 0; at < blocks.length; at += BLOCK.size) {
      backward(blocks, at);
      sum += blocks[at + BLOCK.gradient] + blocks[at + BLOCK.slide];
    }
    return Number.isFinite(sum);
  }

  /** Brings the conditions into z, and returns for each the first that shares an element with it. */
  #whiten(): Int32Array {
    const { blocks, rows, count } = this;
    const first = new Int32Array(count);
    const firstRows = this.#firstRows.fill(count);
    for (let r = 0; r < count; r++) {
      let rest = rows[ROW.size * r + ROW.value];
      first[r] = r;
      for (let side = 0; side < 2; side++) {
        const j = this.#sides[2 * r + side];
        if (j < 0) continue;
        forward(blocks, BLOCK.size * j, rows, ROW.size * r + 4 * side);
        rest -= dot(rows, ROW.size * r + 4 * side, blocks, BLOCK.size * j + BLOCK.gradient);
        if (side === 1) rest -= rows[ROW.size * r + ROW.slide] * blocks[BLOCK.size * j + BLOCK.slide];
        firstRows[j] = Math.min(firstRows[j], r);
        first[r] = Math.min(first[r], firstRows[j]);
      }
      this.#multipliers[r] = rest;
    }
    return first;
  }

  /** The products of the conditions with one another. */
  #products(first: Int32Array): Banded {
    const matrix = new Banded(first, true);
    const { lower, row } = matrix;
    const { blocks, rows, count } = this;
    const sides = this.#sides;
    for (let r = 0; r < count; r++) {
      for (let q = first[r]; q <= r; q++) {
        let sum = 0;
        for (let k = 0; k < 4; k++) {
          const j = sides[2 * r + (k & 1)];
          if (j < 0 || j !== sides[2 * q + (k >> 1)]) continue;
          const product = dot(rows, ROW.size * r + 4 * (k & 1), rows, ROW.size * q + 4 * (k >> 1));
          sum += q === r && (k === 0 || k === 3) ? product * (1 + GIVE) : product;
          if (k < 3) continue;
          sum +=
            (rows[ROW.size * r + ROW.slide] * rows[ROW.size * q + ROW.slide]) /
            blocks[BLOCK.size * j + BLOCK.stiffness];
        }
        // A condition on nothing that can move, such as equal curvature of two lines, is left out.
        lower[row[r] + q] = q === r && sum === 0 ? 1 : sum;
      }
    }
    return matrix;
  }
}

const dot = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 3] * b[j + 3];

/** Overwrites H with L, but with the inverses on its diagonal: 0 for a parameter that may not change. */
function factor(h: Float64Array, at: number, freedom: number): void {
  for (let r = 0; r < 4; r++) {
    for (let c = 0; c <= r; c++) {
      let sum = h[at + 4 * r + c];
      for (let k = 0; k < c; k++) sum -= h[at + 4 * r + k] * h[at + 4 * c + k];
      h[at + 4 * r + c] = r >= freedom ? 0 : c < r ? sum * h[at + 5 * c] : 1 / Math.sqrt(sum);
    }
  }
  forward(h, at, h, at + BLOCK.gradient);
}

function forward(l: Float64Array, at: number, v: Float64Array, i: number): void {
  v[i] *= l[at];
  v[i + 1] = (v[i + 1] - l[at + 4] * v[i]) * l[at + 5];
  v[i + 2] = (v[i + 2] - l[at + 8] * v[i] - l[at + 9] * v[i + 1]) * l[at + 10];
  v[i + 3] = (v[i + 3] - l[at + 12] * v[i] - l[at + 13] * v[i + 1] - l[at + 14] * v[i + 2]) * l[at + 15];
}

function backward(l: Float64Array, at: number): void {
  const i = at + BLOCK.gradient;
  l[i + 3] *= l[at + 15];
  l[i + 2] = (l[i + 2] - l[at + 14] * l[i + 3]) * l[at + 10];
  l[i + 1] = (l[i + 1] - l[at + 9] * l[i + 2] - l[at + 13] * l[i + 3]) * l[at + 5];
  l[i] = (l[i] - l[at + 4] * l[i + 1] - l[at + 8] * l[i + 2] - l[at + 12] * l[i + 3]) * l[at];
}
