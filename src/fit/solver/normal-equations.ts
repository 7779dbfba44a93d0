// Linear least squares for the move of each control point from where it is. Solving for the move keeps the digits of a
// small correction, and makes one solution a step of Gauss–Newton where the residuals are not linear.
import { Banded } from "../../math/banded.ts";
import { controlCount, type Net, spanCount, wrap } from "./net.ts";

/** Added to the diagonal in proportion, so that rounding cannot make a pivot negative. */
const RIDGE = 1e-14;

/**
 * The equations for the first `dimension` coordinates of one curve of a net. Every residual depends on the control
 * points of one span only, so the matrix is banded. Residuals are quickest to add span by span.
 */
export class NormalEquations {
  readonly #net: Net;
  readonly #xyz: Float64Array;
  readonly #dimension: number;
  /** The number of control points that are not repeats. */
  readonly #size: number;
  /** The number of unknowns in a span. */
  readonly #width: number;
  readonly #matrix: Banded;
  readonly #forces: Float64Array;
  /** The part of the matrix, or of its inverse, that belongs to `#span`, and the unknowns that it is for. */
  readonly #block: Float64Array;
  readonly #unknowns: Int32Array;
  #span = -1;
  #isSolved = false;

  constructor(net: Net, curve: number, dimension: number) {
    this.#net = net;
    this.#xyz = net.controls[curve];
    this.#dimension = dimension;
    this.#size = net.closed ? spanCount(net) : controlCount(net);
    this.#width = dimension * (net.degree + 1);
    const first = new Int32Array(dimension * this.#size);
    const banded = net.closed ? this.#size - net.degree : this.#size;
    for (let i = net.degree; i < banded; i++)
      first.fill(dimension * (i - net.degree), dimension * i, dimension * (i + 1));
    this.#matrix = new Banded(first, true);
    this.#forces = new Float64Array(first.length);
    this.#block = new Float64Array(this.#width ** 2);
    this.#unknowns = new Int32Array(this.#width);
  }

  /** Forgets every residual. */
  clear(): void {
    this.#matrix.lower.fill(0);
    this.#forces.fill(0);
    this.#block.fill(0);
    this.#span = -1;
    this.#isSolved = false;
  }

  /**
   * Adds the square of `miss − Σ basis[j]·move[j]`, a vector, in the symmetric 3×3 `metric`. `basis` holds the values,
   * or some derivative, of the basis functions of `span`.
   */
  addVector(span: number, basis: Float64Array, metric: Float64Array, miss: Float64Array): void {
    this.#enter(span);
    const block = this.#block;
    const dimension = this.#dimension;
    const width = this.#width;
    const forces = this.#forces;
    const unknowns = this.#unknowns;
    const count = basis.length;
    for (let c = 0; c < dimension; c++) {
      const force = metric[3 * c] * miss[0] + metric[3 * c + 1] * miss[1] + metric[3 * c + 2] * miss[2];
      for (let j = 0; j < count; j++) forces[unknowns[dimension * j + c]] += force * basis[j];
    }
    if (dimension === 2) {
      addInPlane(block, basis, metric[0], metric[1], metric[4]);
      return;
    }
    for (let c = 0; c < dimension; c++) {
      for (let e = 0; e < dimension; e++) {
        for (let j = 0; j < count; j++) {
          const scaled = metric[3 * c + e] * basis[j];
          const first = (dimension * j + c) * width + e;
          for (let k = 0; k <= j; k++) block[first + dimension * k] += scaled * basis[k];
        }
      }
    }
  }

  /** Adds `weight` times the squares of two residuals, as `addRow` does for one, in one pass over the matrix. */
  addRowPair(span: number, first: Float64Array, second: Float64Array, weight: number, misses: Float64Array): void {
    this.#enter(span);
    const block = this.#block;
    const forces = this.#forces;
    const unknowns = this.#unknowns;
    const width = this.#width;
    for (let a = 0; a < width; a++) {
      const p = weight * first[a];
      const q = weight * second[a];
      forces[unknowns[a]] += p * misses[0] + q * misses[1];
      for (let b = 0, at = a * width; b <= a; b++) block[at + b] += p * first[b] + q * second[b];
    }
  }

  /** Adds `weight` times the square of `miss − row·move`, where `row` has an entry for each unknown of `span`. */
  addRow(span: number, row: Float64Array, weight: number, miss: number): void {
    this.#enter(span);
    const block = this.#block;
    const width = this.#width;
    for (let a = 0; a < width; a++) {
      const scaled = weight * row[a];
      if (scaled === 0) continue;
      this.#forces[this.#unknowns[a]] += scaled * miss;
      for (let b = 0, at = a * width; b <= a; b++) block[at + b] += scaled * row[b];
    }
  }

  /** Makes the residuals so far only resist a move, as if they were all zero. */
  forgetMisses(): void {
    this.#forces.fill(0);
  }

  /** Moves the control points. False, with nothing moved, if the equations are singular in floating point. */
  solve(): boolean {
    this.#enter(-1);
    const { lower, row } = this.#matrix;
    const move = this.#forces;
    for (let i = 0; i < move.length; i++) lower[row[i] + i] *= 1 + RIDGE;
    if (!this.#matrix.factor()) return false;
    this.#matrix.solve(move);
    if (!move.every(Number.isFinite)) return false;
    const dimension = this.#dimension;
    for (let i = 0; i < this.#size; i++)
      for (let c = 0; c < dimension; c++) this.#xyz[3 * i + c] += move[dimension * i + c];
    wrap(this.#net);
    return true;
  }

  /** After `solve`: the variance of `row·move`, in units of the variance of a residual of weight 1. */
  variance(span: number, row: Float64Array): number {
    if (!this.#isSolved) this.#matrix.invert();
    this.#isSolved = true;
    this.#enter(span);
    const block = this.#block;
    const width = this.#width;
    let total = 0;
    for (let a = 0; a < width; a++) {
      let sum = 0;
      for (let b = 0, at = a * width; b < a; b++) sum += block[at + b] * row[b];
      total += row[a] * (2 * sum + block[a * width + a] * row[a]);
    }
    return total;
  }

  /** Makes the block that of a span: before the solution it is added to the matrix on leaving, and after it is read. */
  #enter(span: number): void {
    if (span === this.#span) return;
    const { lower, row } = this.#matrix;
    const block = this.#block;
    const unknowns = this.#unknowns;
    const width = this.#width;
    for (let a = 0; a < width && this.#span >= 0 && !this.#isSolved; a++) {
      for (let b = 0, i = unknowns[a]; b <= a; b++) {
        const j = unknowns[b];
        // A closed curve of few spans meets one control point twice in a span.
        lower[j <= i ? row[i] + j : row[j] + i] += (i === j && a !== b ? 2 : 1) * block[a * width + b];
      }
    }
    this.#span = span;
    block.fill(0);
    if (span < 0) return;
    for (let a = 0; a < width; a++)
      unknowns[a] = (this.#dimension * (span - this.#net.degree) + a) % this.#forces.length;
    for (let a = 0; a < width && this.#isSolved; a++) {
      for (let b = 0, i = unknowns[a]; b <= a; b++) {
        const j = unknowns[b];
        block[a * width + b] = lower[j <= i ? row[i] + j : row[j] + i];
      }
    }
  }
}

/** The matrix of `addVector` spelt out for two coordinates, where most of the time goes. */
function addInPlane(block: Float64Array, basis: Float64Array, xx: number, xy: number, yy: number): void {
  const width = 2 * basis.length;
  for (let j = 0; j < basis.length; j++) {
    const own = basis[j];
    for (let k = 0, at = 2 * j * width; k <= j; k++, at += 2) {
      const product = own * basis[k];
      const mixed = product * xy;
      block[at] += product * xx;
      block[at + 1] += mixed;
      block[at + width] += mixed;
      block[at + width + 1] += product * yy;
    }
  }
}
