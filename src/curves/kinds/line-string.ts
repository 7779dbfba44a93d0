import { plural } from "../../base/print.ts";
import type { Affine } from "../../math/affine.ts";
import { readPoints } from "../../math/read-points.ts";
import { type PointLike, reversedTriples } from "../../math/vec.ts";
import type { At } from "../kernel/place.ts";
import type { Rows } from "../shape.ts";
import { Chain } from "./chain.ts";
import { type Polyline, polylineThrough } from "./copious/polyline.ts";

/**
 * Straight segments with vertex i at t = i, as in iTwin.
 * @example
 * lineString([[0, 0], [1, 0], [1, 9]]).point({ fraction: 0.5 });
 */
export class LineString extends Chain {
  declare transform: (rows: Rows) => LineString;
  declare trim: (from: At, to: At) => LineString;
  declare reverse: () => LineString;
  readonly kind: "lineString" = "lineString";

  /** @internal */
  constructor(xyz: Float64Array) {
    super(xyz, xyz.length / 3 - 1);
  }

  /** @internal */
  copy(): LineString {
    return new LineString(this.xyz);
  }

  /** @internal */
  protected reversed(): LineString {
    return new LineString(reversedTriples(this.xyz));
  }

  /** @internal */
  portion(t0: number, t1: number): LineString {
    return new LineString(this.cut(this.xyz, t0, t1));
  }

  /** @internal */
  mapped(map: Affine): LineString {
    return new LineString(map.points(this.xyz));
  }

  /** @internal */
  protected override findSpans(): Float64Array {
    return new Float64Array(this.t1 + 1).map((_, i) => i);
  }

  /** @internal */
  override withUnitSpeed(): Polyline {
    return polylineThrough(this.xyz);
  }

  /** @internal */
  override summary(): string[] {
    return [plural(this.t1 + 1, "point"), ...super.summary()];
  }
}

/**
 * Straight segments whose vertices lie at equal fractions, whatever their lengths: t runs from 0 to n − 1.
 * @example
 * lineString([[0, 0], [3, 0], [3, 4]]).point(1.5);
 */
export function lineString(points: readonly PointLike[]): LineString {
  return new LineString(readPoints(points, "lineString: points", 2));
}
