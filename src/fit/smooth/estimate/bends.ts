// How a mesh bends: by how much in each cell, and how unsteadily.
import { lerp } from "../../../math/arrays.ts";
import {
  angleBetween,
  cross,
  distance,
  dot,
  norm,
  ORIGIN,
  sub,
  times,
  unit,
  type Vec3,
  vecAt,
} from "../../../math/vec.ts";
import { Cursor } from "../../solver/net.ts";
import type { Mesh } from "./mesh.ts";

/** Steps in each cell. A span has under half a degree of freedom, so no ripple fits between two. */
const STEPS = 2;

/**
 * Calls `visit` with the curvature, times the binormal, over each step and with the step's length. It is the turn over
 * the length, so that no cusp can hide within a step; and at the ends of a piece it is the curvature at that very
 * place.
 */
function forEachStep({ cells, net }: Mesh, visit: (bend: Vec3, length: number, isFirst: boolean) => void): void {
  const cursor = new Cursor(net, 0);
  const here = (): [Vec3, Vec3] => [[cursor.x, cursor.y, cursor.z], unit([cursor.dx, cursor.dy, cursor.dz])];
  cells.stops.slice(1).forEach((to, piece) => {
    const from = cells.stops[piece];
    cursor.forget();
    visit(cursor.curvatureAt(cells.breaks[from]), 0, true);
    let [point, tangent] = here();
    for (let j = from; j < to; j++) {
      for (let step = 1; step <= STEPS; step++) {
        cursor.moveTo(lerp(cells.breaks[j], cells.breaks[j + 1], step / STEPS));
        const [next, direction] = here();
        const length = distance(point, next);
        const angle = 2 * Math.asin(Math.min(1, distance(tangent, direction) / 2));
        visit(times(unit(cross(tangent, direction)), angle / length), length, false);
        [point, tangent] = [next, direction];
      }
    }
    visit(cursor.curvatureAt(cells.breaks[to]), 0, false);
  });
}

/** The radians that the curve turns in each cell: about as far as its control polygon turns at each corner there. */
export function turnsOf({ net, spans }: Mesh): Float64Array {
  const xyz = net.controls[0];
  const middle = (net.degree + 1) >> 1;
  const turns = new Float64Array(spans.length);
  for (let j = 0; j < turns.length; j++) {
    const [a, b, c] = [
      vecAt(xyz, spans[j] - middle - 1),
      vecAt(xyz, spans[j] - middle),
      vecAt(xyz, spans[j] - middle + 1),
    ];
    const d = vecAt(xyz, spans[j] - middle + 2);
    turns[j] = angleBetween(sub(b, a), sub(d, c)) / 2;
  }
  return turns;
}

/** A rise or fall of the scaled curvature by this much is plain to see in a comb. */
const VISIBLE = 0.05;

/**
 * What the eye sees of a curve. Its curvature is taken on a scale that is linear up to a typical value and logarithmic
 * beyond, so that a ripple on a flat stretch counts as much as one on a nose, and a true peak's height for little.
 */
export interface Appearance {
  readonly length: number;
  /** The total variation of the curvature. */
  readonly variation: number;
  /** How many times the curvature rises or falls. A swing too small to see counts in part. */
  readonly swings: number;
}

export function appearanceOf(mesh: Mesh, typical: number, magnification = 1): Appearance {
  let [length, variation, swings, swing] = [0, 0, 0, 0];
  let [before, trend] = [ORIGIN, ORIGIN];
  forEachStep(mesh, (bend, step, isFirst) => {
    const scaled = times(bend, Math.asinh(norm(bend) / typical) / norm(bend) || 0);
    const change = isFirst ? ORIGIN : sub(scaled, before);
    if (!(dot(change, trend) > 0)) swing = 0;
    const gain = Math.min(1 - swing, (magnification * norm(change)) / VISIBLE);
    swing += gain;
    swings += gain;
    variation += norm(change);
    length += step;
    [before, trend] = [scaled, change];
  });
  return { length, variation, swings };
}
