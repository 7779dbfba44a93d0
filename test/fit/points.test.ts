import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitPoints } from "../../src/fit/compact/fit-points.ts";
import { interp } from "../../src/fit/interp.ts";
import { apart, expectPromise, pointAt, polylineLength, range, trace } from "./oracle.ts";

const { PI, sin, cos, hypot } = Math;
const wave = range(201, (i) => [i / 20, sin(i / 20)]);
const slopes = range(201, (i) => [1, cos(i / 20)]);

/** Fits with the tangents whose index passes `keep`, checks each of them, and counts the control points. */
function aimedCount(points, directions, keep, tolerance, options = {}) {
  const tangents = directions.map((direction, i) => (keep(i) ? direction : undefined));
  const fit = interp(points, { ...options, tangents }).fit(tolerance);
  expectPromise(fit, points, tolerance);
  tangents.forEach((direction, i) => {
    const unit = direction?.map((c) => c / hypot(...direction));
    if (unit) expect(apart(fit.tangent(fit.params[i]), unit)).toBeLessThan(1e-8);
  });
  return fit.controlPoints.length;
}

describe("tangents fix directions only", () => {
  test.each([1e-2, 1e-3, 1e-4])("two at the ends cost at most one control point at %d", (tolerance) => {
    const free = interp(wave).fit(tolerance).controlPoints.length;
    expect(aimedCount(wave, slopes, (i) => i % 200 === 0, tolerance)).toBeLessThanOrEqual(free + 1);
  });

  test("those among dense points are kept while their neighbours slide", () => {
    expect(aimedCount(wave, slopes, (i) => i % 50 === 0, 0.01)).toBeLessThan(11);
  });

  test("one at every point costs less than a control point each", () => {
    expect(aimedCount(wave, slopes, () => true, 0.01)).toBeLessThan(0.75 * wave.length);
  });

  test("they are kept in space, on closed curves, with params and at any degree", () => {
    const angles = range(60, (i) => (PI * i) / 30);
    const given = fc.record({
      closed: fc.boolean(),
      degree: fc.integer({ min: 2, max: 5 }),
      params: fc.constantFrom(undefined, angles),
    });
    fc.assert(
      fc.property(given, fc.constantFrom(0, 2), fc.integer({ min: 5, max: 30 }), (options, lift, every) => {
        const points = angles.map((a) => [2 * cos(a), sin(a), lift * sin(2 * a)]);
        const directions = angles.map((a) => [-2 * sin(a), cos(a), 2 * lift * cos(2 * a)]);
        aimedCount(points, directions, (i) => i % every === 0, 0.003, options);
      }),
      { numRuns: 12 },
    );
  });
});

/** The turn at each inner vertex of a polyline, in radians. */
const turns = (path) =>
  path.slice(1, -1).map((p, i) => {
    const [a, b] = [path[i], path[i + 2]];
    const turn = Math.atan2(b[1] - p[1], b[0] - p[0]) - Math.atan2(p[1] - a[1], p[0] - a[0]);
    return Math.abs(Math.atan2(sin(turn), cos(turn)));
  });

const sum = (values) => values.reduce((a, b) => a + b, 0);

/**
 * Judges a curve by the points' own polygon, and by nothing that the fitter computes. Between two points it is no
 * longer than a half circle, and it turns little more than the polygon, where a loop would add a whole turn.
 */
function expectFollowsPolygon(fit, points, tolerance, { closed } = {}) {
  const polygon = closed ? [...points, points[0]] : points;
  const params = closed ? [...fit.params, fit.domain[1]] : fit.params;
  const ways = params.slice(1).map((to, i) => range(41, (j) => pointAt(fit, params[i] + ((to - params[i]) * j) / 40)));
  const chords = polygon.slice(1).map((p, i) => apart(p, polygon[i]));
  const moving = ways.flat().filter((p, i, all) => i === 0 || apart(p, all[i - 1]) > 1e-9);
  for (const [i, way] of ways.entries())
    expect(polylineLength(way)).toBeLessThan((PI / 2) * (chords[i] + 2 * tolerance));
  expect(polylineLength(moving)).toBeLessThan(1.2 * polylineLength(polygon));
  expect(sum(turns(moving))).toBeLessThan(1.25 * sum(turns(closed ? [...polygon, points[1]] : polygon)) + PI);
  expectPromise(fit, points, tolerance);
  if (!closed) expect([fit.start, fit.end]).toEqual([points[0], points.at(-1)].map(([x, y]) => [x, y, 0]));
}

test("a curve through every point that loops or balloons does not follow its polygon", () => {
  const points = range(5, (i) => [i, i % 2]);
  const through = (params) => interp(points, { params }).fit(0);
  expectFollowsPolygon(through([0, 1, 2, 3, 4]), points, 0);
  expect(() => expectFollowsPolygon(through([0, 1, 1.1, 3, 4]), points, 0)).toThrow(/less than/);
});

test.each([9, 14, 25])("%d points of an ellipse give the ellipse between them too", (count) => {
  const points = range(count, (i) => [2 * cos((2 * PI * i) / count), sin((2 * PI * i) / count)]);
  const off = ([x, y]) => Math.abs((x * x) / 4 + y * y - 1) / hypot(x / 2, 2 * y);
  // The polygon is off by its chords' sagitta, and a curve has to do several times better.
  const sagitta = 2 * (1 - cos(PI / count));
  expect(Math.max(...trace(interp(points, { closed: true }).fit(1e-3), 40).map(off))).toBeLessThan(sagitta / 3);
});

describe("a handful of points", () => {
  const hills = [0, 1, 0.5, 2, 0, 1].map((y, x) => [x, y]);

  test.each([1e-6, 0.01, 0.3, 0.398, 0.5, 0.7])("gets no hairpin, loop or extra control point at %d", (tolerance) => {
    const fit = interp(hills).fit(tolerance);
    expectFollowsPolygon(fit, hills, tolerance);
    expect(fit.controlPoints.length).toBeLessThanOrEqual(hills.length);
    expect(Math.max(...trace(fit, 60).map(([, y]) => y))).toBeLessThan(2.1);
  });

  const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => k / 1000);
  const walk = (sharpness, unevenness) => (draws) => {
    let [x, y, heading] = [0.1, 0.7, 0];
    return draws.map(([turn, step]) => {
      heading += sharpness * (2 * turn - 1);
      x += unevenness ** (step - 0.5) * cos(heading);
      y += unevenness ** (step - 0.5) * sin(heading);
      return [x, y];
    });
  };
  const zigzag = (draws) => draws.map(([height], i) => [i, (i % 2) * (0.5 + 1.5 * height)]);
  const graph = (draws) => draws.map(([height], i) => [i, Math.round(6 * height) / 2]);
  const star = (draws) =>
    draws.map(([reach, lag], i) => {
      const angle = (2 * PI * (i + 0.6 * lag)) / draws.length;
      return [(1 + reach) * cos(angle), (1 + reach) * sin(angle)];
    });
  const handfuls = fc
    .tuple(
      fc.constantFrom(zigzag, graph, star, walk(2.2, 2), walk(1, 3), walk(1.5, 30)),
      fc.array(fc.tuple(share, share), { minLength: 4, maxLength: 30 }),
    )
    .map(([shape, draws]) => shape(draws));
  const spacings = fc.constantFrom(1e-6, 1e-3, 0.02, 0.1, 0.2, 0.3, 0.4, 0.5);

  test("follows its polygon", () => {
    const extras = fc.constantFrom("none", "none", "corner", "tangent");
    fc.assert(
      fc.property(handfuls, spacings, fc.boolean(), extras, (points, spacing, closed, extra) => {
        const tolerance = (spacing * polylineLength(points)) / (points.length - 1);
        const aim = [points[2][0] - points[0][0], points[2][1] - points[0][1]];
        const options = {
          closed,
          corners: extra === "corner" ? [2] : undefined,
          tangents: extra === "tangent" ? points.map((_, i) => (i < 2 ? aim : undefined)) : undefined,
        };
        expectFollowsPolygon(interp(points, options).fit(tolerance), points, tolerance, options);
      }),
      { numRuns: 80, seed: 3 },
    );
  }, 60_000);

  test("follows its polygon when it is fitted together with another", () => {
    const sets = [hills, hills.map(([x, y]) => [x, 1.1 * y])];
    for (const tolerance of [0.01, 0.398, 0.5]) {
      const fits = interp.together(sets.map((points) => interp(points))).fit(tolerance);
      for (const [k, fit] of fits.entries()) expectFollowsPolygon(fit, sets[k], tolerance);
    }
  });
});

test("a crowd of noisy points round a hairpin is not mistaken for a handful", () => {
  const points = range(150, (i) => [(i / 50) * cos(i / 25) + 0.004 * sin(i * i), sin(i / 12.5) + 0.004 * cos(i ** 3)]);
  expect(interp(points).fit(0.01).controlPoints.length).toBeLessThan(13);
});

describe("interpolation of high degree", () => {
  const steps = [1, 1, 1, 0.01, 0.001, 0.001, 1, 6, 0.1, 4, 1, 0.01, 3, 1, 1, 1, 12];
  const points = [[0, 0]];
  for (const [i, step] of steps.entries()) {
    points.push([points[i][0] + step * cos(sin(i * i)), points[i][1] + step * sin(sin(i * i))]);
  }

  test.each([4, 5, 7, 10, 15])("does not swing on uneven points at degree %d", (degree) => {
    for (const closed of [false, true]) {
      const fit = interp(points, { degree, closed }).fit(0);
      expectPromise(fit, points, 1e-10);
      const cubic = interp(points, { closed }).fit(0);
      expect(fit.degree).toBe(degree);
      expect(fit.length()).toBeLessThan(1.1 * cubic.length());
    }
  });

  test.each([4, 5, 6, 7])("keeps its knots in order next to a long closing gap at degree %d", (degree) => {
    const arch = range(9, (i) => [cos(i / 3), sin(i / 3)]);
    for (const tangents of [undefined, arch.map((_, i) => (i === 0 ? [0, 1] : undefined))]) {
      const fit = interp(arch, { degree, closed: true, tangents }).fit(0);
      expect(fit.knots).toEqual([...fit.knots].sort((a, b) => a - b));
      expectPromise(fit, arch, 1e-10);
    }
  });

  test("has one control point a point where the spacing is even", () => {
    expect(interp(wave, { degree: 7 }).fit(0).controlPoints.length).toBe(wave.length);
  });
});

describe("dense points", () => {
  test.each([false, true])("are fitted compactly and without wiggles (closed: %s)", (closed) => {
    const points = range(6000, (i) => [sin((PI * i) / 1000 + 0.5), sin((PI * i) / 750)]);
    const fit = interp(points, { closed }).fit(1e-3);
    expectPromise(fit, points, 1e-3);
    expect(fit.controlPoints.length).toBeLessThan(60);
    expect(polylineLength(trace(fit, 40)) / polylineLength(points)).toBeCloseTo(1, 2);
  });

  test("get fewer control points from a thorough search", () => {
    const xyz = Float64Array.from(range(300, (i) => [i / 15, sin(i / 15) + 0.3 * sin(i / 6), 0]).flat());
    const [quick, full] = [false, true].map(
      (thorough) => fitPoints([{ xyz, degree: 3, closed: false, effort: thorough ? 20 : 1 }], 1e-3)[0],
    );
    expect(full.spline.xyz.length).toBeLessThan(quick.spline.xyz.length);
  });

  test("that are all noise get no more control points than their interpolant", () => {
    const points = range(300, (i) => [i / 100, 0.02 * sin(i * i)]);
    const fit = interp(points).fit(1e-4);
    expectPromise(fit, points, 1e-4);
    expect(fit.controlPoints.length).toBeLessThanOrEqual(points.length + 2);
  });
});
