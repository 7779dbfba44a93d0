import { expect, test } from "vitest";
import { circle, ellipse, plot, plotCurvature } from "../../../src/index.ts";
import { isAsBuilt, soundingsOf } from "../../../src/workbench/notebook/page/soundings.ts";

test.each([
  ["a curve", (k) => plot(circle([0, 0], 4), circle([0, 0], k))],
  ["a point", (k) => plot(circle([0, 0], 4), [k, 0])],
  ["a graph", (k) => plotCurvature(ellipse([0, 0], 3, k))],
])("a figure with %s is as it was built despite rounding, but not once that has moved", (_, draw) => {
  const built = JSON.parse(JSON.stringify(soundingsOf(draw(2))));
  expect([2, 2 + 1e-12, 2.1].map((k) => isAsBuilt(draw(k), built))).toEqual([true, true, false]);
});
