import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as OwnPlot from "@observablehq/plot";
import { JSDOM } from "jsdom";
import { afterAll, describe, expect, test } from "vitest";
import {
  CurveError,
  chart,
  circle,
  ellipse,
  figure,
  interp,
  Plot,
  plot,
  plotCurvature,
  sphere,
} from "../../../src/index.ts";
import { rasterize } from "../../../src/plot/host.ts";

const parse = (picture) => new JSDOM(picture.svg(), { contentType: "image/svg+xml" }).window.document;
const words = (picture) => Array.from(parse(picture).querySelectorAll("text"), (text) => text.textContent);
const idsOf = (picture) => Array.from(parse(picture).querySelectorAll("[id]"), ({ id }) => id);

const rim = ellipse([0, 0], 3, 1);
const rows = rim.sample(9).map((row, i) => ({ ...row, name: i < 4 ? "<b>a & b</b>" : "c\u0001d" }));
const clipped = (library = Plot) =>
  chart({ color: { legend: true }, marks: [library.dot(rows, { x: "t", y: "speed", fill: "t", clip: true })] });

describe("chart", () => {
  test("has its title, subtitle, caption, legends and facets inside, as text", () => {
    const picture = chart({
      title: "<script>T</script>",
      subtitle: "Sub",
      caption: "Cap",
      symbol: { legend: true },
      color: { legend: true },
      marks: [Plot.dot(rows, { x: "t", y: "speed", symbol: "name", fill: "speed", fx: "name", tip: true })],
    });
    expect(words(picture)).toEqual(expect.arrayContaining(["<script>T</script>", "Sub", "Cap"]));
    for (const name of ["<b>a & b</b>", "c d"]) expect(words(picture).filter((w) => w === name)).toHaveLength(2);
    expect(parse(picture).querySelector("linearGradient")).not.toBeNull();
    expect(parse(picture).querySelector("style, script, b, div, span, figure, image, svg svg")).toBeNull();
    expect(picture.svg()).not.toMatch(/var\(|NaN|xhtml/);
  });

  test("is the same each time, with marks from either Plot, and its references resolve", () => {
    const svg = clipped().svg();
    expect([clipped().svg(), clipped(OwnPlot).svg()]).toEqual([svg, svg]);
    const used = new Set(Array.from(svg.matchAll(/url\(#([^)]*)\)/g), ([, id]) => id));
    expect(used.size).toBe(2);
    expect(used).toEqual(new Set(idsOf(clipped())));
  });

  test("paints a raster in its scale's colours, at the size asked for", () => {
    const picture = Plot.plot({
      width: 200,
      height: 100,
      axis: null,
      color: { type: "identity" },
      marks: [Plot.raster(["red", "#00f"], { width: 2, height: 1, imageRendering: "pixelated" })],
    });
    const { pixels, width, height } = rasterize(picture.svg(), 1);
    const at = (x) => Array.from(pixels.subarray(4 * (50 * width + x), 4 * (50 * width + x) + 3));
    expect([width, height, at(20), at(180)]).toEqual([200, 100, [255, 0, 0], [0, 0, 255]]);
  });

  test("widens its margin for long ticks, unless one is given", () => {
    const left = (more) => chart({ marks: [Plot.lineY([1e9, 2e9])], ...more }).scene.area.left;
    expect(left({})).toBeGreaterThan(left({ marginLeft: 40 }) + 30);
  });
});

describe("figure", () => {
  const parts = () => [plot(rim, { title: "A" }), plotCurvature(rim), plot(circle([5e4, 5e4], 1)), plotCurvature(rim)];

  test("lays its parts out again, with frames aligned in rows and columns", () => {
    const { scene } = figure(parts(), { columns: 2, width: 900, title: "All" });
    const [a, b, c, d] = scene.panels.map(({ frame }) => frame);
    expect([a.left, a.width, a.top, a.height, c.top]).toEqual([c.left, c.width, b.top, b.height, d.top]);
    expect(a.left + a.width < 450 && b.left > 450 && b.left + b.width < 900).toBe(true);
    expect(c.top > a.top + a.height && c.top + c.height < scene.height).toBe(true);
    const { x, y } = scene.panels[0];
    expect((x.domain[1] - x.domain[0]) / (y.domain[1] - y.domain[0])).toBeCloseTo(a.width / a.height, 9);
  });

  test("nests, and meets the size asked for", () => {
    const [a, b, c] = parts();
    const whole = figure(figure([a, b], { columns: 1 }), c, clipped(), { width: 1000, height: 1200 });
    expect(String(whole)).toMatch(/4 panels, 1000 × 1200 px/);
  });

  test("does not stretch a chart whose scales are tied", () => {
    const tied = chart({
      aspectRatio: 1,
      marks: [
        Plot.line([
          [0, 0],
          [2, 1],
        ]),
      ],
    });
    const [{ frame }] = figure([tied, plotCurvature(rim, { height: 400 })]).scene.insets;
    expect(frame.height).toBe(tied.atWidth(480).scene.insets[0].frame.height);
  });

  test("keeps the ids of equal charts apart", () => {
    const one = clipped();
    expect(new Set(idsOf(figure([one, figure([one, one], { columns: 1 })]))).size).toBe(6);
  });

  test("is shown by Jupyter", () => {
    const picture = figure(parts());
    expect(picture[Symbol.for("Jupyter.display")]()["image/svg+xml"]).toBe(picture.svg());
  });
});

describe("PDF", () => {
  const folder = mkdtempSync(join(tmpdir(), "pdf-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const saved = (name) => {
    figure([plot(rim, { title: "Rim κ <&>" }), clipped()], { width: 800, height: 400 }).save(join(folder, name));
    return join(folder, name);
  };
  const hasPoppler = process.env.CI || !spawnSync("pdffonts", ["-v"]).error;

  test("is whole, and the same each time", () => {
    const [first, second] = ["a.pdf", "b.pdf"].map((name) => readFileSync(saved(name), "latin1"));
    expect(first).toMatch(/^%PDF-[\s\S]*\/MediaBox \[0 0 600 300\][\s\S]*%%EOF\n$/);
    expect(first === second).toBe(true);
  });

  test.skipIf(!hasPoppler)("holds text in embedded subsets, and no images", () => {
    const file = saved("c.pdf");
    const lines = (...command) => execFileSync(command[0], command.slice(1), { encoding: "utf8" }).trim().split("\n");
    const subset = expect.stringMatching(/\+DejaVuSans.* yes yes yes/);
    expect(lines("pdffonts", file).slice(2)).toEqual([subset, subset]);
    expect(lines("pdftotext", file, "-")).toContain("Rim κ <&>");
    expect(lines("pdfimages", "-list", file).slice(2)).toEqual([]);
  });
});

test.each([
  [() => chart(), /options is undefined/],
  [() => chart(Plot.dot(rows)), /give Plot's options/],
  [() => chart({ marks: [3] }), /chart: invalid mark/],
  [() => figure(plot(rim), rim), /figures\[1\] is an arc; give a figure/],
  [() => plotCurvature(rim, rim), /as one array/],
  [() => chart({ width: -1 }), /width is -1/],
  [() => figure([]), /figures is \[\]/],
  [() => figure([rim]), /figures\[0\] is an arc; give a figure/],
  [() => figure([plot(rim)], { column: 2 }), /no option "column"/],
  [() => figure([plot(rim)], { columns: 0 }), /columns is 0/],
  [() => figure([plot(rim), plot(rim)], { width: 300, columns: 2 }), /width is 300; give at least 480/],
])("bad input is refused: %$", (call, message) => {
  expect(call).toThrow(CurveError);
  expect(call).toThrow(message);
});

test("a grid takes fewer columns where it has no room", () => {
  const lefts = ({ panels }) => new Set(panels.map(({ frame }) => frame.left)).size;
  const pair = figure([plot(rim), plotCurvature(rim)], { height: 300 });
  expect([pair.scene, pair.atWidth(380).scene].map(lefts)).toEqual([2, 1]);
  expect(pair.atWidth(380).scene.height).toBeGreaterThan(300);
  expect(lefts(figure([pair, pair], { columns: 1 }).atWidth(380).scene)).toBe(1);
  expect(lefts(figure([plot(rim), plot(rim)], { width: 300 }).scene)).toBe(1);
});

test.each([
  [interp(rim), /things\[1\] is an interp.*\.fit\(/],
  [sphere([0, 0, 0], 1), /things\[1\] is a surface/],
  [plot(rim), /things\[1\] is a figure already/],
  [rim.closest([5, 5]), /things\[1\] is a row of results; give its \.point/],
  [rim.intersections(circle([0, 0], 2)), /things\[1\]\[0\] is a row of results/],
])("plot does not take a value of the library's for its options (%#)", (value, message) => {
  expect(() => plot(rim, value)).toThrow(message);
});

test.each(["line", "boxY"])("the plot() of Plot.%s is a chart", (name) => {
  const mark = () => Plot[name](rows, { x: "t", y: "speed" });
  expect(mark().plot({ title: "Speed" }).svg()).toBe(chart({ title: "Speed", marks: [mark()] }).svg());
});
