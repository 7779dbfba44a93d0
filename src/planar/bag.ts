import { readList, refuse } from "../base/arguments.ts";
import { imageOf, type Rows, Shape } from "../curves/shape.ts";
import type { Affine } from "../math/affine.ts";
import { Collection } from "./collection.ts";

/**
 * Any geometry, in no structure.
 * @example
 * bag(line([0, 0], [1, 0]), copious(1, [[5, 5]])).bounds();
 */
export class Bag extends Collection<Shape> {
  declare transform: (rows: Rows) => Bag;
  readonly kind: "bag" = "bag";

  /** @internal */
  mapped(map: Affine): Bag {
    return new Bag(this.members.map((member) => imageOf(member, map)));
  }
}

/**
 * Collects curves, regions, point sets, annotations and other bags, to be moved, drawn or saved together.
 * @example
 * bag(line([0, 0], [1, 0]), circle([0, 0], 1)).length();
 */
export function bag(...things: readonly Shape[] | readonly [readonly Shape[]]): Bag {
  return new Bag(
    readList(things).map((thing, i) =>
      thing instanceof Shape
        ? thing
        : refuse(`bag: member ${i + 1}`, thing, "give geometry; for points, copious(2, points)"),
    ),
  );
}
