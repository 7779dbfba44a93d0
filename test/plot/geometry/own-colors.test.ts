import { expect, test } from "vitest";
import { luminance, rgbOf } from "../../../src/base/color.ts";
import * as cs from "../../../src/index.ts";
import { PLAIN } from "../../../src/plot/style/style.ts";

const bar = (y, attributes) => cs.line([0, y], [10, y]).with(attributes);
const linesOf = (figure) => figure.scene.panels[0].layers.filter(({ type }) => type === "line");
const colorsOf = (...args) => linesOf(cs.plot(...args)).map(({ color }) => color);
const [red, green] = [bar(0, { color: "red" }), bar(1, { color: "green" })];

test("a shape is drawn in its own colour, also within a bag or a path", () => {
  expect(colorsOf(red, bar(1, {}))).toEqual(["#ff0000", PLAIN.colors.series[1]]);
  expect(colorsOf(cs.bag(red, green))).toEqual(["#ff0000", "#008000"]);
  expect(colorsOf(cs.path(red, cs.line([10, 0], [10, 5])))).toEqual([PLAIN.colors.series[0], "#ff0000"]);
});

test("white is drawn as ink, and pale colours darker", () => {
  expect(colorsOf(bar(0, { color: "white" }))).toEqual([PLAIN.colors.ink]);
  for (const color of ["yellow", "cyan", "#ccc"])
    expect(luminance(rgbOf(colorsOf(bar(0, { color }))[0]))).toBeLessThanOrEqual(0.3);
});

test("things that a legend names, and files that are compared, are told apart", () => {
  const series = [PLAIN.colors.series[0], PLAIN.colors.series[1]];
  expect(colorsOf(red, green, { labels: ["a", "b"] })).toEqual(["#ff0000", "#008000"]);
  expect(colorsOf(red, red.translate([0, 1]), { labels: ["a", "b"] })).toEqual(series);
  const file = cs.parse(cs.serialize(red, "svg"), "svg");
  expect(colorsOf(file, file.translate([0, 1]))).toEqual(series);
});

test("a hidden curve is dashed", () => {
  expect(linesOf(cs.plot(red, green.with({ hidden: true }))).map(({ dash }) => dash !== undefined)).toEqual([
    false,
    true,
  ]);
});

test("the colours of members lie over the lines of all their regions", () => {
  const ring = cs.parityRegion(cs.circle([0, 0], 2).with({ color: "red" }), cs.circle([0, 0], 1));
  expect(colorsOf(cs.bag(ring, ring.translate([5, 0])))).toEqual([
    PLAIN.colors.series[0],
    PLAIN.colors.series[0],
    "#ff0000",
  ]);
});
