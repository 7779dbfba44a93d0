import { changed, NONE, sharedIn } from "../../curves/attributes/values.ts";
import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { roundingIn } from "../../math/box.ts";
import { OVERSHOOT } from "../../math/tolerances.ts";
import type { Vec3 } from "../../math/vec.ts";

/** A corner that is to be cut. `name` is what messages call it. */
export interface Vertex {
  readonly name: string;
  readonly point: Vec3;
  readonly before: Side;
  readonly after: Side;
}

/** Curves that take the place of a corner, from the distance `back` before it to the distance `ahead` after it. */
export interface Cut {
  readonly back: number;
  readonly ahead: number;
  readonly curves: readonly Curve[];
}

/** Why a corner cannot be cut, in the words of the message. */
export type Fault = string;

/** A way to cut corners, at one size. */
export type Cutter = (vertex: Vertex) => Cut | Fault;

export const TOO_SHORT: Fault = "its sides leave no room";

/** The members of a curve, with a line for each straight segment. */
export function membersIn(curve: Curve): Curve[] {
  if (curve instanceof Path) return curve.members.flatMap(membersIn);
  if (curve instanceof Line || !(curve instanceof Chain)) return [curve];
  const shared = changed(NONE, sharedIn(curve.attributes));
  return Array.from({ length: curve.spanCount }, (_, i) => new Line(curve.xyz.slice(3 * i, 3 * i + 6)).stamp(shared));
}

/** The smooth stretch of a curve from one corner or end to the next, measured by distance. */
export class Side {
  readonly path: Path;
  readonly length: number;
  /** The error in its points. */
  readonly rounding: number;
  /** A piece of it no longer than this is nothing. */
  readonly slack: number;
  /** The corners at its start and its end, where they are to be cut. */
  first: Vertex | undefined;
  last: Vertex | undefined;

  /** There is at least one member. */
  constructor(members: readonly Curve[]) {
    this.path = new Path(membersOf(members));
    this.length = this.path.arcLength.total;
    this.rounding = roundingIn(this.path.bounds()) + this.path.pointError;
    this.slack = OVERSHOOT * this.length + 2 * this.rounding;
  }

  pointAt(along: number): Vec3 {
    return this.path.point({ distance: Math.min(along, this.length) });
  }

  /** The members from one distance to another, without slivers and repeated points. */
  between(from: number, to: number): Curve[] {
    if (to - from <= this.slack) return [];
    const { path } = this;
    const start = from > 0 ? path.arcLength.placeAt(from) : { span: 0, u: 0 };
    const end = to < this.length ? path.arcLength.placeAt(to) : { span: path.spanCount - 1, u: 1 };
    return path
      .membersBetween(start, end)
      .filter((member, i, all) => member.length() > (i === 0 || i === all.length - 1 ? this.slack : 0));
  }
}
