import { formatPoint } from "../../base/print.ts";
import type { Affine } from "../../math/affine.ts";
import { copyPoint, readPoint } from "../../math/read-points.ts";
import { type PointLike, reversedTriples, type Vec3, vecAt } from "../../math/vec.ts";
import type { At } from "../kernel/place.ts";
import type { Rows } from "../shape.ts";
import { Chain } from "./chain.ts";
import { type Polyline, polylineThrough } from "./copious/polyline.ts";

/**
 * A straight segment. t runs from 0 to 1.
 * @example
 * line([0, 0], [3, 4]).point(0.5);
 */
export class Line extends Chain {
  declare transform: (rows: Rows) => Line;
  declare trim: (from: At, to: At) => Line;
  declare reverse: () => Line;
  readonly kind: "line" = "line";

  /** @internal */
  override get spanCount(): number {
    return 1;
  }

  /** @internal */
  constructor(xyz: Float64Array) {
    super(xyz, 1);
  }

  override get start(): Vec3 {
    return vecAt(this.xyz, 0);
  }

  override get end(): Vec3 {
    return vecAt(this.xyz, 1);
  }

  /** @internal */
  copy(): Line {
    return new Line(this.xyz);
  }

  /** @internal */
  protected reversed(): Line {
    return new Line(reversedTriples(this.xyz));
  }

  /** @internal */
  portion(t0: number, t1: number): Line {
    return new Line(this.cut(this.xyz, t0, t1));
  }

  /** @internal */
  mapped(map: Affine): Line {
    return new Line(map.points(this.xyz));
  }

  /** @internal */
  override withUnitSpeed(): Polyline {
    return polylineThrough(this.xyz);
  }

  /** @internal */
  override summary(): string[] {
    return [`${formatPoint(this.start)} to ${formatPoint(this.end)}`, ...super.summary()];
  }
}

/**
 * The straight segment from `a` to `b`. t runs from 0 to 1.
 * @example
 * line([0, 0], [3, 4]).length();
 */
export function line(a: PointLike, b: PointLike): Line {
  const xyz = new Float64Array(6);
  if (!copyPoint(a, xyz, 0)) readPoint(a, "line: the start");
  if (!copyPoint(b, xyz, 3)) readPoint(b, "line: the end");
  return new Line(xyz);
}
