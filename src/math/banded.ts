/**
 * A square matrix that is zero left of column `first[i]` in row i, and likewise above row `first[i]` in column i.
 * That covers bands and the cyclic bands of periodic splines, and elimination fills in nothing outside it.
 * There is no pivoting, which positive definite and B-spline collocation matrices do not need.
 */
export class Banded {
  /** Entry (i, j) with j ≤ i is `lower[row[i] + j]`. */
  readonly lower: Float64Array;
  readonly row: Int32Array;
  /** Entry (j, i) with j < i is `upper[row[i] + j]`. A symmetric matrix has one array for both. */
  private readonly upper: Float64Array;
  private readonly first: Int32Array;

  constructor(first: Int32Array, symmetric: boolean) {
    this.first = first;
    this.row = new Int32Array(first.length);
    let size = 0;
    for (let i = 0; i < first.length; i++) {
      this.row[i] = size - first[i];
      size += i - first[i] + 1;
    }
    this.lower = new Float64Array(size);
    this.upper = symmetric ? this.lower : new Float64Array(size);
  }

  /** `width` entries either side of the diagonal, wrapping round the corners if `cyclic`. */
  static band(size: number, width: number, cyclic: boolean, symmetric: boolean): Banded {
    const first = new Int32Array(size);
    for (let i = width; i < (cyclic ? size - width : size); i++) first[i] = i - width;
    return new Banded(first, symmetric);
  }

  /** In a symmetric matrix (i, j) and (j, i) are one entry. */
  add(i: number, j: number, value: number): void {
    if (j <= i) this.lower[this.row[i] + j] += value;
    else this.upper[this.row[j] + i] += value;
  }

  /** Replaces the matrix by L·D·U with unit triangles. False if a pivot is zero, or negative though symmetric. */
  factor(): boolean {
    const { lower, upper, first, row } = this;
    const symmetric = lower === upper;
    for (let i = 0; i < first.length; i++) {
      this.eliminate(i, lower, upper);
      if (!symmetric) this.eliminate(i, upper, lower);
      const at = row[i];
      let pivot = lower[at + i];
      for (let j = first[i]; j < i; j++) {
        const left = lower[at + j];
        const above = upper[at + j] / lower[row[j] + j];
        pivot -= left * above;
        upper[at + j] = above;
        if (!symmetric) lower[at + j] = left / lower[row[j] + j];
      }
      if (!((symmetric ? pivot : Math.abs(pivot)) > 0)) return false;
      lower[at + i] = pivot;
    }
    return true;
  }

  private eliminate(i: number, own: Float64Array, other: Float64Array): void {
    const { first, row } = this;
    const at = row[i];
    for (let j = first[i] + 1; j < i; j++) {
      const across = row[j];
      let sum = own[at + j];
      for (let k = Math.max(first[i], first[j]); k < j; k++) sum -= own[at + k] * other[across + k];
      own[at + j] = sum;
    }
  }

  /** After `factor`: overwrites `count` interleaved right-hand sides with their solutions. */
  solve(x: Float64Array, count = 1): void {
    const { lower, upper, first, row } = this;
    const size = first.length;
    for (let i = 0; i < size; i++) {
      for (let j = first[i]; j < i; j++) subtract(x, count, i, lower[row[i] + j], j);
    }
    for (let i = 0; i < size; i++) {
      const pivot = lower[row[i] + i];
      for (let k = count * i; k < count * (i + 1); k++) x[k] /= pivot;
    }
    for (let i = size - 1; i > 0; i--) {
      for (let j = first[i]; j < i; j++) subtract(x, count, j, upper[row[i] + j], i);
    }
  }

  /**
   * After `factor`, for a symmetric matrix: replaces it by those entries of its inverse that lie in its profile, which
   * need no others (the recurrence of Takahashi, Fagan and Chin). It costs about twice as much as factoring.
   */
  invert(): void {
    const { lower, first, row } = this;
    // The rows below the diagonal that reach column j, last first, and their entries in it.
    const rows = new Int32Array(first.length);
    const [column, sums] = [new Float64Array(first.length), new Float64Array(first.length)];
    for (let j = first.length - 1, count = 0; j >= 0; j--) {
      let kept = 0;
      for (let a = 0; a < count; a++) if (first[rows[a]] <= j) rows[kept++] = rows[a];
      for (let a = 0; a < kept; a++) {
        column[a] = lower[row[rows[a]] + j];
        sums[a] = 0;
      }
      for (let a = 0; a < kept; a++) {
        const at = row[rows[a]];
        const own = column[a];
        let sum = lower[at + rows[a]] * own;
        for (let b = a + 1; b < kept; b++) {
          const entry = lower[at + rows[b]];
          sum += entry * column[b];
          sums[b] += entry * own;
        }
        sums[a] += sum;
      }
      let diagonal = 1 / lower[row[j] + j];
      for (let a = 0; a < kept; a++) {
        lower[row[rows[a]] + j] = -sums[a];
        diagonal += column[a] * sums[a];
      }
      lower[row[j] + j] = diagonal;
      rows[kept] = j;
      count = kept + 1;
    }
  }
}

/** Takes a multiple of row j from row i, in rows of `count` numbers. Rows of points are spelt out for speed. */
function subtract(x: Float64Array, count: number, i: number, factor: number, j: number): void {
  if (count === 3) {
    x[3 * i] -= factor * x[3 * j];
    x[3 * i + 1] -= factor * x[3 * j + 1];
    x[3 * i + 2] -= factor * x[3 * j + 2];
  } else for (let c = 0; c < count; c++) x[count * i + c] -= factor * x[count * j + c];
}
