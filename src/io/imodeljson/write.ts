// Shapes as iModelJson, kept to what iTwin lets each collection hold: it drops anything else without a word.

import type { Arc } from "../../curves/kinds/conic/arc.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { toDegrees } from "../../math/angle.ts";
import { times, toPoints } from "../../math/vec.ts";
import type { WindingRegion } from "../../planar/regions/region.ts";
import type { Writer } from "../format.ts";
import { arcParts } from "../lowering/arcs.ts";
import { type Lowered, type LoweredCollection, leavesOf, lower } from "../lowering/lower.ts";
import type { Primitive } from "../lowering/primitives.ts";
import { LoadedBag } from "../reading/loaded.ts";
import { UNITS_OPTION, type UnitsOption } from "../units.ts";
import { wholeBags } from "./read.ts";
import { directFields, spiralFields } from "./spiral.ts";
import type { Fields } from "./values.ts";

type Kind = "line" | "polyline" | "arc" | "spiral" | "directSpiral" | "spline";

export const imodeljsonWriter: Writer<Kind, UnitsOption> = {
  accepts: { exact: ["line", "polyline", "arc", "spiral", "directSpiral"], otherwise: "spline", degenerate: "line" },
  // The format has no units, but takes the option so that one call can save in any format.
  options: UNITS_OPTION,
  write: writeImodelJson,
};

/** iTwin passes over spans shorter than 1e-9, so a domain shorter than this is stretched. */
const SHORTEST_DOMAIN = 1e-3;

function bcurveOf({ spline: { degree, knots, xyz, weights }, t0, t1 }: BSpline): Fields {
  const points = toPoints(xyz).map((point, i) => (weights ? [...times(point, weights[i]), weights[i]] : point));
  // A power of two keeps the knots exact.
  const stretch = t1 - t0 < SHORTEST_DOMAIN ? 2 ** -Math.floor(Math.log2(t1 - t0)) : 1;
  return { bcurve: { order: degree + 1, points, knots: Array.from(knots, (knot) => knot * stretch) } };
}

function arcOf({ data: { center, u, v, from, to } }: Arc): Fields {
  return { arc: { center, vectorX: u, vectorY: v, sweepStartEnd: [toDegrees(from), toDegrees(to)] } };
}

function fieldsOf({ kind, curve }: Primitive<Kind>): Fields[] {
  switch (kind) {
    case "line":
      return [{ lineSegment: toPoints(curve.xyz) }];
    case "polyline":
      return [{ lineString: toPoints(curve.xyz) }];
    case "arc":
      return arcParts(curve).map(arcOf);
    case "spiral":
      return [{ transitionSpiral: spiralFields(curve) }];
    case "directSpiral":
      return [{ transitionSpiral: directFields(curve) }];
    case "spline":
      return [bcurveOf(curve)];
  }
}

const unionMembers = (node: Lowered<Kind>): Lowered<Kind>[] =>
  node.kind === "unionRegion" ? node.members.flatMap(unionMembers) : [node];

/** The shape without its point sets. */
function curvesOf(node: Lowered<Kind>): Fields[] {
  if (node.kind === "bag") return [{ bagOfCurves: node.members.flatMap(curvesOf) }];
  if (node.kind === "parityRegion") return [{ parityRegion: node.members.flatMap(curvesOf) }];
  // iTwin has no winding regions, so the true boundary stands for one.
  if (node.kind === "windingRegion") {
    return curvesOf(lower((node.shape as WindingRegion).asParity(), imodeljsonWriter.accepts));
  }
  if (node.kind === "unionRegion") return [{ unionRegion: unionMembers(node).flatMap(curvesOf) }];
  if (node.kind !== "curve") return [];
  const parts = node.primitives().flatMap(fieldsOf);
  if (node.isLoop) return [{ loop: parts }];
  return node.isPath || parts.length > 1 ? [{ path: parts }] : parts;
}

/** No collection may hold points, so they follow the one that they were in. */
function entitiesOf(node: Lowered<Kind>): Fields[] {
  const sets = leavesOf(node).filter((leaf) => leaf.kind !== "curve");
  return [...curvesOf(node), ...sets.map(({ shape }) => ({ pointString: shape.vertices }))];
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
function isOuterArray(bag: LoweredCollection<Kind>): boolean {
  if (leavesOf(bag).some((leaf) => leaf.kind !== "curve")) return true;
  return bag.shape instanceof LoadedBag && !wholeBags.has(bag.shape) && bag.members.length > 0;
}

function writeImodelJson(root: Lowered<Kind>): string {
  const json = root.kind === "bag" && isOuterArray(root) ? root.members.flatMap(entitiesOf) : entitiesOf(root)[0];
  return `${layOut(json, "")}\n`;
}
