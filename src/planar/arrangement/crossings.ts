// The points at which two segments cross or touch. Their ends need not be reported, since those are nodes already, and a
// point too many does no harm.

import { meet } from "../../curves/intersect/meet.ts";
import { lerp } from "../../math/arrays.ts";
import { hypot } from "../../math/vec.ts";
import { CircularSegment, type Segment } from "./segments.ts";
import type { Snapping } from "./snapping.ts";

/** Takes the points that are found. */
type Found = Pick<Snapping, "nodeAt">;

/** Segments within `touch` of each other touch. */
export function crossings(a: Segment, b: Segment, touch: number, found: Found): void {
  if (a.isStraight && b.isStraight) lineAndLine(a, b, touch, found);
  else if (a.isStraight && b instanceof CircularSegment) lineAndCircle(a, b, touch, found);
  else if (a instanceof CircularSegment && b.isStraight) lineAndCircle(b, a, touch, found);
  else if (a instanceof CircularSegment && b instanceof CircularSegment) circleAndCircle(a, b, touch, found);
  else curveAndCurve(a, b, touch, found);
}

const areOnOneSide = (p: number, q: number): boolean => (p > 0 && q > 0) || (p < 0 && q < 0);

function lineAndLine(a: Segment, b: Segment, touch: number, found: Found): void {
  const before = a.side(b.x0, b.y0);
  const after = a.side(b.x1, b.y1);
  if (areOnOneSide(before, after) || Math.abs(before - after) <= touch) return;
  if (areOnOneSide(b.side(a.x0, a.y0), b.side(a.x1, a.y1))) return;
  const v = before / (before - after);
  found.nodeAt(lerp(b.x0, b.x1, v), lerp(b.y0, b.y1, v));
}

const isBetween = (value: number, p: number, q: number, margin: number): boolean =>
  value >= Math.min(p, q) - margin && value <= Math.max(p, q) + margin;

/** A point of its line or circle is on a segment if it is in its box. */
const holds = (segment: Segment, x: number, y: number, margin: number): boolean =>
  isBetween(x, segment.x0, segment.x1, margin) && isBetween(y, segment.y0, segment.y1, margin);

/** Reports (x, y) ± (dx, dy), as far as they are on both segments. */
function either(a: Segment, b: Segment, [x, y, dx, dy]: readonly number[], touch: number, found: Found): void {
  if (holds(a, x + dx, y + dy, touch) && holds(b, x + dx, y + dy, touch)) found.nodeAt(x + dx, y + dy);
  if (holds(a, x - dx, y - dy, touch) && holds(b, x - dx, y - dy, touch)) found.nodeAt(x - dx, y - dy);
}

function lineAndCircle(line: Segment, arc: CircularSegment, touch: number, found: Found): void {
  const { x, y, radius } = arc.circle;
  const left = line.side(x, y);
  const depth = radius - Math.abs(left);
  if (depth < -touch) return;
  const length = hypot(line.x1 - line.x0, line.y1 - line.y0, 0);
  const dx = (line.x1 - line.x0) / length;
  const dy = (line.y1 - line.y0) / length;
  const half = depth > touch ? Math.sqrt(depth * (radius + Math.abs(left))) : 0;
  either(line, arc, [x + left * dy, y - left * dx, half * dx, half * dy], touch, found);
}

function circleAndCircle(a: CircularSegment, b: CircularSegment, touch: number, found: Found): void {
  // The chord is measured from the smaller circle, which knows it better.
  const [p, q] = a.circle.radius <= b.circle.radius ? [a.circle, b.circle] : [b.circle, a.circle];
  const apart = hypot(q.x - p.x, q.y - p.y, 0);
  const outer = p.radius + q.radius - apart;
  const inner = apart - (q.radius - p.radius);
  if (outer < -touch || inner < -touch || apart + (q.radius - p.radius) <= touch || apart === 0) return;
  const dx = (q.x - p.x) / apart;
  const dy = (q.y - p.y) / apart;
  let along = outer < inner ? p.radius : -p.radius;
  let half = 0;
  if (Math.min(outer, inner) > touch) {
    // The radical line, by its distance from the far side of the smaller circle. However poorly that is known where
    // the circles all but coincide, the points lie on both.
    const rise = (inner * (apart + q.radius + p.radius)) / (2 * apart);
    along = rise - p.radius;
    half = Math.sqrt(Math.max(0, rise * (2 * p.radius - rise)));
  }
  either(a, b, [p.x + along * dx, p.y + along * dy, -half * dy, half * dx], touch, found);
}

/** A place on the first segment that touches the second. Of those in one stretch of contact, the best stands for all. */
interface Contact {
  readonly v: number;
  readonly rank: number;
}

/** Rounding scatters the crossings of curves that touch, but not the place where they run parallel. */
const RANKS = { end: 0, tangent: 1, steep: 2, shallow: 3 };

/** Where contact is tested between two places, as shares of the way. They are uneven, so that no symmetry hides a gap. */
const PROBES = [0.53, 0.19, 0.83];

function curveAndCurve(a: Segment, b: Segment, touch: number, found: Found): void {
  const contacts: Contact[] = [];
  meet(a.part(touch), b.part(touch), touch, {
    near(p, v, q, w, sort) {
      const [here, there] = [p.point(v), q.point(w)];
      if (hypot(here[0] - there[0], here[1] - there[1], 0) <= touch)
        contacts.push({ v: lerp(p.from, p.to, v), rank: RANKS[sort] });
    },
    along() {},
  });
  if (contacts.some(({ rank }) => rank !== RANKS.steep)) {
    for (const end of [0, 1]) {
      if (b.foot(...a.point(end), touch) >= 0) contacts.push({ v: end, rank: RANKS.end });
      const v = a.foot(...b.point(end), touch);
      if (v >= 0) contacts.push({ v, rank: RANKS.end });
    }
  }
  contacts.sort((p, q) => p.v - q.v);
  let best: Contact | undefined;
  contacts.forEach((contact, i) => {
    if (!best || contact.rank < best.rank) best = contact;
    const next = contacts[i + 1];
    if (next && PROBES.every((share) => b.foot(...a.point(lerp(contact.v, next.v, share)), touch) >= 0)) return;
    found.nodeAt(...a.point(best.v));
    best = undefined;
  });
}
