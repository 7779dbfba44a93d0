import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deviation, interp, parametric, polyline } from "../../../src/index.ts";
import { dist, near, range, refuses } from "../../support/near.ts";
import { noisy } from "../../support/noise.ts";
import { pointAt } from "../oracle.ts";
import { curvatures, farthest, NACA_0012, ring } from "./shapes.ts";

const { PI, cos, sin, abs } = Math;
const FAIR = { method: "fair" };

/** A fair fit, after checking from its public data that every point is within tolerance, in order. */
function fair(points, tolerance, options) {
  const fit = interp(points, options).fit(tolerance, FAIR);
  const errors = points.map((p, i) => dist(pointAt(fit, fit.params[i]), p));
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance + 1e-11);
  near(fit.maxError, Math.max(...errors), 1e-11);
  expect(fit.params).toEqual(fit.params.toSorted((a, b) => a - b));
  return fit;
}

describe("no ripple that the points do not call for", () => {
  test("a noisy arc has one radius, and three points have their circle", () => {
    for (const curvature of curvatures(fair(noisy(ring(100, 2), 0.01), 0.04))) near(curvature, 0.1, 1e-3);
    for (const curvature of curvatures(
      fair(
        [
          [0, 0],
          [1, 1],
          [2, 0],
        ],
        0,
      ),
    ))
      near(curvature, -1, 1e-4);
  });

  test("a ripple within the tolerance is ironed out, and one beyond it is kept", () => {
    const wavy = range(200, (i) => [i / 10, (i / 100) ** 2 + 0.002 * sin(i / 3)]);
    for (const curvature of curvatures(fair(wavy, 0.005))) near(curvature, 0.0185, 0.003);
    expect(fair(wavy, 0.0002).inflections().length).toBeGreaterThan(10);
  });

  test("a symmetric airfoil is symmetric, convex, and has its nose", () => {
    const fit = fair(NACA_0012, 2e-6);
    expect(farthest(fit.mirror({ normal: [0, 1] }), fit)).toBeLessThan(2e-7);
    expect(fit.inflections()).toEqual([]);
    near(1 / fit.curvature(fit.params[60]), 0.015867, 3e-4);
  });

  test("reversed points give the same curve", () => {
    const property = fc.property(fc.noBias(fc.integer({ min: 1, max: 1e6 })), (seed) => {
      const points = noisy(
        range(60, (i) => [i / 10, sin(seed + i / 10)]),
        0.002,
        seed,
      );
      expect(farthest(fair(points.toReversed(), 0.01), fair(points, 0.01))).toBeLessThan(0.01 / 50);
    });
    fc.assert(property, { numRuns: 6 });
  });

  test("a curve is faired, within the tolerance both ways", () => {
    const rippled = interp(range(60, (i) => [i / 3, (i / 30) ** 2 + 0.003 * sin(i)])).fit(0);
    const fit = interp(rippled).fit(0.007, FAIR);
    expect([rippled.inflections().length > 5, fit.inflections().length]).toEqual([true, 0]);
    expect(Math.max(deviation(fit, rippled).max, deviation(rippled, fit).max)).toBeLessThanOrEqual(fit.maxError);
    expect(fit.maxError).toBeLessThanOrEqual(0.007);
    const arches = interp(parametric((t) => [t, abs(sin(t))], [1, 5])).fit(1e-4, FAIR);
    near(arches.corners()[0].point, [PI, 0], 1e-4);
  });
});

describe("no loops", () => {
  const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => k / 1000);
  const draws = (maxLength) => fc.array(fc.tuple(share, share), { minLength: 4, maxLength });

  test.each([
    [5, 10],
    [5, 100],
    [101, 10],
  ])("at a spike among %d points, of height %d", (count, height) => {
    const points = range(count, (i) => [i, i === count >> 1 ? height : 0]);
    const fit = fair(points, 0.1);
    expect(fit.intersections()).toEqual([]);
    expect(fit.length()).toBeLessThan(1.2 * polyline(points).length());
  });

  test("in peaky tables", () => {
    const peaky = (all) =>
      all.map(([step, height], i) => [3 * i + 2 * step, height > 0.7 ? 60 * (height - 0.7) : 2 * height]);
    fc.assert(
      fc.property(draws(8), (all) => {
        expect(fair(peaky(all), 0.1).intersections()).toEqual([]);
      }),
    );
  });

  test("in stars", () => {
    const star = (all) =>
      all.map(([reach, lag], i) => [cos, sin].map((f) => (0.2 + reach) * f((2 * PI * (i + 0.7 * lag)) / all.length)));
    const property = fc.property(draws(14), (all) => {
      expect(fair(star(all), 0.003, { closed: true }).intersections()).toEqual([]);
    });
    fc.assert(property, { numRuns: 15 });
  });

  test("at a sharp trailing edge, whose sides may not pass each other", () => {
    const points = range(61, (i) => {
      const x = (1 + cos((PI * i) / 30)) / 2;
      return [x, (i < 30 ? 0.2 : -0.1) * Math.sqrt(x) * (1 - x) ** 1.4].map((v) => +v.toFixed(5));
    });
    expect(
      fair(points, 2e-4)
        .intersections()
        .filter(({ t }) => t > 0),
    ).toEqual([]);
  });

  test.each([1e-2, 1e-6])("beside two points %d apart that have tangents", (gap) => {
    const tangents = [
      [1, 1],
      [1, 0.7],
      [1, 0],
      [1, 0],
      [1, -0.7],
      [1, -1],
    ];
    const fit = fair(
      [
        [0, 0],
        [1, 1],
        [2, 1.5],
        [2, 1.5 + gap],
        [3, 1],
        [4, 0],
      ],
      0.1,
      { tangents },
    );
    near(fit.length(), 5.1, 0.15);
    near(fit.tangent(fit.params[3]), [1, 0], 1e-9);
  });

  test("where points step back along a line", () => {
    const points = [0, 1, 2, 1.5, 3, 4].map((x) => [x, 0]);
    expect(fair(points, 0.01).length()).toBeLessThan(1.2 * polyline(points).length());
  });
});

test("the tolerance holds below the noise, at 0, and far above the size", () => {
  const points = noisy(ring(60), 0.01);
  for (const tolerance of [0, 1e-9, 0.002, 100]) near(fair(points, tolerance, { closed: true }).length(), 20 * PI, 0.1);
});

test("it takes the options of interp", () => {
  const points = noisy(ring(50, 2), 0.01);
  const fit = fair(points, 0.04, { degree: 3, pinned: [7], params: range(50, (i) => i) });
  expect([fit.degree, fit.domain]).toEqual([3, [0, 49]]);
  near(fit.point(7), points[7], 1e-11);
  const graph = fair(
    range(30, (i) => [1e3 * i, 1e-3 * sin(i / 3)]),
    1e-6,
    { graph: true },
  );
  near(graph.point(4500), [4500, 1e-3 * sin(1.5)], 1e-6);
  near(
    fair(
      range(21, (i) => (i <= 10 ? [i, 0] : [10, i - 10])),
      0.01,
      { corners: 30 },
    ).length(),
    20,
    1e-9,
  );
  refuses(() => interp(points).fit(0.1, { ...FAIR, region: { min: [0, 0], max: [1, 1] } }), /region/);
});

test.each([false, true])("fits together share their knots (closed: %s)", (closed) => {
  const sets = [ring(30), ring(45).map(([x, y]) => [x, y / 2, 3])];
  const fits = interp.together(sets.map((points) => interp(points, { closed }))).fit(1e-3, FAIR);
  expect(fits[0].knots).toEqual(fits[1].knots);
  for (const [k, fit] of fits.entries()) {
    expect([deviation(sets[k], fit).max <= 1e-3, fit.isClosed]).toEqual([true, closed]);
  }
});
