// The calls that make paths from users' arguments.

import { isList, readList, readNumber, readOptions, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { readPoint } from "../../math/read-points.ts";
import type { PointLike } from "../../math/vec.ts";
import { agreedAlong } from "../attributes/rule.ts";
import { Curve } from "../curve.ts";
import { refuseGaps } from "./joints.ts";
import { membersOf, Path } from "./path.ts";

/**
 * Curves, or one array of them, and perhaps last the widest `gap` to allow at a joint.
 * @example
 * path(line([0, 0], [1, 0]), line([1.1, 0], [2, 0]), { gap: 0.2 });
 */
export type Joined =
  readonly Curve[] | readonly [...Curve[], { gap?: number }] | readonly [readonly Curve[], { gap?: number }?];

/** The curves of a call such as `path`, checked to meet, and the gap that it allows. */
export function readJoined(args: readonly unknown[], call: string): { curves: Curve[]; gap: number } {
  const curves = readList(args);
  const last = curves.at(-1);
  const hasOptions = curves.length > 1 && typeof last === "object" && last?.constructor === Object && !("x" in last);
  const given = readOptions(hasOptions ? (curves.pop() as { gap?: number }) : undefined, call, ["gap"]);
  const gap = readNumber(given.gap ?? 0, `${call}: gap`);
  if (gap < 0) refuse(`${call}: gap`, gap, "give a distance of 0 or more");
  if (curves.length === 0) throw new CurveError(`${call}: there are no curves; give at least one`);
  curves.forEach((curve, i) => {
    if (!(curve instanceof Curve))
      refuse(`${call}: curve ${i + 1}`, curve, "give curves, such as line(a, b) or polyline(points)");
  });
  refuseGaps(curves as Curve[], gap, call);
  return { curves: curves as Curve[], gap };
}

function joined(args: readonly unknown[], call: string): Path {
  const [first] = args;
  const isPoint = isList(first)
    ? typeof first[0] === "number"
    : typeof first === "object" && first !== null && "x" in first;
  if (isPoint && args.length === 1) return new Path(membersOf([]), readPoint(first, `${call}: the start`));
  const { curves } = readJoined(isPoint ? [args] : args, call);
  return new Path(membersOf(curves), curves[0].start).stamp(agreedAlong(curves));
}

/**
 * Curves joined head to tail; or, from a point, an empty path to extend with `lineTo`, `arcTo` and `curveTo`.
 * @example
 * path(line([0, 0], [10, 0]), arc([10, 0], [15, 5], [10, 10])).lineTo([0, 10]).length();
 */
export function path(start: PointLike): Path;
export function path(...curves: Joined): Path;
export function path(...args: readonly unknown[]): Path {
  return joined(args, "path");
}

/**
 * IGES's name for a path: entity 102, whose t adds up the domains of its members.
 * @example
 * composite(line([0, 0], [1, 0]), polyline([[1, 0], [1, 5]])).domain;
 */
export function composite(...curves: Joined): Path {
  return joined(curves, "composite");
}
