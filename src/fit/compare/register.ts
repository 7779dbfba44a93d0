// Registration: many starts are tried on a few points, the best are settled on more, and the winner on all.
import { CurveError } from "../../base/error.ts";
import { asTask } from "../../base/listeners.ts";
import { Curve } from "../../curves/curve.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { polylineThrough } from "../../curves/kinds/copious/polyline.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { Affine, IDENTITY } from "../../math/affine.ts";
import { toRadians } from "../../math/angle.ts";
import { boxOf, sizeOf } from "../../math/box.ts";
import { inEigenbasis } from "../../math/eigen.ts";
import { distance, ORIGIN, type PointLike, toPoints, type Vec3 } from "../../math/vec.ts";
import { centreOf } from "../primitives/principal.ts";
import { Alignment, type Freedom, motionOf, moved, type Placement, type Rules } from "./alignment.ts";
import { readReference, readSubject } from "./subject.ts";

/** How many points stand for a curve, for all the points while the finalists settle, and while starts are tried. */
const POINTS = { curve: 2000, settling: 200, trying: 32 };

/** The steps that show whether a start is promising, and those after which a pose is at rest in all but name. */
const STEPS = { trying: 8, settling: 60 };

/** When all points count, the ends draw them onto the curve. That is right unless they overhang, so each way is tried. */
const COUNTS = ["all", "overlap", "nearer half"] as const;

/** How many of the most promising starts are settled, and as many again of those that have moved least. */
const FINALISTS = 5;

/** The starts are turned by nothing and by this either way, so that one is within 7° of any turn up to 21°. */
const START_TURN = toRadians(14);

/** The starts also put the points at this many places along the curve. */
const START_PLACES = 24;

/** A pose that turns further than this has found another part of the curve, or the same part back to front. */
const LARGEST_TURN = toRadians(50);

/** Scores that differ by less than this over the count of points differ by chance: χ² then differs by 8. */
const CHANCE = 4;

/** Poses closer than this, in radii and radians, are on their way to the same place. */
const SAME_POSE = 0.02;

/** Each try at undoing a needless motion squares what is left of it, or halves the next try. */
const RETREATS = 10;

/**
 * The rigid motion that best lays points or a curve `a` on the curve `b`, as rows for `transform`. `a` may start about
 * 20° off, and either may run past the other's ends. Of motions that fit equally well, the least is taken.
 * @example
 * const nominal = ellipse([0, 0], 5, 3);
 * const part = nominal.rotate(12).translate([1, -0.5]);
 * deviation(part.transform(register(part, nominal)), nominal).max;
 */
export function register(a: readonly PointLike[] | PointSet | Curve, b: Curve): number[][] {
  const [subject, curve] = [readSubject(a, "register: a"), readReference(b, "register: b")];
  const xyz = subject instanceof Curve ? evenPoints(subject, POINTS.curve) : subject;
  if (sizeOf(boxOf(xyz)) === 0) throw new CurveError("register: a is a single point; give points that differ");
  const pose = asTask("Registering", () => bestPose(xyz, curve));
  const [[x, y, z], shift] = [pose.columns, pose.point(ORIGIN)];
  return [0, 1, 2].map((row) => [x[row] + 0, y[row] + 0, z[row] + 0, shift[row] + 0]);
}

/** The middles of equal lengths of a curve. */
function evenPoints(curve: Curve, count: number): Float64Array {
  const distances = Array.from({ length: count }, (_, i) => (curve.length() * (i + 0.5)) / count);
  return curve.points(distances, { by: "distance" });
}

/** At most `count` of the points. Each is taken from its own run, at a place that no period of theirs can match. */
function thinned(points: readonly Vec3[], count: number): readonly Vec3[] {
  if (points.length <= count) return points;
  const indexOf = (i: number): number => Math.floor(((i + ((i * Math.SQRT2) % 1)) * points.length) / count);
  return Array.from({ length: count }, (_, i) => points[indexOf(i)]);
}

/** What shares a plane with the curve stays in it. */
function freedomOf(xyz: Float64Array, curve: Curve): Freedom {
  const { plane, isPlanar } = planeOf([curve, polylineThrough(xyz)]);
  const { x, y, normal } = plane;
  return { ...centreOf(xyz), shifts: isPlanar ? [x, y] : [x, y, normal], axes: isPlanar ? [normal] : [x, y, normal] };
}

/** As given, with the centroids together, and with a central point at places along the curve; each turned a little. */
function startsFor(points: readonly Vec3[], curve: Curve, freedom: Freedom): Affine[] {
  const { centroid, axes } = freedom;
  const central = points.reduce((best, p) => (distance(p, centroid) < distance(best, centroid) ? p : best));
  const places = [closestPoint(curve, central).point, ...toPoints(evenPoints(curve, START_PLACES))];
  const pairs = [
    [centroid, centroid],
    [centroid, centreOf(evenPoints(curve, POINTS.settling)).centroid],
    ...places.map((place) => [central, place]),
  ];
  const turns = axes.flatMap((axis) => [START_TURN, -START_TURN].map((angle) => Affine.rotation(angle, axis, ORIGIN)));
  return pairs.flatMap(([from, to]) =>
    [IDENTITY, ...turns].map(({ columns }) => {
      const target = new Affine(columns, from, to).point(centroid);
      // Only the allowed part of the shift is made.
      const shift = motionOf(freedom, new Affine(IDENTITY.columns, centroid, target));
      return moved(freedom, new Affine(columns, centroid), shift);
    }),
  );
}

function bestPose(xyz: Float64Array, curve: Curve): Affine {
  const [points, freedom] = [toPoints(xyz), freedomOf(xyz, curve)];
  const [few, some] = [thinned(points, POINTS.trying), thinned(points, POINTS.settling)];
  const [trying, settling] = [few, some].map((each) => new Alignment(each, curve, freedom));
  const motion = ({ pose }: Placement): number[] => motionOf(freedom, pose);
  const travel = (placement: Placement): number => Math.hypot(...motion(placement));
  const isAllowed = (placement: Placement): boolean =>
    placement.score < Infinity && Math.hypot(...motion(placement).slice(freedom.shifts.length)) <= LARGEST_TURN;
  const leading = (sorted: readonly Placement[]): Placement[] => {
    const found: Placement[] = [];
    for (const each of sorted) {
      const own = motion(each);
      const isNew = found.every((other) => Math.hypot(...motion(other).map((m, i) => m - own[i])) > SAME_POSE);
      if (isNew && found.push(each) === FINALISTS) break;
    }
    return found;
  };
  const tried = startsFor(some, curve, freedom)
    .flatMap((start) => COUNTS.map((counts) => trying.settle(start, { counts, steps: STEPS.trying })))
    .filter(isAllowed);
  const finalists = new Set([
    ...leading(tried.toSorted((p, q) => p.score - q.score)),
    ...leading(tried.toSorted((p, q) => travel(p) - travel(q))),
  ]);
  const rules: Rules = { counts: "overlap", steps: STEPS.settling };
  const settled = [...finalists].map(({ pose }) => settling.settle(pose, rules)).filter(isAllowed);
  if (settled.length === 0) {
    throw new CurveError("register: no turn of under 50° lays a quarter of a on b; move it roughly into place first");
  }
  const tie = Math.min(...settled.map(({ score }) => score)) * (1 + CHANCE / some.length);
  const better = (p: Placement, q: Placement): Placement =>
    q.score <= tie && (q.isWhole === p.isWhole ? travel(q) < travel(p) : q.isWhole) ? q : p;
  let best = settled.filter(({ score }) => score <= tie).reduce(better);
  // Whatever part of the motion the shape does not determine is undone, for as long as the fit is no worse.
  for (let round = 0, share = 1; round < RETREATS && best.loose.length > 0; round++) {
    const back = inEigenbasis(best.loose, motion(best), () => -share);
    const next = settling.settle(moved(freedom, best.pose, back), { ...rules, holds: true });
    if (better(best, next) === next) best = next;
    else share /= 2;
  }
  return new Alignment(points, curve, freedom).settle(best.pose, { ...rules, holds: best.loose.length > 0 }).pose;
}
