import { readList, refuse } from "../base/arguments.ts";
import { layersIn, madeFrom } from "../curves/attributes/rule.ts";
import { type Rows, Shape } from "../curves/shape.ts";
import { Collection } from "./collection.ts";

/**
 * Any geometry, in no structure.
 * @example
 * bag(line([0, 0], [1, 0]), copious(1, [[5, 5]])).bounds();
 */
export class Bag extends Collection<Shape> {
  declare transform: (rows: Rows) => Bag;
  readonly kind: "bag" = "bag";

  /**
   * A bag of the members that pass a test. A bag among them, such as a DXF block, passes or fails as a whole.
   * @example
   * bag(circle([0, 0], 5).with({ layer: "Cut" }), line([0, 0], [9, 0])).filter((member) => member.layer === "Cut");
   */
  filter(test: (member: Shape, index: number) => unknown): this {
    if (typeof test !== "function") refuse("filter: the test", test, 'give a function, as (m) => m.layer === "Cut"');
    return madeFrom(this, this.copy(this.members.filter((member, i) => test(member, i))), { station: "kept" }) as this;
  }

  /**
   * The names of the layers that its members are on, at any depth, in the order in which they first occur.
   * @example
   * bag(circle([0, 0], 5).with({ layer: "Cut" }), line([0, 0], [9, 0]).with({ layer: "Score" })).layers();
   */
  layers(): string[] {
    return this.members.length === 0 ? [] : layersIn(this);
  }

  /** @internal */
  copy(members: readonly Shape[]): Bag {
    return new Bag(members);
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
