import { agreedBy, changed, lookAlike, NONE } from "../../curves/attributes/values.ts";
import type { Chain } from "../../curves/kinds/chain.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { TURN, toDegrees } from "../../math/angle.ts";
import { boxAround, toleranceIn } from "../../math/box.ts";
import { GAP, TOUCH } from "../../math/tolerances.ts";
import { cross, distance, dot, norm, ORIGIN, times, toPoints, unit, type Vec3, Z_AXIS } from "../../math/vec.ts";
import { JoinedLoop } from "../../planar/regions/joined-loop.ts";
import type { Writer } from "../format.ts";
import { arcParts, isTooFlat, type PrincipalArc, principalArc } from "../lowering/arcs.ts";
import { extentOf, type Lowered, leavesOf } from "../lowering/lower.ts";
import { outlineSpline } from "../lowering/outlines.ts";
import type { Primitive } from "../lowering/primitives.ts";
import { clampedSplines } from "../lowering/splines.ts";
import { UNITS_OPTION, type UnitsOption, unitNameToWrite } from "../units.ts";
import type { Warnings } from "../warnings.ts";
import { objectFrame } from "./conventions.ts";
import { Document, type Entity } from "./document.ts";
import { groups, point } from "./write-groups.ts";

type Kind = "line" | "polyline" | "arc" | "spline";

/** Primitives that are written together: one of any kind, or several that make one polyline. */
type Run = readonly Primitive<Kind>[];

export const dxfWriter: Writer<Kind, UnitsOption> = {
  // A bulge gives a circular arc by its ends.
  accepts: { exact: ["line", "polyline", "arc"], otherwise: "spline", arcsByEnds: true },
  options: UNITS_OPTION,
  write: writeDxf,
};

/** Nearer to a whole turn, a chord and a bulge tell the arc badly. */
const WIDEST_BULGE = 0.75 * TURN;

/** Unit normals whose dot product is this close to ±1 are parallel: they are about 1e-6 radians apart at most. */
const PARALLEL = 1e-12;

/** A plane that is tilted by fewer radians than this is level but for rounding. */
const LEVEL = 1e-12;

/** A sweep this close to a whole turn, in radians, is one: its two angles could round to either side of each other. */
const WHOLE_TURN_ROUNDING = 1e-11;

/** The tolerance that a SPLINE states for its knots and control points. It is tiny, so that readers merge none. */
const SPLINE_TOLERANCE = 1e-12;

function writeDxf(root: Lowered<Kind>, options: UnitsOption, warnings: Warnings): string {
  const document = new Document();
  for (const leaf of leavesOf(root)) {
    const { attributes } = leaf.shape;
    if (leaf.kind === "curve") {
      const tolerance = toleranceIn(leaf.shape.bounds(), leaf.isLoop ? GAP : TOUCH);
      const runs = runsOf(leaf.primitives(), tolerance);
      for (const run of leaf.shape instanceof JoinedLoop ? outlineOf(leaf.shape, runs) : runs) {
        const shared = agreedBy(run.map(({ member = attributes }) => ({ attributes: member })));
        const own = changed(shared, { label: attributes.label ?? shared.label });
        for (const entity of entitiesOf(run, tolerance)) document.add(entity, own);
      }
    } else {
      for (const p of toPoints(leaf.shape.data.xyz))
        document.add({ type: "POINT", body: groups(100, "AcDbPoint") + point(10, p) }, attributes);
    }
  }
  return document.text(unitNameToWrite(root.shape, options, warnings), extentOf(root.shape));
}

const isStraight = ({ kind }: Primitive<Kind>): boolean => kind === "line" || kind === "polyline";

const fitsPolyline = (primitive: Primitive<Kind>): boolean =>
  isStraight(primitive) || (primitive.kind === "arc" && primitive.curve.isCircular);

/** Neighbours that can share a polyline go together; every other primitive is alone. A gap or a new look ends a run. */
function runsOf(primitives: readonly Primitive<Kind>[], tolerance: number): Run[] {
  const runs: Primitive<Kind>[][] = [];
  primitives.forEach((next, i) => {
    const before = primitives[i - 1];
    const joins =
      i > 0 && fitsPolyline(before) && fitsPolyline(next) && distance(before.curve.end, next.curve.start) <= tolerance;
    if (joins && lookAlike(before.member ?? NONE, next.member ?? NONE)) runs[runs.length - 1].push(next);
    else runs.push([next]);
  });
  return runs;
}

/** A joined loop of one look is one entity: a spline if no polyline holds it. */
function outlineOf(loop: JoinedLoop, runs: readonly Run[]): readonly Run[] {
  const [run] = runs;
  const isOne =
    runs.length === 1 && (run.every(isStraight) || (run.length === 1 ? run[0].curve.isClosed : normalOf(run)));
  if (isOne || !loop.members.every(({ attributes }) => lookAlike(attributes, loop.members[0].attributes))) return runs;
  const curve = outlineSpline(loop);
  return curve ? [[{ kind: "spline", curve }]] : runs;
}

function entitiesOf(run: Run, tolerance: number): Entity[] {
  const [{ kind, curve }] = run;
  if (kind === "spline") return [splineEntity(curve)];
  if (run.length === 1 && kind === "line") {
    return [{ type: "LINE", body: groups(100, "AcDbLine") + point(10, curve.start) + point(11, curve.end) }];
  }
  if (run.length === 1 && kind === "arc" && !isTooFlat(curve)) {
    const write = curve.isCircular ? circularEntity : ellipseEntity;
    return arcParts(curve).map((part) => write(facingUp(principalArc(part))));
  }
  const normal = normalOf(run);
  if (normal) return [flatPolyline(run, normal, tolerance)];
  if (run.every(isStraight)) return [spatialPolyline(run, tolerance)];
  if (run.length > 1) return run.flatMap((primitive) => entitiesOf([primitive], tolerance));
  // This arc is too flat for its centre, and has no plane that a bulge could be trusted in.
  return clampedSplines(curve).map(splineEntity);
}

/** The normal of the plane that a run lies in, if there is one. */
function normalOf(run: Run): Vec3 | undefined {
  const curves = run.map(({ curve }) => curve);
  const { plane, deviation } = planeOf(curves);
  const allowed = toleranceIn(boxAround(curves.map((curve) => curve.bounds())));
  // A very shallow arc is close to many planes, but its bulge means the right thing only in its own.
  const isAcross = ({ kind, curve }: Primitive<Kind>): boolean =>
    kind === "arc" && !(Math.abs(dot(unit(cross(curve.data.u, curve.data.v)), plane.normal)) > 1 - PARALLEL);
  return deviation <= allowed && !run.some(isAcross) ? plane.normal : undefined;
}

const extrusion = (normal: Vec3): string => (distance(normal, Z_AXIS) === 0 ? "" : point(210, normal));

/** The map from world to object coordinates. */
function toObjectCoordinates(normal: Vec3): (p: Vec3) => Vec3 {
  const [x, y] = objectFrame(normal).columns;
  return (p) => [dot(p, x), dot(p, y), dot(p, normal)];
}

/** Many cutters ignore the extrusion, so a clockwise arc in a level plane is turned round instead of upside down. */
function facingUp(arc: PrincipalArc): PrincipalArc {
  const [x, y, z] = cross(unit(arc.major), unit(arc.minor));
  if (z > 0 || Math.hypot(x, y) > LEVEL) return arc;
  return { ...arc, minor: times(arc.minor, -1), from: -arc.to, to: -arc.from };
}

const normalOfArc = ({ major, minor }: PrincipalArc): Vec3 => unit(cross(unit(major), unit(minor)));
const isWhole = ({ from, to }: PrincipalArc): boolean => to - from > TURN - WHOLE_TURN_ROUNDING;
const withinTurn = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

function circularEntity(arc: PrincipalArc): Entity {
  const normal = normalOfArc(arc);
  const seen = toObjectCoordinates(normal);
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
function verticesOf(run: Run, normal: Vec3, tolerance: number): { list: [Vec3, number][]; closed: number } {
  const list = run.flatMap(({ kind, curve }): [Vec3, number][] => {
    if (kind !== "arc") return toPoints((curve as Chain).xyz.subarray(0, -3)).map((p) => [p, 0]);
    return arcParts(curve, WIDEST_BULGE).map(({ start, t0, t1, data: { u, v, from, to } }) => [
      start,
      Math.sign(dot(cross(u, v), normal) * (to - from)) * Math.tan((t1 - t0) / 4),
    ]);
  });
  const { end } = run[run.length - 1].curve;
  const isClosed = list.length > 1 && distance(run[0].curve.start, end) <= tolerance;
  if (!isClosed) list.push([end, 0]);
  return { list, closed: Number(isClosed) };
}

function flatPolyline(run: Run, normal: Vec3, tolerance: number): Entity {
  const { list, closed } = verticesOf(run, normal, tolerance);
  const seen = toObjectCoordinates(normal);
  const elevation = seen(run[0].curve.start)[2];
  const head = groups(100, "AcDbPolyline", 90, list.length, 70, closed, ...(elevation === 0 ? [] : [38, elevation]));
  const vertices = list.map(([p, bulge]) => {
    const [x, y] = seen(p);
    return groups(10, x, 20, y, ...(bulge === 0 ? [] : [42, bulge]));
  });
  return { type: "LWPOLYLINE", body: head + vertices.join("") + extrusion(normal) };
}

function spatialPolyline(run: Run, tolerance: number): Entity {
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
    groups(70, flags, 71, degree, 72, knots.length, 73, xyz.length / 3, 74, 0),
    groups(42, SPLINE_TOLERANCE, 43, SPLINE_TOLERANCE),
    ...Array.from(knots, (knot) => groups(40, knot)),
    ...toPoints(xyz).map((p, i) => point(10, p) + (weights ? groups(41, weights[i]) : "")),
  ];
  return { type: "SPLINE", body: body.join("") };
}
