import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { near, range, refuses } from "../../support/near.ts";

const rule = cs.line([0, 0], [100, 0]);
const layer = (figure, panel, label) => figure.scene.panels[panel].layers.find((each) => label.test(each.label));
const heights = ({ xy }) => Array.from(xy).filter((value, i) => i % 2 === 1 && !Number.isNaN(value));

test("whiskers and band are magnified as the figure says, and the graph is true", () => {
  const figure = cs.plotDeviation(
    [
      [20, 0.01],
      [60, -0.03],
    ],
    rule,
    { tolerance: 0.02 },
  );
  expect(figure.svg()).toMatch(
    /2 points; largest deviation 0\.03, rms 0\.0224; 1 out of tolerance[\s\S]*magnified 200 times/,
  );
  near(Math.max(...heights(layer(figure, 0, /^deviation × 200$/))), 2);
  near(Math.min(...heights(layer(figure, 0, /^outside$/))), -6);
  near(Math.max(...heights(layer(figure, 0, /^tolerance$/))), 4);
  expect(layer(figure, 1, /^worst/).xy).toEqual([60, -0.03]);
});

test("among many points the whiskers are thinned, but not the longest", () => {
  const points = range(10_000, (i) => [i / 100, i === 4321 ? 0.5 : 0.1 * Math.sin(i)]);
  const drawn = heights(layer(cs.plotDeviation(points, rule, { magnification: 3 }), 0, /× 3$/));
  expect(drawn.length).toBeLessThan(1000);
  near(Math.max(...drawn), 1.5);
});

test("no deviation, a space curve and map coordinates are drawn", () => {
  const helix = cs.parametric((t) => [Math.cos(t), Math.sin(t), t], [0, 5]);
  const far = cs.circle([5e5, 6e6], 40);
  expect(cs.plotDeviation(rule, rule).svg()).toContain("at true length");
  for (const [a, b] of [
    [helix.translate([0.01, 0]), helix],
    [far.translate([0.01, 0]), far],
  ]) {
    expect(cs.plotDeviation(a, b, { tolerance: 0.005 }).svg()).not.toMatch(/NaN|Infinity/);
  }
});

test("bad options are named", () => {
  refuses(() => cs.plotDeviation(rule, rule, { tolerance: -1 }), /tolerance is -1/);
  refuses(() => cs.plotDeviation(rule, rule, { tol: 1 }), /no option "tol"/);
});
