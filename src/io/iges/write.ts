import { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Annotation } from "../../curves/kinds/copious/annotation.ts";
import { type CopiousData, flagOf } from "../../curves/kinds/copious/forms.ts";
import { PointList } from "../../curves/kinds/copious/point-list.ts";
import { CopiousCurve, polylineThrough } from "../../curves/kinds/copious/polyline.ts";
import { Line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import type { Shape } from "../../curves/shape.ts";
import { Affine } from "../../math/affine.ts";
import { cos, sin } from "../../math/angle.ts";
import { boxOf, isLevel, toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { cross, dot, maxAbs, norm, ORIGIN, unit, type Vec3 } from "../../math/vec.ts";
import { arcParts, leavesOf, type PrincipalArc, plainSplines, principalArc } from "../lowering/arcs.ts";
import { type Entry, Records, real } from "./records.ts";

export function writeIges(thing: Shape, units: string | undefined): string {
  const records = new Records();
  const leaves = leavesOf(thing);
  for (const leaf of leaves) {
    const entries = entriesOf(leaf, records);
    if (entries.length === 0) continue;
    const members = (): number[] => entries.map((entry) => records.add({ ...entry, isDependent: true }));
    const isComposite = leaf instanceof Path || entries.length > 1;
    records.add({
      ...(isComposite ? { type: 102, values: [entries.length, ...members()] } : entries[0]),
      label: leaf.label,
    });
  }
  const box = leaves.length > 0 ? thing.bounds() : boxOf(ORIGIN);
  const resolution = Number(toleranceIn(box, GAP).toPrecision(1)) || GAP;
  return records.text(units, resolution, Math.max(maxAbs(box.min), maxAbs(box.max)));
}

const reals = (values: Iterable<number>): string[] => Array.from(values, real);

/** The entities of a shape, in order along it. The transforms that they need are added to `records` at once. */
function entriesOf(shape: Shape, records: Records): Entry[] {
  if (shape instanceof Path) {
    return shape.members.flatMap((member) =>
      entriesOf(member, records).map((entry) => ({ ...entry, label: member.label })),
    );
  }
  if (shape instanceof Line) return [{ type: 110, values: reals(shape.xyz) }];
  // The standard wants a form 63 to end on its first point.
  if (shape instanceof CopiousCurve) return [copiousEntry({ ...shape.data, xyz: shape.xyz })];
  if (shape instanceof Chain) return [copiousEntry(polylineThrough(shape.xyz).data)];
  if (shape instanceof Annotation) return [{ ...annotationEntry(shape, records), isAnnotation: true }];
  if (shape instanceof PointList) {
    const isPoint = shape.form === 2 && shape.count === 1;
    return [isPoint ? { type: 116, values: [...reals(shape.data.xyz), 0] } : copiousEntry(shape.data)];
  }
  if (shape instanceof Arc) {
    const parts = arcParts(shape).map(principalArc);
    if (parts.every((part) => part !== undefined))
      return parts.map((part) => arcEntry(part, shape.isCircular, records));
  }
  return shape instanceof Curve ? plainSplines(shape).map(splineEntry) : [];
}

function copiousEntry({ form, xyz, vectors }: CopiousData): Entry {
  const ip = flagOf(form);
  const values: (string | number)[] = [ip, xyz.length / 3, ...(ip === 1 ? [real(xyz[2])] : [])];
  for (let at = 0; at < xyz.length; at += 3) {
    values.push(...reals(xyz.subarray(at, at + (ip === 1 ? 2 : 3))), ...reals(vectors?.subarray(at, at + 3) ?? []));
  }
  return { type: 106, form, values };
}

/** A 124 that puts the xy plane on the perpendicular unit axes `x` and `y`. */
function addPlacement(records: Records, origin: Vec3, x: Vec3, y: Vec3): number {
  const z = cross(x, y);
  return records.add({ type: 124, values: reals([0, 1, 2].flatMap((c) => [x[c], y[c], z[c], origin[c]])) });
}

function annotationEntry({ data }: Annotation, records: Records): Entry {
  if (isLevel(boxOf(data.xyz))) return copiousEntry(data);
  const { origin, x, y } = planeOf([polylineThrough(data.xyz)]).plane;
  const xyz = Affine.of((v) => [dot(v, x), dot(v, y), 0], origin, ORIGIN).points(data.xyz);
  return { ...copiousEntry({ ...data, xyz }), transform: addPlacement(records, origin, x, y) };
}

function arcEntry({ center, major, minor, from, to }: PrincipalArc, isCircular: boolean, records: Records): Entry {
  const [a, b] = [norm(major), isCircular ? norm(major) : norm(minor)];
  const isPlain = isCircular && major[0] === a && minor[1] > 0 && major[2] === 0 && minor[2] === 0;
  const [cx, cy, z] = isPlain ? center : ORIGIN;
  const ends = [from, to - from > 2 * Math.PI - 1e-12 ? from : to].flatMap((t) => [cx + a * cos(t), cy + b * sin(t)]);
  const transform = isPlain ? undefined : addPlacement(records, center, unit(major), unit(minor));
  if (isCircular) return { type: 100, values: reals([z, cx, cy, ...ends]), transform };
  return { type: 104, form: 1, values: reals([b / a, 0, a / b, 0, 0, -a * b, 0, ...ends]), transform };
}

function splineEntry(curve: BSpline): Entry {
  const { degree, knots, xyz, weights } = curve.spline;
  const count = xyz.length / 3;
  const isFlat = xyz.every((value, k) => k % 3 < 2 || value === xyz[2]);
  const isClosed = [0, 1, 2].every((c) => xyz[c] === xyz[xyz.length - 3 + c]);
  const numbers = [
    knots,
    weights ?? new Float64Array(count).fill(1),
    xyz,
    curve.domain,
    [0, 0, Number(isFlat)],
  ].flatMap(reals);
  return { type: 126, values: [count - 1, degree, Number(isFlat), Number(isClosed), weights ? 0 : 1, 0, ...numbers] };
}
