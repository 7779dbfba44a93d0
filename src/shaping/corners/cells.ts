// A side in gently bent parts, with the points, tangents and curvatures that a search reads again and again.

import { directedSpan } from "../../curves/query/corners.ts";
import { bendIn } from "../../curves/query/differential.ts";
import { lerp } from "../../math/arrays.ts";
import { addScaled, cross, distance, dot, norm, ORIGIN, times, type Vec3, vecAt } from "../../math/vec.ts";
import type { Side } from "./side.ts";

/** How a side runs at the distance `along` from its start. */
export interface Pose {
  readonly along: number;
  readonly point: Vec3;
  readonly tangent: Vec3;
  /** The curvature times the binormal, and its derivative by distance. */
  readonly bend: Vec3;
  readonly bendRate: Vec3;
}

/** An arc whose chord is this share of its length turns by 40°, so that five samples cannot miss a turn of it. */
const GENTLE = 0.98;

const jet = new Float64Array(12);

/** A part of one span of a side, between two distances. */
export class Cell {
  readonly from: number;
  readonly to: number;
  readonly #side: Side;
  readonly #span: number;
  #samples: Pose[] | undefined;
  #halves: Cell[] | undefined;

  constructor(side: Side, span: number, from: number, to: number) {
    this.#side = side;
    this.#span = span;
    this.from = from;
    this.to = to;
  }

  /** Five poses at even steps, from end to end. */
  get samples(): readonly Pose[] {
    this.#samples ??= [0, 0.25, 0.5, 0.75, 1].map((share) => this.poseAt(lerp(this.from, this.to, share)));
    return this.#samples;
  }

  get halves(): readonly Cell[] {
    const middle = (this.from + this.to) / 2;
    this.#halves ??= [
      new Cell(this.#side, this.#span, this.from, middle),
      new Cell(this.#side, this.#span, middle, this.to),
    ];
    return this.#halves;
  }

  /** The pose at a distance, or at the nearer end if that is outside the cell. */
  poseAt(wanted: number): Pose {
    const { path } = this.#side;
    const along = Math.min(this.to, Math.max(this.from, wanted));
    const u = path.arcLength.localAt(this.#span, along);
    const { tangent = ORIGIN, binormal, curvature = 0 } = bendIn(path, this.#span, u) ?? {};
    path.evaluateSpan(this.#span, u, 3, jet);
    const speed = norm(vecAt(jet, 1));
    const point = vecAt(jet, 0);
    // Where a curve stops, its curvature may be infinite for an instant, which moves no point and turns no tangent.
    if (!(speed > 0 && curvature < Infinity)) return { along, point, tangent, bend: ORIGIN, bendRate: ORIGIN };
    const bend = times(binormal ?? ORIGIN, curvature);
    // κB = C′ × C″ / v³, whose derivative by distance is T × C‴ / v³ − 3κB (T·C″) / v².
    const jerk = times(cross(tangent, times(vecAt(jet, 3), 1 / speed)), 1 / speed / speed);
    const bendRate = addScaled(jerk, bend, (-3 * dot(tangent, vecAt(jet, 2))) / speed / speed);
    return { along, point, tangent, bend, bendRate };
  }
}

const known = new WeakMap<Side, Cell[]>();

/** The cells of a side, in order. Spans too short to have a direction get none. */
export function cellsOf(side: Side): readonly Cell[] {
  const { path, slack } = side;
  const gentle = (cell: Cell): Cell[] => {
    const chord = distance(cell.samples[0].point, cell.samples[4].point);
    return chord + slack >= GENTLE * (cell.to - cell.from) ? [cell] : cell.halves.flatMap(gentle);
  };
  const inSpan = (span: number): Cell[] =>
    directedSpan(path, span, 1) === span && directedSpan(path, span, -1) === span
      ? gentle(new Cell(side, span, path.arcLength.distanceIn(span, 0), path.arcLength.distanceIn(span, 1)))
      : [];
  if (!known.has(side)) known.set(side, Array.from({ length: path.spanCount }, (_, span) => inSpan(span)).flat());
  return known.get(side) as Cell[];
}
