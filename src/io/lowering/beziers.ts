// Curves in a level plane as polynomial Béziers of degree 3 at most, for formats that have no splines.
import type { Curve } from "../../curves/curve.ts";
import { Arc } from "../../curves/kinds/conic/arc.ts";
import { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { hermiteSpline } from "../../curves/kinds/spline/hermite-spline.ts";
import { defaultTolerance } from "../../curves/kinds/spline/to-bspline.ts";
import { add, addScaled, sub, times, toPoints, type Vec3, vecAt } from "../../math/vec.ts";
import type { Primitive } from "./primitives.ts";
import { clampedSplines } from "./splines.ts";

/**
 * The middle weights of a conic that is written as an arc. Near 1 it is almost a parabola, whose centre is far off,
 * and near 0 its middle control point is far off; either way the arc would lose digits.
 */
const LEAST_WEIGHT = 0.01;
const MOST_WEIGHT = 0.9999;

/** The spans of a rational quadratic stay exact as arcs, if `takesArc` holds for all of them. */
export function toBeziers(curve: Curve, takesArc: (arc: Arc) => boolean): Primitive<"bezier" | "arc">[] {
  if (curve instanceof BSpline && isBezier(curve)) return [{ kind: "bezier", points: toPoints(curve.spline.xyz) }];
  // An arc that comes here was too flat for the format, as its spans would be.
  if (curve instanceof Arc || !(curve instanceof BSpline || curve.exactSpline())) return cubicsNear(curve);
  return clampedSplines(curve).flatMap((spline): Primitive<"bezier" | "arc">[] => {
    if (!spline.spline.weights && spline.degree <= 3) return spansOf(spline);
    // Weights change only the speed along a straight span.
    if (spline.degree === 1) return spansOf(new BSpline({ ...spline.spline, weights: undefined }));
    const arcs = spline.degree === 2 ? ellipticSpans(spline) : undefined;
    return arcs?.every(takesArc) ? arcs.map((arc) => ({ kind: "arc", curve: arc })) : cubicsNear(spline);
  });
}

const isBezier = ({ spline: { degree, knots, weights }, t0, t1 }: BSpline): boolean =>
  !weights && degree <= 3 && knots.length === 2 * degree + 2 && knots[0] === t0 && knots.at(-1) === t1;

const cubicsNear = (curve: Curve): Primitive<"bezier">[] =>
  curve.length() === 0 ? [] : spansOf(new BSpline(hermiteSpline(curve, defaultTolerance(curve))));

/** The spans of a polynomial spline of degree 3 at most. Each ends exactly on the start of the next. */
function spansOf({ pieces, end }: BSpline): Primitive<"bezier">[] {
  return Array.from({ length: pieces.count }, (_, i) => {
    const [xs, ys] = pieces.bezier(i);
    const points = xs.slice(0, -1).map((x, k): Vec3 => [x, ys[k], 0]);
    return { kind: "bezier", points: [...points, i + 1 < pieces.count ? pieces.start(i + 1) : end] };
  });
}

/** The spans of a rational quadratic as arcs, if each is plainly part of an ellipse. */
function ellipticSpans(curve: BSpline): Arc[] | undefined {
  const arcs: Arc[] = [];
  for (let span = 0; span < curve.spanCount; span++) {
    const { xyz, weights } = curve.portion(curve.spans[span], curve.spans[span + 1]).spline;
    const [start, end] = [vecAt(xyz, 0), vecAt(xyz, 2)];
    // In standard form the middle weight is the cosine of half of the sweep.
    const w = weights && xyz.length === 9 ? weights[1] / Math.sqrt(weights[0] * weights[2]) : 1;
    if (!(w > LEAST_WEIGHT && w < MOST_WEIGHT)) return undefined;
    const half = times(sub(end, start), 0.5);
    const u = times(sub(vecAt(xyz, 1), add(start, half)), w / (1 - w * w));
    const [center, v, to] = [addScaled(add(start, half), u, -w), times(half, 1 / Math.sqrt(1 - w * w)), Math.acos(w)];
    arcs.push(new Arc({ center, u, v, from: -to, to, start, end }));
  }
  return arcs;
}
