import { readChoice, readNumber, readOptions } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { formatNumber } from "../../base/print.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { defaultTolerance } from "../../curves/kinds/spline/to-bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { readTolerance } from "../../curves/query/stroke.ts";
import { roundingIn, toleranceIn } from "../../math/box.ts";
import { APPROXIMATION, ROUNDING } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { chained, JOINS, type Join, linked, roundJoin } from "./joins.ts";
import { curveOf, isExact, parallelOf, type Shift, stretchesOf } from "./pieces.ts";
import { withoutStepsBack } from "./steps-back.ts";
import { trimmed } from "./trim.ts";

/**
 * How `offset` treats corners and curves that have no exact offset.
 * @example
 * polyline([[0, 0], [4, 0], [4, 4]]).offset(-1, { join: "miter" });
 */
export interface OffsetOptions {
  /** The largest error of a fitted piece; 1e-8 of the curve's size plus the distance unless given. */
  tol?: number;
  /** What fills an outer corner; `"round"` unless given. */
  join?: Join;
}

/** The shift of a curve by `d`, within the user's tolerance or the default. */
export function shiftOf(curve: Curve, d: number, normal: Vec3, tol: number | undefined, call: string): Shift {
  const box = curve.bounds();
  const usual = defaultTolerance(curve) + roundingIn(box) + APPROXIMATION * Math.abs(d);
  const touch = toleranceIn(box) + curve.pointError + ROUNDING * Math.abs(d);
  return { d, normal, touch, call, tol: tol === undefined ? usual : readTolerance(curve, tol, call) };
}

/** The normal of a curve's plane, about which left and right are meant. */
export function normalOf(curve: Curve, call: string): Vec3 {
  const { plane, deviation, isPlanar } = planeOf([curve]);
  if (isPlanar || curve instanceof Loop) return plane.normal;
  throw new CurveError(
    `${call}: this ${curve.kind} is not planar: it strays ${formatNumber(deviation, 6)} from one plane, so it has no ` +
      "left side; flatten it first, as scale([1, 1, 0]) does",
  );
}

export const noSide = ({ kind }: Curve, call: string): CurveError =>
  new CurveError(`${call}: this ${kind} is a single point, so it has no left side; give points that differ`);

/** A planar curve moved `d` to its left. */
export function offset(curve: Curve, d: number, options?: OffsetOptions): Curve {
  const given = readOptions(options, "offset", ["tol", "join"]);
  const join = readChoice(given.join ?? "round", "offset: join", JOINS);
  const asked = shiftOf(curve, readNumber(d, "offset: the distance"), normalOf(curve, "offset"), given.tol, "offset");
  const { isClosed } = curve;
  const isLoop = isClosed && !(curve instanceof Arc && curve.isCircular);
  if (d === 0) return isLoop && !(curve instanceof Loop) && curve.length() > 0 ? new Loop([curve]) : curve;
  const smooth = stretchesOf(curve, asked.touch).map(curveOf);
  // Lines and arcs are offset exactly, so a loose tolerance must not loosen their trimming.
  const shift = smooth.every(isExact) ? { ...asked, tol: 0 } : asked;
  const stretches = withoutStepsBack(smooth, isClosed, shift);
  const parallels = stretches.map((stretch) => parallelOf(stretch, shift));
  if (parallels.length === 0) throw noSide(curve, "offset");
  const links = trimmed(() => linked(parallels, isClosed, join, shift), curve, shift);
  const curves = chained(links, (inner) => (join === "round" ? [roundJoin(inner, shift)] : []), shift.touch);
  if (curves.length === 0) {
    const { start } = links[0].curve;
    curves.push(line(start, start));
  }
  if (isLoop) return new Loop(curves);
  return curves.length === 1 && !(curve instanceof Path) ? curves[0] : new Path(membersOf(curves));
}
