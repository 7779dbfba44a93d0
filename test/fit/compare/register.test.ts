import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../../src/index.ts";
import { number } from "../../support/arbitrary.ts";
import { dist, near, range, refuses } from "../../support/near.ts";
import { seeded } from "./noise.ts";

const SHAPES = {
  ellipse: cs.ellipse([0, 0], 5, 3),
  bracket: cs.polyline([
    [0, 0],
    [8, 0],
    [8, 1],
    [3, 1],
    [2, 5],
    [0, 5],
    [0, 0],
  ]),
  hook: cs.path([0, 0]).lineTo([6, 0]).arcTo([7, 3]).lineTo([3, 6]),
  chirp: cs.parametric((t) => [t, Math.sin(0.15 * t * t)], [0, 9]),
  wing: cs.parametric(
    (t) => [5 * Math.cos(t), 0.5 * Math.sin(t) * (1 - Math.cos(t)) + 0.3 * Math.sin(t) ** 2],
    [0, 2 * Math.PI],
  ),
  twisted: cs.bezier([
    [0, 0, 0],
    [6, 0, 1],
    [6, 7, -2],
    [1, 3, 6],
    [0, 8, 3],
  ]),
};
const part = (c, from, to, n) => range(n, (i) => c.point({ distance: c.length() * (from + ((to - from) * i) / n) }));
const laid = (points, b) => cs.copious(2, points).transform(cs.register(points, b)).vertices;
const farthest = (ps, qs) => Math.max(...ps.map((p, i) => dist(p, qs[i])));
const degreesOf = (rows) => (Math.atan2(rows[1][0], rows[0][0]) * 180) / Math.PI;

test.each(Object.entries(SHAPES))(
  "%s: all or part of it is put back, with or without noise and overhang",
  (name, shape) => {
    const start = fc.record({
      angle: number(-20, 20),
      shift: fc.tuple(number(-3, 3), number(-3, 3)),
      noise: fc.constantFrom(0, 0.005),
      cover: fc.constantFrom("all", "part", "overhang"),
    });
    const holds = ({ angle, shift, noise, cover }) => {
      const { normal } = seeded();
      const isFlat = name !== "twisted";
      const truth = part(shape, cover === "part" ? 0.3 : 0, cover === "part" ? 0.9 : 1, 150).map((p) =>
        p.map((x, c) => x + (c < 2 || !isFlat ? noise * normal() : 0)),
      );
      const b =
        cover === "overhang"
          ? shape.trim({ distance: 0.2 * shape.length() }, { distance: 0.85 * shape.length() })
          : shape;
      const off = cs
        .copious(2, truth)
        .rotate(angle, { axis: isFlat ? [0, 0, 1] : [1, 2, 2] })
        .translate(shift);
      const back = laid(off.vertices, b);
      near(farthest(back, truth), 0, 1e-8 + 8 * noise);
      if (isFlat) expect(back.every((p) => p[2] === 0)).toBe(true);
    };
    fc.assert(fc.property(start, holds), { seed: 12, numRuns: 5 });
  },
);

test.each([
  [1e-9, 0],
  [1e9, 0],
  [1, 6e6],
])("a curve at a scale of %s, %s from the origin", (scale, away) => {
  const b = SHAPES.hook.scale(scale).translate([away, away]);
  const a = b.rotate(-18, { center: b.end }).translate([scale, 0]);
  near(cs.deviation(a.transform(cs.register(a, b)), b).max / scale, 0, 1e-7);
});

test("what overhangs one side of a thin shape is not matched with the other", () => {
  const { wing } = SHAPES;
  const truth = part(wing, 0, 1, 100);
  const cut = wing.trim({ distance: 0.2 * wing.length() }, wing.domain[1]);
  near(farthest(laid(cs.copious(2, truth).rotate(12).vertices, cut), truth), 0, 1e-8);
});

test("a symmetric shape is not moved along itself", () => {
  const { normal } = seeded();
  const ring = range(200, (i) => [
    1 + 5 * Math.cos(i / 31.83) + 0.02 * normal(),
    5 * Math.sin(i / 31.83) + 0.02 * normal(),
  ]);
  const circle = cs.circle([0, 0], 5);
  for (const b of [circle, cs.interp(circle).fit(1e-4), cs.polyline(circle.stroke(2e-4))]) {
    near(degreesOf(cs.register(ring, b)), 0, 0.3);
  }
  const row = range(20, (i) => [40 + i, 3]);
  near(
    farthest(
      laid(row, cs.line([0, 0], [100, 0])),
      row.map(([x]) => [x, 0]),
    ),
    0,
    1e-8,
  );
  const gear = cs.parametric(
    (t) => [Math.cos(t), Math.sin(t)].map((x) => x * (5 + 0.3 * Math.cos(20 * t))),
    [0, 2 * Math.PI],
  );
  near(degreesOf(cs.register(gear.rotate(7), gear)), -7, 1e-6);
});

test("a fault of form is shared out as least squares would, and a stray point is ignored", () => {
  const box = cs.polyline([
    [-4, -2],
    [4, -2],
    [4, 2],
    [-4, 2],
    [-4, -2],
  ]);
  const large = box.scale(1.02);
  near(
    large
      .rotate(10)
      .translate([1, 1])
      .transform(cs.register(large.rotate(10).translate([1, 1]), box)).start,
    large.start,
    1e-3,
  );
  const points = [...part(box, 0, 1, 60), [9, 9, 0]];
  near(farthest(laid(cs.copious(2, points).rotate(10).vertices, box), points), 0, 1e-8);
});

test("what shares a tilted plane stays in it, and the motion is rigid", () => {
  const tilt = (shape) => shape.rotate(50, { axis: [1, 1, 0] });
  const a = tilt(SHAPES.hook.scale(1.03).rotate(15));
  const rows = cs.register(a, tilt(SHAPES.hook));
  const { min, max } = a
    .transform(rows)
    .rotate(-50, { axis: [1, 1, 0] })
    .bounds();
  near([min[2], max[2]], [0, 0], 1e-12);
  near(a.transform(rows).length(), a.length(), 1e-12);
});

test("bad input is named", () => {
  refuses(
    () =>
      cs.register(
        [
          [1, 1],
          [1, 1],
        ],
        SHAPES.hook,
      ),
    /single point/,
  );
  refuses(() => cs.register(cs.bag(SHAPES.hook), SHAPES.hook), /register: a is a bag/);
});
