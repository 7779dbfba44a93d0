// From an outline as it was given to one in Selig's order: from the tail over the top to the nose, and back below.
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { polyline } from "../../curves/kinds/copious/polyline.ts";
import { line } from "../../curves/kinds/line.ts";
import { path } from "../../curves/kinds/make-path.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { toDegrees, toRadians } from "../../math/angle.ts";
import { boxOf, sizeOf, toleranceIn } from "../../math/box.ts";
import { addScaled, angleBetween, distance, dot, sub, toPoints, unit, type Vec3 } from "../../math/vec.ts";
import { farthestFrom, Section } from "./section.ts";

// Lengths are in chords.

/** The thickest flatback sections of wind turbines have a base of a quarter of the chord. */
const WIDEST_BASE = 0.35;

/** Root sections of blades reach 50%. What is much thicker is an oval, whose ends tell nothing. */
const THICKEST = 0.7;

/** Rounding and noise may make a side turn back, or the sides cross at a thin tail, by this much. */
const SLIGHT = 5e-3;

/** A diverging tail thickens again by about 1%. A deeper waist belongs to some other shape. */
const WAIST = 0.025;

/** Between steps of this many to the chord, no side bends inwards by more degrees than at the hinge of a plain flap. */
const NOTCH = { steps: 100, degrees: 45 };

/** A base leaves each side at a corner of over this many degrees, and is within as many of square to the chord. */
const BASE_ANGLE = 40;

/** A base is straight if it is longer than its chord by less than this share. */
const STRAIGHT = 0.02;

/** The two sides of a Lednicer table start this near each other, and a seam this near an end of the chord is at it. */
const NEAR = 0.1;

/** Which end is the nose shows in the thickness this far from each. */
const PROBE = 0.02;

/** An end that is thicker than the other by this factor is the nose. Between like ends, the given order decides. */
const BLUNTER = 1.5;

/** From `PROBE` to `NEAR` the thickness of a round nose grows by √5, and that behind a base by less than this. */
const SLAB = 1.25;

export function notAnAirfoil(cause: string): never {
  throw new CurveError(`airfoil: this is no airfoil, since ${cause}`);
}

const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

/** Points as a polyline without repeats. Two runs that start at one place, as Lednicer's do, are joined there. */
export function chainOf(xyz: Float64Array): Curve {
  const points = toPoints(xyz);
  const size = sizeOf(boxOf(xyz));
  const split = points.findIndex(
    (p, i) =>
      i > 1 &&
      i < points.length - 2 &&
      distance(p, points[0]) < NEAR * size &&
      distance(points[i - 1], points[points.length - 1]) < WIDEST_BASE * size &&
      distance(p, points[i - 1]) > size / 2,
  );
  return through(split < 0 ? points : [...points.slice(0, split).reverse(), ...points.slice(split)]);
}

function through(points: readonly Vec3[]): Curve {
  const touch = toleranceIn(boxOf(points.flat()));
  const distinct = points.filter((p, i) => i === 0 || distance(p, points[i - 1]) > touch);
  return distinct.length > 2 ? polyline(distinct) : notAnAirfoil("it has no three points that differ");
}

/** The same closed outline, starting from t. */
function startingAt(curve: Curve, t: number): Curve {
  if (t === curve.t0 || t === curve.t1) return curve;
  const [before, after] = curve.split(t);
  if (before instanceof Chain && after instanceof Chain) return through([...after.vertices, ...before.vertices]);
  return curve.isClosed ? path(after, before) : path(after, line(after.end, before.start), before);
}

/** Without the straight base that closes a blunt tail, whether that comes first, last or half at each end. */
function withoutBase(curve: Curve): Curve {
  const tail = addScaled(curve.start, sub(curve.end, curve.start), 0.5);
  const nose = curve.point(farthestFrom(curve, tail));
  const corners = curve.corners().filter(({ t, angle }) => Math.abs(angle) > BASE_ANGLE && t > curve.t0);
  const edgeNear = (end: number, t = end): number => {
    const across = sub(curve.point(t), curve.point(end));
    const width = distance(curve.point(t), curve.point(end));
    const isSquare = Math.abs(dot(unit(across), unit(sub(tail, nose)))) < Math.sin(toRadians(BASE_ANGLE));
    const isStraight = curve.length(Math.min(t, end), Math.max(t, end)) <= (1 + STRAIGHT) * width;
    return isSquare && isStraight && width < WIDEST_BASE * distance(nose, tail) ? t : end;
  };
  const [from, to] = [edgeNear(curve.t0, corners[0]?.t), edgeNear(curve.t1, corners.at(-1)?.t)];
  return from < to && (from > curve.t0 || to < curve.t1) ? curve.trim(from, to) : curve;
}

/** Whether an outline starts at its nose: it is far blunter there, or it is round there and cut off at the other end. */
function startsAtNose(section: Section): boolean {
  const { curve, chord } = section;
  const [start, far, behind] = [1 - PROBE, PROBE, NEAR].map((x) => Math.abs(section.thicknessAt(x)));
  if (distance(curve.start, curve.end) / chord > start / BLUNTER) return false;
  const isRound = angleBetween(curve.tangent(curve.t0), curve.tangent(curve.t1)) < Math.PI / 2;
  return start > BLUNTER * far || (isRound && behind < SLAB * far);
}

/** The outline in Selig's order, with the normal of its plane. What is no airfoil is refused. */
export function arranged(given: Curve): Section {
  const { plane, isPlanar, deviation } = planeOf([given]);
  if (!isPlanar) notAnAirfoil(`it leaves its plane by ${formatNumber(deviation, 3)}; give a plane section`);
  const tip = farthestFrom(given, given.start);
  const other = farthestFrom(given, given.point(tip));
  const [span, gap] = [distance(given.point(tip), given.point(other)), distance(given.start, given.end)];
  if (gap > WIDEST_BASE * span) {
    notAnAirfoil(
      `its ends are ${percent(gap / span)} of its size apart; give both sides, from the tail round to the tail`,
    );
  }
  const along = unit(sub(given.point(tip), given.point(other)));
  const isAtEnd = dot(sub(given.start, given.point(other)), along) < (given.isClosed ? SLIGHT : NEAR) * span;
  const whole = isAtEnd ? given : startingAt(given, other);
  let section = new Section(withoutBase(whole), plane.normal);
  if (startsAtNose(section)) {
    section = new Section(withoutBase(startingAt(whole, farthestFrom(whole, whole.start))), plane.normal);
  }
  const isClockwise = section.stations.reduce((sum, x) => sum + section.thicknessAt(x), 0) < 0;
  return checked(isClockwise ? new Section(section.curve.reverse(), plane.normal) : section);
}

export function checked(section: Section): Section {
  const retreat = Math.max(...section.sides.map((side) => side.retreat));
  if (retreat > SLIGHT) {
    notAnAirfoil(`a side turns back by ${percent(retreat)} of the chord; give the points of one outline, in order`);
  }
  const { stations } = section;
  const widths = stations.map((x) => section.thicknessAt(x));
  const [least, most] = [Math.min(...widths), Math.max(...widths)];
  const placeOf = (i: number): string => `at ${percent(stations[i])} of the chord`;
  if (most * section.chord <= toleranceIn(section.curve.bounds())) notAnAirfoil("it has no thickness");
  if (least < -SLIGHT) notAnAirfoil(`its sides have crossed, ${placeOf(widths.indexOf(least))}`);
  if (most > THICKEST) notAnAirfoil(`its thickness is ${percent(most)} of its chord`);
  const dips = widths.map(
    (width, i) => Math.min(Math.max(...widths.slice(0, i)), Math.max(...widths.slice(i))) - width,
  );
  const waist = dips.indexOf(Math.max(...dips));
  if (dips[waist] > WAIST) notAnAirfoil(`it narrows to a waist, ${placeOf(waist)}, and widens again`);
  section.sides.forEach((side, k) => {
    const heights = Array.from({ length: NOTCH.steps + 1 }, (_, i) => side.heightAt((section.reach * i) / NOTCH.steps));
    const slopes = heights.slice(1).map((y, i) => toDegrees(Math.atan((y - heights[i]) * NOTCH.steps)));
    const notch = slopes.findIndex((slope, i) => (k === 0 ? 1 : -1) * (slope - slopes[i - 1]) > NOTCH.degrees);
    if (notch >= 0) notAnAirfoil(`a side has a notch, at ${percent(notch / NOTCH.steps)} of the chord`);
  });
  return section;
}
