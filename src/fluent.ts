// The one place where functions of upper layers become methods of the classes below them.

import { keeping } from "./curves/attributes/rule.ts";
import { Curve } from "./curves/curve.ts";
import { type Intersection, intersections } from "./curves/intersect/intersections.ts";
import { byDistance } from "./curves/kinds/by-distance.ts";
import type { Path } from "./curves/kinds/path.ts";
import type { BSpline } from "./curves/kinds/spline/bspline.ts";
import { toBSpline } from "./curves/kinds/spline/to-bspline.ts";
import type { Corner } from "./curves/query/corners.ts";
import { type ElementRow, elements } from "./curves/query/elements.ts";
import { type CurvatureExtremum, curvatureExtrema, type Inflection, inflections } from "./curves/query/features.ts";
import { Shape } from "./curves/shape.ts";
import { ElementFit } from "./fit/elements/element-fit.ts";
import { Fit } from "./fit/fit.ts";
import { FittedArc, FittedLine } from "./fit/primitives/fitted.ts";
import { Bag } from "./planar/bag.ts";
import { intersect, subtract, unite } from "./planar/booleans.ts";
import { faces, fill, parts } from "./planar/faces.ts";
import { join } from "./planar/join/join.ts";
import { measureOf } from "./planar/regions/area.ts";
import { withSlipsClosed } from "./planar/regions/joined-loop.ts";
import { close, Loop } from "./planar/regions/loop.ts";
import { Polygon } from "./planar/regions/polygon.ts";
import { centroid, classify, contains, moments, type RegionMethods } from "./planar/regions/queries.ts";
import { ParityRegion, type Region, UnionRegion, WindingRegion } from "./planar/regions/region.ts";
import type { Figure } from "./plot/figure.ts";
import { plotFit } from "./plot/figures/fit.ts";
import { plot } from "./plot/figures/plot.ts";
import type { PlotOptions } from "./plot/options.ts";
import type { ArcPath } from "./shaping/arcs/arc-path.ts";
import { toArcs } from "./shaping/arcs/to-arcs.ts";
import { regionCorners } from "./shaping/corners/boundary.ts";
import { type ChamferOptions, chamfer, type FilletOptions, fillet } from "./shaping/corners/corners.ts";
import { inflate } from "./shaping/offset/inflate.ts";
import { type OffsetOptions, offset } from "./shaping/offset/offset.ts";
import { type OutlineOptions, outline, trimmedOffset } from "./shaping/offset/outline.ts";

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
     * The stretches of `offset(d)` that are nowhere nearer than `d` to the curve, joined into paths and loops.
     * @example
     * bezier([[-2, 4], [0, -4], [2, 4]]).trimmedOffset(1).curves();
     */
    trimmedOffset(d: number, options?: OffsetOptions): Bag;
    /**
     * The region that a pen of this `width` covers as it draws a planar curve.
     * @example
     * polyline([[0, 0], [4, 0], [4, 4]]).outline(1, { cap: "butt", join: "miter" }).area();
     */
    outline(width: number, options?: OutlineOptions): ParityRegion;
    /**
     * A tangent-continuous path of few circular arcs and lines, within `tol` in both directions. Corners are kept,
     * straights become lines, and `maxError` is the error that was reached.
     * @example
     * ellipse([0, 0], 20, 10).toArcs(0.01).members.length;
     */
    toArcs(tol: number): ArcPath;
    /**
     * A row for each straight, arc and spiral, with its station, length and radii. A left turn is positive.
     * @example
     * path([0, 0]).lineTo([100, 0]).arcTo([100, 100]).with({ startStation: 1000 }).elements();
     */
    elements(): ElementRow[];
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
    /**
     * The curve with its corners, or those `at` these indices of `corners()`, rounded by tangent arcs of radius `r`.
     * `spiral` adds a clothoid of that length on each side. A radius that does not fit is refused, with the largest
     * that does.
     * @example
     * polyline([[0, 0], [4, 0], [4, 4]]).fillet(1).length();
     */
    fillet(r: number, options?: FilletOptions): Path;
    /**
     * The curve with its corners, or those `at` these indices of `corners()`, cut off by lines from `d` along one side
     * to `d` along the other. A distance that does not fit is refused, with the largest that does.
     * @example
     * polyline([[0, 0], [4, 0], [4, 4]]).chamfer(1).length();
     */
    chamfer(d: number, options?: ChamferOptions): Path;
  }
}

declare module "./planar/regions/queries.ts" {
  interface RegionMethods {
    /**
     * The region grown by `d`, or shrunk if that is negative. Parts may merge or vanish, and corners that open get a
     * `join`. Lines and circular arcs stay exact, and other edges are within `tol`.
     * @example
     * copious(63, [[0, 0], [10, 0], [10, 2], [0, 2]]).inflate(1).area();
     */
    inflate(d: number, options?: { tol?: number; join?: "round" | "miter" | "bevel" }): ParityRegion;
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
    fillet(r: number, options?: FilletOptions): Loop;
    chamfer(d: number, options?: ChamferOptions): Loop;
    offset(d: number, options?: OffsetOptions): Loop;
  }
}

declare module "./planar/regions/polygon.ts" {
  interface Polygon extends RegionMethods {
    fillet(r: number, options?: FilletOptions): Loop;
    chamfer(d: number, options?: ChamferOptions): Loop;
    offset(d: number, options?: OffsetOptions): Loop;
  }
}

declare module "./planar/regions/region.ts" {
  interface RegionCollection<Member extends Region> {
    /**
     * The corners of the boundary, loop by loop. Each `t` is on its own loop.
     * @example
     * parityRegion(copious(63, [[0, 0], [9, 0], [0, 9]]), circle([2, 2], 1)).corners();
     */
    corners(): Corner[];
    /**
     * The region with the corners of its boundary, or those `at` these indices of `corners()`, rounded by arcs of
     * radius `r`. A fillet that would reach another loop is refused.
     * @example
     * unionRegion(circle([0, 0], 2), circle([3, 0], 2)).fillet(1).area();
     */
    fillet(r: number, options?: FilletOptions): ParityRegion;
    /**
     * The region with the corners of its boundary, or those `at` these indices of `corners()`, cut off `d` along each side.
     * @example
     * parityRegion(copious(63, [[0, 0], [9, 0], [0, 9]]), circle([2, 2], 1)).chamfer(1).area();
     */
    chamfer(d: number, options?: ChamferOptions): ParityRegion;
  }
  interface ParityRegion extends RegionMethods {}
  interface WindingRegion extends RegionMethods {}
  interface UnionRegion extends RegionMethods {}
}

declare module "./planar/bag.ts" {
  interface Bag {
    /**
     * Its curves chained end to end, in any order and direction, into loops and open paths. Ends meet within `gap`
     * (1e-7 of the size), chains stop where three or more meet, and doubled edges count once. The result's figure marks
     * where chains are left open.
     * @example
     * bag(line([0, 0], [4, 0]), line([0, 3], [4, 0.002]), line([0, 0], [0, 3])).join({ gap: 0.01 });
     */
    join(options?: { gap?: number }): Bag;
    /**
     * The region that its closed curves bound, by the even-odd rule unless `"nonzero"` is asked for. Open curves are
     * left out.
     * @example
     * bag(circle([0, 0], 2), circle([0, 0], 1)).fill().area();
     */
    fill(options?: { rule?: "evenodd" }): ParityRegion;
    fill(options: { rule: "nonzero" }): WindingRegion;
    fill(options?: { rule?: "evenodd" | "nonzero" }): ParityRegion | WindingRegion;
    /**
     * Every smallest area that its curves enclose, however they cross or end, largest first. Gaps up to `gap` count as
     * closed; the default is 1e-7 of the size.
     * @example
     * bag(circle([0, 0], 2), line([-3, 1], [3, 1])).faces();
     */
    faces(options?: { gap?: number }): ParityRegion[];
    /**
     * The bag with the corners of each member rounded by arcs of radius `r`. Separate curves are not joined.
     * @example
     * bag(polyline([[0, 0], [4, 0], [4, 4]]), circle([0, 3], 1)).fillet(1).length();
     */
    fillet(r: number, options?: { spiral?: number }): Bag;
    /**
     * The bag with the corners of each member cut off, `d` along each side. Separate curves are not joined.
     * @example
     * bag(polyline([[0, 0], [4, 0], [4, 4]]), circle([0, 3], 1)).chamfer(1).length();
     */
    chamfer(d: number): Bag;
  }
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
// `keeping` gives a result the attributes of the shape that it is made from. Booleans, joins and fillets do so member by member.
attach(Curve, {
  byDistance: keeping(byDistance, { station: "kept" }),
  toBSpline: keeping((curve: Curve, tol?: number) => toBSpline(withSlipsClosed(curve), tol), { station: "measured" }),
  close: keeping(close, { station: "kept" }),
  offset: keeping(offset, { members: "none" }),
  trimmedOffset: keeping(trimmedOffset, { members: "none" }),
  outline: keeping(outline, { members: "none" }),
  toArcs: keeping((curve: Curve, tol: number) => toArcs(withSlipsClosed(curve), tol), {
    station: "measured",
    members: "none",
  }),
  elements,
  intersections,
  inflections,
  curvatureExtrema,
});
for (const region of [Loop, Polygon, ParityRegion, WindingRegion, UnionRegion]) {
  attach<Region>(region, {
    classify,
    contains,
    area: measureOf,
    centroid,
    moments,
    parts: keeping(parts),
    unite,
    intersect,
    subtract,
    inflate: keeping(inflate),
  });
}
attach<Bag>(Bag, { join, fill: keeping(fill), faces: keeping(faces), fillet, chamfer });
attach<Curve>(Curve, { fillet, chamfer });
for (const region of [ParityRegion, WindingRegion, UnionRegion]) {
  attach<ParityRegion | WindingRegion | UnionRegion>(region, { corners: regionCorners, fillet, chamfer });
}
attach(Fit, { plot: plotFit });
attach(FittedLine, { plot: plotFit });
attach(FittedArc, { plot: plotFit });
attach(ElementFit, { plot: plotFit });
