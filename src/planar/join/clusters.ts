// Single linkage: two points are in one cluster if steps of at most a given distance lead from one to the other.
import { type Box, boxOf } from "../../math/box.ts";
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

function comeWithin(a: readonly Vec3[], b: readonly Vec3[], reach: number): boolean {
  const facing = (own: readonly Vec3[], other: readonly Vec3[]): Vec3[] => {
    const box = boxOf(other.flat());
    return own.filter((p) => distanceToBox(p, box) <= reach);
  };
  const near = facing(b, a);
  return facing(a, near).some((p) => near.some((q) => distance(p, q) <= reach));
}

/**
 * For each point a number that names its cluster, below the count of points. Points are snapped to nodes first and
 * only the nodes are paired, so that a crowd within one step does not cost the square of its count.
 */
export function clustersOf(points: readonly Vec3[], step: number): Int32Array {
  const nodes = new Nodes(step);
  const nodeOf = new Int32Array(points.length);
  const [latest, earlier] = [new Int32Array(points.length).fill(-1), new Int32Array(points.length)];
  points.forEach((p, i) => {
    const node = nodes.at(p[0], p[1], p[2]);
    nodeOf[i] = node;
    earlier[i] = latest[node];
    latest[node] = i;
  });
  const pointsAt = (node: number): Vec3[] => {
    const found: Vec3[] = [];
    for (let i = latest[node]; i >= 0; i = earlier[i]) found.push(points[i]);
    return found;
  };
  const sets = new Partition(nodes.count);
  // Points that are one step apart, and each one step from its node, have nodes at most three steps apart.
  const around = new Nodes(3 * step);
  const { x, y, z } = nodes;
  for (let node = 0; node < nodes.count; node++) {
    around.forEachNear(x[node], y[node], z[node], (other) => {
      if (sets.find(node) !== sets.find(other) && comeWithin(pointsAt(node), pointsAt(other), step))
        sets.unite(node, other);
    });
    around.add(x[node], y[node], z[node]);
  }
  return nodeOf.map((node) => sets.find(node));
}
