// Entities 100 and 104.

import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Hyperbola } from "../../curves/kinds/conic/hyperbola.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bezierKnots } from "../../curves/kinds/spline/spline-data.ts";
import { TURN } from "../../math/angle.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { addScaled, distance, dot, maxAbs, norm, sub, times, type Vec3 } from "../../math/vec.ts";
import type { Parameters } from "./sections.ts";

/**
 * Ends within the file's resolution of each other make a whole turn, but that is kept between these shares of the
 * radius: files state resolutions finer than their digits, and coarser than their small arcs.
 */
const LEAST_CLOSING_GAP = 1e-6;
const MOST_CLOSING_GAP = 1e-5;

/** A conic is a parabola if the ratio of its squared terms is below this, which is only rounding. */
const PARABOLA_ROUNDING = 1e-12;

/** The same where the form says that it is a parabola, whose coefficients may have been written with few digits. */
const STATED_PARABOLA_ROUNDING = 1e-5;

/** Counter-clockwise from `start` to `end`, which are put on the ellipse along its radii. `u` ⟂ `v`. */
function ellipticArc(center: Vec3, u: Vec3, v: Vec3, start: Vec3, end: Vec3, resolution = 0): Arc {
  const angleOf = (p: Vec3): number =>
    Math.atan2(dot(sub(p, center), v) / dot(v, v), dot(sub(p, center), u) / dot(u, u));
  const from = angleOf(start) + (angleOf(start) < 0 ? TURN : 0);
  const sweep = angleOf(end) - angleOf(start);
  if (Number.isNaN(sweep)) throw new CurveError("its radius is 0, or too large to compute with");
  // The ends of a whole turn may differ in their last digits; a real arc this short is below the file's resolution.
  const radius = Math.min(norm(u), norm(v));
  const same =
    Math.min(Math.max(resolution, LEAST_CLOSING_GAP * radius), MOST_CLOSING_GAP * radius) + ROUNDING * maxAbs(start);
  const isWhole = distance(start, end) <= same || from + sweep === from;
  return new Arc({ center, u, v, from, to: from + (isWhole ? TURN : sweep > 0 ? sweep : sweep + TURN) });
}

/** Entity 100. */
export function readCircularArc(parameters: Parameters, resolution: number | undefined): Curve {
  const [z, ...xy] = parameters.numbers(1, 7);
  const [center, start, end] = [0, 2, 4].map((i): Vec3 => [xy[i], xy[i + 1], z]);
  const radius = distance(center, start);
  return ellipticArc(center, [radius, 0, 0], [0, radius, 0], start, end, resolution);
}

/** A conic p·x² + q·y² + d·x + e·y + f = 0 in the axes `x` and `y` of the plane at height `origin`. */
interface Conic {
  readonly origin: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
  readonly p: number;
  readonly q: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

/** Entity 104. The coefficients decide the sort of conic, since the form is often left at 0. */
export function readConicArc(parameters: Parameters, form: number, resolution: number | undefined): Curve {
  const [a, b, c, d, e, f, z, x1, y1, x2, y2] = parameters.numbers(1, 11);
  // Turning the axes by this angle removes the term in xy.
  const angle = b === 0 ? 0 : Math.atan(b / (a - c)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const conic: Conic = {
    origin: [0, 0, z],
    x: [cos, sin, 0],
    y: [-sin, cos, 0],
    p: a * cos * cos + b * cos * sin + c * sin * sin,
    q: a * sin * sin - b * cos * sin + c * cos * cos,
    d: d * cos + e * sin,
    e: e * cos - d * sin,
    f,
  };
  const [start, end]: Vec3[] = [
    [x1, y1, z],
    [x2, y2, z],
  ];
  const [small, large] = [Math.abs(conic.p), Math.abs(conic.q)].sort((m, n) => m - n);
  if (small > (form === 3 ? STATED_PARABOLA_ROUNDING : d === 0 && e === 0 ? 0 : PARABOLA_ROUNDING) * large)
    return centralArc(conic, start, end, resolution);
  const { x, y, p, q } = conic;
  return parabolicArc(
    Math.abs(p) === large ? conic : { ...conic, x: y, y: x, p: q, q: p, d: conic.e, e: conic.d },
    start,
    end,
  );
}

function centralArc(
  { origin, x, y, p, q, d, e, f }: Conic,
  start: Vec3,
  end: Vec3,
  resolution: number | undefined,
): Curve {
  const center = addScaled(addScaled(origin, x, -d / p / 2), y, -e / q / 2);
  const level = (d * d) / p / 4 + (e * e) / q / 4 - f;
  const [u, v] = [times(x, Math.sqrt(Math.abs(level / p))), times(y, Math.sqrt(Math.abs(level / q)))];
  if (level / p > 0 && level / q > 0) return ellipticArc(center, u, v, start, end, resolution);
  if (!(level / p > 0 || level / q > 0)) throw new CurveError("its coefficients describe no real curve");
  const [across, along] = level / p > 0 ? [u, v] : [v, u];
  const side = Math.sign(dot(sub(start, center), across));
  if (side !== Math.sign(dot(sub(end, center), across)))
    throw new CurveError("its ends lie on different branches of the hyperbola");
  const [from, to] = [start, end].map((point) => Math.atan(dot(sub(point, center), along) / dot(along, along)));
  const sense = Math.sign(to - from);
  if (!sense) throw new CurveError("its ends are the same point of the hyperbola");
  return new Hyperbola(center, times(across, side), times(along, sense), sense * from, sense * to);
}

/** The parabola is a graph over x, which is its parameter, or −x if it runs the other way. */
function parabolicArc({ origin, x, y, p, d, e, f }: Conic, start: Vec3, end: Vec3): Curve {
  const [from, to] = [dot(start, x), dot(end, x)];
  if (e === 0 || from === to) throw new CurveError("its coefficients and ends describe no arc of a conic");
  const blossom = (s: number, t: number): Vec3 =>
    addScaled(addScaled(origin, x, (s + t) / 2), y, -(p * s * t + (d * (s + t)) / 2 + f) / e);
  const sense = Math.sign(to - from);
  const xyz = Float64Array.of(...blossom(from, from), ...blossom(from, to), ...blossom(to, to));
  return new BSpline({ degree: 2, knots: bezierKnots(2, sense * from, sense * to), xyz });
}
