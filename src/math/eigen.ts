/** An eigenvalue with its unit eigenvector. */
export interface Eigenpair {
  readonly value: number;
  readonly vector: readonly number[];
}

/** Jacobi's method converges quadratically, so a small matrix is diagonal to rounding in half as many sweeps. */
const SWEEPS = 20;

/**
 * The eigenpairs of a small symmetric matrix, largest first, by Jacobi's rotations. Rows that are not coupled are never
 * mixed, so a problem that lies in a coordinate plane stays in it exactly.
 */
export function eigenpairs(matrix: readonly (readonly number[])[]): Eigenpair[] {
  const a = matrix.map((row) => [...row]);
  const vectors = a.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let sweep = 0, isDiagonal = false; sweep < SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (Math.abs(a[p][q]) <= Number.EPSILON * Math.sqrt(Math.abs(a[p][p] * a[q][q]))) continue;
        isDiagonal = false;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        const rotate = (u: number[], i: number, v: number[], j: number): void => {
          const first = u[i];
          u[i] = c * first - s * v[j];
          v[j] = s * first + c * v[j];
        };
        for (const row of a) rotate(row, p, row, q);
        for (let k = 0; k < a.length; k++) {
          rotate(a[p], k, a[q], k);
          rotate(vectors[p], k, vectors[q], k);
        }
        a[p][q] = 0;
        a[q][p] = 0;
      }
    }
  }
  return vectors.map((vector, i) => ({ value: a[i][i], vector })).sort((x, y) => y.value - x.value);
}

/** A square matrix of zeros. */
export const zeroMatrix = (size: number): number[][] => Array.from({ length: size }, () => new Array(size).fill(0));

/** Adds `weight`·v·vᵀ to a matrix. */
export function addOuter(matrix: number[][], v: readonly number[], weight = 1): void {
  for (let i = 0; i < v.length; i++) {
    const [row, factor] = [matrix[i], weight * v[i]];
    if (factor !== 0) for (let j = 0; j < v.length; j++) row[j] += factor * v[j];
  }
}

/** Σ v·(v·b)·gain(λ) over the pairs: with a gain of 1/λ it solves A·x = b in their span, and with 1 it projects b. */
export function inEigenbasis(
  pairs: readonly Eigenpair[],
  b: readonly number[],
  gain: (value: number) => number,
): number[] {
  const shares = pairs.map(({ value, vector }) => gain(value) * vector.reduce((sum, v, i) => sum + v * b[i], 0));
  return b.map((_, i) => pairs.reduce((sum, { vector }, k) => sum + shares[k] * vector[i], 0));
}
