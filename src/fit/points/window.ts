import { controlCount, modulo, type Net, spanCount, wrap } from "../solver/net.ts";
import { gap } from "../solver/run.ts";
import type { Targets } from "./targets.ts";

/** No step makes a span narrower than this share of its narrower neighbour. */
const NARROWEST = 0.5;

/** Nor a leg of the control polygon slower than this share of the mean speed. */
const SLOWEST = 0.1;

/** A parameter at which the curve's point and first `order` derivatives must not change. */
export interface Anchor {
  readonly t: number;
  readonly order: number;
}

/** What the optimiser may change: 2 or 3 coordinates of each control point, away from the anchors. */
export interface Freedom {
  readonly dimension: number;
  readonly anchors: readonly Anchor[];
}

/** Tangents are no anchors: the optimiser keeps them as it goes. */
export function freedomOf(curves: readonly Targets[]): Freedom {
  const anchors = curves.flatMap(({ conditions, t }) =>
    conditions.filter(({ order }) => order !== 1).map(({ index, order }) => ({ t: t[index], order })),
  );
  return { dimension: curves.every(isFlat) ? 2 : 3, anchors };
}

function isFlat({ xyz, conditions }: Targets): boolean {
  const height = xyz[2];
  for (let k = 5; k < xyz.length; k += 3) if (xyz[k] !== height) return false;
  return conditions.every(({ order, value }) => order === 0 || value[2] === 0);
}

/** Whether changing the net between the parameters `knots[from]` and `knots[to]` could disturb an anchor. */
export function disturbs(net: Net, from: number, to: number, anchors: readonly Anchor[]): boolean {
  const { knots, degree, closed } = net;
  const spans = spanCount(net);
  const knot = (j: number): number =>
    closed ? knots[degree + modulo(j - degree, spans)] + Math.floor((j - degree) / spans) : knots[j];
  return anchors.some(({ t, order }) => {
    // At a clamped end the derivative of order k depends on k + 1 control points only.
    if (!closed && t === 0) return from <= order;
    if (!closed && t === 1) return to >= knots.length - 1 - order;
    return [t - 1, t, t + 1].some((at) => (closed || at === t) && knot(from) < at && at < knot(to));
  });
}

/** The control points and knots that are free to move near one knot, numbered as the unknowns of a banded system. */
export class Window {
  readonly dimension: number;
  /** By `slot`: the first unknown of the first curve's control point, or the unknown of a knot; −1 if it is fixed. */
  readonly controlColumn: Int32Array;
  readonly knotColumn: Int32Array;
  /** How far one curve's unknowns are from the same ones of the next curve. */
  readonly stride: number;
  readonly profile: Int32Array;
  /** The spans that can change, as `[first, last]`: two ranges where the window crosses a seam. */
  readonly ranges: readonly (readonly [number, number])[];
  private readonly net: Net;
  private readonly origin: number;
  private readonly period: number;
  private readonly arrays: Float64Array[] = [];
  private readonly indices: number[] = [];
  private readonly freeKnots: number[] = [];

  /** Frees the `reach` knots on either side of the span that ends at knot `centre`. */
  constructor(net: Net, centre: number, reach: number, { dimension, anchors }: Freedom) {
    const { degree, closed } = net;
    const [spans, count] = [spanCount(net), controlCount(net)];
    const isWhole = spans <= 2 * (reach + degree) + 2;
    const first = isWhole ? 0 : closed ? centre - reach - degree : Math.max(0, centre - reach - degree);
    const end = closed ? (isWhole ? spans : centre + reach - 1) : isWhole ? count : Math.min(count, centre + reach - 1);
    this.net = net;
    this.dimension = dimension;
    this.origin = isWhole ? 0 : first - degree - 1;
    this.period = closed && !isWhole ? spans : 0;
    this.controlColumn = new Int32Array(end - first + 4 * degree + 4).fill(-1);
    this.knotColumn = this.controlColumn.slice();
    const isAlone = net.controls.length === 1;
    const later: number[] = [];
    const starts: number[] = [];
    const profile: number[] = [];
    for (let i = first; i < end; i++) {
      starts.push(this.indices.length);
      const isEnd = !closed && (i === 0 || i === count - 1);
      if (!isEnd && !disturbs(net, i, i + degree + 1, anchors)) this.freeControl(i);
      const j = i + 1;
      const inside = closed ? modulo(j - degree, spans) !== 0 : j > degree && j < count;
      const fits = isWhole || j >= first + degree;
      if (inside && fits && !disturbs(net, j - degree, j + degree, anchors)) {
        if (isAlone) this.freeKnot(j);
        else later.push(j);
      }
      const from = closed && isWhole && i >= end - 2 * degree ? 0 : (starts[starts.length - 2 * degree] ?? 0);
      while (profile.length < this.indices.length) profile.push(from);
    }
    // Curves meet only in their knots. With those last, elimination takes time in step with the number of curves.
    this.stride = this.indices.length;
    for (const xyz of net.controls.slice(1)) {
      const offset = this.indices.length;
      for (let k = 0; k < this.stride; k++) {
        this.arrays.push(xyz);
        this.indices.push(this.indices[k]);
        profile.push(offset + profile[k]);
      }
    }
    for (const j of later) {
      this.freeKnot(j);
      profile.push(0);
    }
    for (let i = spans; closed && isWhole && i < this.controlColumn.length; i++) {
      this.controlColumn[i] = this.controlColumn[i - spans];
      if (i > spans) this.knotColumn[i] = this.knotColumn[i - spans];
    }
    this.profile = Int32Array.from(profile);
    this.ranges = isWhole ? [[degree, count - 1]] : spanRanges(net, first, end - 1 + degree);
  }

  /** Where control point or knot i is in the column tables. */
  slot(i: number): number {
    return this.period > 0 ? modulo(i - this.origin, this.period) : i - this.origin;
  }

  read(values: Float64Array): void {
    for (let k = 0; k < values.length; k++) values[k] = this.arrays[k][this.indices[k]];
  }

  write(values: Float64Array): void {
    for (let k = 0; k < values.length; k++) this.arrays[k][this.indices[k]] = values[k];
    wrap(this.net);
  }

  /**
   * Takes a step from `values`, which the net must hold. False if that squeezes a span too hard, or slows the curve
   * to a crawl somewhere: both buy a little accuracy with a spike in the curvature.
   */
  move(values: Float64Array, step: Float64Array): boolean {
    const { knots } = this.net;
    const widths = this.freeKnots.map((j) => [knots[j] - knots[j - 1], knots[j + 1] - knots[j]]);
    const before = this.evenness();
    for (let k = 0; k < values.length; k++) this.arrays[k][this.indices[k]] = values[k] + step[k];
    wrap(this.net);
    const isRoomy = this.freeKnots.every(
      (j, k) => knots[j] - knots[j - 1] > 0.3 * widths[k][0] && knots[j + 1] - knots[j] > 0.3 * widths[k][1],
    );
    return isRoomy && this.evenness() >= Math.min(1, 0.98 * before);
  }

  /** The least of: a span over its shorter neighbour, and a leg's speed over the mean, each over what is allowed. */
  private evenness(): number {
    const { knots, degree, controls } = this.net;
    let least = Infinity;
    for (const [first, last] of this.ranges) {
      for (let j = first; j <= last; j++) {
        const neighbour = Math.min(knots[j] - knots[j - 1] || 1, knots[j + 2] - knots[j + 1] || 1);
        least = Math.min(least, (knots[j + 1] - knots[j]) / neighbour / NARROWEST);
      }
      for (const xyz of controls) {
        let slowest = Infinity;
        let length = 0;
        let time = 0;
        for (let i = first - degree + 1; i <= last; i++) {
          const leg = gap(xyz, i - 1, i);
          slowest = Math.min(slowest, leg / (knots[i + degree] - knots[i]));
          length += leg;
          time += knots[i + degree] - knots[i];
        }
        least = Math.min(least, (slowest * time) / length / SLOWEST || 0);
      }
    }
    return least;
  }

  private freeControl(i: number): void {
    const { net } = this;
    this.controlColumn[i - this.origin] = this.indices.length;
    for (let c = 0; c < this.dimension; c++) {
      this.arrays.push(net.controls[0]);
      this.indices.push(3 * (net.closed ? modulo(i, spanCount(net)) : i) + c);
    }
  }

  private freeKnot(j: number): void {
    const { net } = this;
    const index = net.closed ? net.degree + modulo(j - net.degree, spanCount(net)) : j;
    this.knotColumn[j - this.origin] = this.indices.length;
    this.arrays.push(net.knots);
    this.indices.push(index);
    this.freeKnots.push(index);
  }
}

function spanRanges(net: Net, first: number, last: number): [number, number][] {
  const [low, high, spans] = [net.degree, controlCount(net) - 1, spanCount(net)];
  const ranges: [number, number][] = [[Math.max(low, first), Math.min(high, last)]];
  if (net.closed && first < low) ranges.push([first + spans, high]);
  if (net.closed && last > high) ranges.push([low, last - spans]);
  return ranges;
}
