import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { curve } from "../../support/arbitrary.ts";
import { near, range, refuses } from "../../support/near.ts";

const signed = (points, b) => cs.deviation(points, b).rows.map((row) => row.deviation);

describe("points", () => {
  test("rows keep the points' order, and left is positive", () => {
    const { max, rms, rows } = cs.deviation(
      [
        [3, -2],
        [1, 1],
        [7, 4],
        [-1, 0],
      ],
      cs.line([0, 0], [4, 0]),
    );
    expect(rows).toEqual([
      { point: [3, -2, 0], t: 0.75, distance: 3, deviation: -2 },
      { point: [1, 1, 0], t: 0.25, distance: 1, deviation: 1 },
      { point: [7, 4, 0], t: 1, distance: 4, deviation: 5 },
      { point: [-1, 0, 0], t: 0, distance: 0, deviation: 1 },
    ]);
    expect(max).toBe(5);
    near(rms, Math.sqrt(31 / 4));
  });

  test("the sign agrees with inside and outside, at sharp corners, cusps and the seam", () => {
    const dart = cs
      .polyline([
        [10, 0],
        [0, 1],
        [8, 0],
        [0, -1],
        [10, 0],
      ])
      .close();
    const horn = cs
      .path(cs.arc({ center: [0, 4], radius: 4, from: 270, to: 360 }).reverse(), cs.line([0, 0], [4, 0]))
      .close();
    const astroid = cs.parametric((t) => [4 * Math.cos(t) ** 3, 4 * Math.sin(t) ** 3], [1, 1 + 2 * Math.PI]).close();
    for (const shape of [dart, horn, astroid]) {
      for (const shift of [
        [0, 0],
        [5e5, 6e6],
      ]) {
        const loop = shape.translate(shift);
        const points = range(900, (i) => [
          shift[0] - 7.01 + 0.7 * (i % 30),
          shift[1] - 7.03 + 0.5 * Math.floor(i / 30),
        ]);
        const inside = points.map((p) => loop.contains(p));
        expect(signed(points, loop).map((d) => d > 0)).toEqual(inside);
        expect(signed(points, loop.reverse()).map((d) => d < 0)).toEqual(inside);
      }
    }
  });

  test("a vertical plane has sides, and a space curve has none", () => {
    near(signed([[0, 0, 3]], cs.circle([0, 0], 2).rotate(90, { axis: [1, 0, 0] }))[0], -1);
    const helix = cs.parametric((t) => [Math.cos(t), Math.sin(t), t], [-3, 3]);
    near(
      signed(
        [
          [0.9, 0, 0],
          [1.1, 0, 0],
        ],
        helix,
      ),
      [0.1, 0.1],
    );
  });

  test("bad input is named", () => {
    refuses(() => cs.deviation([], cs.circle([0, 0], 1)), /deviation: a .*at least 1 point/);
    refuses(
      () =>
        cs.deviation(
          [[0, 0]],
          [
            [0, 0],
            [1, 1],
          ],
        ),
      /deviation: b .*polyline\(points\)/,
    );
    refuses(() => cs.deviation([[0, 0]], cs.line([1, 1], [1, 1])), /single point/);
  });
});

describe("curves", () => {
  test.each([1e-60, 1e-9, 1, 1e9, 1e60])("an ellipse about a circle, at a scale of %s", (scale) => {
    const a = cs.arc({ center: [0, 0], u: [5.2, 0], v: [0, 4.9], from: 17, to: 377 }).scale(scale);
    const { max, rms, rows } = cs.deviation(a, cs.circle([0, 0], 5 * scale));
    expect(max / scale).toBeGreaterThanOrEqual(0.2);
    near(max / scale, 0.2, 1e-10);
    near(Math.min(...rows.map((row) => row.deviation)) / scale, -0.2, 1e-10);
    const squares = range(
      4000,
      (i) => (Math.hypot(...a.point({ distance: (a.length() * i) / 4000 })) / scale - 5) ** 2,
    );
    near(rms / scale, Math.sqrt(squares.reduce((p, q) => p + q) / 4000), 1e-8);
  });

  test("a gap in the reference far narrower than the samples is found, and its ridge refined", () => {
    const w = 1e-5;
    const notched = cs.polyline([
      [0, 0],
      [3.3, 0],
      [3.3, -1],
      [3.3 + w, -1],
      [3.3 + w, 0],
      [10, 0],
    ]);
    near(cs.deviation(cs.line([0, 0], [10, 0]), notched).max, w / 2, 1e-13);
  });

  test("a circle and its polygons", () => {
    const polygon = (n, r) =>
      cs.polyline(
        range(n + 1, (i) => [r * Math.cos(1 + (2 * Math.PI * i) / n), r * Math.sin(1 + (2 * Math.PI * i) / n)]),
      );
    for (const n of [3, 7, 1000]) {
      const [cos, circle] = [Math.cos(Math.PI / n), cs.circle([0, 0], 1)];
      near(cs.deviation(polygon(n, 1), circle).max, 1 - cos, 1e-10);
      near(cs.deviation(circle, polygon(n, 1)).max, 1 - cos, 1e-10);
      near(cs.deviation(circle, polygon(n, 1 / cos)).max, 1 - cos, 1e-10);
    }
  });

  test("where every place is equally far, the search ends", () => {
    near(cs.deviation(cs.circle([0, 0], 2), cs.circle([0, 0], 3)).max, 1);
    near(cs.deviation(cs.line([0, 0, -1], [0, 0, 1]), cs.circle([0, 0], 1)).max, Math.SQRT2);
    const slot = cs
      .polyline([
        [0, 1],
        [9, 1],
        [9, -1],
        [0, -1],
      ])
      .rotate(31);
    near(cs.deviation(cs.line([0, 0], [8, 0]).rotate(31), slot).max, 1);
  });

  test("max is never below a dense sampling, nor above it by more than the step", () => {
    const holds = (a, b) => {
      const count = 1500;
      const sampled = cs.deviation(
        a.sample(count, { by: "distance" }).map(({ x, y, z }) => [x, y, z]),
        b,
      );
      const { max, rms } = cs.deviation(a, b);
      expect(max).toBeGreaterThanOrEqual(sampled.max);
      expect(max).toBeLessThanOrEqual(sampled.max + a.length() / count);
      near(rms, sampled.rms, 0.01 * max);
    };
    fc.assert(fc.property(curve, curve, holds), { seed: 12, numRuns: 40 });
  });

  test("nor is it below a dense sampling where the curves are close, and the distance has many humps", () => {
    const holds = (curve, share) => {
      const size = curve.length();
      for (const other of [cs.polyline(curve.stroke(share * size)), curve.translate([share * size, 0, 0])]) {
        for (const [a, b] of [
          [curve, other],
          [other, curve],
        ]) {
          const points = a.sample(1500).map(({ x, y, z }) => [x, y, z]);
          expect(cs.deviation(a, b).max).toBeGreaterThanOrEqual(cs.deviation(points, b).max);
        }
      }
    };
    fc.assert(fc.property(curve, fc.constantFrom(1e-2, 1e-3, 1e-5), holds), { seed: 12, numRuns: 20 });
  });

  test("a curve lies on itself, whichever way it runs", () => {
    const holds = (a) => near(cs.deviation(a.reverse(), a).max, 0, 1e-9);
    fc.assert(fc.property(curve, holds), { seed: 12, numRuns: 30 });
  });
});

test("a reference that lies on itself is measured as one lap of it is", () => {
  const laps = cs.parametric((t) => [30 * Math.cos(t), 30 * Math.sin(t)], [0, 15]);
  near(cs.deviation(cs.circle([0, 0], 31), laps).max, 1, 1e-9);
  near(cs.deviation(cs.circle([0, 2], 30), laps).max, 2, 1e-9);
  const coil = cs.spiral({ start: [30, 0], heading: 90, length: 400, startRadius: 30, endRadius: 30 });
  const { max, rows } = cs.deviation(coil, laps);
  near(max, 0, 1e-10);
  expect(rows.length).toBeLessThan(5000);
});
