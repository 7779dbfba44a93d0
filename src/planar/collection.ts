import { CurveError } from "../base/error.ts";
import { LIMITS } from "../base/limits.ts";
import { formatNumber, plural } from "../base/print.ts";
import { imageOf } from "../curves/attributes/rule.ts";
import { agreedBy, type Values } from "../curves/attributes/values.ts";
import { Curve } from "../curves/curve.ts";
import { Shape } from "../curves/shape.ts";
import type { Affine } from "../math/affine.ts";
import { type Box, boxAround } from "../math/box.ts";

/** Geometry that is made of members and is no curve itself. */
export abstract class Collection<Member extends Shape> extends Shape {
  /**
   * What it holds, in order. Iterating over the collection gives the same.
   * @example
   * bag(line([0, 0], [1, 0]), circle([0, 0], 1)).members;
   */
  readonly members: readonly Member[];
  readonly #depth: number;
  /** How many things it holds at any depth, collections aside. */
  readonly #count: number;

  /** @internal */
  constructor(members: readonly Member[]) {
    super();
    this.members = Object.freeze([...members]);
    this.#depth = members.reduce(
      (most, member) => Math.max(most, member instanceof Collection ? member.#depth + 1 : 1),
      1,
    );
    this.#count = members.reduce((sum, member) => sum + (member instanceof Collection ? member.#count : 1), 0);
    if (this.#depth > LIMITS.nesting) {
      throw new CurveError(
        `collections are nested over ${LIMITS.nesting} deep; put the members side by side in one call`,
      );
    }
    if (this.#count > LIMITS.curves) {
      throw new CurveError(`the collection holds ${this.#count} things; the limit is ${LIMITS.curves}`);
    }
  }

  [Symbol.iterator](): Iterator<Member> {
    return this.members[Symbol.iterator]();
  }

  /**
   * All the curves within, at any depth, with paths and loops kept whole.
   * @example
   * bag(line([0, 0], [1, 0]), parityRegion(circle([0, 0], 2), circle([0, 0], 1))).curves();
   */
  curves(): Curve[] {
    return this.leaves().filter((leaf) => leaf instanceof Curve);
  }

  length(): number {
    return this.members.reduce((sum, member) => sum + member.length(), 0);
  }

  bounds(): Box {
    if (this.#count === 0) throw new CurveError(`bounds: the ${this.kind} is empty; check members.length first`);
    return boxAround(this.leaves().map((leaf) => leaf.bounds()));
  }

  /** @internal A collection of the same class with other members. */
  abstract override copy(members: readonly Member[]): Collection<Member>;

  /** @internal */
  mapped(map: Affine): this {
    return this.copy(this.members.map((member) => imageOf<Shape>(member, map) as Member)) as this;
  }

  /** @internal */
  override get held(): readonly Member[] {
    return this.members;
  }

  /** @internal */
  protected override agreedWithin(): Values {
    return agreedBy(this.members);
  }

  /** @internal Everything within that is no collection. */
  leaves(): Shape[] {
    return this.members.flatMap((member): Shape[] => (member instanceof Collection ? member.leaves() : [member]));
  }

  /** @internal */
  summary(): string[] {
    const counts = new Map<string, number>();
    for (const { kind } of this.members) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (counts.size === 0) return ["empty"];
    const kinds = [...counts].map(([kind, count]) => `${count} ${kind}`).join(", ");
    return [`${plural(this.members.length, "member")} (${kinds})`, `length ${formatNumber(this.length())}`];
  }
}
