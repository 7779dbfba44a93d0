import fc from "fast-check";
import { expect, test } from "vitest";
import { falseCrossings } from "../../src/fit/solver/crossings.ts";
import * as cs from "../../src/index.ts";
import { range } from "./oracle.ts";

const { PI, sin, cos } = Math;
const flat = (points) => Float64Array.from(points.flatMap(([x, y, z = 0]) => [x, y, z]));

/** The false crossings of the spline through some points at these params. */
function through(points, params, closed = false) {
  const fit = cs.interp(points, { params, closed }).fit(0);
  return falseCrossings(fit.spline, flat(points), Float64Array.from(params), closed);
}

test("a spline has false crossings against a straight row of points just if it meets itself", () => {
  const coordinate = fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => k / 1e6);
  const draws = fc.array(fc.tuple(coordinate, coordinate), { minLength: 6, maxLength: 90 });
  fc.assert(
    fc.property(draws, fc.integer({ min: 1, max: 5 }), fc.constantFrom(2, 4, 8), (pairs, degree, spread) => {
      const curve = cs.bspline(
        pairs.map(([x, y], i) => [i + spread * x, 5 * y]),
        { degree },
      );
      const params = Float64Array.from(range(200, (i) => curve.t0 + ((curve.t1 - curve.t0) * i) / 199));
      const found = falseCrossings(curve.spline, flat(range(200, (i) => [i, 0])), params, false);
      const gaps = curve
        .intersections()
        .flatMap(({ t, u }) => [t, u].map((at) => params.findLastIndex((s) => s <= at)));
      // At a cusp the curve touches itself too.
      const speeds = (i) => range(201, (k) => Math.hypot(...curve.derivatives(params[i] + (k / 200) * params[1])[1]));
      const hasCusp = (i) => Math.min(...speeds(i)) < 0.01 * Math.max(...speeds(i));
      if (gaps.length > 0) expect(found).not.toEqual([]);
      expect(found.filter((i) => !gaps.includes(i) && !hasCusp(i))).toEqual([]);
    }),
    { numRuns: 200, seed: 1, endOnFailure: true },
  );
});

test("a loop that the points do not have is found at its gaps", () => {
  const spike = range(5, (i) => [i, i === 2 ? 10 : 0]);
  expect(through(spike, [0, 1, 11, 21, 22])).toEqual([1, 2]);
  expect(through(spike, [0, 1, 2, 3, 4])).toEqual([]);
});

test("a crossing that the points have, a seam, ends that meet and a repeated point are not false", () => {
  const params = range(41, (i) => (PI * i) / 20);
  const eight = params.map((t) => [sin(t + 0.3), sin(2 * t + 0.6)]);
  const ring = params.map((t) => [cos(t), sin(t)]);
  for (const points of [eight, ring]) {
    for (const closed of [false, true]) expect(through(points, params, closed)).toEqual([]);
    expect(through(points.slice(0, -1), params.slice(0, -1), true)).toEqual([]);
  }
  const spike = [0, 1, 2, 2, 3, 4].map((x) => [x, x === 2 ? 10 : 0]);
  const { spline } = cs.interp(spike.toSpliced(2, 1), { params: [0, 1, 11, 21, 22] }).fit(0);
  expect(falseCrossings(spline, flat(spike), Float64Array.of(0, 1, 11, 11, 21, 22), false)).toEqual([1, 3]);
});

test("a scribble has none", () => {
  const points = range(20_000, (i) => [sin(i * i), cos(i ** 3)]);
  expect(through(points, [...points.keys()])).toEqual([]);
});
