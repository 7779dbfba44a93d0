import { isMixed, layersIn } from "../../curves/attributes/rule.ts";
import { changed, type Values } from "../../curves/attributes/values.ts";
import { type CopiousData, flagOf } from "../../curves/kinds/copious/forms.ts";
import { polylineThrough } from "../../curves/kinds/copious/polyline.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { planeOf } from "../../curves/query/plane.ts";
import { Affine } from "../../math/affine.ts";
import { cos, sin } from "../../math/angle.ts";
import { boxOf, isLevel, toleranceIn } from "../../math/box.ts";
import { GAP } from "../../math/tolerances.ts";
import { cross, dot, maxAbs, norm, ORIGIN, unit, type Vec3 } from "../../math/vec.ts";
import type { Writer } from "../format.ts";
import { arcParts, type PrincipalArc, principalArc } from "../lowering/arcs.ts";
import { extentOf, type Leaf, type Lowered, leavesOf } from "../lowering/lower.ts";
import type { Primitive } from "../lowering/primitives.ts";
import { UNITS_OPTION, type UnitsOption, unitNameToWrite } from "../units.ts";
import type { Warnings } from "../warnings.ts";
import { AppearanceWriter } from "./appearance.ts";
import { type Entry, Records, real } from "./records.ts";

type Kind = "line" | "polyline" | "arc" | "spline";

export const igesWriter: Writer<Kind, UnitsOption> = {
  accepts: { exact: ["line", "polyline", "arc"], otherwise: "spline" },
  options: UNITS_OPTION,
  write: writeIges,
};

/** A sweep this close to a whole turn, in radians, is one. Its ends must then be equal, or it reads as a tiny arc. */
const WHOLE_TURN_ROUNDING = 1e-12;

function writeIges(root: Lowered<Kind>, options: UnitsOption, warnings: Warnings): string {
  const records = new Records();
  const appearances = new AppearanceWriter(records, layersIn(root.shape));
  for (const leaf of leavesOf(root)) {
    const entries = entriesOf(leaf, records);
    if (entries.length === 0) continue;
    const members = (): number[] =>
      entries.map((entry) => {
        const attributes = entry.member ?? changed(leaf.shape.attributes, { label: undefined });
        return records.add({ ...entry, isDependent: true }, appearances.fieldsOf(attributes));
      });
    const isComposite = (leaf.kind === "curve" && leaf.isPath) || entries.length > 1;
    const whole = isComposite
      ? { type: 102, values: [entries.length, ...members()], defers: isMixed(leaf.shape) }
      : entries[0];
    records.add(whole, appearances.fieldsOf(leaf.shape.attributes));
  }
  const box = extentOf(root.shape);
  const resolution = Number(toleranceIn(box, GAP).toPrecision(1)) || GAP;
  const units = unitNameToWrite(root.shape, options, warnings);
  return records.text(units, resolution, Math.max(maxAbs(box.min), maxAbs(box.max)));
}

const reals = (values: Iterable<number>): string[] => Array.from(values, real);

/** The entities of a shape, in order along it. The transforms that they need are added to `records` at once. */
function entriesOf(leaf: Leaf<Kind>, records: Records): (Entry & { member?: Values | undefined })[] {
  if (leaf.kind === "curve") {
    return leaf
      .primitives()
      .flatMap((each) => curveEntries(each, records).map((entry) => Object.assign(entry, { member: each.member })));
  }
  const { data, form, count } = leaf.shape;
  if (leaf.kind === "annotation") return [{ ...annotationEntry(data, records), isAnnotation: true }];
  return [form === 2 && count === 1 ? { type: 116, values: [...reals(data.xyz), 0] } : copiousEntry(data)];
}

function curveEntries(primitive: Primitive<Kind>, records: Records): Entry[] {
  switch (primitive.kind) {
    case "line":
      return [{ type: 110, values: reals(primitive.curve.xyz) }];
    case "polyline": {
      // The curve's own points end on the first where it is closed, as the standard wants of a form 63.
      const { xyz } = primitive.curve;
      return [copiousEntry(primitive.copious ? { ...primitive.copious, xyz } : polylineThrough(xyz).data)];
    }
    case "arc":
      return arcParts(primitive.curve).map((part) => arcEntry(principalArc(part), primitive.curve.isCircular, records));
    case "spline":
      return [splineEntry(primitive.curve)];
  }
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

function annotationEntry(data: CopiousData, records: Records): Entry {
  if (isLevel(boxOf(data.xyz))) return copiousEntry(data);
  const { origin, x, y } = planeOf([polylineThrough(data.xyz)]).plane;
  const xyz = Affine.of((v) => [dot(v, x), dot(v, y), 0], origin, ORIGIN).points(data.xyz);
  return { ...copiousEntry({ ...data, xyz }), transform: addPlacement(records, origin, x, y) };
}

function arcEntry({ center, major, minor, from, to }: PrincipalArc, isCircular: boolean, records: Records): Entry {
  const [a, b] = [norm(major), isCircular ? norm(major) : norm(minor)];
  const isPlain = isCircular && major[0] === a && minor[1] > 0 && major[2] === 0 && minor[2] === 0;
  const [cx, cy, z] = isPlain ? center : ORIGIN;
  const ends = [from, to - from > 2 * Math.PI - WHOLE_TURN_ROUNDING ? from : to].flatMap((t) => [
    cx + a * cos(t),
    cy + b * sin(t),
  ]);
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
