/** Rows that are worked on together. They share each entry that is read, and no sum has to wait for another. */
const PANEL = 4;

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
  private panel = new Float64Array(0);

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
    // Rows before `ready` have been eliminated as far as column `reached`.
    for (let i = 0, ready = 0, reached = 0; i < first.length; i++) {
      if (i >= ready) {
        const isPanel = symmetric && i + PANEL <= first.length && i - first[i] > PANEL;
        if (isPanel) this.eliminatePanel(i);
        ready = i + (isPanel ? PANEL : 1);
        reached = isPanel ? i : 0;
      }
      this.eliminate(i, lower, upper, reached);
      if (!symmetric) this.eliminate(i, upper, lower, reached);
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

  /** Eliminates in row i, from some column on. */
  private eliminate(i: number, own: Float64Array, other: Float64Array, from: number): void {
    const { first, row } = this;
    const at = row[i];
    const start = first[i];
    for (let j = Math.max(from, start + 1); j < i; j++) {
      const across = row[j];
      let sum = own[at + j];
      for (let k = Math.max(start, first[j]); k < j; k++) sum -= own[at + k] * other[across + k];
      own[at + j] = sum;
    }
  }

  /** The same for the panel of rows from i on, as far as column i, in a symmetric matrix. */
  private eliminatePanel(i: number): void {
    const { lower, first, row } = this;
    const start = Math.min(first[i], first[i + 1], first[i + 2], first[i + 3]);
    // The rows side by side, with zeros outside the profile.
    if (this.panel.length < PANEL * (i - start)) this.panel = new Float64Array(2 * PANEL * (i - start));
    const { panel } = this;
    const firstA = first[i];
    const firstB = first[i + 1];
    const firstC = first[i + 2];
    const firstD = first[i + 3];
    const rowA = row[i];
    const rowB = row[i + 1];
    const rowC = row[i + 2];
    const rowD = row[i + 3];
    for (let j = start; j < i; j++) {
      let a = j < firstA ? 0 : lower[rowA + j];
      let b = j < firstB ? 0 : lower[rowB + j];
      let c = j < firstC ? 0 : lower[rowC + j];
      let d = j < firstD ? 0 : lower[rowD + j];
      const from = Math.max(start, first[j]);
      let at = PANEL * (from - start);
      for (let k = row[j] + from, end = row[j] + j; k < end; k++, at += PANEL) {
        const entry = lower[k];
        a -= panel[at] * entry;
        b -= panel[at + 1] * entry;
        c -= panel[at + 2] * entry;
        d -= panel[at + 3] * entry;
      }
      panel[at] = a;
      panel[at + 1] = b;
      panel[at + 2] = c;
      panel[at + 3] = d;
      if (j >= firstA) lower[rowA + j] = a;
      if (j >= firstB) lower[rowB + j] = b;
      if (j >= firstC) lower[rowC + j] = c;
      if (j >= firstD) lower[rowD + j] = d;
    }
  }

  /** After `factor`: overwrites `count` interleaved right-hand sides with their solutions. */
  solve(x: Float64Array, count = 1): void {
    const { lower, upper, first, row } = this;
    const size = first.length;
    if (count === 1) {
      this.solveOne(x);
      return;
    }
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

  private solveOne(x: Float64Array): void {
    const { lower, upper, first, row } = this;
    for (let i = 0; i < first.length; i++) {
      let sum = x[i];
      for (let j = first[i], at = row[i]; j < i; j++) sum -= lower[at + j] * x[j];
      x[i] = sum;
    }
    for (let i = 0; i < first.length; i++) x[i] /= lower[row[i] + i];
    for (let i = first.length - 1; i > 0; i--) {
      const own = x[i];
      for (let j = first[i], at = row[i]; j < i; j++) x[j] -= upper[at + j] * own;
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
      for (let a = 0; a < count; a++) {
        const i = rows[a];
        if (first[i] > j) continue;
        rows[kept] = i;
        column[kept] = lower[row[i] + j];
        sums[kept++] = 0;
      }
      this.addProduct(rows, kept, column, sums);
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

  /** Adds to `sums` the product of x with the symmetric matrix of the first `count` of these falling `rows`. */
  private addProduct(rows: Int32Array, count: number, x: Float64Array, sums: Float64Array): void {
    const { lower, row } = this;
    let p = 0;
    for (; p + PANEL <= count; p += PANEL) {
      const i = rows[p];
      const j = rows[p + 1];
      const k = rows[p + 2];
      const l = rows[p + 3];
      const rowA = row[i];
      const rowB = row[j];
      const rowC = row[k];
      const rowD = row[l];
      const xa = x[p];
      const xb = x[p + 1];
      const xc = x[p + 2];
      const xd = x[p + 3];
      const ab = lower[rowA + j];
      const ac = lower[rowA + k];
      const ad = lower[rowA + l];
      const bc = lower[rowB + k];
      const bd = lower[rowB + l];
      const cd = lower[rowC + l];
      let a = lower[rowA + i] * xa + ab * xb + ac * xc + ad * xd;
      let b = ab * xa + lower[rowB + j] * xb + bc * xc + bd * xd;
      let c = ac * xa + bc * xb + lower[rowC + k] * xc + cd * xd;
      let d = ad * xa + bd * xb + cd * xc + lower[rowD + l] * xd;
      for (let q = p + PANEL; q < count; q++) {
        const at = rows[q];
        const own = x[q];
        const inA = lower[rowA + at];
        const inB = lower[rowB + at];
        const inC = lower[rowC + at];
        const inD = lower[rowD + at];
        a += inA * own;
        b += inB * own;
        c += inC * own;
        d += inD * own;
        sums[q] += inA * xa + inB * xb + inC * xc + inD * xd;
      }
      sums[p] += a;
      sums[p + 1] += b;
      sums[p + 2] += c;
      sums[p + 3] += d;
    }
    for (; p < count; p++) {
      const at = row[rows[p]];
      sums[p] += lower[at + rows[p]] * x[p];
      for (let q = p + 1; q < count; q++) {
        sums[p] += lower[at + rows[q]] * x[q];
        sums[q] += lower[at + rows[q]] * x[p];
      }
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
