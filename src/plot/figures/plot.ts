import { isList, readNumbers, refuse } from "../../base/arguments.ts";
import { CurveError } from "../../base/error.ts";
import { LIMITS } from "../../base/limits.ts";
import { plural } from "../../base/print.ts";
import { Shape } from "../../curves/shape.ts";
import { Interp, InterpGroup } from "../../fit/interp.ts";
import { isFitted } from "../../fit/report/report.ts";
import { readPoint, readPoints } from "../../math/read-points.ts";
import { type PointLike, vecAt } from "../../math/vec.ts";
import { Surface } from "../../surfaces/surface.ts";
import { Figure, type Layout, perWidth } from "../figure.ts";
import { thingsPanel } from "../geometry/panel.ts";
import { grips, gripsIn } from "../live/grips.ts";
import { type PlotOptions, readPlotOptions } from "../options.ts";
import { layOut } from "../scene/layout.ts";
import type { Style } from "../style/style.ts";
import { plotFit } from "./fit.ts";

/**
 * What `plot` draws: geometry, a point, an array of points, the result of `curve.points`, or an array of these.
 * @example
 * plot([circle([0, 0], 1), circle([0, 0], 2)], [[0, 0], [1, 1]]);
 */
export type Plottable = Shape | PointLike | readonly Plottable[];

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !isList(value) && !(value instanceof Shape);

const isPoint = (value: unknown): boolean =>
  isList(value) ? typeof value[0] === "number" : isRecord(value) && "x" in value;

/** What to give in place of one of the library's values that cannot be drawn. */
function mendFor(value: unknown): string | undefined {
  if (value instanceof Interp || value instanceof InterpGroup)
    return "an interp, which is no curve yet; give its .fit(tolerance)";
  if (value instanceof Surface)
    return "a surface, which is not drawn; give curves on it, as from intersection or silhouette";
  if (value instanceof Figure) return "a figure already; use figure([…]) to set several side by side";
  return isRecord(value) && "point" in value ? "a row of results; give its .point" : undefined;
}

/** Notes which of the points are a page's handles. */
function withGrips(xyz: Float64Array, points: readonly unknown[]): Float64Array {
  const found = points.flatMap((given, i) => {
    const grip = grips.get(given as object);
    return grip ? [{ grip, point: vecAt(xyz, i) }] : [];
  });
  if (found.length > 0) gripsIn.set(xyz, found);
  return xyz;
}

/** Geometry as it is, and points as flat arrays of x, y, z. */
function readThings(value: unknown, name: string, depth: number): (Shape | Float64Array)[] {
  if (value instanceof Shape) return [value];
  if (value instanceof Float64Array && value.length > 0 && value.length % 3 === 0) return [readNumbers(value, name)];
  if (isPoint(value)) return [withGrips(Float64Array.from(readPoint(value, name)), [value])];
  const mend = mendFor(value);
  if (mend) throw new CurveError(`${name} is ${mend}`);
  if (!Array.isArray(value) || depth > LIMITS.nesting) {
    return refuse(name, value, "give a curve, other geometry, a point or an array of them");
  }
  if (isPoint(value[0]) && !value.some((item) => item instanceof Shape))
    return [withGrips(readPoints(value, name, 1), value)];
  return value.flatMap((item, i) => readThings(item, `${name}[${i}]`, depth + 1));
}

/**
 * Draws geometry with one scale on both axes. Loops and regions are filled, and a fit is drawn with its data. Options
 * add a curvature comb, colour by value, the control polygon, knots, ticks, frames, osculating circles and more.
 * @example
 * const points = [[0, 0], [1, 2], [3, 2], [4, 0]];
 * plot(bezier(points), points, { title: "A cubic", labels: ["curve", "control points"], comb: true }).save("cubic.svg");
 */
export function plot(...things: Plottable[]): Figure;
export function plot(...thingsAndOptions: [...Plottable[], PlotOptions | undefined]): Figure;
export function plot(...args: unknown[]): Figure {
  const last = args.at(-1);
  const hasOptions = last === undefined ? args.length > 1 : isRecord(last) && !isPoint(last) && !mendFor(last);
  const things = (hasOptions ? args.slice(0, -1) : args).flatMap((arg, i) => readThings(arg, `plot: things[${i}]`, 0));
  if (things.length === 0) throw new CurveError("plot: there is nothing to draw; give a curve or an array of points");
  const options = readPlotOptions(hasOptions ? (last as PlotOptions) : undefined, "plot", things.length);
  const kind = things[0] instanceof Shape ? things[0].kind : "points";
  const name = things.length === 1 ? kind : plural(things.length, "thing");
  if (options.asked.panels && things.length === 1 && isFitted(things[0]))
    return plotFit(things[0], last as PlotOptions);
  const paint = (style: Style): Layout => {
    const panelAt = perWidth((size) => thingsPanel(things, options, size, style, { ownColors: true }));
    return (size) => layOut([panelAt(size)], { name, title: options.title, ...size }, style);
  };
  return new Figure({ call: "plot", paint }, options.asked);
}
