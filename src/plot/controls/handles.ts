import { isList } from "../../base/arguments.ts";
import { listeners } from "../../base/listeners.ts";
import { readPoint, readPoints } from "../../math/read-points.ts";
import type { PointLike } from "../../math/vec.ts";
import { grips } from "../live/grips.ts";
import { dialOf, readLabel } from "./control.ts";

/** A checked point as an array, with z only if it was given. */
function coordinatesOf(point: PointLike): number[] {
  if (isList(point)) return Array.from(point as ArrayLike<number>);
  return point.z === undefined ? [point.x, point.y] : [point.x, point.y, point.z];
}

/** Where the points now are, as arrays that the caller may keep and change. */
function place(label: string, starts: readonly number[][], labelOf: (index: number) => string): number[][] {
  const dial = dialOf<ReadonlyMap<string, readonly number[]>>("handles", label);
  // A move is kept with the start that it was from, so points that another control replaces begin afresh.
  const slotOf = (index: number): string => `${index} ${starts[index]}`;
  const value = starts.map((start, i) => dial?.setting?.get(slotOf(i)) ?? start);
  listeners.control?.({ kind: "handles", label, value, isMoved: value.some((at, i) => at !== starts[i]), dial });
  return value.map((at, i) => {
    const point = [...at];
    if (dial) {
      grips.set(point, {
        key: `${i} ${dial.key}`,
        label: labelOf(i),
        move: (to) => dial.turn(new Map(dial.setting).set(slotOf(i), to.slice(0, at.length))),
      });
    }
    return point;
  });
}

/**
 * A point that the reader of a notebook's HTML page can drag, in every figure of geometry that is given it to draw.
 * Everywhere else it is `point`, as an array of as many coordinates.
 * @example
 * const centre = handle("centre", [1, 2]);
 * plot(circle(centre, 3), centre);
 */
export function handle(label: string, point: PointLike): number[] {
  readPoint(point, `${readLabel("handle", label, '"centre", [1, 2]')}: point`);
  return place(label, [coordinatesOf(point)], () => label)[0];
}

/**
 * Points that can each be dragged, as a `handle` can.
 * @example
 * const net = handles("control points", [[0, 0], [1, 2], [3, 2], [4, 0]]);
 * plot(bezier(net), net, { comb: true });
 */
export function handles(label: string, points: readonly PointLike[]): number[][] {
  readPoints(points, `${readLabel("handles", label, '"net", [[0, 0], [1, 2]]')}: points`, 1);
  return place(label, points.map(coordinatesOf), (index) => `${label} ${index}`);
}
