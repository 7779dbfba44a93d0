// The coordinates in which points are smoothed: about unit size, and turned so that the curve bends mostly in x and y.
import { planeThrough } from "../../../curves/query/plane.ts";
import { add, addScaled, cross, dot, norm, ORIGIN, sub, times, unit, type Vec3, vecAt } from "../../../math/vec.ts";

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The plane of bending is judged from this many chords, which are long enough to stand clear of the noise. */
const CHORDS = 40;

/** Rounds of the power method. Where it has not settled by then, no plane is much better than another. */
const POWER_ROUNDS = 30;

/** Local coordinate c of a point p is (p − origin)·axes[c] / scales[c]. */
export class Frame {
  readonly origin: Vec3;
  readonly axes: readonly Vec3[];
  readonly scales: Vec3;

  constructor(origin: Vec3, axes: readonly Vec3[], scales: Vec3) {
    this.origin = origin;
    this.axes = axes;
    this.scales = scales;
  }

  localVector(v: Vec3): Vec3 {
    const { axes, scales } = this;
    return [dot(v, axes[0]) / scales[0], dot(v, axes[1]) / scales[1], dot(v, axes[2]) / scales[2]];
  }

  localPoint(p: Vec3): Vec3 {
    return this.localVector(sub(p, this.origin));
  }

  worldPoint([x, y, z]: Vec3): Vec3 {
    const { axes, scales } = this;
    return add(
      this.origin,
      addScaled(addScaled(times(axes[0], x * scales[0]), axes[1], y * scales[1]), axes[2], z * scales[2]),
    );
  }
}

/** The frame whose z is the axis about which the points' polyline turns most, either way. */
export function bendingFrame(xyz: Float64Array, scale: number): Frame {
  const [origin, count] = [vecAt(xyz, 0), xyz.length / 3];
  const scales: Vec3 = [scale, scale, scale];
  const level = [2, 1, 0].find((c) => xyz.every((value, k) => k % 3 !== c || value === xyz[c]));
  if (level !== undefined)
    return new Frame(origin, [AXES[(level + 1) % 3], AXES[(level + 2) % 3], AXES[level]], scales);
  const stride = Math.ceil(count / CHORDS);
  const chord = (i: number): Vec3 => times(sub(vecAt(xyz, i + stride), vecAt(xyz, i)), 1 / scale);
  const turns = Array.from({ length: Math.max(0, count - 2 * stride) }, (_, i) => cross(chord(i), chord(i + stride)));
  let normal = turns.reduce((a, b) => (norm(b) > norm(a) ? b : a), ORIGIN);
  for (let round = 0; round < POWER_ROUNDS && norm(normal) > 0; round++) {
    const axis = unit(normal);
    normal = turns.reduce((sum, turn) => addScaled(sum, turn, dot(turn, axis)), ORIGIN);
  }
  // Points on a line turn about no axis, and any that is square to the line will do.
  const plane = planeThrough(origin, norm(normal) > 0 ? unit(normal) : planeThrough(origin, unit(chord(0))).x);
  return new Frame(origin, [plane.x, plane.y, plane.normal], scales);
}

/** For a graph y comes first, since it alone is fitted. It has a scale of its own, since it has units of its own. */
export function graphFrame(xyz: Float64Array): Frame {
  let height = 0;
  for (let k = 4; k < xyz.length; k += 3) height = Math.max(height, Math.abs(xyz[k] - xyz[1]));
  return new Frame(vecAt(xyz, 0), [AXES[1], AXES[0], AXES[2]], [height || 1, xyz[xyz.length - 3] - xyz[0], 1]);
}
