// Shapes as iModelJson, kept to what iTwin lets each collection hold: it drops anything else without a word.

import { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { PointList } from "../../curves/kinds/copious/point-list.ts";
import { Line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import { Spiral } from "../../curves/kinds/spiral.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import type { Shape } from "../../curves/shape.ts";
import { toDegrees } from "../../math/angle.ts";
import { times, toPoints } from "../../math/vec.ts";
import { Bag } from "../../planar/bag.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { Polygon } from "../../planar/regions/polygon.ts";
import { ParityRegion, UnionRegion } from "../../planar/regions/region.ts";
import { arcParts, leavesOf, plainSplines, principalArc } from "../lowering/arcs.ts";
import { LoadedBag } from "../reading/loaded.ts";
import { wholeBags } from "./read.ts";
import { spiralFields } from "./spiral.ts";
import type { Fields } from "./values.ts";

function bcurveOf({ spline: { degree, knots, xyz, weights }, t0, t1 }: BSpline): Fields {
  const points = toPoints(xyz).map((point, i) => (weights ? [...times(point, weights[i]), weights[i]] : point));
  // iTwin passes over spans shorter than 1e-9, so a short domain is stretched, by a power of two to stay exact.
  const stretch = t1 - t0 < 1e-3 ? 2 ** -Math.floor(Math.log2(t1 - t0)) : 1;
  return { bcurve: { order: degree + 1, points, knots: Array.from(knots, (knot) => knot * stretch) } };
}

function arcOf({ data: { center, u, v, from, to } }: Arc): Fields {
  return { arc: { center, vectorX: u, vectorY: v, sweepStartEnd: [toDegrees(from), toDegrees(to)] } };
}

function primitivesOf(curve: Curve): Fields[] {
  if (curve instanceof Path) return curve.members.flatMap(primitivesOf);
  if (curve instanceof Chain) return [{ [curve instanceof Line ? "lineSegment" : "lineString"]: toPoints(curve.xyz) }];
  if (curve.t0 === curve.t1) return [{ lineSegment: [curve.start, curve.end] }];
  if (curve instanceof Spiral) return [{ transitionSpiral: spiralFields(curve) }];
  if (curve instanceof Arc && principalArc(curve)) return arcParts(curve).map(arcOf);
  return plainSplines(curve).map(bcurveOf);
}

const unionMembers = (region: Shape): Shape[] =>
  region instanceof UnionRegion ? region.members.flatMap(unionMembers) : [region];

/** The shape without its point sets. */
function curvesOf(shape: Shape): Fields[] {
  if (shape instanceof Bag) return [{ bagOfCurves: shape.members.flatMap(curvesOf) }];
  if (shape instanceof ParityRegion) return [{ parityRegion: shape.members.flatMap(curvesOf) }];
  if (shape instanceof UnionRegion) return [{ unionRegion: unionMembers(shape).flatMap(curvesOf) }];
  if (!(shape instanceof Curve)) return [];
  const parts = primitivesOf(shape);
  if (shape instanceof Loop || shape instanceof Polygon) return [{ loop: parts }];
  return shape instanceof Path || parts.length > 1 ? [{ path: parts }] : parts;
}

/** No collection may hold points, so they follow the one that they were in. */
function entitiesOf(shape: Shape): Fields[] {
  const sets = leavesOf(shape).filter((leaf) => leaf instanceof PointList);
  return [...curvesOf(shape), ...sets.map((set) => ({ pointString: set.vertices }))];
}

/** A line for each curve, indented by its collections. */
function layOut(node: Fields | readonly Fields[], indent: string): string {
  if (Array.isArray(node)) {
    const lines = node.map((item) => `\n${indent}  ${layOut(item, `${indent}  `)}`);
    return node.length === 0 ? "[]" : `[${lines.join(",")}\n${indent}]`;
  }
  const [[key, value]] = Object.entries(node);
  return /^(path|loop|bagOfCurves|\w+Region)$/.test(key)
    ? `{"${key}":${layOut(value as Fields[], indent)}}`
    : JSON.stringify(node);
}

/** Whether a bag is the file's outer array, rather than a `bagOfCurves`. */
function isOuterArray(bag: Bag): boolean {
  if (bag.leaves().some((leaf) => leaf instanceof PointList)) return true;
  return bag instanceof LoadedBag && !wholeBags.has(bag) && bag.members.length > 0;
}

export function writeImodelJson(thing: Shape): string {
  const root = thing instanceof Bag && isOuterArray(thing) ? thing.members.flatMap(entitiesOf) : entitiesOf(thing)[0];
  return `${layOut(root, "")}\n`;
}
