// Curves as path data. They arrive in the page's coordinates, with y already negated.

import type { Curve } from "../../curves/curve.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Path } from "../../curves/kinds/path.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { hermiteSpline } from "../../curves/kinds/spline/hermite-spline.ts";
import { defaultTolerance } from "../../curves/kinds/spline/to-bspline.ts";
import { toDegrees } from "../../math/angle.ts";
import { add, addScaled, cross, distance, norm, sub, times, toPoints, type Vec3, vecAt } from "../../math/vec.ts";
import { arcParts, plainSplines, principalArc } from "../lowering/arcs.ts";

/** One command without its last point. */
interface Segment {
  readonly start: Vec3;
  readonly command: string;
  readonly end: Vec3;
}

export const pair = (p: Vec3): string => `${p[0]},${p[1]}`;

function segmentsOf(curve: Curve): Segment[] {
  if (curve instanceof Path) return curve.members.flatMap(segmentsOf);
  if (curve instanceof Chain) {
    const points = toPoints(curve.xyz);
    return points.slice(1).map((end, i) => ({ start: points[i], command: "L", end }));
  }
  if (curve.t0 === curve.t1) return [];
  if (curve instanceof Arc) return arcSegments(curve) ?? cubicsOf(curve);
  if (curve instanceof BSpline && isBezier(curve)) return [bezierThrough(toPoints(curve.spline.xyz))];
  if (!(curve instanceof BSpline) && !curve.exactSpline()) return cubicsOf(curve);
  return plainSplines(curve).flatMap((spline) => {
    if (!spline.spline.weights && spline.degree <= 3) return beziersOf(spline);
    return spline.degree === 1 ? beziersOf(new BSpline({ ...spline.spline, weights: undefined })) : cubicsOf(spline);
  });
}

function cubicsOf(curve: Curve): Segment[] {
  const conics = curve instanceof BSpline && curve.degree === 2 ? ellipticSpans(curve) : undefined;
  if (conics) return conics;
  return curve.length() === 0 ? [] : beziersOf(new BSpline(hermiteSpline(curve, defaultTolerance(curve))));
}

const isBezier = ({ spline: { degree, knots, weights }, t0, t1 }: BSpline): boolean =>
  !weights && degree <= 3 && knots.length === 2 * degree + 2 && knots[0] === t0 && knots.at(-1) === t1;

function bezierThrough(points: readonly Vec3[]): Segment {
  const handles = points.slice(1, -1).map((p) => `${pair(p)} `);
  return { start: points[0], command: "LQC"[handles.length] + handles.join(""), end: points[points.length - 1] };
}

/** The spans of a polynomial spline of degree 3 at most. */
function beziersOf({ pieces, end }: BSpline): Segment[] {
  return Array.from({ length: pieces.count }, (_, i) => {
    const [xs, ys] = pieces.bezier(i);
    const points = xs.slice(0, -1).map((x, k): Vec3 => [x, ys[k], 0]);
    return bezierThrough([...points, i + 1 < pieces.count ? pieces.start(i + 1) : end]);
  });
}

/** The spans of a rational quadratic as arcs, if each is plainly part of an ellipse. */
function ellipticSpans(curve: BSpline): Segment[] | undefined {
  const segments: Segment[] = [];
  for (let span = 0; span < curve.spanCount; span++) {
    const { xyz, weights } = curve.portion(curve.spans[span], curve.spans[span + 1]).spline;
    const [start, end] = [vecAt(xyz, 0), vecAt(xyz, 2)];
    // In standard form the middle weight is the cosine of half of the sweep.
    const w = weights && xyz.length === 9 ? weights[1] / Math.sqrt(weights[0] * weights[2]) : 1;
    if (!(w > 0.01 && w < 0.9999)) return undefined;
    const half = times(sub(end, start), 0.5);
    const u = times(sub(vecAt(xyz, 1), add(start, half)), w / (1 - w * w));
    const [center, v, to] = [addScaled(add(start, half), u, -w), times(half, 1 / Math.sqrt(1 - w * w)), Math.acos(w)];
    const arcs = arcSegments(new Arc({ center, u, v, from: -to, to, start, end }));
    if (!arcs) return undefined;
    segments.push(...arcs);
  }
  return segments;
}

function arcSegments(arc: Arc): Segment[] | undefined {
  const { u, v, from, to } = arc.data;
  const major = arc.isCircular ? u : principalArc(arc)?.major;
  if (!major) return undefined;
  const [turning, rx] = [cross(u, v)[2], norm(major)];
  const degrees = arc.isCircular ? 0 : toDegrees(Math.atan2(major[1], major[0]));
  const shape = `A${rx},${arc.isCircular ? rx : Math.abs(turning) / rx} ${degrees}`;
  // Ends fix a centre poorly near a whole turn, and near a half turn unless that is a circle's exactly.
  const sweep = arc.t1 - arc.t0;
  const isSemicircle = arc.isCircular && Math.abs(sweep - Math.PI) < 1e-14;
  const isSound = isSemicircle || (sweep < 1.75 * Math.PI && Math.abs(sweep - Math.PI) > 0.05);
  const parts = isSound ? [arc] : arcParts(arc, (2 * Math.PI) / 3);
  return parts.map(({ start, end, t0, t1 }) => {
    const flags = `${Number(t1 - t0 > Math.PI)} ${Number(turning * (to - from) > 0)}`;
    // Half of the chord leaves no doubt that a half turn is meant.
    const radius = distance(start, end) / 2;
    return { start, command: `${isSemicircle ? `A${radius},${radius} 0` : shape} ${flags} `, end };
  });
}

/** The curve as one subpath, or as several where it has gaps of over `tolerance`. */
export function pathData(curve: Curve, tolerance: number): string {
  const words: string[] = [];
  let at: Vec3 | undefined;
  let moves = 0;
  const segments = segmentsOf(curve);
  const isClosed = distance(curve.start, curve.end) <= tolerance;
  for (const [i, { start, command, end }] of segments.entries()) {
    if (!at || distance(at, start) > tolerance) {
      words.push(`M${pair(start)}`);
      moves++;
    }
    const closes = isClosed && moves === 1 && i === segments.length - 1;
    words.push(closes ? `${command}${pair(segments[0].start)} Z` : command + pair(end));
    at = end;
  }
  return words.length > 0 ? words.join(" ") : `M${pair(curve.start)}h0`;
}
