import { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Annotation } from "../../curves/kinds/copious/annotation.ts";
import { PointList } from "../../curves/kinds/copious/point-list.ts";
import { Line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Shape } from "../../curves/shape.ts";
import { TURN, toDegrees } from "../../math/angle.ts";
import { boxAround, boxOf, toleranceIn } from "../../math/box.ts";
import { cross, distance, dot, norm, ORIGIN, times, toPoints, unit, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { arcParts, leavesOf, type PrincipalArc, plainSplines, principalArc } from "../lowering/arcs.ts";
import { objectFrame } from "./conventions.ts";
import { Document, groups, point } from "./document.ts";

interface Entity {
  readonly type: string;
  readonly body: string;
  readonly vertices?: readonly string[];
}

/** Nearer to a whole turn, a chord and a bulge tell the arc badly. */
const WIDEST_BULGE = 0.75 * TURN;

export function writeDxf(thing: Shape, units: string | undefined): string {
  const document = new Document();
  const leaves = leavesOf(thing);
  for (const leaf of leaves) {
    const add = ({ type, body, vertices }: Entity, label = leaf.label): void =>
      document.add(type, body, label, vertices);
    if (leaf instanceof PointList || leaf instanceof Annotation) {
      for (const p of toPoints(leaf.data.xyz)) add({ type: "POINT", body: groups(100, "AcDbPoint") + point(10, p) });
    } else if (leaf instanceof Curve) {
      const tolerance = toleranceIn(leaf.bounds());
      for (const run of runsOf(leaf instanceof Path ? leaf.members : [leaf], tolerance)) {
        const shared = run.every(({ label }) => label === run[0].label) ? run[0].label : undefined;
        for (const entity of entitiesOf(run, tolerance)) add(entity, leaf.label ?? shared);
      }
    }
  }
  return document.text(units, leaves.length > 0 ? thing.bounds() : boxOf(ORIGIN));
}

const fitsPolyline = (curve: Curve): boolean => curve instanceof Chain || (curve instanceof Arc && curve.isCircular);

/** Neighbours that can share a polyline go together; every other curve is alone. A gap ends a run. */
function runsOf(curves: readonly Curve[], tolerance: number): Curve[][] {
  const runs: Curve[][] = [];
  curves.forEach((curve, i) => {
    const before = curves[i - 1];
    const joins =
      i > 0 && fitsPolyline(before) && fitsPolyline(curve) && distance(before.end, curve.start) <= tolerance;
    if (joins) runs[runs.length - 1].push(curve);
    else runs.push([curve]);
  });
  return runs;
}

function entitiesOf(run: readonly Curve[], tolerance: number): Entity[] {
  const [first] = run;
  if (run.length === 1 && first instanceof Line) {
    return [{ type: "LINE", body: groups(100, "AcDbLine") + point(10, first.start) + point(11, first.end) }];
  }
  if (run.length === 1 && first instanceof Arc) {
    const parts = arcParts(first).map(principalArc);
    const write = first.isCircular ? circularEntity : ellipseEntity;
    if (parts.every((part) => part !== undefined)) return parts.map((part) => write(facingUp(part)));
  }
  if (!fitsPolyline(first)) return plainSplines(first).map(splineEntity);
  const normal = normalOf(run);
  if (normal) return [flatPolyline(run, normal, tolerance)];
  if (run.every((curve) => curve instanceof Chain)) return [spatialPolyline(run, tolerance)];
  return run.length > 1
    ? run.flatMap((curve) => entitiesOf([curve], tolerance))
    : plainSplines(first).map(splineEntity);
}

/** The normal of the plane that the curves lie in, if there is one. */
function normalOf(curves: readonly Curve[]): Vec3 | undefined {
  const { plane, deviation } = planeOf(curves);
  const allowed = toleranceIn(boxAround(curves.map((curve) => curve.bounds())));
  // A very shallow arc is close to many planes, but its bulge means the right thing only in its own.
  const isAcross = (curve: Curve): boolean =>
    curve instanceof Arc && !(Math.abs(dot(unit(cross(curve.data.u, curve.data.v)), plane.normal)) > 1 - 1e-12);
  return deviation <= allowed && !curves.some(isAcross) ? plane.normal : undefined;
}

const extrusion = (normal: Vec3): string => (distance(normal, Z_AXIS) === 0 ? "" : point(210, normal));

/** The map from world to object coordinates. */
function seenAlong(normal: Vec3): (p: Vec3) => Vec3 {
  const [x, y] = objectFrame(normal).columns;
  return (p) => [dot(p, x), dot(p, y), dot(p, normal)];
}

/** Many cutters ignore the extrusion, so a clockwise arc in a level plane is turned round instead of upside down. */
function facingUp(arc: PrincipalArc): PrincipalArc {
  const [x, y, z] = cross(unit(arc.major), unit(arc.minor));
  if (z > 0 || Math.hypot(x, y) > 1e-12) return arc;
  return { ...arc, minor: times(arc.minor, -1), from: -arc.to, to: -arc.from };
}

const normalOfArc = ({ major, minor }: PrincipalArc): Vec3 => unit(cross(unit(major), unit(minor)));
const isWhole = ({ from, to }: PrincipalArc): boolean => to - from > TURN - 1e-11;
const withinTurn = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

function circularEntity(arc: PrincipalArc): Entity {
  const normal = normalOfArc(arc);
  const seen = seenAlong(normal);
  const circle =
    groups(100, "AcDbCircle") + point(10, seen(arc.center)) + groups(40, norm(arc.major)) + extrusion(normal);
  if (isWhole(arc)) return { type: "CIRCLE", body: circle };
  const [x, y] = seen(arc.major);
  const [from, to] = [arc.from, arc.to].map((angle) => toDegrees(withinTurn(angle + Math.atan2(y, x))));
  return { type: "ARC", body: circle + groups(100, "AcDbArc", 50, from, 51, to) };
}

function ellipseEntity(arc: PrincipalArc): Entity {
  const [from, to] = isWhole(arc) ? [0, TURN] : [arc.from, arc.to].map(withinTurn);
  const axes = point(10, arc.center) + point(11, arc.major) + extrusion(normalOfArc(arc));
  const ratio = Math.min(1, norm(arc.minor) / norm(arc.major));
  return { type: "ELLIPSE", body: groups(100, "AcDbEllipse") + axes + groups(40, ratio, 41, from, 42, to) };
}

/** The vertices of a run with the bulge that follows each. A closed run does not repeat its first vertex. */
function verticesOf(
  run: readonly Curve[],
  normal: Vec3,
  tolerance: number,
): { list: [Vec3, number][]; closed: number } {
  const list = run.flatMap((curve): [Vec3, number][] => {
    if (curve instanceof Chain) return toPoints(curve.xyz.subarray(0, -3)).map((p) => [p, 0]);
    return arcParts(curve as Arc, WIDEST_BULGE).map(({ start, t0, t1, data: { u, v, from, to } }) => [
      start,
      Math.sign(dot(cross(u, v), normal) * (to - from)) * Math.tan((t1 - t0) / 4),
    ]);
  });
  const { end } = run[run.length - 1];
  const isClosed = list.length > 1 && distance(run[0].start, end) <= tolerance;
  if (!isClosed) list.push([end, 0]);
  return { list, closed: Number(isClosed) };
}

function flatPolyline(run: readonly Curve[], normal: Vec3, tolerance: number): Entity {
  const { list, closed } = verticesOf(run, normal, tolerance);
  const seen = seenAlong(normal);
  const elevation = seen(run[0].start)[2];
  const head = groups(100, "AcDbPolyline", 90, list.length, 70, closed, ...(elevation === 0 ? [] : [38, elevation]));
  const vertices = list.map(([p, bulge]) => {
    const [x, y] = seen(p);
    return groups(10, x, 20, y, ...(bulge === 0 ? [] : [42, bulge]));
  });
  return { type: "LWPOLYLINE", body: head + vertices.join("") + extrusion(normal) };
}

function spatialPolyline(run: readonly Curve[], tolerance: number): Entity {
  const { list, closed } = verticesOf(run, Z_AXIS, tolerance);
  return {
    type: "POLYLINE",
    body: groups(100, "AcDb3dPolyline", 66, 1) + point(10, ORIGIN) + groups(70, 8 + closed),
    vertices: list.map(([p]) => groups(100, "AcDbVertex", 100, "AcDb3dPolylineVertex") + point(10, p) + groups(70, 32)),
  };
}

/** The closed flag is never set: some readers wrap the control points of a spline that has it. */
function splineEntity({ spline: { degree, knots, xyz, weights } }: BSpline): Entity {
  const isLevel = xyz.every((value, k) => k % 3 < 2 || value === xyz[2]);
  const flags = (weights ? 4 : 0) + (isLevel ? 8 : 0);
  const body = [
    groups(100, "AcDbSpline"),
    isLevel ? point(210, Z_AXIS) : "",
    groups(70, flags, 71, degree, 72, knots.length, 73, xyz.length / 3, 74, 0, 42, 1e-12, 43, 1e-12),
    ...Array.from(knots, (knot) => groups(40, knot)),
    ...toPoints(xyz).map((p, i) => point(10, p) + (weights ? groups(41, weights[i]) : "")),
  ];
  return { type: "SPLINE", body: body.join("") };
}
