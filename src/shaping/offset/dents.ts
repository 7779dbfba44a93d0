// A digitised outline turns a little at every point, and its offset swings d times that, crossing itself ever more often
// as the points get denser. But a dent that a disc of radius d cannot enter may be filled up to that disc, without
// changing which points are within d. So dents are bridged first, by arcs whose offsets are single points. The scan is
// Graham's for a convex hull, with a disc in place of the half-plane.

import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line } from "../../curves/kinds/line.ts";
import { distance, hypot, type Vec3 } from "../../math/vec.ts";

/** A line or a bridge. Headings rise towards the side of the offset, and go on past a whole turn. */
interface Stride {
  readonly start: Vec3;
  readonly end: Vec3;
  /** The heading of its chord. */
  readonly heading: number;
  /** Half the angle through which it turns. */
  readonly half: number;
  readonly line?: Curve | undefined;
}

/** A bridge is at most a quarter of a circle, so that all of the dent is within d of its rim. */
const LONGEST = Math.SQRT2;

/** No bridge makes a turn at its end sharper than this, in radians: past π it would be taken for one to the other side. */
const SHARPEST = 3;

/** The stretches of a curve in an xy plane, with the dents among its lines filled for an offset of `d` to the left. */
export function withDentsFilled(stretches: readonly Curve[], d: number): Curve[] {
  const filled: Curve[] = [];
  for (let from = 0; from < stretches.length; ) {
    let to = from + 1;
    while (stretches[from] instanceof Line && stretches[to] instanceof Line) to++;
    const run = stretches.slice(from, to);
    for (const curve of run.length < 4 ? run : scanned(run, d)) filled.push(curve);
    from = to;
  }
  return filled;
}

function headingOf(start: Vec3, end: Vec3, d: number, near: number): number {
  const angle = Math.sign(d) * Math.atan2(end[1] - start[1], end[0] - start[0]);
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}

/** The first and the last line stay, since the turns beyond them are not known. */
function scanned(lines: readonly Curve[], d: number): Curve[] {
  let heading = 0;
  const strides = lines.map((line): Stride => {
    const { start, end } = line;
    heading = headingOf(start, end, d, heading);
    return { start, end, heading, half: 0, line };
  });
  const stack = [strides[0]];
  for (let i = 1; i < strides.length; i++) {
    let stride = strides[i];
    while (stack.length > 1 && i + 1 < strides.length) {
      const bridge = bridgeOver(stack[stack.length - 2], stack[stack.length - 1], stride, strides[i + 1], d);
      if (!bridge) break;
      stack.pop();
      stride = bridge;
    }
    stack.push(stride);
  }
  return stack.map((stride) => stride.line ?? arcOf(stride, d));
}

/** An arc that leaves a circle of its own radius at an angle comes back to it after turning by π less that angle. */
const isBehind = (angle: number, stride: Stride): boolean => angle >= 0 && angle + 2 * stride.half < Math.PI;

/** The bridge over `a` and `b`, if both lie behind it. */
function bridgeOver(before: Stride, a: Stride, b: Stride, after: Stride, d: number): Stride | undefined {
  const reach = Math.abs(d);
  const chord = distance(a.start, b.end);
  const turn = b.heading - a.heading;
  if (!(turn > 0 && turn < SHARPEST && chord > 0 && Math.max(chord, distance(a.start, a.end)) <= LONGEST * reach))
    return;
  const heading = headingOf(a.start, b.end, d, a.heading);
  const half = Math.asin(chord / (2 * reach));
  const fits =
    isBehind(heading - half - (a.heading - a.half), a) &&
    isBehind(b.heading + b.half - (heading + half), b) &&
    heading - half - (before.heading + before.half) < SHARPEST &&
    after.heading - (heading + half) < SHARPEST;
  return fits ? { start: a.start, end: b.end, heading, half, line: undefined } : undefined;
}

function arcOf({ start, end, half }: Stride, d: number): Arc {
  const length = hypot(end[0] - start[0], end[1] - start[1], 0);
  const [x, y] = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
  const rise = d * Math.cos(half);
  const center: Vec3 = [(start[0] + end[0]) / 2 - rise * y, (start[1] + end[1]) / 2 + rise * x, start[2]];
  const [u, v]: Vec3[] = [
    [d * y, -d * x, 0],
    [Math.abs(d) * x, Math.abs(d) * y, 0],
  ];
  return new Arc({ center, u, v, from: -half, to: half, start, end });
}
