import { formatNumber } from "../../base/print.ts";
import { marked } from "../../curves/attributes/rule.ts";
import { sharedIn } from "../../curves/attributes/values.ts";
import { mappedData } from "../../curves/kinds/copious/forms.ts";
import { CopiousCurve, polylineThrough } from "../../curves/kinds/copious/polyline.ts";
import type { Rows } from "../../curves/shape.ts";
import type { Affine } from "../../math/affine.ts";
import { boxOf, isLevel } from "../../math/box.ts";
import { distance, reversedTriples, vecAt } from "../../math/vec.ts";
import { type Groups, measureOf } from "./area.ts";
import { Loop } from "./loop.ts";

/** The points, and the first again unless it is already repeated. */
function roundTrip(xyz: Float64Array): Float64Array {
  if (distance(vecAt(xyz, 0), vecAt(xyz, xyz.length / 3 - 1)) === 0) return xyz;
  const route = new Float64Array(xyz.length + 3);
  route.set(xyz);
  route.set(xyz.subarray(0, 3), xyz.length);
  return route;
}

/**
 * Copious data in form 63: a closed polyline in an xy plane, which also answers as a region.
 * @example
 * copious(63, [[0, 0], [4, 0], [4, 3]]).area();
 */
export class Polygon extends CopiousCurve<63> {
  declare transform: (rows: Rows) => Polygon | Loop;
  declare reverse: () => Polygon;

  /** @internal */
  constructor(xyz: Float64Array) {
    super({ form: 63, xyz }, roundTrip(xyz));
  }

  /** @internal */
  groups(): Groups {
    return [[this]];
  }

  /** @internal */
  copy(): Polygon {
    return new Polygon(this.data.xyz);
  }

  /** @internal */
  protected reversed(): Polygon {
    return new Polygon(reversedTriples(this.xyz).slice(0, 3 * this.count));
  }

  /** @internal */
  mapped(map: Affine): Polygon | Loop {
    const { xyz } = mappedData(this.data, map);
    if (isLevel(boxOf(xyz))) return new Polygon(xyz);
    return new Loop([marked(polylineThrough(roundTrip(xyz)), sharedIn(this.attributes))]);
  }

  /** @internal */
  override summary(): string[] {
    return [...super.summary(), `area ${formatNumber(measureOf(this))}`];
  }
}
