import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { circle, ellipse, interp, path, polyline, spiral } from "../../../src/index.ts";
import { dist, near, range, refuses } from "../../support/near.ts";
import { noisy, seededNormal } from "../../support/noise.ts";
import { pointAt } from "../oracle.ts";
import { curvatures, farthest, NACA_0012, ring } from "./shapes.ts";

const { PI, cos, sin, exp, abs, sqrt } = Math;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const seeds = fc.noBias(fc.integer({ min: 1, max: 1e6 }));
const ellipseAt = (a) => [3 * cos(a), 2 * sin(a)];
const ellipseCurvature = (a) => 6 / (9 * sin(a) ** 2 + 4 * cos(a) ** 2) ** 1.5;

describe("curvature from noisy points", () => {
  test.each([
    ["sparse", 60, 0.01, 1e-4],
    ["closer together than their noise", 3000, 0.1, 3e-4],
  ])("of a circle, %s, is the circle's", (_, count, sigma, slack) => {
    const fit = interp(noisy(ring(count), sigma), { closed: true }).smooth();
    for (const curvature of curvatures(fit)) near(curvature, 0.1, slack);
    near(fit.noise, sigma, sigma / 5);
    expect(fit.isClosed).toBe(true);
  });

  test("of a logarithmic spiral has no extremum", () => {
    const points = range(400, (i) => [cos, sin].map((f) => exp(i / 250) * f(i / 40)));
    const fit = interp(noisy(points, 0.002)).smooth();
    expect(fit.curvatureExtrema()).toEqual([]);
    near(fit.curvature(fit.params[200]) * exp(0.8) * Math.hypot(1, 0.16), 1, 2e-3);
  });

  test("of a helix is its own, and unsigned", () => {
    const fit = interp(
      noisy(
        range(300, (i) => [cos(i / 25), i / 50, sin(i / 25)]),
        0.002,
      ),
    ).smooth();
    const bands = range(50, (i) => fit.curvatureBand({ fraction: (i + 0.5) / 50 }));
    expect(mean(bands.map(([low, high]) => Number(low < 0.8 && 0.8 < high)))).toBeGreaterThan(0.8);
    expect(mean(bands.map(([low, high]) => high - low))).toBeLessThan(0.02);
  });

  test("of an airfoil has its nose radius, and no spike at the trailing edge", () => {
    const fit = interp(NACA_0012).smooth();
    near(1 / fit.curvature(fit.params[60]), 0.015867, 3e-4);
    expect(abs(fit.curvature(0))).toBeLessThan(0.3);
    expect(farthest(fit.mirror({ normal: [0, 1] }), fit)).toBeLessThan(2e-7);
  });

  test.each([2, 4, 6])("of lines and arcs at %d decimals does not overshoot its radius of 13", (places) => {
    const turned = (before, length, radius) => {
      const [dx, dy] = before.tangent({ fraction: 1 });
      const heading = (Math.atan2(dy, dx) * 180) / PI;
      return path(before, spiral({ start: before.end, heading, length, startRadius: radius, endRadius: radius }));
    };
    const head = turned(turned(turned(path([0, 0]).lineTo([3, 20]), 16, 13), 15, 80), 20, 300);
    const fit = interp(
      head.sample(250, { by: "distance" }).map(({ x, y }) => [+x.toFixed(places), +y.toFixed(places)]),
    ).smooth();
    near(1 / Math.max(...curvatures(fit, 4000)), 13, 0.3);
  });

  test("of a circle on a grid of pixels does not follow the staircase", () => {
    const fit = interp(
      ring(2000).map((p) => p.map((x) => Math.round(10 * x))),
      { closed: true },
    ).smooth();
    for (const curvature of curvatures(fit)) near(curvature, 0.01, 2e-5);
    near(fit.noise, 1 / sqrt(12), 0.03);
  });

  test("of a long wave is chosen on an excerpt, and holds all along", () => {
    const fit = interp(
      noisy(
        range(3000, (i) => [i / 10, sin(i / 10)]),
        1e-3,
      ),
    ).smooth();
    const misses = range(3000, (i) =>
      abs(fit.signedCurvature(fit.params[i]) + sin(i / 10) / (1 + cos(i / 10) ** 2) ** 1.5),
    );
    expect(mean(misses)).toBeLessThan(0.005);
  });

  test("of few points on a tight spiral does not take the spiral for noise", () => {
    const points = range(50, (i) => [cos, sin].map((f) => sqrt(1 + i / 2) * f(3.5 * sqrt(1 + i / 2))));
    expect(interp(noisy(points, 0.003)).smooth().noise).toBeLessThan(0.01);
  });
});

describe("the band", () => {
  test("covers about 95% of the truth, and is not much wider than the errors", () => {
    const rows = range(16, (seed) => {
      const angles = range(80, (i) => seed / 3 + i / 25);
      const fit = interp(noisy(angles.map(ellipseAt), 0.003, seed + 1)).smooth();
      return angles.map((a) => {
        const [low, high] = fit.curvatureBand(fit.closest(ellipseAt(a)).t);
        return { half: (high - low) / 2, miss: abs((low + high) / 2 - ellipseCurvature(a)) };
      });
    }).flat();
    expect(mean(rows.map(({ half, miss }) => Number(miss <= half)))).toBeGreaterThan(0.9);
    expect(mean(rows.map(({ half }) => half))).toBeLessThan(5 * mean(rows.map(({ miss }) => miss)));
  });

  test("of a circle is that of least squares: the radius is known to σ / √n", () => {
    const halves = range(5, (seed) => {
      const fit = interp(noisy(ring(400), 0.02, seed), { closed: true }).smooth({ noise: 0.02 });
      const [low, high] = fit.curvatureBand(0.3);
      return (1 / low - 1 / high) / 2;
    });
    // Now and then the noise itself looks oval, and the band is then that of an oval.
    near(halves.sort((a, b) => a - b)[2], (1.96 * 0.02) / 20, 2e-4);
  });

  test("is signed in any plane, is infinite for a handful of points, and belongs to smooth fits only", () => {
    const points = noisy(ring(50, 2), 0.01);
    expect(interp(points.toReversed()).smooth().curvatureBand(0.5)[1]).toBeLessThan(-0.09);
    const tilted = interp(polyline(points).rotate(40, { axis: [1, 2, 3] }).vertices).smooth();
    near(tilted.curvatureBand(0.5), interp(points).smooth().curvatureBand(0.5), 1e-6);
    expect(interp(points.slice(0, 8)).smooth().curvatureBand(0.5)).toEqual([-Infinity, Infinity]);
    refuses(() => interp(points).fit(0.1).curvatureBand(0.5), /only a smooth fit/);
  });
});

describe("a smooth fit", () => {
  test("is the same for reversed points, and reports its errors truly", () => {
    const property = fc.property(seeds, fc.integer({ min: 20, max: 150 }), (seed, count) => {
      const points = noisy(
        range(count, (i) => ellipseAt(seed + (4 * i) / count)),
        0.004,
        seed,
      );
      const fit = interp(points).smooth();
      expect(farthest(interp(points.toReversed()).smooth(), fit)).toBeLessThan(0.004 / 20);
      const errors = points.map((p, i) => dist(pointAt(fit, fit.params[i]), p));
      near(
        [fit.maxError, fit.rmsError, fit.tolerance],
        [Math.max(...errors), sqrt(mean(errors.map((e) => e * e))), fit.maxError],
        1e-12,
      );
      expect(fit.params).toEqual(fit.params.toSorted((a, b) => a - b));
    });
    fc.assert(property, { numRuns: 8 });
  });

  test.each([
    [1e-100, 0],
    [1e100, 0],
    [1, 5e6],
  ])("is the same at scale %d and offset %d", (scale, offset) => {
    const points = noisy(ring(60, 2), 0.01);
    const fit = interp(points.map((p) => p.map((x) => scale * x + offset))).smooth();
    near(fit.curvature(0.5) * scale, interp(points).smooth().curvature(0.5), 1e-6);
  });

  test("of exact points passes through them, and finds no noise in round numbers", () => {
    expect(interp(range(100, (i) => [i / 17, sin(i / 17)])).smooth().maxError).toBeLessThan(1e-9);
    const straight = interp(range(20, (i) => [i, 2 * i])).smooth();
    expect(straight.noise + straight.maxError).toBeLessThan(1e-9);
  });

  test("keeps near its points when it is told far too little noise", () => {
    const points = noisy(
      range(300, (i) => [i / 50, sin(i / 50)]),
      0.02,
    );
    expect(interp(points).smooth({ noise: 0.002 }).length()).toBeLessThan(1.3 * polyline(points).length());
  });

  test.each([1, 3, 5, 9])("may have degree %d", (degree) => {
    const points = noisy(ring(80), 0.01);
    const fit = interp(points, { closed: true, degree, pinned: [5] }).smooth();
    expect(fit.degree).toBe(degree);
    expect(farthest(fit, circle([0, 0], 10))).toBeLessThan(0.03);
    near(fit.point(fit.params[5]), points[5], 1e-11);
  });
});

describe("options", () => {
  const arc = noisy(ring(100, 3), 0.01);

  test("pins and tangents are met to rounding, and the curve stays near the other points", () => {
    const tangents = arc.map((_, i) => ({ 0: [0.05, 1], 50: [-sin(1.5), cos(1.5)], 99: [0, 0] })[i]);
    const fit = interp(arc, { tangents, pinned: [0, 40] }).smooth();
    for (const i of [0, 40]) near(fit.point(fit.params[i]), arc[i], 1e-11);
    near(fit.tangent(fit.params[50]), tangents[50], 1e-10);
    near(fit.tangent(0)[0] / fit.tangent(0)[1], 0.05, 1e-10);
    near(fit.curvature(1), 0, 1e-9);
    expect(fit.maxError).toBeLessThan(0.07);
  });

  test("every point may have a tangent, or a pin", () => {
    const tangents = arc.map((_, i) => [-sin(0.03 * i), cos(0.03 * i)]);
    const fit = interp(arc, { tangents }).smooth();
    for (const [i, tangent] of tangents.entries()) near(fit.tangent(fit.params[i]), tangent, 1e-9);
    expect(fit.maxError).toBeLessThan(0.07);
    expect(interp(arc.slice(0, 30), { pinned: range(30, (i) => i) }).smooth().maxError).toBeLessThan(1e-11);
  });

  test.each([0, 5])("corners stay sharp on a closed curve that starts at its point %d", (start) => {
    const side = (i) =>
      [
        [i % 10, 0],
        [10, i % 10],
        [10 - (i % 10), 10],
        [0, 10 - (i % 10)],
      ][Math.floor(i / 10)];
    const fit = interp(
      noisy(
        range(40, (i) => side((i + start) % 40)),
        0.01,
      ),
      { closed: true, corners: 45 },
    ).smooth();
    expect(fit.corners().map(({ angle }) => Math.round(angle / 10))).toEqual([9, 9, 9, 9]);
    near(fit.close().area(), 100, 0.3);
  });

  test("params are kept", () => {
    const params = range(100, (i) => 1e9 + i);
    const fit = interp(arc, { params }).smooth();
    expect(fit.params).toEqual(params);
    near(fit.point(1e9 + 50.5), [10 * cos(1.515), 10 * sin(1.515)], 0.005);
  });

  const normal = seededNormal(3);
  const wave = range(500, (i) => [i / 50, sin(i / 50) + 0.02 * normal()]);
  const offSine = (fit) => sqrt(mean(range(500, (i) => dist(fit.point(i / 50), [i / 50, sin(i / 50)]) ** 2)));

  test("a graph has its x for t, whatever the units of y", () => {
    const fit = interp(wave, { graph: true }).smooth();
    expect(offSine(fit)).toBeLessThan(0.004);
    near(fit.point(1.234)[0], 1.234, 1e-13);
    near(fit.errors()[7].error, abs(fit.point(wave[7][0])[1] - wave[7][1]), 1e-13);
    near(
      interp(
        wave.map(([x, y]) => [x, 1e-9 * y]),
        { graph: true },
      ).smooth().noise,
      1e-9 * fit.noise,
      1e-15,
    );
  });

  test("a point of weight 4 has half the noise, and one of weight 0 is left out", () => {
    const mixed = wave.map(([x, y], i) => [x, i % 2 ? y : (y + sin(x)) / 2]);
    near(interp(mixed, { graph: true, weights: range(500, (i) => (i % 2 ? 1 : 4)) }).smooth().noise, 0.02, 0.002);
    const fit = interp([[-50, 9], ...arc], { weights: [0, ...arc.map(() => 1)] }).smooth();
    expect(farthest(fit, interp(arc).smooth())).toBeLessThan(1e-9);
    expect([fit.params.length, fit.errors().length, fit.maxError < 0.05]).toEqual([101, 100, true]);
  });

  test.each([0.3, 1e4])("a robust fit of a graph sets aside errors of %d, at its ends and in runs", (size) => {
    const bad = [0, 100, 101, 102, 499];
    const fit = interp(
      wave.map(([x, y], i) => [x, bad.includes(i) ? y + size : y]),
      { graph: true },
    ).smooth({ robust: true });
    expect(fit.outliers).toEqual(bad);
    expect(offSine(fit)).toBeLessThan(0.004);
    expect(fit.maxError).toBeLessThan(0.09);
  });

  test.each([0.2, 5, 1e4])("a robust fit of a curve sets aside errors of %d", (size) => {
    const bad = [0, 30, 31, 70, 99];
    for (const closed of [false, true]) {
      const points = noisy(ring(100, closed ? 2 * PI : 3), 0.01).map((p, i) =>
        p.map((x) => (bad.includes(i) ? x * (1 + size / 10) : x)),
      );
      const fit = interp(points, { closed }).smooth({ robust: true });
      expect(fit.outliers).toEqual(bad);
      expect(farthest(fit, circle([0, 0], 10))).toBeLessThan(0.01);
    }
  });

  test("a robust fit finds a slip of the pen in an airfoil, and does not take its nose for one", () => {
    expect(interp(NACA_0012).smooth({ robust: true }).outliers).toEqual([]);
    const slipped = NACA_0012.map(([x, y], i) => [x, i === 33 ? y + 1e-4 : y]);
    expect(interp(slipped).smooth({ robust: true }).outliers).toEqual([33]);
  });
});

test("bad input is refused with its cause", () => {
  const points = ring(20, 2);
  const all = (value) => points.map(() => value);
  refuses(() => interp(points.slice(0, 3)).smooth(), /3 points cannot tell a curve from noise/);
  refuses(() => interp(points, { weights: all(0) }).smooth(), /0 points that are distinct and not left out/);
  refuses(() => interp(points, { weights: all(-1) }), /weights\[0\] .* cannot be negative/);
  refuses(() => interp(points, { weights: [1] }), /one for each point/);
  refuses(() => interp(points, { weights: all(1) }).fit(0.1), /weights are for smooth/);
  refuses(() => interp(points, { weights: all(0), pinned: [2] }), /weight of 0/);
  refuses(() => interp(points, { pinned: [20] }), /pinned\[0\]/);
  refuses(() => interp(points, { graph: true }), /x of points\[1\] .* has to rise/);
  refuses(() => interp(points, { graph: true, closed: true }), /takes no closed/);
  refuses(() => interp(points, { tangents: all([0, -1]) }).smooth(), /points\[0\] points back/);
  refuses(() => interp(points).smooth(0.01), /takes no tolerance/);
  refuses(() => interp(points).smooth({ noise: 0 }), /noise/);
  refuses(() => interp(ellipse([0, 0], 2, 1)).smooth(), /no noise to remove/);
});

test("figures shade the band, mark outliers, and send readers of radii from a compact fit to smooth", () => {
  const points = noisy(
    range(60, (i) => ellipseAt(i / 20 - 1.5)),
    0.01,
  );
  points[20][0] += 1;
  const svg = interp(points).smooth({ robust: true }).plot().svg();
  for (const text of ["95% band", "outlier", "noise 0.0"]) expect(svg).toContain(text);
  expect(svg).toMatch(/radius 1\.3\d* \(1\.\d+ to 1\.\d+\)/);
  expect(svg).not.toMatch(/tolerance|use smooth/);
  expect(interp(points).fit(0.1).plot().svg()).toContain("use smooth()");
});
