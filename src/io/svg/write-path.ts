// Primitives as path data. They arrive in the page's coordinates, with y already negated.

import type { Curve } from "../../curves/curve.ts";
import type { Arc } from "../../curves/kinds/conic/arc.ts";
import { toDegrees } from "../../math/angle.ts";
import { toleranceIn } from "../../math/box.ts";
import { APPROXIMATION } from "../../math/tolerances.ts";
import { cross, distance, norm, toPoints, type Vec3 } from "../../math/vec.ts";
import { arcParts, principalArc } from "../lowering/arcs.ts";
import type { Primitive } from "../lowering/primitives.ts";

/** What path data can hold. */
export type PathKind = "line" | "polyline" | "arc" | "bezier";

/** A sweep this close to π, in radians, differs from it only by rounding. */
const HALF_TURN_ROUNDING = 1e-14;

/** The ends of an arc fix its centre poorly within this many radians of a half turn, and past the widest sweep. */
const NEAR_HALF_TURN = 0.05;
const WIDEST_SWEEP = 1.75 * Math.PI;

/** A gap this small beside the curve's size is closed, which leaves most of the tolerance to the approximation. */
const CLOSED_GAP = APPROXIMATION / 4;

/** One command without its last point. */
interface Segment {
  readonly start: Vec3;
  readonly command: string;
  readonly end: Vec3;
}

export const pair = (p: Vec3): string => `${p[0]},${p[1]}`;

function segmentsOf(primitive: Primitive<PathKind>): Segment[] {
  if (primitive.kind === "bezier") return [bezierThrough(primitive.points)];
  if (primitive.kind === "arc") return arcSegments(primitive.curve);
  const points = toPoints(primitive.curve.xyz);
  return points.slice(1).map((end, i) => ({ start: points[i], command: "L", end }));
}

function bezierThrough(points: readonly Vec3[]): Segment {
  const handles = points.slice(1, -1).map((p) => `${pair(p)} `);
  return { start: points[0], command: "LQC"[handles.length] + handles.join(""), end: points[points.length - 1] };
}

function arcSegments(arc: Arc): Segment[] {
  const { u, v, from, to } = arc.data;
  const major = arc.isCircular ? u : principalArc(arc).major;
  const [turning, rx] = [cross(u, v)[2], norm(major)];
  const degrees = arc.isCircular ? 0 : toDegrees(Math.atan2(major[1], major[0]));
  const shape = `A${rx},${arc.isCircular ? rx : Math.abs(turning) / rx} ${degrees}`;
  const sweep = arc.t1 - arc.t0;
  const isSemicircle = arc.isCircular && Math.abs(sweep - Math.PI) < HALF_TURN_ROUNDING;
  const isWellConditioned = isSemicircle || (sweep < WIDEST_SWEEP && Math.abs(sweep - Math.PI) > NEAR_HALF_TURN);
  const parts = isWellConditioned ? [arc] : arcParts(arc, (2 * Math.PI) / 3);
  return parts.map(({ start, end, t0, t1 }) => {
    const flags = `${Number(t1 - t0 > Math.PI)} ${Number(turning * (to - from) > 0)}`;
    // With half of the chord as its radius, the arc can only be a half turn.
    const radius = distance(start, end) / 2;
    return { start, command: `${isSemicircle ? `A${radius},${radius} 0` : shape} ${flags} `, end };
  });
}

/** The curve as one subpath, or as several where it has gaps. One that `isFilled` must be one, so lines cross its gaps. */
export function pathData(curve: Curve, primitives: readonly Primitive<PathKind>[], isFilled = false): string {
  const tolerance = toleranceIn(curve.bounds(), CLOSED_GAP);
  const words: string[] = [];
  let at: Vec3 | undefined;
  let moves = 0;
  const segments = primitives.flatMap(segmentsOf);
  const isClosed = distance(curve.start, curve.end) <= tolerance;
  for (const [i, { start, command, end }] of segments.entries()) {
    if (!at || distance(at, start) > tolerance) {
      const lifts = !at || !isFilled;
      words.push((lifts ? "M" : "L") + pair(start));
      moves += Number(lifts);
    }
    const closes = isClosed && moves === 1 && i === segments.length - 1;
    words.push(closes ? `${command}${pair(segments[0].start)} Z` : command + pair(end));
    at = end;
  }
  return words.length > 0 ? words.join(" ") : `M${pair(curve.start)}h0`;
}
