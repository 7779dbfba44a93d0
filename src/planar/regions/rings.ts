import type { Curve } from "../../curves/curve.ts";
import { bridged } from "../../curves/kinds/bridge.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import { type SortedTree, sortedTree } from "../../math/box-tree.ts";
import type { Vec3 } from "../../math/vec.ts";
import type { Flat } from "./flat.ts";
import { windingAbout } from "./winding.ts";

/** Flat loops with their gaps bridged, indexed for questions about single points. */
export class Rings {
  readonly #rings: readonly Curve[];
  readonly #margin: number;
  readonly #sorted: SortedTree;

  constructor({ curves, tolerance }: Flat) {
    this.#rings = curves.map((curve) => {
      const members = bridged(curve, true, tolerance);
      return members.length === (curve instanceof Path ? curve.members.length : 1)
        ? curve
        : new Path(membersOf(members));
    });
    this.#margin = 2 * tolerance;
    this.#sorted = sortedTree(curves.map((curve) => curve.bounds()));
  }

  /** The winding numbers about a point that are not 0, by the index of their ring, and the rings that it may be close to. */
  around(p: Vec3): { windings: Map<number, number>; near: Curve[] } {
    const windings = new Map<number, number>();
    const near: Curve[] = [];
    const margin = this.#margin;
    this.#sorted.tree.within(p[0] - margin, p[1] - margin, p[0] + margin, p[1] + margin, (item) => {
      const index = this.#sorted.order[item];
      const { winding, isNear } = windingAbout(this.#rings[index], p, margin);
      if (winding !== 0) windings.set(index, winding);
      if (isNear) near.push(this.#rings[index]);
    });
    return { windings, near };
  }
}
