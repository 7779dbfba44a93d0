// The call that makes copious data. It lives in this layer because form 63 is a region.

import { isList, readOptions, refuse } from "../base/arguments.ts";
import { CurveError } from "../base/error.ts";
import { Annotation } from "../curves/kinds/copious/annotation.ts";
import {
  type AnnotationForm,
  type CopiousData,
  type CopiousForm,
  FORM_NAMES,
  flagOf,
  type PointSetForm,
  type PolylineForm,
} from "../curves/kinds/copious/forms.ts";
import { PointSet } from "../curves/kinds/copious/point-set.ts";
import { Polyline } from "../curves/kinds/copious/polyline.ts";
import { boxOf, isLevel, toleranceIn } from "../math/box.ts";
import { readPoints } from "../math/read-points.ts";
import type { PointLike } from "../math/vec.ts";
import { Polygon } from "./regions/polygon.ts";

type FormOf<Form> = Form | { form: Form; vectors?: readonly PointLike[] };
type AnyCopious = PointSet | Polyline | Polygon | Annotation;

/**
 * IGES copious data (entity 106): points (forms 1–3), polylines (11–13), a closed planar curve (63), centre lines
 * (20, 21), section hatching (31–38) or a witness line (40). Forms 3 and 13 need a vector for each point.
 * @example
 * copious(63, [[0, 0], [4, 0], [4, 3]]).area();
 * copious({ form: 13, vectors: [[0, 0, 1], [0, 1, 0]] }, [[0, 0, 0], [1, 0, 2]]).vectors;
 */
export function copious(form: FormOf<PointSetForm>, points: readonly PointLike[]): PointSet;
export function copious(form: FormOf<PolylineForm>, points: readonly PointLike[]): Polyline;
export function copious(form: FormOf<63>, points: readonly PointLike[]): Polygon;
export function copious(form: FormOf<AnnotationForm>, points: readonly PointLike[]): Annotation;
export function copious(form: FormOf<number>, points: readonly PointLike[]): AnyCopious;
export function copious(first: FormOf<number>, points: readonly PointLike[]): AnyCopious {
  const isOptions = typeof first === "object" && first !== null && !isList(first);
  const given = isOptions ? readOptions(first, "copious", ["form", "vectors"]) : { form: first, vectors: undefined };
  if (typeof given.form !== "number" || !(given.form in FORM_NAMES)) {
    refuse(
      "copious: form",
      given.form,
      "give 1–3 (points), 11–13 (polylines), 63 (closed), or 20, 21, 31–38, 40 (annotations)",
    );
  }
  const form = given.form as CopiousForm;
  const xyz = readPoints(points, "copious: points", form <= 3 ? 1 : form === 63 ? 3 : 2);
  if (flagOf(form) === 1) refuseTilted(form, xyz);
  return fromData({ form, xyz, vectors: readVectors(form, given.vectors, points.length) });
}

/** Copious data that is known to be good, as the type that its form calls for. */
export function fromData(data: CopiousData): AnyCopious {
  if (data.form === 63) return new Polygon(data.xyz);
  if (data.form <= 3) return new PointSet(data as CopiousData<PointSetForm>);
  return data.form <= 13
    ? new Polyline(data as CopiousData<PolylineForm>)
    : new Annotation(data as CopiousData<AnnotationForm>);
}

function refuseTilted(form: CopiousForm, xyz: Float64Array): void {
  const box = boxOf(xyz);
  if (isLevel(box)) return;
  const at = xyz.findIndex((z, k) => k % 3 === 2 && Math.abs(z - xyz[2]) > toleranceIn(box) / 2);
  const mend = form < 20 ? `use form ${form + 1} for points in space` : "make it level, then rotate it";
  throw new CurveError(
    `copious: form ${form} needs one z for all points, but points[0] has z = ${xyz[2]} and points[${(at - 2) / 3}] ` +
      `has z = ${xyz[at]}; ${mend}`,
  );
}

function readVectors(form: CopiousForm, given: unknown, count: number): Float64Array | undefined {
  if (flagOf(form) !== 3) {
    if (given === undefined) return undefined;
    throw new CurveError(`copious: form ${form} holds no vectors; use form 3 or 13, or leave them out`);
  }
  if (given === undefined) {
    throw new CurveError(`copious: form ${form} needs a vector for each point; pass { form: ${form}, vectors }`);
  }
  const vectors = readPoints(given, "copious: vectors", 0);
  if (vectors.length === 3 * count) return vectors;
  throw new CurveError(`copious: there are ${vectors.length / 3} vectors for ${count} points; give one for each`);
}
