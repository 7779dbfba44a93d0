// The corners between offset pieces, and the curves that fill them.

import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import { CORNER } from "../../math/tolerances.ts";
import { add, addScaled, angleBetween, cross, distance, dot, sub, times, unit, type Vec3 } from "../../math/vec.ts";
import { curveOf, type Parallel, type Shift, shifted } from "./pieces.ts";

export const JOINS = ["round", "miter", "bevel"] as const;

/** What fills an outer corner. */
export type Join = (typeof JOINS)[number];

/** A miter whose tip would be more than this many times d from its corner is bevelled. */
const MITER_LIMIT = 20;

/** Which way a reversal turns is seen this share of the shorter stretch away from it. */
const BESIDE = 1e-3;

/** A corner of the original: its tangents, and the turn between them in radians, positive to the left. */
export interface Turn {
  readonly point: Vec3;
  readonly before: Vec3;
  readonly after: Vec3;
  readonly angle: number;
}

/** A piece of the offset, in a list that is a ring if the curve is closed. */
export interface Link {
  curve: Curve;
  /** Its length before any trimming. */
  readonly room: number;
  previous?: Link | undefined;
  next?: Link | undefined;
  /** The inner corner at its end, for as long as that is not trimmed. */
  inner?: Turn | undefined;
  isDropped?: boolean;
}

function turnBetween(a: Parallel, b: Parallel, { d, normal, touch }: Shift): Turn {
  const size = angleBetween(a.last, b.first);
  let side = dot(cross(a.last, b.first), normal);
  if (Math.PI - size <= CORNER) {
    const [before, after] = [curveOf(a.source), curveOf(b.source)];
    const step = BESIDE * Math.min(before.length(), after.length());
    const across = sub(after.point({ distance: step }), before.point({ distance: before.length() - step }));
    side = dot(cross(a.last, across), normal);
    // A curve that returns along itself has its tip on the outside of both offsets.
    if (Math.abs(side) <= touch) side = -d;
  }
  return { point: a.source.end, before: a.last, after: b.first, angle: side < 0 ? -size : size };
}

/** The arc about a corner from the end of one offset to the start of the next. */
export function roundJoin({ point, before, after, angle }: Turn, shift: Shift): Arc {
  const u = times(unit(cross(shift.normal, before)), shift.d);
  const v = times(cross(shift.normal, u), Math.sign(angle));
  const end = shifted(point, after, shift);
  return new Arc({ center: point, u, v, from: 0, to: Math.abs(angle), start: add(point, u), end });
}

/** The curves that fill an outer corner. A miter lengthens lines in `curves`, and adds tangents to other pieces. */
function outerJoin(turn: Turn, curves: Curve[], i: number, join: Join, shift: Shift): Curve[] {
  if (join === "round") return [roundJoin(turn, shift)];
  const j = (i + 1) % curves.length;
  const [a, b] = [curves[i], curves[j]];
  if (join === "bevel" || MITER_LIMIT * Math.cos(turn.angle / 2) < 1) return [line(a.end, b.start)];
  const tip = addScaled(a.end, turn.before, Math.abs(shift.d * Math.tan(turn.angle / 2)));
  if (a instanceof Line) curves[i] = line(a.start, tip);
  if (b instanceof Line) curves[j] = line(tip, b.end);
  return [...(a instanceof Line ? [] : [line(a.end, tip)]), ...(b instanceof Line ? [] : [line(tip, b.start)])];
}

function linkOf(curve: Curve, inner?: Turn): Link {
  return { curve, room: curve.length(), inner, previous: undefined, next: undefined };
}

/** The pieces in a list, with outer corners filled and inner ones marked. */
export function linked(parallels: readonly Parallel[], isClosed: boolean, join: Join, shift: Shift): Link[] {
  const curves = parallels.map(({ curve }) => curve);
  const corners = parallels.map((a, i): { fill?: Curve[]; inner?: Turn } => {
    const b = parallels[i + 1] ?? (isClosed ? parallels[0] : undefined);
    const turn = b && turnBetween(a, b, shift);
    if (!turn || Math.abs(turn.angle * shift.d) <= shift.touch) return {};
    return turn.angle * shift.d > 0 ? { inner: turn } : { fill: outerJoin(turn, curves, i, join, shift) };
  });
  const links: Link[] = [];
  corners.forEach(({ fill, inner }, i) => {
    // A piece that must be trimmed against itself is cut in two.
    if (inner && curves.length === 1 && curves[i].length() > 0) {
      const halves = curves[i].split({ fraction: 0.5 });
      links.push(linkOf(halves[0]), linkOf(halves[1], inner));
    } else links.push(linkOf(curves[i], inner));
    if (fill) for (const curve of fill) links.push(linkOf(curve));
  });
  links.forEach((each, i) => {
    each.next = links[i + 1] ?? (isClosed ? links[0] : undefined);
    if (each.next) each.next.previous = each;
  });
  return links;
}

/** The curves of the list, without points, and with a line across each gap. */
export function chained(links: readonly Link[], across: (inner: Turn) => Curve[], touch: number): Curve[] {
  const curves: Curve[] = [];
  for (const { curve, inner, next } of links) {
    curves.push(curve);
    if (inner) for (const each of across(inner)) curves.push(each);
    const { end } = curves[curves.length - 1];
    const start = next?.curve.start;
    if (start && distance(end, start) > 2 * touch) curves.push(line(end, start));
  }
  return curves.filter((curve) => curve.length() > touch / 2);
}
