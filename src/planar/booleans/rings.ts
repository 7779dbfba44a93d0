import type { Curve } from "../../curves/curve.ts";
import { touchingDistance } from "../../curves/intersect/intersections.ts";
import { Track } from "../../curves/intersect/track.ts";
import { line } from "../../curves/kinds/line.ts";
import { membersOf, Path } from "../../curves/kinds/path.ts";
import type { Plane } from "../../curves/query/plane.ts";
import { Affine } from "../../math/affine.ts";
import { boxAround, roundingIn } from "../../math/box.ts";
import { type BoxTree, sortedTree } from "../../math/box-tree.ts";
import { distance, dot, ORIGIN, type Vec3 } from "../../math/vec.ts";
import { windingAbout } from "../regions/winding.ts";

/** A closed curve in the xy plane. */
export type Ring = Track & { readonly curve: Path };

/** The winding numbers about a point that are not 0, by the index of their ring. */
export type Windings = ReadonlyMap<number, number>;

/** Closed curves of one plane, laid flat so that x and y are all that counts, with their gaps bridged. */
export class RingSet {
  readonly rings: readonly Ring[];
  /** The distance within which its curves touch. */
  readonly tolerance: number;
  readonly rounding: number;
  /** The map onto the xy plane and the map back, unless the curves were flat as they came. */
  readonly maps: { readonly flatten: Affine; readonly restore: Affine } | undefined;
  readonly #tree: BoxTree;
  readonly #order: Uint32Array;

  constructor(loops: readonly Curve[], plane: Plane) {
    const box = boxAround(loops.map((loop) => loop.bounds()));
    this.tolerance = touchingDistance(loops);
    this.rounding = roundingIn(box);
    if (box.max[2] - box.min[2] > this.rounding) {
      const flatten = Affine.of((v) => [dot(v, plane.x), dot(v, plane.y), 0], plane.origin, ORIGIN);
      this.maps = { flatten, restore: new Affine([plane.x, plane.y, plane.normal], ORIGIN, plane.origin) };
    }
    this.rings = loops.map((loop) => {
      const flat = this.maps ? loop.mapped(this.maps.flatten) : loop;
      return new Track(bridged(flat, this.tolerance), true) as Ring;
    });
    ({ tree: this.#tree, order: this.#order } = sortedTree(this.rings.map(({ curve }) => curve.bounds())));
  }

  /** Visits the pairs of rings that may meet, and each ring with itself. */
  forEachPair(visit: (first: number, second: number) => void): void {
    this.#tree.pairs(this.#tree, this.tolerance, (i, j) => visit(this.#order[i], this.#order[j]));
  }

  /** The windings about a point of the xy plane, and the rings that it may be close to. */
  around(p: Vec3): { windings: Windings; near: Ring[] } {
    const windings = new Map<number, number>();
    const near: Ring[] = [];
    const margin = 2 * this.tolerance;
    this.#tree.nearest(
      p[0],
      p[1],
      p[2],
      (item) => {
        const index = this.#order[item];
        const { winding, isNear } = windingAbout(this.rings[index].curve, p, margin);
        if (winding !== 0) windings.set(index, winding);
        if (isNear) near.push(this.rings[index]);
        return margin * margin;
      },
      margin * margin,
    );
    return { windings, near };
  }
}

/** A closed curve as a path, with a line across each gap that is wider than `tolerance`. */
function bridged(loop: Curve, tolerance: number): Path {
  const members = loop instanceof Path ? loop.members : [loop];
  const joined: Curve[] = [];
  members.forEach((member, i) => {
    const [end, next] = [member.end, members[(i + 1) % members.length].start];
    joined.push(member);
    if (distance(end, next) > tolerance) joined.push(line(end, next));
  });
  return loop instanceof Path && joined.length === members.length ? loop : new Path(membersOf(joined));
}
