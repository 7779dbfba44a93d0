import { expect, test } from "vitest";
import { circle, ellipse, line, plot, plotCurvature } from "../../../src/index.ts";
import { isAsBuilt, soundingsOf } from "../../../src/workbench/notebook/page/soundings.ts";

test.each([
  ["a curve", (k) => plot(circle([0, 0], 4), circle([0, 0], k))],
  ["a point", (k) => plot(circle([0, 0], 4), [k, 0])],
  ["a graph", (k) => plotCurvature(ellipse([0, 0], 3, k))],
])("a figure with %s is as it was built despite rounding, but not once that has moved", (_, draw) => {
  const built = JSON.parse(JSON.stringify(soundingsOf(draw(2))));
  expect([2, 2 + 1e-12, 2.1].map((k) => isAsBuilt(draw(k), built))).toEqual([true, true, false]);
});

test("a mark may slide along a level stretch, as a peak does with rounding, but a point of the user's may not", () => {
  const draw = (x) => plot(line([0, 0], [9, 0]), line([0, 9], [9, 9]), [x, 0]);
  const shifted = (k) => {
    const built = soundingsOf(draw(3));
    built.panels[0].found[k] -= 0.1;
    return isAsBuilt(draw(3), built);
  };
  expect([shifted(0), shifted(1), isAsBuilt(draw(4), soundingsOf(draw(3)))]).toEqual([true, false, false]);
});
