import type { Curve } from "../../curves/curve.ts";

/** Whether a point is inside loops, given the sum of their winding numbers about it. */
const RULES = {
  evenodd: (winding: number): boolean => winding % 2 !== 0,
  nonzero: (winding: number): boolean => winding !== 0,
  positive: (winding: number): boolean => winding > 0,
};

/** Every region is a union of groups of loops, each filled by its own rule. */
export type Groups = readonly { readonly loops: readonly Curve[]; readonly rule: keyof typeof RULES }[];

export const loopsOf = (groups: Groups): readonly Curve[] =>
  groups.length === 1 ? groups[0].loops : groups.flatMap(({ loops }) => loops);

/** Whether a moving point is in a region, kept up to date as the winding numbers about it change. They start at 0. */
export class Cover {
  readonly #groups: Groups;
  readonly #groupOf: number[] = [];
  readonly #sums: number[];
  /** How many groups the point is inside. */
  #depth = 0;

  constructor(groups: Groups) {
    this.#groups = groups;
    this.#sums = groups.map(() => 0);
    groups.forEach(({ loops }, group) => {
      for (let i = 0; i < loops.length; i++) this.#groupOf.push(group);
    });
  }

  get isInside(): boolean {
    return this.#depth > 0;
  }

  /** `loop` is an index into `loopsOf` the groups. */
  add(loop: number, by: number): void {
    const group = this.#groupOf[loop];
    const isInside = RULES[this.#groups[group].rule];
    this.#depth += Number(isInside(this.#sums[group] + by)) - Number(isInside(this.#sums[group]));
    this.#sums[group] += by;
  }

  /** Whether a point with these further winding numbers, by loop, is inside. */
  holds(windings: ReadonlyMap<number, number>): boolean {
    for (const [loop, winding] of windings) this.add(loop, winding);
    const { isInside } = this;
    for (const [loop, winding] of windings) this.add(loop, -winding);
    return isInside;
  }
}
