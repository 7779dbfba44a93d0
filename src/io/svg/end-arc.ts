import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { line } from "../../curves/kinds/line.ts";
import { cos, sin, toRadians } from "../../math/angle.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { add, addScaled, dot, maxAbs, sub, times, type Vec3 } from "../../math/vec.ts";

/** Past these ratios of half of the chord to the radius, the products that give the centre underflow or overflow. */
const LEAST_SINE = 1e-70;
const MOST_SINE = 1e70;

/** However coarse the coordinates, a chord that falls short of the diameter by more than this share is no half turn. */
const MOST_SHORTFALL = 1e-6;

/** Below this sweep, in radians, angles counted from an ellipse's axis would lose the digits of their difference. */
const TINY_SWEEP = 1e-3;

/** The arguments of the command A before its end point. */
export interface ArcShape {
  readonly rx: number;
  readonly ry: number;
  readonly degrees: number;
  readonly isLarge: boolean;
  readonly isRising: boolean;
}

/** The arc between two distinct points. Radii too short to span them grow in proportion; a zero one gives a line. */
export function arcBetween(start: Vec3, end: Vec3, { rx, ry, degrees, isLarge, isRising }: ArcShape): Curve {
  if (rx === 0 || ry === 0) return line(start, end);
  const turn = rx === ry ? 0 : toRadians(degrees % 360);
  const xAxis: Vec3 = [cos(turn), sin(turn), 0];
  const yAxis: Vec3 = [-sin(turn), cos(turn), 0];
  const half = times(sub(end, start), 0.5);
  // Where the ellipse is a unit circle, half of the chord is the sine of half of the sweep.
  const [hx, hy] = [dot(half, xAxis) / rx, dot(half, yAxis) / ry];
  const sine = Math.hypot(hx, hy);
  if (sine < Number.EPSILON && !isLarge) return line(start, end);
  if (!(sine > LEAST_SINE && sine < MOST_SINE))
    throw new CurveError(`the radii ${rx} and ${ry} are out of all proportion to their arc`);
  // The centre moves with the square root of 1 − sine, so rounding must not be taken for a shortfall.
  const noise = (ROUNDING / 4) * (1 + Math.max(maxAbs(start), maxAbs(end)) / Math.min(rx, ry));
  const isHalf = sine >= 1 - Math.min(noise, MOST_SHORTFALL);
  const cosine = isHalf ? 0 : (isLarge ? -1 : 1) * Math.sqrt((1 - sine) * (1 + sine));
  const growth = isHalf ? sine : 1;
  const sense = isRising ? 1 : -1;
  const [u, v] = [times(xAxis, rx * growth), times(yAxis, ry * growth)];
  const onAxes = (x: number, y: number): Vec3 => addScaled(times(u, x), v, y);
  const [cx, cy] = [(-sense * cosine * hy) / sine, (sense * cosine * hx) / sine];
  const center = add(add(start, half), onAxes(cx, cy));
  const [x, y] = [-hx / growth - cx, -hy / growth - cy];
  const sweep = 2 * Math.atan2(sine, cosine);
  // Angles counted from the start keep every digit of a tiny sweep.
  if (rx === ry || sweep < TINY_SWEEP) {
    return new Arc({ center, u: onAxes(x, y), v: onAxes(-y, x), from: 0, to: sense * sweep, start, end });
  }
  const from = Math.atan2(y, x);
  return new Arc({ center, u, v, from, to: from + sense * sweep, start, end });
}
