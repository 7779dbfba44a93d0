import { expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { near, range, refuses } from "../support/near.ts";

const { PI, sqrt } = Math;
const box = (x0, y0, x1, y1) =>
  cs.copious(63, [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);
const disc = (x, y, r) => cs.circle([x, y], r).close();
const sorts = (region, points) => points.map((p) => region.classify(p)[0]).join("");

test("rays through joints, along edges and at tangencies", () => {
  const plate = cs.parityRegion(box(-3, -3, 3, 3), disc(0, 0, 1));
  const points = [
    [-2, 1],
    [0, 1],
    [-4, 3],
    [-2, 0],
    [0, 0],
    [-4, -3],
    [3, 3],
    [0, 1 + 1e-7],
    [0, 1 - 1e-7],
  ];
  expect(sorts(plate, points)).toBe("iboioobio");
  expect(
    sorts(
      plate.scale(1e-12),
      points.map((p) => p.map((c) => c * 1e-12)),
    ),
  ).toBe("iboioobio");
  expect(
    sorts(
      plate.translate([1e6, 1e6]),
      points.map((p) => p.map((c) => c + 1e6)),
    ),
  ).toBe("iboioobio");
  expect(sorts(plate, [[2, 2, 1e-3]])).toBe("o");
});

test("edges that cancel are no boundary", () => {
  expect(
    sorts(cs.unionRegion(box(0, 0, 1, 1), box(1, 0, 2, 1)), [
      [1, 0.5],
      [1, 1],
      [2, 0.5],
    ]),
  ).toBe("ibb");
  expect(
    sorts(cs.parityRegion(disc(0, 0, 1), disc(0, 0, 1)), [
      [1, 0],
      [0, 0],
    ]),
  ).toBe("oo");
  expect(
    cs
      .arc({ center: [0, 0], radius: 1, to: 720 })
      .close()
      .area(),
  ).toBe(0);
});

test("centroids and moments", () => {
  const half = cs.arc([2, 0], [0, 2], [-2, 0]).close();
  near(half.centroid(), [0, 8 / (3 * PI)], 1e-14);
  near(half.moments().ixx, (PI / 8 - 8 / (9 * PI)) * 16, 1e-13);
  const angle = cs.unionRegion(box(0, 0, 1, 3), box(0, 0, 3, 1)).translate([1e6, 0]);
  near(angle.centroid(), [1e6 + 1.1, 1.1], 1e-9);
  const { ixx, iyy, ixy } = angle.moments();
  near([ixx, iyy, ixy], [217 / 60, 217 / 60, -1.8], 1e-9);
  const upright = box(0, 0, 2, 6).rotate(90, { axis: [1, 0, 0] });
  near(upright.centroid(), [1, 0, 3]);
  near(Object.values(upright.moments()), [36, 4, 0]);
  near(cs.parityRegion(cs.ellipse([5, 5], 3, 2), disc(5, 5, 1)).moments().iyy, (PI / 4) * (2 * 27 - 1), 1e-12);
});

test("booleans keep their edges exact, and holes run clockwise", () => {
  const lens = disc(0, 0, 1).intersect(cs.circle([1, 0], 1));
  near(lens.area(), (2 * PI) / 3 - sqrt(3) / 2, 1e-14);
  expect(lens.curves()[0].members.every((m) => m.radius === 1)).toBe(true);
  const ring = disc(0, 0, 2).subtract(disc(0, 0, 1));
  expect(ring.members.map((m) => m.signedCurvature({ fraction: 0.5 })).sort()).toEqual([-1, 0.5]);
  expect(box(0, 0, 1, 1).unite(box(1, 1, 2, 2)).members.length).toBe(2);
  expect(disc(0, 0, 1).unite(disc(2, 0, 1)).members.length).toBe(2);
  near(
    disc(0, 0, 2)
      .subtract(disc(1, 0, 1))
      .length(),
    6 * PI,
  );
});

test("an empty region is an ordinary one", () => {
  const none = disc(0, 0, 1).subtract(disc(0, 0, 1));
  expect([none.members, none.area(), none.length(), none.contains([0, 0]), none.moments().ixx]).toEqual([
    [],
    0,
    0,
    false,
    0,
  ]);
  near(
    none
      .rotate(5)
      .unite(disc(0, 0, 1))
      .area(),
    PI,
  );
  refuses(() => none.centroid(), /no area/);
  refuses(() => none.bounds(), /empty/);
});

test("many members", () => {
  const tiles = cs.unionRegion(
    range(900, (i) => box(i % 30, Math.floor(i / 30), (i % 30) + 1, Math.floor(i / 30) + 1)),
  );
  near(tiles.area(), 900);
  near(tiles.unite(tiles).length(), 120);
  near(cs.unionRegion(range(400, (i) => disc(2 * (i % 20), 2 * Math.floor(i / 20), 1))).area(), 400 * PI, 1e-9);
});

test("a loop with gaps bounds what their chords close", () => {
  const open = cs.loop(
    cs.polyline([
      [0, 0],
      [2, 0],
      [2, 2],
    ]),
    cs.polyline([
      [1.9, 2],
      [0, 2],
      [0, 0.1],
    ]),
    { gap: 0.1 },
  );
  expect(
    sorts(open, [
      [1.95, 1],
      [-1, 0.05],
      [0, 0.05],
    ]),
  ).toBe("iob");
  near(open.subtract(box(1, 1, 3, 3)).area(), 3);
});

test("what collections may hold", () => {
  refuses(() => cs.parityRegion(cs.line([0, 0], [1, 0])), /member 1 is a line; it is not closed/);
  refuses(() => cs.parityRegion(cs.unionRegion(disc(0, 0, 1))), /unionRegion\(\)/);
  refuses(() => cs.unionRegion(disc(0, 0, 1), disc(0, 0, 1).translate([0, 0, 1])), /different planes/);
  refuses(() => disc(0, 0, 1).unite(disc(0, 0, 1).rotate(1, { axis: [1, 0, 0] })), /different planes/);
  refuses(() => cs.bag([[0, 0]]), /member 1 is \[0, 0\]/);
  refuses(() => range(70, () => 0).reduce((inner) => cs.bag(inner), cs.bag()), /64 deep/);
  const mixed = cs.bag(
    cs.line([0, 0], [1, 0]),
    cs.bag(cs.parityRegion(box(0, 0, 3, 3), box(1, 1, 2, 2))),
    cs.copious(1, [[9, 9]]),
  );
  expect([[...mixed].length, mixed.curves().length, mixed.length(), mixed.scale(2).bounds().max]).toEqual([
    3,
    3,
    17,
    [18, 18, 0],
  ]);
});
