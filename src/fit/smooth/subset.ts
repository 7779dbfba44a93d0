// A problem without some of its points, and the way back to all of them.
import type { Curve } from "../../curves/curve.ts";
import { vecAt } from "../../math/vec.ts";
import type { PointProblem } from "../solver/prepare.ts";

export interface Subset {
  readonly problem: PointProblem;
  /** For each of its points, the index among the user's. */
  readonly indices: readonly number[];
  /** The user's points that count. */
  readonly kept: readonly number[];
}

/**
 * A point that is left out goes altogether, unless it has a t of its own, a tangent or a corner, which the curve still
 * has to cover. Then it stays with no weight.
 */
export function subsetOf(whole: PointProblem, isKept: (i: number) => boolean): Subset {
  const { params, tangents, corners, pinned } = whole;
  const all = Array.from({ length: whole.xyz.length / 3 }, (_, i) => i);
  const kept = all.filter(isKept);
  if (kept.length === all.length || kept.length === 0) return { problem: whole, indices: all, kept };
  const marked = new Set([...(tangents?.keys() ?? []), ...(typeof corners === "object" ? corners : [])]);
  const indices = all.filter((i) => params || isKept(i) || marked.has(i));
  const places = new Int32Array(all.length);
  const xyz = new Float64Array(3 * indices.length);
  let latest = kept[0];
  indices.forEach((i, k) => {
    places[i] = k;
    if (isKept(i)) latest = i;
    // A gross error must not set the scale.
    xyz.set(vecAt(whole.xyz, params ? latest : i), 3 * k);
    if (whole.graph) xyz[3 * k] = whole.xyz[3 * i];
  });
  const problem = {
    ...whole,
    xyz,
    weights: Float64Array.from(indices, (i) => (isKept(i) ? (whole.weights?.[i] ?? 1) : 0)),
    tangents: tangents && new Map(Array.from(tangents, ([i, tangent]) => [places[i], tangent])),
    corners: typeof corners === "object" ? corners.map((i) => places[i]) : corners,
    pinned: pinned?.map((i) => places[i]),
  };
  return { problem, indices, kept };
}

/**
 * The t of all the user's points, from those of the subset. One that is not in it goes to its foot between its
 * neighbours.
 */
export function paramsOfAll(curve: Curve, xyz: Float64Array, { indices }: Subset, own: Float64Array): Float64Array {
  const params = new Float64Array(xyz.length / 3);
  for (let i = 0, next = 0; i < params.length; i++) {
    const [low, high] = [params[i - 1] ?? curve.t0, own[next] ?? curve.t1];
    if (i === indices[next]) params[i] = own[next++];
    else params[i] = low < high ? curve.portion(low, high).closest(vecAt(xyz, i)).t : low;
  }
  return params;
}
