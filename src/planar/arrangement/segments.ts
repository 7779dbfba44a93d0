// Curves in an xy plane as segments along which x and y each only rise or only fall. Such a segment cannot meet itself,
// its ends give its box, and a point is plainly on one side of it.

import { LIMITS } from "../../base/limits.ts";
import type { Curve } from "../../curves/curve.ts";
import { Part, whereEquals } from "../../curves/intersect/part.ts";
import type { Bezier } from "../../curves/kernel/pieces.ts";
import { Chain } from "../../curves/kinds/chain.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { unitArc } from "../../curves/kinds/conic/unit-arc.ts";
import { splitBezier } from "../../curves/query/stroke.ts";
import { lerp } from "../../math/arrays.ts";
import { derivative, roots, valueAt } from "../../math/bernstein.ts";
import { ROUNDING } from "../../math/tolerances.ts";
import { hypot, type Vec3 } from "../../math/vec.ts";

export type XY = readonly [number, number];

/** A place on a segment is v in 0..1. This class is the straight one, and the curved ones override its geometry. */
export class Segment {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** The t of the curve that it is part of, at its two ends. */
  readonly t0: number;
  readonly t1: number;
  #part: Part | undefined;

  constructor(x0: number, y0: number, x1: number, y1: number, t0: number, t1: number) {
    this.x0 = x0;
    this.y0 = y0;
    this.x1 = x1;
    this.y1 = y1;
    this.t0 = t0;
    this.t1 = t1;
  }

  get isStraight(): boolean {
    return true;
  }

  point(v: number): XY {
    return [lerp(this.x0, this.x1, v), lerp(this.y0, this.y1, v)];
  }

  /** How far a point that lies abreast of it is to its left, to within a factor of √2. */
  side(x: number, y: number): number {
    const dx = this.x1 - this.x0;
    const dy = this.y1 - this.y0;
    return (dx * (y - this.y0) - dy * (x - this.x0)) / hypot(dx, dy, 0);
  }

  /** The place nearest to a point, if that is within `reach`; else −1. */
  foot(x: number, y: number, reach: number): number {
    const v = Math.min(1, Math.max(0, this.project(x, y)));
    const at = this.point(v);
    return hypot(at[0] - x, at[1] - y, 0) <= reach ? v : -1;
  }

  /** The segment for the general search for intersections. */
  part(tolerance: number): Part {
    this.#part ??= new Part(this.bezier(), tolerance);
    return this.#part;
  }

  /** The foot of a point that is close by. */
  protected project(x: number, y: number): number {
    const dx = this.x1 - this.x0;
    const dy = this.y1 - this.y0;
    return (dx * (x - this.x0) + dy * (y - this.y0)) / (dx * dx + dy * dy);
  }

  protected bezier(): Bezier {
    return [
      [this.x0, this.x1],
      [this.y0, this.y1],
      [0, 0],
    ];
  }
}

interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** At most a quarter of a circle. */
export class CircularSegment extends Segment {
  readonly circle: Circle;
  /** In radians, counter-clockwise. */
  readonly #sweep: number;

  constructor(start: XY, end: XY, t0: number, t1: number, circle: Circle, sense: number) {
    super(start[0], start[1], end[0], end[1], t0, t1);
    this.circle = circle;
    this.#sweep = sense * (t1 - t0);
  }

  override get isStraight(): boolean {
    return false;
  }

  override point(v: number): XY {
    const x = this.x0 - this.circle.x;
    const y = this.y0 - this.circle.y;
    const cos = Math.cos(v * this.#sweep);
    const sin = Math.sin(v * this.#sweep);
    return [this.circle.x + cos * x - sin * y, this.circle.y + sin * x + cos * y];
  }

  /** Its hollow side is the inside of its circle, and all that lies behind its chord. */
  override side(x: number, y: number): number {
    const sense = Math.sign(this.#sweep);
    return sense * Math.max(this.#depth(x, y), sense * super.side(x, y));
  }

  override foot(x: number, y: number, reach: number): number {
    return Math.abs(this.#depth(x, y)) <= reach ? super.foot(x, y, reach) : -1;
  }

  #depth(x: number, y: number): number {
    return this.circle.radius - hypot(x - this.circle.x, y - this.circle.y, 0);
  }

  protected override project(x: number, y: number): number {
    const [ax, ay, bx, by] = [this.x0 - this.circle.x, this.y0 - this.circle.y, x - this.circle.x, y - this.circle.y];
    return Math.atan2(ax * by - ay * bx, ax * bx + ay * by) / this.#sweep;
  }

  protected override bezier(): Bezier {
    const [along, across] = unitArc(this.#sweep / 2);
    const middle = this.point(0.5);
    const [x, y] = [middle[0] - this.circle.x, middle[1] - this.circle.y];
    return [
      along.map((a, i) => this.x0 + a * x - across[i] * y),
      along.map((a, i) => this.y0 + a * y + across[i] * x),
      along.map(() => 0),
    ];
  }
}

/** A polynomial. It is a graph over the diagonal of its box's quadrant, on which points are projected to find their place. */
class BezierSegment extends Segment {
  readonly #bezier: Bezier;
  readonly #diagonal: XY;
  readonly #along: number[];

  constructor([x, y]: Bezier, t0: number, t1: number) {
    super(x[0], y[0], x[x.length - 1], y[y.length - 1], t0, t1);
    const diagonal: XY = [this.x1 < this.x0 ? -1 : 1, this.y1 < this.y0 ? -1 : 1];
    this.#bezier = [x, y, x.map(() => 0)];
    this.#diagonal = diagonal;
    this.#along = x.map((value, i) => diagonal[0] * value + diagonal[1] * y[i]);
  }

  override get isStraight(): boolean {
    return false;
  }

  override point(v: number): XY {
    return [valueAt(this.#bezier[0], v), valueAt(this.#bezier[1], v)];
  }

  override side(x: number, y: number): number {
    const at = this.point(this.#abreast(x, y));
    return (this.#diagonal[0] * (y - at[1]) - this.#diagonal[1] * (x - at[0])) * Math.SQRT1_2;
  }

  /** From the place abreast of the point, one step along the tangent. The step is taken on the diagonal, as v may stall. */
  protected override project(x: number, y: number): number {
    const v = this.#abreast(x, y);
    const at = this.point(v);
    const [dx, dy] = [valueAt(derivative(this.#bezier[0]), v), valueAt(derivative(this.#bezier[1]), v)];
    const step = (dx * (x - at[0]) + dy * (y - at[1])) / (dx * dx + dy * dy) || 0;
    return this.#abreast(at[0] + step * dx, at[1] + step * dy);
  }

  protected override bezier(): Bezier {
    return this.#bezier;
  }

  #abreast(x: number, y: number): number {
    return whereEquals(this.#along, this.#diagonal[0] * x + this.#diagonal[1] * y);
  }
}

/** Coordinates are taken from `origin`. A segment may differ from its curve by `slack`. */
export interface Reference {
  readonly origin: Vec3;
  readonly slack: number;
}

/** Visits, in order, the segments of a curve that is no path. */
export function forEachSegment(curve: Curve, reference: Reference, visit: (segment: Segment) => void): void {
  if (curve instanceof Chain) {
    const { xyz } = curve;
    const spans = curve.spanCount === 1 ? curve.domain : curve.spans;
    const x = reference.origin[0];
    const y = reference.origin[1];
    for (let i = 0, at = 0; i < curve.spanCount; i++, at += 3)
      visit(new Segment(xyz[at] - x, xyz[at + 1] - y, xyz[at + 3] - x, xyz[at + 4] - y, spans[i], spans[i + 1]));
  } else if (curve instanceof Arc && isRound(curve, reference.slack)) quarters(curve, reference, visit);
  else monotonePieces(curve, reference, visit);
}

/** Whether a centre and a radius give its points well enough. Those of a very flat arc do not. */
function isRound({ data: { u, v }, t0, t1 }: Arc, slack: number): boolean {
  const sense = Math.sign(u[0] * v[1] - u[1] * v[0]);
  const error = hypot(v[0] + sense * u[1], v[1] - sense * u[0], 0) + ROUNDING * hypot(u[0], u[1], 0);
  return sense !== 0 && error <= slack && t1 - t0 < LIMITS.spans;
}

/** Within this many radians of its top, a circle is level to rounding. */
const LEVEL = 1e-8;

const QUARTER = Math.PI / 2;

function quarters(arc: Arc, { origin }: Reference, visit: (segment: Segment) => void): void {
  const { center, u, v, from, to, start, end } = arc.data;
  const circle = { x: center[0] - origin[0], y: center[1] - origin[1], radius: hypot(u[0], u[1], 0) };
  const hand = Math.sign(u[0] * v[1] - u[1] * v[0]);
  const sense = to < from ? -hand : hand;
  // The angle from the x axis, counted in the arc's own sense, is t plus this.
  const phase = sense * Math.atan2(u[1], u[0]);
  let last: XY = [start[0] - origin[0], start[1] - origin[1]];
  let t = arc.t0;
  for (let k = Math.floor((t + phase + LEVEL) / QUARTER) + 1; k * QUARTER - phase < arc.t1 - LEVEL; k++) {
    const reach = (sense * k) & 2 ? -circle.radius : circle.radius;
    const next: XY = k & 1 ? [circle.x, circle.y + reach] : [circle.x + reach, circle.y];
    visit(new CircularSegment(last, next, t, k * QUARTER - phase, circle, sense));
    last = next;
    t = k * QUARTER - phase;
  }
  visit(new CircularSegment(last, [end[0] - origin[0], end[1] - origin[1]], t, arc.t1, circle, sense));
}

function monotonePieces({ pieces }: Curve, { origin, slack }: Reference, visit: (segment: Segment) => void): void {
  for (let piece = 0; piece < pieces.count; piece++) {
    let rest = pieces.bezier(piece, origin);
    const [x, y] = rest;
    if (x.length === 2) {
      visit(new Segment(x[0], y[0], x[1], y[1], pieces.parameter(piece, 0), pieces.parameter(piece, 1)));
      continue;
    }
    const turns = [x, y].map(derivative).flatMap((rate) => (rate.some((r) => Math.abs(r) > slack) ? roots(rate) : []));
    let from = 0;
    for (const v of [...turns.sort((a, b) => a - b), 1]) {
      if (v === from) continue;
      const [before, after] = v < 1 ? splitBezier(rest, (v - from) / (1 - from)) : [rest, rest];
      visit(new BezierSegment(before, pieces.parameter(piece, from), pieces.parameter(piece, v)));
      rest = after;
      from = v;
    }
  }
}
