import fc from "fast-check";
import { expect, test } from "vitest";
import { bezier, circle, line, parametric, polyline } from "../../src/index.ts";
import { plotCurvature } from "../../src/plot/figures/curvature.ts";
import { geometryProbe } from "../../src/plot/probe.ts";
import { project, VIEWS } from "../../src/plot/scene/projection.ts";

const close = (values: Record<string, number>, digits = 9) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

test("reads the nearest of several curves, with signed curvature", () => {
  const probe = geometryProbe([circle([0, 0], 2), circle([10, 0], 4).mirror({ normal: [0, 1] })], "xy");
  expect(probe(0, 3)).toMatchObject(
    close({ x: 0, y: 2, t: Math.PI / 2, fraction: 0.25, distance: Math.PI, curvature: 0.5 }),
  );
  expect(probe(10, -3)).toMatchObject(close({ x: 10, y: -4, distance: 2 * Math.PI, curvature: -0.25 }));
});

test("measures the curve in space, not its image", () => {
  const helix = parametric((t) => [3 * Math.cos(t), 3 * Math.sin(t), 4 * t], [0, 10]);
  for (const view of ["xz", "yz", "isometric"] as const) {
    const [x, y] = project(helix.point(7), view);
    expect(geometryProbe([helix], view)(x, y)).toMatchObject(
      close({ x, y, t: 7, fraction: 0.7, distance: 35, curvature: 0.12 }, 7),
    );
  }
  // Seen from above, the first segment is a point.
  const stair = polyline([
    [0, 0, 0],
    [0, 0, 5],
    [3, 0, 9],
  ]);
  expect(geometryProbe([stair], "xy")(1.5, 1)).toMatchObject(close({ t: 7.5, distance: 7.5, curvature: 0 }));
});

test("no sample of any curve is nearer", () => {
  const number = fc.integer({ min: -100, max: 100 });
  const points = fc.uniqueArray(fc.tuple(number, number, number), { minLength: 2, maxLength: 6, selector: String });
  const curves = fc.array(
    points.map((list) => bezier(list)),
    { minLength: 1, maxLength: 5 },
  );
  const ts = Array.from({ length: 201 }, (_, i) => i / 200);
  fc.assert(
    fc.property(curves, fc.constantFrom(...VIEWS), number, number, (list, view, x, y) => {
      const found = geometryProbe(list, view)(x, y);
      const images = list.map((curve) => project(curve.points(ts), view));
      const least = Math.min(...images.flatMap((xy) => ts.map((_, i) => Math.hypot(xy[2 * i] - x, xy[2 * i + 1] - y))));
      expect(Math.hypot(found.x - x, found.y - y)).toBeLessThanOrEqual(least + 1e-9);
    }),
    { seed: 6, numRuns: 100 },
  );
});

test("finds one among thousands, far from the origin", () => {
  const grid = Array.from({ length: 2500 }, (_, i) => circle([5e6 + (i % 50), Math.floor(i / 50)], 0.1 + i * 1e-4));
  expect(geometryProbe(grid, "xy")(5e6 + 17, 20.3)).toMatchObject(close({ y: 20.2017, curvature: 1 / 0.2017 }, 6));
});

test("gives nothing for no curves or no place", () => {
  expect(geometryProbe([], "xy")(0, 0)).toBeUndefined();
  expect(geometryProbe([line([0, 0], [1, 0])], "xy")(Number.NaN, 0)).toBeUndefined();
});

test("reads a graph against distance, up to the curve's ends", () => {
  const probe = plotCurvature(circle([0, 0], 2)).scene.panels[0].probe;
  expect(probe(3, 99)).toMatchObject(close({ x: 3, t: 1.5, distance: 3, curvature: 0.5 }));
  expect([probe(-1, 0).fraction, probe(99, 0).fraction]).toEqual([0, 1]);
});
