// A partition of 0..1 into cells, with local averages over them, and finer or coarser partitions to suit a need.
import { lerp, runningTotals } from "../../../math/arrays.ts";
import { emptyNet, firstAbove, type Net } from "../../solver/net.ts";

/** What a cell without any degree of freedom counts for in an average, so that a gap in the data has some breadth. */
const EMPTY_CELL = 0.03;

/** Sums of values over the cells about each, with weights that fall off exponentially. */
export type LocalSum = (values: Float64Array) => Float64Array;

export class Cells {
  /** Never decreasing, from 0 to 1. */
  readonly breaks: Float64Array;
  readonly widths: Float64Array;
  /** The indices of the breaks that end a smooth piece, the first and the last among them. */
  readonly stops: readonly number[];
  readonly #isPeriodic: boolean;

  constructor(breaks: Float64Array, stops: readonly number[], isPeriodic: boolean) {
    this.breaks = breaks;
    this.widths = new Float64Array(breaks.length - 1);
    for (let j = 0; j < this.widths.length; j++) this.widths[j] = breaks[j + 1] - breaks[j];
    this.stops = stops;
    this.#isPeriodic = isPeriodic;
  }

  /** How far each cell reaches, in degrees of freedom. That is the measure in which a fit is the same everywhere. */
  static lengths(freedom: Float64Array): Float64Array {
    return freedom.map((own) => Math.max(0, own) + EMPTY_CELL);
  }

  /** Sums whose weights fall by e in `reach`, where the cells have these `lengths`. They never cross a corner. */
  localSum(lengths: Float64Array, reach: number): LocalSum {
    const count = lengths.length;
    // From each cell to the next.
    const decay = new Float64Array(count);
    for (let j = 0; j < count; j++) decay[j] = Math.exp(-(lengths[j] + lengths[(j + 1) % count]) / (2 * reach));
    for (const stop of this.stops.slice(1, this.#isPeriodic ? -1 : undefined)) decay[stop - 1] = 0;
    const laps = this.#isPeriodic ? 2 : 1;
    return (values) => {
      const sums = new Float64Array(count);
      for (let lap = 1, sum = 0; lap <= laps; lap++) {
        for (let j = 0; j < count; j++) {
          sums[j] = sum + values[j];
          sum = sums[j] * decay[j];
        }
      }
      for (let lap = 1, sum = 0; lap <= laps; lap++) {
        for (let j = count - 1; j >= 0; j--) {
          sum *= decay[j];
          if (lap === laps) sums[j] += sum;
          sum += values[j];
        }
      }
      return sums;
    };
  }

  /**
   * Sums of values at rising t. One near a break is shared with the cell beyond it, half and half on the break itself,
   * so that rounding cannot tip it to one side and make a symmetric problem lopsided.
   */
  gathered(t: Float64Array, values: Float64Array): Float64Array {
    const { breaks, widths } = this;
    const count = widths.length;
    const sums = new Float64Array(count);
    for (let i = 0, j = 0; i < t.length; i++) {
      while (j < count - 1 && t[i] > breaks[j + 1]) j++;
      const offset = (t[i] - breaks[j]) / widths[j] - 0.5;
      const beside = j + Math.sign(offset);
      const other = beside >= 0 && beside < count ? beside : this.#isPeriodic ? (beside + count) % count : j;
      sums[j] += (1 - Math.abs(offset)) * values[i];
      sums[other] += Math.abs(offset) * values[i];
    }
    return sums;
  }

  /** For each cell, a value that belongs to its piece. */
  byPiece(value: (from: number, to: number, piece: number) => number): Float64Array {
    const values = new Float64Array(this.widths.length);
    this.stops.slice(1).forEach((to, k) => void values.fill(value(this.stops[k], to, k), this.stops[k], to));
    return values;
  }

  /** New cells that share out the `needs` of these equally, one to each or a little less. The corners stay. */
  divided(needs: Float64Array): Cells {
    const totals = runningTotals(needs);
    const [breaks, stops] = [[0], [0]];
    this.stops.slice(1).forEach((to, piece) => {
      const from = this.stops[piece];
      const count = Math.max(1, Math.round(totals[to] - totals[from]));
      for (let k = 1, j = from; k < count; k++) {
        const goal = lerp(totals[from], totals[to], k / count);
        while (totals[j + 1] < goal) j++;
        const next = lerp(this.breaks[j], this.breaks[j + 1], (goal - totals[j]) / (totals[j + 1] - totals[j]));
        if (next > breaks[breaks.length - 1] && next < this.breaks[to]) breaks.push(next);
      }
      stops.push(breaks.push(this.breaks[to]) - 1);
    });
    return new Cells(Float64Array.from(breaks), stops, this.#isPeriodic);
  }

  /** Values that belong to the middles of the cells of `other`, which has the same corners, at the middles of these. */
  valuesFrom(other: Cells, values: Float64Array): Float64Array {
    const middles = other.widths.map((width, j) => other.breaks[j] + width / 2);
    let piece = 0;
    return this.widths.map((width, j) => {
      while (j >= this.stops[piece + 1]) piece++;
      const [first, last] = [other.stops[piece], other.stops[piece + 1] - 1];
      const t = this.breaks[j] + width / 2;
      const k = firstAbove(middles, t, first, last + 1);
      if (k === first || k > last) return values[Math.min(k, last)];
      return lerp(values[k - 1], values[k], (t - middles[k - 1]) / (middles[k] - middles[k - 1]));
    });
  }

  /** A net with a span on each cell and full multiplicity at each corner, and the index of each cell's span. */
  net(degree: number, closed: boolean): { net: Net; spans: Int32Array } {
    const corners = new Set(this.stops.slice(closed && !this.#isPeriodic ? 0 : 1, -1));
    const knots: number[] = [];
    const spans = new Int32Array(this.widths.length);
    for (let j = 0; j < spans.length; j++) {
      for (let repeat = corners.has(j) ? degree : 1; repeat > 0; repeat--) knots.push(this.breaks[j]);
      spans[j] = degree + knots.length - 1;
    }
    knots.push(1);
    return { net: emptyNet(knots, degree, closed, 1), spans };
  }
}
