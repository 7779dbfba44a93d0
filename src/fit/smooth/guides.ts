// Where a curve crosses itself and its points' polyline does not, it is drawn towards that polyline.
import { gap } from "../solver/run.ts";
import type { Observations } from "./estimate/observations.ts";

/** Observations, some of them guides, each with the distance within which the curve has to pass it. */
export interface Guided {
  readonly data: Observations;
  readonly radii: Float64Array;
  /** The radius of an observation of weight 1. */
  readonly radius: number;
}

/** A guide's radius is at most this share of its gap, which still leaves room to bow by a radian. */
const ROOM = 1 / 8;

/** With a guide in the middle of each of these gaps. Their ends are held closer too, once they are as close as that. */
export function withGuides({ data, radii: old, radius }: Guided, gaps: readonly number[]): Guided {
  const isSplit = new Set(gaps);
  const count = old.length + isSplit.size;
  const places = new Int32Array(old.length);
  const [xyz, radii] = [new Float64Array(3 * count), new Float64Array(count).fill(Infinity)];
  const params = data.params && new Float64Array(count);
  for (let i = 0, k = 0; i < old.length; i++, k++) {
    places[i] = k;
    xyz.set(data.xyz.subarray(3 * i, 3 * i + 3), 3 * k);
    radii[k] = Math.min(radii[k], old[i]);
    if (params && data.params) params[k] = data.params[i];
    if (!isSplit.has(i)) continue;
    const room = ROOM * gap(data.xyz, i, i + 1);
    radii[k] = Math.min(radii[k], room);
    k++;
    for (let c = 0; c < 3; c++) xyz[3 * k + c] = (data.xyz[3 * i + c] + data.xyz[3 * i + 3 + c]) / 2;
    radii[k] = radii[k + 1] = room;
    if (params && data.params) params[k] = (data.params[i] + data.params[i + 1]) / 2;
  }
  if (data.closed) radii[0] = radii[count - 1] = Math.min(radii[0], radii[count - 1]);
  const weights = radii.map((own, k) => (data.closed && k === count - 1 ? 0 : (radius / own) ** 2));
  const moved = (indices: readonly number[]): number[] => indices.map((i) => places[i]);
  const tangents = new Map(Array.from(data.tangents, ([i, tangent]) => [places[i], tangent]));
  const slots = data.slots.map((i) => places[i]);
  return {
    radii,
    radius,
    data: { ...data, xyz, weights, params, slots, tangents, stops: moved(data.stops), pinned: moved(data.pinned) },
  };
}

/**
 * Free ends that are close, as at a sharp trailing edge, may pass each other. If these gaps show that, pins part them.
 */
export function withPinnedEnds(guided: Guided, gaps: readonly number[]): Guided | undefined {
  const { data, radii } = guided;
  const last = radii.length - 1;
  const free = [0, last].filter((end) => !data.pinned.includes(end));
  const haveCrossed =
    gaps[0] === 0 && gaps[gaps.length - 1] === last - 1 && gap(data.xyz, 0, last) < radii[0] + radii[last];
  return !data.closed && haveCrossed && free.length > 0
    ? { ...guided, data: { ...data, pinned: [...data.pinned, ...free] } }
    : undefined;
}
