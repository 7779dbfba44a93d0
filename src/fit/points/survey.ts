// What a curve does on its way from one point to the next.
import { distanceToChord, hypot, norm } from "../../math/vec.ts";
import { Cursor, firstAbove, type Net } from "../solver/net.ts";
import { gap } from "../solver/run.ts";

/** The steps in each polynomial piece of a gap. */
const STEPS = 4;

/** A step that turns by more radians than this is halved, at most `DEPTH` times: a hairpin cannot hide in it. */
const BEND = 0.15;
const DEPTH = 8;

/** The way from point i to the next. */
export class Passage {
  length = 0;
  /** In radians, whichever way. */
  turning = 0;
  /** The largest curvature. */
  peak = 0;
  /** The largest distance from the chord. */
  swing = 0;
  /** How far it runs against the chord's direction, as any loop must. */
  retreat = 0;
  private readonly cursor: Cursor;
  private readonly xyz: Float64Array;
  private readonly i: number;
  private readonly chord: number;
  /** The last place, from point i, and the unit tangent there. */
  private x = 0.5;
  private y = 0.5;
  private z = 0.5;
  private tx = 0.5;
  private ty = 0.5;
  private tz = 0.5;

  /** The curve is at point i at `low`, and at the next at `high`. */
  constructor(cursor: Cursor, knots: Float64Array, xyz: Float64Array, i: number, low: number, high: number) {
    this.cursor = cursor;
    this.xyz = xyz;
    this.i = i;
    this.chord = gap(xyz, i, i + 1);
    cursor.moveTo(low);
    this.arrive();
    for (let from = low, next = firstAbove(knots, low); from < high && next < knots.length; next++) {
      const to = Math.min(high, knots[next]);
      const width = (to - from) / STEPS;
      for (let step = 0; step < STEPS && width > 0; step++) this.walk(from + step * width, width, DEPTH);
      // Curvature has its kinks at knots, and a slow end can hook in less than a step.
      if (width > 0) this.peak = Math.max(this.peak, norm(cursor.curvatureAt(from)), norm(cursor.curvatureAt(to)));
      from = to;
    }
  }

  private walk(from: number, width: number, depth: number): void {
    const { cursor, xyz, x, y, z, tx, ty, tz } = this;
    cursor.moveTo(from + width);
    const speed = hypot(cursor.dx, cursor.dy, cursor.dz) || 1;
    const turn = hypot(cursor.dx / speed - tx, cursor.dy / speed - ty, cursor.dz / speed - tz);
    if (turn > BEND && depth > 0) {
      this.walk(from, width / 2, depth - 1);
      this.walk(from + width / 2, width / 2, depth - 1);
      return;
    }
    this.arrive();
    const k = 3 * this.i;
    const cx = xyz[k + 3] - xyz[k];
    const cy = xyz[k + 4] - xyz[k + 1];
    const cz = xyz[k + 5] - xyz[k + 2];
    const step = hypot(this.x - x, this.y - y, this.z - z);
    const progress = ((this.x - x) * cx + (this.y - y) * cy + (this.z - z) * cz) / this.chord;
    this.length += step;
    this.turning += turn;
    // A smaller turn may be rounding alone.
    if (turn > 1e-6) this.peak = Math.max(this.peak, turn / (step + Number.EPSILON));
    if (progress < 0) this.retreat -= progress;
    this.swing = Math.max(this.swing, distanceToChord(this.x, this.y, this.z, cx, cy, cz));
  }

  private arrive(): void {
    const { cursor, xyz, i } = this;
    const speed = hypot(cursor.dx, cursor.dy, cursor.dz) || 1;
    this.x = cursor.x - xyz[3 * i];
    this.y = cursor.y - xyz[3 * i + 1];
    this.z = cursor.z - xyz[3 * i + 2];
    this.tx = cursor.dx / speed;
    this.ty = cursor.dy / speed;
    this.tz = cursor.dz / speed;
  }
}

/** The passages of one curve of a net that is at point i at `t[i]`. */
export function survey(net: Net, curve: number, xyz: Float64Array, t: Float64Array): Passage[] {
  const cursor = new Cursor(net, curve);
  return Array.from(t.subarray(1), (high, i) => new Passage(cursor, net.knots, xyz, i, t[i], high));
}
