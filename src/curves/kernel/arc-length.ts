import { Floats, lastAtMost, lerp, runningTotals } from "../../math/arrays.ts";
import { DEPTH } from "../../math/bernstein.ts";
import { GAUSS } from "../../math/quadrature.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { forEachCell, GRID, TAIL } from "./cells.ts";
import type { Kernel } from "./kernel.ts";

/** Newton's method is slow only beside a stop. If it has not converged after this many steps, bisection takes over. */
const NEWTON_STEPS = 64;

/** The Gauss nodes, and the end of the part, where Newton's method needs the speed. */
const NODES = Float64Array.of(...GAUSS.nodes, 1);

/**
 * Convergence is quadratic: after a step this small beside the way into the cell, the next would be lost in rounding.
 */
const CONVERGED = 1e-8;

/** A difference of two distances that is below this share of the larger has lost two digits or more. */
const SHORT_PART = 1e-2;

/**
 * The index between t and distance. Spans are cut into cells on which the speed is a polynomial to rounding, so that
 * one Gauss rule measures any part of a cell.
 */
export class ArcLength {
  readonly total: number;
  readonly #curve: Kernel;
  /** The speeds at `NODES` of the last part measured. */
  readonly #speeds = new Float64Array(NODES.length);
  /** For each span its first cell, and last the number of cells. */
  readonly #firstCell: Uint32Array;
  /** For each cell the u at which it starts. */
  readonly #starts: Float64Array;
  /** For each cell the distance at its start, and last the total. */
  readonly #distances: Float64Array;

  constructor(curve: Kernel) {
    this.#curve = curve;
    const count = curve.spanCount;
    const starts = new Floats();
    const lengths = new Floats();
    const add = (from: number, length: number): void => {
      starts.push(from);
      lengths.push(length);
    };
    const measure = this.#measurer(add);
    this.#firstCell = new Uint32Array(count + 1);
    for (let span = 0; span < count; span++) {
      measure(span, 0, 1);
      this.#firstCell[span + 1] = starts.length;
    }
    this.#starts = starts.toArray();
    this.#distances = runningTotals(lengths.toArray());
    this.total = this.#distances[lengths.length];
  }

  /** The distance from the start of the curve to t. */
  distanceAt(t: number): number {
    if (t === this.#curve.t1) return this.total;
    const span = this.#curve.spanAt(t);
    return this.distanceIn(span, this.#curve.localAt(span, t));
  }

  /** The distance from the start of the curve to a place in a span. */
  distanceIn(span: number, u: number): number {
    const next = this.#firstCell[span + 1];
    if (u === 1) return this.#distances[next];
    const cell = lastAtMost(this.#starts, u, this.#firstCell[span], next - 1);
    if (u === this.#starts[cell]) return this.#distances[cell];
    const uniform = this.#curve.uniformLength(span);
    const part = uniform === undefined ? this.#gauss(span, this.#starts[cell], u) : uniform * u;
    return Math.min(this.#distances[cell] + part, this.#distances[cell + 1]);
  }

  /** The length from t = `from` to `to`. A short part is measured afresh, since a difference would lose its digits. */
  between(from: number, to: number): number {
    const end = this.distanceAt(to);
    const difference = end - this.distanceAt(from);
    if (difference > SHORT_PART * end || from === to) return difference;
    const curve = this.#curve;
    let sum = 0;
    const measure = this.#measurer((_, length) => {
      sum += length;
    });
    for (let span = curve.spanAt(from), last = curve.spanBefore(to); span <= last; span++) {
      const [a, b] = [Math.max(from, curve.spans[span]), Math.min(to, curve.spans[span + 1])];
      const [u0, u1] = [curve.localAt(span, a), curve.localAt(span, b)];
      if (!(u1 > u0)) continue;
      const before = sum;
      measure(span, u0, u1);
      // b − a is exact where u1 − u0 has been rounded twice.
      sum = before + ((sum - before) * ((b - a) / (curve.spans[span + 1] - curve.spans[span]))) / (u1 - u0);
    }
    return sum;
  }

  /** The t at a distance in 0..total. A distance that falls short of a joint by its own rounding names the joint. */
  parameterAt(distance: number): number {
    const curve = this.#curve;
    if (distance <= 0) return curve.t0;
    const ahead = distance * (1 + 2 * Number.EPSILON);
    if (ahead >= this.total) return curve.t1;
    const cell = lastAtMost(this.#distances, ahead);
    const span = lastAtMost(this.#firstCell, cell);
    return curve.parameterIn(span, this.#invert(span, cell, distance));
  }

  /** The span and the place in it at a distance in 0..total. Unlike t, they keep their digits on any path. */
  placeAt(distance: number): { span: number; u: number } {
    const span = lastAtMost(this.#firstCell, lastAtMost(this.#distances, distance), 0, this.#firstCell.length - 2);
    return { span, u: this.localAt(span, distance) };
  }

  /** The place in a span at a distance from the start of the curve. */
  localAt(span: number, distance: number): number {
    const cell = lastAtMost(this.#distances, distance, this.#firstCell[span], this.#firstCell[span + 1] - 1);
    return this.#invert(span, cell, distance);
  }

  /** Newton's method on the length within a cell, kept inside a bracket, which `DEPTH` bisections close if need be. */
  #invert(span: number, cell: number, distance: number): number {
    const start = this.#starts[cell];
    const wanted = distance - this.#distances[cell];
    const length = this.#distances[cell + 1] - this.#distances[cell];
    let low = start;
    let high = cell + 1 < this.#firstCell[span + 1] ? this.#starts[cell + 1] : 1;
    if (wanted <= 0) return low;
    if (wanted >= length) return high;
    let u = lerp(low, high, wanted / length);
    if (this.#curve.uniformLength(span) !== undefined) return u;
    const width = this.#curve.spanWidth(span);
    for (let step = 0; step < NEWTON_STEPS + DEPTH; step++) {
      const excess = this.#gauss(span, start, u) - wanted;
      const isLate = step >= NEWTON_STEPS;
      if (excess === 0 || (isLate && Math.abs(excess) <= ROUNDING * length)) break;
      if (excess > 0) high = u;
      else low = u;
      const next = u - excess / (this.#speeds[NODES.length - 1] * width);
      if (Math.abs(next - u) <= CONVERGED * (u - start) && Math.abs(excess) <= CONVERGED * length) return next;
      u = next > low && next < high && !isLate ? next : (low + high) / 2;
    }
    return u;
  }

  #gauss(span: number, from: number, to: number): number {
    const { weights } = GAUSS;
    const speeds = this.#speeds;
    this.#curve.speeds(span, from, to, NODES, speeds);
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * speeds[i];
    return sum * (to - from) * this.#curve.spanWidth(span);
  }

  /** A function that cuts part of a span into cells and reports the start and the length of each. */
  #measurer(report: (from: number, length: number) => void): (span: number, from: number, to: number) => void {
    const curve = this.#curve;
    const speeds = new Float64Array(GRID.nodes.length);
    const sampled = { tail: 0, magnitude: 0 };
    let current = 0;
    const sample = (from: number, to: number): typeof sampled => {
      curve.speeds(current, from, to, GRID.nodes, speeds);
      sampled.tail = GRID.tail(speeds, TAIL);
      sampled.magnitude = GRID.integral(speeds);
      return sampled;
    };
    const accept = (from: number, to: number): void =>
      report(from, sampled.magnitude * (to - from) * curve.spanWidth(current));
    return (span, from, to) => {
      const uniform = curve.uniformLength(span);
      current = span;
      if (uniform === undefined) forEachCell(curve, span, from, to, sample, accept);
      else report(from, uniform * (to - from));
    };
  }
}
