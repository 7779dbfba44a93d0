import { describe, expect, test } from "vitest";
import { interp } from "../../../src/index.ts";
import { near, range } from "../../support/near.ts";
import { noisy } from "../../support/noise.ts";
import { ring } from "./shapes.ts";

const { PI, cos, sin, abs, max } = Math;
const waveCurvature = (x) => -sin(x) / (1 + cos(x) ** 2) ** 1.5;

describe("the curvature from many exact points", () => {
  test.each([
    ["evenly spaced", 1e-5, (i) => i / 20, {}],
    ["unevenly spaced", 1e-5, (i) => (i + 0.4 * sin(i * i)) / 20, {}],
    ["with a gap far from the start", 1e-3, (i) => (i < 1500 ? i : i + 10) / 20, {}],
    ["as a graph", 1e-5, (i) => i / 20, { graph: true }],
  ])("of a wave, %s, is right to %d", (_, slack, xAt, options) => {
    const xs = range(2000, xAt);
    const fit = interp(
      xs.map((x) => [x, sin(x)]),
      options,
    ).smooth();
    expect(max(...xs.map((x, i) => abs(fit.signedCurvature(fit.params[i]) - waveCurvature(x))))).toBeLessThan(slack);
  });

  test("of a line, an arc and a line is that of each, and does not overshoot", () => {
    const slot = (s) => (s < 2 ? [s, 0] : s < 2 + PI ? [2 + sin(s - 2), 1 - cos(s - 2)] : [4 + PI - s, 2]);
    const fit = interp(range(3000, (i) => slot(((4 + PI) * i) / 3000).map((x) => +x.toFixed(8)))).smooth();
    const curvatures = Array.from(fit.params, (t) => fit.curvature(t));
    near([curvatures[400], curvatures[1500], curvatures[2600]], [0, 1, 0], 1e-4);
    near(max(...curvatures), 1, 0.02);
  });
});

test.each([300, 3000])("the band of %d very precise points on a circle holds its curvature", (count) => {
  const held = range(4, (seed) => {
    const fit = interp(noisy(ring(count), 1e-9, seed + 1), { closed: true }).smooth();
    return range(97, (i) => fit.curvatureBand({ fraction: i / 97 })).filter(([low, high]) => low <= 0.1 && 0.1 <= high);
  }).flat();
  expect(held.length / (4 * 97)).toBeGreaterThan(0.9);
});
