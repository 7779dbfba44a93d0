import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { CurveError } from "../../src/base/error.ts";
import { arc, circle, ellipse } from "../../src/curves/kinds/conic/make-arc.ts";
import { polyline } from "../../src/curves/kinds/copious/polyline.ts";
import { line } from "../../src/curves/kinds/line.ts";
import { path } from "../../src/curves/kinds/make-path.ts";
import { parametric } from "../../src/curves/kinds/parametric.ts";
import { bezier } from "../../src/curves/kinds/spline/make-bspline.ts";
import { interp } from "../../src/fit/interp.ts";
import { copious } from "../../src/planar/copious.ts";
import { close } from "../../src/planar/regions/loop.ts";
import { plotCurvature } from "../../src/plot/figures/curvature.ts";
import { plotError } from "../../src/plot/figures/error.ts";
import { plotFit } from "../../src/plot/figures/fit.ts";
import { plot } from "../../src/plot/figures/plot.ts";
import { extent } from "../../src/plot/scene/scene.ts";

const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const parse = (figure) => new JSDOM(figure.svg(), { contentType: "image/svg+xml" }).window.document;
const words = (figure) => Array.from(parse(figure).querySelectorAll("text"), (text) => text.textContent);
const layerOf = (figure, label, panel = 0) => figure.scene.panels[panel].layers.find((l) => l.label?.startsWith(label));
const pairs = (xy) => range(xy.length / 2, (i) => [xy[2 * i], xy[2 * i + 1]]).filter(([x]) => !Number.isNaN(x));
const span = ({ domain }) => domain[1] - domain[0];

const corners = [
  [0, 0],
  [4, 0],
  [4, 3],
  [1, 5],
];
const wave = range(50, (i) => [i, Math.sin(i / 5)]);
const helix = () => parametric((t) => [3 * Math.cos(t), 3 * Math.sin(t), 4 * t], [0, 9]);

describe("geometry", () => {
  test.each([
    ["flat", () => line([0, 0], [5, 0])],
    ["vertical", () => line([0, 0], [0, 5])],
    ["tiny", () => circle([0, 0], 1e-13)],
    ["huge", () => circle([0, 0], 1e30)],
    ["far off", () => circle([5e6, 5e6], 1e-3)],
    ["one point", () => [[3, 4]]],
    ["the origin", () => [0, 0]],
    ["along z", () => line([1, 1, 0], [1, 1, 5])],
  ])("%s: equal scales, ticks on both axes, and everything inside the frame", (_, make) => {
    const figure = plot(make());
    const { x, y, frame, layers } = figure.scene.panels[0];
    expect(span(x) / frame.width / (span(y) / frame.height)).toBeCloseTo(1, 5);
    for (const [i, axis] of [x, y].entries()) {
      expect(new Set(axis.ticks.map(({ text }) => text)).size).toBeGreaterThan(1);
      const [min, max] = extent(layers[0].xy, i, 2);
      expect(min > axis.domain[0] && max < axis.domain[1]).toBe(true);
    }
    expect(figure.svg()).not.toMatch(/NaN|Infinity|<style|⚠/);
  });

  test("a circle is round in the SVG itself", () => {
    const d = parse(plot(circle([7, -2], 3)))
      .querySelector('[aria-label="line"] path')
      .getAttribute("d");
    const xy = d.match(/[\d.]+/g).map(Number);
    const [[left, right], [top, bottom]] = [extent(xy, 0, 2), extent(xy, 1, 2)];
    for (const [x, y] of pairs(xy)) {
      expect(Math.hypot(x - (left + right) / 2, y - (top + bottom) / 2)).toBeCloseTo((right - left) / 2, 0);
    }
  });

  test("the view suits the geometry unless one is given", () => {
    const view = (...args) => plot(...args).scene.panels.map(({ x, y, bare }) => (bare ? "iso" : x.label + y.label))[0];
    expect(view(line([0, 0, 100], [900, 400, 112]))).toBe("xy");
    expect(view(arc([0, 2, 0], [1, 2, 1], [2, 2, 0]))).toBe("xz");
    expect(view(arc([2, 0, 0], [2, 1, 1], [2, 2, 0]))).toBe("yz");
    expect(view(helix())).toBe("iso");
    expect(view(helix(), { view: "yz" })).toBe("yz");
  });

  test("a long helix seen end on is still round", () => {
    const spring = parametric((t) => [Math.cos(t), Math.sin(t), 100 * t], [0, 6]);
    const points = pairs(plot(spring, { view: "xy" }).scene.panels[0].layers[0].xy);
    const middles = points.slice(1).map(([x, y], i) => Math.hypot(x + points[i][0], y + points[i][1]) / 2);
    expect(Math.min(...middles)).toBeGreaterThan(0.999);
  });

  test("loops are filled and wires are not", () => {
    const { layers } = plot(close(polyline(corners)), copious(63, corners), polyline(corners)).scene.panels[0];
    expect(layers.map(({ filled }) => filled)).toEqual([true, true, false]);
  });

  test("hatching joins its points in pairs, and a witness line leaves its gap", () => {
    const drawn = (form, points) => Array.from(plot(copious(form, points)).scene.panels[0].layers[0].xy);
    expect(drawn(31, corners)).toEqual([0, 0, 4, 0, NaN, NaN, 4, 3, 1, 5, NaN, NaN]);
    const witness = range(3, (i) => [0, i * i]);
    expect(drawn(40, witness)).toEqual([0, 1, 0, 4]);
  });

  test("things come singly, in arrays, as points or as flat coordinates", () => {
    const rim = circle([0, 0], 1);
    const { layers } = plot([rim, rim], corners, { x: 1, y: 2 }, rim.points([0, 1, 2])).scene.panels[0];
    expect(layers.map(({ type, xy }) => (type === "dots" ? xy.length / 2 : type))).toEqual(["line", "line", 4, 1, 3]);
  });
});

describe("curvature", () => {
  test("an ellipse's runs from b/a² to a/b², and is negative clockwise", () => {
    const { xy } = layerOf(plotCurvature(ellipse([0, 0], 3, 2).reverse(), { labels: ["e"] }), "e");
    const [min, max] = extent(xy, 1, 2);
    expect(min).toBeCloseTo(-3 / 4, 4);
    expect(max).toBeCloseTo(-2 / 9, 4);
  });

  test("a jump breaks the line at the joint, and a corner is marked", () => {
    const bend = path(line([0, 0], [10, 0]), arc([10, 0], [15, 5], [10, 10])).lineTo([10, 20]);
    const figure = plotCurvature(bend, { labels: ["bend"] });
    const xy = Array.from(layerOf(figure, "bend").xy);
    const gap = xy.findIndex(Number.isNaN);
    expect([...xy.slice(gap - 2, gap), ...xy.slice(gap + 2, gap + 4)]).toEqual(
      [10, 0, 10, 0.2].map((value) => expect.closeTo(value, 6)),
    );
    expect(layerOf(figure, "corner").xy).toEqual([expect.closeTo(10 + 5 * Math.PI, 9), 0]);
  });

  test("a sharp nose is shown whole, on a logarithmic scale", () => {
    const figure = plotCurvature(ellipse([0, 0], 1, 0.1));
    const { y } = figure.scene.panels[0];
    expect(y.domain[1]).toBeGreaterThan(100);
    expect(words(figure)).toEqual(
      expect.arrayContaining([
        "1",
        "10",
        "100",
        "κ, symmetric log",
        expect.stringMatching(/^peak 100, radius 0.01 at [\d.]+$/),
      ]),
    );
    expect(layerOf(figure, "off the scale")).toBeUndefined();
  });

  test("a cusp is cut off and marked", () => {
    const figure = plotCurvature(parametric((t) => [t * t, t ** 3], [-1, 1.3]));
    expect(figure.scene.panels[0].y.domain[1]).toBeLessThan(300);
    expect(layerOf(figure, "off the scale").xy[0]).toBeCloseTo((13 ** 1.5 - 8) / 27, 3);
  });

  test("a helix has a panel of torsion, and a tilted circle has none", () => {
    const { panels } = plotCurvature(helix()).scene;
    const levels = panels.map(({ layers }) => extent(layers[2].xy, 1, 2));
    expect(levels.flat()).toEqual([0.12, 0.12, 0.16, 0.16].map((value) => expect.closeTo(value, 6)));
    expect(plotCurvature(circle([0, 0], 2).rotate(40, { axis: [1, 1, 0] })).scene.panels).toHaveLength(1);
  });

  test("rounding in a straight spline is not magnified", () => {
    const straight = bezier([0, 0.1, 0.7, 1].map((s) => [s / 3, s / 7]));
    expect(extent(layerOf(plotCurvature(straight, { labels: ["s"] }), "s").xy, 1, 2)).toEqual([0, 0]);
  });
});

describe("fits", () => {
  test("the error plot has the tolerance and the worst point", () => {
    const fit = interp(wave).fit(1e-3);
    const figure = plotError(fit);
    expect(extent(layerOf(figure, "tolerance").xy, 1, 2)).toEqual([1e-3, 1e-3]);
    expect(layerOf(figure, "worst").xy[1]).toBe(Math.max(...fit.errors().map(({ error }) => error)));
    expect(plotError(interp(wave).fit(0)).svg()).not.toMatch(/NaN|tolerance/);
  });

  test("a fit's three panels are aligned, and fill the size asked for", () => {
    const figure = plotFit(interp(wave).fit(1e-3), { width: 600, height: 777 });
    expect(figure.svg()).toMatch(/^<svg xmlns="[^"]+" width="600" height="777"/);
    expect(new Set(figure.scene.panels.map(({ frame }) => `${frame.left} ${frame.width}`)).size).toBe(1);
    expect(words(figure)).toEqual(expect.arrayContaining(["Curve and data", "Signed curvature", "Error"]));
  });
});

describe("the document", () => {
  test("is the same for the same input", () => {
    const make = () => plotFit(interp(wave).fit(1e-2)).svg();
    expect(make()).toBe(make());
  });

  test("keeps users' text as text", () => {
    const figure = plot(corners, { title: "<script>a & b</script>", labels: ['"x"\u0001<b>'] });
    expect(words(figure)).toEqual(expect.arrayContaining(["<script>a & b</script>", '"x" <b>']));
    expect(parse(figure).querySelector("script, b")).toBeNull();
  });

  test("stays under a megabyte for 100,000 scattered points, joined or not", () => {
    const cloud = range(1e5, (i) => [1.4 * Math.sin(i * i), Math.sin(i ** 3)]);
    for (const thing of [cloud, polyline(cloud)]) expect(plot(thing).svg().length).toBeLessThan(1e6);
  });

  test("is saved as SVG, and as PNG at twice the size", () => {
    const folder = mkdtempSync(join(tmpdir(), "figure-"));
    const figure = plot(corners, { title: "Four", width: 300, height: 200 });
    for (const name of ["a.svg", "a.PNG"]) figure.save(join(folder, name));
    const [svg, png] = ["a.svg", "a.PNG"].map((name) => readFileSync(join(folder, name)));
    rmSync(folder, { recursive: true });
    expect(String(svg)).toBe(figure.svg());
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 600, 400]);
    expect(String(figure)).toBe('figure "Four": 1 panel, 300 × 200 px');
  });
});

test.each([
  [() => plot(), /nothing to draw/],
  [() => plot([]), /nothing to draw/],
  [() => plot([-1e308, 0], [1e308, 0]), /size of the geometry/],
  [() => plot("wing.dat"), /things\[0\] is "wing.dat"/],
  [() => plot([...corners, [1, NaN]]), /things\[0\]\[4\] is \[1, NaN\]/],
  [() => plot(corners, { titel: "a" }), /no option "titel"/],
  [() => plot(corners, { view: "top" }), /view is "top"/],
  [() => plot(corners, { width: 10 }), /width is 10/],
  [() => plot(corners, { labels: ["a", "b"] }), /up to 1 string/],
  [() => plot(corners).save("a.gif"), /\.svg or \.png/],
  [() => plotCurvature(copious(1, corners)), /curves is a point set/],
  [() => plotError(circle([0, 0], 1)), /fits is an arc; give a fit/],
])("bad input is refused: %$", (call, message) => {
  expect(call).toThrow(CurveError);
  expect(call).toThrow(message);
});

test("a fit whose region misses the curve is drawn with its tolerance and no worst point", () => {
  const fit = interp(circle([0, 0], 1)).fit(1e-6, { region: { min: [5, 5], max: [6, 6] } });
  expect(fit.errors()).toEqual([]);
  for (const figure of [plotFit(fit), plotError(fit)]) {
    expect(words(figure).join()).toMatch(/tolerance/);
    expect(figure.svg()).not.toMatch(/worst|NaN/);
  }
});
