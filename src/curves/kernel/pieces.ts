import { Floats, lerp } from "../../math/arrays.ts";
import { derivative, roots, valueAt } from "../../math/bernstein.ts";
import { type Box, boxOf } from "../../math/box.ts";
import { BoxTree } from "../../math/box-tree.ts";
import { chebyshevToBernstein } from "../../math/chebyshev.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { ORIGIN, type Vec3, vecAt } from "../../math/vec.ts";
import { forEachCell, GRID, TAIL } from "./cells.ts";
import type { Kernel } from "./kernel.ts";

/** A polynomial curve on 0..1: the Bernstein coefficients of x, of y and of z. */
export type Bezier = [number[], number[], number[]];

const STRIDE = 6;

/**
 * Any curve as polynomial Bézier pieces in its own parameter: exactly where it is a polynomial, and to rounding
 * elsewhere. Searches that must miss nothing work on these, since a piece lies within the hull of its points.
 */
export class Pieces {
  readonly count: number;
  readonly #curve: Kernel;
  /** For each piece: its span, the u of its start and of its end, and its first point. */
  readonly #table: Float64Array;
  /** For each piece, a box that holds it. */
  readonly #boxes: Float64Array;
  /**
   * For each piece its points relative to the first, which keeps far-off pieces accurate. Most are never looked at, so
   * those that have a closed form are asked for when they are wanted.
   */
  readonly #points = new Map<number, ArrayLike<number>>();
  #tree: BoxTree | undefined;
  #extremes: Float64Array | undefined;

  constructor(curve: Kernel) {
    const [table, boxes] = [new Floats(STRIDE * curve.spanCount), new Floats(6 * curve.spanCount)];
    const [start, box] = [new Float64Array(3), new Float64Array(6)];
    const add = (span: number, from: number, to: number, relative?: ArrayLike<number>): void => {
      curve.evaluateSpan(span, from, 0, start);
      table.push(span);
      table.push(from);
      table.push(to);
      table.append(start);
      if (!relative) return;
      boxOfPiece(start, relative, box);
      boxes.append(box);
    };
    const keep = (span: number, from: number, to: number, relative: ArrayLike<number>): void => {
      this.#points.set(table.length / STRIDE, relative);
      add(span, from, to, relative);
    };
    for (let span = 0; span < curve.spanCount; span++) {
      const boxed = curve.spanBoxes(span, boxes);
      const parts = boxed > 0 ? undefined : curve.spanBeziers(span);
      const count = parts?.length ?? boxed;
      if (count === 0) approximate(curve, span, keep);
      for (let i = 0; i < count; i++) add(span, i / count, (i + 1) / count, parts?.[i]);
    }
    this.count = table.length / STRIDE;
    this.#curve = curve;
    this.#table = table.toArray();
    this.#boxes = boxes.toArray();
  }

  /** The span of the curve in which a piece lies. */
  span(piece: number): number {
    return this.#table[STRIDE * piece];
  }

  /** The place in that span which is `v` of the way through the piece. */
  local(piece: number, v: number): number {
    return lerp(this.#table[STRIDE * piece + 1], this.#table[STRIDE * piece + 2], v);
  }

  /** The t which is `v` of the way through a piece. */
  parameter(piece: number, v: number): number {
    return this.#curve.parameterIn(this.span(piece), this.local(piece, v));
  }

  degree(piece: number): number {
    return this.#pointsOf(piece).length / 3 - 1;
  }

  /** The y at which a piece starts. */
  startY(piece: number): number {
    return this.#table[STRIDE * piece + 4];
  }

  start(piece: number): Vec3 {
    return vecAt(this.#table, (STRIDE * piece + 3) / 3);
  }

  /** A piece, in coordinates that have `origin` as their zero. */
  bezier(piece: number, origin: Vec3 = ORIGIN): Bezier {
    const points = this.#pointsOf(piece);
    const count = points.length / 3;
    const out: Bezier = [new Array(count), new Array(count), new Array(count)];
    for (let c = 0; c < 3; c++) {
      const start = this.#table[STRIDE * piece + 3 + c] - origin[c];
      const row = out[c];
      row[0] = start;
      for (let i = 1; i < count; i++) row[i] = start + points[3 * i + c];
    }
    return out;
  }

  /** The point that the pieces have at a place in a span. */
  pointIn(span: number, u: number): Vec3 {
    let [piece, last] = [0, this.count - 1];
    while (piece < last) {
      const middle = (piece + last + 1) >>> 1;
      if ((this.span(middle) - span || this.local(middle, 0) - u) <= 0) piece = middle;
      else last = middle - 1;
    }
    const [from, to] = [this.local(piece, 0), this.local(piece, 1)];
    const start = this.start(piece);
    const [x, y, z] = this.bezier(piece, start).map((coordinate) => valueAt(coordinate, (u - from) / (to - from)));
    return [start[0] + x, start[1] + y, start[2] + z];
  }

  get tree(): BoxTree {
    this.#tree ??= new BoxTree(this.#boxes);
    return this.#tree;
  }

  /** The tight box of the curve. */
  bounds(): Box {
    this.#extremes ??= this.#findExtremes();
    return boxOf(this.#extremes);
  }

  #pointsOf(piece: number): ArrayLike<number> {
    const known = this.#points.get(piece);
    if (known) return known;
    const parts = this.#curve.spanBeziers(this.span(piece)) as ArrayLike<number>[];
    const part = Math.round(this.local(piece, 0) * parts.length);
    // A cubic costs less to make again than to keep.
    if (parts[0].length > 12) for (let i = 0; i < parts.length; i++) this.#points.set(piece - part + i, parts[i]);
    return parts[part];
  }

  /** The starts of the pieces first; then turning points, only in pieces whose box reaches past the extremes so far. */
  #findExtremes(): Float64Array {
    const extremes = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    const include = (c: number, value: number): void => {
      if (value < extremes[c]) extremes[c] = value;
      if (value > extremes[3 + c]) extremes[3 + c] = value;
    };
    const [boxes, end] = [this.#boxes, new Float64Array(3)];
    for (let piece = 0; piece < this.count; piece++) {
      for (let c = 0; c < 3; c++) include(c, this.#table[STRIDE * piece + 3 + c]);
    }
    this.#curve.evaluate(this.#curve.t1, 0, end);
    for (let c = 0; c < 3; c++) include(c, end[c]);
    for (let piece = 0; piece < this.count; piece++) {
      for (let c = 0; c < 3; c++) {
        if (boxes[6 * piece + c] >= extremes[c] && boxes[6 * piece + 3 + c] <= extremes[3 + c]) continue;
        const start = this.start(piece);
        const coordinate = this.bezier(piece, start)[c];
        for (const v of roots(derivative(coordinate))) include(c, start[c] + valueAt(coordinate, v));
        // The end of a piece is the start of the next, unless there is a gap.
        this.#curve.evaluateSpan(this.span(piece), this.local(piece, 1), 0, end);
        include(c, end[c]);
      }
    }
    return extremes;
  }
}

function boxOfPiece(start: Float64Array, relative: ArrayLike<number>, out: Float64Array): void {
  for (let c = 0; c < 3; c++) {
    let low = 0;
    let high = 0;
    for (let k = 3 + c; k < relative.length; k += 3) {
      const value = relative[k];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    out[c] = start[c] + low;
    out[3 + c] = start[c] + high;
  }
}

/** Interpolates the velocity and integrates that: unlike the position, it has the same digits wherever it lies. */
function approximate(
  curve: Kernel,
  span: number,
  add: (span: number, from: number, to: number, relative: ArrayLike<number>) => void,
): void {
  const jet = new Float64Array(6);
  const velocity = [0, 1, 2].map(() => new Float64Array(GRID.nodes.length));
  const sampled = { tail: 0, magnitude: 0 };
  const sample = (from: number, to: number): typeof sampled => {
    sampled.magnitude = 0;
    for (let j = 0; j < GRID.nodes.length; j++) {
      curve.evaluateSpan(span, lerp(from, to, GRID.nodes[j]), 1, jet);
      for (let c = 0; c < 3; c++) {
        velocity[c][j] = jet[3 + c];
        sampled.magnitude = Math.max(sampled.magnitude, Math.abs(jet[3 + c]));
      }
    }
    sampled.tail = Math.max(...velocity.map((values) => GRID.tail(values, TAIL)));
    return sampled;
  };
  forEachCell(curve, span, 0, 1, sample, (from, to) => {
    const negligible = Math.max(ROUNDING * sampled.magnitude, sampled.tail);
    const series = velocity.map((values) => GRID.coefficients(values, negligible));
    const degree = Math.max(...series.map((terms) => terms.length));
    const step = ((to - from) * curve.spanWidth(span)) / degree;
    const relative = new Float64Array(3 * (degree + 1));
    series.forEach((terms, c) => {
      chebyshevToBernstein(terms, degree - 1).forEach((slope, i) => {
        relative[3 * (i + 1) + c] = relative[3 * i + c] + step * slope;
      });
    });
    add(span, from, to, relative);
  });
}
