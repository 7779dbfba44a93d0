import type { Box } from "./box.ts";

/**
 * A balanced binary tree over boxes in their given order, which suits the consecutive pieces of a curve. A box is
 * six numbers: the minima, then the maxima. Node 1 is the root, node k has children 2k and 2k + 1, and item i is
 * node `leaves + i`; nodes past the last item are empty.
 */
export class BoxTree {
  readonly leaves: number;
  readonly nodes: Float64Array;

  constructor(boxes: Float64Array) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, boxes.length / 6)));
    const nodes = new Float64Array(12 * this.leaves);
    nodes.set(boxes, 6 * this.leaves);
    for (let at = 6 * this.leaves + boxes.length; at < nodes.length; at++)
      nodes[at] = at % 6 < 3 ? Infinity : -Infinity;
    for (let at = 6 * (this.leaves - 1); at >= 6; at -= 6) {
      for (let c = 0; c < 3; c++) {
        nodes[at + c] = Math.min(nodes[2 * at + c], nodes[2 * at + 6 + c]);
        nodes[at + 3 + c] = Math.max(nodes[2 * at + 3 + c], nodes[2 * at + 9 + c]);
      }
    }
    this.nodes = nodes;
  }

  /**
   * Visits items near a point, nearer branches first. `visit` returns the squared distance beyond which nothing
   * more is wanted, which before the first visit is `reach`.
   */
  nearest(x: number, y: number, z: number, visit: (item: number) => number, reach = Number.MAX_VALUE): void {
    const stack = [1];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node > 1 && this.#squaredDistance(node, x, y, z) > reach) continue;
      if (node >= this.leaves) {
        reach = visit(node - this.leaves);
      } else if (this.#squaredDistance(2 * node, x, y, z) <= this.#squaredDistance(2 * node + 1, x, y, z)) {
        stack.push(2 * node + 1, 2 * node);
      } else {
        stack.push(2 * node, 2 * node + 1);
      }
    }
  }

  /** Visits the items whose boxes meet a rectangle, as seen from above. */
  within(left: number, bottom: number, right: number, top: number, visit: (item: number) => void): void {
    const items: number[] = [];
    this.listWithin(left, bottom, right, top, items);
    for (const item of items) visit(item);
  }

  /** Writes those items into the start of `out`, and counts them. A hot loop with no callback stays compiled. */
  listWithin(left: number, bottom: number, right: number, top: number, out: number[]): number {
    const { nodes, leaves } = this;
    let count = 0;
    for (let node = 1; node > 0; ) {
      const at = 6 * node;
      const meets = nodes[at] <= right && nodes[at + 3] >= left && nodes[at + 1] <= top && nodes[at + 4] >= bottom;
      if (meets && node < leaves) {
        node *= 2;
        continue;
      }
      if (meets) out[count++] = node - leaves;
      // On to the sibling of the nearest ancestor that is a first child.
      while (node & 1) node >>= 1;
      if (node > 0) node++;
    }
    return count;
  }

  /**
   * Visits each pair of items, one from each tree, whose boxes come within `margin`. A tree paired with itself gives
   * each pair once, the earlier item first, and each item with itself.
   */
  pairs(other: BoxTree, margin: number, visit: (mine: number, theirs: number) => void): void {
    const [a, b] = [this.nodes, other.nodes];
    const stack = [1, 1];
    while (stack.length > 0) {
      const j = stack.pop() as number;
      const i = stack.pop() as number;
      let isNear = true;
      let larger = 0;
      for (let c = 0; c < 3 && isNear; c++) {
        isNear = a[6 * i + c] <= b[6 * j + 3 + c] + margin && b[6 * j + c] <= a[6 * i + 3 + c] + margin;
        larger += a[6 * i + 3 + c] - a[6 * i + c] - (b[6 * j + 3 + c] - b[6 * j + c]);
      }
      if (!isNear) continue;
      if (i >= this.leaves && j >= other.leaves) visit(i - this.leaves, j - other.leaves);
      else if (other === this && i === j) stack.push(2 * i + 1, 2 * i + 1, 2 * i, 2 * i + 1, 2 * i, 2 * i);
      else if (j >= other.leaves || (i < this.leaves && larger > 0)) stack.push(2 * i + 1, j, 2 * i, j);
      else stack.push(i, 2 * j + 1, i, 2 * j);
    }
  }

  #squaredDistance(node: number, x: number, y: number, z: number): number {
    const nodes = this.nodes;
    const at = 6 * node;
    const dx = Math.max(nodes[at] - x, x - nodes[at + 3], 0);
    const dy = Math.max(nodes[at + 1] - y, y - nodes[at + 4], 0);
    const dz = Math.max(nodes[at + 2] - z, z - nodes[at + 5], 0);
    return dx * dx + dy * dy + dz * dz;
  }
}

/** A tree over boxes in no order, in which item i is box `order[i]`. */
export interface SortedTree {
  readonly tree: BoxTree;
  readonly order: Uint32Array;
}

/** Each node halves its boxes across the axis along which their centres spread most. Flat boxes are six numbers each. */
export function sortedTree(given: readonly Box[] | Float64Array): SortedTree {
  const boxes = given instanceof Float64Array ? given : flatBoxes(given);
  const order = new Uint32Array(boxes.length / 6).map((_, i) => i);
  const centres = [0, 1, 2].map((c) =>
    new Float64Array(order.length).map((_, i) => boxes[6 * i + c] + boxes[6 * i + 3 + c]),
  );
  for (let size = 2 ** Math.ceil(Math.log2(order.length)); size > 2; size /= 2) {
    for (let from = 0; from + size / 2 < order.length; from += size) {
      const last = Math.min(from + size, order.length) - 1;
      select(order, widest(centres, order, from, last), from, last, from + size / 2);
    }
  }
  const sorted = new Float64Array(boxes.length);
  for (let i = 0; i < order.length; i++) for (let c = 0; c < 6; c++) sorted[6 * i + c] = boxes[6 * order[i] + c];
  return { tree: new BoxTree(sorted), order };
}

function flatBoxes(boxes: readonly Box[]): Float64Array {
  const flat = new Float64Array(6 * boxes.length);
  boxes.forEach(({ min, max }, i) => {
    for (let c = 0; c < 3; c++) {
      flat[6 * i + c] = min[c];
      flat[6 * i + 3 + c] = max[c];
    }
  });
  return flat;
}

/** The spread is judged from about this many boxes. */
const SAMPLES = 8;

function widest(centres: readonly Float64Array[], order: Uint32Array, from: number, last: number): Float64Array {
  const step = Math.ceil((last + 1 - from) / SAMPLES);
  let [best, most] = [centres[0], 0];
  for (const keys of centres) {
    let spread = 0;
    for (let i = from + step; i <= last; i += step) spread += Math.abs(keys[order[i]] - keys[order[from]]);
    if (spread <= most) continue;
    best = keys;
    most = spread;
  }
  return best;
}

/** Hoare's selection: reorders `low..high` so that no key before place `k` is above any key from there on. */
function select(order: Uint32Array, keys: Float64Array, low: number, high: number, k: number): void {
  // The pivot's place follows the golden ratio, since the boxes of a curve come in patterns that defeat a fixed one.
  for (let share = 0.5; low < high; share = (share + 0.618) % 1) {
    const pivot = keys[order[low + Math.floor(share * (high - low))]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[order[i]] < pivot) i++;
      while (keys[order[j]] > pivot) j--;
      if (i > j) break;
      const swapped = order[i];
      order[i++] = order[j];
      order[j--] = swapped;
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
}
