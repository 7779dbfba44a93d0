// Beside a place where a curve stops, its velocity is mostly rounding, and an offset would swing about with it. So
// there the terms of the Taylor series that should be zero are taken out.
import type { Curve } from "../../curves/curve.ts";
import { jetBuffer, MAX_ORDER } from "../../curves/kernel/kernel.ts";
import { derivative, roots, valueAt } from "../../math/bernstein.ts";
import { roundingIn } from "../../math/box.ts";
import { FACTORIAL } from "../../math/series.ts";
import { SIGNIFICANT, TOUCH } from "../../math/tolerances.ts";
import { addScaled, norm, ORIGIN, times, unit, type Vec3, vecAt } from "../../math/vec.ts";

/** Within this share of a span from a stop, the series there is more accurate than the curve's own formula. */
const CLOSE = 3e-3;

/** How much the rounding of points may be magnified in a span's derivatives. */
const GAIN = 30;

/** An end of a span at which the curve stops: the velocity's derivatives there, and how many of them are only rounding. */
interface Stop {
  readonly derivatives: readonly Vec3[];
  readonly lost: number;
}

/** How a curve moves at a place. At a stop, `limit` is the limit of its tangent. */
interface State {
  point: Vec3;
  velocity: Vec3;
  acceleration: Vec3;
  limit?: Vec3;
}

const jet = jetBuffer();

function stopAt(curve: Curve, span: number, end: number, rounding: number): Stop | undefined {
  curve.evaluateSpan(span, end, MAX_ORDER, jet);
  const width = curve.spanWidth(span);
  const derivatives = Array.from({ length: MAX_ORDER }, (_, i) => vecAt(jet, i + 1));
  const terms = derivatives.map((each, i) => (norm(each) * width ** i) / FACTORIAL[i]);
  const largest = Math.max(...terms.slice(0, 4));
  const lost = terms.findIndex((term) => term > Math.min(TOUCH * largest + rounding / width, SIGNIFICANT * largest));
  return lost > 0 ? { derivatives, lost } : undefined;
}

/** The t inside spans at which a curve stops and goes on as before: its velocity has a double root there. */
export function stationaryPointsOf(curve: Curve): number[] {
  const { pieces } = curve;
  const rounding = GAIN * (roundingIn(curve.bounds()) + curve.pointError);
  return Array.from({ length: pieces.count }, (_, piece) => {
    if (pieces.degree(piece) < 3) return [];
    const velocity = pieces.bezier(piece, pieces.start(piece)).map(derivative);
    const sizes = velocity.map((b) => Math.max(...b.map(Math.abs)));
    const fastest = Math.max(...sizes);
    const acceleration = velocity.map(derivative);
    const still = Math.min(TOUCH * fastest + rounding, SIGNIFICANT * fastest);
    return roots(acceleration[sizes.indexOf(fastest)])
      .filter((v) => [...velocity, ...acceleration].every((b) => Math.abs(valueAt(b, v)) < still))
      .filter((v) => Math.abs(pieces.local(piece, v) - 0.5) < 0.5 - CLOSE)
      .map((v) => pieces.parameter(piece, v));
  }).flat();
}

/** The terms of a Taylor series from the power `from` on, at a step h. */
function taylor(derivatives: readonly Vec3[], from: number, h: number): Vec3 {
  return derivatives.reduce((sum, each, i) => (i < from ? sum : addScaled(sum, each, h ** i / FACTORIAL[i])), ORIGIN);
}

/** A curve's velocity and acceleration, with a direction that is steady right up to its stops. */
export class Motion {
  readonly #curve: Curve;
  /** Two for each span. */
  readonly #stops: (Stop | undefined)[];

  constructor(curve: Curve) {
    const rounding = GAIN * (roundingIn(curve.bounds()) + curve.pointError);
    this.#curve = curve;
    this.#stops = Array.from({ length: 2 * curve.spanCount }, (_, i) => stopAt(curve, i >> 1, i & 1, rounding));
  }

  at(span: number, u: number): State {
    this.#curve.evaluateSpan(span, u, 2, jet);
    const state: State = { point: vecAt(jet, 0), velocity: vecAt(jet, 1), acceleration: vecAt(jet, 2) };
    for (let end = 0; end < 2; end++) {
      const stop = this.#stops[2 * span + end];
      if (!stop) continue;
      const { derivatives, lost } = stop;
      const [share, h] = [Math.abs(u - end), (u - end) * this.#curve.spanWidth(span)];
      if (share < CLOSE) {
        state.velocity = taylor(derivatives, lost, h);
        state.acceleration = taylor(derivatives.slice(1), lost - 1, h);
        if (share === 0) state.limit = times(unit(derivatives[lost]), end ? (-1) ** lost : 1);
        break;
      }
      // The correction fades out flatly, so that it is whole at this end and nothing at the other.
      const weight = (1 - share ** 4) ** 4;
      state.velocity = addScaled(state.velocity, taylor(derivatives.slice(0, lost), 0, h), -weight);
    }
    return state;
  }
}
