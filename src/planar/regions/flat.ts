import { imageOf } from "../../curves/attributes/rule.ts";
import type { Curve } from "../../curves/curve.ts";
import { touchingDistance } from "../../curves/intersect/intersections.ts";
import { type Plane, planeOf } from "../../curves/query/plane.ts";
import { Affine } from "../../math/affine.ts";
import { dot, ORIGIN } from "../../math/vec.ts";

/** Curves of one plane, laid flat so that x and y are all that counts. */
export interface Flat {
  readonly curves: readonly Curve[];
  /** The plane that they came from, and how far they strayed from it. */
  readonly plane: Plane;
  readonly deviation: number;
  readonly isPlanar: boolean;
  /** The distance within which they touch. */
  readonly tolerance: number;
  /** The map onto the xy plane and the map back, unless the curves were flat as they came. */
  readonly maps: { readonly flatten: Affine; readonly restore: Affine } | undefined;
}

/** There is at least one curve. */
export function layFlat(curves: readonly Curve[]): Flat {
  const { plane, deviation, isPlanar, isLevel } = planeOf(curves);
  const found = { plane, deviation, isPlanar, tolerance: touchingDistance(curves) };
  if (isLevel) return { ...found, curves, maps: undefined };
  const flatten = Affine.of((v) => [dot(v, plane.x), dot(v, plane.y), 0], plane.origin, ORIGIN);
  const restore = new Affine([plane.x, plane.y, plane.normal], ORIGIN, plane.origin);
  return { ...found, curves: curves.map((curve) => imageOf(curve, flatten)), maps: { flatten, restore } };
}
