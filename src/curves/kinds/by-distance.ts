import { lerp } from "../../math/arrays.ts";
import { FACTORIAL, seriesDerivative, seriesPower, seriesProduct } from "../../math/series.ts";
import { STOPPED } from "../../math/tolerances.ts";
import { hypot } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { findCusps } from "../query/corners.ts";
import { bendIn } from "../query/differential.ts";
import { FreeCurve } from "./free-curve.ts";
import type { SplineData } from "./spline/spline-data.ts";

/** At a stop, the higher derivatives are read this share of the stretch away, where the speed is not zero. */
const STEP_FROM_STOP = 1e-6;

/** A part of a span of the base curve on which the unit tangent is continuous. */
interface Stretch {
  readonly span: number;
  readonly from: number;
  readonly to: number;
}

/** A curve with its distance as its parameter. */
class ByDistance extends FreeCurve {
  readonly #base: Curve;
  readonly #stretches: Stretch[] = [];

  constructor(base: Curve) {
    super(0, base.length());
    this.#base = base;
    const cusps = findCusps(base).reverse();
    for (let span = 0; span < base.spanCount; span++) {
      for (let from = 0; from < 1; ) {
        const to = (cusps.at(-1)?.span === span && cusps.pop()?.u) || 1;
        this.#stretches.push({ span, from, to });
        from = to;
      }
    }
  }

  copy(): Curve {
    return new ByDistance(this.#base);
  }

  override get pointError(): number {
    return this.#base.pointError;
  }

  override noiseIn(stretch: number): number {
    return this.#base.noiseIn(this.#stretches[stretch].span);
  }

  override withUnitSpeed(): Curve {
    return this;
  }

  override analytic(): Curve {
    return this.#base.analytic();
  }

  override exactSpline(): SplineData | undefined {
    return this.#base.exactSpline();
  }

  override uniformLength(span: number): number {
    return this.spanWidth(span);
  }

  protected override findSpans(): Float64Array {
    return Float64Array.from([0, ...this.#stretches.map(({ span, to }) => this.#base.arcLength.distanceIn(span, to))]);
  }

  evaluateSpan(stretch: number, share: number, order: number, out: Float64Array): void {
    const base = this.#base;
    const { span, from, to } = this.#stretches[stretch];
    const inner = share > 0 && share < 1 ? base.arcLength.localAt(span, this.parameterIn(stretch, share)) : undefined;
    const u = inner === undefined ? lerp(from, to, share) : Math.min(to, Math.max(from, inner));
    base.evaluateSpan(span, u, order, out);
    if (order === 0) return;
    if (hypot(out[3], out[4], out[5]) > STOPPED * base.typicalSpeed) {
      toUnitSpeed(out, order);
      return;
    }
    // At a stop the tangent is a limit. Higher derivatives may be unbounded there, and are taken a step away.
    const side = share < 0.5 ? 1 : -1;
    const [x, y, z] = out;
    base.evaluateSpan(span, u + side * STEP_FROM_STOP * (to - from), order, out);
    if (hypot(out[3], out[4], out[5]) > 0) toUnitSpeed(out, order);
    out.set([x, y, z]);
    out.set(bendIn(base, span, u, side)?.tangent ?? [0, 0, 0], 3);
  }
}

/** Turns derivatives by t into derivatives by distance, in place: d/ds = (1/|C′|)·d/dt on their Taylor series. */
function toUnitSpeed(jet: Float64Array, order: number): void {
  const speed = hypot(jet[3], jet[4], jet[5]);
  if (order === 1) {
    for (let c = 3; c < 6; c++) jet[c] /= speed;
    return;
  }
  let slopes = [0, 1, 2].map((c) => Array.from({ length: order }, (_, k) => jet[3 * k + 3 + c] / FACTORIAL[k]));
  const [xx, yy, zz] = slopes.map((series) => seriesProduct(series, series));
  const inverseSpeed = seriesPower(
    xx.map((term, k) => term + yy[k] + zz[k]),
    -0.5,
  );
  for (let k = 1; k <= order; k++) {
    const bySpeed = slopes.map((series) => seriesProduct(series, inverseSpeed));
    for (let c = 0; c < 3; c++) jet[3 * k + c] = bySpeed[c][0];
    slopes = bySpeed.map(seriesDerivative);
  }
}

const makeByDistance = (curve: Curve): Curve => curve.withUnitSpeed() ?? new ByDistance(curve);

/** The same curve with t = distance. */
export const byDistance = (curve: Curve): Curve => curve.derived(makeByDistance);
