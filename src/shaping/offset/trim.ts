// Trims the two sides of an inner corner back to where they cross.

import type { Curve } from "../../curves/curve.ts";
import { intersections } from "../../curves/intersect/intersections.ts";
import { Line, line } from "../../curves/kinds/line.ts";
import { closestPoint } from "../../curves/query/closest.ts";
import type { Box } from "../../math/box.ts";
import { addScaled, cross, distance, dot, norm, sub, type Vec3 } from "../../math/vec.ts";
import type { Link } from "./joins.ts";
import { type Shift, shifted } from "./pieces.ts";

/** At a turn of fewer radians, curved pieces cross where their tangents suggest. */
const SLIGHT = 0.2;

/** A crossing that is not found in this many steps is not reported, and its corner is left to a general search. */
const NEWTON_STEPS = 8;

/** Where piece `a`, at its `t`, meets the later piece `b`, at its `u`. */
interface Crossing {
  readonly a: Link;
  readonly b: Link;
  readonly t: number;
  readonly u: number;
}

/**
 * The crossing right beside an inner corner, between lines or at a slight turn, if it takes at most `share` of either
 * piece. Newton's method finds it also where the pieces are too nearly tangent for a general search.
 */
function crossingBeside(a: Link, share: number, { d, normal, touch }: Shift): Crossing | undefined {
  const { next: b, inner } = a;
  if (!b || !inner) return undefined;
  if (Math.abs(inner.angle) > SLIGHT && !(a.curve instanceof Line && b.curve instanceof Line)) return undefined;
  const length = a.curve.length();
  let back = d * Math.tan(inner.angle / 2);
  let on = back;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    if (!(back > 0 && back < Math.min(length, share * a.room))) return undefined;
    if (!(on > 0 && on < Math.min(b.curve.length(), share * b.room))) return undefined;
    const [t, u] = [a.curve.locate({ distance: length - back }).t, b.curve.locate({ distance: on }).t];
    const [gap, p, q] = [sub(b.curve.point(u), a.curve.point(t)), a.curve.tangent(t), b.curve.tangent(u)];
    if (norm(gap) <= touch / (step < 2 ? 1024 : 2)) return { a, b, t, u };
    const sine = dot(cross(p, q), normal);
    if (norm(gap) <= touch / 2 && Math.abs(sine) * back <= touch) return { a, b, t, u };
    back -= dot(cross(gap, q), normal) / sine;
    on += dot(cross(gap, p), normal) / sine;
  }
  return undefined;
}

/** Cuts both pieces at their crossing, and drops those between them. */
function cutAt({ a, b, t, u }: Crossing): void {
  for (let link = a.next; link && link !== b; link = link.next) link.isDropped = true;
  a.curve = t > a.curve.t0 ? a.curve.portion(a.curve.t0, t) : line(a.curve.start, a.curve.start);
  b.curve = u < b.curve.t1 ? b.curve.portion(u, b.curve.t1) : line(b.curve.end, b.curve.end);
  [a.next, a.inner, b.previous] = [b, undefined, a];
}

/** Trims only the corners where that leaves the far half of both pieces alone, which changes no area that is swept. */
export function trimShallow(links: readonly Link[], shift: Shift): void {
  for (const link of links) {
    const crossing = crossingBeside(link, 0.5, shift);
    if (crossing) cutAt(crossing);
  }
}

/** A piece on one side of a corner, and the length of the pieces between it and the corner. */
interface Reached {
  readonly link: Link;
  readonly box: Box;
  readonly between: number;
}

const reached = (link: Link, between: number): Reached => ({ link, box: link.curve.bounds(), between });
const beyond = ({ link, between }: Reached): number => between + link.curve.length();

/** Of the crossings between two rows of pieces, the one that cuts off least. */
function firstCrossing(before: readonly Reached[], after: readonly Reached[], touch: number): Crossing | undefined {
  let best: { crossing: Crossing; lost: number } | undefined;
  for (const p of before) {
    for (const q of after) {
      if (p.box.min.some((low, c) => low > q.box.max[c] + touch || q.box.min[c] > p.box.max[c] + touch)) continue;
      const [a, b] = [p.link, q.link];
      for (const hit of intersections(a.curve, b.curve)) {
        const [t, u] = [hit.t, hit.u];
        // In a ring the two rows may also meet at their far ends.
        if (hit.kind === "overlap" || (b.next === a && distance(hit.point, a.curve.start) <= 4 * touch)) continue;
        const lost = p.between + a.curve.length(t, a.curve.t1) + q.between + b.curve.length(b.curve.t0, u);
        if (!best || lost < best.lost) best = { crossing: { a, b, t, u }, lost };
      }
    }
  }
  return best?.crossing;
}

const isTooClose = (p: Vec3, source: Curve, { d, tol, touch }: Shift): boolean =>
  closestPoint(source, p).distance < Math.abs(d) - 2 * (tol + touch);

/**
 * Searches outwards from the corner after `link`. The search passes a piece only if that is invalid, its far end
 * being nearer to the source than d, so that loops elsewhere stay. Pieces searched in vain are added to `exhausted`.
 */
function crossingAround(link: Link, source: Curve, shift: Shift, exhausted: Set<Link>): Crossing | undefined {
  if (!link.next || link.next === link) return undefined;
  const rows = [[reached(link, 0)], [reached(link.next, 0)]];
  const seen = new Set([link, link.next]);
  const isOpen = [!exhausted.has(link), !exhausted.has(link.next)];
  let crossing = firstCrossing(rows[0], rows[1], shift.touch);
  while (!crossing && isOpen.includes(true)) {
    const tips = rows.map((row) => row[row.length - 1]);
    const side = isOpen[0] && (!isOpen[1] || beyond(tips[0]) <= beyond(tips[1])) ? 0 : 1;
    const { curve, previous, next } = tips[side].link;
    const [further, end] = side === 0 ? [previous, curve.start] : [next, curve.end];
    if (!further || seen.has(further) || !isTooClose(end, source, shift)) {
      isOpen[side] = false;
      continue;
    }
    const added = [reached(further, beyond(tips[side]))];
    seen.add(further);
    rows[side].push(added[0]);
    crossing = side === 0 ? firstCrossing(added, rows[1], shift.touch) : firstCrossing(rows[0], added, shift.touch);
  }
  if (!crossing) for (const row of rows) for (const passed of row.slice(0, -1)) exhausted.add(passed.link);
  return crossing;
}

/** Where two lines crossed before either was trimmed, both are led to that point, backwards if need be. */
function meetLines(a: Link, shift: Shift): void {
  const { next: b, inner } = a;
  if (!(inner && b && a.curve instanceof Line && b.curve instanceof Line)) return;
  const back = shift.d * Math.tan(inner.angle / 2);
  if (back > Math.min(a.room, b.room) + shift.touch) return;
  const point = addScaled(shifted(inner.point, inner.before, shift), inner.before, -back);
  [a.curve, b.curve, a.inner] = [line(a.curve.start, point), line(point, b.curve.end), undefined];
}

/**
 * The links that end in an inner corner, the sharpest first. One trim may take away what another needs, so their order must
 * not depend on where the curve starts or which way it runs. Single precision makes equal what differs by rounding.
 */
function cornersIn(links: readonly Link[]): Link[] {
  const corners = links.flatMap((link) =>
    link.inner
      ? { link, angle: Math.fround(Math.abs(link.inner.angle)), room: link.room + (link.next?.room ?? 0) }
      : [],
  );
  return corners.sort((p, q) => q.angle - p.angle || Math.fround(p.room / q.room) - 1).map(({ link }) => link);
}

function trimCorners(links: readonly Link[], source: Curve, shift: Shift, exhausted: Set<Link>): Link[] {
  for (const link of cornersIn(links)) {
    if (link.isDropped || !link.inner) continue;
    const crossing = crossingBeside(link, 1, shift) ?? crossingAround(link, source, shift, exhausted);
    if (crossing) cutAt(crossing);
  }
  const kept = links.filter(({ isDropped }) => !isDropped);
  for (const link of cornersIn(kept)) meetLines(link, shift);
  return kept;
}

/**
 * The pieces that `list` makes, with every inner corner trimmed whose sides cross. If all that remains of a ring is
 * too close to the source, it has turned inside out. No piece then has a better claim than another, so all stay.
 */
export function trimmed(list: () => Link[], source: Curve, shift: Shift): Link[] {
  const links = list();
  const kept = trimCorners(links, source, shift, new Set());
  const isClear = ({ curve }: Link): boolean =>
    [0, 0.5, 1].some((fraction) => !isTooClose(curve.point({ fraction }), source, shift));
  if (!source.isClosed || kept.some(isClear)) return kept;
  const all = list();
  for (const link of cornersIn(all)) meetLines(link, shift);
  return trimCorners(all, source, shift, new Set(all));
}
