import { areaPathsD, EndType, inflatePathsD, JoinType } from "clipper2-ts";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { near, range, refuses } from "../support/near.ts";

const { PI } = Math;
const shape = (d) => cs.svgPath(d).members[0];
const widestGap = (region) => Math.max(0, ...region.members.flatMap((loop) => loop.continuity().map(({ gap }) => gap)));
const along = (curves, count = 7) =>
  curves.flatMap((curve) => range(count, (i) => curve.point({ fraction: (i + 0.3) / count })));
const edgesOf = (collection) => collection.members.flatMap(({ members }) => members);

describe("opening and closing", () => {
  const blob = fc
    .array(number(15, 50), { minLength: 5, maxLength: 9 })
    .map((radii) => radii.map((r, i) => [Math.cos, Math.sin].map((f) => r * f((2 * PI * i) / radii.length))))
    .map((points) => cs.loop(cs.bspline(points, { closed: true })));
  const hook = fc
    .tuple(number(-7, -1), number(0, 6))
    .map(([power, a]) => [Math.cos(a), Math.sin(a)].map((c) => c * 10 ** power));
  const hooked = fc.tuple(hook, hook).map(([[x, y], end]) =>
    cs
      .path([6, -2])
      .curveTo([6 + x, y - 2], end, [0, 0])
      .lineTo([-9, -49])
      .close(),
  );

  test.each([
    ["a spline", blob],
    ["a cubic with tiny hooks", hooked],
  ])("of %s lie within it and round it, in closed loops", { timeout: 60_000 }, (_, loops) => {
    const property = fc.property(loops, number(0.5, 2), (loop, d) => {
      const [opened, closed] = [loop.inflate(-d).inflate(d), loop.inflate(d).inflate(-d)];
      for (const result of [opened.unite(loop), closed.intersect(loop)]) {
        near(result.area() / loop.area(), 1, 1e-6);
        near(widestGap(result), 0, 1e-5);
      }
      expect(loop.inflate(d).members.length).toBe(1);
      for (const p of along(edgesOf(loop.inflate(d)))) near(loop.closest(p).distance, d, 1e-5);
    });
    fc.assert(property, { numRuns: 8, endOnFailure: true });
  });

  test("leave no speck beside a hook", () => {
    const core = shape("M6 -2 C5 -1 -0.01 0.015 0 0 L-9 -49 Z").inflate(-2);
    expect(core.members.length).toBe(1);
    near(core.inflate(2).area(), core.area() + 2 * core.length() + 4 * PI, 1e-4);
  });

  test("go round a curl that is too small to see", () => {
    const tip = [20.18737499145203, 4.778212380957889];
    const loop = cs.path([0, 11]).curveTo([13.79, 27.62], [20.187191181077516, 4.777902338170558], tip).close();
    for (const angle of range(8, (i) => (i * PI) / 4))
      expect(loop.inflate(4).contains([tip[0] + 3.99 * Math.cos(angle), tip[1] + 3.99 * Math.sin(angle)])).toBe(true);
  });
});

describe("a digitised outline", () => {
  const points = range(1500, (i) =>
    [Math.cos, Math.sin].map((f) => Math.round(50 * (10 + 2 * Math.sin((i * PI) / 150)) * f((i * PI) / 750)) / 50),
  );
  const outline = cs.copious(63, points);

  test.each([2, -2, -7])("keeps the distance %d all round", (d) => {
    const grown = outline.inflate(d);
    for (const p of along(edgesOf(grown), 1)) near(outline.closest(p).distance, Math.abs(d), 1e-9);
    const theirs = inflatePathsD([points.map(([x, y]) => ({ x, y }))], d, JoinType.Round, EndType.Polygon, 2, 6, 1e-4);
    near(grown.area(), areaPathsD(theirs), 1e-4 * grown.length());
  });
});

describe("joins and caps", () => {
  const square = cs.copious(63, [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ]);
  const ell = square.subtract(square.translate([5, 5]));

  test("corners that open are mitred or bevelled, growing and shrinking", () => {
    near(
      ["miter", "bevel"].map((join) => square.inflate(1, { join }).area()),
      [144, 142],
    );
    near(
      ["miter", "bevel", "round"].map((join) => ell.inflate(-1, { join }).area()),
      [39, 39.5, 40 - PI / 4],
    );
    expect(square.inflate(-6, { join: "miter" }).members).toEqual([]);
  });

  test("a notch that is narrower than the distance leaves no hole", () => {
    const notched = square.subtract(cs.circle([5, 10], 1));
    for (const join of ["miter", "bevel"]) {
      const grown = notched.inflate(3, { join });
      expect([grown.members.length, grown.contains([5.5, 11.8])]).toEqual([1, true]);
    }
  });

  test("a pen covers a band with its caps", () => {
    const bar = cs.line([0, 0], [10, 0]);
    near(
      ["round", "butt", "square"].map((cap) => bar.outline(2, { cap }).area()),
      [20 + PI, 20, 24],
    );
    near(
      ["round", "butt", "square"].map((cap) => cs.line([1, 1], [1, 1]).outline(2, { cap }).area()),
      [PI, 0, 4],
    );
    near(square.outline(2, { join: "miter" }).area(), 80);
    near(
      [1, 2, 5].map((width) => cs.circle([0, 0], 1).outline(width).area()),
      [2 * PI, 4 * PI, 12.25 * PI],
    );
    near(cs.ellipse([0, 0], 1, 0.5).outline(8, { join: "bevel" }).members.length, 1);
    near(cs.arc([1, 0], [0, 1], [-1, 0]).outline(6, { cap: "butt" }).area(), 10 * PI, 1e-7);
    near(
      bar
        .rotate(50, { axis: [1, 2, 3] })
        .translate([4e5, 6e6])
        .outline(2)
        .area(),
      20 + PI,
      1e-7,
    );
  });

  test("a point is under a round pen exactly when it is near the curve", () => {
    const point = fc.tuple(number(0, 4), number(0, 4));
    const property = fc.property(
      fc.array(point, { minLength: 4, maxLength: 7 }),
      fc.boolean(),
      number(0.1, 2),
      (points, isBent, reach) => {
        const curve = isBent ? cs.bspline(points) : cs.polyline(points);
        const pen = curve.outline(2 * reach, { tol: 1e-6 });
        for (const p of range(80, (i) => [((i * 0.754877) % 1) * 8 - 2, ((i * 0.56984) % 1) * 8 - 2])) {
          const depth = reach - curve.closest(p).distance;
          if (Math.abs(depth) > 1e-5) expect(pen.contains(p)).toBe(depth > 0);
        }
      },
    );
    fc.assert(property, { numRuns: 25 });
  });
});

describe("a trimmed offset", () => {
  test("has no swallowtail, and runs the way of its curve", () => {
    const parabola = cs.bezier([
      [-2, 4],
      [0, -4],
      [2, 4],
    ]);
    const { members } = parabola.trimmedOffset(1);
    expect([members.length, members[0].intersections()]).toEqual([1, []]);
    near(members[0].start, parabola.offset(1).start, 1e-9);
    near(members[0].corners()[0].point, [0, 1.25], 1e-6);
    for (const p of along(members, 50)) near(parabola.closest(p).distance, 1, 1e-6);
    near(parabola.trimmedOffset(-1).length(), parabola.offset(-1).length(), 1e-7);
  });

  test("splits at a neck, vanishes inside out, and runs down a slot that just fits", () => {
    const dumbbell = shape("M0 0H4V1.5H6V0H10V4H6V2.5H4V4H0Z");
    expect(dumbbell.trimmedOffset(1).members.map(({ kind }) => kind)).toEqual(["loop", "loop"]);
    near(dumbbell.trimmedOffset(1).length(), dumbbell.inflate(-1).length());
    expect([dumbbell.trimmedOffset(9).members, cs.circle([0, 0], 1).trimmedOffset(3).members]).toEqual([[], []]);
    near(shape("M0 0H10V2H0Z").trimmedOffset(1).length(), 16);
    near(shape("M0 0H4V4").trimmedOffset(-1, { join: "miter" }).length(), 10);
  });

  test("keeps to its own side of a sharp corner", () => {
    const { members } = shape("M0 0H10L0 3").trimmedOffset(1.2);
    expect(members.map((path) => path.members.map(({ kind }) => kind))).toEqual([["line", "line"]]);
  });

  test("is broken where another part of the curve comes near", () => {
    const { members } = shape("M0 0H10V-3H5V3").trimmedOffset(1);
    near(
      members.reduce((sum, path) => sum + path.length(), 0),
      4 + 4 + 3 + 5 + 2 + 2 + (3 * PI) / 2,
    );
    expect(members.length).toBe(2);
  });

  test("names bad input", () => {
    const helix = cs.parametric((t) => [Math.cos(t), Math.sin(t), t], [0, 9]);
    refuses(() => helix.trimmedOffset(1), /^trimmedOffset: .*not planar/);
    refuses(() => helix.outline(1), /^outline: .*not planar/);
    refuses(() => cs.line([0, 0], [1, 0]).outline(0), /width is 0/);
    refuses(() => cs.line([0, 0], [1, 0]).outline(1, { cap: "flat" }), /cap is "flat"/);
    refuses(() => cs.line([1, 1], [1, 1]).trimmedOffset(1), /single point/);
  });
});

describe("an offset", () => {
  test.each([0, 1e-9, 1e-7, -1e-6])("goes straight past a step back that is %d aside", (aside) => {
    const stepped = cs.polyline([
      [0, 0],
      [5, 0],
      [5 - 1e-5, aside],
      [10, 0],
    ]);
    for (const d of [1, -1]) near(stepped.offset(d).length(), 10, 1e-5);
    near(stepped.offset(1, { tol: 0.1 }).length(), 10, 1e-5);
  });

  test("goes straight past a seam that is overshot", () => {
    near(shape("M5 0H10V4H0V0H5.00001Z").offset(-1).length(), 28 + 2 * PI, 1e-9);
  });

  test("does not depend on where a star starts or which way it runs, even inside out", () => {
    const points = fc.uniqueArray(fc.tuple(number(0, 20), number(0, 20)), {
      minLength: 5,
      maxLength: 9,
      selector: String,
    });
    const property = fc.property(
      points,
      number(0.5, 12),
      fc.constantFrom("round", "miter", "bevel"),
      (given, d, join) => {
        // The points are moved off the ties that simple numbers make.
        const corners = given.map(([x, y], i) => [x + Math.sin(i * i + 1), y + Math.cos(3 * i * i)]);
        const [star, later] = [corners, [...corners.slice(2), ...corners.slice(0, 2)]].map((each) =>
          cs.copious(63, each),
        );
        const length = star.offset(d, { join }).length();
        near(
          [later.offset(d, { join }).length(), star.reverse().offset(-d, { join }).length()],
          [length, length],
          1e-6,
        );
      },
    );
    fc.assert(property, { numRuns: 40 });
  });
});
