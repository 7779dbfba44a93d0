// The curve that a file means by fit points. Each format has its own rules for the parameter and the ends.

import { CurveError } from "../../base/error.ts";
import type { BSpline } from "../../curves/kinds/spline/bspline.ts";
import { bspline } from "../../curves/kinds/spline/make-bspline.ts";
import { Banded } from "../../math/banded.ts";
import { addScaled, sub, times, type Vec3, vecAt } from "../../math/vec.ts";

/** The first derivative at each end, or nothing for a natural one. A periodic curve ends on its first point. */
export type Ends = readonly (Vec3 | undefined)[] | "periodic";

/** The C2 cubic through the points, whose t starts at 0 and rises by `steps` from each to the next. */
export function cubicThrough(points: readonly Vec3[], steps: readonly number[], ends: Ends): BSpline {
  return splineOf(points, steps, slopesOf(points, steps, ends));
}

/**
 * The derivatives at the points that make the second derivative continuous. They minimise ∫|C″|², so each span adds
 * a symmetric block, and an end without a given derivative comes out with C″ = 0.
 */
function slopesOf(points: readonly Vec3[], steps: readonly number[], ends: Ends): Vec3[] {
  const isPeriodic = ends === "periodic";
  const [first, last] = isPeriodic ? [] : ends;
  const size = isPeriodic ? steps.length : points.length;
  const matrix = Banded.band(size, 1, isPeriodic, false);
  const sides = new Float64Array(3 * size);
  const givenAt = (i: number): Vec3 | undefined => (i === 0 ? first : i === steps.length ? last : undefined);
  steps.forEach((step, i) => {
    const pull = times(sub(points[i + 1], points[i]), 3 / step / step);
    for (const own of [i, i + 1]) {
      const [row, other, given] = [own % size, (2 * i + 1 - own) % size, givenAt(own)];
      matrix.add(row, row, given ? 1 : 2 / step);
      if (!given) matrix.add(row, other, 1 / step);
      for (let c = 0; c < 3; c++) sides[3 * row + c] += (given ?? pull)[c];
    }
  });
  if (!matrix.factor()) throw new CurveError("its fit points are too close together");
  matrix.solve(sides, 3);
  return points.map((_, i) => vecAt(sides, i % size));
}

/** The clamped cubic with a simple knot at each point. Its control points are the blossoms of the spans. */
function splineOf(points: readonly Vec3[], steps: readonly number[], slopes: readonly Vec3[]): BSpline {
  const knots = [0, 0, 0, 0];
  const controls = [points[0]];
  steps.forEach((step, i) => {
    knots.push(knots[knots.length - 1] + step);
    const [near, far] = [addScaled(points[i], slopes[i], step / 3), addScaled(points[i + 1], slopes[i + 1], -step / 3)];
    const before = steps[i - 1] ?? 0;
    // Extrapolating from the longer neighbouring span keeps the rounding small.
    if (before <= step) controls.push(addScaled(near, sub(near, far), before / step));
    else {
      const back = addScaled(points[i], slopes[i], -before / 3);
      controls.push(addScaled(back, sub(back, addScaled(points[i - 1], slopes[i - 1], before / 3)), step / before));
    }
    if (i === steps.length - 1) controls.push(far, points[i + 1]);
  });
  const end = knots[knots.length - 1];
  return bspline(controls, { knots: [...knots, end, end, end] });
}
