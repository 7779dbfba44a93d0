import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { near, range, refuses } from "../support/near.ts";
import { trace } from "./oracle.ts";

const { PI, abs, sin, cos, sqrt, cbrt, max, min, sign } = Math;
const METHODS = ["compact", "hermite"] as const;
const graph = (y) => (t) => [t, y(t)];

/** The maxError of a fit is no less than the distance from any of these true points. */
function expectHonest(fit, points, tolerance) {
  expect(fit.maxError).toBeLessThanOrEqual(tolerance);
  expect(max(...points.map((p) => fit.closest(p).distance))).toBeLessThanOrEqual(fit.maxError);
}

describe.each(METHODS)("algebraic singularities, %s", (method) => {
  test.each([1 / 2, 1 / 3, 2 / 3, 1 / 4].flatMap((p) => [0, 0.5, 0.3].map((a) => [p, a])))(
    "|t − a|^%f at %f",
    (p, a) => {
      const f = graph((t) => abs(t - a) ** p);
      // By its height, the same curve has a bounded speed.
      const byHeight = (y) => [a + sign(y) * abs(y) ** (1 / p), abs(y)];
      for (const tolerance of [1e-3, 1e-6]) {
        const fit = cs.interp(f, [a - 1, a + 1]).fit(tolerance, { method });
        expectHonest(
          fit,
          range(401, (i) => byHeight((i / 200 - 1) ** 3)),
          tolerance,
        );
        for (const [x, y] of trace(fit, 4)) {
          const slope = max(y, 0) ** (1 / p - 1) / p;
          const off = abs(abs(x - a) - max(y, 0) ** (1 / p)) / Math.hypot(1, slope);
          expect(max(off, -y)).toBeLessThanOrEqual(1.01 * fit.maxError);
        }
        const [cusp, ...others] = fit.corners();
        expect(others).toEqual([]);
        near(cusp.point, [a, 0], 1e-12);
        expect(abs(cusp.angle)).toBeGreaterThan(150);
      }
    },
  );

  test.each([
    ["a cube root", (t) => cbrt(t - 0.3), (u) => [0.3 + u ** 3, u], [-0.7, 1.3], 0],
    ["one side", (t) => sqrt(max(0, t - 0.3)), (u) => [0.3 + u * abs(u), max(0, u)], [-0.7, 1.3], 1],
    ["an end", (t) => (1 - t) ** 0.25, (u) => [1 - u ** 4, abs(u)], [0, 1], 0],
    ["a semicircle", (t) => sqrt(1 - t * t), (u) => [cos(PI * u), abs(sin(PI * u))], [-1, 1], 0],
    ["a semicircle from 0", (t) => sqrt(1 - (t - 1) ** 2), (u) => [1 + cos(PI * u), abs(sin(PI * u))], [0, 2], 0],
    ["a rounded t", (t) => sqrt(abs(t + 10 - 10.3)), (u) => [0.3 + u * abs(u), abs(u)], [-0.7, 1.3], 1],
    ["a rounded t at 0", (t) => sqrt(abs(t + 1 - 1)), (u) => [u * abs(u), abs(u)], [-1, 1], 1],
    ["√|sin t|", (t) => sqrt(abs(sin(t))), (u) => [2 * PI + Math.asin(u * abs(u)), abs(u)], [0, 10], 3],
  ])("%s", (_, y, truth, domain, corners) => {
    const fit = cs.interp(graph(y), domain).fit(1e-5, { method });
    expectHonest(
      fit,
      range(201, (i) => truth((i / 100 - 1) ** 3)),
      1e-5,
    );
    expect(fit.corners()).toHaveLength(corners);
  });

  test("a tip between two floating-point numbers counts as error", () => {
    const source = cs.interp(
      graph((t) => abs(sin(t)) ** 0.25),
      [2, 4],
    );
    const fit = source.fit(1e-3, { method });
    expectHonest(fit, [[PI, 0]], 1e-3);
    expect(fit.maxError).toBeGreaterThan(sin(PI) ** 0.25);
    refuses(() => source.fit(1e-4, { method }), /cannot be reached.*rounding/);
  });
});

test("a cusp is one corner at its tip, also in a view and in a path", () => {
  const curve = cs.parametric(
    graph((t) => sqrt(abs(t - 0.5))),
    [-0.5, 1.5],
  );
  near(curve.length(), sqrt(5) + Math.asinh(2) / 2, 1e-11);
  expect(curve.corners().map(({ t, point }) => [t, point])).toEqual([[0.5, [0.5, 0, 0]]]);
  const blunt = cs.parametric(
    graph((t) => abs(sin(t)) ** 0.25 + abs(t - 2)),
    [1, 4],
  );
  for (const each of [blunt, blunt.reverse().reverse(), cs.path(blunt), blunt.byDistance()]) {
    near(
      each.corners().map(({ point }) => point[0]),
      [2, PI],
      1e-9,
    );
  }
});

test("steps of rounding in a formula do not keep its pieces narrow", () => {
  expect(
    cs.parametric(
      graph((t) => sqrt(abs(t + 10 - 10.3))),
      [-0.7, 1.3],
    ).spanCount,
  ).toBeLessThan(500);
});

test("a ripple that is taken for noise is within the curve's noise", () => {
  const f = graph((t) => t && t * sin(1 / t));
  const curve = cs.parametric(f, [0, 1]);
  for (const t of range(2000, (i) => i * 1e-8)) near(curve.point(t), f(t), curve.pointError);
});

test("jumps and poles are refused, also on top of a cusp", () => {
  const made = (y) => () => cs.parametric(graph(y), [-1, 2]);
  for (const at of [0, 0.4]) {
    for (const by of [1, 1e-4, 1e-7]) {
      refuses(
        made((t) => sin(t) + (t < at ? 0 : by)),
        new RegExp(`jumps by .* at t = ${at};`),
      );
      refuses(
        made((t) => sqrt(abs(t - at)) + (t < at ? 0 : by)),
        new RegExp(`jumps by .* at t = ${at};`),
      );
    }
  }
  for (const pole of [(c) => 1 / c, (c) => c ** -0.25, Math.log, (c) => Math.log(1 - Math.log(c))]) {
    refuses(
      made((t) => pole(abs(cos(t)))),
      /jumps by .* at t = 1.570796/,
    );
  }
});

describe("oscillations without end", () => {
  const damped = (power, at = 0) => graph((t) => (t === at ? 0 : (t - at) ** power * sin(1 / (t - at))));
  const crests = range(400, (i) => 1 / (PI * (Math.floor(1.03 ** i) + 0.5)));

  test.each([
    ["hermite", 1, 0, 0.01],
    ["hermite", 1, 1e-9, 0.01],
    ["hermite", 1, -1, 0.01],
    ["compact", 1, 0, 0.03],
    ["compact", 2, 0, 1e-4],
  ])("%s: t^%i sin(1/t) from %f is fitted within %f", (method, power, from, tolerance) => {
    const fit = cs.interp(damped(power), [from, 1]).fit(tolerance, { method });
    const ts = [...crests, ...crests.map((t) => -t), ...range(101, (i) => i / 100)].filter((t) => t >= from);
    expectHonest(fit, ts.map(damped(power)), tolerance);
    for (const [x, y] of trace(fit, 2)) expect(abs(y)).toBeLessThanOrEqual(min(1, abs(x) ** power) + 3 * fit.maxError);
  });

  test("what no tolerance covers is refused with its place and cause, after a bounded number of calls", () => {
    const weierstrass = (t) => range(30, (k) => cos(3 ** k * PI * t) / 2 ** k).reduce((a, b) => a + b);
    for (const [f, says] of [
      [damped(0), /too rough to follow near t = 0, where it turns too often/],
      [graph((t) => sin(1e9 * t)), /too rough to follow near t = /],
      [graph(weierstrass), /too rough to follow near t = /],
      [graph(Math.random), /different points for the same t/],
      [graph((t) => t * sin(1 / t)), /NaN.* at t = 0/],
    ]) {
      let calls = 0;
      const counted = (t) => {
        calls++;
        return f(t);
      };
      refuses(() => cs.parametric(counted, [0, 1]), says);
      refuses(() => cs.interp(counted, [0, 1]).fit(0.01), says);
      expect(calls).toBeLessThan(2e6);
    }
  });

  test("the exact curve of a fit is never the one with chords", () => {
    const fit = cs
      .interp(
        graph((t) => 1e-4 * sin(1e4 * t)),
        [0, 1],
      )
      .fit(0.01);
    near(fit.exact().point(0.3), [0.3, 1e-4 * sin(3000)], 1e-14);
    const rough = cs
      .interp(
        graph((t) => 1e-4 * sin(1e9 * t)),
        [0, 1],
      )
      .fit(0.01);
    expectHonest(
      rough,
      [
        [0.5, 1e-4],
        [0.5, -1e-4],
      ],
      0.01,
    );
    refuses(() => rough.exact(), /too rough/);
  });

  test("a long function is followed, unless it has changed since it was given", () => {
    let radius = 1;
    const helix = cs.interp((t) => [radius * cos(t), sin(t), t], [0, 8000]);
    expectHonest(
      helix.fit(0.1, { method: "hermite" }),
      range(99, (i) => [cos(80 * i), sin(80 * i), 80 * i]),
      0.1,
    );
    radius = 2;
    refuses(() => helix.fit(0.1), /other points than when interp was called/);
  });
});
