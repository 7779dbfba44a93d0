import { expect, test } from "vitest";
import { finishedErrors } from "../../src/fit/hermite/finished-errors.ts";
import { Span } from "../../src/fit/hermite/span.ts";
import { measureCurve } from "../../src/fit/report/curve-errors.ts";
import { FarthestSearch } from "../../src/fit/report/farthest.ts";
import { goldenPeak, PARABOLIC_MARGIN, parabolicPeak } from "../../src/fit/report/peaks.ts";
import { pointErrors } from "../../src/fit/report/point-errors.ts";
import { FitReport } from "../../src/fit/report/report.ts";
import { bezier, circle, ellipse, plotError } from "../../src/index.ts";
import { plotFit } from "../../src/plot/figures/fit.ts";
import { near, range, refuses } from "../support/near.ts";

test("a curve that is no spline is measured against points, and reports and plots its error", () => {
  const ring = circle([0, 0], 2);
  const params = Float64Array.from(range(6, (i) => i));
  const data = Float64Array.from(range(6, (i) => [(2 + i / 100) * Math.cos(i), (2 + i / 100) * Math.sin(i), 0]).flat());
  const errors = pointErrors(ring, data, params);
  const report = new FitReport(ring, { params, at: params, errors, maxError: Math.max(...errors) }, 0.1, data);
  for (const [i, { distance, error }] of report.errors().entries()) near([distance, error], [2 * i, i / 100], 1e-13);
  const fit = Object.assign(ring, { report });
  expect(plotError(fit).svg()).toContain("worst 0.05 at 10");
  expect(plotFit(fit).svg()).toContain("6 points fitted by an arc; largest error 0.05");
});

test("two curves that are no splines are measured against each other", () => {
  const quarters = range(5, (i) => (i * Math.PI) / 2);
  const { maxError } = measureCurve(circle([0, 0], 5), ellipse([0, 0], 5.2, 4.9), { fit: quarters, truth: quarters });
  expect(maxError).toBeGreaterThanOrEqual(0.2);
  near(maxError, 0.2, 1e-6);
  const farthest = new FarthestSearch(ellipse([0, 0], 5.2, 4.9));
  near(
    farthest.between(1, 4, 0.3, ([x, y]) => Math.abs(Math.hypot(x, y) - 5)),
    0.2,
    1e-6,
  );
});

test.each([
  ["smooth", (t) => Math.cos(t - 0.37)],
  ["pointed", (t) => 1 - Math.abs(t - 0.37)],
])("the height of a %s peak is found, and never understated", (_, f) => {
  const read = (t) => ({ t, error: f(t) });
  const bracket = [0.3, 0.35, 0.4].map(read);
  for (const height of [goldenPeak(read, bracket).error, PARABOLIC_MARGIN * parabolicPeak(read, bracket).error]) {
    expect(height).toBeGreaterThanOrEqual(1);
    expect(height).toBeLessThan(1.003);
  }
});

test("a Hermite fit's error is that of the finished spline, not only of the cubics that were tested", () => {
  const station = (t) => ({ t, point: [3 * t, 0, 0], velocity: [3, 0, 0], uv: [] });
  const kept = [{ span: new Span(station(0), station(1)), depth: 0, error: 0.01, outcome: "kept" }];
  const lifted = (by) => bezier(range(4, (i) => [i, i === 1 ? by : 0]));
  expect(finishedErrors(lifted(0), kept, 0.1).maxError).toBe(0.01);
  // The second Bernstein cubic peaks at 4/9.
  expect(finishedErrors(lifted(0.09), kept, 0.1).maxError).toBeGreaterThanOrEqual(0.01 + 0.04);
  refuses(() => finishedErrors(lifted(0.3), kept, 0.1), /cannot be reached near t = 0/);
});
