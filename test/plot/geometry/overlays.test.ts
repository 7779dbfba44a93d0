import { describe, expect, test } from "vitest";
import {
  arc,
  bag,
  bezier,
  bspline,
  CurveError,
  circle,
  copious,
  ellipse,
  interp,
  line,
  lineString,
  parametric,
  parityRegion,
  path,
  plot,
  polyline,
  spiral,
} from "../../../src/index.ts";
import { OVERLAY_KEYS } from "../../../src/plot/geometry/overlays/options.ts";
import { extent } from "../../../src/plot/scene/scene.ts";
import { PLAIN } from "../../../src/plot/style/style.ts";

const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const layers = (figure) => figure.scene.panels[0].layers;
const layerOf = (figure, label) => layers(figure).find((layer) => layer.label?.startsWith(label));
const legend = (figure) => figure.scene.captions.filter(({ role }) => role === "legend").map(({ text }) => text);
const texts = (figure) => layers(figure).flatMap(({ notes = [] }) => notes.map(({ text }) => text));
const pairs = ({ xy }) => range(xy.length / 2, (i) => [xy[2 * i], xy[2 * i + 1]]).filter(([x]) => !Number.isNaN(x));
const segments = (layer) => pairs(layer).flatMap((p, i, all) => (i % 2 ? [[all[i - 1], p]] : []));
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const near = (points) => points.map((p) => p.map((c) => expect.closeTo(c, 9)));
const width = (figure) => figure.scene.panels[0].x.domain.reduce((a, b) => b - a);

const ALL = Object.fromEntries(OVERLAY_KEYS.map((key) => [key, true]));
const zigzag = [
  [0, 0],
  [1, 3],
  [4, 4],
  [5, 0],
  [8, -1],
];
const cusp = bezier([
  [0, 0],
  [4, 3],
  [0, 3],
  [4, 0],
]);
const slot = path(line([0, 0], [10, 0]), arc([10, 0], [15, 5], [10, 10]))
  .lineTo([0, 10])
  .close();

test.each([
  ["a line", line([0, 0], [5, 0])],
  ["a line along z", line([1, 1, 0], [1, 1, 5])],
  [
    "a curve that is a point",
    bezier([
      [1, 1],
      [1, 1],
    ]),
  ],
  [
    "a line string with a repeated point",
    lineString([
      [0, 0],
      [0, 0],
      [1, 1],
      [1, 1],
      [2, 0],
    ]),
  ],
  ["a polygon", copious(63, zigzag)],
  ["a backward arc", arc({ center: [0, 0], radius: 2, from: 90, to: -120 })],
  ["a tiny circle", circle([0, 0], 1e-13)],
  ["a huge ellipse", ellipse([0, 0], 3e30, 1e30)],
  ["a far-off spline", bspline(zigzag).scale(1e-3).translate([5e6, 5e6])],
  ["a closed spline", bspline(zigzag, { closed: true })],
  ["a spline by distance", bspline(zigzag).byDistance()],
  ["a cusp", cusp],
  ["a spiral", spiral({ start: [0, 0], length: 12, endRadius: 2 })],
  ["a helix", parametric((t) => [Math.cos(t), Math.sin(t), t / 4], [0, 9])],
  ["a fit", interp(zigzag).fit(0.01)],
  ["a loop", slot],
  ["a region", parityRegion(slot, circle([5, 5], 2))],
  ["a mixed bag", bag(cusp, copious(1, zigzag), bag(slot))],
  ["points alone", copious(1, zigzag)],
  ["an empty bag", bag()],
])("every overlay of %s stays inside the frame in every view", (_, thing) => {
  for (const view of ["xy", "xz", "yz", "isometric"]) {
    const figure = thing.plot({ ...ALL, view });
    const { x, y } = figure.scene.panels[0];
    for (const layer of layers(figure)) {
      const xy = layer.xy ?? layer.notes.flatMap((note) => [note.x, note.y]);
      for (const [i, { domain }] of [x, y].entries()) {
        const [min, max] = extent(xy, i, 2);
        expect(min >= domain[0] && max <= domain[1]).toBe(true);
      }
    }
    if (view === "xy") expect(figure.svg()).not.toMatch(/NaN|Infinity|undefined/);
  }
});

describe("comb", () => {
  const teethOf = (figure) => segments(layers(figure)[0]);

  test("teeth stand outside the bend, in proportion to the curvature", () => {
    const teeth = teethOf(ellipse([0, 0], 3, 2).plot({ comb: 40 }));
    expect(teeth).toHaveLength(40);
    for (const [[x, y], tip] of teeth) {
      const curvature = 1 / (36 * (x ** 2 / 81 + y ** 2 / 16) ** 1.5);
      expect(gap([x, y], tip) / curvature).toBeCloseTo(gap(...teeth[0]) / 0.75, 9);
      expect(Math.hypot(...tip)).toBeGreaterThan(Math.hypot(x, y));
    }
  });

  test("curves share one scale, which can be changed", () => {
    const rims = bag(circle([0, 0], 1), circle([5, 0], 2));
    const lengths = (scale) => teethOf(rims.plot({ comb: { count: 1, scale } })).map((tooth) => gap(...tooth));
    expect(lengths(1)[0] / lengths(1)[1]).toBeCloseTo(2, 9);
    expect(lengths(3)[0] / lengths(1)[0]).toBeCloseTo(3, 9);
  });

  test("a cusp is cut off, and a straight curve says that it has none", () => {
    const figure = cusp.plot({ comb: true });
    expect(legend(figure)[0]).toMatch(/cut off/);
    expect(width(figure)).toBeLessThan(1.3 * width(cusp.plot()));
    expect(legend(polyline(zigzag).plot({ comb: true }))).toEqual(["no curvature to comb"]);
  });
});

test("colour runs from the least value to the greatest, with a ramp in the SVG", () => {
  const figure = ellipse([0, 0], 2, 1).plot({ color: "curvature" });
  expect(legend(figure)).toEqual(["curvature, 0.25 to 2"]);
  const shade = (color) => pairs(layers(figure).find((layer) => layer.color === color));
  for (const [x] of shade(PLAIN.colors.ramp.at(-1))) expect(Math.abs(x)).toBeGreaterThan(1.98);
  for (const [, y] of shade(PLAIN.colors.ramp[0])) expect(Math.abs(y)).toBeGreaterThan(0.9);
  for (const color of PLAIN.colors.ramp) expect(figure.svg()).toContain(`fill="${color}"`);
  expect(legend(circle([0, 0], 3).plot({ color: "speed" }))).toEqual(["speed 3 throughout"]);
});

test("the control polygon and knots are the spline's", () => {
  const spline = bspline(zigzag);
  const figure = spline.plot({ controlPolygon: true, knots: true });
  expect(pairs(layerOf(figure, "control polygon"))).toEqual(zigzag);
  expect(pairs(layerOf(figure, "knots"))).toEqual(near([0, 0.5, 1].map((t) => spline.point(t).slice(0, 2))));
  expect(texts(figure)).toEqual(["P₀", "P₁", "P₂", "P₃", "P₄", "0 (×4)", "0.5", "1 (×4)"]);
  const bend = spiral({ start: [0, 0], length: 5, endRadius: 2 });
  expect(legend(bend.plot({ knots: true }))).toEqual(["knots of an approximating spline"]);
});

test("ticks stand at equal steps of the measure asked for", () => {
  const uneven = lineString([
    [0, 0],
    [1, 0],
    [10, 0],
  ]);
  const places = (ticks) =>
    segments(layers(uneven.plot({ ticks })).find(({ key }) => key === "ticks")).map(([[x]]) => x);
  expect(places(5)).toEqual([0, 0.5, 1, 5.5, 10]);
  expect([places({ by: "distance", every: 4 })]).toEqual(near([[0, 4, 8]]));
  expect(places({ by: "fraction", every: 0.5 })).toEqual([0, 1, 10]);
  expect(texts(circle([0, 0], 1).plot({ ticks: { by: "fraction", count: 4 } }))).toEqual(["0", "0.25", "0.5", "0.75"]);
});

test("frames and arrows point the right way", () => {
  const figure = circle([0, 0], 1).plot({ frames: [0], arrows: [Math.PI / 2] });
  const tip = (label) => pairs(layerOf(figure, label))[0];
  const length = tip("tangent")[1];
  expect(length).toBeGreaterThan(0.1);
  expect([tip("tangent"), tip("normal")]).toEqual(
    near([
      [1, length],
      [1 - length, 0],
    ]),
  );
  expect(tip("direction")[0]).toBeLessThan(0);
  expect(legend(figure)).not.toContain("binormal");
});

describe("osculating circle", () => {
  const parabola = parametric((t) => [t, t * t], [-1, 2]);

  test("is at the tightest bend unless placed", () => {
    const figure = parabola.plot({ osculating: true });
    for (const p of pairs(layerOf(figure, "osculating"))) expect(gap(p, [0, 0.5])).toBeCloseTo(0.5, 6);
    expect(texts(parabola.plot({ osculating: [0, { t: 1 }] }))).toEqual(["r = 0.5", "r = 5.59"]);
  });

  test("is at a sharp nose, not on its flank", () => {
    expect(texts(ellipse([0, 0], 1, 0.05).plot({ osculating: true }))).toEqual(["r = 0.0025"]);
  });

  test("a huge one does not shrink the curve", () => {
    const wave = parametric((t) => [t, Math.sin(t)], [-3, 3]);
    for (const osculating of [1e-4, 0]) expect(width(wave.plot({ osculating }))).toBeLessThan(1.3 * width(wave.plot()));
  });

  test("goes on the curves that reach the place", () => {
    expect(texts(plot(line([5, 0], [6, 0]), circle([0, 0], 2), { osculating: 3 }))).toEqual(["r = 2"]);
  });
});

test("joints are graded, and corners give their turn", () => {
  const figure = slot.plot({ joints: true, corners: true });
  expect(pairs(layerOf(figure, "G¹"))).toEqual(
    near([
      [10, 0],
      [10, 10],
    ]),
  );
  expect(pairs(layerOf(figure, "G⁰"))).toEqual(
    near([
      [0, 10],
      [0, 0],
    ]),
  );
  expect(texts(figure)).toEqual(["90°", "90°"]);
  expect(legend(path(...bspline(zigzag).split(0.3)).plot({ joints: true }))).toEqual(["G² joint"]);
  expect(legend(slot.plot({ corners: 100 }))).toEqual(["no corners over 100°"]);
});

test("the legend names things on request, once each, or is left out", () => {
  expect(legend(plot(circle([0, 0], 1), bag(slot, cusp), zigzag, { labels: true }))).toEqual([
    "circle",
    "bag",
    "points",
  ]);
  expect(legend(plot(cusp, { labels: ["cusp"], comb: true, legend: false }))).toEqual([]);
});

test.each([
  [{ comb: 0.5 }, /comb is 0.5; give true, a number of teeth, or \{ count, scale \}/],
  [{ comb: { size: 2 } }, /comb: there is no option "size"/],
  [{ color: "red" }, /color is "red"; give one of "curvature", "speed"/],
  [{ ticks: { count: 3, every: 1 } }, /count or every, not both/],
  [{ ticks: { every: 1e-9 } }, /ticks.every is 1e-9; give at least/],
  [{ osculating: 7 }, /osculating: t = 7 is outside the curve/],
  [{ frames: [0, "end"] }, /frames\[1\] is "end"/],
  [{ joints: 1 }, /joints is 1; give true or false/],
  [{ legend: "top" }, /legend is "top"/],
])("refuses %j", (options, message) => {
  expect(() => cusp.plot(options)).toThrow(CurveError);
  expect(() => cusp.plot(options)).toThrow(message);
});

describe("copious forms", () => {
  const plain = range(6, (i) => [
    [0, i],
    [6, i],
  ]).flat();
  const drawn = (form, points) => layers(plot(copious(form, points)));
  const heights = (layer) =>
    segments(layer)
      .map(([[, y]]) => y)
      .sort((a, b) => a - b);

  test("plain hatching gets eight different patterns", () => {
    const pictures = range(8, (i) => JSON.stringify(drawn(31 + i, plain)));
    expect(new Set(pictures).size).toBe(8);
    expect(drawn(33, plain).map(heights)).toEqual([
      [0, 1, 2, 3, 4, 5],
      [0.5, 1.5, 2.5, 3.5, 4.5],
    ]);
  });

  test("data that spells out its pattern is drawn as given", () => {
    const steel = [0, 0.3, 1, 1.3, 2, 2.3];
    expect(
      drawn(
        32,
        steel.flatMap((y) => [
          [0, y],
          [6, y],
        ]),
      ).map(heights),
    ).toEqual([steel]);
    expect(
      drawn(
        20,
        [0, 4, 5, 6, 7, 11].map((x) => [x, 0]),
      )[0].dash,
    ).toBeUndefined();
    expect(
      drawn(21, [
        [-1, 0],
        [1, 0],
        [0, -1],
        [0, 1],
      ])[0].dash,
    ).toHaveLength(4);
  });

  test("vectors are arrows of their true length, or scaled by a stated factor", () => {
    const field = (form, size) =>
      plot(
        copious(
          {
            form,
            vectors: [
              [0, size],
              [size, 0],
            ],
          },
          [
            [0, 0],
            [10, 0],
          ],
        ),
      );
    for (const form of [3, 13])
      expect(pairs(layers(field(form, 2)).at(-1))).toEqual(
        expect.arrayContaining(
          near([
            [0, 2],
            [12, 0],
          ]),
        ),
      );
    expect(legend(field(3, 0.0012))).toEqual(["vectors × 1000"]);
  });
});

test("many circles are one small path of arcs, whether filled or not", () => {
  const rims = range(2000, (i) => circle([i % 50, Math.floor(i / 50)], 3));
  for (const members of [rims, rims.map((rim, i) => (i % 2 ? rim : rim.reverse()).close())]) {
    const figure = bag(members).plot();
    expect(layers(figure)).toHaveLength(1);
    expect(figure.svg().match(/a\d+ \d+ 0 1 0-\d+ 0/g)).toHaveLength(2000);
    expect(figure.svg().length).toBeLessThan(2000 * 70);
  }
});

test("many ellipses keep their axes, and in space cast no solid patch of shadow", () => {
  const oval = ellipse([0, 0], 3, 1).rotate(30);
  const figure = bag(range(200, (i) => oval.translate([i % 20, i / 20]))).plot();
  const [, a, b, angle] = /a(\d+) (\d+) ?(-?[\d.]+) 1 0/.exec(figure.svg()).map(Number);
  expect(a / b).toBeCloseTo(3, 2);
  expect((angle + 360) % 180).toBe(150);
  const pile = (count) => bag(range(count, (i) => oval.translate([0, 0, (5 * i) / count]))).plot();
  expect(layers(pile(5)).length - layers(pile(500)).length).toBe(1);
});
