import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CurveError } from "../../src/base/error.ts";
import { interp } from "../../src/fit/interp.ts";
import { apart, expectPromise, pointAt, polylineLength, range, trace } from "./oracle.ts";

const { PI, sin, cos } = Math;
const wave = range(201, (i) => [i / 20, sin(i / 20)]);
const ring = (n) => range(n, (i) => [cos((2 * PI * i) / n), sin((2 * PI * i) / n)]);
const zigzag = range(5, (i) => [i, i % 2]);

/** Walks with repeats, reversals and steps from 0.001 to 10 long, flat or not. */
const walks = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: -4, max: 1 }), fc.integer({ min: -18, max: 18 })), {
      minLength: 3,
      maxLength: 25,
    }),
    fc.constantFrom(0.1, 1),
    fc.constantFrom(0, 0.5),
  )
  .map(([steps, wildness, climb]) => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [2, 1, 0],
    ];
    let heading = 0;
    for (const [exponent, turn] of steps) {
      heading += (wildness * turn * PI) / 18;
      const step = exponent < -3 ? 0 : 10 ** exponent;
      const [x, y, z] = points.at(-1);
      points.push([x + step * cos(heading), y + step * sin(heading), z + step * climb * sin(turn)]);
    }
    return points;
  });

describe("the promise", () => {
  test("holds on wild walks, which the curve follows without wandering", () => {
    fc.assert(
      fc.property(walks, fc.constantFrom(1, 0.1, 1e-3, 1e-6), fc.boolean(), (points, tolerance, closed) => {
        const fit = interp(points, { closed }).fit(tolerance);
        const route = closed ? [...points, points[0]] : points;
        expectPromise(fit, points, tolerance);
        expect(apart(pointAt(fit, 1), route.at(-1))).toBeLessThan(1e-11);
        expect(new Set(fit.knots).size).toBeGreaterThanOrEqual(fit.controlPoints.length - 2);
        expect(polylineLength(trace(fit))).toBeLessThan(1.4 * polylineLength(route) + 6 * tolerance);
      }),
      { numRuns: 60 },
    );
  });

  test("holds when options combine", () => {
    const options = fc.record(
      {
        closed: fc.boolean(),
        degree: fc.integer({ min: 2, max: 5 }),
        corners: fc.constantFrom([2], [0, 3], 100),
        parameterization: fc.constantFrom("centripetal", "uniform"),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(walks, fc.constantFrom(0.1, 1e-3, 0), options, fc.boolean(), (points, tolerance, given, aimed) => {
        const tangents = aimed ? points.map((_, i) => (i < 2 ? [1, i / 2] : undefined)) : undefined;
        const fit = interp(points, { ...given, tangents }).fit(tolerance);
        expectPromise(fit, points, tolerance || 1e-9);
        if (aimed) expect(apart(fit.tangent(0), [1, 0])).toBeLessThan(1e-7);
      }),
      { numRuns: 60 },
    );
  });

  test("does not depend on units or origin", () => {
    const counts = [
      [1, 0],
      [1e-9, 0],
      [1e9, 0],
      [1, 5e6],
    ].map(([scale, origin]) => {
      const points = wave.map((p) => p.map((c) => c * scale + origin));
      const fit = interp(points).fit(1e-4 * scale);
      expectPromise(fit, points, 1e-4 * scale);
      return fit.controlPoints.length;
    });
    expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
  });

  test("holds on dense points with noise under and over the tolerance", () => {
    const noisy = range(1500, (i) => [i / 500 + 0.002 * sin(i * i), sin(i / 500) + 0.002 * cos(i ** 3)]);
    const smooth = interp(noisy).fit(0.005);
    expectPromise(smooth, noisy, 0.005);
    expect(smooth.controlPoints.length).toBeLessThan(noisy.length / 100);
    expect(
      Math.abs(polylineLength(trace(smooth)) - polylineLength(range(1500, (i) => [i / 500, sin(i / 500)]))),
    ).toBeLessThan(0.01);
    expectPromise(interp(noisy.slice(0, 150)).fit(5e-4), noisy.slice(0, 150), 5e-4);
  });
});

describe("shape and size", () => {
  test("samples of one cubic need four control points", () => {
    const points = range(80, (i) => [i / 40 - 1, (i / 40 - 1) ** 3]);
    expect(interp(points).fit(1e-4).controlPoints.length).toBe(4);
  });

  test("interpolation reproduces a cubic between its points", () => {
    const params = [0, 0.3, 1, 1.2, 2, 3];
    const fit = interp(
      params.map((t) => [t * t, t ** 3 - t]),
      { params },
    ).fit(0);
    expect(apart(pointAt(fit, 2.5), [6.25, 13.125])).toBeLessThan(1e-12);
  });

  test.each([0, 0.01])("two points give their segment, and three a cubic, at %d", (tolerance) => {
    expect(
      polylineLength(
        trace(
          interp([
            [0, 0],
            [3, 4],
          ]).fit(tolerance),
        ),
      ),
    ).toBeCloseTo(5, 9);
    const fit = interp(zigzag.slice(0, 3)).fit(tolerance);
    expectPromise(fit, zigzag.slice(0, 3), tolerance);
    expect([fit.degree, fit.controlPoints.length]).toEqual([3, 4]);
  });

  test("a few points round a circle need no more control points than their interpolant", () => {
    for (const n of [3, 4, 6])
      expect(interp(ring(n), { closed: true }).fit(0.01).controlPoints.length).toBeLessThanOrEqual(n + 3);
  });

  test("a long closed fit holds across the windows it is optimised in", () => {
    const gear = ring(3000).map((p, i) => p.map((c) => c * (1 + 0.01 * sin((PI * i) / 10))));
    const fit = interp(gear, { closed: true }).fit(1e-4);
    expectPromise(fit, gear, 1e-4);
    expect(fit.controlPoints.length).toBeLessThan(750);
  }, 30_000);

  test("interpolation stays near long end gaps, and does not mistake its rounding for failure", () => {
    const points = [
      [2, 1],
      [3, 1],
      [3.01, 1],
      [3.011, 1],
      [3.011342, 0.99906],
      [3.353362, 0.059368],
    ];
    expect(polylineLength(trace(interp(points).fit(0)))).toBeLessThan(1.3 * polylineLength(points));
    for (const degree of [4, 5]) expectPromise(interp(points, { degree }).fit(0), points, 1e-9);
  });

  test("a tangle smaller than the tolerance is ignored", () => {
    const fit = interp([
      [0, 0],
      [50, 0],
      [50.001, 0.001],
      [49.999, 0.002],
      [100, 0],
    ]).fit(0.5);
    expect(polylineLength(trace(fit))).toBeCloseTo(100, 2);
  });

  test("a straight given by its ends alone stays straight", () => {
    const points = [[-100, 1], ...range(30, (i) => [sin(i / 10), cos(i / 10)])];
    const straight = trace(interp(points).fit(1e-3), 40).filter(([x]) => x < 0);
    expect(Math.max(...straight.map(([, y]) => Math.abs(y - 1)))).toBeLessThan(0.1);
  });

  test("an ellipse's curvature is followed without spikes", () => {
    const fit = interp(
      ring(200).map(([x, y]) => [2 * x, y]),
      { closed: true },
    ).fit(1e-4);
    for (const t of range(400, (i) => i / 400)) {
      const [x, y] = fit.point(t);
      expect(Math.abs((fit.curvature(t) * (4 * y * y + (x * x) / 4) ** 1.5) / 2 - 1)).toBeLessThan(0.1);
    }
  });
});

describe.each([0, 1e-3])("options at tolerance %d", (tolerance) => {
  test("a closed fit is C2 at its seam, with or without the first point repeated", () => {
    for (const points of [ring(40), [...ring(40), [1, 0]]]) {
      const fit = interp(points, { closed: true }).fit(tolerance);
      expectPromise(fit, points, tolerance);
      for (const order of [0, 1, 2])
        expect(apart(fit.derivatives(0)[order], fit.derivatives(1)[order])).toBeLessThan(1e-9);
      expect(Math.abs(fit.length() - 2 * PI)).toBeLessThan(0.01);
    }
  });

  test("params and tangents are kept", () => {
    const params = [0, 1, 5, 6, 10];
    const fit = interp(zigzag, { params, tangents: [[0, 2], undefined, [1, 0], undefined, [0, 0]] }).fit(tolerance);
    expectPromise(fit, zigzag, tolerance);
    expect(fit.params).toEqual(params);
    expect(apart(fit.tangent(0), [0, 1]) + apart(fit.tangent(5), [1, 0]) + fit.curvature(10)).toBeLessThan(1e-8);
  });

  test("corners are kept, also where a closed curve starts between two", () => {
    const square = [
      [1, 0],
      [2, 0],
      [2, 2],
      [0, 2],
      [0, 0],
    ];
    const fit = interp(square, { closed: true, corners: 30 }).fit(tolerance);
    expectPromise(fit, square, tolerance);
    expect(fit.corners().map(({ angle }) => Math.round(angle))).toEqual([90, 90, 90, 90]);
    expect(fit.length()).toBeCloseTo(8, 8);
  });

  test("curves fitted together share their knots", () => {
    const sets = [wave, range(60, (i) => [i / 6, cos(i / 3), i / 60]), ring(20)];
    for (const closed of [false, true]) {
      const fits = interp
        .together(sets.map((points, k) => interp(points, { closed: closed && k === 2 })))
        .fit(tolerance);
      fits.forEach((fit, k) => {
        expectPromise(fit, sets[k], tolerance);
        expect(fit.knots).toEqual(fits[0].knots);
      });
    }
  });
});

test("a fit reports on itself", () => {
  const fit = interp(wave).fit(1e-3);
  const rows = fit.errors();
  expect(Math.max(...rows.map(({ error }) => error))).toBe(fit.maxError);
  expect(rows.at(-1).distance).toBeCloseTo(fit.length(), 9);
  expect(fit.valid).toEqual([[0, 1]]);
  expect(String(fit)).toMatch(/\d+ control points for 201 points, max error .*, tolerance 0.001/);
});

test.each([
  [() => interp([[1, 1]]), /at least 2 points/],
  [
    () =>
      interp([
        [1, 1],
        [1, 1],
      ]).fit(1),
    /1 distinct point/,
  ],
  [() => interp(zigzag.slice(0, 2), { closed: true }).fit(1), /at least 3/],
  [() => interp([...zigzag, [5, Number.NaN]]), /points\[5\]/],
  [() => interp(zigzag).fit(-1), /tolerance is -1/],
  [() => interp(zigzag).fit(1, { method: "best" }), /method/],
  [() => interp(zigzag, { close: true }), /no option "close"/],
  [() => interp(zigzag, { params: [0, 1, 1, 2, 3] }), /params\[2\]/],
  [() => interp(zigzag, { tangents: [[1, 0]] }), /one for each point/],
  [() => interp(zigzag, { corners: [9] }), /corners\[0\]/],
  [() => interp.together(interp(zigzag), interp(zigzag, { degree: 2 })), /degree/],
])("bad input is refused: %#", (call, message) => {
  expect(call).toThrow(CurveError);
  expect(call).toThrow(message);
});
