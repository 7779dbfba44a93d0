// How a mesh bends: by how much in each cell, and how unsteadily.
import { angleBetween, cross, distance, hypot, norm, sub, times, type Vec3, vecAt } from "../../math/vec.ts";
import { Cursor } from "../solver/net.ts";
import type { Mesh } from "./mesh.ts";

/** Steps in each cell. A span has under half a degree of freedom, so no ripple fits between two. */
const STEPS = 2;

/** Calls `visit` with the turn, as a rotation vector, and the length of each step. A cusp cannot hide between two. */
function forEachStep(
  { cells, net }: Mesh,
  visit: (turn: Vec3, length: number, isFirst: boolean) => void,
): void {
  const cursor = new Cursor(net, 0);
  const arrive = (t: number): [Vec3, Vec3] => {
    cursor.moveTo(t);
    const speed = hypot(cursor.dx, cursor.dy, cursor.dz) || 1;
    return [
      [cursor.x, cursor.y, cursor.z],
      [cursor.dx / speed, cursor.dy / speed, cursor.dz / speed],
    ];
  };
  cells.stops.slice(1).forEach((to, piece) => {
    const from = cells.stops[piece];
    cursor.forget();
    let [point, tangent] = arrive(cells.breaks[from]);
    for (let step = STEPS * from + 1; step <= STEPS * to; step++) {
      const j = Math.ceil(step / STEPS) - 1;
      const [next, direction] = arrive(
        Math.min(cells.breaks[j + 1], cells.breaks[j] + cells.widths[j] * (step / STEPS - j)),
      );
      const axis = cross(tangent, direction);
      const angle = 2 * Math.asin(Math.min(1, distance(tangent, direction) / 2));
      visit(times(axis, angle / (norm(axis) || 1)), distance(point, next), step === STEPS * from + 1);
      [point, tangent] = [next, direction];
    }
  });
}

/** The radians that the curve turns in each cell: about as far as its control polygon turns at each corner there. */
export function turnsOf({ net, spans }: Mesh): Float64Array {
  const xyz = net.controls[0];
  const middle = (net.degree + 1) >> 1;
  const turns = new Float64Array(spans.length);
  for (let j = 0; j < turns.length; j++) {
    const [a, b, c] = [vecAt(xyz, spans[j] - middle - 1), vecAt(xyz, spans[j] - middle), vecAt(xyz, spans[j] - middle + 1)];
    const d = vecAt(xyz, spans[j] - middle + 2);
    turns[j] = angleBetween(sub(b, a), sub(d, c)) / 2;
  }
  return turns;
}

/**
 * A curve's length, and its ripple: the total variation of its curvature, on a scale that is linear up to `typical` and
 * logarithmic beyond. So a ripple on a flat stretch counts as much as one on a nose, and a true peak's height for little.
 */
export function shapeOf(mesh: Mesh, typical: number): { length: number; ripple: number } {
  let [length, ripple] = [0, 0];
  let before: Vec3 = [0, 0, 0];
  forEachStep(mesh, (turn, step, isFirst) => {
    const angle = norm(turn);
    const scaled = times(turn, Math.asinh(angle / step / typical) / angle || 0);
    if (!isFirst) ripple += distance(scaled, before);
    length += step;
    before = scaled;
  });
  return { length, ripple };
}
