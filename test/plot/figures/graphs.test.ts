import { describe, expect, test } from "vitest";
import {
  bag,
  bezier,
  bspline,
  CurveError,
  circle,
  ellipse,
  interp,
  line,
  lineString,
  path,
  plotCurvature,
  plotError,
  plotParameterization,
  plotSteps,
  polyline,
} from "../../../src/index.ts";
import { errorsOf } from "../../../src/plot/figures/error.ts";
import { COLUMNS } from "../../../src/plot/graphs/dense-curves.ts";
import { hasApproximateScale } from "../../../src/plot/graphs/distance-scale.ts";
import { extent } from "../../../src/plot/scene/scene.ts";

const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const layerOf = (figure, label, panel = 0) => figure.scene.panels[panel].layers.find((l) => l.label?.includes(label));
const pairs = (xy) => range(xy.length / 2, (i) => [xy[2 * i], xy[2 * i + 1]]).filter(([x]) => !Number.isNaN(x));
const near = (values) => values.map((value) => expect.closeTo(value, 6));

const region = { min: [1, -2], max: [4, 0.8] };
const rough = interp(ellipse([0, 0], 3, 1)).fit(1e-5, { region });

describe("curvature", () => {
  test("corners are labelled with their turns", () => {
    const { layers } = plotCurvature(
      polyline([
        [0, 0],
        [4, 0],
        [4, 4],
        [8, 8],
      ]),
    ).scene.panels[0];
    expect(layers.flatMap(({ notes = [] }) => notes.map(({ text }) => text))).toEqual(["90°", "−45°"]);
  });

  test("a dense curve keeps its one corner, and invents none far from the origin", () => {
    const points = range(5001, (i) => [5e6 + 0.6 * i, 5e6 + 0.8 * Math.min(i, 3000)]);
    expect(layerOf(plotCurvature(polyline(points)), "corner").xy).toEqual(near([3000, 0]));
    expect(layerOf(plotCurvature(bspline(points)), "corner")).toBeUndefined();
  });

  test("a dense curve keeps a peak that is one span wide", () => {
    const curve = bspline(range(5000, (i) => [i, 300 * Math.sin(i / 100) + (i === 3333 ? 0.01 : 0)]));
    const values = curve.knots.map((t) => curve.signedCurvature(t));
    const { xy } = layerOf(plotCurvature(curve, { labels: ["c"] }), "c");
    expect(extent(xy, 1, 2)).toEqual(extent(values).map((value) => expect.closeTo(value, 4)));
    const bump = curve.locate(curve.closest([3333, 300 * Math.sin(33.33)]).t);
    const dip = Math.min(...pairs(xy).flatMap(([x, y]) => (Math.abs(x - bump.distance) < 3 ? [y] : [])));
    expect(dip / curve.signedCurvature(curve.knots[3335])).toBeCloseTo(1, 2);
    expect(xy.length).toBeLessThan(4000);
  });

  test("a long member after many short ones is graphed in full", () => {
    const lead = polyline(range(3000, (i) => [(i - 2999) / 1000, 0]));
    const { xy } = layerOf(plotCurvature(path(lead).arcTo([0, 4]), { labels: ["c"] }), "c");
    const gap = xy.findIndex(Number.isNaN);
    expect([xy[gap - 1], xy[gap + 2], xy[gap + 3]]).toEqual(near([0, 2.999, 0.5]));
  });
});

test("a dense curve is stroked within a fraction of a pixel, and still reads out the fit's own t", () => {
  const fit = interp(range(2500, (i) => [i / 25, 3 * Math.sin(i * i)])).fit(0);
  const [{ layers, probe }] = fit.plot().scene.panels;
  const stroke = polyline(pairs(layers.find(({ label }) => label === "fit").xy));
  for (const fraction of range(200, (i) => i / 199)) {
    expect(stroke.closest(fit.point({ fraction })).distance).toBeLessThan(100 / 600 / 5);
  }
  expect(probe(...fit.point(fit.params[7])).t).toBeCloseTo(fit.params[7], 6);
});

test("a fit's plot takes the options of plot", () => {
  const labels = (options) =>
    rough.plot(options).scene.captions.flatMap(({ role, text }) => (role === "legend" ? text : []));
  expect(labels({ comb: true }).join()).toMatch(/comb/);
  expect(labels({ legend: false })).toEqual([]);
});

describe("error", () => {
  test("what lies outside valid is shaded, and the line breaks there", () => {
    const figure = plotError(rough, { labels: ["fit"] });
    const [[, from], [to]] = rough.valid;
    const gap = [from, to].map((t) => rough.locate(t).distance);
    expect(extent(layerOf(figure, "outside valid").xy, 0, 2)).toEqual(gap);
    const { xy } = layerOf(figure, "fit");
    const lift = xy.findIndex(Number.isNaN);
    expect(xy[lift - 2] <= gap[0] && xy[lift + 2] >= gap[1]).toBe(true);
    expect(layerOf(plotError(interp(circle([0, 0], 1)).fit(0.01)), "outside")).toBeUndefined();
  });

  test("panels read out the place under the pointer", () => {
    const { panels } = rough.plot().scene;
    for (const { probe } of panels.slice(1)) expect(probe(2, 0).distance).toBe(2);
  });
});

test("the curvature of a collection is that of its curves", () => {
  const curves = [circle([0, 0], 2), ellipse([0, 0], 3, 1)];
  expect(plotCurvature(bag(curves[0], bag(curves[1]))).svg()).toBe(plotCurvature(curves).svg());
});

describe("parameterization", () => {
  test("a fit's data does not stand among the steps", () => {
    const fit = interp(range(30, (i) => [i, Math.sin(i / 5)])).fit(1e-3);
    const dots = plotParameterization(fit, { steps: 4 }).scene.panels[0].layers.filter(
      ({ marker }) => marker === "dot",
    );
    expect(dots.flatMap(({ xy }) => pairs(xy))).toHaveLength(5);
  });

  test("x = t² has steps at squares, speed 2t and distance t²", () => {
    const { panels } = plotParameterization(
      bezier([
        [0, 0],
        [0, 0],
        [1, 0],
      ]),
      { steps: 4 },
    ).scene;
    const marks = ({ layers }) => pairs(layers.find(({ marker }) => marker === "dot").xy).map(([x]) => x);
    expect(marks(panels[0])).toEqual(near([0, 1 / 16, 1 / 4, 9 / 16, 1]));
    expect(marks(panels[1])).toEqual(near([0, 0.25, 0.5, 0.75, 1]));
    for (const [t, speed] of pairs(panels[2].layers[2].xy)) expect(speed).toBeCloseTo(2 * t, 12);
    for (const [t, distance] of pairs(panels[3].layers[1].xy)) expect(distance).toBeCloseTo(t * t, 12);
    expect(panels[2].probe(0.5, 0)).toMatchObject({ x: expect.closeTo(0.5, 9), distance: expect.closeTo(0.25, 9) });
  });

  test("a line string's speed jumps at its vertices", () => {
    const { panels } = plotParameterization(
      lineString([
        [0, 0],
        [1, 0],
        [1, 5],
      ]),
    ).scene;
    expect(pairs(panels[2].layers[1].xy)).toEqual([
      [1, 1],
      [1, 5],
    ]);
  });
});

describe("steps", () => {
  test("every span is in the tree, at its depth and in its colour", () => {
    const figure = plotSteps(rough);
    for (const outcome of ["kept", "split", "outside"]) {
      const depths = rough.steps.filter((step) => step.outcome === outcome).flatMap(({ depth }) => [-depth, -depth]);
      expect(pairs(layerOf(figure, outcome, 1).xy).map(([, y]) => y)).toEqual(depths);
    }
    expect(layerOf(figure, "split")).toBeUndefined();
    expect(figure.svg()).not.toMatch(/NaN|Infinity/);
  });

  test("depth shows the spans that are yet to be split", () => {
    expect(layerOf(plotSteps(rough, { depth: 1 }), "split").label).toBe("2 to be split");
  });

  test("the region is outlined, and has no edge where it runs out of the picture", () => {
    const edges = (box) =>
      pairs(layerOf(plotSteps(interp(ellipse([0, 0], 3, 1)).fit(1e-3, { region: box })), "region").xy);
    expect([0, 1].map((c) => extent(edges(region).flat(), c, 2))).toEqual([
      [1, 4],
      [-2, 0.8],
    ]);
    expect(edges(region)).toHaveLength(8);
    expect(edges({ min: [1, -1e3], max: [1e3, 1e3] }).map(([x]) => x)).toEqual([1, 1]);
  });
});

test.each([
  [() => plotParameterization([[0, 0]]), /curve is .*give one curve/],
  [() => plotParameterization(line([0, 0], [1, 0]), { steps: 0 }), /steps is 0/],
  [() => plotSteps(circle([0, 0], 1)), /fit is an arc/],
  [
    () =>
      plotSteps(
        interp([
          [0, 0],
          [1, 1],
          [2, 0],
        ]).fit(0),
      ),
    /no steps/,
  ],
  [() => plotSteps(rough, { depth: -1 }), /depth is -1/],
])("bad input is refused: %$", (call, message) => {
  expect(call).toThrow(CurveError);
  expect(call).toThrow(message);
});

test("a spline through noise has its own errors, at distances within a quarter of a column", () => {
  const noise = (i) => Math.sin(i * i) / 100;
  const fit = interp(Array.from({ length: 12_000 }, (_, i) => [i / 1e4 + noise(i + 0.5), noise(i)])).fit(0);
  const [drawn, exact] = [errorsOf(fit), fit.errors()];
  expect(hasApproximateScale(fit)).toBe(true);
  expect(drawn.map(({ error }) => error)).toEqual(exact.map(({ error }) => error));
  expect(extent(drawn.map(({ distance }, i) => Math.abs(distance - exact[i].distance)))[1]).toBeLessThan(
    fit.length() / COLUMNS / 4,
  );
});
