// Single linkage: two points are in one cluster if steps of at most a given distance lead from one to the other.
import { type Box, boxAround } from "../../math/box.ts";
import { distance, hypot, type Vec3 } from "../../math/vec.ts";
import { Nodes } from "../arrangement/nodes.ts";

/** Disjoint sets of the numbers below a count (union–find). */
export class Partition {
  readonly #parent: Int32Array;

  constructor(count: number) {
    this.#parent = new Int32Array(count).map((_, i) => i);
  }

  find(item: number): number {
    const parent = this.#parent;
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  }

  unite(a: number, b: number): void {
    this.#parent[this.find(a)] = this.find(b);
  }
}

const distanceToBox = ([x, y, z]: Vec3, { min, max }: Box): number =>
  hypot(Math.max(min[0] - x, x - max[0], 0), Math.max(min[1] - y, y - max[1], 0), Math.max(min[2] - z, z - max[2], 0));

/** The points that are snapped to one node. */
interface Group {
  readonly points: readonly Vec3[];
  readonly box: Box;
}

function comeWithin(a: Group, b: Group, reach: number): boolean {
  const near = b.points.filter((p) => distanceToBox(p, a.box) <= reach);
  return (
    near.length > 0 &&
    a.points.some((p) => distanceToBox(p, b.box) <= reach && near.some((q) => distance(p, q) <= reach))
  );
}

/**
 * For each point a number that names its cluster, below the count of points. Points are snapped to nodes first and
 * only the nodes are paired, so that a crowd within one step does not cost the square of its count.
 */
export function clustersOf(points: readonly Vec3[], step: number): Int32Array {
  // Points that are one step apart, and each one step from its node, have nodes at most three steps apart.
  const nodes = new Nodes(3 * step);
  const nodeOf = new Int32Array(points.length);
  const [latest, earlier] = [new Int32Array(points.length).fill(-1), new Int32Array(points.length)];
  const pairs: number[] = [];
  let own = -1;
  const visit = (node: number, away: number): void => {
    if (away <= step) own = node;
    pairs.push(node, nodes.count);
  };
  for (let i = 0; i < points.length; i++) {
    const [p, known] = [points[i], pairs.length];
    own = -1;
    nodes.forEachNear(p[0], p[1], p[2], visit);
    if (own < 0) own = nodes.add(p[0], p[1], p[2]);
    else while (pairs.length > known) pairs.pop();
    nodeOf[i] = own;
    earlier[i] = latest[own];
    latest[own] = i;
  }
  const groups = new Map<number, Group>();
  const groupAt = (node: number): Group => {
    const known = groups.get(node);
    if (known) return known;
    const held: Vec3[] = [];
    for (let i = latest[node]; i >= 0; i = earlier[i]) held.push(points[i]);
    const group = { points: held, box: boxAround(held.map((p) => ({ min: p, max: p }))) };
    groups.set(node, group);
    return group;
  };
  const sets = new Partition(nodes.count);
  for (let k = 0; k < pairs.length; k += 2) {
    const [a, b] = [pairs[k], pairs[k + 1]];
    if (sets.find(a) !== sets.find(b) && comeWithin(groupAt(a), groupAt(b), step)) sets.unite(a, b);
  }
  return nodeOf.map((node) => sets.find(node));
}
