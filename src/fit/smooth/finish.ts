// From an estimate to a spline in the user's coordinates, of the degree that was asked for.

import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import type { SplineData } from "../../curves/kinds/spline/spline-data.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { norm, vecAt } from "../../math/vec.ts";
import { between, section } from "../solver/knots.ts";
import type { Demand } from "../solver/least-squares.ts";
import { Cursor, type Net } from "../solver/net.ts";
import type { Solution } from "./estimate/estimate.ts";
import { DEGREE, follow, layAbscissae, meshOn } from "./estimate/mesh.ts";
import type { Observations } from "./estimate/observations.ts";

/** A curve, and the t of each of the user's points on it. */
export interface Placed {
  readonly spline: SplineData;
  readonly params: Float64Array;
  /** What its points may have lost to the rounding of their coordinates and parameters. */
  readonly rounding: number;
}

/** What evaluating a spline of high degree may lose, in units of the least noise. */
const LOST_IN_PLACING = 32;

/** Where a spline of another degree is compared with the estimate, in each of its spans. */
const SHARES = [0.15, 0.5, 0.85];

/** What a spline of another degree has to share with the estimate exactly. */
function demandsOf({ data, mesh, t }: Solution): Demand[] {
  const cursor = new Cursor(mesh.net, 0);
  return [
    ...data.pinned.map((index) => ({ t: t[index], order: 0, value: vecAt(data.xyz, index) })),
    ...Array.from(data.tangents, ([index, tangent]) => {
      cursor.forget();
      cursor.moveTo(t[index]);
      const isUnbent = norm(tangent) === 0;
      return { t: t[index], order: isUnbent ? 2 : 1, value: isUnbent ? tangent : [cursor.dx, cursor.dy, cursor.dz] };
    }),
  ];
}

/** The estimate as a spline of some degree, within `slack` of it. Its spans are halved until that holds. */
export function netOfDegree(solution: Solution, degree: number, slack: number): Net {
  const { data, mesh } = solution;
  if (degree === DEGREE) return mesh.net;
  const demands = demandsOf(solution).filter(({ order }) => order <= degree);
  for (let { cells } = mesh; cells.widths.length <= LIMITS.spans; ) {
    const other = meshOn(cells, data.closed, degree);
    const isMet = follow(other, mesh.net, demands);
    if (data.dimension === 1) layAbscissae(other);
    const [own, theirs] = [new Cursor(mesh.net, 0), new Cursor(other.net, 0)];
    const misses = cells.widths.map((width, j) =>
      SHARES.reduce((most, share) => {
        own.moveTo(cells.breaks[j] + share * width);
        theirs.moveTo(cells.breaks[j] + share * width);
        return Math.max(most, own.distanceTo(Float64Array.of(theirs.x, theirs.y, theirs.z), 0));
      }, 0),
    );
    if (isMet && misses.every((miss) => miss <= slack)) return other.net;
    // The error of a span falls with its width to the power of one more than the degree.
    cells = cells.divided(misses.map((miss) => Math.max(isMet ? 1.1 : 2, 1.2 * (miss / slack) ** (1 / (degree + 1)))));
  }
  throw new CurveError(
    `interp: a spline of degree ${degree} needs over ${LIMITS.spans} spans to follow these points; give a higher degree`,
  );
}

/** A net in the frame of the observations, with the points at t on it, as the user sees it. */
export function placed(
  net: Net,
  { frame, slots, domain, isPeriodic, leastNoise }: Observations,
  t: Float64Array,
): Placed {
  const { degree, knots, controls } = net.closed && !isPeriodic ? section(net, 0, 1) : net;
  const xyz = new Float64Array(controls[0].length);
  for (let i = 0; 3 * i < xyz.length; i++) xyz.set(frame.worldPoint(vecAt(controls[0], i)), 3 * i);
  if (net.closed && !isPeriodic) xyz.copyWithin(xyz.length - 3, 0, 3);
  const slip = (ROUNDING * Math.max(...domain.map(Math.abs))) / (domain[1] - domain[0]);
  return {
    spline: { degree, knots: knots.map((knot) => between(domain[0], domain[1], knot)), xyz },
    params: Float64Array.from(slots, (slot) => between(domain[0], domain[1], t[slot])),
    rounding: LOST_IN_PLACING * frame.scales[0] * (leastNoise + slip),
  };
}
