// Linear least squares for the move of a net from where it is. Solving for the move keeps the digits of a small
// correction, and makes one solution a step of Gauss–Newton where the residuals are not linear.
import { Banded } from "../../math/banded.ts";
import type { Unknowns } from "./unknowns.ts";

/** Added to the diagonal in proportion, so that rounding cannot make a pivot negative. */
const RIDGE = 1e-14;

/** The equations of every fit. Each residual belongs to one span, and they are quickest to add span by span. */
export class NormalEquations {
  readonly unknowns: Unknowns;
  readonly #sides: number;
  readonly #matrix: Banded;
  readonly #forces: Float64Array;
  /** The part of the matrix, or of its inverse, that belongs to `#span`, and the unknowns that it is for. */
  readonly #block: Float64Array;
  readonly #columns: Int32Array;
  #curve = 0;
  #span = -1;
  #stage: "open" | "factored" | "inverted" = "open";

  /** Where x, y and z are weighed alike, the matrix for x serves all, with three right-hand `sides`. */
  constructor(unknowns: Unknowns, sides: 1 | 3 = 1) {
    this.unknowns = unknowns;
    this.#sides = sides;
    this.#matrix = new Banded(unknowns.profile(), true);
    this.#forces = new Float64Array(sides * unknowns.size);
    this.#block = new Float64Array(unknowns.width ** 2);
    this.#columns = new Int32Array(unknowns.width);
  }

  /** Forgets every residual. */
  clear(): void {
    this.#matrix.lower.fill(0);
    this.#forces.fill(0);
    this.#span = -1;
    this.#stage = "open";
  }

  /** Makes the spans that follow those of another curve of the net. */
  turnTo(curve: number): void {
    this.#enter(-1);
    this.#curve = curve;
  }

  /** Adds `weight` times the square of `miss − row·move`. */
  addRow(span: number, row: Float64Array, weight: number, miss: number): void {
    this.#enter(span);
    const block = this.#block;
    const columns = this.#columns;
    const width = columns.length;
    let first = 0;
    while (row[first] === 0) first++;
    for (let a = first; a < width; a++) {
      const scaled = weight * row[a];
      if (scaled === 0 || columns[a] < 0) continue;
      this.#forces[this.#sides * columns[a]] += scaled * miss;
      for (let b = first, at = a * width; b <= a; b++) block[at + b] += scaled * row[b];
    }
  }

  /** The same with three sides, each with its own miss. */
  addPoint(span: number, basis: Float64Array, weight: number, miss: Float64Array): void {
    this.addRow(span, basis, weight, miss[0]);
    for (let j = 0; j < basis.length; j++) {
      const at = 3 * this.#columns[j];
      for (let c = 1; c < 3 && at >= 0; c++) this.#forces[at + c] += weight * basis[j] * miss[c];
    }
  }

  /** Adds `weight` times the squares of two residuals in one pass, where all control points are free. */
  addRowPair(span: number, first: Float64Array, second: Float64Array, weight: number, misses: Float64Array): void {
    this.#enter(span);
    const block = this.#block;
    const forces = this.#forces;
    const columns = this.#columns;
    const width = columns.length;
    for (let a = 0; a < width; a++) {
      const p = weight * first[a];
      const q = weight * second[a];
      forces[columns[a]] += p * misses[0] + q * misses[1];
      for (let b = 0, at = a * width; b <= a; b++) block[at + b] += p * first[b] + q * second[b];
    }
  }

  /**
   * Adds the square of `miss − Σ basis[j]·move[j]`, a vector, in the symmetric 3×3 `metric`, where all control points
   * and no knots are free. `basis` holds the values, or some derivative, of the basis functions of `span`.
   */
  addVector(span: number, basis: Float64Array, metric: Float64Array, miss: Float64Array): void {
    this.#enter(span);
    const { dimension, width } = this.unknowns;
    const block = this.#block;
    const forces = this.#forces;
    const columns = this.#columns;
    const count = basis.length;
    for (let c = 0; c < dimension; c++) {
      const force = metric[3 * c] * miss[0] + metric[3 * c + 1] * miss[1] + metric[3 * c + 2] * miss[2];
      for (let j = 0; j < count; j++) forces[columns[dimension * j + c]] += force * basis[j];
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

  /** Adds the squared moves of a span's control points, and of its knots, with these weights. */
  damp(span: number, ofControls: number, ofKnots = 0): void {
    this.#enter(span);
    const { knotsAt, width } = this.unknowns;
    for (let a = 0; a < width; a++) this.#block[a * width + a] += a < knotsAt ? ofControls : ofKnots;
  }

  /** Makes the residuals so far only resist a move, as if they were all zero. */
  forgetMisses(): void {
    this.#forces.fill(0);
  }

  /**
   * Moves the net. False, with nothing moved, if the equations are singular in floating point. Residuals that are
   * added again afterwards leave the matrix as it is, and the next solution is for their misses alone.
   */
  solve(): boolean {
    this.#enter(-1);
    if (this.#stage === "open") {
      const { lower, row } = this.#matrix;
      for (let i = 0; i < row.length; i++) lower[row[i] + i] *= 1 + RIDGE;
      if (!this.#matrix.factor()) return false;
      this.#stage = "factored";
    }
    const move = this.#forces;
    this.#matrix.solve(move, this.#sides);
    for (let i = 0; i < move.length; i++) if (!Number.isFinite(move[i])) return false;
    this.unknowns.advance(move, this.#sides);
    this.forgetMisses();
    return true;
  }

  /** After `solve`: the variance of `row·move`, in units of the variance of a residual of weight 1. */
  variance(span: number, row: Float64Array): number {
    if (this.#stage !== "inverted") this.#matrix.invert();
    this.#stage = "inverted";
    this.#enter(span);
    const block = this.#block;
    const { width } = this.unknowns;
    let total = 0;
    for (let a = 0; a < width; a++) {
      let sum = 0;
      for (let b = 0, at = a * width; b < a; b++) sum += block[at + b] * row[b];
      total += row[a] * (2 * sum + block[a * width + a] * row[a]);
    }
    return total;
  }

  /** Makes the block that of a span: while the matrix is open it is added on leaving, and the inverse is read into it. */
  #enter(span: number): void {
    if (span === this.#span) return;
    const { lower, row } = this.#matrix;
    const block = this.#block;
    const columns = this.#columns;
    const width = columns.length;
    const isAdded = this.#span >= 0 && this.#stage === "open";
    const isRead = this.#stage === "inverted";
    for (let a = 0; isAdded && a < width; a++) {
      for (let b = 0, i = columns[a]; b <= a && i >= 0; b++) {
        const j = columns[b];
        // A closed curve of few spans meets one unknown twice in a span.
        if (j >= 0) lower[j <= i ? row[i] + j : row[j] + i] += (i === j && a !== b ? 2 : 1) * block[a * width + b];
      }
    }
    this.#span = span;
    if (span < 0) return;
    block.fill(0);
    this.unknowns.gather(this.#curve, span, columns);
    for (let a = 0; isRead && a < width; a++) {
      for (let b = 0, i = columns[a]; b <= a; b++) {
        const j = columns[b];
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
