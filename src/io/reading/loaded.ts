import { plural } from "../../base/print.ts";
import type { Rows, Shape } from "../../curves/shape.ts";
import { Bag } from "../../planar/bag.ts";

/**
 * What a file held: a bag that also knows its units, and what was left out of it.
 * @example
 * const { members, units, warnings } = parse(serialize(circle([0, 0], 1), "iges"), "iges");
 */
export class LoadedBag extends Bag {
  declare transform: (rows: Rows) => LoadedBag;
  /**
   * What was skipped or mended, and where members of a path do not meet.
   * @example
   * parse('<svg><circle r="1"/><text>Hub</text></svg>', "svg").warnings;
   */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(members: readonly Shape[], warnings: readonly string[]) {
    super(members);
    this.warnings = Object.freeze([...warnings]);
  }

  /** @internal */
  override copy(members: readonly Shape[]): LoadedBag {
    return new LoadedBag(members, this.warnings);
  }

  /** @internal */
  override summary(): string[] {
    const notes = [
      this.units && `units ${this.units}`,
      this.warnings.length > 0 && plural(this.warnings.length, "warning"),
    ];
    return [...super.summary(), ...notes.filter((note) => typeof note === "string")];
  }
}
