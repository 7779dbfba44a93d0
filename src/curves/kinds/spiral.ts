import { readChoice, readNumber, readOptions, readPositive, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber } from "../../base/print.ts";
import type { Affine } from "../../math/affine.ts";
import { cos, sin, toRadians } from "../../math/angle.ts";
import { lerp } from "../../math/arrays.ts";
import { binomials } from "../../math/bernstein.ts";
import { GAUSS } from "../../math/quadrature.ts";
import { readPoint } from "../../math/read-points.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, cross, dot, maxAbs, norm, type PointLike, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { Curve } from "../curve.ts";
import { MAX_ORDER } from "../kernel/kernel.ts";
import type { At } from "../kernel/place.ts";
import { facing } from "../query/plane.ts";
import { clothoidBetween } from "./clothoid-between.ts";
import { viewOf } from "./free-curve.ts";
import { BLENDS, type SpiralType } from "./spiral-blends.ts";

/** The part from distance `from` to `to` of a transition from curvature `k0` to `k1` over `length`. */
export interface SpiralData {
  readonly type: SpiralType;
  readonly k0: number;
  readonly k1: number;
  readonly length: number;
  readonly from: number;
  readonly to: number;
  /** The point at `from`, the unit tangent there, and the unit vector towards which positive curvature turns. */
  readonly start: Vec3;
  readonly ahead: Vec3;
  readonly left: Vec3;
}

/** The derivatives of the heading θ, and the real and imaginary parts of those of e^{iθ}. */
const headings = new Float64Array(MAX_ORDER);
const real = new Float64Array(MAX_ORDER);
const imaginary = new Float64Array(MAX_ORDER);

/**
 * A transition spiral, whose curvature passes from one value to another along it. t is the distance.
 * @example
 * spiral({ start: [0, 0], length: 100, endRadius: 50 }).signedCurvature(50);
 */
export class Spiral extends Curve {
  declare trim: (from: At, to: At) => Spiral;
  declare reverse: () => Spiral;
  readonly kind: "spiral" = "spiral";
  /**
   * How the curvature blends.
   * @example
   * spiral({ start: [0, 0], length: 100, endRadius: 50 }).type;
   */
  readonly type: SpiralType;
  /** @internal */
  readonly data: SpiralData;
  /** Positions in the plane, ahead and left, at even steps along each span; a Gauss rule gives the rest of the way. */
  readonly #stations: Float64Array[] = [];
  readonly #firstHeading: number;

  /** @internal */
  constructor(data: SpiralData, t1 = data.to - data.from) {
    super(0, t1);
    this.type = data.type;
    this.data = data;
    this.#firstHeading = this.#heading(0, 0, 0);
  }

  /**
   * The radius at the start: positive in a left turn, and `Infinity` if it is straight there.
   * @example
   * spiral({ start: [0, 0], length: 100, endRadius: 50 }).reverse().startRadius;
   */
  get startRadius(): number {
    return this.#radiusAt(0, this.data.from);
  }

  /**
   * The radius at the end: positive in a left turn, and `Infinity` if it is straight there.
   * @example
   * spiral({ start: [0, 0], length: 100, endRadius: 50 }).trim(0, 50).endRadius;
   */
  get endRadius(): number {
    return this.#radiusAt(this.t1, this.data.to);
  }

  /** The radius at t, which is the distance `along` the whole transition. */
  #radiusAt(t: number, along: number): number {
    const { k0, k1, length, ahead, left } = this.data;
    const curvature = along === 0 ? k0 : along === length ? k1 : this.#heading(this.spanAt(t), t, 1);
    if (Math.abs(curvature) <= ROUNDING * Math.max(Math.abs(k0), Math.abs(k1))) return Infinity;
    // 1 / (1 / 49) is not 49, so a shorter number with the same reciprocal is taken for the one that was given.
    const short = Number((1 / curvature).toPrecision(15));
    return facing(cross(ahead, left)) * (1 / short === curvature ? short : 1 / curvature);
  }

  /** @internal */
  copy(): Spiral {
    return new Spiral(this.data, this.t1);
  }

  /** @internal */
  protected reversed(): Spiral {
    const { k0, k1, length, from, to } = this.data;
    const { start, ahead, left } = this.#placement(this.t1);
    const turned = { start, ahead: times(ahead, -1), left: times(left, -1) };
    return new Spiral({ ...this.data, ...turned, k0: -k1, k1: -k0, from: length - to, to: length - from }, this.t1);
  }

  /** @internal */
  portion(t0: number, t1: number): Spiral {
    const { from } = this.data;
    return new Spiral({ ...this.data, ...this.#placement(t0), from: from + t0, to: from + t1 }, t1 - t0);
  }

  /** @internal A map that keeps shapes in the spiral's plane gives a spiral again. */
  mapped(map: Affine): Curve {
    const { type, k0, k1, length, from, to } = this.data;
    const similar = similarAxes(this.data, map);
    if (!similar) return viewOf(this).mapped(map);
    const { scale: s, ahead, left } = similar;
    const placed = { start: map.point(this.data.start), ahead, left };
    return new Spiral(
      { type, k0: k0 / s, k1: k1 / s, length: length * s, from: from * s, to: to * s, ...placed },
      this.t1 * s,
    );
  }

  /** @internal */
  protected override findSpans(): Float64Array {
    const middle = this.data.length / 2 - this.data.from;
    const isSplit = this.type === "biquadratic" && middle > 0 && middle < this.t1;
    return Float64Array.from(isSplit ? [0, middle, this.t1] : [0, this.t1]);
  }

  /** @internal */
  override uniformLength(span: number): number {
    return this.spanWidth(span);
  }

  /** @internal */
  override withUnitSpeed(): Spiral {
    return this;
  }

  /** @internal */
  evaluateSpan(span: number, u: number, order: number, out: Float64Array): void {
    const { start, ahead, left } = this.data;
    const stations = this.#stationsOf(span);
    const steps = stations.length / 2 - 1;
    const nearest = Math.round(u * steps);
    const t = this.parameterIn(span, u);
    this.#advance(span, this.parameterIn(span, nearest / steps), t);
    const x = stations[2 * nearest] + real[0];
    const y = stations[2 * nearest + 1] + imaginary[0];
    for (let c = 0; c < 3; c++) out[c] = start[c] + (x * ahead[c] + y * left[c]);
    for (let k = 0; k < order; k++) {
      // The tangent is T = e^{iθ}; Leibniz's rule on T′ = iθ′T gives each derivative from the earlier ones.
      headings[k] = this.#heading(span, t, k);
      real[k] = k === 0 ? Math.cos(headings[0] - this.#firstHeading) : 0;
      imaginary[k] = k === 0 ? Math.sin(headings[0] - this.#firstHeading) : 0;
      for (let j = 0; j < k; j++) {
        const factor = binomials(k - 1)[j] * headings[j + 1];
        real[k] -= factor * imaginary[k - 1 - j];
        imaginary[k] += factor * real[k - 1 - j];
      }
      for (let c = 0; c < 3; c++) out[3 * k + 3 + c] = real[k] * ahead[c] + imaginary[k] * left[c];
    }
  }

  /** Derivative `order` of the heading at t. */
  #heading(span: number, t: number, order: number): number {
    const { k0, k1, length, from } = this.data;
    const isLate = span > 0 || from >= length / 2;
    const blended = (k1 - k0) * BLENDS[this.type]((from + t) / length, order, isLate);
    if (order === 0) return k0 * t + blended * length;
    return order === 1 ? k0 + blended : blended / length ** (order - 1);
  }

  /** Leaves the way from t = `from` to `to` in `real[0]` and `imaginary[0]`. */
  #advance(span: number, from: number, to: number): void {
    real[0] = 0;
    imaginary[0] = 0;
    for (let i = 0; i < GAUSS.nodes.length && from !== to; i++) {
      const heading = this.#heading(span, lerp(from, to, GAUSS.nodes[i]), 0) - this.#firstHeading;
      real[0] += GAUSS.weights[i] * (to - from) * Math.cos(heading);
      imaginary[0] += GAUSS.weights[i] * (to - from) * Math.sin(heading);
    }
  }

  #stationsOf(span: number): Float64Array {
    if (this.#stations[span]) return this.#stations[span];
    // At most a radian and an eighth of the blend a step, on which the Gauss rule is exact to rounding.
    const steps = 8 + Math.ceil(Math.max(Math.abs(this.data.k0), Math.abs(this.data.k1)) * this.spanWidth(span));
    const stations = new Float64Array(2 * steps + 2);
    if (span > 0) stations.set(this.#stationsOf(span - 1).subarray(-2));
    for (let i = 0; i < steps; i++) {
      this.#advance(span, this.parameterIn(span, i / steps), this.parameterIn(span, (i + 1) / steps));
      stations[2 * i + 2] = stations[2 * i] + real[0];
      stations[2 * i + 3] = stations[2 * i + 1] + imaginary[0];
    }
    this.#stations[span] = stations;
    return stations;
  }

  #placement(t: number): Pick<SpiralData, "start" | "ahead" | "left"> {
    const { ahead, left } = this.data;
    const turn = this.#heading(this.spanAt(t), t, 0) - this.#firstHeading;
    const [c, s] = [Math.cos(turn), Math.sin(turn)];
    return {
      start: this.point(t),
      ahead: addScaled(times(ahead, c), left, s),
      left: addScaled(times(left, c), ahead, -s),
    };
  }

  /** @internal */
  override summary(): string[] {
    return [this.type, radiiText(this), ...super.summary()];
  }
}

/** A spiral's radii, as its summary gives them. */
export function radiiText({ startRadius, endRadius }: Pick<Spiral, "startRadius" | "endRadius">): string {
  const text = (radius: number): string => (radius === Infinity ? "∞" : formatNumber(radius));
  return `radius ${text(startRadius)} to ${text(endRadius)}`;
}

/** The images of a spiral's unit axes and the scale, if the map keeps shapes in its plane. */
export function similarAxes(
  axes: { readonly ahead: Vec3; readonly left: Vec3 },
  map: Affine,
): { ahead: Vec3; left: Vec3; scale: number } | undefined {
  const [ahead, left] = [map.vector(axes.ahead), map.vector(axes.left)];
  const stretch = norm(ahead);
  const skew = Math.abs(norm(left) / stretch - 1) + Math.abs(dot(unit(ahead), unit(left)));
  if (!(skew <= 64 * ROUNDING)) return undefined;
  return { ahead: unit(ahead), left: unit(left), scale: Math.abs(stretch - 1) <= ROUNDING ? 1 : stretch };
}

/**
 * The arguments of `spiral`.
 * @example
 * spiral({ start: [0, 0], heading: 90, length: 60, startRadius: -200, type: "cosine" });
 */
export interface SpiralOptions {
  start: PointLike;
  /** The direction at the start, in degrees from +x; 0 unless given. */
  heading?: number;
  length: number;
  /** Positive turns left; missing or infinite is straight. */
  startRadius?: number;
  /** Positive turns left; missing or infinite is straight. */
  endRadius?: number;
  /** `"clothoid"` unless given. */
  type?: SpiralType;
}

/**
 * The arguments of `spiral` for a clothoid between two points of one height. Headings are degrees from +x.
 * @example
 * spiral({ start: [0, 0], heading: 0, end: [80, 20], endHeading: 40 });
 */
export interface SpiralEnds {
  start: PointLike;
  /** 0 unless given. */
  heading?: number;
  end: PointLike;
  endHeading: number;
}

/**
 * A transition spiral in the xy plane: clothoid, Bloss, biquadratic, cosine or sine. t is the distance. With `end` and
 * `endHeading` in place of its length and radii, it is the clothoid between two directed points.
 * @example
 * spiral({ start: [0, 0], length: 100, endRadius: 50 }).end;
 */
export function spiral(options: SpiralOptions | SpiralEnds): Spiral {
  const names = ["start", "heading", "length", "startRadius", "endRadius", "type", "end", "endHeading"] as const;
  const given = readOptions<Given>(options, "spiral", names);
  const start = readPoint(given.start, "spiral: start");
  const heading = toRadians(readNumber(given.heading ?? 0, "spiral: heading"));
  const type = readChoice(given.type ?? "clothoid", "spiral: type", Object.keys(BLENDS) as SpiralType[]);
  const isBetween = given.end !== undefined || given.endHeading !== undefined;
  const { length, k0, k1 } = isBetween ? readEnds(given, start) : readRadii(given);
  if (Math.max(Math.abs(k0), Math.abs(k1)) * length > LIMITS.spans) {
    throw new CurveError(`spiral: the length ${length} is over ${LIMITS.spans} times the smaller radius; shorten it`);
  }
  const [c, s] = [cos(heading), sin(heading)];
  return new Spiral({ type, k0, k1, length, from: 0, to: length, start, ahead: [c, s, 0], left: [-s, c, 0] });
}

type Given = Partial<SpiralOptions & SpiralEnds>;
type Transition = Pick<SpiralData, "length" | "k0" | "k1">;

function readRadii({ length, startRadius, endRadius }: Given): Transition {
  return {
    length: readPositive(length, "spiral: length"),
    k0: readCurvature(startRadius, "startRadius"),
    k1: readCurvature(endRadius, "endRadius"),
  };
}

function readEnds(given: Given, start: Vec3): Transition {
  for (const name of ["length", "startRadius", "endRadius"] as const) {
    if (given[name] !== undefined) refuse(`spiral: ${name}`, given[name], "end and endHeading decide it; leave it out");
  }
  if ((given.type ?? "clothoid") !== "clothoid") {
    refuse("spiral: type", given.type, "only a clothoid is found from end and endHeading; give length and radii");
  }
  const end = readPoint(given.end, "spiral: end");
  const [x, y, z] = sub(end, start);
  const [chord, size] = [Math.hypot(x, y), Math.max(maxAbs(start), maxAbs(end))];
  if (Math.abs(z) > ROUNDING * size) refuse("spiral: end", given.end, `a spiral is level, so give it z = ${start[2]}`);
  if (!(chord > ROUNDING * size)) refuse("spiral: end", given.end, "give a point that is not the start");
  const fromChord = (degrees: number): number => toRadians(degrees % 360) - Math.atan2(y, x);
  const last = fromChord(readNumber(given.endHeading, "spiral: endHeading"));
  return clothoidBetween(chord, [fromChord(given.heading ?? 0), last], Number.EPSILON * size);
}

function readCurvature(radius: unknown, name: string): number {
  if (radius === undefined) return 0;
  if (typeof radius === "number" && Math.abs(radius) > 0) return 1 / radius + 0;
  return refuse(`spiral: ${name}`, radius, "give a radius that is not 0, or leave it out for a straight end");
}
