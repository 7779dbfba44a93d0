import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { interp, polyline } from "../../src/index.ts";
import { near, refuses } from "../support/near.ts";
import { apart, expectPromise, range } from "./oracle.ts";

const { PI, sin, cos } = Math;
const share = fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => k / 1e6);
const draws = fc.array(fc.tuple(share, share, share), { minLength: 5, maxLength: 24 });

describe("points that do not cross give a fit that does not", () => {
  const rising = (step, height) => (list) => {
    let x = 0;
    return list.map(([a, b, c]) => {
      x += step(a);
      return [x, height(b, c)];
    });
  };
  const hairpin = (list) => {
    const width = 10 ** (-4 * list[0][2]);
    const out = list.map(([a], i) => [i + 0.8 * a, 3 * list[1][2] * sin((i + 0.8 * a) / 2)]);
    return [...out, ...out.map(([x, y], i) => [x, y + width * (1 + list[i][1])]).reverse()];
  };
  const star = (list) =>
    list.map(([a, b, c], i) => {
      const [angle, radius] = [(2 * PI * (i + 0.9 * a)) / list.length, b < 0.4 ? 1 + 20 * c : 1];
      return [radius * cos(angle), radius * sin(angle)];
    });
  const families = {
    "peaky tables": rising(
      (a) => 1 + 4 * a,
      (b, c) => (b < 0.3 ? 20 : 2) * c,
    ),
    "thin spikes": rising(
      (a) => 10 ** (-2 * a),
      (b, c) => (b < 0.2 ? 10 ** (3 * c) : 0),
    ),
    noise: rising(
      () => 0.05,
      (b) => b,
    ),
    "hairpins that all but touch": hairpin,
    stars: star,
  };

  test.each(Object.keys(families))("%s", (family) => {
    const tolerances = fc.constantFrom(0, 1e-4, 0.01, 0.1, 1, 10);
    fc.assert(
      fc.property(draws, tolerances, fc.boolean(), fc.constantFrom(3, 3, 2, 5), (list, tolerance, ring, degree) => {
        const points = families[family](list);
        const closed =
          ring && polyline([...points, points[0]]).intersections().length === 0 && points.some(([, y]) => y);
        const fit = interp(points, { closed, degree }).fit(tolerance);
        expectPromise(fit, points, tolerance || 1e-8);
        expect(fit.intersections()).toEqual([]);
      }),
      { numRuns: 25, endOnFailure: true },
    );
  });

  test.each([0, 0.1])("a spike, alone, between corners and together with another, at %d", (tolerance) => {
    const spike = (height) => range(7, (i) => [i, i === 3 ? height : 0]);
    const fits = [
      interp(spike(10)).fit(tolerance),
      interp(spike(100), { corners: [1, 5] }).fit(tolerance),
      ...interp.together(interp(spike(10)), interp(spike(30))).fit(tolerance),
    ];
    for (const fit of fits) expect(fit.intersections()).toEqual([]);
  });

  test("noise above the tolerance costs little more than interpolating it", () => {
    const points = range(1000, (i) => [i / 999, sin(3 * (i / 999)) + 0.02 * sin(i * i)]);
    const fit = interp(points).fit(0.012);
    expectPromise(fit, points, 0.012);
    expect(fit.intersections()).toEqual([]);
    expect(fit.controlPoints.length).toBeLessThan(1.5 * points.length);
  });

  test.each([0, 0.01])("strands a millionth apart cost few control points, at %d", (tolerance) => {
    const out = range(12, (i) => [i + 0.3 * sin(i * i), 2 * sin(i / 2)]);
    const points = [...out, ...out.map(([x, y], i) => [x, y + 1e-6 * (1.5 + cos(i * i) / 2)]).reverse()];
    const fit = interp(points).fit(tolerance);
    expectPromise(fit, points, tolerance || 1e-12);
    expect(fit.intersections()).toEqual([]);
    expect(fit.controlPoints.length).toBeLessThanOrEqual(3 * points.length);
  });

  test("or, where strands are too near for any curve to keep apart, an error that says where", () => {
    const points = [0, 1, 2, 1.7, 1, 0.2].map((x, i) => [x, 1 - Math.abs(x - 1) + (i > 2 ? 4e-9 : 0)]);
    refuses(() => interp(points).fit(0), /touches itself after points\[1\] and after points\[2\]/);
  });

  test("timed points that stand still somewhere", () => {
    const given = [draws, share, fc.constantFrom(1e-4, 0.01, 1), fc.constantFrom(3, 3, 2, 5)];
    fc.assert(
      fc.property(...given, (list, where, tolerance, degree) => {
        const moving = families["peaky tables"](list.slice(0, 10));
        const stop = Math.floor(where * (moving.length - 1));
        const points = moving.toSpliced(stop, 0, moving[stop], moving[stop]);
        const params = points.map((_, i) => i + 0.3 * sin(i * i));
        const fit = interp(points, { params, degree }).fit(tolerance);
        expectPromise(fit, points, tolerance);
        expect(fit.params).toEqual(params);
        expect(fit.intersections()).toEqual([]);
      }),
      { numRuns: 10, seed: 1, endOnFailure: true },
    );
  });

  test.each([3, 5])("a long standstill between two short steps, at degree %d", (degree) => {
    const out = [0.08, 1.06, 2.79, 3.71, 4.17].map((x) => [x, 0.8 * sin(x / 2)]);
    const back = out.map(([x, y]) => [x, y + 0.002]).reverse();
    const points = [...out, ...back.toSpliced(2, 0, back[2])];
    const params = [1.3, 712.1, 714.7, 720.7, 791.8, 1110.6, 1583.3, 1588, 2527.9, 2529.5, 2530.9];
    const fit = interp(points, { closed: true, params, degree }).fit(0.01);
    expectPromise(fit, points, 0.01);
    expect(fit.intersections()).toEqual([]);
  });

  test.each([
    [7, 1e-6],
    [12, 1e-5],
  ])("a closed, timed spike at degree %d that is %d wide", (degree, width) => {
    const points = [1.2, 0, 1, 1.2 + width, 1 + width, 0, 1].map((y, i) => [[2, 3, 3, 2, 1, 0, 1][i], y]);
    const fit = interp(points, { closed: true, params: [0, 3, 4, 5, 7, 8, 12], degree }).fit(0.01);
    expectPromise(fit, points, 0.01);
    expect(fit.intersections()).toEqual([]);
  });

  test("a timed staircase, with at most three control points a point", () => {
    const points = range(60, (i) => [cos(i / 50), sin(i / 50)].map((c) => Math.round(20 * c) / 20));
    const fit = interp(points, { params: [...points.keys()] }).fit(1e-4);
    expectPromise(fit, points, 1e-4);
    expect(fit.intersections()).toEqual([]);
    expect(fit.controlPoints.length).toBeLessThanOrEqual(3 * points.length);
  });

  test.each([0, 0.01])("but a tangent that points back keeps its loop, and only that, at %d", (tolerance) => {
    const points = [0, 0, 1, 0, 0, 0, 10, 0, 0].map((y, x) => [x, y]);
    const fit = interp(points, { tangents: points.map((_, i) => (i === 2 ? [-1, 0] : undefined)) }).fit(tolerance);
    near(fit.tangent(fit.params[2]), [-1, 0], 1e-8);
    expect(fit.intersections().map(({ point: [x] }) => Math.round(x))).toEqual([2]);
  });

  test("but interpolation keeps a spacing that was asked for", () => {
    const fit = interp(
      range(5, (i) => [i, i === 2 ? 10 : 0]),
      { parameterization: "chord" },
    ).fit(0);
    near(fit.params[1], 1 / (2 + 2 * Math.hypot(1, 10)), 1e-14);
  });
});

describe("a straight end stays straight", () => {
  // A flank 20 long, a bend of radius 13, and a flank again.
  const profile = (step) =>
    range(Math.round(70 / step) + 1, (i) => {
      const angle = Math.min(30, Math.max(0, i * step - 20)) / 13;
      const on = i * step - 20 - 13 * angle;
      return [13 * sin(angle) + on * cos(angle), 13 - 13 * cos(angle) + on * sin(angle)].map((c) => +c.toFixed(5));
    });

  test.each([0.25, 2, 5].flatMap((step) => [1e-3, 0.02, 0.3, 2].map((tol) => [step, tol])))(
    "step %d, at %d",
    (step, tol) => {
      const fit = interp(profile(step)).fit(tol);
      expectPromise(fit, profile(step), tol);
      for (const distance of range(11, (i) => i).flatMap((d) => [d, fit.length() - d])) {
        expect(fit.curvature({ distance })).toBeLessThan(1 / 1500);
      }
    },
  );

  test("and a sharp bend between two needs no corner", () => {
    const points = range(9, (i) => (i < 5 ? [i - 4, 0] : [(i - 4) * cos(1.5), (i - 4) * sin(1.5)]));
    const fit = interp(points).fit(0.1);
    expectPromise(fit, points, 0.1);
    expect(fit.controlPoints.length).toBeLessThanOrEqual(points.length);
    const curvatures = range(81, (i) => fit.curvature({ fraction: i / 80 }));
    expect(Math.max(...curvatures.slice(0, 20), ...curvatures.slice(-20))).toBeLessThan(1 / 300);
    expect(Math.max(...curvatures)).toBeLessThan(10);
  });

  test("without following jitter in the times of its points", () => {
    const points = profile(0.5);
    const fit = interp(points, { params: points.map((_, i) => i + 0.3 * sin(i * i)) }).fit(0.5);
    expectPromise(fit, points, 0.5);
    expect(fit.controlPoints.length).toBeLessThanOrEqual(10);
  });

  test("and the end of an arc stays bent", () => {
    const fit = interp(range(2000, (i) => [cos(i / 1000), sin(i / 1000)].map((c) => +c.toFixed(4)))).fit(2e-4);
    near([fit.curvature(0), fit.curvature(1)], [1, 1], 0.15);
  });
});

describe("a tangent beside two close points does not inflate the curve", () => {
  const cases = [1e-2, 1e-4, 1e-6].flatMap((gap) => [0, 1e-5, 0.1].map((tolerance) => [gap, tolerance]));
  const expectTangents = (fit, tangents) =>
    tangents.forEach((given, i) => {
      if (given)
        expect(
          apart(
            fit.tangent(fit.params[i]),
            given.map((c) => c / Math.hypot(...given)),
          ),
        ).toBeLessThan(1e-6);
    });

  test.each(cases)("open, %d apart, at %d", (gap, tolerance) => {
    const points = [0, 1, 1.5, 1.5 + gap, 1, 0].map((y, i) => [i > 2 ? i - 1 : i, y]);
    const all = [1, 0.7, 0, 0, -0.7, -1].map((slope) => [1, slope]);
    for (const tangents of [all, all.map((tangent, i) => (i === 2 ? tangent : undefined))]) {
      const fit = interp(points, { tangents }).fit(tolerance);
      expectPromise(fit, points, tolerance || 1e-9);
      expectTangents(fit, tangents);
      near(fit.length(), 5.2, 0.5);
    }
  });

  test.each(cases)("closed, %d apart, at %d", (gap, tolerance) => {
    const points = range(5, (i) => [cos((PI * i) / 2) + (i === 4 ? gap : 0), sin((PI * i) / 2)]);
    const tangents = range(5, (i) => [-sin((PI * i) / 2), cos((PI * i) / 2)]);
    const fit = interp(points, { closed: true, tangents }).fit(tolerance);
    expectTangents(fit, tangents);
    near(fit.length(), 2 * PI, 0.5);
  });
});

test("one more point is no cliff", () => {
  const wave = (n) => range(n, (i) => [(12 * i) / n, sin((12 * i) / n) + 0.2 * cos((31 * i) / n)]);
  const counts = [200, 1000, 1001, 4999, 5000].map((n) => interp(wave(n)).fit(1e-3).controlPoints.length);
  expect(Math.max(...counts)).toBeLessThanOrEqual(1.25 * Math.min(...counts));
});
