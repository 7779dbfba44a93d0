// The entities that hold geometry themselves, in the coordinates of their block.

import { CurveError } from "../../base/error.ts";
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { arcOnChord } from "../../curves/kinds/conic/make-arc.ts";
import { Line } from "../../curves/kinds/line.ts";
import { LineString } from "../../curves/kinds/line-string.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { TURN, toRadians } from "../../math/angle.ts";
import { cross, distance, norm, times, unit, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { fromData } from "../../planar/copious.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { objectFrame } from "./conventions.ts";
import type { Entry } from "./groups.ts";
import { readSpline } from "./splines.ts";

/** A smaller bulge is the rounding of a straight segment. */
const STRAIGHT = 1e-12;

/** The ends of an ARC that are a turn apart to within this many degrees differ from it only by rounding. */
const ARC_TURN_ROUNDING = 1e-10;

/** The same for an ELLIPSE, in radians. It is wider, since 2π cannot be written exactly as 360 can. */
const ELLIPSE_TURN_ROUNDING = 1e-9;

/** The most turns that a whole one can become when its angles are rounded to four decimals, with room to spare. */
const ROUNDED_TURN = 1.0001;

/** Flags of a polyline, then of a vertex. */
const CLOSED = 1;
const SPATIAL = 8;
const MESH = 16 | 64;
const SPLINE_FRAME = 16;

/** Each gives a shape, or else says what it is that was skipped. */
export const READERS: ReadonlyMap<string, (entry: Entry) => Shape | string> = new Map(
  Object.entries({
    LINE: (entry: Entry) => new Line(Float64Array.of(...entry.point(10), ...entry.point(11))),
    POINT: (entry: Entry) => pointAt(entry.point(10)),
    CIRCLE: (entry: Entry) => readCircular(entry, 0, 360),
    ARC: (entry: Entry) => readCircular(entry, entry.number(50), entry.number(51)),
    ELLIPSE: readEllipse,
    LWPOLYLINE: readLightPolyline,
    POLYLINE: readPolyline,
    SPLINE: readSpline,
  }),
);

const pointAt = (point: Vec3): Shape => fromData({ form: 2, xyz: Float64Array.from(point) });

function normalOf(entry: Entry): Vec3 {
  const normal = entry.point(210, Z_AXIS);
  return norm(normal) > 0 ? unit(normal) : Z_AXIS;
}

export const frameOf = (entry: Entry): Affine => objectFrame(normalOf(entry));

/** The end of an anticlockwise sweep from `from` to `to`. Ends within `slack` of each other make a whole `turn`. */
function endOfSweep(from: number, to: number, turn: number, slack: number): number {
  const end = to - turn * Math.floor((to - from) / turn);
  return end - from <= slack || end - from >= turn - slack ? from + turn : end;
}

/** Angles with few digits, such as ±3.1416, can lie a little over a turn apart. They mean the turn, not the excess. */
const overshoots = (from: number, to: number, turn: number): boolean =>
  to - from > turn && to - from < ROUNDED_TURN * turn;

function readCircular(entry: Entry, start: number, end: number): Shape | string {
  const radius = entry.number(40);
  if (radius < 0) throw new CurveError(`its radius is ${radius}`);
  if (radius === 0 || start === end) return `${entry.type} of no length`;
  const frame = frameOf(entry);
  const from = start % 360;
  const slack = Math.abs(end - start) > 180 ? ARC_TURN_ROUNDING : 0;
  const to = overshoots(start, end, 360) ? from + 360 : endOfSweep(from, end % 360, 360, slack);
  const [u, v] = frame.columns.map((axis) => times(axis, radius));
  return new Arc({ center: frame.point(entry.point(10)), u, v, from: toRadians(from), to: toRadians(to) });
}

/** Unlike a circle, an ellipse is in world coordinates. */
function readEllipse(entry: Entry): Shape | string {
  const u = entry.point(11, [0, 0, 0]);
  if (norm(u) === 0) return "ELLIPSE of no length";
  const across = cross(normalOf(entry), u);
  if (norm(across) === 0) throw new CurveError("its major axis lies along its extrusion direction");
  const angles = [entry.number(41, 0), entry.number(42, TURN)];
  const [from, end] = angles.map((angle) => {
    // A whole turn is often written with few digits.
    const isTurn = [4, 5, 6, 7, 8].some((digits) => angle === Number(TURN.toFixed(digits)));
    return isTurn ? 0 : angle % TURN;
  });
  const v = times(unit(across), entry.number(40) * norm(u));
  const to = overshoots(angles[0], angles[1], TURN) ? from + TURN : endOfSweep(from, end, TURN, ELLIPSE_TURN_ROUNDING);
  return new Arc({ center: entry.point(10), u, v, from, to });
}

function readLightPolyline(entry: Entry): Shape | string {
  const vertices = entry.points(10, 42);
  entry.checkCount(90, vertices.length, "vertices");
  return flatPolyline(entry, vertices, entry.number(38, 0));
}

/** A spline-fit polyline lists its frame as well as the vertices that are drawn. */
function readPolyline(entry: Entry): Shape | string {
  const flags = entry.number(70, 0);
  if (flags & MESH) return "POLYLINE mesh";
  const drawn = entry.vertices.filter((vertex) => !(vertex.number(70, 0) & SPLINE_FRAME));
  if (drawn.length === 0) return "POLYLINE without vertices";
  if (flags & SPATIAL) {
    const points = drawn.map((vertex) => vertex.point(10));
    if (points.length === 1) return pointAt(points[0]);
    if (flags & CLOSED && distance(points[0], points[points.length - 1]) > 0) points.push(points[0]);
    return new LineString(Float64Array.from(points.flat()));
  }
  const vertices = drawn.map((vertex): Vec3 => [vertex.number(10), vertex.number(20), vertex.number(42, 0)]);
  return flatPolyline(entry, vertices, entry.number(30, entry.number(38, drawn[0].number(30, 0))));
}

/** `vertices` are x, y and the bulge of the segment that follows: the tangent of a quarter of its sweep. */
function flatPolyline(entry: Entry, vertices: readonly Vec3[], elevation: number): Shape | string {
  if (vertices.length === 0) return `${entry.type} without vertices`;
  const frame = frameOf(entry);
  const isClosed = (entry.number(70, 0) & CLOSED) !== 0;
  const points = vertices.map(([x, y]) => frame.point([x, y, elevation]));
  if (isClosed) points.push(points[0]);
  const curves: Curve[] = [];
  let straight = [...points[0]];
  const endStraight = (): void => {
    if (straight.length > 3) curves.push(new (straight.length > 6 ? LineString : Line)(Float64Array.from(straight)));
  };
  for (let i = 1; i < points.length; i++) {
    const bulge = vertices[i - 1][2];
    if (distance(points[i - 1], points[i]) === 0) continue;
    if (Math.abs(bulge) < STRAIGHT) straight.push(...points[i]);
    else {
      endStraight();
      curves.push(bulgedArc(points[i - 1], points[i], times(frame.columns[2], Math.sign(bulge)), Math.abs(bulge)));
      straight = [...points[i]];
    }
  }
  endStraight();
  if (curves.length === 0) return pointAt(points[0]);
  if (isClosed) return new Loop(curves);
  return curves.length === 1 ? curves[0] : new Path(membersOf(curves));
}

function bulgedArc(start: Vec3, end: Vec3, normal: Vec3, bulge: number): Arc {
  const square = bulge * bulge;
  if (square === Number.POSITIVE_INFINITY) throw new CurveError(`its bulge ${bulge} is too large to compute with`);
  return arcOnChord(start, end, normal, 2 * Math.atan(bulge), (2 * bulge) / (1 + square), (1 - square) / (1 + square));
}
