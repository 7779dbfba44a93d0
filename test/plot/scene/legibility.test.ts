import { describe, expect, test } from "vitest";
import {
  bag,
  chart,
  circle,
  copious,
  ellipse,
  figure,
  interp,
  intersection,
  line,
  Plot,
  parametric,
  plane,
  plot,
  plotCurvature,
  plotError,
  polyline,
  sphere,
} from "../../../src/index.ts";
import { extent, pixelScale } from "../../../src/plot/scene/scene.ts";
import { PLAIN, TEXT_SIZE } from "../../../src/plot/style/style.ts";

const helix = parametric((t) => [Math.cos(t), Math.sin(t), t / 16], [0, 18]);
const layers = (picture, type, panel = 0) => picture.scene.panels[panel].layers.filter((layer) => layer.type === type);
const legend = (picture) => picture.scene.captions.filter(({ role }) => role === "legend").map(({ text }) => text);

function scales(picture) {
  const { x, y, frame } = picture.scene.panels[0];
  return [pixelScale(x, frame.left, frame.left + frame.width), pixelScale(y, frame.top + frame.height, frame.top)];
}

/** The box of each text in the first panel, in pixels. */
function texts(picture) {
  const [across, up] = scales(picture);
  return layers(picture, "text").flatMap(({ notes, anchor, shift }) =>
    notes.map(({ x, y, text }) => {
      const width = PLAIN.measure(text);
      const left = across(x) + shift[0] - width * { start: 0, middle: 0.5, end: 1 }[anchor];
      const top = up(y) + shift[1] - TEXT_SIZE / 2;
      return { text, left, right: left + width, top, bottom: top + TEXT_SIZE };
    }),
  );
}

describe("an isometric panel", () => {
  test("fills most of its cell", () => {
    const both = figure([plot(helix), plotCurvature(helix)]);
    const [left, right] = extent(layers(both, "line")[1].xy, 0, 2).map(scales(both)[0]);
    expect(right - left).toBeGreaterThan(0.7 * 480);
  });

  test.each([
    ["plain", helix],
    ["tiny", helix.scale(1e-12)],
    ["far-off", helix.scale(1e-3).translate([5e6, -4e6, 123456])],
    ["long", helix.scale([30, 1, 3])],
  ])("keeps the texts of %s axes on the page", (_, curve) => {
    for (const width of [320, 480, 720]) {
      const picture = plot(curve, { width, view: "isometric" });
      const lost = texts(picture).filter(
        (box) => box.left < 0 || box.right > width || box.bottom > picture.scene.height,
      );
      expect(lost).toEqual([]);
    }
  });

  test("names all three arrows of a frame, even if the first frame hides one", () => {
    const knot = parametric(
      (t) => [Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)],
      [0, 2 * Math.PI],
    );
    expect(texts(plot(knot, { frames: 6 })).map(({ text }) => text)).toEqual(expect.arrayContaining(["T", "N", "B"]));
  });
});

test("a line seen end-on is a dot, with its texts beside it", () => {
  const diagonal = plot(line([0, 0, 0], [1, -1, 1]));
  expect(layers(diagonal, "dots")).toHaveLength(1);
  expect(texts(diagonal).map(({ text }) => text)).toContain("1.0");
  const post = line([2, 3, 0], [2, 3, 1]);
  expect(Array.from(layers(plot(post, { view: "xy" }), "dots")[0].xy)).toEqual([2, 3, 2, 3]);
  const named = plot(post, { view: "xy", controlPolygon: true });
  const [[across, up], [box]] = [scales(named), texts(named)];
  expect(Math.hypot(box.left - across(2), box.top - up(3))).toBeLessThan(40);
});

test("an empty bag says so", () => {
  expect(legend(plot(bag()))).toEqual(["nothing to draw"]);
});

test("a corner's angle stays in the frame when all curvature is negative", () => {
  const picture = plotCurvature(parametric((t) => [t - Math.sin(t), 1 - Math.cos(t)], [1, 11.5]));
  expect(texts(picture)[0].top).toBeGreaterThan(picture.scene.panels[0].frame.top);
});

test("tick texts go inside the bend when a comb stands outside it", () => {
  const radii = (comb) =>
    layers(plot(circle([0, 0], 1), { ticks: 6, comb }), "text").flatMap(({ notes }) =>
      notes.map(({ x, y }) => Math.hypot(x, y)),
    );
  expect(radii(false).map((r) => r > 1)).toEqual(Array(6).fill(true));
  expect(radii(true).map((r) => r < 1)).toEqual(Array(6).fill(true));
});

test("scaled vectors suit a small thing in a large picture", () => {
  const field = copious(
    {
      form: 13,
      vectors: [
        [0, 0.01],
        [0, 0.01],
      ],
    },
    [
      [0, 0],
      [10, 0],
    ],
  );
  expect(legend(plot(field))).toEqual(["vectors × 100"]);
  expect(legend(plot(field, line([0, 0], [100, 0])))).toEqual(["vectors × 500"]);
});

test("a curve on a surface is drawn without the points that started its tracing", () => {
  const [branch] = intersection(sphere([0, 0, 0], 2), plane([0, 0, 1], [0, 0, 1]));
  expect(layers(plot(branch.fit(1e-3)), "dots")).toEqual([]);
});

test("a fit's report outlines its region, and gives one largest error", () => {
  const report = interp(ellipse([0, 0], 3, 1))
    .fit(1e-5, { region: { min: [1, -2], max: [4, 0.8] } })
    .plot();
  const { xy } = layers(report, "line").find(({ label }) => label === "region");
  expect([extent(xy, 0, 2), extent(xy, 1, 2)]).toEqual([
    [1, 4],
    [-2, 0.8],
  ]);
  const [, error] = report.svg().match(/largest error (\S+)/);
  expect(report.svg()).toContain(`worst ${error} at`);
});

test("fits of very different tolerances can all be read", () => {
  const fits = [1e-2, 1e-3, 1e-6].map((tolerance) => interp(circle([0, 0], 1)).fit(tolerance));
  const [, up] = scales(plotError(fits));
  expect(up(0) - up(1e-6)).toBeGreaterThan(40);
  expect(plotError(fits.slice(0, 2)).scene.panels[0].y.knee).toBeUndefined();
});

test("a graph of several curves reads the one nearest the pointer", () => {
  const { probe } = plotCurvature([
    circle([0, 0], 1),
    circle([0, 0], 4),
    polyline([
      [0, 0],
      [2, 0],
    ]),
  ]).scene.panels[0];
  expect([0.9, 0.3, 0.05].map((y) => probe(1, y).curvature)).toEqual([1, 0.25, 0].map((k) => expect.closeTo(k, 9)));
  // Only the second is this long.
  expect(probe(20, 1)).toMatchObject({ t: expect.closeTo(5, 9), y: expect.closeTo(0.25, 9) });
});

test("a chart's logarithmic axis has no SI prefixes, unless asked", () => {
  const ticks = (y) => chart({ y: { type: "log", ...y }, marks: [Plot.lineY([1e-6, 0.1])] }).svg();
  expect(ticks({})).toContain(">10⁻⁵<");
  expect(ticks({})).not.toContain("µ");
  expect(ticks({ tickFormat: "~s" })).toContain(">10µ<");
});
