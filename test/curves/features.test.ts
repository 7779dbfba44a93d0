import fc from "fast-check";
import { expect, test } from "vitest";
import { curvatureExtrema, inflections } from "../../src/curves/query/features.ts";
import { bezier, bspline, circle, ellipse, line, parametric, path, polyline, spiral } from "../../src/index.ts";
import * as any from "../support/arbitrary.ts";
import { near, range } from "../support/near.ts";

const { PI, sin, cos } = Math;
const tilted = (curve) =>
  curve.transform([
    [0.6, 0, 0.8, 0],
    [0.64, 0.6, -0.48, 0],
    [-0.48, 0.8, 0.36, 0],
  ]);
const placed = (curve) => [
  curve,
  tilted(curve),
  curve.scale(1e-9),
  curve.scale(1e9),
  tilted(curve).translate([5e6, 4e6, 100]),
];
const kinds = (curve) => curvatureExtrema(curve).map(({ kind }) => kind);

function at(features, ts, tol = 1e-10) {
  expect(features.map(({ t }) => t)).toHaveLength(ts.length);
  for (const [i, t] of ts.entries()) near(features[i].t, t, tol);
}

test("a sine wave, wherever it lies", () => {
  for (const wave of placed(parametric((t) => [t, sin(t)], [1, 10]))) {
    at(inflections(wave), [PI, 2 * PI, 3 * PI]);
    at(
      curvatureExtrema(wave),
      range(6, (i) => ((i + 1) * PI) / 2),
    );
    expect(curvatureExtrema(wave)[1]).toMatchObject({ kind: "min", curvature: 0 });
  }
  at(
    inflections(parametric((t) => [t, sin(t)], [0, 100 * PI])),
    range(99, (i) => (i + 1) * PI),
    1e-9,
  );
});

test("an ellipse has four vertices, with the seam's once", () => {
  for (const oval of [...placed(ellipse([0, 0], 2, 1)), parametric((t) => [2 * cos(t), sin(t)], [0, 2 * PI])]) {
    at(curvatureExtrema(oval), [0, PI / 2, PI, 1.5 * PI], 1e-9);
    expect(kinds(oval)).toEqual(["max", "min", "max", "min"]);
  }
  near(curvatureExtrema(ellipse([0, 0], 2, 1))[0].curvature, 2);
  for (const ry of [1 - 1e-8, 1e-5]) expect(kinds(ellipse([0, 0], 1, ry))).toEqual(["max", "min", "max", "min"]);
  expect(kinds(ellipse([0, 0], 2, 1).toBSpline())).toEqual(["max", "min", "max", "min"]);
  at(curvatureExtrema(ellipse([0, 0], 2, 1).trim(0, PI)), [PI / 2]);
});

test("rounding invents nothing", () => {
  const plain = [
    circle([0, 0], 1),
    circle([1, 2], 3).toBSpline(),
    circle([1, 2], 3).toBSpline().byDistance(),
    parametric((t) => [cos(t * t), sin(t * t)], [0, 5]),
    parametric((t) => [1e6 + cos(t), sin(t)], [0, 2 * PI]),
    parametric((t) => [cos(t), sin(t), t], [0, 30]),
    parametric((t) => [t ** 3, 0.7 * t ** 3], [-1, 2]),
    line([0, 0], [1, 2]),
    polyline([
      [0, 0],
      [1, 1],
      [2, 0],
      [3, 1],
    ]),
    bspline([
      [0, 0],
      [0, 0],
      [0.1, 0.3],
      [0.7, 2.1],
      [1.1, 3.3],
      [2, 6],
    ]),
    spiral({ start: [0, 0], length: 100, endRadius: 50 }),
    path([0, 0]),
  ];
  plain.flatMap(placed).forEach((curve, i) => {
    expect([...inflections(curve), ...curvatureExtrema(curve)], `curve ${i}`).toEqual([]);
  });
});

test("flat points, close pairs and cusps", () => {
  const quartic = parametric((t) => [t, t ** 4], [-1, 1.3]);
  at(inflections(quartic), []);
  near(curvatureExtrema(quartic)[1].t, 0);
  at(inflections(parametric((t) => [t, t ** 4 - 6e-8 * t * t], [-1, 1.3])), [-1e-4, 1e-4]);
  at(inflections(parametric((t) => [t, t ** 5], [-1, 1.3])), [0], 1e-4);
  const cusp = bezier([
    [0, 0],
    [1, 1],
    [0, 1],
    [1, 0],
  ]);
  at([...inflections(cusp), ...curvatureExtrema(cusp)], []);
  const astroid = parametric((t) => [cos(t) ** 3, sin(t) ** 3], [0, 2 * PI]);
  at(inflections(astroid), []);
  at(
    curvatureExtrema(astroid),
    range(4, (i) => PI / 4 + (i * PI) / 2),
    1e-9,
  );
});

test("joints", () => {
  const bend = path([-1, 0]).arcTo([0, 1], [1, 0]);
  for (const curve of placed(bend.arcTo([3, 0]))) {
    at(inflections(curve), [PI]);
    at(curvatureExtrema(curve), []);
  }
  at(inflections(bend.lineTo([1, -1]).lineTo([1, -4]).arcTo([3, -4])), [PI + 4 / 3]);
  at(inflections(bend.arcTo([2, -0.5], [3, 0])), []);
  const entry = spiral({ start: [0, 0], length: 10, endRadius: 20 });
  at(inflections(path(entry.scale(-1).reverse(), entry)), [10]);
  const peak = path(entry.scale([-1, 1, 1]).reverse(), entry);
  at(inflections(peak), []);
  at(curvatureExtrema(peak), [10]);
  const fillet = curvatureExtrema(path([0, 0]).lineTo([1, 0]).arcTo([1, 4]).lineTo([0, 4]));
  at(fillet, [1 + PI / 2]);
  near(fillet[0].curvature, 0.5);
});

test("a figure of eight has an inflection at its seam", () => {
  at(inflections(parametric((t) => [sin(t), sin(2 * t)], [0, 2 * PI])), [0, PI]);
});

test("a space curve has an inflection only where its curvature vanishes", () => {
  at(inflections(parametric((t) => [t, t ** 3, t ** 4], [-1, 1.3])), [0]);
  at(inflections(parametric((t) => [t, t ** 3, 1e-3 * t * t], [-1, 1.3])), []);
});

test("plane splines agree with dense sampling", () => {
  const closed = fc.array(fc.tuple(fc.integer(), fc.integer()), { minLength: 5, maxLength: 9 });
  fc.assert(
    fc.property(closed, any.number(1, 2), (seeds, k) => {
      const curve = bspline(
        seeds.map(([a, b], i) => [sin(a + k * i * i), cos(b + 2.3 * k * i)]),
        { closed: true },
      );
      const signed = range(4000, (i) => curve.signedCurvature({ fraction: i / 4000 }));
      const ts = range(4000, (i) => curve.locate({ fraction: i / 4000 }).t);
      const [flexes, extrema] = [inflections(curve), curvatureExtrema(curve)];
      const has = (list, i) => list.some(({ t }) => t >= ts[i - 1] && t <= ts[i + 1]);
      for (let i = 1; i < 3999; i++) {
        const [a, b, c] = signed.slice(i - 1, i + 2);
        if (a * b < 0) expect(has(flexes, i)).toBe(true);
        if ((Math.abs(b) - Math.abs(a)) * (Math.abs(b) - Math.abs(c)) > 0) expect(has(extrema, i)).toBe(true);
      }
      for (const { t } of flexes)
        expect(curve.signedCurvature(t - 1e-9) * curve.signedCurvature(t + 1e-9)).toBeLessThan(0);
      for (const { t, curvature, kind } of extrema.filter(({ t }) => t > curve.domain[0])) {
        for (const step of [-1e-6, 1e-6]) expect(curve.curvature(t + step) > curvature).toBe(kind === "min");
      }
    }),
    { numRuns: 40 },
  );
});
