// A finished fit in a surface's parameters: a quadratic spline whose image follows the fit at equal t.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { lerp } from "../../math/arrays.ts";
import { distance, times, type Vec3 } from "../../math/vec.ts";
import type { Surface, UV } from "../../surfaces/surface.ts";
import { assemble, type Piece } from "./assemble.ts";
import { confined, eachOfUV, idleParameter, locate, patchAt, stepFor } from "./chart.ts";
import type { Span } from "./span.ts";
import type { Trial } from "./subdivide.ts";

/** The shares of the tolerance for the fit's distance from the true curve, and for a pcurve's from the fit. */
export const SHARES = { fit: 0.42, pcurve: 0.53, pole: 0.02 } as const;

/** Where a pair of parabolas is tested, likeliest failure first. The rest of the tolerance covers what lies between. */
const PLACES = [4, 8, 6, 2, 10, 3, 9, 5, 7, 1, 11].map((twelfths) => twelfths / 12);

/** A place `u` in a span of the fit, as the surface sees it. */
interface Mark {
  readonly u: number;
  readonly uv: UV;
  /** d(uv)/dt, which means nothing at a pole. */
  readonly rate: UV;
  /** The parameter that is idle here, or -1. */
  readonly idle: number;
}

/** The ends and handles of two parabolas that meet smoothly half-way between their handles. */
type Polygon = readonly [UV, UV, UV, UV];

function uvAt([start, first, second, end]: Polygon, share: number): UV {
  const [tip, handle, s] = share < 0.5 ? [start, first, 2 * share] : [end, second, 2 - 2 * share];
  return eachOfUV((k) => lerp(lerp(tip[k], handle[k], s), lerp(handle[k], (first[k] + second[k]) / 2, s), s));
}

class PcurveBuilder {
  readonly pieces: Piece[] = [];
  readonly breaks: number[] = [];
  readonly #surface: Surface;
  readonly #index: number;
  readonly #tolerance: number;

  constructor(surface: Surface, index: number, tolerance: number) {
    this.#surface = surface;
    this.#index = index;
    this.#tolerance = tolerance;
  }

  mark(span: Span, u: number, guess: UV): Mark {
    const point = span.point(u);
    const patch = locate(this.#surface, point, guess, SHARES.fit * this.#tolerance);
    const rate = stepFor(patch, times(span.slope(u), 1 / span.width));
    return { u, uv: patch.uv, rate, idle: idleParameter(this.#surface, patch, SHARES.pole * this.#tolerance) };
  }

  /** Adds the pieces from one mark to the next, halving until their image is near enough unless `isRough`. */
  follow(span: Span, from: Mark, to: Mark, isRough: boolean): void {
    const [t0, t1] = [from.u, to.u].map((u) => lerp(span.a.t, span.b.t, u));
    const polygon = this.#polygon(from, to, t1 - t0);
    const gapAt = (uv: UV, u: number): number => distance(patchAt(this.#surface, uv).point, span.point(u));
    const allowed = SHARES.pcurve * this.#tolerance;
    const fails = (share: number): boolean => !(gapAt(uvAt(polygon, share), lerp(from.u, to.u, share)) <= allowed);
    if (isRough || !PLACES.some(fails)) {
      this.#add(polygon, t0, t1);
      return;
    }
    const guess = eachOfUV((k) => (polygon[0][k] + polygon[3][k]) / 2);
    const middle = this.mark(span, (from.u + to.u) / 2, guess);
    const gap = Math.max(...[from, middle, to].map(({ uv, u }) => gapAt(uv, u)));
    const isSpent = t1 - t0 <= 16 * Number.EPSILON * (Math.abs(t1) + span.width);
    if (gap > allowed || isSpent || this.pieces.length > 2 * LIMITS.spans) {
      const best = Math.max(gap, gapAt(uvAt(polygon, 1 / 3), lerp(from.u, to.u, 1 / 3)));
      throw new CurveError(
        `fit: the tolerance ${this.#tolerance} cannot be reached on surfaces[${this.#index}] near t = ` +
          `${formatNumber(t0)}, at ${formatPoint(span.point(from.u))}; the best error there is ${formatNumber(best, 6)}. ` +
          (gap > allowed ? "Check that the true curve lies on that surface, at the uv given" : "Give a larger one"),
      );
    }
    this.follow(span, from, middle, false);
    this.follow(span, middle, to, false);
  }

  /** At a pole the idle parameter runs on from the other end, and the other follows a single parabola. */
  #polygon(from: Mark, to: Mark, width: number): Polygon {
    const settled = (end: Mark, other: Mark, dt: number): Pick<Mark, "uv" | "rate"> => {
      if (end.idle < 0) return end;
      const rate = (k: number): number => {
        if (other.idle >= 0) return k === end.idle ? 0 : (end.uv[k] - other.uv[k]) / dt;
        return k === end.idle ? other.rate[k] : (2 * (end.uv[k] - other.uv[k])) / dt - other.rate[k];
      };
      const runsOn = (k: number): boolean => k === end.idle && (other.idle < 0 || dt > 0);
      const uv = eachOfUV((k) => (runsOn(k) ? other.uv[k] + dt * rate(k) : end.uv[k]));
      return { uv: confined(this.#surface, uv), rate: eachOfUV(rate) };
    };
    const [a, b] = [settled(from, to, -width), settled(to, from, width)];
    const handle = ({ uv, rate }: typeof a, dt: number): UV =>
      confined(this.#surface, [uv[0] + dt * rate[0], uv[1] + dt * rate[1]]);
    return [a.uv, handle(a, width / 4), handle(b, -width / 4), b.uv];
  }

  #add(polygon: Polygon, t0: number, t1: number): void {
    const middle = (t0 + t1) / 2;
    const [start, first, second, end] = polygon.map(([u, v]): Vec3 => [u, v, 0]);
    const share = (middle - t0) / (t1 - t0);
    const joint: Vec3 = [lerp(first[0], second[0], share), lerp(first[1], second[1], share), 0];
    this.pieces.push([start, first, joint], [joint, second, end]);
    this.breaks.push(middle, t1);
  }
}

/** The fit whose spans are `leaves`, in the parameters of its surface number `index`. */
export function pcurveOf(surface: Surface, index: number, leaves: readonly Trial[], tolerance: number): SplineData {
  const builder = new PcurveBuilder(surface, index, tolerance);
  let reached = builder.mark(leaves[0].span, 0, leaves[0].span.a.uv[index]);
  for (const { span, outcome } of leaves) {
    const from = { ...builder.mark(span, 0, reached.uv), uv: reached.uv };
    reached = builder.mark(span, 1, surface.unwrap(span.b.uv[index], from.uv));
    builder.follow(span, from, reached, outcome === "outside");
  }
  return assemble([builder.pieces], [leaves[0].span.a.t, ...builder.breaks])[0];
}
