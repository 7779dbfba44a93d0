// The interval within which a smooth fit's true curvature lies, for shading.
import type { Curve } from "../../curves/curve.ts";
import { isFitted } from "../../fit/report/report.ts";
import { lerp } from "../../math/arrays.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Interval } from "../scene/scene.ts";

/** Places along a band: two or three to a pixel, or more if the curve has more spans than that, up to `MOST`. */
const PLACES = 1500;
const MOST = 20_000;

export interface BandRow {
  readonly t: number;
  readonly low: number;
  readonly high: number;
}

/** The band over a stretch of a curve that has one: signed about `normal` if that is given. */
export function bandOf(curve: Curve, [from, to]: Interval, normal?: Vec3): BandRow[] | undefined {
  const uncertainty = isFitted(curve) && curve.report.measurement.curvatureUncertainty;
  if (!uncertainty || uncertainty(lerp(curve.t0, curve.t1, 0.5)) === Infinity) return undefined;
  const [first, last] = [curve.spanAt(from), curve.spanBefore(to)];
  const spanCount = last - first + 1;
  const count = Math.min(MOST, spanCount * Math.max(2, Math.ceil(PLACES / spanCount)));
  return Array.from({ length: count + 1 }, (_, i) => {
    const place = (i * spanCount) / count;
    const span = Math.min(spanCount - 1, Math.floor(place));
    const t = lerp(
      Math.max(from, curve.spans[first + span]),
      Math.min(to, curve.spans[first + span + 1]),
      place - span,
    );
    const [middle, half] = [normal ? curve.signedCurvature(t, normal) : curve.curvature(t), uncertainty(t)];
    return {
      t,
      low: normal ? middle - half : Math.max(0, middle - half),
      high: middle + half,
    };
  });
}

/** The upper edge of a band and its lower edge backwards, as pairs of t and value, cut to the range of the graph. */
export function bandEdges(band: readonly BandRow[], [bottom, top]: Interval): [number[], number[]] {
  const within = (value: number): number => Math.max(bottom, Math.min(top, value));
  return [
    band.flatMap(({ t, high }) => [t, within(high)]),
    band.toReversed().flatMap(({ t, low }) => [t, within(low)]),
  ];
}
