import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { number, point } from "../../support/arbitrary.ts";
import { near, range, refuses } from "../../support/near.ts";
import { seeded } from "./noise.ts";

const onCircle = (degrees, r = 1) => [r * Math.cos((degrees * Math.PI) / 180), r * Math.sin((degrees * Math.PI) / 180)];

describe("fitLine", () => {
  test("distances are square to the line, which covers the points in any order", () => {
    const fit = cs.fitLine([
      [1.1, 2],
      [1, 0],
      [1, 3],
      [1.1, 1],
    ]);
    near(fit.start, [1.05, 3]);
    near(fit.end, [1.05, 0]);
    near([fit.maxError, fit.rmsError], [0.05, 0.05], 1e-14);
    near(fit.errors()[1].distance, 1);
    expect(fit.plot().svg()).toContain("4 points fitted by a line");
  });

  test.each([1e-200, 1, 1e200])("in space, at a scale of %s", (scale) => {
    const fit = cs.fitLine(range(9, (i) => [i * scale, 2 * i * scale, -2 * i * scale]));
    near(fit.length() / scale, 24);
    near(fit.maxError / scale, 0, 1e-13);
  });

  test("bad input is named", () => {
    refuses(() => cs.fitLine([[1, 1]]), /at least 2/);
    refuses(
      () =>
        cs.fitLine([
          [1, 1],
          [1, 1],
        ]),
      /all the same/,
    );
  });
});

describe("fitCircle", () => {
  test("exact points give their arc, in any plane and either direction", () => {
    const holds = (center, axis, tilt, from, sweep, sense) => {
      const arc = cs
        .arc({ center, radius: 3, from, to: from + sense * sweep })
        .rotate(tilt, { axis: [...axis.slice(0, 2), 11] });
      const fit = cs.fitCircle(range(40, (i) => arc.point({ fraction: i / 39 })));
      near(fit.radius, 3, 1e-8);
      near(fit.maxError, 0, 1e-12);
      for (const fraction of [0, 0.5, 1]) near(fit.point({ fraction }), arc.point({ fraction }), 1e-11);
    };
    const given = [point, point, number(0, 180), number(-180, 180), number(1, 345), fc.constantFrom(1, -1)];
    fc.assert(fc.property(...given, holds), { seed: 12, numRuns: 200 });
  });

  test("no nearby circle has smaller squares, however noisy the points", () => {
    const holds = (seed, sweep, noise, lift) => {
      const { normal } = seeded(seed);
      const points = range(15, (i) =>
        [...onCircle((sweep * i) / 14), 0].map((x, c) => x + noise * normal() * (c < 2 ? 1 : lift)),
      );
      const fit = cs.fitCircle(points);
      const whole = cs.arc({ center: fit.center, u: fit.u, v: fit.v, from: 0, to: 360 });
      near(cs.deviation(points, fit).max, fit.maxError, 1e-9);
      near(cs.deviation(points, whole).rms, fit.rmsError, 1e-9);
      for (let k = 0; k < 20; k++) {
        const small = () => 1e-4 * normal();
        const other = whole
          .scale(1 + small(), { center: fit.start })
          .rotate(50 * small(), { center: fit.end, axis: range(3, normal) });
        expect(cs.deviation(points, other.translate(range(3, small))).rms).toBeGreaterThan(fit.rmsError - 1e-12);
      }
    };
    const given = [fc.integer({ min: 1, max: 1e6 }), number(10, 360), number(0.001, 0.3), fc.constantFrom(0, 1)];
    fc.assert(fc.property(...given, holds), { seed: 12, numRuns: 60 });
  });

  test("a flat arc keeps its digits, on a map too", () => {
    const flat = (r) =>
      range(21, (i) => [10 * i - 100, -((10 * i - 100) ** 2) / (r + Math.sqrt(r * r - (10 * i - 100) ** 2))]);
    const far = cs.fitCircle(cs.copious(2, flat(1e10)).rotate(33));
    near(far.radius / 1e10, 1, 1e-6);
    near(far.maxError, 0, 1e-12);
    const mapped = cs.fitCircle(cs.copious(2, flat(5e4)).rotate(33).translate([5e5, 6e6, 120]));
    near(mapped.radius, 5e4, 1e-2);
    expect(mapped.sweep).toBeLessThan(0);
    expect(mapped.center[2]).toBe(120);
  });

  test("points all the way round give a whole circle, and order does not change an extent", () => {
    const { random } = seeded();
    near(cs.fitCircle(range(12, (i) => onCircle(-30 * i))).sweep, -360);
    near(cs.fitCircle(range(13, (i) => onCircle(30 * i))).sweep, 360);
    expect(cs.fitCircle(range(100, () => onCircle(360 * random()))).isClosed).toBe(true);
    near(cs.fitCircle(range(11, (i) => onCircle(30 * i))).sweep, 300);
    near(cs.fitCircle([170, 250, 100, 200, 130].map((d) => onCircle(d))).sweep, -150);
    expect(cs.plotError(cs.fitCircle(range(9, (i) => onCircle(20 * i, 1 + (i % 2) / 50)))).svg()).toContain("worst");
  });

  test("a point at the centre does not hold the fit there", () => {
    const fit = cs.fitCircle([
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
      [0, 0],
    ]);
    near(fit.radius, 0.8706, 1e-3);
    near(fit.center.map(Math.abs), [0.1946, 0.1946], 1e-3);
  });

  test("bad input is named", () => {
    refuses(
      () =>
        cs.fitCircle([
          [0, 0],
          [1, 1],
        ]),
      /at least 3/,
    );
    refuses(() => cs.fitCircle(range(5, (i) => [5e6 + 0.1 * i, 0.3 * i, 0.7 * i])), /one line.*fitLine/);
  });
});
