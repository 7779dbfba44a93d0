import fc from "fast-check";
import { expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { near, range, refuses } from "../support/near.ts";
import { freeShape, gridShape } from "../support/shapes.ts";

const { PI } = Math;
const box = (x, y, w, h) =>
  cs.copious(
    63,
    range(4, (i) => [i % 3 ? x + w : x, i > 1 ? y + h : y]),
  );
const polygon = (n, radius) =>
  cs.copious(
    63,
    range(n, (i) => [radius(i) * Math.cos((2 * PI * i) / n), radius(i) * Math.sin((2 * PI * i) / n)]),
  );

test("convex regions obey Steiner's formula", () => {
  const loops = [
    box(0, 0, 10, 2),
    polygon(200, () => 3),
    cs.ellipse([0, 0], 3, 1).close(),
    cs.arc([0, 0], [1, 1], [2, 0]).close(),
  ];
  for (const loop of loops) {
    for (const d of [0, 0.01, 1, 30]) {
      const exact = loop.area() + d * loop.length() + PI * d * d;
      near(loop.inflate(d).area() / exact, 1, loop === loops[2] ? 1e-7 : 1e-12);
    }
  }
});

test("parts vanish, split and merge", () => {
  near(box(0, 0, 10, 2).inflate(-0.5).area(), 9);
  for (const d of [-1, -1.5, -100]) expect(box(0, 0, 10, 2).inflate(d).members).toEqual([]);
  for (const n of [3, 4, 6, 50]) expect(polygon(n, () => 1).inflate(-1.001 * Math.cos(PI / n)).members).toEqual([]);
  const ring = cs.parityRegion(cs.circle([0, 0], 3), cs.circle([0, 0], 1));
  near(ring.inflate(1).area(), 16 * PI);
  near(ring.inflate(-0.5).area(), 4 * PI);
  expect(ring.inflate(-1).members).toEqual([]);
  expect(cs.unionRegion(box(0, 0, 4, 4), box(4, 1.5, 2, 1), box(6, 0, 4, 4)).inflate(-1).members.length).toBe(2);
  expect(cs.unionRegion(box(0, 0, 4, 4), box(5, 0, 4, 4)).inflate(0.5).members.length).toBe(1);
  expect(cs.parityRegion().inflate(1).members).toEqual([]);
});

test("a region keeps its plane, at any size and origin", () => {
  for (const size of [1e-9, 1, 1e9]) {
    const place = (shape) =>
      shape
        .rotate(120, { axis: [1, 2, 0] })
        .translate([1e5, 0, -1e5])
        .scale(size);
    const grown = place(box(0, 0, 10, 2).subtract(cs.circle([5, 1], 0.75))).inflate(0.25 * size);
    near(grown.area() / size ** 2, 26 + PI / 16 - PI / 4, 1e-8);
    expect(grown.contains(place(cs.line([-0.2, 1], [0, 0])).start)).toBe(true);
  }
});

const gridDistance = fc.constantFrom(-1, -0.5, -0.25, 0.25, 0.5, 1, 2);
test.each([
  ["free", freeShape, number(-1, 2)],
  ["snapped", gridShape, gridDistance],
])("a point is in an inflated %s region exactly when its distance says so", { timeout: 100_000 }, (_, shape, reach) => {
  const property = fc.property(fc.array(shape, { minLength: 1, maxLength: 2 }), reach, (loops, d) => {
    const region = cs.parityRegion(loops);
    const [edges, inflated] = [region.unite(region).members, region.inflate(d)];
    for (const p of range(150, (i) => [((i * 0.754877) % 1) * 8 - 2, ((i * 0.56984) % 1) * 8 - 2])) {
      const depth = Math.min(...edges.map((edge) => edge.closest(p).distance)) * (region.contains(p) ? -1 : 1);
      if (Math.abs(depth - d) > 1e-6) expect(inflated.contains(p), `at ${p}`).toBe(depth < d);
    }
    for (const point of inflated.members.flatMap((loop) => range(9, (i) => loop.point({ fraction: i / 9 })))) {
      near(Math.min(...edges.map((edge) => edge.closest(point).distance)), Math.abs(d), 1e-6);
    }
  });
  fc.assert(property, { numRuns: 40, endOnFailure: true });
});

test("bad input is named", () => {
  refuses(() => box(0, 0, 1, 1).inflate("1"), /inflate: the distance is "1"/);
  refuses(() => box(0, 0, 1, 1).inflate(1, { tol: 0 }), /tolerance is 0/);
  refuses(() => box(0, 0, 1, 1).inflate(1, { join: "mitre" }), /join is "mitre"/);
});
