// What the eighteen forms of IGES entity 106 have in common.

import { plural } from "../../../base/print.ts";
import type { Affine } from "../../../math/affine.ts";
import { lastAtMost } from "../../../math/arrays.ts";
import { boxOf, isLevel } from "../../../math/box.ts";
import type { Vec3 } from "../../../math/vec.ts";
import { type At, readPlace, within } from "../../kernel/place.ts";

export type PointSetForm = 1 | 2 | 3;
export type PolylineForm = 11 | 12 | 13;
export type AnnotationForm = 20 | 21 | 31 | 32 | 33 | 34 | 35 | 36 | 37 | 38 | 40;
export type CopiousForm = PointSetForm | PolylineForm | 63 | AnnotationForm;

export const FORM_NAMES: Readonly<Record<CopiousForm, string>> = {
  1: "planar points",
  2: "3D points",
  3: "3D points with vectors",
  11: "planar polyline",
  12: "3D polyline",
  13: "3D polyline with vectors",
  20: "centre line through points",
  21: "centre line through circle centres",
  31: "section hatching for iron or general use",
  32: "section hatching for steel",
  33: "section hatching for bronze",
  34: "section hatching for rubber",
  35: "section hatching for titanium",
  36: "section hatching for marble",
  37: "section hatching for zinc",
  38: "section hatching for aluminium",
  40: "witness line",
  63: "simple closed planar curve",
};

/** IGES's interpretation flag: 1 for x, y with a common z; 2 for x, y, z; 3 for x, y, z and a vector. */
export function flagOf(form: CopiousForm): 1 | 2 | 3 {
  return form < 20 ? ((form % 10) as 1 | 2 | 3) : 1;
}

/** The stored content of one entity, with points and vectors as flat triples. */
export interface CopiousData<Form extends CopiousForm = CopiousForm> {
  readonly form: Form;
  readonly xyz: Float64Array;
  readonly vectors?: Float64Array | undefined;
}

/**
 * The members of copious data in every form.
 * @example
 * const { form, type, ip, count, vertices } = copious(11, [[0, 0], [3, 0], [3, 4]]);
 */
export interface Copious {
  /**
   * The IGES form number.
   * @example
   * polyline([[0, 0, 0], [1, 0, 1]]).form;
   */
  readonly form: number;
  /**
   * A readable name for the form.
   * @example
   * copious(32, [[0, 0], [1, 1]]).type;
   */
  readonly type: string;
  /**
   * IGES's interpretation flag: 1 for planar points, 2 for 3D points, 3 for 3D points with vectors.
   * @example
   * copious(12, [[0, 0], [1, 1]]).ip;
   */
  readonly ip: 1 | 2 | 3;
  /**
   * The number of points, repeats included.
   * @example
   * copious(1, [[0, 0], [1, 1]]).count;
   */
  readonly count: number;
  /**
   * The points as they were given.
   * @example
   * copious(1, [[0, 0], [1, 1]]).vertices;
   */
  readonly vertices: readonly Vec3[];
  /**
   * One vector for each point where `ip` is 3.
   * @example
   * copious({ form: 3, vectors: [[0, 0, 1]] }, [[5, 5]]).vectors;
   */
  readonly vectors: readonly Vec3[] | undefined;
  /**
   * The vertex nearest to a place, and how far it is along the chords.
   * @example
   * copious(11, [[0, 0], [3, 0], [3, 4]]).nearestVertex(6);
   */
  nearestVertex(at: At): { index: number; distance: number };
}

/** The image of the data. Form 1 or 11 becomes 2 or 12 when it leaves its xy plane. */
export function mappedData<Form extends CopiousForm>(data: CopiousData<Form>, map: Affine): CopiousData<Form> {
  const xyz = map.points(data.xyz);
  const isTilted = (data.form === 1 || data.form === 11) && !isLevel(boxOf(xyz));
  return {
    form: isTilted ? ((data.form + 1) as Form) : data.form,
    xyz,
    vectors: data.vectors && map.vectors(data.vectors),
  };
}

/** The nearest of the vertices whose chord lengths from the start are `chords`; of equals, the first. */
export function nearestByChord(chords: Float64Array, at: At, startStation = 0): { index: number; distance: number } {
  const total = chords[chords.length - 1];
  const [by, value] = readPlace(at);
  const first = by === "station" ? startStation : 0;
  const t = by === "fraction" ? within(value, by, 0, 1) * total : within(value, by, first, first + total) - first;
  let index = lastAtMost(chords, t);
  if (chords[index + 1] - t < t - chords[index]) index++;
  while (chords[index - 1] === chords[index]) index--;
  return { index, distance: Math.abs(chords[index] - t) };
}

export function copiousSummary({ form, type, count }: Copious): string[] {
  return [`form ${form} (${type})`, plural(count, "point")];
}
