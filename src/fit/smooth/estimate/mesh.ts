// The spline that stands for a smooth curve: how many knots it needs where, and how it moves to other knots.

import { LIMITS } from "../../../base/limits.ts";
import { lerp } from "../../../math/arrays.ts";
import { type Demand, followAt } from "../../solver/least-squares.ts";
import type { Net } from "../../solver/net.ts";
import { Cells } from "./cells.ts";

/** High enough for a penalty on the sixth derivative, and for a circle to be held to 1e-10 by ten spans. */
export const DEGREE = 7;

/**
 * Spans to each degree of freedom of the fit. With fewer the knots would limit the fit, which is the penalty's job;
 * with many more the equations would lose their digits. Where every point has one, knots between them add little.
 */
const SPANS_PER_FREEDOM = { smoothing: 2.4, interpolating: 1.3 } as const;

/**
 * A curve that the penalty leaves free has few degrees of freedom, but a span should turn by no more radians than this.
 */
const WIDEST_TURN = 0.6;

/** Every smooth piece has at least this many spans, so that a feature can show before it has knots of its own. */
const FEWEST_SPANS = 5;

/** A spline with one span on each cell. */
export interface Mesh {
  readonly cells: Cells;
  readonly net: Net;
  /** For each cell, its span in the net. */
  readonly spans: Int32Array;
}

export const meshOn = (cells: Cells, closed: boolean, degree = DEGREE): Mesh => ({
  cells,
  ...cells.net(degree, closed),
});

/**
 * The most that a span should turn, given each cell's `turns` on a curve of unit length with `count` points. Spans that turn
 * by θ miss the curvature of a circle by the share 2·(θ / 2π)^(degree − 1). The band knows nothing of that, so it has
 * to be below what the points of one lap tell: noise / (radius·√points).
 */
function widestTurn(turns: Float64Array, noise: number, count: number): number {
  const total = turns.reduce((a, b) => a + b);
  const known = (noise * total) / Math.sqrt(count * Math.min(1, (2 * Math.PI) / total));
  return Math.min(WIDEST_TURN, 2 * Math.PI * (known / 2) ** (1 / (DEGREE - 1))) || WIDEST_TURN;
}

/** How many spans each cell needs, given the degrees of freedom and the points in it, and the radians that it turns. */
export function spansNeeded(
  cells: Cells,
  freedom: Float64Array,
  points: Float64Array,
  turns?: Float64Array,
  noise = 0,
): Float64Array {
  const sum = cells.localSum(Cells.lengths(freedom), 1);
  const [widths, freedoms, counts, turning] = [sum(cells.widths), sum(freedom), sum(points), turns && sum(turns)];
  const widest = turns
    ? widestTurn(
        turns,
        noise,
        points.reduce((a, b) => a + b),
      )
    : WIDEST_TURN;
  const pieces = cells.byPiece((from, to) => cells.breaks[to] - cells.breaks[from]);
  let total = 0;
  const needs = cells.widths.map((width, j) => {
    const each = lerp(
      SPANS_PER_FREEDOM.smoothing,
      SPANS_PER_FREEDOM.interpolating,
      Math.min(1, freedoms[j] / counts[j]),
    );
    // Spans closer than the points resolve nothing more, and let rounding move the curve between them.
    const turn = turning?.[j] ?? 0;
    const local = Math.max(each * freedoms[j], turn / WIDEST_TURN, Math.min(turn / widest, counts[j])) / widths[j];
    const need = width * Math.max(local, FEWEST_SPANS / pieces[j]) || 0;
    total += need;
    return need;
  });
  return total > LIMITS.spans ? needs.map((need) => (need * LIMITS.spans) / total) : needs;
}

/** Makes a mesh follow the curve of another net, by least squares. False if it cannot meet the `demands`. */
export function follow({ cells, net }: Mesh, other: Net, demands: Demand[] = []): boolean {
  const { breaks, widths } = cells;
  const stops = new Set(cells.stops);
  const places: number[] = [];
  for (let j = 0; j < widths.length; j++) {
    // A span beside a repeated knot has more control points to itself.
    const count = stops.has(j) || stops.has(j + 1) ? net.degree + 1 : 2;
    for (let k = 0; k < count; k++) places.push(breaks[j] + (widths[j] * k) / count);
  }
  places.push(1);
  // A closed curve is at its start again at its end.
  return followAt(net, other, Float64Array.from(net.closed ? places.slice(1) : places), demands);
}

/** Makes the second coordinate of a graph its t: each control point is then at the mean of its knots. */
export function layAbscissae({ net: { degree, knots, controls } }: Mesh): void {
  for (let i = 0; 3 * i < controls[0].length; i++) {
    let sum = 0;
    for (let j = 1; j <= degree; j++) sum += knots[i + j];
    controls[0][3 * i + 1] = sum / degree;
  }
}
