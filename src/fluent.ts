// The one place where functions of upper layers become methods of the classes below them.

import { keeping } from "./curves/attributes/rule.ts";
import { Curve } from "./curves/curve.ts";
import { type Intersection, intersections } from "./curves/intersect/intersections.ts";
import { byDistance } from "./curves/kinds/by-distance.ts";
import type { Path } from "./curves/kinds/path.ts";
import type { BSpline } from "./curves/kinds/spline/bspline.ts";
import { toBSpline } from "./curves/kinds/spline/to-bspline.ts";
import { type CurvatureExtremum, curvatureExtrema, type Inflection, inflections } from "./curves/query/features.ts";
import { Shape } from "./curves/shape.ts";
import { Fit } from "./fit/fit.ts";
import { FittedArc, FittedLine } from "./fit/primitives/fitted.ts";
import { intersect, subtract, unite } from "./planar/booleans/booleans.ts";
import { measureOf } from "./planar/regions/area.ts";
import { close, Loop } from "./planar/regions/loop.ts";
import { Polygon } from "./planar/regions/polygon.ts";
import { centroid, classify, contains, moments, type RegionMethods } from "./planar/regions/queries.ts";
import { ParityRegion, type Region, UnionRegion } from "./planar/regions/region.ts";
import type { Figure } from "./plot/figure.ts";
import { plotFit } from "./plot/figures/fit.ts";
import { plot } from "./plot/figures/plot.ts";
import type { PlotOptions } from "./plot/options.ts";
import { toArcs } from "./shaping/arcs/to-arcs.ts";
import { inflate } from "./shaping/offset/inflate.ts";
import { type OffsetOptions, offset } from "./shaping/offset/offset.ts";

declare module "./curves/shape.ts" {
  interface Shape {
    /**
     * A figure of it, at equal scale. A fit's figure also shows its curvature and its error.
     * @example
     * ellipse([0, 0], 3, 1).plot({ title: "An ellipse" });
     */
    plot(options?: PlotOptions): Figure;
  }
}

declare module "./curves/curve.ts" {
  interface Curve {
    /**
     * The same curve with t = distance, so that equal steps of fraction are equal steps along it.
     * @example
     * ellipse([0, 0], 3, 1).byDistance().point({ fraction: 0.1 });
     */
    byDistance(): Curve;
    /**
     * The curve as a B-spline: exact for lines, polylines, conics, splines and paths of them, else within `tol`
     * (1e-8 of its size unless given).
     * @example
     * circle([0, 0], 1).toBSpline().weights;
     */
    toBSpline(tol?: number): BSpline;
    /**
     * The curve as a loop, with a line added if its ends differ. It must be planar.
     * @example
     * arc([0, 0], [5, 5], [10, 0]).close().area();
     */
    close(): Loop;
    /**
     * Where it meets another curve or, with no argument, itself: each place once, in order of t.
     * @example
     * circle([0, 0], 1).intersections(line([-2, 0.5], [2, 0.5]));
     */
    intersections(other?: Curve): Intersection[];
    /**
     * A planar curve moved `d` to its left: exactly for lines and circular arcs, else within `tol`. Outer corners get
     * a `join`, inner ones are trimmed, and other cusps and loops are kept.
     * @example
     * polyline([[0, 0], [4, 0], [4, 4]]).offset(-1, { join: "miter" }).length();
     */
    offset(d: number, options?: OffsetOptions): Curve;
    /**
     * A tangent-continuous path of few circular arcs and lines, within `tol` in both directions. Corners are kept.
     * @example
     * ellipse([0, 0], 20, 10).toArcs(0.01).members.length;
     */
    toArcs(tol: number): Path;
    /**
     * Where the curve changes from bending one way to bending the other, in order of t.
     * @example
     * parametric((t) => [t, Math.sin(t)], [1, 10]).inflections();
     */
    inflections(): Inflection[];
    /**
     * The local minima and maxima of the unsigned curvature, in order of t. Corners, cusps and open ends do not count.
     * @example
     * ellipse([0, 0], 2, 1).curvatureExtrema();
     */
    curvatureExtrema(): CurvatureExtremum[];
  }
}

declare module "./planar/regions/queries.ts" {
  interface RegionMethods {
    /**
     * The region grown by `d`, or shrunk if that is negative. Parts may merge or vanish. Lines and circular arcs stay
     * exact, and other edges are within `tol`.
     * @example
     * copious(63, [[0, 0], [10, 0], [10, 2], [0, 2]]).inflate(1).area();
     */
    inflate(d: number, options?: { tol?: number }): ParityRegion;
  }
}

declare module "./curves/kinds/path.ts" {
  interface Path {
    byDistance(): Path;
    offset(d: number, options?: OffsetOptions): Path;
  }
}

declare module "./planar/regions/loop.ts" {
  interface Loop extends RegionMethods {
    byDistance(): Loop;
    offset(d: number, options?: OffsetOptions): Loop;
  }
}

declare module "./planar/regions/polygon.ts" {
  interface Polygon extends RegionMethods {
    offset(d: number, options?: OffsetOptions): Loop;
  }
}

declare module "./planar/regions/region.ts" {
  interface ParityRegion extends RegionMethods {}
  interface UnionRegion extends RegionMethods {}
}

/** A method as a function that takes its object first. */
type AsFunction<Owner, Method> = Method extends (...args: infer Args) => infer Result
  ? (owner: Owner, ...args: Args) => Result
  : never;

/** Makes each function a method, as a class declares them: not enumerable. */
function attach<Owner>(
  { prototype }: { prototype: Owner },
  functions: { [Name in keyof Owner]?: AsFunction<Owner, Owner[Name]> },
): void {
  for (const [name, run] of Object.entries(functions) as [string, (...args: unknown[]) => unknown][]) {
    const methods = {
      [name](this: Owner, ...args: unknown[]): unknown {
        return run(this, ...args);
      },
    };
    Object.defineProperty(prototype, name, { value: methods[name], writable: true, configurable: true });
  }
}

attach(Shape, { plot: (shape, options = {}) => plot(shape, options) });
// Whatever returns shapes goes through `keeping`, which gives them the attributes of the shape that they are made from.
attach(Curve, {
  byDistance: keeping(byDistance, { station: "kept" }),
  toBSpline: keeping(toBSpline, { station: "measured" }),
  close: keeping(close, { station: "kept" }),
  offset: keeping(offset, { members: "none" }),
  toArcs: keeping(toArcs, { station: "measured", members: "none" }),
  intersections,
  inflections,
  curvatureExtrema,
});
for (const region of [Loop, Polygon, ParityRegion, UnionRegion]) {
  attach<Region>(region, {
    classify,
    contains,
    area: measureOf,
    centroid,
    moments,
    unite: keeping(unite, { members: "none" }),
    intersect: keeping(intersect, { members: "none" }),
    subtract: keeping(subtract, { members: "none" }),
    inflate: keeping(inflate, { members: "none" }),
  });
}
attach(Fit, { plot: plotFit });
attach(FittedLine, { plot: plotFit });
attach(FittedArc, { plot: plotFit });
