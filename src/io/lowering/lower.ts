// The one step from any shape to what a format accepts. A writer sees the result, and need not know the kinds of curve.
import { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Annotation } from "../../curves/kinds/copious/annotation.ts";
import type { PointSet } from "../../curves/kinds/copious/point-set.ts";
import { CopiousCurve } from "../../curves/kinds/copious/polyline.ts";
import { DirectSpiral } from "../../curves/kinds/direct-spiral.ts";
import { Line } from "../../curves/kinds/line.ts";
import { Path } from "../../curves/kinds/path.ts";
import { Spiral } from "../../curves/kinds/spiral.ts";
import { defaultTolerance } from "../../curves/kinds/spline/to-bspline.ts";
import type { Shape } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { type Box, boxOf } from "../../math/box.ts";
import { ORIGIN } from "../../math/vec.ts";
import { Collection } from "../../planar/collection.ts";
import { withSlipsClosed } from "../../planar/regions/joined-loop.ts";
import { Loop } from "../../planar/regions/loop.ts";
import { Polygon } from "../../planar/regions/polygon.ts";
import { isTooFlat } from "./arcs.ts";
import { toBeziers } from "./beziers.ts";
import type { Accepts, Primitive, PrimitiveKind } from "./primitives.ts";
import { clampedSplines } from "./splines.ts";

interface Node<Kind extends PrimitiveKind> {
  /** What it stands for, with its attributes and bounds. */
  readonly shape: Shape;
  /** The same in other coordinates, for a format that has its own. Curves are approximated after the map. */
  mapped(map: Affine): Lowered<Kind>;
}

export interface LoweredCollection<Kind extends PrimitiveKind> extends Node<Kind> {
  readonly kind: "bag" | "parityRegion" | "windingRegion" | "unionRegion";
  readonly members: readonly Lowered<Kind>[];
}

export interface LoweredCurve<Kind extends PrimitiveKind> extends Node<Kind> {
  readonly kind: "curve";
  readonly shape: Curve;
  /** Whether it is made of members, however few. */
  readonly isPath: boolean;
  /** Whether it bounds an area. */
  readonly isLoop: boolean;
  /** In order along the curve. They are made on each call, so that a large file never holds all of them at once. */
  primitives(): Primitive<Kind>[];
}

export interface LoweredPoints<Kind extends PrimitiveKind> extends Node<Kind> {
  readonly kind: "points" | "annotation";
  readonly shape: PointSet | Annotation;
}

export type Leaf<Kind extends PrimitiveKind> = LoweredCurve<Kind> | LoweredPoints<Kind>;
export type Lowered<Kind extends PrimitiveKind> = LoweredCollection<Kind> | Leaf<Kind>;

/** The shape's tree, with every curve as primitives that a format `accepts`. */
export function lower<Kind extends PrimitiveKind>(given: Shape, accepts: Accepts<Kind>): Lowered<Kind> {
  const shape = withSlipsClosed(given, accepts.gap);
  const mapped = (map: Affine): Lowered<Kind> => lower(shape.mapped(map), accepts);
  if (shape instanceof Collection) {
    const kind = shape.kind as LoweredCollection<Kind>["kind"];
    return { kind, shape, mapped, members: shape.members.map((member: Shape) => lower(member, accepts)) };
  }
  if (shape instanceof Curve) {
    const [isPath, isLoop] = [shape instanceof Path, shape instanceof Loop || shape instanceof Polygon];
    const primitives = (): Primitive<Kind>[] => primitivesOf(shape, accepts) as Primitive<Kind>[];
    return { kind: "curve", shape, mapped, isPath, isLoop, primitives };
  }
  return { kind: shape instanceof Annotation ? "annotation" : "points", shape: shape as PointSet | Annotation, mapped };
}

function primitivesOf(curve: Curve, accepts: Accepts): Primitive[] {
  const { exact, otherwise, arcsByEnds, degenerate } = accepts;
  if (curve instanceof Path && otherwise !== "stroke") {
    return curve.members.flatMap((member) =>
      primitivesOf(member, accepts).map((primitive) => Object.assign(primitive, { member: member.attributes })),
    );
  }
  if (curve instanceof Line && exact.includes("line")) return [{ kind: "line", curve }];
  if (curve instanceof Chain && exact.includes("polyline")) {
    return [{ kind: "polyline", curve, copious: curve instanceof CopiousCurve ? curve.data : undefined }];
  }
  if (degenerate && curve.t0 === curve.t1) {
    return degenerate === "line"
      ? [{ kind: "line", curve: new Line(Float64Array.of(...curve.start, ...curve.end)) }]
      : [];
  }
  const takesArc = (arc: Arc): boolean => exact.includes("arc") && ((arcsByEnds && arc.isCircular) || !isTooFlat(arc));
  if (curve instanceof Arc && takesArc(curve)) return [{ kind: "arc", curve }];
  if (curve instanceof Spiral && exact.includes("spiral")) return [{ kind: "spiral", curve }];
  if (curve instanceof DirectSpiral && exact.includes("directSpiral")) return [{ kind: "directSpiral", curve }];
  if (otherwise === "spline") return clampedSplines(curve).map((spline) => ({ kind: "spline", curve: spline }));
  if (otherwise === "bezier") return toBeziers(curve, takesArc);
  // A curve that is only a point has a tolerance of 0, which `stroke` refuses.
  return [{ kind: "stroke", points: curve.stroke(defaultTolerance(curve) || Number.MIN_VALUE) }];
}

/** The curves, point sets and annotations of a tree, for a format that has no collections. */
export const leavesOf = <Kind extends PrimitiveKind>(node: Lowered<Kind>): Leaf<Kind>[] =>
  "members" in node ? node.members.flatMap(leavesOf) : [node];

/** The bounds to state in a file. An empty collection has none, and is given the origin. */
export const extentOf = (shape: Shape): Box =>
  shape instanceof Collection && shape.leaves().length === 0 ? boxOf(ORIGIN) : shape.bounds();
