// The nearest rigid motion that lays points on a curve: iterated closest points, with Gauss–Newton steps on the
// distances to the tangents, so that the points are free to slide along the curve.
import { countStep } from "../../base/listeners.ts";
import type { Curve } from "../../curves/curve.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { Affine } from "../../math/affine.ts";
import { roundingIn } from "../../math/box.ts";
import { addOuter, type Eigenpair, eigenpairs, inEigenbasis, zeroMatrix } from "../../math/eigen.ts";
import { GAP } from "../../math/tolerances.ts";
import { addScaled, cross, dot, norm, ORIGIN, sub, times, unit, type Vec3, vecAt } from "../../math/vec.ts";

/** The motions that are allowed, about the points' centroid. */
export interface Freedom {
  readonly centroid: Vec3;
  /** The points' root mean square distance from it: a shift by this much counts as much as a turn of a radian. */
  readonly radius: number;
  /** Orthonormal directions in which to shift, and axes about which to turn. A motion has a number for each. */
  readonly shifts: readonly Vec3[];
  readonly axes: readonly Vec3[];
}

/** Which points count, and which motions are tried. */
export interface Rules {
  /**
   * The overlap leaves out the points that have no counterpart: those past an end of the curve, and those grossly off
   * it. Far from the answer nothing looks gross, and there the nearer half is the better guide to the overlap.
   */
  readonly counts: "all" | "overlap" | "nearer half";
  /** Makes no motion that the noise leaves undetermined. */
  readonly holds?: boolean;
  readonly steps: number;
}

/** Where the points came to rest. */
export interface Placement {
  readonly pose: Affine;
  /** What is to be least: see `Alignment.#score`. */
  readonly score: number;
  /** Whether every point has a counterpart. */
  readonly isWhole: boolean;
  /** The motions that the points do not determine there, such as turning in a circle. */
  readonly loose: readonly Eigenpair[];
}

interface Match {
  /** From the centroid to the point, in radii. */
  readonly arm: Vec3;
  /** From the foot to the point, in radii. */
  readonly offset: Vec3;
  readonly away: number;
  readonly tangent: Vec3;
  readonly isAtEnd: boolean;
  /** Whether it lies where the curve would run if it went on. Its foot may still be elsewhere, as across a thin tail. */
  readonly isPastEnd: boolean;
}

/** The longest step, in radii or radians. A longer one could leap to another tooth of a gear. */
const LONGEST_STEP = 0.3;

/** A step that is no gain after this many halvings is lost in rounding, or stopped by a corner. */
const HALVINGS = 5;

/** A step that promises to gain less than this share of the sum of squares is the last. */
const LEAST_GAIN = 1e-7;

/** An eigenvalue below this share of the largest is rounding: the shape is symmetric under that motion. */
const SINGULAR = 1e-13;

/** A motion whose standard error is over this, in radii or radians, is decided by the noise and not by the shape. */
const UNDETERMINED = 0.05;

/** Noise stays within this many median distances, which is four standard deviations. */
const NOISE_REACH = 6;

/** A point within this many radii of the curve is never a gross error: that is a fault of form, and it counts. */
const FORM_ERROR = 0.1;

/** The cosine of the cone, about the tangent at an end, in which a curve is expected to go on. */
const ONWARD = 0.8;

/** With less than this share of the points on the curve, any two shapes can be made to agree. */
const LEAST_OVERLAP = 0.25;

/** The distance, in radii, that a point left out is charged, so that an exact match of a part is not beyond price. */
const LEFT_OUT = 1e-3;

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const combine = (vectors: readonly Vec3[], shares: readonly number[]): Vec3 =>
  vectors.reduce((sum, vector, i) => addScaled(sum, vector, shares[i]), ORIGIN);

/** The pose after a further motion. */
export function moved({ centroid, radius, shifts, axes }: Freedom, pose: Affine, motion: readonly number[]): Affine {
  const turn = combine(axes, motion.slice(shifts.length));
  const rotation = Affine.rotation(norm(turn), unit(turn), ORIGIN);
  const to = addScaled(pose.to, combine(shifts, motion), radius);
  return Affine.of((v) => rotation.vector(pose.vector(v)), centroid, to);
}

/** The one motion that leads to a pose. The skew part of a rotation is sin θ times its axis, and its trace 1 + 2 cos θ. */
export function motionOf({ centroid, radius, shifts, axes }: Freedom, { columns: [x, y, z], to }: Affine): number[] {
  const skew: Vec3 = [y[2] - z[1], z[0] - x[2], x[1] - y[0]];
  const turn = times(unit(skew), Math.atan2(norm(skew), x[0] + y[1] + z[2] - 1));
  return [...shifts.map((shift) => dot(shift, sub(to, centroid)) / radius), ...axes.map((axis) => dot(axis, turn))];
}

/** Points to be laid on a curve. */
export class Alignment {
  readonly #points: readonly Vec3[];
  readonly #curve: Curve;
  readonly #freedom: Freedom;
  /** Each end of an open curve, and the direction in which it would go on. */
  readonly #ends: readonly (readonly [Vec3, Vec3])[];
  /** In radii. */
  readonly #rounding: number;

  constructor(points: readonly Vec3[], curve: Curve, freedom: Freedom) {
    this.#points = points;
    this.#curve = curve;
    this.#freedom = freedom;
    this.#ends = curve.isClosed
      ? []
      : [
          [curve.start, times(curve.tangent(curve.t0), -1)],
          [curve.end, curve.tangent(curve.t1)],
        ];
    this.#rounding = roundingIn(curve.bounds()) / freedom.radius;
  }

  /** Goes downhill from a pose. Every step lowers the sum of squares of the points that counted before it. */
  settle(start: Affine, { counts, holds, steps }: Rules): Placement {
    const trims = counts !== "all";
    let pose = start;
    let matches = this.#match(pose);
    for (let step = 0; ; step++) {
      const kept = this.#overlap(matches);
      const nearest = (): number[] => kept.toSorted((i, j) => matches[i].away - matches[j].away);
      const counted = !trims
        ? [...matches.keys()]
        : counts === "overlap"
          ? kept
          : nearest().slice(0, (matches.length + 1) >> 1);
      const sum = this.#squares(matches, counted, trims);
      const { pairs, slope } = this.#linearise(matches, counted, trims);
      const singular = SINGULAR * pairs[0].value;
      const weak = Math.max(singular, sum / counted.length / UNDETERMINED ** 2);
      const motion = inEigenbasis(pairs, slope, (value) => (value > (holds ? weak : singular) ? -1 / value : 0));
      const gain = -motion.reduce((total, each, i) => total + each * slope[i], 0);
      const size = Math.hypot(...motion);
      const before = pose;
      const goesOn = step < steps && gain > LEAST_GAIN * sum && size > this.#rounding / 8;
      for (let halvings = 0; goesOn && pose === before && halvings <= HALVINGS; halvings++) {
        const share = Math.min(1, LONGEST_STEP / size) / 2 ** halvings;
        const shortened = motion.map((each) => each * share);
        const next = moved(this.#freedom, pose, shortened);
        const tried = this.#match(next);
        if (this.#squares(tried, counted, trims) < sum) [pose, matches] = [next, tried];
      }
      if (pose !== before) continue;
      const loose = pairs.filter(({ value }) => value <= weak);
      return { pose, score: this.#score(matches, kept), isWhole: kept.length === matches.length, loose };
    }
  }

  #match(pose: Affine): Match[] {
    const [curve, scale, jet] = [this.#curve, 1 / this.#freedom.radius, new Float64Array(6)];
    return this.#points.map((given, i) => {
      countStep("points matched", i + 1, this.#points.length);
      const point = pose.point(given);
      const { t, point: foot, distance } = closestPoint(curve, point);
      const isAtEnd = this.#ends.length > 0 && (t === curve.t0 || t === curve.t1);
      curve.evaluate(t, 1, jet);
      return {
        arm: times(sub(point, pose.to), scale),
        offset: times(sub(point, foot), scale),
        away: distance * scale,
        tangent: unit(vecAt(jet, 1)),
        isAtEnd,
        isPastEnd: isAtEnd || this.#ends.some(([end, onward]) => dot(unit(sub(point, end)), onward) > ONWARD),
      };
    });
  }

  /** The indices of the points that have a counterpart on the curve. */
  #overlap(matches: readonly Match[]): number[] {
    const beside = Float64Array.from(matches.filter(({ isAtEnd }) => !isAtEnd).map(({ away }) => away)).sort();
    const noise = NOISE_REACH * (beside[beside.length >> 1] ?? Infinity) + GAP + this.#rounding;
    const isKept = (i: number): boolean => matches[i].away <= Math.max(noise, matches[i].isPastEnd ? 0 : FORM_ERROR);
    return matches.map((_, i) => i).filter(isKept);
  }

  /** When trimming, an end must not draw in what overhangs it, so there only the distance across the curve counts. */
  #squares(matches: readonly Match[], counted: readonly number[], trims: boolean): number {
    return counted.reduce((sum, i) => {
      const { away, offset, tangent, isAtEnd } = matches[i];
      return sum + (trims && isAtEnd ? norm(cross(offset, tangent)) : away) ** 2;
    }, 0);
  }

  /** The eigenpairs of Jᵀ·W·J and the slope Jᵀ·W·r, where W = I − s·sᵀ frees each point to slide along s. */
  #linearise(matches: readonly Match[], counted: readonly number[], trims: boolean): Linearised {
    const { shifts, axes } = this.#freedom;
    const matrix = zeroMatrix(shifts.length + axes.length);
    const slope = matrix.map(() => 0);
    for (const i of counted) {
      const { arm, offset, away, tangent, isAtEnd } = matches[i];
      // At a corner or an end, a point slides only as far as the tangent is square to its offset.
      const isFree = (trims && isAtEnd) || away <= GAP + this.#rounding;
      const slide = isFree ? tangent : addScaled(tangent, offset, -dot(tangent, offset) / away ** 2);
      const velocities = [...shifts, ...axes.map((axis) => cross(axis, arm))];
      const rates = (direction: Vec3): number[] => velocities.map((velocity) => dot(velocity, direction));
      for (const axis of AXES) addOuter(matrix, rates(axis));
      addOuter(matrix, rates(slide), -1);
      const pull = rates(addScaled(offset, slide, -dot(slide, offset)));
      for (let k = 0; k < pull.length; k++) slope[k] += pull[k];
    }
    return { pairs: eigenpairs(matrix), slope };
  }

  /** The root mean square distance of the overlap, over the cube of its share: a part must fit far better to win. */
  #score(matches: readonly Match[], kept: readonly number[]): number {
    const share = kept.length / matches.length;
    if (share < LEAST_OVERLAP) return Infinity;
    const rms = Math.sqrt(this.#squares(matches, kept, true) / kept.length);
    return (rms + GAP + this.#rounding + LEFT_OUT * (1 - share)) / share ** 3;
  }
}

interface Linearised {
  readonly pairs: Eigenpair[];
  readonly slope: number[];
}
