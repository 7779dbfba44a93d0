// The true offset of a smooth curve, as the Hermite fitter sees it. With unit tangent T, turning at the rate θ′ about
// the normal n, the offset is C + d·n × T and its velocity (|C′| − d·θ′)·T, which changes sign at a cusp.

import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { exactCurve } from "../../fit/hermite/exact.ts";
import { fitHermite } from "../../fit/hermite/fit-hermite.ts";
import { Span, type Station } from "../../fit/hermite/span.ts";
import { roundingAt, type Truth } from "../../fit/hermite/truth.ts";
import { lastAtMost, lerp } from "../../math/arrays.ts";
import { rootBetween } from "../../math/root.ts";
import { TOUCH } from "../../math/tolerances.ts";
import { addScaled, cross, dot, maxAbs, norm, ORIGIN, times, unit, type Vec3 } from "../../math/vec.ts";
import type { Surface } from "../../surfaces/surface.ts";
import { Motion } from "./motion.ts";

/** Each polynomial piece is searched for cusps in this many steps. The fitter follows any that hide between two. */
const STEPS = 16;

/** Where the curve stops, its rate of turning is read this share of a span away. */
const BESIDE = 1e-4;

/** The offset of a curve that has no corners, on that curve's own t. */
export class OffsetTruth implements Truth {
  readonly params: Float64Array = new Float64Array(0);
  readonly surfaces: readonly Surface[] = [];
  readonly uncertainty: number;
  readonly needsGuesses: boolean = false;
  readonly isTimed: boolean = false;
  readonly seeds: readonly Span[];
  readonly #curve: Curve;
  readonly #d: number;
  readonly #normal: Vec3;
  readonly #motion: Motion;

  constructor(curve: Curve, d: number, normal: Vec3) {
    const box = curve.bounds();
    this.#curve = curve;
    this.#d = d;
    this.#normal = normal;
    this.uncertainty = roundingAt(Math.max(maxAbs(box.min), maxAbs(box.max)) + Math.abs(d));
    this.#motion = new Motion(curve);
    const ends = [...new Set([curve.t0, ...this.#cusps(), curve.t1])].map((t) => this.#stations(t));
    this.seeds = ends.slice(1).map(([before], k) => new Span(ends[k][1], before));
  }

  /** The unit tangent of the original curve. */
  tangentAt(t: number): Vec3 {
    const span = this.#curve.spanAt(t);
    return this.#read(span, this.#curve.localAt(span, t)).tangent;
  }

  /** The offset as a cubic spline within `tol`. The fitter's refusals are passed on in the name of `call`. */
  fit(tol: number, call: string): BSpline {
    try {
      return new BSpline(fitHermite([this], tol, 3)[0].spline);
    } catch (error) {
      throw error instanceof CurveError ? new CurveError(error.message.replace(/^fit:/, `${call}:`)) : error;
    }
  }

  pointAt({ a, b }: Span, u: number): Vec3 {
    const curve = this.#curve;
    const span = curve.spanAt(lerp(a.t, b.t, u));
    const local = lerp(curve.localAt(span, a.t), curve.localAt(span, b.t), u);
    return this.#read(span, Math.min(1, Math.max(0, local))).point;
  }

  stationsAt(_span: Span, t: number): readonly [Station, Station] {
    return this.#stations(t);
  }

  breaksIn(from: number, to: number): Float64Array {
    const { spans } = this.#curve;
    const last = lastAtMost(spans, to);
    return spans.subarray(lastAtMost(spans, from) + 1, spans[last] < to ? last + 1 : last);
  }

  exact(follow: (tolerance: number) => readonly Span[]): Curve {
    return exactCurve(follow(this.uncertainty / TOUCH), (span, u) => this.pointAt(span, u), this.uncertainty);
  }

  #stations(t: number): readonly [Station, Station] {
    const curve = this.#curve;
    const [before, after] = [curve.spanBefore(t), curve.spanAt(t)].map((span) =>
      this.#read(span, curve.localAt(span, t)),
    );
    const { point, tangent } = after;
    // What is left of the speed at a cusp is rounding, and its sign could point the tangent the wrong way.
    const station = ({ speed }: { speed: number }): Station => {
      const isCusp = Math.abs(speed) <= TOUCH * curve.typicalSpeed;
      return { t, point, velocity: isCusp ? ORIGIN : times(tangent, speed), uv: [] };
    };
    return [station(before), station(after)];
  }

  /** The offset's point, the original's tangent, and the offset's signed speed along that. */
  #read(span: number, u: number): { point: Vec3; tangent: Vec3; speed: number } {
    const here = this.#motion.at(span, u);
    const moving = norm(here.velocity) > 0 ? here : this.#motion.at(span, u < 0.5 ? u + BESIDE : u - BESIDE);
    const [baseSpeed, along] = [norm(moving.velocity), unit(moving.velocity)];
    const speed = baseSpeed - (this.#d * dot(cross(along, moving.acceleration), this.#normal)) / baseSpeed || 0;
    const tangent = here.limit ?? along;
    return { point: addScaled(here.point, unit(cross(this.#normal, tangent)), this.#d), tangent, speed };
  }

  /** The t at which the offset turns back, rising. */
  #cusps(): number[] {
    const curve = this.#curve;
    const { pieces } = curve;
    const still = TOUCH * curve.typicalSpeed;
    const cusps: number[] = [];
    let last = { span: -1, u: 0, speed: 0 };
    for (let piece = 0; piece < pieces.count; piece++) {
      const span = pieces.span(piece);
      for (let step = 0; step <= STEPS; step++) {
        const u = pieces.local(piece, step / STEPS);
        const { speed } = this.#read(span, u);
        if (Math.abs(speed) <= still) continue;
        if (speed * last.speed < 0) {
          const from = last.u;
          const along = (share: number): number => this.#read(span, lerp(from, u, share)).speed;
          const root = span === last.span ? lerp(from, u, rootBetween(along, last.speed, speed)) : 0;
          cusps.push(curve.parameterIn(span, root));
        }
        last = { span, u, speed };
      }
    }
    return cusps;
  }
}
