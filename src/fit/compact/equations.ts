// The normal equations of a Gauss–Newton step on the control points and the knots of a window together.
import { Banded } from "../../math/banded.ts";
import { controlCount, type Net, spanCount, wrap } from "../solver/net.ts";
import { gap } from "../solver/run.ts";
import type { Window } from "./window.ts";

/** Moving a knot drags the curve along by about this share of the move, squared. */
const KNOT_DRAG = 0.3;

/** Added to the diagonal in proportion, so that rounding cannot make a pivot negative. */
const RIDGE = 1e-13;

/** No step shrinks a span to less than this share of its width. */
const SQUEEZE = 0.3;

/**
 * Every residual depends on one span of one curve: on `degree + 1` control points, and on the `2·degree` knots from
 * `span − degree + 1` on. Its derivatives by these, in that order, make a `row`.
 */
export class Equations {
  readonly row: Float64Array;
  /** Where the knots start in a row. */
  readonly knotsAt: number;
  readonly #net: Net;
  /** For each curve, the unknown of each coordinate of its control points, or −1; and last, that of each knot. */
  readonly #columns: Int32Array[];
  readonly #dimension: number;
  readonly #matrix: Banded;
  readonly #normal: Float64Array;
  readonly #forces: Float64Array;
  /** What a move of each unknown weighs, whatever its direction: the metric of the damping. */
  readonly #inertia: Float64Array;
  readonly #step: Float64Array;
  readonly #saved: Float64Array[];
  /** The current span's unknowns, and its part of the lower triangle with the forces as a last row. */
  readonly #unknowns: Int32Array;
  readonly #block: Float64Array;
  /** For each blend of de Boor's algorithm: its ratio, and the slope between what it blends. */
  readonly #blends: Float64Array;
  readonly #values: Float64Array;
  #curve = 0;
  #span = -1;
  #mass = 0;

  /** `axes` holds the free coordinates of each curve. */
  constructor({ net, controls, knots }: Window, axes: readonly (readonly number[])[]) {
    const { degree, closed } = net;
    const [count, spans] = [controlCount(net), spanCount(net)];
    this.#net = net;
    this.#dimension = axes.some((own) => own.includes(2)) ? 3 : 2;
    this.knotsAt = this.#dimension * (degree + 1);
    this.#saved = [...net.controls, net.knots].map((values) => values.slice());
    this.#columns = this.#saved.map(({ length }) => new Int32Array(length).fill(-1));
    const ofKnot = this.#columns[axes.length];
    let size = 0;
    // Curves meet only in their knots. With those last, elimination takes time in step with the number of curves.
    axes.forEach((own, curve) => {
      for (let i = 0; i < count; i++) {
        const j = i + (degree >> 1) + 1;
        if (i >= controls[0] && i < controls[1]) for (const c of own) this.#columns[curve][3 * i + c] = size++;
        if (axes.length === 1 && j >= knots[0] && j < knots[1]) ofKnot[j] = size++;
      }
      for (let k = 0; closed && k < 3 * degree; k++) this.#columns[curve][3 * spans + k] = this.#columns[curve][k];
    });
    for (let j = knots[0]; axes.length > 1 && j < knots[1]; j++) ofKnot[j] = size++;
    for (let j = 1; closed && j <= degree; j++) {
      ofKnot[degree - j] = ofKnot[count - j];
      ofKnot[count + j] = ofKnot[degree + j];
    }
    const width = this.knotsAt + 2 * degree;
    this.#unknowns = new Int32Array(width);
    this.#matrix = new Banded(this.#profile(size), true);
    this.#normal = new Float64Array(this.#matrix.lower.length);
    [this.row, this.#block] = [new Float64Array(width), new Float64Array(width * (width + 1))];
    [this.#blends, this.#values] = [new Float64Array(degree * (degree + 1)), new Float64Array(degree + 1)];
    [this.#forces, this.#inertia, this.#step] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** Starts the equations for a step from where the net is now. */
  clear(): void {
    const net = this.#net;
    for (const values of [this.#normal, this.#forces, this.#inertia]) values.fill(0);
    for (const [k, values] of [...net.controls, net.knots].entries()) this.#saved[k].set(values);
  }

  /** Makes rows those of a span. Residuals are quickest to add span by span. */
  enter(curve: number, span: number): void {
    if (span === this.#span && curve === this.#curve) return;
    if (this.#span >= 0) this.#flush();
    this.#curve = curve;
    this.#span = span;
  }

  /**
   * Returns the component along (x, y, z) of the curve's derivative of this `order` at t, and makes `row` its gradient:
   * de Boor's algorithm, and then its steps in reverse.
   */
  differentiate(t: number, order: number, x: number, y: number, z: number): number {
    const { degree, knots, controls } = this.#net;
    const { row, knotsAt } = this;
    const blends = this.#blends;
    const values = this.#values;
    const xyz = controls[this.#curve];
    const base = this.#span - degree;
    for (let j = 0, k = 3 * base; j <= degree; j++, k += 3) values[j] = x * xyz[k] + y * xyz[k + 1] + z * xyz[k + 2];
    let at = 0;
    for (let r = 1; r <= degree; r++) {
      const isDifference = r > degree - order;
      for (let j = degree; j >= r; j--, at += 2) {
        const inverse = 1 / (knots[base + j + degree + 1 - r] - knots[base + j]);
        const ratio = (isDifference ? r : t - knots[base + j]) * inverse;
        const rise = values[j] - values[j - 1];
        values[j] = (isDifference ? 0 : values[j - 1]) + ratio * rise;
        blends[at] = ratio;
        blends[at + 1] = rise * inverse;
      }
    }
    const value = values[degree];
    for (let k = knotsAt; k < row.length; k++) row[k] = 0;
    values[degree] = 1;
    for (let j = 0; j < degree; j++) values[j] = 0;
    for (let r = degree; r >= 1; r--) {
      for (let j = r; j <= degree; j++) {
        at -= 2;
        const upper = values[j] * blends[at];
        const lower = (r > degree - order ? 0 : values[j]) - upper;
        row[knotsAt + j - 1] -= lower * blends[at + 1];
        row[knotsAt + j + degree - r] -= upper * blends[at + 1];
        values[j - 1] += lower;
        values[j] = upper;
      }
    }
    const dimension = this.#dimension;
    for (let j = 0, k = 0; j <= degree; j++, k += dimension) {
      row[k] = values[j] * x;
      row[k + 1] = values[j] * y;
      if (dimension === 3) row[k + 2] = values[j] * z;
    }
    return value;
  }

  /** Adds `weight·(row·move)² − 2·force·(row·move)`, with the entries `from..to` of the row alone. */
  add(weight: number, force: number, from = 0, to: number = this.row.length): void {
    const { row } = this;
    const block = this.#block;
    const width = row.length;
    for (let a = from; a < to; a++) {
      const own = row[a];
      if (own === 0) continue;
      const scaled = weight * own;
      block[width * width + a] += force * own;
      for (let b = from, at = a * width; b <= a; b++) block[at + b] += scaled * row[b];
    }
  }

  /** Makes the current span heavier for the damping. */
  weigh(mass: number): void {
    this.#mass += mass;
  }

  /** Takes the step from where the net was at `clear`. False if there is none, or if it squeezes a span. */
  move(damping: number): boolean {
    this.enter(0, -1);
    const { lower, row } = this.#matrix;
    const step = this.#step;
    lower.set(this.#normal);
    for (let i = 0; i < step.length; i++) {
      lower[row[i] + i] = lower[row[i] + i] * (1 + RIDGE) + damping * this.#inertia[i] || 1;
    }
    if (!this.#matrix.factor()) return false;
    step.set(this.#forces);
    this.#matrix.solve(step);
    this.#place();
    const { knots } = this.#net;
    const old = this.#saved[this.#saved.length - 1];
    for (let j = 1; j < knots.length; j++)
      if (!(knots[j] - knots[j - 1] >= SQUEEZE * (old[j] - old[j - 1]))) return false;
    return true;
  }

  undo(): void {
    const net = this.#net;
    for (const [k, values] of [...net.controls, net.knots].entries()) values.set(this.#saved[k]);
  }

  #place(): void {
    const net = this.#net;
    const step = this.#step;
    for (let k = 0; k < this.#saved.length; k++) {
      const [values, saved, columns] = [net.controls[k] ?? net.knots, this.#saved[k], this.#columns[k]];
      for (let i = 0; i < values.length; i++) if (columns[i] >= 0) values[i] = saved[i] + step[columns[i]];
    }
    wrap(net);
  }

  /** For each unknown, the first that shares a span with it. */
  #profile(size: number): Int32Array {
    const first = new Int32Array(size).fill(size);
    const unknowns = this.#unknowns;
    for (let curve = 0; curve < this.#net.controls.length; curve++) {
      for (let span = this.#net.degree; span < controlCount(this.#net); span++) {
        this.#gather(curve, span);
        let least = size;
        for (let a = 0; a < unknowns.length; a++) if (unknowns[a] >= 0 && unknowns[a] < least) least = unknowns[a];
        for (let a = 0; a < unknowns.length; a++)
          if (unknowns[a] >= 0 && least < first[unknowns[a]]) first[unknowns[a]] = least;
      }
    }
    return first;
  }

  #gather(curve: number, span: number): void {
    const { degree, controls } = this.#net;
    const unknowns = this.#unknowns;
    const ofControl = this.#columns[curve];
    const ofKnot = this.#columns[controls.length];
    let a = 0;
    for (let i = span - degree; i <= span; i++)
      for (let c = 0; c < this.#dimension; c++) unknowns[a++] = ofControl[3 * i + c];
    for (let j = span - degree + 1; j <= span + degree; j++) unknowns[a++] = ofKnot[j];
  }

  /** Adds the block to the matrix. */
  #flush(): void {
    const { degree, knots, controls } = this.#net;
    const span = this.#span;
    this.#gather(this.#curve, span);
    const unknowns = this.#unknowns;
    const block = this.#block;
    const normal = this.#normal;
    const { row } = this.#matrix;
    const width = unknowns.length;
    const leg = span - (degree >> 1);
    const speed = (degree * gap(controls[this.#curve], leg - 1, leg)) / (knots[leg + degree] - knots[leg]);
    for (let a = 0; a < width; a++) {
      const i = unknowns[a];
      if (i < 0) continue;
      this.#forces[i] += block[width * width + a];
      this.#inertia[i] += a < this.knotsAt ? this.#mass : this.#mass * KNOT_DRAG * speed * speed;
      for (let b = 0, at = a * width; b <= a; b++) {
        const j = unknowns[b];
        // A closed curve of few spans meets one unknown twice in a span.
        if (j >= 0) normal[j <= i ? row[i] + j : row[j] + i] += i === j && a !== b ? 2 * block[at + b] : block[at + b];
      }
    }
    block.fill(0);
    this.#mass = 0;
  }
}
