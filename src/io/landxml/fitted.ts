// Elements that stand for another curve. A fit's ends are free, but these must meet their neighbours in the alignment
// and start at its first station, so the outer two are drawn again to the curve's own ends and directions.
import { refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber, formatPoint } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { line } from "../../curves/kinds/line.ts";
import { spiral } from "../../curves/kinds/spiral.ts";
import { interp } from "../../fit/interp.ts";
import { toDegrees } from "../../math/angle.ts";
import { toleranceIn } from "../../math/box.ts";
import { distance, type Vec3, vecAt } from "../../math/vec.ts";

interface Pose {
  readonly point: Vec3;
  readonly heading: number;
}

/** The fit is held to this share of the tolerance, so that a clothoid to one of its joints has room. */
const SHARE = 0.9;

/** Each halving of a clothoid makes its error a sixteenth, or at a cusp about a half. */
const MOST_HALVINGS = 24;

/** The stretch is within the tolerance of one element, so its error has a few broad peaks, which so many samples resolve. */
const SAMPLES = 64;

/** Samples are held to this share of the tolerance, for what they miss of a peak. */
const SAMPLED = 0.97;

/** The widest distance between places at the same share of two curves' lengths. No point is farther from the other curve. */
function apart(a: Curve, b: Curve): number {
  const count = SAMPLES + 4 * b.spanCount;
  const shares = Array.from({ length: count + 1 }, (_, i) => i / count);
  const [here, there] = [a, b].map((curve) =>
    curve.points(
      shares.map((share) => share * curve.length()),
      { by: "distance" },
    ),
  );
  return shares.reduce((most, _, i) => Math.max(most, distance(vecAt(here, i), vecAt(there, i))), 0);
}

function poseAt(curve: Curve, t: number): Pose {
  const [x, y] = curve.tangent(t);
  return { point: curve.point(t), heading: toDegrees(Math.atan2(y, x)) };
}

/** Clothoids from one pose to another, within `tol` of the stretch of curve that lies between them. */
function clothoids(from: Pose, to: Pose, stretch: Curve, tol: number, halvings = 0): Curve[] {
  const made = spiral({ start: from.point, heading: from.heading, end: to.point, endHeading: to.heading });
  if (apart(made, stretch) <= SAMPLED * tol) return [made];
  if (halvings === MOST_HALVINGS) {
    throw new CurveError(`no clothoids are within ${formatNumber(tol)} of the curve near ${formatPoint(from.point)}`);
  }
  const { t } = stretch.locate({ distance: stretch.length() / 2 });
  const middle = poseAt(stretch, t);
  return [
    ...clothoids(from, middle, stretch.portion(stretch.t0, t), tol, halvings + 1),
    ...clothoids(middle, to, stretch.portion(t, stretch.t1), tol, halvings + 1),
  ];
}

/** Lines, arcs and clothoids within `tol` of a curve in the xy plane, with its ends, its directions there and its corners. */
export function fittedTo(curve: Curve, tol: number): Curve[] {
  const least = toleranceIn(curve.bounds());
  if (tol < least) refuse("LandXML: tol", tol, `this curve cannot be fitted closer than ${formatNumber(least, 2)}`);
  const cuts = curve.corners().flatMap(({ t }) => (t > curve.t0 && t < curve.t1 ? t : []));
  return [...cuts, curve.t1].flatMap((t, i) => smoothly(curve.portion(cuts[i - 1] ?? curve.t0, t), tol));
}

/** None if the search gives up. Halving then still reaches the tolerance, with more elements. */
function fewest(curve: Curve, tol: number): readonly Curve[] {
  try {
    return interp(curve).fitElements(tol).members;
  } catch (error) {
    if (error instanceof CurveError) return [];
    throw error;
  }
}

function smoothly(curve: Curve, tol: number): Curve[] {
  const length = curve.length();
  if (length <= tol) return [line(curve.start, curve.end)];
  // A closed fit would start at a joint of its own choosing.
  if (curve.isClosed || distance(curve.start, curve.end) <= tol) {
    const { t } = curve.locate({ distance: length / 2 });
    return [curve.portion(curve.t0, t), curve.portion(t, curve.t1)].flatMap((half) => smoothly(half, tol));
  }
  const members = fewest(curve, SHARE * tol);
  const [start, end] = [poseAt(curve, curve.t0), poseAt(curve, curve.t1)];
  if (members.length < 2) return clothoids(start, end, curve, tol);
  // The curve may pass a joint more than once, so its foot is sought only as far in as the outer element reaches.
  const [first, last] = [members[0], members[members.length - 1]];
  const reach = (member: Curve): number => Math.min(length, member.length() + 4 * tol);
  const [head, tail] = [
    curve.trim(curve.t0, { distance: reach(first) }),
    curve.trim({ distance: length - reach(last) }, curve.t1),
  ];
  return [
    ...clothoids(start, poseAt(first, first.t1), head.portion(head.t0, head.closest(first.end).t), tol),
    ...members.slice(1, -1),
    ...clothoids(poseAt(last, last.t0), end, tail.portion(tail.closest(last.start).t, tail.t1), tol),
  ];
}
