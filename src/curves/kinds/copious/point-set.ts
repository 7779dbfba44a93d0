import type { Affine } from "../../../math/affine.ts";
import { TOUCH } from "../../../math/tolerances.ts";
import { type Vec3, vecAt } from "../../../math/vec.ts";
import type { At } from "../../kernel/place.ts";
import type { Rows } from "../../shape.ts";
import { mappedData, type PointSetForm } from "./forms.ts";
import { PointList } from "./point-list.ts";

/**
 * Separate points: copious data in form 1, 2 or 3. It has a parameter, the chord length, but exists only at its points.
 * @example
 * copious(1, [[0, 0], [3, 0], [3, 4]]).point(3);
 */
export class PointSet extends PointList<PointSetForm> {
  declare transform: (rows: Rows) => PointSet;
  readonly kind: "points" = "points";

  /**
   * From 0 to the chord length through all the points.
   * @example
   * copious(1, [[0, 0], [3, 0], [3, 4]]).domain;
   */
  get domain(): readonly [number, number] {
    return [0, this.chords[this.count - 1]];
  }

  /**
   * The point at that chord length, or `undefined` between points.
   * @example
   * copious(1, [[0, 0], [3, 0], [3, 4]]).point(5);
   */
  point(at: At): Vec3 | undefined {
    const { index, distance } = this.nearestVertex(at);
    return distance <= TOUCH * this.domain[1] ? vecAt(this.data.xyz, index) : undefined;
  }

  /**
   * Always `undefined`: separate points have no derivatives.
   * @example
   * copious(1, [[0, 0], [3, 0]]).derivatives(0);
   */
  derivatives(at: At, _order?: number): undefined {
    // Called for its check that the place lies in the domain.
    this.nearestVertex(at);
    return undefined;
  }

  /** @internal */
  copy(): PointSet {
    return new PointSet(this.data);
  }

  /** @internal */
  mapped(map: Affine): PointSet {
    return new PointSet(mappedData(this.data, map));
  }
}
