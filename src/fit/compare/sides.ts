// On which side of a planar curve a point lies.
import type { Curve } from "../../curves/curve.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { roundingIn, sizeOf } from "../../math/box.ts";
import { add, cross, dot, norm, sub, unit, type Vec3, vecAt } from "../../math/vec.ts";

/** An offset whose cosine with the tangent is below this is square to the curve, so its foot is no corner or end. */
const SQUARE = 1e-6;

/** Tells left from right of a curve, as seen from above its plane. A space curve has no sides. */
export class Sides {
  /** The normal of the curve's plane, if it has one. */
  readonly normal: Vec3 | undefined;
  readonly #curve: Curve;
  readonly #isClosed: boolean;
  /** A chord this long is far shorter than the curve's features, and its direction is still far above rounding. */
  readonly #step: number;
  readonly #jet = new Float64Array(6);

  constructor(curve: Curve) {
    const { plane, isPlanar } = planeOf([curve]);
    const box = curve.bounds();
    this.normal = isPlanar ? plane.normal : undefined;
    this.#curve = curve;
    this.#isClosed = curve.isClosed;
    this.#step = Math.min(4 * Math.sqrt(roundingIn(box)) * Math.sqrt(sizeOf(box)), curve.length() / 2);
  }

  /** −1 if `point`, whose nearest place on the curve is t, lies to the right, and otherwise 1. */
  signOf(point: Vec3, t: number): number {
    if (!this.normal) return 1;
    const curve = this.#curve;
    curve.evaluate(t, 1, this.#jet);
    const [foot, velocity] = [vecAt(this.#jet, 0), vecAt(this.#jet, 1)];
    const [offset, tangent] = [unit(sub(point, foot)), unit(velocity)];
    const isSmooth = norm(velocity) > SQUARE * curve.typicalSpeed && Math.abs(dot(offset, tangent)) <= SQUARE;
    return dot(cross(isSmooth ? tangent : this.#meanDirection(foot, t), offset), this.normal) < 0 ? -1 : 1;
  }

  /**
   * Beyond a sharp corner either tangent alone can give the wrong side, but their sum cannot. Short chords stand for
   * them, because at a cusp the tangents cancel and the chords do not.
   */
  #meanDirection(foot: Vec3, t: number): Vec3 {
    const { arcLength } = this.#curve;
    const here = arcLength.distanceAt(t);
    const pointAt = (distance: number): Vec3 => {
      const laps = Math.floor(distance / arcLength.total);
      if (laps !== 0 && !this.#isClosed) return foot;
      return this.#curve.point(arcLength.parameterAt(distance - laps * arcLength.total));
    };
    return add(unit(sub(foot, pointAt(here - this.#step))), unit(sub(pointAt(here + this.#step), foot)));
  }
}
