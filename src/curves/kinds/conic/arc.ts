import { CurveError } from "../../../base/error.ts";
import { LIMITS } from "../../../base/limits.ts";
import { formatNumber, formatPoint } from "../../../base/print.ts";
import type { Affine } from "../../../math/affine.ts";
import { cos, sin, toDegrees } from "../../../math/angle.ts";
import { type Floats, lerp } from "../../../math/arrays.ts";
import type { Box } from "../../../math/box.ts";
import { CIRCULAR, ROUNDING } from "../../../math/tolerances.ts";
import { addScaled, dot, hypot, maxAbs, norm, times, type Vec3 } from "../../../math/vec.ts";
import { Curve } from "../../curve.ts";
import type { At } from "../../kernel/place.ts";
import type { Rows } from "../../shape.ts";
import type { SplineData } from "../spline/spline-data.ts";
import { unitArc } from "./unit-arc.ts";

/** C + cos θ·u + sin θ·v, with θ in radians running from `from` to `to`, up or down. */
export interface ArcData {
  readonly center: Vec3;
  readonly u: Vec3;
  readonly v: Vec3;
  readonly from: number;
  readonly to: number;
  /** The ends, where they are known more exactly than the formula gives them. */
  readonly start?: Vec3 | undefined;
  readonly end?: Vec3 | undefined;
}

/** An arc of fewer radians has a centre so far off that its points are measured from its ends instead. */
const SHALLOW = 0.1;

/** A sweep that rounding has put this far past a whole number of quarter turns gets no further part. */
const QUARTER_SLACK = 1e-9;

const [near, far] = [new Float64Array(6), new Float64Array(3)];

const pointOn = ({ center, u, v }: ArcData, angle: number): Vec3 =>
  addScaled(center, addScaled(times(u, cos(angle)), v, sin(angle)), 1);

/**
 * A circular or elliptic arc, C + cos θ·u + sin θ·v. t is θ in radians, or −θ if the arc runs backwards.
 * @example
 * arc({ center: [0, 0], radius: 2, from: 0, to: 135 }).sweep;
 */
export class Arc extends Curve {
  declare transform: (rows: Rows) => Arc;
  declare trim: (from: At, to: At) => Arc;
  declare reverse: () => Arc;
  readonly kind: "arc" = "arc";
  /**
   * The radius of a circular arc; `undefined` for an elliptic one.
   * @example
   * arc([0, 0], [5, 5], [10, 0]).radius;
   */
  readonly radius: number | undefined;
  /** @internal */
  readonly data: ArcData & { readonly start: Vec3; readonly end: Vec3 };
  /** 1 if θ rises with t, else −1. */
  readonly #sense: number;

  /** @internal */
  constructor(data: ArcData) {
    const { center, u, v, from, to } = data;
    const sense = to < from ? -1 : 1;
    super(sense * from, sense * to);
    this.#sense = sense;
    const start = data.start ?? pointOn(data, from);
    const isWhole = Math.abs(this.t1 - this.t0 - 2 * Math.PI) <= 2 * Number.EPSILON * (Math.abs(from) + Math.abs(to));
    this.data = { center, u, v, from, to, start, end: isWhole ? start : (data.end ?? pointOn(data, to)) };
    const a = norm(u);
    const b = norm(v);
    const isCircular = Math.abs(a - b) <= CIRCULAR * a && Math.abs(dot(u, v)) <= CIRCULAR * a * b;
    this.radius = isCircular ? a : undefined;
  }

  /**
   * The centre.
   * @example
   * arc([0, 0], [5, 5], [10, 0]).center;
   */
  get center(): Vec3 {
    return [...this.data.center];
  }

  /**
   * The vector from the centre to the point at 0°.
   * @example
   * ellipse([0, 0], 3, 1).u;
   */
  get u(): Vec3 {
    return [...this.data.u];
  }

  /**
   * The vector from the centre to the point at 90°.
   * @example
   * ellipse([0, 0], 3, 1).v;
   */
  get v(): Vec3 {
    return [...this.data.v];
  }

  /**
   * The degrees swept, positive from `u` towards `v`.
   * @example
   * arc({ center: [0, 0], radius: 1, from: 90, to: 0 }).sweep;
   */
  get sweep(): number {
    const { from, to } = this.data;
    return toDegrees(to - from, Math.abs(from) + Math.abs(to));
  }

  /**
   * Whether `u` and `v` are perpendicular and equally long.
   * @example
   * circle([0, 0], 1).scale([2, 1, 1]).isCircular;
   */
  get isCircular(): boolean {
    return this.radius !== undefined;
  }

  override get start(): Vec3 {
    return [...this.data.start];
  }

  override get end(): Vec3 {
    return [...this.data.end];
  }

  // Coordinate c is extreme where tan θ = v[c] / u[c].
  override bounds(): Box {
    const { center, u, v, start, end } = this.data;
    const min: [number, number, number] = [0, 0, 0];
    const max: [number, number, number] = [0, 0, 0];
    for (let c = 0; c < 3; c++) {
      min[c] = Math.min(start[c], end[c]);
      max[c] = Math.max(start[c], end[c]);
      if (u[c] === 0 && v[c] === 0) continue;
      const peak = this.#sense * Math.atan2(v[c], u[c]);
      const first = Math.ceil((this.t0 - peak) / Math.PI);
      for (let turn = first; turn <= first + 1 && peak + Math.PI * turn < this.t1; turn++) {
        const reach = (turn % 2 === 0 ? 1 : -1) * hypot(u[c], v[c], 0);
        const value = this.t1 - this.t0 < SHALLOW ? this.point(peak + Math.PI * turn)[c] : center[c] + reach;
        min[c] = Math.min(min[c], value);
        max[c] = Math.max(max[c], value);
      }
    }
    return { min, max };
  }

  /** @internal */
  copy(): Arc {
    return new Arc(this.data);
  }

  /** @internal */
  protected reversed(): Arc {
    const { from, to, start, end } = this.data;
    return new Arc({ ...this.data, from: to, to: from, start: end, end: start });
  }

  /** @internal */
  portion(t0: number, t1: number): Arc {
    const [from, to] = [this.#sense * t0, this.#sense * t1];
    const { center, u, v } = this.data;
    return new Arc({ center, u, v, from, to, start: this.point(t0), end: this.point(t1) });
  }

  /** @internal */
  mapped(map: Affine): Arc {
    const { center, u, v, from, to, start, end } = this.data;
    const [newCenter, newStart, newEnd] = [map.point(center), map.point(start), map.point(end)];
    return new Arc({ center: newCenter, u: map.vector(u), v: map.vector(v), from, to, start: newStart, end: newEnd });
  }

  /** @internal */
  evaluateSpan(_span: number, share: number, order: number, out: Float64Array): void {
    const { center, u, v, from, to, start, end } = this.data;
    const angle = lerp(from, to, share);
    let x = cos(angle);
    let y = sin(angle);
    let base = center;
    let alongU = x;
    let alongV = y;
    if (share === 0 || share === 1 || this.t1 - this.t0 < SHALLOW) {
      // cos θ − cos θ₀ and sin θ − sin θ₀, as products that do not cancel.
      const half = ((share < 0.5 ? share : share - 1) * (to - from)) / 2;
      base = share < 0.5 ? start : end;
      alongU = -2 * Math.sin(half) * Math.sin(angle - half);
      alongV = 2 * Math.sin(half) * Math.cos(angle - half);
    }
    for (let c = 0; c < 3; c++) out[c] = base[c] + (alongU * u[c] + alongV * v[c]);
    for (let k = 1; k <= order; k++) {
      const turned = this.#sense * x;
      x = -this.#sense * y;
      y = turned;
      for (let c = 0; c < 3; c++) out[3 * k + c] = x * u[c] + y * v[c];
    }
  }

  /** @internal */
  override get spanCount(): number {
    return 1;
  }

  /** @internal The ends of an arc that was made far out, and then moved nearer, miss its formula by the rounding there. */
  override get pointError(): number {
    const { center, u, v, from, to, start, end } = this.data;
    const sweep = this.t1 - this.t0;
    const middle = (from + to) / 2;
    const across = 2 * Math.sin((to - from) / 2);
    const chordU = -across * Math.sin(middle);
    const chordV = across * Math.cos(middle);
    const startU = Math.cos(from);
    const startV = Math.sin(from);
    let miss = 0;
    for (let c = 0; c < 3; c++) {
      miss += Math.abs(end[c] - start[c] - (chordU * u[c] + chordV * v[c]));
      if (sweep >= SHALLOW) miss += Math.abs(start[c] - center[c] - (startU * u[c] + startV * v[c]));
    }
    const reach = (maxAbs(u) + maxAbs(v)) * (sweep < SHALLOW ? sweep : 1);
    return miss > 2 * ROUNDING * (maxAbs(start) + reach * (2 + Math.abs(middle) + sweep)) ? miss : 0;
  }

  /** @internal */
  override uniformLength(): number | undefined {
    return this.radius && this.radius * (this.t1 - this.t0);
  }

  /** @internal */
  override spanBeziers(): number[][] | undefined {
    const { u, v, from, to } = this.data;
    const count = this.#quarters();
    if (count > LIMITS.spans) return undefined;
    const [along, across] = unitArc((to - from) / count / 2);
    const beziers: number[][] = [];
    for (let part = 0; part < count; part++) {
      const middle = lerp(from, to, (part + 0.5) / count);
      const [c, s] = [Math.cos(middle), Math.sin(middle)];
      const points: number[] = [];
      for (let i = 0; i < along.length; i++) {
        const x = c * along[i] - s * across[i];
        const y = s * along[i] + c * across[i];
        points.push(x * u[0] + y * v[0], x * u[1] + y * v[1], x * u[2] + y * v[2]);
      }
      beziers.push(points);
    }
    return beziers;
  }

  /** @internal A part lies in the triangle of its ends and the place where their tangents meet. */
  override spanBoxes(_span: number, boxes: Floats): number {
    const count = this.#quarters();
    if (count > LIMITS.spans) return 0;
    const reach = Math.tan((this.t1 - this.t0) / count / 2);
    for (let part = 0; part < count; part++) {
      this.evaluateSpan(0, part / count, 1, near);
      this.evaluateSpan(0, (part + 1) / count, 0, far);
      for (let c = 0; c < 3; c++) boxes.push(Math.min(near[c], far[c], near[c] + reach * near[3 + c]));
      for (let c = 0; c < 3; c++) boxes.push(Math.max(near[c], far[c], near[c] + reach * near[3 + c]));
    }
    return count;
  }

  /** Into how many equal parts of at most 90° it divides. */
  #quarters(): number {
    return Math.max(1, Math.ceil((this.t1 - this.t0) / (Math.PI / 2) - QUARTER_SLACK));
  }

  /** @internal Rational quadratic spans of at most 90°, each with the meeting point of its tangents in the middle. */
  override exactSpline(): SplineData {
    const count = this.#quarters();
    if (count > LIMITS.spans) {
      throw new CurveError(
        `toBSpline: an arc of ${formatNumber(this.sweep)}° needs over ${LIMITS.spans} spans; trim it`,
      );
    }
    const half = (this.t1 - this.t0) / count / 2;
    const knots = [this.t0];
    const xyz: number[] = [];
    const weights: number[] = [];
    for (let i = 0; i <= count; i++) {
      const t = lerp(this.t0, this.t1, i / count);
      const [point, velocity] = this.derivatives(t, 1);
      knots.push(t, t);
      xyz.push(...point, ...addScaled(point, velocity, Math.sin(half) / Math.sin(Math.PI / 2 - half)));
      weights.push(1, Math.cos(half));
    }
    knots.push(this.t1);
    const floats = (values: number[], drop: number): Float64Array =>
      Float64Array.from(values).slice(0, values.length - drop);
    return { degree: 2, knots: floats(knots, 0), xyz: floats(xyz, 3), weights: floats(weights, 1) };
  }

  /** @internal */
  override summary(): string[] {
    const { center, u, v } = this.data;
    const shape =
      this.radius === undefined ? `u ${formatPoint(u)}, v ${formatPoint(v)}` : `radius ${formatNumber(this.radius)}`;
    return [`center ${formatPoint(center)}`, shape, `sweep ${formatNumber(this.sweep)}°`, ...super.summary()];
  }
}
