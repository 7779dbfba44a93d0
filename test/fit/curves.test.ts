import fc from "fast-check";
import { expect, test } from "vitest";
import { measureCurve } from "../../src/fit/report/curve-errors.ts";
import * as cs from "../../src/index.ts";
import * as any from "../support/arbitrary.ts";
import { near, range, refuses } from "../support/near.ts";
import { trace } from "./oracle.ts";

const { PI, sin, cos, exp, hypot } = Math;

test("the measure finds the known error of a cubic quarter circle", () => {
  const k = (4 / 3) * (Math.SQRT2 - 1);
  const cubic = cs.bezier([
    [1, 0],
    [1, k],
    [k, 1],
    [0, 1],
  ]);
  const quarter = cs.arc({ center: [0, 0], radius: 1, to: 90 });
  const { maxError } = measureCurve(cubic, quarter, { fit: [0, 1], truth: [0, PI / 2] });
  const peak = hypot(...cubic.point((3 - Math.sqrt(3)) / 6)) - 1;
  expect(maxError).toBeGreaterThanOrEqual(peak);
  near(maxError / peak, 1, 1e-5);
});

test("the measure looks both ways", () => {
  const spike = cs.polyline([
    [0, 0],
    [0.5, 0],
    [0.5, 0.25],
    [0.5, 0],
    [1, 0],
  ]);
  const straight = cs.bezier([
    [0, 0],
    [1, 0],
  ]);
  near(measureCurve(straight, spike, { fit: [0, 0.5, 0.5, 1], truth: [0, 0.5, 1, 1.5] }).maxError, 0.25, 1e-3);
});

test("a circle's fit is periodic, and its error is what the radius shows", () => {
  for (const tol of [1e-3, 1e-7]) {
    const fit = cs.interp(cs.circle([0, 0], 1)).fit(tol);
    const worst = Math.max(...trace(fit, 200).map((p) => Math.abs(hypot(...p) - 1)));
    expect(worst).toBeLessThanOrEqual(fit.maxError);
    expect(fit.maxError).toBeLessThanOrEqual(Math.min(tol, 1.01 * worst));
    near(fit.curvature({ fraction: 0 }), fit.curvature({ fraction: 1 }), 1e-8);
  }
});

test("any curve is fitted within tolerance in both directions, with its corners", () =>
  fc.assert(
    fc.property(any.curve, fc.constantFrom(1e-1, 1e-2, 1e-3), (curve, tol) => {
      const fit = cs.interp(curve).fit(tol);
      const outward = trace(fit, 7).map((p) => curve.closest(p).distance);
      const inward = range(201, (i) => fit.closest(curve.point({ fraction: i / 200 })).distance);
      expect(Math.max(...outward, ...inward)).toBeLessThanOrEqual(fit.maxError + 1e-12);
      expect(fit.maxError).toBeLessThanOrEqual(tol);
      for (const { point } of curve.corners()) near(fit.closest(point).distance, 0, 1e-11);
    }),
    { numRuns: 20 },
  ));

test("cusps and narrow features are kept", () => {
  const arches = cs.interp((t) => [t - sin(t), 1 - cos(t)], [1, 12]).fit(1e-5);
  expect(arches.corners().length).toBe(1);
  near(arches.corners()[0].point, [2 * PI, 0]);
  const bump = cs.interp((t) => [t, 1e-3 * exp(-(((t - 0.7319) / 2e-4) ** 2))], [0, 1]).fit(1e-6);
  near(bump.bounds().max[1], 1e-3, 1e-6);
});

test("a spline that is already as small as can be is its own fit", () => {
  const given = cs.bezier([
    [0, 0],
    [1, 3],
    [4, -2],
    [5, 5],
  ]);
  expect(cs.interp(given).fit(0).controlPoints).toEqual(given.controlPoints);
});

test("a fit past the limit on spans is refused, at any degree", () => {
  refuses(() => cs.interp(cs.circle([0, 0], 1), { degree: 1 }).fit(5e-11), /more than 200000 spans/);
  const coil = cs.parametric((t) => [cos(t), sin(t), t / 1e3], [0, 600]);
  refuses(() => cs.interp(coil, { degree: 2 }).fit(1e-10), /more than 200000 spans/);
});

test("what cannot be reached is refused with the best error", () => {
  refuses(() => cs.interp(cs.circle([0, 0], 1)).fit(1e-30), /tolerance 1e-30 .* best error/);
  const broken = cs.path(cs.line([0, 0], [1, 0]), cs.arc([1, 0.1], [2, 1], [3, 0]), { gap: 1 });
  refuses(() => cs.interp(broken).fit(1e-3), /jumps by 0.1 at t = 1, so the best error is 0.05/);
});
