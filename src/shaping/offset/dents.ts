// A digitised outline turns a little at every point, and its offset swings d times that, crossing itself ever more often
// as the points get denser. But a dent that a disc of radius d cannot enter may be filled up to that disc, without
// changing which points are within d. So dents are bridged first, by arcs whose offsets are single points. The scan is
// Graham's for a convex hull, with a disc in place of the half-plane.

import { line } from "../../curves/kinds/line.ts";
import { distance, type Vec3 } from "../../math/vec.ts";
import { Chord, type Parallel, parallelOf, type Shift, type Stretch } from "./pieces.ts";

/** A line or a bridge. Headings rise towards the side of the offset, and go on past a whole turn. */
interface Stride {
  readonly start: Vec3;
  readonly end: Vec3;
  /** The heading of its chord. */
  readonly heading: number;
  /** Half the angle through which it turns. */
  readonly half: number;
  readonly given: Stretch | undefined;
}

/** A bridge is at most a quarter of a circle, so that all of the dent is within d of its rim. */
const LONGEST = Math.SQRT2;

/** No bridge makes a turn at its end sharper than this, in radians: past π it would be taken for one to the other side. */
const SHARPEST = 3;

/** The offsets of the stretches of a curve in an xy plane, with the dents among its lines filled. */
export function parallelsOverDents(stretches: readonly Stretch[], shift: Shift): Parallel[] {
  const parallels: Parallel[] = [];
  for (let from = 0, to = 1; from < stretches.length; from = to++) {
    while (stretches[from] instanceof Chord && stretches[to] instanceof Chord) to++;
    if (to === from + 1) parallels.push(parallelOf(stretches[from], shift));
    else {
      for (const stride of scanned(stretches.slice(from, to), shift.d))
        parallels.push(stride.given ? parallelOf(stride.given, shift) : parallelOfBridge(stride, shift.d));
    }
  }
  return parallels;
}

function headingOf(start: Vec3, end: Vec3, d: number, near: number): number {
  const angle = Math.sign(d) * Math.atan2(end[1] - start[1], end[0] - start[0]);
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}

/** The first and the last line stay, since the turns beyond them are not known. */
function scanned(lines: readonly Stretch[], d: number): Stride[] {
  let heading = 0;
  const strides = lines.map((given): Stride => {
    heading = headingOf(given.start, given.end, d, heading);
    return { start: given.start, end: given.end, heading, half: 0, given };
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
  return stack;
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
  return fits ? { start: a.start, end: b.end, heading, half, given: undefined } : undefined;
}

/** The centre of a bridge, and the tangents at its ends. Its chord stands for it as the source. */
function parallelOfBridge({ start, end, half }: Stride, d: number): Parallel {
  const length = distance(start, end);
  const x = (end[0] - start[0]) / length;
  const y = (end[1] - start[1]) / length;
  const cos = Math.cos(half);
  const sin = Math.sign(d) * Math.sin(half);
  const center: Vec3 = [(start[0] + end[0]) / 2 - d * cos * y, (start[1] + end[1]) / 2 + d * cos * x, start[2]];
  return {
    source: new Chord(start, end),
    first: [cos * x + sin * y, cos * y - sin * x, 0],
    last: [cos * x - sin * y, cos * y + sin * x, 0],
    curve: line(center, center),
  };
}
