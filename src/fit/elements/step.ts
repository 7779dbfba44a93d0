// Least squares under linear conditions, where the unknowns fall into small blocks that only the conditions join.
// With H = L·Lᵀ in each block and z = Lᵀδ, the step is the z nearest to L⁻¹g that meets the conditions.
import { Banded } from "../../math/banded.ts";

/** The sum over the terms of their factors times their block's unknowns has to be `value`. */
export interface Condition {
  readonly terms: { readonly block: number; readonly factors: Float64Array }[];
  readonly value: number;
}

/** Up to four unknowns δ that cost δᵀHδ − 2gᵀδ. Entry (r, c) of H, for c ≤ r, is at 4r + c. */
export interface Block {
  readonly size: number;
  readonly hessian: Float64Array;
  readonly gradient: Float64Array;
}

/** The share by which each condition may give way, so that one which follows from the others does no harm. */
const GIVE = 1e-13;

/** Overwrites H with L. */
function factor({ size, hessian: h }: Block): void {
  for (let r = 0; r < size; r++) {
    for (let c = 0; c <= r; c++) {
      let sum = h[4 * r + c];
      for (let k = 0; k < c; k++) sum -= h[4 * r + k] * h[4 * c + k];
      h[4 * r + c] = c < r ? sum / h[5 * c] : Math.sqrt(sum);
    }
  }
}

function forward({ size, hessian: l }: Block, v: Float64Array): void {
  for (let r = 0; r < size; r++) {
    for (let k = 0; k < r; k++) v[r] -= l[4 * r + k] * v[k];
    v[r] /= l[5 * r];
  }
}

function backward({ size, hessian: l }: Block, v: Float64Array): void {
  for (let r = size - 1; r >= 0; r--) {
    for (let k = r + 1; k < size; k++) v[r] -= l[4 * k + r] * v[k];
    v[r] /= l[5 * r];
  }
}

function dot(size: number, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let c = 0; c < size; c++) sum += a[c] * b[c];
  return sum;
}

/** Leaves each block's step in its `gradient`, and spoils the rest. Returns whether there is a step. */
export function solveStep(blocks: readonly Block[], conditions: readonly Condition[]): boolean {
  for (const block of blocks) {
    factor(block);
    forward(block, block.gradient);
  }
  const users = blocks.map((): { row: number; factors: Float64Array }[] => []);
  const first = new Int32Array(conditions.length);
  const multipliers = new Float64Array(conditions.length);
  conditions.forEach(({ terms, value }, row) => {
    first[row] = row;
    multipliers[row] = value;
    for (const { block, factors } of terms) {
      forward(blocks[block], factors);
      users[block].push({ row, factors });
      first[row] = Math.min(first[row], users[block][0].row);
      multipliers[row] -= dot(blocks[block].size, factors, blocks[block].gradient);
    }
  });
  const matrix = new Banded(first, true);
  users.forEach((list, block) => {
    for (const a of list) {
      for (const b of list) {
        if (b.row > a.row) break;
        matrix.add(a.row, b.row, dot(blocks[block].size, a.factors, b.factors) * (a === b ? 1 + GIVE : 1));
      }
    }
  });
  // A condition on nothing that can move, such as equal curvature of two lines, is left out.
  for (let row = 0; row < first.length; row++) if (matrix.lower[matrix.row[row] + row] === 0) matrix.add(row, row, 1);
  if (!matrix.factor()) return false;
  matrix.solve(multipliers);
  return blocks.every((block, k) => {
    const { size, gradient } = block;
    for (const { row, factors } of users[k])
      for (let c = 0; c < size; c++) gradient[c] += multipliers[row] * factors[c];
    backward(block, gradient);
    return Number.isFinite(dot(size, gradient, gradient));
  });
}
