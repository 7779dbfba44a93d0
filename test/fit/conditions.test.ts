import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { near, refuses } from "../support/near.ts";
import { apart, expectPromise, pointAt, range, trace } from "./oracle.ts";

const { PI, sin, cos, hypot } = Math;
const { interp } = cs;
const wave = range(81, (i) => [i / 8, sin(i / 8) + 0.004 * sin(i * i)]);
const ring = range(60, (i) => [2 * cos((PI * i) / 30), sin((PI * i) / 30) + 0.004 * sin(i * i)]);
const only = (points, given) => points.map((_, i) => given[i]);

describe("pinned points are hit", () => {
  const pinned = [0, 7, 8, 33, 59];
  const expectPins = (fit, points) => {
    for (const i of pinned) expect(apart(pointAt(fit, fit.params[i]), points[i])).toBeLessThan(1e-12);
  };

  test.each([
    [wave, {}],
    [wave, { degree: 1 }],
    [wave, { degree: 5, corners: [8, 40] }],
    [wave, { graph: true }],
    [wave, { tangents: only(wave, { 33: [1, -0.5] }) }],
    [ring, { closed: true }],
    [ring, { closed: true, corners: [20] }],
  ])("case %#", (points, options) => {
    const fit = interp(points, { ...options, pinned }).fit(0.02);
    expectPromise(fit, points, 0.02);
    expectPins(fit, points);
    expect(fit.controlPoints.length).toBeLessThan(points.length / 2);
  });

  test("together, beside a curve, in a Hermite fit and in interpolation", () => {
    const source = interp(wave, { pinned });
    expectPins(interp.together(source, interp(ring)).fit(0.02)[0], wave);
    expectPins(interp.together(source, interp(cs.line([0, 0], [1, 1]))).fit(0.02)[0], wave);
    expectPins(source.fit(0.02, { method: "hermite" }), wave);
    expectPins(source.fit(0), wave);
    refuses(() => interp.together(source, interp(cs.line([0, 0], [1, 1]))).fit(0.1, { method: "compact" }), /pinned/);
  });
});

describe.each([
  [1, 1, 0],
  [1e9, 1e-6, 0],
  [1e-6, 1e6, 0],
  [60, 1, 1.7e9],
])("a graph with x times %d and y times %d, from %d", (wide, high, from) => {
  const points = wave.map(([x, y]) => [from + wide * x, high * y]);
  const expectGraph = (fit, tolerance, own = points) => {
    const rounding = 1e-14 * points.at(-1)[0];
    for (const x of range(50, (i) => from + (wide * i) / 5)) near(pointAt(fit, x)[0], x, rounding);
    const errors = own.map(([x, y]) => Math.abs(pointAt(fit, x)[1] - y));
    expect(Math.max(...errors)).toBeLessThanOrEqual(fit.maxError + 1e-12 * high);
    expect(fit.maxError).toBeLessThanOrEqual(tolerance + (from ? 1e-8 : 1e-12) * high);
  };

  test("has x for t, vertical errors and few control points", () => {
    const fit = interp(points, { graph: true }).fit(0.01 * high);
    expectGraph(fit, 0.01 * high);
    expect(fit.controlPoints.length).toBeLessThan(14);
  });

  test.each([
    [0, "compact"],
    [0.01, "compact"],
    [0.01, "hermite"],
  ])("keeps slopes and corners at %d, %s", (share, method) => {
    const tangents = only(points, { 0: [wide, high], 40: [wide, 0.3 * high], 80: [0, 0] });
    const fit = interp(points, { graph: true, tangents, corners: [20] }).fit(share * high, { method });
    expectGraph(fit, share * high);
    near((fit.derivatives(points[40][0])[1][1] * wide) / high, 0.3, 1e-6);
  });

  test("shares its knots with another", () => {
    const other = points.map(([x, y], i) => [x, y * cos(i / 20)]);
    const fits = interp.together([points, other].map((own) => interp(own, { graph: true }))).fit(0.01 * high);
    expect(fits[0].knots).toEqual(fits[1].knots);
    expectGraph(fits[1], 0.01 * high, other);
  });
});

describe("a given count of control points", () => {
  const counted = (count, ...members) => {
    const fits = interp.together(members).fit({ controlPoints: count });
    for (const fit of fits) expect([fit.controlPoints.length, fit.knots]).toEqual([count, fits[0].knots]);
    return fits;
  };

  test("gives a smaller error for each two more, and no larger one than a tolerance that needs as many", () => {
    const errors = [4, 6, 8, 10].map((count) => {
      const [fit] = counted(count, interp(wave));
      expectPromise(fit, wave, fit.maxError);
      return fit.maxError;
    });
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    const given = interp(wave).fit(0.01);
    expect(counted(given.controlPoints.length, interp(wave))[0].maxError).toBeLessThanOrEqual(given.maxError);
  });

  test("of degree 1 comes near the polygon of least error", () => {
    // The best free polygon of 12 sides is off by tan²(π/24), and an inscribed one by twice that. One vertex is held.
    const points = range(300, (i) => [cos((PI * i) / 150), sin((PI * i) / 150)]);
    const [fit] = counted(13, interp(points, { closed: true, degree: 1 }));
    expect(fit.maxError).toBeLessThan(1.5 * Math.tan(PI / 24) ** 2);
  });

  test("comes near the least largest error that there is", () => {
    // The cubic nearest to x⁴ that keeps both ends is off by a Chebyshev polynomial, stretched to have its outer zeros there.
    const points = range(201, (i) => [i / 100 - 1, (i / 100 - 1) ** 4]);
    const [fit] = counted(4, interp(points, { graph: true }));
    near(fit.maxError * 8 * cos(PI / 8) ** 4, 1, 0.02);
  });

  test("spends those that the points leave over on keeping a peaky graph from swinging", () => {
    const points = [0, 3, 3.05, 3.1, 6, 9, 12].map((x, i) => [x, i === 2 ? 10 : 0]);
    const [fit] = counted(points.length + 14, interp(points, { graph: true }));
    expectPromise(fit, points, 1e-12);
    expect(fit.length()).toBeLessThan(1.2 * cs.polyline(points).length());
  });

  test.each([6, 12, 100])("%d on a closed curve leave it smooth at its seam", (count) => {
    const [fit] = counted(count, interp(ring, { closed: true }));
    expectPromise(fit, ring, count === 100 ? 0 : fit.maxError);
    for (const order of [0, 1, 2]) near(fit.derivatives(0)[order], fit.derivatives(1)[order], 1e-7);
  });

  test("keeps corners, tangents, pins and a graph", () => {
    const options = { graph: true, corners: [30], pinned: [50], tangents: only(wave, { 0: [1, 1] }) };
    const [fit] = counted(15, interp(wave, options));
    expectPromise(fit, wave, 0.02);
    near(fit.point(wave[50][0]), wave[50], 1e-12);
    near(fit.derivatives(0)[1], [1, 1], 1e-9);
  });

  test("holds for curves, true points and several sources", () => {
    const truePoint = ({ point: [x, y] }) => ({ point: [x / hypot(x, y), y / hypot(x, y)], tangent: [-y, x] });
    const seeds = range(6, (i) => [cos((PI * i) / 3), sin((PI * i) / 3)]);
    for (const source of [interp(cs.circle([0, 0], 1)), interp(seeds, { closed: true, truePoint })]) {
      const [fit] = counted(15, source);
      expect(Math.max(...trace(fit).map((p) => Math.abs(hypot(...p) - 1)))).toBeLessThanOrEqual(fit.maxError);
      expect(fit.maxError).toBeLessThan(2e-4);
    }
    for (const fit of counted(14, interp(wave), interp(ring))) expect(fit.maxError).toBeLessThan(0.01);
    const [timed] = counted(
      40,
      interp(wave.slice(0, 9), { params: range(9, (i) => i) }),
      interp(cs.line([0, 0], [1, 1])),
    );
    expect(timed.params).toEqual(range(9, (i) => i));
  });

  test("that is too small is refused with the least that would do", () => {
    refuses(() => counted(3, interp(wave)), /at least 4/);
    refuses(() => counted(9, interp(wave, { corners: [20, 40] })), /too few.*at least 10/);
    refuses(() => counted(5, interp(ring, { closed: true })), /too few.*at least 6/);
    refuses(() => counted(5, interp(wave, { pinned: range(20, (i) => 4 * i) })), /too few/);
  });
});
