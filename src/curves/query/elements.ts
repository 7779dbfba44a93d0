// A curve as the table that a road engineer reads: one row for each straight, arc and transition.

import { toDegrees } from "../../math/angle.ts";
import { GAP } from "../../math/tolerances.ts";
import { dot, sub, type Vec3, vecAt } from "../../math/vec.ts";
import type { Curve } from "../curve.ts";
import { Chain } from "../kinds/chain.ts";
import { Arc } from "../kinds/conic/arc.ts";
import { Path } from "../kinds/path.ts";
import type { Spiral } from "../kinds/spiral.ts";
import { type Bend, bendAt } from "./differential.ts";
import { facing, ownPlane } from "./plane.ts";

/**
 * One row of `curve.elements()`. Its `station` makes it a place.
 * @example
 * const [{ kind, station, length, endRadius }] = path([0, 0]).lineTo([9, 0]).arcTo([9, 9]).elements();
 */
export interface ElementRow {
  /** `"line"`, `"arc"` (circular) or `"spiral"`; for any other member `"ellipse"`, `"bspline"` or `"parametric"`. */
  kind: string;
  /** Of its start. */
  station: number;
  length: number;
  /** Positive in a left turn, and `Infinity` where it is straight. */
  startRadius: number;
  endRadius: number;
  start: Vec3;
  /** The direction at its start, in degrees counter-clockwise from +x: over −180, and up to 180. */
  heading: number;
}

const sideOf = (bend: Bend | undefined): number => (bend?.binormal ? facing(bend.binormal) : 1);

function radiiOf(member: Curve): number[] {
  if (member.kind === "spiral") return [(member as Spiral).startRadius, (member as Spiral).endRadius];
  const radius = member instanceof Arc ? member.radius : undefined;
  return member.domain.map((t) => {
    const bend = bendAt(member, t);
    return sideOf(bend) * (radius ?? 1 / (bend?.curvature ?? 0));
  });
}

/** Headings are those of the plan. A curve in a vertical plane has none, and is seen from the front. */
function headingOn(curve: Curve): (direction: Vec3) => number {
  const { plane, isPlanar } = curve.derived(ownPlane);
  const { normal } = plane;
  const isVertical = isPlanar && Math.abs(normal[2]) <= GAP;
  const right: Vec3 = [-normal[1], normal[0], 0];
  return (direction) => {
    const [x, y] = isVertical ? [dot(direction, right), direction[2]] : direction;
    const degrees = toDegrees(Math.atan2(y, x));
    return degrees === -180 ? 180 : degrees;
  };
}

/** A polyline gives a row for each segment, and what has no length gives none. */
export function elements(curve: Curve): ElementRow[] {
  const headingOf = headingOn(curve);
  const rows: ElementRow[] = [];
  let firstSpan = 0;
  const stationOf = (span: number): number =>
    (curve.startStation ?? 0) + curve.arcLength.distanceIn(firstSpan + span, 0);
  for (const member of curve instanceof Path ? curve.members : [curve]) {
    if (member instanceof Chain) {
      for (let span = 0; span < member.spanCount; span++) {
        const [length, start, end] = [member.uniformLength(span), vecAt(member.xyz, span), vecAt(member.xyz, span + 1)];
        if (length === 0) continue;
        const heading = headingOf(sub(end, start));
        const station = stationOf(span);
        rows.push({ kind: "line", station, length, startRadius: Infinity, endRadius: Infinity, start, heading });
      }
    } else if (member.length() > 0) {
      const kind = member instanceof Arc && !member.isCircular ? "ellipse" : member.kind;
      const [startRadius, endRadius] = radiiOf(member);
      const [start, heading] = [member.start, headingOf(member.tangent(member.t0))];
      rows.push({ kind, station: stationOf(0), length: member.length(), startRadius, endRadius, start, heading });
    }
    firstSpan += member.spanCount;
  }
  return rows;
}
